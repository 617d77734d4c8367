"""The ends of special structural walls: 18.10.2.4 and 18.10.6. A fact on them has a value for each end."""

from __future__ import annotations

import numpy as np

from rotula.codes.concrete import cases, cures, walls
from rotula.codes.concrete.aci318_19.catalogue import ACI
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.columns import MAXIMUM_LEG_SPACING
from rotula.codes.concrete.edition import Edition
from rotula.codes.concrete.parts import WALL, WALL_END_BARS, WALL_END_LENGTH, WALL_HOOPS
from rotula.codes.concrete.walls import CONFINED, UNCONFINED, Boundary, boundary_of, hinge_height
from rotula.core.arrays import Bools, Floats
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given, maximum, minimum, sqrt, step
from rotula.core.trace.expression import cases as branches
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Situation
from rotula.core.units import MPA, Quantity

_HAIR = 1e-9


def is_slender(hw: Sym, lw: Sym) -> Bools:
    """Tell whether a wall is at least twice as high as it is long."""
    return np.asarray(hw.value >= 2 * (1 - _HAIR) * lw.value)


def _near_critical_section(hw: Sym, lw: Sym, height_above_base: Floats, lever_at_base: Floats) -> Bools:
    return is_slender(hw, lw) & (height_above_base < np.maximum(lw.value, lever_at_base / 3) - 1e-6)


def _over_critical_storey(
    hw: Sym, lw: Sym, height_above_base: Floats, lever_at_base: Floats, storey_below: Sym, height_is_known: bool
) -> Bools:
    below = _near_critical_section(hw, lw, height_above_base - storey_below.value, lever_at_base)
    return np.asarray(below & ((height_above_base > 0) | (not height_is_known)))


def _is_heavily_reinforced(rho_boundary: Floats, fy: Sym) -> Bools:
    return np.asarray(rho_boundary > 2.8 * MPA.factor / fy.value)


_NEAR_CRITICAL_SECTION = Situation(
    _near_critical_section,
    Text("No wall is twice as high as it is long.", "Ningún muro tiene una altura del doble de su longitud."),
)
_BY_DISPLACEMENT = Situation(
    lambda boundary: boundary.by_depth,
    Text("The stress decides every boundary element.", "El esfuerzo decide todos los elementos de borde."),
)
_DEEPLY_COMPRESSED = Situation(
    lambda boundary, c, lw: boundary.by_depth & (c.value >= 3 / 8 * lw.value),
    Text("No neutral axis reaches 3/8 of a slender wall.", "Ningún eje neutro llega a 3/8 de un muro esbelto."),
)
_TIED = (
    UNCONFINED,
    Situation(
        _is_heavily_reinforced,
        Text("No end of a wall has a ratio of steel over 2.8/fy.", "Ningún borde tiene una cuantía mayor que 2.8/fy."),
    ),
)
_OF_KNOWN_HEIGHT = Situation(
    lambda height_is_known: height_is_known,
    Text(
        "The imported tables do not tell how far a pier is from its wall's critical section.",
        "Las tablas importadas no dicen a qué distancia está un machón de la sección crítica de su muro.",
    ),
)
_WIDTH = Text("Width of boundary elements", "Ancho de los elementos de borde")


def _drift(delta_u: Sym, hw: Sym) -> Sym:
    return step("θ_u", 1.5 * maximum(delta_u / hw, 0.005), clause=ACI.clause("18.10.6.2"))


def boundary(
    *, c: Sym, c_at_base: Floats, lw: Sym, hw: Sym, delta_u: Sym, fc: Sym, edge_compression: Floats,
    base_compression: Floats, runs_base_to_roof: Bools, height_above_base: Floats, lever_at_base: Floats,
) -> Boundary:  # fmt: skip
    """18.10.6.2 for a slender wall that runs from the base to the roof, and 18.10.6.3 for any other."""
    limit = step("c_lim", lw / (600 * _drift(delta_u, hw)), Quantity.SIZE, ACI.clause("18.10.6.2"))
    return boundary_of(
        limit, runs_base_to_roof & is_slender(hw, lw), c=c, c_at_base=c_at_base, lw=lw, fc=fc,
        edge_compression=edge_compression, base_compression=base_compression, height_above_base=height_above_base,
        lever_at_base=lever_at_base,
    )  # fmt: skip


