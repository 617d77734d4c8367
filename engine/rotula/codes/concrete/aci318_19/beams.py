"""Beams: chapter 9, and the rules of 18.6 for special moment frames."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from rotula.codes.concrete import beam_rules, cases, cures, detailing, not_built
from rotula.codes.concrete.aci318_19.catalogue import ACI
from rotula.codes.concrete.aci318_19.columns import minimum_tie, spacing_against_buckling
from rotula.codes.concrete.aci318_19.development import ACIDevelopment, hook_length
from rotula.codes.concrete.beams import CONTINUOUS_BARS, SAGGING_FACES, shear_by_class
from rotula.codes.concrete.cases import IN_FRAMES
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.columns import MAXIMUM_LEG_SPACING, MAXIMUM_LOOSE_GAP
from rotula.codes.concrete.ductility import Ductility
from rotula.codes.concrete.edition import Edition
from rotula.codes.concrete.flexure import Beam
from rotula.codes.concrete.parts import BEAM, BEAM_BARS, BEAM_END_HOOPS, BEAM_HOOKS, BEAM_MIDDLE_HOOPS
from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, constant, given, minimum, step
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Situation
from rotula.core.units import MM, Quantity

_OUTSIDE_THE_SYSTEM = Situation(
    lambda ductility, among_special_frames: (ductility == Ductility.GRAVITY) & among_special_frames,
    Text(
        "No beam of a building with special frames is outside its lateral system.",
        "Ninguna viga de un edificio con pórticos especiales queda fuera de su sistema lateral.",
    ),
)
_IN_SPECIAL_JOINTS = Situation(
    lambda ductility, on_columns: on_columns & (ductility == Ductility.FRAME),
    Text("No hook lies in the joint of a special frame.", "Ningún gancho queda en el nudo de un pórtico especial."),
)
_OUTSIDE_SPECIAL_JOINTS = Situation(
    lambda ductility, on_columns: ~on_columns | (ductility != Ductility.FRAME),
    Text("Every hook lies in the joint of a special frame.", "Todo gancho queda en el nudo de un pórtico especial."),
)


def flange_width(both_sides: Bools, web: Floats, thickness: Floats | float, clear: Floats) -> Floats:
    """6.3.2.1: the width of a flange that works with its web, in m, whatever the distance to the next beam."""
    tee, ell = 2 * np.minimum(clear / 8, 8 * thickness), np.minimum(clear / 12, 6 * thickness)
    return web + np.where(both_sides, tee, ell)


def design_shear(
    *, ductility: Ints, Vua: Sym, Vg: Sym | None, V_pr: Sym, V_Mn: Sym, yields_in_drift: Bools,
    with_earthquake_times: Callable[[float], Sym | None],
) -> Sym:  # fmt: skip
    """18.6.5.1, 18.4.2.3 and 18.14.3.3. `Vg` is None where the gravity cases are not known apart.

    A beam outside the lateral system takes the shear of a special frame's if the design displacement yields it.
    """
    probable, nominal = (V_pr, V_Mn) if Vg is None else (Vg + V_pr, Vg + V_Mn)
    if (ductility == Ductility.INTERMEDIATE).any() and (doubled := with_earthquake_times(2)) is not None:
        nominal = minimum(nominal, doubled)
    by_hinges = {Ductility.FRAME: ("18.6.5", probable), Ductility.INTERMEDIATE: ("18.4.2.3", nominal)}
    return shear_by_class(ACI.source, np.where(yields_in_drift, Ductility.FRAME, ductility), Vua, by_hinges)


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


@ACI.provision(
    BEAM,
    "9.3.3.1",
    "steel-limits",
    Text("Maximum beam reinforcement", "Refuerzo máximo en vigas"),
    cure=cures.LESS_BEAM_STEEL,
)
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
    BEAM_HOOKS,
    "18.8.5.1",
    "anchorage",
    Text("Hooks of beam bars", "Anclaje con gancho en vigas"),
    where=(cases.HOOKED, _IN_SPECIAL_JOINTS),
)
def hooks(*, edition: Edition, db: Sym, fc: Sym, fy: Sym, room: Sym) -> Limit:
    return at_least(room, hook_length(edition=edition, db=db, fc=fc, fy=fy))


@ACI.provision(BEAM, "9.7.3", "cut-off", Text("Length of added bars", "Longitud de bastones"), where=cases.CUT_BARS)
def cut_offs(*, bar_length: Sym, required_bar_length: Sym) -> Limit:
    return at_least(bar_length, required_bar_length)


@ACI.provision(
    BEAM_HOOKS, "25.4.3", "anchorage", Text("Hooks outside a confined joint", "Ganchos fuera de un nudo confinado"),
    where=(cases.HOOKED, _OUTSIDE_SPECIAL_JOINTS),
)  # fmt: skip
def other_hooks(
    *, code: ConcreteCode, db: Sym, fc: Sym, fy: Sym, side_cover: Sym, hook_pitch: Sym, on_columns: Bools, room: Sym
) -> Limit:
    """No credit is taken for the ties round the hooks."""
    covered = (side_cover >= 6 * db).holds | (on_columns & (side_cover >= constant(65, MM)).holds)
    return at_least(room, ACIDevelopment(code, db, fc, fy).hooked(covered, (hook_pitch >= 6 * db).holds))


@ACI.provision(
    BEAM_END_HOOPS,
    "9.7.6.4.2",
    "confinement",
    Text("Size of beam hoops", "Diámetro de estribos en vigas"),
    where=cases.SEISMIC_BEAMS,
    cure=cures.THICKER_HOOPS,
)
def hoop_size(*, dh: Sym, db_max: Sym) -> Limit:
    return at_least(dh, minimum_tie(db_max=db_max))


ACI.adopt(dict.fromkeys(detailing.OF_BEAM_LAPS, "18.6.3.3, 25.5.2"))
ACI.adopt({
    beam_rules.integrity_at_bottom: "9.7.7",
    beam_rules.integrity_at_top: "9.7.7",
    beam_rules.integrity_bar_count: "9.7.7, 18.14.3.2",
    beam_rules.sideways_bending: "22.4",
    beam_rules.sideways_shear: "22.5.1.1",
    beam_rules.shear_in_both_planes: "22.5.1.10",
    beam_rules.deep_beam_section: "9.9.2.1",
    beam_rules.deep_beam_stirrups: "9.9.3, 9.9.4.3",
    beam_rules.deep_beam_side_bars: "9.9.3, 9.9.4.3",
})  # fmt: skip
ACI.adopt({not_built.deep_beams: "9.9"})
ACI.adopt({not_built.hangers: "9.7.6.2"})


# Beams of special moment frames


@ACI.provision(
    BEAM,
    "18.6.2.1",
    "geometry",
    Text("Clear span of a beam", "Luz libre de vigas"),
    where=(IN_FRAMES, cases.NOT_COUPLING_BEAMS),
    cure=cures.SHALLOWER_BEAM,
)
def clear_span(*, ln: Sym, d: Sym) -> Limit:
    return at_least(ln, step("l_n,min", 4 * d, Quantity.LENGTH))


@ACI.provision(
    BEAM,
    "18.6.2.1",
    "geometry",
    Text("Minimum beam width", "Ancho mínimo de vigas"),
    where=IN_FRAMES,
    cure=cures.WIDER_BEAM,
)
def minimum_width(*, bw: Sym) -> Limit:
    """The code may allow 0.3·h if that is less. That relief is not taken."""
    return at_least(bw, given("b_w,min", 0.25, Quantity.SIZE))


@ACI.provision(
    BEAM,
    "18.6.2.1",
    "geometry",
    Text("Maximum beam width", "Ancho máximo de vigas"),
    where=(IN_FRAMES, cases.ON_COLUMNS),
    cure=cures.NARROWER_BEAM,
)
def maximum_width(*, bw: Sym, bc: Sym, hc: Sym) -> Limit:
    """The beam may overhang its column on each side by the column's width, or three quarters of its depth."""
    return at_most(bw, step("b_w,max", bc + 2 * minimum(bc, 0.75 * hc), Quantity.SIZE))


