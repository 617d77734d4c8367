"""Workbooks in other forms of the file, cell formats, what is left unread, and labels with Ñ."""

import datetime
import re
import zipfile

import openpyxl
import pytest

from rotula.core.errors import InputError
from rotula_addin.project.reading import read_project
from rotula_addin.workbook import limits
from rotula_addin.workbook.files import read_cells
from support.design import imported, one_column
from support.workbooks import RANGE, building, save, settings


def strict(xml):
    usual, new = "http://schemas.openxmlformats.org/", "http://purl.oclc.org/ooxml/"
    xml = xml.replace(usual + "spreadsheetml/2006/main", new + "spreadsheetml/main")
    return xml.replace(usual + "officeDocument/2006/relationships", new + "officeDocument/relationships")


def after_the_cells(element):
    return lambda xml: xml.replace("</sheetData>", "</sheetData>" + element)


def with_name(name, value):
    defined = f'<definedNames><definedName name="{name}" localSheetId="0">{value}</definedName></definedNames>'
    return lambda xml: re.sub(r"<definedNames\s*/>", defined, xml)


CHANGES = {
    "strict": strict,
    "broken print titles": with_name("_xlnm.Print_Titles", "#N/A"),
    "broken print area": with_name("_xlnm.Print_Area", "OFFSET(#REF!,0,0)"),
    "a fill with no pattern": lambda xml: xml.replace("</fills>", "<fill/></fills>"),
    "a font of no family": lambda xml: xml.replace('<family val="2"', '<family val="34"'),
    "styles cut short": lambda xml: xml[:300] if "<styleSheet" in xml else xml,
    "a style that does not exist": lambda xml: xml.replace('<c r="B2"', '<c r="B2" s="99"'),
    "an unknown validation": after_the_cells('<dataValidations><dataValidation type="x" sqref=""/></dataValidations>'),
    "a bad date of creation": lambda xml: re.sub(r"\d{4}-\d\d-\d\dT[\d:]+Z", "yesterday", xml),
    "formatted empty rows": lambda xml: xml.replace(
        "</sheetData>", "".join(f'<row r="{row}" hidden="1"/>' for row in range(50, 200)) + "</sheetData>"
    ),
}


@pytest.mark.parametrize("name", CHANGES)
def test_only_the_values_of_a_file_matter(name, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "ROWS", 100)
    plain, changed = save(building(), tmp_path / "a.xlsx"), tmp_path / "b.xlsx"
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(changed, "w") as new:
        parts = {part: old.read(part).decode() for part in old.namelist()}
        assert any(CHANGES[name](xml) != xml for xml in parts.values())
        for part, xml in parts.items():
            new.writestr(part, CHANGES[name](xml))
    assert read_cells(changed) == read_cells(plain)
    assert read_cells(changed)["Grid"][2] == ["B", 5]


@pytest.mark.parametrize("iso_dates", [False, True])
def test_a_date_is_not_taken_for_a_number(iso_dates, tmp_path):
    book = openpyxl.Workbook(iso_dates=iso_dates)
    book.active.append([datetime.datetime(2026, 3, 2), True, "a_x000D_b"])
    book.save(tmp_path / "a.xlsx")
    assert read_cells(tmp_path / "a.xlsx")["Sheet"] == [[datetime.datetime(2026, 3, 2), True, "a\rb"]]


def formatted(cells, sheet, address, number_format, folder):
    book = openpyxl.load_workbook(save(cells, folder / "a.xlsx"))
    book[sheet][address].number_format = number_format
    book.save(folder / "a.xlsx")
    return read_project(read_cells(folder / "a.xlsx"))


@pytest.mark.parametrize(
    ("name", "value", "number_format"),
    [
        ("Rigid zones (%)", 0.5, "0%"),
        ("Rigid zones [%]", 0.5, "0.00%;[Red]-0.00%"),
        ("Rigid zones", 0.5, "0%"),
        ("Rigid zones (%)", 50, "General"),
        ("Rigid zones (%)", 50, '0" %"'),
        ("Rigid zones", 50, r"0\%"),
        ("Rigid zones", 0.5, '0.0 "of the joint"'),
    ],
)
def test_a_cell_means_the_percentage_that_it_shows(name, value, number_format, tmp_path):
    project = formatted(building(analysis={name: value}), "Analysis", "B2", number_format, tmp_path)
    assert project.options.rigid_zones == 0.5


