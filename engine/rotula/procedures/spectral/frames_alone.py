"""The frames of a dual system, analysed without its walls under their share of the base shear."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from rotula.mechanics.linear.lateral import static_case
from rotula.procedures.spectral.actions import Action
from rotula.procedures.spectral.procedure import SeismicAnalysis
from rotula.procedures.spectral.response import DesignResponse
from rotula.procedures.spectral.shares import shear_shares

_GONE = 1e-7  # of a wall's modulus: it then holds its own nodes, and nothing else
_NEGLIGIBLE = 0.01  # of a storey's shear


def frames_alone(analysis: SeismicAnalysis) -> DesignResponse | None:
    """Return the response of the frames to their share of the static forces, which is nil along other systems.

    It is None if the code asks for no such analysis, if the walls are shells, or if some storey has no frames.
    """
    code, whole, frame = analysis.model.code, analysis.model.structure, analysis.model.frame
    duals = [direction for direction in frame.directions if code.is_dual(direction)]
    if not (code.share_of_frames_alone and duals) or whole.options.shell_walls:
        return None
    kept = np.where(frame.in_walls & (frame.storey >= frame.basements), _GONE, 1.0)
    elastic = replace(
        whole.elastic, modulus=kept * whole.elastic.modulus, shear_modulus=kept * whole.elastic.shear_modulus
    )
    structure = whole.rebuilt(elastic, replace(whole.options, p_delta=False))

    def alone(side: Action) -> Action:
        shifts = (0 * side.eccentricity, side.eccentricity, -side.eccentricity)
        forces = side.static.on_floors
        cases = tuple(static_case(structure.stiffness, structure.floors, side.direction, forces, e) for e in shifts)
        return replace(
            side, cases=cases, force_factors=np.full(3, code.share_of_frames_alone * (side.direction in duals))
        )

    actions = tuple(map(alone, analysis.actions))
    if any(shear_shares(structure, actions[d]).named_walls[frame.basements :].max() > _NEGLIGIBLE for d in duals):
        return None
    return replace(analysis.response, structure=structure, actions=actions)
