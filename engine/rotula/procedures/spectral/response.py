"""Design values: each quantity combined over modes, enveloped over eccentricities, then combined over directions."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rotula.codes.seismic.seismic_code import DriftPlace
from rotula.core.arrays import Floats
from rotula.mechanics.linear.combination import DirectionRule, combine_directions
from rotula.mechanics.linear.lateral import LateralCase
from rotula.mechanics.linear.structure import Structure
from rotula.procedures.spectral.actions import Action, edge_lines


@dataclass(frozen=True, eq=False)
class DesignResponse:
    """The combined response to the earthquake, as magnitudes in SI.

    The first axis of a result is the leading direction, which is the only one that takes eccentricity.
    """

    structure: Structure
    actions: tuple[Action, ...]
    rule: DirectionRule

    def forces(self, rows: Floats) -> Floats:
        """Return the quantity that is `rows` times the floor forces, scaled for design."""
        return self._combined(lambda case: case.of_forces(rows), [a.force_factors for a in self.actions])

    def design_values(self, rows: Floats) -> Floats:
        """Return the force that is `rows` times the floor displacements, such as a reaction, scaled for design."""
        return self._combined(lambda case: case.of_displacements(rows), [a.force_factors for a in self.actions])

    def member_forces(self, where: Floats) -> Floats:
        """Return the forces for design at the stations `where`, shaped (directions, members, stations, 6).

        They do not include the factors for redundancy.
        """
        factors = [a.force_factors for a in self.actions]
        return self._combined(lambda case: case.member_forces(self.structure, where), factors)

    def displacements(self, rows: Floats) -> Floats:
        """Return the quantity that is `rows` times the floor displacements, amplified as the code checks it."""
        factors = [a.drift_factors * a.amplification for a in self.actions]
        return self._combined(lambda case: case.of_displacements(rows), factors)

    def drifts(self, direction: int, place: DriftPlace) -> Floats:
        """Return the amplified drift of each storey along a direction, in m, at a place in plan."""
        floors = self.structure.floors
        if place == "centre":
            return np.asarray(self.displacements(floors.centre_drift(direction)).max(axis=0))
        along = self._at_edges(floors.drift, direction)
        if place == "edges" or floors.plane:
            return np.asarray(along.max(axis=0))
        return np.asarray(np.hypot(along, self._at_edges(floors.drift, 1 - direction))[direction])

    def sways(self, direction: int) -> Floats:
        """Return the amplified displacement of each floor at the edge that moves most, in m."""
        return np.asarray(self._at_edges(self.structure.floors.displacement, direction).max(axis=0))

    def _at_edges(self, rows_on: Callable[[int, Floats], Floats], direction: int) -> Floats:
        rows = np.array([rows_on(direction, line) for line in edge_lines(self.structure, direction)])
        return np.asarray(self.displacements(rows).max(axis=1))

    def _combined(self, quantity: Callable[[LateralCase], Floats], factors: list[Floats]) -> Floats:
        centred, worst = [], []
        for action, scales in zip(self.actions, factors, strict=True):
            values = [scale * quantity(case) for case, scale in zip(action.cases, scales, strict=True)]
            centred.append(values[0])
            worst.append(np.max(values, axis=0))
        if len(self.actions) == 1:
            return np.array(worst)
        return np.array([combine_directions(worst[d], centred[1 - d], self.rule) for d in (0, 1)])
