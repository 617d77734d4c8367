"""Hinges, joints and pushovers on buildings that are not a square grid on a fixed base."""

from dataclasses import replace

import numpy as np
import pytest

from rotula import InputError
from rotula.design.reinforcement import DesignMethod, Reinforcement
from rotula.mechanics.linear.forces import V_H
from rotula.mechanics.nonlinear.history import time_history
from rotula.mechanics.nonlinear.options import NonlinearOptions
from rotula.mechanics.records.motion import GroundMotion
from rotula.procedures.hinges.model import hinge_model
from rotula.procedures.pushover.procedure import run_pushovers
from support.free_plans import E, column, free_model, line, slab
from support.hinged_frames import beam_end, column_end, shaking

CORNERS = {"A": (0, 0), "B": (6, 0.5), "C": (5, 5), "D": (0.5, 4.5)}
PORTAL = {"A": (0, 0), "B": (6, 0)}
OPTIONS = NonlinearOptions(hardening=0.02, both_senses=False)


def sections(column=200e3, beam=100e3):
    moments = {"C": column, "B": beam}
    sizes = {"C": (0.4, 0.6), "B": (0.3, 0.5)}
    return [
        {
            "Name": name,
            "Shape": "rectangle",
            "b": b,
            "h": h,
            "Material": "M",
            "Mp+": moments[name],
            "Mp-": moments[name],
        }
        for name, (b, h) in sizes.items()
    ]


def with_bars(linear, options=OPTIONS):
    ends = (column_end(0.4, 0.6, 300e-6), beam_end(0.3, 0.5))
    bars = tuple((ends[int(beam)],) * 2 for beam in linear.frame.is_beam)
    return hinge_model(linear, options, None, Reinforcement(method=DesignMethod.CAPACITY, ends=bars))


def portal(points=(), storeys=1, columns=None, beams=None, **tables):
    rows = {
        "columns": columns or [column(p, 1, storeys) for p in "AB"],
        "beams": beams or [line("A", "B", "B", 1, storeys)],
    }
    return free_model(PORTAL | dict(points), [{"Weight": 300e3}] * storeys, **rows, **tables)


def pushed(linear, **options):
    return run_pushovers(hinge_model(linear, NonlinearOptions(both_senses=False, **options)))[0]


def turned(angle):
    return free_model(
        CORNERS | {"E": (2.4, 0.2), "F": (2.75, 4.75), "T": (7.2, 0.6)},
        2,
        unit_weight=24e3,
        turn=angle,
        columns=[column(p, 1, 2, Angle=angle + own) for p, own in zip("ABCD", (0, 0.4, 1.2, -0.3), strict=True)],
        beams=[
            *(line(*ends, "B", 1, 2) for ends in ("AT", "BC", "CD", "DA")),
            line("E", "F", "B", 1, 2, Releases="both"),
        ],
        slabs=[slab("A B C D", 1, 2, dead=12e3)],
    )


@pytest.mark.slow
@pytest.mark.parametrize("angle", [np.pi / 2, 0.7, 2.6])
def test_a_building_turned_with_its_record_has_the_same_demands_and_limits(angle):
    def response(angle):
        hinged, along = with_bars(turned(angle), replace(OPTIONS, substeps=2)), shaking(4, 9).x
        peaks = time_history(hinged.model, GroundMotion("a", 0.01, along * np.cos(angle), along * np.sin(angle))).peaks
        state = hinged.criteria.after(hinged.model, peaks)
        assert state.rotations.max() > 1e-3
        assert not hinged.criteria.shear_limits.unknown_joints
        return [np.sort(each.ravel()) for each in (state.rotations, state.limits, state.shear_ratios)]

    for found, expected in zip(response(angle), response(0.0), strict=True):
        assert found == pytest.approx(expected, rel=2e-3, abs=2e-6)


def test_a_building_turned_a_quarter_has_the_same_pushover():
    along_x, along_y = run_pushovers(with_bars(turned(0.0)))[0], run_pushovers(with_bars(turned(np.pi / 2)))[1]
    events = [{each.key: each.roof for each in capacity.progression.milestones} for capacity in (along_x, along_y)]
    assert events[1] == pytest.approx(events[0], rel=1e-3)
    assert along_y.peak_shear == pytest.approx(along_x.peak_shear, rel=1e-4)


