"""The public Python interface gives what the workbook gives, and refuses what the workbook refuses."""

import json
import math
import re
import subprocess
import sys

import numpy as np
import pytest

import rotula
import rotula_addin
from rotula import InputError, Project, analyse
from rotula_addin.cli import main
from rotula_addin.shipped_files import sample_path
from support.reference import ROOT
from support.workbooks import PERU, building, results_of, save

pytestmark = pytest.mark.slow

SETTINGS = ("Project", "Seismic", "Analysis", "Design")
ECUADOR = {"Code": "NEC-15", "Zone": "V", "Region": "sierra", "Soil": "C", "Category": "other", "System": "frames"}


def described(cells, **more):
    """The same sheets, given in Python."""
    tables = {
        name: [dict(zip(rows[0], row, strict=False)) for row in rows[1:]]
        for name, rows in cells.items()
        if name not in SETTINGS
    }
    settings = {name: value for sheet in SETTINGS for name, value in cells.get(sheet, [[]])[1:]}
    return Project(settings=settings, **tables, **more)


def small(**sheets):
    return building(2, (0, 5), (0, 6), **sheets)


def portal(**changes):
    """One bay and one storey, in SI, with a beam that is nearly rigid and columns that nearly keep their length."""
    storey, sizes = {"first_storey": "roof", "last_storey": "roof"}, {"b": 0.4, "h": 0.4, "material": "C"}
    stiff = {"shape": "general", "general_area": 1e4, "J": 1, **sizes}
    tables = {
        "materials": [{"name": "C", "fc": 28e6, "Ec": 25e9, "unit_weight": 0}],
        "sections": [{"name": "C1", "Ih": 2e-3, "Ib": 2e-3, **stiff}, {"name": "V1", "Ih": 1e4, "Ib": 1e4, **stiff}],
        "grid": [{"axis": "A", "x": 0}, {"axis": "B", "x": 6}, {"axis": 1, "y": 0}],
        "storeys": [{"storey": "roof", "height": 3, "weight": 500e3}],
        "columns": [{"from": "A1", "to": "B1", "section": "C1", **storey}],
        "beams": [{"from": "A1", "to": "B1", "section": "V1", **storey}],
        "spectrum": [{"T": 0, "Sa": 4.0}, {"T": 4, "Sa": 4.0}],
        "settings": {"Shear deformation": False},
    }
    return Project(**tables | changes)


def test_a_portal_in_si_has_its_closed_form_period_shear_and_drift():
    results, mass, stiffness = analyse(portal()), 500e3 / 9.80665, 24 * 25e9 * 2e-3 / 3**3
    assert results.periods() == pytest.approx([2 * math.pi * math.sqrt(mass / stiffness)], rel=1e-4)
    assert results.base_shear("X") == pytest.approx(4 * mass)
    assert results.drifts("x") == pytest.approx([4 * mass / stiffness / 3], rel=1e-4)


def test_a_description_and_its_workbook_give_the_same_results_json(tmp_path):
    np.savetxt(tmp_path / "sine.txt", 0.2 * np.sin(np.linspace(0, 6 * np.pi, 151)))
    records = [["Name", "File", "Direction", "Units", "Time step [s]"], ["sine", "sine.txt", "X", "g", 0.01]]
    cells = small(analysis={"Design mode": "design", "Pushover drift": 0.01}, Records=records)
    book = save(cells, tmp_path / "book.xlsx")
    assert main(["run", str(book), "--write", "json", "--out", str(tmp_path / "command")]) == 0
    expected = json.loads((tmp_path / "command" / "results.json").read_text())
    results = analyse(described(cells, folder=tmp_path))
    (path,) = rotula_addin.write(results, tmp_path / "python", "json")
    found = json.loads(path.read_text())
    # A warning starts with its cell in one, and with its table and row in the other.
    assert [w.partition(": ")[2] for w in found.pop("warnings")] == [
        w.partition(": ")[2] for w in expected.pop("warnings")
    ]
    assert found == expected
    assert {"design", "pushover", "history"} <= set(results.steps) == set(expected["steps"])
    assert [vars(check) for check in results.checks] == [
        {"cure": None, "cure_at": None} | {key: value for key, value in check.items() if key != "finding"}
        for check in expected["checks"]
    ]
    assert [omission.reason for omission in results.omitted] == [each["reason"] for each in expected["omitted"]]
    assert results.periods().tolist() == expected["modal"]["periods"]
    assert results.steel_mass() == expected["design"]["steel_kg"]
    assert results.base_shear("y") == pytest.approx(expected["seismic"]["y"]["storey_shears"][0])
    assert results.drifts("y").tolist() == expected["seismic"]["y"]["drifts"]
    assert results.capacity_curve("y")[1].tolist() == expected["pushover"]["y"]["base_shear"]
    assert results.peak_drifts("x")["sine"].tolist() == expected["history"]["sine"]["peak_drifts"]["x"]


