"""E.060, beams: chapter 10, 21.4.4 and 21.5."""

import pytest

from rotula.codes.concrete.e060_2009 import E060_KGF, E060_SI, beams
from support.concrete_clauses import FRAME, GRAVITY, WALLS, Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
SI = Member(E060_SI, fc=25, fy=420, bw=300, d=500)  # √f'c = 5
KGF = Member(E060_KGF, fc=225, fy=4200, bw=30, d=50)  # √f'c = 15


def test_strength():  # 9.1.1
    assert SI.asks(beams.flexure, Mu=at_most(2e8), phi_Mn=2e8)
    assert SI.asks(beams.axial_load_and_bending, interaction=at_most(1))


def test_minimum_steel():  # (10-3), which has no floor of 1.4/fy
    assert SI.asks(beams.minimum_steel, As=at_least(0.22 * 5 * 300 * 500 / 420))
    assert KGF.asks(beams.minimum_steel, As=at_least(0.7 * 15 * 30 * 50 / 4200))


def test_strength_over_cracking():  # 10.5.1
    assert SI.asks(beams.strength_over_cracking, phi_Mn=at_least(1.2 * 5e7), Mcr=5e7)


def test_a_third_more_strength_waives_cracking_except_in_continuous_seismic_bars():  # 10.5.3
    beam = SI(Mu=3e7, Mn=5e7)
    assert beam.applies(beams.strength_over_cracking, phi_Mn=at_most(4e7), ductility=GRAVITY)
    assert beam.covers(beams.strength_over_cracking, phi_Mn=4.5e7, ductility=FRAME)


def test_maximum_steel():  # 10.3.4 and 21.5.2.1
    assert SI.asks(beams.maximum_steel, As_total=at_most(2000), As_max=2000)
    assert SI.asks(beams.maximum_steel_ratio, As=at_most(0.025 * 300 * 500))


def test_redistribution():  # 8.4
    assert SI.asks(beams.redistribution, FR=at_most(0.15), FR_max=0.15)


def test_axial_load():  # 21.4.2 and 21.5.1.1
    assert SI.asks(beams.axial_load, Pu=at_most(0.1 * 25 * 180_000), Ag=180_000)


@pytest.mark.parametrize(
    ("side", "tail", "factor"),
    [(65.1, 50, 0.7), (64.9, 50, 1), (65.1, 49.4, 1), (65.1, 49.6, 0.7)],  # 40 mm and a 3/8 in hoop count as 50
)
def test_hooks(side, tail, factor):  # 12.5
    length = factor * 0.24 * 420 * 25 / 5
    assert SI.asks(beams.hooks, room=at_least(length), db=25, side_cover=side, cover_to_bars=tail)


def test_cut_offs():  # 12.10.3
    assert SI.asks(beams.cut_offs, bar_length=at_least(1500), required_bar_length=1500)


@pytest.mark.parametrize(
    ("ductility", "analysis", "amplified", "shear"),
    [
        (FRAME, 100, 90, 50 + 125),
        (FRAME, 200, 90, 200),
        (WALLS, 100, 400, 50 + 100),
        (WALLS, 100, 120, 120),
        (WALLS, 160, 400, 160),
        (GRAVITY, 100, 400, 100),
    ],
)
def test_design_shear(ductility, analysis, amplified, shear):  # 21.4.3 and 21.5.4.1
    beam = SI(Vg=50, V_Mn=100, V_pr=125, with_earthquake_times={2.5: SI.traced("Vu", amplified)}.__getitem__)
    assert beam.value(beams.design_shear, ductility=ductility, Vua=analysis) == close(shear)


def test_proportions_in_frames():  # 21.5.1
    assert SI.asks(beams.clear_span, ln=at_least(4 * 600), h=600)
    assert SI.asks(beams.minimum_width, bw=at_least(250), h=600)
    assert SI.asks(beams.minimum_width, bw=at_least(0.25 * 1200), h=1200)
    assert KGF.asks(beams.minimum_width, bw=at_least(25), h=60)
    assert SI.asks(beams.maximum_width, bw=at_most(400 + 2 * 0.75 * 600), bc=400, h=600)


def test_longitudinal_bars_with_walls():  # 21.4.4.1 and 21.4.4.3
    assert SI.asks(beams.continuous_bars_with_walls, bar_count=at_least(2))
    assert SI.asks(beams.sagging_strength_with_walls, Mn=at_least(12e7 / 3), Mn_opposite=12e7)
    assert SI.asks(beams.strength_anywhere_with_walls, Mn=at_least(12e7 / 4), Mn_greatest=12e7)


def test_longitudinal_bars_in_frames():  # 21.5.2
    assert SI.asks(beams.continuous_bars, bar_count=at_least(2))
    assert SI.asks(beams.sagging_strength, Mn=at_least(12e7 / 2), Mn_opposite=12e7)
    assert SI.asks(beams.strength_anywhere, Mn=at_least(12e7 / 4), Mn_greatest=12e7)


def test_hoop_layout():  # 21.4.4.4 and 21.5.3
    assert SI.asks(beams.hoop_zone_with_walls, lo=at_least(1200), hinge_zone=1200)
    assert SI.asks(beams.hoop_zone, lo=at_least(1200), hinge_zone=1200)
    assert SI.asks(beams.first_hoop_with_walls, first_hoop=at_most(100))
    assert SI.asks(beams.distance_to_first_hoop, first_hoop=at_most(50))
    assert SI.asks(beams.leg_spacing, hx=at_most(300))


@pytest.mark.parametrize(
    ("d", "db", "dh", "with_walls", "in_frames"),
    [
        (400, 25, 10, 150, 400 / 4),
        (720, 25, 10, 720 / 4, 720 / 4),
        (720, 16, 10, 10 * 16, 8 * 16),
        (1000, 32, 8, 24 * 8, 24 * 8),
        (1400, 40, 14, 300, 300),
    ],
)
def test_hoop_spacing(d, db, dh, with_walls, in_frames):  # 21.4.4.4 and 21.5.3
    assert SI.asks(beams.hoop_spacing_with_walls, s=at_most(with_walls), d=d, db_min=db, dh=dh)
    assert SI.asks(beams.hoop_spacing, s=at_most(in_frames), d=d, db_min=db, dh=dh)


@pytest.mark.parametrize(("bar", "with_walls", "in_frames"), [(15.9, 8, 9.5), (25.4, 9.5, 9.5), (28, 12.7, 12.7)])
def test_hoop_size(bar, with_walls, in_frames):  # 21.4.4.4 and 21.5.3
    assert SI.asks(beams.hoop_size_with_walls, dh=at_least(with_walls), db_max=bar)
    assert SI.asks(beams.hoop_size, dh=at_least(in_frames), db_max=bar)


@pytest.mark.parametrize("ductility", [FRAME, WALLS, GRAVITY])
def test_each_class_of_detailing_has_its_own_articles(ductility):  # 21.2
    beam = SI(
        ductility=ductility, on_columns=True, first_hoop=50, by_capacity=False, hinges_in_span=True, couples_walls=False
    )
    for article, own in (("21.4.4", WALLS), ("21.5", FRAME)):
        rules = [p for p in E060_SI.catalogue.provisions if p.formula and p.article.startswith(article)]
        assert {beam.covers(rule, is_lapped=True, is_as_listed=True) for rule in rules} == {ductility == own}
