"""Verdicts. A rule is checked, or it is omitted with a reason: there is no third state that could read as a pass."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress

import numpy as np

from rotula.core.arrays import Bools, Floats
from rotula.core.text import Text, some_of
from rotula.core.ties import first_worst
from rotula.core.trace.cures import REVISE, Cure
from rotula.core.trace.expression import Clause, Sym

BUILDING = Text("Building", "Edificio")
_ROUND_OFF = 1e-12


@dataclass(frozen=True, eq=False, kw_only=True)
class Check:
    """A demand against a capacity, for one or many members. For a minimum, it is required against provided."""

    topic: str
    title: Text
    clause: Clause
    demand: Sym
    capacity: Sym
    members: tuple[Text | str, ...] = (BUILDING,)
    finding: Text | None = None  # set on a yes-or-no rule, whose numbers only encode the verdict
    cure: Cure = REVISE
    places: tuple[int, ...] = ()  # for each member, the worst of the places at which the limit was evaluated

    def __post_init__(self) -> None:
        if self.demand.dimension != self.capacity.dimension:
            raise TypeError(f"{self.topic}: demand and capacity have different dimensions")
        if np.isnan(self.demands).any() or np.isnan(self.capacities).any():
            raise ValueError(f"{self.topic}: a demand or a capacity is not a number")

    @property
    def demands(self) -> Floats:
        """The demand on each member, in SI."""
        return np.broadcast_to(self.demand.value, len(self.members))

    @property
    def capacities(self) -> Floats:
        """The capacity of each member, in SI."""
        return np.broadcast_to(self.capacity.value, len(self.members))

    @cached_property
    def ratios(self) -> Floats:
        """Each member's demand over its capacity. It is infinite where there is no capacity, so that 0/0 fails."""
        ratios = np.full(len(self.members), np.inf)
        np.divide(self.demands, self.capacities, out=ratios, where=self.capacities > 0)
        return np.where(np.abs(ratios - 1) < _ROUND_OFF, 1.0, ratios)

    @property
    def passes(self) -> Bools:
        """Whether each member passes, with a ratio of at most 1."""
        return self.ratios <= 1

    @property
    def all_pass(self) -> bool:
        """Whether every member passes."""
        return bool(self.passes.all())

    @property
    def governing(self) -> int:
        """The index of the member with the largest ratio. Of members that differ only by round-off, it is the first."""
        return first_worst(self.ratios)

    def sides_at(self, index: int) -> tuple[Sym, Sym]:
        """Return the demand and the capacity of one member, ready to print."""
        shape = (len(self.members),)
        return self.demand.at(index, shape), self.capacity.at(index, shape)


@dataclass(frozen=True, kw_only=True)
class Omission:
    """A rule that was not checked or, if `applies` is false, that does not apply."""

    topic: str
    title: Text
    reason: Text
    clause: Clause | None = None
    applies: bool = True
    member: Text | str = BUILDING  # as it is shown: a long list is cut short
    names: tuple[Text | str, ...] = ()  # all the members that it concerns, if it concerns only some


Verdict = Check | Omission


def for_members(check: Check, kept: Bools) -> Iterator[Check]:
    """Yield the same check for the `kept` members only, or nothing if none is kept."""
    if kept.any():
        rows, shape = (np.flatnonzero(kept),), (len(check.members),)
        demand, capacity = (side.at(rows, shape) for side in (check.demand, check.capacity))
        members, places = tuple(compress(check.members, kept)), tuple(compress(check.places, kept))
        yield replace(check, demand=demand, capacity=capacity, members=members, places=places)


def withhold_passes(check: Check, doubt: Text | None) -> Iterator[Verdict]:
    """Yield a check's failures, and report its passes as not checked if there is a `doubt` about the model."""
    if doubt is None:
        yield check
        return
    yield from for_members(check, ~check.passes)
    if passing := [name for name, passes in zip(check.members, check.passes, strict=True) if passes]:
        yield Omission(
            topic=check.topic,
            title=check.title,
            reason=doubt,
            clause=check.clause,
            member=some_of(passing),
            names=tuple(passing),
        )
