"""The quantities of steel, concrete and formwork, with hooks and laps but with no waste."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rotula.codes.concrete.beams import CLASS_B_LAP
from rotula.design.bars.diagonals import STUB
from rotula.design.beams.cut_offs import cut_offs, development_lengths, line_ends
from rotula.design.columns.facts import lap_length
from rotula.design.demands.members import DesignMembers
from rotula.design.options import DesignOptions
from rotula.design.review import Review
from rotula.mechanics.sections.bar_notation import BarSize, total_area

STEEL_DENSITY = 7850.0
FIRST_HOOP = 0.05
_STOCK_LENGTH = 9.0
_WALL_LAP = 60  # diameters


class Quantities(NamedTuple):
    """The materials of some members: steel in kg, concrete in m³ and formwork in m²."""

    bars: float  # kg
    hoops: float  # kg; in a wall, with its horizontal bars
    concrete: float
    formwork: float

    def cost(self, options: DesignOptions) -> float | None:
        """Return the cost of the items that have a price, or None if steel has none."""
        if options.steel_price is None:
            return None
        rest = self.concrete * (options.concrete_price or 0) + self.formwork * (options.formwork_price or 0)
        return (self.bars + self.hoops) * options.steel_price + rest


def quantities(review: Review) -> dict[str, Quantities]:
    """Measure the beams, the columns and the walls that have bars."""
    parts = {"beams": (review.beams, _beams), "columns": (review.columns, _columns), "walls": (review.walls, _walls)}
    parts["coupling"] = (review.diagonal_beams, _diagonal_beams)
    found = {name: np.sum(count(review), axis=0) for name, (part, count) in parts.items() if part}
    return {
        name: Quantities(*(totals * (STEEL_DENSITY, STEEL_DENSITY, 1, 1)).tolist()) for name, totals in found.items()
    }


def summed(parts: dict[str, Quantities]) -> Quantities:
    """Add up the quantities of several kinds of member."""
    return Quantities(*np.sum([(0.0,) * 4, *parts.values()], axis=0).tolist())


def spaces(zone: float, spacing: float) -> int:
    """Count the spaces, after the first hoop, that cover a zone."""
    return max(math.ceil((zone - FIRST_HOOP) / spacing - 1e-9), 0)


def _hoop_count(clear: float, zone: float, at_ends: float, in_middle: float) -> float:
    covered = FIRST_HOOP + spaces(zone, at_ends) * at_ends
    if 2 * covered >= clear:
        return math.ceil((clear - 2 * FIRST_HOOP) / at_ends) + 1
    return 2 * spaces(zone, at_ends) + 1 + math.ceil((clear - 2 * covered) / in_middle - 1e-9)


def _hoop_volume(size: BarSize, legs: tuple[int, int], sides: tuple[float, float], cover: float) -> float:
    """Return the steel of one closed hoop and its crossties, each with two hooks, in m³."""
    hooks = 2 * (sum(legs) - 3) * max(8 * size.diameter, 0.075)
    return size.area * (sum(count * (side - 2 * cover) for count, side in zip(legs, sides, strict=True)) + hooks)


def _cast(members: DesignMembers, member: int, length: float, perimeter: float) -> tuple[float, float]:
    """The concrete and the formwork of a member, less its share that lies within other members."""
    own = length - (members.layout.embedded[member] / members.area[member] if members.layout else 0)
    return members.area[member] * own, perimeter * own


def _beams(review: Review) -> Sequence[tuple[float, ...]]:
    beams, shear, members = review.beams, review.beam_shear, review.basis.members
    assert beams and shear
    cuts, laps, rows = cut_offs(beams), CLASS_B_LAP * development_lengths(beams), []
    hooked = line_ends(beams) if members.layout else np.zeros((len(beams), 2))
    for place, (member, bars) in enumerate(zip(beams.index.tolist(), beams.bars, strict=True)):
        clear, h, web = members.clear[member], members.h[member], members.web[member]
        within = members.faces[member] * (1 + hooked[place]) + hooked[place] * 12 * bars.top[0].diameter
        whole = clear + within.sum()
        steel = 2 * total_area(bars.side) * whole
        for group, lap in ((bars.top, laps[place, 1]), (bars.bottom, laps[place, 3])):
            steel += total_area(group) * (whole + lap * clear / _STOCK_LENGTH)
        for end, (group, length) in enumerate(((bars.top_start, bars.start_length), (bars.top_end, bars.end_length))):
            steel += total_area(group) * ((length or cuts.top[place, end]) + within[end])
        steel += total_area(bars.bottom_middle) * (
            clear - 2 * (cuts.gap[place] if bars.middle_gap is None else bars.middle_gap)
        )
        steel += sum(
            2 * bar.area * (2 * (beams.offset[place] + 12 * bar.diameter) + within.sum()) for bar in bars.face_bars
        )
        count = _hoop_count(clear, shear.end_zone[place], bars.end_spacing, bars.middle_spacing)
        hoops = count * _hoop_volume(bars.hoop, (bars.legs_h, 2), (h, web), review.basis.options.cover)
        rows.append((steel, hoops, *_cast(members, member, clear, 2 * h + web)))
    return rows


def _diagonal_beams(review: Review) -> Sequence[tuple[float, ...]]:
    beams, members, rows = review.diagonal_beams, review.basis.members, []
    assert beams
    lengths = beams.ln.value / beams.cos_alpha.value + 2 * beams.bar_length.value
    for member, bars, length in zip(beams.index.tolist(), beams.bars, lengths[:, 0].tolist(), strict=True):
        clear, h, web = members.clear[member], members.h[member], members.web[member]
        steel = 2 * total_area(bars.diagonal) * length + total_area(bars.longitudinal) * (clear + 2 * STUB)
        hoop = _hoop_volume(bars.hoop, (bars.legs_h, bars.legs_b), (h, web), review.basis.options.cover)
        count = _hoop_count(clear, clear, bars.end_spacing, bars.end_spacing)
        rows.append((steel, count * hoop, *_cast(members, member, clear, 2 * h + web)))
    return rows


def _columns(review: Review) -> Sequence[tuple[float, ...]]:
    columns, zones, members, options = review.columns, review.column_hoops, review.basis.members, review.basis.options
    assert columns and zones
    laps, rows = lap_length(columns).value[:, 0] * (not options.mechanical_splices), []
    for place, (member, bars) in enumerate(zip(columns.index.tolist(), columns.bars, strict=True)):
        length, clear, b, h = members.length[member], members.clear_length[member], members.b[member], members.h[member]
        count = _hoop_count(clear, zones.end_zone[place] + laps[place] / 2, bars.end_spacing, bars.middle_spacing)
        count += math.ceil((length - clear) / bars.end_spacing)
        # The legs of a T or L are shorter than its overall sides, by the share of concrete that it lacks.
        share, perimeter = (
            members.area[member] / (b * h),
            2 * (b + h) * (math.pi / 4 if members.shape[member] == "circle" else 1),
        )
        hoops = count * share * _hoop_volume(bars.hoop, (bars.legs_h, bars.legs_b), (h, b), options.cover)
        rows.append(
            (total_area(bars.bars) * (length + laps[place]), hoops, members.area[member] * length, perimeter * clear)
        )
    return rows


def _walls(review: Review) -> Sequence[tuple[float, ...]]:
    walls, members, cover, rows = (
        review.walls,
        review.basis.members,
        review.basis.options.cover,
        [],
    )
    assert walls
    for member, bars, section in zip(walls.index.tolist(), walls.bars, walls.sections, strict=True):
        height, (thickness, length) = round(members.length[member], 9), sorted((members.b[member], members.h[member]))
        steel = sum(bar.area * (height + _WALL_LAP * bar.diameter) for bar in section.bars)
        across = 2 * bars.horizontal.area * (length - 2 * cover + 24 * bars.horizontal.diameter)
        hoops = 2 * _hoop_volume(bars.hoop, (bars.legs_h, 2), (thickness, bars.boundary_length), cover)
        ties = across * math.ceil(height / bars.horizontal_spacing) + hoops * math.ceil(height / bars.end_spacing)
        rows.append((steel, ties, *_cast(members, member, height, 2 * (thickness + length))))
    return rows
