"""Columns whose weakness their overall sides, or the height of their storey, would hide."""

import pytest

from support.design import failing, frame, not_checked, review_of, sides, table
from support.workbooks import RANGE

pytestmark = pytest.mark.slow


def test_a_sill_withholds_the_shear_of_the_columns_that_it_holds():
    sill = [[*RANGE, "Thickness [cm]", "Material", "Panel height [m]"], ["A1", "B1", 1, 1, 20, "C", 1.8]]
    review = review_of(frame(Walls=sill, analysis={"Wall model": "shell", "Mesh size": "1.5 m"}))
    assert not_checked(review)["Captive columns"] == {"A1@1", "B1@1"}
    passed = {
        name
        for _, check in review.verdicts
        if check.title.en.startswith("Shear strength: columns")
        for name, passes in zip(check.members, check.passes, strict=True)
        if passes
    }
    assert "C1@1" in passed
    assert not passed & {"A1@1", "B1@1"}


@pytest.mark.parametrize(
    ("code", "leg", "fails"), [("ACI 318-19", 31, True), ("ACI 318-19", 33, False), ("NSR-10", 27, True)]
)
def test_the_ratio_of_sides_of_a_t_takes_its_leg(code, leg, fails):
    beam = {"Name": "B1", "Shape": "rectangle", "b [cm]": 30, "h [cm]": 60, "Material": "C"}
    tee = beam | {"Name": "C1", "Shape": "T", "b [cm]": 80, "h [cm]": 80, "Web [cm]": leg, "Flange [cm]": leg}
    review = review_of(frame(design={"Concrete code": code}, Sections=table(beam, tee)))
    assert sides(review, "Ratio of column sides", "A1@1")[1] == pytest.approx(leg / 80)
    assert ("Ratio of column sides" in failing(review)) == fails


@pytest.mark.parametrize(("fy", "listed"), [(420, False), (520, True)])
def test_strong_bars_are_listed_under_nsr10(fy, listed):
    materials = [["Name", "fc [MPa]", "fy [MPa]", "Unit weight [kN/m3]"], ["C", 28, fy, 24]]
    review = review_of(frame(design={"Concrete code": "NSR-10"}, Materials=materials))
    assert ("Bars stronger than 420 MPa" in not_checked(review)) == listed
