"""The lines that a mesh must follow: sides of surfaces, members, and the lines where surfaces cross.

They are cut wherever they meet, into edges that everything along them shares.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rotula.core.arrays import Bools, Floats, Ints
from rotula.model.surfaces.patches import SurfacePatches
from rotula.model.surfaces.proximity import SAME, distinct, dot, first_of_same, near_pairs, runs

# Bending an edge through a node moves it by up to 10 mm, which can make it cross another. That dies out at once.
_ROUNDS_OF_CROSSINGS = 4


@dataclass(frozen=True, eq=False, kw_only=True)
class MeshSkeleton:
    """Nodes and straight edges that meet only at their ends, with the surfaces and members that they belong to."""

    xyz: Floats  # the joints come first
    edges: Ints  # (edges, 2), with the lower node first
    surface_nodes: Ints  # rows of surface and node, sorted
    surface_edges: Ints  # rows of surface and edge, sorted
    on_boundary: Bools  # for each row of surface_edges
    member_edges: Ints  # rows of member and edge, in order along each member
    backwards: Bools  # for each row of member_edges, whether the member runs against the edge


def build_skeleton(joints: Floats, members: Ints, patches: SurfacePatches, crossings: Floats) -> MeshSkeleton:
    """Cut the members, the sides of the surfaces and the segments where surfaces cross, wherever they meet."""
    segments = np.concatenate([patches.sides, crossings])
    xyz = np.concatenate([joints, segments.reshape(-1, 3)])
    same = first_of_same(xyz)
    pieces = same[np.concatenate([members, len(joints) + np.arange(2 * len(segments)).reshape(-1, 2)])]
    line = np.flatnonzero(pieces[:, 0] != pieces[:, 1])
    nodes = distinct(same)
    pieces, line = _cut_at_nodes(xyz, nodes, pieces[line], line)
    for _ in range(_ROUNDS_OF_CROSSINGS):
        ends = xyz[_edges(pieces, len(xyz))[0]]
        found = np.concatenate([_edge_crossings(ends), _piercings(ends, patches)])
        found = found[distinct(patches.holding(found)[1])]
        if len(found):
            same = first_of_same(np.concatenate([xyz[nodes], found]))[len(nodes) :]
            found = found[same == len(nodes) + np.arange(len(found))]
        if not len(found):
            break
        nodes, xyz = np.concatenate([nodes, len(xyz) + np.arange(len(found))]), np.concatenate([xyz, found])
        pieces, line = _cut_at_nodes(xyz, nodes, pieces, line)

    edges, edge = _edges(pieces, len(xyz))
    is_member = line < len(members)
    is_side = ~is_member & (line < len(members) + len(patches.sides))
    side_of = runs(patches.side_count)[0][line[is_side] - len(members)]
    codes, times = np.unique(side_of * len(edges) + edge[is_side], return_counts=True)
    boundary = codes[times % 2 == 1]  # the two sides of a slit or of a sliver cancel
    surface, node = patches.holding(xyz[nodes])
    rim = (boundary // len(edges))[:, None] * len(xyz) + edges[boundary % len(edges)]
    held = distinct(np.concatenate([surface * len(xyz) + nodes[node], rim.ravel()]))
    lying = distinct(np.concatenate([boundary, _edges_on_surfaces(xyz, edges, held, patches)]))
    return MeshSkeleton(
        xyz=xyz,
        edges=edges,
        surface_nodes=np.column_stack(np.divmod(held, len(xyz))),
        surface_edges=np.column_stack(np.divmod(lying, len(edges))),
        on_boundary=np.isin(lying, boundary),
        member_edges=np.column_stack([line, edge])[is_member],
        backwards=(pieces[:, 0] > pieces[:, 1])[is_member],
    )


def _edges(pieces: Ints, nodes: int) -> tuple[Ints, Ints]:
    codes, edge = np.unique(pieces.min(axis=1) * nodes + pieces.max(axis=1), return_inverse=True)
    return np.column_stack(np.divmod(codes, nodes)), edge


def _edges_on_surfaces(xyz: Floats, edges: Ints, held: Ints, patches: SurfacePatches) -> Ints:
    surface, node = np.divmod(held, len(xyz))
    start, stop = np.searchsorted(edges[:, 0], node), np.searchsorted(edges[:, 0], node, "right")
    run, place = runs(stop - start)
    surface, edge = surface[run], start[run] + place
    both_ends = np.isin(surface * len(xyz) + edges[edge, 1], held)
    surface, edge = surface[both_ends], edge[both_ends]
    return np.asarray((surface * len(edges) + edge)[patches.hold(surface, xyz[edges[edge]].mean(axis=1))])


def _nearest(ends: Floats, points: Floats) -> tuple[Floats, Floats]:
    """Return how far along each segment, as a share, a point is nearest to it, and the distance there."""
    step, offset = ends[:, 1] - ends[:, 0], points - ends[:, 0]
    share = np.clip(dot(offset, step) / dot(step, step), 0, 1)
    return share, np.linalg.norm(offset - share[:, None] * step, axis=1)


def _cut_at_nodes(xyz: Floats, nodes: Ints, pieces: Ints, line: Ints) -> tuple[Ints, Ints]:
    """Cut pieces of lines at the nodes that lie on them, until none does, keeping their order along each line."""
    fresh = np.arange(len(pieces))
    while len(fresh):
        edges, edge_of = _edges(pieces[fresh], len(xyz))
        edge, node = near_pairs(xyz[edges], xyz[nodes, None])
        ends, node = xyz[edges[edge]], nodes[node]
        share, gap = _nearest(ends, xyz[node])
        # Every cut leaves shorter pieces, so the cutting ends.
        farthest = np.linalg.norm(ends - xyz[node, None], axis=2).max(axis=1)
        on = np.flatnonzero((gap <= SAME) & (farthest < np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) - 1e-7))
        on = on[np.lexsort([share[on].round(7), edge[on]])]
        per_edge = np.bincount(edge[on], minlength=len(edges))
        cuts, first = np.zeros((2, len(pieces)), np.int64)
        cuts[fresh], first[fresh] = per_edge[edge_of], (np.cumsum(per_edge) - per_edge)[edge_of]
        piece, place = runs(cuts)
        place = np.where(pieces[piece, 0] < pieces[piece, 1], place, cuts[piece] - 1 - place)
        pieces, parent = cut_pieces(pieces, cuts, node[on][first[piece] + place])
        line, fresh = line[parent], np.flatnonzero(cuts[parent])
    return pieces, line


def cut_pieces(pieces: Ints, cuts: Ints, between: Ints) -> tuple[Ints, Ints]:
    """Cut each pair of nodes at so many of the nodes `between`, and return the new pairs and the parent of each."""
    parent, place = runs(cuts + 1)
    parts = pieces[parent]
    parts[place > 0, 0] = parts[place < cuts[parent], 1] = between
    return parts, parent


def _edge_crossings(ends: Floats) -> Floats:
    i, j = near_pairs(ends, ends)
    one, other = ends[i[i < j]], ends[j[i < j]]
    u, v, w = one[:, 1] - one[:, 0], other[:, 1] - other[:, 0], other[:, 0] - one[:, 0]
    normal = np.cross(u, v)
    square = np.maximum(dot(normal, normal), 1e-30)
    share = dot(np.cross(w, v), normal) / square
    within = (share > 1e-9) & (share < 1 - 1e-9)
    points = (one[:, 0] + share[:, None] * u)[within]
    one, other = one[within], other[within]
    crosses = _nearest(other, points)[1] <= SAME
    for edge, rival in ((one, other), (other, one)):
        for end in range(2):
            crosses &= _nearest(edge, rival[:, end])[1] > SAME
    return np.asarray(points[crosses])


def _piercings(ends: Floats, patches: SurfacePatches) -> Floats:
    surface, edge = near_pairs(patches.box, ends)
    start, stop = (dot(ends[edge, end] - patches.origin[surface], patches.axes[surface, 2]) for end in range(2))
    through = (np.minimum(start, stop) < -SAME) & (np.maximum(start, stop) > SAME)
    first, last = ends[edge[through], 0], ends[edge[through], 1]
    points = first + (start[through] / (start - stop)[through])[:, None] * (last - first)
    return np.asarray(points[patches.hold(surface[through], points)])
