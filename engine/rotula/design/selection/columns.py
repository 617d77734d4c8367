"""Bars for columns: each climbs a ladder of layouts, from the lightest, until its rules pass."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

import numpy as np

from rotula.codes.concrete import parts
from rotula.codes.concrete.flexure import MINIMUM_COLUMN_STEEL
from rotula.core.arrays import Floats, Ints
from rotula.core.errors import InputError
from rotula.core.ties import PASSES, first_largest
from rotula.core.trace.limits import worst_ratios
from rotula.design.arrays import rounded_up
from rotula.design.bars.placing import bars_across, column_section
from rotula.design.bars.schedule import ColumnBars, Group
from rotula.design.columns.beam_overstrength import BeamOverstrength
from rotula.design.columns.capacity_actions import CapacityActions
from rotula.design.columns.facts import column_facts
from rotula.design.columns.hoops import ColumnHoops
from rotula.design.columns.joints import BeamsAtJoints, JointFacts, places_of
from rotula.design.columns.strength import VerticalMembers
from rotula.design.demands.basis import DesignBasis
from rotula.design.demands.members import NONE
from rotula.design.selection.hoops import group_max, groups_of, lightest_hoops
from rotula.mechanics.sections.bar_notation import BarSize
from rotula.model.sections import Section
from rotula.model.shapes import Shape

_WIDEST_PITCH = 0.2
_THINNEST = 0.0158  # thinner bars need hoops closer than 100 mm
_MORE_LEGS = ((0, 0), (1, 0), (0, 1), (1, 1), (2, 2), (99, 99))


def choose_columns(
    basis: DesignBasis, index: Ints, fixed: Mapping[int, ColumnBars], at: BeamsAtJoints | None, tick: Callable[[], None]
) -> VerticalMembers[ColumnBars]:
    """Choose the bars and hoops of these columns. Those in `fixed` keep their own."""
    groups, sizes = groups_of(basis, index), basis.options.hoop_sizes
    columns = VerticalMembers[ColumnBars](basis, index, (), at.passed_on() if at else None)
    over = BeamOverstrength(at) if at and at.beams and basis.by_capacity else None
    if over:
        # Above a column with no inflection point, Mn must exceed the base's overstrength moment, so the bars differ.
        actions = CapacityActions(over, columns)
        groups = 2 * groups + (actions.hinged[:, 0] & actions.as_cantilever.any(axis=1))
    ladders = _ladders(basis, index, groups)
    areas = [np.array([len(bars) * bars[0].area for bars in ladder]) for ladder in ladders]
    rung, hoop = np.zeros((2, len(index)), dtype=np.intp)
    free = np.array([member not in fixed for member in index.tolist()])
    while True:
        tick()
        columns = columns.with_bars([
            fixed.get(member) or ColumnBars(bars=ladder[own], hoop=sizes[size], end_spacing=0.1, middle_spacing=0.1)
            for member, ladder, own, size in zip(index.tolist(), ladders, rung.tolist(), hoop.tolist(), strict=True)
        ])  # fmt: skip
        capacity = CapacityActions(over, columns) if over else None
        ratios = group_max(_ratios(columns, at, capacity) * free, groups)
        climbed = np.array(list(map(_climbed, areas, rung.tolist(), ratios.tolist())))
        if (climbed != rung).any():
            rung = climbed
            continue
        columns, thicker = _with_hoops(ColumnHoops(columns, at, capacity), fixed, hoop, groups)
        if (thicker == hoop).all():  # a thicker hoop moves the bars inwards
            return columns
        hoop = thicker


def _climbed(areas: Floats, rung: int, ratio: float) -> int:
    """Strength grows more slowly than the steel, so this never climbs too far."""
    if ratio <= PASSES:
        return rung
    return min(max(rung + 1, int(np.searchsorted(areas, areas[rung] * min(ratio, 1.5)))), len(areas) - 1)


def _ratios(columns: VerticalMembers[ColumnBars], at: BeamsAtJoints | None, capacity: CapacityActions | None) -> Floats:
    basis = columns.basis
    ratios = np.append(
        worst_ratios(basis.limits(parts.COLUMN_BARS, column_facts(columns, capacity)), len(columns)), 0.0
    )
    if at and at.beams:
        joints, rows = JointFacts(at, columns), places_of(basis, columns.index)
        by_direction = np.full(joints.known.shape, -np.inf)
        for limit in basis.limits(parts.JOINT_COLUMNS, joints.facts()):
            by_direction = np.maximum(by_direction, limit.ratios.reshape(len(by_direction), -1, 2).max(axis=2))
        ratio, weakest = (
            by_direction.max(axis=1).clip(0, 9),
            (np.arange(len(by_direction)), first_largest(by_direction, axis=1)),
        )
        below, above = (moments[weakest] for moments in joints.column_moments)
        # The weaker of the two columns grows, or both if they are alike.
        np.maximum.at(
            ratios, rows[at.joints.below], ratio * ((below <= 1.5 * above) | (at.joints.above == NONE) | (ratio > 1.5))
        )
        np.maximum.at(ratios, rows[at.joints.above], ratio * ((above <= 1.5 * below) | (ratio > 1.5)))
    return ratios[:-1]


def _with_hoops(
    hoops: ColumnHoops, fixed: Mapping[int, ColumnBars], thinnest: Ints, groups: Ints
) -> tuple[VerticalMembers[ColumnBars], Ints]:
    columns, sizes = hoops.columns, hoops.columns.basis.options.hoop_sizes
    free = np.array([member not in fixed for member in columns.index.tolist()])
    groups = np.where(free, groups, groups.max() + 1 + np.arange(len(groups)))
    alternate = np.ceil((hoops.holdable - 1) / 2) + 1
    choices = [np.minimum(alternate + more, hoops.holdable).astype(np.intp) for more in _MORE_LEGS]
    share = 2 * hoops.end_zone / columns.ln.value[:, 0]
    chosen = lightest_hoops(
        lambda own: columns.basis.limits(parts.COLUMN_HOOPS[not own.at_ends], hoops.facts(own)),
        sizes,
        thinnest,
        choices,
        columns.depths,
        share,
        groups,
    )
    zones = group_max(rounded_up(hoops.end_zone, 0.05), groups).tolist()
    bars = [
        fixed.get(member)
        or replace(
            own,
            hoop=sizes[size],
            legs_h=legs[0],
            legs_b=legs[1],
            end_spacing=ends,
            middle_spacing=middle,
            end_zone=zone,
        )
        for member, own, size, legs, (ends, middle), zone in zip(
            columns.index.tolist(),
            columns.bars,
            chosen.size.tolist(),
            chosen.legs.tolist(),
            chosen.spacings.tolist(),
            zones,
            strict=True,
        )
    ]
    return columns.with_bars(bars), chosen.size * free


def column_has_room(section: Section, basis: DesignBasis) -> bool:
    """Tell whether some bars of the list fit in a column of this section."""
    return bool(_ladder_of(section, _sizes(basis), basis))


def _sizes(basis: DesignBasis) -> tuple[BarSize, ...]:
    sizes = basis.options.bar_sizes
    return tuple(size for size in sizes if size.diameter >= _THINNEST) or sizes[-1:]


def _ladder_of(section: Section, sizes: tuple[BarSize, ...], basis: DesignBasis) -> tuple[Group, ...]:
    inset = basis.options.cover + basis.options.hoop_sizes[-1].diameter
    return _ladder(section.shape, sizes, inset, basis.maximum_column_steel)


def _ladders(basis: DesignBasis, index: Ints, groups: Ints) -> list[tuple[Group, ...]]:
    options, ladders = basis.options, []
    sizes = _sizes(basis)
    lapped = np.ones(len(index), dtype=int)
    for count, size in enumerate(sizes, 1):
        trial = ColumnBars(bars=(size,), hoop=options.hoop_sizes[0], end_spacing=1, middle_spacing=1)
        facts = column_facts(VerticalMembers(basis, index, [trial] * len(index)))
        ratios = worst_ratios(basis.limits(parts.COLUMN_LAPS, facts), len(index))
        lapped[group_max(ratios, groups) <= PASSES] = count
    for member, count in zip(index.tolist(), lapped.tolist(), strict=True):
        section = basis.members.sections[member]
        ladders.append(_ladder_of(section, sizes[:count], basis) or _ladder_of(section, sizes, basis))
    return ladders


@lru_cache(maxsize=256)
def _ladder(shape: Shape, sizes: tuple[BarSize, ...], inset: float, most: float) -> tuple[Group, ...]:
    """List the layouts of bars by area. One is left out if the next is hardly heavier and has fewer bars."""
    found = sorted((bars for size in sizes for bars in _layouts(shape, size, inset, most)), key=_area)
    kept = [
        bars
        for bars, following in zip(found, [*found[1:], None], strict=False)
        if following is None or _area(following) > 1.03 * _area(bars) or len(following) >= len(bars)
    ]
    return tuple(kept)


def _layouts(shape: Shape, size: BarSize, inset: float, most: float) -> Iterator[Group]:
    fewest = max(
        {"circle": 6, "L": 8, "T": 10}.get(shape.kind, 4), math.ceil(MINIMUM_COLUMN_STEEL * shape.area / size.area)
    )
    for count in range(fewest + fewest % 2, int(most * shape.area / size.area) + 1, 2):
        try:
            across = bars_across(column_section(shape, (size,) * count, None, inset))
        except InputError:
            return
        pitches = [
            (side - 2 * inset - size.diameter) / (rows - 1)
            for side, rows in zip((shape.b, shape.h), across, strict=True)
        ]
        if shape.kind == "circle" or max(pitches) <= _WIDEST_PITCH:
            yield (size,) * count


def _area(bars: Group) -> float:
    return len(bars) * bars[0].area
