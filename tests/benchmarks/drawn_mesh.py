"""Solves a model of walls under gravity by meshing each area alone, and tying loose nodes to the edges they lie on.

It shares Rótula's reader and shell element, and nothing of its conversion, mesher, supports, loads or section cuts.
"""

import math
from collections import defaultdict
from itertools import pairwise

import numpy as np
import shapely
from scipy.sparse import coo_array, diags_array, kron, vstack
from scipy.sparse.linalg import splu

from rotula.mechanics.shells.elements import Plates, assembled, shell_stiffness
from rotula.model.geometry import merged, points_on
from rotula_addin.etabs_models.conversion.geometry import area_vector, coordinates, is_upright, local_axes

TIE = 1e12  # N/m and N·m, of a loose node to its edge


def cells_of(area, size):
    """The corners of an area's elements. A triangle repeats its last."""
    corners = coordinates(area.spots)
    plan = shapely.Polygon(corners[:, :2])
    if len(corners) == 4 and (is_upright(area) or plan.convex_hull.area < plan.area * (1 + 1e-9)):
        sides = np.linalg.norm(corners - np.roll(corners, -1, 0), axis=1).reshape(2, 2).max(axis=0)
        s, t = (np.linspace(0, 1, max(math.ceil(side / size - 1e-6), 1) + 1) for side in sides)
        s, t = s[:, None, None], t[None, :, None]
        grid = (1 - t) * ((1 - s) * corners[0] + s * corners[1]) + t * ((1 - s) * corners[3] + s * corners[2])
        return np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=2).reshape(-1, 4, 3)
    if len(corners) == 3:
        return corners[None, [0, 1, 2, 2]]
    at = {tuple(corner[:2]): corner for corner in corners}
    triangles = shapely.constrained_delaunay_triangles(plan).geoms
    return np.array([[at[each.exterior.coords[i]] for i in (0, 1, 2, 2)] for each in triangles])


def bar_stiffness(line, length):
    shape, material, factors = line.section.properties, line.section.material, line.factors
    modulus, shear = material.modulus, material.modulus / (2 + 2 * material.poisson)
    local, pair = np.zeros((12, 12)), np.array([[1, -1], [-1, 1]]) / length
    local[::6, ::6] = pair * modulus * shape.area * factors.area
    local[3::6, 3::6] = pair * shear * shape.torsion * factors.torsion
    for own, inertia, sign in (
        ([1, 5, 7, 11], shape.i33 * factors.i33, 1),
        ([2, 4, 8, 10], shape.i22 * factors.i22, -1),
    ):
        turns = np.array([[sign / length, 1, -sign / length, 0], [sign / length, 0, -sign / length, 1]])
        flexibility = np.array([[2, -1], [-1, 2]]) * length / (6 * modulus * inertia) + 1.2 / (
            shear * shape.area * length
        )
        local[np.ix_(own, own)] = turns.T @ np.linalg.solve(flexibility, turns)
    turning = np.kron(np.eye(4), local_axes(line))
    return turning.T @ local @ turning


