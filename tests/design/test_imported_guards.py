"""Imported tables as they reach a workbook: sorted, filtered, reformatted, or saved as text in another locale."""

import copy
import csv
import random
from functools import cache

import pytest

from rotula.core.errors import InputError
from rotula.mechanics.linear.forces import P
from rotula.model.kinds import Load
from rotula_addin.project.reading import read_project
from rotula_addin.workbook import limits
from rotula_addin.workbook.cells import with_format
from support.design import HEADER, UNITS, imported
from support.workbooks import PERU, report_of, settings

STOREYS = ("Sótano 1", "Piso 1", "Piso 2", "Azotea")
USES = {"D": "dead", "SD": "dead", "L": "live", "EX": "seismic X", "EY": "seismic Y"}


@cache
def _tables():
    """Four storeys of 3 m, each with two 6 m beams, weighing 1000 + 200 kN. ETABS lists the top one first."""
    levels = list(enumerate(STOREYS, 1))[::-1]
    forces = [
        [storey, label, case, "LinStatic", None, 0.25 + x, 0, w * (x - 3), 0, 0, 0, w * (x * (6 - x) / 2 - 3)]
        for _, storey in levels
        for label in ("B1", "B2")
        for case, w in (("D", 10.5), ("SD", 2), ("L", 4), ("EX", 0), ("EY", 0))
        for x in (0, 1.5, 3, 4.5, 6)
    ]
    drifts = [
        [storey, case, axis, (0.0002 if case[1] == axis else 0.00001) * level, 3.0 * level]
        for level, storey in levels
        for case in ("EX", "EY")
        for axis in "XY"
    ]
    loads = {"D": (1000, 0, 0), "SD": (200, 0, 0), "L": (300, 0, 0), "EX": (0, 150, 0), "EY": (0, 0, 160)}
    shears = [
        [storey, case, place, *((5 - level) * force for force in own)]
        for level, storey in levels
        for case, own in loads.items()
        for place in ("Top", "Bottom")
    ]
    modes = [[1, 0.5, 0.8, 0, 0.8], [2, 0.4, 0, 0.85, 0.8], [3, 0.1, 0.15, 0.1, 0.95]]
    return {
        "Forces": [["Story", "Beam", *HEADER[2:]], list(UNITS), *forces],
        "Drifts": [["Story", "Output Case", "Direction", "Drift", "Z"], [None] * 4 + ["m"], *drifts],
        "Shears": [["Story", "Output Case", "Location", "P", "VX", "VY"], [None] * 3 + ["kN"] * 3, *shears],
        "Modes": [["Mode", "Period", "UX", "UY", "SumUX"], [None, "sec"], *modes],
    }


def tables():
    return copy.deepcopy(_tables())


def without(sheet, *words):
    """The tables, less the rows of that one that hold all these words."""
    found = tables()
    found[sheet][2:] = [row for row in found[sheet][2:] if not set(words) <= set(row)]
    return found


def project(found, folder=None, **sheets):
    return read_project(imported(found, USES, {"B*": "B1"}, **sheets), folder)


def warnings(found):
    return [warning.message("en") for warning in project(found).warnings]


def unchecked(found):
    """Each rule that is not checked, as its topic, member and reason."""
    omitted = report_of(imported(found, USES, {"B*": "B1"})).omitted
    return [f"{o.topic} | {getattr(o.member, 'en', o.member)} | {o.reason.en}" for o in omitted]


def contents(found, **more):
    read = project(found, **more).design.imported
    whole, members = read.storeys, read.forces.members
    numbers = {
        (label, case.name, count): force
        for case in read.forces.cases
        for place, label in enumerate(members.labels)
        for count, force in enumerate(case.high[place].flat)
    }
    numbers |= {drift[:3]: drift.ratio for drift in whole.drifts}
    totals = (whole.dead, *whole.live.values(), whole.height, *whole.base_shears.values(), *whole.periods)
    numbers |= dict(enumerate((*totals, *whole.mass_ratios.flat)))
    return members.storey_names, {
        key: round(float(value), 9 if abs(value) < 1 else 3) for key, value in numbers.items()
    }


def test_the_whole_tables_give_their_totals_and_no_warning():
    read = project(tables())
    whole = read.design.imported.storeys
    assert (whole.storeys, whole.dead, whole.live, whole.height) == (STOREYS, 4800e3, {Load.FLOOR: 1200e3}, 12)
    assert whole.base_shears == {0: 600e3, 1: 640e3}
    assert (read.warnings, read.design.imported.omissions, whole.missing_drifts) == ((), [], ())


