"""Structural walls: 11.10 and 21.9. A fact on the ends of a wall has a value for each of the two."""

from __future__ import annotations

from rotula.codes.concrete import cases, cures, detailing, walls
from rotula.codes.concrete.beams import DESIGN_SHEAR
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.columns import MAXIMUM_LEG_SPACING, MAXIMUM_LOOSE_GAP
from rotula.codes.concrete.e060_2009.catalogue import E060
from rotula.codes.concrete.e060_2009.columns import MAXIMUM_SLENDERNESS, MINIMUM_SIDE_RATIO, minimum_tie
from rotula.codes.concrete.e060_2009.shear import tension_factor
from rotula.codes.concrete.edition import Edition
from rotula.codes.concrete.materials import require_positive
from rotula.codes.concrete.parts import (
    WALL,
    WALL_END_BARS,
    WALL_HOOPS,
    WALL_HORIZONTAL_BARS,
    WALL_PIER,
    WALL_VERTICAL_BARS,
)
from rotula.codes.concrete.shear import Web
from rotula.codes.concrete.walls import UNCONFINED, Boundary, boundary_of, hinge_height
from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given, maximum, minimum, step
from rotula.core.trace.expression import cases as branches
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Situation
from rotula.core.units import Quantity

_CRACKED = Situation(
    lambda edition, edge_tension, fc: (
        edge_tension > edition.pick(0.63, 2.0) * edition.root(fc).value * edition.stress.factor
    ),
    Text("No wall cracks under the design forces.", "Ningún muro se agrieta con las fuerzas de diseño."),
)
_MAY_BE_SQUAT = Situation(
    lambda height_is_known, rho_v, rho_h: (rho_v < (1 - 1e-9) * rho_h).holds & (not height_is_known),
    Text(
        "Their whole height is not known, and they have less vertical steel than horizontal. That is allowed only "
        "in a wall over twice as high as it is long.",
        "No se conoce su altura total, y tienen menos acero vertical que horizontal. Eso solo se permite en un muro "
        "cuya altura pasa del doble de su longitud.",
    ),
)
_LIKE_COLUMNS = Situation(
    lambda t, lw, is_plain: is_plain & (t > (1 - 1e-9) * MINIMUM_SIDE_RATIO * lw).holds,
    Text(
        "Every wall is over four times as long as it is thick.", "Todos los muros miden más de cuatro veces su espesor."
    ),
)


def flange_overhang(whole_height: float, height_above: float) -> float:
    """21.9.6.3: how far a flange works to each side of a web, in m, short of half the way to the next."""
    return 0.1 * whole_height


def extension(*, lw: Sym) -> Sym:
    """21.9.4.5: bars go on for the effective depth, taken as 0.8·lm, past the point where flexure needs them."""
    return step("d", 0.8 * lw, Quantity.LENGTH, E060.clause("21.9.4.5"))


def design_shear(
    *, edition: Edition, Vua: Sym, V_other: Sym, moment_ratio: Sym, R: Sym, lw: Sym, lever_at_base: Floats,
    height_above_base: Floats, storeys_above_base: Ints, wall_shear_throughout: bool,
) -> Sym:  # fmt: skip
    """21.9.5.3: the shear of the analysis times Mn/Mua, up to R, over the hinge and at least two storeys."""
    clause = edition.clause("21.9.5.3 (21-5)")
    factor = step("Ω", maximum(minimum(moment_ratio, R), 1), clause=clause)
    within = (height_above_base < hinge_height(lw=lw, lever_at_base=lever_at_base)) | (storeys_above_base < 2)
    shear = branches(
        (given("k_z", within | wall_shear_throughout) > 0, maximum(factor * Vua, V_other)), otherwise=V_other
    )
    return step("V_u", shear, Quantity.FORCE, clause, DESIGN_SHEAR)


