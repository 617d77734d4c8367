"""Combinations, patterns, spans and redistribution, against statics."""

import numpy as np
import pytest

from rotula.codes.concrete.ductility import Ductility
from rotula.design.beams.strength import at_places
from rotula.mechanics.linear.forces import M_H, P
from support.design import TONF, frame, on_pins, review_of, sections
from support.workbooks import PERU, RANGE, building, report_of, settings

DESIGN = settings({"Design mode": "design"})


def test_simple_span_of_the_pitfalls():
    sagging = on_pins((0, 6), 2, 1).beams.envelope.sagging[0] / TONF
    assert sagging[[6, 3]] == pytest.approx([20.25, 15.19], abs=0.006)


def test_live_patterns_give_the_coefficients_of_three_spans():
    """Live load: 0.1012 in an end span, 0.075 in the middle one and 0.1167 at a support. Dead: 0.025 and 0.1."""
    moments = at_places(on_pins((0, 6, 12, 18), 0.001, 1).beams.envelope) / (1.7 * TONF * 36)
    assert [moments[0, 4], moments[1, 4], moments[0, 2]] == pytest.approx([0.10125, 0.075, 0.11667], rel=2e-3)
    whole = at_places(on_pins((0, 6, 12, 18), 0.001, 1, **{"Live load patterns": "no"}).beams.envelope) / (
        1.7 * TONF * 36
    )
    assert [whole[0, 4], whole[1, 4], whole[0, 2]] == pytest.approx([0.08, 0.025, 0.1], rel=2e-3)


def test_gravity_redistribution_lowers_the_support_and_raises_the_span():
    beams = on_pins((0, 6, 12), 1.5, 0, Redistribution=0.2).beams
    load = 1.4 * 1.5 * TONF
    assert at_places(beams.elastic)[0, 2] == pytest.approx(load * 36 / 8, rel=1e-3)
    support = 0.8 * load * 36 / 8
    assert at_places(beams.envelope)[0, [2, 4]] == pytest.approx(
        [support, (3 * load - support / 6) ** 2 / (2 * load)], rel=1e-3
    )


def test_sway_redistribution_keeps_the_storey_shear_and_each_span():
    review = review_of(frame(design={"Redistribution": 0.2}, x=(0, 4, 10, 15)))
    beams, demands = review.beams, review.basis.demands
    storey = review.basis.members.storey[beams.index]
    for combination, changes in zip(demands.combinations, beams.envelope.changes, strict=True):
        if combination.seismic:
            assert np.abs(changes).max() > 1e3
            for floor in (0, 1):
                assert np.diff(changes[:, storey == floor]).sum(axis=1).ravel() == pytest.approx([0, 0], abs=1e-6)
    # With the sway hogging its end, the free moment of the first span is what it was.
    combination, change = demands.combinations[-2], beams.envelope.changes[-2][0, 0]
    member, members = beams.index[0], review.basis.members
    share = (demands.where[member, -1] + members.faces[member, 0]) / members.length[member]
    elastic = combination.sway[member, -1, M_H] - combination.signed[member, -1, M_H]
    assert beams.envelope.hogging[0, -1] >= elastic - change @ (1 - share, share) - 1e-6
    assert beams.envelope.hogging[0, -1] < beams.elastic.hogging[0, -1]
    assert (at_places(beams.envelope)[:, [0, 2]] >= 0.8 * at_places(beams.elastic)[:, [0, 2]] - 1e-6).all()


def test_columns_take_what_redistribution_moves_between_joints():
    plain, shed = (review_of(frame(design={"Redistribution": share})).columns for share in (0, 0.2))
    assert (shed.ratios.max(axis=1) >= plain.ratios.max(axis=1) - 1e-9).all()
    assert np.abs(shed.points.along_b).sum() > 1.01 * np.abs(plain.points.along_b).sum()


