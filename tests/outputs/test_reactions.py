"""Reactions and the forces of labelled walls, against statics and closed forms."""

import numpy as np
import pytest

import rotula
import rotula_addin
from rotula.core.units import G
from support.workbooks import RANGE, building, json_of, report_of, results_of, save

FLAT = [["T [s]", "Sa [g]"], [0, 0.3], [10, 0.3]]
NO_ECCENTRICITY = {"Accidental eccentricity": 0}


def cantilever(weight=200):
    """One column, 3 m high, with a point load on it and a flat spectrum."""
    return building(
        1, x=(0,), y=(0,), seismic=None, Beams=None, Spectrum=FLAT,
        Materials=[["Name", "fc [MPa]", "Unit weight [kN/m3]"], ["C", 28, 0]],
        Storeys=[["Storey", "Height [m]", "Weight [kN]"], [1, 3, weight]],
        **{"Point loads": [["Point", *RANGE[2:], "Dead [kN]", "Live [kN]"], ["A1", 1, 1, 200, 50]]},
    )  # fmt: skip


def by_name(reactions):
    return {each["name"]: np.array(each["values"]) for each in reactions["combinations"]}


def test_a_cantilever_has_the_reactions_of_statics_in_every_combination():
    found = results_of(cantilever())["reactions"]
    assert found["cases"]["x"] == [pytest.approx([60e3, 0, 0, 0, 180e3, 0], abs=0.01)]
    made = by_name(found)
    assert list(made) == [
        "1.2D + 1.6L", "1.4D", "1.2D + L + Ex", "1.2D + L - Ex", "0.9D + Ex", "0.9D - Ex",
        "D + L", "D + L + Ex", "D + L - Ex",
    ]  # fmt: skip
    assert made["1.2D + 1.6L"][0, 2] == pytest.approx(320e3)
    assert made["0.9D - Ex"][0] == pytest.approx([-60e3, 0, 180e3, 0, -180e3, 0], abs=0.01)
    assert [each["service"] for each in found["combinations"]] == [False] * 6 + [True] * 3


def test_totals_balance_the_loads_and_the_design_base_shear():
    results = results_of(building())
    found = results["reactions"]
    for case, total in found["totals"].items():
        assert total[:2] == pytest.approx(found["applied"][case][:2], abs=1)
    assert found["totals"]["live"][2] == pytest.approx(3 * 10 * 12 * 2e3)
    assert found["totals"]["x"][0] == pytest.approx(results["seismic"]["x"]["storey_shears"][0])
    # E.030 takes 2/3·Z·U·S of the weight, and E.060 the factors 1.4, 1.7, 1.25 and 0.9.
    assert {"1.4D + 1.7L", "1.25D + 1.25L - Ey - Ev", "0.9D + Ex + Ev"} <= by_name(found).keys()
    forces = dict(zip(results["seismic"]["members"]["names"], results["seismic"]["members"]["x"], strict=True))
    assert found["cases"]["x"][found["names"].index("A1")][2] == pytest.approx(forces["A1@1"][0][0])


@pytest.mark.parametrize(("weight", "lifting"), [(290, []), (310, ["A1", "B1"])])
def test_uplift_is_flagged_once_the_overturning_passes_nine_tenths_of_the_dead_load(weight, lifting):
    """A pinned portal, 3 m by 3 m, with 100 kN on each column: the earthquake lifts 0.3·W."""
    cells = cantilever(weight)
    cells |= {key: building(1, x=(0, 3), y=(0,))[key] for key in ("Grid", "Columns")}
    cells["Beams"] = [[*RANGE, "Section"], ["A1", "B1", 1, 1, "B1"]]
    cells["Point loads"][1:] = [[point, 1, 1, 100, 0] for point in ("A1", "B1")]
    cells["Supports"] = [["Point", "Kind"], ["A1", "pinned"], ["B1", "pinned"]]
    report = report_of(cells)
    assert json_of(report)["reactions"]["uplift"] == lifting
    (chapter,) = (each for each in report.chapters if each.key == "reactions")
    assert any(getattr(item, "tone", None) for item in chapter.items) == bool(lifting)