def test_a_unit_in_a_format_must_agree_with_the_header(tmp_path):
    assert formatted(building(), "Storeys", "B2", '0.00 "m"', tmp_path).building.storeys[0].height == 3
    with pytest.raises(InputError, match="Storeys!B2: The cell's format shows ft, and its header says m"):
        formatted(building(), "Storeys", "B2", '0.00 "ft"', tmp_path)


def warnings(cells):
    return [warning.message("en") for warning in read_project(cells).warnings]


def with_column(sheet, title, value, gap=0):
    cells = building()
    header, *rows = cells[sheet]
    cells[sheet] = [[*header, *[None] * gap, title], *([*row, *[None] * gap, value] for row in rows)]
    return cells


@pytest.mark.parametrize(
    ("cells", "start"),
    [
        (with_column("Sections", "Factor de agrietamiento", 0.7), "Sections!G1: Column 'Factor de agrietamiento'"),
        (with_column("Sections", "Cracking", "0,7"), "Sections!G1: Column 'Cracking' is not read"),
        (with_column("Sections", "Cracking", "70 %"), "Sections!G1: Column 'Cracking' is not read"),
        (with_column("Grid", "Offset", 0), "Grid!D1: Column 'Offset' is not read"),
        (with_column("Seismic", "Value Y", 6), "Seismic!C1: Column 'Value Y' is not read"),
        (with_column("Storeys", 2027, 3.5), "Storeys!C1: Column '2027' is not read"),
        (with_column("Columns", None, 90, gap=3), "Columns!I1: The numbers of this column are not read"),
        (with_column("Slabs", "Sentido", "X"), "Slabs!G1: 'Sentido' is not read. If it means Span"),
        (building(Beams=[building()["Beams"][i] for i in (1, 0, 2)]), "Beams!A1: This row is not read"),
        (building(Options=settings({"P-delta": "yes"})), "Options!A1: This sheet is not read"),
        (building(**{"Sections (2)": building()["Sections"]}), "Sections (2)!A1: This sheet is not read"),
    ],
)
def test_what_is_left_unread_is_named(cells, start):
    assert warnings(cells)[0].startswith(start)


def test_a_column_of_remarks_is_not_warned_of():
    assert warnings(with_column("Sections", "Notes", "2 bars were added")) == []


def test_a_title_above_the_header_is_not_warned_of():
    assert warnings(building(Beams=[["Job", 2027], *building()["Beams"]])) == []


def test_the_rows_above_a_second_and_longer_header_are_not_dropped():
    header, *rows = building()["Beams"]
    with pytest.raises(InputError, match="Beams!A1: This header differs from the one in row 4"):
        read_project(building(Beams=[header, *rows[:2], [*header, "Live [kN/m]"], *rows[2:]]))
    assert len(read_project(building(Beams=[header, *rows[:2], header, *rows[2:]])).building.beams) == len(rows)


def test_a_settings_two_units_must_agree():
    def read(unit):
        return read_project(building(Design=[["Setting", "Value", "Unit"], ["Cover [cm]", 4, unit]]))

    assert read("cm").design.options.cover == pytest.approx(0.04)
    with pytest.raises(InputError, match="Design!C2: The setting's name gives it in cm, and this cell in in"):
        read("in")


def test_a_project_in_feet_never_takes_a_bare_spacing_for_centimetres():
    def read(hoop, units):
        bars = [["Section", "Top", "Bottom", "Hoop", "End spacing [cm]"], ["B1", "3#6", "3#6", hoop, 15.24]]
        return read_project(building(Project=settings({"Units": units}), Reinforcement=bars))

    for hoop in ('#3@6"', "#3 @ 6 in", "#3@6''"):
        assert read(hoop, "kip-ft").design.given_bars
    with pytest.raises(InputError, match="Reinforcement!D2: The unit of the spacings"):
        read("#3@6", "kip-ft")
    with pytest.raises(InputError, match="Hoop gives 6 cm"):
        read("#3@6", "kN-m")


