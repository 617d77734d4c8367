"""Places the level and the plumb mesh lines of the walls, and passes them on between walls that touch."""

from __future__ import annotations

from bisect import bisect
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from math import inf, isfinite

import numpy as np
import shapely

from rotula.core.arrays import Floats
from rotula.model.surfaces.patches import SurfacePatches
from rotula.model.surfaces.proximity import SAME, divisions
from rotula.model.surfaces.skeleton import MeshSkeleton

_NARROWEST_HALVED = 0.0999  # m
# A lintel or a pier in double curvature is far too stiff with fewer elements than this along it.
_ALONG_AN_OPENING = 4
_FINEST_SIZE = 0.15  # m; a small opening is not divided more finely than this
_BEYOND_CORNER = 0.0213  # m


@dataclass
class _Ruler:
    """The places of the mesh lines along one axis of one wall."""

    wall: int
    axis: int
    size: float
    marks: list[float] = field(default_factory=list)
    # Edges are kept as (edge, place of its first node, place of its second).
    parallel: list[tuple[int, float, float]] = field(default_factory=list)
    sloped: list[tuple[int, float, float]] = field(default_factory=list)
    # The free edges square to this axis are kept as (place, least and greatest place on the other axis).
    free: list[tuple[float, float, float]] = field(default_factory=list)


