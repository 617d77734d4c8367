"""What the members show of the structural system, whatever they are called: walls, bands, and broken load paths."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from rotula.codes.seismic.facts import Framing, WallFacts
from rotula.core.arrays import Bools, Floats, above
from rotula.mechanics.linear.forces import P
from rotula.mechanics.linear.gravity import GravityCase
from rotula.mechanics.linear.structure import Structure
from rotula.model.frame import Frame
from rotula.model.geometry import cross, groups
from rotula.model.grid import TOLERANCE
from rotula.model.kinds import Kind

_WALL_PROPORTION = 4  # a column whose sides differ by more works as a wall
_MINIMUM_SUPPORT = (0.95, 0.75)  # of a wall's length and thickness, that the member under it must have
_THINNEST_DROPPED_BEAM, _DEEPEST_SLAB = 0.25, 0.35
_WIDE_BAND = 1.5  # width over depth
LIGHT_TOP = 0.10  # share of the building's weight under which the floors above a level form no system of their own
_IN_LINE = 0.9  # the cosine of the angle under which one beam continues another
_ALONG_AND_ACROSS = np.array([[[1, 0], [0, 1]], [[0, 1], [-1, 0]]])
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
    return np.asarray(slender & ((frame.kind == Kind.COLUMN) & frame.is_post & frame.is_concrete)[:, None])


def _sides(frame: Frame) -> tuple[Floats, Floats]:
    b, h = frame.shape_values("b"), frame.shape_values("h")
    return np.maximum(b, h), np.minimum(b, h)


def _long_axes(frame: Frame) -> Floats:
    turned = frame.heading[:, ::-1] * (-1, 1)
    return np.where((frame.shape_values("b") >= frame.shape_values("h"))[:, None], frame.heading, turned)


def _stacked(frame: Frame, member: int) -> Bools:
    """Mark the members that stand in plan where this one does, in every storey: at its point, or along its pier."""
    found = (frame.is_panel if frame.is_panel[member] else frame.is_post).copy()
    ends = frame.xy[frame.plan_ends[found]] - frame.xy[frame.ends[member, 0]]
    if frame.is_panel[member]:
        found[found] = _overlaps(ends, frame.heading[member], frame.sections[frame.section[member]].shape.b) > 0
    else:
        found[found] = np.hypot(*ends[:, 0].T) <= TOLERANCE
    return found


def _overlaps(segments: Floats, axis: Floats, length: float) -> Floats:
    """Return how much of each segment in plan, (segments, 2, 2), lies on a wall centred at the origin, in m."""
    shared = np.ptp(np.clip(segments @ axis, -length / 2, length / 2), axis=1)
    return np.asarray(shared * (shared > TOLERANCE) * (np.abs(cross(axis, segments)) <= TOLERANCE).all(axis=1))


def _face_ends(frame: Frame) -> tuple[Floats, Floats]:
    """Return the ends in plan of each face of wall, (faces, 2, 2), and its lowest and highest points, (faces, 2)."""
    ends, heights = [], []
    for face in frame.walls.faces:
        along = face.outline[:, :2] @ frame.walls.headings[face.line]
        ends.append(face.outline[[along.argmin(), along.argmax()], :2])
        heights.append((face.outline[:, 2].min(), face.outline[:, 2].max()))
    return np.reshape(ends, (-1, 2, 2)), np.reshape(heights, (-1, 2))


# Discontinuities


@lru_cache(maxsize=1)
def interrupted_walls(frame: Frame) -> Bools:
    """Mark the walls that stand on beams, on slabs or on something smaller."""
    (length, thickness), found = _sides(frame), np.zeros(len(frame), dtype=bool)
    axes, (faces, heights) = _long_axes(frame), _face_ends(frame)
    widths = np.array([frame.building.walls[face.row].thickness for face in frame.walls.faces])
    grounded = frame.is_supported[frame.ends[:, 0]]
    for panel in frame.panels:
        grounded[panel.member] = frame.is_supported[panel.bottom].all()
    # A pier of sheet Walls may be thicker than the wall under it, and shorter than it is thick.
    piers = frame.is_panel
    length[piers], thickness[piers], axes[piers] = frame.shape_values("b")[piers], 0, frame.heading[piers]
    feet = frame.xyz[frame.ends[:, 0]]
    for wall in np.flatnonzero(works_as_wall(frame) & (feet[:, 2] > TOLERANCE) & ~grounded).tolist():
        under = (heights[:, 0] < feet[wall, 2] - TOLERANCE) & (heights[:, 1] > feet[wall, 2] - TOLERANCE)
        shared = _overlaps(faces[under] - feet[wall, :2], axes[wall], length[wall])
        sizes = [np.array([shared.sum(), widths[under][shared > 0].min(initial=np.inf)])]
        needed = np.multiply(_MINIMUM_SUPPORT, (length[wall], thickness[wall])) - _ROUND_OFF
        if (sizes[0] < needed).any():
            posts = np.flatnonzero(
                frame.is_post & (np.abs(frame.xyz[frame.ends[:, 1]] - feet[wall]) <= TOLERANCE).all(1)
            )
            sizes += list(np.column_stack([frame.plan_chord(posts, axes[wall] @ turn) for turn in _ALONG_AND_ACROSS]))
        found[wall] = not any((size >= needed).all() for size in sizes)
    return found


def leaning_columns(frame: Frame, share: float) -> Bools:
    """Mark the columns, steeper than 45°, whose axis shifts by more than this share of their size along the shift."""
    shift = np.hypot(*frame.chord[:, :2].T)
    size = frame.shape_values("h") * np.abs(np.cos(frame.turn)) + frame.shape_values("b") * np.abs(np.sin(frame.turn))
    bears = frame.is_concrete | np.isin(frame.ends[:, 1], frame.ends[frame.is_post, 0])
    leaning = frame.is_inclined & ~frame.is_beam & ~frame.is_brace & bears & (shift < frame.chord[:, 2])
    return np.asarray(leaning & (shift > share * size + _ROUND_OFF))


def discontinued(frame: Frame) -> Bools:
    """Mark the columns that stand on beams, and each interrupted wall from there to its top."""
    found = frame.planted.copy()
    for wall in np.flatnonzero(interrupted_walls(frame)).tolist():
        found |= _stacked(frame, wall) & (frame.storey >= frame.storey[wall])
    return found


# Walls


def wall_facts(structure: Structure) -> tuple[WallFacts, ...]:
    """Describe each storey of each wall over the seismic base. Walls in line that touch count as one in length."""
    frame, lengths = structure.frame, _sides(structure.frame)[0]
    runs, bottoms = _runs(frame), frame.building.levels - frame.building.levels[frame.basements]
    facts = []
    for wall in np.flatnonzero(works_as_wall(frame) & (frame.storey >= frame.basements)).tolist():
        under = _stacked(frame, wall) & (frame.storey <= frame.storey[wall]) & (frame.storey >= frame.basements)
        facts.append(
            WallFacts(
                label=frame.label(wall),
                storey=int(frame.storey[wall]) - frame.basements,
                bottom=float(bottoms[frame.storey[wall]]),
                length=float((runs if frame.is_panel[wall] else lengths)[under].max()),
                stiffness_factor=float(structure.elastic.stiffness_factor[wall]),
            )
        )
    return tuple(facts)


def _runs(frame: Frame) -> Floats:
    """Return the length of each pier together with those in line that touch it, in m."""
    piers = np.flatnonzero(frame.is_panel)
    run = groups(len(frame), piers_in_line(frame))
    return np.bincount(run[piers], frame.shape_values("b")[piers], len(frame))[run].astype(float)


def piers_in_line(frame: Frame) -> list[tuple[int, int]]:
    """Return each pair of piers of which the second starts where the first ends, on the same line."""
    starting: dict[int, list[int]] = {}
    for panel in frame.panels:
        starting.setdefault(int(panel.top[0]), []).append(panel.member)
    return [
        (panel.member, other)
        for panel in frame.panels
        for other in starting.get(int(panel.top[-1]), ())
        if frame.heading[panel.member] @ frame.heading[other] > 1 - 1e-6
    ]


def gravity_shares(frame: Frame, members: Bools, *cases: GravityCase) -> Floats | None:
    """Give the share of each storey's gravity load that some members carry at mid-height; None if nothing is loaded."""
    z = frame.xyz[frame.ends, 2]
    share = ((frame.elevations - frame.heights / 2)[frame.storey] - z[:, 0]) / np.maximum(z[:, 1] - z[:, 0], TOLERANCE)
    cut = ~frame.is_beam & (share >= 0) & (share < 1)
    axial = sum(case.forces((share.clip(0, 1) * frame.length)[:, None])[:, 0, P] for case in cases)
    load = axial * frame.axes[0][:, 2] * cut
    whole, part = (np.bincount(frame.storey, each, len(frame.heights)) for each in (load, load * members))
    return np.divide(part, whole, out=np.zeros(len(whole)), where=whole != 0) if whole.any() else None


