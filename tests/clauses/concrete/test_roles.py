"""Strips of wall under beams, wall piers, and columns under discontinued walls."""

import pytest

from rotula.codes.concrete import roles
from rotula.codes.concrete.e060_2009 import E060_SI
from support.concrete_clauses import Member, at_least, at_most

pytestmark = pytest.mark.clauses
SI = Member(E060_SI, fc=25, fy=420)
PIER = SI(t=200, lw=1000, clear_height=2000, bw=200, d=800, Av=100, s=100, fyt=420, Vua=1e4, is_plain=True)
PIER_STRENGTH = 0.85 * (0.17 * 5 * 200 * 800 + 100 * 420 * 8)


def test_a_strip_under_a_beam():
    assert SI.asks(roles.strip_bending, Mu=at_most(9e7), phi_Mn=9e7)
    assert SI.asks(roles.strip_load, Pu=at_most(1e6), P_max=1e6)
    assert SI.asks(roles.strip_shear, Vu=at_most(0.85 * 0.17 * 5 * 1500 * 250), bw=1500, d=250)
    joint = 0.85 * 1.2 * 5 * 300 * (300 + 300)
    assert SI.asks(roles.strip_joint, tension=at_most(joint / 1.25), gamma=1.2, t=300, width=1500, bw=300)


def test_a_wall_that_is_a_frames_column():
    assert SI.asks(roles.frame_column, t=at_least(300), lw=1200)


def test_the_proportions_of_a_pier():
    assert PIER.applies(roles.pier_shear, lw=at_most(1200), clear_height=3000)
    assert PIER.applies(roles.pier_shear, clear_height=at_least(2000))
    assert PIER.holds(roles.SHORT_AS_COLUMNS.test, lw=at_most(500))
    assert PIER.asks(roles.pier_hoops, s=at_most(150))


def test_a_pier_takes_the_shear_of_its_hinges_up_to_three_earthquakes():
    def shaken(shear):
        return lambda factor: SI.traced("Vu", factor * shear)

    assert PIER.asks(roles.pier_shear, hinge_shear=at_most(PIER_STRENGTH), with_earthquake_times=shaken(1e6))
    for is_plain, hinges in ((True, 1e7), (False, 0)):
        limit = PIER.call(
            roles.pier_shear.formula, hinge_shear=hinges, is_plain=is_plain, with_earthquake_times=shaken(1e5)
        )
        assert limit.demand.value == pytest.approx(3e5)


def test_columns_under_a_discontinued_wall():
    limit = SI.call(
        roles.under_wall_strength.formula, interaction_with_earthquake_times=lambda n: SI.traced("ratio", n / 5)
    )
    assert limit.ratios == pytest.approx(0.5)
    assert SI.asks(roles.under_wall_hoops, widest_spacing=at_most(100), end_spacing=100)
    assert SI.applies(roles.under_wall_hoops, Pu=at_least(0.1 * 25 * 1e5), Ag=1e5, carries_wall=True)
