"""The keys `static`, `spectral` and `seismic` of results.json."""

from __future__ import annotations

from typing import Any

from rotula.codes.seismic.regularity import Irregularity, Severity
from rotula.mechanics.linear.combination import modal_shares
from rotula.procedures.spectral.actions import Action
from rotula.procedures.spectral.procedure import SeismicAnalysis
from rotula.procedures.steps.linear import MemberForces
from rotula.procedures.steps.run import Run
from rotula_addin.features.building.json_data import forces_data
from rotula_addin.report.content import Audience

_IRREGULARITIES = {
    Irregularity.SOFT_STOREY: "soft_storey",
    Irregularity.WEAK_STOREY: "weak_storey",
    Irregularity.MASS: "mass",
    Irregularity.GEOMETRY: "geometry",
    Irregularity.DISCONTINUITY: "discontinuity",
    Irregularity.TORSION: "torsion",
    Irregularity.CORNERS: "corners",
    Irregularity.DIAPHRAGM: "diaphragm",
    Irregularity.OUT_OF_PLANE: "out_of_plane",
    Irregularity.NON_PARALLEL: "non_parallel",
}
_GRADES = {Severity.ABSENT: "absent", Severity.PRESENT: "present", Severity.EXTREME: "extreme"}


def spectral_data(run: Run, audience: Audience) -> dict[str, Any]:
    """Return the three keys for the building without dampers."""
    return seismic_data(run.spectral.analysis, run.spectral.forces)


def seismic_data(analysis: SeismicAnalysis, forces: MemberForces) -> dict[str, Any]:
    """Return the three keys for one analysis, with or without dampers."""
    grades = {_IRREGULARITIES[kind]: _GRADES[grade] for kind, grade in analysis.regularity.grades.items()}
    return {
        "static": {"xy"[side.direction]: _static_data(side) for side in analysis.actions},
        "spectral": {"xy"[side.direction]: _modal_response(analysis, side) for side in analysis.actions},
        "seismic": {
            "method": analysis.model.code.method,
            "basements": analysis.model.frame.basements,
            "irregularities": grades,
            **{"xy"[side.direction]: _design_data(analysis, side) for side in analysis.actions},
            "members": forces_data(analysis.model.frame, forces),
        },
    }


def _static_data(side: Action) -> dict[str, Any]:
    return {
        "period": float(side.static.period),
        "base_shear": float(side.static.shear),
        "forces": side.static.on_floors,
    }


def _modal_response(analysis: SeismicAnalysis, side: Action) -> dict[str, Any]:
    model, floors, case = analysis.model, analysis.model.structure.floors, side.spectral
    shears = case.of_forces(floors.shear(side.direction))
    return {
        "base_shear": shears[model.frame.basements],
        "displacements": case.of_displacements(floors.pick(side.direction)),
        "drifts": case.of_displacements(model.storey_drifts.mean(side.direction)) / floors.heights,
        "storey_shears": shears,
        "accelerations_g": side.ordinates,
        "base_shear_shares": modal_shares(model.base_shear_row(side.direction)[0] @ case.forces),
    }


def _design_data(analysis: SeismicAnalysis, side: Action) -> dict[str, Any]:
    floors, direction = analysis.model.structure.floors, side.direction
    return {
        "reduction": float(side.reduction),
        "force_scale": side.force_factors.max(),
        "storey_shears": analysis.response.forces(floors.shear(direction))[direction],
        "drifts": analysis.drifts[direction],
        "displacements": analysis.response.sways(direction),
        "wall_share": analysis.shares[direction].walls[analysis.model.frame.basements],
    }