def bearing_walls(frame: Frame) -> Bools:
    """Mark the walls that carry their floors themselves, having no column at one end or at both."""
    bearing, columns = works_as_wall(frame), frame.ends[frame.is_post, 1]
    for panel in frame.panels:
        bearing[panel.member] = not np.isin(panel.top[[0, -1]], columns).all()
    return bearing


# Frames


def framing(structure: Structure, direction: int) -> Framing:
    """Describe the frames that run along a direction."""
    frame, weights = structure.frame, structure.floors.weight
    walls, spans = walls_along(frame, direction), list(_spans(frame, direction))
    columns = (frame.kind == Kind.COLUMN) & ~walls & ~works_as_wall(frame) & ~frame.is_brace
    beams = np.isin(np.arange(len(frame)), [beam for span in spans for beam in span])
    width, depth = _beam_sizes(frame)
    shallow, wide = depth <= _DEEPEST_SLAB + _ROUND_OFF, width > depth + _ROUND_OFF
    concrete = beams & frame.is_concrete
    bands = (shallow & wide) | (depth <= _THINNEST_DROPPED_BEAM + _ROUND_OFF) | (width >= _WIDE_BAND * depth)

    def by_storey(members: Bools) -> Floats:
        return np.bincount(frame.storey, frame.length * members, len(weights))[frame.basements :].astype(float)

    # Where columns have no beam at all, the slab is their beam.
    shares = np.divide(
        by_storey(concrete & bands), by_storey(beams), out=np.sign(by_storey(columns)), where=by_storey(beams) > 0
    )
    carried = above(weights)[frame.basements :]
    heavy = carried >= LIGHT_TOP * carried[0]
    return Framing(
        wall_density=_wall_density(frame, direction),
        band_share=float(shares[heavy].max()),
        shallow_beams=bool(by_storey(concrete & (shallow | wide)).any() or shares.any()),
        has_frames=bool(np.isin(frame.ends[columns & (frame.storey == frame.basements), 1], frame.ends[beams]).any()),
        longest_span=max((float(frame.length[span].sum()) for span in spans), default=None),
        walls_stop=bool(by_storey(walls).any() and (heavy & (by_storey(walls) == 0)).any()),
        perimeter_bays=min(
            _perimeter_bays(frame, direction, spans, frame.basements + s) for s in np.flatnonzero(heavy).tolist()
        ),
    )


