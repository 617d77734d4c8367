"""Cuts the openings from the walls, and divides what is left into piers, spandrels and the rest.

A pier is a strip of wall over the whole height of a storey. A spandrel is the wall at a floor between two piers.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
import shapely

from rotula.core.arrays import Floats
from rotula.core.errors import Problem, Subject, refuse
from rotula.core.text import Text, folded
from rotula.model.building import Building
from rotula.model.geometry import collinear_groups, cross, snapped
from rotula.model.grid import TOLERANCE
from rotula.model.ranges import Walls

REPEATED = Text(
    "This row repeats, at {place} of storey {storey}, what an earlier row put there. Make the ranges not overlap.",
    "Esta fila repite, en {place} del piso {storey}, lo que ya puso una fila anterior. Evite que los rangos se crucen.",
)
_NOT_VERTICAL = Text(
    "The Corners of a wall must go once round a flat, vertical polygon. Check their order and their drops.",
    "Las Esquinas de un muro deben recorrer una vez un polígono plano y vertical. Revise su orden y sus desniveles.",
)
_NO_HEIGHT = Text(
    "The Sill leaves the wall no height in storey {storey}. Lower it.",
    "El Alféizar no le deja altura al muro en el piso {storey}. Bájelo.",
)
_OFF_THE_WALL = Text(
    "In storey {storey}, the opening is not wholly within a wall. Check its points, its Sill and its Height.",
    "En el piso {storey}, la abertura no queda toda dentro de un muro. Revise sus puntos, su Alféizar y su Altura.",
)


class WallStrip(NamedTuple):
    """A rectangle of wall, between two places in plan and two heights, in m."""

    row: int
    storey: int
    line: int  # walls in one vertical plane have the same
    start: Floats
    end: Floats
    bottom: float
    top: float

    def edge(self, z: float) -> list[list[float]]:
        """Return its two ends at a height."""
        return [[*self.start, z], [*self.end, z]]


class WallFace(NamedTuple):
    """The outline of one row's wall in one storey, and the openings in it, each as (corners, 3) in m."""

    row: int
    storey: int
    line: int
    outline: Floats
    holes: tuple[Floats, ...]


@dataclass
class WallLayout:
    """The parts of all the walls. Each part starts at its end that is first along its line's heading."""

    headings: Floats = field(default_factory=lambda: np.zeros((0, 2)))  # of each line
    faces: list[WallFace] = field(default_factory=list)
    piers: list[WallStrip] = field(default_factory=list)
    spandrels: list[WallStrip] = field(default_factory=list)
    rest: list[WallStrip] = field(default_factory=list)  # all that is in no pier, spandrels included
    feet: list[WallStrip] = field(default_factory=list)  # the level lower edges that have no wall under them
    warnings: list[Problem] = field(default_factory=list)


class _Given(NamedTuple):
    table: str
    row: int
    storey: int
    outline: Floats


def is_whole(wall: Walls) -> bool:
    """Tell whether a row gives a rectangle from floor to floor."""
    return not (wall.corners or wall.sill or wall.height)


def lay_out_walls(building: Building) -> WallLayout:
    """Divide the walls into their parts. Walls that overlap and openings outside a wall are refused."""
    layout, given = WallLayout(), list(_outlines(building))
    if not given:
        return layout
    lines, origins, layout.headings = collinear_groups(np.array([_plan_ends(each.outline) for each in given]))
    by_line = defaultdict(list)
    for line, each in zip(lines.tolist(), given, strict=True):
        by_line[line].append(each)
    problems: list[Problem] = []
    for line, own in by_line.items():
        plane = _WallPlane(building, line, own, origins[line], layout.headings[line])
        problems += plane.problems
        if not plane.problems:
            plane.add_to(layout)
    refuse(_first_of_each_row(problems))
    layout.warnings = _first_of_each_row(layout.warnings)
    for strips in (layout.piers, layout.spandrels):
        strips.sort(key=lambda strip: (strip.row, strip.storey))
    return layout


