"""Springs that resist the sway of one bay, such as a damper on its chevron, added to a frame that is already solved.

A link acts along the bay, a distance `drop` below the beam's axis at mid-span. Its lower end moves with a rigid
triangle on the bay's two lower nodes. It takes no vertical force and no gravity load.

The frame is condensed once to its floors and to the links' forces, so a new link stiffness needs only a small solution.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array, diags_array

from rotula.core.arrays import Floats, Ints
from rotula.mechanics.linear.forces import M_H, V_H
from rotula.mechanics.linear.members import H_END, H_START, RX, RY, UZ, Elasticity
from rotula.mechanics.linear.structure import Structure
from rotula.mechanics.linear.substructure import Substructure
from rotula.model.options import ModelOptions


@dataclass(frozen=True, eq=False)
class ShearLinks:
    """The geometry of the links, and the frame's response to their forces. Arrays have one row for each link."""

    bare: Structure
    beam: Ints
    drop: Floats

    def __len__(self) -> int:
        return len(self.beam)

    @cached_property
    def direction(self) -> Ints:
        """The direction in which each link acts: 0 for X and 1 for Y."""
        return np.asarray(self.bare.frame.heading[self.beam].argmax(axis=1))

    @cached_property
    def storey(self) -> Ints:
        """The storey of each link, counted from zero."""
        return self.bare.frame.storey[self.beam]

    @cached_property
    def line(self) -> Ints:
        """The index of each link's grid axis, among the axes that run in its direction."""
        return self.bare.frame.points[self.beam, 0, 1 - self.direction]

    @cached_property
    def feet(self) -> Ints:
        """The nodes under the two ends of each link's beam, (links, 2)."""
        x, y = self.bare.frame.points[self.beam].transpose(2, 0, 1)
        return self.bare.frame.node_at[self.storey[:, None], x, y]

    @cached_property
    def compatibility(self) -> csr_array:
        """The deformation of each link per unit node displacement while its beam stays straight, (links, 6 nodes)."""
        frame, beam = self.bare.frame, self.beam
        head, (near, far) = frame.ends[beam, 0], self.feet.T
        tilt = (frame.heights[self.storey] - self.drop) / frame.length[beam]
        terms = (
            (6 * head + self.direction, np.ones(len(self))),
            (6 * near + self.direction, -np.ones(len(self))),
            (6 * far + UZ, tilt),
            (6 * near + UZ, -tilt),
            (6 * head + np.where(self.direction, RX, RY), np.where(self.direction, self.drop, -self.drop)),
        )
        rows = np.tile(np.arange(len(self)), len(terms))
        columns, values = (np.concatenate(part) for part in zip(*terms, strict=True))
        own = csr_array((values, (rows, columns)), shape=(len(self), 6 * len(frame.level)))
        # The slope of the beam's chord is that of its first node, less its first basic rotation.
        return csr_array(own - diags_array(self.drop) @ self.bare.members.compatibility[6 * beam + H_START])

    @cached_property
    def through(self) -> csr_array:
        """The deformation that the bending of its beam adds to each link, per basic deformation, (links, 6 members)."""
        columns = (6 * self.beam[:, None] + (H_START, H_END)).ravel()
        values = (self.drop[:, None] * self._under_couple[0]).ravel()
        shape = (len(self), 6 * len(self.bare.frame))
        return csr_array((values, (np.repeat(np.arange(len(self)), 2), columns)), shape=shape)

    @cached_property
    def beam_flexibility(self) -> Floats:
        """The flexibility that each link's beam, with both ends fixed, adds in series with it, in m/N."""
        return np.asarray(self.drop**2 * self._under_couple[1])

    @cached_property
    def _under_couple(self) -> tuple[Floats, Floats]:
        """The mid-span rotation for a unit rotation of each end, and for a unit couple there with both ends fixed."""
        members, beam = self.bare.members, self.beam
        length = members.flexible_length[beam]
        share = (self.bare.frame.length[beam] / 2 - members.rigid[beam, 0]) / length
        stiffness = members.stiffness[beam, H_START : H_END + 1, H_START : H_END + 1]
        bending = length / members.rigidity_h[beam]
        shear = np.linalg.inv(stiffness)[:, 0, 0] - bending / 3
        own = (share**3 + (1 - share) ** 3) / 3
        ends = bending[:, None] * np.column_stack([own - share**2 / 2, share**2 / 2 - 1 / 6]) + shear[:, None]
        carried = np.einsum("lij,lj->li", stiffness, ends)
        return carried, bending * own + shear - (carried * ends).sum(axis=1)

    @cached_property
    def _condensed(self) -> tuple[Floats, Floats, Floats]:
        bare, count = self.bare, len(self)
        loads = (self.compatibility + self.through @ bare.members.compatibility).T.toarray()
        by_floor, flexibility = np.zeros((count, bare.floors.size)), np.diag(self.beam_flexibility)
        forces = self.through.T.toarray()
        for body, displacements, own in self._bodies():
            held, left = body.held(loads[:, own])
            by_floor[own] = left.T @ displacements
            flexibility[np.ix_(own, own)] += body.flexibility(loads[:, own])
            forces[:, own] -= held
        return by_floor, flexibility, forces

    def _bodies(self) -> list[tuple[Substructure, Floats, Ints]]:
        bare, grid = self.bare, self.bare.frame.building.grid
        if not bare.axis_frames:
            return [(bare.whole, np.eye(bare.floors.size), np.arange(len(self)))]
        found = []
        for part in bare.axis_frames:
            line = (grid.y_names, grid.x_names)[part.direction].index(part.name)
            own = np.flatnonzero((self.direction == part.direction) & (self.line == line))
            found += [(part.body, part.displacements, own)] * bool(own.size)
        return found

    @property
    def by_floor(self) -> Floats:
        """The deformation of each unloaded link per unit floor displacement, (links, floor coordinates)."""
        return self._condensed[0]

    @property
    def flexibility(self) -> Floats:
        """The flexibility of the frame between the links, with its floors held, (links, links), in m/N."""
        return self._condensed[1]

    @property
    def member_forces(self) -> Floats:
        """The basic forces for a unit force in each link, with the floors held, (6 members, links)."""
        return self._condensed[2]


