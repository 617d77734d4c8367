"""What a clause asks: a demand against a capacity, for many members and for several places along each."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from rotula.core.arrays import Floats
from rotula.core.text import Text
from rotula.core.ties import PASSES
from rotula.core.trace.cures import Cure
from rotula.core.trace.expression import Sym, given


@dataclass(frozen=True, eq=False)
class Limit:
    """A demand and a capacity. Each is one value, one a member, or a row a member with a column for each place."""

    demand: Sym
    capacity: Sym
    at: ArrayLike = True  # the members and places at which the limit holds
    finding: Text | None = None  # set on a yes-or-no rule, whose numbers only encode the verdict
    cure: Cure | None = None  # what mends a failure, if that depends on the facts

    @cached_property
    def ratios(self) -> Floats:
        """Demand over capacity, by member and place. It is minus infinity where the limit does not hold."""
        demand, capacity, at = np.broadcast_arrays(*map(by_member, (self.demand.value, self.capacity.value, self.at)))
        ratios = np.divide(demand, capacity, out=np.full(demand.shape, np.inf, order="F"), where=capacity > 0)
        np.copyto(ratios, -np.inf, where=np.logical_not(at))
        return ratios

    @property
    def passes(self) -> bool:
        """Whether every member passes at every place."""
        return bool((self.ratios <= PASSES).all())


def at_most(value: Sym, maximum: Sym, at: ArrayLike = True) -> Limit:
    """Ask that a value does not exceed a maximum, such as a demand and its strength."""
    return Limit(value, maximum, at)


def at_least(value: Sym, minimum: Sym, at: ArrayLike = True) -> Limit:
    """Ask that a value reaches a minimum. The ratio is then the required value over the provided one."""
    return Limit(minimum, value, at)


def yes_or_no(met: bool, finding: Text) -> Limit:
    """Give the verdict of a rule that has no numbers. Its ratio is 0 when it is met, and 2 when it is broken."""
    return Limit(given("", 0 if met else 2), given("", 1), finding=finding)


def worst_ratios(limits: Iterable[Limit], count: int) -> Floats:
    """Return the worst ratio of each of `count` members, or 0 for a member to which no limit applies."""
    worst = np.zeros(count)
    for limit in limits:
        worst = np.maximum(worst, limit.ratios.max(axis=1))
    return worst


def by_member(values: ArrayLike) -> np.ndarray:
    """Shape a single value, or one value a member, as a table with a row a member."""
    array = np.asarray(values)
    return array if array.ndim == 2 else array.reshape(-1, 1)
