"""Walls and coupling beams whose weakness a total, or the value at the base, would hide."""

from math import pi

import pytest

from support.design import WALL, failing, not_checked, review_of, sides, table
from support.workbooks import PERU, RANGE, building, settings

pytestmark = pytest.mark.slow
ACI = "ACI 318-19"
DIAGONAL = {
    "Member": "B1-C1", "Diagonal": "4ø20", "Top": "3ø14", "Bottom": "3ø14", "Side": "8ø14", "Hoop": "ø12", "Legs h": 3,
    "Legs b": 6, "End spacing [cm]": 10,
}  # fmt: skip


def walls_of(walls, rows, code="E.060 SI", weight=300, x=(0, 2, 4), y=(0,), **sheets):
    """Three storeys. A wall is its name, its first and last storeys, and its thickness in cm."""
    own = {
        "Walls": [[*RANGE, "Thickness [cm]", "Material"], *([*name.split("-"), *rest, "C"] for name, *rest in walls)],
        "Storeys": [["Storey", "Height [m]", "Weight [kN]"], *([n, 3, weight] for n in (1, 2, 3))],
        "Reinforcement": table(*rows),
        "Design": settings({"Concrete code": code}),
    }
    own |= dict.fromkeys(("Columns", "Beams", "Slabs"))
    return review_of(building(3, x, y, PERU | {"System": "walls"}, **own | sheets))


def coupled(fc=28, width=30, gap=1.5, load=0, weight=300, code=ACI):
    """Two walls of 3.00 x 0.30, joined by beams of 55 MPa that are 1 m deep."""
    return walls_of(
        [("A1-B1", 1, 3, 30), ("C1-D1", 1, 3, 30)], [WALL | {"Member": "A1-B1, C1-D1"}, DIAGONAL], code, weight,
        (0, 3, 3 + gap, 6 + gap),
        Materials=[["Name", "fc [MPa]", "fy [MPa]", "Unit weight [kN/m3]"], ["C", fc, 420, 24], ["D", 55, 420, 0]],
        Sections=[["Name", "Shape", "b [cm]", "h [cm]", "Material"], ["B1", "rectangle", width, 100, "D"]],
        Beams=[[*RANGE, "Section", "Dead [kN/m]"], ["B1", "C1", 1, 3, "B1", load]],
    )  # fmt: skip


def fact(review, name, label):
    own = review.wall_facts.facts()[name]
    return getattr(own, "value", own)[review.walls.labels.index(label), 0]


def test_the_thick_pier_of_a_web_has_its_own_ratios_of_steel():
    review = walls_of([("A1-B1", 1, 3, 20), ("B1-C1", 1, 3, 45)], [WALL | {"Member": "A1-B1, B1-C1"}])
    for name in ("rho_h", "rho_v"):
        assert fact(review, name, "B1-C1@1") == pytest.approx(2 * pi * 25 / (200 * 450))
    assert "Minimum horizontal wall steel" in failing(review)


def test_end_bars_that_stop_are_not_hidden_by_more_web_bars():
    below = WALL | {"Member": "A1-C1", "First storey": 1, "Last storey": 1, "Bars": "8ø25"}
    above = below | {"First storey": 2, "Last storey": 3, "Bars": "6ø12", "Vertical": "ø16"}
    review = walls_of([("A1-C1", 1, 3, 25)], [below, above | {"Vertical spacing [cm]": 12}])
    assert fact(review, "Ast", "A1-C1@2") > fact(review, "Ast", "A1-C1@1")
    assert [fact(review, "stops_bars", f"A1-C1@{n}") for n in (1, 2, 3)] == [False, True, False]


@pytest.mark.parametrize(("thickness", "by_depth"), [(30, True), (29, False)])
def test_a_wall_that_thins_is_judged_by_its_own_section(thickness, by_depth):
    bars = WALL | {"Member": "A1-C1", "Bars": "10ø20"}
    review = walls_of([("A1-C1", 1, 1, 45), ("A1-C1", 2, 3, thickness)], [bars])
    assert fact(review, "runs_base_to_roof", "A1-C1@1") == by_depth
    assert fact(review, "c_at_base", "A1-C1@2") == fact(review, "c", "A1-C1@2") > fact(review, "c", "A1-C1@1")


def test_net_tension_unclamps_the_joint_of_a_coupled_wall():
    review = coupled(weight=1500)
    own_weight = (0.9 - 2 / 3 * 0.45 * 1.05) * 24e3 * 3 * 3 * 0.3  # Nu is that of the top, and the joint is at the foot
    tension = -fact(review, "Nu", "A1-B1@1") - own_weight
    assert tension > 5e5
    clamping = fact(review, "Ast", "A1-B1@1") * 420e6 - tension
    assert sides(review, "Sliding", "A1-B1@1")[1] == pytest.approx(0.75 * clamping)


def test_gravity_does_not_clamp_a_joint_in_net_tension_under_e060():
    review = coupled(weight=3000, code="E.060 SI")
    tension = -fact(review, "Nu", "A1-B1@1") - (0.9 - 2 / 3 * 0.45 * 1.05) * 24e3 * 3 * 3 * 0.3
    clamping = fact(review, "Ast", "A1-B1@1") * 420e6 - tension
    assert 0 < clamping < fact(review, "rho_v", "A1-B1@1") * 3 * 0.3 * 420e6
    assert sides(review, "Sliding", "A1-B1@1")[1] == pytest.approx(0.85 * clamping)


def test_the_tension_of_a_pier_beside_a_door_is_not_hidden_by_its_core():
    names = ("A1-A4", "B1-B4", "A1-B1", "A4-B4")
    review = walls_of(
        [(name, 1, 3, 25) for name in names], [WALL | {"Member": "A1-A2, A3-A4, B1-B4, A1-B1, A4-B4"}], weight=1500,
        x=(0, 3), y=(0, 1.5, 2.5, 4), Openings=[[*RANGE, "Height [m]"], ["A2", "A3", 1, 3, 2.1]],
        analysis={"Wall model": "shell", "Mesh size": "1.5 m"},
    )  # fmt: skip
    assert fact(review, "Nu", "A1-A2@1") < 0 < fact(review, "Nu", "B1-B4@1")


def test_diagonal_bars_are_developed_in_the_concrete_of_the_walls():
    weak, strong = (sides(coupled(fc), "Embedment of diagonal", "B1-C1@1")[0] for fc in (21, 55))
    assert weak / strong == pytest.approx((55 / 21) ** 0.5)


@pytest.mark.parametrize(("width", "listed"), [(30, False), (35, True)])
def test_diagonal_bars_that_may_miss_the_wall_are_listed(width, listed):
    assert ("Diagonal bars outside a wall" in not_checked(coupled(width=width))) == listed


def test_the_bottom_bars_carry_the_load_where_diagonal_bars_cross():
    demand, capacity = sides(coupled(gap=3.8, load=200), "Moment where diagonal", "B1-C1@1")
    assert demand == pytest.approx(1.4 * 200e3 * 3.8**2 / 8)
    assert demand > capacity == pytest.approx(0.9 * 3 * pi * 49e-6 * 420e6 * 0.8)
