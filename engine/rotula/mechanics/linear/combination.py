"""Combination of modes and of directions. Form the wanted quantity in each mode first, and combine last."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from rotula.core.arrays import Floats
from rotula.core.text import Text, same

ModalRule = Literal["cqc", "srss", "abs-srss"]
DirectionRule = Literal["separate", "100-30", "100-30-srss", "srss"]

MODAL_RULES: dict[ModalRule, Text] = {"cqc": same("CQC"), "srss": same("SRSS"), "abs-srss": same("ABS-SRSS")}
DIRECTION_RULES: dict[DirectionRule, Text] = {
    "separate": Text("separate", "separadas"),
    "100-30": same("100-30"),
    "100-30-srss": same("100-30 SRSS"),
    "srss": same("SRSS"),
}


def correlation(omega: ArrayLike, damping: ArrayLike) -> Floats:
    """Return the matrix of CQC coefficients (Der Kiureghian 1981), for one damping ratio or one for each mode."""
    omega = np.asarray(omega, dtype=float)
    zeta = np.broadcast_to(np.asarray(damping, dtype=float), omega.shape)
    a, zi, zj = omega[None, :] / omega[:, None], zeta[:, None], zeta[None, :]
    above = 8 * np.sqrt(zi * zj) * (zi + a * zj) * a**1.5
    below = (1 - a**2) ** 2 + 4 * zi * zj * a * (1 + a**2) + 4 * (zi**2 + zj**2) * a**2
    return np.divide(above, below, out=np.ones_like(a), where=below > 1e-20)


@dataclass(frozen=True, eq=False)
class ModalCombination:
    """A rule that combines modes. Call it on signed modal peaks whose last axis runs over the modes."""

    rule: ModalRule
    omega: Floats
    damping: ArrayLike = 0.05

    @cached_property
    def _correlation(self) -> Floats:
        return correlation(self.omega, self.damping)

    def uncorrelated(self, peaks: Floats) -> tuple[Floats, ModalCombination]:
        """Return other peaks and a cheaper rule that give the same result, for these and for any linear map of them."""
        if self.rule != "cqc":
            return peaks, self
        values, vectors = np.linalg.eigh(self._correlation)
        return peaks @ (vectors * np.sqrt(np.maximum(values, 0))), replace(self, rule="srss")

    def __call__(self, peaks: Floats) -> Floats:
        flat = peaks.reshape(-1, peaks.shape[-1])
        squares = np.einsum("ij,ij->i", flat @ self._correlation if self.rule == "cqc" else flat, flat)
        root = np.sqrt(np.maximum(squares, 0)).reshape(peaks.shape[:-1])
        return np.asarray(0.25 * np.abs(peaks).sum(axis=-1) + 0.75 * root if self.rule == "abs-srss" else root)


def modal_shares(peaks: Floats) -> Floats:
    """Return each mode's squared peak as a share of the sum of the squares."""
    squares = (peaks**2).sum(axis=-1, keepdims=True)
    return np.divide(peaks**2, squares, out=np.zeros_like(peaks), where=squares > 0)


def combine_directions(leading: ArrayLike, other: ArrayLike, rule: DirectionRule) -> Floats:
    """Combine the values of one quantity under the full action in the leading direction and in the other."""
    first, second = np.abs(leading), np.abs(other)
    if rule in ("separate", "100-30"):
        return np.asarray(first + (0.3 if rule == "100-30" else 0.0) * second)
    return np.asarray(np.hypot(first, (1.0 if rule == "srss" else 0.3) * second))
