"""Lists the beams at each joint, and finds the lines along which each stack of columns is checked for sway."""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache

import numpy as np

from rotula.core.arrays import Bools, Floats, Ints
from rotula.design.demands.chains import Chains
from rotula.design.demands.members import NONE, Joints, to_left
from rotula.model.geometry import cross, forwards, groups, nearer_y
from rotula.model.kinds import Kind

_ONE_LINE = np.radians(14.5)  # beams that are nearer than this in direction sway together, as those of one span do


def joints_of(chains: Chains, below: Ints, counted: Bools, walls: Bools) -> tuple[Joints, Floats]:
    """Return the joints, with the beams that are `counted`, and the sway lines of each member, (members, lines, 2).

    The `walls` get joints as columns do, though not with their spandrels.
    A column has two lines at least. The first is the one nearest X, and the second the one most nearly square to it.
    """
    frame, nodes = chains.frame, chains.nodes
    is_column = (frame.kind == Kind.COLUMN)[chains.first] | walls
    columns = np.flatnonzero((is_column & frame.is_plumb[chains.first]) | walls)
    over, joint_at = np.full((2, len(frame.xyz)), NONE)
    over[nodes[columns, 0]], joint_at[nodes[columns, 1]] = columns, np.arange(len(columns))
    for panel in (panel for panel in frame.panels if walls[chains.owner[panel.member]]):
        joint_at[panel.top] = joint_at[nodes[chains.owner[panel.member], 1]]
    on_wall = np.append(walls[columns], False)[joint_at[nodes]]
    counts = counted[:, None] & ~(on_wall & frame.is_spandrel[chains.first, None])
    beam, end = np.nonzero(counts & (joint_at[nodes] != NONE))
    order = np.argsort(joint_at[nodes[beam, end]], kind="stable")
    beam, end = beam[order], end[order]
    joint, outward = joint_at[nodes[beam, end]], chains.outward[beam, end]
    slot = np.arange(len(joint)) - np.searchsorted(joint, joint)
    stack = groups(len(below), np.column_stack([np.arange(len(below)), below])[below != NONE])
    lines, line = _sway_lines(stack, columns, joint, outward, frame.heading[chains.first])
    places = chains.at_ends(frame.offsets)[..., :2] + frame.xy[nodes]

    def listed(values: np.ndarray, blank: float) -> np.ndarray:
        table = np.full((len(columns), slot.max(initial=0) + 1, *values.shape[1:]), blank, dtype=values.dtype)
        table[joint, slot] = values
        return table

    joints = Joints(
        below=columns,
        above=over[nodes[columns, 1]],
        is_plain=~np.isin(nodes[columns, 1], frame.ends[frame.is_inclined & ~frame.is_beam]),
        beams=listed(beam, NONE),
        ends=listed(end, 0),
        outward=listed(outward, 0),
        line=listed(line, NONE),
        eccentricity=listed(np.abs(cross(outward, places[beam, end] - places[columns[joint], 1])), 0),
    )
    return joints, lines


def _sway_lines(stack: Ints, columns: Ints, joint: Ints, outward: Floats, heading: Floats) -> tuple[Floats, Ints]:
    """Return the lines of each member, and the line of each beam at a joint."""
    angles, of_stack = (np.arctan2(outward[:, 1], outward[:, 0]) % np.pi).round(12), defaultdict(list)
    for place, number in enumerate(stack[columns[joint]].tolist()):
        of_stack[number].append(place)
    line, found = np.zeros(len(joint), dtype=np.intp), {}
    for number, column in dict(zip(stack[columns].tolist(), columns.tolist(), strict=True)).items():
        own = of_stack[number]
        distinct, which = np.unique(
            angles[own] if own else np.arctan2(*heading[column, ::-1]) % np.pi, return_inverse=True
        )
        found[number], of_angle = _bundled(tuple(distinct.tolist()))
        line[own] = of_angle[which] if own else ()
    lines = np.zeros((len(stack), max(map(len, found.values()), default=2), 2))
    for column in columns.tolist():
        lines[column, : len(found[stack[column]])] = found[stack[column]]
    return lines, line


@lru_cache(maxsize=1024)
def _bundled(angles: tuple[float, ...]) -> tuple[Floats, Ints]:
    """Merge sorted directions, in rad, into lines. Return the lines in their order, and that of each direction."""
    starts = np.diff(angles, prepend=angles[-1] - np.pi) > _ONE_LINE
    bundle = np.cumsum(starts) % max(starts.sum(), 1)
    mean = np.angle([np.exp(2j * np.array(angles)[bundle == own]).sum() for own in range(bundle.max() + 1)]) / 2
    lines = np.column_stack([np.cos(mean), np.sin(mean)])
    lines[np.abs(lines) < 1e-9] = 0
    lines = np.vstack([lines, to_left(lines)]) if len(lines) == 1 else lines
    lines *= forwards(lines)[:, None]
    first = int(np.lexsort((-np.abs(lines[:, 0]).round(9), nearer_y(lines)))[0])
    order = np.argsort(-np.abs(cross(lines[first], lines)).round(9), kind="stable")
    order = np.append(first, order[order != first])
    return lines[order], np.argsort(order)[bundle]
