import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rotula.mechanics.linear.forces import M_B, M_H, V_H, P
from rotula.mechanics.linear.gravity import gravity_case
from rotula.mechanics.linear.lateral import static_case
from rotula.model import shapes
from rotula.model.kinds import Load
from support.models import member, model_of
from support.workbooks import RANGE, building, results_of

E, TONF = 25e9, 9806.65
WEIGHTLESS = [["Name", "fc [MPa]", "Ec [Pa]", "Unit weight [kN/m3]"], ["C", 28, E, 0]]
SLENDER = {"Shear deformation": "no"}


def storeys(*weights, height=3):
    return [["Storey", "Height [m]", "Weight [N]"], *([n, height, w] for n, w in enumerate(weights, 1))]


def sections(*rows):
    return [["Name", "Shape", "b [m]", "h [m]", "Material", "Stiffness factor", "Web [m]", "Flange [m]"], *rows]


def cantilever(analysis, weight=2e6):
    return model_of(building(1, (0,), (0,), None, analysis, Materials=WEIGHTLESS, Storeys=storeys(weight), Beams=None))


def test_cantilever_with_shear_deformation():
    flexibility = 3**3 / (3 * E * 0.6**4 / 12) + 3 / (E / 2.4 * 0.36 / 1.2)
    assert cantilever(None).modes.periods == pytest.approx([2 * np.pi * np.sqrt(2e6 / 9.80665 * flexibility)])


def test_p_delta_reaches_the_member_forces():
    structure = cantilever({**SLENDER, "P-delta": "yes"}, weight=2e7).structure
    case = static_case(structure.stiffness, structure.floors, 0, np.array([1e5]))
    sway = 1e5 / (3 * E * 0.6**4 / 12 / 27 - 2e7 / 3)
    assert case.of_displacements(structure.floors.pick(0)) == pytest.approx([sway])
    assert case.member_forces(structure, np.zeros((1, 1)))[0, 0, M_B] == pytest.approx(1e5 * 3 + 2e7 * sway)


def test_a_one_storey_plane_frame_has_one_mode_with_all_the_mass():
    modal = results_of(building(1, y=(0,), seismic=None))["modal"]
    assert len(modal["periods"]) == 1
    assert modal["mass_ratios"] == {"x": [pytest.approx(1)]}


def test_simple_span_under_factored_load():
    cells = building(
        1,
        (0, 6),
        (0,),
        None,
        Materials=WEIGHTLESS,
        Sections=sections(["C1", "rectangle", 0.3, 0.3, "C", 1e-7], ["B1", "rectangle", 0.3, 0.6, "C"]),
        Beams=[[*RANGE, "Section", "Dead [tonf/m]", "Live [tonf/m]"], ["A1", "B1", 1, 1, "B1", 2, 1]],
    )
    model = model_of(cells)
    case = gravity_case(model.structure, model.loads, {Load.DEAD: 1.4, Load.ROOF: 1.7})
    forces = case.forces(np.tile([1.5, 3.0], (3, 1)))[member(model, "A1-B1@1")] / TONF
    assert forces[:, M_H] == pytest.approx([15.1875, 20.25], rel=1e-5)


@pytest.mark.parametrize(("span", "short", "long"), [("both", 4, 8), ("X", 12, 0), ("Y", 0, 12)])
def test_a_slab_goes_to_its_beams_by_tributary_area(span, short, long):
    slabs = [[*RANGE, "Dead [kN/m2]", "Live [kN/m2]", "Span"], ["A1", "B2", 1, 1, 0, 1, span]]
    model = model_of(building(1, (0, 6), (0, 4), None, Slabs=slabs))
    shears = model.live.forces(np.outer(model.frame.length, [0, 1]))[:, :, V_H]
    carried = (shears[:, 0] - shears[:, 1]) / 1e3
    assert carried[[member(model, "A1-A2@1"), member(model, "A1-B1@1")]] == pytest.approx([short, long], abs=1e-9)


def test_a_triangular_load_gives_the_fixed_end_moment():
    stiff = sections(["C1", "rectangle", 0.3, 0.3, "C", 1e7], ["B1", "rectangle", 0.3, 0.6, "C"])
    model = model_of(building(1, (0, 6), (0, 6), None, SLENDER, Sections=stiff))
    moments = model.live.forces(np.outer(model.frame.length, [0, 0.5]))[member(model, "A1-B1@1"), :, M_H]
    assert moments == pytest.approx([-5 / 96 * 6e3 * 36, 6e3 * 36 / 32], rel=1e-5)


