"""ACI 318-19, columns of special moment frames: 18.7."""

import pytest

from rotula.codes.concrete.aci318_19 import ACI318_19, columns
from support.concrete_clauses import FRAME, Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
ACI = Member(
    ACI318_19,
    fc=28,
    fy=420,
    Ag=240_000,
    Ach=200_000,
    Pu=1e6,
    ductility=FRAME,
    ln=2400,
    sides=500,
    with_earthquake_times=None,
)
HEAVY = 0.3 * 240_000 * 28


def test_strength():  # 22.4
    assert ACI.asks(columns.axial_load_and_bending, interaction=at_most(1))


def test_proportions():  # 18.7.2.1
    assert ACI.asks(columns.minimum_side, b_min=at_least(300))
    assert ACI.asks(columns.side_ratio, b_min=at_least(0.4 * 1000), long_side=1000)


def test_steel_ratio():  # 18.7.4.1
    assert ACI.asks(columns.minimum_steel, Ast=at_least(0.01 * 240_000))
    assert ACI.asks(columns.maximum_steel, Ast=at_most(0.06 * 240_000))


@pytest.mark.parametrize(("side", "ln", "length"), [(700, 2400, 700), (400, 3600, 3600 / 6), (400, 2400, 450)])
def test_hoop_zone(side, ln, length):  # 18.7.5.1
    required = ACI.call(columns.end_zone, long_side=side, ln=ln)
    assert ACI.asks(columns.hoop_zone, lo=at_least(length), required_zone=required)


def test_first_hoop():
    assert ACI.asks(columns.distance_to_first_hoop, first_hoop=at_most(80), end_spacing=80)


@pytest.mark.parametrize(
    ("facts", "gaps", "hx"),
    [({"Pu": 0.999 * HEAVY}, 2, 350), ({"Pu": 1.001 * HEAVY}, 1, 200), ({"fc": 70}, 2, 350), ({"fc": 70.1}, 1, 200)],
)
def test_bars_that_hoops_hold(facts, gaps, hx):  # 18.7.5.2
    assert ACI.asks(columns.bars_held, gaps=at_most(gaps), **facts)
    assert ACI.asks(columns.leg_spacing, hx=at_most(hx), **facts)


@pytest.mark.parametrize(
    ("facts", "spacing"),
    [
        ({"b_min": 400}, 400 / 4),
        ({"db_min": 20}, 6 * 20),
        ({"db_min": 20, "fy": 550}, 5 * 20),
        ({}, 150),
        ({"hx_max": 260}, 100 + (350 - 260) / 3),
        ({"hx_max": 400}, 100),
    ],
)
def test_spacing_at_ends(facts, spacing):  # 18.7.5.3
    assert ACI(b_min=800, db_min=32, hx_max=150).asks(columns.spacing_at_ends, s=at_most(spacing), **facts)


@pytest.mark.parametrize(("db", "fy", "spacing"), [(20, 420, 6 * 20), (20, 550, 5 * 20), (28, 420, 150)])
def test_spacing_in_the_middle(db, fy, spacing):  # 18.7.5.5
    assert ACI.asks(columns.spacing_in_middle, s=at_most(spacing), db_min=db, fy=fy)


@pytest.mark.parametrize(
    ("facts", "hoops", "spiral"),
    [
        ({}, 0.09 * 28, 0.12 * 28),
        ({"Ag": 300_000}, 0.3 * 0.5 * 28, 0.45 * 0.5 * 28),
        ({"Pu": 0.999 * HEAVY}, 0.09 * 28, 0.12 * 28),
        ({"Pu": 3e6}, 0.2 * 8 / 6 * 3e6 / 200_000, 0.35 * 3e6 / 200_000),
        ({"Pu": 9e6, "fc": 87.5}, 0.2 * 1.1 * 8 / 6 * 9e6 / 200_000, 0.35 * 1.1 * 9e6 / 200_000),
        ({"fc": 87.5}, 0.09 * 87.5, 0.12 * 87.5),
    ],
)
def test_confining_steel(facts, hoops, spiral):  # Table 18.7.5.4, times fyt; bc is to the outside of the hoop
    column = ACI(s=100, core=400, held_bars=8, **facts)
    required = column.call(columns.confining_area)
    assert column.asks(columns.confining_steel, Ash=at_least(hoops / 420 * 100 * 400), Ash_required=required)
    assert column.asks(columns.circular_hoops, rho_s=at_least(spiral / 420))


@pytest.mark.parametrize(("analysis", "shear"), [(50, 125), (130, 130)])
def test_design_shear(analysis, shear):  # 18.7.6.1
    column = ACI(hinge_shear=lambda probable, clause: ACI.traced("Vu", 125 if probable else 100))
    assert column.value(columns.design_shear, Vua=analysis) == close(shear)