def shear_strength(
    *, code: ConcreteCode, t: Sym, lw: Sym, hw: Sym, fc: Sym, fy: Sym, rho_h: Sym, Nu: Sym, Ag: Sym
) -> Sym:
    """11.10: φVn in the wall's plane. `hw` is its whole height, and `Nu` counts only in tension."""
    require_positive(t, lw, hw, rho_h, Ag)
    code.materials.require_covered(fc)
    e, shear, web = code.edition, code.shear, Web(bw=t, d=lw, fc=fc)
    squat, slender, clause = e.pick(0.25, 0.80), e.pick(0.17, 0.53), e.clause("11.10")
    between = squat - (squat - slender) * (hw / lw - 1.5) / 0.5
    alpha = step("α_c", branches((hw / lw <= 1.5, squat), (hw / lw < 2, between), otherwise=slender), clause=clause)
    stress = alpha * e.capped_root(fc)
    stress = branches((Nu >= 0, stress), otherwise=stress * tension_factor(e, Nu, Ag))
    Vc = step("V_c", shear.over_web(stress, web), e.force, e.clause("11.10 (11-30)"))
    Vs = step("V_s", rho_h * shear.usable_yield(web, fy) * t * lw, Quantity.FORCE, e.clause("11.10 (11-31)"))
    cap = step("V_n,max", shear.over_web(e.pick(0.83, 2.6) * e.capped_root(fc), web), e.force, e.clause("11.10.4"))
    return step("φV_n", shear.phi * minimum(Vc + Vs, cap), Quantity.FORCE, clause)


def boundary(
    *, c: Sym, c_at_base: Floats, lw: Sym, hw: Sym, delta_u: Sym, fc: Sym, edge_compression: Floats,
    base_compression: Floats, runs_base_to_roof: Bools, height_above_base: Floats, lever_at_base: Floats,
) -> Boundary:  # fmt: skip
    """21.9.7.4 for a wall that runs from the base to the roof, and 21.9.7.5 for any other."""
    limit = step("c_lim", lw / (600 * maximum(delta_u / hw, 0.005)), Quantity.SIZE, E060.clause("21.9.7.4 (21-6)"))
    return boundary_of(
        limit, runs_base_to_roof, c=c, c_at_base=c_at_base, lw=lw, fc=fc, edge_compression=edge_compression,
        base_compression=base_compression, height_above_base=height_above_base, lever_at_base=lever_at_base,
    )  # fmt: skip


def _light_shear(edition: Edition, fc: Sym, t: Sym, lw: Sym) -> Sym:
    limit = edition.pick(0.085, 0.27) * edition.capped_root(fc) * t.to(edition.size) * lw.to(edition.size)
    return step("V_lim", limit, edition.force, edition.clause("11.10.7"))


def _web_spacing(edition: Edition, t: Sym) -> Sym:
    return step("s_max", minimum(3 * t, edition.millimetres(400)), Quantity.SIZE)


E060.adopt({
    walls.axial_load_and_bending: "10.2, 10.3.6", walls.effective_section: "21.9.6.3",
    walls.bending_across: "10.2, 10.12", walls.bar_extension: "21.9.4.5",
})  # fmt: skip


@E060.provision(
    WALL_END_BARS, "21.9.6.5", "steel-limits",
    Text("Wall strength over cracking", "Resistencia sobre el agrietamiento en muros"), where=_CRACKED,
)  # fmt: skip
def strength_over_cracking(
    *, code: ConcreteCode, phi_Mn: Sym, Pu_range: Sym, A_effective: Sym, Ig: Sym, yt: Sym, fc: Sym
) -> Limit:
    Mcr = (code.materials.rupture_modulus(fc) + Pu_range / A_effective) * Ig / yt
    return at_least(phi_Mn, step("M_cr", Mcr, Quantity.MOMENT))


@E060.provision(
    WALL_HORIZONTAL_BARS,
    "11.10, 21.9.5",
    "shear",
    Text("Wall shear", "Cortante en muros"),
    doubted=cases.MAY_BE_STRONGER,
)
def shear(
    *, code: ConcreteCode, Vu: Sym, t: Sym, lw: Sym, hw: Sym, fc: Sym, fy: Sym, rho_h: Sym, Nu: Sym, Ag: Sym
) -> Limit:
    return at_most(Vu, shear_strength(code=code, t=t, lw=lw, hw=hw, fc=fc, fy=fy, rho_h=rho_h, Nu=Nu, Ag=Ag))


