"""Closed forms, equilibrium, invariance and the ways in which a run ends."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from scipy.sparse import csr_array

from rotula.core.errors import InputError
from rotula.core.threads import run_all
from rotula.core.units import G
from rotula.mechanics.nonlinear.history import peak_response, time_history
from rotula.mechanics.nonlinear.kernel import arrays, columns, newmark
from rotula.mechanics.nonlinear.laws import backbones
from rotula.mechanics.nonlinear.links import Links
from rotula.mechanics.nonlinear.oscillator import Oscillator
from rotula.mechanics.nonlinear.patterns import load_pattern
from rotula.mechanics.nonlinear.pushover import pushover
from rotula.mechanics.nonlinear.termination import Ending
from rotula.mechanics.records.motion import GroundMotion
from rotula.procedures.pushover.milestones import DamageProgression
from support import hinged_frames
from support.hinged_frames import frame, hinged_of, reinforced
from support.workbooks import RANGE, building

MOTION = hinged_frames.shaking()


def pushed(hinged, direction=0, sense=1):
    model = hinged.model
    return pushover(
        model, load_pattern(hinged.options.pushover_pattern, model.floors, model.modes, direction), direction, sense
    )


def cantilever(**analysis):
    return hinged_of(
        frame(1, (0, 5), analysis=analysis, Beams=None, Columns=[[*RANGE, "Section"], ["A1", "A1", 1, 1, "C1"]])
    )


def test_beam_mechanism_carries_the_load_of_virtual_work():
    hinged = hinged_of(frame(column=(600, 600), dead=0))
    push = pushed(hinged)
    assert push.base_shear[-1] == pytest.approx((3 * 600e3 + 6 * 400e3) / (push.pattern @ [3, 6, 9]), rel=1e-5)
    assert push.roof[-1] == pytest.approx(0.05 * 9)
    assert "storey-mechanism" not in {event.key for event in DamageProgression(hinged, push).milestones}


def test_cantilever_base_moment_holds_p_delta_down_to_negative_shear():
    push = pushed(cantilever(**{"P-delta": "yes", "Pushover drift": 0.4, "Collapse drift": 0.5}))
    assert push.base_shear * 3 + 500e3 * push.roof == pytest.approx(np.abs(push.forces[:, 0]), abs=1)
    assert push.base_shear[-1] == pytest.approx((400e3 - 500e3 * 1.2) / 3)
    assert push.stop.ending is Ending.COMPLETE


def test_soft_storey_is_named_and_collapses_at_the_collapse_drift():
    hinged = hinged_of(frame(4, (0, 5, 10), column=(100, 100), beam=(500, 500), analysis={"P-delta": "yes"}))
    push = pushed(hinged)
    assert push.stop.ending is Ending.COLLAPSE
    assert push.drifts[-1, 0] == pytest.approx(0.1)
    assert push.base_shear[-1] == pytest.approx(6 * 100e3 / 3 - 2000e3 * 0.1, abs=10)
    assert {event.key: event.where for event in DamageProgression(hinged, push).milestones}[
        "storey-mechanism"
    ].en == "storey 1"


@pytest.mark.slow
def test_cantilever_is_the_bilinear_oscillator():
    model, stiffness = cantilever(Hardening=0.05).model, 3 * 25e9 * 0.7 * 0.5**4 / 12 / 27
    twin = Oscillator(mass=500e3 / G, stiffness=stiffness, strength=400e3 / 3, hardening=0.1 / 1.1)
    expected = twin.response_to_ground(MOTION.x, MOTION.dt, 0.05, compiled=True)
    result = time_history(model, MOTION)
    assert expected.peak > 2 * twin.strength / stiffness
    assert result.displacements[:, 0] == pytest.approx(expected.displacement, abs=3e-3 * expected.peak)
    assert result.accelerations[:, 0] == pytest.approx(expected.acceleration + MOTION.x, abs=0.03)
    assert result.residual_drifts[0, 0] * 3 == pytest.approx(
        expected.displacement[-1] - expected.force[-1] / stiffness, abs=2e-4
    )


@pytest.mark.parametrize("damping", ["modal", "rayleigh", "mass"])
def test_the_linear_twin_is_the_sum_of_its_modes(damping):
    model = hinged_of(frame(analysis={"Damping model": damping, "Substeps": 8})).model
    omega, shapes = model.modes.omega, model.modes.shapes
    ratios = {"modal": 0.05 + 0 * omega, "mass": 0.05 * omega[0] / omega}.get(
        damping, 0.05 * (omega[0] * omega[1] / omega + omega) / omega[:2].sum()
    )
    modal = [
        Oscillator(mass=1, stiffness=w**2).response_to_ground(MOTION.x, MOTION.dt, xi).displacement
        for w, xi in zip(omega, ratios, strict=True)
    ]
    expected = np.transpose(modal) * model.modes.participation[0] @ shapes.T
    assert time_history(model.as_linear(), MOTION).displacements == pytest.approx(expected, abs=3e-3 * expected.max())


def test_a_building_turned_a_quarter_and_shaken_backwards_answers_alike():
    along_x, along_y = (
        hinged_of(frame(x=a, y=b, beam=(200, 200), dead=0)).model
        for a, b in (((0, 4, 10), (0, 7)), ((0, 7), (0, 4, 10)))
    )
    first = peak_response(along_x, MOTION, 2)
    second = peak_response(along_y, GroundMotion("turned", MOTION.dt, None, MOTION.x), -2)
    assert first.hinges.max_rotation.max() > 0.002
    assert second.drifts[1] == pytest.approx(first.drifts[0], rel=1e-3)


@pytest.fixture(scope="module")
def spatial():
    return reinforced(
        building(3, (0, 5, 11), (0, 6), analysis={"P-delta": "yes", "Hysteresis": "Park", "Park HS": 0.5})
    )


def test_forces_stay_in_equilibrium_and_energy_balances(spatial):
    result = time_history(spatial.model, hinged_frames.shaking(pga=7, both=True), watched=range(len(spatial.laws)))
    assert result.peaks.complete and result.energy.hysteretic > 0.2 * result.energy.input_energy
    assert result.energy.imbalance < 0.003
    frame_, places = spatial.linear.frame, spatial.places
    ground = np.flatnonzero(
        ~frame_.is_beam[places.member] & (frame_.storey[places.member] == 0) & places.along(frame_, 0)
    )
    moments = result.loops[:, ground, 1] - spatial.model.forces[ground]
    shear = -((moments[:, 1::2] - moments[:, ::2]) / np.diff(places.distance[ground])[::2]).sum(axis=1)
    leaning = result.displacements @ spatial.gravity.structure.geometric_stiffness @ spatial.model.floors.shear(0)[0]
    assert np.abs(shear) == pytest.approx(np.abs(result.storey_shears(0)[:, 0] + leaning), abs=1e-6 * shear.max())


def test_dense_and_sparse_forms_agree_with_interaction_and_degradation(spatial):
    sparse = replace(spatial, maximum_dense=0).model
    motion = hinged_frames.shaking(6, pga=7, both=True)
    assert peak_response(sparse, motion).drifts == pytest.approx(peak_response(spatial.model, motion).drifts, rel=3e-3)


def test_finer_steps_change_little(spatial):
    finer, motion = (
        replace(spatial, options=replace(spatial.options, substeps=20)),
        hinged_frames.shaking(6, pga=7, both=True),
    )
    assert peak_response(spatial.model, motion).drifts == pytest.approx(
        peak_response(finer.model, motion).drifts, rel=0.01
    )


def test_threads_and_a_pickled_model_give_the_same_bits(spatial):
    alone = [peak_response(spatial.model, MOTION, scale).drifts for scale in (1, 1.5, 1)]
    copy = pickle.loads(pickle.dumps(spatial.model))
    together = run_all(
        [lambda progress, s=scale: peak_response(copy, MOTION, s, progress).drifts for scale in (1, 1.5, 1)]
    )
    assert np.array_equal(alone, together)


def test_cancelling_stops_every_thread():
    def cancel(share):
        raise KeyboardInterrupt

    def endless(progress):
        while True:
            progress(0.0)

    with pytest.raises(KeyboardInterrupt):
        run_all([endless] * 5, cancel)


def test_collapse_stops_the_record_and_names_the_storey():
    peaks = peak_response(hinged_of(frame(column=(60, 60), analysis={"P-delta": "yes"})).model, MOTION, 4)
    assert peaks.stop.ending is Ending.COLLAPSE and "storey 1" in peaks.stop.reason.en
    assert peaks.time < 11 and peaks.drifts.max() == pytest.approx(0.1, rel=0.02)


@pytest.mark.parametrize("fails_until", [4, 1000])
def test_a_step_that_fails_is_cut_or_else_reported(monkeypatch, fails_until):
    model = hinged_of(frame(analysis={"Substeps": 1})).model
    whole, real = time_history(model, MOTION), newmark.integrate_record

    def stumbling(sites, coupling, work, motion, ground, step, substeps, first, last):
        in_pieces = len(ground) == 2
        if (in_pieces and substeps >= fails_until) or (not in_pieces and first > 600):
            return real(sites, coupling, work, motion, ground, step, substeps, first, last)
        real(sites, coupling, work, motion, ground, step, substeps, first, first if in_pieces else 600)
        work.counts[columns.STEP], work.force[:] = first if in_pieces else 600, np.nan
        work.force[len(model.forces) :] = 0
        return arrays.NOT_CONVERGED

    monkeypatch.setattr(newmark, "integrate_record", stumbling)
    result = time_history(model, MOTION)
    if fails_until == 4:
        assert result.peaks.complete and result.peaks.halved_steps == 1
        assert result.displacements == pytest.approx(whole.displacements, abs=1e-3 * whole.peaks.roof[0])
    else:
        assert result.peaks.stop.ending is Ending.NO_CONVERGENCE
        assert result.peaks.time == pytest.approx(6.0) and len(result.displacements) == 601


def test_a_link_adds_its_strength():
    hinged = hinged_of(frame(1, (0, 4), column=(100, 100), dead=0))
    head = hinged.linear.frame.xyz.tolist().index([4, 0, 3])
    stretch = np.zeros((len(hinged.linear.frame.level), 6))
    stretch[head, :3] = 0.8, 0, 0.6  # a diagonal from the base
    links = Links(
        compatibility=csr_array(stretch.reshape(1, -1)),
        stiffness=np.array([1e8]),
        laws=backbones(1e8, (300e3, 100e3)),
        link=np.zeros(1, dtype=np.intp),
        names=("brace",),
    )
    shears = [pushed(hinged.with_links(links), 0, sense).base_shear[-1] for sense in (1, -1)]
    assert shears == pytest.approx(400e3 / 3 + 0.8 * np.array([300e3, 100e3]), rel=1e-5)


def test_a_plane_frame_refuses_a_record_along_y():
    with pytest.raises(InputError, match="plane frame"):
        peak_response(hinged_of(frame()).model, GroundMotion("side", 0.01, None, MOTION.x))
