"""The bays of a frame: the straight beams from one column to the next, whatever cuts them on the way."""

from __future__ import annotations

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from rotula.core.arrays import Floats, Ints
from rotula.model.frame import ABSENT, Frame

_IN_LINE = 0.9999  # the cosine between two members that continue each other


@dataclass(frozen=True, eq=False)
class FramedBay:
    """The level beams between two columns of one storey, in the order of their heading. Lengths are in m."""

    members: Ints
    starts: Floats  # of each member, from the first column
    span: float
    clear_span: float
    heads: Ints  # the nodes at the top of its two columns
    feet: Ints  # those on the floor below, or ABSENT where a column does not reach it
    place: str
    name: str

    def locate(self, distances: Floats) -> tuple[Ints, Floats]:
        """Return the member at each distance from the first column, and the distance along that member."""
        index = np.maximum(np.searchsorted(self.starts, distances - 1e-6) - 1, 0)
        return self.members[index], distances - self.starts[index]

    @property
    def middle(self) -> int:
        """The member at mid-span, which stands for the bay."""
        return int(self.locate(np.array([self.span / 2]))[0][0])


_FOUND: WeakKeyDictionary[Frame, dict[int, FramedBay]] = WeakKeyDictionary()


def continuations(frame: Frame) -> Ints:
    """Return the member of the same kind that goes straight on from the end of each member, or ABSENT."""
    along, following = frame.axes[0], np.full(len(frame), ABSENT)
    first, second = meeting_pairs(frame.ends[:, 1], frame.ends[:, 0])
    straight = (frame.kind[first] == frame.kind[second]) & ((along[first] * along[second]).sum(axis=1) > _IN_LINE)
    following[first[straight]] = second[straight]
    return following


def meeting_pairs(first: Ints, second: Ints) -> tuple[Ints, Ints]:
    """Return every pair of indices, one into each list of nodes, at which the two lists have the same node."""
    order = np.argsort(second, kind="stable")
    start, stop = (np.searchsorted(second[order], first, side=side) for side in ("left", "right"))
    own = np.repeat(np.arange(len(first)), stop - start)
    return own, order[start[own] + np.arange(len(own)) - np.searchsorted(own, own)]


def framed_bays(frame: Frame) -> dict[int, FramedBay]:
    """Return every bay of the frame that has a column under each end, by each of its beams."""
    if frame not in _FOUND:
        level = frame.is_beam & ~frame.is_spandrel & (frame.on_level & (frame.level > 0))[frame.ends].all(axis=1)
        level &= ~frame.is_inclined
        following, on_column, found = (
            continuations(frame),
            frame.post_under[frame.ends] != ABSENT,
            dict[int, FramedBay](),
        )
        for first in np.flatnonzero(level & on_column[:, 0]).tolist():
            members = [first]
            while not on_column[members[-1], 1] and (ahead := following[members[-1]]) != ABSENT and level[ahead]:
                members.append(int(ahead))
            if on_column[members[-1], 1]:
                found |= dict.fromkeys(members, _bay(frame, np.array(members)))
        _FOUND[frame] = found
    return _FOUND[frame]


def _bay(frame: Frame, members: Ints) -> FramedBay:
    first, last = members[[0, -1]].tolist()
    heads, lengths = np.array([frame.ends[first, 0], frame.ends[last, 1]]), frame.length[members]
    place, span = frame.place_between(first, last), float(lengths.sum())
    return FramedBay(
        members=members,
        starts=np.cumsum(lengths) - lengths,
        span=span,
        clear_span=span - float(frame.joint_reach[first, 0] + frame.joint_reach[last, 1]),
        heads=heads,
        feet=np.array([_foot(frame, head) for head in heads]),
        place=place,
        name=f"{place}@{frame.building.storeys[frame.storey[first]].name}",
    )


def _foot(frame: Frame, node: int) -> int:
    while (post := frame.post_under[node]) != ABSENT:
        if frame.on_level[node := frame.ends[post, 0]]:
            return int(node)
    return ABSENT
