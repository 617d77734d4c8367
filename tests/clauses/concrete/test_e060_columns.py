"""E.060, columns: chapters 7 and 10, 21.4.5 and 21.6."""

import pytest

from rotula.codes.concrete.e060_2009 import E060_SI, columns
from support.concrete_clauses import FRAME, WALLS, Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
SI = Member(E060_SI, fc=25, fy=420)


def test_strength_and_slenderness():  # 10.3.6, 10.11.5 and 10.12.3
    assert SI.asks(columns.axial_load_and_bending, interaction=at_most(1))
    assert SI.asks(columns.maximum_slenderness, slenderness=at_most(100))
    assert SI.asks(columns.stability, Pu_by_combination=at_most(3e6), P_max=3e6)


def test_steel_ratio():  # 10.9.1
    assert SI.asks(columns.minimum_steel, Ast=at_least(0.01 * 250_000), Ag=250_000)
    assert SI.asks(columns.maximum_steel, Ast=at_most(0.06 * 250_000), Ag=250_000)


def test_laps():  # 12.14.2.1, 12.17 and 21.6.3.2
    assert SI.asks(columns.size_of_lapped_bars, db_max=at_most(36))  # 1 3/8 in, as the nearest metric bar
    assert SI.asks(columns.laps_with_walls, lap=at_most(2400), ln=2400)
    assert SI.asks(columns.laps, lap=at_most(2400 / 2), ln=2400)


@pytest.mark.parametrize(("bar", "hoop"), [(16, 8), (16.2, 9.5), (25.4, 9.5), (25.6, 12.7)])
def test_hoop_size(bar, hoop):  # 7.10.5.1, where 5/8 in stands for 16 mm too
    assert SI.asks(columns.hoop_size, dh=at_least(hoop), db_max=bar)


def test_bars_that_hoops_hold():  # 7.10.5.3 and 21.6.4.3
    assert SI.asks(columns.alternate_bars_held, gaps=at_most(2))
    assert SI.asks(columns.distance_to_a_held_bar, clear_gap=at_most(150))
    assert SI.applies(columns.distance_to_a_held_bar, gaps=at_least(1), is_round=False)
    assert SI.asks(columns.leg_spacing, hx=at_most(350))


def test_proportions():  # 21.6.1
    assert SI.asks(columns.minimum_side, b_min=at_least(250))
    assert SI.asks(columns.side_ratio, short_side=at_least(0.25 * 1200), long_side=1200)
    assert SI.applies(SI.listed("21.9"), short_side=600, b_min=at_most(0.25 * 1200), long_side=1200)


@pytest.mark.parametrize(("side", "ln", "length"), [(700, 2400, 700), (400, 3600, 3600 / 6), (400, 2400, 500)])
def test_hoop_zone(side, ln, length):  # 21.4.5.3 and 21.6.4.4
    column = SI(required_zone=SI.call(columns.end_zone, long_side=side, ln=ln))
    assert column.asks(columns.hoop_zone, lo=at_least(length))
    assert column.asks(columns.hoop_zone_with_walls, lo=at_least(length))


def test_first_hoop():
    assert SI.asks(columns.distance_to_first_hoop, first_hoop=at_most(80), end_spacing=80)


@pytest.mark.parametrize(
    ("side", "db", "with_walls", "in_frames"),
    [(180, 20, 180 / 2, 180 / 3), (400, 12, 8 * 12, 6 * 12), (400, 20, 100, 100)],
)
def test_spacing_at_ends(side, db, with_walls, in_frames):  # 21.4.5.3 and 21.6.4.2
    assert SI.asks(columns.end_spacing_with_walls, s=at_most(with_walls), b_min=side, db_min=db)
    assert SI.asks(columns.spacing_at_ends, s=at_most(in_frames), b_min=side, db_min=db)


@pytest.mark.parametrize(
    ("side", "db", "dh", "with_walls", "in_frames"),
    [(400, 16, 10, 16 * 16, 10 * 16), (400, 28, 10, 300, 250), (400, 28, 5, 48 * 5, 48 * 5), (200, 28, 10, 200, 200)],
)
def test_spacing_in_the_middle(side, db, dh, with_walls, in_frames):  # 7.10.5.2, 21.4.5.4 and 21.6.4.5
    assert SI.asks(columns.middle_spacing_with_walls, s=at_most(with_walls), b_min=side, db_min=db, dh=dh)
    assert SI.asks(columns.spacing_in_middle, s=at_most(in_frames), b_min=side, db_min=db, dh=dh)


def test_hoops_through_a_joint():  # 21.4.5.5 and (11-13)
    assert SI.asks(columns.hoops_through_joint, Av=at_least(0.35 * 400 * 100 / 420), bw=400, d=340, s=100, fyt=420)


@pytest.mark.parametrize(("gross", "hoops", "spiral"), [(1.5, 0.3 * 0.5, 0.45 * 0.5), (1.2, 0.09, 0.12)])
def test_confining_steel(gross, hoops, spiral):  # (21-2) to (21-4) and (10-5), with bc between the hoop's centre lines
    column = SI(Ach=160_000, Ag=gross * 160_000, s=100, core=400, dh=10)
    required = column.call(columns.confining_area)
    assert column.asks(columns.confining_steel, Ash=at_least(hoops * 100 * 390 * 25 / 420), Ash_required=required)
    assert column.asks(columns.circular_hoops, rho_s=at_least(spiral * 25 / 420))


@pytest.mark.parametrize(
    ("ductility", "analysis", "amplified", "shear"),
    [(FRAME, 50, 80, 125), (FRAME, 130, 80, 130), (WALLS, 50, 80, 80), (WALLS, 50, 120, 100), (WALLS, 110, 200, 110)],
)
def test_design_shear(ductility, analysis, amplified, shear):  # 21.4.3 and 21.6.5.1
    column = SI(
        hinge_shear=lambda probable, clause: SI.traced("Vu", 125 if probable else 100),
        with_earthquake_times={2.5: SI.traced("Vu", amplified)}.__getitem__,
    )
    assert column.value(columns.design_shear, ductility=ductility, Vua=analysis) == close(shear)
