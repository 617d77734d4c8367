"""Cuts the bars of columns and walls. A column's are lapped at the middle of each clear height."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from itertools import zip_longest

import numpy as np

from rotula.codes.concrete.beams import CLASS_B_LAP
from rotula.codes.concrete.detailing import YIELDING_BARS
from rotula.design.arrays import rounded_up
from rotula.design.bars.runs import upright_stacks
from rotula.design.bars.schedule import ColumnBars, Group
from rotula.design.columns.facts import lap_length
from rotula.design.cutting.pieces import (
    HoopStretch,
    Piece,
    Use,
    cut_bar,
    hook_tail,
    hoop_count,
    hoop_runs,
    hoop_sets,
    tie,
)
from rotula.design.reinforced_members import ReinforcedMembers
from rotula.design.walls.flanges import bays_of
from rotula.design.walls.laps import ENDS, HORIZONTAL, WEB
from rotula.mechanics.sections.bar_notation import BarSize, round_bar
from rotula.model.shapes import Shape

_RING_OVERLAP = 0.15


def column_laps(review: ReinforcedMembers) -> dict[int, tuple[float, float]]:
    """Return where the lap of each column starts and ends, in m above its foot. A mechanical splice has no length."""
    if not (columns := review.columns):
        return {}
    members, found = review.basis.members, {}
    own = dict(zip(columns.index.tolist(), rounded_up(lap_length(columns).value[:, 0], 0.05).tolist(), strict=True))
    yielding, unlapped = _in_walls(review)
    for stack in upright_stacks(members, own):
        for below, member in zip([stack[0], *stack], stack, strict=False):
            if member in unlapped:
                found[member] = 0.0, 0.0
                continue
            lap = 0.0 if review.basis.options.mechanical_splices else max(own[below], own[member])
            lap = float(rounded_up(np.array(YIELDING_BARS * lap), 0.05)) if member in yielding else lap
            start = max(round(float(members.clear_length[member] - lap) / 2, 2), 0.0)
            found[member] = start, round(start + lap, 2)
    return found


def column_pieces(review: ReinforcedMembers) -> Iterator[tuple[int, Piece]]:
    """Yield the pieces of the columns, each with its member."""
    if not ((columns := review.columns) and (hoops := review.column_hoops)):
        return
    members, cover, laps = review.basis.members, review.basis.options.cover, column_laps(review)
    index, bars = columns.index.tolist(), dict(zip(columns.index.tolist(), columns.bars, strict=True))
    hooked = columns.facts({"db": columns.db_max}).supply(review.basis.code.hook_length).value[:, 0]
    in_footing = dict(zip(index, hooked.tolist(), strict=True))
    yielding, unlapped = _in_walls(review)
    plain = review.basis.code.plain_hook(columns.db_max, columns.fc, columns.fy).value[:, 0] if yielding else hooked
    in_footing |= {m: YIELDING_BARS * own for m, own in zip(index, plain.tolist(), strict=True) if m in yielding}
    developed = dict(zip(index, (lap_length(columns).value[:, 0] / CLASS_B_LAP).tolist(), strict=True))
    for stack in upright_stacks(members, index):
        for size, number in Counter(() if stack[0] in unlapped else bars[stack[0]].bars).items():
            yield stack[0], cut_bar("starter", size, in_footing[stack[0]] + laps[stack[0]][1], 1, number)
        for member, above in zip_longest(stack, stack[1:]):
            hooks = int(member in unlapped)
            rise = float(members.length[member] - laps[member][0]) + hooks * in_footing[member]
            upper = _thickest_first(bars[above].bars) if above is not None else ()
            for (low, high), number in Counter(zip_longest(_thickest_first(bars[member].bars), upper)).items():
                if high is None:  # it ends in the joint
                    yield member, cut_bar("vertical", low, rise - cover, 1 + hooks, number)
                elif low is None:
                    yield above, cut_bar("starter", high, developed[above] + laps[above][1], 0, number)
                else:
                    yield (
                        member,
                        cut_bar("vertical", _thickest_first((low, high))[0], rise + laps[above][1], hooks, number),
                    )
    for member, own, zone in zip(index, columns.bars, hoops.end_zone.tolist(), strict=True):
        clear, lap = float(members.clear_length[member]), HoopStretch(*laps[member], own.end_spacing)
        count = hoop_count(hoop_runs(clear, own.first_hoop, zone, own.end_spacing, own.middle_spacing, [lap]))
        count += math.ceil((members.length[member] - clear) / own.end_spacing - 1e-6)
        yield from ((member, piece) for piece in _column_hoops(members.sections[member].shape, own, cover, count))


def wall_pieces(review: ReinforcedMembers) -> Iterator[tuple[int, Piece]]:
    """Yield the pieces of the walls, each with its member. Each vertical bar is a storey and a lap long."""
    if not ((walls := review.walls) and (laps := review.wall_laps)):
        return
    members, cover, stock = review.basis.members, review.basis.options.cover, review.basis.stock_length

    yield from _flange_pieces(review)

    def lapped(use: Use, size: BarSize, straight: float, hooks: int, number: int, overlap: float) -> list[Piece]:
        """Divide a bar that is longer than the stock into equal lengths."""
        whole = straight + hooks * hook_tail(size)
        count = math.ceil((whole - overlap) / max(stock - 0.05 - overlap, overlap))
        if count <= 1:
            return [cut_bar(use, size, straight, hooks, number)]
        each, inner = (whole + (count - 1) * overlap) / count, (count - hooks) * number
        found = [cut_bar(use, size, each - hook_tail(size), 1, hooks * number), cut_bar(use, size, each, 0, inner)]
        return [piece for piece in found if piece.number]

    for row, (member, bars, section, ends) in enumerate(
        zip(walls.index.tolist(), walls.bars, walls.sections, walls.end_cages, strict=True)
    ):
        height, thickness, length = (
            round(members.length[member], 9),
            walls.cuts.thickness[member],
            walls.horizontal_run(member),
        )
        named, found = {size.diameter: size for size in (*bars.bars, bars.vertical)}, []
        overlaps, hooks = laps.laps[row].tolist(), int(laps.is_founded[row])
        for diameter, number in Counter(bar.diameter for bar in section.bars).items():
            places = [WEB] * (diameter == bars.vertical.diameter) + [ENDS] * (named.get(diameter) in bars.bars)
            place = max(places or (ENDS, WEB), key=overlaps.__getitem__)
            straight = height + overlaps[place] + hooks * float(laps.embedments[row, place])
            size = named.get(diameter) or round_bar(diameter)
            # A bar from the foundation takes no lap within its storey, even if it is longer than the stock.
            whole = [cut_bar("vertical", size, straight, 1, number)]
            found += whole if hooks else lapped("vertical", size, straight, 0, number, overlaps[place])
        number, overlap = bars.curtains * math.ceil(height / bars.horizontal_spacing), overlaps[HORIZONTAL]
        pairs = math.ceil(max(len(section.bars) - sum(end.held for end in ends), 0) / 2)
        levels = math.ceil(height / laps.crosstie_spacings[row] - 1e-9)
        found.append(tie(bars.hoop, "crosstie", thickness - 2 * cover, pairs * levels))
        found += lapped("horizontal", bars.horizontal, length - 2 * cover, 2, number, overlap) if length else []
        core = (thickness - 2 * cover, bars.boundary_length - 2 * cover)
        found += hoop_sets(
            bars.hoop, (bars.legs_h, bars.legs_b), core, len(ends) * math.ceil(height / bars.end_spacing)
        )
        yield from ((member, piece) for piece in found if piece.number)


def _flange_pieces(review: ReinforcedMembers) -> Iterator[tuple[int, Piece]]:
    """A hoop takes in three pairs of bars. The next overlaps it by one bay where the code asks, or else by one pair."""
    if not ((walls := review.walls) and review.flanges):
        return
    overlaps = review.basis.code.guards_wall_hinges
    for flange, size, spacing in review.flanges.hoops:
        member, bays = int(walls.index[flange.row]), bays_of(flange)
        if member == walls.webs[flange.row].piers[-flange.end]:
            core = (flange.thickness - 2 * review.basis.options.cover, 2 * (flange.pitch + size.diameter))
            levels = math.ceil(review.basis.members.length[member] / spacing - 1e-9)
            legs, count = ((2, 2), bays - 1) if overlaps else ((3, 2), math.ceil(bays / 2))
            yield from ((member, piece) for piece in hoop_sets(size, legs, core, count * levels))


def _in_walls(review: ReinforcedMembers) -> tuple[set[int], set[int]]:
    """Return the columns whose walls may yield, and those that take no lap."""
    laps = review.wall_laps
    return (laps.yielding_columns, laps.unlapped_columns) if laps else (set(), set())


def _thickest_first(bars: Group) -> list[BarSize]:
    return sorted(bars, key=lambda size: -size.diameter)


def _column_hoops(shape: Shape, bars: ColumnBars, cover: float, count: int) -> Iterator[Piece]:
    h, b = shape.h - 2 * cover, shape.b - 2 * cover
    if shape.kind == "circle":
        yield tie(bars.hoop, "ring", math.pi * b + _RING_OVERLAP, count)
    elif shape.web is None or shape.flange is None:
        yield from hoop_sets(bars.hoop, (bars.legs_h, bars.legs_b), (h, b), count)
    else:  # a hoop round the web and one round the flange, each with the crossties of its share of the legs
        long_h = max(math.floor(bars.legs_h * shape.web / shape.b + 1e-9), 2)
        long_b = max(math.floor(bars.legs_b * shape.flange / shape.h + 1e-9), 2)
        short_h, short_b = bars.legs_h - long_h + (shape.kind == "L"), bars.legs_b - long_b + 1
        yield from hoop_sets(bars.hoop, (long_h, short_b), (h, shape.web - 2 * cover), count)
        yield from hoop_sets(bars.hoop, (short_h, long_b), (shape.flange - 2 * cover, b), count)
