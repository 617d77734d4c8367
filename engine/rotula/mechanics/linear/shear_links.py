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

from rotula.core.arrays import Bools, Floats, Ints
from rotula.mechanics.linear.forces import M_H, V_H
from rotula.mechanics.linear.members import H_END, H_START, RX, RY, UX, UY, UZ, Elasticity
from rotula.mechanics.linear.structure import Structure
from rotula.mechanics.linear.substructure import ReducedFrame
from rotula.model.bays import FramedBay, framed_bays
from rotula.model.geometry import nearer_y
from rotula.model.lines import plan_lines
from rotula.model.options import ModelOptions

_SQUARE = 0.05  # the cosine under which a link is square to a direction


@dataclass(frozen=True, eq=False)
class ShearLinks:
    """The geometry of the links, and the frame's response to their forces. Arrays have one row for each link."""

    bare: Structure
    beam: Ints
    drop: Floats

    def __len__(self) -> int:
        return len(self.beam)

    @cached_property
    def bays(self) -> list[FramedBay]:
        """The bay of each link."""
        found = framed_bays(self.bare.frame)
        return [found[beam] for beam in self.beam.tolist()]

    @cached_property
    def heading(self) -> Floats:
        """The unit vector in plan along which each link acts, (links, 2)."""
        return np.asarray(self.bare.frame.heading[self.beam])

    @cached_property
    def direction(self) -> Ints:
        """The direction that is nearer to each link: 0 for X and 1 for Y."""
        return nearer_y(self.heading)

    def acts_along(self, direction: int) -> Bools:
        """Mark the links that a sway along a direction deforms, which a skew one does in both."""
        return np.asarray(np.abs(self.heading[:, direction]) > _SQUARE)

    @cached_property
    def storey(self) -> Ints:
        """The storey of each link, counted from zero."""
        return self.bare.frame.storey[self.beam]

    @cached_property
    def line(self) -> Ints:
        """The index of each link's plane frame, among the `plan_lines` of its direction."""
        found = np.zeros(len(self), dtype=np.intp)
        for direction in np.unique(self.direction).tolist():
            own = self.direction == direction
            found[own] = np.argmax([line.members[self.beam[own]] for line in plan_lines(self.bare.frame, direction)], 0)
        return found

    @cached_property
    def feet(self) -> Ints:
        """The nodes on which each link's two braces stand, (links, 2)."""
        return np.array([bay.feet for bay in self.bays], dtype=np.intp).reshape(-1, 2)

    @cached_property
    def span(self) -> Floats:
        """The distance between the two columns of each link's bay, in m."""
        return np.array([bay.span for bay in self.bays])

    @cached_property
    def flexible_span(self) -> Floats:
        """That distance less the rigid zones at those columns, in m."""
        members, pieces = self.bare.members, self.bare.frame.pieces
        first, last = np.array([bay.members[[0, -1]] for bay in self.bays], dtype=np.intp).reshape(-1, 2).T
        first, last = pieces.holding(first, np.zeros(len(self))), pieces.holding(last, self.bare.frame.length[last])
        return np.asarray(self.span - members.rigid[first, 0] - members.rigid[last, 1])

    @cached_property
    def rise(self) -> Floats:
        """The height of each link above the feet of its braces, in m."""
        frame = self.bare.frame
        return np.asarray(frame.heights[self.storey] + frame.offsets[self.beam, :, 2].mean(axis=1) - self.drop)

    @cached_property
    def place(self) -> tuple[Ints, Floats]:
        """The piece of beam that each link hangs from, and the link's distance from the start of that piece, in m."""
        pieces = self.bare.frame.pieces
        at = np.array(
            [bay.span / 2 - bay.starts[bay.members == m][0] for bay, m in zip(self.bays, self.beam, strict=True)]
        )
        piece = pieces.holding(self.beam, at)
        return piece, at - pieces.span[piece, 0]

    @cached_property
    def compatibility(self) -> csr_array:
        """The deformation of each link per unit node displacement while its beam stays straight, (links, 6 nodes)."""
        frame, members, (piece, at) = self.bare.frame, self.bare.members, self.place
        heads, (cos, sin), tilt = frame.pieces.ends[piece], self.heading.T, self.rise / self.span
        share = at / frame.pieces.length[piece]
        terms = [(6 * self.feet[:, 1] + UZ, tilt), (6 * self.feet[:, 0] + UZ, -tilt)]
        for end, weight in enumerate((1 - share, share)):
            head, foot = 6 * heads[:, end], 6 * self.feet[:, end]
            arm = self.drop * (end == 0) - weight * members.offsets[piece, end, 2]
            terms += [
                (head + UX, weight * cos),
                (head + UY, weight * sin),
                (foot + UX, -cos / 2),
                (foot + UY, -sin / 2),
            ]
            terms += [(head + RX, arm * sin), (head + RY, -arm * cos)]
        rows = np.tile(np.arange(len(self)), len(terms))
        columns, values = (np.concatenate(part) for part in zip(*terms, strict=True))
        own = csr_array((values, (rows, columns)), shape=(len(self), 6 * len(frame.xyz)))
        # The slope of the beam's chord is that of its first node, less its first basic rotation.
        return csr_array(own - diags_array(self.drop) @ members.compatibility[6 * piece + H_START])

    @cached_property
    def through(self) -> csr_array:
        """The deformation that the bending of its beam adds to each link, per basic deformation, (links, 6 pieces)."""
        columns = (6 * self.place[0][:, None] + (H_START, H_END)).ravel()
        values = (self.drop[:, None] * self._under_couple[0]).ravel()
        shape = (len(self), 6 * len(self.bare.frame.pieces))
        return csr_array((values, (np.repeat(np.arange(len(self)), 2), columns)), shape=shape)

    @cached_property
    def beam_flexibility(self) -> Floats:
        """The flexibility that each link's beam, with its nodes fixed, adds in series with it, in m/N."""
        return np.asarray(self.drop**2 * self._under_couple[1])

    @cached_property
    def _under_couple(self) -> tuple[Floats, Floats]:
        """The rotation at the link for a unit rotation of each end, and for a unit couple there with both fixed."""
        bare, members, (piece, at) = self.bare, self.bare.members, self.place
        length = members.flexible_length[piece]
        share = np.clip((at - members.rigid[piece, 0]) / length, 0, 1)
        stiffness = members.stiffness[piece, H_START : H_END + 1, H_START : H_END + 1]
        bending, area = length / members.rigidity_h[piece], bare.frame.shape_values("shear_area_h")
        rigidity = (bare.elastic.shear_modulus * area * bare.frame.modifier("shear_factor"))[self.beam]
        shear = bare.options.shear_deformation / (rigidity * length)
        own = (share**3 + (1 - share) ** 3) / 3
        ends = bending[:, None] * np.column_stack([1 / 3 - share + share**2 / 2, share**2 / 2 - 1 / 6]) + shear[:, None]
        carried = np.einsum("lij,lj->li", stiffness, ends)
        return carried, bending * own + shear - (carried * ends).sum(axis=1)

    @cached_property
    def node_loads(self) -> Floats:
        """The node loads that balance a unit force in each link, (6 nodes, links)."""
        return np.asarray((self.compatibility + self.through @ self.bare.members.compatibility).T.toarray())

    @cached_property
    def _condensed(self) -> tuple[Floats, Floats, Floats, Floats]:
        bare, count = self.bare, len(self)
        by_floor, flexibility = np.zeros((count, bare.floors.size)), np.diag(self.beam_flexibility)
        forces, reactions = self.through.T.toarray(), np.zeros((len(bare.footings.names), 6, count))
        for body, displacements, included, own in self._bodies():
            loads = self.node_loads[:, own]
            nodes, left = body.held(loads)
            by_floor[own] = left.T @ displacements
            flexibility[np.ix_(own, own)] += loads.T @ nodes
            forces[:, own] -= np.repeat(included[bare.frame.pieces.member], 6)[:, None] * (bare.force_matrix @ nodes)
            reactions[..., own] = -bare.reactions(body.freedoms, nodes, loads)
        return by_floor, flexibility, forces, reactions

    def _bodies(self) -> list[tuple[ReducedFrame, Floats, Bools, Ints]]:
        bare = self.bare
        if not bare.axis_frames:
            return [(bare.whole, np.eye(bare.floors.size), np.ones(len(bare.frame), dtype=bool), np.arange(len(self)))]
        parts = ((part, np.flatnonzero(part.included[self.beam])) for part in bare.axis_frames)
        return [(part.body, part.displacements, part.included, own) for part, own in parts if own.size]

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
        """The basic forces for a unit force in each link, with the floors held, (6 pieces, links)."""
        return self._condensed[2]

    @property
    def reactions(self) -> Floats:
        """The reactions for a unit force in each link, with the floors held, (footings, 6, links)."""
        return self._condensed[3]


