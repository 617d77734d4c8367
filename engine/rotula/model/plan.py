"""What each floor covers in plan. A cell is a rectangle of the grid, and arrays are (storeys, X bays, Y bays)."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from rotula.core.arrays import Bools, Floats
from rotula.model.frame import Frame


def slab_dead_loads(frame: Frame) -> Floats:
    """Return the dead load of the slabs on each cell, in Pa. It is NaN where there is no slab."""
    storeys, along_x, along_y = frame.floor_points.shape
    loads = np.full((storeys, along_x - 1, along_y - 1), np.nan)
    for slab in frame.building.slabs:
        (x0, y0), (x1, y1) = slab.low, slab.high
        cells = loads[slab.first_storey : slab.last_storey + 1, x0:x1, y0:y1]
        cells[:] = np.nan_to_num(cells) + slab.dead
    return loads


def covered_cells(frame: Frame) -> Bools:
    """Mark the cells that have a slab, or are enclosed by slabs, beams and walls."""
    slabs = ~np.isnan(slab_dead_loads(frame))
    return np.asarray([ndimage.binary_fill_holes(floor)[1::2, 1::2] for floor in joined_plans(frame)]) | slabs


def joined_plans(frame: Frame) -> Bools:
    """Return an image of each floor, in which connected parts of the floor are connected pixels.

    Grid points are at even indices. The beams, walls and slabs that join them are at odd ones.
    """
    storeys, along_x, along_y = frame.floor_points.shape
    plan = np.zeros((storeys, 2 * along_x, 2 * along_y), dtype=bool)
    plan[:, ::2, ::2] = frame.floor_points
    plan[:, 1::2, ::2], plan[:, ::2, 1::2] = (frame.bays[:, axis] != NO_SUPPORT for axis in (0, 1))
    for slab in frame.building.slabs:
        (x0, y0), (x1, y1) = slab.low, slab.high
        plan[slab.first_storey : slab.last_storey + 1, 2 * x0 : 2 * x1 + 1, 2 * y0 : 2 * y1 + 1] = True
    return plan[:, :-1, :-1]


def loose_points(frame: Frame) -> Bools:
    """Mark the grid points in a void of the slab that no beam or wall holds, (storeys, [X, Y], X axes, Y axes)."""
    slabs = np.pad(~np.isnan(slab_dead_loads(frame)), ((0, 0), (1, 1), (1, 1)))
    touched = slabs[:, 1:, 1:] | slabs[:, :-1, 1:] | slabs[:, 1:, :-1] | slabs[:, :-1, :-1]
    held = frame.bays != NO_SUPPORT
    held[:, 0, 1:] |= held[:, 0, :-1].copy()
    held[:, 1, :, 1:] |= held[:, 1, :, :-1].copy()
    # With no slab on a floor, its beams are taken to hold what they reach.
    in_void = np.where(slabs.any(axis=(1, 2), keepdims=True), ~touched, ~held.any(axis=1))
    floored = slabs.any(axis=(1, 2)) | (frame.bays >= 0).any(axis=(1, 2, 3))
    return np.asarray(~held & in_void[:, None] & np.reshape(floored, (-1, 1, 1, 1)))


def cell_areas(frame: Frame) -> Floats:
    """Return the area of each cell of the grid, (X bays, Y bays), in m²."""
    grid = frame.building.grid
    return np.outer(np.diff(grid.x), np.diff(grid.y))


def largest_notch(covered: Bools, widths: Floats, depths: Floats) -> tuple[float, float]:
    """Return the sides of a floor's largest empty rectangle, as shares of the floor's own sides.

    The largest is the one whose lesser share is greatest.
    """
    if not covered.any():
        return 0.0, 0.0
    (box,) = ndimage.find_objects(covered.astype(int))
    empty, widths, depths = ~covered[box], widths[box[0]], depths[box[1]]
    notches = [(0.0, 0.0)]
    for first in np.flatnonzero(empty.any(axis=1)).tolist():
        for last, strip in enumerate(np.logical_and.accumulate(empty[first:]), first + 1):
            runs, count = ndimage.label(strip)
            if not count:
                break
            depth = np.bincount(runs, depths)[1:].max()
            notches.append((float(widths[first:last].sum() / widths.sum()), float(depth / depths.sum())))
    return max(notches, key=sorted)
