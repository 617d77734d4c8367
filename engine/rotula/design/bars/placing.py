"""Puts a member's bars in its section, in the member's own axes. Bars that do not fit are refused."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, pairwise

from rotula.core.errors import InputError, Problem, Subject
from rotula.core.text import Text
from rotula.core.ties import largest
from rotula.design.bars.schedule import Bars, BeamBars, ColumnBars, DiagonalBars, Group, WallBars, WallCage
from rotula.mechanics.sections import layouts, outline
from rotula.mechanics.sections.bar_notation import BarSize
from rotula.mechanics.sections.outline import Box, Outline
from rotula.mechanics.sections.section import Bar, ReinforcedSection, with_bars
from rotula.model.shapes import Shape

_TOO_FEW = Text(
    "This section needs {n} bars or more, one at each corner of its hoops.",
    "Esta sección necesita {n} barras o más, una en cada esquina de sus estribos.",
)
_TOO_MANY_LEGS = Text(
    "{legs} legs need as many bars to hold on that face, and it has {bars}. Add bars or remove legs.",
    "{legs} ramas necesitan otras tantas barras que sujetar en esa cara, y hay {bars}. Añada barras o quite ramas.",
)
_NO_SHAPE = Text(
    "A beam is a rectangle, T or L, and a wall is a rectangle. Change the section's Shape.",
    "Una viga es rectangular, T o L, y un muro es rectangular. Cambie la Forma de la sección.",
)


def placed_sections(shape: Shape, bars: Bars, cover: float) -> tuple[ReinforcedSection, ...]:
    """Return a beam's sections at its start, middle and end, or the one section of a column or a wall."""
    bars = bars.typed if isinstance(bars, WallCage) else bars
    inset = cover + bars.hoop.diameter
    if isinstance(bars, BeamBars):
        return tuple(beam_section(shape, top, bottom, inset) for top, bottom in bars.places)
    if isinstance(bars, DiagonalBars):
        return (beam_section(shape, bars.top, bars.bottom, inset),) * 3
    if isinstance(bars, ColumnBars):
        return (column_section(shape, bars.bars, bars.bars_along_b, inset),)
    if bars.curtains == 1:
        return (one_curtain_section(shape, bars, cover),)
    return (wall_section(shape, bars.bars, bars.boundary_length, bars.vertical, bars.vertical_spacing, inset),)


def require_buildable(shape: Shape, bars: Bars, cover: float) -> None:
    """Refuse bars that do not fit in the section, and hoops with more legs than there are bars to hold."""
    section = placed_sections(shape, bars, cover)[0]
    if isinstance(bars, BeamBars):
        held = [(bars.legs_h, min(len(bars.top), len(bars.bottom)))]
    elif isinstance(bars, DiagonalBars):
        held = list(zip((bars.legs_h, bars.legs_b), bars.holdable, strict=True))
    elif isinstance(bars, WallBars) and bars.curtains == 1:
        held = []
    elif isinstance(bars, WallBars):
        rows = wall_end_rows(min(shape.b, shape.h), bars.bars, bars.boundary_length, cover + bars.hoop.diameter)
        held = list(zip((bars.legs_h, bars.legs_b), rows, strict=True))
    elif shape.kind == "circle":
        held = [(max(bars.legs_h, bars.legs_b), 2)]
    else:
        held = list(zip((bars.legs_h, bars.legs_b), bars_across(section), strict=True))
    for field, (legs, count) in zip(("legs_h", "legs_b"), held, strict=False):
        if legs > count:
            raise InputError(Problem(_TOO_MANY_LEGS.format(legs=legs, bars=count), Subject("bars", "", field)))


@lru_cache(maxsize=8192)
def beam_section(shape: Shape, top: Group, bottom: Group, inset: float) -> ReinforcedSection:
    """Place the bars of a beam, the top ones first. `inset` is their clear cover, in m."""
    if shape.kind not in ("rectangle", "T", "L"):
        raise InputError(_NO_SHAPE)
    return layouts.beam(_outline(shape), top, bottom, inset)


@lru_cache(maxsize=8192)
def column_section(shape: Shape, bars: Group, along_b: int | None, inset: float) -> ReinforcedSection:
    """Place the bars of a column round its hoops. `inset` is their clear cover, in m."""
    gap = max(0.04, 1.5 * max(bar.diameter for bar in bars))
    if shape.kind in ("T", "L"):
        return _flanged_column(shape, bars, inset, gap)
    return layouts.column(_outline(shape), bars, inset, along_b, gap)


@lru_cache(maxsize=4096)
def wall_section(
    shape: Shape, bars: Group, boundary: float, web: BarSize, spacing: float, inset: float
) -> ReinforcedSection:
    """Place the bars of a wall's two ends and of its web. Lengths are in m."""
    if shape.kind != "rectangle":
        raise InputError(_NO_SHAPE)
    thickness, length = sorted((shape.b, shape.h))
    upright = layouts.wall(outline.wall(thickness, length, thickness, boundary), bars, web, spacing, inset)
    cages, placed_bars = upright.outline.cages, upright.bars
    if shape.b > shape.h:
        cages = tuple(Box(box.bottom, box.left, box.top, box.right) for box in cages)
        placed_bars = tuple(bar._replace(u=bar.v, v=bar.u) for bar in placed_bars)
    return ReinforcedSection(replace(_outline(shape), kind="wall", cages=cages, web=thickness), placed_bars)


