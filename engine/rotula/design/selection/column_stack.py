"""Chooses the bars of a column from its foot to its top, so that they change seldom and simply."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations_with_replacement

import numpy as np

from rotula.core.arrays import Floats
from rotula.core.ties import first_smallest, smallest
from rotula.design.bars.schedule import Group

_PER_BAR = 0.4e-4  # m²: the labour of one more bar, and its share of the crossties, as steel
_GROWTH = 0.3  # the price of more or thicker bars than those below, as a share of the steel of the whole stack
_TWO_CHANGES = 1.0  # that of changing the count and the diameter at once, as a share of the steel of one stretch
_THIRD_SIZE = 100.0


def planned_rungs(ladders: Sequence[tuple[Group, ...]], lowest: Sequence[int], change: float) -> list[int]:
    """Choose a rung for each stretch of a stack, from its foot upwards, at or above the `lowest` that is enough.

    The stack keeps to two diameters, and grows upwards only if carrying the bars down would cost far more. `change`
    is the share of a stretch's steel that is worth spending to keep the bars of the stretch below.
    """
    open_rungs = [ladder[rung:] for ladder, rung in zip(ladders, lowest, strict=True)]
    counts = [np.array([len(bars) for bars in rungs]) for rungs in open_rungs]
    sizes = [np.array([bars[0].diameter for bars in rungs]) for rungs in open_rungs]
    areas = [np.array([len(bars) * bars[0].area for bars in rungs]) for rungs in open_rungs]
    steps, usual = [], np.mean([area[0] for area in areas])
    for i in range(1, len(ladders)):
        other_count, other_size = (own[i - 1][:, None] != own[i] for own in (counts, sizes))
        grows = (areas[i] > areas[i - 1][:, None] + 1e-9) | (sizes[i] > sizes[i - 1][:, None])
        both = other_count & other_size & (ladders[i] is ladders[i - 1])
        steps.append(
            usual
            * (change * np.maximum(other_count, 2 * other_size) + _GROWTH * len(areas) * grows + _TWO_CHANGES * both)
        )

    def plan(pair: tuple[float, float]) -> tuple[float, list[int]]:
        prices = [
            area * (1 + _THIRD_SIZE * ((size != pair[0]) & (size != pair[1]))) + _PER_BAR * count
            for area, size, count in zip(areas, sizes, counts, strict=True)
        ]
        return _cheapest_path(prices, steps)

    pairs = combinations_with_replacement(np.unique(np.concatenate(sizes)).tolist(), 2)
    path = smallest(map(plan, pairs), key=lambda own: own[0])[1]
    return [rung + more for rung, more in zip(lowest, path, strict=True)]


def _cheapest_path(prices: Sequence[Floats], steps: Sequence[Floats]) -> tuple[float, list[int]]:
    totals = [prices[0]]
    for price, step in zip(prices[1:], steps, strict=True):
        totals.append(price + (totals[-1][:, None] + step).min(axis=0))
    path = [first_smallest(totals[-1])]
    for total, step in zip(totals[-2::-1], steps[::-1], strict=True):
        path.append(first_smallest(total + step[:, path[-1]]))
    return float(totals[-1].min()), path[::-1]
