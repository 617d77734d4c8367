"""Effective inertias: the tables that Burgos (2007) gathers, and stiffness from strength (Priestley 2003)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from rotula.codes.concrete.beams import BOTTOM_FACES, TOP_FACES
from rotula.core.arrays import Floats, Ints
from rotula.core.trace.expression import Clause, Sym, given, step
from rotula.core.units import Quantity
from rotula.design.columns.strength import ANGLES
from rotula.design.demands.basis import DesignBasis
from rotula.design.review import Review
from rotula.mechanics.linear.forces import P
from rotula.model.kinds import Kind

PRIESTLEY = Clause("Priestley 2003")
CURVATURE_FACTORS = {"rectangular beam": 1.9, "flanged beam": 1.7, "column": 2.1, "circular column": 2.25, "wall": 2.0}
# Beams, flanged beams and cracked walls; then columns, by n = P/(f'c·Ag). New Zealand gives only a range for columns:
# it is spread over the loads of Paulay and Priestley's table. Neither gives walls, which take ACI's.
_TABLES = {
    "aci": (0.35, 0.35, 0.35, (0, 1), (0.70, 0.70)),
    "nzs": (0.35, 0.35, 0.35, (-0.05, 0.5), (0.40, 0.70)),
    "fema": (0.50, 0.50, 0.50, (0.3, 0.5), (0.50, 0.70)),
    "paulay": (0.40, 0.35, 0.35, (-0.05, 0.2, 0.5), (0.40, 0.60, 0.80)),
}


def table_factors(table: str, kind: ArrayLike, flanged: ArrayLike, n: ArrayLike) -> Floats:
    """Look up Ie/Ig in one of the tables. `n` is the axial load of a column over f'c·Ag."""
    beam, flanged_beam, wall, loads, columns = _TABLES[table]
    others = np.where(np.equal(kind, Kind.WALL), wall, np.interp(np.asarray(n, dtype=float), loads, columns))
    return np.where(np.equal(kind, Kind.BEAM), np.where(flanged, flanged_beam, beam), others)


def by_table(basis: DesignBasis, table: str) -> Floats:
    """Return Ie/Ig of each member, by a table.

    Paulay and Priestley's columns carry 1.1·D and the earthquake, here in both senses.
    """
    members, dead = basis.members, basis.demands.dead
    assert dead is not None
    load = dead[:, :, P].mean(axis=1)
    reversible = np.max([quake[:, 0, P] for quake in basis.demands.earthquakes], axis=0)
    loads = (1.1 * load - reversible, 1.1 * load + reversible) if table == "paulay" else (load,)
    squash = np.where(members.is_concrete, members.fc * members.area, np.inf)
    factors = [table_factors(table, members.kind, members.shape != "rectangle", p / squash) for p in loads]
    return np.asarray(np.mean(factors, axis=0))


def yield_curvature(*, k: Sym, fy: Sym, Es: Sym, h: Sym) -> Sym:
    """Return the yield curvature of a section `h` deep, by Priestley's factor `k` for its kind."""
    return step("φ_y", k * fy / (Es * h), Quantity.CURVATURE, PRIESTLEY)


def inertia_ratio(moment: ArrayLike, curvature: ArrayLike, rigidity: ArrayLike) -> Floats:
    """Return Ie/Ig from the nominal moment, the yield curvature and the gross section's EI."""
    return np.asarray(np.divide(moment, np.multiply(curvature, rigidity)))


def by_strength(review: Review, modulus: Floats, otherwise: Floats) -> Floats:
    """Return Ie/Ig = Mn/(φy·Ec·Ig) of each member.

    A beam takes the mean of its faces and senses, and a column that of its two axes.
    """
    members, factors = review.basis.members, otherwise.copy()
    dead, k = review.basis.demands.dead, CURVATURE_FACTORS
    assert dead is not None
    Es = review.basis.code.materials.steel_modulus

    def ratio(index: np.ndarray, moments: Floats, factor: ArrayLike, side: Ints | int) -> Floats:
        depth = np.where(side, members.b[index], members.h[index])
        curvature = yield_curvature(
            k=given("k", factor),
            fy=given("f_y", members.fy[index], Quantity.STRESS),
            Es=Es,
            h=given("h", depth, Quantity.SIZE),
        )
        return inertia_ratio(moments, curvature.value, modulus[index] * members.inertia[index, side])

    if beams := review.beams:
        factor = np.where(members.shape[beams.index] == "rectangle", k["rectangular beam"], k["flanged beam"])
        factors[beams.index] = ratio(
            beams.index, beams.Mn_with_slab.value[:, TOP_FACES + BOTTOM_FACES].mean(axis=1), factor, 0
        )
    for part in (review.columns, review.walls):
        if part:
            index, load = part.index, dead[part.index, :, P].mean(axis=1)
            moments = part.moments(load[:, None, None], ANGLES).mean(axis=2)
            if members.kind[index[0]] == Kind.WALL:
                side = part.depths.argmax(axis=1)
                factors[index] = ratio(index, moments[np.arange(len(index)), side], k["wall"], side)
            else:
                factor = np.where(members.shape[index] == "circle", k["circular column"], k["column"])
                factors[index] = np.mean([ratio(index, moments[:, side], factor, side) for side in (0, 1)], axis=0)
    return np.clip(factors, 0.05, 1.0)
