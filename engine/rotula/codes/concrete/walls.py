"""What the concrete codes share on walls: provisions that each adopts, and what design must know of the ends."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from rotula.codes.concrete import cases, cures
from rotula.codes.concrete.parts import WALL, WALL_DETAILS, WALL_END_BARS, WALL_END_LENGTH, WALL_VERTICAL_BARS
from rotula.core.arrays import Bools, Floats
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given, maximum, step
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Catalogue, Situation
from rotula.core.units import Quantity

MAXIMUM_UNCONFINED_RATIO = 0.01  # of the steel at the end of a wall that has one curtain
MAXIMUM_UNTIED_RATIO = 0.01  # of vertical web steel, past which its bars need crossties
_INTO_THE_WEB = 0.3  # of a boundary element, past a flange, in m
SHARED = Catalogue("")


class Boundary(NamedTuple):
    """Whether each end of some walls needs confining, over what length, and the depth of neutral axis that asks it."""

    needed: Bools
    length: Sym
    limiting_depth: Sym
    by_depth: Bools  # the neutral axis decides the need, and not the stress at the edge


def hinge_height(*, lw: Sym, lever_at_base: Floats) -> Floats:
    """Return the height over which a wall may yield, in m. The lever is Mu/Vu."""
    return np.maximum(lw.value, lever_at_base / 4) - 1e-6


def boundary_of(
    limit: Sym, by_depth: Bools, *, c: Sym, c_at_base: Floats, lw: Sym, fc: Sym, edge_compression: Floats,
    base_compression: Floats, height_above_base: Floats, lever_at_base: Floats,
    stresses: tuple[float, float] = (0.2, 0.15),
) -> Boundary:  # fmt: skip
    """Find the ends to confine: within the hinge where c reaches a limit at the base or, if not `by_depth`, by stress.

    The compression at the edge is that of the gross elastic section, in Pa here and as a share of f'c at the base.
    `stresses` are the shares of f'c above which confinement starts, and below which it may stop.
    """
    deep = (c_at_base >= limit.value) & (height_above_base < hinge_height(lw=lw, lever_at_base=lever_at_base))
    stress = edge_compression / fc.value
    starts, stops = stresses
    stressed = (stress > starts) | ((base_compression > starts) & (stress >= stops))
    length = step("l_b,req", maximum(c - 0.1 * lw, c / 2), Quantity.SIZE)
    return Boundary(np.where(by_depth, deep, stressed), length, limit, by_depth)


CONFINED = Situation(
    lambda boundary: boundary.needed,
    Text(
        "No wall needs boundary elements: its neutral axis or its edge stress is within the limit.",
        "Ningún muro necesita elementos de borde: su eje neutro o su esfuerzo de borde no pasa del límite.",
    ),
)
MAY_BE_CONFINED = Situation(lambda boundary, lacks_bars: boundary.needed | lacks_bars, CONFINED.reason)
UNCONFINED = Situation(
    lambda boundary: ~boundary.needed,
    Text("Every wall has confined ends.", "Todos los muros tienen bordes confinados."),
)
FLANGED_ENDS = Situation(
    lambda is_flanged: is_flanged,
    Text("No end that needs confining has a flange.", "Ningún borde que deba confinarse tiene ala."),
)


@SHARED.provision(
    WALL_END_BARS, "", "axial-flexure", Text("Axial load and bending of walls", "Flexocompresión en muros")
)
def axial_load_and_bending(*, interaction: Sym) -> Limit:
    return at_most(interaction, given("", 1))


@SHARED.provision(
    WALL_END_BARS, "", "axial-flexure",
    Text("Bending of a web with its effective flanges", "Flexocompresión del alma con sus alas efectivas"),
    where=Situation(
        lambda has_idle_flanges: has_idle_flanges,
        Text("No flange of a wall is wider than its effective width.", "Ningún ala de muro excede su ancho efectivo."),
    ),
)  # fmt: skip
def effective_section(*, effective_interaction: Sym) -> Limit:
    return at_most(effective_interaction, given("", 1))


@SHARED.provision(
    WALL_VERTICAL_BARS, "", "axial-flexure",
    Text("Bending of a web out of its plane", "Flexocompresión del alma fuera de su plano"),
    where=Situation(
        lambda is_joined: is_joined,
        Text("No wall is joined to a column or to another wall.", "Ningún muro se une con una columna u otro muro."),
    ),
    cure=cures.THICKER_WALL,
)  # fmt: skip
def bending_across(*, interaction_across: Sym) -> Limit:
    """The whole section hides the moments that bend one web between its floors."""
    return at_most(interaction_across, given("", 1))


@SHARED.provision(
    WALL_END_BARS, "", "cut-off", Text("Extension of wall bars", "Prolongación de las barras de muros"),
    where=Situation(
        lambda stops_bars: stops_bars,
        Text("No wall has fewer bars than the storey below.", "Ningún muro tiene menos barras que el piso de abajo."),
    ),
    cure=cures.in_bars(
        "bars", "Carry the bars of the storey below up through this one.",
        "Prolongue en este piso las barras del piso de abajo.", cures.LARGER_WALL,
    ),
)  # fmt: skip
def bar_extension(*, cut_off_interaction: Sym) -> Limit:
    """Bars that stop at a floor must not be needed within the extension below it, so the rest must suffice there."""
    return at_most(cut_off_interaction, given("", 1))


@SHARED.provision(
    WALL_END_LENGTH, "", "boundary", Text("Length of boundary elements", "Longitud de los elementos de borde"),
    where=MAY_BE_CONFINED, needs=Situation(CONFINED.test, cases.MAY_BE_STRONGER.reason), doubted=cases.MAY_BE_STRONGER,
)  # fmt: skip
def boundary_length(*, lb: Sym, boundary: Boundary) -> Limit:
    return at_least(lb, boundary.length)


@SHARED.provision(
    WALL_END_LENGTH, "", "boundary",
    Text("Boundary elements past a flange", "Elementos de borde más allá del ala"), where=(CONFINED, FLANGED_ENDS),
)  # fmt: skip
def boundary_into_web(*, lb: Sym, flange_thickness: Sym) -> Limit:
    return at_least(lb, step("l_b,req", flange_thickness + given("l", _INTO_THE_WEB, Quantity.SIZE), Quantity.SIZE))


_WITHOUT_FLANGE_HOOPS = Situation(
    lambda has_flange_hoops: ~has_flange_hoops,
    Text("The hoops of every such flange have their own checks.", "Los estribos de esas alas se verifican aparte."),
)
confined_flanges = SHARED.not_built(
    WALL_DETAILS, "", "boundary", Text("Confinement of flanges", "Confinamiento de las alas"),
    Text(
        "An end that needs a boundary element has a flange. Its hoops must take in the effective width of that flange "
        "too. The bar list has none that pass: the flange's bars are too thin or too far apart, or it has one curtain, "
        "another column or two thicknesses.",
        "Un borde que necesita confinarse tiene un ala. Sus estribos deben abarcar también el ancho efectivo de esa "
        "ala. La planilla no tiene estribos que cumplan: las barras del ala son muy delgadas o están muy separadas, o "
        "esta tiene una sola capa, otra columna o dos espesores.",
    ),
    where=(CONFINED, FLANGED_ENDS, _WITHOUT_FLANGE_HOOPS),
)  # fmt: skip
tied_web_bars = SHARED.not_built(
    WALL, "", "boundary", Text("Crossties of walls", "Grapas de muros"),
    Text(
        "Vertical web bars over 1 % need ties. Check them on the drawings.",
        "Las barras verticales del alma que pasan del 1 % necesitan estribos. Verifíquelos en los planos.",
    ),
    where=Situation(
        lambda rho_v: rho_v.value > MAXIMUM_UNTIED_RATIO,
        Text(
            "No wall has over 1 % of vertical web steel.", "Ningún muro tiene más de 1 % de acero vertical en el alma.",
        ),
    ),
)  # fmt: skip
