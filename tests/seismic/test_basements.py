"""A building on basements counts from its seismic base."""

import numpy as np
import pytest

from support.drawn_plans import analysis_of, open_topics
from support.workbooks import PERU, RANGE, building, results_of

CODES = [
    PERU,
    {"Code": "NEC-15", "Zone": "V", "Soil": "D", "Region": "Sierra", "Category": "other", "System": "frames"},
    {"Code": "NSR-10", "Aa": 0.25, "Av": 0.25, "Soil": "D", "Category": "I", "System": "DES frames"},
]
POINTS = [f"{letter}{number}" for letter in "ABC" for number in "123"]


def assert_alike(results, alone, basements, rel):
    assert results["seismic"]["basements"] == basements
    assert results["seismic"]["irregularities"] == alone["seismic"]["irregularities"]
    for axis in "xy":
        for key, name in (("static", "period"), ("static", "base_shear"), ("spectral", "base_shear")):
            assert results[key][axis][name] == pytest.approx(alone[key][axis][name], rel=rel)
        assert results["static"][axis]["forces"] == pytest.approx(
            [0] * basements + alone["static"][axis]["forces"], rel
        )
        own, other = results["seismic"][axis], alone["seismic"][axis]
        assert own["drifts"][basements:] == pytest.approx(other["drifts"], rel=rel)
        assert [own[key] for key in ("force_scale", "wall_share")] == pytest.approx([other["force_scale"], 0], rel=rel)
        assert max(results["modal"]["mass_ratios"][axis]) == pytest.approx(
            max(alone["modal"]["mass_ratios"][axis]), rel
        )


@pytest.mark.parametrize("code", CODES, ids=lambda code: code["Code"])
def test_a_building_on_held_basements_is_the_building_alone(code):
    supports = [["Point", "Storey", "Kind"], *([point, storey, "fixed"] for point in POINTS for storey in (1, 2))]
    results = results_of(building(5, seismic=code, Supports=supports), ["spectral"])
    assert_alike(results, results_of(building(3, seismic=code), ["spectral"]), 2, 1e-4)
    assert all(row["passes"] for row in results["checks"] if row["topic"] == "stability")
    assert "basements" in open_topics(results) and not results["warnings"]


def test_the_walls_of_a_held_basement_take_no_share():
    supports = [["Point", "Storey", "Kind"], *([point, 1, "fixed"] for point in POINTS)]
    walls = [[*RANGE, "Thickness [cm]", "Material"], ["A1", "A2", 1, 2, 20, "C"]]
    shares = analysis_of(building(2, Supports=supports, Walls=walls)).shares[1].walls
    assert shares[0] == 0 and shares[1] > 0.5


def test_a_heavy_walled_basement_changes_neither_the_system_nor_the_mode_that_counts():
    def cells(storeys, **more):
        found = building(storeys, **more)
        found["Sections"].append(["BIG", "rectangle", 300, 300, "C", None])
        return found

    walls = [[*line.split(), 1, 1, 60, "C"] for line in ("A1 C1", "A3 C3", "A1 A3", "C1 C3")]
    deep = cells(3, analysis={"Seismic base": 1}, Walls=[[*RANGE, "Thickness [cm]", "Material"], *walls])
    deep["Columns"][1:] = [["A1", "C3", 1, 1, "BIG"], ["A1", "C3", 2, 3, "C1"]]
    results = results_of(deep, ["spectral"])
    assert_alike(results, results_of(cells(2), ["spectral"]), 1, 0.03)
    members = results["seismic"]["members"]
    assert np.max(members["x"][members["names"].index("B2@1")]) > 0


def test_a_soft_storey_that_is_called_a_basement_is_doubted():
    cells = building(3, analysis={"Seismic base": 1})
    cells["Storeys"][1][1] = 5
    results = results_of(cells, ["spectral"])
    assert any("Basement 1 is less stiff along X" in warning for warning in results["warnings"])
    assert results["seismic"]["x"]["drifts"][0] == max(results["seismic"]["x"]["drifts"])
