"""A retrofit from a workbook: statics, invariance, what counts as a check, and refusals."""

import math
from dataclasses import replace

import numpy as np
import pytest

from rotula.core.errors import InputError
from rotula.core.trace.checks import Omission
from rotula.mechanics.linear.combination import ModalCombination
from rotula.mechanics.linear.forces import M_H, V_H, P, stations
from rotula.mechanics.linear.lateral import spectral_case, static_case
from rotula.mechanics.linear.shear_links import LinkedStructure, ShearLinks
from rotula.procedures.retrofit import equivalent_linear
from rotula_addin.project.reading import read_project
from rotula_addin.report.json_results import results_json
from support.damped_frames import DAMPER, PEER_FRAMES, QUITO, damper, flexible, peer_workbook
from support.models import model_of
from support.workbooks import PERU, RANGE, report_of, results_of, settings

FU = 8 * 250e6 * 0.15 * 0.02**2 / (4 * 0.25)  # of `damper`
SPACE = {"x": (0, 5, 11), "y": (0, 4, 9)}
AROUND = ("A1 B1", "B3 C3", "A1 A2", "C2 C3")


def with_dampers(*rows, **more):
    return flexible(Dampers=[DAMPER, *rows], **more)


def study_of(cells, folder=None):
    return report_of(cells, ["dampers"], folder).run.dampers.study


def rows_on(results, topic):
    return {check["member"]: check for check in results["checks"] if check["topic"] == topic}


def test_the_bare_failures_are_shown_as_before_and_do_not_count():
    bare = results_of(flexible())
    results = results_of(with_dampers(damper("A1 B1", 1, 3, h=300)))
    assert bare["summary"]["failed"] > 0
    uncured = [{key: value for key, value in check.items() if "cure" not in key} for check in bare["checks"]]
    assert results["dampers"]["before"]["checks"] == uncured  # the dampers are their cure
    assert results["summary"]["failed"] == 0
    assert [row["demand"] for row in rows_on(results, "drift").values()] == pytest.approx(
        results["dampers"]["after"]["drifts"]["x"]
    )
    assert {"damper-proof", "damper-connections", "brace-beam"} <= {
        omission["topic"] for omission in results["omitted"]
    }


def test_leaving_the_step_out_says_so_and_keeps_the_failures():
    results = results_of(with_dampers(damper("A1 B1", 1, 3)), ["spectral"])
    assert results["summary"]["failed"] > 0
    assert any("without dampers" in omission["reason"] for omission in results["omitted"])


@pytest.mark.parametrize(
    "analysis", [{}, {"Floor coordinates": "yes"}, {"Damper model": "short element", "Rigid zones": 1}]
)
def test_columns_and_dampers_balance_shear_and_overturning(analysis):
    retrofit = study_of(with_dampers(*(damper(bay, 1, 2) for bay in AROUND), analysis=analysis, **SPACE)).retrofit
    structure, loads = retrofit.equivalent.structure, np.array([1e5, 2e5, 3e5])
    frame, links, where = structure.frame, structure.links, np.zeros((len(structure.frame), 1))
    posts = np.flatnonzero(~frame.is_beam & (frame.storey == 0))
    for direction, (shear, moment) in enumerate(((3, 4), (V_H, M_H))):
        moved = static_case(structure.stiffness, structure.floors, direction, loads).displacements
        forces = structure.forces_at(where, moved, slice(None))[posts, 0, :, 0]
        own = (links.storey == 0) & (links.direction == direction)
        dampers = (structure.link_forces @ moved)[own, 0]
        assert dampers.min() > 0
        assert abs(forces[:, shear].sum()) + dampers.sum() == pytest.approx(loads.sum())
        if not analysis.get("Floor coordinates"):
            across = (links.storey == 0) & ~own  # their braces' two vertical forces cancel
            assert across.any()
            resisted = abs(forces[:, moment].sum()) + forces[:, P] @ frame.xy[frame.ends[posts, 0], direction]
            assert resisted + dampers @ (3 - links.drop[own]) == pytest.approx(loads @ frame.elevations)
    assert retrofit.after.shares[0].axes[:, 0].sum() == pytest.approx(1, abs=0.02)


def test_a_short_element_puts_its_couple_on_the_beam():
    structure = study_of(
        with_dampers(damper("A1 B1"), analysis={"Damper model": "short element"})
    ).retrofit.equivalent.structure
    moved, beam = (
        static_case(structure.stiffness, structure.floors, 0, np.ones(3)).displacements,
        structure.links.beam[0],
    )
    where = stations(structure.frame, (0.25, 0.5 - 1e-9, 0.5 + 1e-9))
    forces = structure.forces_at(where, moved, slice(None))[beam, :, :, 0]
    assert forces[2, M_H] - forces[1, M_H] == pytest.approx((structure.link_forces @ moved).item() * (0.175 + 0.25))
    assert forces[1, M_H] - forces[0, M_H] == pytest.approx(forces[0, V_H] * (where[beam, 1] - where[beam, 0]))


