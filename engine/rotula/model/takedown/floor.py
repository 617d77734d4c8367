"""Takes the slabs of one floor down to its beams, walls and columns. docs/slab-loads.md gives the method."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from rotula.core.arrays import Floats, Ints
from rotula.model.takedown.joists import LEDGE, PARALLEL, JoistLines
from rotula.model.takedown.nearest import NearestSupports, nearest_areas
from rotula.model.takedown.panels import OVERLAY_GRID, FloorPanels, SlabPanel, as_complex, as_xy
from rotula.model.takedown.runs import GAP, ROUND_OFF, Pair, RunLoads

_SPECK = 1e-7  # m²


@dataclass(frozen=True)
class SlabPlan:
    """A slab in plan, in m."""

    polygon: Any  # a valid shapely Polygon or MultiPolygon, which may have holes
    span: float | None = None  # the direction of the joists, in rad from X, or None for both ways
    strict: bool = True  # refuse a panel that has no post, and only supports parallel to its joists


@dataclass(frozen=True, eq=False)
class SlabTakedown:
    """What a unit pressure on one slab puts on the supports, with one row for each stretch, and on the posts."""

    support: Ints
    span: Floats  # (stretches, 2): start and end, in m from the support's first end
    width: Floats  # (stretches, 2): the tributary width there, in m; negative where a cantilever lifts the support
    torque: Floats  # (stretches, 2): moment for each unit of length, in m², right-handed about the support's direction
    side: Ints  # +1 if the slab lies to the left of the support, and -1 if to the right
    on_posts: Floats  # m²
    cantilevers: list[Pair]  # a point in each panel that overhangs
    doubtful: list[Pair]  # a point in each panel whose load path had to be assumed


class UnsupportedSlabError(ValueError):
    """A part of a slab, at the plan point `place`, has nothing to span to. `slab` is its index."""

    def __init__(self, slab: int, place: complex) -> None:
        super().__init__(f"Slab {slab} has no support at ({place.real:.3f}, {place.imag:.3f}).")
        self.slab, self.place = slab, (place.real, place.imag)


def take_down(slabs: Sequence[SlabPlan], supports: Floats, posts: Floats) -> list[SlabTakedown]:
    """Divide each slab of a floor among its supports (S, 2, 2: beams and wall tops) and posts (P, 2), given in m."""
    posts = np.asarray(posts, dtype=float).reshape(-1, 2)
    if all(slab.polygon.is_empty for slab in slabs):
        return [_result(RunLoads([], len(posts)), slab.polygon, 0j) for slab in slabs]
    paths = _LoadPaths(slabs, np.asarray(supports, dtype=float).reshape(-1, 2, 2), posts)
    return [paths.of(index) for index in range(len(slabs))]


class _LoadPaths:
    def __init__(self, slabs: Sequence[SlabPlan], supports: Floats, posts: Floats) -> None:
        # Survey coordinates would leave too few digits, so a plan far from its origin is brought to it.
        polygons = np.array([slab.polygon for slab in slabs], dtype=object)
        origin = np.round(shapely.get_coordinates(polygons)[0], -2)
        self.polygons = shapely.transform(polygons, lambda xy: xy - origin)
        self.slabs, self.posts, self.origin = slabs, posts - origin, complex(*origin)
        self.floor = FloorPanels(self.polygons, supports - origin)
        self.runs = self.floor.runs
        self._joists: dict[tuple[float, float], JoistLines] = {}
        self._wholes: dict[SlabPanel, NearestSupports] = {}

    def of(self, index: int) -> SlabTakedown:
        loads, span = RunLoads(self.runs, len(self.posts)), self.slabs[index].span
        polygon, panels = self.polygons[index], self.floor.of_slab(index)
        if span is None:
            for panel in panels:
                self._both_ways(index, panel, None, loads)
        elif panels:
            self._one_way(index, panels, cmath.rect(1, span), loads)
        if not panels and polygon.area > _SPECK:  # a sliver, which vanished as the gaps were closed
            self._sliver(index, loads)
        return _result(loads, polygon, self.origin)

    def _along(self, direction: complex) -> JoistLines:
        if (key := (round(direction.real, 12), round(direction.imag, 12))) not in self._joists:
            self._joists[key] = JoistLines(self.floor, [slab.span for slab in self.slabs], direction)
        return self._joists[key]

    def _one_way(self, index: int, panels: list[SlabPanel], direction: complex, loads: RunLoads) -> None:
        loose, overhangs = self._along(direction).carry(index, loads)
        loads.settle_shifts()
        if not loose and not overhangs:
            return
        unheld = _areas_of(shapely.union_all(loose, grid_size=OVERLAY_GRID))
        tips = shapely.multipoints(as_xy(np.array(overhangs, dtype=complex)))
        for panel in panels:
            if panel.shape.intersects(tips):
                loads.cantilevers.append(panel.place)
            part = _areas_of(panel.shape.intersection(unheld, grid_size=OVERLAY_GRID))
            if part.is_empty:
                continue
            whole = self.floor.whole(panel)
            if part.area > GAP * part.length / 2:
                parallel = all(abs((self.runs[edge.run].direction / direction).imag) < PARALLEL for edge in whole.held)
                if self.slabs[index].strict and parallel and not len(self._posts_in(whole)):
                    raise UnsupportedSlabError(index, panel.place + self.origin)
                loads.doubtful.append(panel.place)
            self._both_ways(index, panel, None if panel.area - part.area < _SPECK else part, loads)

    def _both_ways(self, index: int, own: SlabPanel, part: Any, loads: RunLoads) -> None:
        """Take down a panel, or only the given part of it. One that cannot span alone leans on the slabs beside it."""
        shape, nearest = own.shape if part is None else part, NearestSupports(own, self.runs)
        if nearest.hangs:
            if (whole := self.floor.whole(own)) not in self._wholes:
                self._wholes[whole] = NearestSupports(whole, self.runs)
            nearest = self._wholes[whole]
        panel = nearest.panel
        if not panel.held:
            if not len(posts := self._posts_in(panel)):
                raise UnsupportedSlabError(index, own.place + self.origin)
            loads.on_posts[posts] += nearest_areas(shape, as_complex(self.posts[posts]))
            loads.doubtful.append(own.place)
            return
        parts = [(shape, nearest.hangs)]
        if not nearest.hangs and not panel.closed:  # what juts out beyond all the supports of a panel overhangs too
            hull = nearest.edges.convex_hull
            if (beyond := _areas_of(shape.difference(hull, grid_size=OVERLAY_GRID))).area > GAP * beyond.length:
                parts = [(_areas_of(shape.intersection(hull, grid_size=OVERLAY_GRID)), False), (beyond, True)]
        for piece, overhangs in parts:
            strips = nearest.strips(piece)
            for (run, side, _, _), span, width, moment, shift in strips:
                loads.add(run, side, span, width)
                if overhangs:
                    outwards = 1j * side * self.runs[run].direction
                    start = (self.runs[run].origin / outwards).imag
                    across = start - side * span[0], start - side * span[1]
                    self._along(outwards).hold(loads, run, 1, across, moment)
                    loads.shift(run, side, span, shift)
            if overhangs and any(sum(strip.moment) > LEDGE**2 for strip in strips):
                loads.cantilevers.append(own.place)
                heads = shapely.points(self.posts[self._posts_in(panel)])
                if not shapely.dwithin(nearest.edges, heads, 2 * GAP).all():  # those columns get none of its load
                    loads.doubtful.append(own.place)
        loads.settle_shifts()

    def _sliver(self, index: int, loads: RunLoads) -> None:
        polygon = self.polygons[index]
        corners = as_complex(shapely.get_coordinates(polygon)).tolist()
        for number, run in enumerate(self.runs):
            local = [run.local(corner) for corner in corners]
            start, end = max(min(p.real for p in local), 0), min(max(p.real for p in local), run.length)
            if end - start > ROUND_OFF and max(abs(p.imag) for p in local) < 3 * GAP:
                loads.add(number, 1, (start, end), (polygon.area / (end - start),) * 2)
                return
        raise UnsupportedSlabError(index, corners[0] + self.origin)

    def _posts_in(self, panel: SlabPanel) -> Ints:
        return np.flatnonzero(shapely.dwithin(panel.shape, shapely.points(self.posts), 2 * GAP))


def _areas_of(shape: Any) -> Any:
    """Return the polygons of a shape, without the lines and specks that round-off leaves."""
    parts = shapely.get_parts(shape)
    return shapely.MultiPolygon(parts[shapely.area(parts) > _SPECK].tolist())


def _result(loads: RunLoads, polygon: Any, origin: complex) -> SlabTakedown:
    table = np.array(list(loads.rows())).reshape(-1, 8)
    span, width = table[:, 2:4], table[:, 4:6]
    total = (span[:, 1] - span[:, 0]) @ (width[:, 0] + width[:, 1]) / 2 + loads.on_posts.sum()
    # Closing the gaps changed the area a little. More than that would be a load gone astray, which must not be hidden.
    if not abs(total - polygon.area) <= 2 * GAP * polygon.length:
        raise ArithmeticError(f"The supports of a slab of {polygon.area:.3f} m² received {total:.3f} m².")
    scale = polygon.area / total if total else 1.0
    cantilevers, doubtful = (
        [((place + origin).real, (place + origin).imag) for place in dict.fromkeys(places)]
        for places in (loads.cantilevers, loads.doubtful)
    )
    support, side = table[:, :2].astype(np.intp).T
    torque = scale * table[:, 6:]
    return SlabTakedown(support, span, scale * width, torque, side, scale * loads.on_posts, cantilevers, doubtful)
