"""Builds the members that frame into a shell wall, in its plane, into that wall.

At a single node, a shell would hold a member's moment only by its drilling stiffness, which vanishes as the mesh gets
finer. So the joint is made to turn with the wall beside it, over the member's depth. Only nodes at the joint's own
height are tied, so that no force passes round the level cuts that give a pier's forces.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_array

from rotula.core.arrays import Floats
from rotula.model.frame import UP, Frame
from rotula.model.grid import TOLERANCE
from rotula.model.shell_mesh import Shells

_STIFF = 10  # times E·t·h², which is about the rotational stiffness of the wall around the joint
_IN_PLANE = 0.5  # the least cosine between a member and the wall's plane


def embedment_stiffness(frame: Frame, shells: Shells, moduli: Floats, thickness: Floats) -> csr_array:
    """Return the stiffness of those ties, (6 nodes, 6 nodes). `moduli` and `thickness` are those of each element."""
    walls, pieces = np.flatnonzero(shells.in_wall), frame.pieces
    lines = np.array([face.line for face in frame.walls.faces], dtype=np.intp)[shells.part[walls]]
    depths = np.where(frame.is_plumb, np.maximum(*map(frame.shape_values, "bh")), frame.shape_values("h"))
    values, columns = list[Floats](), list[Floats]()
    for line in np.unique(lines).tolist():
        own, ahead = walls[lines == line], np.append(frame.walls.headings[line], 0)
        nodes, normal = np.unique(shells.corners[own]), np.cross(UP, ahead)
        touching = np.isin(pieces.ends, nodes) & pieces.is_bar[:, None]
        in_plane = np.abs(frame.axes[0][pieces.member] @ normal) < np.sqrt(1 - _IN_PLANE**2)
        for piece, end in np.argwhere(touching & in_plane[:, None]).tolist():
            joint, depth = pieces.ends[piece, end], depths[pieces.member[piece]]
            beside = own[(shells.corners[own] == joint).any(axis=1)]
            if pieces.ends[piece, 1 - end] in shells.corners[beside]:  # it runs along the wall
                continue
            within = nodes[np.linalg.norm(frame.xyz[nodes] - frame.xyz[joint], axis=1) <= depth + TOLERANCE]
            around = np.union1d(within, shells.corners[beside])
            around = around[np.abs(frame.xyz[around, 2] - frame.xyz[joint, 2]) <= TOLERANCE]
            if len(around) < 2:
                continue
            tangents = np.cross(normal, frame.xyz[around] - frame.xyz[around].mean(axis=0))
            root = np.sqrt(_STIFF * moduli[beside[0]] * thickness[beside[0]]) * depth
            values.append(root * np.append(normal, -tangents / (tangents**2).sum()))
            columns.append(np.append(6 * joint + np.arange(3, 6), 6 * around[:, None] + np.arange(3)))
    starts = np.cumsum([0, *map(len, values)])
    entries = (np.concatenate([[], *values]), np.concatenate([[], *columns]).astype(np.intp), starts)
    ties = csr_array(entries, shape=(len(values), 6 * len(frame.xyz)))
    return csr_array(ties.T @ ties)
