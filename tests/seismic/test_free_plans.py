"""Whole runs on any plan: answers from OpenSees, shares of shear, and warnings."""

import json

import numpy as np
import pytest

from rotula.mechanics.linear.storey_cuts import StoreyCuts
from rotula_addin.cli import main
from support.drawn_plans import analysis_of
from support.reference import shared
from support.workbooks import PERU, RANGE, building, results_of

WALLS = [*RANGE, "Thickness [cm]", "Material"]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "tolerance"), [("skew-4", 0.003), ("coupled-6", 0.03)])
def test_the_acceptance_buildings_agree_with_opensees(name, tolerance, tmp_path):
    main(["run", str(shared(f"acceptance/{name}.xlsx")), "--write", "json", "--out", str(tmp_path)])
    expected, results = (
        json.loads(path.read_text("utf-8")) for path in (shared(f"acceptance/{name}.json"), tmp_path / "results.json")
    )
    assert results["modal"]["periods"][:3] == pytest.approx(expected["modal"]["periods"], rel=tolerance)
    for axis, values in expected["spectral"].items():
        for key, value in values.items():
            assert results["spectral"][axis][key] == pytest.approx(value, rel=tolerance)
    members = results["gravity"]["members"]
    for column, load in expected.get("column_loads", {}).items():
        assert members["dead"][members["names"].index(column)][0][0] == pytest.approx(load, rel=tolerance)


def steel_braced(**sheets):
    cells = building(2, Inclined=[[*RANGE, "Section", "Releases"], ["A1", "B1", 1, 2, "S1", "both"]], **sheets)
    cells["Materials"] = [[*cells["Materials"][0], "Material kind"], [*cells["Materials"][1], None]]
    cells["Materials"].append(["S", None, None, 200000, 77, "steel"])
    cells["Sections"].append(["S1", "rectangle", 1, 9, "S", 0.01])
    return cells


@pytest.mark.parametrize("model", ["wide column", "shell"])
def test_columns_braces_and_walls_add_up_to_the_storey_shear(model):
    walls = [WALLS, ["B2", "C3", 1, 2, 20, "C"]]
    analysis = analysis_of(steel_braced(Walls=walls, analysis={"Wall model": model, "Mesh size [m]": 0.75}))
    cuts = StoreyCuts(analysis.model.structure)
    for side in analysis.actions:
        (rows,) = cuts.shears(side.direction, [np.ones(len(cuts.storey))])
        assert rows @ side.static.case.displacements[:, 0] == pytest.approx(
            np.cumsum(side.static.on_floors[::-1])[::-1]
        )
    assert "A1-C3" in analysis.shares[1].axis_names


def test_a_shell_wall_with_no_pier_counts_as_a_wall():
    walls = [["Corners", *WALLS[2:]], ["P Q A1", 1, 1, 20, "C"]]
    points = [["Name", "X [m]", "Y [m]", "Drop [m]"], ["P", 0, 0, 3], ["Q", 4, 0, 3]]
    shells = {"Wall model": "shell", "Mesh size [m]": 0.75}
    analysis = analysis_of(building(1, Points=points, Walls=walls, analysis=shells))
    assert not analysis.model.frame.is_panel.any()
    assert analysis.shares[0].walls[0] > 0.3 and analysis.shares[1].walls[0] == 0


def test_steel_braces_raise_no_false_alarm():
    results = results_of(steel_braced(), ["spectral"])
    assert not results["warnings"] and "discontinuity" not in results["seismic"]["irregularities"]
    assert all(row["passes"] for row in results["checks"] if row["topic"] == "stiffness")


@pytest.mark.parametrize(("first", "found"), [(1, False), (2, True)])
def test_a_wall_that_stands_on_a_beam_is_a_discontinuity(first, found):
    shells = {"Wall model": "shell", "Mesh size [m]": 2}
    results = results_of(building(3, analysis=shells, Walls=[WALLS, ["A2", "B2", first, 3, 20, "C"]]), ["spectral"])
    assert ("discontinuity" in results["seismic"]["irregularities"]) == found


def test_many_wrong_loads_give_one_warning():
    cells = building(2)
    for row in cells["Beams"][1:]:
        row[-1] = 2000
    (warning,) = (text for text in results_of(cells, ["modal"])["warnings"] if "The load" in text)
    assert warning.endswith("Other cases like it: 5.")


@pytest.mark.parametrize(("dead", "live", "passes"), [(1, 0.25, True), (1, 0.2, False), (0.5, 0.25, False)])
def test_load_patterns_cannot_lower_the_seismic_weight_in_silence(dead, live, passes):
    cells = building(2, seismic=PERU)
    cells["Load patterns"] = [["Name", "Share in weight"], ["D", dead], ["L", live]]
    cells["Slabs"] = [[*cells["Slabs"][0], "Slab name", "Load pattern"], ["A1", "C3", 1, 2, 5, 0, "F", "D"]]
    cells["Area loads"] = [["Slabs", *RANGE[2:], "Live [kN/m2]", "Load pattern"], ["F", 1, 2, 2, "L"]]
    results = results_of(cells, ["spectral"])
    assert [row["passes"] for row in results["checks"] if row["topic"] == "seismic-weight"] == [passes]
    assert len(results["warnings"]) == (dead < 1)