class LinkedStructure(Structure):
    """A structure with shear links of these stiffnesses, in N/m. Gravity is still carried by the bare frame."""

    def __init__(self, links: ShearLinks, link_stiffness: Floats) -> None:
        bare = links.bare
        self.links, self.link_stiffness = links, link_stiffness
        self.frame, self.masses, self.elastic, self.options = bare.frame, bare.masses, bare.elastic, bare.options
        self.floors, self.members, self.axis_frames = bare.floors, bare.members, bare.axis_frames
        self.link_forces: Floats = np.asarray(  # (links, floor coordinates)
            np.linalg.solve(links.flexibility + np.diag(1 / link_stiffness), links.by_floor), dtype=float
        )
        added = links.by_floor.T @ self.link_forces
        self.elastic_stiffness = bare.elastic_stiffness + (added + added.T) / 2
        self.geometric_stiffness = bare.geometric_stiffness
        self.stiffness = self.elastic_stiffness - self.geometric_stiffness

    @cached_property
    def whole(self) -> Substructure:
        return self.links.bare.whole

    @cached_property
    def uncracked_axially(self) -> Structure | None:
        return self.links.bare.uncracked_axially

    @cached_property
    def unit_forces(self) -> Floats:
        bare = self.links.bare.unit_forces
        return np.asarray(bare + (self.links.member_forces @ self.link_forces).reshape(bare.shape))

    def rebuilt(self, elastic: Elasticity, options: ModelOptions) -> Structure:
        links = ShearLinks(self.links.bare.rebuilt(elastic, options), self.links.beam, self.links.drop)
        return LinkedStructure(links, self.link_stiffness)

    def forces_at(self, where: Floats, displacements: Floats, rows: slice) -> Floats:
        forces, links = super().forces_at(where, displacements, rows), self.links
        first, stop, _ = rows.indices(len(self.frame))
        own = np.flatnonzero((links.beam >= first) & (links.beam < stop) & (links.drop > 0))
        beam = links.beam[own]
        couples = (-links.drop[own, None] * (self.link_forces[own] @ displacements))[:, None]
        places, length = where[beam - first], self.members.flexible_length[beam, None]
        past = places > self.frame.length[beam, None] / 2
        forces[beam - first, :, V_H] += couples / length[..., None]
        forces[beam - first, :, M_H] += couples * ((places - self.members.rigid[beam, :1]) / length - past)[..., None]
        return forces

    def added_shears(self, direction: int) -> Floats:
        shears, own = super().added_shears(direction), self.links.direction == direction
        np.add.at(shears, (self.links.line[own], self.links.storey[own]), self.link_forces[own])
        return shears
