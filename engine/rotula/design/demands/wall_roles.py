"""Finds the walls that do more than resist forces in their own plane, since their rules do not cover that."""

from __future__ import annotations

from collections import defaultdict
from itertools import pairwise

import numpy as np

from rotula.core.arrays import Bools, Floats, Ints
from rotula.design.demands.chains import Chains
from rotula.design.demands.floors import FloorSlabs
from rotula.design.demands.members import GLANCING, WallRoles
from rotula.model.geometry import cross
from rotula.model.kinds import Kind


def wall_nodes(chains: Chains) -> dict[int, tuple[Ints, Ints]]:
    """Return the nodes along the foot and along the top of each wall."""
    frame = chains.frame
    walls = np.flatnonzero(frame.kind[chains.first] == Kind.WALL).tolist()
    nodes = {wall: (chains.nodes[wall, :1], chains.nodes[wall, 1:]) for wall in walls}
    return nodes | {int(chains.owner[panel.member]): (panel.bottom, panel.top) for panel in frame.panels}


def wall_in_line(chains: Chains, heading: Floats) -> Floats:
    """Return the length of the longest wall in whose plane each end of each beam lies, in m, or 0."""
    frame, found, at = chains.frame, np.zeros(chains.nodes.shape), defaultdict(list)
    length = np.maximum(frame.shape_values("b"), frame.shape_values("h") * ~frame.is_panel)[chains.first]
    for wall, (_, top) in wall_nodes(chains).items():
        for node in top.tolist():
            at[node].append(wall)
    for beam, end in np.argwhere(chains.is_beam[:, None] & np.isin(chains.nodes, list(at))).tolist():
        walls = at[chains.nodes[beam, end]]
        found[beam, end] = (
            length[walls] * (np.abs(cross(heading[walls], chains.outward[beam, end])) <= GLANCING)
        ).max()
    return found


def beams_along(chains: Chains, edges: list[Ints]) -> Bools:
    """Mark the beams of which some part runs along one of these rows of nodes."""
    frame, pairs = chains.frame, {frozenset(pair) for edge in edges for pair in pairwise(edge.tolist())}
    along = np.array([frozenset(ends) in pairs for ends in frame.ends.tolist()])
    return np.asarray(chains.total(along & frame.is_beam & ~frame.is_spandrel) > 0)


def wall_roles(chains: Chains, heading: Floats, on_wall: Bools, slabs: FloorSlabs, loose: Bools) -> WallRoles:
    """Give the roles of each member. `on_wall` marks the ends of beams in a wall's plane, and `loose` is by side."""
    frame, nodes, first = chains.frame, wall_nodes(chains), chains.first
    roles, is_column = (
        WallRoles(*np.zeros((len(WallRoles._fields), len(first)), dtype=bool)),
        frame.kind[first] == Kind.COLUMN,
    )
    if not nodes:
        return roles
    walls_under = np.bincount(np.concatenate([top for _, top in nodes.values()]), minlength=len(frame.xyz))
    column_tops = np.isin(np.arange(len(frame.xyz)), chains.nodes[is_column & frame.is_plumb[first], 1])
    beam, end = np.nonzero(chains.is_beam[:, None] & ~on_wall & ~column_tops[chains.nodes])
    at, ways, hinging = chains.nodes[beam, end], chains.outward[beam, end], ~chains.free[beam].any(axis=1)
    on_wall_or_ground = frame.on_walls | frame.is_supported | (walls_under > 0)
    on_wall_or_ground[frame.ends[frame.is_spandrel]] = True
    for wall, (bottom, top) in nodes.items():
        across = np.isin(at, np.append(bottom, top)) & (np.abs(cross(ways, heading[wall])) > GLANCING)
        roles.meets_wall[wall], roles.holds_columns[wall] = (walls_under[top] > 1).any(), column_tops[top].any()
        roles.beam_across[wall], roles.frame_across[wall] = across.any(), (across & hinging).any()
        roles.discontinuous[wall] = frame.storey[first[wall]] > 0 and not on_wall_or_ground[bottom].all()
        thin_side = (
            int(frame.shape_values("b")[first[wall]] < frame.shape_values("h")[first[wall]]) if len(top) == 1 else None
        )
        roles.beside_void[wall] = thin_side is not None and loose[wall, :, thin_side].any()
    piers = chains.owner[[panel.member for panel in frame.panels]]
    if len(piers) and slabs.has_slabs.any():  # a building loaded through its beams does not show where its floors are
        storey, ends = frame.storey[first[piers]], frame.xy[frame.plan_ends[first[piers]]]
        roles.beside_void[piers] = ~(slabs.hold(storey + 1, ends) & ((storey == 0) | slabs.hold(storey, ends)))
    jambs = {(strip.storey, *place.round(6)) for strip in frame.walls.rest for place in (strip.start, strip.end)}
    roles.beside_opening[piers] = [
        any((pier.storey, *place.round(6)) in jambs for place in (pier.start, pier.end)) for pier in frame.walls.piers
    ]
    feet = np.concatenate([chains.nodes[list(nodes), 0], *(n[0] for w, n in nodes.items() if roles.discontinuous[w])])
    roles.under_wall[:] = is_column & np.isin(chains.nodes[:, 1], feet[walls_under[feet] == 0])
    roles.under_wall[:] |= beams_along(
        chains, [bottom for wall, (bottom, _) in nodes.items() if roles.discontinuous[wall]]
    )
    return roles
