"""Colombia, NSR-10, Title C: where it differs from ACI 318-19."""

import numpy as np
import pytest

from rotula.codes.concrete.nsr10_title_c import NSR10_DES, NSR10_DMO, moderate, special, walls
from rotula.codes.concrete.nsr10_title_c.catalogue import DES as CATALOGUE
from rotula.core.trace.expression import Clause
from support.concrete_clauses import FRAME, GRAVITY, Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
DES, DMO = (Member(code, fc=25, fy=420) for code in (NSR10_DES, NSR10_DMO))
COLUMN = {"Ag": 250_000, "Ast": 5000, "phi_c": 0.65, "spiral": False}


def six(value):
    return [[value] * 6]


def test_articles_are_those_of_title_c_where_it_has_the_rule():
    assert NSR10_DES.clause("combinations") == Clause("NSR-10", "B.2.4.2, C.9.2.1")
    assert NSR10_DES.edition.clause("18.10.3.1") == Clause("ACI 318-19", "18.10.3.1")
    assert CATALOGUE.citation(special.leg_spacing) == Clause("NSR-10", "C.21.6.4.2")


def test_bars_stop_at_550_mpa():  # C.9.4
    assert DES.plain(NSR10_DES.materials.strongest_bars) == close(550)


@pytest.mark.parametrize(("spiral", "share"), [(False, 0.75), (True, 0.80)])
def test_greatest_axial_load(spiral, share):  # C.10.3.6
    found = DES(**COLUMN).value(NSR10_DES.flexure.axial_cap, spiral=spiral)
    assert found == close(share * 0.65 * (0.85 * 25 * 245_000 + 420 * 5000))


def test_tension_controls_from_a_strain_of_0_005():  # C.9.3.2.2, C.10.3.4
    mild = DES(**COLUMN, fy=280, Pn=0, Pb=0)
    found = [mild.value(NSR10_DES.flexure.phi, strain=strain) for strain in (0.0014, 0.0032, 0.0049, 0.005)]
    assert found == close([0.65, 0.775, 0.65 + 0.25 * 35 / 36, 0.9])
    assert mild.value(NSR10_DES.flexure.minimum_tension_strain) == 0.005
    assert NSR10_DES.flexure.phi_corner_strains(0.0014) == [0.0014, 0.005]


def test_concrete_shear_has_no_size_effect():  # C.11.2, C.11.4.6.1
    web, plain = DES(bw=400, d=1000, stirrups=None), 0.17 * 5 * 400_000
    assert web.value(NSR10_DES.shear.concrete) == close(plain)
    found = [web.value(NSR10_DES.shear.concrete, Ag=500_000, Nu=load) for load in (3.5e6, -1e6, -2e6)]
    assert found == close([1.5 * plain, 0.42 * plain, 0])
    assert web.value(NSR10_DES.shear.stirrups_needed_above, Vc=1000) == close(375)


@pytest.mark.parametrize(("side", "ratio"), [(300, 0.35), (301, 0.25), (500, 0.25), (501, 0.20)])
def test_ratio_of_column_sides(side, ratio):  # C.21.6.1.2
    assert DES.asks(special.side_ratio, b_min=side, long_side=at_most(side / ratio))


def test_column_steel():  # C.21.6.3.1
    assert DES.asks(special.maximum_column_steel, Ag=250_000, Ast=at_most(10_000))
    assert NSR10_DMO.maximum_column_steel == 0.04


def test_confinement_of_des_columns_has_no_term_for_axial_load():  # C.21.6.4
    assert DES.asks(special.bars_held, gaps=at_most(2))
    assert DES.asks(special.leg_spacing, hx=at_most(350))
    assert DES.asks(special.circular_hoops, Ag=110, Ach=100, rho_s=at_least(0.12 * 25 / 420))
    found = [DES.value(special.confining_area, s=100, core=420, Ag=gross, Ach=100, Pu=1e9) for gross in (110, 150)]
    assert found == close([0.09 * 2500, 0.15 * 2500])


def test_joints_and_walls():  # C.21.7.4.1, C.21.9.3
    faces = ((True, True), (False, True), (False, False))
    assert [DES.value(NSR10_DES.joint_factor, confined_along=a, confined_across=b) for a, b in faces] == [1.7, 1.2, 1]
    assert [DES.value(walls.design_shear, Vua=500, V_other=other) for other in (0, 600)] == [500, 600]


@pytest.mark.parametrize(("earthquake", "beam", "column"), [(100, 200, 300), (1000, 700, 600), (10, 50, 50)])
def test_design_shear_of_dmo(earthquake, beam, column):  # C.21.3.3
    member = DMO(
        Vua=50, Vg=100, V_Mn=600, with_earthquake_times=lambda factor: DMO.traced("Vu", factor * earthquake),
        hinge_shear=lambda probable, clause: DMO.traced("Vu", 750 if probable else 600),
    )  # fmt: skip
    assert [member.value(moderate.beam_design_shear, ductility=kind) for kind in (FRAME, GRAVITY)] == [beam, 50]
    assert member.value(moderate.column_design_shear) == column
    enveloped = member(Vg=None, with_earthquake_times=lambda factor: None, ductility=FRAME)
    assert enveloped.value(moderate.beam_design_shear) == enveloped.value(moderate.column_design_shear) == 600


def test_dmo_beams():  # C.21.3.4
    assert DMO.asks(moderate.minimum_width, bw=at_least(200))
    assert DMO.asks(moderate.beam_eccentricity, face_width=DMO.traced("b_min", 400), eccentricity=at_most(100))
    assert [DMO.call(moderate.continuous_bar_size.formula, db_min=six(db)).passes for db in (12, 11.99)] == [1, 0]
    sagging = [DMO.call(moderate.sagging_strength.formula, Mn=six(Mn), Mn_opposite=300) for Mn in (100, 99.99)]
    assert [limit.passes for limit in sagging] == [True, False]
    assert DMO.asks(moderate.strength_anywhere, Mn_greatest=500, Mn=at_least(100))