@pytest.mark.parametrize(
    ("tables", "moments"),
    [
        ({}, 2 * 200e3 + 2 * 100e3),
        ({"supports": [{"Point": point, "Kind": "pinned"} for point in "AB"]}, 2 * 100e3),
        ({"supports": [{"Point": point, "Kind": "springs", "Kry": 5e7} for point in "AB"]}, 2 * 200e3 + 2 * 100e3),
        ({"beams": [line("A", "B", "B", Releases="end")]}, 2 * 200e3 + 100e3),
        ({"beams": [line("A", "B", "B", Releases="both", Dead=15e3)]}, 2 * 200e3),
        ({"points": {"T": (8, 0)}, "beams": [line("A", "B", "B"), line("B", "T", "B", Dead=20e3)]}, 600e3 - 40e3),
    ],
    ids=["fixed", "pinned", "springs", "one release", "simply supported", "cantilever"],
)
def test_a_portal_reaches_its_plastic_mechanism(tables, moments):
    capacity = pushed(portal(sections=sections(), **tables))
    assert capacity.peak_shear == pytest.approx(moments / 3, rel=1e-4)
    assert not capacity.ends_in_collapse


def test_a_pinned_foot_and_a_yielded_head_make_a_storey_mechanism():
    capacity = pushed(portal(sections=sections(80e3, 300e3), supports=[{"Point": p, "Kind": "pinned"} for p in "AB"]))
    roofs = {each.key: each.roof for each in capacity.progression.milestones}
    assert roofs["storey-mechanism"] == pytest.approx(roofs["column-yield"], rel=1e-3)


@pytest.mark.parametrize(("load", "holds"), [(22e3, True), (22.5e3, False)])
def test_a_simply_supported_beam_holds_up_to_its_plastic_moment(load, holds):
    hinged = hinge_model(portal(sections=sections(), beams=[line("A", "B", "B", Releases="both", Dead=load)]), OPTIONS)
    if holds:
        assert not hinged.model.warnings
    else:
        with pytest.raises(InputError, match="its span yields"):
            _ = hinged.model


def joists(places):
    points = {"A": (0, 0), "B": (6, 0), "C": (6, 4), "D": (0, 4)}
    points |= {f"{side}{n}": (x, y) for n, x in enumerate(places) for side, y in (("S", 0), ("N", 4))}
    beams = [line(*ends, "B") for ends in ("AB", "BC", "CD", "DA")]
    return points, [column(p) for p in "ABCD"], beams, [(f"S{n}", f"N{n}") for n in range(len(places))]


def test_joists_that_add_nothing_leave_the_hinges_of_a_girder_as_they_are():
    def hinges(places):
        points, columns, beams, cuts = joists(places)
        beams += [line(*ends, "J", Releases="both", Other_releases="T1") for ends in cuts]
        hinged = with_bars(free_model(points, [{"Weight": 600e3}], columns=columns, beams=beams))
        formed, capacity = hinged.places.forms, run_pushovers(hinged)[0]
        names = [hinged.model.name(hinge).en for hinge in np.flatnonzero(formed)]
        limits, state = hinged.criteria.shear_limits, capacity.progression.state_at(0.03)
        ratios = {
            name.en: ratio for name, ratio in zip(limits.names, state.shear_ratios, strict=True) if "S" not in name.en
        }
        return names, hinged.sections.rotation[formed], hinged.criteria.capacities.limits[formed], ratios

    whole, cut = hinges([]), hinges([0.1, *np.arange(0.5, 5.6, 0.5)])
    assert cut[0] == whole[0]
    for found, expected in zip(cut[1:], whole[1:], strict=True):
        assert found == pytest.approx(expected, rel=2e-3, abs=1e-6)


@pytest.mark.parametrize(("place", "hinged"), [(1.8, True), (1.78, False)])
def test_a_girder_has_a_hinge_at_a_cut_only_between_long_pieces(place, hinged):
    points, columns, beams, cuts = joists([place])
    linear = free_model(points, [{"Weight": 600e3}], columns=columns, beams=[*beams, line(*cuts[0], "B")])
    model = with_bars(linear).model
    assert ("A-S0@1 end" in [model.name(hinge).en for hinge in range(len(model.places))]) == hinged


