"""Plane frames assembled by location vectors and joined in floor coordinates (Aguiar, Rodríguez and Mora 2016)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Literal

import numpy as np

from rotula.core.arrays import Floats
from rotula.mechanics.linear.members import bending_stiffness


def frame_element(*, axial: float, flexural: float, length: float, angle: float, shear: float = np.inf) -> Floats:
    """Return the 6 x 6 stiffness of a member on (u, v, θ) at both ends, from its rigidities EA, EI and GAs."""
    cos, sin = np.cos(angle), np.sin(angle)
    chord = np.array([sin, -cos, 0, -sin, cos, 0]) / length
    rotations = np.eye(6)[[2, 5]] - chord
    stiffness = rotations.T @ bending_stiffness(flexural, shear, length) @ rotations
    stiffness[np.ix_([0, 1, 3, 4], [0, 1, 3, 4])] += bar_element(stiffness=axial / length, angle=angle)
    return np.asarray(stiffness)


def bar_element(*, stiffness: float, angle: float) -> Floats:
    """Return the 4 x 4 stiffness of a pin-ended bar on (u, v) at both ends, from its EA/L."""
    stretch = np.array([-np.cos(angle), -np.sin(angle), np.cos(angle), np.sin(angle)])
    return stiffness * np.outer(stretch, stretch)


def assemble(elements: Iterable[tuple[Floats, Sequence[int]]], freedoms: int) -> Floats:
    """Assemble element matrices.

    Each comes with its location vector: freedoms counted from 1, and 0 for a restraint.
    """
    matrix = np.zeros((freedoms + 1, freedoms + 1))
    for element, location in elements:
        np.add.at(matrix, np.ix_(location, location), element)  # a beam names its floor's sway twice
    return matrix[1:, 1:]


def condense(matrix: Floats, lateral: int, method: Literal["solve", "inverse", "gauss"] = "solve") -> Floats:
    """Return the stiffness on the first `lateral` freedoms, with no load on the others."""
    kept, coupling, others = matrix[:lateral, :lateral], matrix[lateral:, :lateral], matrix[lateral:, lateral:]
    if method == "inverse":
        return np.asarray(kept - coupling.T @ np.linalg.inv(others) @ coupling)
    if method == "gauss":
        for last in range(len(matrix) - 1, lateral - 1, -1):
            matrix = matrix[:last, :last] - np.outer(matrix[:last, last], matrix[last, :last]) / matrix[last, last]
        return matrix
    return np.asarray(kept - coupling.T @ np.linalg.solve(others, coupling))


def frame_displacements(angle: float, point: tuple[float, float], centres: Floats) -> Floats:
    """Return the matrix A, (floors, 3 floors), that gives the sway of a frame through `point` at `angle` from X.

    The building's stiffness is then K = Σ Aᵀ·KL·A, where KL is each frame's lateral stiffness.
    """
    cos, sin, eye = np.cos(angle), np.sin(angle), np.eye(len(centres))
    arms = (point[0] - centres[:, 0]) * sin - (point[1] - centres[:, 1]) * cos
    return np.hstack([cos * eye, sin * eye, np.diag(arms)])
