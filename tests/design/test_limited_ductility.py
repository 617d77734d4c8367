"""A house of thin walls, with one curtain of bars, under E.030 and E.060."""

import pytest

from support.design import checks_of, failing, sides, table
from support.workbooks import PERU, RANGE, building, json_of, report_of, settings

pytestmark = pytest.mark.slow
MESH = {
    "Member": "A2-B2", "Bars": '3ø3/8"', "Boundary length [cm]": 30, "Hoop": "ø7", "End spacing [cm]": 15,
    "Vertical": "ø7",
    "Vertical spacing [cm]": 15, "Horizontal": "ø7", "Horizontal spacing [cm]": 15, "Curtains": 1, "Welded mesh": "yes",
}  # fmt: skip


def house(storeys=2, system="limited-ductility walls", bars=None, thickness=12, dead=3):
    """Walls on every line of a plan of 6 x 6 m."""
    ends = [(f"A{j}", f"C{j}") for j in "13"] + [("A2", "B2")] + [(f"{a}1", f"{a}3") for a in "AC"]
    cells = building(
        storeys, (0, 3, 6), (0, 3, 6), {**PERU, "System": system}, Columns=None, Beams=None,
        Walls=[[*RANGE, "Thickness [cm]", "Material"], *([*pair, 1, storeys, thickness, "C"] for pair in ends)],
        Materials=[["Name", "fc [MPa]", "fy [MPa]", "Unit weight [kN/m3]"], ["C", 17.5, 420, 24]],
        Slabs=[[*RANGE, "Dead [kN/m2]", "Live [kN/m2]"], ["A1", "C3", 1, storeys, dead, 2]],
        Design=settings({"Design mode": "design", "Concrete code": "E.060 SI"}), Reinforcement=bars and table(bars),
    )  # fmt: skip
    report = report_of(cells, ["design"])
    return report.run.design.designs.adopted.review, json_of(report)


def test_design_gives_thin_walls_one_curtain_that_passes():
    review, results = house()
    assert results["summary"]["failed"] == 0, failing(review)
    assert len(review.walls) == 10
    assert {bars.curtains for bars in review.walls.bars} == {1}
    assert all(bar.v == pytest.approx(0.06) for section in review.walls.sections for bar in section.bars)
    assert not checks_of(review, "Hoop spacing at wall ends")
    densities = [check["capacity"] for check in results["checks"] if check["check"].startswith("Density")]
    assert densities == pytest.approx([27 * 0.12 / 36] * 2)


def test_mesh_fails_in_the_lower_third_of_four_storeys():
    review, _ = house(4, bars=MESH)
    (check,) = checks_of(review, "Storeys with welded mesh")
    assert dict(zip(check.members, check.passes.tolist(), strict=True)) == {f"A2-B2@{n}": n > 2 for n in (1, 2, 3, 4)}
    assert sides(review, "Minimum horizontal wall steel", "A2-B2@4")[1] == pytest.approx(38.48 / (120 * 150), rel=1e-3)


def test_the_same_walls_fail_as_ductile_ones():
    review, _ = house(system="walls", bars=MESH)
    assert {
        "Wall thickness",
        "Curtains of wall bars",
        "Storeys with welded mesh",
        "Minimum concrete strength",
    } <= failing(review)


def test_one_curtain_fails_where_the_ends_need_confinement():
    review, _ = house(5, dead=60)
    assert "Length of boundary elements" in failing(review)
