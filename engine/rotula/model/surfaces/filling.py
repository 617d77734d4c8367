"""Fills one surface with elements, in its own plane, once the nodes that it shares are fixed."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from rotula.core.arrays import Bools, Floats, Ints
from rotula.model.shell_mesh import NO_NODE
from rotula.model.surfaces.proximity import SAME, divisions, first_of_same, quantised
from rotula.model.surfaces.triangulation import corner_sines, pair_triangles, triangulate

# These are shares of the size or of the spacing. They are not round, so that no usual dimension falls on them.
_CLOSEST_LINES, _SLAB_CLEARANCE, _WALL_CLEARANCE = 0.4537, 0.4013, 0.2513
_ONE_PLACE = 0.0003  # m

Lines = tuple[Floats, Floats]


@dataclass(frozen=True, eq=False, kw_only=True)
class FixedOutline:
    """A polygon with the nodes and the edges that its elements must use, in m in its own axes."""

    polygon: shapely.Geometry
    xy: Floats
    edges: Ints  # (edges, 2)
    on_boundary: Bools


def fill_wall(fixed: FixedOutline, lines: Lines) -> tuple[Floats, Ints]:
    """Return the new nodes and the elements of a wall with these mesh lines. New nodes are numbered after the fixed."""
    if grid := _plain_grid(fixed, lines):
        return grid
    spacing = np.minimum.outer(*(np.minimum(np.diff(at)[1:], np.diff(at)[:-1]) for at in lines)).ravel()
    new = _lattice(fixed, lines, np.maximum(_WALL_CLEARANCE * spacing, SAME))
    return new, _irregular(fixed, new, _links_along(lines, fixed, new))


def fill_slab(fixed: FixedOutline, size: float) -> tuple[Floats, Ints]:
    """Return the new nodes and the elements of a slab. New nodes are numbered after the fixed."""
    lines = _slab_lines(fixed, 0, size), _slab_lines(fixed, 1, size)
    if grid := _plain_grid(fixed, lines):
        return grid
    new = _lattice(fixed, lines, max(_SLAB_CLEARANCE * size, SAME))
    return new, _irregular(fixed, new, np.zeros((0, 2), np.int64))


def _slab_lines(fixed: FixedOutline, axis: int, size: float) -> Floats:
    """Place lattice lines on the edges square to an axis, then at the nodes of those along it, then in the gaps."""
    ends = fixed.xy[fixed.edges]
    extent = np.abs(ends[:, 1] - ends[:, 0])
    lines = [fixed.xy[:, axis].min(), fixed.xy[:, axis].max()]
    for aligned in (extent[:, axis] <= SAME, extent[:, 1 - axis] <= SAME):
        places = ends[aligned, :, axis].ravel()
        _, first, votes = np.unique(quantised(places), return_index=True, return_counts=True)
        for place in places[first[np.argsort(-votes, kind="stable")]].tolist():
            if all(abs(place - line) > _CLOSEST_LINES * size for line in lines):
                lines.append(place)
    lines.sort()
    parts = [np.linspace(a, b, int(divisions(b - a, size)) + 1)[1:] for a, b in pairwise(lines)]
    return np.concatenate([lines[:1], *parts])


def _nearest_line(lines: Floats, places: Floats) -> tuple[Ints, Bools]:
    """Return the line nearest to each place, and whether the place lies on it."""
    line = np.searchsorted((lines[1:] + lines[:-1]) / 2 + 1e-7, places)
    return line, np.abs(lines[line] - places) <= SAME


def _plain_grid(fixed: FixedOutline, lines: Lines) -> tuple[Floats, Ints] | None:
    """Return the rectangles between the lines, if the fixed nodes and edges fit them."""
    (i, on_i), (j, on_j) = (_nearest_line(lines[axis], fixed.xy[:, axis]) for axis in range(2))
    node = np.full((len(lines[0]), len(lines[1])), NO_NODE)
    node[i, j] = np.arange(len(i))
    a, b = fixed.edges.T
    fits = (on_i & on_j).all() and (np.abs(i[a] - i[b]) + np.abs(j[a] - j[b]) == 1).all()
    if not fits or np.count_nonzero(node != NO_NODE) < len(i):
        return None
    flips = np.zeros(node.shape, np.int64)
    across = fixed.on_boundary & (i[a] == i[b])
    flips[i[a[across]], np.minimum(j[a], j[b])[across]] = 1
    column, row = np.nonzero(flips.cumsum(axis=0) % 2)
    new_i, new_j = np.nonzero(node == NO_NODE)
    node[new_i, new_j] = len(i) + np.arange(len(new_i))
    new = np.column_stack([lines[0][new_i], lines[1][new_j]])
    quads = np.column_stack([node[column + a, row + b] for a, b in ((0, 0), (1, 0), (1, 1), (0, 1))])
    return (new, quads) if (corner_sines(np.concatenate([fixed.xy, new])[quads]) > 0.5).all() else None


def _lattice(fixed: FixedOutline, lines: Lines, clearance: Floats | float) -> Floats:
    """Return the crossings of the inner lines that are in the polygon and clear of what is fixed."""
    xy = np.stack(np.meshgrid(lines[0][1:-1], lines[1][1:-1], indexing="ij"), axis=-1).reshape(-1, 2)
    keep = shapely.contains_xy(fixed.polygon, *xy.T)
    if keep.any():
        taken = shapely.STRtree(np.concatenate([shapely.linestrings(fixed.xy[fixed.edges]), shapely.points(fixed.xy)]))
        keep[taken.query(shapely.points(xy), "dwithin", clearance)[0]] = False
    return np.asarray(xy[keep])


def _links_along(lines: Lines, fixed: FixedOutline, new: Floats) -> Ints:
    """Return the links between successive nodes of each mesh line, but for those that cross a fixed edge."""
    xy = np.concatenate([fixed.xy, new])
    steps, found = quantised(xy), []
    for axis in range(2):
        line, on = _nearest_line(lines[axis], xy[:, axis])
        order = np.flatnonzero(on)[np.lexsort([steps[on, 1 - axis], line[on]])]
        found.append(np.column_stack([order[:-1], order[1:]])[np.diff(line[order]) == 0])
    links = np.concatenate(found)
    edges = shapely.STRtree(shapely.linestrings(steps[fixed.edges]))
    links = np.delete(links, edges.query(shapely.linestrings(steps[links]), "crosses")[0], axis=0)
    # A link that skims past a node would leave a sliver beside it.
    passed = shapely.STRtree(shapely.points(xy)).query(shapely.linestrings(xy[links]), "dwithin", SAME)[0]
    return np.asarray(links[np.bincount(passed, minlength=len(links)) == 2])


def _irregular(fixed: FixedOutline, new: Floats, links: Ints) -> Ints:
    xy = np.concatenate([fixed.xy, new])
    # Nodes just above and just below the plane are apart in space, and yet at one place in it.
    kept, place = np.unique(first_of_same(xy, _ONE_PLACE), return_inverse=True)
    xy, boundary = xy[kept], place[fixed.edges[fixed.on_boundary]]
    steps, edges = quantised(xy), np.concatenate([place[links], place[fixed.edges[~fixed.on_boundary]], boundary])
    triangles, region = triangulate(steps, edges, boundary)
    # The boundary may stray 10 mm from the polygon, so each region is judged by its area and not triangle by triangle.
    corners = xy[triangles]
    sides = corners[:, 1:] - corners[:, :1]
    area = sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0]
    votes = np.where(shapely.contains_xy(fixed.polygon, *corners.mean(axis=1).T), area, -area)
    elements = pair_triangles(steps, triangles[np.bincount(region, votes)[region] > 0], edges)
    return np.where(elements == NO_NODE, NO_NODE, kept[elements])
