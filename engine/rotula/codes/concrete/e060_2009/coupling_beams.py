"""Coupling beams: 21.9.9. Those with no diagonal bars also follow 21.5.2 to 21.5.4, whatever the system."""

from __future__ import annotations

from rotula.codes.concrete import coupling_beams as shared
from rotula.codes.concrete.e060_2009.catalogue import E060
from rotula.codes.concrete.edition import Edition
from rotula.codes.concrete.parts import COUPLING_BEAM, DIAGONAL_HOOPS
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given, maximum, step
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.units import Quantity

_ARTICLE = "21.9.9"
E060.adopt(
    dict.fromkeys((shared.without_diagonals, shared.maximum_shear, *shared.OF_DIAGONALS, *shared.OF_HOOPS), _ARTICLE)
)


@E060.provision(COUPLING_BEAM, _ARTICLE, "geometry", Text("Width of coupling beams", "Ancho de vigas de acople"))
def minimum_width(*, edition: Edition, bw: Sym, h: Sym) -> Limit:
    """The code waives this where an analysis shows that the beam is stable. That analysis is not made."""
    return at_least(bw, step("b_w,min", maximum(0.25 * h, edition.millimetres(250)), Quantity.SIZE))


@E060.provision(
    DIAGONAL_HOOPS, _ARTICLE, "steel-limits",
    Text("Longitudinal steel of coupling beams", "Refuerzo longitudinal en vigas de acople"),
    cure=shared.MORE_SIDE_BARS,
)  # fmt: skip
def longitudinal_steel(*, As: Sym, bw: Sym, h: Sym) -> Limit:
    return at_least(As, step("A_s,min", 0.0025 * bw * h, Quantity.AREA))


@E060.provision(
    DIAGONAL_HOOPS, _ARTICLE, "steel-limits",
    Text("Size of longitudinal bars in coupling beams", "Diámetro de barras longitudinales en vigas de acople"),
    cure=shared.MORE_SIDE_BARS,
)  # fmt: skip
def longitudinal_bar_size(*, db_thinnest: Sym) -> Limit:
    return at_least(db_thinnest, given("d_b,min", 0.0127, Quantity.SIZE))


@E060.provision(
    DIAGONAL_HOOPS, _ARTICLE, "steel-limits",
    Text("Spacing of side bars in coupling beams", "Espaciamiento de barras laterales en vigas de acople"),
    cure=shared.MORE_SIDE_BARS,
)  # fmt: skip
def side_bar_spacing(*, side_spacing: Sym) -> Limit:
    return at_most(side_spacing, given("s_max", shared.WIDEST_PITCH, Quantity.SIZE))