class WallLines:
    """The mesh lines of every wall, and the nodes that they put on the edges of the skeleton."""

    def __init__(self, skeleton: MeshSkeleton, patches: SurfacePatches, edge_size: Floats, levels: Floats) -> None:
        self._length = np.linalg.norm(np.diff(skeleton.xyz[skeleton.edges], axis=1)[:, 0], axis=1).tolist()
        self._stations: dict[int, list[float]] = {}
        self._sharing: dict[int, list[tuple[_Ruler, float, float]]] = defaultdict(list)
        self._rulers = {
            wall: (_Ruler(wall, 0, patches.size[wall]), _Ruler(wall, 1, patches.size[wall]))
            for wall in np.flatnonzero(patches.is_wall).tolist()
        }
        self._sort_edges(skeleton, patches, edge_size)
        self._mark_nodes_and_levels(skeleton, patches, levels)
        rulers = [ruler for pair in self._rulers.values() for ruler in pair]
        for ruler in rulers:
            for place in list(ruler.marks):
                self._spread(ruler, place)
        stretches = [(ruler, -inf, inf, ruler.size) for ruler in rulers] + self._sides_of_openings(patches)
        for ruler, start, stop, size in sorted(stretches, key=lambda stretch: np.rint(stretch[3] * 2**16)):
            for low, high in list(pairwise(ruler.marks)):
                if high - low > size and start < (low + high) / 2 < stop:
                    self._divide(ruler, low, high, int(divisions(high - low, size)))
        for ruler in rulers:
            if isfinite(patches.size[ruler.wall]):
                self._halve_narrow_parts(ruler, patches.polygon[ruler.wall])
        self._mark_sloped_edges(rulers)

    def lines(self, wall: int) -> tuple[Floats, Floats]:
        """Return the places of a wall's mesh lines along each of its two axes, in m."""
        along, up = self._rulers[wall]
        return np.array(along.marks), np.array(up.marks)

    def shares(self) -> dict[int, list[float]]:
        """Return, for each edge on a wall, the places of the nodes within it, as shares of its length."""
        return {edge: [at / places[-1] for at in places[1:-1]] for edge, places in self._stations.items()}

    def _sort_edges(self, skeleton: MeshSkeleton, patches: SurfacePatches, edge_size: Floats) -> None:
        on_wall = patches.is_wall[skeleton.surface_edges[:, 0]]
        walls, edges = skeleton.surface_edges[on_wall].T
        ends = patches.local(walls[:, None], skeleton.xyz[skeleton.edges[edges]])[:, :, :2].transpose(0, 2, 1)
        rows = list(
            zip(walls.tolist(), edges.tolist(), ends.tolist(), skeleton.on_boundary[on_wall].tolist(), strict=True)
        )
        for wall, edge, spans, _ in rows:
            self._stations[edge] = [0.0, self._length[edge]]
            extent = [abs(stop - start) for start, stop in spans]
            if min(extent) > 2 * SAME:
                for ruler, (start, stop) in zip(self._rulers[wall], spans, strict=True):
                    ruler.sloped.append((edge, start, stop))
            else:
                ruler = self._rulers[wall][extent[1] > extent[0] + 1e-7]
                start, stop = spans[ruler.axis]
                ruler.parallel.append((edge, start, stop))
                ruler.size = min(ruler.size, edge_size[edge])
                self._sharing[edge].append((ruler, start, stop))
        in_line = patches.axes[:, 2].tolist()
        for wall, edge, spans, on_boundary in rows:
            sharing = {ruler.wall: ruler.axis for ruler, _, _ in self._sharing[edge]}
            if on_boundary and wall in sharing:
                axis, (x, y, _) = sharing.pop(wall), in_line[wall]
                if not any(abs(x * in_line[other][0] + y * in_line[other][1]) > 0.9 for other in sharing):
                    self._rulers[wall][1 - axis].free.append((spans[1 - axis][0], min(spans[axis]), max(spans[axis])))

    def _mark_nodes_and_levels(self, skeleton: MeshSkeleton, patches: SurfacePatches, levels: Floats) -> None:
        walls, nodes = skeleton.surface_nodes[patches.is_wall[skeleton.surface_nodes[:, 0]]].T
        for wall, places in zip(walls.tolist(), patches.local(walls, skeleton.xyz[nodes]).tolist(), strict=True):
            for ruler in self._rulers[wall]:
                _insert(ruler.marks, places[ruler.axis])
        bottom, top = patches.box[:, :1, 2], patches.box[:, 1:, 2]
        for wall, level in np.argwhere(patches.is_wall[:, None] & (bottom + SAME < levels) & (levels < top - SAME)):
            _insert(self._rulers[wall][1].marks, (levels[level] - patches.origin[wall, 2]) / patches.axes[wall, 1, 2])

    def _sides_of_openings(self, patches: SurfacePatches) -> list[tuple[_Ruler, float, float, float]]:
        """Return each free side that ends in a re-entrant corner, with its two ends and the size that it needs.

        The corner is looked for among all the walls, since an opening is often a gap between panels.
        """
        sides, probes = [], [np.zeros((0, 3))]
        for wall, pair in self._rulers.items():
            for across, along in (pair, pair[::-1]) if isfinite(patches.size[wall]) else ():
                for place, start, stop in _joined(across.free):
                    sides.append((along, start, stop, max((stop - start) / _ALONG_AN_OPENING, _FINEST_SIZE)))
                    beyond = (start - _BEYOND_CORNER, stop + _BEYOND_CORNER)
                    xy = np.array([(end, place + side * _BEYOND_CORNER) for end in beyond for side in (-1, 1)])
                    probes.append(patches.in_space(wall, xy[:, [along.axis, across.axis]]))
        surface, probe = patches.holding(np.concatenate(probes))
        on_wall = np.bincount(probe[patches.is_wall[surface]], minlength=4 * len(sides)).reshape(-1, 2, 2) > 0
        return [sides[k] for k in np.flatnonzero(np.any(np.all(on_wall, axis=2), axis=1))]

    def _spread(self, ruler: _Ruler, place: float) -> None:
        """Carry a mesh line across its wall, and on through every wall that it reaches."""
        waiting = [(ruler, place)]
        while waiting:
            ruler, place = waiting.pop()
            for edge, start, stop in ruler.parallel:
                if start < place < stop or stop < place < start:
                    share = (place - start) / (stop - start)
                    if _insert(self._stations[edge], share * self._length[edge]):
                        for other, first, last in self._sharing[edge]:
                            there = first + share * (last - first)
                            if _insert(other.marks, there):
                                waiting.append((other, there))

    def _divide(self, ruler: _Ruler, low: float, high: float, parts: int) -> None:
        for part in range(1, parts):
            place = low + (high - low) * part / parts
            if _insert(ruler.marks, place):
                self._spread(ruler, place)

    def _halve_narrow_parts(self, ruler: _Ruler, polygon: shapely.Geometry) -> None:
        """Put a second element across each lintel or pier that has only one between two free edges."""
        for (low, *first), (high, *second) in combinations(
            sorted(ruler.free, key=lambda e: np.round(e, 6).tolist()), 2
        ):
            start, stop = max(first[0], second[0]), min(first[1], second[1])
            if high - low > _NARROWEST_HALVED and stop - start > SAME:
                undivided = bisect(ruler.marks, low + SAME) == bisect(ruler.marks, high - SAME)
                middle = ((low + high) / 2, (start + stop) / 2)
                if undivided and shapely.contains_xy(polygon, middle[ruler.axis], middle[1 - ruler.axis]):
                    self._divide(ruler, low, high, 2)

    def _mark_sloped_edges(self, rulers: list[_Ruler]) -> None:
        """End the lines on sloped edges. They go no further, since two slopes would pass them to and fro for ever."""
        # Level lines come first and all are kept, because piers are cut along them.
        for ruler in sorted(rulers, key=lambda ruler: -ruler.axis):
            for edge, start, stop in ruler.sloped:
                for before, place, after in zip(ruler.marks, ruler.marks[1:], ruler.marks[2:], strict=False):
                    if min(start, stop) + SAME < place < max(start, stop) - SAME:
                        apart = SAME if ruler.axis else max(SAME, 0.2513 * min(place - before, after - place))
                        _insert(self._stations[edge], (place - start) / (stop - start) * self._length[edge], apart)


def _joined(edges: list[tuple[float, float, float]]) -> list[tuple[float, float, float]]:
    """Join the free edges that follow on from one another in a straight line."""
    sides: list[tuple[float, float, float]] = []
    for place, start, stop in sorted(edges, key=lambda edge: [round(at * 2**16) for at in edge[1:] + edge[:1]]):
        before = [
            k for k, side in enumerate(sides) if abs(side[0] - place) <= 2 * SAME and abs(side[2] - start) <= SAME
        ]
        sides.append((place, sides.pop(before[0])[1] if before else start, stop))
    return sides


def _insert(places: list[float], place: float, apart: float = SAME) -> bool:
    """Add a place to a sorted list unless one is too near it, and return whether it was added."""
    at = bisect(places, place)
    if (place - places[at - 1] if at else inf) <= apart or (at < len(places) and places[at] - place <= apart):
        return False
    places.insert(at, place)
    return True
