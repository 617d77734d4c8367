"""The rules of a vertical member follow from what it does, and not from how it was typed."""

from functools import cache

import pytest

from rotula.design.bars.schedule import ColumnBars
from rotula.model.kinds import Kind
from support.design import COLUMN, WALL, checks_of, failing, not_checked, review_of, sections, sides, table
from support.workbooks import RANGE, building, report_of, settings

pytestmark = pytest.mark.slow

CODES = pytest.mark.parametrize("code", ["E.060", "ACI 318-19"])
SLABS = [*RANGE, "Dead [kN/m2]", "Live [kN/m2]"]
SITE = {"Code": "E.030-2026", "Zone": 4, "Category": "C", "Soil": "S1"}
WEB = {"Hoop": '3/8"', "Vertical": '3/8"', "Horizontal": '3/8"'}
STRIP = "Wall strip under a beam"
THIN = WEB | {
    "Section": "C1", "Bars": '4ø1/2"', "Boundary length [m]": 0.25, "End spacing [m]": 0.125,
    "Vertical spacing [m]": 0.175, "Horizontal spacing [m]": 0.175,
}  # fmt: skip


def designing(code="E.060", **more):
    return settings({"Design mode": "design", "Concrete code": code, **more})


def sized(**sizes):
    return [
        ["Name", "b [cm]", "h [cm]", "Shape", "Material"],
        *([n, *(*s, "rectangle")[:3], "C"] for n, s in sizes.items()),
    ]


def rows(last, *rest):
    return [[*RANGE, last], *map(list, rest)]


def walls(*ends, storeys=2, thickness=25):
    return [[*RANGE, "Thickness [cm]", "Material"], *([*pair, 1, storeys, thickness, "C"] for pair in ends)]


def covered(review, title):
    return {name for check in checks_of(review, title) for name in check.members}


def thin_uprights(bars=None, code="E.060"):
    """Three storeys whose only uprights are 1.20 x 0.30 walls. Along Y, 30 x 70 beams hinge against their thin side."""
    beams = [(f"A{j}", f"D{j}", 1, 3, "V") for j in "1234"] + [(f"{a}1", f"{a}4", 1, 3, "W") for a in "ABCD"]
    cells = building(
        3, (0, 6, 12, 18), (0, 5, 10, 15), {**SITE, "System X": "walls", "System Y": "frames"},
        Sections=sized(C1=(120, 30, "wall"), V=(30, 60), W=(30, 70)), Beams=rows("Section", *beams),
        Design=designing(code), Reinforcement=bars and table(bars),
    )  # fmt: skip
    return review_of(cells)


def test_the_light_bars_of_walls_that_are_a_frames_columns_fail_the_rules_of_columns():
    """By strain compatibility, the two walls at B2@1 give 255 kN·m, and 1.2 times its beams is 435."""
    review = thin_uprights(THIN)
    assert sides(review, "Strong column", "B2@1") == pytest.approx((435e3, 255e3), rel=0.03)
    assert {"Minimum column steel", "Confining steel of columns", "Strong column, weak beam"} <= failing(review)
    assert "B2@1" in covered(review, "Joint shear") & covered(review, "Shear strength: columns")


def test_design_gives_those_walls_the_cage_of_a_column():
    review = thin_uprights()
    assert review.walls is None
    assert "B2@1" in covered(review, "Wall shear, in a column")
    assert (review.columns.Ast / review.columns.Ag).value.min() >= 0.01
    assert not {"Strong column, weak beam", "Confining steel of columns"} & failing(review)


