"""Details a line of beams as one member: where each bar starts and stops, and where it is hooked or lapped.

Lengths are in m, and places are measured along the line from the axis of its first support.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, groupby, pairwise, product
from typing import NamedTuple

from rotula.design.bars.schedule import BeamBars, Group
from rotula.design.cutting.pieces import HoopStretch, Piece, Use, cut_bar, hook_tail, hoop_count, hoop_runs, hoop_sets
from rotula.mechanics.sections.bar_notation import BarSize

_TOP, _BOTTOM = range(2)
_THICKEST_LAPPED = 0.036


class SpanEnd(NamedTuple):
    """One end of a span."""

    face: float  # from the support's axis
    room: float  # past the face, to the back of a hook. It is negative at the tip of a cantilever
    hooked: tuple[bool, bool]  # the top and the bottom bars cannot go on past this support
    cut_off: float  # of the added top bars, from the face


class Span(NamedTuple):
    """What the detailing of a line needs to know of one span. A pair holds the top bars' value, then the bottom's."""

    bars: BeamBars
    clear: float
    core: tuple[float, float]  # the sides of its hoops, along h and along b
    ends: tuple[SpanEnd, SpanEnd]
    gap: float  # from each face to the added bottom bars
    end_zone: float
    laps: tuple[float, float]  # the length of a lap
    anchorages: tuple[float, float]  # of a straight bar
    no_laps: tuple[float, float]  # from each face
    lap_spacing: float  # of the hoops along a lap, at most

    @property
    def mirrored(self) -> Span:
        """The same span, seen from its other end."""
        return self._replace(bars=self.bars.mirrored, ends=self.ends[::-1])


class PlacedBars(NamedTuple):
    """Some equal bars, with the places at which they start and stop."""

    use: Use
    size: BarSize
    number: int
    start: float
    end: float
    hooks: tuple[bool, bool]

    @property
    def piece(self) -> Piece:
        """The same bars as they are cut."""
        return cut_bar(self.use, self.size, self.end - self.start, sum(self.hooks), self.number)


class _Window(NamedTuple):
    """Where a lap of some length may start, and where it best does."""

    first: float
    best: float
    last: float
    length: float


@dataclass(frozen=True)
class BeamLine:
    """The spans of a continuous beam, with the length of the stock bars from which it is built."""

    spans: tuple[Span, ...]
    stock: float

    @cached_property
    def faces(self) -> list[tuple[float, float]]:
        """The places of the two faces of each span."""
        axes = accumulate((span.ends[0].face + span.clear + span.ends[1].face for span in self.spans), initial=0.0)
        return [
            (x + span.ends[0].face, x + span.ends[0].face + span.clear)
            for x, span in zip(axes, self.spans, strict=False)
        ]

    @cached_property
    def running(self) -> list[list[PlacedBars]]:
        """The bars that run through whole spans, each as the lengths that are lapped to make it."""
        faces: list[tuple[Use, int, list[Group]]] = [
            ("top", _TOP, [span.bars.top for span in self.spans]),
            ("bottom", _BOTTOM, [span.bars.bottom for span in self.spans]),
            ("side", _TOP, [2 * span.bars.side for span in self.spans]),
        ]
        found = []
        for use, face, groups in faces:
            for size, number, first, last in self._through(groups, face):
                (start, hook), (end, other) = self._anchored(first, 0, face), self._anchored(last, 1, face)
                whole = PlacedBars(use, size, number, start, end, (hook and use != "side", other and use != "side"))
                found.append(self._lapped(whole, list(self._windows(face, first, last))))
        return found

    @cached_property
    def added(self) -> list[PlacedBars]:
        """The bars over the supports, those at midspan, and those that move a hinge."""
        found = [bars for support in range(len(self.spans) + 1) for bars in self._over_support(support)]
        for place, (span, (left, right)) in enumerate(zip(self.spans, self.faces, strict=True)):
            for size, number in Counter(span.bars.bottom_middle).items():
                found.append(
                    PlacedBars("added bottom", size, number, left + span.gap, right - span.gap, (False, False))
                )
            uses: tuple[Use, Use] = ("added top", "added bottom")
            for (size, number), face in product(Counter(span.bars.face_bars).items(), (_TOP, _BOTTOM)):
                (start, hook), (end, other) = self._anchored(place, 0, face), self._anchored(place, 1, face)
                offset = span.bars.hinge_offset or 0.0
                found.append(PlacedBars(uses[face], size, number, start, left + offset, (hook, True)))
                found.append(PlacedBars(uses[face], size, number, right - offset, end, (True, other)))
        return found

    @cached_property
    def laps(self) -> list[tuple[Use, float, float]]:
        """The face, the start and the end of each lap."""
        return sorted({(a.use, b.start, a.end) for lengths in self.running for a, b in pairwise(lengths)})

    @cached_property
    def hoops(self) -> list[list[HoopStretch]]:
        """The hoops of each span, from its first face."""
        found = []
        for span, (left, right) in zip(self.spans, self.faces, strict=True):
            laps = [
                HoopStretch(start - left, end - left, span.lap_spacing)
                for use, start, end in self.laps
                if use != "side" and left <= (start + end) / 2 <= right
            ]
            bars = span.bars
            found.append(
                hoop_runs(span.clear, bars.first_hoop, span.end_zone, bars.end_spacing, bars.middle_spacing, laps)
            )
        return found

    @cached_property
    def pieces(self) -> list[Piece]:
        """Every bar and hoop of the line."""
        found = [bars.piece for lengths in (*self.running, self.added) for bars in lengths]
        for span, runs in zip(self.spans, self.hoops, strict=True):
            found += hoop_sets(span.bars.hoop, (span.bars.legs_h, 2), span.core, hoop_count(runs))
        return found

    def _through(self, groups: Sequence[Group], face: int) -> Iterator[tuple[BarSize, int, int, int]]:
        """Yield the size and the number of the bars that run through the same spans, with the first and the last."""
        stops = [a.ends[1].hooked[face] or b.ends[0].hooked[face] for a, b in pairwise(self.spans)]
        stretch, found = list(accumulate(stops, initial=0)), Counter[tuple[BarSize, int, int]]()
        for size in dict.fromkeys(size for group in groups for size in group):
            counts = [group.count(size) for group in groups]
            for level in range(max(counts)):
                keys = [(count > level, own) for count, own in zip(counts, stretch, strict=True)]
                for (present, _), run in groupby(range(len(keys)), keys.__getitem__):
                    spans = list(run)
                    found[size, spans[0], spans[-1]] += present
        yield from ((size, number, first, last) for (size, first, last), number in found.items() if number)

    def _anchored(self, place: int, end: int, face: int) -> tuple[float, bool]:
        """Return where a bar stops that leaves a span by that end, and whether it is hooked."""
        span, beside = self.spans[place], place + (1 if end else -1)
        own = span.ends[end]
        goes_on = 0 <= beside < len(self.spans) and not own.hooked[face]
        reach = max(span.anchorages[face], own.room) if goes_on else own.room
        return self.faces[place][end] + (reach if end else -reach), own.hooked[face]

    def _over_support(self, support: int) -> Iterator[PlacedBars]:
        before = Counter(self.spans[support - 1].bars.top_end if support else ())
        after = Counter(self.spans[support].bars.top_start if support < len(self.spans) else ())
        both = before & after
        for bars, from_before, to_after in (
            (both, True, True),
            (before - both, True, False),
            (after - both, False, True),
        ):
            for size, number in bars.items():
                start, hook = self._cut_off(support - 1, 1) if from_before else self._anchored(support, 0, _TOP)
                end, other = self._cut_off(support, 0) if to_after else self._anchored(support - 1, 1, _TOP)
                yield PlacedBars("added top", size, number, start, end, (hook, other))

    def _cut_off(self, place: int, end: int) -> tuple[float, bool]:
        span = self.spans[place]
        reach = min(span.ends[end].cut_off, span.clear + min(span.ends[1 - end].room, 0))
        return self.faces[place][end] + (-reach if end else reach), False

    def _windows(self, face: int, first: int, last: int) -> Iterator[_Window]:
        """Top bars are best lapped at midspan, and bottom bars as near a support as the code allows."""
        for span, (left, right) in zip(self.spans[first : last + 1], self.faces[first : last + 1], strict=True):
            earliest, latest = left + span.no_laps[face], right - span.no_laps[face] - span.laps[face]
            if earliest <= latest:
                middle = (earliest + latest) / 2
                if face == _BOTTOM:
                    yield _Window(earliest, earliest, middle, span.laps[face])
                yield _Window(earliest, middle if face == _TOP else latest, latest, span.laps[face])

    def _lapped(self, bars: PlacedBars, windows: Sequence[_Window]) -> list[PlacedBars]:
        """Divide a bar with the fewest laps. Where no lap is allowed within reach, a length exceeds the stock."""
        if bars.size.diameter > _THICKEST_LAPPED:
            return [bars]
        tries = [self._divided(bars, windows, stretched) for stretched in (False, True)]
        return min(tries, key=lambda lengths: sum(own.piece.length > self.stock for own in lengths))

    def _divided(self, bars: PlacedBars, windows: Sequence[_Window], stretched: bool) -> list[PlacedBars]:
        """Lap a bar at the best places or, if `stretched`, as far on as each length reaches."""
        lengths, lapped_to, usable = [], -math.inf, math.floor(self.stock / 0.05 + 1e-6) * 0.05
        while bars.piece.length > self.stock:
            reach = bars.start + usable - bars.hooks[0] * hook_tail(bars.size)
            ahead = [own for own in windows if own.first >= lapped_to]
            if not ahead:
                break
            within = [own for own in ahead if (own.first if stretched else own.best) + own.length <= reach]
            own = within[-1] if within else ahead[0]
            start = max(min(own.last if stretched else own.best, reach - own.length), own.first)
            lapped_to = start + own.length
            lengths.append(bars._replace(end=lapped_to, hooks=(bars.hooks[0], False)))
            bars = bars._replace(start=start, hooks=(False, bars.hooks[1]))
        return [*lengths, bars]