def _first_of_each_row(problems: list[Problem]) -> list[Problem]:
    return list({problem.subject: problem for problem in reversed(problems)}.values())[::-1]


def _outlines(building: Building) -> Iterator[_Given]:
    levels = building.levels
    for table in ("walls", "openings"):
        for index, row in enumerate(getattr(building, table)):
            for storey in row.storeys:
                if row.start is None:
                    corners = [building.position(point, storey) for point in row.corners]
                else:
                    bottom = levels[storey] + row.sill
                    top = levels[storey + 1] if row.height is None else bottom + row.height
                    text = _NO_HEIGHT.format(storey=building.storey_name(storey))
                    refuse([Problem(text, Subject(table, str(index), "sill"))] * bool(top - bottom <= TOLERANCE))
                    around = ((row.start, bottom), (row.end, bottom), (row.end, top), (row.start, top))
                    corners = [(point.x, point.y, z - point.drop) for point, z in around]
                outline = np.array(corners)
                start, end = _plan_ends(outline)
                length = np.hypot(*(end - start))
                if length <= TOLERANCE or np.abs(cross(end - start, outline - outline[0])).max() > TOLERANCE * length:
                    refuse([Problem(_NOT_VERTICAL, Subject(table, str(index), "corners"))])
                yield _Given(table, index, storey, outline)


def _plan_ends(outline: Floats) -> Floats:
    along = outline[:, np.ptp(outline[:, :2], axis=0).argmax()]
    return outline[[along.argmin(), along.argmax()], :2]


