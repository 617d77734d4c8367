"""What the members show of the structural system, whatever they are called: walls, bands, and broken load paths."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from rotula.codes.seismic.facts import Framing, WallFacts
from rotula.core.arrays import Bools, Floats, above
from rotula.mechanics.linear.gravity import GravityCase
from rotula.mechanics.linear.structure import Structure
from rotula.model.frame import Frame
from rotula.model.kinds import Kind

_WALL_PROPORTION = 4  # a column whose sides differ by more works as a wall
_MINIMUM_SUPPORT = (0.95, 0.75)  # of a wall's length and thickness, that the member under it must have
_THINNEST_DROPPED_BEAM, _DEEPEST_SLAB = 0.25, 0.35
_WIDE_BAND = 1.5  # width over depth
_LIGHT_TOP = 0.10  # share of the building's weight under which the floors above a level form no system of their own
_ROUND_OFF = 1e-9


def works_as_wall(frame: Frame) -> Bools:
    """Mark the walls, and the columns that have a wall's proportions."""
    return np.asarray((frame.kind == Kind.WALL) | _wall_like_sides(frame).any(axis=1))


def walls_along(frame: Frame, direction: int) -> Bools:
    """Mark all that works as a wall within 60° of a direction, with the columns that stand within those walls."""
    along = np.abs(frame.heading[:, [direction, 1 - direction]]) > 0.5
    return np.asarray(frame.wall_members(direction) | (_wall_like_sides(frame) & along).any(axis=1))


def _wall_like_sides(frame: Frame) -> Bools:
    """Mark the sides b and h along which a column has a wall's proportions. Each leg of a T or L counts by itself."""
    shapes = [section.shape for section in frame.sections]
    legs = np.array([[(s.b, s.flange or s.h), (s.h, s.web or s.b)] for s in shapes])[frame.section]
    slender = legs[..., 0] > _WALL_PROPORTION * legs[..., 1] + _ROUND_OFF
    return np.asarray(slender & (frame.kind == Kind.COLUMN)[:, None])


def _sides(frame: Frame) -> tuple[Floats, Floats]:
    b, h = frame.shape_values("b"), frame.shape_values("h")
    return np.maximum(b, h), np.minimum(b, h)


def _long_axes(frame: Frame) -> Floats:
    turned = frame.heading[:, ::-1] * (-1, 1)
    return np.where((frame.shape_values("b") >= frame.shape_values("h"))[:, None], frame.heading, turned)


def _stacked(frame: Frame, member: int) -> Bools:
    """Mark the members of sheet Columns that stand at the same grid point as this one, in every storey."""
    return np.asarray(~frame.is_beam & ~frame.is_panel & (frame.points[:, 0] == frame.points[member, 0]).all(axis=1))


# Discontinuities


def interrupted_walls(frame: Frame) -> Bools:
    """Mark the walls of sheet Columns that stand on beams or on something smaller. Sheet Walls refuses such a wall."""
    (length, thickness), found = _sides(frame), np.zeros(len(frame), dtype=bool)
    axes = _long_axes(frame)
    for wall in np.flatnonzero(works_as_wall(frame) & ~frame.is_panel & (frame.storey > 0)).tolist():
        needed = np.multiply(_MINIMUM_SUPPORT, (length[wall], thickness[wall])) - _ROUND_OFF
        found[wall] = not any((size >= needed).all() for size in _supports(frame, wall, axes[wall], length[wall]))
    return found


def _supports(frame: Frame, wall: int, axis: Floats, length: float) -> Iterator[Floats]:
    """Yield the size of each member that a wall stands on, along the wall and across it, in m."""
    foot, b, h = frame.ends[wall, 0], frame.shape_values("b"), frame.shape_values("h")
    for below in np.flatnonzero(~frame.is_beam & ~frame.is_panel & (frame.ends[:, 1] == foot)).tolist():
        cos = min(abs(float(frame.heading[below] @ axis)), 1.0)
        turn = np.array([cos, np.sqrt(1 - cos**2)])
        with np.errstate(divide="ignore"):  # the chords through its centre
            yield np.minimum(b[below] / turn, h[below] / turn[::-1])
    line = int(np.argmax(np.abs(axis)))
    if abs(axis[line]) > 1 - 1e-6:
        covered, thinnest = 0.0, np.inf
        for panel in frame.panels:
            offsets = frame.xy[panel.top[[0, -1]]] - frame.xy[foot]
            if panel.axis == line and frame.level[panel.top[0]] == frame.level[foot] and not offsets[0, 1 - line]:
                overlap = float(np.ptp(np.clip(offsets[:, line], -length / 2, length / 2)))
                covered, thinnest = covered + overlap, min(thinnest, h[panel.member] if overlap else np.inf)
        yield np.array([covered, thinnest])


def discontinued(frame: Frame) -> Bools:
    """Mark the columns that stand on beams, and each interrupted wall from there to its top."""
    found = frame.planted.copy()
    for wall in np.flatnonzero(interrupted_walls(frame)).tolist():
        found |= _stacked(frame, wall) & (frame.storey >= frame.storey[wall])
    return found


