"""What any sound shell element does: patch tests, rigid motions, invariance, modifiers and assembly."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from rotula.mechanics.shells.elements import Plates, assembled, shell_stiffness
from support.shell_meshes import grid, plates, shares, solve, split, stiffness

# The patch of MacNeal and Harder (1985): four outer nodes, then four inner ones.
PATCH = np.array([[0, 0], [24, 0], [24, 12], [0, 12], [4, 2], [18, 3], [16, 8], [8, 8]]) / 10 @ np.eye(2, 3)
QUADS = np.array([[0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7], [4, 5, 6, 7]])
MESHES = {"quads": QUADS, "triangles": split(QUADS), "mixed": split(np.vstack([QUADS[:4], QUADS[4, ::-1]]), [0, 3])}
UNEVEN = (0.3, 0.7, 0.5, 0.2, 0.9, 0.4, 0.6, 0.8)
SKEWED = np.array([[0, 0, 0], [2, 0.2, 0], [1.7, 1.3, 0], [-0.2, 0.9, 0]])
WARPED = SKEWED + np.outer([0, 0, 0.08, 0], [0, 0, 1])
QUAD, TRIANGLE = np.array([[0, 1, 2, 3]]), np.array([[0, 1, 2, -1]])
SINGLES = [(SKEWED, QUAD), (WARPED, QUAD), (WARPED, TRIANGLE), (SKEWED * [20, 1, 1], QUAD)]


def one(xyz, element, **properties):
    return shell_stiffness(xyz, element, plates(1, thickness=0.2, **properties))[0]


def plane_stress(factors, poisson=0.25):
    a, b, c = factors
    cross = poisson * np.sqrt(a * b)
    return np.array([[a, cross, 0], [cross, b, 0], [0, 0, c * (1 - poisson) / 2]]) / (1 - poisson**2)


@pytest.mark.parametrize("mesh", MESHES)
@pytest.mark.parametrize("factors", [(1,) * 8, UNEVEN])
@pytest.mark.parametrize("thick", [False, True])
@pytest.mark.parametrize("bending", [False, True])
def test_patch(mesh, factors, thick, bending):
    x, y, zero = PATCH.T
    if bending:
        exact = np.column_stack([zero, zero, x * x + 3 * x * y - 2 * y * y, 3 * x - 4 * y, -2 * x - 3 * y, zero])
        strain, rigidity = np.array([2, -4, 6]), plane_stress(factors[3:6]) * 0.3**3 / 12
    else:
        exact = np.column_stack([2 * x + y, 5 * x - 4 * y, zero, zero, zero, zero + 2])
        strain, rigidity = np.array([2, -4, 6]), plane_stress(factors[:3]) * 0.3
    forces = stiffness(PATCH, MESHES[mesh], thickness=0.3, thick=thick, factors=factors) @ exact.ravel()
    assert np.abs(forces[24:]).max() < 1e-9 * np.abs(forces).max()
    assert forces @ exact.ravel() == pytest.approx(strain @ rigidity @ strain * 2.4 * 1.2, rel=1e-8)


@pytest.mark.parametrize(("xyz", "element"), SINGLES)
@pytest.mark.parametrize("thick", [False, True])
def test_the_six_rigid_motions_and_no_others_are_free(xyz, element, thick):
    xyz = Rotation.from_rotvec([0.3, -0.8, 0.5]).apply(xyz) + 7
    size = 6 * (element >= 0).sum()
    block = one(xyz, element, thick=thick, factors=UNEVEN)
    assert not block[size:].any()
    assert np.array_equal(block, block.T)
    values = np.linalg.eigvalsh(block[:size, :size])
    assert np.abs(values[:6]).max() < 1e-14 * values[-1]
    assert values[6] > 1e-10 * values[-1]
    forces = block.reshape(24, 4, 6)
    moments = forces[..., 3:] + np.cross(xyz, forces[..., :3])
    assert np.abs([forces[..., :3].sum(axis=1), moments.sum(axis=1)]).max() < 1e-10 * np.abs(block).max()


@pytest.mark.parametrize(("xyz", "element"), SINGLES)
def test_stiffness_turns_with_the_element_and_ignores_its_numbering(xyz, element):
    turn = Rotation.from_rotvec([1.1, 0.4, -2.0]).as_matrix()
    properties = {"thick": True, "factors": UNEVEN}
    block = stiffness(xyz, element, **properties).toarray()
    nodes = element[element >= 0]
    for renumbered in (np.roll(nodes, 1), nodes[::-1]):
        other = np.r_[renumbered, -1][None, :4]
        turned = stiffness(xyz @ turn.T, other, axis=turn[:, 0], **properties).toarray()
        whole = np.kron(np.eye(8), turn)
        assert np.abs(whole.T @ turned @ whole - block).max() < 1e-8 * np.abs(block).max()


@pytest.mark.parametrize(("xyz", "element"), SINGLES)
def test_the_axis_does_not_matter_without_modifiers(xyz, element):
    block = one(xyz, element, thick=True)
    assert np.abs(one(xyz, element, thick=True, axis=(1, 2, 3)) - block).max() < 1e-7 * np.abs(block).max()


@pytest.mark.parametrize("element", [QUAD, TRIANGLE])
@pytest.mark.parametrize("thick", [False, True])
def test_a_level_membrane_has_exact_zeros_out_of_its_plane(element, thick):
    xyz = SKEWED + np.outer([0.3, 0.1 + 0.2, 0.3, 0.3], [0, 0, 1])
    block = one(xyz, element, thick=thick, axis=(1, 1, 1), factors=(1, 1, 1, 0, 0, 0, 1, 1)).reshape(4, 6, 24)
    assert not block[:, 2:5].any()
    assert block[:3, [0, 1, 5]].any(axis=2).all()


@pytest.mark.parametrize("element", [QUAD, TRIANGLE])
def test_no_mix_of_zero_modifiers_gives_negative_energy(element):
    factors = (np.arange(256)[:, None] >> np.arange(8) & 1).astype(float)
    properties = plates(256, thick=True, axis=(2, 1, 0))
    properties.factors[:] = factors
    blocks = shell_stiffness(SKEWED, element.repeat(256, axis=0), properties)
    assert np.linalg.eigvalsh(blocks).min() > -1e-13
    assert not blocks[0].any()


@pytest.mark.parametrize(("axis", "own"), [((1, 0, 0), 0), ((0, 1, 0), 1)])
def test_modifiers_of_a_cantilever_are_those_of_the_axis_along_it(axis, own):
    xyz, elements, at = grid(20, 2, lambda s, t: (4 * s, t, 0))
    held, loads = np.zeros((len(xyz), 6), dtype=bool), np.zeros((len(xyz), 6))
    held[at[0]] = True
    loads[at[-1], 1] = loads[at[-1], 2] = shares(2)
    tip = solve(stiffness(xyz, elements, poisson=0, thick=True, axis=axis, factors=UNEVEN), held, loads)[at[-1, 1]]
    assert tip[1] == pytest.approx(4**3 * 4 / UNEVEN[own] + 4 * 2.4 / UNEVEN[2], rel=0.01)
    assert tip[2] == pytest.approx(4**3 * 4 / UNEVEN[3 + own] + 4 * 2.4 / UNEVEN[6 + own], rel=0.001)


def test_congruent_elements_keep_their_own_properties_and_are_summed():
    xyz, quads, _ = grid(6, 4, lambda s, t: (s, 0.3 * s, t))
    elements = split(quads, slice(0, None, 3))
    pick = np.random.default_rng(1).choice
    count = len(elements)
    options = ([1.0, 2.0], [0.0, 0.2], [0.1, 0.2], [False, True], np.eye(3)[[0, 2]], [(1,) * 8, UNEVEN])
    properties = Plates(*(pick(values, count) for values in options))
    expected = np.zeros((len(xyz) + 2, 6, len(xyz) + 2, 6))
    for index, nodes in enumerate(elements):
        block = shell_stiffness(xyz, nodes[None], properties.of([index])).reshape(4, 6, 4, 6)
        expected[np.ix_(nodes, range(6), nodes, range(6))] += block
    matrix = assembled(shell_stiffness(xyz, elements, properties), elements, len(xyz) + 1)
    assert np.abs(matrix.toarray() - expected[:-1, :, :-1].reshape(matrix.shape)).max() < 1e-12


def test_a_mesh_may_be_empty():
    assert stiffness(SKEWED, QUAD[:0]).toarray().tolist() == np.zeros((24, 24)).tolist()


@pytest.mark.parametrize(
    ("xyz", "axis", "cause"),
    [
        (SKEWED * [1, 0, 0], (1, 0, 0), "no area"),
        (SKEWED[[0, 1, 2, 2]], (1, 0, 0), "no length"),
        (np.array([[0, 0, 0], [2, 0, 0], [0.5, 0.5, 0], [0, 2, 0]]), (1, 0, 0), "not convex"),
        (SKEWED, (0, 0, 1), "normal"),
    ],
)
def test_an_unsound_element_is_refused(xyz, axis, cause):
    with pytest.raises(ValueError, match=cause):
        one(xyz, QUAD, axis=axis)
