"""E.060, torsion: 11.6."""

import pytest

from rotula.codes.concrete import torsion
from rotula.codes.concrete.e060_2009 import E060_KGF, E060_SI
from support.concrete_clauses import Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
SI = Member(E060_SI, fc=25, fy=420, bw=300, h=600, d=540, cover_to_hoop_axis=50, compatibility_torsion=False)
KGF = Member(E060_KGF, fc=225, fy=4200, bw=30, h=60, d=54, cover_to_hoop_axis=5, compatibility_torsion=False)
AOH, PH = 200 * 500, 2 * (200 + 500)
SHAPE = (300 * 600) ** 2 / 1800  # Acp²/Pcp, in mm³


def torque_for(leg_area_per_length):  # (11-21), at 45°
    return 0.85 * 2 * 0.85 * AOH * 420 * leg_area_per_length


@pytest.mark.parametrize(
    ("code", "threshold", "cracking"),
    [(SI, 0.083 * 5 * SHAPE, 0.33 * 5 * SHAPE), (KGF, 0.27 * 15 * SHAPE / 1000, 1.1 * 15 * SHAPE / 1000)],
)
def test_design_torque(code, threshold, cracking):  # 11.6.1 and 11.6.2.2
    def designed(torque, compatibility):
        return code.plain(code.call(torsion.SolidSection, torque=torque, compatibility_torsion=compatibility).Tu)

    assert code.applies(torsion.section_size, torque=at_least(0.85 * threshold))
    assert designed(0.8 * threshold, False) == 0
    assert designed(cracking / 2, True) == close(cracking / 2)
    assert designed(cracking, True) == close(0.85 * cracking)
    assert designed(cracking, False) == close(cracking)


@pytest.mark.parametrize(
    ("code", "stress", "web", "core"),
    [(SI, 0.66 * 5, 300 * 540, 1.7 * AOH**2 / PH), (KGF, 2.1 * 15, 30 * 54, 1.7 * AOH**2 / PH / 1000)],
)
def test_section_size(code, stress, web, core):  # (11-18), with shear and torsion as the legs of a 3-4-5 triangle
    limit = 0.85 * (0.9 + stress)
    assert code.asks(torsion.section_size, torque=at_most(0.8 * limit * core), Vu=0.6 * limit * web, Vc=0.9 * web)


@pytest.mark.parametrize(("steel_shear", "area"), [(-5e4, 0), (1e5, 1e5 * 100 / (420 * 540 * 2))])
def test_outer_leg(steel_shear, area):  # (11-21), and 11.6.3.4 on a yield strength past 420 MPa
    beam = SI(torque=torque_for(0.5), fy=500, s=100, legs=2, Vc=1e5, Vu=0.85 * (1e5 + steel_shear))
    assert beam.asks(torsion.outer_leg, Ah=at_least(0.5 * 100 + area))


@pytest.mark.parametrize(
    ("leg", "area"),
    [
        (0.5, 0.5 * PH),
        (0.2, 0.42 * 5 * 180_000 / 420 - 0.2 * PH),
        (0.11, 0.42 * 5 * 180_000 / 420 - 0.175 * 300 / 420 * PH),
    ],
)
def test_longitudinal_steel(leg, area):  # (11-22) and (11-24)
    section = SI.call(torsion.SolidSection, torque=torque_for(leg))
    assert SI.plain(section.bar_area) == close(area)
    assert SI.plain(section.moment) == close(0.9 * area / 2 * 420 * 540)


def test_longitudinal_steel_in_kgf():
    section = KGF.call(torsion.SolidSection, torque=65_000)
    assert KGF.plain(section.bar_area) == close(1.33 * 15 * 1800 / 4200 - 1.75 * 30 / 4200 * 140)


def test_a_small_torque_takes_nothing_from_flexure():
    assert SI.plain(SI.call(torsion.SolidSection, torque=1e6).moment) == 0


def test_minimum_hoops():  # (11-23)
    assert SI.asks(torsion.minimum_hoops, Av=at_least(0.35 * 600 * 300 / 420), bw=600, s=300, fyt=420)


def test_hoop_spacing():  # 11.6.6.1
    assert SI.asks(torsion.hoop_spacing, s=at_most(PH / 8), torque=3e7)
    assert SI.asks(torsion.hoop_spacing, s=at_most(300), torque=3e7, h=1300)