def test_turning_the_building_swaps_its_directions():
    def results(x, y, bays):
        rows = [damper(bay, 1, 3, plates=n) for bay, n in zip(bays, (8, 5, 6, 7), strict=True)]
        return results_of(with_dampers(*rows, x=x, y=y, analysis={"Damper model": "short element"}), ["dampers"])[
            "dampers"
        ]

    first, turned = (
        results((0, 5, 11), (0, 4, 9), AROUND),
        results((0, 4, 9), (0, 5, 11), ("A1 A2", "C2 C3", "A1 B1", "B3 C3")),
    )
    assert turned["after"]["drifts"]["y"] == pytest.approx(first["after"]["drifts"]["x"], rel=1e-4)
    for table, key in (("devices", "design_ductility"), ("columns", "compression")):
        assert sorted(row[key] for row in turned[table]) == pytest.approx(
            sorted(row[key] for row in first[table]), rel=1e-4
        )


def test_the_dampers_reach_the_ductility_that_they_are_given_whatever_r_is():
    def devices(system):
        return results_of(with_dampers(damper("A1 B1", 1, 3), seismic={**QUITO, "System": system}), ["dampers"])[
            "dampers"
        ]["devices"]

    for ductile, brittle in zip(devices("frames"), devices("frames with band beams"), strict=True):
        assert ductile["ductility"] == pytest.approx(ductile["assumed_ductility"], rel=1e-4) == brittle["ductility"]


def test_a_reduced_table_is_brought_back_to_real_displacements():
    def ductility(scale, seismic):
        spectrum = [["T [s]", "Sa [g]"], [0, 0.6 * scale], [3, 0.3 * scale]]
        return study_of(with_dampers(damper("A1 B1", 1, 3), seismic=seismic, Spectrum=spectrum)).retrofit.ductility

    assert ductility(1 / 6, {"Drift factor": 6}) == pytest.approx(ductility(1, None), rel=1e-4)


@pytest.mark.parametrize("method", ["modal", "static"])
def test_the_floor_on_the_shear_raises_forces_and_not_drifts(method):
    def after(least):
        cells = with_dampers(
            damper("A1 C1", 1, 3),
            seismic={**QUITO, "Method": method},
            Retrofit=settings({"Least shear with dampers": least}),
        )
        return results_of(cells, ["dampers"])["dampers"]

    free, floored, whole = after(0), after(0.75), after(1)
    shears = [each["after"]["static"]["x"]["base_shear"] for each in (free, floored, whole)]
    assert free["x"]["reduction"] == pytest.approx((free["x"]["damping_ratio"] / 0.05) ** 0.3)
    assert np.divide(shears, shears[2]) == pytest.approx([1 / free["x"]["reduction"], 0.75, 1])
    assert whole["after"]["drifts"]["x"] == pytest.approx(free["after"]["drifts"]["x"])
    assert whole["after"]["seismic"]["x"]["storey_shears"][0] > 1.1 * free["after"]["seismic"]["x"]["storey_shears"][0]


def test_brace_buckling_by_hand():
    check = rows_on(results_of(with_dampers(damper("A1 B1", size=75, wall=3))), "brace-buckling")["A1-B1@1"]
    length, area, radius = math.hypot(2.5, 3), 0.075**2 - 0.069**2, math.sqrt((0.075**2 + 0.069**2) / 12)
    euler = math.pi**2 * 200e9 / (length / radius) ** 2
    assert check["demand"] == pytest.approx(1.5 * FU * length / 5)
    assert check["capacity"] == pytest.approx(0.9 * 0.658 ** (250e6 / euler) * 250e6 * area)
    assert not check["passes"]


def test_what_the_chevrons_add_by_statics():
    found = results_of(with_dampers(damper("A1 B1", 1, 2), damper("B1 C1")), ["dampers"])["dampers"]
    added, force, lever = {row["member"]: row["added"] for row in found["columns"] + found["footings"]}, 1.5 * FU, 0.425
    assert added["A1"] == pytest.approx(force * 6 / 5)
    assert added["A1@1"] == pytest.approx(force * (3 + lever) / 5)
    assert added["A1@2"] == pytest.approx(force * lever / 5)
    assert added["B1"] == pytest.approx(force * 6 / 5 - FU / 1.5 * 3 / 5)  # the bay beside it is only at yield
    assert "C1@2" not in added
    assert found["beams"][0]["couple"] == pytest.approx(force * lever)
    assert found["footings"][1]["shear"] == pytest.approx([force, 0])


