"""Joins the members that a secondary beam or a landing cuts back into the beams and columns that were built."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotula.core.arrays import Bools, Floats, Ints
from rotula.model.bays import continuations
from rotula.model.frame import ABSENT, Frame


@dataclass(frozen=True, eq=False)
class MemberRuns:
    """Rows of members that go straight on from one another. Each array has one entry for each member, in m."""

    first: Ints  # the first member of its run, which stands for the run
    last: Ints
    before: Floats  # the length of the run before it
    total: Floats  # the length of the whole run

    @classmethod
    def of(cls, frame: Frame, following: Ints) -> MemberRuns:
        """Join each member to the one that `following` names, unless that is ABSENT."""
        first, before = np.arange(len(frame)), np.zeros(len(frame))
        last, reached = first.copy(), np.setdiff1d(first, following)
        while (reached := reached[following[reached] != ABSENT]).size:
            ahead = following[reached]
            first[ahead], before[ahead] = first[reached], before[reached] + frame.length[reached]
            last[first[ahead]], reached = ahead, ahead
        return cls(first, last[first], before, (before + frame.length)[last[first]])

    @cached_property
    def _laid_out(self) -> tuple[Ints, Floats]:
        order = np.lexsort((self.before, self.first))
        return order, (2 * self.total.max() * self.first + self.before)[order]

    def locate(self, run: Ints, along: Floats) -> tuple[Ints, Floats]:
        """Return the member at each distance along the runs of these members, and the distance along that member."""
        order, starts = self._laid_out
        places = 2 * self.total.max() * self.first[run] + np.clip(along, 0, self.total[run])
        member = order[np.searchsorted(starts, places, side="right") - 1]
        return member, along - self.before[member]


def span_continuations(frame: Frame) -> Ints:
    """Return the member that continues each one within its span, or ABSENT where the span ends.

    A beam spans between columns, walls, supports and releases, or between the beams that carry it. A column spans
    between the joints on it, except where one would leave a stub shorter than its own size.
    """
    following, node = continuations(frame), frame.ends[:, 1]
    held = frame.on_walls | frame.is_supported
    released = np.asarray(frame.released.any(axis=2))
    clear = frame.length - frame.joint_reach.sum(axis=1)
    stub = clear < np.maximum(frame.shape_values("b"), frame.shape_values("h"))
    joined = ~frame.is_beam & ~frame.on_level[node] & ~held[node] & (stub | stub[following])
    held[frame.ends[~frame.is_beam]] = True
    joined |= frame.is_beam & ~held[node]
    following = np.where(joined & ~released[:, 1] & ~released[following, 0], following, ABSENT)
    # Of two beams that cross, the one with more ends on columns carries the other.
    runs = MemberRuns.of(frame, following)
    rank = (held[frame.ends[runs.first, 0]].astype(int) + held[frame.ends[runs.last, 1]]) * frame.is_beam
    firmest = np.zeros(len(frame.xyz), dtype=int)
    np.maximum.at(firmest, frame.ends, rank[:, None])
    return np.where(frame.is_beam & (firmest[node] > rank), ABSENT, following)


def free_to_turn(frame: Frame) -> Bools:
    """Mark the ends that take no moment, (members, ends, planes): released ones, free tips and pinned feet."""
    released = frame.released[..., 2:]
    meeting = np.bincount(frame.ends.ravel(), minlength=len(frame.xyz))
    restrained = frame.on_walls | frame.restraints[:, 3:].any(axis=1)
    restrained[frame.ends[frame.is_panel]] = True
    for panel in frame.panels:
        restrained[panel.bottom] = True
    alone = ((meeting == 1) & ~restrained)[frame.ends] & ~frame.offsets.any(axis=2)
    # A rigid floor holds a joint against turning in plan, and that bends an inclined member.
    alone &= ~((frame.diaphragm[frame.ends] != ABSENT) & (frame.is_inclined & ~frame.is_beam)[:, None])
    return np.asarray(released | alone[..., None])
