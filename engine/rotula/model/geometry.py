"""Finds where points and straight lines meet in space, within the tolerance of the plan. Lengths are in m."""

from __future__ import annotations

from itertools import chain

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from rotula.core.arrays import Floats, Ints
from rotula.model.grid import TOLERANCE

_PARALLEL = 1e-3  # the sine of the angle under which two lines do not cross
_STRETCHED = np.array([1.0, 1.0, 50.0])  # keeps the search round a level line on its own floor


def groups(count: int, links: ArrayLike) -> Ints:
    """Number the groups into which these pairs of indices join `count` items."""
    first, second = np.reshape(np.asarray(links, dtype=np.intp), (-1, 2)).T
    if not first.size:
        return np.arange(count)
    graph = coo_array((np.ones(len(first)), (first, second)), shape=(count, count))
    return np.asarray(connected_components(graph, directed=False)[1], dtype=np.intp)


def pairs_alike(values: Ints) -> tuple[Ints, Ints]:
    """Return every ordered pair of different places in `values` that hold the same number."""
    order = np.argsort(values, kind="stable")
    first, stop = (np.searchsorted(values[order], values, side=side) for side in ("left", "right"))
    own = np.repeat(np.arange(len(values)), stop - first)
    other = order[first[own] + np.arange(len(own)) - np.searchsorted(own, own)]
    return own[own != other], other[own != other]


def merged(points: Floats) -> tuple[Floats, Ints]:
    """Return the distinct points, from the bottom up and then by X and Y, and the number of each given one.

    Of points that are at the same place, the first is kept.
    """
    order = np.lexsort(points.T)
    differs = np.append(True, np.diff(points[order], axis=0).any(axis=1))
    firsts, copy_of = order[differs], np.empty(len(points), dtype=np.intp)
    copy_of[order] = np.cumsum(differs) - 1
    group = groups(
        len(firsts), KDTree(points[firsts], balanced_tree=False).query_pairs(TOLERANCE, output_type="ndarray")
    )
    kept = np.full(group.max() + 1, len(points))
    np.minimum.at(kept, group, firsts)
    rank = np.lexsort(points[kept].round(6).T[[1, 0, 2]])
    return points[kept[rank]], np.argsort(rank)[group[copy_of]]


def snapped(values: ArrayLike) -> Floats:
    """Return the numbers, with those that are at the same place replaced by the first of them."""
    numbers = np.asarray(values, dtype=float)
    order = np.argsort(numbers, kind="stable")
    group = np.empty(len(numbers), dtype=np.intp)
    group[order] = np.cumsum(np.diff(numbers[order], prepend=-np.inf) > TOLERANCE) - 1
    return numbers[np.unique(group, return_index=True)[1]][group]


def points_on(points: Floats, lines: Floats, reach: float = TOLERANCE) -> tuple[Ints, Ints, Floats]:
    """Find the points within `reach` of each of the lines, (lines, 2, 3).

    Return the line, the point and its share of the line's length, sorted by line and along it.
    """
    vector = lines[:, 1] - lines[:, 0]
    level, found = np.abs(vector[:, 2]) <= TOLERANCE, [np.zeros((2, 0), dtype=np.intp)]
    for own, scale in ((np.flatnonzero(level), _STRETCHED), (np.flatnonzero(~level), np.ones(3))):
        if own.size and len(points):
            radius = np.linalg.norm(vector[own] * scale, axis=1) / 2 + reach * scale.max()
            tree, middles = KDTree(points * scale, balanced_tree=False), (lines[own, 0] + lines[own, 1]) * scale / 2
            near = tree.query_ball_point(middles, radius, return_sorted=False)
            found.append(np.array([np.repeat(own, list(map(len, near))), np.fromiter(chain(*near), np.intp)]))
    line, point = np.concatenate(found, axis=1)
    arm = points[point] - lines[line, 0]
    share = np.clip(np.einsum("ij,ij->i", arm, vector[line]) / np.maximum((vector**2).sum(axis=1), 1e-18)[line], 0, 1)
    on = np.flatnonzero(((arm - share[:, None] * vector[line]) ** 2).sum(axis=1) <= (reach * 1.0001) ** 2)
    on = on[np.lexsort((share[on], line[on]))]
    return line[on], point[on], share[on]