@pytest.mark.parametrize(
    ("d", "db", "dh", "widest"), [(400, 25, 10, 100), (900, 16, 10, 128), (2000, 36, 10, 240), (2000, 43, 16, 300)]
)
def test_hoops_of_dmo_beams(d, db, dh, widest):  # C.21.3.4.6
    assert DMO.asks(moderate.beam_hoop_spacing, d=d, db_min=db, dh=dh, s=at_most(widest))


@pytest.mark.parametrize(
    ("side", "db", "dh", "widest"), [(600, 16, 10, 128), (600, 25, 8, 128), (300, 25, 10, 100), (600, 25, 10, 150)]
)
def test_hoops_of_dmo_columns(side, db, dh, widest):  # C.21.3.5.6
    assert DMO.asks(moderate.spacing_at_ends, b_min=side, db_min=db, dh=dh, s=at_most(widest))


def test_dmo_columns():  # C.21.3.5
    assert DMO.asks(moderate.minimum_side, b_min=at_least(250))
    assert DMO.asks(moderate.distance_to_first_hoop, end_spacing=90, first_hoop=at_most(45))
    assert DMO.asks(moderate.spacing_in_middle, s_ends=90, s=at_most(180))
    for gross, share in ((110, 0.08), (140, 0.18)):
        assert DMO.asks(moderate.circular_hoops, Ag=gross, Ach=100, rho_s=at_least(share * 25 / 420))
    found = [DMO.value(moderate.confining_area, s=100, core=420, Ag=gross, Ach=100) for gross in (110, 150)]
    assert found == close([0.06 * 2500, 0.10 * 2500])
    zones = [DMO.value(moderate.end_zone, long_side=h, ln=ln) for h, ln in ((400, 2400), (700, 2400), (400, 3600))]
    assert zones == close([500, 700, 600])


@pytest.mark.parametrize(
    ("db", "side", "tail", "length"),
    [(20, 65, 49.5, 0.7 * 403.2), (20, 64.9, 50, 403.2), (20, 65, 49.4, 403.2), (43, 65, 50, 866.88), (8, 65, 50, 150)],
)
def test_hooks(db, side, tail, length):  # C.12.5
    assert DES.asks(special.other_hooks, db=db, side_cover=side, cover_to_bars=tail, room=at_least(length))


def test_hooks_within_ties():  # C.12.5.1, C.12.5.3
    lengths = [DES.call(NSR10_DES.bar_anchorage, db=25, fc=fc).hooked(True, True) for fc in (25, 64)]
    assert [DES.plain(length) for length in lengths] == close([0.56 * 504, 200])


def test_effective_inertia():  # C.9.5.2.3
    found = NSR10_DES.effective_inertia(gross=8.0, cracked=4.0, over_cracking=np.array([0.9, 1, 2]))
    assert found.tolist() == close([8, 8, 4.5])


def test_a_dmo_column_under_a_wall_is_confined_as_des():  # A.3.6.12
    assert DMO.asks(moderate.confining_steel_under_wall, s=100, core=420, Ag=110, Ach=100, Ash=at_least(225))


def _needs_boundary(code, **facts):
    wall = {
        "c": 1000, "c_at_base": 0, "lw": 4200, "hw": 20_000, "delta_u": 0, "edge_compression": 0, "base_compression": 0,
        "runs_base_to_roof": True, "height_above_base": 0, "lever_at_base": 0,
    }  # fmt: skip
    return code.call(code.code.wall_boundary, **wall | facts).needed.item()


@pytest.mark.parametrize(("code", "depth", "starts", "stops"), [(DES, 1000, 0.2, 0.15), (DMO, 2000, 0.3, 0.22)])
def test_need_of_boundary_elements(code, depth, starts, stops):  # C.21.9.6.2, C.21.9.6.3, C.21.4.4
    around = (0.999, 1.001)
    assert [_needs_boundary(code, c_at_base=k * depth) for k in around] == [False, True]
    assert [_needs_boundary(code, c_at_base=k * 700, delta_u=200) for k in around] == [False, True]
    for stress, base in ((starts, 0), (stops, 1.001 * starts)):
        found = [
            _needs_boundary(code, hw=6000, edge_compression=k * stress * 25, base_compression=base) for k in around
        ]
        assert found == [False, True]


def test_walls():  # C.21.9.2.4, C.21.9.5.2, C.21.9.6.4, C.21.9.6.5
    assert (DES.value(walls.extension, lw=6000), walls.flange_overhang(20, 4)) == close((4800, 5))
    assert DES.asks(walls.leg_spacing, hx=at_most(350))
    assert DES.asks(walls.tie_spacing, s=at_most(200))
    assert DES.asks(walls.confining_steel, s=100, core=420, Ash=at_least(225))
    assert DMO.asks(moderate.wall_confining_steel, s=100, core=420, Ash=at_least(150))


@pytest.mark.parametrize(
    ("width", "db", "dh", "widest"),
    [(400, 16, 10, 128), (400, 25, 8, 128), (200, 25, 10, 100), (120, 25, 10, 75), (400, 25, 10, 150)],
)
def test_hoops_of_dmo_walls(width, db, dh, widest):  # C.21.4.4.3
    assert DMO.asks(moderate.wall_hoop_spacing, b_min=width, db_min=db, dh=dh, s=at_most(widest))
