"""A skew frame with releases, a brace and springs, against the answers of benchmarks/opensees_skew.py."""

import json
from pathlib import Path

import numpy as np
import pytest

from nonlinear import eccentric_frame as given
from nonlinear import skew_frame as skew
from nonlinear.test_pair_of_records import cells as square_cells
from support.workbooks import RANGE, json_of, report_of

STORED = json.loads(Path(__file__).with_name("opensees_skew.json").read_text())


def cells():
    book, storeys = square_cells("mass"), [1, len(given.HEIGHTS)]
    del book["Grid"]
    book["Analysis"] = [row for row in book["Analysis"] if row[0] != "Rigid zones"]
    book["Analysis"] += [["Pushover pattern", "triangular"], ["Pushover drift", skew.PUSH]]
    book["Sections"].append(["brace", "rectangle", "C", skew.BRACE_SIDE, skew.BRACE_SIDE, 1, None, None])
    springs = [f"K{axis} [N/m]" for axis in "xyz"] + [f"Kr{axis} [N-m/rad]" for axis in "xyz"]
    return book | {
        "Points": [["Name", "X [m]", "Y [m]"], *([name, *skew.place(name)] for name in (*skew.POINTS, *skew.CUTS))],
        "Columns": [[*RANGE, "Section", "Angle [°]"], *([p, p, *storeys, *own] for p, own in skew.COLUMNS.items())],
        "Beams": [
            [*RANGE, "Section", "Dead [N/m]", "Releases"],
            *([*name, *storeys, "beam", given.DEAD, skew.RELEASED.get(name)] for name in skew.BEAMS),
        ],
        "Inclined": [[*RANGE, "Section", "Releases", "Other releases"], [*skew.BRACE, 1, 1, "brace", "both", "T1"]],
        "Supports": [["Point", "Kind", *springs], [skew.PINNED, "pinned"], [skew.ON_SPRINGS, "springs", *skew.SPRINGS]],
    }


@pytest.fixture(scope="module")
def report():
    return report_of(cells(), ["pushover", "history"])


def test_the_time_history_under_two_components(report):
    results, expected = json_of(report), STORED["history"]
    found = results["history"]["pair"]
    assert results["hinges"]["periods"] == pytest.approx(expected["periods"], rel=1e-5)
    assert found["peak_plastic_rotation"] == pytest.approx(expected["peak_plastic_rotation"], rel=1e-4)
    for key in ("peak_roof", "peak_drifts", "peak_accelerations"):
        for axis, peaks in expected[key].items():
            assert found[key][axis] == pytest.approx(peaks, rel=1e-4), (key, axis)


@pytest.mark.parametrize("axis", "xy")
def test_the_pushover(report, axis):
    curve = next(each.curve for each in report.run.assessment.capacities if each.name == "+" + axis.upper())
    roofs, shears = np.transpose(STORED["curves"][axis])
    assert np.interp(roofs, curve.roof, curve.shear) == pytest.approx(shears, rel=2e-3)


def test_only_ends_that_take_moment_have_hinges(report):
    names = json_of(report)["hinges"]["names"]
    assert {"A-B@1 start", "A-B@1 end", "B-C@1 start", "D-H@1 end", "E@1 head (h)"} <= set(names)
    assert not {"B-C@1 end", "E@1 foot (h)"} & set(names)
    assert not [name for name in names if "G" in name]


def test_a_brace_with_no_axial_limit_lets_nothing_pass(report):
    assert any("C/F@1" in each.reason.en for each in report.run.omitted if each.topic == "nonlinear-model")
    assert not [check for check in report.run.results["history"].verdicts if getattr(check, "all_pass", False)]
