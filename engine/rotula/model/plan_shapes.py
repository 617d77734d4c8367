"""Measures the shape of a floor as the codes' tests of irregularity do. No measure changes when the plan is turned."""

from __future__ import annotations

from itertools import product

import numpy as np
import shapely

from rotula.core.arrays import Floats
from rotula.model.geometry import cross
from rotula.model.grid import TOLERANCE
from rotula.model.plan import FloorPlan, filled, grown

_SMALL_PART = 0.10  # the share of a floor's area under which a separate part is not measured
_LEAST_TURN = np.radians(30)  # an outline that turns inwards by less has a bend, and no corner
_MOSTLY_EMPTY = 0.75  # a notch is still one with a balcony in it
_NO_OPENING = 0.6  # m; a narrower gap between slabs is the width of a beam or a duct
_END_STRIP = 0.10  # the share of the plan at each end in which a cut only meets recesses of the façade


def supported_parts(plan: FloorPlan, supports: Floats) -> list[shapely.Polygon]:
    """Return the outline of each separate part of a floor, less what cantilevers beyond its outer supports.

    `supports` are the places in plan of the columns and of the ends of the walls under the floor, in m.
    """
    points, found = shapely.points(supports), []
    for part in shapely.get_parts(plan.covered):
        hull = shapely.convex_hull(shapely.multipoints(points[shapely.dwithin(part, points, _NO_OPENING)]))
        # A floor that mostly hangs from a core, or from one line of columns, is no balcony.
        inner = grown(grown(shapely.intersection(part, hull), -TOLERANCE), TOLERANCE)
        found += list(shapely.get_parts(filled(inner) if inner.area > part.area / 2 else part))
    return [shapely.simplify(part, TOLERANCE) for part in found if part.area > _SMALL_PART * plan.covered.area]


def deepest_corner(outline: shapely.Polygon) -> float:
    """Return the lesser side of an outline's worst re-entrant corner, as a share of the plan's size along that side."""
    points, hull = shapely.get_coordinates(shapely.orient_polygons(outline).exterior)[:-1], outline.convex_hull
    sides = np.stack([np.roll(points, 1, axis=0), np.roll(points, -1, axis=0)], axis=1) - points[:, None]
    lengths = np.linalg.norm(sides, axis=2)
    units = sides / lengths[..., None]
    turns = np.arctan2(cross(units[:, 0], units[:, 1]), -(units[:, 0] * units[:, 1]).sum(axis=1))
    worst = 0.0
    for corner in np.flatnonzero(turns >= _LEAST_TURN - 1e-6).tolist():
        at, legs = points[corner], units[corner]
        pockets = shapely.get_parts(shapely.difference(hull, outline))
        pocket = pockets[shapely.distance(pockets, shapely.Point(at + TOLERANCE * legs.sum(axis=0))).argmin()]
        # A side may go on past a balcony or a step, as far as the notch and the plan's envelope reach.
        rays = shapely.linestrings([[at, at + outline.length * leg] for leg in legs])
        reach = np.minimum(
            ((shapely.get_coordinates(pocket) - at) @ legs.T).max(axis=0),
            shapely.length(shapely.intersection(rays, grown(hull, 1e-9))),
        )
        for sizes in product(*np.column_stack([lengths[corner], np.maximum(reach, lengths[corner])])):
            notch = shapely.Polygon(at + np.array([[0, 0], [1, 0], [1, 1], [0, 1]]) * sizes @ legs)
            if shapely.intersection(notch, outline).area <= (1 - _MOSTLY_EMPTY) * notch.area:
                worst = max(worst, float((sizes / np.ptp(points @ legs.T, axis=0)).min()))
    return worst


def slab_within(plan: FloorPlan, outline: shapely.Polygon) -> shapely.Geometry:
    """Return the slab that lies within an outline, with its narrow gaps closed."""
    return shapely.intersection(grown(grown(plan.slabs, _NO_OPENING / 2), -_NO_OPENING / 2), outline)


def least_section(slab: shapely.Geometry, outline: shapely.Polygon, axes: Floats) -> float:
    """Return the least share of slab in a cut right across the plan's convex envelope, along either of two axes."""
    least, hull = 1.0, outline.convex_hull
    for along, across in (axes, axes[::-1]):
        corners = shapely.get_coordinates(hull)
        (first, last), ends = (np.array([min(values), max(values)]) for values in (corners @ along, corners @ across))
        margin = _END_STRIP * (last - first)
        # The share changes steadily between corners, so it is least just beside one.
        stations = np.unique((np.concatenate([shapely.get_coordinates(slab), corners]) @ along).round(6))
        stations = np.clip(np.append(stations - 1e-4, stations + 1e-4), first + margin + 1e-4, last - margin - 1e-4)
        cuts = shapely.linestrings(np.unique(stations)[:, None, None] * along + np.add(ends, (-1, 1))[:, None] * across)
        net, gross = (shapely.length(shapely.intersection(cuts, shape)) for shape in (slab, hull))
        least = min(least, float((net / gross).min()))
    return least
