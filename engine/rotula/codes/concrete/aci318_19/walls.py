"""Special structural walls: the strength and the web, by 18.10 and chapter 11. `wall_ends` has their ends."""

from __future__ import annotations

from rotula.codes.concrete import cases, detailing, walls
from rotula.codes.concrete.aci318_19.catalogue import ACI
from rotula.codes.concrete.beams import DESIGN_SHEAR
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.edition import Edition
from rotula.codes.concrete.parts import WALL, WALL_HORIZONTAL_BARS, WALL_VERTICAL_BARS
from rotula.codes.concrete.shear import Web
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given, maximum, minimum, step
from rotula.core.trace.expression import cases as branches
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.units import MM, Quantity

_MINIMUM_WEB_RATIO, _MAXIMUM_WEB_SPACING = 0.0025, 0.45
_MAXIMUM_AMPLIFICATION = 3


def design_shear(
    *, Vua: Sym, V_other: Sym, hw: Sym, lw: Sym, storeys: Sym, probable_ratio: Sym, height_is_known: bool
) -> Sym:
    """18.10.3.1: the shear of the analysis times Ωv·ωv, up to 3. `probable_ratio` is Mpr/Mu at the base."""
    clause, factor = ACI.clause("18.10.3.1"), given("Ω", _MAXIMUM_AMPLIFICATION)
    if height_is_known:
        flexural = branches((hw / lw > 1.5, maximum(probable_ratio, 1.5)), otherwise=1)
        ns = step("n_s", maximum(storeys, 0.00028 * hw.to(MM)), clause=ACI.clause("18.10.3.1.3"))
        dynamic = branches((hw / lw < 2, 1), (ns <= 6, 0.9 + ns / 10), otherwise=minimum(1.3 + ns / 30, 1.8))
        both = step("Ω_v", flexural, clause=ACI.clause("18.10.3.1.2")) * step("ω_v", dynamic, clause=ns.clause)
        factor = step("Ω", minimum(both, _MAXIMUM_AMPLIFICATION), clause=clause)
    return step("V_e", maximum(factor * Vua, V_other), Quantity.FORCE, clause, DESIGN_SHEAR)


def flange_overhang(whole_height: float, height_above: float) -> float:
    """18.10.5.2: how far a flange works to each side of a web, in m, short of half the way to the next."""
    return 0.25 * height_above


def extension(*, storey_below: Sym) -> Sym:
    """18.10.2.3: bars go on 3.6 m past where flexure needs them, or as far as their lap over the next floor."""
    return step(
        "l_e", minimum(given("l", 3.6, Quantity.LENGTH), storey_below), Quantity.LENGTH, ACI.clause("18.10.2.3")
    )


ACI.adopt({
    walls.axial_load_and_bending: "22.4", walls.effective_section: "18.10.5.2", walls.bending_across: "11.5.2",
    walls.bar_extension: "18.10.2.3", walls.tied_web_bars: "11.7.4.1",
})  # fmt: skip


@ACI.provision(
    WALL_HORIZONTAL_BARS, "18.10.4", "shear", Text("Wall shear", "Cortante en muros"), doubted=cases.MAY_BE_STRONGER
)
def shear(*, edition: Edition, Vu: Sym, V_pr: Sym, t: Sym, lw: Sym, hw: Sym, fc: Sym, fy: Sym, rho_h: Sym) -> Limit:
    """The limit of a storey's walls is laid on each. φ is lower if the wall fails in shear before it yields."""
    root = edition.capped_root(fc)
    alpha = step("α_c", minimum(maximum(0.25 - 0.16 * (hw / lw - 1.5), 0.17), 0.25))
    Acv = step("A_cv", t * lw, Quantity.AREA)
    Vc = step("V_c", alpha * root * Acv.to(edition.area), edition.force)
    Vs = step("V_s", rho_h * fy * Acv, Quantity.FORCE)
    cap = step("V_n,max", 0.66 * root * Acv.to(edition.area), edition.force, ACI.clause("18.10.4.4"))
    Vn = step("V_n", minimum(Vc + Vs, cap), Quantity.FORCE)
    phi = step("φ", branches((Vn >= V_pr, 0.75), otherwise=0.6), clause=ACI.clause("21.2.4.1"))
    return at_most(Vu, step("φV_n", phi * Vn, Quantity.FORCE))


