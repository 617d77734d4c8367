"""This module measures the lines and areas of a model, in m."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from rotula.core.arrays import Floats, Ints
from rotula.model.grid import TOLERANCE
from rotula_addin.etabs_models.reader.objects import EtabsArea, EtabsLine, EtabsObject, EtabsSpot

_PLUMB = 0.02  # the sine of the largest tilt that a wall may have


def coordinates(spots: Sequence[EtabsSpot]) -> Floats:
    """Return X, Y and Z of each spot."""
    return np.array([spot[1:] for spot in spots], dtype=float).reshape(-1, 3)


def length_of(line: EtabsObject) -> float:
    """Return the distance between the ends of a line."""
    return math.dist(line.spots[0][1:], line.spots[1][1:])


def run_of(line: EtabsObject) -> float:
    """Return the length of a line in plan."""
    return math.dist(line.spots[0][1:3], line.spots[1][1:3])


def is_plumb(line: EtabsLine) -> bool:
    """Tell whether one end of a line is over the other."""
    return run_of(line) <= TOLERANCE


def between(line: EtabsObject, share: float) -> EtabsSpot:
    """Return the spot at a share of a line's length. It has no name unless it is an end."""
    start, end = line.spots
    if min(share, 1 - share) * length_of(line) < TOLERANCE:
        return start if share < 0.5 else end
    return EtabsSpot("", *(a + share * (b - a) for a, b in zip(start[1:], end[1:], strict=True)))


def local_axes(line: EtabsLine) -> Floats:
    """Return ETABS' axes 1, 2 and 3 of a line, as rows."""
    start, end = coordinates(line.spots)
    along = (end - start) / length_of(line)
    up = np.array([1.0, 0, 0]) if is_plumb(line) else np.array([0, 0, 1.0])
    third = np.cross(along, up)
    third /= np.linalg.norm(third)
    second, cosine, sine = np.cross(third, along), math.cos(turn := math.radians(line.angle)), math.sin(turn)
    return np.array([along, cosine * second + sine * third, cosine * third - sine * second])


def area_vector(area: EtabsObject) -> Floats:
    """Return the normal of an area, with the area as its length."""
    origin, *others = (spot[1:] for spot in area.spots)
    rays = [[a - b for a, b in zip(other, origin, strict=True)] for other in others]
    pairs = list(pairwise(rays))
    return np.array([sum(a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for a, b in pairs) / 2 for i in range(3)])


def size_of(each: EtabsObject) -> float:
    """Return the area of an area, the length of a line, and 1 for a joint."""
    if len(each.spots) > 2:
        return math.hypot(*area_vector(each))
    return length_of(each) if len(each.spots) == 2 else 1.0


def is_upright(area: EtabsArea) -> bool:
    """Tell whether an area stands in a vertical plane."""
    normal = area_vector(area)
    return bool(abs(normal[2]) < _PLUMB * math.hypot(*normal))


def plan_of(area: EtabsArea) -> shapely.Geometry:
    """Return the outline of an area in plan."""
    return shapely.make_valid(shapely.Polygon([spot[1:3] for spot in area.spots]))


def polygons_in(shape: shapely.Geometry) -> list[shapely.Polygon]:
    """Return the polygons of a shape, without slivers."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, shapely.Polygon) and part.area > TOLERANCE * part.length / 2]


def neighbour_pairs(objects: Sequence[EtabsObject]) -> Ints:
    """Return the indices of the pairs of objects whose bounding boxes touch, with the later one first, (2, pairs)."""
    corners = [coordinates(each.spots) for each in objects]
    low = np.reshape([each.min(axis=0) for each in corners], (-1, 3)) - TOLERANCE
    high = np.reshape([each.max(axis=0) for each in corners], (-1, 3)) + TOLERANCE
    boxes = shapely.box(low[:, 0], low[:, 1], high[:, 0], high[:, 1])
    later, earlier = pairs = shapely.STRtree(boxes).query(boxes)
    near = (earlier < later) & (low[later, 2] < high[earlier, 2]) & (low[earlier, 2] < high[later, 2])
    return np.asarray(pairs[:, near], dtype=np.intp)


def places_on(line: EtabsObject, points: Floats) -> tuple[Floats, Floats]:
    """Return how far along a line's direction each point is, from its start, and how far from that direction."""
    start, end = coordinates(line.spots)
    along = (end - start) / length_of(line)
    distances = (points - start) @ along
    return distances, np.linalg.norm(points - start - distances[:, None] * along, axis=1)
