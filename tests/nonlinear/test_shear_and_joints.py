"""Shear strengths and joints: their values by hand, and the shears that the gauges read."""

import numpy as np
import pytest

from rotula.codes.assessment import asce41
from rotula.mechanics.nonlinear.history import peak_response, time_history
from rotula.procedures.pushover.procedure import run_pushovers
from support.design import BEAM, WALL, frame, sections, table
from support.hinged_frames import hinged_of, shaking
from support.workbooks import RANGE, settings

ROOT = 28**0.5


def hinged(analysis=None, **more):
    return hinged_of(frame(Analysis=settings(analysis or {"Push both ways": "no"}), **more))


def strengths(built):
    limits = built.criteria.shear_limits
    return {name.en: strength for name, strength in zip(limits.names, limits.strength, strict=True)}


def readings(built, roof=0.02):
    push = run_pushovers(built)[0].progression.push
    limits, forces = built.criteria.shear_limits, push.at(roof, push.forces)
    shears = limits.gauges.shears(limits.gauges.signals_of(forces))
    moments = {built.model.name(hinge).en: forces[hinge] for hinge in range(len(built.places))}
    return dict(zip((name.en for name in limits.names), shears, strict=True)), moments


# The columns are 600 mm square with 4 legs of ø12, so d = 600 − 40 − 12 − 10 = 538 mm.
@pytest.mark.slow
@pytest.mark.parametrize(("spacing", "share"), [(300, 1), (403.5, 1), (470.75, 0.5), (538, 0), (600, 0)])
def test_a_column_is_as_strong_as_its_middle(spacing, share):
    found = strengths(hinged(column={"Middle spacing [cm]": spacing / 10}))
    expected = 0.17 * ROOT * 600 * 538 + share * 4 * 113.1 * 420 * 538 / spacing
    assert found["B1@1 foot, between the end zones"] == pytest.approx(expected, rel=2e-3)
    assert found["B1@1 foot"] == pytest.approx(0.17 * ROOT * 600 * 538 + 4 * 113.1 * 420 * 5.38, rel=2e-3)


def test_end_zones_that_meet_leave_no_middle():
    found = strengths(hinged(column={"Middle spacing [cm]": 50, "End zone [m]": 1.5}))
    assert not any(name.startswith("B1@1") and "between" in name for name in found)


def test_aci_lowers_the_concrete_of_a_length_with_less_than_the_least_hoops():
    bars = {"Hoop": "ø6", "Legs h": 2, "Legs b": 2, "End spacing [cm]": 5, "Middle spacing [cm]": 30}
    found = strengths(hinged(column=bars, design={"Concrete code": "ACI 318-19"}))
    # Table 22.5.5.1(c), with a quarter of the 12ø20 in tension.
    concrete = 0.66 * (2 / (1 + 0.004 * 544)) ** 0.5 * (3 * 314.16 / (600 * 544)) ** (1 / 3) * ROOT * 600 * 544
    expected = concrete + 2 * 28.27 * 420 * 544 / 300
    assert found["B1@1 foot, between the end zones"] == pytest.approx(expected, rel=3e-3)


def test_a_beams_shear_is_in_equilibrium_at_its_face_and_where_its_end_zone_stops():
    shears, moments = readings(hinged(beam={"End zone [m]": 0.5}))
    load, clear = 30e3 + 24e3 * 0.18, 4.4
    at_face = load * clear / 2 + (moments["A1-B1@1 start"] - moments["A1-B1@1 end"]) / clear
    assert shears["A1-B1@1 end"] == pytest.approx(at_face, rel=1e-6)
    assert shears["A1-B1@1 end, between the end zones"] == pytest.approx(at_face - 0.5 * load, rel=1e-6)


def test_an_axis_where_nothing_meets_a_beam_gives_it_no_hinge_and_no_joint():
    columns = [[*RANGE, "Section"], *([point, point, 1, 2, "C1"] for point in ("A1", "C1"))]
    found = strengths(hinged(x=(0, 2.5, 5), Columns=columns))
    assert found["A1-C1@1 end, between the end zones"] == pytest.approx(
        0.17 * ROOT * 300 * 540 + 2 * 78.54 * 420 * 540 / 200, rel=2e-3
    )
    assert not [name for name in found if "B1" in name]


def test_a_joints_shear_is_its_bars_forces_less_the_column_above():
    shears, moments = readings(hinged())
    bars = (moments["B1-C1@1 start"] - moments["A1-B1@1 end"]) / (7 / 8 * 0.54)
    column = abs(moments["B1@2 foot"] - moments["B1@2 head"]) / 2.4
    assert column > 0.05 * bars and shears["B1@1 joint"] == pytest.approx(bars - column, rel=1e-6)
    assert shears["C1@2 joint"] == pytest.approx(-moments["B1-C1@2 end"] / (7 / 8 * 0.54), rel=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize("turn", [90, 180, 270])
def test_joints_do_not_depend_on_the_axis_or_on_how_a_square_column_is_turned(turn):
    def joints(angle, direction):
        columns = [[*RANGE, "Section", "Rotation [deg]"], ["A1", "C3", 1, 2, "C1", angle]]
        built = hinged({"Push both ways": "no", "Pushover drift": 0.002}, y=(0, 5, 10), Columns=columns)
        push = run_pushovers(built)[direction].progression.push
        names = [name.en for name in built.criteria.shear_limits.names]
        return push.shears[-1, names.index(f"B2@1 joint ({'XY'[direction]})")]

    assert [joints(turn, 0), joints(turn, 1)] == pytest.approx([joints(0, 0)] * 2, rel=2e-3)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("analysis", "spacing", "gammas"),
    [
        (None, 30, (15, 12, 12, 8)),
        (None, 30.5, (10, 6, 6, 4)),
        ({"Hoops in joints": "no"}, 10, (10, 6, 6, 4)),
        ({"Joint shear coefficient": 9}, 10, (9, 9, 9, 9)),
    ],
)
def test_joint_strengths_by_place_and_hoops(analysis, spacing, gammas):
    found = strengths(hinged(analysis, column={"End spacing [cm]": spacing, "Middle spacing [cm]": 35}))
    expected = [0.083 * gamma * ROOT * 600 * 600 for gamma in gammas]
    assert [found[f"{place} joint"] for place in ("B1@1", "A1@1", "B1@2", "A1@2")] == pytest.approx(expected)


