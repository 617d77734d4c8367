"""ACI 318-19: ties, intermediate and ordinary frames, and beams outside the lateral system."""

import pytest

from rotula.codes.concrete.aci318_19 import ACI318_19, beams, columns, lesser_frames
from support.concrete_clauses import FRAME, GRAVITY, INTERMEDIATE, ORDINARY, Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
ACI = Member(ACI318_19, fc=25, fy=420)


@pytest.mark.parametrize(("db", "tie"), [(32.26, 9.5), (32.4, 12.7)])
def test_size_of_ties(db, tie):  # 25.7.2.2
    assert ACI.asks(columns.hoop_size, dh=at_least(tie), db_max=db)
    assert ACI.asks(beams.hoop_size, dh=at_least(tie), db_max=db)


@pytest.mark.parametrize(("facts", "spacing"), [({}, 16 * 25), ({"dh": 8}, 48 * 8), ({"b_min": 300}, 300)])
def test_spacing_of_ties(facts, spacing):  # 25.7.2.1
    assert ACI(db_min=25, dh=10, b_min=500).asks(columns.tie_spacing, s=at_most(spacing), **facts)


def test_bars_that_hoops_hold():  # 18.6.4.2 and 25.7.2.3
    assert ACI.asks(columns.distance_to_a_held_bar, clear_gap=at_most(150))
    assert ACI.asks(beams.leg_spacing, held_pitch=at_most(350))
    assert ACI.asks(beams.bars_held, gaps=at_most(2), clear_gap=150)
    assert ACI.asks(beams.bars_held, gaps=at_most(1), clear_gap=150.1)
    assert ACI.asks(columns.bars_held, gaps=at_most(2), ductility=INTERMEDIATE, Pu=5e6, Ag=1e5)


def test_a_span_hinge_has_the_hoops_of_a_hinge():  # 18.6.4.1
    assert ACI.asks(beams.hoops_at_span_hinge, s=at_most(6 * 16), d=540, db_thinnest=16)


def test_columns_under_a_discontinued_wall():  # 18.7.5.6 and 18.4.3.6
    column = ACI(ductility=FRAME, beneath_wall=True, Ag=250_000, Ach=200_000, Pu=1e6, b_min=400, db_min=20, hx_max=200)
    assert column.applies(columns.spacing_under_wall, Pu=at_least(250_000 * 25 / 10))
    assert not column.covers(columns.spacing_under_wall, beneath_wall=False)
    assert column.asks(columns.spacing_under_wall, s=at_most(100))
    assert column.asks(columns.confining_steel_under_wall, Ash=at_least(300), Ash_required=300)
    assert column.asks(columns.circular_hoops_under_wall, rho_s=at_least(0.12 * 25 / 420))
    assert column.asks(lesser_frames.spacing_under_wall, s=at_most(160))


@pytest.mark.parametrize(
    ("ductility", "yields", "doubled", "shear"),
    [
        (INTERMEDIATE, False, 400, 50 + 100),
        (INTERMEDIATE, False, 120, 120),
        (ORDINARY, False, 400, 90),
        (GRAVITY, False, 400, 90),
        (GRAVITY, True, 400, 50 + 125),
    ],
)
def test_design_shear_of_beams(ductility, yields, doubled, shear):  # 18.4.2.3 and 18.14.3.3
    beam = ACI(Vua=90, Vg=50, V_pr=125, V_Mn=100, with_earthquake_times={2: ACI.traced("Vu", doubled)}.get)
    assert beam.value(beams.design_shear, ductility=ductility, yields_in_drift=yields) == close(shear)


def test_steel_outside_the_lateral_system():  # 18.14.3.2
    beam = ACI(bw=300, d=500, ductility=GRAVITY, among_special_frames=True)
    assert beam.asks(beams.minimum_steel_outside_the_system, As=at_least(1.4 * 300 * 500 / 420))
    assert beam.covers(beams.minimum_steel_outside_the_system)
    assert not beam.covers(beams.minimum_steel_outside_the_system, among_special_frames=False)


@pytest.mark.parametrize(
    ("ductility", "ln", "tripled", "shear"),
    [
        (INTERMEDIATE, 4000, 400, 100),
        (INTERMEDIATE, 4000, 80, 80),
        (ORDINARY, 2499, 400, 100),
        (ORDINARY, 2501, 400, 50),
    ],
)
def test_design_shear_of_columns(ductility, ln, tripled, shear):  # 18.4.3.1 and 18.3.3
    column = ACI(
        hinge_shear=lambda probable, clause: ACI.traced("Vu", 125 if probable else 100),
        with_earthquake_times={3: ACI.traced("Vu", tripled)}.get,
    )
    assert column.value(columns.design_shear, ductility=ductility, Vua=50, ln=ln, sides=500) == close(shear)


def test_strength_along_an_intermediate_beam():  # 18.4.2.2
    assert ACI.asks(lesser_frames.sagging_strength, Mn=at_least(100), Mn_opposite=300)
    assert ACI.asks(lesser_frames.strength_anywhere, Mn=at_least(100), Mn_greatest=500)


@pytest.mark.parametrize(("facts", "spacing"), [({}, 300), ({"d": 600}, 150), ({"db_min": 20}, 160), ({"dh": 10}, 240)])
def test_hoops_of_an_intermediate_beam(facts, spacing):  # 18.4.2.4
    assert ACI(d=1400, db_min=40, dh=14).asks(lesser_frames.beam_hoop_spacing, s=at_most(spacing), **facts)


@pytest.mark.parametrize(
    ("facts", "spacing"),
    [({}, 200), ({"db_min": 20}, 160), ({"b_min": 300}, 150), ({"fy": 550}, 150), ({"fy": 550, "db_min": 20}, 120)],
)
def test_hoops_of_an_intermediate_column(facts, spacing):  # 18.4.3.3 and 18.4.3.4
    column = ACI(b_min=600, db_min=32)(**facts)
    assert column.asks(lesser_frames.column_hoop_spacing, s=at_most(spacing))
    assert column.asks(lesser_frames.first_column_hoop, first_hoop=at_most(spacing / 2))


@pytest.mark.parametrize(
    ("ductility", "met", "gamma"),
    [(INTERMEDIATE, 0, 0.66), (ORDINARY, 0, 1), (ORDINARY, 1, 1.25), (ORDINARY, 2, 1.66), (ORDINARY, 3, 2)],
)
def test_joints(ductility, met, gamma):  # 18.4.4.7, Table 15.4.2.3 and 15.3.1.4
    flags = {name: met > k for k, name in enumerate(("column_continues", "beam_continues", "confined_across"))}
    joint = ACI(ductility=ductility, gamma=0.66, hc=500, bc=400, bw=300, As2=500, Vcol_nominal=1e5, **flags)
    assert joint.asks(lesser_frames.joint_shear, As1=at_most((0.75 * gamma * 5 * 200_000 + 1e5) / 420 - 500))
    assert ACI.asks(lesser_frames.ties_through_joint, s=at_most(200))
