"""Bars for walls: the needs of the ends and of the web are raised in turn until the rules pass.

Like walls share their bars, and no storey has less than the one above it.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from rotula.codes.concrete import parts
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.columns import MAXIMUM_LEG_SPACING, MAXIMUM_LOOSE_GAP
from rotula.codes.concrete.walls import MAXIMUM_UNTIED_RATIO
from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.errors import InputError
from rotula.core.ties import PASSES
from rotula.core.trace.expression import given
from rotula.core.trace.limits import worst_ratios
from rotula.core.units import Quantity
from rotula.design.bars.placing import bars_across, placed_sections, wall_end_rows, wall_section
from rotula.design.bars.schedule import ColumnBars, Schedule, WallBars
from rotula.design.demands.basis import DesignBasis
from rotula.design.demands.members import NONE
from rotula.design.options import DesignOptions
from rotula.design.roles.piers import WallPiers
from rotula.design.roles.strips import strips_of
from rotula.design.selection.hoops import SPACINGS, group_max
from rotula.design.selection.one_curtain import one_curtain
from rotula.design.walls.cage import BuiltWalls
from rotula.design.walls.ends import HoopedEnd, end_hoops
from rotula.design.walls.facts import WallDetailing
from rotula.design.walls.flanges import ConfinedFlanges
from rotula.mechanics.sections.bar_notation import BarSize, total_area
from rotula.model.shapes import Shape, rectangle

_PITCH = 0.125  # of the bars along a boundary element
_MINIMUM_RATIO = 0.0025
_MOST_COLUMN_STEEL = 0.03  # past this ratio in its end columns, a wall gets its bars beside them
_PASSES = 60
_CURES = (parts.WALL_END_BARS, parts.WALL_END_LENGTH, parts.WALL_HORIZONTAL_BARS, parts.WALL_VERTICAL_BARS)


class ChosenWalls(NamedTuple):
    """The bars of the walls and of the end columns whose hoops they change, and the steel that columns must gain."""

    bars: Schedule
    column_steel: dict[int, float]  # the least area of each, in m²


def choose_walls(
    basis: DesignBasis,
    index: Ints,
    fixed: Mapping[int, Any],
    others: Schedule,
    apart: Bools,
    *,
    columns_may_grow: bool = False,
) -> ChosenWalls:
    """Choose the bars of these walls. Members in `fixed` keep their own, and `others` holds the columns within them.

    Those that are `apart` take no steel for the sake of fewer types.
    If columns may grow, the bars count on steel that they do not have yet: choose the columns and the walls again.
    """
    walls, count, members = BuiltWalls(basis, index, ()), len(index), basis.members
    groups, free, others = _like_walls(walls, apart), ~np.isin(index, list(fixed)), dict(others)
    shapes, thickness = [members.built_shape(member) for member in index.tolist()], walls.cuts.thickness[index]
    rows = {number: row for row, number in enumerate(walls.web_numbers)}
    below = np.array([rows.get(web.below, row) for row, web in enumerate(walls.webs)])
    open_ends = [[c for c in web.end_columns if c in others and c not in fixed] for web in walls.webs]
    # The steel of one end, its length, and the ratios of horizontal and vertical bars.
    needs, steel = np.tile([0.0, 0.0, _MINIMUM_RATIO, _MINIMUM_RATIO], (count, 1)), dict[int, float]()
    hooped: list[dict[WallBars, WallBars]] = [{} for _ in range(count)]
    for _ in range(_PASSES):
        plain = [
            fixed.get(m) or _bars_of(basis, m, shape, *own)
            for m, shape, own in zip(index.tolist(), shapes, needs.tolist(), strict=True)
        ]
        bars = [
            fixed.get(m) or known.get(own, own) for m, own, known in zip(index.tolist(), plain, hooped, strict=True)
        ]
        trial = others | {column: _with_steel(others[column], area) for column, area in steel.items()}
        if bars == walls.bars and trial == walls.others:
            detailing = WallDetailing(walls)
            if steel or (closer := _with_hoops(detailing, groups, fixed)) == (bars, {}):
                break
            for known, own, better in zip(hooped, plain, closer[0], strict=True):
                known[own] = better
            others |= closer[1]
            continue
        walls = walls.with_bars(bars, trial)
        facts = (detailing := WallDetailing(walls)).facts()
        ratios = np.column_stack([worst_ratios(basis.limits(part, facts), count) for part in _CURES])
        ratios = np.maximum(ratios, _role_ratios(walls))
        ratios[:, -1] = np.maximum(ratios[:, -1], ConfinedFlanges(detailing).spacing_ratios())
        fails, provided = ratios > PASSES, np.array(list(map(_provided, bars, thickness.tolist())))
        wanted = provided * np.clip(ratios, 1.001, 1.5) * fails
        wanted[:, 1] = fails[:, 1] * np.maximum(provided[:, 1] + 0.001, _length_asked(basis, facts))
        wanted[:, 2:] = np.minimum(wanted[:, 2:], MAXIMUM_UNTIED_RATIO)
        for row in np.flatnonzero(fails[:, 0]).tolist():
            areas = {c: total_area(trial[c].bars) * min(max(ratios[row, 0], 1.03), 1.5) for c in open_ends[row]}  # type: ignore[union-attr]
            grown = {c: a for c, a in areas.items() if columns_may_grow and a <= _MOST_COLUMN_STEEL * members.area[c]}
            steel |= {column: max(area, steel.get(column, 0)) for column, area in grown.items()}
            if len(grown) == 2:
                wanted[row, 0] = 0
            elif NONE not in walls.webs[row].end_columns:  # only the bars past the columns count
                wanted[row, 1] = max(wanted[row, 1], facts["lb"].value[row].min() + _PITCH)
        needs, before = np.maximum(needs, wanted * free[:, None]), np.zeros(0)
        while not np.array_equal(needs, before):
            before, needs = needs, group_max(needs, groups)
            np.maximum.at(needs, below, needs.copy())
    return ChosenWalls(others | walls.bars_of, steel)


def _role_ratios(walls: BuiltWalls) -> Floats:
    """The ratios of the strips under beams and of the piers that more bars mend, in the order of `_CURES`."""
    basis, found = walls.basis, np.zeros((len(walls), len(_CURES)))
    for at_ends, cure in ((True, parts.WALL_END_BARS), (False, parts.WALL_VERTICAL_BARS)):
        if strips := strips_of(basis, dict(walls.bars_of), at_ends=at_ends):
            limits = (own for own in basis.limits(parts.WALL_STRIP, strips.facts()) if own.demand.symbol == "M_u")
            found[np.searchsorted(walls.index, strips.index), _CURES.index(cure)] = worst_ratios(
                limits, len(strips.index)
            )
    limits = (
        own
        for own in basis.limits(parts.WALL_PIER, WallPiers(basis, walls.index, walls.bars).facts())
        if own.demand.symbol in ("V_u", "s_h")
    )
    found[:, _CURES.index(parts.WALL_HORIZONTAL_BARS)] = worst_ratios(limits, len(walls))
    return found


def wall_has_room(member: int, basis: DesignBasis) -> bool:
    """Tell whether the least bars of the list fit at both ends of this wall."""
    shape = basis.members.built_shape(member)
    if basis.takes_one_curtain[member]:
        return bool(_bars_of(basis, member, shape, 0, 0, _MINIMUM_RATIO, _MINIMUM_RATIO))
    return bool(_ends(shape, basis.options))


def _bars_of(basis: DesignBasis, member: int, shape: Shape, area: float, length: float, *ratios: float) -> Any:
    options = basis.options
    if basis.takes_one_curtain[member]:
        return one_curtain(shape, (*options.hoop_sizes, *options.bar_sizes), options.cover, area, *ratios)
    return _bars(shape, options, area, length, *ratios)


def _like_walls(walls: BuiltWalls, apart: Bools) -> Ints:
    """Give one number to the piers of parallel webs of one size and with like ends, within a band of storeys."""
    members, known, numbers = walls.basis.members, dict[Hashable, int](), []
    for member, number, web in zip(walls.index.tolist(), walls.web_numbers, walls.webs, strict=True):
        like: Hashable = (members.places[member], members.sections[member].name)
        if members.layout:
            ends = frozenset(column != NONE and members.sections[column].shape for column in web.end_columns)
            sizes = (web.length, walls.cuts.thickness[member], walls.cuts.heights[number, 0], *web.heading)
            like = (*np.round(sizes, 3).tolist(), members.sections[member].material, ends, len(web.crossings))
            like = (like, members.wall_plan.bases[number]) if apart[list(web.piers)].any() else like
        band = members.storey[member] // int(walls.basis.options.storeys_per_group)
        numbers.append(known.setdefault((band, like), len(known)))
    return np.array(numbers)


def _length_asked(basis: DesignBasis, facts: Any) -> Floats:
    """The greatest length of end that a provision asks of each wall and does not get, in m."""
    asked = np.zeros(len(facts.labels))
    for limit in basis.limits(parts.WALL_END_LENGTH, facts):
        asked = np.maximum(asked, np.where(limit.ratios > PASSES, limit.demand.value, 0).max(axis=1))
    return asked


def _with_steel(column: Any, area: float) -> ColumnBars:
    """A column whose bars stay in place and swell to this area, to try what a wall needs of it."""
    factor = area / total_area(column.bars)
    return replace(column, bars=tuple(replace(bar, area=factor * bar.area) for bar in column.bars))


def _with_hoops(
    detailing: WallDetailing, groups: Ints, fixed: Mapping[int, Any]
) -> tuple[list[WallBars], dict[int, ColumnBars]]:
    """Give the ends the lightest hoops that pass. The hoops of a column only come closer, or gain legs."""
    walls, options = detailing.walls, detailing.walls.basis.options

    def lightest(
        ends: list[list[HoopedEnd | None]], sizes: Sequence[BarSize | None]
    ) -> Iterator[tuple[int, Callable[..., Any]]]:
        """Yield each row whose hoops fail, with the change that mends them."""

        def ratios(change: Callable[..., Any]) -> Floats:
            changed = [[own and (own[0], change(*own)) for own in row] for row in ends]
            facts = detailing.hoop_facts(end_hoops(changed, options.cover))
            return group_max(worst_ratios(walls.basis.limits(parts.WALL_HOOPS, facts), len(ends)), groups)

        pending = ratios(lambda shape, bars: bars) > PASSES
        choices = product(sizes, (False, True), SPACINGS[SPACINGS < 0.251].tolist())
        for size, every_bar, spacing in sorted(choices, key=_hoop_cost):
            if not pending.any():
                return
            change = partial(_hooped, size=size, every_bar=every_bar, spacing=spacing, cover=options.cover)
            mended = pending & (ratios(change) <= PASSES)
            pending &= ~mended
            yield from ((row, change) for row in np.flatnonzero(mended).tolist())

    bars, columns = list(walls.bars), dict[int, ColumnBars]()
    for row, change in lightest(detailing.ends.cages, options.hoop_sizes):
        if walls.index[row] not in fixed:
            bars[row] = change(rectangle(bars[row].boundary_length, walls.cuts.thickness[walls.index[row]]), bars[row])
    for row, change in lightest(detailing.ends.columns, (None,)) if detailing.has_end_columns else ():
        for column, own in zip(walls.webs[row].end_columns, detailing.ends.columns[row], strict=True):
            if own and column not in fixed and (closer := change(own[0], columns.get(column, own[1]))) != own[1]:
                columns[column] = closer
    return bars, columns


def _hoop_cost(choice: tuple[BarSize | None, bool, float]) -> float:
    size, every_bar, spacing = choice
    return (size.area if size else 1) * (1 + 0.3 * every_bar) / spacing * (1.3 if spacing < 0.07 else 1)


@lru_cache(maxsize=8192)
def _hooped(shape: Shape, bars: Any, *, size: BarSize | None, every_bar: bool, spacing: float, cover: float) -> Any:
    """The same bars with hoops at least this thick and this close, and with a leg at every bar if that is asked."""
    thicker = replace(bars, hoop=size) if size and size.diameter > bars.hoop.diameter else bars
    changes: dict[str, Any] = {"end_spacing": min(bars.end_spacing, spacing)}
    if isinstance(bars, ColumnBars):
        changes["middle_spacing"] = min(bars.middle_spacing, spacing)
        rows = (2, 2) if shape.kind == "circle" else bars_across(placed_sections(shape, bars, cover)[0])
    else:
        try:
            rows = wall_end_rows(shape.h, bars.bars, shape.b, cover + thicker.hoop.diameter)
        except InputError:
            thicker, rows = bars, wall_end_rows(shape.h, bars.bars, shape.b, cover + bars.hoop.diameter)
    legs = rows if every_bar else np.minimum((bars.legs_h, bars.legs_b), rows).tolist()
    return replace(thicker, legs_h=legs[0], legs_b=legs[1], **changes)


@lru_cache(maxsize=4096)
def _chosen_end(
    code: ConcreteCode, shape: Shape, sizes: tuple[BarSize, ...], hoops: tuple[BarSize, ...], cover: float,
    area: float, length: float,
) -> WallBars:  # fmt: skip
    thickness, whole = sorted((shape.b, shape.h))
    ends = [b for b in _ends_of_thickness(code, thickness, sizes, hoops, cover) if 2 * b.boundary_length < whole - 1e-9]
    long_enough = [b for b in ends if b.boundary_length >= length] or [
        max(ends, key=lambda b: (b.boundary_length, _end_area(b)))
    ]
    return next((b for b in long_enough if _end_area(b) >= area), max(long_enough, key=_end_area))


def _bars(
    shape: Shape, options: DesignOptions, area: float, length: float, horizontal: float, vertical: float
) -> WallBars:
    thickness, sizes = min(shape.b, shape.h), (*options.hoop_sizes, *options.bar_sizes)
    chosen = _chosen_end(options.code, shape, options.bar_sizes, options.hoop_sizes, options.cover, area, length)
    (web, web_spacing), (across, across_spacing) = (_web(sizes, thickness, own) for own in (vertical, horizontal))
    bars = replace(
        chosen, vertical=web, vertical_spacing=web_spacing, horizontal=across, horizontal_spacing=across_spacing
    )
    try:
        wall_section(shape, bars.bars, bars.boundary_length, web, web_spacing, options.cover + bars.hoop.diameter)
    except InputError:
        return replace(bars, vertical=chosen.vertical, vertical_spacing=chosen.vertical_spacing)
    return bars


def _provided(bars: WallBars, thickness: float) -> tuple[float, float, float, float]:
    webs = ((bars.horizontal, bars.horizontal_spacing), (bars.vertical, bars.vertical_spacing))
    horizontal, vertical = (bars.curtains * size.area / (spacing * thickness) for size, spacing in webs)
    return total_area(bars.bars), bars.boundary_length, horizontal, vertical


def _spacing_within(limit: float) -> float:
    return float(SPACINGS[max(int(np.searchsorted(SPACINGS, limit + 1e-12)) - 1, 0)])


def _end_area(bars: WallBars) -> float:
    return len(bars.bars) * bars.bars[0].area


@lru_cache(maxsize=1024)
def _web(sizes: tuple[BarSize, ...], thickness: float, ratio: float) -> tuple[BarSize, float]:
    """The thinnest bar that may be 125 mm apart or more."""
    for size in sorted(sizes, key=lambda size: size.diameter):
        widest = min(2 * size.area / (ratio * thickness), 3 * thickness, 0.3)
        if widest >= 0.125:
            break
    return size, _spacing_within(widest)


def _ends(shape: Shape, options: DesignOptions) -> list[WallBars]:
    """List every arrangement of bars and hoops that fits at the end of this wall."""
    thickness, length = sorted((shape.b, shape.h))
    found = _ends_of_thickness(options.code, thickness, options.bar_sizes, options.hoop_sizes, options.cover)
    return [bars for bars in found if 2 * bars.boundary_length < length - 1e-9]


@lru_cache(maxsize=256)
def _ends_of_thickness(
    code: ConcreteCode, thickness: float, sizes: tuple[BarSize, ...], hoops: tuple[BarSize, ...], cover: float
) -> list[WallBars]:
    """List the ends that fit in a wall of this thickness, the cheapest first."""
    found, apart = [], float(np.clip(0.55 * thickness, 0.1, _PITCH))  # a thin wall needs its legs closer
    for size in sizes:
        least = float(code.evaluate(code.minimum_tie, db_max=given("d_b", size.diameter, Quantity.SIZE)))
        hoop = next((hoop for hoop in hoops if hoop.diameter >= least), hoops[-1])
        inset = cover + hoop.diameter
        spacing = _spacing_within(min(10 * size.diameter, thickness, 0.25))
        # A thick wall gets bars across its end too, for legs along the wall to hold.
        between = math.ceil((thickness - 2 * inset - size.diameter) / (1.5 * _PITCH) - 1e-9) - 1
        for rows in range(2, 26):
            boundary = round(math.ceil((2 * inset + size.diameter + (rows - 1) * apart) / 0.05) * 0.05, 3)
            bars = (size,) * (2 * (rows + max(between, 0)))
            try:
                placed = wall_end_rows(thickness, bars, boundary, inset)
            except InputError:
                continue
            legs = []
            for side, count in zip((boundary, thickness), placed, strict=True):
                pitch = (side - 2 * inset - size.diameter) / (count - 1)
                skipped = 2 if pitch <= min(MAXIMUM_LEG_SPACING / 2, MAXIMUM_LOOSE_GAP + size.diameter) else 1
                legs.append(math.ceil((count - 1) / skipped) + 1)
            own = WallBars(
                bars=bars, boundary_length=boundary, hoop=hoop, legs_h=legs[0], legs_b=legs[1], end_spacing=spacing,
                vertical=hoops[0], vertical_spacing=0.2, horizontal=hoops[0], horizontal_spacing=0.2,
            )  # fmt: skip
            found.append(own)
    return sorted(found, key=lambda b: _end_area(b) * (1 + 0.3 * b.boundary_length))
