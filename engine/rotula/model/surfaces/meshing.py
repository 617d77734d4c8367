"""Meshes walls and slabs so that they share their nodes with one another and with the members that they meet.

The lines that the mesh must follow are found and divided first. Each surface is then filled by itself, and adds no
node to those lines, so that none can hang.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from rotula.core.arrays import Floats, Ints
from rotula.core.errors import InputError
from rotula.core.text import Text
from rotula.model.shell_mesh import NO_NODE, ShellMesh, Surface
from rotula.model.surfaces.contacts import find_contacts
from rotula.model.surfaces.filling import FixedOutline, fill_slab, fill_wall
from rotula.model.surfaces.patches import SurfacePatches, SurfaceShapeError, flatten
from rotula.model.surfaces.proximity import SAME, distinct, divisions, quantised, runs
from rotula.model.surfaces.skeleton import MeshSkeleton, build_skeleton, cut_pieces
from rotula.model.surfaces.triangulation import corner_sines
from rotula.model.surfaces.wall_lines import WallLines

MOST_ELEMENTS = 150_000
_TOO_MANY = Text(
    "The walls and slabs would need more than {most} shell elements. Raise the setting Mesh size.",
    "Los muros y las losas necesitarían más de {most} elementos de cáscara. Aumente el ajuste Tamaño de malla.",
)
_UNSOUND = Text(
    "The surface could not be meshed. Make points on it that are a few millimetres apart coincide.",
    "No se pudo mallar la superficie. Haga coincidir los puntos de ella que disten pocos milímetros entre sí.",
)


def mesh_surfaces(joints: Floats, members: Ints, surfaces: Sequence[Surface], levels: Floats) -> ShellMesh:
    """Return a conforming mesh of the surfaces, with a row of nodes across the walls at each level, all in m.

    Elements come surface by surface, and run round in the same sense as their surface's outline. A surface of no proper
    shape raises SurfaceShapeError, and a mesh that is too fine raises InputError.
    """
    joints, members = np.asarray(joints, float).reshape(-1, 3), np.asarray(members, np.int64).reshape(-1, 2)
    patches = flatten(surfaces) if len(surfaces) else None
    if patches is None or not len(patches.sides):
        none = np.zeros((0, 4), np.int64)
        return ShellMesh(xyz=joints, elements=none, surface=none[:, 0], along=tuple(members))
    _refuse_too_many(float((shapely.area(patches.polygon) / patches.size**2).sum()))
    crossings, overlaps = find_contacts(patches)
    skeleton = build_skeleton(joints, members, patches, crossings)
    edge_size = np.full(len(skeleton.edges), np.inf)
    np.minimum.at(edge_size, skeleton.surface_edges[:, 1], patches.size[skeleton.surface_edges[:, 0]])
    walls = WallLines(skeleton, patches, edge_size, np.asarray(levels, float))
    xyz, cuts = _divide_edges(skeleton, edge_size, walls.shares())
    xyz, elements = _fill_surfaces(skeleton, patches, walls, xyz, cuts)
    for earlier, later in overlaps:
        elements[later] = _share_overlap(patches, xyz, elements, earlier, later)
    mesh = _without_loose_nodes(len(joints), xyz, elements, _along_members(skeleton, cuts, members))
    _refuse_unsound(mesh, patches)
    return mesh


def _corners(xyz: Floats, elements: Ints) -> Floats:
    """Return four corners for each element. A triangle has its first corner twice."""
    return np.asarray(xyz[np.where(elements == NO_NODE, elements[:, :1], elements)])


def _areas(corners: Floats) -> Floats:
    first, second = (corners[:, 2] - corners[:, 0]).T, (corners[:, 3] - corners[:, 1]).T
    return np.asarray((first[0] * second[1] - first[1] * second[0]) / 2)


def _refuse_unsound(mesh: ShellMesh, patches: SurfacePatches) -> None:
    """Refuse a surface whose elements are inverted or do not cover it, rather than let it be analysed."""
    xy = patches.local(mesh.surface[:, None], _corners(mesh.xyz, mesh.elements))[..., :2]
    sines = corner_sines(xy)
    sound = np.where(mesh.elements[:, 3] == NO_NODE, sines[:, 1], sines.min(axis=1)) > 0
    area = np.bincount(mesh.surface, _areas(xy), len(patches.size))
    faulty = np.abs(area - shapely.area(patches.polygon)) > SAME * shapely.length(patches.polygon)
    faulty[mesh.surface[~sound]] = True
    if faulty.any():
        raise SurfaceShapeError(int(faulty.argmax()), _UNSOUND)


def _refuse_too_many(elements: float) -> None:
    if not elements <= MOST_ELEMENTS:
        raise InputError(_TOO_MANY.format(most=str(MOST_ELEMENTS)))


def _divide_edges(skeleton: MeshSkeleton, size: Floats, on_walls: dict[int, list[float]]) -> tuple[Floats, Ints]:
    """Add nodes within the edges, edge by edge, and return all the nodes and how many each edge got."""
    start, stop = skeleton.xyz[skeleton.edges.T]
    cuts = divisions(np.linalg.norm(stop - start, axis=1), size) - 1
    walled = sorted(on_walls)
    cuts[walled] = [len(on_walls[edge]) for edge in walled]
    edge, place = runs(cuts)
    share = (place + 1) / (cuts[edge] + 1)
    share[np.isin(edge, walled)] = [share for edge in walled for share in on_walls[edge]]
    return np.concatenate([skeleton.xyz, start[edge] + share[:, None] * (stop - start)[edge]]), cuts


def _divided(skeleton: MeshSkeleton, cuts: Ints, edges: Ints) -> tuple[Ints, Ints]:
    """Return the parts of these edges as pairs of nodes, and the place in `edges` that each comes from."""
    run, place = runs(cuts[edges])
    between = len(skeleton.xyz) + (np.cumsum(cuts) - cuts)[edges[run]] + place
    return cut_pieces(skeleton.edges[edges], cuts[edges], between)


def _fixed_outlines(
    skeleton: MeshSkeleton, patches: SurfacePatches, xyz: Floats, cuts: Ints
) -> Iterator[tuple[Ints, FixedOutline]]:
    """Yield each surface's fixed nodes and outline, in an order that depends only on its own coordinates."""
    parts, parent = _divided(skeleton, cuts, skeleton.surface_edges[:, 1])
    owner = skeleton.surface_edges[parent, 0]
    part_codes = owner[:, None] * len(xyz) + parts
    codes = distinct(np.concatenate([part_codes.ravel(), skeleton.surface_nodes @ [len(xyz), 1]]))
    surface, node = np.divmod(codes, len(xyz))
    xy = patches.local(surface, xyz[node])[:, :2]
    order = np.lexsort([*quantised(xy).T, surface])
    node, xy = node[order], xy[order]
    edges = np.sort(np.argsort(order)[np.searchsorted(codes, part_codes)], axis=1)
    order = np.lexsort(edges.T[::-1])
    edges, on_boundary = edges[order], skeleton.on_boundary[parent[order]]
    first_node, first_edge = (np.searchsorted(of, np.arange(len(patches.size) + 1)) for of in (surface, owner))
    for index, polygon in enumerate(patches.polygon):
        nodes, own = slice(*first_node[index : index + 2]), slice(*first_edge[index : index + 2])
        local = edges[own] - nodes.start
        yield node[nodes], FixedOutline(polygon=polygon, xy=xy[nodes], edges=local, on_boundary=on_boundary[own])


