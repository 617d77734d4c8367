"""The mesh of walls and slabs: conformity, areas, shapes, invariance and refusals."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
import shapely

from rotula.core.errors import InputError
from rotula.model.shell_mesh import NO_NODE, Surface
from rotula.model.surfaces.meshing import mesh_surfaces
from rotula.model.surfaces.patches import SurfaceShapeError

SNAP = 0.004  # a boundary's mean shift, where points within 10 mm are made one


def panel(a, b, low, high):
    return np.array([(*a, low), (*b, low), (*b, high), (*a, high)], dtype=float)


def wall(a, b, low=0, high=3, size=1.0, holes=()):
    return Surface(outline=panel(a, b, low, high), holes=tuple(holes), is_wall=True, size=size)


def level(xy, z=3):
    return np.array([(x, y, z) for x, y in xy], dtype=float)


def box(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def slab(xy, z=3, size=1.0, holes=()):
    return Surface(outline=level(xy, z), holes=tuple(level(hole, z) for hole in holes), is_wall=False, size=size)


def polygon(corners, is_wall=False, size=1.0):
    return Surface(outline=np.array(corners, dtype=float), is_wall=is_wall, size=size)


def corners_of(mesh, surface):
    return [[n for n in element if n != NO_NODE] for element in mesh.elements[mesh.surface == surface].tolist()]


def nodes_of(mesh, surface):
    return {node for element in corners_of(mesh, surface) for node in element}


def meshed(surfaces, joints=(), members=(), levels=(), noise=0.0):
    """Mesh, and check all that must hold of any mesh. `noise` is how far apart things that touch were drawn."""
    joints = np.array(joints, dtype=float).reshape(-1, 3)
    mesh = mesh_surfaces(joints, np.array(members, dtype=int).reshape(-1, 2), surfaces, np.array(levels, dtype=float))
    assert np.array_equal(mesh.xyz[: len(joints)], joints)
    for index, surface in enumerate(surfaces):
        check_surface(mesh, index, surface, noise)
    for ends, nodes in zip(members, mesh.along, strict=True):
        assert (nodes[0], nodes[-1]) == tuple(ends)
        assert (np.diff(mesh.xyz[nodes] @ (joints[ends[1]] - joints[ends[0]])) > 0).all()
        start, step = joints[ends[0]], joints[ends[1]] - joints[ends[0]]
        nearest = start + np.clip((mesh.xyz - start) @ step / (step @ step), 0, 1)[:, None] * step
        assert set(np.flatnonzero(np.linalg.norm(mesh.xyz - nearest, axis=1) < 1e-7)) <= set(nodes)
    return mesh


def check_surface(mesh, index, surface, noise):
    ring = surface.outline - surface.outline[0]
    normal = np.cross(ring, np.roll(ring, -1, axis=0)).sum(axis=0)
    normal, along = normal / np.linalg.norm(normal), ring[1] / np.linalg.norm(ring[1])
    axes = np.array([along, np.cross(normal, along), normal]).T
    outline, *holes = (
        shapely.Polygon(((r - surface.outline[0]) @ axes)[:, :2]) for r in (surface.outline, *surface.holes)
    )
    shape = shapely.make_valid(outline, method="structure", keep_collapsed=False).difference(shapely.union_all(holes))
    local = (mesh.xyz - surface.outline[0]) @ axes
    elements, area = corners_of(mesh, index), 0.0
    for count in (3, 4):
        xy = local[np.array([e for e in elements if len(e) == count], dtype=int).reshape(-1, count), :2]
        out, back = np.roll(xy, -1, axis=1) - xy, np.roll(xy, 1, axis=1) - xy
        assert (out[..., 0] * back[..., 1] - out[..., 1] * back[..., 0] > 1e-7).all()
        area += shapely.area(shapely.polygons(xy)).sum()
    assert area == pytest.approx(shape.area, abs=1e-7 + noise * shape.length)
    # Each side is used once in each sense or lies on the boundary, so elements neither overlap nor leave gaps.
    sides = Counter(side for e in elements for side in zip(e, e[1:] + e[:1], strict=True))
    assert set(sides.values()) == {1}
    middles = local[[side for side in sides if side[::-1] not in sides], :2].mean(axis=1)
    assert shapely.distance(shape.boundary, shapely.points(middles)).max() < 1e-7 + 2 * noise
    # No node hangs: every node that lies on the surface is one of its own.
    in_plane = np.flatnonzero(np.abs(local[:, 2]) < 1e-7 + noise / 2)
    on = in_plane[shapely.distance(shape, shapely.points(local[in_plane, :2])) < 1e-7 + noise / 2]
    assert set(on) <= nodes_of(mesh, index)


def places(mesh, surface, axis):
    return sorted({round(float(mesh.xyz[node, axis]), 6) for node in nodes_of(mesh, surface)})


def test_a_rectangle_on_beams_gets_a_plain_grid():
    mesh = meshed([slab(box(0, 0, 6, 3.5))], level(box(0, 0, 6, 3.5)), [(0, 1), (2, 1), (2, 3), (3, 0)])
    assert len(mesh.elements) == 6 * 4
    assert places(mesh, 0, 1) == [0, 0.875, 1.75, 2.625, 3.5]
    assert [len(nodes) for nodes in mesh.along] == [7, 5, 7, 5]


def test_a_membrane_is_divided_only_by_what_meets_it():
    membrane = slab(box(0, 0, 6, 4), size=np.inf)
    assert len(meshed([membrane]).elements) == 1
    mesh = meshed([membrane], level([(2, 0), (2, 4), (0, 1), (6, 1)]), [(0, 1), (2, 3)])
    assert (len(mesh.elements), len(mesh.xyz)) == (4, 9)
    assert mesh.along[0][1] == mesh.along[1][1]


def test_wall_lines_run_through_openings_joints_and_levels():
    door = panel((1, 0), (2, 0), -1, 2.2)
    mesh = meshed([wall((0, 0), (5, 0), 0, 6, np.inf, [door])], [(4, 0, 5)], levels=[0, 3, 6, 9])
    assert (places(mesh, 0, 0), places(mesh, 0, 2)) == ([0, 1, 2, 4, 5], [0, 2.2, 3, 5, 6])
    assert len(mesh.elements) == 4 * 4 - 1


def test_lintels_and_narrow_piers_have_two_elements_across_and_four_along():
    mesh = meshed([wall((0, 0), (4, 0), size=2, holes=[panel((0.4, 0), (1.4, 0), 0, 2.4)])])
    assert places(mesh, 0, 0) == [0, 0.2, 0.4, 0.65, 0.9, 1.15, 1.4, 2.7, 4]
    assert places(mesh, 0, 2) == [0, 0.6, 1.2, 1.8, 2.4, 2.7, 3]


def test_a_lintel_drawn_as_its_own_panel_is_divided_like_any_other():
    mesh = meshed([wall((0, 0), (2, 0)), wall((2, 0), (3, 0), 2.4, 3), wall((3, 0), (5, 0))])
    assert (places(mesh, 1, 0), places(mesh, 1, 2)) == ([2, 2.25, 2.5, 2.75, 3], [2.4, 2.7, 3])
    assert (places(mesh, 0, 0), places(mesh, 0, 2)) == ([0, 1, 2], [0, 0.6, 1.2, 1.8, 2.4, 2.7, 3])


def test_lines_pass_only_to_walls_that_touch():
    first = wall((0, 0), (4, 0), holes=[panel((1, 0), (2, 0), 0, 2.2)])
    mesh = meshed([first, wall((4, 0), (4, 3)), wall((0, 2), (3, 2)), slab(box(0, 0, 4, 3))])
    assert 2.2 in places(mesh, 1, 2)
    assert places(mesh, 2, 2) == [0, 1, 2, 3]


WALLS = {
    "corner": [wall((0, 0), (4, 0)), wall((4, 0), (5, 3), size=0.4)],
    "tee": [wall((0, 0), (4, 0)), wall((1.3, 0), (1.3, 3), 0.4, 2.5)],
    "cross": [wall((0, 0), (4, 0)), wall((1, -1), (2.5, 3), 0.7, 4)],
    "stack": [wall((0, 0), (5, 0)), wall((0.7, 0), (6, 0), 3, 6, holes=[panel((2, 0), (3.1, 0), 3, 5)])],
    "crossed stack": [wall((0, 0), (5, 0)), wall((1.2, -2), (1.9, 2), 3, 6)],
    "overlap": [wall((0, 0), (5, 0)), wall((7, 0), (3.3, 0), 1.2, 4)],
}


@pytest.mark.parametrize("walls", WALLS.values(), ids=WALLS)
def test_walls_that_meet_share_nodes_and_keep_their_rectangles(walls):
    mesh = meshed(walls)
    assert nodes_of(mesh, 0) & nodes_of(mesh, 1)
    sides = np.diff(mesh.xyz[mesh.elements], axis=1)
    assert (mesh.elements != NO_NODE).all()
    assert np.abs((sides[:, 1:] * sides[:, :-1]).sum(axis=2)).max() < 1e-8


RAMP = polygon([(0.5, 0, 0), (4.5, 0, 3), (4.5, 2, 3), (0.5, 2, 0)])
MEETINGS = {
    "wall under a slab": [wall((1, 1), (4, 2.7)), slab(box(0, 0, 6, 4))],
    "wall through a slab": [wall((1, 1), (8, 2.7), 0, 5), slab(box(0, 0, 6, 4), size=0.6)],
    "landing": [wall((0, 0), (5, 0)), slab(box(1.2, 0, 3.4, 2), z=1.4)],
    "ramp beside a wall": [wall((0, 0), (5, 0)), RAMP, slab(box(4.5, -1, 8, 3))],
    "ramp through a wall": [wall((1, -1), (3, 3)), RAMP],
    "slabs side by side": [slab(box(0, 0, 5, 4)), slab(box(5, 0.7, 8, 6), size=0.45)],
    "slabs that overlap": [slab(box(0, 0, 5, 4)), slab([(2, 1), (3, 7), (7, 2)], size=0.7)],
    "gable": [polygon([(0, 0, 0), (7, 0, 0), (7, 0, 2), (2.2, 0, 4.1), (0, 0, 2.6)], True), wall((7, 0), (7, 3))],
}


@pytest.mark.parametrize("surfaces", MEETINGS.values(), ids=MEETINGS)
def test_surfaces_that_meet_share_nodes(surfaces):
    mesh = meshed(surfaces, levels=[3])
    assert len(nodes_of(mesh, 0) & nodes_of(mesh, 1)) >= 3


def test_no_element_of_a_gable_crosses_a_level():
    mesh = meshed(MEETINGS["gable"], levels=[2.3, 3.3])
    for element in corners_of(mesh, 0):
        z = mesh.xyz[element, 2]
        assert not any(z.min() + 1e-6 < at < z.max() - 1e-6 for at in (2.3, 3.3))


def test_a_member_that_pierces_a_slab_gets_a_node_unless_it_passes_through_a_hole():
    joints = [(1.3, 1.2, 0), (1.9, 1.2, 6), (4.5, 2.5, 0), (4.5, 2.5, 6)]
    mesh = meshed([slab(box(0, 0, 6, 4), holes=[box(4, 2, 5, 3)])], joints, [(0, 1), (2, 3)])
    assert mesh.xyz[mesh.along[0][1]] == pytest.approx([1.6, 1.2, 3])
    assert mesh.along[1].tolist() == [2, 3]


def test_braces_that_cross_away_from_any_surface_stay_apart():
    mesh = meshed([slab(box(0, 0, 6, 4))], panel((0, 0), (6, 0), 0, 3), [(0, 2), (1, 3)])
    assert [len(nodes) for nodes in mesh.along] == [2, 2]


@pytest.mark.parametrize(("gap", "nodes"), [(0.003, 7), (-0.003, 7), (0.010, 7), (0.012, 2)])
def test_a_beam_within_ten_millimetres_of_an_edge_lies_on_it(gap, nodes):
    mesh = meshed([slab(box(0, 0, 6, 4))], level([(0, -gap), (6, -gap)]), [(0, 1)], noise=0.01)
    assert len(mesh.along[0]) == nodes


def test_nodes_just_above_and_just_below_a_slab_count_once_in_it():
    mesh = mesh_surfaces(np.array([(2.3, 1.4, 2.996), (2.3, 1.4, 3.004)]), [(0, 1)], [slab(box(0, 0, 6, 4))], [])
    assert nodes_of(mesh, 0) & {0, 1} == {0}
    check_surface(mesh, 0, slab(box(0, 0, 6, 4)), 0.001)


def test_an_outline_may_run_along_a_slit_and_round_a_hole():
    keyhole = [(0, 0), (6, 0), (6, 6), (0, 6), (0, 0), (2, 2), (2, 4), (4, 4), (4, 2), (2, 2)]
    mesh = meshed([slab(keyhole)])
    assert np.abs(mesh.xyz[:, :2] - 3).max(axis=1).min() == pytest.approx(1)


def test_a_surface_that_its_hole_covers_has_no_elements():
    gone = slab(box(0, 0, 2, 2), holes=[box(-1, -1, 3, 3)])
    for surfaces in ([], [gone], [gone, wall((0, 0), (2, 0))]):
        mesh = mesh_surfaces(level([(0, 9), (1, 9)]), np.array([(0, 1)]), surfaces, np.zeros(0))
        assert 0 not in mesh.surface
        assert mesh.along[0].tolist() == [0, 1]


def star(rng, centre, radius):
    count = rng.integers(4, 10)
    angle = (np.arange(count) + rng.uniform(0, 0.8, count)) * 2 * np.pi / count
    return centre + radius * rng.uniform(0.4, 1, (count, 1)) * np.column_stack([np.cos(angle), np.sin(angle)])


def random_building(seed):
    """Return a slab with holes, crossed by walls and members. Odd seeds put everything on a lattice, full of ties."""
    rng = np.random.default_rng(seed)
    snap = (lambda xy: np.round(xy * 2) / 2) if seed % 2 else (lambda xy: xy)
    size = rng.choice([0.7, 1.0, 1.5, np.inf])
    holes = [star(rng, rng.uniform(-5, 5, 2), 1.5) for _ in range(2)]
    surfaces = [slab(snap(star(rng, 0, 8)), size=size, holes=holes), slab(snap(star(rng, 4, 5)), size=size)]
    for _ in range(4):
        a = snap(rng.uniform(-5, 5, 2))
        b = a + snap(star(rng, 0, 5)[rng.integers(4)])
        door = panel(a + 0.25 * (b - a), a + 0.5 * (b - a), 0, 2.1)
        surfaces.append(wall(a, b, 0, rng.choice([3, 4.5]), size, [door]))
    joints = np.concatenate([level(snap(star(rng, 0, 7))[:4]), [(*snap(rng.uniform(-3, 3, 2)), z) for z in (0, 5)]])
    return surfaces, joints, [(0, 2), (3, 1), (0, 1), (4, 5)]


@pytest.mark.parametrize("seed", range(16))
def test_random_buildings_conform_and_get_the_same_mesh_when_turned_and_moved(seed):
    surfaces, joints, members = random_building(seed)
    mesh = meshed(surfaces, joints, members, [3], noise=SNAP)
    cos, sin = np.cos(seed + 1.0), np.sin(seed + 1.0)

    def move(xyz):
        return xyz @ [[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]] + [310.7, -95.1, 0]

    moved = [replace(s, outline=move(s.outline), holes=tuple(map(move, s.holes))) for s in surfaces]
    other = mesh_surfaces(move(joints), np.array(members), moved, np.array([3.0]))
    assert np.array_equal(other.elements, mesh.elements)
    assert np.abs(other.xyz - move(mesh.xyz)).max() < 1e-6


@pytest.mark.parametrize("seed", range(8))
def test_noisy_coordinates_give_the_elements_of_clean_ones(seed):
    rng = np.random.default_rng(seed)
    shapes = [box(0, 0, 3.6, 2.7), box(3.6, 0, 7.2, 2.7)]
    clean = [*map(slab, shapes), wall((0, 0), (7.2, 0)), wall((3.6, 0), (3.6, 2.7)), wall((0, 0), (3.6, 0), 3, 5.8)]
    noisy = [replace(s, outline=s.outline + rng.uniform(-0.001, 0.001, (4, 3))) for s in clean]
    assert np.array_equal(meshed(noisy, noise=0.004).surface, meshed(clean).surface)


def test_an_irregular_slab_is_mostly_quadrilaterals():
    mesh = meshed([slab([(0, 0), (20, 0), (17, 11), (2, 14)], holes=[box(6, 4, 8.3, 7.1)])])
    assert (mesh.elements[:, 3] != NO_NODE).mean() > 0.85


@pytest.mark.parametrize(
    ("bad", "words"),
    [
        (polygon([(0, 0, 0), (4, 0, 0), (4, 4, 0.05), (0, 4, 0)]), "one plane"),
        (slab([(0, 0), (4, 4), (4, 0), (0, 4)]), "crosses itself"),
        (slab([(0, 0), (6, 4), (6, 0), (0, 1)]), "crosses itself"),
        (slab([(0, 0), (1, 1), (2, 2)]), "no area"),
    ],
)
def test_a_surface_of_no_proper_shape_is_refused_by_its_index(bad, words):
    with pytest.raises(SurfaceShapeError, match=words) as refusal:
        meshed([wall((0, 0), (3, 0)), bad])
    assert refusal.value.index == 1


@pytest.mark.parametrize("surfaces", [[slab(box(0, 0, 50, 50), size=0.001)], [slab(box(0, 0, 387.1, 387.1))]])
def test_too_fine_a_mesh_is_refused(surfaces):
    with pytest.raises(InputError, match="Raise the setting Mesh size") as refusal:
        meshed(surfaces)
    assert "Tamaño de malla" in refusal.value.message("es")


def test_the_finest_mesh_allowed_is_built():
    mesh = mesh_surfaces(np.zeros((0, 3)), np.zeros((0, 2), int), [slab(box(0, 0, 500, 300))], np.zeros(0))
    assert len(mesh.elements) == 150_000
