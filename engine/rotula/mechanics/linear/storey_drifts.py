"""The rows that give storey drifts from the floor coordinates, whether or not the floors are rigid."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from rotula.core.arrays import Bools, Floats, Ints
from rotula.mechanics.linear.members import RZ, UX, UY
from rotula.mechanics.linear.structure import Structure
from rotula.model.frame import ABSENT
from rotula.model.verticals import Verticals, verticals

_MAIN_BLOCK = 0.10  # the share of a floor's weight from which a block's torsion and stability are the storey's
_TWIST_ARM = 0.01  # m; lets the twist of a lone column settle a fit, and weighs nothing beside two verticals


class StoreyDrifts:
    """Where a structure's drifts are measured.

    Between two rigid floors the drift varies linearly over the plan. In any other storey, that linear drift is the one
    that best fits the verticals under each block of its floor. Such rows are shaped (blocks, storeys, coordinates), and
    a storey with fewer blocks than another repeats some.
    """

    def __init__(self, structure: Structure) -> None:
        self._structure, frame = structure, structure.frame
        self.between_rigid: Bools = frame.rigid_floors & np.append(True, frame.rigid_floors[:-1])

    @cached_property
    def verticals(self) -> Verticals:
        """The verticals whose drift the rigid floors do not give."""
        frame = self._structure.frame
        tied = frame.on_level & ((frame.diaphragm != ABSENT) | (frame.level == 0))
        upright = frame.ends[~frame.is_beam & ~frame.is_panel]
        if frame.is_rigid and tied[upright].all() and frame.on_level[frame.plan_ends].all():
            return Verticals(upright[:0], np.zeros(0), np.zeros((0, len(frame.heights)), bool), np.zeros(0, bool))
        found = verticals(frame)
        kept = ~tied[found.ends].all(axis=1) | (found.passes & ~self.between_rigid).any(axis=1)
        return Verticals(found.ends[kept], found.height[kept], found.passes[kept], found.is_whole[kept])

    @cached_property
    def by_floors(self) -> Bools:
        """Whether the floors' own coordinates give each storey's drift: they are rigid, or it has no vertical."""
        return np.asarray(self.between_rigid | ~self.verticals.passes.any(axis=0))

    def on_verticals(self, axis: Floats) -> Floats:
        """Return the drift ratio of each vertical along a unit vector in plan, (verticals, coordinates)."""
        return np.asarray(
            np.diff(self.at_nodes(self.verticals.ends, axis), axis=1)[:, 0] / self.verticals.height[:, None]
        )

    def at_nodes(self, nodes: Ints, axis: Floats) -> Floats:
        """Return the displacements of some nodes along a unit vector in plan, with the coordinates as a last axis."""
        unit = self._structure.whole.unit_nodes
        return np.asarray(axis[0] * unit[6 * nodes + UX] + axis[1] * unit[6 * nodes + UY])

    def at_centres(self, direction: int) -> Floats:
        """Return the linear drift at the centre of mass of each block, in m."""
        return self._linear(direction, self._places[..., 1 - direction, 0])

    def at_edges(self, direction: int) -> Floats:
        """Return the linear drift at the two edges of each block, in m. The edge is a first axis."""
        return np.array([self._linear(direction, self._places[..., 1 - direction, edge]) for edge in (1, 2)])

    def mean(self, direction: int) -> Floats:
        """Return the mean of `at_centres` over the blocks, by weight, (storeys, coordinates)."""
        blocks, rows = self._structure.floors.blocks, self.at_centres(direction)
        if blocks is None:
            return np.asarray(rows[0])
        weights = blocks.share[self._main] / (self._main[:, None] == self._main).sum(axis=0)
        return np.asarray((weights[..., None] * rows).sum(axis=0) / weights.sum(axis=0)[:, None])

    def edge_motions(self, direction: int) -> Floats:
        """Return the displacement of each block's two edges under its mean motion, in m, shaped as `at_edges`."""
        floors, lines = self._structure.floors, np.moveaxis(self._places[..., 1 - direction, :], -1, 0)
        if floors.block_motions is None or floors.plane:
            return np.array([[floors.displacement(direction, line) for line in edge] for edge in lines[1:]])
        motions, arms = floors.block_motions[:, self._main], (lines[1:] - lines[0]) * (1 if direction else -1)
        return np.asarray(motions[direction] + arms[..., None] * motions[2])

    @cached_property
    def _main(self) -> Ints:
        """The main blocks of each floor, (blocks, storeys)."""
        blocks = self._structure.floors.blocks
        assert blocks
        found = []
        for floor in range(len(self.between_rigid)):
            shares = blocks.share * (blocks.floor == floor)
            found.append(np.flatnonzero(shares >= min(_MAIN_BLOCK, shares.max())))
        return np.column_stack([np.resize(own, max(map(len, found))) for own in found])

    @cached_property
    def _places(self) -> Floats:
        """The centre and the two edges of each block, (blocks, storeys, [X, Y], 3), in m."""
        floors = self._structure.floors
        if floors.blocks is None:
            return np.dstack([floors.centre, self._structure.frame.floor_bounds])[None]
        return np.asarray(np.dstack([floors.blocks.centre, floors.blocks.bounds])[self._main])

    def _linear(self, direction: int, lines: Floats) -> Floats:
        floors = self._structure.floors
        rows = np.array([floors.drift(direction, line) for line in lines])
        for (block, storey), fit in self._fits.items():
            arm = (lines[block, storey] - self._places[block, storey, 1 - direction, 0]) * (1 if direction else -1)
            rows[block, storey] = fit[direction] + arm * fit[2]
        return rows

    @cached_property
    def _fits(self) -> dict[tuple[int, int], Floats]:
        """The drift along X and Y at a block's centre, and its twist, (3, coordinates), by block and storey."""
        frame, blocks = self._structure.frame, self._structure.floors.blocks
        if blocks is None:
            return {}
        found, unit, fits = self.verticals, self._structure.whole.unit_nodes, {}
        for (place, storey), block in np.ndenumerate(self._main):
            own = found.is_whole & (blocks.of_node[found.ends[:, 1]] == block)
            if self.between_rigid[storey] or not own.any():
                continue
            foot, top = found.ends[own].T
            freedoms, count = np.array([[UX], [UY], [RZ]]), len(top)
            drifts = unit[6 * top + freedoms] - unit[6 * foot + freedoms]
            drifts *= np.minimum(frame.heights[storey] / found.height[own], 1)[:, None]
            drifts[2] *= _TWIST_ARM
            x, y = (frame.xy[top] - blocks.centre[block]).T
            shapes = np.zeros((3, count, 3))
            shapes[0, :, 0] = shapes[1, :, 1] = 1
            shapes[..., 2] = -y, x, np.full(count, _TWIST_ARM)
            fits[place, storey] = np.linalg.pinv(shapes.reshape(-1, 3)) @ drifts.reshape(3 * count, -1)
        return fits
