"""Bars for walls: the needs of the ends and of the web are raised in turn until the rules pass."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

import numpy as np

from rotula.codes.concrete import parts
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.columns import MAXIMUM_LEG_SPACING, MAXIMUM_LOOSE_GAP
from rotula.codes.concrete.walls import MAXIMUM_UNTIED_RATIO
from rotula.core.arrays import Ints
from rotula.core.errors import InputError
from rotula.core.ties import PASSES
from rotula.core.trace.expression import given
from rotula.core.trace.limits import worst_ratios
from rotula.core.units import Quantity
from rotula.design.bars.placing import boundary_rows, wall_section
from rotula.design.bars.schedule import Schedule, WallBars
from rotula.design.columns.strength import VerticalMembers
from rotula.design.demands.basis import DesignBasis
from rotula.design.options import DesignOptions
from rotula.design.selection.hoops import SPACINGS, group_max, groups_of
from rotula.design.walls.facts import WallDetailing
from rotula.mechanics.sections.bar_notation import BarSize
from rotula.model.sections import Section
from rotula.model.shapes import rectangle

_PITCH = 0.125  # of the bars along a boundary element
_MINIMUM_RATIO = 0.0025
_PASSES = 60
_CURES = (parts.WALL_END_BARS, parts.WALL_HORIZONTAL_BARS, parts.WALL_VERTICAL_BARS)


def choose_walls(
    basis: DesignBasis, index: Ints, fixed: Mapping[int, WallBars], others: Schedule
) -> VerticalMembers[WallBars]:
    """Choose the bars of these walls. Those in `fixed` keep their own, and `others` holds the columns at their ends."""
    groups, count = groups_of(basis, index), len(index)
    free = np.array([member not in fixed for member in index.tolist()])
    # The steel of one end, its length, and the ratios of horizontal and vertical bars.
    needs = np.tile([0.0, 0.0, _MINIMUM_RATIO, _MINIMUM_RATIO], (count, 1))
    walls, thickness = VerticalMembers[WallBars](basis, index, ()), np.minimum(basis.members.b, basis.members.h)[index]
    for _ in range(_PASSES):
        bars = [
            fixed.get(member) or _bars(basis.members.sections[member], basis.options, *own)
            for member, own in zip(index.tolist(), needs.tolist(), strict=True)
        ]
        if bars == walls.bars:
            break
        walls = walls.with_bars(bars)
        facts = WallDetailing(walls, others).facts()
        provided = np.array(list(map(_provided, bars, thickness.tolist())))
        ratios = np.column_stack([worst_ratios(basis.limits(part, facts), count) for part in _CURES])
        raised = provided * np.clip(ratios, 1.001, 1.5) * (ratios > PASSES)
        lengths = facts["boundary"].length.value * facts["boundary"].needed
        wanted = (
            np.column_stack([raised[:, :1], lengths, np.minimum(raised[:, 1:], MAXIMUM_UNTIED_RATIO)]) * free[:, None]
        )
        needs = group_max(np.maximum(needs, wanted), groups)
    return walls


def wall_has_room(section: Section, basis: DesignBasis) -> bool:
    """Tell whether the least bars of the list fit at both ends of a wall of this section."""
    return bool(_ends(section, basis.options))


def _bars(
    section: Section, options: DesignOptions, area: float, length: float, horizontal: float, vertical: float
) -> WallBars:
    thickness = min(section.shape.b, section.shape.h)
    sizes = (*options.hoop_sizes, *options.bar_sizes)
    web, web_spacing = _web(sizes, thickness, vertical)
    ends = _ends(section, options)
    by_cost = sorted(ends, key=lambda b: _end_area(b) * (1 + 0.3 * b.boundary_length))
    long_enough = [b for b in by_cost if b.boundary_length >= length] or [
        max(ends, key=lambda b: (b.boundary_length, _end_area(b)))
    ]
    chosen = next((b for b in long_enough if _end_area(b) >= area), max(long_enough, key=_end_area))
    across, across_spacing = _web(sizes, thickness, horizontal)
    bars = replace(
        chosen, vertical=web, vertical_spacing=web_spacing, horizontal=across, horizontal_spacing=across_spacing
    )
    try:
        wall_section(
            section.shape, bars.bars, bars.boundary_length, web, web_spacing, options.cover + bars.hoop.diameter
        )
    except InputError:
        return replace(bars, vertical=chosen.vertical, vertical_spacing=chosen.vertical_spacing)
    return bars


def _provided(bars: WallBars, thickness: float) -> tuple[float, float, float]:
    webs = ((bars.horizontal, bars.horizontal_spacing), (bars.vertical, bars.vertical_spacing))
    horizontal, vertical = (2 * size.area / (spacing * thickness) for size, spacing in webs)
    return sum(bar.area for bar in bars.bars), horizontal, vertical


def _spacing_within(limit: float) -> float:
    return float(SPACINGS[max(int(np.searchsorted(SPACINGS, limit + 1e-12)) - 1, 0)])


def _end_area(bars: WallBars) -> float:
    return len(bars.bars) * bars.bars[0].area


def _web(sizes: tuple[BarSize, ...], thickness: float, ratio: float) -> tuple[BarSize, float]:
    """The thinnest bar that may be 125 mm apart or more."""
    for size in sorted(sizes, key=lambda size: size.diameter):
        widest = min(2 * size.area / (ratio * thickness), 3 * thickness, 0.3)
        if widest >= 0.125:
            break
    return size, _spacing_within(widest)


def _ends(section: Section, options: DesignOptions) -> list[WallBars]:
    """List every arrangement of bars and hoops that fits at the end of this wall."""
    thickness, length = sorted((section.shape.b, section.shape.h))
    found = _ends_of_thickness(options.code, thickness, options.bar_sizes, options.hoop_sizes, options.cover)
    return [bars for bars in found if 2 * bars.boundary_length < length - 1e-9]


@lru_cache(maxsize=256)
def _ends_of_thickness(
    code: ConcreteCode, thickness: float, sizes: tuple[BarSize, ...], hoops: tuple[BarSize, ...], cover: float
) -> list[WallBars]:
    found = []
    for size in sizes:
        least = float(code.evaluate(code.minimum_tie, db_max=given("d_b", size.diameter, Quantity.SIZE)))
        hoop = next((hoop for hoop in hoops if hoop.diameter >= least), hoops[-1])
        inset = cover + hoop.diameter
        spacing = _spacing_within(min(10 * size.diameter, thickness, 0.25))
        for rows in range(2, 26):
            boundary = round(math.ceil((2 * inset + size.diameter + (rows - 1) * _PITCH) / 0.05) * 0.05, 3)
            bars = (size,) * (2 * rows)
            try:
                placed = boundary_rows(
                    wall_section(rectangle(2 * boundary + thickness, thickness), bars, boundary, hoops[0], 0.2, inset)
                )
            except InputError:
                continue
            pitch = (boundary - 2 * inset - size.diameter) / (placed - 1)
            skipped = 2 if pitch <= min(MAXIMUM_LEG_SPACING / 2, MAXIMUM_LOOSE_GAP + size.diameter) else 1
            own = WallBars(
                bars=bars,
                boundary_length=boundary,
                hoop=hoop,
                legs_h=math.ceil((placed - 1) / skipped) + 1,
                end_spacing=spacing,
                vertical=hoops[0],
                vertical_spacing=0.2,
                horizontal=hoops[0],
                horizontal_spacing=0.2,
            )
            found.append(own)
    return found