@pytest.mark.slow
def test_a_weak_beam_fails_and_an_unknown_one_is_not_checked():
    def beam_checks(**more):
        results = results_of(with_dampers(damper("A1 B1", plates=14), **more), ["dampers"])
        return [c["passes"] for c in results["checks"] if c["topic"] == "brace-beam"], results["omitted"]

    assert beam_checks(moments=(150, 80))[0] == [False, True]
    checks, omitted = beam_checks()
    assert not checks
    assert any("strength is unknown" in omission["reason"] for omission in omitted)


def test_uplift_is_a_warning_until_its_resistance_is_given():
    def results(**retrofit):
        return results_of(with_dampers(damper("A1 B1", 1, 3, plates=16), Retrofit=settings(retrofit)), ["dampers"])

    unknown = results()
    pull = unknown["dampers"]["footings"][0]["tension"] / 1e3
    assert "A1" not in rows_on(unknown, "brace-foundation")
    assert any("pull these footings up" in warning for warning in unknown["warnings"])
    for share, passes in ((0.99, False), (1.01, True)):
        given = results(**{"Footing hold-down [kN]": share * pull, "Existing column steel": 0.01})
        assert rows_on(given, "brace-foundation")["A1"]["passes"] == passes
    squash = 0.85 * 28e6 * 0.99 * 0.35**2 + 420e6 * 0.01 * 0.35**2
    assert next(c for c in given["checks"] if c["topic"] == "brace-column")["capacity"] == pytest.approx(0.52 * squash)


@pytest.mark.slow
def test_members_are_checked_again_with_the_forces_of_the_retrofit():
    more = {"column": (45, 45), "beam": (30, 45), "seismic": {**PERU, "Zone": 2}}
    results = results_of(with_dampers(damper("A1 B1", 1, 3, h=150, t=15, b=100), **more), ["design", "dampers"])
    before, after = (
        [c["demand"] for c in checks if c["topic"] == "flexure"]
        for checks in (results["dampers"]["before"]["checks"], results["checks"])
    )
    assert len(before) == len(after) > 0
    assert sum(after) < sum(before)
    assert len([check for check in results["checks"] if check["topic"] == "brace-beam"]) == 4 * 3
    assert "instruments" in {omission["topic"] for omission in results["omitted"]}


@pytest.mark.slow
def test_a_weak_brace_buckles_at_its_load_and_then_loses_strength(tmp_path):
    frame = {**PEER_FRAMES["plane, equivalent diagonal"], "dampers": [damper("A1 B1", plates=20, size=75, wall=3)]}
    report = report_of(peer_workbook(frame, tmp_path), ["dampers"], tmp_path)
    study, length = report.run.dampers.study, math.hypot(3, 3.6)
    push = study.curves[0][1]
    shear = push.forces[:, push.model.links.start]
    load = 0.877 * math.pi**2 * 200e9 * (0.075**4 - 0.069**4) / 12 / length**2
    assert shear.max() == pytest.approx(2 * load * 3 / length, rel=0.02)
    assert shear[-1] < 0.35 * shear.max()
    assert [check.all_pass for check in report.checks if check.topic == "brace-buckling"] == [False, False]
    assert results_json(report)


def test_records_that_do_not_meet_the_code_prove_nothing(tmp_path):
    cells = peer_workbook(PEER_FRAMES["plane, equivalent diagonal"], tmp_path) | {"Seismic": settings(QUITO)}
    report = report_of(cells, ["dampers"], tmp_path)
    assert not [check for check in report.checks if "records" in check.title.en and check.passes.any()]
    assert any("do not prove the dampers" in omission.reason.en for omission in report.omitted)


def test_the_unsafe_rule_of_damping_can_fail_a_drift_but_not_pass_it():
    results = results_of(with_dampers(damper("A1 B1", 1, 3, h=300), Retrofit=settings({"Added damping": "device"})))
    assert not rows_on(results, "drift") and not rows_on(results, "damper-ductility")
    assert {"drift", "damper-ductility"} <= {omission["topic"] for omission in results["omitted"]}


@pytest.mark.slow
def test_records_prove_nothing_if_they_fall_short_at_the_periods_that_the_dampers_bring():
    cells = with_dampers(damper("A1 B1", 1, 3, plates=20), moments=(300, 200), analysis={"Synthetic pairs": 7})
    cells["Analysis"].append(["Synthetic duration [s]", 10])
    study = study_of(cells)

    def passes(factor):
        motions = tuple(replace(motion.scaled(factor), synthetic=False) for motion in study.suite.motions)
        verdicts = replace(study, suite=replace(study.suite, motions=motions)).proof_verdicts
        named = any("Lower Scaling from" in verdict.reason.en for verdict in verdicts if isinstance(verdict, Omission))
        return any(verdict.passes.any() for verdict in verdicts if not isinstance(verdict, Omission)), named

    assert (passes(1.5), passes(0.5)) == ((True, False), (False, True))


