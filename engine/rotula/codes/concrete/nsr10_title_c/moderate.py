"""Where the rules for moderate energy dissipation (DMO) differ from those for DES: C.21.3 and C.21.4."""

from __future__ import annotations

from collections.abc import Callable

from rotula.codes.concrete import cases, cures
from rotula.codes.concrete.aci318_19 import beams, columns, joints, wall_ends
from rotula.codes.concrete.beams import CONTINUOUS_BARS, DESIGN_SHEAR, SAGGING_FACES, shear_by_class
from rotula.codes.concrete.ductility import Ductility
from rotula.codes.concrete.nsr10_title_c import special, walls
from rotula.codes.concrete.nsr10_title_c.catalogue import AMENDED, ARTICLES, DES
from rotula.codes.concrete.parts import BEAM, JOINT
from rotula.core.arrays import Ints
from rotula.core.text import Text
from rotula.core.trace.cures import Cure, Target
from rotula.core.trace.expression import Sym, constant, given, maximum, minimum, step
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.units import MM, Quantity

_SHEAR = AMENDED.format(article="C.21.3.3")
_ARTICLES: dict[Text | str, Text | str] = {
    "C.21.5.1.1": "C.21.3.2", "C.21.5.2.1": "C.21.3.4.3", ARTICLES["18.6.4"]: "C.21.3.4.6", "C.21.6.2.2": "C.21.3.6.2",
    "C.21.6.3.1": "C.21.3.5.2", "C.10.9.1, C.21.6.3.1": "C.21.3.5.2", "C.21.6.4.1": "C.21.3.5.6",
    "C.21.6.4.2": "C.21.3.5.8", "C.21.6.4.4": "C.21.3.5.7", "C.21.6.4.6": "C.21.3.5.13, A.3.6.12",
    "C.21.9.6.4 (c)": "C.21.4.4.3", "C.21.5.2.3": "C.21.3.4.5", "C.21.5.3.3": "C.21.3.4.7", "C.21.6.3.3": "C.21.3.5.3",
    "C.21.7.3": "C.21.3.5.12",
}  # fmt: skip
_CENTRE = Text(
    "Move the beams nearer to the axis of the column, or widen the column.",
    "Acerque las vigas al eje de la columna, o ensanche la columna.",
)
_ONLY_FOR_DES = (
    beams.clear_span,
    special.side_ratio,
    joints.shear,
    joints.bars_through_joint,
    beams.leg_spacing,
    beams.hoops_at_span_hinge,
)

DMO = DES.derived("NSR-10", _ARTICLES, without=_ONLY_FOR_DES)
wall_boundary = walls.boundary_rule("C.21.4.4.1", 0.0035, (0.3, 0.22))


def beam_design_shear(
    *, ductility: Ints, Vua: Sym, Vg: Sym | None, V_Mn: Sym, with_earthquake_times: Callable[[float], Sym | None]
) -> Sym:
    """C.21.3.3: the lesser of the shear at the nominal moments and that with twice the earthquake.

    `Vg` is None where the gravity cases are not known apart from the combinations.
    """
    hinged, amplified = V_Mn if Vg is None else Vg + V_Mn, with_earthquake_times(2)
    lesser = hinged if amplified is None else minimum(hinged, amplified)
    return shear_by_class(DMO.source, ductility, Vua, {Ductility.FRAME: (_SHEAR, lesser)})


def column_design_shear(
    *, Vua: Sym, hinge_shear: Callable[..., Sym], with_earthquake_times: Callable[[float], Sym | None],
    system_overstrength: float | None = None,
) -> Sym:  # fmt: skip
    """C.21.3.3: the lesser of the shear at the nominal moments and that with Ω0 earthquakes.

    The text of 2010 has twice the earthquake. Its amendment was not read, so the stricter Ω0 of ACI 318-11 is taken.
    """
    clause, amplified = DMO.clause(_SHEAR), with_earthquake_times(system_overstrength or columns.FRAME_OVERSTRENGTH)
    hinged = hinge_shear(probable=False, clause=clause)
    lesser = hinged if amplified is None else minimum(hinged, amplified)
    return step("V_u", maximum(lesser, Vua), Quantity.FORCE, clause, DESIGN_SHEAR)


def end_zone(*, long_side: Sym, ln: Sym) -> Sym:
    """C.21.3.5.6: the length from each face over which a column has close hoops."""
    return step("L_o", maximum(long_side, ln / 6, constant(500, MM)), Quantity.SIZE)


def confining_area(*, s: Sym, core: Sym, Ag: Sym, Ach: Sym, fc: Sym, fy: Sym) -> Sym:
    """C.21.3.5.7: Ash. `core` is measured to the outside of the hoops."""
    share = fc / fy * maximum(0.2 * (Ag / Ach - 1), 0.06)
    return step("A_sh,req", s * core * share, Quantity.AREA, DMO.clause("C.21.3.5.7"))


