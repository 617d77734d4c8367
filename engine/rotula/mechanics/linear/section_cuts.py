"""The forces on the two end sections of each labelled pier and spandrel, in N and N·m.

They have the order and the signs of a member's forces. A pier's side b lies in the direction in which it has most
wall, and a spandrel's side h is vertical.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.text import folded
from rotula.core.ties import first_largest
from rotula.mechanics.linear.forces import M_B, M_H, V_B, V_H, P, T
from rotula.mechanics.linear.gravity import GravityCase
from rotula.mechanics.linear.shell_parts import ShellParts
from rotula.mechanics.linear.structure import Structure
from rotula.model.frame import ABSENT, UP, Frame, local_axes
from rotula.model.geometry import groups
from rotula.model.grid import TOLERANCE

_FACING = np.array([-1, 1])[:, None, None]  # at its start, a part is what lies ahead of the cut


@dataclass(frozen=True, eq=False)
class LabelledPart:
    """All the wall of one storey that has a label of pier, or one unbroken stretch that has a label of spandrel."""

    label: str
    storey: int
    is_pier: bool
    heading: Floats  # the direction in plan in which it has most wall
    items: Ints  # its shell elements or, if walls are wide columns, its members


class SectionCuts:
    """The cuts at the bottom and the top of each labelled pier, and at the start and the end of each spandrel.

    Moments are about the centroid of each cut. Columns that stand within a wall are no part of it.
    """

    def __init__(self, frame: Frame) -> None:
        self._frame, self._shells = frame, frame.shells if frame.options.shell_walls else None
        self.parts = sorted(self._labelled(), key=lambda p: (not p.is_pier, folded(p.label), -p.storey))
        is_pier = np.array([part.is_pier for part in self.parts], dtype=bool)
        heading = np.reshape([part.heading for part in self.parts], (-1, 2))
        along = np.where(is_pier[:, None], UP, np.column_stack([heading, np.zeros(len(heading))]))
        self._to_local = _to_local(*local_axes(along, heading, is_pier, np.zeros(len(along))))
        # Each item is paired with each of its part's two cuts, and the pairs that touch are kept.
        item = np.concatenate([np.zeros(0, dtype=np.intp), *(part.items for part in self.parts)])
        part = np.repeat(np.arange(len(self.parts)), [len(part.items) for part in self.parts])
        points = frame.xyz[(self._shells.corners if self._shells else frame.ends)[item]]
        ahead = np.einsum("ick,ik->ic", points, along[part])[:, None] * np.array([-1, 1])[:, None]
        furthest = np.full((len(self.parts), 2), -np.inf)
        np.maximum.at(furthest, part, ahead.max(axis=2))
        on_cut = ahead >= furthest[part, :, None] - TOLERANCE
        pair, end = np.nonzero(on_cut.any(axis=2))
        self._item, self._cut, self._on_cut = item[pair], 2 * part[pair] + end, on_cut[pair, end]
        self._points = points[pair]
        self.origins: Floats = self._centroids().reshape(-1, 2, 3)
        self._arms = self._points - self.origins.reshape(-1, 3)[self._cut, None]

    def under_gravity(self, case: GravityCase) -> Floats:
        """Return the forces of a gravity case, (parts, 2, 6)."""
        frame = self._frame
        if not self._shells:
            return self._of_members(case.forces(frame.length[:, None] * (0, 1))[..., None])[..., 0]
        structure = case.structure.uncracked_axially or case.structure
        # The weight of the elements at a cut is gathered on its nodes, but it lies on the elements' side.
        walls = [frame.building.walls[face.row] for face in frame.walls.faces]
        pressure = np.array([wall.thickness * wall.material.unit_weight * wall.weight_factor for wall in walls])
        areas = self._shells.node_areas(frame.xyz)[self._item] * self._on_cut
        lifted = (case.dead_factor * pressure[self._shells.part[self._item], None] * areas)[..., None] * UP
        held = (self._of_elements(structure) @ case.displacements).reshape(-1, 6)
        np.add.at(held, self._cut, np.dstack([lifted, np.cross(self._arms, lifted)]).sum(axis=1))
        return self._local(held.reshape(-1, 2, 6, 1) * _FACING)[..., 0]

    def unit_forces(self, structure: Structure) -> Floats:
        """Return the forces for a unit value of each floor coordinate, (parts, 2, 6, floor coordinates)."""
        size = structure.floors.size
        if self._shells:
            held = self._of_elements(structure) @ structure.unit_nodes
            return self._local(held.reshape(-1, 2, 6, size) * _FACING)
        return self._of_members(structure.forces_at(self._frame.length[:, None] * (0, 1), np.eye(size), slice(None)))

    def _of_elements(self, structure: Structure) -> csr_array:
        assert isinstance(structure.shells, ShellParts)
        return structure.shells.cut(self._item, self._cut, self._on_cut, self.origins.reshape(-1, 3))

    def _of_members(self, forces: Floats) -> Floats:
        """Add up the forces at members' ends, (members, 2, 6, cases), on each cut."""
        end, rows = self._cut % 2, np.arange(len(self._cut))
        to_global = _to_local(*(axis[self._item] for axis in self._frame.axes)).transpose(0, 2, 1)
        own = to_global @ forces[self._item, end]
        own[:, 3:] += np.cross(self._arms[rows, end, :, None], own[:, :3], axis=1)
        total = np.zeros((2 * len(self.parts), *own.shape[1:]))
        np.add.at(total, self._cut, own)
        return self._local(total.reshape(-1, 2, *own.shape[1:]))

    def _local(self, forces: Floats) -> Floats:
        return np.asarray(self._to_local[:, None] @ forces)

    def _centroids(self) -> Floats:
        frame, on_cut = self._frame, self._on_cut[..., None]
        first = self._points[np.arange(len(on_cut)), self._on_cut.argmax(axis=1), None]
        touching = np.where(on_cut, self._points, first)
        low, high = touching.min(axis=1), touching.max(axis=1)
        if self._shells:
            thickness = np.array([frame.building.walls[face.row].thickness for face in frame.walls.faces])
            area = thickness[self._shells.part[self._item]] * np.linalg.norm(high - low, axis=1) + 1e-12
        else:
            area = frame.shape_values("area")[self._item]
        sums = np.zeros((2 * len(self.parts), 4))
        np.add.at(sums, self._cut, area[:, None] * np.column_stack([(low + high) / 2, np.ones(len(area))]))
        return sums[:, :3] / sums[:, 3:]

    def _labelled(self) -> Iterator[LabelledPart]:
        walls = self._frame.building.walls
        items, row, storey, heading, size, in_pier, spandrel_of = self._elements() if self._shells else self._members()
        found: dict[tuple[bool, str, int], list[int]] = defaultdict(list)
        names: dict[tuple[bool, str], str] = {}
        for index in range(len(items)):
            piers = [(True, walls[row[index]].pier, storey[index])] * bool(in_pier[index])
            own_row, own_storey = spandrel_of[index]
            spandrels = [(False, walls[own_row].spandrel, own_storey)] * bool(own_row != ABSENT)
            for is_pier, label, level in (each for each in (*piers, *spandrels) if each[1]):
                names.setdefault((is_pier, key := folded(label or "")), label or "")
                found[is_pier, key, int(level)].append(index)
        for (is_pier, key, level), indices in found.items():
            own = np.array(indices)
            stretch = np.zeros(len(own), dtype=np.intp) if is_pier else self._stretches(items[own])
            for number in range(stretch.max() + 1):
                name = names[is_pier, key] + (f" ({number + 1})" if stretch.any() else "")
                part = own[stretch == number]
                headings, which = np.unique(heading[part].round(9), axis=0, return_inverse=True)
                main = headings[-1 - first_largest(np.bincount(which.ravel(), size[part])[::-1])]  # a tie goes to X
                yield LabelledPart(name, level, is_pier, main, items[part])

    def _members(self) -> tuple[Ints, Ints, Ints, Floats, Floats, Bools, Ints]:
        """Return the walls' members, with the row, storey, heading and size of each, and whether it is in a pier.

        The last array holds the row and the storey of the spandrel that each lies in, or ABSENT.
        """
        frame = self._frame
        own = np.flatnonzero(frame.from_walls)
        row, storey, is_pier = frame.row[own], frame.storey[own], frame.is_panel[own]
        spandrel_of = np.where(is_pier[:, None], ABSENT, np.column_stack([row, storey]))
        return own, row, storey, frame.heading[own], frame.shape_values("b")[own], is_pier, spandrel_of

    def _elements(self) -> tuple[Ints, Ints, Ints, Floats, Floats, Bools, Ints]:
        """Return the same as `_members`, for the walls' elements.

        In a wall with openings a label of spandrel is for what lies over them, and in any other for the whole panel.
        """
        frame, shells = self._frame, self._shells
        assert shells
        own = np.flatnonzero(shells.in_wall)
        faces = np.array([(face.row, face.storey, face.line, bool(face.holes)) for face in frame.walls.faces])
        row, storey, line, pierced = faces[shells.part[own]].T
        member = shells.pieces.member[shells.piece[own]]
        over = (shells.piece[own] != ABSENT) & frame.is_spandrel[member]
        lintel = np.where(over[:, None], np.column_stack([frame.row[member], frame.storey[member]]), ABSENT)
        with_openings = np.isin(row, row[pierced > 0])
        spandrel_of = np.where(with_openings[:, None], lintel, np.column_stack([row, storey]))
        size = shells.node_areas(frame.xyz)[own].sum(axis=1)
        return own, row, storey, frame.walls.headings[line], size, np.ones(len(own), dtype=bool), spandrel_of

    def _stretches(self, items: Ints) -> Ints:
        """Number the unbroken stretches that these elements or members form."""
        corners = (self._shells.corners if self._shells else self._frame.ends)[items]
        nodes, local = np.unique(corners, return_inverse=True)
        local = local.reshape(corners.shape)
        links = np.dstack([local, np.roll(local, 1, axis=1)])
        return groups(len(nodes), links)[local[:, 0]]


def _to_local(along: Floats, side_h: Floats, side_b: Floats) -> Floats:
    """Return the matrices (sections, 6, 6) that give a member's six forces from a force and a moment in global axes.

    Those are what the part ahead of a section puts on the part behind it. Each matrix's inverse is its transpose.
    """
    matrix = np.zeros((len(along), 6, 6))
    matrix[:, P, :3], matrix[:, T, 3:] = -along, along
    for shear, moment, side in ((V_H, M_H, side_h), (V_B, M_B, side_b)):
        matrix[:, shear, :3], matrix[:, moment, 3:] = -side, np.cross(along, side)
    return matrix