@pytest.mark.parametrize("seed", range(3))
def test_rows_may_come_in_any_order(seed):
    found = tables()
    for rows in found.values():
        rows[2:] = random.Random(seed).sample(rows[2:], len(rows) - 2)
    assert contents(found) == contents(tables())


@pytest.mark.parametrize(
    "names",
    [
        ("Story1", "Story2", "Story9", "Story10"),
        ("Sótano 2", "Sótano 1", "Piso-1", "Techo"),
        ("N-2.80", "N+0.00", "N+3.20", "N+10.40"),
    ],
)
def test_with_no_levels_the_names_order_the_storeys(names):
    rows = tables()["Forces"]
    rows[2:] = sorted([dict(zip(STOREYS, names, strict=True))[row[0]], *row[1:4], "", *row[5:]] for row in rows[2:])
    assert project({"Forces": rows}).design.imported.forces.members.storey_names == names


def test_basements_that_only_a_letter_marks_keep_the_order_of_the_export():
    names, rows = ("Cielo S2", "Cielo S1", "Cielo P1", "Cielo P2"), tables()["Forces"]
    for row in rows[2:]:
        row[0] = names[STOREYS.index(row[0])]
    assert project({"Forces": rows}).design.imported.storeys.storeys == names


def test_storeys_that_only_the_rows_put_in_order():
    found = tables()
    for rows in found.values():
        for row in rows[2:]:
            row[0] = dict(zip(STOREYS, ("Hall", "Shops", "Flats", "Tank"), strict=True)).get(row[0], row[0])
    assert "partly by the order of the rows: Hall, Shops, Flats, Tank" in warnings({"Forces": found["Forces"]})[0]
    found["Shears"][2:] = sorted(found["Shears"][2:])
    del found["Drifts"]
    assert project(found).design.imported.storeys.dead == 4800e3


@pytest.mark.slow
@pytest.mark.parametrize(
    ("found", "expected"),
    [
        (without("Drifts", "Piso 2"), "drift | Storey Piso 2, Y | Story Drifts has no row of it for: EY"),
        (without("Drifts", "Piso 2", "EX"), "drift | Storey Piso 2, X | Story Drifts has no row of it for: EX"),
        (without("Drifts", "Piso 1", "Y"), "drift | Storey Piso 1, Y |"),
        (without("Drifts", "EY"), "drift | Direction Y |"),
        (without("Drifts", "Azotea"), "minimum-shear | Direction X | Story Drifts lacks Azotea"),
        (without("Shears", "Sótano 1"), "minimum-shear | Direction X | Story Forces lacks the Bottom row of Sótano 1"),
        (without("Shears", "SD"), "the lowest storey, for: SD"),
        (without("Modes", 0.5), "minimum-shear | Direction X | The table of modes lacks modes 1"),
        (without("Forces", "Piso 1"), "design | Piso 1 | The tables have no forces of these members"),
        (without("Forces", "Piso 1", "B2"), "design | B2@Piso 1 | The tables have no forces of this label"),
        (without("Forces", "EY"), "No member is checked for case 'EY'"),
        (without("Forces", "SD"), "No member is checked for case 'SD'"),
    ],
)
def test_what_one_table_lacks_is_listed_by_name(found, expected):
    assert any(expected in line for line in unchecked(found))


def test_the_drift_across_an_earthquake_does_not_stand_for_a_missing_one():
    drifts = project(without("Drifts", "Piso 2", "EX")).design.imported.storeys.drifts
    assert {drift.direction for drift in drifts if drift.storey == "Piso 2"} == {1}


def rewritten(sheet, column, change, header=None, unit=...):
    found = tables()
    found[sheet][0][column] = header or found[sheet][0][column]
    if unit is not ...:
        found[sheet][1] += [None] * 5
        found[sheet][1][column] = unit
    for row in found[sheet][2:]:
        row[column] = change(row[column])
    return found