@E060.provision(
    WALL_HORIZONTAL_BARS, "11.10.7, 11.10.10", "steel-limits",
    Text("Minimum horizontal wall steel", "Refuerzo horizontal mínimo en muros"),
)  # fmt: skip
def minimum_horizontal_steel(*, edition: Edition, rho_h: Sym, Vu: Sym, fc: Sym, t: Sym, lw: Sym) -> Limit:
    light = Vu < _light_shear(edition, fc, t, lw)
    return at_least(rho_h, step("ρ_h,min", branches((light, 0.002), otherwise=0.0025)))


@E060.provision(
    WALL_HORIZONTAL_BARS, "11.10.10", "steel-limits",
    Text("Spacing of horizontal wall bars", "Espaciamiento del refuerzo horizontal en muros"),
)  # fmt: skip
def horizontal_spacing(*, edition: Edition, s_h: Sym, t: Sym) -> Limit:
    return at_most(s_h, _web_spacing(edition, t))


@E060.provision(
    WALL_VERTICAL_BARS, "11.10.10 (11-32), 21.9.5.2", "steel-limits",
    Text("Minimum vertical wall steel", "Refuerzo vertical mínimo en muros"), doubted=_MAY_BE_SQUAT,
)  # fmt: skip
def minimum_vertical_steel(
    *, edition: Edition, rho_v: Sym, rho_h: Sym, Vu: Sym, fc: Sym, t: Sym, lw: Sym, hw: Sym, height_is_known: bool
) -> Limit:
    """A squat wall needs as much vertical steel as horizontal."""
    light, squat = Vu < _light_shear(edition, fc, t, lw), hw / lw <= 2 * height_is_known
    slender = maximum(0.0025 + 0.5 * (2.5 - hw / lw) * (rho_h - 0.0025), 0.0025)
    least = branches(
        (squat, maximum(rho_h, branches((light, 0.0015), otherwise=0.0025))), (light, 0.0015), otherwise=slender
    )
    return at_least(rho_v, step("ρ_v,min", least))


@E060.provision(
    WALL_VERTICAL_BARS, "11.10.10", "steel-limits",
    Text("Spacing of vertical wall bars", "Espaciamiento del refuerzo vertical en muros"),
)  # fmt: skip
def vertical_spacing(*, edition: Edition, s_v: Sym, t: Sym) -> Limit:
    return at_most(s_v, _web_spacing(edition, t))


@E060.provision(
    WALL_VERTICAL_BARS, "21.9.8 (21-7)", "shear", Text("Sliding at wall joints", "Deslizamiento en juntas de muros"),
    doubted=cases.MAY_BE_STRONGER,
)  # fmt: skip
def sliding(
    *, code: ConcreteCode, Vu: Sym, N_lightest: Sym, N_least: Sym, rho_v: Sym, A_ends: Sym, t: Sym, lw: Sym, fy: Sym
) -> Limit:
    """The joint is taken as roughened. `N_lightest` is the gravity load of the lighter seismic combination.

    Gravity does not clamp a joint that the earthquake pulls open. There the bars, with those of the ends, first take
    the net tension, as in any shear friction (11.7).
    """
    friction = given("μ", 1.0, label=Text("Roughened joint", "Junta con rugosidad intencional"))
    stress = minimum(fy, code.edition.megapascals(420))
    clamping = N_lightest + rho_v * t * lw * stress
    left = maximum(N_least + (rho_v * t * lw + A_ends) * stress, 0)
    clamping = branches((N_least < 0, minimum(clamping, left)), otherwise=clamping)
    return at_most(Vu, step("φV_n", code.shear.phi * friction * clamping, Quantity.FORCE))


E060.adopt(dict.fromkeys((walls.boundary_length, walls.boundary_into_web, walls.confined_flanges), "21.9.7.6"))


@E060.provision(
    WALL_HOOPS, "21.9.7.6, 21.9.7.7", "boundary",
    Text("Hoop spacing at wall ends", "Espaciamiento de estribos en bordes de muros"),
)  # fmt: skip
def end_hoop_spacing(*, edition: Edition, boundary: Boundary, s: Sym, db_min: Sym, dh: Sym, b_min: Sym) -> Limit:
    widest = edition.millimetres(250)
    confined, tied = minimum(10 * db_min, b_min, widest), minimum(16 * db_min, 48 * dh, b_min, widest)
    return at_most(
        s, step("s_max", branches((given("k_b", boundary.needed) > 0, confined), otherwise=tied), Quantity.SIZE)
    )


