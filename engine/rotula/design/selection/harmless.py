"""Keeps the grouping into types from turning a pass into a failure.

The steel that a type adds raises capacity shears, joint shears and the demands of the strong-column rule.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from rotula.core.arrays import Bools
from rotula.core.text import Text
from rotula.design.demands.members import DesignMembers
from rotula.design.review import Review

_WHATEVER_THE_BARS = ("geometry", "materials")
_RETRIES = 2


def grouped_without_harm(members: DesignMembers, designed: Callable[[Bools], Review]) -> Review:
    """Return a design in types in which no check fails that would pass with each member's lightest bars.

    `designed` chooses and checks the bars, leaving the members that it is given out of the types.
    """
    apart = np.zeros(len(members), dtype=bool)
    review = designed(apart)
    if not _failures(review):
        return review
    lightest = designed(~apart)
    excused, place = _failures(lightest), {label: member for member, label in enumerate(members.labels)}
    for retries in range(_RETRIES, -1, -1):
        harmed = [place[str(label)] for _, label in _failures(review) - excused]
        if not harmed:
            return review
        apart[harmed] = True
        apart = _with_neighbours(members, apart)
        if retries:
            review = designed(apart)
    return lightest


def _failures(review: Review) -> set[tuple[Text, Text | str]]:
    checks = (check for own in review.checks.values() for check in own if check.topic not in _WHATEVER_THE_BARS)
    return {(check.title, check.members[place]) for check in checks for place in np.flatnonzero(~check.passes).tolist()}


def _with_neighbours(members: DesignMembers, marked: Bools) -> Bools:
    """Also mark the members that meet a marked one in a joint, and the columns at the ends of a marked wall."""
    if members.layout is None:
        return marked
    joints, spread = members.layout.joints, np.append(marked, False)
    meeting = np.column_stack([joints.below, joints.above, joints.beams])
    spread[meeting[spread[meeting].any(axis=1)]] = True
    for web in members.wall_plan.webs:
        spread[list(web.columns)] |= marked[list(web.piers)].any()
    return spread[:-1]
