"""The verticals on which drift is measured: each stretch of column, and of wall, between two points that hold it."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from rotula.core.arrays import Bools, Floats, Ints
from rotula.model.frame import ABSENT, Frame
from rotula.model.geometry import merged
from rotula.model.grid import TOLERANCE

_SHORTEST = 1.5  # m; over less than this, or than half the storey, a sway is only the turn of a joint


@dataclass(frozen=True, eq=False)
class Verticals:
    """Pairs of nodes, one over the other. A column that passes a floor with nothing to hold it is one vertical."""

    ends: Ints  # (verticals, 2): its lower node and its upper one
    height: Floats  # in m
    passes: Bools  # (verticals, storeys): the storeys that it lies in
    is_whole: Bools  # it runs from floor to floor, and not from or to a landing or a mezzanine


def verticals(frame: Frame) -> Verticals:
    """Return the verticals of a frame's columns and walls. A leaning column counts as one, and a brace does not."""
    found = dict.fromkeys(_of_walls(frame), True)
    stops = frame.is_supported | frame.on_walls | (frame.diaphragm != ABSENT)
    stops[frame.ends[frame.is_beam | frame.is_brace]] = True
    if frame.shells:
        stops[frame.shells.corners] = True
    for stack in _stacks(frame):
        held = [node for node in stack[1:-1] if stops[node]]
        found |= dict.fromkeys(pairwise([stack[0], *held, stack[-1]]), False)
        found |= dict.fromkeys(pairwise([stack[0], *(n for n in held if frame.on_level[n]), stack[-1]]), True)
    ends, levels = np.reshape(np.array(list(found), dtype=np.intp), (-1, 2)), frame.building.levels
    foot, top = frame.xyz[ends, 2].T
    within = np.minimum(top[:, None], levels[1:]) - np.maximum(foot[:, None], levels[:-1])
    passes = within >= np.minimum(_SHORTEST, frame.heights / 2) - TOLERANCE
    kept = passes.any(axis=1)
    return Verticals(ends[kept], (top - foot)[kept], passes[kept], np.array(list(found.values()), dtype=bool)[kept])


def _stacks(frame: Frame) -> list[list[int]]:
    """Return the joints of each run of columns that stand one on another, from its foot up."""
    stacks, reaching = list[list[int]](), dict[int, list[int]]()
    ends = frame.ends[~frame.is_beam & ~frame.is_panel & ~frame.is_brace]
    for foot, top in ends[np.argsort(frame.xyz[ends[:, 0], 2], kind="stable")].tolist():
        if (stack := reaching.pop(foot, None)) is None:
            stacks.append(stack := [foot])
        stack.append(top)
        reaching[top] = stack
    return stacks


def _of_walls(frame: Frame) -> list[tuple[int, int]]:
    """Pair each node of a wall's edge at a floor with the one over it at the next."""
    edges = [nodes for panel in frame.panels for nodes in (panel.bottom, panel.top)]
    if frame.shells:
        corners = np.unique(frame.shells.corners[frame.shells.in_wall])
        edges.append(corners[(frame.on_level | frame.is_supported)[corners]])
    nodes = np.unique(np.concatenate([np.zeros(0, dtype=np.intp), *edges]))
    if not (nodes := nodes[frame.in_use[nodes]]).size:
        return []
    place = merged(frame.xyz[nodes] * (1, 1, 0))[1]
    order = np.lexsort((frame.xyz[nodes, 2], place))
    nodes, place = nodes[order], place[order]
    paired = (np.diff(place) == 0) & (np.diff(frame.level[nodes]) <= 1)
    return list(zip(nodes[:-1][paired].tolist(), nodes[1:][paired].tolist(), strict=True))
