"""Where the rules for special energy dissipation (DES) differ from those of ACI 318-19: C.21.5 to C.21.7."""

from __future__ import annotations

from rotula.codes.concrete.aci318_19 import beams, columns
from rotula.codes.concrete.aci318_19.general import up_to_grade_420
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.columns import MAXIMUM_LEG_SPACING, confining_share, confining_volume
from rotula.codes.concrete.nsr10_title_c.catalogue import DES
from rotula.codes.concrete.nsr10_title_c.sections import TitleCDevelopment
from rotula.codes.concrete.parts import MATERIALS
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, cases, constant, given, step
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Situation
from rotula.core.units import MM, Quantity

MAXIMUM_COLUMN_STEEL = 0.04


DES.not_built(
    MATERIALS, "C.21.1.5.2", "materials", Text("Bars stronger than 420 MPa", "Barras de más de 420 MPa"),
    Text(
        "Bars that resist the earthquake must meet NTC 2289. The amended clause was not read, and ACI 318-11 admits "
        "only Grade 420. Confirm that this grade is allowed, or use 420 MPa.",
        "Las barras que resisten el sismo deben cumplir la NTC 2289. No se leyó el artículo modificado, y ACI 318-11 "
        "solo admite el grado 420. Confirme que se permite este grado, o use 420 MPa.",
    ),
    where=Situation(
        lambda fy: ~up_to_grade_420(fy).holds, Text("No bars are over 420 MPa.", "Ninguna barra pasa de 420 MPa.")
    ),
)  # fmt: skip


def confining_area(*, s: Sym, core: Sym, Ag: Sym, Ach: Sym, fc: Sym, fy: Sym) -> Sym:
    """C.21.6.4.4: Ash, whatever the axial load. `core` is measured to the outside of the hoops."""
    share = confining_share(Ag=Ag, Ach=Ach, fc=fc, fy=fy)
    return step("A_sh,req", s * core * share, Quantity.AREA, DES.clause("C.21.6.4.4"))


@DES.instead_of(beams.other_hooks, "C.12.5")
def other_hooks(
    *, code: ConcreteCode, db: Sym, fc: Sym, fy: Sym, side_cover: Sym, cover_to_bars: Sym, room: Sym
) -> Limit:
    """No credit is taken for the ties round the hooks. A hoop of 3/8 in within a cover of 40 mm makes the 50 mm."""
    covered = (side_cover >= constant(65, MM)).holds & (cover_to_bars >= constant(49.5, MM)).holds
    return at_least(room, TitleCDevelopment(code, db, fc, fy).hooked(covered))


@DES.instead_of(columns.side_ratio, "C.21.6.1.2")
def side_ratio(*, b_min: Sym, long_side: Sym) -> Limit:
    """The thicker a column is, the longer it may be."""
    thin, usual = (b_min <= constant(300, MM), 0.35), (b_min <= constant(500, MM), 0.25)
    return at_least(step("r", b_min / long_side), step("r_min", cases(thin, usual, otherwise=0.2)))


def column_steel_limit(*, Ast: Sym, Ag: Sym) -> Limit:
    """C.10.9.1 holds for every column in the country, whatever its concrete code."""
    return at_most(Ast, step("A_st,max", MAXIMUM_COLUMN_STEEL * Ag, Quantity.AREA))


maximum_column_steel = DES.instead_of(columns.maximum_steel, "C.10.9.1, C.21.6.3.1")(column_steel_limit)


@DES.instead_of(columns.bars_held, "C.7.10.5.3")
def bars_held(*, gaps: Sym) -> Limit:
    """Alternate bars are held. `gaps` counts the spaces from one leg to the next."""
    return at_most(gaps, given("n_max", 2))


@DES.instead_of(columns.leg_spacing, "C.21.6.4.2")
def leg_spacing(*, hx: Sym) -> Limit:
    return at_most(hx, given("h_x,max", MAXIMUM_LEG_SPACING, Quantity.SIZE))


@DES.instead_of(columns.circular_hoops, "C.21.6.4.4")
def circular_hoops(*, rho_s: Sym, Ag: Sym, Ach: Sym, fc: Sym, fy: Sym) -> Limit:
    return at_least(rho_s, step("ρ_s,min", confining_volume(Ag=Ag, Ach=Ach, fc=fc, fy=fy)))
