"""E.060, structural walls: 11.10 and 21.9."""

from types import SimpleNamespace

import pytest

from rotula.codes.concrete import walls as shared
from rotula.codes.concrete.e060_2009 import E060_KGF, E060_SI, walls
from support.concrete_clauses import Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
SI = Member(E060_SI, fc=25, fy=420, t=200, lw=4000, hw=20_000, Ag=800_000, Nu=0, rho_h=0.003)  # √f'c = 5
KGF = Member(E060_KGF, fc=225, fy=4200, t=20, lw=400, hw=2000, Ag=8000, Nu=0, rho_h=0.003)  # √f'c = 15
LIGHT_SHEAR = 0.085 * 5 * 800_000
ENDS = SI(
    c=1000, c_at_base=1000, delta_u=200, edge_compression=0, base_compression=0, runs_base_to_roof=True,
    height_above_base=0, lever_at_base=10_000,
)  # fmt: skip


def needs_boundary(**facts):
    return ENDS.call(walls.boundary, **facts).needed.item()


def test_strength_and_slenderness():  # 10.3.6, 10.11.5 and 10.12.3
    assert SI.asks(walls.maximum_slenderness, slenderness=at_most(100))
    assert SI.asks(walls.stability, Pu_by_combination=at_most(3e6), P_max=3e6)


def test_thickness():  # 21.9.3
    assert SI.asks(walls.thickness, t=at_least(150), hu=3000, limited_ductility=False)
    assert SI.asks(walls.thickness, t=at_least(5000 / 25), hu=5000, limited_ductility=False)


def test_strength_over_cracking():  # 21.9.6.5
    cracking = (0.62 * 5 + 2) * 200 * 4000**2 / 6
    assert SI.asks(
        walls.strength_over_cracking,
        phi_Mn=at_least(cracking),
        Pu_range=2 * 800_000,
        A_effective=800_000,
        Ig=200 * 4000**3 / 12,
        yt=2000,
    )
    assert SI.applies(walls.strength_over_cracking, edge_tension=at_least(0.63 * 5))
    assert KGF.applies(walls.strength_over_cracking, edge_tension=at_least(2.0 * 15))


@pytest.mark.parametrize(
    ("facts", "shear"),
    [
        ({}, 300),
        ({"moment_ratio": 8}, 600),
        ({"moment_ratio": 0.5, "V_other": 0}, 100),
        ({"V_other": 350}, 350),
        ({"height_above_base": 3999}, 300),
        ({"height_above_base": 4000}, 110),
        ({"height_above_base": 4999, "lever_at_base": 20_000}, 300),
        ({"height_above_base": 5000, "lever_at_base": 20_000}, 110),
        ({"height_above_base": 5000, "storeys_above_base": 1}, 300),
        ({"height_above_base": 5000, "wall_shear_throughout": True}, 300),
    ],
)
def test_design_shear(facts, shear):  # (21-5), over the greatest of lm, Mu/(4·Vu) and two storeys
    wall = ENDS(Vua=100, V_other=110, moment_ratio=3, R=6, storeys_above_base=2, wall_shear_throughout=False)
    assert wall.value(walls.design_shear, **facts) == close(shear)


@pytest.mark.parametrize(
    ("code", "facts", "stress"),
    [
        (SI, {"hw": 1.5 * 4000}, 0.25 * 5 + 0.003 * 420),
        (SI, {"hw": 1.51 * 4000}, 0.2484 * 5 + 0.003 * 420),
        (SI, {"hw": 1.75 * 4000}, 0.21 * 5 + 0.003 * 420),
        (SI, {"hw": 2.01 * 4000, "fy": 500}, 0.17 * 5 + 0.003 * 420),
        (SI, {"Nu": 800_000}, 0.17 * 5 + 0.003 * 420),
        (SI, {"Nu": -800_000}, 0.17 * 5 * (1 - 0.29) + 0.003 * 420),
        (SI, {"rho_h": 0.01}, 0.83 * 5),
        (KGF, {"hw": 400}, 0.80 * 15 + 0.003 * 4200),
        (KGF, {}, 0.53 * 15 + 0.003 * 4200),
        (KGF, {"rho_h": 0.01}, 2.6 * 15),
    ],
)
def test_shear(code, facts, stress):  # 11.10.4 to 11.10.6, (11-30) and (11-31)
    assert code.asks(walls.shear, Vu=at_most(0.85 * stress * code.facts["Ag"]), **facts)


def test_shear_out_of_plane():  # 11.10.1
    assert SI.asks(walls.shear_across, Vu_across=at_most(0.85 * 0.17 * 5 * 4000 * 160), bw=4000, d=160)


@pytest.mark.parametrize("fy", [420, 500])
def test_sliding(fy):  # (21-7), with μ = 1 and fy up to 420 MPa
    strength = 0.85 * (5e5 + 0.003 * 800_000 * 420)
    assert SI.asks(walls.sliding, Vu=at_most(strength), N_lightest=5e5, N_least=1, A_ends=0, rho_v=0.003, fy=fy)