@pytest.mark.parametrize(("seismic", "code"), [(PERU, "E.060"), (ECUADOR, "ACI 318-19")])
def test_the_concrete_code_follows_the_seismic_code(seismic, code):
    results = analyse(described(building(1, (0, 5), (0,), seismic)), "design")
    assert rotula_addin.results_data(results)["design"]["code"] == code


COLUMN = {"From": "A1", "To": "B1", "First storey": "roof", "Last storey": "roof", "Section": "C1"}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"columns": [COLUMN | {"Last storey": 2}]}, "Columns, row 1, Last storey: '2' is not in sheet Storeys"),
        ({"columns": [COLUMN | {"To": "C1"}]}, "Columns, row 1, To: 'C1' is not a grid point"),
        ({"columns": [COLUMN | {"Section": "C9"}]}, "Columns, row 1, Section: 'C9' is not in sheet Sections"),
        ({"columns": [COLUMN | {"Section": " "}]}, "Columns, row 1, Section: Section is missing"),
        ({"columns": [COLUMN | {"Section": ["C1"]}]}, "Section must be text"),
        ({"columns": [COLUMN | {"Angel": 1}]}, "Columns, row 1: 'Angel' is not a column"),
        ({"columns": [COLUMN | {"section": "V1"}]}, "Section is given twice"),
        ({"columns": COLUMN}, "Give the table Columns as a list of rows"),
        ({"columns": [("A1", "B1")]}, "Give the table Columns as a list of rows"),
        ({"colums": [COLUMN]}, "There is no table 'colums'"),
        ({"pisos": []}, "The table Storeys is given twice"),
        ({"storeys": []}, "The table Storeys needs at least one row"),
        ({"storeys": [{"Storey": "roof", "Height": -3}]}, "Storeys, row 1, Height: The value must be greater"),
        ({"storeys": [{"Storey": "roof", "Height": math.nan}]}, "Height must be a finite number, not nan"),
        ({"storeys": [{"Storey": "roof", "Height": "3"}]}, "Height must be a finite number"),
        ({"storeys": [{"Storey": "roof", "Height": True}]}, "Height must be a finite number"),
        ({"storeys": [{"Storey": "roof", "Height [kN]": 3}]}, "'kN' is not a unit for Height"),
        ({"settings": {"Rigid zones": 2}}, "Setting Rigid zones: Rigid zones must be from 0 to 1"),
        ({"settings": {"Rigid zone": None}}, "Did you mean Rigid zones?"),
        ({"settings": {"P-delta": True, "pdelta": False}}, "P-delta is already set at Setting P-delta"),
        ({"settings": {"Zone": 4}}, "Zone belongs to a code, and none is chosen"),
        ({"settings": [("Zone", 4)]}, "Give settings as a dictionary"),
    ],
)
def test_bad_input_is_refused_by_name(changes, message):
    with pytest.raises(InputError, match=re.escape(message)):
        portal(**changes)


def test_a_refusal_of_the_analysis_names_its_row_in_either_language():
    with pytest.raises(InputError, match="Columns, row 2") as refusal:
        analyse(portal(columns=[COLUMN, COLUMN]))
    assert "Columnas, fila 2" in refusal.value.message("es")


def test_what_was_not_run_is_refused():
    results = analyse(portal(), "spectral")
    for ask, message in (
        (results.steel_mass, "needs the step 'design'"),
        (lambda: results.capacity_curve("x"), "needs the step 'pushover'"),
        (lambda: results.drifts("y"), "no result along 'y'"),
        (lambda: analyse(portal(), "push"), "no step 'push'"),
    ):
        with pytest.raises(InputError, match=message):
            ask()


def test_a_project_never_changes():
    storeys = [{"Storey": "roof", "Height": 3, "Weight": 500e3}]
    project = portal(storeys=storeys)
    period = analyse(project).periods()[0]
    storeys[0]["Weight"] = project.table("storeys")[0]["Weight"] = 1
    heavier = project.changed(storeys=[{**row, "Weight": 4 * row["Weight"]} for row in project.table("storeys")])
    assert analyse(heavier).periods()[0] == pytest.approx(2 * period)
    assert analyse(project.changed()).periods()[0] == period


def test_a_changed_workbook_gives_what_the_edited_workbook_gives(tmp_path):
    cells = small(analysis={"P-delta": "yes"})
    project = rotula_addin.load(save(cells, tmp_path / "book.xlsx"))
    changed = project.changed(settings={"Zone": 2}).changed(
        storeys=[{"Piso": n, "Altura [m]": 3.5} for n in (1, 2)], settings={"Zona": 3, "P-delta": None}
    )
    edited = small(seismic=PERU | {"Zone": 3}, Storeys=[["Storey", "Height [m]"], [1, 3.5], [2, 3.5]])
    assert rotula_addin.results_data(analyse(changed)) == results_of(edited)
    assert rotula_addin.results_data(analyse(project)) == results_of(cells)
    other_code = project.changed(settings=ECUADOR | {"Vs30": None})
    assert rotula_addin.results_data(analyse(other_code)) == results_of(
        small(seismic=ECUADOR, analysis={"P-delta": "yes"})
    )


