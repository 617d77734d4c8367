"""Beams: chapter 9, and the rules of 18.6 for special moment frames."""

from __future__ import annotations

import numpy as np

from rotula.codes.concrete import cases, not_built
from rotula.codes.concrete.aci318_19.catalogue import ACI
from rotula.codes.concrete.aci318_19.columns import spacing_against_buckling
from rotula.codes.concrete.aci318_19.development import hook_length
from rotula.codes.concrete.beams import CONTINUOUS_BARS, SAGGING_FACES, SIDE_BARS_PAST, shear_by_class
from rotula.codes.concrete.cases import IN_FRAMES
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.ductility import Ductility
from rotula.codes.concrete.edition import Edition
from rotula.codes.concrete.flexure import Beam
from rotula.codes.concrete.parts import BEAM, BEAM_BARS, BEAM_DEFLECTION, BEAM_END_HOOPS, BEAM_HOOKS
from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, constant, given, minimum, step
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Situation
from rotula.core.units import MM, Quantity

_DEEP = Situation(
    lambda h: h.value > SIDE_BARS_PAST + 1e-9,
    Text("No beam is over 900 mm deep.", "Ninguna viga tiene más de 900 mm de peralte."),
)


def flange_width(both_sides: Bools, web: Floats, thickness: Floats | float, clear: Floats) -> Floats:
    """6.3.2.1: the width of a flange that works with its web, in m, whatever the distance to the next beam."""
    tee, ell = 2 * np.minimum(clear / 8, 8 * thickness), np.minimum(clear / 12, 6 * thickness)
    return web + np.where(both_sides, tee, ell)


def design_shear(*, ductility: Ints, Vua: Sym, Vg: Sym | None, V_pr: Sym) -> Sym:
    """18.6.5.1. `Vg` is None where the gravity cases are not known apart from the combinations."""
    return shear_by_class(ACI.source, ductility, Vua, {Ductility.FRAME: ("18.6.5", V_pr if Vg is None else Vg + V_pr)})


# Every beam


@ACI.provision(BEAM_BARS, "9.5.1.1, 22.3", "flexure", Text("Beam flexure", "Flexión en vigas"))
def flexure(*, Mu: Sym, phi_Mn: Sym) -> Limit:
    return at_most(Mu, phi_Mn)


@ACI.provision(
    BEAM_BARS, "22.4", "axial-flexure", Text("Axial load and bending of beams", "Flexocompresión en vigas"),
    where=cases.BEAM_COLUMNS,
)  # fmt: skip
def axial_load_and_bending(*, interaction: Sym) -> Limit:
    return at_most(interaction, given("", 1))


@ACI.provision(
    BEAM_BARS, "9.6.1.2", "steel-limits", Text("Minimum beam reinforcement", "Refuerzo mínimo en vigas"),
    where=cases.IN_TENSION,
)  # fmt: skip
def minimum_steel(*, code: ConcreteCode, section: Beam, As: Sym) -> Limit:
    return at_least(As, code.flexure.minimum_steel(section))


@ACI.provision(BEAM, "9.3.3.1", "steel-limits", Text("Maximum beam reinforcement", "Refuerzo máximo en vigas"))
def maximum_steel(*, As_total: Sym, As_max: Sym) -> Limit:
    """`As_max` keeps the section tension-controlled, with the steel that the compression bars balance."""
    return at_most(As_total, As_max)


@ACI.provision(
    BEAM,
    "6.6.5",
    "redistribution",
    Text("Moment redistribution", "Redistribución de momentos"),
    where=cases.REDISTRIBUTED,
)
def redistribution(*, FR: Sym, FR_max: Sym) -> Limit:
    return at_most(FR, FR_max)


@ACI.provision(
    BEAM, "18.6.4.7", "geometry", Text("Axial load in a beam", "Carga axial en vigas"), where=cases.COMPRESSED_BEAMS
)
def axial_load(*, Pu: Sym, fc: Sym, Ag: Sym) -> Limit:
    """With more load than this, the member needs the hoops of a column."""
    return at_most(Pu, step("P_u,max", 0.1 * fc * Ag, Quantity.FORCE))