def bars_across(section: ReinforcedSection) -> tuple[int, int]:
    """Count the bars that legs along h could hold, from side to side of b, and those that legs along b could."""
    return _rows([bar.u for bar in section.bars]), _rows([bar.v for bar in section.bars])


@lru_cache(maxsize=4096)
def wall_end(thickness: float, bars: Group, boundary: float, inset: float) -> tuple[Bar, ...]:
    """Place the bars of one end of a wall, with u from its outer face and v across it. Lengths are in m."""
    length = 2 * boundary + 1
    both = layouts.wall(outline.wall(thickness, length, thickness, boundary), bars, bars[0], length, inset, curtains=1)
    return tuple(bar._replace(u=bar.v, v=bar.u) for bar in both.bars[: len(bars)])


def end_bars(thickness: float, bars: WallBars, cover: float) -> tuple[Bar, ...]:
    """Place the bars of one end as `wall_end` does, or else in a row, if the wall has one curtain."""
    if bars.curtains == 2:
        return wall_end(thickness, bars.bars, bars.boundary_length, cover + bars.hoop.diameter)
    thickest = max(size.diameter for size in (*bars.bars, bars.vertical))
    first = cover + bars.horizontal.diameter + thickest / 2
    pitch = (bars.boundary_length - first) / max(len(bars.bars) - 0.5, 1)
    if thickest > thickness - 2 * cover + 1e-9 or pitch < thickest + max(thickest, layouts.CLEAR_GAP):
        raise InputError(layouts.NO_ROOM)
    return tuple(Bar(first + n * pitch, thickness / 2, size.area, size.diameter) for n, size in enumerate(bars.bars))


@lru_cache(maxsize=1024)
def one_curtain_section(shape: Shape, bars: WallBars, cover: float) -> ReinforcedSection:
    """Place the bars of a wall that has one curtain, all along its middle."""
    if shape.kind != "rectangle":
        raise InputError(_NO_SHAPE)
    thickness, length = sorted((shape.b, shape.h))
    if 2 * bars.boundary_length > length:
        raise InputError(layouts.NO_ROOM)
    end = end_bars(thickness, bars, cover)
    start, web = end[-1].u, bars.vertical
    gaps = max(math.ceil((length - 2 * start) / bars.vertical_spacing - 1e-9), 1)
    row = [Bar(start + (length - 2 * start) * n / gaps, thickness / 2, web.area, web.diameter) for n in range(1, gaps)]
    row = [*end, *row, *(bar._replace(u=length - bar.u) for bar in end)]
    placed = tuple(bar if shape.b > shape.h else bar._replace(u=bar.v, v=bar.u) for bar in row)
    return ReinforcedSection(replace(_outline(shape), kind="wall", cages=(), web=thickness), placed)


def wall_end_rows(thickness: float, bars: Group, boundary: float, inset: float) -> tuple[int, int]:
    """Count the bars of that end which legs across the wall could hold, and those that legs along it could."""
    placed = wall_end(thickness, bars, boundary, inset)
    return _rows([bar.u for bar in placed]), _rows([bar.v for bar in placed])


def _rows(places: list[float]) -> int:
    return 1 + sum(b - a > 0.03 for a, b in pairwise(sorted(places)))


@lru_cache(maxsize=256)
def _outline(shape: Shape) -> Outline:
    return outline.of_shape(shape)


def _flanged_column(shape: Shape, bars: Group, inset: float, gap: float) -> ReinforcedSection:
    """Two overlapping hoops, round the web and round the flange. The thickest bars take their corners."""
    contour, ordered = _outline(shape), sorted(bars, key=lambda bar: -bar.diameter)
    margin = inset + ordered[0].diameter / 2
    web = contour.cages[0].inset(margin)
    flange = Box(0.0, shape.h - (shape.flange or 0), shape.b, shape.h).inset(margin)
    if min(web.b, flange.h) <= 0:
        raise InputError(layouts.NO_ROOM)
    us = sorted({round(u, 9) for u in (flange.left, web.left, web.right, flange.right)})
    stems = [u for u in us if web.left - 1e-6 < u < web.right + 1e-6]
    corners = [(u, v) for u in us for v in (flange.bottom, flange.top)] + [(u, web.bottom) for u in stems]
    sides = [((a, v), (b, v)) for a, b in pairwise(us) for v in (flange.top, flange.bottom)]
    sides = [side for side in sides if side != ((stems[0], flange.bottom), (stems[-1], flange.bottom))]
    sides += [((u, web.bottom), (u, flange.bottom)) for u in stems] + [
        ((stems[0], web.bottom), (stems[-1], web.bottom))
    ]
    sides += [((u, flange.bottom), (u, flange.top)) for u in (us[0], us[-1])]
    if len(bars) < len(corners):
        raise InputError(_TOO_FEW.format(n=len(corners)))
    gaps = [1] * len(sides)
    for _ in range(len(bars) - len(corners)):
        gaps[largest(range(len(sides)), key=lambda i: math.dist(*sides[i]) / gaps[i])] += 1
    points = corners + [
        (u0 + (u1 - u0) * i / count, v0 + (v1 - v0) * i / count)
        for ((u0, v0), (u1, v1)), count in zip(sides, gaps, strict=True)
        for i in range(1, count)
    ]
    if min(math.dist(*pair) for pair in combinations(points, 2)) < gap + ordered[0].diameter:
        raise InputError(layouts.NO_ROOM)
    return with_bars(contour, [Bar(u, v, s.area, s.diameter) for (u, v), s in zip(points, ordered, strict=True)])
