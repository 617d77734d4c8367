"""Straight runs of supports, and the loads gathered on them. Where a beam is cut thus changes no load."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rotula.core.arrays import Ints
from rotula.model.geometry import groups
from rotula.model.grid import TOLERANCE

PlanPoints = NDArray[np.complex128]
Pair = tuple[float, float]
GAP = TOLERANCE + 1e-9  # m: things this close in plan touch
ROUND_OFF = 1e-9  # m
_GAUSS = (1 - 3**-0.5) / 2
_STRAIGHT = 1e-7  # the sine of the largest kink within a run
_SHIFT_WIDTH = 3.0  # m: a shift is spread further along its run, sooner than exceed this width


def gauss_points(start: float, end: float) -> Pair:
    """Return Gauss' two points of an interval. A linear load through them keeps a parabola's force and moment."""
    return start + _GAUSS * (end - start), end - _GAUSS * (end - start)


def at_ends(first: float, second: float) -> Pair:
    """Return the end values of the straight line that takes these values at Gauss' two points."""
    mean, half = (first + second) / 2, (second - first) * 3**0.5 / 2
    return mean - half, mean + half


class SupportRun(NamedTuple):
    """Supports that continue one another in a straight line. Places on it are in m from its origin."""

    origin: complex
    direction: complex
    length: float
    parts: list[tuple[float, float, int, float, int]]  # start, end, support, its first end, and +1 if it points alike

    def local(self, point: complex) -> complex:
        """Return a point's place along the run, and as the imaginary part its distance to the left, in m."""
        return (point - self.origin) / self.direction


def straight_runs(ends: PlanPoints, nodes: Ints) -> tuple[list[SupportRun], Ints]:
    """Join supports, given by their two ends and the nodes there, into runs. Also return the run of each support."""
    vectors = ends[:, 1] - ends[:, 0]
    directions = (vectors / np.maximum(np.abs(vectors), ROUND_OFF)).tolist()
    meeting: dict[int, list[int]] = defaultdict(list)
    links = []
    for support, (first, second) in enumerate(nodes.tolist()):
        for node in (first, second) if first != second else ():
            links += [
                (support, k) for k in meeting[node] if abs((directions[k] / directions[support]).imag) < _STRAIGHT
            ]
            meeting[node].append(support)
    run_of = groups(len(ends), links)
    members = defaultdict(list)
    for support, (run, points) in enumerate(zip(run_of.tolist(), ends.tolist(), strict=True)):
        members[run].append((support, *points))
    runs = []
    for run in range(len(members)):
        direction = directions[members[run][0][0]] or 1
        origin = min((p for _, *points in members[run] for p in points), key=lambda p: (p / direction).real)
        places = [(((a - origin) / direction).real, ((b - origin) / direction).real, k) for k, a, b in members[run]]
        parts, reached = [], 0.0
        for a, b, support in sorted(places, key=lambda row: round(min(row[:2]), 6)):
            if max(a, b) > reached + ROUND_OFF:  # of supports that overlap, only one takes the load
                parts.append((max(min(a, b), reached), max(a, b), support, a, 1 if b > a else -1))
                reached = max(a, b)
        runs.append(SupportRun(origin, direction, reached, parts))
    return runs, run_of


class RunLoads:
    """What one slab puts on the runs and the posts, for each unit of pressure."""

    def __init__(self, runs: list[SupportRun], posts: int) -> None:
        self.runs = runs
        self.on_posts = np.zeros(posts)
        self.cantilevers: list[complex] = []
        self.doubtful: list[complex] = []
        # A value holds the width and, as its imaginary part, the torque.
        self._stretches: dict[tuple[int, int], list[tuple[float, float, complex, complex]]] = defaultdict(list)
        self._shifts: dict[tuple[int, int], list[tuple[float, float, float]]] = defaultdict(list)

    def add(self, run: int, side: int, span: Pair, width: Pair, torque: Pair = (0.0, 0.0)) -> None:
        """Add a stretch of linearly varying width (m) and torque (m²), between two places in either order."""
        a, b = complex(width[0], torque[0]), complex(width[1], torque[1])
        if abs(span[1] - span[0]) > ROUND_OFF:
            self._stretches[run, side].append((*span, a, b) if span[0] < span[1] else (span[1], span[0], b, a))

    def shift(self, run: int, side: int, span: Pair, moment: float) -> None:
        """Note that the load on a stretch acts further along the run, by this first moment of area in m³."""
        self._shifts[run, side].append((min(span), max(span), moment))

    def settle_shifts(self) -> None:
        """Turn the shifts of a panel into one linear load with no resultant on each run."""
        for (run, side), shifts in self._shifts.items():
            starts, ends, moments = zip(*shifts, strict=True)
            moment, whole = sum(moments), self.runs[run].length
            length = min(max(max(ends) - min(starts), (6 * abs(moment) / _SHIFT_WIDTH) ** 0.5), whole)
            if abs(moment) > ROUND_OFF and length > GAP:
                start = min(max((min(starts) + max(ends) - length) / 2, 0), whole - length)
                end, peak = start + length, 6 * moment / length**2
                self.add(run, side, (start, end), (-peak, peak))
        self._shifts.clear()

    def rows(self) -> Iterator[tuple[float, ...]]:
        """Yield support, side, span, width and torque of each stretch, in the support's own direction."""
        for (run, side), stretches in self._stretches.items():
            for start, end, value, slope in _summed(stretches):
                for low, high, support, first, sense in self.runs[run].parts:
                    if low < end and high > start and (b := min(end, high)) - (a := max(start, low)) > ROUND_OFF:
                        a, b = (a, b)[::sense]
                        p, q = value + slope * (a - start), value + slope * (b - start)
                        span = abs(a - first), abs(b - first)
                        yield support, side * sense, *span, p.real, q.real, p.imag * sense, q.imag * sense


def _summed(stretches: list[tuple[float, float, complex, complex]]) -> list[tuple[float, float, complex, complex]]:
    """Return start, end, first value and slope of the fewest stretches that add up to those given."""
    waiting = sorted(((a, b, p, (q - p) / (b - a)) for a, b, p, q in stretches), key=lambda row: -row[0])
    active: list[tuple[float, float, complex, complex]] = []
    merged: list[tuple[float, float, complex, complex]] = []
    for start, end in pairwise(sorted({place for row in stretches for place in row[:2]})):
        while waiting and waiting[-1][0] <= start:
            active.append(waiting.pop())
        active = [row for row in active if row[1] > start]
        if not active or end - start <= ROUND_OFF:
            continue
        value = slope = 0j
        for a, _, p, rate in active:
            value, slope = value + p + rate * (start - a), slope + rate
        if merged:
            a, b, p, rate = merged[-1]
            if start - b + abs(p + rate * (start - a) - value) + abs(rate - slope) * (end - start) < 10 * ROUND_OFF:
                merged[-1] = a, end, p, rate
                continue
        merged.append((start, end, value, slope))
    return merged
