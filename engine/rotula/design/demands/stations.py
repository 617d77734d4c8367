"""Places the stations of each member, and finds them on the members of the frame."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rotula.core.arrays import Floats, Ints
from rotula.core.ties import first_largest
from rotula.design.demands.members import DesignMembers
from rotula.mechanics.linear.forces import M_B, M_H, V_H
from rotula.model.frame import Frame

STATIONS, MOST_STATIONS = 13, 25
_BAYS_FOR_STATIONS = 4  # a span of more bays than this gives every member the greater number
_BESIDE = 1e-6  # the distance from a node to the station on each side of it, in m


@dataclass(frozen=True, eq=False)
class DesignStations:
    """The stations of the members, in m."""

    where: Floats  # (members, stations): from the first face
    bay: Ints  # the member of the frame that holds each
    on_frame: Floats  # (members of the frame, stations): from its first node
    flipped: np.ndarray  # whether that member runs against its span

    def picked(self, forces: Floats, signed: bool = True) -> Floats:
        """Gather the forces of the frame at `on_frame` into those of the members, each along its own span."""
        found = forces[self.bay, np.arange(self.bay.shape[1])]
        if signed and self.flipped.any():
            found[self.flipped] *= np.where(np.isin(np.arange(6), (V_H, M_B)), -1, 1)
        return np.asarray(found)


def design_stations(members: DesignMembers, frame: Frame, moments: Floats) -> DesignStations:
    """Place the stations. `moments` are the gravity forces at both ends of the frame's members, (members, 2, 6).

    Forces jump at a node, so it has a station on each side. A span with too many keeps those that shape its diagram.
    """
    layout = members.layout
    assert layout
    count = STATIONS if max(map(len, layout.bays)) <= _BAYS_FOR_STATIONS else MOST_STATIONS
    where = members.clear[:, None] * np.linspace(0, 1, count)
    bay = np.repeat([[chain[0]] for chain in layout.bays], count, axis=1)
    on_frame = np.zeros((len(frame), count))
    on_frame[bay[:, 0]] = where + members.faces[:, :1]
    for member, chain in ((member, list(chain)) for member, chain in enumerate(layout.bays) if len(chain) > 1):
        lengths, against = frame.length[chain], layout.flipped[chain].astype(np.intp)
        starts = np.cumsum(lengths) - lengths - members.faces[member, 0]
        edges = np.clip(np.append(starts, np.inf), 0, members.clear[member])
        at_edges = np.append(moments[chain, against, M_H], moments[chain[-1], 1 - against[-1], M_H])
        where[member] = _by_stretch(edges[_shaping(edges, at_edges, count // 2)], count)
        inwards = np.clip(where[member], _BESIDE, members.clear[member] - _BESIDE)
        bay[member] = np.array(chain)[np.searchsorted(starts, inwards, side="right") - 1]
        on_frame[chain] = np.clip(where[member] - starts[:, None], 0, lengths[:, None])
    on_frame[layout.flipped] = frame.length[layout.flipped, None] - on_frame[layout.flipped]
    return DesignStations(where, bay, on_frame, layout.flipped[bay])


def _shaping(edges: Floats, moments: Floats, stretches: int) -> list[int]:
    """Choose the edges of at most that many stretches, each time the one that a straight line misses most."""
    if len(edges) <= stretches + 1:
        return list(range(len(edges)))
    kept = sorted({0, int(first_largest(moments)), len(edges) - 1})
    while len(kept) <= stretches:
        miss = np.abs(moments - np.interp(edges, edges[kept], moments[kept]))
        miss[kept] = -1
        kept = sorted([*kept, int(first_largest(miss))])
    return kept


def _by_stretch(edges: Floats, count: int) -> Floats:
    lengths = np.diff(edges)
    each = 2 * (lengths > 4 * _BESIDE)
    while each.sum() < count:
        each[first_largest(lengths / np.maximum(each - 1, 1) * (each > 0))] += 1
    where = np.concatenate(
        [np.linspace(a + _BESIDE, b - _BESIDE, n) for a, b, n in zip(edges, edges[1:], each, strict=False)]
    )
    where[[0, -1]] = edges[[0, -1]]
    return where
