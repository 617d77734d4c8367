"""Design values: each quantity combined over modes, enveloped over eccentricities, then combined over directions."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotula.codes.seismic.seismic_code import DriftPlace
from rotula.core.arrays import Floats, Ints
from rotula.mechanics.linear.combination import DirectionRule, combine_directions
from rotula.mechanics.linear.lateral import LateralCase
from rotula.mechanics.linear.storey_drifts import StoreyDrifts
from rotula.mechanics.linear.structure import Structure
from rotula.procedures.spectral.actions import Action, edge_lines
from rotula.procedures.spectral.orientation import axes_at


@dataclass(frozen=True, eq=False)
class DesignResponse:
    """The combined response to the earthquake, as magnitudes in SI.

    The first axis of a result is the leading direction, which is the only one that takes eccentricity.
    """

    structure: Structure
    actions: tuple[Action, ...]
    rule: DirectionRule
    turn: float = 0.0  # from X to the building's own axes, in degrees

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
        """Return the amplified drift of each storey along a direction, in m, at a place in plan.

        Where a vertical has a drift of its own, its ratio counts times the storey's height. If the building is drawn
        turned, the drift along its own nearest axis counts too.
        """
        floors, measured = self.structure.floors, self._storey_drifts
        as_vector = place == "corners" and not floors.plane
        if place == "centre":
            found = self.displacements(floors.centre_drift(direction)).max(axis=0)
        else:
            along = self._at_edges(floors.drift, direction)
            across = self._at_edges(floors.drift, 1 - direction) if as_vector else None
            found = along.max(axis=0) if across is None else np.hypot(along, across)[direction]
        axes = [np.eye(2)[direction]]
        if self.turn and not as_vector:
            axes.append(axes_at(self.turn)[direction])
            found = np.maximum(found, self._along_own_axis(axes[-1], place))
        found = found * measured.by_floors
        for axis in axes if len(measured.verticals.ends) else ():
            ratios = self.displacements(measured.on_verticals(axis))
            if as_vector:
                ratios = np.hypot(ratios, self.displacements(measured.on_verticals(axis[::-1])))[[direction]]
            worst = (ratios.max(axis=0)[:, None] * measured.verticals.passes).max(axis=0)
            found = np.maximum(found, worst * floors.heights)
        return np.asarray(found)

    def sways(self, direction: int) -> Floats:
        """Return the amplified displacement of each floor at the edge or joint that moves most, in m."""
        return self._sways[direction]

    @cached_property
    def _storey_drifts(self) -> StoreyDrifts:
        return StoreyDrifts(self.structure)

    @cached_property
    def _sways(self) -> list[Floats]:
        frame = self.structure.frame
        found = [self._at_edges(self.structure.floors.displacement, d).max(axis=0) for d in frame.directions]
        for direction in () if frame.is_rigid else frame.directions:
            nodes = self._floor_nodes
            moved = self.displacements(self._storey_drifts.at_nodes(nodes, np.eye(2)[direction])).max(axis=0)
            found[direction] *= frame.rigid_floors
            np.maximum.at(found[direction], frame.level[nodes] - 1, moved)
        return found

    @property
    def _floor_nodes(self) -> Ints:
        """The joints of the floors, and the nodes on the rims of their slabs."""
        frame = self.structure.frame
        counted = np.arange(len(frame.xyz)) < len(frame.names)
        if frame.shells:
            sharing = np.bincount(frame.shells.corners[~frame.shells.in_wall].ravel(), minlength=len(counted))
            counted |= (sharing > 0) & (sharing < 4)
        return np.flatnonzero(counted & frame.in_use & (frame.level > 0))

    def _along_own_axis(self, axis: Floats, place: DriftPlace) -> Floats:
        frame, floors = self.structure.frame, self.structure.floors
        across = axis[::-1] * (-1, 1)
        edges = [[points[pick(points @ across)] for points in frame.floor_points] for pick in (np.argmin, np.argmax)]
        places = floors.centre[None] if place == "centre" else np.array(edges)
        rows = np.array([axis[0] * floors.drift(0, at[:, 1]) + axis[1] * floors.drift(1, at[:, 0]) for at in places])
        return np.asarray(self.displacements(rows).max(axis=(0, 1)))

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