def test_the_shear_of_a_cut_girder_is_that_of_its_own_piece():
    points, columns, beams, cuts = joists([1.5])
    linear = free_model(points, [{"Weight": 600e3}], columns=columns, beams=[*beams, line(*cuts[0], "B", Dead=30e3)])
    hinged = with_bars(linear)
    model, limits, sway = hinged.model, hinged.criteria.shear_limits, np.array([1e-4, 3e-4, 2e-5])
    read = model.gauges.shears(model.gauges.signals_of(model.forces_at(sway, model.states.rotation)))
    for gauge in np.flatnonzero(~limits.is_joint & linear.frame.is_beam[limits.member]):
        member, where = (
            limits.member[gauge],
            np.full((len(linear.frame), 1), hinged.places.distance[limits.hinge[gauge]]),
        )
        where = np.minimum(where, linear.frame.length[:, None])
        of_sway = hinged.gravity.structure.forces_at(where, sway[:, None], slice(None))[..., 0]
        assert read[gauge] == pytest.approx(abs((hinged.gravity.forces(where) + of_sway)[member, 0, V_H]), rel=1e-6)


def test_a_basement_that_supports_hold_changes_nothing_above_it():
    def both(basements):
        top = basements + 2
        linear = free_model(
            PORTAL,
            [{"Weight": 2e6}] * basements + [{"Weight": 300e3}] * 2,
            sections=sections(),
            columns=[column(p, 1, top) for p in "AB"],
            beams=[line("A", "B", "B", 1, top)],
            supports=[{"Point": p, "Storey": 1, "Kind": "fixed"} for p in "AB"] * basements,
        )
        hinged = hinge_model(linear, OPTIONS)
        return run_pushovers(hinged)[0], time_history(hinged.model, shaking(3, 8)).peaks

    (plain, plain_peaks), (raised, peaks) = both(0), both(1)
    assert raised.pattern == pytest.approx([0, *plain.pattern])
    assert (raised.height, raised.curve.end) == pytest.approx((6, plain.curve.end))
    assert (raised.peak_shear, raised.modal.gamma) == pytest.approx((plain.peak_shear, plain.modal.gamma), rel=1e-4)
    assert raised.equivalent().period == pytest.approx(plain.equivalent().period, rel=1e-3)
    assert peaks.substeps == plain_peaks.substeps
    assert [*peaks.roof, *peaks.base_shear] == pytest.approx([*plain_peaks.roof, *plain_peaks.base_shear], rel=1e-3)


def test_the_roof_sways_from_a_seismic_base_that_moves():
    push = pushed(portal(storeys=3, sections=sections(), settings={"Seismic base": "1"})).progression.push
    assert push.pattern == pytest.approx([0, 1 / 3, 2 / 3])
    assert push.roof == pytest.approx(push.displacements[:, 2] - push.displacements[:, 0])
    assert push.displacements[-1, 0] > 0


def test_a_column_that_a_landing_cuts_is_one_line_of_the_mechanism():
    points = {"L": (0, 0, 1.5), "T": (-1, 0, 1.5)}
    capacity = pushed(portal(points, sections=sections(80e3, 300e3), beams=[line("A", "B", "B"), line("L", "T", "B")]))
    assert capacity.peak_shear == pytest.approx(4 * 80e3 / 3, rel=1e-4)
    assert "storey-mechanism" in [each.key for each in capacity.progression.milestones]


def test_a_brace_with_bars_yields_in_tension():
    hinged = with_bars(portal(inclined=[line("A", "B", "C", Releases="both")]))
    capacity = run_pushovers(hinged)[0]
    assert hinged.doubt is None
    assert "A/B@1" in [each.where for each in capacity.progression.milestones if each.key == "tension-yield"]


def test_a_steel_member_stays_elastic_and_puts_the_result_in_doubt():
    materials = [
        {"Name": "M", "fc": 28e6, "Ec": E, "Unit weight": 0},
        {"Name": "S", "Material kind": "steel", "Ec": 200e9, "Unit weight": 0},
    ]
    steel = {"Name": "S", "Shape": "rectangle", "b": 0.03, "h": 0.03, "Material": "S"}
    linear = portal(materials=materials, sections=[*sections(), steel], inclined=[line("A", "B", "S")])
    hinged = hinge_model(linear, OPTIONS)
    assert hinged.elastic.sum() == 1
    assert "not of concrete" in hinged.doubt.en
    assert hinged.model.doubt == hinged.doubt


def test_a_beam_turned_on_its_side_is_refused():
    with pytest.raises(InputError, match="turned about its axis"):
        hinge_model(portal(sections=sections(), beams=[line("A", "B", "B", Section_turn=np.pi / 2)]), OPTIONS)