def crossings(lines: Floats) -> Floats:
    """Return the points at which level lines cross one another, and at which the other lines pass their levels."""
    flat = np.abs(lines[:, 1, 2] - lines[:, 0, 2]) <= TOLERANCE
    level, others = lines[flat], lines[~flat]
    heights, found = snapped(level[:, 0, 2]), [np.zeros((0, 3))]
    alike: dict[bytes, Floats] = {}  # most floors repeat the one below
    for z in np.unique(heights):
        plan = level[heights == z, :, :2]
        if (key := plan.tobytes()) not in alike:
            alike[key] = _plan_crossings(plan)
        found.append(np.column_stack([alike[key], np.full(len(alike[key]), z)]))
    return np.concatenate([*found, passing(others, np.unique(heights))])


def passing(lines: Floats, heights: Floats) -> Floats:
    """Return the points at which lines pass these heights, away from their ends."""
    low, high = np.sort(lines[:, :, 2]).T
    height, line = np.nonzero((low < heights[:, None] - TOLERANCE) & (high > heights[:, None] + TOLERANCE))
    own, z = lines[line], heights[height]
    vector = own[:, 1] - own[:, 0]
    return np.asarray(own[:, 0] + vector * ((z - own[:, 0, 2]) / vector[:, 2])[:, None])


def cross(first: Floats, second: Floats) -> Floats:
    """Return the cross product of vectors in plan, which is positive if the second lies to the left of the first."""
    return np.asarray(first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0])


def forwards(vectors: Floats) -> Floats:
    """Return +1 or −1 for each vector in plan: the sign that turns it towards +X or, if it is nearer Y, towards +Y."""
    x, y = vectors[..., 0], vectors[..., 1]
    return np.where(np.where(nearer_y(vectors), y, x) < 0, -1.0, 1.0)


def nearer_y(vectors: Floats) -> Ints:
    """Return 1 for each vector in plan that is nearer Y than X, and 0 for the others, those at 45° included."""
    return (np.abs(vectors[..., 1]) > np.abs(vectors[..., 0]) * (1 + 1e-9)).astype(np.intp)


def collinear_groups(segments: Floats) -> tuple[Ints, Floats, Floats]:
    """Group segments in plan, (segments, 2, 2), by the straight line that they lie on.

    Return each segment's line, and each line's origin and unit heading, which are those of its longest segment.
    """
    distinct, copy_of = np.unique(segments, axis=0, return_inverse=True)
    vector = distinct[:, 1] - distinct[:, 0]
    length = np.hypot(*vector.T)
    line, leaders = np.full(len(distinct), -1), list[int]()
    for leader in np.argsort(-length.round(6), kind="stable").tolist():
        if line[leader] < 0:
            off = np.abs(cross(vector[leader], distinct - distinct[leader, 0])).max(axis=1)
            line[(line < 0) & (off <= TOLERANCE * length[leader])] = len(leaders)
            leaders.append(leader)
    headings = vector[leaders] * (forwards(vector[leaders]) / length[leaders])[:, None]
    return line[copy_of.ravel()], distinct[leaders, 0], headings + 0.0


def _plan_crossings(plan: Floats) -> Floats:
    start, vector = plan[:, 0], plan[:, 1] - plan[:, 0]
    low, high = plan.min(axis=1) - TOLERANCE, plan.max(axis=1)
    boxes_meet = (low[:, None, 0] <= high[:, 0]) & (low[:, None, 1] <= high[:, 1])
    i, j = np.nonzero(np.triu(boxes_meet & boxes_meet.T, 1))
    length, area = np.hypot(*vector.T), cross(vector[i], vector[j])
    skew = np.abs(area) > _PARALLEL * length[i] * length[j]
    i, j, area = i[skew], j[skew], area[skew]
    shares = np.array([cross(start[j] - start[i], vector[k]) / area for k in (j, i)])
    inside = (np.minimum(shares, 1 - shares) * length[[i, j]] > TOLERANCE).all(axis=0)
    return np.asarray((start[i] + shares[0, :, None] * vector[i])[inside])
