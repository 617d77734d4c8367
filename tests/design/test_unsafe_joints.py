"""Joints that would pass if they took credit for a column above that does not help them."""

from math import pi

import pytest

from support.design import COLUMN, failing, frame, review_of, sections, sides
from support.workbooks import RANGE

pytestmark = pytest.mark.slow


def under_a_column(code, releases):
    """The middle column of the upper storey has these releases. Each beam has 4ø22 on both faces."""
    rows = [["A1", "C3", 1, 1, "C1", None], ["B2", "B2", 2, 2, "C1", releases]]
    rows += [[*own.split("-"), 2, 2, "C1", None] for own in ("A1-C1", "A3-C3", "A2-A2", "C2-C2")]
    cells = frame(
        {"Top": "4ø22", "Bottom": "4ø22"}, design={"Concrete code": code}, y=(0, 5, 10),
        Sections=sections((56, 56), (35, 60)), Columns=[[*RANGE, "Section", "Releases"], *rows],
    )  # fmt: skip
    return review_of(cells)


@pytest.mark.parametrize("code", ["NEC-SE-HM", "NSR-10 DES", "E.060 SI"])
def test_a_column_pinned_at_its_foot_neither_relieves_nor_continues_a_joint(code):
    review, pull = under_a_column(code, "both"), 1.25 * 420 * 8 * pi * 11**2
    assert sides(review, "Joint shear", "B2@1") == pytest.approx((pull, 0.85 * 28**0.5 * 560**2), rel=1e-3)
    assert "Joint shear" in failing(review)
    assert sides(under_a_column(code, None), "Joint shear", "B2@1")[0] < 0.9 * pull


def test_a_slender_column_above_relieves_a_joint_only_by_the_shear_of_its_hinges():
    """A column of 30 x 30 with 8ø16 has an Mn of 70 to 110 kN·m, and is 2.4 m clear. The beams would give it 261 kN."""
    cells = frame(
        {"Top": "4ø22", "Bottom": "4ø22"}, {"Bars": "16ø25"}, {"Concrete code": "NEC-SE-HM"}, y=(0, 5, 10),
        Sections=[*sections((56, 56), (35, 60)), ["C2", "rectangle", 30, 30, "C"]],
        Columns=[[*RANGE, "Section"], ["A1", "C3", 1, 1, "C1"], ["A1", "C3", 2, 2, "C2"]],
        more=[COLUMN | {"Section": "C2", "Bars": "8ø16", "Legs h": 3, "Legs b": 3}],
    )  # fmt: skip
    relief = 1.25 * 420 * 8 * pi * 11**2 - sides(review_of(cells), "Joint shear", "B2@1")[0]
    assert 2.5 * 70e3 / 2.4 < relief < 2.5 * 110e3 / 2.4
