"""The one cage of each wall: the bars of its columns, of its ends and of its webs, each placed once.

The bars of `WallBars` go at the two outer ends of a web, and not where two of its piers join. A column takes the place
of any bars that would fall within it, and so does an end for the bars of a wall that crosses it.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
import shapely

from rotula.core.arrays import Floats
from rotula.design.bars.placing import end_bars, placed_sections
from rotula.design.bars.schedule import ColumnBars, Schedule, WallBars
from rotula.design.columns.strength import VerticalMembers
from rotula.design.demands.wall_cuts import WallCuts
from rotula.design.demands.wall_plan import WallWeb
from rotula.mechanics.sections import outline
from rotula.mechanics.sections.outline import Box
from rotula.mechanics.sections.section import Bar, ReinforcedSection
from rotula.model.shapes import rectangle

X, Y, AREA, DIAMETER, OWNER = range(5)  # the columns of a table of bars
_LONGEST_STUB = 0.6  # of a web that is detailed with the wall that it meets, in m
_NEAREST = 0.025  # of a bar's centre to the face of what displaces it, in m


class EndCage(NamedTuple):
    """The hoops at one end of a web, and how many bars they hold outside columns and other ends."""

    pier: int
    box: Box  # of the concrete that they confine, in the axes of the web
    held: int


class Cage(NamedTuple):
    """The bars of the webs that touch in a storey, and of their columns."""

    bars: Floats  # a row a bar, in plan
    ends: dict[tuple[int, int], EndCage]  # by web and end
    lacking: frozenset[int]  # the columns and piers whose bars are not known


@dataclass(frozen=True, eq=False)
class BuiltWalls(VerticalMembers[WallBars]):
    """Piers with their bars as they are built. `sections` holds the bars of each pier that are not a column's."""

    others: Schedule = field(default_factory=dict)  # for the bars of the columns

    @property
    def known(self) -> dict[Any, Any]:
        """What has been found from the same bars and forces, by earlier trials too."""
        return self.basis.solved_walls

    @property
    def cuts(self) -> WallCuts:
        """The cuts through all the walls."""
        return self.basis.walls.cuts

    @cached_property
    def web_numbers(self) -> list[int]:
        """The web of each pier."""
        return list(self.basis.members.wall_plan.web_of[self.index].tolist())

    @cached_property
    def webs(self) -> list[WallWeb]:
        """The same webs themselves."""
        return [self.cuts.webs[number] for number in self.web_numbers]

    @cached_property
    def bars_of(self) -> dict[int, WallBars]:
        """The bars of each pier, by member."""
        return dict(zip(self.index.tolist(), self.bars, strict=True))

    @cached_property
    def cages(self) -> dict[int, Cage]:
        """The cage of each group of webs that has bars."""
        found = {}
        for group in {web.group for web in self.webs}:
            webs = [self.cuts.webs[number] for number in self.cuts.groups[group]]
            bars = [self.bars_of.get(pier) for web in webs for pier in web.piers]
            key = (group, *bars, *(self.others.get(column) for web in webs for column in web.columns))
            if key not in self.known:
                self.known[key] = self._cage(self.cuts.groups[group])
            found[group] = self.known[key]
        return found

    @cached_property
    def end_cages(self) -> list[list[EndCage]]:
        """The ends whose hoops belong to each pier. There are none where columns hold all the bars of its ends."""
        return [
            [cage for end in (0, 1) if (cage := ends.get((number, end))) and cage.pier == pier and cage.held]
            for pier, number, web in zip(self.index.tolist(), self.web_numbers, self.webs, strict=True)
            for ends in [self.cages[web.group].ends]
        ]

    @cached_property
    def sections(self) -> list[ReinforcedSection]:
        """The section of each pier alone, in its own axes, as its hinges take it."""
        members, cover = self.basis.members, self.basis.options.cover
        return [
            placed_sections(members.sections[pier].shape, bars, cover)[0]
            if web.is_plain
            else self._pier_section(pier, web, ends)
            for pier, bars, web, ends in zip(self.index.tolist(), self.bars, self.webs, self.end_cages, strict=True)
        ]

    def horizontal_run(self, pier: int) -> float:
        """Return the length of wall that a pier's horizontal bars cover, in m. It is 0 if those before it go on."""
        web = self.cuts.webs[self.basis.members.wall_plan.web_of[pier]]
        alike = [(own := self.bars_of.get(each)) and (own.horizontal, own.horizontal_spacing) for each in web.piers]
        edges, place = [0.0, *web.edges[1:-1].tolist(), web.length], web.piers.index(pier)
        if place and alike[place - 1] == alike[place]:
            return 0.0
        return float(edges[place + len(list(next(groupby(alike[place:]))[1]))] - edges[place])

    def cut_section(self, number: int) -> tuple[ReinforcedSection, float, float]:
        """Return a cut with its bars, its f'c and its fy. Those are its weakest, and stronger bars count for more."""
        cut, members = self.cuts.cuts[number], self.basis.members
        web = self.cuts.webs[cut.along]
        if web.is_plain:
            pier = web.piers[0]
            shape = rectangle(web.length, self.cuts.thickness[pier])
            section = placed_sections(shape, self.bars_of[pier], self.basis.options.cover)[0]
            return section, members.fc[pier], members.fy[pier]
        cage = self.cages[web.group]
        if (key := ("section", number, id(cage))) not in self.known:
            bars = cage.bars[shapely.contains_xy(self.cuts.region(cut.concrete), cage.bars[:, X], cage.bars[:, Y])]
            fy = members.fy[bars[:, OWNER].astype(np.intp)]
            rows = np.column_stack([web.local(bars[:, :2]), bars[:, AREA] * fy / fy.min(), bars[:, DIAMETER]])
            section = ReinforcedSection(self.cuts.outlines[number], tuple(map(Bar._make, rows.tolist())))
            self.known[key] = section, members.fc[list(self.cuts.shares(cut.concrete))].min(), fy.min()
        return self.known[key]

    def with_bars(self, bars: Sequence[WallBars], others: Schedule | None = None) -> BuiltWalls:
        """Return the same piers with other bars. The loads do not depend on the bars, so they are kept."""
        other = replace(self, bars=bars, others=self.others if others is None else others)
        kept = ("buckling", "points", "labels", "webs", "web_numbers")
        vars(other).update({name: vars(self)[name] for name in kept if name in vars(self)})
        return other

    def _cage(self, group: list[int]) -> Cage:
        cuts, members, cover = self.cuts, self.basis.members, self.basis.options.cover
        if (web := cuts.webs[group[0]]).is_plain:
            pier, bars = web.piers[0], self.bars_of[web.piers[0]]
            ends = {
                (group[0], end): EndCage(pier, self._end(web, end, pier)[0], len(bars.bars) * (bars.curtains - 1))
                for end in (0, 1)
            }
            placed = [(u, v - cuts.thickness[pier] / 2, *rest) for u, v, *rest in self._plain_bars(web, bars)]
            return Cage(_table(web.in_plan(np.array(placed)[:, :2]), np.array(placed), pier), ends, frozenset())
        tables, taken, lacking, ends = [], [], set(), {}
        for column in dict.fromkeys(column for number in group for column in cuts.webs[number].columns):
            if isinstance(in_column := self.others.get(column), ColumnBars):
                section = placed_sections(members.sections[column].shape, in_column, cover)[0]
                rows = np.array(section.bars)
                tables.append(_table(cuts.column_points(column, rows[:, :2] - section.outline.centroid), rows, column))
                taken.append(cuts.column_plans[column])
            else:
                lacking.add(column)

        def add(web: WallWeb, rows: Floats, box: Box) -> int:
            """Add those of these bars for which there is room, and take the concrete of a box."""
            table = np.column_stack([web.in_plan(rows[:, :2]), rows[:, 2:]])
            corners = np.array([box[:2], (box.right, box.bottom), box[2:], (box.left, box.top)])
            plan = shapely.Polygon(web.in_plan(corners))
            for other in np.array(taken)[shapely.dwithin(taken, plan, _NEAREST)] if taken else ():
                table = table[~shapely.dwithin(other, shapely.points(table[:, :2]), _NEAREST)]
            tables.append(table)
            taken.append(plan)
            return len(table)

        lenders = {number: self._lenders(cuts.webs[number]) for number in group}
        at_ends = [(n, end, own[-end]) for n, own in lenders.items() for end in (0, 1) if own[-end] is not None]
        inner = {}
        for number, end, pier in sorted(at_ends, key=lambda each: -self.bars_of[each[2]].boundary_length):
            box, rows = self._end(cuts.webs[number], end, pier)
            ends[number, end] = EndCage(
                pier, box, add(cuts.webs[number], rows, box) * (self.bars_of[pier].curtains - 1)
            )
            inner[number, end] = rows[:, X].min() if end else rows[:, X].max()
        for number, own in lenders.items():
            web = cuts.webs[number]
            if is_stub := all(lender is None for lender in own):
                own = self._stub_lenders(web)
            lacking |= {pier for pier, lender in zip(web.piers, own, strict=True) if lender is None}
            edges = np.clip(web.edges, inner.get((number, 0), 0), inner.get((number, 1), web.length))
            edges[[0, -1]] = inner.get((number, 0), edges[0]), inner.get((number, 1), edges[-1])
            if (rows := self._web_bars(web, own, edges, is_stub)).size:
                half = cuts.thickness[list(web.piers)].max() / 2
                add(web, rows, Box(edges[0], -half, edges[-1], half))
        return Cage(np.concatenate(tables), ends, frozenset(lacking))

    def _plain_bars(self, web: WallWeb, bars: WallBars) -> tuple[Bar, ...]:
        shape = rectangle(web.length, self.cuts.thickness[web.piers[0]])
        return placed_sections(shape, bars, self.basis.options.cover)[0].bars

    def _lenders(self, web: WallWeb) -> list[Any]:
        """The pier whose bars each pier has, or None. One that is too short to be designed takes its neighbour's."""
        members, with_bars = self.basis.members, [n for n, pier in enumerate(web.piers) if pier in self.bars_of]
        return [
            web.piers[min(with_bars, key=lambda other: abs(other - place))]
            if pier in self.bars_of or (with_bars and members.b[pier] <= members.h[pier])
            else None
            for place, pier in enumerate(web.piers)
        ]

    def _stub_lenders(self, web: WallWeb) -> list[Any]:
        """A return that is too short to have ends of its own takes the curtains of the wall from which it stands."""
        hosts = [
            pier for crossing in web.crossings for pier in self.cuts.webs[crossing.other].piers if pier in self.bars_of
        ]
        longest = max(_LONGEST_STUB, 2 * self.cuts.thickness[web.piers[0]])
        return [hosts[0] if hosts and web.length <= longest + 1e-6 else None] * len(web.piers)

    def _end(self, web: WallWeb, end: int, pier: int) -> tuple[Box, Floats]:
        """The concrete that the hoops of one end confine, and their bars, in the axes of the web."""
        bars, half = self.bars_of[pier], self.cuts.thickness[pier] / 2
        placed = end_bars(2 * half, bars, self.basis.options.cover)
        rows = np.array([(web.length - u if end else u, v - half, area, size, pier) for u, v, area, size in placed])
        start = web.length - bars.boundary_length if end else 0.0
        return Box(start, -half, start + bars.boundary_length, half), rows

    def _web_bars(self, web: WallWeb, lenders: list[Any], edges: Floats, is_stub: bool) -> Floats:
        """Spread the two curtains evenly along each run of piers that have the same."""

        def curtain(place: int) -> tuple[Any, ...] | None:
            if (bars := self.bars_of.get(lenders[place])) is None:
                return None
            inset = self.basis.options.cover + bars.hoop.diameter + bars.vertical.diameter / 2
            return (
                bars.vertical,
                bars.vertical_spacing,
                round(self.cuts.thickness[web.piers[place]] / 2 - inset, 9) * (bars.curtains - 1),
            )

        rows = []
        for own, run in groupby(range(len(lenders)), curtain):
            places = list(run)
            start, end = edges[places[0]], edges[places[-1] + 1]
            if is_stub:
                start, end = start + (inset := _NEAREST + self.basis.options.cover), end - inset
            if own and end > start:
                size, spacing, offset = own
                along = np.linspace(start, end, max(math.ceil((end - start) / spacing - 1e-9), 1) + 1)
                if not is_stub:
                    along = along[1 : -1 if places[-1] + 1 == len(lenders) or end >= edges[-1] else None]
                owners = np.clip(np.searchsorted(web.edges, along) - 1, places[0], places[-1])
                rows += [
                    (u, v, size.area, size.diameter, lenders[owner])
                    for u, owner in zip(along.tolist(), owners.tolist(), strict=True)
                    for v in ((-offset, offset) if offset else (0.0,))
                ]
        return np.array(rows)

    def _pier_section(self, pier: int, web: WallWeb, ends: list[EndCage]) -> ReinforcedSection:
        """Bars that stand past the pier's analysed length, within a wall that it meets, are moved just inside it."""
        cage, bars, shape = self.cages[web.group], self.bars_of[pier], self.basis.members.sections[pier].shape
        if (key := ("pier", pier, id(cage))) in self.known:
            return self.known[key]
        own, start = cage.bars[cage.bars[:, OWNER] == pier], web.edges[web.piers.index(pier)]
        places = web.local(own[:, :2]) + np.array([-start, shape.h / 2])
        inset = self.basis.options.cover + bars.hoop.diameter + own[:, DIAMETER] / 2
        places[:, 0] = np.clip(places[:, 0], inset, shape.b - inset)
        places[:, 1] = np.clip(places[:, 1], own[:, DIAMETER], shape.h - own[:, DIAMETER])  # those of a return
        placed = tuple(map(Bar._make, np.column_stack([places, own[:, AREA], own[:, DIAMETER]]).tolist()))
        # A pier whose bars are all within columns keeps a pair of its web's, so that it has a section of its own.
        placed = placed or (Bar(shape.b / 2, shape.h / 2, bars.curtains * bars.vertical.area, bars.vertical.diameter),)
        spans = [
            np.clip([box.left - start, box.right - start], 0, shape.b) for _, box, n in ends if n == len(bars.bars)
        ]
        boxes = tuple(Box(left, 0.0, right, shape.h) for left, right in spans if right - left >= shape.h)
        contour = replace(outline.rectangle(shape.b, shape.h), kind="wall", cages=boxes, web=shape.h)
        self.known[key] = ReinforcedSection(contour, placed)
        return self.known[key]


def _table(places: Floats, bars: Floats, owner: int) -> Floats:
    return np.column_stack([places, bars[:, 2:4], np.full(len(bars), owner)])
