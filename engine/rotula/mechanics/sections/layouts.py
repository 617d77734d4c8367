"""Places bars in a beam, a column or a wall. `inset` is the clear cover plus the hoop's diameter, in m."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

from rotula.core.errors import InputError, not_positive, refuse
from rotula.core.text import Text
from rotula.mechanics.sections.bar_notation import BarSize
from rotula.mechanics.sections.outline import Box, Outline
from rotula.mechanics.sections.section import Bar, ReinforcedSection, with_bars

CLEAR_GAP = 0.025  # m between bars, and at least one diameter; a code may ask for more
NO_ROOM = Text(
    "The bars do not fit with their clear spacing. Use fewer and thicker bars, or a larger section.",
    "Las barras no caben con su espaciamiento libre. Use menos barras de mayor diámetro, o una sección mayor.",
)
_WRONG_SHAPE = Text(
    "Bars are placed automatically in rectangular, T and L beams, rectangular and circular columns, and walls. "
    "For this section give each bar's x and y.",
    "Las barras se colocan automáticamente en vigas rectangulares, T y L, columnas rectangulares y circulares, y "
    "muros. Para esta sección indique x e y de cada barra.",
)


def beam(
    outline: Outline, top: Sequence[BarSize], bottom: Sequence[BarSize], inset: float, gap: float = CLEAR_GAP
) -> ReinforcedSection:
    """Place top and bottom bars within the web, with the thickest outermost, in as many layers as the width needs."""
    if len(outline.cages) != 1:
        raise InputError(_WRONG_SHAPE)
    room = outline.cages[0].inset(inset)
    upper, upper_depth = _face(top, room, room.top, -1, gap)
    lower, lower_depth = _face(bottom, room, room.bottom, 1, gap)
    if upper_depth + lower_depth - gap > room.h:
        raise InputError(NO_ROOM)
    return with_bars(outline, upper + lower)


def column(
    outline: Outline, bars: Sequence[BarSize], inset: float, along_b: int | None = None, gap: float = CLEAR_GAP
) -> ReinforcedSection:
    """Place bars round the perimeter, with the thickest at the corners.

    `along_b` is the number of bars on a face of width b, corners included. By default the spacing is the most even.
    """
    if outline.kind == "circle":
        return with_bars(outline, _spaced(_round_circle(outline, bars, inset), gap))
    if outline.kind != "rectangle":
        raise InputError(_WRONG_SHAPE)
    return with_bars(outline, _spaced(_round_box(outline.bounds.inset(inset), bars, along_b), gap))


def wall(
    outline: Outline, end_bars: Sequence[BarSize], web_bar: BarSize, spacing: float, inset: float, curtains: int = 2
) -> ReinforcedSection:
    """Place `end_bars` round each boundary element, or across each end of a wall that has none.

    Web bars are spread evenly between the ends, at `spacing` or less.
    """
    refuse(not_positive("section", "", spacing=spacing))
    if outline.kind != "wall" or outline.web is None:
        raise InputError(_WRONG_SHAPE)
    if outline.cages:
        end = _spaced(_round_box(outline.cages[0].inset(inset), end_bars, None), CLEAR_GAP)
    else:
        room = outline.bounds.inset(inset)
        end, _ = _face(end_bars or [web_bar] * curtains, room, room.bottom, 1, CLEAR_GAP)
    length, start = outline.bounds.h, max(bar.v for bar in end)
    gaps = max(math.ceil((length - 2 * start) / spacing - 1e-9), 1)
    offset = outline.web / 2 - inset - web_bar.diameter / 2
    least = web_bar.diameter + CLEAR_GAP
    if (length - 2 * start) / gaps < least or (curtains == 2 and 2 * offset < least):
        raise InputError(NO_ROOM)
    web = [
        _placed(web_bar, outline.centroid[0] + side, start + (length - 2 * start) * i / gaps)
        for i in range(1, gaps)
        for side in {1: (0.0,), 2: (-offset, offset)}[curtains]
    ]
    return with_bars(outline, end + web + [bar._replace(v=length - bar.v) for bar in end])


def _placed(size: BarSize, u: float, v: float) -> Bar:
    return Bar(u, v, size.area, size.diameter)


def _thickest_first(bars: Sequence[BarSize]) -> list[BarSize]:
    return sorted(bars, key=lambda bar: -bar.diameter)


def _face(bars: Sequence[BarSize], room: Box, level: float, inwards: int, gap: float) -> tuple[list[Bar], float]:
    """Return the bars of one face in layers, and the depth that they take with a gap after each layer."""
    waiting, depth = _thickest_first(bars), 0.0
    placed: list[Bar] = []
    while waiting:
        thickest = waiting[0].diameter
        count = min(len(waiting), max(int(room.b / max(gap, thickest)) + 1, 0))
        while count and sum(b.diameter for b in waiting[:count]) + (count - 1) * max(gap, thickest) > room.b + 1e-9:
            count -= 1
        if count < min(2, len(waiting)):
            raise InputError(NO_ROOM)
        layer, waiting = _symmetric(waiting[:count]), waiting[count:]
        clear = (room.b - sum(bar.diameter for bar in layer)) / max(count - 1, 1)
        u = room.left if count > 1 else room.left + clear / 2
        for bar in layer:
            placed.append(_placed(bar, u + bar.diameter / 2, level + inwards * (depth + bar.diameter / 2)))
            u += bar.diameter + clear
        depth += thickest + gap
    return placed, depth


def _symmetric(bars: list[BarSize]) -> list[BarSize]:
    """Order one layer with its pairs from the corners inwards, and the bars that have no twin in the middle."""
    counts = Counter(bars)
    half = [size for size, count in counts.items() for _ in range(count // 2)]
    return half + [size for size, count in counts.items() if count % 2] + half[::-1]


def _round_circle(outline: Outline, bars: Sequence[BarSize], inset: float) -> list[Bar]:
    if len(bars) < 4 or len(set(bars)) > 1:
        raise InputError(
            Text(
                "A circle takes four or more bars of one size. For others give each bar's x and y.",
                "Un círculo admite cuatro o más barras del mismo diámetro. Para otras indique x e y de cada barra.",
            )
        )
    radius, (u, v), turn = outline.radius - inset - bars[0].diameter / 2, outline.centroid, math.tau / len(bars)
    if radius <= 0:
        raise InputError(NO_ROOM)
    return [
        _placed(bar, u + radius * math.sin(i * turn), v + radius * math.cos(i * turn)) for i, bar in enumerate(bars)
    ]


def _round_box(room: Box, bars: Sequence[BarSize], along_b: int | None) -> list[Bar]:
    """Place bars round a rectangle, so that each has a twin of its size across the centre."""
    ordered = _thickest_first(bars)
    if len(ordered) < 4 or ordered[0] != ordered[3] or ordered[::2] != ordered[1::2]:
        raise InputError(
            Text(
                "A symmetric layout needs four equal corner bars, the thickest, and the others in pairs. For any other "
                "give each bar's x and y.",
                "Una distribución simétrica necesita cuatro barras iguales, las más gruesas, en las esquinas, y las "
                "demás en pares. Para otra indique x e y de cada barra.",
            )
        )
    corner, middle = ordered[0], ordered[4::2]
    centres = room.inset(corner.diameter / 2)
    if min(centres.b, centres.h) <= 0:
        raise InputError(NO_ROOM)
    pairs = len(middle)
    if along_b is None:
        along_b = 2 + min(
            range(pairs + 1), key=lambda n: round(max(centres.b / (n + 1), centres.h / (pairs - n + 1)), 9)
        )
    if not 2 <= along_b <= pairs + 2:
        text = Text(
            "With these bars a face b wide holds from 2 to {n}, corners included.",
            "Con estas barras una cara de ancho b lleva de 2 a {n}, incluidas las esquinas.",
        )
        raise InputError(text.format(n=pairs + 2))
    on_b, on_h = middle[: along_b - 2], middle[along_b - 2 :]
    half = [_placed(corner, centres.left, centres.bottom), _placed(corner, centres.right, centres.bottom)]
    for i, bar in enumerate(on_b[::2] + on_b[1::2][::-1], 1):
        half.append(_placed(bar, centres.left + centres.b * i / (len(on_b) + 1), room.bottom + bar.diameter / 2))
    for i, bar in enumerate(on_h[::2] + on_h[1::2][::-1], 1):
        half.append(_placed(bar, room.left + bar.diameter / 2, centres.bottom + centres.h * i / (len(on_h) + 1)))
    return half + [bar._replace(u=room.left + room.right - bar.u, v=room.bottom + room.top - bar.v) for bar in half]


def _spaced(bars: list[Bar], gap: float) -> list[Bar]:
    """Return the same bars, or refuse them if any two are too close."""
    for i, one in enumerate(bars):
        for other in bars[:i]:
            clear = math.dist(one[:2], other[:2]) - (one.diameter + other.diameter) / 2
            if clear < max(gap, one.diameter, other.diameter) - 1e-9:
                raise InputError(NO_ROOM)
    return bars
