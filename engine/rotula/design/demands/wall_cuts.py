"""The concrete that resists with each web, and the resultant of the forces of the members within it.

A section that is no wider than its wall is high bends as one body. It is checked whole under biaxial load, and its
parallel webs share one effective section. In a wider one, such as a basement's perimeter, each web stands for itself,
with its effective flanges and the forces that those carry.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely
from scipy.sparse import csr_array

from rotula.codes.concrete.code import ConcreteCode
from rotula.core.arrays import Floats, Ints
from rotula.design.demands.members import GLANCING, NONE, DesignMembers
from rotula.design.demands.wall_plan import WallWeb
from rotula.mechanics.linear.forces import M_B, M_H, V_B, V_H, P
from rotula.mechanics.sections import outline
from rotula.mechanics.sections.outline import Box, Outline
from rotula.model.geometry import cross

_MOST_WEBS = 8  # of a section that is taken to stay plane
_HAIR = 1e-6  # closes the seam between pieces of concrete, in m


class Stretch(NamedTuple):
    """Part of a web, between two places along it in m, with the columns whose centres lie there."""

    web: int
    start: float
    end: float


@dataclass(frozen=True, eq=False)
class Cut:
    """A section through some stretches of wall. Its side b lies along the web `along`, from that web's origin."""

    along: int
    concrete: tuple[Stretch, ...]
    loaded: tuple[Stretch, ...]  # those whose forces it takes


