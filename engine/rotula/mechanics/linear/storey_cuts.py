"""The bars and shell elements that carry each storey's shear, and the shear in any group of them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array

from rotula.core.arrays import Bools, Floats
from rotula.mechanics.linear.members import AXIAL, B_START, H_START
from rotula.mechanics.linear.structure import Structure
from rotula.model.frame import ABSENT
from rotula.model.geometry import cross
from rotula.model.grid import TOLERANCE
from rotula.model.lines import PlanLine


class StoreyCuts:
    """A cut through every storey, between the nodes that are nearer its foot and those that are nearer its top.

    The weights go to the nearest floor too, so the parts that are cut add up to the storey shear. Bars come first.
    """

    def __init__(self, structure: Structure) -> None:
        frame, pieces, shells = structure.frame, structure.frame.pieces, structure.frame.shells
        self._structure = structure
        # A footing between two floors is under the cut, however short its column is.
        below = np.searchsorted(frame.building.levels, frame.xyz[:, 2] + TOLERANCE) - 1
        self._level = np.where(frame.is_supported, below.clip(0), frame.level)
        corners = shells.corners if shells else np.zeros((0, 4), dtype=np.intp)
        self._bars = np.flatnonzero(pieces.is_bar & (np.ptp(self._level[pieces.ends], axis=1) > 0))
        self._elements = np.flatnonzero(np.ptp(self._level[corners], axis=1) > 0)
        self._nodes = np.concatenate([pieces.ends[self._bars].repeat(2, axis=1), corners[self._elements]])
        self.storey = self._level[self._nodes].min(axis=1)
        self.member = np.append(pieces.member[self._bars], np.full(len(self._elements), ABSENT))
        self.wall_heading = np.zeros((len(self.member), 2))  # of each shell element of a wall, in a pier or not
        if shells:
            piece, in_wall = shells.piece[self._elements], shells.in_wall[self._elements]
            self.member[len(self._bars) :] = np.where(piece == ABSENT, ABSENT, pieces.member[piece])
            lines = np.array([face.line for face in frame.walls.faces], dtype=np.intp)
            own = len(self._bars) + np.flatnonzero(in_wall)
            self.wall_heading[own] = frame.walls.headings[lines[shells.part[self._elements[in_wall]]]]

    def among(self, members: Bools) -> Bools:
        """Mark the parts that belong to these members."""
        return np.asarray(np.append(members, False)[self.member])

    def on_line(self, line: PlanLine) -> Bools:
        """Mark the parts that lie in the plane of a line of the plan."""
        off = np.abs(cross(line.heading, self._structure.frame.xy[self._nodes] - line.origin)).max(axis=1)
        return np.asarray(self.among(line.members) | (self.wall_heading.any(axis=1) & (off <= TOLERANCE)))

    def shears(self, direction: int, groups: Sequence[Bools | Floats]) -> Floats:
        """Return the shear of each group of parts for a unit value of each floor coordinate.

        A group is a mask or a weight for each part. The result is shaped (groups, storeys, floor coordinates).
        """
        storeys, weights = len(self._structure.floors), np.array(groups, dtype=float)
        group, part = np.nonzero(weights)
        places = group * storeys + self.storey[part], part
        adding = csr_array((weights[group, part], places), (len(groups) * storeys, len(self.storey)))
        parts = np.concatenate([self._in_bars(direction), self._in_elements(direction)])
        return np.asarray(adding @ parts).reshape(len(groups), storeys, -1)

    def _in_bars(self, direction: int) -> Floats:
        structure, bars = self._structure, self._bars
        forces, pieces = structure.unit_forces[bars], structure.frame.pieces
        along, side_h, side_b = (axis[pieces.member[bars], direction, None] for axis in structure.frame.axes)
        bending = sum(side * (forces[:, i] + forces[:, i + 1]) for side, i in ((side_h, H_START), (side_b, B_START)))
        rising = np.sign(np.diff(self._level[pieces.ends[bars]], axis=1))
        return np.asarray(rising * (along * forces[:, AXIAL] - bending / structure.members.flexible_length[bars, None]))

    def _in_elements(self, direction: int) -> Floats:
        structure, count = self._structure, len(self._elements)
        if not (structure.shells and count):
            return np.zeros((0, structure.floors.size))
        upper = self._level[self._nodes[-count:]] > self.storey[-count:, None]
        cut = structure.shells.cut(self._elements, np.arange(count), upper, np.zeros((count, 3)))
        return np.asarray(cut[direction::6] @ structure.whole.unit_nodes)
