"""ACI 318-19, the ends of special walls: 18.10.2.4 and 18.10.6."""

from types import SimpleNamespace

import numpy as np
import pytest

from rotula.codes.concrete.aci318_19 import ACI318_19, wall_ends
from support.concrete_clauses import Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
ACI = Member(
    ACI318_19, fc=25, fy=420, t=200, lw=4000, hw=20_000, c=1000, c_at_base=1000, delta_u=200, edge_compression=0,
    base_compression=0, runs_base_to_roof=True, height_above_base=0, lever_at_base=10_000,
)  # fmt: skip
INCH, KIP, PSI = 25.4, 4448.2216, 0.00689476
CONFINED, UNCONFINED = (SimpleNamespace(needed=np.array([own]), by_depth=np.array([True])) for own in (True, False))


def needed(**facts):
    return ACI.call(wall_ends.boundary, **facts).needed.item()


@pytest.mark.parametrize(("drift", "depth"), [(0.01, 4000 / (600 * 0.015)), (0.002, 4000 / (600 * 0.0075))])
def test_need_by_displacement(drift, depth):  # 18.10.6.2
    assert [needed(c_at_base=share * depth, delta_u=drift * 20_000) for share in (0.999, 1.001)] == [False, True]


def test_height_of_the_boundary_and_its_method():  # 18.10.6.2 and 18.10.6.3
    assert [needed(height_above_base=height) for height in (3999, 4000)] == [True, False]
    assert [needed(hw=height) for height in (8000, 7999)] == [True, False]
    assert [needed(hw=7999, edge_compression=share * 25) for share in (0.199, 0.201)] == [False, True]


def test_steel_at_the_ends():  # 18.10.2.4
    rule = wall_ends.minimum_end_steel
    assert ACI.asks(rule, rho_end=at_least(0.5 * 5 / 420))
    assert ACI.applies(rule, hw=at_least(8000))
    assert ACI.applies(rule, height_above_base=at_most(4000))
    assert ACI.applies(rule, height_above_base=at_most(5000), lever_at_base=15_000)


def test_drift_capacity():  # 18.10.6.2 (b)
    wall, rule = ACI(b_compressed=300, Vu=0.5 * 0.66 * 5 * 800_000), wall_ends.drift_capacity
    assert wall.asks(rule, delta_u=at_most((4 - 4000 * 1000 / 300**2 / 50 - 0.5) / 100 / 1.5 * 20_000))
    assert wall.asks(rule, delta_u=at_most(0.015 / 1.5 * 20_000), b_compressed=150)
    found = [
        wall.call(rule.formula, delta_u=600, b_compressed=share * (0.025 * 4e6) ** 0.5) for share in (0.999, 1.001)
    ]
    assert [limit.passes for limit in found] == [False, True]


def test_widths():  # 18.10.6.4 (b) and (c)
    assert ACI.asks(wall_ends.width_for_stability, b_compressed=at_least(4000 / 16), hu=4000)
    assert ACI.asks(wall_ends.width_when_deeply_compressed, b_compressed=at_least(300))
    assert ACI.applies(wall_ends.width_when_deeply_compressed, c=at_least(1500), boundary=CONFINED)


@pytest.mark.parametrize(
    ("facts", "spacing"),
    [
        ({"b_min": 270}, 90), ({"db_min": 16}, 96), ({"db_min": 16, "fy": 422}, 80), ({"db_min": 16, "fy": 550}, 80),
        ({"db_min": 16, "fy": 553}, 64), ({"hx": 290}, 120), ({"hx": 400}, 100), ({}, 150),
    ],
)  # fmt: skip
def test_hoop_spacing(facts, spacing):  # 18.10.6.4 (e)
    assert ACI(b_min=600, db_min=32, hx=150).asks(wall_ends.hoop_spacing, s=at_most(spacing), **facts)


def test_legs_and_their_area():  # 18.10.6.4 (f) and (g), 25.7.2
    assert ACI.asks(wall_ends.leg_spacing, hx=at_most(200), b_min=300)
    assert ACI.asks(wall_ends.leg_spacing, hx=at_most(350), b_min=600)
    assert ACI.asks(wall_ends.alternate_bars_held, gaps=at_most(2))
    assert ACI.asks(wall_ends.hoop_size, dh=at_least(9.5), db_max=25)
    for share, factor in ((1.2, 0.09), (1.5, 0.15)):
        assert ACI.asks(
            wall_ends.confining_steel, Ash=at_least(factor * 100 * 400 * 25 / 420), s=100, core=400, core_share=share
        )


@pytest.mark.parametrize(
    ("height", "fy", "db", "spacing"),
    [
        (0, 420, 20, 120), (0, 550, 20, 100), (0, 690, 20, 80), (0, 420, 28, 150), (4000, 420, 20, 160),
        (4000, 420, 28, 200), (4000, 422, 20, 120), (4000, 550, 28, 150),
    ],
)  # fmt: skip
def test_ties_where_no_boundary_element_is_needed(height, fy, db, spacing):  # 18.10.6.5
    assert ACI.asks(wall_ends.tie_spacing, s=at_most(spacing), height_above_base=height, fy=fy, db_min=db)


def test_extent_of_those_ties():  # 18.10.6.5
    assert ACI.applies(wall_ends.tie_spacing, rho_boundary=at_least(2.8 / 420), boundary=UNCONFINED)
    assert not ACI.covers(wall_ends.tie_spacing, rho_boundary=0.02, boundary=CONFINED)
    assert ACI.asks(wall_ends.tie_leg_spacing, hx=at_most(350))
    assert ACI.asks(wall_ends.tied_length, lb=at_least(600), boundary=ACI.call(wall_ends.boundary))


def test_the_wall_of_the_design_handbook():
    """ACI MNL-17(21), structural wall Example 2, as it is quoted: 12 in of width fail, and 16 in pass."""
    sizes = {"lw": 336, "t": 12, "hw": 1104, "c": 67.9, "c_at_base": 67.9, "delta_u": 12}
    wall = ACI(**{name: INCH * size for name, size in sizes.items()}, fc=5000 * PSI, fy=60_000 * PSI, Vu=1107 * KIP)
    boundary = wall.call(wall_ends.boundary)
    assert boundary.needed.item()
    assert wall.plain(boundary.length) == pytest.approx(34.25 * INCH, rel=0.015)
    narrow, wide = (wall.call(wall_ends.drift_capacity.formula, b_compressed=b * INCH) for b in (12, 16))
    assert (narrow.passes, wall.plain(narrow.capacity)) == (False, close(0.015))
    assert (wall.plain(wide.demand), wall.plain(wide.capacity)) == pytest.approx((0.0163, 0.0173), rel=0.015)
    hoops = wall.call(wall_ends.confining_steel.formula, Ash=1, s=4 * INCH, core=13 * INCH, core_share=544 / 403)
    assert wall.plain(hoops.demand) == pytest.approx(0.00875 * 4 * 13 * INCH**2, rel=0.012)