def test_a_frame_of_unknown_strength_cannot_pass_for_standing():
    cells = with_dampers(damper("A1 B1", 1, 3, h=300), analysis={"Performance objective": "design earthquake"})
    results = results_of(cells, ["pushover"])
    assert not any(row["passes"] for row in results["checks"] if row["topic"] in ("collapse", "performance-drift"))
    assert any("cannot show their collapse" in omission["reason"] for omission in results["omitted"])


def test_an_iteration_that_does_not_settle_is_refused():
    """A cliff in the spectrum: soft dampers are past it and barely move, and stiff ones are on it."""
    cells = with_dampers(damper("A1 B1", 1, 3), seismic=None, Spectrum=[["T [s]", "Sa [g]"], [0, 1], [3, 1]])
    period = study_of(cells).retrofit.period(0) * 0.85
    cells["Spectrum"][2:] = [[period, 1], [period + 1e-9, 0.01], [3, 0.01]]
    with pytest.raises(InputError, match=rf"Dampers!F2.*does not settle in {equivalent_linear.MAXIMUM_PASSES} passes"):
        results_of(cells)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([damper("A1 B1", t=120)], "Dampers!I2: A plate thicker"),
        ([damper("A1 B1", plates=2.5)], "Dampers!F2: The number of plates"),
        ([damper("A1 B1", plates=150)], "Dampers!F2: The stack"),
        ([damper("A1 B1", h=1500, t=30)], "Dampers!G2: The plates take"),
        ([damper("A1 B1", kind="ADAS")], "Dampers!J2: An ADAS plate needs"),
        ([damper("A1 B1", kind="ADAS", neck=160)], "Dampers!J2: The neck"),
        ([damper("A1 B1", neck=20)], "Dampers!J2: A TADAS plate is a triangle"),
        ([damper("A1 B1", kind="viscous")], "Dampers!E2: Type cannot be"),
        ([damper("A1 B1", wall=70)], "Dampers!M2: The wall is more"),
        ([damper("A1 B1", size=None)], "Dampers!L2: This brace shape needs"),
        ([damper("A1 A1")], "Dampers!B2: From and To must be"),
        ([damper("A1 Z9")], "Dampers!B2: 'Z9' is not a grid point"),
        ([damper("A1 B1", 1, 9)], "Dampers!D2: '9' is not in sheet Storeys"),
        ([damper("A1 B1", 3, 1)], "Dampers!D2: The last storey is below"),
        ([damper("A1 C1"), damper("C1 B1")], "Dampers!A3: Bay B1-C1 of storey 1 is already"),
    ],
)
def test_bad_rows_are_refused_at_their_cell(rows, message):
    with pytest.raises(InputError, match=message):
        read_project(with_dampers(*rows))


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        ({"Beams": [[*RANGE, "Section"], ["A1", "B1", 1, 3, "B1"], ["B1", "C1", 2, 3, "B1"]]}, "has no beam"),
        ({"Columns": [[*RANGE, "Section"], ["A1", "B1", 1, 3, "C1"]]}, "lacks a column"),
        ({"Walls": [[*RANGE, "Thickness [cm]", "Material"], ["B1", "C1", 1, 3, 20, "C"]]}, "is a wall"),
    ],
)
def test_a_bay_that_cannot_take_a_damper_is_refused(sheets, message):
    with pytest.raises(InputError, match=f"Dampers!A2: Bay B1-C1 of storey 1 {message}"):
        read_project(with_dampers(damper("B1 C1"), **sheets))


def test_the_bare_building_is_held_to_the_same_target():
    table = [["T [s]", "Sa [g]"], [0, 0.6], [3, 0.3]]
    cells = with_dampers(damper("A1 B1", 1, 3), seismic=None, Spectrum=table, analysis={"Drift target": 0.01})
    before = results_of(cells, ["dampers"])["dampers"]["before"]
    drifts = [check for check in before["checks"] if check["topic"] == "drift"]
    assert [check["ratio"] for check in drifts] == pytest.approx(np.divide(before["drifts"]["x"], 0.01))
    assert not all(check["passes"] for check in drifts)


def test_the_combined_moment_of_a_beam_keeps_the_jump_that_its_damper_gives():
    bare = model_of(flexible()).structure
    beams = np.flatnonzero(bare.frame.is_beam)[:1]
    structure = LinkedStructure(ShearLinks(bare, beams, np.full(1, 0.6)), np.full(1, 5e7))
    modes, where = structure.modes(), stations(structure.frame, np.linspace(0, 1, 12))
    cqc = ModalCombination("cqc", modes.omega)
    case = spectral_case(modes, 0, np.ones(len(modes.omega)), cqc)
    by_mode = structure.forces_at(where, case.displacements, slice(None))
    assert case.member_forces(structure, where) == pytest.approx(cqc(by_mode), rel=1e-6, abs=1e-3)
