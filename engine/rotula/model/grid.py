"""The named places of the plan: the crossings of the grid's axes, and free points."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rotula.core.arrays import Floats
from rotula.core.errors import InputError, Problem, Subject, refuse
from rotula.core.text import Text, folded

TOLERANCE = 0.01  # things closer than this, in m, are at the same place
_MINIMUM_SPACING = 1e-3
_NO_AXES = Text(
    "The grid needs at least one axis with an X coordinate and one with a Y coordinate.",
    "La grilla necesita al menos un eje con coordenada X y otro con coordenada Y.",
)
_AMBIGUOUS = Text(
    "'{name}' can be more than one grid point. Put a hyphen between its axes, or rename them.",
    "'{name}' puede ser más de un punto de la grilla. Ponga un guion entre sus ejes, o renómbrelos.",
)
_NOT_ON_GRID = Text(
    "'{name}' is not a grid point. Write two axes of the grid, such as {example}, or add it to sheet Points.",
    "'{name}' no es un punto de la grilla. Escriba dos ejes de la grilla, como {example}, o agréguelo a la hoja "
    "Puntos.",
)
_NOT_A_POINT = Text(
    "'{name}' is not in sheet Points. Add it there, or correct its name.",
    "'{name}' no está en la hoja Puntos. Agréguelo allí, o corrija su nombre.",
)
_GRID_NAME = Text(
    "'{name}' is also the name of a grid point that lies elsewhere. Rename it.",
    "'{name}' es también el nombre de un punto de la grilla que está en otro lugar. Renómbrelo.",
)
_NO_RECTANGLE = Text(
    "Only grid points make a rectangle of columns. Give a row for each point, with the same From and To.",
    "Solo los puntos de la grilla forman un rectángulo de columnas. Use una fila por punto, con igual Desde y Hasta.",
)


class Point(NamedTuple):
    """A named place in plan, in m. It lies `drop` below the floor at which it is used."""

    name: str
    x: float
    y: float
    drop: float = 0.0

    def is_over(self, other: Point) -> bool:
        """Tell whether two points are at the same place in plan."""
        return math.hypot(self.x - other.x, self.y - other.y) <= TOLERANCE


class Grid:
    """The named axes and points of the plan.

    `x` gives the X coordinate of each axis that crosses X, in m, and `y` likewise. With `points`, both may be empty.
    """

    def __init__(self, *, x: Mapping[str, float], y: Mapping[str, float], points: Sequence[Point] = ()) -> None:
        self.x_names = tuple(sorted(x, key=x.__getitem__))
        self.y_names = tuple(sorted(y, key=y.__getitem__))
        self.x: Floats = np.array([x[name] for name in self.x_names], dtype=float)
        self.y: Floats = np.array([y[name] for name in self.y_names], dtype=float)
        self.points = tuple(points)
        self._named = {folded(point.name): point for point in points}
        refuse([Problem(_NO_AXES, Subject("axis"))] * (not (x and y) and not points))
        problems = [*_coincident(self.x_names, self.x, "x"), *_coincident(self.y_names, self.y, "y")]
        problems += [
            Problem(_GRID_NAME.format(name=point.name), Subject("point", point.name, "name"))
            for key, point in self._named.items()
            if any(not point.is_over(self._crossing(*axes)) for axes in self._crossings.get(key, ()))
        ]
        refuse(problems)

    @property
    def is_plane(self) -> bool:
        """Whether all the axes and points have one Y, so that the model is a plane frame."""
        across = [*self.y, *(point.y for point in self.points)]
        return len(self.y) < 2 and bool(np.ptp(across) <= TOLERANCE)

    def point(self, name: str) -> Point:
        """Return a free point, or the grid point written as `B2`, `B-2` or `2B`. Any other name is refused."""
        if point := self._named.get(key := folded(name)):
            return point
        found = self._crossings.get(key, set())
        if len(found) == 1:
            return self._crossing(*next(iter(found)))
        if not self._crossings:
            raise InputError(_NOT_A_POINT.format(name=name))
        raise InputError((_AMBIGUOUS if found else _NOT_ON_GRID).format(name=name, example=self._crossing(0, 0).name))

    def crossing_at(self, x: float, y: float) -> Point | None:
        """Return the grid point at these coordinates, or None."""
        axes = self._axes_at(x, y)
        return axes and self._crossing(*axes)

    def rectangle(self, start: Point, end: Point) -> list[Point]:
        """Return the grid points of the rectangle with these corners or, if the two are one, that point."""
        if start.is_over(end):
            return [start]
        first, last = self._axes_at(start.x, start.y), self._axes_at(end.x, end.y)
        if first is None or last is None:
            raise InputError(_NO_RECTANGLE)
        along_x, along_y = (range(min(pair), max(pair) + 1) for pair in zip(first, last, strict=True))
        return [self._crossing(i, j) for i in along_x for j in along_y]

    def _axes_at(self, x: float, y: float) -> tuple[int, int] | None:
        if not (self.x.size and self.y.size):
            return None
        i, j = int(np.abs(self.x - x).argmin()), int(np.abs(self.y - y).argmin())
        return (i, j) if math.hypot(self.x[i] - x, self.y[j] - y) <= TOLERANCE else None

    def _crossing(self, i: int, j: int) -> Point:
        first, second = self.x_names[i], self.y_names[j]
        if first[:1].isdigit() and not second[:1].isdigit():  # the lettered axis comes first, as on drawings
            first, second = second, first
        name = first + second if not first[-1:].isdigit() and second[:1].isdigit() else f"{first}-{second}"
        return Point(name, float(self.x[i]), float(self.y[j]))

    @cached_property
    def _crossings(self) -> dict[str, set[tuple[int, int]]]:
        points: dict[str, set[tuple[int, int]]] = defaultdict(set)
        for i, x in enumerate(map(folded, self.x_names)):
            for j, y in enumerate(map(folded, self.y_names)):
                for joint in ("", "-", "/"):
                    points[x + joint + y].add((i, j))
                    points[y + joint + x].add((i, j))
        return dict(points)


def _coincident(names: tuple[str, ...], coordinates: Floats, field: str) -> list[Problem]:
    text = Text(
        "Axes {a} and {b} are at the same coordinate. Give coordinates from the origin, not spans.",
        "Los ejes {a} y {b} tienen la misma coordenada. Indique coordenadas desde el origen, no luces.",
    )
    return [
        Problem(text.format(a=a, b=b), Subject("axis", b, field))
        for (a, b), gap in zip(pairwise(names), np.diff(coordinates), strict=True)
        if not gap >= _MINIMUM_SPACING
    ]
