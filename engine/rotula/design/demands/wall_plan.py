"""The walls in plan as they are built: straight webs, the columns within them, and the sections that they form."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rotula.core.arrays import Bools, Floats, Ints


class Crossing(NamedTuple):
    """Another web that meets a web, and where: in m along the web itself, and along the other."""

    other: int
    here: float
    there: float


@dataclass(eq=False, kw_only=True)
class WallWeb:
    """The piers of a storey that continue one another in a line. Places are in m from its first outer face.

    As built, it runs to the far face of the column or the wall at each of its ends.
    """

    piers: tuple[int, ...]
    edges: Floats  # where each pier starts and the last one ends, as they are analysed
    reach: tuple[float, float]  # where its own concrete starts and ends
    length: float
    origin: Floats  # in plan
    heading: Floats
    group: int  # the webs that touch in a storey have the same
    columns: tuple[int, ...] = ()
    end_columns: tuple[int, int] = (-1, -1)
    crossings: list[Crossing] = field(default_factory=list)
    below: int = -1  # the web that it continues with the same length, unless its foot is a critical section

    @property
    def is_plain(self) -> bool:
        """Whether it is one rectangle that touches nothing."""
        return len(self.piers) == 1 and not self.columns and not self.crossings

    @property
    def axes(self) -> Floats:
        """Its heading and the direction to the left of it, as rows."""
        return np.array([self.heading, (-self.heading[1], self.heading[0])])

    def local(self, points: Floats) -> Floats:
        """Turn places in plan into distances along the web and to its left."""
        return np.asarray((points - self.origin) @ self.axes.T)

    def in_plan(self, points: Floats) -> Floats:
        """Do the opposite of `local`."""
        return np.asarray(self.origin + points @ self.axes)


@dataclass(frozen=True, eq=False)
class WallPlan:
    """All the webs, and where the section of each member stands."""

    webs: list[WallWeb]
    web_of: Ints  # by member: the web of a pier, or -1
    centres: Floats  # (members, 2)
    sides: Floats  # (members, 2 sides, 2): the directions of the sides h and b

    @cached_property
    def bases(self) -> Ints:
        """The lowest web that each one continues, where its critical section is."""
        below, found = np.array([web.below for web in self.webs], dtype=np.intp), np.arange(len(self.webs))
        while (below[found] >= 0).any():
            found = np.where(below[found] >= 0, below[found], found)
        return found

    def of_members(self, is_wall: Bools, h: Floats, b: Floats, below: Ints) -> WallPlan:
        """Keep the webs of these walls, and add a lone one for each that has none, over the member `below` it."""
        kept = [number for number, web in enumerate(self.webs) if is_wall[web.piers[0]]]
        place = {old: new for new, old in enumerate(kept)}
        groups = {old: new for new, old in enumerate(dict.fromkeys(self.webs[number].group for number in kept))}
        webs = [
            replace(
                web, group=groups[web.group], below=place.get(web.below, -1),
                crossings=[own._replace(other=place[own.other]) for own in web.crossings],
            )
            for web in map(self.webs.__getitem__, kept)
        ]  # fmt: skip
        added, web_of = np.flatnonzero(is_wall & (self.web_of < 0)).tolist(), np.full(len(h) + 1, -1)
        webs += [lone_web(m, h[m], b[m], self.centres[m], self.sides[m], len(groups) + n) for n, m in enumerate(added)]
        for number, web in enumerate(webs):
            web_of[list(web.piers)] = number
        for member in added:
            webs[web_of[member]].below = int(web_of[below[member]])
        return replace(self, webs=webs, web_of=web_of[:-1])


def lone_web(member: int, h: float, b: float, centre: Floats, sides: Floats, group: int) -> WallWeb:
    """Return the web of a wall that is one rectangle, with the sides h and b in m."""
    length, heading = max(h, b), sides[int(b >= h)]
    return WallWeb(
        piers=(member,), edges=np.array([0, length]), reach=(0.0, length), length=length,
        origin=centre - heading * length / 2, heading=heading, group=group,
    )  # fmt: skip


def lone_walls(walls: Ints, h: Floats, b: Floats) -> WallPlan:
    """Return the plan of members whose places are not known, in which no wall touches another."""
    centres, sides, web_of = np.zeros((len(h), 2)), np.tile([[0.0, 1], [1, 0]], (len(h), 1, 1)), np.full(len(h), -1)
    web_of[walls] = np.arange(len(walls))
    webs = [lone_web(m, h[m], b[m], centres[m], sides[m], group) for group, m in enumerate(walls.tolist())]
    return WallPlan(webs, web_of, centres, sides)