@E060.provision(
    WALL_HOOPS,
    "21.9.7.6, 21.9.7.7",
    "boundary",
    Text("Size of hoops at wall ends", "Diámetro de estribos en bordes de muros"),
    cure=cures.other_size("hoop", thicker=True),
)
def end_hoop_size(*, dh: Sym, db_max: Sym) -> Limit:
    return at_least(dh, minimum_tie(db_max=db_max))


@E060.provision(
    WALL_HOOPS,
    "21.9.7.6, 21.9.7.7",
    "boundary",
    Text("Leg spacing at wall ends", "Separación de ramas en bordes de muros"),
    cure=cures.MORE_WALL_LEGS,
)
def end_leg_spacing(*, hx: Sym) -> Limit:
    return at_most(hx, given("h_x,max", MAXIMUM_LEG_SPACING, Quantity.SIZE))


@E060.provision(
    WALL_HOOPS, "21.9.7.7, 7.10.5.3", "boundary",
    Text("Bars between adjacent legs at wall ends", "Barras entre ramas consecutivas en bordes de muros"),
    where=UNCONFINED, cure=cures.MORE_WALL_LEGS,
)  # fmt: skip
def alternate_end_bars_held(*, gaps: Sym) -> Limit:
    return at_most(gaps, given("n_max", 2))


@E060.provision(
    WALL_HOOPS, "21.9.7.7, 7.10.5.3", "boundary",
    Text(
        "Distance from an unsupported bar to a supported one at wall ends",
        "Distancia de una barra libre a una sujeta en bordes de muros",
    ),
    where=(UNCONFINED, cases.LOOSE_BARS), cure=cures.MORE_WALL_LEGS,
)  # fmt: skip
def distance_to_a_held_end_bar(*, clear_gap: Sym) -> Limit:
    return at_most(clear_gap, given("x_max", MAXIMUM_LOOSE_GAP, Quantity.SIZE))


@E060.provision(WALL, "21.9.3", "geometry", Text("Wall thickness", "Espesor de muros"))
def thickness(*, edition: Edition, t: Sym, hu: Sym, limited_ductility: Bools) -> Limit:
    least = branches(
        (given("k_L", limited_ductility) > 0, edition.millimetres(100)), otherwise=edition.millimetres(150)
    )
    return at_least(t, step("t_min", maximum(hu / 25, least), Quantity.SIZE))


@E060.provision(WALL, "11.10.1", "shear", Text("Wall shear out of its plane", "Cortante en muros fuera de su plano"))
def shear_across(*, code: ConcreteCode, Vu_across: Sym, web_across: Web) -> Limit:
    return at_most(Vu_across, code.shear.strength(web_across, None))


@E060.provision(WALL, "10.11, 10.12", "slenderness", Text("Slenderness: walls", "Esbeltez: muros"))
def maximum_slenderness(*, slenderness: Sym) -> Limit:
    return at_most(slenderness, given("λ_max", MAXIMUM_SLENDERNESS))


@E060.provision(
    WALL, "10.11, 10.12", "slenderness", Text("Stability of slender walls", "Estabilidad por esbeltez: muros"),
    where=cases.SLENDER,
)  # fmt: skip
def stability(*, Pu_by_combination: Sym, P_max: Sym) -> Limit:
    return at_most(Pu_by_combination, P_max)


E060.not_built(
    WALL_PIER, "21.4.5, 21.6", "walls",
    Text("Walls with the proportions of a column", "Muros con proporciones de columna"),
    Text(
        "They are imported, or part of a larger wall in some storey, so they are checked as walls only. Enter a lone "
        "one as a column.",
        "Son importados, o parte de un muro mayor en algún piso, y solo se verifican como muros. Ingrese como columna "
        "el que esté aislado.",
    ),
    where=_LIKE_COLUMNS,
)  # fmt: skip
E060.adopt({
    detailing.wall_lap_length: "21.9.4.5", detailing.wall_bar_development: "21.9.4.5",
    detailing.horizontal_bar_reach: "21.9.7.6, 21.9.7.7", detailing.horizontal_bar_anchorage: "21.9.7.6",
})  # fmt: skip
E060.adopt(dict.fromkeys(detailing.OF_OPENINGS, "11.7.5.1"), source="ACI 318-19")
E060.adopt({walls.tied_web_bars: "21.9.4"})
