"""Finds the walls that do more than resist forces in their own plane, since their rules do not cover that."""

from __future__ import annotations

import numpy as np

from rotula.core.arrays import Bools, Ints
from rotula.design.demands.members import NONE, WallRoles
from rotula.model.frame import Frame
from rotula.model.kinds import Kind


def wall_roles(frame: Frame, beams_at: Ints, in_cantilever: Bools) -> WallRoles:
    """Give the roles of each member of the frame. `beams_at` holds the beams of each node, by direction and side."""
    nodes = {int(wall): frame.ends[wall, :, None] for wall in np.flatnonzero(frame.kind == Kind.WALL)}
    nodes |= {panel.member: np.array([panel.bottom, panel.top]) for panel in frame.panels}
    lengthwise = np.where(
        (frame.shape_values("b") >= frame.shape_values("h"))[:, None], frame.heading, frame.heading[:, ::-1]
    )
    along = np.abs(lengthwise) > 1 - 1e-6  # a skew wall lies along neither direction
    walls_under, wall_along = np.zeros(len(frame.level)), np.zeros((len(frame.level), 2), dtype=bool)
    for wall, (_, top) in nodes.items():
        walls_under[top] += 1
        wall_along[top] |= along[wall]
    column_tops = np.isin(np.arange(len(frame.level)), frame.ends[frame.kind == Kind.COLUMN, 1])
    on_thin_side = (beams_at != NONE) & (~wall_along & ~column_tops[:, None])[..., None]
    hinging = on_thin_side & ~in_cantilever[beams_at]
    roles = WallRoles(*np.zeros((len(WallRoles._fields), len(frame)), dtype=bool))
    for wall, own in nodes.items():
        roles.meets_wall[wall] = (walls_under[own[1]] > 1).any()
        roles.holds_columns[wall] = column_tops[own[1]].any()
        roles.beam_across[wall], roles.frame_across[wall] = (
            at[own][:, :, ~along[wall]].any() for at in (on_thin_side, hinging)
        )
    roles.beside_void[list(nodes)] = _beside_voids(frame, list(nodes), along)
    roles.under_wall[:] = (frame.kind == Kind.COLUMN) & np.isin(frame.ends[:, 1], frame.ends[list(nodes), 0])
    return roles


def _beside_voids(frame: Frame, walls: list[int], along: Bools) -> list[bool]:
    """A building that is loaded through its beams alone does not show where its floors are."""
    slabs, loose = np.pad(~np.isnan(slab_dead_loads(frame)), ((0, 0), (1, 1), (1, 1))), loose_points(frame)
    found = []
    for wall in walls:
        (x0, y0), (x1, y1) = frame.points[wall]
        floors = slice(max(frame.storey[wall] - 1, 0), frame.storey[wall] + 1)
        if not frame.is_panel[wall]:
            found.append(bool(loose[floors, :, x0, y0][:, ~along[wall]].any()))
        elif x0 == x1:
            found.append(bool(slabs.any() and not slabs[floors, x0 : x0 + 2, y0 + 1 : y1 + 1].any(axis=1).all()))
        else:
            found.append(bool(slabs.any() and not slabs[floors, x0 + 1 : x1 + 1, y0 : y0 + 2].any(axis=2).all()))
    return found
