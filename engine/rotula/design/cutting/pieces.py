"""The pieces of a bar list, and the hoops and hooks that all kinds of member share."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from rotula.mechanics.sections.bar_notation import BarSize

STEEL_DENSITY = 7850.0
FIRST_HOOP = 0.05
Bend = Literal["straight", "L", "U", "hoop", "ring", "crosstie"]
Use = Literal[
    "top", "bottom", "added top", "added bottom", "side", "diagonal", "starter", "vertical", "horizontal", "transverse"
]
BY_HOOKS: tuple[Bend, ...] = ("straight", "L", "U")


class Piece(NamedTuple):
    """Some equal bars, with the length in m to which each is cut."""

    use: Use
    size: BarSize
    bend: Bend
    length: float
    number: int

    @property
    def mass(self) -> float:
        """The mass of them all, in kg."""
        return STEEL_DENSITY * self.size.area * self.length * self.number


class HoopStretch(NamedTuple):
    """A stretch of evenly spaced hoops, in m from a member's first face."""

    start: float
    end: float
    spacing: float  # at most

    @property
    def spaces(self) -> int:
        """The number of spaces between its hoops."""
        return math.ceil((self.end - self.start) / self.spacing - 1e-6)


def cut_bar(use: Use, size: BarSize, straight: float, hooks: int, number: int) -> Piece:
    """Return bars with that straight length and so many 90° hooks, cut to the next 50 mm."""
    return Piece(use, size, BY_HOOKS[hooks], _cut(straight + hooks * hook_tail(size), 0.05), number)


def hook_tail(size: BarSize) -> float:
    """Return the length, in m, that a 90° hook adds to a bar that is measured to the outside of its bend."""
    return 12 * size.diameter + (4 if size.diameter < 0.026 else 5) * size.diameter


def seismic_tail(diameter: float) -> float:
    """Return the tail, in m, of the 135° hooks of a hoop or a crosstie. It meets every code."""
    return max(8 * diameter, 0.075)


def tie(size: BarSize, bend: Bend, length: float, number: int) -> Piece:
    """Return hoops or crossties of that length, in m, with a seismic hook added at each end."""
    return Piece("transverse", size, bend, _cut(length + 2 * seismic_tail(size.diameter), 0.01), number)


def hoop_sets(size: BarSize, legs: tuple[int, int], core: tuple[float, float], number: int) -> Iterator[Piece]:
    """Yield the closed hoops and the crossties of that many sets. `core` is the length of each kind of leg, in m."""
    yield tie(size, "hoop", 2 * sum(core), number)
    yield from (tie(size, "crosstie", side, (n - 2) * number) for n, side in zip(legs, core, strict=True) if n > 2)


def spaces(zone: float, spacing: float, first: float = FIRST_HOOP) -> int:
    """Count the spaces, after the first hoop, that cover a zone."""
    return max(math.ceil((zone - first) / spacing - 1e-9), 0)


def hoop_runs(
    clear: float, first: float | None, zone: float, at_ends: float, in_middle: float, laps: Sequence[HoopStretch] = ()
) -> list[HoopStretch]:
    """Lay out the hoops of a clear length, in m: the two end zones, and the middle with closer hoops along laps."""
    first = min(FIRST_HOOP if first is None else first, clear / 2)
    covered = first + spaces(zone, at_ends, first) * at_ends
    if 2 * covered + at_ends > clear:
        return [HoopStretch(first, clear - first, min([at_ends, *(lap.spacing for lap in laps)]))]
    laps = [lap for lap in laps if lap.spacing < max(at_ends, in_middle)]
    asked = [HoopStretch(first, covered, at_ends), HoopStretch(clear - covered, clear - first, at_ends), *laps]
    edges = sorted({round(min(max(x, first), clear - first), 6) for run in asked for x in run[:2]})
    runs: list[HoopStretch] = []
    for start, end in pairwise(edges):
        over = [run.spacing for run in asked if run.start < (start + end) / 2 < run.end]
        spacing = min(over + [in_middle] * (covered < (start + end) / 2 < clear - covered))
        runs.append(HoopStretch(runs.pop().start if runs and runs[-1].spacing == spacing else start, end, spacing))
    return runs


def hoop_count(runs: Sequence[HoopStretch]) -> int:
    """Count the hoops of stretches that follow one another."""
    return 1 + sum(run.spaces for run in runs)


def _cut(length: float, step: float) -> float:
    return round(math.ceil(length / step - 1e-6) * step, 2)