@pytest.mark.parametrize(("web", "gamma"), [(45, 20), (44, 15)])
def test_transverse_beams_confine_a_joint_if_they_cover_three_quarters_of_it(web, gamma):
    found = strengths(hinged(y=(0, 5, 10), Sections=sections(beam=(web, 60))))
    assert found["B2@1 joint (X)"] == pytest.approx(0.083 * gamma * ROOT * 600 * 600)
    assert found["B1@1 joint (X)"] == pytest.approx(0.083 * 15 * ROOT * 600 * 600)


def test_only_part_of_a_wide_column_works():
    found = strengths(hinged(Sections=sections(column=(40, 90)), column={"Legs h": 2, "Legs b": 2}))
    assert found["B1@1 joint"] == pytest.approx(0.083 * 15 * ROOT * 400 * (300 + 400))


def test_the_table_of_joints():
    table = [
        asce41.joint_coefficient(beams=beams, columns=columns, transverse=transverse, conforming=conforming)
        for conforming in (True, False)
        for beams, columns in ((2, 2), (1, 2), (1, 1))
        for transverse in (True, False)
    ]
    assert table == [20, 15, 15, 12, 8, 8, 12, 10, 8, 6, 4, 4]


def test_a_light_run_reads_the_same_shears_as_the_storey_carries():
    columns = [[*RANGE, "Section"], ["A1", "B1", 1, 1, "C1"]]
    built, motion = hinged({"Substeps": 1}, storeys=1, x=(0, 5), Columns=columns), shaking(4, pga=2.0)
    light, whole = peak_response(built.model, motion), time_history(built.model, motion)
    assert light.shears == pytest.approx(whole.peaks.shears)
    gauges, names = built.model.gauges, [name.en for name in built.criteria.shear_limits.names]
    foot = names.index("A1@1 foot")
    at_rest = gauges.shears(gauges.signals_of(built.model.forces))[foot]
    # Each of two equal columns takes half of the storey's shear, on top of its own under gravity.
    swing = whole.storey_shears(0)[:, 0] / 2 * 2.7 / 2.4  # its clear height in the model, over that as built
    feet = light.shears[[foot, names.index("B1@1 foot")]]
    assert feet.max() == pytest.approx(at_rest + np.abs(swing).max(), rel=1e-6)


def test_a_first_storey_columns_shear_is_its_moments_over_the_height_under_the_beams():
    shears, moments = readings(hinged())
    for storey in "12":  # both are 3.0 m high, under beams of 0.6 m
        expected = abs(moments[f"B1@{storey} foot"] - moments[f"B1@{storey} head"]) / 2.4
        assert shears[f"B1@{storey} foot"] == pytest.approx(expected, rel=1e-6)


def thin_walls(b, h):
    sizes = sections()
    sizes[1][1:4] = "wall", b, h
    return hinged(Sections=sizes, Reinforcement=table(BEAM, WALL | {"Member": None, "Section": "C1"}))


def test_a_wall_that_is_a_frames_column_has_joints_with_no_hoops_and_a_columns_rotations():
    built = thin_walls(30, 200)
    assert strengths(built)["B1@1 joint"] == pytest.approx(0.083 * 10 * ROOT * 300 * (300 + 300))
    foot = [built.model.name(hinge).en for hinge in range(len(built.places))].index("B1@1 foot")
    assert built.criteria.capacities.limits[foot, 0] == pytest.approx([0.005, 0.005, 0.006])  # hoops do not conform


def test_a_long_wall_has_no_joints_in_its_own_plane():
    limits = thin_walls(200, 30).criteria.shear_limits
    assert not limits.is_joint.any() and limits.unknown_joints == 0


@pytest.mark.slow
@pytest.mark.parametrize(("first_column", "unknown"), [("A2", 6), ("A1", 0)])
def test_a_beam_into_the_thin_side_of_a_wall_is_a_joint_of_unknown_strength(first_column, unknown):
    walls = [[*RANGE, "Thickness [cm]", "Material"], ["A1", "C1", 1, 2, 25, "C"]]
    columns = [[*RANGE, "Section"], [first_column, "C2", 1, 2, "C1"]]
    built = hinged(y=(0, 5), more=[WALL | {"Member": "A1-C1"}], Walls=walls, Columns=columns)
    assert built.criteria.shear_limits.unknown_joints == unknown


def test_only_the_flange_of_a_t_column_enters_the_tables_along_it():
    """The shear is that of the beam's moment at the roof, which is the same with either flange."""

    def ratio(flange):
        sizes = sections()
        sizes[0] += ["Web [cm]", "Flange [cm]"]
        sizes[1] = ["C1", "T", 80, 80, "C", 30, flange]
        built = hinged(Sections=sizes, column={"Bars": "12ø20", "Legs h": 2, "Legs b": 2})
        head = [built.model.name(hinge).en for hinge in range(len(built.places))].index("A1@2 head")
        return built.criteria.capacities.shear_ratio[head]

    assert ratio(30) / ratio(45) == pytest.approx(45 / 30, rel=1e-3)