@pytest.mark.parametrize(("ends", "clamping"), [(500, 2900 * 420 - 8e5), (9000, 2400 * 420 + 5e5)])
def test_sliding_in_net_tension(ends, clamping):  # the bars take the tension first, and (21-7) still bounds it
    assert SI.asks(walls.sliding, Vu=at_most(0.85 * clamping), N_lightest=5e5, N_least=-8e5, A_ends=ends, rho_v=0.003)


@pytest.mark.parametrize(("code", "light"), [(SI, LIGHT_SHEAR), (KGF, 0.27 * 15 * 8000)])
def test_horizontal_steel(code, light):  # 11.10.7 and 11.10.10.2
    assert code.asks(walls.minimum_horizontal_steel, rho_h=at_least(0.0020), Vu=0.999 * light)
    assert code.asks(walls.minimum_horizontal_steel, rho_h=at_least(0.0025), Vu=1.001 * light)


@pytest.mark.parametrize(
    ("slenderness", "shear", "horizontal", "vertical"),
    [
        (3, 0.999, 0.005, 0.0015),
        (3, 1.001, 0.005, 0.0025),
        (2.01, 1.001, 0.005, 0.0025 + 0.5 * (2.5 - 2.01) * (0.005 - 0.0025)),
        (2, 1.001, 0.005, 0.005),
        (2, 1.001, 0.002, 0.0025),
        (2, 0.999, 0.002, 0.002),
        (2, 0.999, 0.001, 0.0015),
    ],
)
def test_vertical_steel(slenderness, shear, horizontal, vertical):  # 11.10.7, (11-32) and 21.9.5.2
    wall = SI(hw=slenderness * 4000, Vu=shear * LIGHT_SHEAR, rho_h=horizontal, height_is_known=True)
    assert wall.asks(walls.minimum_vertical_steel, rho_v=at_least(vertical))


def test_a_wall_of_unknown_height_passes_only_with_the_steel_of_a_squat_one():  # 21.9.5.2
    (doubt,) = walls.minimum_vertical_steel.doubted
    assert SI.holds(doubt.test, rho_v=at_most(0.003), height_is_known=False)
    assert not SI.call(doubt.test, rho_v=0.0025, height_is_known=True)


@pytest.mark.parametrize(("t", "spacing"), [(120, 3 * 120), (200, 400)])
def test_web_spacing(t, spacing):  # 11.10.10
    assert SI.asks(walls.horizontal_spacing, s_h=at_most(spacing), t=t)
    assert SI.asks(walls.vertical_spacing, s_v=at_most(spacing), t=t)


@pytest.mark.parametrize(("drift", "depth"), [(0.01, 4000 / (600 * 0.01)), (0.002, 4000 / (600 * 0.005))])
def test_boundary_by_the_neutral_axis(drift, depth):  # (21-6)
    found = [needs_boundary(c_at_base=share * depth, delta_u=drift * 20_000) for share in (0.999, 1.001)]
    assert found == [False, True]


def test_height_of_the_boundary():  # 21.9.7.4
    assert [needs_boundary(height_above_base=height) for height in (3999, 4000)] == [True, False]


@pytest.mark.parametrize(
    ("here", "at_base", "needed"),
    [(0.201, 0.1, True), (0.199, 0.199, False), (0.151, 0.201, True), (0.149, 0.201, False)],
)
def test_boundary_by_stress(here, at_base, needed):  # 21.9.7.5
    assert needs_boundary(runs_base_to_roof=False, edge_compression=here * 25, base_compression=at_base) == needed


@pytest.mark.parametrize(("c", "length"), [(1200, 1200 - 0.1 * 4000), (700, 700 / 2)])
def test_length_of_the_boundary(c, length):  # 21.9.7.6
    assert SI.asks(shared.boundary_length, lb=at_least(length), boundary=ENDS.call(walls.boundary, c=c))


@pytest.mark.parametrize(
    ("t", "db", "dh", "confined", "tied"),
    [(300, 12, 8, 10 * 12, 16 * 12), (300, 28, 5, 250, 48 * 5), (200, 28, 10, 200, 200), (300, 28, 10, 250, 250)],
)
def test_hoop_spacing_at_the_ends(t, db, dh, confined, tied):  # 21.9.7.6 and 21.9.7.7
    wall = SI(b_min=t, db_min=db, dh=dh)
    assert wall.asks(walls.end_hoop_spacing, s=at_most(confined), boundary=SimpleNamespace(needed=True))
    assert wall.asks(walls.end_hoop_spacing, s=at_most(tied), boundary=SimpleNamespace(needed=False))


def test_hoops_at_the_ends():  # 21.9.7.6, 21.9.7.7 and 7.10.5
    assert SI.asks(walls.end_hoop_size, dh=at_least(9.5), db_max=19.1)
    assert SI.asks(walls.end_leg_spacing, hx=at_most(350))
    assert SI.asks(walls.alternate_end_bars_held, gaps=at_most(2))
    assert SI.asks(walls.distance_to_a_held_end_bar, clear_gap=at_most(150))


def test_flanges_and_extension_of_bars():  # 21.9.6.3 and 21.9.4.5
    assert walls.flange_overhang(30, 12) == close(3)
    assert SI.value(walls.extension) == close(0.8 * 4000)


def test_short_walls_are_listed():
    assert SI.applies(SI.listed("21.4.5, 21.6"), is_plain=True, lw=at_most(4 * 200))