@pytest.mark.parametrize(("length", "kind"), [(1.0, Kind.COLUMN), (1.01, Kind.WALL)])
def test_a_pier_up_to_four_thicknesses_long_is_a_column(length, kind):
    cells = building(
        2, (0, length, 6), (0,), Walls=walls(("A1", "B1")), Columns=rows("Section", ("C1", "C1", 1, 2, "C1")),
        Beams=[[*RANGE, "Section", "Dead [kN/m]"], ["B1", "C1", 1, 2, "B1", 20]], Design=designing("ACI 318-19"),
    )  # fmt: skip
    review = review_of(cells)
    assert review.basis.members.kind[review.basis.members.labels.index("A1-B1@1")] == kind
    assert not failing(review)
    assert ("A1-B1@1" in covered(review, "Strong column")) == (kind == Kind.COLUMN)
    assert ("A1-B1@1" in covered(review, "Capacity shear of wall piers") & covered(review, "Hoop spacing in wall")) == (
        kind == Kind.WALL
    )
    if kind == Kind.COLUMN:  # its cage can be typed back
        cells["Reinforcement"] = table({**COLUMN, "Section": None, "Member": "A1-B1", "Legs b": 2})
        assert isinstance(review_of(cells).schedule[review.basis.members.labels.index("A1-B1@1")], ColumnBars)


@CODES
@pytest.mark.parametrize(("length", "as_wall"), [(120, False), (200, True)])
def test_a_column_with_the_proportions_of_a_wall_gets_the_rules_of_walls(code, length, as_wall):
    review = review_of(building(2, (0, 7), (0,), Sections=sections((length, 30)), Design=designing(code)))
    assert bool(covered(review, "Wall shear, in a column")) == bool(covered(review, "Sliding")) == as_wall
    assert not any("as long as a wall" in title for title in failing(review))


@cache
def girders_into_walls(ends=(("A1", "A3"), ("C1", "C3")), given=True):
    """Two storeys, in which girders of 30 x 60 and 6 m frame into the thin side of walls 12 m long and 0.30 thick."""
    bars = WEB | {
        "Member": ", ".join(map("-".join, ends)), "Bars": '4ø1/2"', "Boundary length [m]": 0.25,
        "End spacing [m]": 0.125,
        "Vertical spacing [m]": 0.175, "Horizontal spacing [m]": 0.175,
    }  # fmt: skip
    beams = [(f"A{j}", f"C{j}", 1, 2, "B1") for j in "123"] + [("B1", "B3", 1, 2, "B1")]
    cells = building(
        2, (0, 6, 12), (0, 6, 12), {**SITE, "Zone": 3, "System X": "frames", "System Y": "walls"},
        Walls=walls(*ends, thickness=30), Columns=rows("Section", ("B1", "B3", 1, 2, "C1")),
        Beams=rows("Section", *beams),
        Slabs=[[*SLABS, "Span"], ["A1", "C3", 1, 2, 5, 2.5, "Y"]], Design=designing(),
        Reinforcement=table(bars) if given else None,
    )  # fmt: skip
    return review_of(cells)


def test_a_girder_on_the_thin_side_fails_its_strip():
    """The roof girder brings 207 kN·m to a strip 1.5 m wide, whose φMn is 90 by strain compatibility."""
    review = girders_into_walls()
    moment, strength = sides(review, STRIP, "A1-A3@2")
    assert (moment, strength) == pytest.approx((207e3, 90e3), rel=0.03)
    assert review._strip_facts[0]["width"].value == pytest.approx(1.5)
    assert review._strip_facts[1]["width"].value == pytest.approx(0.9)
    assert "A1-A3@2" in covered(review, "Shear in a wall strip") & covered(review, "Joint of a beam and a wall")
    assert STRIP not in not_checked(review)


def test_a_wall_typed_in_two_rows_has_the_same_strip():
    split = girders_into_walls((("A1", "A2"), ("A2", "A3"), ("C1", "C3")))
    assert sides(split, STRIP, "A1-A2@2")[1] == pytest.approx(
        sides(girders_into_walls(), STRIP, "A1-A3@2")[1], rel=0.05
    )


