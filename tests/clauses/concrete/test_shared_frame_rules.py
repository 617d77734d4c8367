"""The provisions on beams and columns that E.060 and ACI 318-19 both adopt."""

import numpy as np
import pytest

from rotula.codes.concrete import beam_rules, column_rules, torsion
from rotula.codes.concrete.aci318_19 import ACI318_19
from rotula.codes.concrete.beams import is_deep
from rotula.codes.concrete.columns import strength_in_floor
from rotula.codes.concrete.e060_2009 import E060_KGF, E060_SI, beams
from rotula.core.trace.expression import given
from rotula.core.units import Quantity
from support.concrete_clauses import Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
ACI = Member(ACI318_19, fc=25, fy=420, bw=300, d=500, Av=150, s=100, fyt=420, Vc=0)
STRENGTH = 0.75 * 150 * 420 * 500 / 100


@pytest.mark.parametrize(
    ("rule", "areas", "place"),
    [
        (beam_rules.integrity_at_bottom, [1, 1, 1, 2, 8, 2], 3),
        (beam_rules.integrity_at_bottom, [1, 1, 1, 2, 8, 2], 5),
        (beam_rules.integrity_at_top, [6, 2, 12, 1, 1, 1], 1),
    ],
)
def test_integrity(rule, areas, place):  # ACI 9.7.7 and E.060 7.13.2
    steel = np.array([areas]) * 1e-4
    assert rule(As=given("A_s", steel, Quantity.AREA)).passes
    steel[0, place] *= 0.9999
    assert not rule(As=given("A_s", steel, Quantity.AREA)).passes
    assert ACI.asks(beam_rules.integrity_bar_count, bar_count=at_least(2))


def test_beams_that_bend_sideways():  # ACI 22.5.1.10
    assert ACI.asks(beam_rules.sideways_bending, biaxial_interaction=at_most(1))
    assert ACI.asks(beam_rules.sideways_shear, Vu_across=at_most(1e5), phi_Vn_across=1e5)
    assert ACI.asks(beam_rules.shear_in_both_planes, Vu=at_most(0.9 * STRENGTH), Vu_across=6e4, phi_Vn_across=1e5)


def test_deep_beams():  # ACI 9.9
    assert ACI.holds(is_deep, ln=at_most(4 * 600), h=600, is_cantilever=False)
    assert ACI.holds(is_deep, ln=at_most(2 * 600), h=600, is_cantilever=True)
    assert ACI.asks(beam_rules.deep_beam_section, Vu=at_most(0.75 * 0.83 * 5 * 300 * 500))
    assert Member(E060_KGF, fc=225, bw=30, d=50).asks(beam_rules.deep_beam_section, Vu=at_most(0.85 * 2.6 * 15 * 1500))


@pytest.mark.parametrize(("d", "area", "spacing"), [(500, 150, 100), (2000, 150, 200), (2000, 300, 300)])
def test_web_of_a_deep_beam(d, area, spacing):  # ACI 9.9.3.1 and 9.9.4.3
    assert ACI.asks(beam_rules.deep_beam_stirrups, s=at_most(spacing), d=d, Av=area)
    assert ACI.asks(beam_rules.deep_beam_side_bars, side_spacing=at_most(spacing), d=d, side_area=area)


@pytest.mark.parametrize(("s", "db"), [(300, 0.042 * 300), (100, 9.5)])
def test_size_of_torsion_bars(s, db):  # ACI 9.7.5.2 and E.060 11.6.6.2
    assert ACI.asks(torsion.bar_size, db_round=at_least(db), s=s)


@pytest.mark.parametrize(
    ("rule", "pair"), [(column_rules.biaxial_shear, (0.9, 0.6)), (column_rules.resultant_shear, (0.8, 0.6))]
)
def test_shear_along_both_sides(rule, pair):  # ACI 22.5.1.10 and 22.5.1.11
    column = ACI(Av=[[150, 75]])
    for scale, passes in ((0.9999, True), (1.0001, False)):
        pairs = scale * STRENGTH * np.array([[(0.99, 0), (pair[0], pair[1] / 2)]])
        assert column.call(rule.formula, shear_pairs=pairs).passes == passes


@pytest.mark.parametrize(
    ("column", "confined", "fc"), [(42, False, 20), (42, True, 0.75 * 42 + 7), (60, True, 0.75 * 50 + 7)]
)
def test_concrete_within_a_floor(column, confined, fc):  # ACI 15.5 and E.060 10.15
    assert strength_in_floor(fc_column=column, fc_floor=20, confined=confined) == close(fc)
    assert ACI.asks(column_rules.load_through_floor, interaction_in_floor=at_most(1))


def test_hoops_in_joints_and_span_hinges():  # E.060 21.7.3 and 21.5.3.1
    assert ACI.asks(column_rules.hoops_through_joint, Ash=at_least(300), Ash_required=300)
    assert Member(E060_SI).asks(beams.hoops_at_span_hinge, s=at_most(8 * 16), d=540, db_thinnest=16, dh=10)
