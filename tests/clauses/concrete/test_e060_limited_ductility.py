"""E.060, walls of limited ductility: 21.9.3.2 and 21.10."""

import pytest

from rotula.codes.concrete.aci318_19 import roles as aci
from rotula.codes.concrete.e060_2009 import E060_SI, general, walls
from rotula.codes.concrete.e060_2009 import limited_ductility as rules
from support.concrete_clauses import Member, at_least, at_most

pytestmark = pytest.mark.clauses
SI = Member(E060_SI, limited_ductility=True, t=100)


def test_thickness_and_materials():
    assert SI.asks(walls.thickness, t=at_least(100), hu=2400)
    assert SI.asks(walls.thickness, t=at_least(120), hu=3000)
    assert SI.asks(rules.minimum_concrete_strength, fc=at_least(17))
    assert not SI.covers(general.minimum_concrete_strength)
    assert SI.covers(general.minimum_concrete_strength, limited_ductility=False)
    assert SI.asks(rules.strength_of_mesh, fy=at_most(420))


def test_one_curtain():
    assert SI.asks(rules.curtains, curtains=at_least(1), t=199.9)
    assert SI.asks(rules.curtains, curtains=at_least(2), t=200)
    assert SI.asks(rules.curtains, curtains=at_least(2), limited_ductility=False)
    assert SI.asks(aci.curtains, curtains=at_least(2))
    assert [SI.covers(rules.curtains, curtains=count) for count in (1, 2)] == [True, False]
    assert SI.asks(rules.unconfined_end_steel, As=at_most(400), lb=400)


@pytest.mark.parametrize(
    ("storeys", "share", "limited", "passes"),
    [(3, 0, True, True), (4, 0.333, True, False), (6, 1 / 3, True, True), (2, 0.5, False, False)],
)
def test_where_welded_mesh_may_be(storeys, share, limited, passes):
    limit = SI.call(rules.place_of_mesh.formula, building_storeys=storeys, foot_share=share, limited_ductility=limited)
    assert limit.ratios.item() == (0 if passes else 2)
