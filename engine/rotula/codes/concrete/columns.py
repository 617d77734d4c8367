"""The formulas on columns and their joints that the concrete codes have in common."""

from __future__ import annotations

import numpy as np

from rotula.codes.concrete.ductility import PROBABLE
from rotula.codes.concrete.edition import Edition
from rotula.core.arrays import Bools, Floats
from rotula.core.trace.expression import Clause, Sym, given, maximum, minimum, step
from rotula.core.units import Quantity

Sizes = Floats | float
PHI_JOINT = 0.85
MAXIMUM_LOOSE_GAP = 0.15  # clear, in m, from a bar that no tie holds to one that is held
MAXIMUM_LEG_SPACING = 0.35
THICKEST_LAPPED = 0.036  # 1 3/8", which as No. 11 is 35.8 mm
GYRATION_OF_RECTANGLE = 0.3  # of its side
_BUCKLED = 0.99  # of the stable load: the magnifier stops there, and the provision on stability fails


def confining_share(*, Ag: Sym, Ach: Sym, fc: Sym, fy: Sym) -> Sym:
    """Return Ash/(s·bc) of rectilinear hoops, by the two formulas that every code has."""
    return fc / fy * maximum(0.3 * (Ag / Ach - 1), 0.09)


def confining_volume(*, Ag: Sym, Ach: Sym, fc: Sym, fy: Sym) -> Sym:
    """Return ρs of circular hoops, by the two formulas that every code has."""
    return fc / fy * maximum(0.45 * (Ag / Ach - 1), 0.12)


def lightly_loaded(*, Nu: Sym, Ag: Sym, fc: Sym) -> Bools:
    """Tell whether a column's axial load is so low that ACI 318 takes Vc as zero in its hinges."""
    return (Nu < Ag * fc / 20).holds


def is_slender(slenderness: Floats, end_ratio: Floats) -> Bools:
    """Tell whether a braced member's moments must be magnified. `end_ratio` is M1/M2, positive in single curvature."""
    return np.asarray(slenderness > np.minimum(34 - 12 * end_ratio, 40))


def stable_load(*, Ec: Sym, Ig: Sym, beta_d: Sym, lu: Sym, clause: Clause) -> Sym:
    """Return 0.75·Pc, the load at which the magnifier of a braced member has no bound."""
    rigidity = step("EI", 0.4 * Ec * Ig / (1 + beta_d), Quantity.RIGIDITY, clause)
    critical = step("P_c", given("π", np.pi) ** 2 * rigidity / lu**2, Quantity.FORCE, clause)
    return step("P_max", 0.75 * critical, Quantity.FORCE, clause)


def moment_magnifier(*, Pu: Sym, P_max: Sym, end_ratio: Sym, least_Cm: float, clause: Clause) -> Sym:
    """Return δns. `end_ratio` is positive in single curvature, whatever sign the code gives it."""
    shape = 0.6 + 0.4 * end_ratio
    shape = step("C_m", maximum(shape, least_Cm) if least_Cm else shape, clause=clause)
    return step("δ_ns", maximum(shape / (1 - minimum(Pu / P_max, _BUCKLED)), 1), clause=clause)


def minimum_moment(*, Pu: Floats, P_max: Floats, h: Floats) -> Floats:
    """Return the moment of a slender member's least eccentricity, magnified with Cm = 1, in N·m."""
    return np.asarray(Pu * (0.015 + 0.03 * h) / (1 - np.minimum(Pu / P_max, _BUCKLED)))


def core_area(*, Ag: Sizes, b: Sizes, h: Sizes, cover: float) -> Sizes:
    """Return Ach of a rectangular, T or L section, in m², to the outside of its hoops. `b` and `h` are overall."""
    return Ag - 2 * cover * (b + h) + 4 * cover**2


def confines(*, bw: Sizes, h: Sizes, ln: Sizes, face_width: Sizes, face_depth: Sizes) -> Bools:
    """Tell whether a beam confines a joint: it covers three quarters of the face, and is at least as long as deep."""
    covered = np.minimum(bw, face_width) * h
    return np.asarray((covered >= (0.75 - 1e-9) * face_width * face_depth) & (ln >= h))


def joint_factor_by_faces(edition: Edition, confined_along: Bools, confined_across: Bools, clause: Clause) -> Sym:
    """Return γ, by the pairs of opposite faces that beams confine. Three confined faces include such a pair."""
    partly = np.where(confined_along | confined_across, edition.pick(1.2, 4.0), edition.pick(1.0, 3.2))
    return given("γ", np.where(confined_along & confined_across, edition.pick(1.7, 5.3), partly), clause=clause)


def joint_shear(*, As1: Sym, As2: Sym, fy: Sym, Vcol: Sym, clause: Clause | None = None) -> Sym:
    """Return the shear in a joint, from the top bars of one beam and the bottom bars of the other."""
    return step("V_u", maximum(PROBABLE * fy * (As1 + As2) - Vcol, 0), Quantity.FORCE, clause)


def strength_in_floor(*, fc_column: Floats, fc_floor: Floats, confined: Bools) -> Floats:
    """Return the f'c of a column within a weaker floor, in Pa. Beams on all four faces confine it, and raise it."""
    return np.where(confined, 0.75 * np.minimum(fc_column, 2.5 * fc_floor) + 0.35 * fc_floor, fc_floor)


def joint_area(*, hc: Sym, bc: Sym, bw: Sym, clause: Clause | None = None) -> Sym:
    """Return Aj, the area of a joint that works in shear."""
    return step("A_j", hc * minimum(bc, bw + hc), Quantity.AREA, clause)


def joint_strength(edition: Edition, gamma: Sym, *, fc: Sym, hc: Sym, bc: Sym, bw: Sym) -> Sym:
    """Return φVn of a joint whose beams are centred on the column. `hc` is the column's side along them."""
    area = joint_area(hc=hc, bc=bc, bw=bw, clause=gamma.clause)
    return step("φV_n", PHI_JOINT * gamma * edition.root(fc) * area.to(edition.area), edition.force, gamma.clause)
