"""Membrane stiffness with drilling rotations, as a constant-strain part plus a higher-order part.

The first part is the same for both shapes, so that any mix of them passes the patch test (Bergan and Felippa, 1985).
The second does no work in a constant strain, and makes bending in the plane accurate at any aspect ratio.
"""

from __future__ import annotations

import numpy as np

from rotula.core.arrays import Floats
from rotula.mechanics.shells.shapes import integrated, sample_shapes, sides_of, symmetric_gradient

_OPTIMAL_BULGE = 1.5  # Felippa's (2003) factor on the bulge of a side, in the constant-strain part
_OPTIMAL_STRAINS = np.array([[1.0, 2.0, 1.0], [0.0, 1.0, -1.0], [-1.0, -1.0, -2.0]])  # his β1 to β9
_AIRY_POWERS = [(i, degree - i) for degree in (3, 4) for i in range(degree + 1)]
_LEAST_RIGIDITY = 1e-9  # of the largest, so that a modifier of zero leaves a compliance that can be inverted


def membrane_stiffness(xy: Floats, rigidity: Floats, poisson: Floats) -> Floats:
    """Return the stiffness (E, 3n, 3n) for ux, uy and rz at each corner. `rigidity` (E, 3, 3) is in N/m."""
    corners = xy.shape[1]
    u, v, rz = (np.eye(3 * corners)[freedom::3] for freedom in range(3))
    shapes = sample_shapes(xy)
    area = shapes.area.sum(axis=1)
    share = shapes.area / area[:, None]
    slope = np.einsum("ep,epdn->edn", share, shapes.corner_slope)
    side_slope = np.einsum("ep,epdn->edn", share, shapes.side_slope)
    bulge = _OPTIMAL_BULGE * _bulge(xy, rz)
    strain = symmetric_gradient(slope @ u + side_slope @ bulge[:, :, 0], slope @ v + side_slope @ bulge[:, :, 1])
    constant = integrated(strain[:, None], rigidity, area[:, None])

    excess_rotation = rz - (slope[:, :1] @ v - slope[:, 1:] @ u) / 2  # of each corner, over that of the element
    if corners == 3:
        return constant + _optimal_triangle(xy, rigidity, poisson, area, excess_rotation)
    # Equal rotations at all corners bulge no side, so they are tied to the element's (Hughes and Brezzi, 1989).
    mean_excess = (share @ shapes.corner)[:, None] @ excess_rotation
    drilling = integrated(mean_excess[:, None], rigidity[:, 2:, 2:], area[:, None])
    return constant + drilling + _hybrid_quadrilateral(xy, rigidity)


def _bulge(xy: Floats, rz: Floats) -> Floats:
    """Return the movement (E, n, 2, 3n) that the rotations of its ends give to the middle of a side (Allman, 1984)."""
    side = np.roll(xy, -1, axis=1) - xy
    outward = side[..., ::-1] * [1.0, -1.0]
    return outward[..., None] * (np.roll(rz, -1, axis=0) - rz)[:, None] / 8


def _optimal_triangle(xy: Floats, rigidity: Floats, poisson: Floats, area: Floats, excess_rotation: Floats) -> Floats:
    """Return the higher-order stiffness of Felippa's (2003) optimal triangle."""
    length, direction = sides_of(xy)
    at_corners = np.array([np.roll(_OPTIMAL_STRAINS, turn, axis=(0, 1)) for turn in range(3)])
    at_midsides = (at_corners + np.roll(at_corners, -1, axis=0)) / 2
    along_sides = (2 / 3 * area[:, None] / length**2)[:, None, :, None] * at_midsides
    cos, sin = direction[..., 0], direction[..., 1]
    to_sides = np.stack([cos * cos, sin * sin, cos * sin], axis=2)
    strain = np.linalg.inv(to_sides)[:, None] @ along_sides @ excess_rotation[:, None]
    scale = np.maximum((1 - 4 * poisson**2) / 2, 0.01)
    return integrated(strain, rigidity, 0.75 * (scale * area)[:, None])


def _hybrid_quadrilateral(xy: Floats, rigidity: Floats) -> Floats:
    """Return the stiffness of linear and quadratic stresses that work on the movement of the sides (Pian, 1964)."""
    u, v, rz = (np.eye(12)[freedom::3] for freedom in range(3))
    shapes = sample_shapes(xy, order=3)
    area = shapes.area.sum(axis=1)
    stress = _airy_stresses(shapes.corner @ xy / np.sqrt(area)[:, None, None])
    stress -= np.einsum("ep,epkm->ekm", shapes.area / area[:, None], stress)[:, None]
    # Stresses in equilibrium do the same work on the sides as on any field that spans them.
    bulge = _bulge(xy, rz)[:, None]
    strain = symmetric_gradient(
        shapes.corner_slope @ u + shapes.side_slope @ bulge[..., 0, :],
        shapes.corner_slope @ v + shapes.side_slope @ bulge[..., 1, :],
    )
    work = (stress.transpose(0, 1, 3, 2) @ strain * shapes.area[..., None, None]).sum(axis=1)
    largest = rigidity.max(axis=(1, 2), keepdims=True)
    compliance = np.asarray(
        np.linalg.inv(rigidity / np.where(largest > 0, largest, 1) + _LEAST_RIGIDITY * np.eye(3)), float
    )
    root = np.linalg.solve(np.linalg.cholesky(integrated(stress, compliance, shapes.area)), work)
    return largest * (root.transpose(0, 2, 1) @ root)


def _airy_stresses(points: Floats) -> Floats:
    """Return the stresses (E, P, 3, 9) of the cubic and quartic Airy functions, at points (E, P, 2)."""
    # A negative index wraps round, but only in a term whose coefficient is zero.
    x, y = ([along**power for power in range(5)] for along in np.moveaxis(points, 2, 0))
    modes = [
        [j * (j - 1) * x[i] * y[j - 2], i * (i - 1) * x[i - 2] * y[j], -i * j * x[i - 1] * y[j - 1]]
        for i, j in _AIRY_POWERS
    ]
    return np.array(modes).transpose(2, 3, 1, 0)