def test_design_raises_the_bars_of_a_strip():
    review = girders_into_walls(given=False)
    assert sides(review, STRIP, "A1-A3@2")[1] > 2 * 90e3
    assert "Wall that is a frame's column" in failing(review)


@pytest.mark.parametrize(("length", "unbraced"), [(2, 3), (5, 5), (8, 6)])
def test_a_wall_beside_a_void_spans_upwards_or_sideways(length, unbraced):
    """The first floor has no slab beside the wall, and beams hold its two ends."""
    cells = building(
        2, (0, length, 12), Walls=walls(("A1", "B1"), ("A3", "B3")),
        Columns=rows("Section", ("C1", "C3", 1, 2, "C1"), ("A2", "B2", 1, 2, "C1")),
        Slabs=[SLABS, ["A2", "C3", 1, 1, 5, 2], ["A1", "C3", 2, 2, 5, 2]],
        Design=settings({"Concrete code": "E.060 SI"}),
        Reinforcement=table(WALL | {"Member": "A1-B1, A3-B3"}),
    )  # fmt: skip
    review = review_of(cells)
    for member, height in (("A1-B1@1", unbraced), ("A1-B1@2", unbraced), ("A3-B3@1", 3)):
        assert sides(review, "Wall thickness", member)[0] == pytest.approx(max(height / 25, 0.15))
        assert sides(review, "Slenderness: walls", member)[0] == pytest.approx(height / (0.3 * 0.25))


@pytest.mark.parametrize("shape", ["wall", "rectangle"])
def test_a_column_under_a_wall_is_checked_with_overstrength(shape):
    """A 3.00 x 0.25 upright starts at the second storey, on one 60 x 60 column."""
    posts = [("A1", "C1", 1, 1, "C1"), ("A1", "A1", 2, 4, "C1"), ("C1", "C1", 2, 4, "C1"), ("B1", "B1", 2, 4, "M")]
    cells = building(
        4, (0, 6, 12), (0,), Sections=sized(C1=(60, 60), B1=(30, 60), M=(300, 25, shape)),
        Columns=rows("Section", *posts),
        Reinforcement=table(COLUMN | {"Bars": "12ø16"}), Design=settings({"Concrete code": "E.060"}),
    )  # fmt: skip
    review, title = review_of(cells), "Columns under a discontinued wall, with"
    assert covered(review, title) == {"B1@1"}
    assert sides(review, title, "B1@1")[0] > 2 * sides(review, "Axial load and bending of columns", "B1@1")[0]


@pytest.mark.parametrize(
    ("shape", "b", "h", "walls"), [("L", 150, 150, "XY"), ("T", 125, 60, "X"), ("T", 60, 125, "Y"), ("L", 120, 120, "")]
)
@CODES
def test_a_leg_of_a_column_that_is_over_four_thicknesses_long_is_a_wall(code, shape, b, h, walls):
    """The legs are 30 cm thick. As the only uprights, they take the whole shear along their length."""
    sizes = sections()
    sizes[0] += ["Web [cm]", "Flange [cm]"]
    sizes[1] = ["C1", shape, b, h, "C", 30, 30]
    design = settings({"Design mode": "design", "Concrete code": code})
    run = report_of(building(1, (0, 6), (0, 6), Sections=sizes, Design=design), ["design"]).run
    assert [share.walls[0] for share in run.spectral.analysis.shares] == pytest.approx(
        [float(d in walls) for d in "XY"]
    )
    listed = not_checked(run.design.designs.adopted.review)
    assert ("Columns with the proportions of a wall" in listed) == bool(walls)


def test_short_uprights_of_shape_wall_do_not_relax_the_rules_of_frames():
    review = review_of(building(2, y=(0,), Sections=sized(C1=(90, 30, "wall"), B1=(30, 60)), Design=designing()))
    assert review.basis.sways[0].wall_share == pytest.approx(0, abs=1e-6)
    assert "B1@1" in covered(review, "Strong column")