class LinkedStructure(Structure):
    """A structure with shear links of these stiffnesses, in N/m. Gravity is still carried by the bare frame."""

    def __init__(self, links: ShearLinks, link_stiffness: Floats) -> None:
        bare = links.bare
        self.links, self.link_stiffness = links, link_stiffness
        self.frame, self.masses, self.elastic, self.options = bare.frame, bare.masses, bare.elastic, bare.options
        self.floors, self.members, self.axis_frames = bare.floors, bare.members, bare.axis_frames
        self.shells = bare.shells
        self.link_forces: Floats = np.asarray(  # (links, floor coordinates)
            np.linalg.solve(links.flexibility + np.diag(1 / link_stiffness), links.by_floor), dtype=float
        )
        added = links.by_floor.T @ self.link_forces
        self.elastic_stiffness = bare.elastic_stiffness + (added + added.T) / 2
        self.geometric_stiffness = bare.geometric_stiffness
        self.stiffness = self.elastic_stiffness - self.geometric_stiffness

    @cached_property
    def whole(self) -> ReducedFrame:
        return self.links.bare.whole

    @cached_property
    def uncracked_axially(self) -> Structure | None:
        return self.links.bare.uncracked_axially

    @cached_property
    def unit_forces(self) -> Floats:
        bare = self.links.bare.unit_forces
        return np.asarray(bare + (self.links.member_forces @ self.link_forces).reshape(bare.shape))

    @property
    def unit_nodes(self) -> Floats:
        return np.asarray(self.whole.unit_nodes - self.whole.held(self.links.node_loads)[0] @ self.link_forces)

    @cached_property
    def unit_reactions(self) -> Floats:
        return np.asarray(self.links.bare.unit_reactions + self.links.reactions @ self.link_forces)

    def rebuilt(self, elastic: Elasticity, options: ModelOptions) -> Structure:
        bare = Structure(self.frame, self.masses, elastic, options)  # not static, since links deform the floors
        links = ShearLinks(bare, self.links.beam, self.links.drop)
        return LinkedStructure(links, self.link_stiffness)

    def srss_at(self, where: Floats, displacements: Floats, rows: slice) -> Floats:
        return np.asarray(np.linalg.norm(self.forces_at(where, displacements, rows), axis=-1))

    def forces_at(self, where: Floats, displacements: Floats, rows: slice) -> Floats:
        forces, links = super().forces_at(where, displacements, rows), self.links
        first, stop, _ = rows.indices(len(self.frame))
        own = np.flatnonzero((links.beam >= first) & (links.beam < stop) & (links.drop > 0))
        beam = links.beam[own]
        couples = (-links.drop[own, None] * (self.link_forces[own] @ displacements))[:, None]
        piece, at = links.place[0][own, None], links.place[1][own, None]
        span, length = self.frame.pieces.span[piece[:, 0]], self.members.flexible_length[piece]
        places = where[beam - first]
        on_piece = self.frame.pieces.holding(np.repeat(beam, where.shape[1]), places.ravel()).reshape(places.shape)
        couples, places = couples * (on_piece == piece)[..., None], places - span[:, :1]
        share = (places - self.members.rigid[piece, 0]) / length - (places > at + 1e-9)
        forces[beam - first, :, V_H] += couples / length[..., None]
        forces[beam - first, :, M_H] += couples * share[..., None]
        return forces

    def added_shears(self, direction: int) -> Floats:
        links, shears = self.links, super().added_shears(direction)
        forces = links.heading[:, direction, None] * self.link_forces
        # A skew link that lies in a frame of the other direction is counted with the nearest frame of this one.
        across = np.array([line.origin[1 - direction] for line in plan_lines(self.frame, direction)])
        if across.size:
            nearest = np.abs(across - self.frame.xy[links.feet, 1 - direction].mean(axis=1)[:, None]).argmin(axis=1)
            np.add.at(shears, (np.where(links.direction == direction, links.line, nearest), links.storey), forces)
        return shears