@pytest.mark.parametrize(
    "name",
    ["lima-office", "burgos-capacity", "quito-retrofit", "ida-frame", "etabs-import", "corner-lot", "bogota-frame"],
)
def test_the_tables_of_a_sample_can_be_given_back(name):
    from rotula.description.contents import OPTIONS, SHEETS

    project = rotula_addin.load(sample_path(name, "es"))
    tables = {spec.name.en: project.table(spec.name.en) for spec in SHEETS if spec not in OPTIONS}
    again = project.changed(**tables)
    assert tables["Sections"] and {name: again.table(name) for name in tables} == tables


def test_with_dampers_the_results_are_of_the_retrofitted_building():
    results = analyse(
        rotula_addin.load(sample_path("quito-retrofit", "en")).changed(records=[], settings={"Synthetic pairs": None}),
        "dampers",
    )
    data = rotula_addin.results_data(results)
    assert results.periods().tolist() == data["dampers"]["after"]["modal"]["periods"] != data["modal"]["periods"]
    assert results.drifts("x").tolist() == data["dampers"]["after"]["drifts"]["x"]


def test_a_run_that_collapses_has_no_peak_drifts(tmp_path):
    np.savetxt(tmp_path / "sine.txt", np.sin(np.linspace(0, 6 * np.pi, 151)))
    record = {"Name": "sine", "File": tmp_path / "sine.txt", "Direction": "x", "Units": "g", "dt": 0.01}
    weak = [{**row, "Mp+": 1e4, "Mp-": 1e4} for row in portal().table("sections")]
    results = analyse(portal(sections=weak, records=[record], settings={"Collapse drift": 0.02}), "history")
    assert np.isnan(results.peak_drifts("x")["sine"]).all()
    assert any("Record sine stops" in warning for warning in results.warnings)


def test_a_memo_verifies_only_against_the_input_that_made_it(tmp_path, capsys):
    def frame(**changes):
        return building(1, (0, 5), (0,), **changes)

    book, edited = save(frame(), tmp_path / "book.xlsx"), save(frame(seismic=PERU | {"Zone": 3}), tmp_path / "3.xlsx")
    projects = {
        "changed": rotula_addin.load(book).changed(settings={"Zone": 3}),
        "described": described(frame(seismic=PERU | {"Zone": 3})),
    }
    for name, project in projects.items():
        (memo,) = rotula_addin.write(analyse(project, "modal"), tmp_path / name, "docx")
        assert main(["verify", str(memo), str(edited)]) == 0
        assert main(["verify", str(memo), str(book)]) == 1
        assert "Input changed: sheet Seismic" in capsys.readouterr().out


def test_writing_spares_the_workbook_and_names_stale_files(tmp_path):
    book = save(small(), tmp_path / "results.xlsx")
    results, content = analyse(rotula_addin.load(book), "modal"), book.read_bytes()
    with pytest.raises(InputError, match="both an input and an output"):
        rotula_addin.write(results, tmp_path)
    with pytest.warns(UserWarning, match="perhaps out of date"):
        rotula_addin.write(results, tmp_path, "json")
    assert book.read_bytes() == content


def test_a_wrong_argument_is_named():
    project = portal()
    with pytest.raises(InputError, match="Name must be text, not nan"):
        project.changed(settings={"Name": math.nan})
    with pytest.raises(InputError, match="no table '3'"):
        project.table(3)
    with pytest.raises(TypeError, match=r"rotula_addin\.load"):
        analyse("book.xlsx")
    with pytest.raises(TypeError, match=r"rotula\.analyse"):
        rotula_addin.results_data(project)


def test_the_public_names_are_these_and_load_nothing_heavy():
    assert rotula.__all__ == [
        "CheckResult",
        "InputError",
        "OmittedCheck",
        "Project",
        "Results",
        "__version__",
        "analyse",
    ]
    assert rotula_addin.__all__ == ["import_etabs", "load", "results_data", "write"]
    guide = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    members = [name for kind in (Project, rotula.Results) for name in dir(kind) if not name.startswith("_")]
    assert [name for name in members if f"`{name}" not in guide] == []
    script = "import sys, rotula, rotula_addin.functions; print(*{'numba', 'scipy', 'matplotlib'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "\n"


def test_the_guide_runs_as_one_script_in_an_empty_folder(tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(encoding="utf-8"), re.DOTALL)
    done = subprocess.run([sys.executable, "-c", "\n".join(blocks)], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "Columns, row 1, To: 'D2' is not a grid point" in done.stdout
    assert sorted(path.name for path in (tmp_path / "study").iterdir()) == ["memo.docx", "results.json", "results.xlsx"]
