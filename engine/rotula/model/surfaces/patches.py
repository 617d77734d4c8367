"""Each surface as a polygon in axes of its own, so that nothing depends on where it stands or how it is turned."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.errors import InputError
from rotula.core.text import Text
from rotula.core.ties import first_largest, tied_for_largest
from rotula.model.shell_mesh import Surface
from rotula.model.surfaces.proximity import SAME, near_pairs, runs

_NOT_FLAT = Text(
    "The corners are not in one plane. Correct them, or divide the surface into flat parts.",
    "Los vértices no están en un mismo plano. Corríjalos o divida la superficie en partes planas.",
)
_CROSSED = Text(
    "The outline crosses itself or encloses no area. List the corners in order round the edge.",
    "El contorno se cruza a sí mismo o no encierra un área. Indique los vértices en orden a lo largo del borde.",
)


class SurfaceShapeError(InputError):
    """A surface that cannot be meshed. `index` is its place among those given, and `text` says what is wrong."""

    def __init__(self, index: int, text: Text) -> None:
        super().__init__(text)
        self.index, self.text = index, text


@dataclass(frozen=True, eq=False, kw_only=True)
class SurfacePatches:
    """All the surfaces, less their holes, in m. A wall's first axis is level, and a slab's follows its main side."""

    origin: Floats  # (surfaces, 3)
    axes: Floats  # (surfaces, 3, 3): two rows in the plane, and the normal about which the outline runs anticlockwise
    polygon: NDArray[np.object_]  # in each surface's own axes
    size: Floats
    is_wall: Bools
    sides: Floats  # (sides, 2, 3), surface by surface
    side_count: Ints
    box: Floats  # (surfaces, 2, 3): the least and the greatest coordinates

    def local(self, surface: Ints | int, xyz: Floats) -> Floats:
        """Return the coordinates of points in the axes of one surface, or each in those of its own."""
        return np.asarray(np.einsum("...ij,...j->...i", self.axes[surface], xyz - self.origin[surface]))

    def in_space(self, surface: int, xy: Floats) -> Floats:
        """Return the global coordinates of points in a surface's plane."""
        return np.asarray(self.origin[surface] + xy @ self.axes[surface, :2])

    def hold(self, surface: Ints, xyz: Floats) -> Bools:
        """Mark the points that lie on the surface paired with each."""
        local = self.local(surface, xyz)
        held = np.abs(local[:, 2]) <= SAME
        polygon, (x, y, off) = self.polygon[surface[held]], local[held].T
        inside = shapely.intersects_xy(polygon, x, y)
        gap = shapely.distance(polygon[~inside], shapely.points(x[~inside], y[~inside]))
        inside[~inside] = np.hypot(gap, off[~inside]) <= SAME
        held[held] = inside
        return held

    def holding(self, xyz: Floats) -> tuple[Ints, Ints]:
        """Return every pair of a surface and a point that lies on it."""
        surface, point = near_pairs(self.box, xyz[:, None])
        held = self.hold(surface, xyz[point])
        return surface[held], point[held]

    def bounds_in(self, frame: Ints, surface: Ints) -> tuple[Floats, Floats]:
        """Return the least and the greatest coordinates of each surface in the axes of the one paired with it."""
        pair, place = runs(self.side_count[surface])
        corners = self.sides[(np.cumsum(self.side_count) - self.side_count)[surface[pair]] + place, 0]
        return _bounds(self.local(frame[pair], corners), pair, len(surface))