def pier_forces(model, factors, wall_size, slab_size):
    """By storey and label: P, V and M in the pier's plane, at its bottom and its top, in N and m.

    `factors` are by pattern. Released members are taken as whole.
    """
    areas, on_dead = [area for area in model.areas if area.section], factors["DEAD"]
    cells = [cells_of(area, wall_size if is_upright(area) else slab_size) for area in areas]
    owner, cells = np.repeat(np.arange(len(areas)), list(map(len, cells))), np.concatenate(cells)
    ends = np.array([coordinates(line.spots) for line in model.lines])
    xyz, number = merged(np.concatenate([cells.reshape(-1, 3), ends.reshape(-1, 3)]))
    corners = number[: 4 * len(cells)].reshape(-1, 4)
    triangle = corners[:, 2] == corners[:, 3]
    elements = np.where(triangle[:, None] & (np.arange(4) == 3), -1, corners)
    table = np.array([_plate(area) for area in areas])[owner]
    blocks = shell_stiffness(xyz, elements, Plates(*table[:, :3].T, table[:, 3] > 0, table[:, 4:7], table[:, 7:]))

    def loading(each, own):
        return on_dead * own + sum(factors[load.pattern.upper()] * load.value for load in each.loads)

    pressure = np.array([loading(a, a.section.volume * a.section.material.weight * a.factors.weight) for a in areas])
    size = np.linalg.norm(np.cross(cells[:, 2] - cells[:, 0], cells[:, 3] - cells[:, 1]), axis=1) / 2
    weights = (pressure[owner] * size / (4 - triangle))[:, None] * (elements >= 0)
    loads, springs, bars, bar_nodes = np.zeros((len(xyz), 6)), np.zeros((len(xyz), 6)), [], []
    np.add.at(loads[:, 2], corners, -weights)
    on_line, node, _ = points_on(xyz, ends)
    for index, line in enumerate(model.lines):
        weight = line.section.properties.area * line.section.material.weight * line.factors.weight
        for pair in map(list, pairwise(node[on_line == index])):
            length = math.dist(*xyz[pair])
            bars.append(np.pad(bar_stiffness(line, length), (0, 12)))
            bar_nodes.append([*pair, -1, -1])
            loads[pair, 2] -= loading(line, weight) * length / 2
            springs[pair, :3] += (line.springs[:3] or np.zeros(3)) @ local_axes(line) ** 2 * length / 2
    edges = np.unique(np.sort(np.dstack([corners, np.roll(corners, 1, 1)]).reshape(-1, 2)), axis=0)
    edges = edges[edges[:, 0] != edges[:, 1]]
    edge, node, share = points_on(xyz, xyz[edges])
    held = np.zeros(len(xyz), dtype=bool)
    for joint in (joint for joint in model.joints if joint.restraints):
        held[np.linalg.norm(xyz - joint.spots[0][1:], axis=1) < 0.01] = True
    springs[held, :2] = 1e3 * TIE
    loose = (node[:, None] != edges[edge]).all(axis=1)
    # Two edges that held each other's nodes would be locked straight, so only the longer holds the other's.
    vector, meeting = np.diff(xyz[edges], axis=1)[:, 0], defaultdict(list)
    lengths = np.linalg.norm(vector, axis=1)
    for index, pair in enumerate(edges.tolist()):
        for end in pair:
            meeting[end].append(index)
    for index in np.flatnonzero(loose):
        own, others = edge[index], meeting[node[index]]
        in_line = np.abs(vector[others] @ vector[own]) > 0.999 * lengths[others] * lengths[own]
        loose[index] = not in_line.any() or lengths[others][in_line].min() <= lengths[own]
    tied, share = np.column_stack([node, edges[edge]])[loose], share[loose]
    gaps = np.column_stack([np.ones(len(tied)), share - 1, -share])
    ties = coo_array((gaps.ravel(), (np.arange(tied.size) // 3, tied.ravel())), (len(tied), len(xyz))).tocsr()
    in_slab = corners[~np.array(list(map(is_upright, areas)))[owner]]
    ties = vstack([ties, _ties_within(xyz, in_slab)])
    stiffness = assembled(blocks, elements, len(xyz)) + assembled(np.array(bars), np.array(bar_nodes), len(xyz))
    stiffness += diags_array(springs.ravel() + 1e-3) + TIE * kron(ties.T @ ties, diags_array(np.ones(6)))
    factor = splu(stiffness.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    moved = factor.solve(loads.ravel()).reshape(-1, 6)
    forces = (blocks @ moved[corners].reshape(-1, 24, 1)).reshape(-1, 4, 6)
    forces[..., 2] += weights
    piers = defaultdict(list)
    for element, index in enumerate(owner):
        if areas[index].pier:
            piers[areas[index].storey, areas[index].pier].append(element)
    return {key: (xyz[corners[own]], forces[own]) for key, own in piers.items()}


def on_section(places, forces, origin, heading):
    """The compression, and the shear and the moment along a heading in plan, on the level section through `origin`."""
    on = np.abs(places[..., 2] - origin[2]) < 0.01
    force = forces[on, :3].sum(axis=0)
    moment = (forces[on, 3:] + np.cross(places[on] - origin, forces[on, :3])).sum(axis=0)
    upwards = 1 if origin[2] < places[..., 2].mean() else -1
    return upwards * force[2], force[:2] @ heading, moment[:2] @ (-heading[1], heading[0])


def _ties_within(xyz, corners):
    """The gaps between the nodes that lie within elements of level slabs and those elements, (gaps, nodes)."""
    inner = shapely.buffer(shapely.polygons(xyz[corners, :2]), -0.01)
    node, element = shapely.STRtree(inner).query(shapely.points(xyz[:, :2]), "within")
    level = (np.abs(xyz[corners[element], 2] - xyz[node, 2:]) < 0.01).all(axis=1)
    node, around = node[level], corners[element[level]]
    arms = np.dstack([np.ones(around.shape), xyz[around, :2] - xyz[node, None, :2]])
    gaps = np.column_stack([np.ones(len(node)), -np.linalg.pinv(arms)[:, 0]])
    tied = np.column_stack([node, around]).ravel()
    return coo_array((gaps.ravel(), (np.arange(len(tied)) // 5, tied)), (len(node), len(xyz)))


def _plate(area):
    shell, axis = area.section, np.cross([0, 0, 1], area_vector(area)) if is_upright(area) else (1, 0, 0)
    material = shell.material
    return material.modulus, material.poisson, shell.thickness, shell.model == "THICK", *axis, *area.factors[:8]
