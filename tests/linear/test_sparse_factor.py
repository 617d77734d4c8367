"""The sparse Cholesky factor, against dense solutions and on mechanisms."""

import numpy as np
import pytest
from scipy.sparse import block_diag, csr_array
from scipy.sparse import random as random_sparse

from rotula.mechanics.linear.banded import Singular
from rotula.mechanics.linear.sparse_factor import SparseFactor
from support.shell_meshes import grid, stiffness


def folded_wall(held=range(6), divisions=14):
    """Return the stiffness, the node of each equation and the coordinates of an L-shaped wall."""
    xyz, elements, at = grid(divisions, divisions, lambda s, t: (6 * s, 6 * abs(s - 0.5), 9 * t))
    free = np.setdiff1d(np.arange(6 * len(xyz)), 6 * at[:, :1] + np.array(held, dtype=int))
    return stiffness(xyz, elements, modulus=2e10, thickness=0.2)[free][:, free], free // 6, xyz


def assert_solves(matrix, nodes, xyz):
    loads = np.random.default_rng(0).normal(size=(len(nodes), 5))
    loads[: len(nodes) // 2] = 0
    given = loads.copy()
    factor = SparseFactor(matrix, nodes, xyz)
    dense = matrix.toarray()
    exact = np.linalg.solve(dense, loads)
    halfway = factor.forward(loads)
    assert np.abs(factor.backward(halfway) - exact).max() < 1e-9 * np.abs(exact).max()
    assert halfway.T @ halfway == pytest.approx(loads.T @ exact, rel=1e-7)
    assert np.array_equal(loads, given)
    assert sorted(factor.order) == list(range(len(nodes)))
    return factor


def test_a_shell_agrees_with_the_dense_solution():
    assert_solves(*folded_wall())


@pytest.mark.parametrize("seed", range(8))
def test_any_pattern_with_any_coordinates_and_dense_equations(seed):
    rng = np.random.default_rng(seed)
    size = int(rng.integers(200, 600))
    root = random_sparse(size, size, density=rng.choice([0.001, 0.004, 0.02]), random_state=seed).toarray()
    root[:, :3] = rng.normal(size=(size, 3))
    nodes = np.r_[-1, -1, -1, rng.integers(0, rng.choice([2, 100, 1000]), size - 3)]
    xyz = rng.integers(0, rng.choice([1, 50]), (1000, 3)).astype(float)
    factor = assert_solves(csr_array(root.T @ root + np.eye(size)), nodes, xyz)
    assert list(factor.order[-3:]) == [0, 1, 2]


def test_separate_structures():
    matrix, nodes, xyz = folded_wall(divisions=6)
    assert_solves(csr_array(block_diag([matrix, matrix])), np.r_[nodes, nodes + len(xyz)], np.vstack([xyz, xyz + 20]))


def test_equations_that_belong_to_no_node():
    assert_solves(csr_array([[2.0, 1.0], [1.0, 3.0]]), np.array([-1, -1]), np.zeros((0, 3)))


def test_one_vector_no_vector_and_no_equation():
    matrix, nodes, xyz = folded_wall(divisions=6)
    factor = SparseFactor(matrix, nodes, xyz)
    assert matrix @ factor.backward(factor.forward(np.ones(len(nodes)))) == pytest.approx(1)
    assert factor.backward(factor.forward(np.ones((len(nodes), 0)))).shape == (len(nodes), 0)
    empty = SparseFactor(csr_array((0, 0)), nodes[:0], xyz)
    assert empty.backward(empty.forward(np.ones((0, 2)))).shape == (0, 2)


@pytest.mark.parametrize("held", [(), (1, 2, 3, 4, 5), (0, 2, 3, 4, 5), (0, 1, 3, 4, 5)])
def test_a_structure_that_can_slide_is_singular(held):
    with pytest.raises(Singular):
        SparseFactor(*folded_wall(held))


@pytest.mark.parametrize("fold", [0, 1, 2, 3])
@pytest.mark.parametrize("divisions", [14, 30])
def test_a_wall_on_two_pins_is_singular_and_on_two_fixed_points_is_not(fold, divisions):
    xyz, elements, at = grid(divisions, divisions, lambda s, t: (30 * s, fold * abs(s - 0.5), (30 + fold) * t))
    matrix = stiffness(xyz, elements, modulus=2e10, thickness=0.2)

    def factorise(held):
        free = np.setdiff1d(np.arange(6 * len(xyz)), 6 * at[[0, -1], :1] + np.arange(held))
        return SparseFactor(matrix[free][:, free], free // 6, xyz)

    factorise(6)
    with pytest.raises(Singular):
        factorise(3)


@pytest.mark.parametrize("diagonal", [0.0, -1.0])
def test_the_freedom_without_stiffness_is_named(diagonal):
    matrix, nodes, xyz = folded_wall(divisions=6)
    dense = matrix.toarray()
    dense[100] = dense[:, 100] = 0
    dense[100, 100] = diagonal
    with pytest.raises(Singular) as raised:
        SparseFactor(csr_array(dense), nodes, xyz)
    assert raised.value.freedom == 100


def test_a_pivot_is_lost_below_the_limit_and_kept_above_it():
    def on_spring(spring):
        return SparseFactor(csr_array([[1.0, -1.0], [-1.0, 1 + spring]]), np.arange(2), np.eye(2, 3))

    factor = on_spring(2e-11)
    assert factor.backward(factor.forward(np.array([0.0, 2e-11]))) == pytest.approx(1, rel=1e-4)
    with pytest.raises(Singular):
        on_spring(0.5e-11)