def test_python_gives_reactions_by_case_and_by_combination(tmp_path):
    project = rotula_addin.load(save(cantilever(), tmp_path / "book.xlsx"))
    results = rotula.analyse(project)
    assert results.reactions("dead")["A1"][2] == pytest.approx(200e3)
    assert results.reactions("0.9D+Ex")["A1"][4] == pytest.approx(180e3)
    assert results.reaction_loads()[:3] == ("dead", "live", "x")
    with pytest.raises(rotula.InputError, match="Choose from: dead"):
        results.reactions("wind")
    with pytest.raises(rotula.InputError, match="gravity"):
        rotula.analyse(project, "modal").reactions("dead")


def core(model, *, door=False):
    """A channel of walls 0.2 m thick and two storeys high, with a web of 4 m and flanges of 2 m, under one label."""
    points = {"P": (0, 2), "Q": (0, 0), "R": (4, 0), "S": (4, 2), "D": (1.5, 0), "E": (2.5, 0)}
    return building(
        2, seismic=None, Spectrum=FLAT, Grid=None, Columns=None, Beams=None, Slabs=None,
        analysis={"Wall model": model, **NO_ECCENTRICITY},
        Points=[["Name", "X [m]", "Y [m]"], *([name, *at] for name, at in points.items())],
        Walls=[
            [*RANGE, "Thickness [cm]", "Material", "Pier", "Spandrel"],
            *([*ends, 1, 2, 20, "C", "Core", "Lintel" if ends == "QR" and door else None]
              for ends in ("PQ", "QR", "RS")),
        ],
        Openings=[[*RANGE, "Height [m]"], ["D", "E", 1, 2, 2]] if door else None,
        **{"Point loads": [["Point", *RANGE[2:], "Live [kN]"], ["S", 2, 2, 100]]},
    )  # fmt: skip


@pytest.mark.parametrize("model", ["wide column", "shell"])
def test_a_label_over_a_whole_core_carries_all_that_is_above_it(model):
    results = results_of(core(model))
    found = results["labelled_walls"]
    assert (found["labels"], found["storeys"]) == (["Core", "Core"], ["2", "1"])
    assert np.ravel(found["places"][1]) == pytest.approx([2, 0.5, 0, 2, 0.5, 3])
    storey = 8 * 0.2 * 3 * 24e3
    assert np.array(found["cases"]["dead"])[..., 0].ravel() == pytest.approx([storey, 0, 2 * storey, storey], abs=1)
    # The load is 2 m along the web from the centroid and 1.5 m across it, and compresses the faces towards +b and +h.
    assert np.reshape(found["cases"]["live"], (4, 6)) == pytest.approx(
        np.tile([1e5, 0, 1.5e5, 0, 2e5, 0], (4, 1)), abs=1
    )
    shears = np.array(found["cases"]["x"])[::-1, 0, 3], np.array(found["cases"]["y"])[::-1, 0, 1]
    for axis, shear in zip("xy", shears, strict=True):
        assert shear == pytest.approx(results["seismic"][axis]["storey_shears"], rel=1e-5)


@pytest.mark.parametrize("model", ["wide column", "shell"])
def test_a_labelled_spandrel_is_the_wall_over_the_door(model):
    results = results_of(core(model, door=True))
    found, members = results["labelled_walls"], results["seismic"]["members"]
    lintel = found["labels"].index("Lintel") + 1
    assert (found["storeys"][lintel], found["kinds"][lintel]) == ("1", "spandrel")
    assert np.array(found["places"][lintel])[:, 0] == pytest.approx([1.5, 2.5])
    shears = np.array(found["cases"]["dead"][lintel])[:, 1]
    assert shears[0] - shears[1] == pytest.approx(1 * 1 * 0.2 * 24e3, abs=1)
    own = members["x"][members["names"].index("D-E@1")]
    assert found["cases"]["x"][lintel][0][1:3] == pytest.approx(own[0][1:3], rel=1e-4)
    assert own[0][1] > 100 * G


def test_a_window_does_not_fix_the_foot_of_a_wall_that_stands_on_springs():
    cells = core("shell")
    cells["Openings"] = [[*RANGE, "Sill [m]", "Height [m]"], ["D", "E", 2, 2, 1, 1]]
    cells["Supports"] = [["Point", "Kind", "Kz [kN/m]"], *([point, "springs", 1e5] for point in "PQRS")]
    found = results_of(cells, ["gravity"])["reactions"]
    on_springs = [
        values[2] for name, values in zip(found["names"], found["cases"]["dead"], strict=True) if name in "PQRS"
    ]
    assert sum(on_springs) == pytest.approx((8 * 6 - 1) * 0.2 * 24e3)
