"""The order in which sizes are tried. It grows what the cures of the failures name, and then trims what it can."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rotula.core.errors import Problem
from rotula.core.text import Text, without_round_off
from rotula.design.quantities import Quantities
from rotula.procedures.section_sizing.groups import SizeGroup

Choice = tuple[int, ...]  # for each group, the index of its size
BUDGET = 20.0  # in designs of the building
_ANALYSIS_ALONE = 0.35  # what a trial costs, in designs, if it fails before its members are designed
_FOR_TRIMMING = 0.45  # the share of the budget that growing leaves, once some sizes are known to pass
_MOST_COMBINATIONS = 20_000
_WORST_COUNTED = 10.0  # a ratio may be infinite


class Obstacle(NamedTuple):
    """A check that some sizes fail, at its worst member, with its cure."""

    check: Text
    member: Text | str
    ratio: float  # NaN if the rule has no numbers
    cure: Problem


@dataclass(frozen=True, kw_only=True)
class Trial:
    """What the analysis and the design of the building gave with some sizes."""

    obstacles: tuple[Obstacle, ...]
    checks: int = 0  # the number that were made
    drift: float = math.nan  # the worst ratio of a storey's drift to its limit
    quantities: Quantities | None = None  # None if it failed before its members were designed

    @property
    def passes(self) -> bool:
        """Whether its members were designed, and nothing fails."""
        return self.quantities is not None and not self.obstacles

    @property
    def shortfall(self) -> tuple[bool, float]:
        """How far it is from passing. Failing in the analysis is further than failing in design."""
        ratios = (2.0 if math.isnan(each.ratio) else min(each.ratio, _WORST_COUNTED) for each in self.obstacles)
        return self.quantities is None, without_round_off(sum(map(math.log, ratios)))


@dataclass(eq=False)
class SizeSearch:
    """A search among the sizes of some groups. `volumes` has the concrete of each size of each group, in m³."""

    groups: Sequence[SizeGroup]
    volumes: Sequence[Sequence[float]]
    attempt: Callable[[Choice], Trial]
    trials: dict[Choice, Trial] = field(default_factory=dict)  # in the order in which they were made

    def run(self) -> None:
        """Try sizes until none that is left may be smaller and pass, or until the budget is spent."""
        self._try([(0,) * len(self.groups)])
        known = self.best
        while self.best == known and self.spent < BUDGET * (1 - _FOR_TRIMMING * bool(known)):
            if not self._try(self._grown()):
                break
        while self.best and self.spent < BUDGET and self._try(self._trimmed(self.best)):
            pass

    @property
    def spent(self) -> float:
        """The cost of the trials so far, in designs."""
        return sum(1 if trial.quantities else _ANALYSIS_ALONE for trial in self.trials.values())

    @property
    def best(self) -> Choice | None:
        """The sizes with the least concrete among those that have passed."""
        return min((choice for choice, trial in self.trials.items() if trial.passes), key=self._volume, default=None)

    @property
    def nearest(self) -> Choice:
        """The sizes that came nearest to passing."""
        return min(self.trials, key=lambda choice: self.trials[choice].shortfall)

    def one_size_down(self, choice: Choice, group: int) -> Trial | None:
        """Return the trial that differs from these sizes by one size less in one group, if it was made."""
        return self.trials.get(_with(choice, group, choice[group] - 1))

    def _volume(self, choice: Choice) -> float:
        return without_round_off(sum(own[index] for own, index in zip(self.volumes, choice, strict=True)))

    def _try(self, choices: Iterable[Choice]) -> bool:
        """Try the first of these that is new and would be an improvement, and tell whether there was one."""
        most = self._volume(best) if (best := self.best) else math.inf
        for choice in choices:
            if choice not in self.trials and self._volume(choice) < most:
                self.trials[choice] = self.attempt(choice)
                return True
        return False

    def _grown(self) -> Iterator[Choice]:
        """Yield larger sizes, starting from the failure that is nearest to passing."""
        failed = [choice for choice, trial in reversed(self.trials.items()) if not trial.passes]
        for choice in sorted(failed, key=lambda choice: self.trials[choice].shortfall):
            cured = tuple(self._cured(choice, group) for group in range(len(choice)))
            stepped = tuple(min(index + 1, len(g.sizes) - 1) for index, g in zip(choice, self.groups, strict=True))
            yield cured
            yield tuple(old if old != new else up for old, new, up in zip(choice, cured, stepped, strict=True))
            yield from (_with(choice, group, up[group]) for up in (cured, stepped) for group in range(len(choice)))

    def _cured(self, choice: Choice, group: int) -> int:
        """Return a group's next size that is longer in each side that a cure names or, failing that, in one of them."""
        own, now = self.groups[group], choice[group]
        sides = {side for each in self.trials[choice].obstacles if (side := own.side_named_by(each.cure.subject))}
        longer = [
            sum(getattr(size, side) > getattr(own.sizes[now], side) for side in sides) if index > now else 0
            for index, size in enumerate(own.sizes)
        ]
        return longer.index(max(longer)) if max(longer) else now

    def _trimmed(self, best: Choice) -> Iterator[Choice]:
        """Yield smaller sizes: one size less in each group, and then those that no failure speaks against."""
        groups = range(len(best))
        yield from sorted((_with(best, g, best[g] - 1) for g in groups if best[g]), key=self._volume)
        counts = [len(group.sizes) for group in self.groups]
        others: Iterable[Choice] = (_with(best, group, index) for group in groups for index in range(best[group]))
        if math.prod(counts) <= _MOST_COMBINATIONS:
            others = itertools.product(*map(range, counts))
        smaller = (choice for choice in others if self._volume(choice) < self._volume(best))
        yield from itertools.filterfalse(self._unpromising, sorted(smaller, key=self._volume, reverse=True))

    def _unpromising(self, choice: Choice) -> bool:
        """Tell whether sizes that were no smaller, in any group, have failed."""
        return any(
            all(g.sizes[new].fits_in(g.sizes[old]) for g, new, old in zip(self.groups, choice, tried, strict=True))
            for tried, trial in self.trials.items()
            if not trial.passes
        )


def _with(choice: Choice, group: int, index: int) -> Choice:
    return (*choice[:group], index, *choice[group + 1 :])
