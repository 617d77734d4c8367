"""Columns and walls that stand on one another: their stacks, their unbraced heights and the whole height of a wall."""

from __future__ import annotations

import numpy as np

from rotula.core.arrays import Bools, Floats, Ints
from rotula.design.demands.chains import Chains
from rotula.design.demands.members import NONE, to_left
from rotula.model.geometry import cross, groups, pairs_alike
from rotula.model.grid import TOLERANCE
from rotula.model.kinds import Kind

_BRACING = 0.5  # the sine of the angle, 30°, within which a beam or wall braces a column along one side


def standing_on(chains: Chains) -> Ints:
    """Return the member of the same kind that each column, wall or inclined member continues in line, or NONE."""
    frame, first, nodes = chains.frame, chains.first, chains.nodes
    upright, below = np.flatnonzero(~chains.is_beam), np.full(len(first), NONE)
    a, b = pairs_alike(nodes[upright].ravel())
    upper, lower = (upright[end[(a % 2 == 0) & (b % 2 == 1)] // 2] for end in (a, b))
    along, kind = frame.axes[0][first], frame.kind[first]
    alike = (kind[upper] == kind[lower]) & ((along[upper] * along[lower]).sum(axis=1) > 0.999)
    alike &= frame.is_plumb[first[upper]] == frame.is_plumb[first[lower]]
    alike &= ~(frame.is_panel[first[upper]] & frame.is_panel[first[lower]])
    below[upper[alike]] = lower[alike]
    tops = {(panel.top[0], panel.top[-1]): panel.member for panel in frame.panels}
    for panel in frame.panels:
        if (under := tops.get((panel.bottom[0], panel.bottom[-1]))) is not None:
            below[chains.owner[panel.member]] = chains.owner[under]
    return below


def continued(chains: Chains, below: Ints) -> Ints:
    """Cut the stacks of walls at each critical section: where the length changes, and at the seismic base."""
    frame, first = chains.frame, chains.first
    length, storey = np.maximum(frame.shape_values("b"), frame.shape_values("h"))[first], frame.storey[first]
    critical = ~np.isclose(length[below], length) | ((storey == frame.basements) & (storey[below] < storey))
    return np.where((frame.kind[first] == Kind.WALL) & critical, NONE, below)


def sides_of(chains: Chains) -> Floats:
    """Return the directions in plan of the sides h and b of each plumb member, (members, 2 sides, 2)."""
    heading = chains.frame.heading[chains.first]
    return np.stack([to_left(heading), heading], axis=1)


def beam_depths(chains: Chains) -> Floats:
    """Return the depth of the deepest beam that meets each column's top within 60° of each of its sides, in m."""
    frame, found = chains.frame, np.zeros((len(chains.bays), 2))
    own, other = pairs_alike(chains.nodes.ravel())
    kept = (own % 2 == 1) & (frame.kind[chains.first[own // 2]] == Kind.COLUMN) & chains.is_beam[other // 2]
    column, beam, end = own[kept] // 2, other[kept] // 2, other[kept] % 2
    cos = np.abs((sides_of(chains)[column] * chains.outward[beam, end, None]).sum(axis=2))
    counts = (cos > _BRACING + 1e-9) & (frame.is_plumb[chains.first[column]] & ~frame.is_spandrel[chains.first[beam]])[
        :, None
    ]
    np.maximum.at(found, column, frame.shape_values("h")[chains.first[beam], None] * counts)
    return found


def loose_ends(chains: Chains, in_void: Bools) -> Bools:
    """Mark the sides along which nothing holds each end of each column or wall, (members, 2 ends, 2 sides).

    In a void, a beam or wall holds the side that it runs along, and two that cross hold both.
    """
    frame, nodes, sides = chains.frame, chains.nodes, sides_of(chains)
    bracing = chains.is_beam[:, None] & (frame.on_level[nodes] | ~chains.free.any(axis=1, keepdims=True))
    at = np.concatenate([nodes[bracing], *(panel.top for panel in frame.panels)])
    ways = np.vstack([chains.outward[bracing], *(frame.heading[[p.member] * len(p.top)] for p in frame.panels)])
    loose = np.repeat((in_void[nodes] & ~chains.is_beam[:, None])[..., None], 2, axis=2)
    for member, end in np.argwhere(loose[..., 0]).tolist():
        own = ways[at == nodes[member, end]]
        if (np.abs(cross(own[:, None], own)) > _BRACING).any():
            loose[member, end] = False
        elif frame.is_plumb[chains.first[member]]:
            loose[member, end] = ~(np.abs(cross(sides[member, :, None], own)) < _BRACING - 1e-9).any(axis=1)
    return loose


def unbraced_lengths(chains: Chains, below: Ints, loose: Bools, depths: Floats) -> Floats:
    """Return the clear length of each member along each side, through the joints that do not hold it, in m."""
    frame, length = chains.frame, chains.total(chains.frame.length)
    upper, found = np.flatnonzero((frame.kind[chains.first] == Kind.COLUMN) & (below != NONE)), []
    for side in (0, 1):
        passing = upper[loose[upper, 0, side]]
        stretch, clear = groups(len(below), np.column_stack([passing, below[passing]])), length - depths[:, side]
        clear[below[passing]] = length[below[passing]]
        found.append(np.maximum(np.bincount(stretch, clear)[stretch], TOLERANCE))
    return np.column_stack(found)


def wall_storeys(chains: Chains, below: Ints) -> Ints:
    """Return the first and last storey of each whole wall, through its openings and any change of its length.

    A wall above the seismic base is measured from there.
    """
    frame, faces, count = chains.frame, chains.frame.walls.faces, len(below)
    storey = np.concatenate([frame.storey[chains.first], [face.storey for face in faces]]).astype(np.intp)
    walls = np.flatnonzero((frame.kind[chains.first] == Kind.WALL) & (below != NONE))
    rising, within = [np.column_stack([below[walls], walls])], np.zeros((2, 0), dtype=np.intp)
    if piers := frame.walls.piers:
        item = np.concatenate([chains.owner[[panel.member for panel in frame.panels]], count + np.arange(len(faces))])
        line = np.array([pier.line for pier in piers] + [face.line for face in faces])
        plans = [*(np.array([pier.start, pier.end]) for pier in piers), *(face.outline[:, :2] for face in faces)]
        along = [plan @ frame.walls.headings[own] for plan, own in zip(plans, line.tolist(), strict=True)]
        low, high = np.array([(each.min(), each.max()) for each in along]).T
        a, b = pairs_alike(line)
        overlap = np.minimum(high[a], high[b]) - np.maximum(low[a], low[b]) > TOLERANCE
        a, b = item[a[overlap]], item[b[overlap]]
        rising.append(np.column_stack([a, b])[storey[b] == storey[a] + 1])
        within = np.array([a, b])[:, (a < count) & (storey[a] == storey[b])]
    pairs, first, last = np.concatenate(rising), storey.copy(), storey.copy()
    for level in range(len(frame.heights)):
        lower, upper = pairs[storey[pairs[:, 0]] == level].T
        np.minimum.at(first, upper, first[lower])
    for level in reversed(range(len(frame.heights))):
        lower, upper = pairs[storey[pairs[:, 0]] == level].T
        np.maximum.at(last, lower, last[upper])
    np.minimum.at(first, within[0], first[within[1]])
    np.maximum.at(last, within[0], last[within[1]])
    return np.column_stack([np.maximum(first, frame.basements * (storey >= frame.basements)), last])[:count]
