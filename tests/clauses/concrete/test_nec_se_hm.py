"""Ecuador, NEC-SE-HM: where it differs from ACI 318-19."""

import pytest

from rotula.codes.concrete import nec_se_hm
from support.concrete_clauses import Member, at_least, at_most

pytestmark = pytest.mark.clauses
NEC = Member(nec_se_hm.NEC15_CONCRETE, fc=21, fy=420)


def test_sizes_of_bars_and_hoops():
    assert NEC.asks(nec_se_hm.thickest_bars, db_max=at_most(36))
    assert NEC.asks(nec_se_hm.thinnest_bars, db_min=at_least(8))
    assert NEC.asks(nec_se_hm.hoop_size, dh=at_least(10))


def test_beam_steel_stops_at_half_the_balanced_ratio():
    assert NEC.asks(nec_se_hm.maximum_beam_steel, bw=300, d=500, As=at_most(0.010625 * 150_000))


def test_columns():
    assert NEC.asks(nec_se_hm.maximum_column_steel, Ag=250_000, Ast=at_most(7500))
    assert NEC.asks(nec_se_hm.column_hoop_spacing, s=at_most(100))


def test_web_bars_of_walls():
    assert NEC.asks(nec_se_hm.horizontal_spacing, s_h=at_most(250))
    assert NEC.asks(nec_se_hm.vertical_spacing, s_v=at_most(250))


def test_modulus_for_deflections():  # 3.3.3
    assert NEC.value(nec_se_hm.service_modulus, fc=25, Ea=NEC.traced("Ec", 27_000)) == pytest.approx(1150 * 3 * 5)
