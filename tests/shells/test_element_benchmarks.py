"""The shell elements against closed forms and the usual benchmarks. Each function returns computed over exact."""

import numpy as np
import pytest

from support.shell_meshes import grid, shares, solve, stiffness


def blank(xyz):
    return np.zeros((len(xyz), 6), dtype=bool), np.zeros((len(xyz), 6))


def tip_movement(mesh, freedom, **properties):
    """Return the mean movement of a cantilever's end, under a unit force spread along it."""
    xyz, elements, at = mesh
    held, loads = blank(xyz)
    held[at[0]] = True
    loads[at[-1], freedom] = shares(at.shape[1] - 1)
    return solve(stiffness(xyz, elements, **properties), held, loads)[at[-1], freedom]


def cook(n, triangles):
    mesh = grid(n, n, lambda s, t: (48 * s, 44 * s + t * (44 - 28 * s), 0), triangles)
    return tip_movement(mesh, 1, poisson=1 / 3)[n // 2] / 23.96


def straight_cantilever(shape, freedom, triangles, parts=1):
    """MacNeal and Harder (1985): six elements, with their inner sides square or leaning by 45°, each cut in `parts`."""
    leans = {"rectangles": [0] * 5, "parallelograms": [1] * 5, "trapezoids": [1, -1, 1, -1, 1]}[shape]

    def place(s, t):
        return 6 * s + np.interp(6 * s, range(7), [0, *leans, 0]) * 0.2 * (t - 0.5), 0.2 * t, 0

    mesh = grid(6 * parts, parts, place, triangles)
    return tip_movement(mesh, freedom, modulus=1e7, poisson=0.3, thickness=0.1).mean() / [0.1081, 0.4321][freedom - 1]


def twisted_cantilever(freedom, triangles):
    """MacNeal and Harder (1985): a strip that turns by 90°, so that every quadrilateral is warped."""

    def place(s, t):
        return 12 * s, 1.1 * (t - 0.5) * np.cos(s * np.pi / 2), 1.1 * (t - 0.5) * np.sin(s * np.pi / 2)

    tip = tip_movement(grid(12, 2, place, triangles), freedom, modulus=29e6, poisson=0.22, thickness=0.32, thick=True)
    return tip[1] / [0.001754, 0.005424][freedom - 1]


def pure_bending(aspect, deep, triangles):
    """Return the energy of an exact field of pure bending in the plane, over EI·κ²·L."""
    xyz, elements, _ = grid(4, deep, lambda s, t: (4 * aspect * s / deep, t - 0.5, 0), triangles)
    x, y, zero = xyz.T
    field = np.column_stack([-x * y, (x * x + 0.2 * y * y) / 2, zero, zero, zero, x]).ravel()
    return field @ stiffness(xyz, elements, poisson=0.2) @ field / (4 * aspect / deep / 12)


def coupling_beam(span, along, deep, triangles):
    """Sway a beam of unit depth whose ends cannot turn, and compare with Timoshenko's beam."""
    xyz, elements, at = grid(along, deep, lambda s, t: (span * s, t, 0), triangles)
    held, loads = blank(xyz)
    held[at[0]] = held[at[-1], 0] = held[at[-1], 5] = True
    loads[at[-1], 1] = shares(deep)
    sway = solve(stiffness(xyz, elements, poisson=0.2), held, loads)[at[-1], 1] @ shares(deep)
    return sway / (span**3 + 1.2 * 2.4 * span)


def square_plate(n, clamped, thickness, triangles):
    """Load a whole plate of n by n elements evenly. A thickness of None stands for a Kirchhoff plate."""
    xyz, elements, at = grid(n, n, lambda s, t: (s, t, 0), triangles)
    held, loads = blank(xyz)
    held[at[[0, -1]], : 6 if clamped else 4] = True
    held[at[:, [0, -1]].reshape(-1, 1), range(6) if clamped else [0, 1, 2, 4]] = True
    loads[at, 2] = np.outer(shares(n), shares(n))
    depth = thickness or 0.1
    matrix = stiffness(xyz, elements, modulus=10.92 / depth**3, poisson=0.3, thickness=depth, thick=bool(thickness))
    # In q·a⁴/D: Timoshenko and Woinowsky-Krieger (1959) when thin, and Mindlin's theory for a tenth of the span.
    exact = [0.004273, 0.001505] if thickness == 0.1 else [0.004062, 0.001265]
    return solve(matrix, held, loads)[at[n // 2, n // 2], 2] / exact[clamped]


def scordelis_lo(n, triangles):
    """Load a quarter of the barrel roof with its own weight."""
    arc = np.radians(40)
    xyz, elements, at = grid(n, n, lambda s, t: (25 * s, 25 * np.sin(arc * t), 25 * np.cos(arc * t)), triangles)
    held, loads = blank(xyz)
    for edge, freedoms in ((at[0], [0, 4, 5]), (at[-1], [1, 2, 3]), (at[:, 0], [1, 3, 5])):
        held[edge[:, None], freedoms] = True
    loads[at, 2] = 90 * 25 * 25 * arc * np.outer(shares(n), shares(n))
    return (
        solve(stiffness(xyz, elements, modulus=4.32e8, poisson=0, thickness=0.25), held, loads)[at[0, -1], 2] / 0.3024
    )


either_shape = pytest.mark.parametrize("triangles", [False, True])


@pytest.mark.parametrize(("n", "triangles", "error"), [(2, False, 0.04), (16, False, 0.005), (16, True, 0.025)])
def test_cooks_membrane(n, triangles, error):
    assert cook(n, triangles) == pytest.approx(1, abs=error)


@pytest.mark.parametrize(("triangles", "error"), [(False, 0.01), (True, 0.06)])
def test_straight_cantilever_in_its_plane(triangles, error):
    assert straight_cantilever("rectangles", 1, triangles) == pytest.approx(1, abs=error)


@pytest.mark.parametrize("shape", ["parallelograms", "trapezoids"])
def test_slender_distorted_quadrilaterals_are_too_stiff_in_their_plane_until_they_are_divided(shape):
    assert 0.45 < straight_cantilever(shape, 1, False) < 0.8
    assert straight_cantilever(shape, 1, False, parts=4) == pytest.approx(1, abs=0.01)


def test_slender_obtuse_triangles_converge_from_the_stiff_side():
    coarse, fine = (1 - straight_cantilever("trapezoids", 1, True, parts) for parts in (8, 16))
    assert 0 < fine < coarse / 2 < 0.05


@either_shape
@pytest.mark.parametrize("shape", ["rectangles", "parallelograms", "trapezoids"])
def test_straight_cantilever_out_of_its_plane(shape, triangles):
    assert straight_cantilever(shape, 2, triangles) == pytest.approx(1, abs=0.03)


@either_shape
@pytest.mark.parametrize("freedom", [1, 2])
def test_twisted_cantilever(freedom, triangles):
    assert twisted_cantilever(freedom, triangles) == pytest.approx(1, abs=0.01)


@either_shape
@pytest.mark.parametrize("aspect", [0.25, 1, 5, 20])
def test_pure_bending_in_the_plane_at_any_aspect_ratio(aspect, triangles):
    assert pure_bending(aspect, 2, triangles) == pytest.approx(1, abs=1e-6 if triangles else 0.01)


@either_shape
@pytest.mark.parametrize("span", [4, 80])
def test_coupling_beam_two_elements_deep(span, triangles):
    assert coupling_beam(span, 8, 2, triangles) == pytest.approx(1, abs=0.03)


@either_shape
@pytest.mark.parametrize("clamped", [False, True])
@pytest.mark.parametrize("thickness", [None, 0.001, 0.1])
def test_square_plate(clamped, thickness, triangles):
    assert square_plate(16, clamped, thickness, triangles) == pytest.approx(1, abs=0.012 if clamped else 0.004)


@either_shape
def test_scordelis_lo_roof(triangles):
    assert scordelis_lo(8, triangles) == pytest.approx(1, abs=0.01)


@either_shape
def test_a_moment_at_one_node_bends_the_wall_as_a_beam_and_is_held_firmly(triangles):
    xyz, elements, at = grid(24, 4, lambda s, t: (24 * s, 4 * t, 0), triangles)
    held, loads = blank(xyz)
    held[at[0]] = True
    loads[at[-1, 2], 5] = 1
    turn = solve(stiffness(xyz, elements, poisson=0), held, loads)[:, 5]
    inertia = 4**3 / 12
    assert turn[at[12, 2]] == pytest.approx(12 / inertia, rel=0.01)
    # A rigid strip d wide on a half-plane has a spring of about 0.2·E·t·d² (a flat punch: π/16). Here d is 1.
    assert 0.2 / 3 < 1 / (turn[at[-1, 2]] - 24 / inertia) < 0.2 * 1.5
