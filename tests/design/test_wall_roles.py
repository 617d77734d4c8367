"""A wall that does more than resist forces in its own plane is named, and gets no pass that rests on the rectangle."""

import pytest

from support.design import checks_of, not_checked, review_of, sections
from support.workbooks import PERU, RANGE, building, report_of, settings

pytestmark = pytest.mark.slow

CODES = pytest.mark.parametrize("code", ["E.060", "ACI 318-19"])
SLABS = [*RANGE, "Dead [kN/m2]", "Live [kN/m2]"]
AS_COLUMNS, STRIP = "Walls that act as columns of a frame", "Wall strip under a beam"


def with_walls(code, *ends, columns=(("A2", "C3"),), **sheets):
    walls = [[*RANGE, "Thickness [cm]", "Material"], *([*pair, 1, 2, 25, "C"] for pair in ends)]
    posts = [[*RANGE, "Section"], *([*pair, 1, 2, "C1"] for pair in columns)]
    design = settings({"Design mode": "design", "Concrete code": code})
    return review_of(building(2, Walls=walls, Columns=posts, Design=design, **sheets))


def passing(review, title):
    return {
        name for check in checks_of(review, title) for name, ok in zip(check.members, check.passes, strict=True) if ok
    }


@CODES
def test_thin_walls_that_are_a_frames_only_columns_are_named(code):
    sizes = sections()
    sizes[1][1:4] = "wall", 150, 30
    design = settings({"Design mode": "design", "Concrete code": code})
    listed = not_checked(review_of(building(2, Sections=sizes, Design=design)))
    assert listed[AS_COLUMNS] == listed[STRIP] == {f"{i}{j}@{storey}" for i in "ABC" for j in "123" for storey in "12"}


@CODES
def test_a_beam_into_the_thin_side_is_named_unless_a_column_takes_it(code):
    assert not_checked(with_walls(code, ("A1", "C1")))[STRIP] == {"A1-C1@1", "A1-C1@2"}
    assert not {STRIP, AS_COLUMNS} & not_checked(with_walls(code, ("A1", "C1"), columns=[("A1", "C3")])).keys()


@pytest.mark.parametrize(("code", "title"), [("E.060", "Wall thickness"), ("ACI 318-19", "Unbraced height of walls")])
def test_a_wall_that_passes_a_void_is_named_in_both_storeys(code, title):
    void = [SLABS, ["A2", "C3", 1, 1, 5, 2], ["A1", "C3", 2, 2, 5, 2]]
    review = with_walls(code, ("A1", "B1"), ("A3", "B3"), columns=[("A2", "B2"), ("C1", "C3")], Slabs=void)
    assert not_checked(review)[title] == {"A1-B1@1", "A1-B1@2"}
    assert passing(review, "Wall thickness") <= {"A3-B3@1", "A3-B3@2"}


@pytest.mark.parametrize(("length", "named"), [(120, False), (121, True)])
def test_a_column_with_the_proportions_of_a_wall_is_named(length, named):
    cells = building(1, seismic=PERU, Sections=sections((length, 30)), Design=settings({"Design mode": "design"}))
    assert ("Columns with the proportions of a wall" in not_checked(review_of(cells))) == named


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
    assert "Confinement of joints" in listed
    assert ("Shear along both sides of a column" in listed) == (code == "ACI 318-19")