@pytest.mark.slow
@pytest.mark.parametrize(
    "found",
    [
        rewritten("Drifts", 3, lambda x: 100 * x, "Drift (%)"),
        rewritten("Drifts", 3, lambda x: 100 * x, "Drift %"),
        rewritten("Drifts", 3, lambda x: 100 * x, unit="%"),
        rewritten("Drifts", 3, lambda x: 1000 * x, unit="[mm/m]"),
        rewritten("Drifts", 3, lambda x: f"{100 * x:.4f}%"),
        rewritten("Drifts", 3, lambda x: with_format(x, "0.00%"), "Drift (%)"),
        rewritten("Drifts", 3, lambda x: with_format(100 * x, r"0.00\%")),
        rewritten("Drifts", 4, lambda x: 100 * x, "Z [cm]", None),
        rewritten("Modes", 2, lambda x: 100 * x, "UX (%)"),
        rewritten("Modes", 2, lambda x: with_format(x, "0%"), unit="%"),
        rewritten("Forces", 11, lambda x: 1000 * x, "M3 N-m", None),
        rewritten("Forces", 7, lambda x: f"{x} kN"),
        rewritten("Forces", 7, lambda x: f"{x:.3f}".replace(".", ",")),
        rewritten("Shears", 0, str.upper),
    ],
)
def test_units_and_percentages_are_obeyed(found):
    assert contents(found) == contents(tables())


@pytest.mark.parametrize(
    ("found", "expected"),
    [
        (rewritten("Drifts", 3, float, unit="mm"), "Drifts!D2: Drift is a pure number"),
        (rewritten("Forces", 7, float, "V2 [tonf]"), "Forces!H2: The header gives V2 in tonf, and this row in kN"),
        (rewritten("Shears", 3, lambda x: f"{x:,}"), "Shears!D4: '1,000' is text, and may mean 1000 or 1"),
        (rewritten("Shears", 3, lambda x: f"{x:,}".replace(",", ".")), "Shears!D4: '1.000' is text"),
        (rewritten("Forces", 7, lambda x: f"{1000 * x:,.0f}".replace(",", ".")), "Forces!H3: '31.500' is text"),
        (rewritten("Modes", 0, lambda x: min(x, 2)), "Modes!A5: This mode is already in row 4"),
        (rewritten("Modes", 2, lambda x: 0.6), "Modes!A1: The modes add up to 180% of the mass"),
        (rewritten("Modes", 1, lambda x: -x), "Modes!B3: A period or a share of the mass cannot be negative"),
    ],
)
def test_what_cannot_be_trusted_is_refused(found, expected):
    with pytest.raises(InputError) as refusal:
        project(found)
    assert expected in refusal.value.message("en")


def with_column(sheet, title):
    found = tables()
    found[sheet] = [[*found[sheet][0], title], found[sheet][1], *([*row, 0.5] for row in found[sheet][2:])]
    return found


def in_units(force, moment):
    found = tables()
    found["Forces"][1][6:] = [force] * 3 + [moment] * 3
    return found


@pytest.mark.parametrize(
    ("found", "expected"),
    [
        (with_column("Drifts", "Drift x 0.75R"), "Drifts!F1: Column 'Drift x 0.75R' is not read"),
        (rewritten("Drifts", 3, lambda x: 1000 * x), "The greatest drift of case 'EX' is 0.8"),
        (rewritten("Drifts", 3, lambda x: 0), "The greatest drift of case 'EX' is 0"),
        (rewritten("Drifts", 4, float, unit="mm"), "a storey is 0.003 m high"),
        (rewritten("Modes", 1, lambda x: 1000 * x), "The longest period is 500 s"),
        (rewritten("Shears", 4, float, unit="MN"), "The base shear of case 'EX' is 125 times the dead load"),
        (rewritten("Forces", 5, float, unit="mm"), "shorter than 0.5 m"),
        (rewritten("Forces", 11, float, unit="kN-cm"), "do not change as its shears say"),
        (in_units("N", "N-m"), "under a tenth of what its own weight gives"),
        (in_units("MN", "MN-m"), "many times what its section can bear"),
    ],
)
def test_the_implausible_is_warned_of(found, expected):
    assert any(expected in warning for warning in warnings(found))


def as_text(folder, write, delimiter, lines_above=()):
    """The forces as a file in N, with each number written by `write`, and the sheets that go with it."""
    found = in_units("N", "N-m")
    header, units, *rows = found.pop("Forces")
    rows = [[*row[:5], write(row[5]), *(write(1000 * force) for force in row[6:])] for row in rows]
    with (folder / "forces.csv").open("w", newline="", encoding="cp1252") as file:
        csv.writer(file, delimiter=delimiter).writerows([*lines_above, header, units, *rows])
    return {"found": found, "folder": folder, "Tables": [["File", "Sheet"], ["forces.csv"]]}


def spanish(number):
    return number.translate(str.maketrans(",.", ".,"))


