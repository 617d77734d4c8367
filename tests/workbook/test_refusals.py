import datetime

import openpyxl
import pytest
from hypothesis import given
from hypothesis import settings as budget
from hypothesis import strategies as st

from rotula.core.errors import InputError
from rotula_addin.workbook.cells import ErrorCell
from rotula_addin.workbook.files import read_cells
from support.workbooks import PERU, RANGE, building, report_of, results_of, save, settings

WALL = [*RANGE, "Thickness [cm]", "Material"]
TABLE = [["T [s]", "Sa [g]"], [0, 1], [5, 1]]


def changed(cells=None, **edits):
    """`Sheet_C2=value` sets a cell."""
    cells = cells or building()
    for place, value in edits.items():
        sheet, address = place.split("_")
        cells[sheet][int(address[1:]) - 1][ord(address[0]) - ord("A")] = value
    return cells


def refusal(cells, language="en"):
    with pytest.raises(InputError) as raised:
        report_of(cells)
    return raised.value.message(language).splitlines()


def extended(sheet, row, cells=None):
    cells = cells or building()
    cells[sheet].append(row)
    return cells


@pytest.mark.slow
@pytest.mark.parametrize(
    ("cells", "start"),
    [
        (changed(Sections_C2=None), "Sections!C2: b is blank"),
        (changed(Sections_D3=None), "Sections!D3: h is blank"),
        (changed(Sections_C2=-60), "Sections!C2: b must be greater than zero"),
        (changed(Sections_B2="T"), "Sections!A2: Web is blank"),
        (changed(Sections_B2="oval"), "Sections!B2: Shape cannot be 'oval'"),
        (changed(Sections_C1="b"), "Sections!C1: Its unit is missing"),
        (changed(Sections_C1="b [kN]"), "Sections!C1: 'kN' is not a unit for b"),
        (changed(Sections_C1="b [cubits]"), "Sections!C1: Unknown unit"),
        (changed(Sections_C1="Width [cm]"), "Sections!A1: The header has no column b"),
        (changed(Sections_F1="h [m]"), "Sections!F1: Column h appears twice"),
        (changed(Sections_E2="steel"), "Sections!E2: 'steel' is not in sheet Materials"),
        (extended("Sections", ["c1", "rectangle", 1, 1, "C"]), "Sections!A4: 'c1' is already in row 2"),
        (changed(Materials_B2="1,250"), "Materials!B2: '1,250' is text, and may mean 1250 or 1.25"),
        (changed(Materials_D2=ErrorCell("#N/A")), "Materials!D2: The cell shows #N/A"),
        (changed(Grid_C2=1), "Grid!B2: An axis has either an X or a Y"),
        (changed(Grid_B4=5), "Grid!B4: Axes B and C are at the same coordinate"),
        (changed(Storeys_B3=0), "Storeys!B3: The value must be greater than zero"),
        (changed(Storeys_A2=3, Storeys_A4=1), "Storeys!A2: Storeys run from the bottom up"),
        (changed(Columns_B2="Z9"), "Columns!B2: 'Z9' is not a grid point"),
        (changed(Columns_B2=datetime.datetime(2026, 1, 2)), "Columns!B2: The cell holds a date"),
        (changed(Columns_D2=7), "Columns!D2: '7' is not in sheet Storeys"),
        (changed(Columns_E2="C9"), "Columns!E2: 'C9' is not in sheet Sections. It has: C1, B1."),
        (changed(Columns_D2=2), "Storeys!A4: Storey 3 has no column or wall"),
        (changed(Beams_B2="A1"), "Beams!B2: From and To must be two different points"),
        (changed(Beams_F2=-2), "Beams!F2: It cannot be negative"),
        (extended("Columns", ["B2", "B2", 1, 1, "C1"]), "Columns!A3: This row repeats, at B2 of storey 1"),
        (
            extended("Beams", ["D1", "E1", 2, 2, "B1"], extended("Grid", ["D", 15], extended("Grid", ["E", 20]))),
            "Beams!A8: Beam D1-E1 of storey 2 touches nothing",
        ),
        (building(Walls=[WALL, ["A1", "B1", 2, 3, 20, "C"]]), "Walls!C2: The wall has no wall under"),
        (
            changed(extended("Grid", ["D", 15], extended("Grid", ["E", 20])), Slabs_A2="D1", Slabs_B2="E2"),
            "Slabs!A2: Storey 1: the slab panel near C1 has no beam",
        ),
        (building(Grid=None), "The workbook has no sheet Grid"),
        (
            building(analysis={"Rigid zone": 0.5}),
            "Analysis!A2: 'Rigid zone' is not a setting. Did you mean Rigid zones?",
        ),
        (building(analysis={"Rigid zones": 50}), "Analysis!B2: Rigid zones must be from 0 to 1"),
        (building(analysis={"P-delta": "maybe"}), "Analysis!B2: P-delta cannot be 'maybe'"),
        (building(analysis={"Zone": 3}), "Analysis!A2: Zone is already set at Seismic!B3"),
        (building(seismic={**PERU, "Code": "E.030"}), "Seismic!B2: Code cannot be 'E.030'"),
        (building(seismic={**PERU, "Zone": None}), "Seismic!B3: The setting Zone is needed"),
        (building(seismic={**PERU, "Aa": 0.2}), "Seismic!B7: Aa is not a setting of E.030-2026"),
        (building(seismic={"Zone": 4}), "Seismic!B2: Zone belongs to a code, and none is chosen"),
        (building(seismic={**PERU, "Vs30 [m/s]": 150}), "Seismic!B4: E.030-2026 has no values for soil S4 in zone 4"),
        (building(Project=settings({"Format": 2})), "Project!B2: This Rótula reads workbooks of format 1"),
        (building(seismic={**PERU, "Su [MPa]": 60}), "Seismic!B7: Su must be from 0.001 to 1 MPa"),
        (building(Spectrum=TABLE), "Spectrum!A2: E.030-2026 has its own spectrum"),
        (building(seismic=None, Spectrum=[*TABLE, [4, 1]]), "Spectrum!A4: Periods must rise"),
        (building(seismic=None, Spectrum=[*TABLE[:2], [0.1, 1]]), "Spectrum!A3: The spectrum ends at 0.1 s"),
        (building(seismic=None, Spectrum=[TABLE[0], [0.2, 1], [5, 1]]), "Spectrum!A2: The spectrum starts at 0.2 s"),
    ],
)
def test_a_problem_names_its_cell(cells, start):
    assert refusal(cells)[0].startswith(start)


