"""E.060, joints: 21.6.2 and 21.7."""

import pytest

from rotula.codes.concrete import column_rules
from rotula.codes.concrete.e060_2009 import E060_KGF, E060_SI, joints
from support.concrete_clauses import Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
SI, KGF = Member(E060_SI, fc=25, fy=420), Member(E060_KGF, fc=225, fy=4200)


def test_strong_column():  # (21-1)
    assert SI.asks(joints.strong_column, sum_Mnc=at_least(1.2 * 3e8), sum_Mnb=3e8)


@pytest.mark.parametrize(
    ("along", "across", "si", "kgf"),
    [(True, True, 1.7, 5.3), (True, False, 1.2, 4.0), (False, True, 1.2, 4.0), (False, False, 1.0, 3.2)],
)
def test_joint_factor(along, across, si, kgf):  # 21.7.4.1
    found = [code.value(joints.joint_factor, confined_along=along, confined_across=across) for code in (SI, KGF)]
    assert found == close([si, kgf])


@pytest.mark.parametrize(("column", "width"), [(500, 500), (900, 300 + 400)])
def test_shear(column, width):  # 21.7.4
    joint = SI(gamma=1.2, hc=400, bc=column, bw=300, As2=1000, Vcol=100_000)
    steel = (0.85 * 1.2 * 5 * 400 * width + 100_000) / (1.25 * 420)
    assert joint.asks(joints.shear, As1=at_most(steel - 1000))


def test_shear_in_kgf():
    joint = KGF(gamma=4.0, hc=40, bc=50, bw=30, As2=0, Vcol=0)
    assert joint.asks(joints.shear, As1=at_most(0.85 * 4.0 * 15 * 40 * 50 / (1.25 * 4200)))


def test_bars_through_a_joint():  # 21.7.2.4
    assert SI.asks(joints.bars_through_joint, hc=at_least(20 * 25), db=25)


def test_a_column_much_stronger_than_its_floor_is_checked_within_it():  # 10.15
    assert SI.applies(column_rules.load_through_floor, fc_column=at_least(1.4 * 21), fc_floor=21)
