"""ACI 318-19, beams: chapter 9 and 18.6."""

import pytest

from rotula.codes.concrete.aci318_19 import ACI318_19, beams
from support.concrete_clauses import FRAME, GRAVITY, Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
ACI = Member(ACI318_19, fc=25, fy=420, bw=300, d=500)  # √f'c = 5


def test_strength():  # 9.5.1.1
    assert ACI.asks(beams.flexure, Mu=at_most(2e8), phi_Mn=2e8)
    assert ACI.asks(beams.axial_load_and_bending, interaction=at_most(1))
    assert ACI.asks(beams.redistribution, FR=at_most(0.15), FR_max=0.15)


@pytest.mark.parametrize(("fc", "fy", "ratio"), [(25, 420, 1.4 / 420), (49, 420, 0.25 * 7 / 420), (25, 690, 1.4 / 550)])
def test_minimum_steel(fc, fy, ratio):  # 9.6.1.2
    assert ACI.asks(beams.minimum_steel, As=at_least(ratio * 300 * 500), fc=fc, fy=fy)


def test_maximum_steel():  # 9.3.3.1 and 18.6.3.1
    assert ACI.asks(beams.maximum_steel, As_total=at_most(2000), As_max=2000)
    assert ACI.asks(beams.maximum_steel_ratio, As=at_most(0.025 * 300 * 500))
    assert ACI.asks(beams.maximum_steel_ratio, As=at_most(0.02 * 300 * 500), fy=421)


def test_axial_load():  # 18.6.4.7
    assert ACI.asks(beams.axial_load, Pu=at_most(0.1 * 25 * 180_000), Ag=180_000)


@pytest.mark.parametrize(
    ("db", "fc", "fy", "length"), [(25, 25, 420, 420 * 25 / (5.4 * 5)), (25, 49, 280, 8 * 25), (8, 25, 420, 150)]
)
def test_hooks(db, fc, fy, length):  # 18.8.5.1
    assert ACI.asks(beams.hooks, room=at_least(length), db=db, fc=fc, fy=fy)


def test_cut_offs():  # 9.7.3
    assert ACI.asks(beams.cut_offs, bar_length=at_least(1500), required_bar_length=1500)


@pytest.mark.parametrize(
    ("ductility", "analysis", "shear"), [(FRAME, 100, 175), (FRAME, 200, 200), (GRAVITY, 100, 100)]
)
def test_design_shear(ductility, analysis, shear):  # 18.6.5.1
    beam = ACI(Vg=50, V_pr=125, V_Mn=100, yields_in_drift=False, with_earthquake_times=None)
    assert beam.value(beams.design_shear, ductility=ductility, Vua=analysis) == close(shear)


def test_proportions():  # 18.6.2.1
    assert ACI.asks(beams.clear_span, ln=at_least(4 * 500))
    assert ACI.asks(beams.minimum_width, bw=at_least(250))
    assert ACI.asks(beams.maximum_width, bw=at_most(400 + 2 * 0.75 * 400), bc=400, hc=400)
    assert ACI.asks(beams.maximum_width, bw=at_most(300 + 2 * 300), bc=300, hc=600)


def test_longitudinal_bars():  # 18.6.3
    assert ACI.asks(beams.continuous_bars, bar_count=at_least(2))
    assert ACI.asks(beams.sagging_strength, Mn=at_least(12e7 / 2), Mn_opposite=12e7)
    assert ACI.asks(beams.strength_anywhere, Mn=at_least(12e7 / 4), Mn_greatest=12e7)


def test_hoop_layout():  # 18.6.4
    assert ACI.asks(beams.hoop_zone, lo=at_least(1200), hinge_zone=1200)
    assert ACI.asks(beams.distance_to_first_hoop, first_hoop=at_most(2 * 25.4))


@pytest.mark.parametrize(
    ("d", "db", "fy", "spacing"),
    [(400, 20, 420, 400 / 4), (700, 20, 420, 6 * 20), (700, 20, 421, 5 * 20), (700, 28, 420, 150)],
)
def test_hoop_spacing(d, db, fy, spacing):  # 18.6.4.4
    assert ACI.asks(beams.hoop_spacing, s=at_most(spacing), d=d, db_min=db, fy=fy)