@ACI.provision(
    BEAM,
    "18.6.3.1",
    "steel-limits",
    Text("Continuous bars", "Barras continuas"),
    where=IN_FRAMES,
    cure=cures.MORE_CONTINUOUS_BARS,
)
def continuous_bars(*, bar_count: Sym) -> Limit:
    return at_least(bar_count, given("n_min", 2), at=CONTINUOUS_BARS)


@ACI.provision(
    BEAM, "18.6.3.1", "steel-limits", Text("Maximum steel ratio of a frame beam", "Cuantía máxima en vigas de pórtico"),
    where=IN_FRAMES,
    cure=cures.LESS_BEAM_STEEL,
)  # fmt: skip
def maximum_steel_ratio(*, code: ConcreteCode, As: Sym, bw: Sym, d: Sym, fy: Sym) -> Limit:
    return at_most(step("ρ", As / (bw * d)), code.flexure.maximum_seismic_ratio(fy))


@ACI.provision(
    BEAM_BARS, "18.6.3.2", "steel-limits", Text("Sagging strength at a face", "Resistencia positiva en la cara"),
    where=IN_FRAMES,
    cure=cures.MORE_BOTTOM_BARS,
)  # fmt: skip
def sagging_strength(*, Mn: Sym, Mn_opposite: Sym) -> Limit:
    return at_least(Mn, step("M_n,req", Mn_opposite / 2, Quantity.MOMENT), at=SAGGING_FACES)