@ACI.provision(
    BEAM_HOOKS, "18.8.5.1", "anchorage", Text("Hooks of beam bars", "Anclaje con gancho en vigas"), where=cases.HOOKED
)
def hooks(*, edition: Edition, db: Sym, fc: Sym, fy: Sym, room: Sym) -> Limit:
    return at_least(room, hook_length(edition=edition, db=db, fc=fc, fy=fy))


@ACI.provision(BEAM, "9.7.3", "cut-off", Text("Length of added bars", "Longitud de bastones"), where=cases.CUT_BARS)
def cut_offs(*, bar_length: Sym, required_bar_length: Sym) -> Limit:
    return at_least(bar_length, required_bar_length)


_APART = Text(
    "Rótula lacks this rule of ACI 318-19. Check it apart.",
    "Rótula no tiene esta regla de ACI 318-19. Verifíquela aparte.",
)
ACI.not_built(BEAM, "22.7, 9.7.6.3", "torsion", Text("Beam torsion", "Torsión en vigas"), _APART)
ACI.not_built(BEAM_DEFLECTION, "9.3.1, 24.2", "deflection", Text("Deflection of beams", "Deflexiones de vigas"), _APART)
ACI.not_built(BEAM, "24.3", "service", Text("Crack control", "Control de fisuración"), _APART)
ACI.not_built(BEAM, "9.7.2.3", "cracking", Text("Side bars of beams", "Barras laterales en vigas"), _APART, where=_DEEP)
ACI.not_built(
    BEAM, "25.4.3", "anchorage", Text("Hooks outside a confined joint", "Ganchos fuera de un nudo confinado"),
    Text(
        "Their hooks are checked with the length for a column's core. In another beam or a wall they may need more.",
        "Sus ganchos se verifican con la longitud para el núcleo de una columna. En otra viga o en un muro pueden "
        "necesitar más.",
    ),
    where=Situation(
        lambda hooked, on_columns: hooked & ~on_columns,
        Text("Every hook lies within a column.", "Todos los ganchos quedan dentro de una columna."),
    ),
)  # fmt: skip
ACI.not_built(
    BEAM, "18.6.3.3, 25.5.2", "splice", Text("Laps of beam bars", "Traslapes en vigas"),
    Text(
        "Their places are not given. Keep them out of joints and 2h from any face or hinge, within hoops at d/4 and "
        "100 mm or less.",
        "No se indica su ubicación. Hágalos fuera de los nudos y a más de 2h de toda cara o rótula, con estribos a no "
        "más de d/4 ni 100 mm.",
    ),
)  # fmt: skip
ACI.not_built(
    BEAM, "18.14.3", "confinement", Text("Beams outside the lateral system", "Vigas fuera del sistema lateral"),
    Text(
        "They follow no seismic rule here. Under the design displacement they need two continuous bars on each face "
        "and stirrups at d/2, and capacity shear if they yield.",
        "Aquí no siguen ninguna regla sísmica. Bajo el desplazamiento de diseño necesitan dos barras continuas en cada "
        "cara y estribos a d/2, y el cortante por capacidad si fluyen.",
    ),
    where=cases.GRAVITY_BEAMS,
)  # fmt: skip
ACI.adopt({not_built.deep_beams: "9.9"})
ACI.adopt({not_built.sideways_bending: "22.4"})
ACI.adopt({not_built.hangers: "9.7.6.2"})


# Beams of special moment frames


@ACI.provision(
    BEAM,
    "18.6.2.1",
    "geometry",
    Text("Clear span of a beam", "Luz libre de vigas"),
    where=(IN_FRAMES, cases.NOT_COUPLING_BEAMS),
)
def clear_span(*, ln: Sym, d: Sym) -> Limit:
    return at_least(ln, step("l_n,min", 4 * d, Quantity.LENGTH))


@ACI.provision(BEAM, "18.6.2.1", "geometry", Text("Minimum beam width", "Ancho mínimo de vigas"), where=IN_FRAMES)
def minimum_width(*, bw: Sym) -> Limit:
    """The code may allow 0.3·h if that is less. That relief is not taken."""
    return at_least(bw, given("b_w,min", 0.25, Quantity.SIZE))


