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
from rotula.design.selection.grouping import bands_of, merged, numbered
from rotula.mechanics.sections.bar_notation import BarSize

SPACINGS = np.round(np.arange(0.05, 0.401, 0.025), 3)
_EASY_TO_CAST = 0.1  # closer hoops are taken only if they save much steel
PRACTICAL_SPACING = 0.075  # closer hoops are taken only if no others pass


class ChosenHoops(NamedTuple):
    """The hoops chosen for each member, and whether they pass."""

    size: Ints  # its place among the sizes
    legs: Ints  # (members, 2)
    spacings: Floats  # (members, 2): at the ends and in the middle
    passes: np.ndarray


class _Trial(NamedTuple):
    size: int
    legs: Ints
    steel: Floats  # m³ in one hoop
    spacings: Floats  # (members, 2): the widest that pass
    excess: Floats  # by which the closest spacing fails


def groups_of(basis: DesignBasis, index: Ints, keys: Iterable[Hashable] | None = None) -> Ints:
    """Number the members so that those of one place and section, within a band of storeys, share a number."""
    members = basis.members
    own = [(members.places[m], members.sections[m].name) for m in index.tolist()] if keys is None else keys
    return numbered(zip(bands_of(basis, index), own, strict=True))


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
    alike: Ints,
    allowance: float,
) -> ChosenHoops:
    """Choose the lightest hoops that pass or, where none does, those that fail by least at the closest spacing.

    `sides` holds the length of a leg along h and along b, in m. `end_share` is the share of each member that lies in
    its end zones. Each group has the same hoops, and groups that are `alike` share theirs too if that adds no more
    than the share `allowance` to their steel.
    """
    count, trials = len(groups), list[_Trial]()
    best, (ends, middle) = np.full(count, np.inf), np.full((2, count), PRACTICAL_SPACING)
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
            ends, end_excess = _widest(limits, hoops, groups, ends)
            middle, middle_excess = _widest(limits, replace(hoops, at_ends=False, spacing_at_ends=ends), groups, middle)
            spacings = np.column_stack([np.minimum(ends, middle), middle])
            trials.append(_Trial(place, legs, steel, spacings, np.where(allowed, end_excess + middle_excess, np.inf)))
            best = np.minimum(best, _cost(trials[-1], end_share, groups))
    own, steel = _cheapest(trials, end_share, groups)
    first = np.unique(groups, return_index=True)[1]
    shares = np.column_stack([np.bincount(groups, end_share), np.bincount(groups, 1 - end_share)])[groups[first]]
    easy = own.passes & (own.spacings[:, 0] >= PRACTICAL_SPACING)
    families = numbered(np.where(easy, alike, -1 - groups)[first].tolist())
    wider = merged((steel[:, None] / own.spacings)[first], shares.astype(float), families, allowance)
    wider = wider[np.searchsorted(groups[first], groups)]
    shared = _cheapest([_over(trial, wider) for trial in trials], end_share, wider)[0]
    taken = shared.passes & (shared.spacings[:, 0] >= PRACTICAL_SPACING)
    for mine, theirs in zip(own, shared, strict=True):
        mine[taken] = theirs[taken]
    return own


def _over(trial: _Trial, groups: Ints) -> _Trial:
    return trial._replace(spacings=-group_max(-trial.spacings, groups), excess=group_max(trial.excess, groups))


def _cost(trial: _Trial, end_share: Floats, groups: Ints) -> Floats:
    """Price hoops as their steel, in m². Hoops that are too close cost more than any others, and failing more still."""
    ends, middle = trial.spacings.T
    weight = trial.steel * (end_share / ends + (1 - end_share) / middle) * np.where(ends < _EASY_TO_CAST, 1.3, 1)
    failing = np.where(trial.excess > 0, 1 + trial.excess.round(2), 0)
    return np.asarray(group_max(weight, groups) + 0.5 * (ends < PRACTICAL_SPACING) + failing)


def _cheapest(trials: Sequence[_Trial], end_share: Floats, groups: Ints) -> tuple[ChosenHoops, Floats]:
    """Return the cheapest trial of each group, and the steel of one of its hoops."""
    best = np.argmin([_cost(trial, end_share, groups).round(12) for trial in trials], axis=0)
    sizes, *others = (np.array(field) for field in zip(*trials, strict=True))
    legs, steel, spacings, excess = (field[best, np.arange(len(groups))] for field in others)
    return ChosenHoops(sizes[best], legs, spacings, excess == 0), steel


def _widest(
    limits: Callable[[ZoneHoops], Iterable[Limit]], hoops: ZoneHoops, groups: Ints, guess: Floats
) -> tuple[Floats, Floats]:
    """Return the widest spacing that passes or else the closest one, and by how much that one fails.

    The answer is seldom far from that of the trial before, so the search starts at that `guess`.
    """
    passing, failing = np.full(len(groups), -1), np.full(len(groups), len(SPACINGS))
    at_closest = np.zeros(len(groups))
    tried, steps = np.searchsorted(SPACINGS, guess - 1e-9), iter((1, 1))
    while (failing - passing > 1).any():
        ratios = [limit.ratios.max(axis=1) for limit in limits(replace(hoops, spacing=SPACINGS[tried]))]
        excess = group_max(np.clip(np.array([0 * at_closest, *ratios]) - PASSES, 0, 1e3).sum(axis=0), groups)
        at_closest = np.where(tried == 0, excess, at_closest)
        passing, failing = np.where(excess == 0, tried, passing), np.where(excess == 0, failing, tried)
        beside = np.where(excess == 0, passing + 1, failing - 1) if next(steps, 0) else (passing + failing) // 2
        tried = np.where(failing - passing > 1, beside, np.maximum(passing, 0))
    return SPACINGS[np.maximum(passing, 0)], at_closest
