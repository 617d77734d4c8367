import numpy as np
import pytest

from rotula.model.plan import largest_notch
from support.workbooks import PERU, RANGE, building, results_of, settings


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (("####", "####", "####"), (0, 0)),
        (("####", "##..", "##.."), (2 / 3, 0.5)),
        (("####", "#..#", "#..#"), (2 / 3, 0.5)),
        ((".##.", "####", ".##."), (1 / 3, 0.25)),
        (("....", ".##.", ".##."), (0, 0)),
    ],
)
def test_the_notch_of_a_plan_whichever_way_it_is_turned(rows, expected):
    covered = np.array([[cell == "#" for cell in row] for row in rows])
    assert largest_notch(covered, np.ones(3), np.ones(4)) == pytest.approx(expected)
    assert largest_notch(covered.T[::-1], np.ones(4), np.ones(3)) == pytest.approx(expected[::-1])


def l_shaped(x, declared=None):
    """The bay from B2 to C3 is cut away."""
    return building(
        1,
        x,
        Columns=[[*RANGE, "Section"], ["A1", "C2", 1, 1, "C1"], ["A3", "B3", 1, 1, "C1"]],
        Beams=[
            [*RANGE, "Section"],
            *([*line.split(), 1, 1, "B1"] for line in ("A1 C1", "A2 C2", "A3 B3", "A1 A3", "B1 B3", "C1 C2")),
        ],
        Slabs=[[*RANGE, "Dead [kN/m2]", "Live [kN/m2]"], ["A1", "C2", 1, 1, 5, 2], ["A2", "B3", 1, 1, 5, 2]],
        Irregularities=declared and [["Irregularity", "Present"], ["Re-entrant corners", declared]],
    )


@pytest.mark.parametrize(
    ("x", "declared", "flagged"),
    [((0, 5, 10), None, True), ((0, 5, 10), "no", True), ((0, 5, 10), "yes", False), ((0, 8, 10), "no", False)],
)
def test_a_corner_over_the_codes_limit_must_be_declared(x, declared, flagged):
    results = results_of(l_shaped(x, declared), ["spectral"])
    words = "re-entrant corner of 50% along X and 50% along Y"
    assert [words in warning for warning in results["warnings"]] == [True] * flagged
    assert any(words in row["reason"] for row in results["omitted"]) == flagged


def test_a_ban_does_not_pass_on_a_corner_that_is_denied():
    cells = l_shaped((0, 5, 10), "no") | {"Seismic": settings(PERU | {"Category": "A2", "Zone": 3})}
    cells["Irregularities"] += [
        [kind, "no"] for kind in ("Weak storey", "Discontinuity", "Diaphragm", "Non-parallel systems")
    ]
    (ban,) = (row for row in results_of(cells, ["spectral"])["omitted"] if row["topic"] == "banned-irregularity")
    assert "Re-entrant corners" in ban["reason"]
