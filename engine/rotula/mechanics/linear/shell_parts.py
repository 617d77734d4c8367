"""The shells of a frame: their stiffness, and the section cuts that give the forces of piers and spandrels."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from rotula.core.arrays import Bools, Floats, Ints
from rotula.mechanics.linear.embedment import embedment_stiffness
from rotula.mechanics.linear.members import AXIAL, B_START, H_START, TWIST, Elasticity, block_diagonal
from rotula.mechanics.shells.elements import Plates, assembled, shell_stiffness
from rotula.model.frame import ABSENT, Frame
from rotula.model.grid import TOLERANCE
from rotula.model.kinds import Kind
from rotula.model.ranges import Slabs, Walls
from rotula.model.shell_mesh import Shells

_STRETCHING, _BENDING = slice(0, 2), slice(3, 6)  # among the eight factors of a shell
_CUT_AT_ONCE = 4000  # elements; bounds the memory of their stiffness


class ShellParts:
    """The stiffness of a frame's shell elements.

    A wall's stiffness factor reduces its bending and, since a wall bends in its plane by stretching, F11 and F22 too.
    """

    def __init__(self, frame: Frame, shells: Shells, elastic: Elasticity) -> None:
        self._frame, self._shells = frame, shells
        self._plates = _plates(frame, shells, elastic)

    def stiffness(self) -> csr_array:
        """Return the stiffness of all the elements on the node freedoms. It is large, so it is not kept."""
        frame, shells, plates = self._frame, self._shells, self._plates
        whole = assembled(shell_stiffness(frame.xyz, shells.elements, plates), shells.elements, len(frame.xyz))
        if shells.in_wall.any() and not frame.options.beams_in_walls:
            whole += embedment_stiffness(frame, shells, plates.modulus, plates.thickness)
        return whole

    def cut(self, element: Ints, group: Ints, on_cut: Bools, origins: Floats) -> csr_array:
        """Return the matrix (6 groups, 6 nodes) that gives the force and the moment on groups of elements at a cut.

        `on_cut` marks the corners of each `element` that lie on it. The result is in global axes, about `origins`.
        """
        batches = (slice(start, start + _CUT_AT_ONCE) for start in range(0, len(element), _CUT_AT_ONCE))
        nothing = csr_array((6 * len(origins), 6 * len(self._frame.xyz)))
        return sum((self._cut(element[own], group[own], on_cut[own], origins) for own in batches), nothing)

    def _cut(self, element: Ints, group: Ints, on_cut: Bools, origins: Floats) -> csr_array:
        corners = self._shells.corners[element]
        blocks = shell_stiffness(self._frame.xyz, self._shells.elements[element], self._plates.of(element))
        forces = blocks.reshape(-1, 4, 6, 24) * on_cut[..., None, None]
        arms = self._frame.xyz[corners] - origins[group, None]
        forces[:, :, 3:] += np.cross(arms[..., None], forces[:, :, :3], axis=2)
        values = forces.sum(axis=1)
        rows = np.broadcast_to((6 * group[:, None] + np.arange(6))[..., None], values.shape)
        columns = np.broadcast_to((6 * corners[..., None] + np.arange(6)).reshape(-1, 1, 24), values.shape)
        filled = values != 0
        return csr_array(
            (values[filled], (rows[filled], columns[filled])), (6 * len(origins), 6 * len(self._frame.xyz))
        )

    @cached_property
    def basic_forces(self) -> csr_array:
        """The matrix (6 pieces, 6 nodes) that gives the basic forces of each row of elements, as if it were a bar."""
        frame, shells, pieces = self._frame, self._shells, self._shells.pieces
        element = np.flatnonzero(shells.piece != ABSENT)
        piece = shells.piece[element]
        along, side_h, side_b = (axis[pieces.member] for axis in frame.axes)
        ahead = ((frame.xyz[shells.corners[element]] - shells.origins[piece, None]) * along[piece, None]).sum(axis=2)
        turning = np.zeros((len(pieces), 6, 6))
        turning[:, AXIAL, :3] = turning[:, TWIST, 3:] = -along
        for first, normal in ((H_START, side_h), (B_START, side_b)):
            turning[:, first, 3:] = np.cross(along, normal)
            turning[:, first + 1] = np.column_stack([pieces.length[:, None] * normal, -turning[:, first, 3:]])
        return csr_array(block_diagonal(turning) @ self.cut(element, piece, ahead < TOLERANCE / 2, shells.origins))


def _plates(frame: Frame, shells: Shells, elastic: Elasticity) -> Plates:
    building, rules = frame.building, elastic.rules

    def properties(row: Walls | Slabs, axis: Floats, cracked: float) -> list[float]:
        assert row.material and row.thickness
        modulus, poisson = row.material.modulus or rules.modulus(row.material.fc), row.material.poisson
        model, factors = getattr(row, "model", "thin"), np.array(list(row.shell_factors.values()))
        factors[_BENDING] *= model != "membrane"
        return [
            modulus,
            rules.poisson if poisson is None else poisson,
            row.thickness,
            model == "thick",
            cracked,
            *axis,
            0,
            *factors,
        ]

    table = np.empty((len(shells.part), 16))
    for in_wall in (True, False):
        own = shells.in_wall == in_wall
        parts, part = np.unique(shells.part[own], return_inverse=True)
        found = []
        for index in parts.tolist():
            if in_wall:
                face = frame.walls.faces[index]
                wall = building.walls[face.row]
                cracked = wall.stiffness_factor or rules.stiffness_factor(Kind.WALL, face.storey - frame.basements)
                found.append(properties(wall, frame.walls.headings[face.line], cracked))
            else:
                slab = building.slabs[frame.slabs[index].row]
                found.append(properties(slab, np.array([np.cos(slab.span_angle), np.sin(slab.span_angle)]), 1.0))
        table[own] = np.reshape(found, (-1, 16))[part]
    cracked = np.where(
        shells.piece != ABSENT, elastic.stiffness_factor[shells.pieces.member[shells.piece]], table[:, 4]
    )
    factors = table[:, 8:]
    factors[:, _BENDING] *= cracked[:, None]
    factors[:, _STRETCHING] *= 1 if elastic.gross_areas else cracked[:, None]
    return Plates(table[:, 0], table[:, 1], table[:, 2], table[:, 3] > 0, table[:, 5:8], factors)
