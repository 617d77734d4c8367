"""Chooses the lightest hoops that pass every provision, and groups the members that share their bars."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rotula.core.arrays import Floats, Ints
from rotula.core.ties import PASSES
from rotula.core.trace.limits import Limit
from rotula.design.bars.hoops import ZoneHoops
from rotula.design.demands.basis import DesignBasis
from rotula.mechanics.sections.bar_notation import BarSize

SPACINGS = np.round(np.arange(0.05, 0.401, 0.025), 3)
_EASY_TO_CAST = 0.1  # closer hoops are taken only if they save much steel


class ChosenHoops(NamedTuple):
    """The hoops chosen for each member, and whether they pass."""

    size: Ints  # its place among the sizes
    legs: Ints  # (members, 2)
    spacings: Floats  # (members, 2): at the ends and in the middle
    passes: np.ndarray


def groups_of(basis: DesignBasis, index: Ints, keys: Iterable[Hashable] | None = None) -> Ints:
    """Number the members so that those of one place and section, within a band of storeys, share a number."""
    members, known = basis.members, dict[Hashable, int]()
    bands = (members.storey[index] // int(basis.options.storeys_per_group)).tolist()
    own = [(members.places[m], members.sections[m].name) for m in index.tolist()] if keys is None else keys
    return np.array([known.setdefault(key, len(known)) for key in zip(bands, own, strict=True)], dtype=np.intp)


def group_max(values: np.ndarray, groups: Ints) -> np.ndarray:
    """Return, for each member, the greatest value in its group."""
    greatest = np.full((groups.max() + 1, *values.shape[1:]), values.min())
    np.maximum.at(greatest, groups, values)
    return np.asarray(greatest[groups])


def lightest_hoops(
    limits: Callable[[ZoneHoops], Iterable[Limit]],
    sizes: Sequence[BarSize],
    thinnest: Ints,
    leg_choices: Iterable[Ints],
    sides: Floats,
    end_share: Floats,
    groups: Ints,
) -> ChosenHoops:
    """Choose the lightest hoops that pass or, where none does, those that fail by least at the closest spacing.

    `sides` holds the length of a leg along h and along b, in m. `end_share` is the share of each member that lies in
    its end zones.
    """
    count = len(groups)
    best = np.full(count, np.inf)
    chosen = ChosenHoops(thinnest.copy(), np.full((count, 2), 2), np.zeros((count, 2)), np.zeros(count, dtype=bool))
    for legs in {choice.tobytes(): choice for choice in leg_choices}.values():
        for place, size in enumerate(sizes):
            allowed, steel = place >= thinnest, size.area * (legs * sides).sum(axis=1)
            if not (allowed & (group_max(steel / SPACINGS[-1], groups) < best)).any():
                continue
            hoops = ZoneHoops(
                at_ends=True,
                diameter=np.full(count, size.diameter),
                area=np.full(count, size.area),
                leg_counts=legs.astype(float),
                spacing=np.zeros(count),
                spacing_at_ends=np.zeros(count),
            )
            ends, end_excess = _widest(limits, hoops, groups)
            middle, middle_excess = _widest(limits, replace(hoops, at_ends=False, spacing_at_ends=ends), groups)
            ends, excess = np.minimum(ends, middle), end_excess + middle_excess
            weight = steel * (end_share / ends + (1 - end_share) / middle) * np.where(ends < _EASY_TO_CAST, 1.3, 1)
            cost = group_max(weight, groups) + np.where(excess > 0, 1 + excess.round(2), 0)
            better = (cost < best) & allowed
            best[better], chosen.size[better], chosen.legs[better] = cost[better], place, legs[better]
            chosen.spacings[better], chosen.passes[better] = (
                np.column_stack([ends, middle])[better],
                excess[better] == 0,
            )
    return chosen


def _widest(limits: Callable[[ZoneHoops], Iterable[Limit]], hoops: ZoneHoops, groups: Ints) -> tuple[Floats, Floats]:
    """Return the widest spacing that passes or else the closest one, and by how much that one fails."""
    passing, failing = np.full(len(groups), -1), np.full(len(groups), len(SPACINGS))
    at_closest = np.zeros(len(groups))
    while (failing - passing > 1).any():
        tried = np.maximum((passing + failing) // 2, 0)
        ratios = [limit.ratios.max(axis=1) for limit in limits(replace(hoops, spacing=SPACINGS[tried]))]
        excess = group_max(np.clip(np.array([0 * at_closest, *ratios]) - PASSES, 0, 1e3).sum(axis=0), groups)
        at_closest = np.where(tried == 0, excess, at_closest)
        passing, failing = np.where(excess == 0, tried, passing), np.where(excess == 0, failing, tried)
    return SPACINGS[np.maximum(passing, 0)], at_closest