def _fill_surfaces(
    skeleton: MeshSkeleton, patches: SurfacePatches, walls: WallLines, xyz: Floats, cuts: Ints
) -> tuple[Floats, list[Ints]]:
    """Return all the nodes and each surface's elements. Surfaces that are alike are filled only once."""
    known: dict[tuple[object, ...], tuple[Floats, Ints]] = {}
    blocks, elements, node_count, element_count = [xyz], [], len(xyz), 0
    for index, (nodes, fixed) in enumerate(_fixed_outlines(skeleton, patches, xyz, cuts)):
        lines = walls.lines(index) if patches.is_wall[index] else None
        arrays = (*map(quantised, (fixed.xy, *(lines or ()))), fixed.edges, fixed.on_boundary)
        key = (patches.size[index], *(array.tobytes() for array in arrays))
        if not fixed.on_boundary.any():
            known[key] = np.zeros((0, 2)), np.zeros((0, 4), np.int64)
        elif key not in known:
            known[key] = fill_wall(fixed, lines) if lines else fill_slab(fixed, patches.size[index])
        new, local = known[key]
        # NO_NODE is -1, so it picks itself from the end.
        elements.append(np.concatenate([nodes, node_count + np.arange(len(new)), [NO_NODE]])[local])
        blocks.append(patches.in_space(index, new))
        node_count, element_count = node_count + len(new), element_count + len(local)
        _refuse_too_many(element_count)
    return np.concatenate(blocks), elements


def _share_overlap(patches: SurfacePatches, xyz: Floats, elements: list[Ints], earlier: int, later: int) -> Ints:
    """Return the later surface's elements, with copies of the earlier one's where the two overlap."""

    def within(of: int, surface: int) -> Ints:
        centres = patches.local(surface, _corners(xyz, elements[of]).mean(axis=1))
        return np.flatnonzero(shapely.contains_xy(patches.polygon[surface], *centres[:, :2].T))

    copies = elements[earlier][within(earlier, later)]
    if patches.axes[earlier, 2] @ patches.axes[later, 2] < 0:
        copies = copies[:, [2, 1, 0, 3]]
    shared = np.concatenate([np.delete(elements[later], within(later, earlier), axis=0), copies])
    before, after = (_areas(patches.local(later, _corners(xyz, own))).sum() for own in (elements[later], shared))
    # Where noise makes the two disagree on the overlap's outline, they share only the nodes of that outline.
    return shared if abs(after - before) < 1e-7 else elements[later]


def _along_members(skeleton: MeshSkeleton, cuts: Ints, members: Ints) -> list[Ints]:
    """Return the nodes of each member, from its first joint to its second."""
    parts, parent = _divided(skeleton, cuts, skeleton.member_edges[:, 1])
    backwards = skeleton.backwards[parent]
    order = np.lexsort([np.where(backwards, -1, 1) * np.arange(len(parts)), parent])
    starts = np.where(backwards, parts[:, 1], parts[:, 0])[order]
    first = np.searchsorted(skeleton.member_edges[parent, 0], np.arange(len(members) + 1)).tolist()
    return [np.concatenate([ends[:1], starts[first[m] + 1 : first[m + 1]], ends[1:]]) for m, ends in enumerate(members)]


def _without_loose_nodes(joints: int, xyz: Floats, by_surface: list[Ints], along: list[Ints]) -> ShellMesh:
    elements = np.concatenate(by_surface)
    used = distinct(np.concatenate([np.arange(joints), elements[elements != NO_NODE], *along]))
    number = np.full(len(xyz) + 1, NO_NODE)
    number[used] = np.arange(len(used))
    return ShellMesh(
        xyz=xyz[used],
        elements=number[elements],
        surface=runs(np.array([len(own) for own in by_surface]))[0],
        along=tuple(number[nodes] for nodes in along),
    )
