"""Reads the bars of a wall as the cage of a column, and the cage of a long column as the bars of a wall."""

from __future__ import annotations

import math
from functools import lru_cache

from rotula.design.bars.placing import bars_across, placed_sections
from rotula.design.bars.schedule import ColumnBars, WallBars, WallCage
from rotula.model.shapes import Shape


@lru_cache(maxsize=1024)
def as_cage(shape: Shape, bars: WallBars, cover: float) -> WallCage:
    """Take the horizontal bars as the legs along the wall, and count no more legs across it than its widest gap allows.

    Of the hoops and the horizontal bars, the thinner size and the wider spacing count.
    """
    length, inset = max(shape.b, shape.h), cover + bars.hoop.diameter
    web_count = len(placed_sections(shape, bars, cover)[0].bars) - 2 * len(bars.bars)
    gap = max(length - 2 * (bars.boundary_length - inset), (bars.boundary_length - 2 * inset) / (bars.legs_h - 1))
    across = max(min(int((length - 2 * inset) / gap + 1e-9) + 1, 2 * bars.legs_h), 2)
    spacing = max(bars.end_spacing, bars.horizontal_spacing)
    return WallCage(
        bars=2 * bars.bars + (bars.vertical,) * web_count,
        hoop=min(bars.hoop, bars.horizontal, key=lambda own: own.area),
        legs_h=across if shape.b > shape.h else 2, legs_b=2 if shape.b > shape.h else across, end_spacing=spacing,
        middle_spacing=spacing, typed=bars,
    )  # fmt: skip


@lru_cache(maxsize=1024)
def as_wall(shape: Shape, bars: ColumnBars, cover: float) -> WallBars:
    """Take the bars and the hoops of each half of a rectangular column as the end of a wall, at their wider spacing."""
    if isinstance(bars, WallCage):
        return bars.typed
    lies = shape.b > shape.h
    rows = bars_across(placed_sections(shape, bars, cover)[0])[0 if lies else 1]
    across, along = (bars.legs_h, bars.legs_b) if lies else (bars.legs_b, bars.legs_h)
    thinnest, thickest = (pick(bars.bars, key=lambda bar: bar.diameter) for pick in (min, max))
    edges = 2 * (cover + bars.hoop.diameter) + thickest.diameter
    pitch, held = (max(shape.b, shape.h) - edges) / (rows - 1), max(rows // 2, 2)
    spacing, skipped = max(bars.end_spacing, bars.middle_spacing), math.ceil((rows - 1) / (across - 1) - 1e-9)
    return WallBars(
        bars=(thinnest,) * (2 * held),
        boundary_length=min(edges + (held - 1) * pitch, max(shape.b, shape.h) / 2 - 0.001), hoop=bars.hoop,
        legs_h=math.ceil((held - 1) / skipped) + 1, end_spacing=spacing, vertical=thinnest, vertical_spacing=pitch,
        horizontal=bars.hoop, horizontal_spacing=spacing * 2 / along,
    )  # fmt: skip