@DMO.instead_of(beams.minimum_width, "C.21.3.4.1")
def minimum_width(*, bw: Sym) -> Limit:
    return at_least(bw, given("b_w,min", 0.2, Quantity.SIZE))


@DMO.provision(
    JOINT, "C.21.3.4.2", "geometry", Text("Eccentricity of beams", "Excentricidad de las vigas"), where=cases.IN_FRAMES,
    cure=Cure(_CENTRE, Target.SHEET, "beams"),
)  # fmt: skip
def beam_eccentricity(*, eccentricity: Sym, face_width: Sym) -> Limit:
    """The axis of a beam lies within the middle half of its column."""
    return at_most(eccentricity, step("e_max", 0.25 * face_width, Quantity.SIZE))


@DMO.provision(
    BEAM, "C.21.3.4.3", "steel-limits", Text("Size of continuous bars", "Diámetro de las barras continuas"),
    where=cases.IN_FRAMES, cure=cures.other_size("top", thicker=True),
)  # fmt: skip
def continuous_bar_size(*, db_min: Sym) -> Limit:
    return at_least(db_min, given("d_b,min", 0.012, Quantity.SIZE), at=CONTINUOUS_BARS)


@DMO.instead_of(beams.sagging_strength, "C.21.3.4.4")
def sagging_strength(*, Mn: Sym, Mn_opposite: Sym) -> Limit:
    return at_least(Mn, step("M_n,req", Mn_opposite / 3, Quantity.MOMENT), at=SAGGING_FACES)


@DMO.instead_of(beams.strength_anywhere, "C.21.3.4.4")
def strength_anywhere(*, Mn: Sym, Mn_greatest: Sym) -> Limit:
    return at_least(Mn, step("M_n,req", Mn_greatest / 5, Quantity.MOMENT))


@DMO.instead_of(beams.hoop_spacing, "C.21.3.4.6")
def beam_hoop_spacing(*, s: Sym, d: Sym, db_min: Sym, dh: Sym) -> Limit:
    return at_most(s, step("s_max", minimum(d / 4, 8 * db_min, 24 * dh, constant(300, MM)), Quantity.SIZE))


@DMO.instead_of(columns.minimum_side, "C.21.3.5.1")
def minimum_side(*, b_min: Sym) -> Limit:
    """The code lets the legs of a T be 200 mm thick. That relief is not taken."""
    return at_least(b_min, given("b_req", 0.25, Quantity.SIZE))


@DMO.instead_of(special.circular_hoops, "C.21.3.5.5")
def circular_hoops(*, rho_s: Sym, Ag: Sym, Ach: Sym, fc: Sym, fy: Sym) -> Limit:
    return at_least(rho_s, step("ρ_s,min", fc / fy * maximum(0.45 * (Ag / Ach - 1), 0.08)))


@DMO.instead_of(columns.spacing_at_ends, "C.21.3.5.6")
def spacing_at_ends(*, s: Sym, b_min: Sym, db_min: Sym, dh: Sym) -> Limit:
    return at_most(s, step("s_max", minimum(8 * db_min, 16 * dh, b_min / 3, constant(150, MM)), Quantity.SIZE))


@DMO.instead_of(columns.distance_to_first_hoop, "C.21.3.5.10")
def distance_to_first_hoop(*, first_hoop: Sym, end_spacing: Sym) -> Limit:
    return at_most(first_hoop, step("s_1,max", end_spacing / 2, Quantity.SIZE))


@DMO.instead_of(columns.spacing_in_middle, "C.21.3.5.11")
def spacing_in_middle(*, s: Sym, s_ends: Sym) -> Limit:
    """The limit is twice the spacing that the ends have, and not twice that which they may have."""
    return at_most(s, step("s_max", 2 * s_ends, Quantity.SIZE))


@DMO.instead_of(columns.confining_steel_under_wall, "A.3.6.12 (d)")
def confining_steel_under_wall(*, Ash: Sym, s: Sym, core: Sym, Ag: Sym, Ach: Sym, fc: Sym, fy: Sym) -> Limit:
    """A column under a discontinued wall is confined as one of DES."""
    return at_least(Ash, special.confining_area(s=s, core=core, Ag=Ag, Ach=Ach, fc=fc, fy=fy))


@DMO.instead_of(wall_ends.hoop_spacing, "C.21.4.4.3")
def wall_hoop_spacing(*, s: Sym, b_min: Sym, db_min: Sym, dh: Sym) -> Limit:
    by_width = maximum(b_min / 2, constant(75, MM))
    return at_most(s, step("s_max", minimum(8 * db_min, 16 * dh, by_width, constant(150, MM)), Quantity.SIZE))


@DMO.instead_of(walls.confining_steel, "C.21.4.4.3")
def wall_confining_steel(*, Ash: Sym, s: Sym, core: Sym, fc: Sym, fy: Sym) -> Limit:
    return at_least(Ash, step("A_sh,req", 0.06 * s * core * fc / fy, Quantity.AREA))
