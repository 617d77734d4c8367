"""The building laid out as arrays of nodes and members, in m. Level 0 is the fixed base."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.errors import Subject
from rotula.core.text import Text
from rotula.model.building import Building
from rotula.model.kinds import KIND_NAMES, Kind
from rotula.model.sections import Section

NO_SUPPORT, WALL_SUPPORT = -1, -2


@dataclass(frozen=True)
class WallPanel:
    """A wall between grid points: a wide column, tied at top and bottom to the nodes along it."""

    member: int
    axis: int
    bottom: Ints
    top: Ints


@dataclass(frozen=True, eq=False, kw_only=True)
class Frame:
    """The nodes and members of a building, as `meshing.mesh` lays them out.

    Columns and walls run upwards from their first node, and beams run towards +X or +Y.
    """

    building: Building
    xy: Floats  # (nodes, 2)
    level: Ints
    node_at: Ints  # (levels, X axes, Y axes); -1 where there is none
    bays: Ints  # (storeys, 2, X axes, Y axes): the beam leaving that point along X or Y, or a *_SUPPORT
    sections: tuple[Section, ...]
    panels: tuple[WallPanel, ...]
    kind: Ints  # this field and those below have one entry for each member
    ends: Ints  # (members, 2) nodes
    points: Ints  # (members, 2, 2) grid points
    storey: Ints
    section: Ints
    heading: Floats  # (members, 2): plan direction of a beam, or of side b of a column or wall
    row: Ints  # the index of the range of columns, beams or walls that it comes from

    def __len__(self) -> int:
        return len(self.kind)

    @property
    def is_plane(self) -> bool:
        """Whether the model is a single plane frame along X."""
        return self.building.grid.is_plane

    @property
    def directions(self) -> tuple[int, ...]:
        """The horizontal directions in which the model moves: 0 for X and, unless it is plane, 1 for Y."""
        return (0,) if self.is_plane else (0, 1)

    @cached_property
    def heights(self) -> Floats:
        """The height of each storey, in m."""
        return np.array([storey.height for storey in self.building.storeys], dtype=float)

    @cached_property
    def elevations(self) -> Floats:
        """The height of each storey's top above the base, in m."""
        return np.cumsum(self.heights)

    @cached_property
    def is_beam(self) -> Bools:
        """Whether each member is a beam. The others are columns and walls."""
        return np.asarray(self.kind == Kind.BEAM)

    @cached_property
    def is_panel(self) -> Bools:
        """Whether each member is a wall between two grid points."""
        panels = np.zeros(len(self), dtype=bool)
        panels[[panel.member for panel in self.panels]] = True
        return panels

    @cached_property
    def length(self) -> Floats:
        """The length of each member between its nodes, in m."""
        span = np.abs(self.xy[self.ends[:, 1]] - self.xy[self.ends[:, 0]]).sum(axis=1)
        return np.where(self.is_beam, span, self.heights[self.storey])

    def shape_values(self, name: str) -> Floats:
        """Return one attribute of `Shape`, such as "area", for every member."""
        return np.array([getattr(section.shape, name) for section in self.sections], dtype=float)[self.section]

    @cached_property
    def self_weight(self) -> Floats:
        """The weight of each member per unit length, in N/m."""
        return np.array([s.shape.area * s.material.unit_weight for s in self.sections], dtype=float)[self.section]

    @cached_property
    def faces(self) -> Floats:
        """The distance from each end node to the face of its joint, (members, 2), in m."""
        return self._half_joints(np.ones(len(self), dtype=bool))

    @cached_property
    def wall_faces(self) -> Floats:
        """The part of `faces` that lies within a wall. It is rigid whatever the setting for rigid zones."""
        return self._half_joints(np.asarray(self.kind == Kind.WALL))

    @cached_property
    def plan_chords(self) -> Floats:
        """The size of each column or wall through its centre, along X and along Y, (members, 2), in m."""
        b, h = self.shape_values("b"), self.shape_values("h")
        cos, sin = np.abs(self.heading.T)
        round_ = np.array([section.shape.kind == "circle" for section in self.sections])[self.section]
        with np.errstate(divide="ignore"):
            return np.where(round_, b, (np.minimum(b / cos, h / sin), np.minimum(b / sin, h / cos))).T

    def _half_joints(self, counted: Bools) -> Floats:
        h, (cos, sin) = self.shape_values("h"), np.abs(self.heading.T)
        sizes = np.column_stack([self.plan_chords, h])
        joint = np.zeros((len(self.level), 3))  # along X, Y and Z
        posts, beams = counted & ~self.is_beam & ~self.is_panel, counted & self.is_beam
        for end in self.ends.T:
            for axis, members in enumerate((posts, posts, beams)):
                np.maximum.at(joint[:, axis], end[members], sizes[members, axis])
        for panel in self.panels:
            across = 1 - panel.axis
            joint[panel.top, across] = np.maximum(joint[panel.top, across], h[panel.member])
        along = np.where(self.is_beam, sin > cos, 2)
        faces = joint[self.ends, along[:, None]] / 2
        faces[self.kind == Kind.WALL] = 0
        return faces

    @cached_property
    def floor_points(self) -> Bools:
        """Whether each floor reaches each grid point, (storeys, X axes, Y axes)."""
        reached = self.node_at[1:] >= 0
        for slab in self.building.slabs:
            (x0, y0), (x1, y1) = slab.low, slab.high
            reached[slab.first_storey : slab.last_storey + 1, x0 : x1 + 1, y0 : y1 + 1] = True
        return reached

    def bounds(self, points: Bools) -> Floats:
        """Return the extent of the marked grid points in each storey, (storeys, [X, Y], [least, greatest]), in m."""
        grid = self.building.grid
        limits = [
            [np.where(used, axes, np.inf).min(axis=1), np.where(used, axes, -np.inf).max(axis=1)]
            for used, axes in ((points.any(axis=2), grid.x), (points.any(axis=1), grid.y))
        ]
        return np.array(limits).transpose(2, 0, 1)

    @cached_property
    def plan_sizes(self) -> Floats:
        """The distance between each floor's outer axes, (storeys, [X, Y]), in m."""
        return np.diff(self.bounds(self.floor_points))[..., 0]

    @cached_property
    def supported_points(self) -> Bools:
        """Whether each storey has a column or the end of a wall at each grid point, (storeys, X axes, Y axes)."""
        points = np.zeros_like(self.floor_points)
        for end in (0, 1):
            x, y = self.points[~self.is_beam, end].T
            points[self.storey[~self.is_beam], x, y] = True
        return points

    @cached_property
    def planted(self) -> Bools:
        """Whether each member is a column that stands on a beam."""
        tops = np.concatenate([self.ends[~self.is_beam, 1], *(panel.top for panel in self.panels)])
        return np.asarray(~self.is_beam & ~self.is_panel & (self.storey > 0) & ~np.isin(self.ends[:, 0], tops))

    def wall_members(self, direction: int) -> Bools:
        """Mark the walls whose length lies within 60° of `direction`, and the columns that stand within them."""
        lengthwise = np.where(self.shape_values("b") >= self.shape_values("h"), direction, 1 - direction)
        along = np.abs(self.heading[np.arange(len(self)), lengthwise]) > 0.5
        within = [node for panel in self.panels if panel.axis == direction for node in panel.top]
        return np.asarray(((self.kind == Kind.WALL) & along) | (~self.is_beam & np.isin(self.ends[:, 1], within)))

    @property
    def in_walls(self) -> Bools:
        """Whether each member is a wall, or a column that stands within one."""
        return self.wall_members(0) | self.wall_members(1)

    def place(self, member: int) -> str:
        """Return a member's place in plan: `B2` for a column, and `A1-B1` for a beam or a wall between points."""
        start, end = (self.building.grid.name((x, y)) for x, y in self.points[member].tolist())
        return start if start == end else f"{start}-{end}"

    def label(self, member: int) -> str:
        """Return the member's name in every output. `B2@3` is the column at B2 in storey 3."""
        return f"{self.place(member)}@{self.building.storeys[self.storey[member]].name}"

    def describe(self, member: int) -> Text:
        """Return the member's name in a message, such as "Column B2 of storey 3"."""
        return Text("{kind} {place} of storey {storey}", "{kind} {place} del piso {storey}").format(
            kind=KIND_NAMES[Kind(self.kind[member])],
            place=self.place(member),
            storey=self.building.storeys[self.storey[member]].name,
        )

    def subject(self, member: int) -> Subject:
        """Return the row of input that a member comes from, so that a problem can point to it."""
        table = "beams" if self.is_beam[member] else "walls" if self.is_panel[member] else "columns"
        return Subject(table, str(self.row[member]), "start")