@ACI.provision(
    WALL_HORIZONTAL_BARS, "18.10.2.1", "steel-limits",
    Text("Minimum horizontal wall steel", "Refuerzo horizontal mínimo en muros"),
)  # fmt: skip
def minimum_horizontal_steel(*, rho_h: Sym) -> Limit:
    return at_least(rho_h, given("ρ_min", _MINIMUM_WEB_RATIO))


@ACI.provision(
    WALL_HORIZONTAL_BARS, "18.10.2.1", "steel-limits",
    Text("Spacing of horizontal wall bars", "Espaciamiento del refuerzo horizontal en muros"),
)  # fmt: skip
def horizontal_spacing(*, s_h: Sym) -> Limit:
    return at_most(s_h, given("s_max", _MAXIMUM_WEB_SPACING, Quantity.SIZE))


@ACI.provision(
    WALL_VERTICAL_BARS, "18.10.2.1, 18.10.4.3", "steel-limits",
    Text("Minimum vertical wall steel", "Refuerzo vertical mínimo en muros"),
)  # fmt: skip
def minimum_vertical_steel(*, rho_v: Sym, rho_h: Sym, hw: Sym, lw: Sym) -> Limit:
    """A squat wall needs as much vertical steel as horizontal."""
    least = branches((hw / lw <= 2, maximum(rho_h, _MINIMUM_WEB_RATIO)), otherwise=_MINIMUM_WEB_RATIO)
    return at_least(rho_v, step("ρ_min", least))


@ACI.provision(
    WALL_VERTICAL_BARS, "18.10.2.1", "steel-limits",
    Text("Spacing of vertical wall bars", "Espaciamiento del refuerzo vertical en muros"),
)  # fmt: skip
def vertical_spacing(*, s_v: Sym) -> Limit:
    return at_most(s_v, given("s_max", _MAXIMUM_WEB_SPACING, Quantity.SIZE))


@ACI.provision(
    WALL_VERTICAL_BARS, "22.9.4", "shear", Text("Sliding at wall joints", "Deslizamiento en juntas de muros"),
    doubted=cases.MAY_BE_STRONGER,
)  # fmt: skip
def sliding(
    *, code: ConcreteCode, Vu: Sym, N_least: Sym, rho_v: Sym, A_ends: Sym, t: Sym, lw: Sym, fc: Sym, fy: Sym
) -> Limit:
    """The joint is taken as roughened. The bars of the web and of its ends clamp it, less any net tension."""
    friction, megapascals = (
        given("μ", 1.0, label=Text("Roughened joint", "Junta con rugosidad intencional")),
        code.edition.megapascals,
    )
    clamping = maximum(N_least + (rho_v * t * lw + A_ends) * minimum(fy, megapascals(420)), 0)
    cap = step("V_n,max", minimum(0.2 * fc, megapascals(3.3) + 0.08 * fc, megapascals(11)) * t * lw, Quantity.FORCE)
    return at_most(Vu, step("φV_n", code.shear.phi * minimum(friction * clamping, cap), Quantity.FORCE))


@ACI.provision(WALL, "11.3.1.1", "geometry", Text("Wall thickness", "Espesor de muros"))
def thickness(*, edition: Edition, t: Sym, hu: Sym) -> Limit:
    return at_least(t, step("t_min", maximum(hu / 25, edition.millimetres(100)), Quantity.SIZE))


@ACI.provision(WALL, "11.5.5", "shear", Text("Wall shear out of its plane", "Cortante en muros fuera de su plano"))
def shear_across(*, code: ConcreteCode, Vu_across: Sym, web_across: Web) -> Limit:
    return at_most(Vu_across, code.shear.strength(web_across, None))


ACI.adopt({
    detailing.wall_lap_length: "18.10.2.3", detailing.wall_bar_development: "18.10.2.3",
    detailing.wall_lap_place: "18.10.2.3 (c)", detailing.horizontal_bar_reach: "18.10.6.4 (k), 18.10.6.5",
    detailing.horizontal_bar_anchorage: "18.10.6.4 (k)", detailing.web_crossties: "18.10.6.4 (i)",
})  # fmt: skip
ACI.adopt(dict.fromkeys(detailing.OF_OPENINGS, "11.7.5.1"))