# Walls


def wall_facts(structure: Structure) -> tuple[WallFacts, ...]:
    """Describe each storey of each wall. Walls in line that touch count with their whole length at the base."""
    frame, lengths = structure.frame, _sides(structure.frame)[0]
    axis_of = {panel.member: panel.axis for panel in frame.panels}
    return tuple(
        WallFacts(
            label=frame.label(wall),
            storey=int(frame.storey[wall]),
            bottom=float((frame.elevations - frame.heights)[frame.storey[wall]]),
            length=_run_at_base(frame, wall, axis_of[wall])
            if wall in axis_of
            else float(lengths[_stacked(frame, wall) & (frame.storey <= frame.storey[wall])].max()),
            stiffness_factor=float(structure.elastic.stiffness_factor[wall]),
        )
        for wall in np.flatnonzero(works_as_wall(frame)).tolist()
    )


def _run_at_base(frame: Frame, wall: int, axis: int) -> float:
    start, grid = frame.points[wall, 0], frame.building.grid
    walled = np.take(frame.bays[0, axis], start[1 - axis], axis=1 - axis) == WALL_SUPPORT
    run = np.cumsum(~walled)
    return float(np.diff((grid.x, grid.y)[axis])[(walled & (run == run[start[axis]]))[:-1]].sum())


def gravity_shares(frame: Frame, members: Bools, *cases: GravityCase) -> Floats | None:
    """Give the share of each storey's gravity load that some vertical members carry; None if nothing is loaded."""
    axial = sum(case.basic_forces[:, 0] for case in cases) * ~frame.is_beam
    whole, part = (np.bincount(frame.storey, load) for load in (axial, axial * members))
    return np.divide(part, whole, out=np.zeros(len(whole)), where=whole != 0) if whole.any() else None


def bearing_walls(frame: Frame) -> Bools:
    """Mark the walls that carry their floors themselves, having no column at one end or at both."""
    bearing, columns = works_as_wall(frame), frame.ends[~frame.is_beam & ~frame.is_panel, 1]
    for panel in frame.panels:
        bearing[panel.member] = not np.isin(panel.top[[0, -1]], columns).all()
    return bearing


# Frames


def framing(structure: Structure, direction: int) -> Framing:
    """Describe the frames that run along a direction."""
    frame, weights = structure.frame, structure.floors.weight
    walls, spans = walls_along(frame, direction), list(_spans(frame, direction))
    columns = (frame.kind == Kind.COLUMN) & ~walls & ~works_as_wall(frame)
    beams = np.isin(np.arange(len(frame)), [beam for span in spans for beam in span])
    width, depth = _beam_sizes(frame)
    shallow, wide = depth <= _DEEPEST_SLAB + _ROUND_OFF, width > depth + _ROUND_OFF
    bands = (shallow & wide) | (depth <= _THINNEST_DROPPED_BEAM + _ROUND_OFF) | (width >= _WIDE_BAND * depth)

    def by_storey(members: Bools) -> Floats:
        return np.bincount(frame.storey, frame.length * members).astype(float)

    # Where columns have no beam at all, the slab is their beam.
    shares = np.divide(
        by_storey(beams & bands), by_storey(beams), out=np.sign(by_storey(columns)), where=by_storey(beams) > 0
    )
    heavy = above(weights) >= _LIGHT_TOP * weights.sum()
    return Framing(
        band_share=float(shares[heavy].max()),
        shallow_beams=bool((beams & (shallow | wide)).any() or shares.any()),
        has_frames=bool(np.isin(frame.ends[columns & (frame.storey == 0), 1], frame.ends[beams]).any()),
        longest_span=max((float(frame.length[span].sum()) for span in spans), default=None),
        walls_stop=bool(walls.any() and (heavy & (by_storey(walls) == 0)).any()),
    )


def _beam_sizes(frame: Frame) -> tuple[Floats, Floats]:
    """Return the width of each member's web and its depth, in m."""
    webs = np.array([section.shape.web or section.shape.b for section in frame.sections])
    return webs[frame.section], frame.shape_values("h")


def _spans(frame: Frame, direction: int) -> Iterator[list[int]]:
    """Yield the beams between each two supports of an axis. Secondary beams and cantilevers are in no span."""
    supported = frame.supported_points.copy()
    for panel in frame.panels:
        (x0, y0), (x1, y1) = frame.points[panel.member]
        supported[frame.storey[panel.member], x0 : x1 + 1, y0 : y1 + 1] = True
    lines = (np.moveaxis(array, 1 + direction, -1) for array in (supported, frame.bays[:, direction]))
    for supports, bays in zip(*(line.reshape(-1, line.shape[-1]) for line in lines), strict=True):
        for start, end in pairwise(np.flatnonzero(supports).tolist()):
            if (bays[start:end] >= 0).all():
                yield bays[start:end].tolist()
