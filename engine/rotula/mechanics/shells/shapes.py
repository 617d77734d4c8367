"""The geometry and the shape functions of flat triangles and quadrilaterals, many at a time."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rotula.core.arrays import Floats

_XI = np.array([-1.0, 1.0, 1.0, -1.0])
_ETA = np.array([-1.0, -1.0, 1.0, 1.0])


@dataclass(frozen=True)
class ShapeSamples:
    """Shape functions at integration points. The axes are element, point, x or y, and corner or side."""

    area: Floats  # (E, P): the area that each point stands for, in m²
    corner: Floats  # (P, n): the linear function of each corner
    corner_slope: Floats  # (E, P, 2, n): its gradient
    side_slope: Floats  # (E, P, 2, n): the gradient of the parabola that is 1 at the middle of each side
    side_field: Floats  # (E, P, 2, n): the vector field whose integral is 1 along that side and 0 along the others


def sides_of(xy: Floats) -> tuple[Floats, Floats]:
    """Return the length (E, n), in m, and the unit direction (E, n, 2) of the side from each corner to the next."""
    side = np.roll(xy, -1, axis=1) - xy
    length = np.linalg.norm(side, axis=2)
    return length, side / length[..., None]


def sample_shapes(xy: Floats, order: int = 2) -> ShapeSamples:
    """Sample elements whose corners (E, n, 2) run anticlockwise, at 3 points a triangle or `order`² a quadrilateral."""
    weight, corner, corner_slope, side_slope, side_field = _triangle() if xy.shape[1] == 3 else _square(order)
    jacobian = corner_slope @ xy[:, None]
    a, b, c, d = (jacobian[..., row, column] for row in range(2) for column in range(2))
    determinant = a * d - b * c
    inverse = np.stack([d, -b, -c, a], axis=-1).reshape(jacobian.shape) / determinant[..., None, None]
    return ShapeSamples(
        weight * determinant, corner, inverse @ corner_slope, inverse @ side_slope, inverse @ side_field
    )


def symmetric_gradient(of_x: Floats, of_y: Floats) -> Floats:
    """Return the strains xx, yy and xy (..., 3, m), from the gradients (..., 2, m) of a field's x and y components."""
    return np.stack([of_x[..., 0, :], of_y[..., 1, :], of_x[..., 1, :] + of_y[..., 0, :]], axis=-2)


def integrated(strain: Floats, rigidity: Floats, area: Floats) -> Floats:
    """Return the sum of Bᵀ·D·B·area over the points, for B of shape (E, P, k, m) and D of shape (E, k, k)."""
    stress = rigidity[:, None] @ strain * area[..., None, None]
    rows = (len(strain), -1, strain.shape[-1])
    return strain.reshape(rows).transpose(0, 2, 1) @ stress.reshape(rows)


def _triangle() -> tuple[Floats, ...]:
    corner = (np.ones((3, 3)) + 3 * np.eye(3)) / 6
    slope = np.broadcast_to([[-1.0, 1.0, 0.0], [-1.0, 0.0, 1.0]], (3, 2, 3))
    ahead = corner[:, None] * np.roll(slope, -1, axis=2)
    behind = np.roll(corner, -1, axis=1)[:, None] * slope
    return np.full(3, 1 / 6), corner, slope, 4 * (ahead + behind), ahead - behind


def _square(order: int) -> tuple[Floats, ...]:
    points, weights = np.polynomial.legendre.leggauss(order)
    xi, eta = np.repeat(points, order), np.tile(points, order)
    along_xi, along_eta = 1 + np.outer(xi, _XI), 1 + np.outer(eta, _ETA)
    corner_slope = np.stack([_XI * along_eta, _ETA * along_xi], axis=1) / 4
    bow_xi, bow_eta, zero = (1 - xi**2) / 2, (1 - eta**2) / 2, 0 * xi
    side_slope = [
        [-xi * (1 - eta), bow_eta, -xi * (1 + eta), -bow_eta],
        [-bow_xi, -eta * (1 + xi), bow_xi, -eta * (1 - xi)],
    ]
    side_field = [[1 - eta, zero, -1 - eta, zero], [zero, 1 + xi, zero, xi - 1]]
    return (
        np.outer(weights, weights).ravel(),
        along_xi * along_eta / 4,
        corner_slope,
        np.moveaxis(np.array(side_slope), 2, 0),
        np.moveaxis(np.array(side_field), 2, 0) / 4,
    )