@ACI.provision(
    WALL_END_BARS, "18.10.2.4", "steel-limits",
    Text("Minimum steel at the ends of a wall", "Refuerzo mínimo en los bordes de un muro"),
    where=_NEAR_CRITICAL_SECTION, needs=_OF_KNOWN_HEIGHT,
)  # fmt: skip
def minimum_end_steel(*, rho_end: Sym, fc: Sym, fy: Sym) -> Limit:
    return at_least(rho_end, step("ρ_min", 0.5 * sqrt(fc.to(MPA)) / fy.to(MPA)))


@ACI.provision(
    WALL_END_BARS, "18.10.2.4 (c)", "cut-off",
    Text("End bars that stop at one level", "Barras de borde que se cortan en un mismo nivel"),
    where=Situation(
        _over_critical_storey,
        Text(
            "No slender wall goes on above a storey that needs the minimum steel at its ends.",
            "Ningún muro esbelto sigue sobre un piso que necesite el refuerzo mínimo en sus bordes.",
        ),
    ),
    needs=_OF_KNOWN_HEIGHT,
)  # fmt: skip
def end_steel_that_goes_on(*, rho_end: Sym, fc: Sym, fy: Sym) -> Limit:
    """At most half of the minimum steel of the storey below may stop at this floor."""
    return at_least(rho_end, step("ρ_req", minimum_end_steel(rho_end=rho_end, fc=fc, fy=fy).demand / 2))


ACI.adopt({walls.boundary_length: "18.10.6.4 (a)"})
ACI.adopt(dict.fromkeys((walls.boundary_into_web, walls.confined_flanges), "18.10.6.4 (d)"))


@ACI.provision(
    WALL, "18.10.6.2 (b)", "boundary", Text("Drift capacity of walls", "Capacidad de deriva de muros"),
    where=(CONFINED, _BY_DISPLACEMENT), doubted=cases.MAY_BE_STRONGER,
)  # fmt: skip
def drift_capacity(
    *, edition: Edition, b_compressed: Sym, c: Sym, lw: Sym, hw: Sym, t: Sym, delta_u: Sym, Vu: Sym, fc: Sym
) -> Limit:
    """A compressed zone as wide as √(0.025·c·lw) meets the rule, whatever the drift."""
    b, demand = b_compressed, _drift(delta_u, hw)
    stress = Vu.to(edition.force) / (0.66 * edition.capped_root(fc) * t.to(edition.size) * lw.to(edition.size))
    capacity = step("θ_c", maximum((4 - (lw / b) * (c / b) / 50 - stress) / 100, 0.015))
    return at_most(
        demand, step("θ_max", branches((b * b >= 0.025 * c * lw, maximum(capacity, demand)), otherwise=capacity))
    )


@ACI.provision(WALL, "18.10.6.4 (b)", "boundary", _WIDTH, where=CONFINED)
def width_for_stability(*, b_compressed: Sym, hu: Sym) -> Limit:
    return at_least(b_compressed, step("b_min", hu / 16, Quantity.SIZE))


@ACI.provision(
    WALL, "18.10.6.4 (c)", "boundary", _WIDTH + Text(" with a deep neutral axis", " con eje neutro profundo"),
    where=(CONFINED, _DEEPLY_COMPRESSED),
)  # fmt: skip
def width_when_deeply_compressed(*, b_compressed: Sym) -> Limit:
    return at_least(b_compressed, given("b_min", 0.3, Quantity.SIZE))


def _bar_diameters(fy: Sym, edition: Edition, by_grade: tuple[int, int, int]) -> Sym:
    grades = (fy <= edition.megapascals(421), by_grade[0]), (fy <= edition.megapascals(552), by_grade[1])
    return step("k", branches(*grades, otherwise=by_grade[2]))


@ACI.provision(
    WALL_HOOPS, "18.10.6.4 (e)", "boundary",
    Text("Hoop spacing in boundary elements", "Espaciamiento de estribos en elementos de borde"), where=CONFINED,
)  # fmt: skip
def hoop_spacing(*, edition: Edition, s: Sym, b_min: Sym, db_min: Sym, hx: Sym, fy: Sym) -> Limit:
    mm = edition.millimetres
    so = step("s_o", minimum(maximum(mm(100) + (mm(350) - hx) / 3, mm(100)), mm(150)), Quantity.SIZE)
    return at_most(
        s, step("s_max", minimum(b_min / 3, _bar_diameters(fy, edition, (6, 5, 4)) * db_min, so), Quantity.SIZE)
    )