@dataclass(frozen=True, eq=False)
class WallCuts:
    """The cuts of all the webs. Each web has its `own`, that of its `bending` in its plane, and a `biaxial` one."""

    members: DesignMembers
    code: ConcreteCode
    _regions: dict[tuple[Stretch, ...], Any] = field(default_factory=dict)

    @property
    def webs(self) -> list[WallWeb]:
        """The webs of all the walls, in every storey."""
        return self.members.wall_plan.webs

    @property
    def cuts(self) -> list[Cut]:
        """All the different cuts."""
        return self._laid_out[0]

    @property
    def own(self) -> Ints:
        """The cut of each web with its columns, and no flanges."""
        return self._laid_out[1][:, 0]

    @property
    def bending(self) -> Ints:
        """The cut of each web with its effective flanges."""
        return self._laid_out[1][:, 1]

    @property
    def biaxial(self) -> Ints:
        """The cut that is checked under axial load and both moments, for each web."""
        return self._laid_out[1][:, 2]

    @cached_property
    def groups(self) -> dict[int, list[int]]:
        """The webs that touch one another in a storey, the longest first."""
        found = defaultdict(list)
        for number in sorted(range(len(self.webs)), key=lambda n: -round(self.webs[n].length, 6)):
            found[self.webs[number].group].append(number)
        return found

    @cached_property
    def heights(self) -> Floats:
        """The height of each web's whole wall, and that above the web's foot, in m. They are NaN if unknown."""
        if (layout := self.members.layout) is None:
            return np.full((len(self.webs), 2), np.nan)
        found = []
        for web in self.webs:
            storeys = layout.wall_storeys[list(web.piers)]
            feet = layout.levels[[storeys[:, 0].min(), self.members.storey[web.piers[0]]]]
            found.append(layout.levels[storeys[:, 1].max() + 1] - feet)
        return np.reshape(found, (-1, 2))

    @cached_property
    def lone_pier(self) -> Ints:
        """The one member of each cut that is a plain rectangle, or NONE."""
        return np.array([web.piers[0] if (web := self.webs[c.along]).is_plain else NONE for c in self.cuts], np.intp)

    @cached_property
    def thickness(self) -> Floats:
        """The thickness of each member that is a wall, in m."""
        members, layout = self.members, self.members.layout
        return np.where(layout.traits.pier if layout else False, members.h, np.minimum(members.b, members.h))

    @cached_property
    def outlines(self) -> list[Outline]:
        """The concrete of each cut."""
        return [
            outline.rectangle(web.length, t := self.thickness[web.piers[0]], 0.0, -t / 2)
            if (web := self.webs[cut.along]).is_plain
            else _outline(self.region(cut.concrete), web)
            for cut in self.cuts
        ]

    @cached_property
    def transfer(self) -> tuple[csr_array, csr_array]:
        """The matrices that add up the six forces of every member, at its foot and at its top, on each cut.

        The rows of plain rectangles are empty, since they keep their member's own forces.
        """
        members, plan, entries = self.members, self.members.wall_plan, []
        for number in np.flatnonzero(self.lone_pier == NONE).tolist():
            cut = self.cuts[number]
            axes = self.webs[cut.along].axes[::-1]
            centroid = self.webs[cut.along].in_plan(np.array(self.outlines[number].centroid))
            for own, share in self.shares(cut.loaded).items():
                block = np.zeros((6, 6))
                block[P, P], block[[M_H, M_B], P] = 1, axes @ (plan.centres[own] - centroid)
                block[1:4:2, 1:4:2] = block[2:5:2, 2:5:2] = axes @ plan.sides[own].T
                entries.append((number, own, block @ share))
        shape = (6 * len(self.cuts), 6 * len(members))
        if not entries:
            return csr_array(shape), csr_array(shape)
        cut_of, top, blocks = (np.array(each) for each in zip(*entries, strict=True))
        found = []
        for end, (member, sign) in enumerate(((self._lowest(top), -1), (top, 1))):
            to_floor = np.tile(np.eye(6), (len(member), 1, 1))  # a column's stations stop at the faces of its joints
            to_floor[:, M_H, V_H] = to_floor[:, M_B, V_B] = sign * members.faces[member, end]
            rows, columns = np.broadcast_arrays(
                6 * cut_of[:, None, None] + np.arange(6)[:, None], 6 * member[:, None, None] + np.arange(6)
            )
            found.append(csr_array(((blocks @ to_floor).ravel(), (rows.ravel(), columns.ravel())), shape=shape))
        return found[0], found[1]

    def resultants(self, forces: Floats) -> Floats:
        """Add up signed forces, (members, stations, 6), at the foot and the top of each cut, (cuts, 2, 6)."""
        ends = [(matrix @ forces[:, -end].ravel()).reshape(-1, 6) for end, matrix in enumerate(self.transfer)]
        return np.stack(ends, axis=1)

    def shares(self, stretches: tuple[Stretch, ...]) -> dict[int, Floats]:
        """Give the matrix that takes each member's forces to those of its part within these stretches."""
        found: dict[int, Floats] = {}
        for stretch in stretches:
            web = self.webs[stretch.web]
            found |= dict.fromkeys(self.columns_in(stretch), np.eye(6))
            for pier, start, end in zip(web.piers, web.edges.tolist(), web.edges[1:].tolist(), strict=False):
                low, high = (min(max(place, start), end) - (start + end) / 2 for place in stretch[1:])
                if high > low:
                    # The stress is linear along a pier, so a part takes these shares of its load and its moment.
                    length, first = end - start, (high**2 - low**2) / 2
                    share = np.eye(6) * (high - low) / length
                    share[P, M_B], share[M_B, P] = 12 * first / length**3, first / length
                    share[M_B, M_B] = 4 * (high**3 - low**3) / length**3
                    found[pier] = found.get(pier, 0) + share
        return found

    def columns_in(self, stretch: Stretch) -> list[int]:
        """List the columns whose centres lie in a stretch."""
        web, centres = self.webs[stretch.web], self.members.wall_plan.centres
        return [c for c in web.columns if stretch.start <= (centres[c] - web.origin) @ web.heading <= stretch.end]

    def whole(self, web: int) -> Stretch:
        """Return the stretch that is all of a web."""
        return Stretch(web, 0.0, self.webs[web].length)

    def region(self, stretches: tuple[Stretch, ...]) -> Any:
        """Return the concrete of some stretches in plan, as a shapely geometry."""
        if stretches not in self._regions:
            pieces = [self.column_plans[column] for stretch in stretches for column in self.columns_in(stretch)]
            for number, first, last in stretches:
                web = self.webs[number]
                edges = np.clip([web.reach[0], *web.edges[1:-1], web.reach[1]], first, last).tolist()
                for pier, start, end in zip(web.piers, edges, edges[1:], strict=False):
                    if end > start:
                        half = self.thickness[pier] / 2
                        corners = [(start, -half), (end, -half), (end, half), (start, half)]
                        pieces.append(shapely.Polygon(web.in_plan(np.array(corners))))
            self._regions[stretches] = shapely.union_all(pieces, grid_size=_HAIR).simplify(3 * _HAIR)
        return self._regions[stretches]

    @cached_property
    def column_plans(self) -> dict[int, Any]:
        """The section in plan of each column that stands in a wall, as a shapely polygon."""
        found = {}
        for column in {column for web in self.webs for column in web.columns}:
            contour, turns = outline.of_shape(self.members.sections[column].shape), np.arange(32) * np.pi / 16
            circle = contour.centroid + contour.radius * np.column_stack([np.cos(turns), np.sin(turns)])
            corners = np.array(contour.edges)[:, :2] if contour.edges else circle
            found[column] = shapely.Polygon(self.column_points(column, corners - contour.centroid))
        return found

    def column_points(self, column: int, points: Floats) -> Floats:
        """Turn points of a column's section, along b and h from its centroid, into places in plan."""
        plan = self.members.wall_plan
        return np.asarray(plan.centres[column] + points @ plan.sides[column, ::-1])

    def flanges(self, number: int) -> list[Stretch]:
        """List the stretches of other webs that work as flanges of one."""
        web, found = self.webs[number], []
        overhang, half = self.code.wall_flange(*self.heights[number]), self.thickness[list(web.piers)].min() / 2
        for other, _, there in web.crossings:
            flange, reach = self.webs[other], half + overhang
            beside = [c.here for c in flange.crossings if c.other != number and self._are_parallel(c.other, number)]
            start = max([0.0, there - reach, *((there + place) / 2 for place in beside if place < there)])
            end = min([flange.length, there + reach, *((there + place) / 2 for place in beside if place > there)])
            found.append(Stretch(other, round(start, 9), round(end, 9)))
        return found

    @cached_property
    def _laid_out(self) -> tuple[list[Cut], Ints]:
        known: dict[tuple[Any, ...], int] = {}
        cuts: list[Cut] = []
        table = np.zeros((len(self.webs), 3), dtype=np.intp)

        def numbered(along: int, concrete: list[Stretch], loaded: list[Stretch] | None = None) -> int:
            cut = Cut(along, _merged(concrete), _merged(loaded or concrete))
            key = (tuple(self.webs[along].heading.round(9).tolist()), cut.concrete, cut.loaded)
            if known.setdefault(key, len(cuts)) == len(cuts):
                cuts.append(cut)
            return known[key]

        for group in self.groups.values():
            everything = [self.whole(number) for number in group]
            effective = {number: [self.whole(number), *self.flanges(number)] for number in group}
            as_one = len(group) > 1 and self._bends_as_one(group)
            for number in group:
                table[number] = numbered(number, [self.whole(number)])
                if as_one:
                    parallel = [s for other in group if self._are_parallel(other, number) for s in effective[other]]
                    table[number, 1:] = numbered(number, parallel, everything), numbered(group[0], everything)
                elif len(group) > 1:
                    table[number, 1:] = numbered(number, effective[number])
        return cuts, table

    def _are_parallel(self, one: int, other: int) -> bool:
        return abs(float(cross(self.webs[one].heading, self.webs[other].heading))) <= GLANCING

    def _bends_as_one(self, group: list[int]) -> bool:
        webs = [self.webs[number] for number in group]
        ends = np.array([web.origin + place * web.heading for web in webs for place in web.edges[[0, -1]]])
        width = max(np.ptp(ends @ web.heading) for web in webs)
        return len(group) <= _MOST_WEBS and bool(width <= self.heights[group, 0].min() + _HAIR)

    def _lowest(self, tops: Ints) -> Ints:
        """The member at the foot of the storey, since a landing may cut a column in two."""
        assert self.members.layout
        below, storey = self.members.layout.below, self.members.storey
        while (cut := (below[tops] != NONE) & (storey[below[tops]] == storey[tops])).any():
            tops = np.where(cut, below[tops], tops)
        return tops


def _merged(stretches: list[Stretch]) -> tuple[Stretch, ...]:
    found: list[Stretch] = []
    for stretch in sorted(stretches):
        if found and found[-1].web == stretch.web and stretch.start <= found[-1].end + _HAIR:
            found[-1] = found[-1]._replace(end=max(found[-1].end, stretch.end))
        else:
            found.append(stretch)
    return tuple(found)


def _outline(region: Any, web: WallWeb) -> Outline:
    """Return concrete in plan as an outline in the axes of a web. It may have holes, and be in several pieces."""
    region, edges = shapely.transform(region, web.local), list[Any]()
    for piece in shapely.get_parts(region):
        piece = shapely.geometry.polygon.orient(piece)
        for ring in (piece.exterior, *piece.interiors):
            corners = shapely.get_coordinates(ring)
            edges += map(tuple, np.hstack([corners[:-1], corners[1:]]).tolist())
    return Outline("polygon", Box(*region.bounds), region.area, region.centroid.coords[0], tuple(edges))
