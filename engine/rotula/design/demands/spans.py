"""From the analysed frame to members: bays joined into spans, stacks of columns and walls, and joints."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.errors import InputError, Problem
from rotula.core.text import Text
from rotula.design.demands.members import ALONG_B, ALONG_H, NONE, Connectivity, DesignMembers, Joints, WallRoles
from rotula.design.demands.wall_roles import wall_roles
from rotula.mechanics.linear.forces import V_H
from rotula.mechanics.linear.gravity import gravity_case
from rotula.mechanics.linear.structure import Structure
from rotula.model.frame import Frame
from rotula.model.kinds import Kind, Load
from rotula.model.loads import LIVE, GravityLoads
from rotula.model.overlaps import embedded_volumes

_TWO_SECTIONS = Text(
    "{member} changes section with no support there, and a span is designed with one. Give its bays the same section.",
    "{member} cambia de sección donde no hay apoyo, y un tramo se diseña con una sola. Dé a sus paños la misma "
    "sección.",
)
_HELD_UP = 0.1  # of a bay's own load: a smaller force from a crossing beam does not make it a support


def members_of(structure: Structure) -> DesignMembers:
    """Find the members to be designed in an analysed structure, and how they meet."""
    frame = structure.frame
    beams_at, post_at = _beams_at_nodes(frame), _posts_at_nodes(frame)
    supported = (post_at != NONE)[:, None] | _carried_by_crossing_beams(structure, beams_at)
    bays = _chains(frame, beams_at, supported)
    first, last = (np.array([chain[end] for chain in bays]) for end in (0, -1))
    owner = np.full(len(frame) + 1, NONE)  # its last item answers for NONE
    for member, chain in enumerate(bays):
        owner[list(chain)] = member
    nodes = np.column_stack([frame.ends[first, 0], frame.ends[last, 1]])
    beam, direction = frame.is_beam[first], _directions(frame)[first]
    faces = np.column_stack([frame.faces[first, 0], frame.faces[last, 1]])
    held = supported[nodes, direction[:, None]] | ~beam[:, None]
    depth, width, on_wall = _supports(frame, beams_at, post_at, nodes, direction)
    tied = np.zeros((len(frame), 2), dtype=bool)
    at_ends = np.full((len(frame), 2), NONE)
    for panel in frame.panels:
        posts = post_at[panel.top[[0, -1]]]
        at_ends[panel.member] = np.where(frame.kind[posts] == Kind.COLUMN, posts, NONE)
        tied[:, panel.axis] |= ~frame.is_beam & np.isin(frame.ends[:, 1], panel.top)
    free = ~held & held[:, ::-1]
    beam_depths = _beam_depths(frame, beams_at)
    layout = Connectivity(
        joints=_joints(frame, beams_at, owner),
        bays=tuple(bays),
        direction=direction,
        sides=_sides(frame)[first],
        below=np.where(beam, NONE, owner[_continued(frame)[first]]),
        following=np.where(beam, owner[beams_at[nodes[:, 1], direction, 1]], NONE),
        framed=post_at[nodes] != NONE,
        in_wall=tied[first],
        end_columns=owner[at_ends[first]],
        on_wall=on_wall & beam[:, None],
        free=free,
        support_depth=depth,
        support_width=width,
        slab_reach=_slab_reach(frame)[first],
        elevation=frame.elevations[frame.storey[first]],
        unbraced=_unbraced(frame, beam_depths)[first],
        beam_depths=beam_depths[first],
        embedded=np.bincount(owner[:-1], embedded_volumes(frame)).astype(float),
        roles=WallRoles(*(flags[first] for flags in wall_roles(frame, beams_at, free.any(axis=1)[owner[:-1]]))),
        wall_storeys=_wall_storeys(frame)[first],
    )
    name = frame.building.grid.name
    ends = zip(frame.points[first, 0].tolist(), frame.points[last, 1].tolist(), strict=True)
    places = ("-".join(dict.fromkeys((name(tuple(start)), name(tuple(end))))) for start, end in ends)
    return DesignMembers(
        places=tuple(places),
        storey=frame.storey[first],
        storey_names=tuple(storey.name for storey in frame.building.storeys),
        kind=frame.kind[first],
        sections=tuple(frame.sections[section] for section in frame.section[first].tolist()),
        clear=np.bincount(owner[:-1], frame.length) - faces.sum(axis=1),
        faces=faces,
        layout=layout,
    )


def _directions(frame: Frame) -> Ints:
    """Return the direction of each beam, or of the longer side of each column or wall: 0 for X and 1 for Y."""
    b_along_y = np.abs(frame.heading[:, 1]) > np.abs(frame.heading[:, 0])
    return (b_along_y ^ (~frame.is_beam & (frame.shape_values("h") > frame.shape_values("b")))).astype(np.intp)


def _sides(frame: Frame) -> Ints:
    cos, sin = np.abs(frame.heading.T)[:, :, None]
    return np.where(sin < 1e-6, (ALONG_B, ALONG_H), np.where(cos < 1e-6, (ALONG_H, ALONG_B), NONE))


def _beams_at_nodes(frame: Frame) -> Ints:
    """Return, by node and direction, the bay that ends there and the one that starts there."""
    found, beams = np.full((len(frame.level), 2, 2), NONE), np.flatnonzero(frame.is_beam)
    for end in (0, 1):
        found[frame.ends[beams, end], _directions(frame)[beams], 1 - end] = beams
    return found


def _posts_at_nodes(frame: Frame) -> Ints:
    """Return the column or, failing that, the wall under each node."""
    found, posts = np.full(len(frame.level), NONE), np.flatnonzero(~frame.is_beam & ~frame.is_panel)
    for panel in frame.panels:
        found[panel.top] = panel.member
    found[frame.ends[posts, 1]] = posts
    return found


def _standing_on(frame: Frame) -> Ints:
    under, upright = np.full(len(frame.level), NONE), np.flatnonzero(~frame.is_beam)
    under[frame.ends[upright, 1]] = upright
    below = under[frame.ends[:, 0]]
    return np.where(frame.kind[below] == frame.kind, below, NONE)


def _continued(frame: Frame) -> Ints:
    """Return the member that each one continues.

    A wall that changes length has a critical section there, so it starts a new stack.
    """
    below, length = _standing_on(frame), np.maximum(frame.shape_values("b"), frame.shape_values("h"))
    return np.where((frame.kind == Kind.WALL) & ~np.isclose(length[below], length), NONE, below)


def _unbraced(frame: Frame, beam_depths: Floats) -> Floats:
    columns, below = np.flatnonzero(frame.kind == Kind.COLUMN), _standing_on(frame)
    upper = columns[below[columns] != NONE]
    loose = loose_points(frame)[frame.storey[upper] - 1, :, *frame.points[upper, 0].T]
    sides, stretch = _sides(frame), np.tile(np.arange(len(frame)), (2, 1))
    for place in sorted(np.flatnonzero(loose.any(axis=1)).tolist(), key=lambda place: frame.storey[upper[place]]):
        column = upper[place]
        own = [ALONG_H, ALONG_B] if NONE in sides[column] else sides[column, loose[place]]
        stretch[own, column] = stretch[own, below[column]]
    # Within a stretch no beam meets the column along that side, so only the one at its top is deducted.
    clear = frame.length - beam_depths.T
    return np.column_stack([np.bincount(each, own)[each] for each, own in zip(stretch, clear, strict=True)])


def _beam_depths(frame: Frame, beams_at: Ints) -> Floats:
    """Return the depth of the beams at the top of each column, by side. A skew column takes the deepest on both."""
    by_direction, sides = np.append(frame.shape_values("h"), 0)[beams_at[frame.ends[:, 1]]].max(axis=2), _sides(frame)
    by_side = np.where(sides[:, :1] == ALONG_H, by_direction, by_direction[:, ::-1])
    by_side = np.where(sides == NONE, by_direction.max(axis=1, keepdims=True), by_side)
    return np.asarray(by_side * (frame.kind == Kind.COLUMN)[:, None])


def _wall_storeys(frame: Frame) -> Ints:
    """Return the first and last storey of each whole wall.

    A wall stands on another if they share their centre, or a stretch of one grid line.
    """
    below = _standing_on(frame)
    pairs = [(int(below[wall]), wall) for wall in np.flatnonzero((frame.kind == Kind.WALL) & (below != NONE)).tolist()]
    under = {stretch: panel.member for panel in frame.panels for stretch in pairwise(panel.top.tolist())}
    pairs += [(under[s], panel.member) for panel in frame.panels for s in pairwise(panel.bottom.tolist()) if s in under]
    pairs.sort(key=lambda pair: frame.storey[pair[0]])
    first, last = frame.storey.copy(), frame.storey.copy()
    for lower, upper in pairs:
        first[upper] = min(first[upper], first[lower])
    for lower, upper in reversed(pairs):
        last[lower] = max(last[lower], last[upper])
    return np.column_stack([first, last])


def _carried_by_crossing_beams(structure: Structure, beams_at: Ints) -> Bools:
    """Mark the nodes at which crossing beams hold up those of each direction, under an even load."""
    frame = structure.frame
    bay = np.argwhere(frame.bays >= 0)
    if not len(bay):
        return np.zeros((len(beams_at), 2), dtype=bool)
    span = np.column_stack([np.zeros(len(bay)), bay_lengths(frame, bay)])
    where = np.column_stack([np.zeros(len(frame)), frame.length])
    loads = GravityLoads(np.full(len(bay), Load.FLOOR), bay, span, np.ones_like(span))
    shears = np.vstack([gravity_case(structure, loads, LIVE).forces(where)[..., V_H], [0, 0]])
    lift = shears[beams_at[..., 1], 0] - shears[beams_at[..., 0], 1]
    crossed = (beams_at != NONE).any(axis=2)[:, ::-1]
    return np.asarray(crossed & (lift > _HELD_UP * np.append(frame.length, 0)[beams_at].max(axis=2)))


def _chains(frame: Frame, beams_at: Ints, supported: Bools) -> list[tuple[int, ...]]:
    direction, (start, end) = _directions(frame), frame.ends.T
    joined = np.where(frame.is_beam & ~supported[end, direction], beams_at[end, direction, 1], NONE).tolist()
    inner = frame.is_beam & ~supported[start, direction] & (beams_at[start, direction, 0] != NONE)
    chains = []
    for first in np.flatnonzero(~inner).tolist():
        chain = [first]
        while (following := joined[chain[-1]]) != NONE:
            if frame.section[following] != frame.section[first]:
                text = _TWO_SECTIONS.format(member=frame.describe(following))
                raise InputError(Problem(text, frame.subject(following)))
            chain.append(following)
        chains.append(tuple(chain))
    return chains


def _supports(
    frame: Frame, beams_at: Ints, post_at: Ints, nodes: Ints, direction: Ints
) -> tuple[Floats, Floats, Bools]:
    """Return the size of each support along the beam and across it, and whether it is a wall in its plane."""
    b, h, along = frame.shape_values("b"), frame.shape_values("h"), direction[:, None]
    sides = _sides(frame)
    plan = np.where(sides == ALONG_B, b[:, None], np.where(sides == ALONG_H, h[:, None], np.minimum(b, h)[:, None]))
    webs = np.array([section.shape.web or section.shape.b for section in frame.sections])[frame.section]
    girder = np.append(webs, 0)[beams_at[nodes, 1 - along]].max(axis=2)
    post = post_at[nodes]
    in_wall = np.zeros((len(frame.level), 2))
    for panel in frame.panels:
        in_wall[panel.top, panel.axis] = b[panel.member]
    for wall in np.flatnonzero((frame.kind == Kind.WALL) & ~frame.is_panel).tolist():
        in_wall[frame.ends[wall, 1], plan[wall].argmax()] = plan[wall].max()
    depth = np.maximum(np.where(post != NONE, plan[post, along], girder), in_wall[nodes, along])
    return depth, np.where(post != NONE, plan[post, 1 - along], np.inf), in_wall[nodes, along] > 0


def _joints(frame: Frame, beams_at: Ints, owner: Ints) -> Joints:
    columns = np.flatnonzero(frame.kind == Kind.COLUMN)
    over = np.full(len(frame.level), NONE)
    over[frame.ends[columns, 0]] = columns
    node = frame.ends[columns, 1]
    return Joints(
        below=owner[columns], above=owner[over[node]], beams=owner[beams_at[node]], axes=frame.points[columns, 0, ::-1]
    )


def _slab_reach(frame: Frame) -> Floats:
    reach, grid = np.zeros((len(frame), 2)), frame.building.grid
    for direction, across in enumerate((grid.y, grid.x)):
        bays = frame.bays[:, direction] if direction == 0 else frame.bays[:, direction].transpose(0, 2, 1)
        for line in bays.reshape(-1, len(across)):
            held = np.flatnonzero(line != NO_SUPPORT)
            halves = np.concatenate([[0], np.diff(across[held]) / 2, [0]])
            beams = np.flatnonzero(line[held] >= 0)
            reach[line[held[beams]]] = np.column_stack([halves[beams], halves[beams + 1]])
    return reach