def test_axes_storeys_and_sections_with_n_and_with_enye_are_different():
    cells = building(
        Grid=[["Axis", "X [m]", "Y [m]"], ["N", 0], ["Ñ", 5], [1, None, 0]],
        Storeys=[["Storey", "Height [m]"], ["Cana", 3], ["Caña", 4]],
        Sections=[["Name", "Shape", "b [m]", "Material"], ["CN", "circle", 0.4, "C"], ["CÑ", "circle", 0.6, "C"]],
        Columns=[[*RANGE, "Section"], ["N1", "N1", "Cana", "Caña", "CN"], ["n\u03031", "ñ1", "Cana", "CAÑA", "cñ"]],
        Beams=[[*RANGE, "Section"], ["N1", "Ñ1", "Caña", "Caña", "CN"]],
        Slabs=None,
    )
    found = read_project(cells).building
    assert [(each.start.name, each.section.shape.b) for each in found.columns] == [("N1", 0.4), ("Ñ1", 0.6)]
    assert found.beams[0].first_storey == 1
    cells["Sections"].pop()
    with pytest.raises(InputError, match="'cñ' is not in sheet Sections"):
        read_project(cells)


def test_keywords_and_words_may_lack_their_tilde():
    cells = building(Project=settings({"Language": "Espanol"}), Diseno=settings({"Modo de diseno": "disenar"}))
    cells["Sections"][1][0], cells["Columns"][1][4] = "Pequeña", "Pequena"
    project = read_project(cells)
    assert (project.language, project.design.options.design_mode) == ("es", "design")
    assert project.building.columns[0].section.name == "Pequeña"
    assert warnings(cells)[0].startswith("Columns!E2: 'Pequena' is taken as 'pequeña'")


def test_imported_labels_and_cases_with_enye():
    header, *rows = one_column()["Forces"][1:]
    body = [[row[0], label, case, *row[3:]] for label in ("CN", "CÑ") for case in ("Diseño", "UÑ") for row in rows[1:]]
    cells = imported({"Forces": [header, rows[0], *body]}, {"Diseno": "combination"}, {"CN": "C1", "C*": "B1"})
    members = read_project(cells).design.imported.forces.members
    assert dict(zip(members.places, (s.name for s in members.sections), strict=True)) == {"CN": "C1", "CÑ": "B1"}
    cells["Cases"].append(["UN", "combination"])
    with pytest.raises(InputError, match="No table has rows of case 'UN'"):
        read_project(cells)


def test_the_bars_of_one_label_never_go_to_another_that_differs_by_a_hyphen():
    header, units, *rows = one_column()["Forces"][1:]
    body = [[row[0], label, *row[2:]] for label in ("C1-1", "C11", "C-2") for row in rows]

    def members_with_bars(name):
        bars = [["Member", "Bars", "Hoop"], [name, "8ø20", "ø10 @10"]]
        cells = imported({"Forces": [header, units, *body]}, {"U": "combination"}, {"C*": "C1"}, Reinforcement=bars)
        design = read_project(cells).design
        members = design.imported.forces.members
        return [members.places[member] for member in design.given_bars(members, 0.04)]

    assert [members_with_bars(name) for name in ("C11", "c1-1", "C2")] == [["C11"], ["C1-1"], ["C-2"]]


def test_imported_rows_with_no_header_above_them_are_named():
    forces = one_column()["Forces"]
    stray = [[row[0], "C8", *row[2:]] for row in forces[3:]]
    for sheet, tables in (("Forces", {"Forces": stray + forces[1:]}), ("More", {"Forces": forces, "More": stray})):
        said = warnings(imported(tables, {"U": "combination"}, {"C*": "C1"}))
        assert said[0].startswith(f"{sheet}!A1: These tables are not read")
