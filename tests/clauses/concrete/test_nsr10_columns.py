"""Colombia, NSR-10, Title C: where its columns differ from those of ACI 318-19."""

import pytest

from rotula.codes.concrete.aci318_19 import ACI318_19
from rotula.codes.concrete.editions import national_rules
from rotula.codes.concrete.nsr10_title_c import beside_other_codes
from support.concrete_clauses import Member, at_most

pytestmark = pytest.mark.clauses
NSR = Member(ACI318_19, fc=28, fy=420, Ag=250_000, Ast=5000)


def test_maximum_axial_load():  # C.10.3.6
    squash = 0.85 * 28 * 245_000 + 420 * 5000
    assert NSR.asks(beside_other_codes.maximum_axial_load, Pu_greatest=at_most(0.75 * 0.65 * squash))


def test_maximum_steel():  # C.10.9.1 and C.21.6.3.1
    assert NSR.asks(beside_other_codes.maximum_column_steel, Ast=at_most(0.04 * 250_000))
    assert national_rules("NSR-10").maximum_column_steel == 0.04