@ACI.provision(
    BEAM,
    "18.6.2.1",
    "geometry",
    Text("Maximum beam width", "Ancho máximo de vigas"),
    where=(IN_FRAMES, cases.ON_COLUMNS),
)
def maximum_width(*, bw: Sym, bc: Sym, hc: Sym) -> Limit:
    """The beam may overhang its column on each side by the column's width, or three quarters of its depth."""
    return at_most(bw, step("b_w,max", bc + 2 * minimum(bc, 0.75 * hc), Quantity.SIZE))


@ACI.provision(BEAM, "18.6.3.1", "steel-limits", Text("Continuous bars", "Barras continuas"), where=IN_FRAMES)
def continuous_bars(*, bar_count: Sym) -> Limit:
    return at_least(bar_count, given("n_min", 2), at=CONTINUOUS_BARS)


@ACI.provision(
    BEAM, "18.6.3.1", "steel-limits", Text("Maximum steel ratio of a frame beam", "Cuantía máxima en vigas de pórtico"),
    where=IN_FRAMES,
)  # fmt: skip
def maximum_steel_ratio(*, code: ConcreteCode, As: Sym, bw: Sym, d: Sym, fy: Sym) -> Limit:
    return at_most(step("ρ", As / (bw * d)), code.flexure.maximum_seismic_ratio(fy))


@ACI.provision(
    BEAM_BARS, "18.6.3.2", "steel-limits", Text("Sagging strength at a face", "Resistencia positiva en la cara"),
    where=IN_FRAMES,
)  # fmt: skip
def sagging_strength(*, Mn: Sym, Mn_opposite: Sym) -> Limit:
    return at_least(Mn, step("M_n,req", Mn_opposite / 2, Quantity.MOMENT), at=SAGGING_FACES)


@ACI.provision(
    BEAM_BARS, "18.6.3.2", "steel-limits",
    Text("Minimum strength along a beam", "Resistencia mínima a lo largo de la viga"), where=IN_FRAMES,
)  # fmt: skip
def strength_anywhere(*, Mn: Sym, Mn_greatest: Sym) -> Limit:
    return at_least(Mn, step("M_n,req", Mn_greatest / 4, Quantity.MOMENT))


@ACI.provision(
    BEAM,
    "18.6.4",
    "confinement",
    Text("Length of beam hoop zones", "Longitud de confinamiento en vigas"),
    where=IN_FRAMES,
)
def hoop_zone(*, lo: Sym, hinge_zone: Sym) -> Limit:
    return at_least(lo, hinge_zone)


@ACI.provision(
    BEAM, "18.6.4", "confinement",
    Text("Distance to the first hoop of a beam", "Distancia al primer estribo de una viga"),
    where=(IN_FRAMES, cases.FIRST_HOOP_GIVEN),
)  # fmt: skip
def distance_to_first_hoop(*, first_hoop: Sym) -> Limit:
    """The code's 50 mm is 2 in."""
    return at_most(first_hoop, given("s_1,max", 0.0508, Quantity.SIZE))


@ACI.provision(
    BEAM_END_HOOPS, "18.6.4", "confinement",
    Text("Hoop spacing in beam hinges", "Espaciamiento de estribos en rótulas de vigas"), where=IN_FRAMES,
)  # fmt: skip
def hoop_spacing(*, s: Sym, d: Sym, db_min: Sym, fy: Sym) -> Limit:
    widest = minimum(d / 4, spacing_against_buckling(db_min, fy), constant(150, MM))
    return at_most(s, step("s_max", widest, Quantity.SIZE))


ACI.not_built(
    BEAM, "18.6.4.2, 25.3.4, 25.7.2", "ties",
    Text("Size, hooks and legs of beam hoops", "Diámetro, ganchos y ramas de los estribos de vigas"),
    Text(
        "Hoops need hooks of 135°, a size that suits the bars, and legs that hold bars at most 350 mm apart in the "
        "hinge zones. Check them on the drawings.",
        "Los estribos necesitan ganchos de 135°, un diámetro acorde con las barras, y ramas que sujeten barras a no "
        "más de 350 mm en las zonas de rótula. Verifíquelos en los planos.",
    ),
    where=IN_FRAMES,
)  # fmt: skip
ACI.adopt({not_built.span_hinge_hoops: "18.6.4"})
