"""Tributary areas of slabs. Each point of a slab loads the nearest supported edge that it spans to."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rotula.core.arrays import Bools
from rotula.core.errors import InputError
from rotula.core.text import Text
from rotula.model.grid import Grid, Point
from rotula.model.ranges import Slabs

_NOT_RECTANGULAR = Text(
    "The slab panel at {place} is not a rectangle whose sides are each all supported or all free. "
    "Add the missing beam, split the row, or make the slab span one way.",
    "El paño de losa en {place} no es un rectángulo con cada lado todo apoyado o todo libre. "
    "Agregue la viga que falta, divida la fila, o arme la losa en una dirección.",
)
_UNSUPPORTED = Text(
    "The slab panel at {place} has no beam or wall to span to. Add one, or change its span direction.",
    "El paño de losa en {place} no tiene viga ni muro en que apoyarse. Agregue uno, o cambie su dirección.",
)


class Strip(NamedTuple):
    """A stretch of the bay that leaves grid point (x, y) along `axis`, with its tributary width at each end, in m."""

    axis: int
    x: int
    y: int
    start: float
    end: float
    start_width: float
    end_width: float
    side: int  # +1 if the slab lies towards the higher axes, and -1 if towards the lower


class Takedown(NamedTuple):
    """The strips that carry a slab, and the first corner of each panel that works as a cantilever."""

    strips: list[Strip]
    cantilevers: list[Point]  # panels held along one edge only, or along two that meet


def take_down(slab: Slabs, grid: Grid, supported: Bools) -> Takedown:
    """Divide a slab among its beams and walls.

    `supported[axis, x, y]` says whether a beam or a wall leaves that grid point along that axis.
    """
    bearing = supported.copy()
    if slab.span != "both":
        bearing[int(slab.span == "y")] = False  # joists do not bear on the beams beside them
    strips, cantilevers = [], []
    for low, high in _panels(slab, grid, bearing):
        # held[axis][side]: the panel's edge along that axis, on the low or the high side
        held = [[_is_held(bearing, axis, low, high, side, grid) for side in (0, 1)] for axis in (0, 1)]
        if not any(held[0] + held[1]):
            raise InputError(_UNSUPPORTED.format(place=grid.name(low)))
        if not (all(held[0]) or all(held[1])):
            cantilevers.append(low)
        for axis in (0, 1):
            strips += [s for side in (0, 1) if held[axis][side] for s in _edge(grid, low, high, axis, side, held)]
    return Takedown(strips, cantilevers)


def _panels(slab: Slabs, grid: Grid, bearing: Bools) -> Iterator[tuple[Point, Point]]:
    """Yield the opposite corners of each group of cells that no support divides."""
    (x0, y0), (x1, y1) = slab.low, slab.high
    left = {(x, y) for x in range(x0, x1) for y in range(y0, y1)}
    while left:
        panel = [min(left)]
        left.remove(panel[0])
        for x, y in panel:
            across_x = [((x + 1, y), bearing[1, x + 1, y]), ((x - 1, y), bearing[1, x, y])]
            across_y = [((x, y + 1), bearing[0, x, y + 1]), ((x, y - 1), bearing[0, x, y])]
            for cell, divided in {"x": across_x, "y": across_y, "both": across_x + across_y}[slab.span]:
                if cell in left and not divided:
                    left.remove(cell)
                    panel.append(cell)
        (lx, ly), (hx, hy) = np.min(panel, axis=0).tolist(), (np.max(panel, axis=0) + 1).tolist()
        inner_support = bearing[0, lx:hx, ly + 1 : hy].any() or bearing[1, lx + 1 : hx, ly:hy].any()
        if len(panel) != (hx - lx) * (hy - ly) or inner_support:
            raise InputError(_NOT_RECTANGULAR.format(place=grid.name((lx, ly))))
        yield (lx, ly), (hx, hy)


def _is_held(bearing: Bools, axis: int, low: Point, high: Point, side: int, grid: Grid) -> bool:
    line = (low, high)[side][1 - axis]
    edge = bearing[0, low[0] : high[0], line] if axis == 0 else bearing[1, line, low[1] : high[1]]
    if edge.any() != edge.all():
        raise InputError(_NOT_RECTANGULAR.format(place=grid.name(low)))
    return bool(edge.all())


def _edge(grid: Grid, low: Point, high: Point, axis: int, side: int, held: list[list[bool]]) -> Iterator[Strip]:
    along, across = (grid.x, grid.y) if axis == 0 else (grid.y, grid.x)
    first, last = along[low[axis]], along[high[axis]]
    reach = (across[high[1 - axis]] - across[low[1 - axis]]) / (2 if held[axis][1 - side] else 1)
    from_first, from_last = held[1 - axis]

    def width(at: float) -> float:
        return float(min(reach, at - first if from_first else reach, last - at if from_last else reach))

    line = (low, high)[side][1 - axis]
    kinks = (first + reach, last - reach, (first + last) / 2) if from_first or from_last else ()
    for bay in range(low[axis], high[axis]):
        start, end = along[bay], along[bay + 1]
        x, y = (bay, line) if axis == 0 else (line, bay)
        for a, b in pairwise(sorted({start, end, *(k for k in kinks if start < k < end)})):
            yield Strip(axis, x, y, a - start, b - start, width(a), width(b), 1 - 2 * side)
