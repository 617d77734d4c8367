"""Where the walls of Title C differ from those of ACI 318-19: C.21.9."""

from __future__ import annotations

from collections.abc import Callable

from rotula.codes.concrete.aci318_19 import wall_ends
from rotula.codes.concrete.beams import DESIGN_SHEAR
from rotula.codes.concrete.columns import MAXIMUM_LEG_SPACING
from rotula.codes.concrete.nsr10_title_c.catalogue import DES
from rotula.codes.concrete.walls import Boundary, boundary_of
from rotula.core.arrays import Bools, Floats
from rotula.core.trace.expression import Sym, given, maximum, step
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.units import Quantity


def design_shear(*, Vua: Sym, V_other: Sym) -> Sym:
    """C.21.9.3: the shear of the analysis, with no amplification. The lower φ of C.9.3.4 stands in for it."""
    return step("V_u", maximum(Vua, V_other), Quantity.FORCE, DES.clause("C.21.9.3"), DESIGN_SHEAR)


def flange_overhang(whole_height: float, height_above: float) -> float:
    """C.21.9.5.2: how far a flange works to each side of a web, in m, short of half the way to the next."""
    return 0.25 * whole_height


def extension(*, lw: Sym) -> Sym:
    """C.21.9.2.4: bars go on for the effective depth, taken as 0.8·lw, past the point where flexure needs them."""
    return step("d", 0.8 * lw, Quantity.LENGTH, DES.clause("C.21.9.2.4"))


def boundary_rule(article: str, least_drift: float, stresses: tuple[float, float]) -> Callable[..., Boundary]:
    """Make the rule on which ends need confining, from the floor on δu/hw and the stresses of `boundary_of`."""

    def boundary(
        *, c: Sym, c_at_base: Floats, lw: Sym, hw: Sym, delta_u: Sym, fc: Sym, edge_compression: Floats,
        base_compression: Floats, runs_base_to_roof: Bools, height_above_base: Floats, lever_at_base: Floats,
    ) -> Boundary:  # fmt: skip
        limit = step("c_lim", lw / (600 * maximum(delta_u / hw, least_drift)), Quantity.SIZE, DES.clause(article))
        return boundary_of(
            limit, runs_base_to_roof & wall_ends.is_slender(hw, lw), c=c, c_at_base=c_at_base, lw=lw, fc=fc,
            edge_compression=edge_compression, base_compression=base_compression, height_above_base=height_above_base,
            lever_at_base=lever_at_base, stresses=stresses,
        )  # fmt: skip

    return boundary


boundary = boundary_rule("C.21.9.6.2", 0.007, (0.2, 0.15))


@DES.instead_of(wall_ends.leg_spacing, "C.21.9.6.4 (c)")
def leg_spacing(*, hx: Sym) -> Limit:
    return at_most(hx, given("h_x,max", MAXIMUM_LEG_SPACING, Quantity.SIZE))


@DES.instead_of(wall_ends.confining_steel, "C.21.9.6.4 (c)")
def confining_steel(*, Ash: Sym, s: Sym, core: Sym, fc: Sym, fy: Sym) -> Limit:
    return at_least(Ash, step("A_sh,req", 0.09 * s * core * fc / fy, Quantity.AREA))


@DES.instead_of(wall_ends.tie_spacing, "C.21.9.6.5")
def tie_spacing(*, s: Sym) -> Limit:
    return at_most(s, given("s_max", 0.2, Quantity.SIZE))
