"""Decides which members share their bars, so that a building has few types."""

from __future__ import annotations

from collections.abc import Hashable, Iterable

import numpy as np

from rotula.core.arrays import Floats, Ints
from rotula.core.ties import first_smallest
from rotula.design.demands.basis import DesignBasis


def numbered(keys: Iterable[Hashable]) -> Ints:
    """Give equal keys one number, counting from zero."""
    known: dict[Hashable, int] = {}
    return np.array([known.setdefault(key, len(known)) for key in keys], dtype=np.intp)


def bands_of(basis: DesignBasis, index: Ints) -> list[int]:
    """Return the band of storeys, as set by Storeys per group, in which each member lies."""
    return list((basis.members.storey[index] // int(basis.options.storeys_per_group)).tolist())


def merged(steel: Floats, lengths: Floats, families: Ints, allowance: float) -> Ints:
    """Merge the items of each family into types, the cheapest pair first, and give each item the number of its type.

    An item has a row of `steel`, at places that stand for those `lengths`. A type takes the most steel of its items
    at each place. Merging stops before a family's steel would grow by more than the share `allowance`.
    """
    types = np.arange(len(families))
    for family in np.flatnonzero(np.bincount(families) > 1) if allowance else ():
        items = np.flatnonzero(families == family)
        own = numbered(row.tobytes() for row in steel[items].round(12))
        first = np.unique(own, return_index=True)[1]
        summed = np.zeros((len(first), steel.shape[1]))
        np.add.at(summed, own, lengths[items])
        types[items] = items[first[_clusters(steel[items[first]], summed, allowance)[own]]]
    return numbered(types.tolist())


def levelled(needs: Floats, allowance: float) -> Floats:
    """Raise each need to a greater one that is within the share `allowance` of it, so that few levels are left."""
    raised, level = needs.copy(), np.inf
    for place in np.argsort(-needs).tolist():
        level = level if needs[place] * (1 + allowance) >= level else needs[place]
        raised[place] = level
    return raised


def _clusters(steel: Floats, lengths: Floats, allowance: float) -> Ints:
    own, spare = np.arange(len(steel)), allowance * float((steel * lengths).sum())

    def added(item: int) -> Floats:
        most = np.maximum(steel, steel[item])
        cost = ((most - steel) * lengths + (most - steel[item]) * lengths[item]).sum(axis=1)
        return np.where((own == np.arange(len(own))) & (own != item), cost, np.inf)

    costs = np.array([added(item) for item in range(len(steel))])
    while (least := costs.min()) <= spare:
        kept, gone = sorted(divmod(first_smallest(costs), len(steel)))
        spare -= least
        steel[kept], lengths[kept] = np.maximum(steel[kept], steel[gone]), lengths[kept] + lengths[gone]
        own[own == gone] = kept
        costs[gone], costs[:, gone] = np.inf, np.inf
        costs[kept] = costs[:, kept] = added(kept)
    return own