def flatten(surfaces: Sequence[Surface]) -> SurfacePatches:
    """Lay each surface in its own plane, and raise SurfaceShapeError for the first that has no proper shape."""
    known: dict[tuple[object, ...], tuple[Floats, shapely.Geometry, Floats]] = {}
    shapes = []
    for index, surface in enumerate(surfaces):
        if len(surface.outline) < 3:
            raise SurfaceShapeError(index, _CROSSED)
        rings = [np.asarray(ring, dtype=float) - surface.outline[0] for ring in (surface.outline, *surface.holes)]
        key = (surface.is_wall, *(ring.round(10).tobytes() for ring in rings))
        if key not in known:
            known[key] = _flat_shape(index, rings, surface.is_wall)
        shapes.append(known[key])
    origin = np.array([surface.outline[0] for surface in surfaces], dtype=float)
    side_count = np.array([len(shape[2]) for shape in shapes])
    owner = runs(side_count)[0]
    sides = np.concatenate([shape[2] for shape in shapes]) + origin[owner, None]
    low, high = _bounds(sides[:, 0], owner, len(origin))
    return SurfacePatches(
        origin=origin,
        axes=np.array([shape[0] for shape in shapes]),
        polygon=np.array([shape[1] for shape in shapes], dtype=object),
        size=np.array([surface.size for surface in surfaces], dtype=float),
        is_wall=np.array([surface.is_wall for surface in surfaces]),
        sides=sides,
        side_count=side_count,
        box=np.where(side_count[:, None, None] > 0, np.stack([low, high], axis=1), origin[:, None]),
    )


def _bounds(xyz: Floats, group: Ints, groups: int) -> tuple[Floats, Floats]:
    low, high = np.zeros((2, groups, 3))
    start = np.flatnonzero(np.diff(group, prepend=-1))
    low[group[start]], high[group[start]] = np.minimum.reduceat(xyz, start), np.maximum.reduceat(xyz, start)
    return low, high


def _flat_shape(index: int, rings: list[Floats], is_wall: bool) -> tuple[Floats, shapely.Geometry, Floats]:
    outline = rings[0]
    steps = np.diff(outline, axis=0, append=outline[:1])
    moments = outline.T @ steps
    normal = (moments - moments.T)[[1, 2, 0], [2, 0, 1]]
    if not np.linalg.norm(normal) > SAME**2:
        raise SurfaceShapeError(index, _CROSSED)
    normal /= np.linalg.norm(normal)
    if np.abs(np.concatenate(rings) @ normal - (outline @ normal).mean()).max() > SAME:
        raise SurfaceShapeError(index, _NOT_FLAT)
    x, y, z = normal
    upright = is_wall and abs(z) < 0.5
    along = np.array([-y, x, 0.0]) if upright else _main_side(steps)
    along = along - (along @ normal) * normal
    along /= np.linalg.norm(along)
    axes = np.array([along, np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]]) @ along, normal])
    # Rounding lets a hole that touches the outline cut it in the same way however the surface is turned.
    polygon, *holes = (_enclosed(index, np.rint(ring @ axes[:2].T * 2.0**32) / 2.0**32) for ring in rings)
    if holes:
        polygon = shapely.difference(polygon, shapely.union_all(holes))
        loops = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(polygon))]
        sides = np.concatenate([np.zeros((0, 2, 2)), *(np.stack([xy[:-1], xy[1:]], axis=1) for xy in loops)]) @ axes[:2]
    else:
        sides = np.stack([outline, outline + steps], axis=1)
    shapely.prepare(polygon)
    return axes, polygon, sides


def _main_side(steps: Floats) -> Floats:
    """Return the longest of the sides to which the greatest length of outline is parallel or square."""
    length = np.linalg.norm(steps, axis=1)
    steps, length = steps[length > 0], length[length > 0]
    cosine = np.abs(steps @ steps.T) / np.outer(length, length)
    agreeing = ((cosine < 0.0123) | (cosine > 0.99992)) @ length  # within 0.7 degrees
    return np.asarray(steps[first_largest(length * tied_for_largest(agreeing))])


def _enclosed(index: int, xy: Floats) -> shapely.Geometry:
    if len(xy) < 3:
        raise SurfaceShapeError(index, _CROSSED)
    polygon = shapely.polygons(xy)
    if polygon.is_valid:
        return polygon
    # An outline may touch itself, as it does when it runs in along a slit and round a hole.
    mended = shapely.make_valid(polygon, method="structure", keep_collapsed=False)
    if mended.is_empty or abs(mended.area - polygon.area) > SAME * np.sqrt(mended.area):
        raise SurfaceShapeError(index, _CROSSED)
    return mended