class _WallPlane:
    """The walls and openings of one vertical plane, as polygons in the distance along it and the height."""

    def __init__(self, building: Building, line: int, given: list[_Given], origin: Floats, heading: Floats) -> None:
        self._building, self._line, self._given = building, line, given
        corners, levels = np.concatenate([each.outline for each in given]), building.levels
        along, z = snapped((corners[:, :2] - origin) @ heading), snapped([*levels, *corners[:, 2]])[len(levels) :]
        self._stops, first = np.unique(along, return_index=True)
        self._places = corners[first, :2]
        owner = np.repeat(np.arange(len(given)), [len(each.outline) for each in given])
        self._polygons = shapely.polygons(shapely.linearrings(along, z, indices=owner))
        is_wall = np.array([each.table == "walls" for each in given])
        self._walls, self._openings = np.flatnonzero(is_wall), np.flatnonzero(~is_wall)
        self._meeting = shapely.STRtree(self._polygons)
        self.problems = [
            Problem(_NOT_VERTICAL, self._subject(each, "corners"))
            for each in np.flatnonzero(~shapely.is_valid(self._polygons)).tolist()
        ]
        if not self.problems:
            self._gross = shapely.union_all(self._polygons[self._walls])
            outside = shapely.area(shapely.difference(self._polygons[self._openings], self._gross)) > TOLERANCE**2
            self.problems += [self._about(each, _OFF_THE_WALL) for each in self._openings[outside]]
            self.problems += [self._about(later, REPEATED) for later, whole in self._overlaps() if whole]

    def add_to(self, layout: WallLayout) -> None:
        layout.warnings += [self._about(later, REPEATED) for later, _ in self._overlaps()]
        holes = defaultdict(list)
        for opening, wall in self._meeting.query(self._polygons[self._openings], "intersects").T.tolist():
            holes[wall].append(self._given[self._openings[opening]].outline)
        for wall in self._walls.tolist():
            _, row, storey, outline = self._given[wall]
            layout.faces.append(WallFace(row, storey, self._line, outline, tuple(holes[wall])))
        solid = shapely.difference(self._gross, shapely.union_all(self._polygons[self._openings]))
        runs = [self._runs(solid, (a + b) / 2) for a, b in pairwise(self._stops)]
        for storey in range(len(self._building.storeys)):
            self._divide(layout, storey, runs)
        for stop, own in enumerate(runs):
            for bottom, top in own:
                layout.feet.append(self._strip(self._row_at(stop, bottom + TOLERANCE / 2), 0, stop, stop, bottom, top))

    def _divide(self, layout: WallLayout, storey: int, runs: list[list[tuple[float, float]]]) -> None:
        levels = self._building.levels
        low, high = levels[storey : storey + 2]
        rows = [
            self._row_at(stop, (low + high) / 2) if any(a <= low and b >= high for a, b in own) else None
            for stop, own in enumerate(runs)
        ]
        floor, ceiling = (-np.inf if storey == 0 else low), (np.inf if storey == len(levels) - 2 else high)
        for _, alike in groupby(range(len(runs)), lambda stop: self._pier_key(rows[stop])):
            stops = list(alike)
            first, last = stops[0], stops[-1]
            if (row := rows[first]) is not None:
                layout.piers.append(self._strip(row, storey, first, last, low, high))
                continue
            for stop in stops:
                parts = [(max(a, floor), min(b, ceiling)) for a, b in runs[stop] if a < ceiling and b > floor]
                layout.rest += [
                    self._strip(self._row_at(stop, (a + b) / 2), storey, stop, stop, a, b) for a, b in parts
                ]
            lintels = [run for stop in stops for run in runs[stop] if run[0] < high <= run[1]]
            if first > 0 and last < len(runs) - 1 and len(lintels) == len(stops):
                bottom, top = max(a for a, _ in lintels), min(b for _, b in lintels)
                if storey < len(levels) - 2 and top >= levels[storey + 2]:  # what stands on it is a pier
                    top = high
                row = self._row_at(first, high - TOLERANCE / 2)
                layout.spandrels.append(self._strip(row, storey, first, last, bottom, top))

    def _pier_key(self, row: int | None) -> object:
        """Return what the stretches of one pier share. A whole row with no label is a wall by itself."""
        if row is None:
            return None
        wall = self._building.walls[row]
        label = folded(wall.pier) if wall.pier else row if is_whole(wall) else ""
        return label, wall.thickness, wall.material, wall.stiffness_factor

    def _runs(self, solid: shapely.Geometry, along: float) -> list[tuple[float, float]]:
        """Return the lower and upper height of each unbroken stretch of wall on one vertical."""
        pieces = shapely.get_parts(shapely.intersection(solid, shapely.LineString([(along, -1e4), (along, 1e4)])))
        runs: list[tuple[float, float]] = []
        for bottom, top in sorted(shapely.bounds(pieces[shapely.length(pieces) > 0])[:, 1::2].round(9).tolist()):
            runs.append((runs.pop()[0] if runs and runs[-1][1] >= bottom else bottom, top))
        levels = self._building.levels
        return [(a, b) for a, b in snapped([*levels, *np.ravel(runs)])[len(levels) :].reshape(-1, 2).tolist() if b > a]

    def _row_at(self, stop: int, z: float) -> int:
        place = shapely.Point(self._stops[stop : stop + 2].mean(), z)
        return self._given[self._walls[shapely.distance(self._polygons[self._walls], place).argmin()]].row

    def _strip(self, row: int, storey: int, first: int, last: int, bottom: float, top: float) -> WallStrip:
        return WallStrip(row, storey, self._line, self._places[first], self._places[last + 1], bottom, top)

    def _overlaps(self) -> Iterator[tuple[int, bool]]:
        """Yield each wall that overlaps an earlier one, and whether both are whole rows."""
        pairs = self._meeting.query(self._polygons)
        pairs = pairs[:, (pairs[0] < pairs[1]) & np.isin(pairs, self._walls).all(axis=0)]
        for pair in pairs.T[shapely.area(shapely.intersection(*self._polygons[pairs])) > TOLERANCE**2].tolist():
            yield pair[1], all(is_whole(self._building.walls[self._given[each].row]) for each in pair)

    def _subject(self, index: int, name: str) -> Subject:
        return Subject(self._given[index].table, str(self._given[index].row), name)

    def _about(self, index: int, text: Text) -> Problem:
        table, number, storey, _ = self._given[index]
        row = getattr(self._building, table)[number]
        place, name = (row.start or row.corners[0]).name, self._building.storey_name(storey)
        return Problem(text.format(place=place, storey=name), self._subject(index, "start"))
