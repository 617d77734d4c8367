"""Coupling beams: E.060 21.9.9 and ACI 318-19 18.10.7."""

import pytest

from rotula.codes.concrete import coupling_beams as rules
from rotula.codes.concrete.aci318_19 import ACI318_19
from rotula.codes.concrete.e060_2009 import E060_KGF, E060_SI
from rotula.codes.concrete.e060_2009 import coupling_beams as peru
from support.concrete_clauses import Member, at_least, at_most

pytestmark = pytest.mark.clauses
SI = Member(E060_SI, fc=25, fy=420, bw=300, h=1000, ln=1500, Avd=2000, sin_alpha=0.4, has_diagonals=False)
KGF = Member(E060_KGF, fc=225, bw=30, h=100, has_diagonals=False)
ACI = Member(ACI318_19, **SI.facts)


def test_a_short_beam_with_a_high_shear_needs_diagonal_bars():
    assert SI.asks(rules.without_diagonals, Vu=at_most(0.33 * 5 * 300_000))
    assert KGF.asks(rules.without_diagonals, Vu=at_most(1.04 * 15 * 3000))
    assert SI.applies(rules.without_diagonals, ln=at_most(2000))
    assert not SI.covers(rules.without_diagonals, ln=2000)
    assert not SI.covers(rules.without_diagonals, has_diagonals=True)


def test_the_cap_on_shear():
    assert ACI.asks(rules.maximum_shear, Vu=at_most(0.75 * 0.83 * 5 * 300_000))
    assert ACI.asks(rules.maximum_shear, Vu=at_most(0.85 * 0.83 * 5 * 300_000), has_diagonals=True)
    assert KGF.asks(rules.maximum_shear, Vu=at_most(0.85 * 2.6 * 15 * 3000))


def test_diagonal_bars():
    assert SI.asks(rules.shear, Vu=at_most(0.85 * 2 * 2000 * 420 * 0.4))
    assert SI.asks(rules.flexure, Mu=at_most(0.9 * 2000 * 420 * 0.4 * 1500))
    assert SI.asks(rules.bars_in_a_group, bar_count=at_least(4))
    assert SI.asks(rules.embedded_length, bar_length=at_least(1.25 * 1.3 * 420 * 25 / (2.1 * 5)), db=25, fc_walls=25)
    assert ACI.asks(rules.embedded_length, bar_length=at_least(1.25 * 1.3 * 420 * 25 / (1.7 * 5)), db=25, fc_walls=25)
    assert SI.asks(rules.room_in_the_walls, room=at_least(900), bar_length=1000, cos_alpha=0.9)


def test_hoops_round_the_whole_beam():
    assert SI.asks(rules.confining_steel, Ash=at_least(200), Ash_required=200)
    assert SI.asks(rules.hoop_spacing, s=at_most(120), db_min=20)
    assert SI.asks(rules.hoop_spacing, s=at_most(150), db_min=28)
    assert SI.asks(rules.leg_spacing, hx=at_most(200))
    assert SI.asks(rules.held_bar_size, db_thinnest=at_least(12), dh=12)


def test_width_and_longitudinal_bars_in_peru():
    assert SI.asks(peru.minimum_width, bw=at_least(250), h=800)
    assert SI.asks(peru.minimum_width, bw=at_least(300), h=1200)
    assert SI.asks(peru.longitudinal_steel, As=at_least(750))
    assert SI.asks(peru.longitudinal_bar_size, db_thinnest=at_least(12.7))
    assert SI.asks(peru.side_bar_spacing, side_spacing=at_most(200))


def test_the_moment_where_diagonal_bars_cross():
    assert SI.asks(rules.midspan_flexure, Mu_midspan=at_most(0.9 * 400 * 420 * 0.8 * 1000), As_bottom=400, h=1000)