@ACI.provision(
    WALL_HOOPS, "18.10.6.4 (f)", "boundary",
    Text("Leg spacing in boundary elements", "Separación de ramas en elementos de borde"), where=CONFINED,
    cure=cures.MORE_WALL_LEGS,
)  # fmt: skip
def leg_spacing(*, hx: Sym, b_min: Sym) -> Limit:
    return at_most(
        hx, step("h_x,max", minimum(given("h", MAXIMUM_LEG_SPACING, Quantity.SIZE), 2 * b_min / 3), Quantity.SIZE)
    )


@ACI.provision(
    WALL_HOOPS, "18.10.6.4 (g)", "confinement",
    Text("Confining steel of boundary elements", "Acero de confinamiento en elementos de borde"), where=CONFINED,
)  # fmt: skip
def confining_steel(*, Ash: Sym, s: Sym, core: Sym, core_share: Sym, fc: Sym, fy: Sym) -> Limit:
    """`core_share` is Ag/Ach of the element itself."""
    return at_least(Ash, step("A_sh,req", s * core * maximum(0.3 * (core_share - 1), 0.09) * fc / fy, Quantity.AREA))


@ACI.provision(
    WALL_END_LENGTH, "18.10.6.5", "boundary", Text("Length of tied wall ends", "Longitud de los bordes con estribos"),
    where=_TIED, doubted=cases.MAY_BE_STRONGER,
)  # fmt: skip
def tied_length(*, lb: Sym, boundary: Boundary) -> Limit:
    return at_least(lb, boundary.length)


@ACI.provision(
    WALL_HOOPS, "18.10.6.5", "boundary",
    Text("Hoop spacing at wall ends", "Espaciamiento de estribos en bordes de muros"), where=_TIED,
    needs=_OF_KNOWN_HEIGHT,
)  # fmt: skip
def tie_spacing(
    *, edition: Edition, s: Sym, db_min: Sym, fy: Sym, lw: Sym, height_above_base: Floats, lever_at_base: Floats
) -> Limit:
    yielding, mm = (
        given("k_z", height_above_base < hinge_height(lw=lw, lever_at_base=lever_at_base)),
        edition.millimetres,
    )
    within = minimum(_bar_diameters(fy, edition, (6, 5, 4)) * db_min, mm(150))
    beyond = branches(
        (fy <= edition.megapascals(421), minimum(8 * db_min, mm(200))), otherwise=minimum(6 * db_min, mm(150))
    )
    return at_most(s, step("s_max", branches((yielding > 0, within), otherwise=beyond), Quantity.SIZE))


@ACI.provision(
    WALL_HOOPS, "18.10.6.5", "boundary",
    Text("Leg spacing at wall ends", "Separación de ramas en bordes de muros"), where=_TIED, cure=cures.MORE_WALL_LEGS,
)  # fmt: skip
def tie_leg_spacing(*, hx: Sym) -> Limit:
    return at_most(hx, given("h_x,max", MAXIMUM_LEG_SPACING, Quantity.SIZE))


@ACI.provision(
    WALL_HOOPS, "18.10.6.4 (f), 25.7.2.3", "boundary",
    Text("Bars between adjacent legs at wall ends", "Barras entre ramas consecutivas en bordes de muros"),
    where=Situation(
        lambda boundary, rho_boundary, fy: boundary.needed | _is_heavily_reinforced(rho_boundary, fy),
        Text("No end of a wall needs hoops.", "Ningún borde de muro necesita estribos."),
    ), cure=cures.MORE_WALL_LEGS,
)  # fmt: skip
def alternate_bars_held(*, gaps: Sym) -> Limit:
    return at_most(gaps, given("n_max", 2))


@ACI.provision(
    WALL_HOOPS, "25.7.2.2", "boundary", Text("Size of hoops at wall ends", "Diámetro de estribos en bordes de muros"),
    cure=cures.other_size("hoop", thicker=True),
)  # fmt: skip
def hoop_size(*, code: ConcreteCode, dh: Sym, db_max: Sym) -> Limit:
    return at_least(dh, code.evaluate(code.minimum_tie, db_max=db_max))