@ACI.provision(
    BEAM_BARS, "18.6.3.2", "steel-limits",
    Text("Minimum strength along a beam", "Resistencia mínima a lo largo de la viga"), where=IN_FRAMES,
    cure=cures.MORE_CONTINUOUS_BARS,
)  # fmt: skip
def strength_anywhere(*, Mn: Sym, Mn_greatest: Sym) -> Limit:
    return at_least(Mn, step("M_n,req", Mn_greatest / 4, Quantity.MOMENT))


@ACI.provision(
    BEAM,
    "18.6.4",
    "confinement",
    Text("Length of beam hoop zones", "Longitud de confinamiento en vigas"),
    where=IN_FRAMES,
    cure=cures.LONGER_BEAM_HOOP_ZONE,
)
def hoop_zone(*, lo: Sym, hinge_zone: Sym) -> Limit:
    return at_least(lo, hinge_zone)


@ACI.provision(
    BEAM, "18.6.4", "confinement",
    Text("Distance to the first hoop of a beam", "Distancia al primer estribo de una viga"),
    where=(IN_FRAMES, cases.FIRST_HOOP_GIVEN),
    cure=cures.NEARER_BEAM_HOOP,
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


@ACI.provision(
    BEAM_END_HOOPS, "18.6.4.2", "confinement", Text("Leg spacing in beams", "Separación de ramas en vigas"),
    where=IN_FRAMES,
    cure=cures.MORE_BEAM_LEGS,
)  # fmt: skip
def leg_spacing(*, held_pitch: Sym) -> Limit:
    return at_most(held_pitch, given("h_x,max", MAXIMUM_LEG_SPACING, Quantity.SIZE))


@ACI.provision(
    BEAM_END_HOOPS, "18.6.4.2, 25.7.2.3", "confinement",
    Text("Beam bars between adjacent legs", "Barras de viga entre ramas consecutivas"), where=IN_FRAMES,
    cure=cures.MORE_BEAM_LEGS,
)  # fmt: skip
def bars_held(*, gaps: Sym, clear_gap: Sym) -> Limit:
    """Alternate bars are held, or every bar if they are over 150 mm apart. `gaps` counts the spaces between legs."""
    return at_most(gaps, given("n_max", np.where(clear_gap.value > MAXIMUM_LOOSE_GAP + 1e-9, 1, 2)))


@ACI.provision(
    BEAM_MIDDLE_HOOPS, "18.6.4.1", "confinement", cases.SPAN_HINGE_HOOPS,
    where=(IN_FRAMES, cases.WITHOUT_CAPACITY_DESIGN, cases.SPAN_HINGES),
)  # fmt: skip
def hoops_at_span_hinge(*, s: Sym, d: Sym, db_thinnest: Sym, fy: Sym) -> Limit:
    """Where the sagging hinge forms within the span, the hoops there are those of a hinge."""
    return hoop_spacing(s=s, d=d, db_min=db_thinnest, fy=fy)


ACI.adopt({not_built.bars_outside_the_core: "18.8.3.3"})


# Beams outside the lateral system. Their stirrups at d/2 are those of 9.7.6.2.2.


@ACI.provision(
    BEAM_BARS, "18.14.3.2", "steel-limits",
    Text("Minimum steel of beams outside the lateral system", "Refuerzo mínimo en vigas fuera del sistema lateral"),
    where=_OUTSIDE_THE_SYSTEM,
    cure=cures.MORE_CONTINUOUS_BARS,
)  # fmt: skip
def minimum_steel_outside_the_system(*, code: ConcreteCode, section: Beam, As: Sym) -> Limit:
    """Both faces have the least steel all along, in tension or not."""
    return at_least(As, code.flexure.minimum_steel(section))


ACI.adopt({maximum_steel_ratio: "18.14.3.2"}, instead=_OUTSIDE_THE_SYSTEM)
