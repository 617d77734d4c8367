"""Chevrons in skew bays, in bays that other beams cut, and on supports that give."""

import numpy as np
import pytest

from rotula import InputError, analyse
from rotula.mechanics.dampers.layout import DamperLayout, chevrons_of
from rotula.mechanics.nonlinear.options import NonlinearOptions
from rotula.procedures.hinges.model import elastic_model
from rotula.procedures.retrofit.links import nonlinear_links
from rotula.procedures.retrofit.sizing import damper_rows
from rotula.procedures.spectral.modelling import build_model
from rotula.procedures.steps.run import Run
from support.free_plans import column, free_project, line, slab, wall

PERU = {"Code": "E.030-2026", "Zone": 4, "Vs30": 450, "Category": "C", "System": "frames"}
CORNERS = {"A": (0, 0), "B": (6, 1.5), "C": (5, 6), "D": (0.5, 4.5)}
PLATES = {"Type": "TADAS", "Plates": 8, "h": 0.25, "b": 0.15, "t": 0.02, "fy": 250e6}
BRACES = {"Brace size": 0.125, "Brace wall": 0.005, "Brace fy": 250e6}


def fitted(turn=0.0, points=(), beams=(), bays=("AB", "CB"), releases=None, short=True, **tables):
    inputs = free_project(
        CORNERS | dict(points),
        2,
        turn=turn,
        **{
            "columns": [column(p, 1, 2, Angle=turn) for p in "ABCD"],
            "beams": [*(line(*ends, "B", 1, 2, Releases=releases) for ends in ("AB", "BC", "CD", "DA")), *beams],
            "slabs": [slab("A B C D", 1, 2, dead=10e3)],
            "dampers": [line(*bay, None, 1, 2) | PLATES | BRACES for bay in bays],
            **tables,
        },
    )._inputs
    linear = build_model(inputs.building, inputs.options, inputs.code)
    layout = DamperLayout(linear.structure, chevrons_of(linear.frame, inputs.dampers.dampers), short)
    return linear, layout, nonlinear_links(layout, inputs.dampers.options) if short else None


def periods(layout):
    return layout.structure(layout.stiffness).modes().periods


def cut_at(share):
    points = {"E": (6 * share, 1.5 * share), "F": (2.75, 5.25)}
    return {"points": points, "beams": [line("E", "F", "J", 1, 2, Releases="both", Other_releases="T1")]}


@pytest.mark.parametrize("turn", [0.6, np.pi / 2, 2.5])
def test_a_turned_building_keeps_its_periods(turn):
    assert periods(fitted(turn)[1]) == pytest.approx(periods(fitted()[1]), rel=1e-8)


@pytest.mark.parametrize("releases", [None, "end", "both"])
@pytest.mark.parametrize("share", [0.3, 0.5, 0.7])
def test_a_joist_that_adds_nothing_does_not_change_a_chevron(share, releases):
    whole, cut = fitted(releases=releases)[1], fitted(releases=releases, **cut_at(share))[1]
    assert cut.names == whole.names == ("A-B@1", "A-B@2", "B-C@1", "B-C@2")
    expected = whole.structure(whole.stiffness).stiffness
    assert cut.structure(cut.stiffness).stiffness == pytest.approx(expected, rel=1e-6, abs=1e-7 * expected.max())


SHELL_SLAB = {"slabs": [slab("A B C D", 1, 2, dead=10e3, model="thin shell")]}
SPRINGS = {"supports": [{"Point": "A", "Kind": "springs", "Kx": 2e8, "Kz": 3e8}, {"Point": "B", "Kind": "pinned"}]}


@pytest.mark.parametrize("tables", [{}, SPRINGS, cut_at(0.3), SHELL_SLAB], ids=["plain", "springs", "cut", "shell"])
def test_the_reactions_balance_the_floor_forces(tables):
    layout = fitted(**tables)[1]
    structure = layout.structure(layout.stiffness)
    floors, reactions, forces = structure.floors, structure.unit_reactions, structure.stiffness
    moments = (reactions[:, 3:] + np.cross(structure.footings.xyz[..., None], reactions[:, :3], axis=1)).sum(axis=0)
    tolerance = 1e-7 * np.abs(forces).max()
    for side in (0, 1):
        assert reactions[:, side].sum(axis=0) == pytest.approx(-floors.shear(side)[0] @ forces, abs=tolerance)
        overturning = floors.overturning(side)[0] @ forces
        assert moments[1 - side] == pytest.approx((2 * side - 1) * overturning, abs=10 * tolerance)


@pytest.mark.parametrize("tables", [SPRINGS, cut_at(0.3)], ids=["springs", "cut"])
def test_the_nonlinear_model_starts_with_the_linear_stiffness(tables):
    linear, layout, links = fitted(**tables)
    assert elastic_model(linear, NonlinearOptions(), links).modes.periods == pytest.approx(periods(layout), rel=1e-7)


@pytest.mark.parametrize(
    ("tables", "reason"),
    [
        ({"bays": ["AC"]}, "Bay A-C of storey 1 has no beam"),
        ({"bays": ["AE"], **cut_at(0.3)}, "Bay A-E of storey 1 lacks a column"),
        ({"bays": ["AB"], "walls": [wall("A", "B", 1, 2)]}, "Bay A-B of storey 1 is a wall"),
        ({"bays": ["AB", "BA"]}, "already in an earlier row"),
    ],
)
def test_a_bay_that_takes_no_chevron_is_refused(tables, reason):
    with pytest.raises(InputError, match=reason):
        fitted(**tables)


def test_a_model_that_cannot_be_idealised_still_has_its_linear_retrofit():
    project = free_project(
        CORNERS,
        2,
        settings=PERU,
        columns=[column(p, 1, 2) for p in "ABCD"],
        beams=[line(*ends, "B", 1, 2) for ends in ("AB", "BC")],
        slabs=SHELL_SLAB["slabs"],
        dampers=[line(*bay, None, 1, 2) | PLATES | BRACES for bay in ("AB", "BC")],
    )
    results = analyse(project, "dampers")
    assert any("rests on column D with no beam" in warning for warning in results.warnings)
    assert "damper-ductility" in {check.topic for check in results.checks}
    with pytest.raises(InputError, match="with no beam"):
        analyse(project, "pushover")


@pytest.mark.slow
def test_sizing_on_a_skew_plan_meets_its_target_with_rows_that_name_its_bays():
    cut, bays = cut_at(0.3), ("AB", "BC", "CD", "DA")
    project = free_project(
        CORNERS | cut["points"],
        2,
        settings=PERU | {"Drift target": 0.003},
        columns=[column(p, 1, 2) for p in "ABCD"],
        beams=[*(line(*ends, "B", 1, 2) for ends in bays), *cut["beams"]],
        slabs=[slab("A B C D", 1, 2, dead=12e3)],
        damper_bays=[line(*bay, None, 1, 2) for bay in bays],
    )
    retrofit = Run(project._inputs, ["sizing"]).dampers.study.retrofit
    assert np.max(retrofit.after.drifts) <= 0.003 < np.max(retrofit.before.drifts)
    again = chevrons_of(retrofit.layout.frame, list(damper_rows(retrofit.layout)))
    assert {(c.beam, c.device) for c in again} == {(c.beam, c.device) for c in retrofit.layout.chevrons}