def _perimeter_bays(frame: Frame, direction: int, spans: list[list[int]], storey: int) -> int:
    """Count the spans between columns on a storey's two outermost lines along a direction, and return the lesser."""
    upright = ~frame.is_beam & ~frame.is_brace & (frame.storey == storey)
    columns = frame.ends[upright & frame.is_post, 1]
    fixed = [span for span in spans if not frame.released[span, :, 2:].any()]
    ends = np.array([(frame.ends[span[0], 0], frame.ends[span[-1], 1]) for span in fixed], dtype=int).reshape(-1, 2)
    across = frame.xy[ends[np.isin(ends, columns).all(axis=1)], 1 - direction]
    lines = frame.xy[frame.ends[upright, 1], 1 - direction]
    edges = (lines.min(), lines.max()) if len(lines) and np.ptp(lines) > TOLERANCE else ()
    return min((int((np.abs(across - edge) <= TOLERANCE).all(axis=1).sum()) for edge in edges), default=0)


def _beam_sizes(frame: Frame) -> tuple[Floats, Floats]:
    """Return the width of each member's web and its depth, in m."""
    webs = np.array([section.shape.web or section.shape.b for section in frame.sections])
    return webs[frame.section], frame.shape_values("h")


def frame_beams(frame: Frame) -> Bools:
    """Mark the beams over the seismic base that span between columns or walls."""
    return np.isin(np.arange(len(frame)), [beam for d in (0, 1) for span in _spans(frame, d) for beam in span])


def beams_along(frame: Frame, direction: int) -> Bools:
    """Mark the beams over the seismic base that lie within 60° of a direction. Spandrels are not among them."""
    over_base = frame.xyz[frame.ends, 2].max(axis=1) > frame.building.levels[frame.basements] + TOLERANCE
    return np.asarray(frame.is_beam & ~frame.is_spandrel & over_base & (np.abs(frame.heading[:, direction]) > 0.5))


def _spans(frame: Frame, direction: int) -> Iterator[list[int]]:
    """Yield the beams in line between each two supports. Secondary beams and cantilevers are in no span."""
    supported = frame.on_walls.copy()
    supported[frame.ends[~frame.is_beam & ~frame.is_brace, 1]] = True
    beams, starting = np.flatnonzero(beams_along(frame, direction)), dict[int, list[int]]()
    ends, held = frame.ends.tolist(), supported.tolist()
    for beam in beams.tolist():
        starting.setdefault(ends[beam][0], []).append(beam)
    for first in beams[supported[frame.ends[beams, 0]]].tolist():
        span = [first]
        while not held[ends[span[-1]][1]]:
            ahead = starting.get(ends[span[-1]][1], [])
            cosines = frame.heading[ahead] @ frame.heading[span[-1]]
            if not (cosines > _IN_LINE).any():
                break
            span.append(ahead[cosines.argmax()])
        else:
            yield span


def _wall_density(frame: Frame, direction: int) -> tuple[float, float] | None:
    """Return the least ratio of wall to floor area above the base: of all walls, and of those along it."""
    count = len(frame.heights)
    floors = np.array([sum(slab.plan.area for slab in frame.slabs if slab.storey == own) for own in range(count)])
    if not floors[frame.basements :].all():
        return None
    areas = frame.shape_values("b") * frame.shape_values("h") * works_as_wall(frame)
    whole, along = (
        float((np.bincount(frame.storey.clip(0), own, count) / np.maximum(floors, TOLERANCE))[frame.basements :].min())
        for own in (areas, areas * walls_along(frame, direction))
    )
    return whole, along
