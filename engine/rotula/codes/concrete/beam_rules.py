"""Provisions on beams that the concrete codes have in common. Each code adopts them under its own article."""

from __future__ import annotations

from rotula.codes.concrete import cases, cures
from rotula.codes.concrete.beams import (
    BOTTOM_FACES,
    BOTTOM_MIDDLE,
    CONTINUOUS_BARS,
    SIDE_BARS_PAST,
    TOP_FACES,
    TOP_MIDDLE,
    deep_beam_spacing,
    places,
    side_bar_spacing,
)
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.parts import BEAM, BEAM_BARS, BEAM_HOOPS
from rotula.codes.concrete.shear import BIAXIAL_SHEAR, Stirrups, Web
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given, step
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Catalogue, Situation
from rotula.core.units import Quantity

_SHARED = Catalogue("")
_DEEP_OR_TWISTED = Situation(
    lambda h, torsion: torsion.counts | (h.value > SIDE_BARS_PAST + 1e-9),
    Text(
        "No beam is over 900 mm deep or needs torsion steel.",
        "Ninguna viga tiene más de 900 mm de peralte ni necesita acero por torsión.",
    ),
)


@_SHARED.provision(
    BEAM,
    "",
    "cracking",
    Text("Side bars of beams", "Barras laterales en vigas"),
    where=_DEEP_OR_TWISTED,
    cure=cures.MORE_SIDE_BARS,
)
def side_bars(*, code: ConcreteCode, side_spacing: Sym, fy: Sym, cover_to_bars: Sym, h: Sym) -> Limit:
    """Side bars control the cracks of a deep web, and take their share of a torque."""
    widest = side_bar_spacing(cracking_stress=code.cracking_stress, fy=fy, cover_to_bars=cover_to_bars, h=h)
    return at_most(side_spacing, given("s_max", widest, Quantity.SIZE))


# Structural integrity. Every beam takes the rules of those on the perimeter.


@_SHARED.provision(
    BEAM_BARS,
    "",
    "steel-limits",
    Text("Integrity: continuous bottom bars", "Integridad: barras inferiores continuas"),
    cure=cures.MORE_BOTTOM_BARS,
)
def integrity_at_bottom(*, As: Sym) -> Limit:
    """A quarter of the bottom steel at midspan runs on through the supports."""
    middle = given("A_s,pos", As.value[:, [BOTTOM_MIDDLE]], Quantity.AREA)
    return at_least(As, step("A_s,req", middle / 4, Quantity.AREA), at=places(*BOTTOM_FACES))


@_SHARED.provision(
    BEAM_BARS,
    "",
    "steel-limits",
    Text("Integrity: continuous top bars", "Integridad: barras superiores continuas"),
    cure=cures.MORE_CONTINUOUS_BARS,
)
def integrity_at_top(*, As: Sym) -> Limit:
    """A sixth of the top steel at the supports runs on through the span."""
    support = given("A_s,neg", As.value[:, TOP_FACES].max(axis=1, keepdims=True), Quantity.AREA)
    return at_least(As, step("A_s,req", support / 6, Quantity.AREA), at=places(TOP_MIDDLE))


@_SHARED.provision(
    BEAM, "", "steel-limits", Text("Integrity bars of gravity beams", "Refuerzo de integridad en vigas de gravedad"),
    where=cases.GRAVITY_BEAMS,
    cure=cures.MORE_CONTINUOUS_BARS,
)  # fmt: skip
def integrity_bar_count(*, bar_count: Sym) -> Limit:
    """Two bars of each face run on, as the seismic rules ask of other beams."""
    return at_least(bar_count, given("n_min", 2), at=CONTINUOUS_BARS)


# Beams that no rigid floor holds


@_SHARED.provision(
    BEAM_BARS,
    "",
    "flexure",
    Text("Sideways bending of beams", "Flexión lateral de vigas"),
    where=cases.BENT_SIDEWAYS,
    cure=cures.WIDER_BEAM,
)
def sideways_bending(*, biaxial_interaction: Sym) -> Limit:
    """The greatest moments about both axes act together, with and without the greatest compression."""
    return at_most(biaxial_interaction, given("", 1))


@_SHARED.provision(
    BEAM_HOOPS, "", "shear", Text("Sideways shear of beams: {zone}", "Cortante lateral en vigas: {zone}"),
    where=cases.BENT_SIDEWAYS,
)  # fmt: skip
def sideways_shear(*, Vu_across: Sym, phi_Vn_across: Sym) -> Limit:
    """The top and the bottom of each hoop are its legs."""
    return at_most(Vu_across, phi_Vn_across)


@_SHARED.provision(
    BEAM_HOOPS, "", "shear",
    Text("Shear of beams in both planes: {zone}", "Cortante de vigas en ambos planos: {zone}"),
    where=cases.BENT_SIDEWAYS,
)  # fmt: skip
def shear_in_both_planes(
    *, code: ConcreteCode, web: Web, stirrups: Stirrups, Vu: Sym, Vc: Sym, Vu_across: Sym, phi_Vn_across: Sym
) -> Limit:
    """The two ratios add up to 1.5 at most, which they do whenever one of them is under a half."""
    total = step("η", Vu / code.shear.strength(web, stirrups, Vc) + Vu_across / phi_Vn_across)
    return at_most(total, given("η_max", BIAXIAL_SHEAR))


# Deep beams


@_SHARED.provision(
    BEAM_HOOPS, "", "shear", Text("Section of a deep beam: {zone}", "Sección de una viga de gran peralte: {zone}"),
    where=cases.DEEP_BEAMS,
    cure=cures.WIDER_BEAM,
)  # fmt: skip
def deep_beam_section(*, code: ConcreteCode, web: Web, Vu: Sym) -> Limit:
    """The struts of a deep beam limit its shear, whatever its bars."""
    e = code.edition
    most = code.shear.phi * code.shear.over_web(e.pick(0.83, 2.6) * e.capped_root(web.fc), web)
    return at_most(Vu, step("φV_n,max", most, e.force))


@_SHARED.provision(
    BEAM_HOOPS, "", "shear", Text("Stirrups of a deep beam: {zone}", "Estribos de una viga de gran peralte: {zone}"),
    where=cases.DEEP_BEAMS,
)  # fmt: skip
def deep_beam_stirrups(*, stirrups: Stirrups, bw: Sym, d: Sym) -> Limit:
    """The stirrups give the least ratio of a deep web, and are close enough to control its cracks."""
    return at_most(stirrups.s, deep_beam_spacing(area=stirrups.Av, bw=bw, d=d))


@_SHARED.provision(
    BEAM, "", "shear", Text("Side bars of a deep beam", "Barras laterales de una viga de gran peralte"),
    where=cases.DEEP_BEAMS,
    cure=cures.MORE_SIDE_BARS,
)  # fmt: skip
def deep_beam_side_bars(*, side_spacing: Sym, side_area: Sym, bw: Sym, d: Sym) -> Limit:
    """The side bars meet the same two limits. `side_area` is that of one bar on each face."""
    return at_most(side_spacing, deep_beam_spacing(area=side_area, bw=bw, d=d))
