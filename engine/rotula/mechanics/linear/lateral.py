"""The response to one lateral action, static or spectral, kept mode by mode until a quantity is asked for."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rotula.core.arrays import Floats
from rotula.core.units import G
from rotula.mechanics.linear.combination import ModalCombination
from rotula.mechanics.linear.floors import Floors
from rotula.mechanics.linear.forces import M_B, M_H
from rotula.mechanics.linear.modes import Modes
from rotula.mechanics.linear.structure import Structure

_VALUES_AT_ONCE = 2_000_000  # bounds the memory of member forces by mode
_FEW_VALUES = 100  # stations times modes, under which it is quicker to form every one


@dataclass(frozen=True, eq=False)
class LateralCase:
    """The floor displacements and forces of each mode, and the rule that combines them. A static case has one column.

    Its methods return magnitudes, which hold for either sense of the action.
    """

    displacements: Floats  # (floor coordinates, modes)
    forces: Floats
    combine: Callable[[Floats], Floats]

    def of_displacements(self, rows: Floats) -> Floats:
        """Return the combined value of a quantity that is `rows` times the floor displacements."""
        return self.combine(rows @ self.displacements)

    def of_forces(self, rows: Floats) -> Floats:
        """Return the combined value of a quantity that is `rows` times the floor forces."""
        return self.combine(rows @ self.forces)

    def member_forces(self, structure: Structure, where: Floats) -> Floats:
        """Return the combined forces at the stations `where`, (members, stations, 6), in N and N·m."""
        forces = np.empty((*where.shape, 6))
        displacements, combine = self.displacements, self.combine
        modes, by_squares = displacements.shape[1], False
        if isinstance(combine, ModalCombination):
            displacements, combine = combine.uncorrelated(displacements)
            by_squares = combine.rule == "srss" and where.shape[1] * modes > _FEW_VALUES
        batch = max(1, _VALUES_AT_ONCE // (where.shape[1] * 6 * modes))
        for start in range(0, len(where), batch):
            rows = slice(start, start + batch)
            if by_squares:
                forces[rows] = structure.srss_at(where[rows], displacements, rows)
                continue
            by_mode = structure.forces_at(where[rows], displacements, rows)
            if structure.frame.shells:
                forces[rows] = combine(by_mode)
                continue
            forces[rows] = combine(by_mode[:, :1])  # only the moments change along a member
            for moment in (M_H, M_B):
                forces[rows, 1:, moment] = combine(by_mode[:, 1:, moment])
        return forces

    def reactions(self, structure: Structure) -> Floats:
        """Return the combined reactions of each footing in global axes, (footings, 6), in N and N·m."""
        return self.of_displacements(structure.unit_reactions)


def static_case(
    stiffness: Floats, floors: Floors, direction: int, storey_forces: Floats, shift: Floats | float = 0.0
) -> LateralCase:
    """Return the response to floor forces in N along `direction`, applied `shift` metres from the centres of mass."""
    shares, centred, moved = floors.moved_centres(direction, shift)
    forces = (floors.pick(direction) + shares @ (moved - centred)).T @ storey_forces[:, None]
    displacements = np.asarray(np.linalg.solve(stiffness, forces), dtype=float)
    return LateralCase(displacements, forces, lambda peaks: np.abs(peaks[..., 0]))


def spectral_case(modes: Modes, direction: int, ordinates: Floats, combination: ModalCombination) -> LateralCase:
    """Return the response to a spectrum along `direction`. `ordinates` holds each mode's acceleration, in g."""
    return LateralCase(*modes.peaks(direction, G * ordinates), combination)


def rayleigh_period(stiffness: Floats, floors: Floors, direction: int) -> float:
    """Return Rayleigh's period in pure translation, in s, under forces shaped like the first mode of that motion."""
    rows, stiffness = floors.pick(direction)[:, : floors.rigid_size], floors.condensed(stiffness)
    root = np.sqrt(floors.weight / G)
    # With that shape Rayleigh's quotient is the first eigenvalue itself.
    return float(2 * np.pi / np.sqrt(np.linalg.eigvalsh(rows @ stiffness @ rows.T / np.outer(root, root))[0]))
