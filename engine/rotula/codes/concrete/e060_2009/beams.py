"""Beams: flexure by chapter 10, and the seismic rules of 21.4.4 for wall buildings and of 21.5 for frames."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from rotula.codes.concrete import beam_rules, cases, cures, detailing, not_built
from rotula.codes.concrete.beams import CONTINUOUS_BARS, DESIGN_SHEAR, SAGGING_FACES, shear_by_class
from rotula.codes.concrete.cases import IN_FRAMES, IN_WALL_SYSTEMS
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.ductility import Ductility
from rotula.codes.concrete.e060_2009.catalogue import E060
from rotula.codes.concrete.e060_2009.columns import AMPLIFIED_EARTHQUAKE, minimum_tie
from rotula.codes.concrete.e060_2009.development import Development
from rotula.codes.concrete.edition import Edition
from rotula.codes.concrete.flexure import Beam
from rotula.codes.concrete.parts import BEAM, BEAM_BARS, BEAM_END_HOOPS, BEAM_HOOKS, BEAM_MIDDLE_HOOPS
from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, constant, given, maximum, minimum, step
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Situation
from rotula.core.units import MM, Quantity

_SAGGING = Text("Sagging strength at a face", "Resistencia positiva en la cara")
_ANYWHERE = Text("Minimum strength along a beam", "Resistencia mínima a lo largo de la viga")
_CONTINUOUS = Text("Continuous bars", "Barras continuas")
_ZONE = Text("Length of beam hoop zones", "Longitud de confinamiento en vigas")
_FIRST_HOOP = Text("Distance to the first hoop of a beam", "Distancia al primer estribo de una viga")
_SPACING = Text("Hoop spacing in beam hinges", "Espaciamiento de estribos en rótulas de vigas")
_HOOP_SIZE = Text("Size of beam hoops", "Diámetro de estribos en vigas")
_WITHOUT_SPARE_STEEL = Situation(
    lambda ductility, Mu, phi_Mn: (phi_Mn < 4 / 3 * Mu).holds | (CONTINUOUS_BARS & (ductility != Ductility.GRAVITY)),
    Text(
        "Every section has a third more strength than it needs (10.5.3).",
        "Todas las secciones tienen un tercio más de resistencia que la que necesitan (10.5.3).",
    ),
)


def flange_width(both_sides: Bools, web: Floats, thickness: Floats | float, clear: Floats) -> Floats:
    """8.10: the width of a flange that works with its web, in m, whatever the distance to the next beam."""
    tee, ell = np.minimum(clear / 4, web + 16 * thickness), web + np.minimum(clear / 12, 6 * thickness)
    return np.where(both_sides, tee, ell)


def design_shear(
    *, ductility: Ints, Vua: Sym, Vg: Sym | None, V_pr: Sym, V_Mn: Sym,
    with_earthquake_times: Callable[[float], Sym | None]
) -> Sym:  # fmt: skip
    """21.4.3 and 21.5.4.1. `Vg` is None where the gravity cases are not known apart from the combinations."""
    if Vg is None:
        in_frames = shear_by_class(E060.source, ductility, Vua, {Ductility.FRAME: ("21.5.4.1", V_pr)})
        return (
            in_frames if (ductility == Ductility.FRAME).any() else step("V_u", Vua, Quantity.FORCE, label=DESIGN_SHEAR)
        )
    amplified = with_earthquake_times(AMPLIFIED_EARTHQUAKE)
    in_wall_systems = Vg + V_Mn if amplified is None else minimum(Vg + V_Mn, amplified)
    by_hinges = {Ductility.FRAME: ("21.5.4.1", Vg + V_pr), Ductility.WALLS: ("21.4.3", in_wall_systems)}
    return shear_by_class(E060.source, ductility, Vua, by_hinges)


# Every beam


@E060.provision(BEAM_BARS, "9.1.1, 10.2", "flexure", Text("Beam flexure", "Flexión en vigas"))
def flexure(*, Mu: Sym, phi_Mn: Sym) -> Limit:
    return at_most(Mu, phi_Mn)


@E060.provision(
    BEAM_BARS, "10.2, 10.3.6", "axial-flexure", Text("Axial load and bending of beams", "Flexocompresión en vigas"),
    where=cases.BEAM_COLUMNS,
)  # fmt: skip
def axial_load_and_bending(*, interaction: Sym) -> Limit:
    return at_most(interaction, given("", 1))


@E060.provision(
    BEAM_BARS, "10.5.2 (10-3)", "steel-limits", Text("Minimum beam reinforcement", "Refuerzo mínimo en vigas"),
    where=cases.IN_TENSION,
)  # fmt: skip
def minimum_steel(*, code: ConcreteCode, section: Beam, As: Sym) -> Limit:
    return at_least(As, code.flexure.minimum_steel(section))


@E060.provision(
    BEAM_BARS, "10.5.1", "steel-limits",
    Text("Beam strength against cracking moment", "Resistencia sobre el agrietamiento en vigas"),
    where=(cases.IN_TENSION, _WITHOUT_SPARE_STEEL),
)  # fmt: skip
def strength_over_cracking(*, code: ConcreteCode, phi_Mn: Sym, Mcr: Sym) -> Limit:
    required = code.flexure.minimum_moment(Mcr)
    assert required is not None
    return at_least(phi_Mn, required)


@E060.provision(
    BEAM,
    "10.3.4",
    "steel-limits",
    Text("Maximum beam reinforcement", "Refuerzo máximo en vigas"),
    cure=cures.LESS_BEAM_STEEL,
)
def maximum_steel(*, As_total: Sym, As_max: Sym) -> Limit:
    """`As_max` is 0.75·Asb, plus the steel that the compression bars balance."""
    return at_most(As_total, As_max)


@E060.provision(
    BEAM,
    "8.4",
    "redistribution",
    Text("Moment redistribution", "Redistribución de momentos"),
    where=cases.REDISTRIBUTED,
)
def redistribution(*, FR: Sym, FR_max: Sym) -> Limit:
    return at_most(FR, FR_max)


@E060.provision(
    BEAM,
    "21.4.2, 21.5.1.1",
    "geometry",
    Text("Axial load in a beam", "Carga axial en vigas"),
    where=cases.COMPRESSED_BEAMS,
)
def axial_load(*, Pu: Sym, fc: Sym, Ag: Sym) -> Limit:
    """With more load than this, the member must be designed as a column."""
    return at_most(Pu, step("P_u,max", 0.1 * fc * Ag, Quantity.FORCE))


@E060.provision(
    BEAM_HOOKS,
    "12.5, 21.7.5.1",
    "anchorage",
    Text("Hooks of beam bars", "Anclaje con gancho en vigas"),
    where=cases.HOOKED,
)
def hooks(*, code: ConcreteCode, db: Sym, fc: Sym, fy: Sym, side_cover: Sym, cover_to_bars: Sym, room: Sym) -> Limit:
    """A hook with 65 mm of cover at its side, and 50 mm behind its tail, may be shorter."""
    covered = (side_cover >= constant(65, MM)).holds & (cover_to_bars >= constant(49.5, MM)).holds
    return at_least(room, Development(code, db, fc, fy).hooked_where(covered))


@E060.provision(
    BEAM, "12.10.3, 12.12.3", "cut-off", Text("Length of added bars", "Longitud de bastones"), where=cases.CUT_BARS
)
def cut_offs(*, bar_length: Sym, required_bar_length: Sym) -> Limit:
    return at_least(bar_length, required_bar_length)


E060.adopt({detailing.beam_lap_length: "12.15", detailing.beam_lap_hoops: "21.5.2.3"})
E060.adopt({detailing.beam_lap_place: "21.4.4.2"}, instead=cases.IN_WALL_SYSTEMS)
E060.adopt({detailing.beam_lap_place: "21.5.2.3"}, instead=cases.IN_FRAMES)
E060.adopt({
    beam_rules.integrity_at_bottom: "7.13.2",
    beam_rules.integrity_at_top: "7.13.2",
    beam_rules.integrity_bar_count: "7.13.2",
    beam_rules.sideways_bending: "10.18",
    beam_rules.sideways_shear: "11.1.1",
})  # fmt: skip
# E.060 has no rule on shear in two planes, and its 11.8 on deep beams was not read, so those of ACI 318 serve.
E060.adopt(
    {
        beam_rules.shear_in_both_planes: "22.5.1.10",
        beam_rules.deep_beam_section: "9.9.2.1",
        beam_rules.deep_beam_stirrups: "9.9.3, 9.9.4.3",
        beam_rules.deep_beam_side_bars: "9.9.3, 9.9.4.3",
    },
    source="ACI 318-19",
)
E060.adopt({not_built.deep_beams: "10.7"})
E060.adopt({not_built.hangers: "11.5.8"})


# Beams of wall and dual I buildings


@E060.provision(BEAM, "21.4.4.1", "steel-limits", _CONTINUOUS, where=IN_WALL_SYSTEMS, cure=cures.MORE_CONTINUOUS_BARS)
def continuous_bars_with_walls(*, bar_count: Sym) -> Limit:
    return at_least(bar_count, given("n_min", 2), at=CONTINUOUS_BARS)


@E060.provision(BEAM_BARS, "21.4.4.3", "steel-limits", _SAGGING, where=IN_WALL_SYSTEMS, cure=cures.MORE_BOTTOM_BARS)
def sagging_strength_with_walls(*, Mn: Sym, Mn_opposite: Sym) -> Limit:
    return at_least(Mn, step("M_n,req", Mn_opposite / 3, Quantity.MOMENT), at=SAGGING_FACES)


@E060.provision(
    BEAM_BARS, "21.4.4.3", "steel-limits", _ANYWHERE, where=IN_WALL_SYSTEMS, cure=cures.MORE_CONTINUOUS_BARS
)
def strength_anywhere_with_walls(*, Mn: Sym, Mn_greatest: Sym) -> Limit:
    return at_least(Mn, step("M_n,req", Mn_greatest / 4, Quantity.MOMENT))


@E060.provision(BEAM, "21.4.4.4", "confinement", _ZONE, where=IN_WALL_SYSTEMS, cure=cures.LONGER_BEAM_HOOP_ZONE)
def hoop_zone_with_walls(*, lo: Sym, hinge_zone: Sym) -> Limit:
    return at_least(lo, hinge_zone)


@E060.provision(
    BEAM,
    "21.4.4.4",
    "confinement",
    _FIRST_HOOP,
    where=(IN_WALL_SYSTEMS, cases.FIRST_HOOP_GIVEN),
    cure=cures.NEARER_BEAM_HOOP,
)
def first_hoop_with_walls(*, first_hoop: Sym) -> Limit:
    return at_most(first_hoop, given("s_1,max", 0.1, Quantity.SIZE))


@E060.provision(BEAM_END_HOOPS, "21.4.4.4", "confinement", _SPACING, where=IN_WALL_SYSTEMS)
def hoop_spacing_with_walls(*, edition: Edition, s: Sym, d: Sym, db_min: Sym, dh: Sym) -> Limit:
    mm = edition.millimetres
    return at_most(s, step("s_max", minimum(maximum(d / 4, mm(150)), 10 * db_min, 24 * dh, mm(300)), Quantity.SIZE))


@E060.provision(BEAM_END_HOOPS, "21.4.4.4", "confinement", _HOOP_SIZE, where=IN_WALL_SYSTEMS, cure=cures.THICKER_HOOPS)
def hoop_size_with_walls(*, dh: Sym, db_max: Sym) -> Limit:
    return at_least(dh, minimum_tie(db_max=db_max))


# Beams of frame and dual II buildings


@E060.provision(
    BEAM,
    "21.5.1",
    "geometry",
    Text("Clear span of a beam", "Luz libre de vigas"),
    where=(IN_FRAMES, cases.NOT_COUPLING_BEAMS),
    cure=cures.SHALLOWER_BEAM,
)
def clear_span(*, ln: Sym, h: Sym) -> Limit:
    return at_least(ln, step("l_n,min", 4 * h, Quantity.LENGTH))


@E060.provision(
    BEAM,
    "21.5.1",
    "geometry",
    Text("Minimum beam width", "Ancho mínimo de vigas"),
    where=IN_FRAMES,
    cure=cures.WIDER_BEAM,
)
def minimum_width(*, edition: Edition, bw: Sym, h: Sym) -> Limit:
    return at_least(bw, step("b_w,min", maximum(0.25 * h, edition.millimetres(250)), Quantity.SIZE))


@E060.provision(
    BEAM,
    "21.5.1",
    "geometry",
    Text("Maximum beam width", "Ancho máximo de vigas"),
    where=(IN_FRAMES, cases.ON_COLUMNS),
    cure=cures.NARROWER_BEAM,
)
def maximum_width(*, bw: Sym, bc: Sym, h: Sym) -> Limit:
    """The beam may overhang its column by three quarters of its own depth on each side."""
    return at_most(bw, step("b_w,max", bc + 2 * (0.75 * h), Quantity.SIZE))


@E060.provision(BEAM, "21.5.2.1", "steel-limits", _CONTINUOUS, where=IN_FRAMES, cure=cures.MORE_CONTINUOUS_BARS)
def continuous_bars(*, bar_count: Sym) -> Limit:
    return at_least(bar_count, given("n_min", 2), at=CONTINUOUS_BARS)


@E060.provision(
    BEAM, "21.5.2.1", "steel-limits", Text("Maximum steel ratio of a frame beam", "Cuantía máxima en vigas de pórtico"),
    where=IN_FRAMES, cure=cures.LESS_BEAM_STEEL,
)  # fmt: skip
def maximum_steel_ratio(*, code: ConcreteCode, As: Sym, bw: Sym, d: Sym, fy: Sym) -> Limit:
    return at_most(step("ρ", As / (bw * d)), code.flexure.maximum_seismic_ratio(fy))


@E060.provision(BEAM_BARS, "21.5.2.2", "steel-limits", _SAGGING, where=IN_FRAMES, cure=cures.MORE_BOTTOM_BARS)
def sagging_strength(*, Mn: Sym, Mn_opposite: Sym) -> Limit:
    return at_least(Mn, step("M_n,req", Mn_opposite / 2, Quantity.MOMENT), at=SAGGING_FACES)


@E060.provision(BEAM_BARS, "21.5.2.2", "steel-limits", _ANYWHERE, where=IN_FRAMES, cure=cures.MORE_CONTINUOUS_BARS)
def strength_anywhere(*, Mn: Sym, Mn_greatest: Sym) -> Limit:
    return at_least(Mn, step("M_n,req", Mn_greatest / 4, Quantity.MOMENT))


@E060.provision(BEAM, "21.5.3", "confinement", _ZONE, where=IN_FRAMES, cure=cures.LONGER_BEAM_HOOP_ZONE)
def hoop_zone(*, lo: Sym, hinge_zone: Sym) -> Limit:
    return at_least(lo, hinge_zone)


@E060.provision(
    BEAM, "21.5.3", "confinement", _FIRST_HOOP, where=(IN_FRAMES, cases.FIRST_HOOP_GIVEN), cure=cures.NEARER_BEAM_HOOP
)
def distance_to_first_hoop(*, first_hoop: Sym) -> Limit:
    return at_most(first_hoop, given("s_1,max", 0.05, Quantity.SIZE))


@E060.provision(BEAM_END_HOOPS, "21.5.3", "confinement", _SPACING, where=IN_FRAMES)
def hoop_spacing(*, edition: Edition, s: Sym, d: Sym, db_min: Sym, dh: Sym) -> Limit:
    return at_most(s, step("s_max", minimum(d / 4, 8 * db_min, 24 * dh, edition.millimetres(300)), Quantity.SIZE))


@E060.provision(BEAM_END_HOOPS, "21.5.3", "confinement", _HOOP_SIZE, where=IN_FRAMES, cure=cures.THICKER_HOOPS)
def hoop_size(*, dh: Sym, db_max: Sym) -> Limit:
    """The hoops are ties by 7.10.5.1, but never thinner than 3/8 in."""
    return at_least(dh, step("d_h,req", maximum(minimum_tie(db_max=db_max), constant(9.5, MM)), MM))


@E060.provision(
    BEAM_END_HOOPS,
    "21.5.3",
    "confinement",
    Text("Leg spacing in beams", "Separación de ramas en vigas"),
    where=IN_FRAMES,
    cure=cures.MORE_BEAM_LEGS,
)
def leg_spacing(*, hx: Sym) -> Limit:
    return at_most(hx, given("h_x,max", 0.3, Quantity.SIZE))


@E060.provision(
    BEAM_MIDDLE_HOOPS, "21.5.3", "confinement", cases.SPAN_HINGE_HOOPS,
    where=(IN_FRAMES, cases.WITHOUT_CAPACITY_DESIGN, cases.SPAN_HINGES),
)  # fmt: skip
def hoops_at_span_hinge(*, edition: Edition, s: Sym, d: Sym, db_thinnest: Sym, dh: Sym) -> Limit:
    """Where the sagging hinge forms within the span, the hoops there are those of a hinge."""
    return hoop_spacing(edition=edition, s=s, d=d, db_min=db_thinnest, dh=dh)


E060.adopt({not_built.bars_outside_the_core: "21.7.3"})
