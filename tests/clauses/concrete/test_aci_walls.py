"""ACI 318-19, special structural walls: 18.10."""

import pytest

from rotula.codes.concrete.aci318_19 import ACI318_19, walls
from support.concrete_clauses import Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
ACI = Member(ACI318_19, fc=25, fy=420, t=200, lw=4000, hw=10_000, rho_h=0.003)  # √f'c = 5


def test_flanges_and_extension_of_bars():  # 18.10.5.2 and 18.10.2.3
    assert walls.flange_overhang(30, 12) == close(3)
    assert [ACI.value(walls.extension, storey_below=h) for h in (3000, 4000)] == close([3000, 3600])


def test_thickness():  # 11.3.1.1
    assert ACI.asks(walls.thickness, t=at_least(100), hu=2000)
    assert ACI.asks(walls.thickness, t=at_least(5000 / 25), hu=5000)


def test_shear_out_of_plane():  # 11.5.5 and 22.5.5.1 (c)
    strength = 0.75 * 0.66 * 0.002 ** (1 / 3) * 5 * 4000 * 160
    assert ACI.asks(walls.shear_across, Vu_across=at_most(strength), bw=4000, d=160, As=0.002 * 4000 * 160)


@pytest.mark.parametrize(
    ("facts", "stress"),
    [
        ({}, 1 + 0.004 * 420), ({"fy": 550}, 1 + 0.004 * 420), ({"rho_v": 0.03}, 0.2 * 25),
        ({"rho_v": 0.03, "fc": 40}, 3.3 + 0.08 * 40), ({"rho_v": 0.03, "fc": 100}, 11),
    ],
)  # fmt: skip
def test_sliding(facts, stress):  # 22.9.4.2 and 22.9.4.4
    wall = ACI(N_least=800_000, rho_v=0.003, A_ends=800)
    assert wall.asks(walls.sliding, Vu=at_most(0.75 * stress * 800_000), **facts)


def test_net_tension_is_taken_off_the_clamping_force():  # 22.9.4.6
    assert ACI.asks(walls.sliding, Vu=at_most(0.75 * (2400 * 420 - 800_000)), N_least=-800_000, rho_v=0.003, A_ends=0)


@pytest.mark.parametrize(
    ("facts", "factor"),
    [
        ({"hw": 6000}, 1),
        ({"hw": 6010}, 1.5),
        ({"hw": 7990, "probable_ratio": 2}, 2),
        ({"hw": 8000}, 1.5 * (0.9 + 4 / 10)),
        ({"storeys": 6}, 1.5 * (0.9 + 6 / 10)),
        ({"storeys": 7}, 1.5 * (1.3 + 7 / 30)),
        ({"hw": 30_000}, 1.5 * (1.3 + 0.00028 * 30_000 / 30)),
        ({"storeys": 20}, 1.5 * 1.8),
        ({"probable_ratio": 2.5}, 3),
        ({"height_is_known": False}, 3),
        ({"V_other": 400}, 4),
    ],
)
def test_design_shear(facts, factor):  # 18.10.3.1
    wall = ACI(Vua=100, V_other=0, storeys=4, probable_ratio=1.2, height_is_known=True)
    assert wall.value(walls.design_shear, **facts) == close(factor * 100)


@pytest.mark.parametrize(
    ("facts", "stress"),
    [
        ({"hw": 4000}, 0.25 * 5 + 0.003 * 420),
        ({"hw": 7000}, 0.21 * 5 + 0.003 * 420),
        ({}, 0.17 * 5 + 0.003 * 420),
        ({"rho_h": 0.01}, 0.66 * 5),
    ],
)
def test_shear(facts, stress):  # 18.10.4, with the lower φ of 21.2.4.1 if the wall fails in shear before it yields
    nominal = stress * 200 * 4000
    assert ACI.asks(walls.shear, Vu=at_most(0.75 * nominal), V_pr=0.999 * nominal, **facts)
    assert ACI.asks(walls.shear, Vu=at_most(0.60 * nominal), V_pr=1.001 * nominal, **facts)


def test_web_steel():  # 18.10.2.1
    assert ACI.asks(walls.minimum_horizontal_steel, rho_h=at_least(0.0025))
    assert ACI.asks(walls.horizontal_spacing, s_h=at_most(450))
    assert ACI.asks(walls.vertical_spacing, s_v=at_most(450))


@pytest.mark.parametrize(
    ("hw", "horizontal", "vertical"), [(8010, 0.004, 0.0025), (8000, 0.004, 0.004), (8000, 0.002, 0.0025)]
)
def test_vertical_steel(hw, horizontal, vertical):  # 18.10.4.3
    assert ACI.asks(walls.minimum_vertical_steel, rho_v=at_least(vertical), hw=hw, rho_h=horizontal)