def test_a_floor_free_to_twist_is_a_mechanism():
    cells = building(1, analysis={"Torsion factor": 0}, Columns=[[*RANGE, "Section"], ["B2", "B2", 1, 1, "C1"]])
    assert "mechanism" in refusal(cells)[0]


def test_a_storey_that_buckles_is_refused():
    cells = changed(building(analysis={"P-delta": "yes"}), Sections_C2=10, Sections_D2=10)
    assert refusal(cells)[0].startswith("Storeys!A2: With P-delta, storey 1 buckles")


def test_all_problems_come_in_one_report():
    cells = changed(
        building(analysis={"Colour": "red"}), Sections_C2=None, Beams_E3="B7", Materials_B2="x", Columns_D2=2
    )
    places = [line.split(":")[0] for line in refusal(cells)]
    assert places == ["Materials!B2", "Sections!C2", "Storeys!A4", "Beams!E3", "Analysis!A2"]
    assert refusal(cells, "es")[1] == "Sections!C2: Falta b. Llene la celda, o borre la fila."


@pytest.mark.parametrize(
    ("cells", "start"),
    [
        (changed(Materials_B2=210), "Materials!B2: f'c of C is 210 MPa"),
        (changed(Sections_F2=1e-5), "The longest period is"),
        (changed(Sections_F1="Stifness factor"), "Sections!F1: 'Stifness factor' is not read"),
        (building(Wals=[WALL]), "Wals!A1: 'Wals' is not read. If it means Walls"),
        (changed(Sections_C2=25, Sections_D2=150), "Sections!B2: Section C1 has the shape of a wall"),
        (changed(Beams_F1="Partitions [kN/m]"), "Beams!F1: Column 'Partitions [kN/m]' is not read"),
        (building(**{"Shear walls": [WALL]}), "Shear walls!A1: This sheet is not read"),
        (changed(Slabs_E1="Dead kg/m2"), "Slabs!E2: The load is 0.049"),
        (changed(Slabs_D2=2), "Storeys!A4: Storey 3 has no slab"),
        (changed(Beams_F1=None), "Beams!F1: The numbers of this column are not read"),
        (changed(Slabs_B2="B3"), "Slabs!B2: Over 15% of the area between beams has no slab, in storeys 1, 2, 3"),
        (changed(Slabs_E2=1), "Slabs!E2: The slabs of storeys 1, 2 weigh less than any concrete floor"),
        (changed(Project_B4="tonf-m", Materials_B2=210), "Materials!B2: f'c of C is 2141 kgf/cm²; from 100 to 1000"),
        (building(Slabs=None), "The model has no live load"),
    ],
)
def test_the_implausible_is_run_with_a_warning(cells, start):
    assert any(warning.startswith(start) for warning in results_of(cells, ["modal"])["warnings"])


def test_a_broken_header_does_not_drop_its_load():
    assert refusal(changed(Beams_F1=ErrorCell("#REF!")))[0].startswith("Beams!F1: This header is an error")


def test_a_value_merged_over_rows_and_columns_belongs_to_each_row(tmp_path):
    book = openpyxl.load_workbook(save(building(), tmp_path / "a.xlsx"))
    book["Beams"].merge_cells("F2:G3")
    book.save(tmp_path / "a.xlsx")
    assert [row[5] for row in read_cells(tmp_path / "a.xlsx")["Beams"][1:3]] == [2, 2]


def test_an_ordinary_building_has_no_warning():
    assert results_of(building())["warnings"] == []


def test_soil_layers_give_vs30():
    layers = [["Thickness [m]", "Vs [m/s]"], [5, 180], [10, 300], [40, 500]]
    site = {name: value for name, value in PERU.items() if not name.startswith("Vs30")}
    assert report_of(building(seismic=site, Estratos=layers), ["modal"]).project.code.vs30 == pytest.approx(329.268)
    assert refusal(building(seismic=site, Estratos=layers[:3]))[-1].startswith(
        "Estratos!A3: The layers must reach 30 m"
    )


@pytest.mark.slow
@budget(max_examples=150)
@given(st.data(), st.sampled_from([None, "", "?", 0, -1, 1e-9, 1e9, 1e300, "A1", "C1", 2, True, ErrorCell("#REF!")]))
def test_any_one_wrong_cell_gives_results_or_a_refusal(data, value):
    cells = building(2, (0, 5), (0, 6), analysis={"Rigid zones": 0.5}, Walls=[WALL, ["A1", "B1", 1, 2, 20, "C"]])
    row = data.draw(st.sampled_from([row for rows in cells.values() for row in rows]))
    row[data.draw(st.integers(0, len(row) - 1))] = value
    try:
        assert results_of(cells)["modal"]["periods"][0] > 0
    except InputError as error:
        assert error.message("es")
