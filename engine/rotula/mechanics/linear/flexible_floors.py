"""Reduces a frame whose floors are not rigid to load-dependent Ritz vectors (Wilson, Yuan and Dickens 1982).

The first vectors answer forces that are spread over each floor as its mass is, so static forces are solved exactly and
the modes hold all the mass. Each further block answers the inertia of the one before, until the periods settle.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from rotula.core.arrays import Floats
from rotula.core.units import G
from rotula.mechanics.linear.joints import JointFreedoms, rigid_body_map
from rotula.mechanics.linear.members import RZ
from rotula.mechanics.linear.substructure import ReducedFrame
from rotula.model.blocks import floor_blocks
from rotula.model.frame import ABSENT, Frame
from rotula.model.mass import FloorMasses

SETTLED, SETTLED_MASS, FEWEST_MODES = 1e-3, 0.9, 12  # the periods that hold that share of the mass change less
MOST_VECTORS = 600
_DEPENDENT = 1e-7  # what is left of a vector that the earlier ones already span
_STIFFEST = 1e-10  # the least flexibility, as a share of the largest; mass that lies on a support has none
_ROWS_AT_ONCE = 8192  # bounds the memory of the node displacements while they are formed


class FlexibleFrame(ReducedFrame):
    """A frame reduced to the mean motions of its floors, and to `deforming` more coordinates of unit mass.

    If it is `static` it has no more coordinates, and answers only gravity and forces that are spread as the mass is.
    """

    def __init__(self, frame: Frame, freedoms: JointFreedoms, masses: FloorMasses, *, static: bool = False) -> None:
        assert masses.at_nodes is not None
        self.freedoms = freedoms
        nodes = np.flatnonzero(masses.at_nodes > 0)
        moving = (6 * nodes[:, None] + frame.directions).ravel()
        roots = np.repeat(np.sqrt(masses.at_nodes[nodes] / G), len(frame.directions))
        # In the space of √m·u, the mass matrix is the identity.
        inertia = csr_array((roots, moving, np.arange(len(moving) + 1)), shape=(len(moving), 6 * len(frame.xyz)))
        if masses.arms is not None and masses.arms.any():
            levers = (masses.arms[nodes, ::-1] * (-1, 1))[:, frame.directions].ravel()
            twisting = np.repeat(6 * nodes + RZ, len(frame.directions))
            inertia += csr_array((roots * levers, twisting, inertia.indptr), shape=inertia.shape)
        self._weighted = csr_array(inertia @ freedoms.map)
        floor = np.where(masses.at_nodes > 0, frame.level - 1, ABSENT)
        rigid = (inertia @ rigid_body_map(frame, floor, masses.centre)).toarray()
        sizes = np.linalg.norm(rigid, axis=0)
        # A floor that only stretches takes no load from the ground, and its modes would otherwise be missed.
        arms = (frame.xy[nodes] - masses.centre[floor[nodes]]) * frame.xyz[nodes, 2:]
        strains = np.einsum("ni,dk->ndik", arms, np.eye(len(frame.directions))).reshape(len(moving), -1)
        self._responses: list[Floats] = []
        basis = rigid / sizes
        images = self._respond(basis)
        block = np.column_stack([images, self._weighted @ self._solved(roots[:, None] * strains)])
        self.blocks = floor_blocks(frame, masses.at_nodes)
        bodies = (inertia @ rigid_body_map(frame, self.blocks.of_node, self.blocks.centre)).toarray()
        if self.blocks.is_apart.any():  # each block takes its own accidental torque
            block = np.column_stack([block, bodies])
        ground = np.repeat(np.eye(len(sizes) // len(frame.heights)), len(frame.heights), axis=1) * sizes
        earlier = np.zeros(0)
        while True:
            flexibility = basis.T @ images
            values, shapes = np.linalg.eigh((flexibility + flexibility.T) / 2)
            values, shapes = values[::-1], shapes[:, ::-1]
            shares = np.cumsum((ground @ shapes[: len(sizes)])[: len(frame.directions)] ** 2, axis=1)
            count = max(FEWEST_MODES, int((shares < SETTLED_MASS * shares[:, -1:]).sum(axis=1).max()) + 1)
            self.has_settled = len(earlier) >= count and np.allclose(
                earlier[:count], values[:count], 2 * SETTLED, 1e-6 * values[0]
            )
            if static or self.has_settled or basis.shape[1] >= MOST_VECTORS:
                break
            if not (added := _new_directions(basis, block)).size:
                self.has_settled = True
                break
            block, earlier = self._respond(added), values
            basis, images = np.column_stack([basis, added]), np.column_stack([images, block])
        self.deforming: int = basis.shape[1] - len(sizes)
        self._scale = np.append(sizes, np.ones(self.deforming))
        inertias = (bodies**2).sum(axis=0)
        motions = bodies.T @ basis * self._scale / np.maximum(inertias, 1e-9 * inertias.max())[:, None]
        self.block_motions: Floats = motions.reshape(-1, len(self.blocks.floor), len(self._scale))
        self._inverse = (shapes / np.maximum(values, _STIFFEST * values[0])) @ shapes.T
        self.stiffness = self._inverse * np.outer(self._scale, self._scale)
        self.uncondensed = np.diag(self.stiffness)

    def _solved(self, loads: Floats) -> Floats:
        factor = self.freedoms.factor
        return factor.backward(factor.forward(self._weighted.T @ loads))

    def _respond(self, loads: Floats) -> Floats:
        self._responses.append(self._solved(loads))
        return np.asarray(self._weighted @ self._responses[-1])

    @cached_property
    def unit_nodes(self) -> Floats:
        to_nodes, mixing = self.freedoms.map, self._inverse * self._scale
        responses, self._responses = self._responses, []
        nodes = np.empty((to_nodes.shape[0], len(mixing)))
        for start in range(0, len(nodes), _ROWS_AT_ONCE):
            rows = slice(start, start + _ROWS_AT_ONCE)
            nodes[rows] = np.column_stack([to_nodes[rows] @ block for block in responses]) @ mixing
        return nodes

    def held(self, node_loads: Floats) -> tuple[Floats, Floats]:
        left = self.unit_nodes.T @ node_loads
        return self.freedoms.solve(node_loads) - self.unit_nodes @ np.linalg.solve(self.stiffness, left), left


def _new_directions(basis: Floats, block: Floats) -> Floats:
    """Return an orthonormal basis of what these vectors add to those of `basis`."""
    norms = np.linalg.norm(block, axis=0)
    block = block[:, norms > 0] / norms[norms > 0]
    for _ in range(2):
        block -= basis @ (basis.T @ block)
    directions, sizes, _ = np.linalg.svd(block, full_matrices=False)
    directions = directions[:, sizes > _DEPENDENT]
    return np.asarray(np.linalg.qr(directions - basis @ (basis.T @ directions))[0])