def test_the_factors_on_seismic_forces():
    """Two frames each way take half of the shear, so E.030 asks for 125 %; the vertical force is 2/3·Z·U·S."""
    report = report_of(building(2, (0, 5), (0, 5), Design=DESIGN))
    basis, analysis = report.run.design.designs.adopted.review.basis, report.run.spectral.analysis
    model = analysis.model
    feet = np.zeros((len(model.frame), 1))
    dead, live, quake = (
        forces[0, 0, P]
        for forces in (model.dead.forces(feet), model.live.forces(feet), analysis.response.member_forces(feet)[0])
    )
    vertical = float(model.code.vertical_coefficient()) * (dead + 0.25 * live)
    low, high = basis.demands.bounds(P, basis.demands.seismic)
    assert high[0, 0] == pytest.approx(1.25 * (dead + live) + 1.25 * quake + vertical)
    assert low[0, 0] == pytest.approx(0.9 * dead - 1.25 * quake - vertical)
    assert not any(omission.applies for omission in report.omitted if omission.topic == "redundancy")
    assert {check.finding.en for check in report.checks if check.topic == "redundancy"} == {
        "Member design includes it in the earthquake forces."
    }


def test_frames_of_a_dual_system_take_a_quarter_of_the_shear():
    walls = [[*RANGE, "Thickness [cm]", "Material"], ["A1", "B1", 1, 2, 25, "C"]]
    report = report_of(building(2, (0, 5, 10, 15), (0,), PERU | {"System": "dual"}, Walls=walls, Design=DESIGN))
    design, share = report.run.design.designs.adopted, report.run.spectral.analysis.shares[0].walls[0]
    assert share > 0.8
    factors = dict(zip(design.review.basis.members.labels, design.amplification.dual[0], strict=True))
    assert factors["D1@1"] * (1 - share) == pytest.approx(0.25)
    assert factors["A1@1"] == factors["B1@1"] == 1  # the wall's own end columns


@pytest.mark.slow
def test_a_grid_line_with_no_column_does_not_cut_the_span():
    columns = [[*RANGE, "Section"], ["A1", "A1", 1, 2, "C1"], ["C1", "C1", 1, 2, "C1"]]
    cut, whole = review_of(frame(x=(0, 2, 6), Columns=columns)), review_of(frame(x=(0, 6)))
    assert cut.beams.labels == ["A1-C1@1", "A1-C1@2"]
    assert cut.ratios("flexure")[2 * 2 :] == pytest.approx(whole.ratios("flexure")[2 * 2 :], rel=2e-3)
    assert cut.ratios("shear") == pytest.approx(whole.ratios("shear"), rel=2e-3)


def test_cantilever_and_secondary_beam():
    columns = [[*RANGE, "Section"], *([point, point, 1, 1, "C1"] for point in ("A1", "A3", "B1", "B3"))]
    review = review_of(building(1, (0, 6, 7.5), (0, 3, 6), Columns=columns, Sections=sections(), Design=DESIGN))
    members, layout = review.basis.members, review.basis.members.layout
    kinds = {members.places[m]: int(review.basis.ductility[m]) for m in np.flatnonzero(members.is_beam)}
    assert kinds["A1-A3"] == kinds["A1-B1"] == Ductility.FRAME
    assert kinds["B1-C1"] == kinds["A2-B2"] == Ductility.GRAVITY
    assert layout.free[members.places.index("B1-C1")].tolist() == [False, True]


@pytest.mark.parametrize(("applied", "statuses"), [("yes", (True, False)), ("no", (False, True))])
def test_the_vertical_earthquake_of_asce_is_met_only_if_design_applies_it(applied, statuses):
    seismic = {"Code": "ASCE 7-22", "SMS": 1.5, "SM1": 0.9, "S1": 0.5, "TL [s]": 8, "Category": "II"}
    seismic |= {"Design category": "D", "System": "special frames"}
    report = report_of(frame(seismic=seismic, design={"Vertical action": applied}))
    assert tuple("vertical" in {each.topic for each in own} for own in (report.checks, report.omitted)) == statuses