def test_weight_centre_and_gyration_of_an_l_shaped_floor():
    slabs = [[*RANGE, "Dead [kN/m2]", "Live [kN/m2]"], ["A1", "C2", 1, 1, 5, 4], ["A2", "B3", 1, 1, 5, 4]]
    beams = [
        [*RANGE, "Section"],
        *([*line.split(), 1, 1, "B1"] for line in ("A1 C1", "A2 C2", "A3 B3", "A1 A3", "B1 B3", "C1 C2")),
    ]
    columns = [[*RANGE, "Section"], ["A1", "C2", 1, 1, "C1"], ["A3", "B3", 1, 1, "C1"]]
    masses = model_of(
        building(1, (0, 6, 12), Materials=WEIGHTLESS, Slabs=slabs, Beams=beams, Columns=columns)
    ).structure.masses
    assert masses.weight == pytest.approx([108 * (5e3 + 0.25 * 4e3)])
    assert masses.centre[0] == pytest.approx([5, 5])
    assert masses.gyration**2 == pytest.approx([22])


def test_walls_that_meet_bend_as_one_flanged_section():
    """An I in plan under a load at its top: the flanges' arms make it P·H³/3EI of the whole."""
    walls = [
        [*RANGE, "Thickness [m]", "Material"],
        *([*line.split(), 1, 30, 0.1, "C"] for line in ("A2 B2", "A1 A3", "B1 B3")),
    ]
    cells = building(
        30,
        (0, 4),
        (0, 1.5, 3),
        None,
        SLENDER,
        Materials=WEIGHTLESS,
        Storeys=storeys(*[1e5] * 30),
        Walls=walls,
        Columns=None,
        Beams=None,
        Slabs=None,
    )
    structure = model_of(cells).structure
    sway = static_case(structure.stiffness, structure.floors, 0, np.eye(30)[-1]).displacements[29, 0]
    inertia = 0.1 * 4**3 / 12 + 2 * (0.3 * 2**2 + 3 * 0.1**3 / 12)
    assert sway == pytest.approx(90**3 / (3 * E * inertia), rel=2e-3)


def test_section_properties():
    tee, circle = shapes.tee(1.0, 0.6, 0.3, 0.1), shapes.circle(0.5)
    centroid = (0.1 * 0.55 + 0.15 * 0.25) / 0.25
    assert tee.area == pytest.approx(0.25)
    assert tee.inertia_h == pytest.approx(
        0.1**3 / 12 + 0.1 * (0.55 - centroid) ** 2 + 0.3 * 0.5**3 / 12 + 0.15 * (centroid - 0.25) ** 2
    )
    assert (circle.inertia_b, circle.torsion) == pytest.approx((np.pi / 1024, np.pi / 512))
    assert shapes.rectangle(1, 2).torsion == pytest.approx(0.229 * 2, rel=2e-3)  # Timoshenko and Goodier
    burgos = shapes.ell(1.05, 0.85, 0.4, 0.4)
    assert (burgos.inertia_b, burgos.inertia_h) == pytest.approx((0.0542962, 0.0313963), rel=1e-5)


spans = st.lists(st.floats(3, 8), min_size=1, max_size=3).map(lambda lengths: np.cumsum([0, *lengths]).tolist())


@pytest.mark.slow
@given(spans, spans, st.floats(0, 1), st.booleans())
def test_gravity_and_storey_shear_are_in_equilibrium(x, y, rigid, walled):
    walls = [[*RANGE, "Thickness [cm]", "Material"], ["A1", "B1", 1, 2, 20, "C"], ["A1", "A2", 1, 1, 20, "C"]]
    model = model_of(building(2, x, y, None, {"Rigid zones": rigid}, Walls=walls if walled else None))
    frame, structure = model.frame, model.structure
    assert model.live.reaction == pytest.approx(2 * 2e3 * x[-1] * y[-1])
    assert model.dead.reaction == pytest.approx(
        structure.masses.dead.sum() + (frame.self_weight * 1.5)[~frame.is_beam & (frame.storey == 0)].sum()
    )
    basic = (
        structure.unit_forces
        @ static_case(structure.stiffness, structure.floors, 0, np.array([1.0, 2.0])).displacements[:, 0]
    )
    base = ~frame.is_beam & (frame.storey == 0)
    shears = (
        frame.heading[:, 0] * basic[:, 4:].sum(axis=1) - frame.heading[:, 1] * basic[:, 2:4].sum(axis=1)
    ) / structure.members.flexible_length
    assert abs(shears[base].sum()) == pytest.approx(3)
    assert model.dead.forces(np.zeros((len(frame), 1)))[base, 0, P].max() > 0


@pytest.mark.slow
@given(spans, spans, st.floats(-50, 50))
def test_moving_or_turning_the_building_changes_no_result(x, y, offset):
    first = results_of(building(2, x, y), ["spectral"])
    turned = results_of(building(2, [offset + value for value in y], [offset + value for value in x]), ["spectral"])
    assert turned["modal"]["periods"] == pytest.approx(first["modal"]["periods"])
    assert turned["seismic"]["y"]["drifts"] == pytest.approx(first["seismic"]["x"]["drifts"], rel=1e-5)