@pytest.mark.parametrize(
    ("write", "delimiter"),
    [
        (lambda x: f"{x:.3f}", ","),
        (lambda x: f"{x:,.2f}", ","),
        (lambda x: f"{x:.3f}", ";"),
        (lambda x: spanish(f"{x:.3f}"), ";"),
        (lambda x: spanish(f"{x:,.2f}"), "\t"),
        (lambda x: spanish(f"{x:.6E}"), ";"),
    ],
)
def test_text_files_of_any_locale(tmp_path, write, delimiter):
    titles = [["Edificio Ñandú, bloque A, rev. 2"], [], [], []]
    assert contents(**as_text(tmp_path, write, delimiter, titles)) == contents(tables())


@pytest.mark.parametrize(("style", "delimiter"), [(spanish, ";"), (str, ";"), (str, ",")])
def test_a_thousands_mark_is_never_taken_for_a_decimal_one(tmp_path, style, delimiter):
    files = as_text(tmp_path, lambda x: style(f"{x:,.2f}" if 0 < x < 10 else f"{x:,.0f}"), delimiter)
    with pytest.raises(InputError, match=r"forces!H3: '31[.,]500' is text, and may mean 31500 or 31\.5"):
        project(**files)


def test_numbers_split_by_their_commas_are_refused(tmp_path):
    files = as_text(tmp_path, lambda x: spanish(f"{x:.2f}"), ",")
    (tmp_path / "forces.csv").write_bytes((tmp_path / "forces.csv").read_bytes().replace(b'"', b""))
    with pytest.raises(InputError, match="forces!A3: This row has more cells than the header"):
        project(**files)


def test_the_row_limit_holds_for_pasted_tables_and_for_text(tmp_path, monkeypatch):
    files = as_text(tmp_path, str, ",")
    monkeypatch.setattr(limits, "ROWS", len(tables()["Forces"]))
    assert contents(**files) == contents(tables())
    monkeypatch.setattr(limits, "ROWS", limits.ROWS - 1)
    for arguments in (files, {"found": tables()}):
        with pytest.raises(InputError, match="more than 200000 rows"):
            project(**arguments)


SCHOOL = settings(PERU | {"Category": "B"})  # by E.030, its floors count half of their live load
ASCE = settings(
    {"Code": "ASCE 7-22", "SMS": 1.5, "SM1": 0.9, "S1": 0.5, "TL [s]": 8, "Category": "II"}
    | {"Design category": "D", "System": "special frames"}
)


def least_base_shear(uses):
    report = report_of(imported(tables(), USES | uses, {"B*": "B1"}, Seismic=SCHOOL))
    return next(check.demands[0] for check in report.checks if check.topic == "minimum-shear")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("uses", "weight"),
    [
        ({"L": "roof live"}, 4800 + 0.25 * 1200),
        ({"L": "viva de depósito"}, 4800 + 0.8 * 1200),
        ({"L": "tank live"}, 4800 + 1200),
        ({"SD": "storage live"}, 4000 + 0.8 * 800 + 0.5 * 1200),
    ],
)
def test_each_kind_of_live_case_has_its_share_of_the_seismic_weight(uses, weight):
    assert least_base_shear(uses) / least_base_shear({}) == pytest.approx(weight / (4800 + 0.5 * 1200))


def column_demands(use, seismic):
    """Those of a column that carries 600 kN of dead load and 400 kN of live load, and no seismic axial force."""
    rows = [
        ["S1", "C1", case, "LinStatic", None, x, axial, 0, 0, 0, 0, 0]
        for case, axial in (("D", -600), ("L", -400), ("EX", 0))
        for x in (0, 2.5)
    ]
    uses = {"D": "dead", "L": use, "EX": "seismic X"}
    cells = imported({"Forces": [HEADER, UNITS, *rows]}, uses, {"C1": "C1"}, Seismic=seismic)
    run = report_of(cells).run
    return run.design.designs.adopted.review.basis.demands, float(run.inputs.code.vertical_coefficient())


@pytest.mark.slow
@pytest.mark.parametrize(
    ("seismic", "use", "share"),
    [
        *((SCHOOL, *each) for each in (("live", 0.5), ("roof live", 0.25), ("storage live", 0.8), ("tank live", 1))),
        *((ASCE, *each) for each in (("live", 0), ("storage live", 0), ("tank live", 1))),
    ],
)
def test_each_kind_of_live_case_has_its_share_of_the_vertical_earthquake(seismic, use, share):
    demands, coefficient = column_demands(use, seismic)
    assert demands.seismic[0].reversible[0, 0, P] == pytest.approx(coefficient * (600e3 + share * 400e3))
    assert demands.live[0, 0, P] == pytest.approx(400e3)
    lasting = 0 if demands.stored is None else demands.stored[0, 0, P]
    assert lasting == pytest.approx(400e3 * (use in ("storage live", "tank live")))
