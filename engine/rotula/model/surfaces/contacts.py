"""Finds the surfaces that pass through one another, and those that overlap in one plane."""

from __future__ import annotations

import numpy as np
import shapely

from rotula.core.arrays import Floats
from rotula.model.surfaces.patches import SurfacePatches
from rotula.model.surfaces.proximity import SAME, near_pairs


def find_contacts(patches: SurfacePatches) -> tuple[Floats, list[tuple[int, int]]]:
    """Return the segments (n, 2, 3) along which surfaces cross, and the pairs (earlier, later) that overlap.

    A surface that only ends on another needs no segment, since its own side is one.
    """
    first, second = near_pairs(patches.box, patches.box)
    first, second = first[first < second], second[first < second]
    (low, high), (back_low, back_high) = patches.bounds_in(first, second), patches.bounds_in(second, first)
    through = (np.maximum(low, back_low)[:, 2] < -SAME) & (np.minimum(high, back_high)[:, 2] > SAME)
    segments = [s for i, j in zip(first[through], second[through], strict=True) for s in _crossing(patches, i, j)]
    own = shapely.bounds(patches.polygon)[first]
    coplanar = (np.maximum(high, -low)[:, 2] <= SAME) | (np.maximum(back_high, -back_low)[:, 2] <= SAME)
    near = coplanar & (np.minimum(high[:, :2], own[:, 2:]) - np.maximum(low[:, :2], own[:, :2]) > SAME).all(axis=1)
    pairs = zip(first[near].tolist(), second[near].tolist(), strict=True)
    return np.reshape(segments, (-1, 2, 3)), [(i, j) for i, j in pairs if _overlap(patches, i, j)]


def _overlap(patches: SurfacePatches, i: int, j: int) -> bool:
    other = shapely.transform(patches.polygon[j], lambda xy: patches.local(i, patches.in_space(j, xy))[:, :2])
    return bool(patches.polygon[i].intersects(other.buffer(-SAME)))


def _crossing(patches: SurfacePatches, i: int, j: int) -> list[Floats]:
    normals = patches.axes[[i, j], 2]
    direction = np.cross(*normals)
    direction /= np.linalg.norm(direction)
    gap = normals[1] @ (patches.origin[j] - patches.origin[i])
    point = patches.origin[i] + np.linalg.solve(np.vstack([normals, direction]), [0, gap, 0])
    reach = np.linalg.norm(np.ptp(patches.box[i], axis=0)) + 1
    line = point + np.outer([-reach, reach], direction)
    spans = []
    for k in (i, j):
        parts = shapely.get_parts(patches.polygon[k].intersection(shapely.linestrings(patches.local(k, line)[:, :2])))
        along = [(patches.in_space(k, shapely.get_coordinates(part)) - point) @ direction for part in parts]
        spans.append(sorted((ends.min(), ends.max()) for ends in along if len(ends)))
    shared = [(max(a, c), min(b, d)) for a, b in spans[0] for c, d in spans[1]]
    return [point + np.outer(span, direction) for span in shared if span[1] - span[0] > SAME]
