"""Columns: chapters 6, 10 and 25, and the rules of 18.7 for special moment frames."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from rotula.codes.concrete import cases, column_rules, cures
from rotula.codes.concrete.aci318_19.catalogue import ACI
from rotula.codes.concrete.aci318_19.general import up_to_grade_420
from rotula.codes.concrete.beams import DESIGN_SHEAR
from rotula.codes.concrete.cases import IN_FRAMES, RECTILINEAR
from rotula.codes.concrete.columns import MAXIMUM_LOOSE_GAP, THICKEST_LAPPED, confining_share, confining_volume
from rotula.codes.concrete.ductility import Ductility
from rotula.codes.concrete.flexure import MAXIMUM_COLUMN_STEEL, MINIMUM_COLUMN_STEEL
from rotula.codes.concrete.parts import (
    COLUMN,
    COLUMN_BARS,
    COLUMN_END_HOOPS,
    COLUMN_HOOPS,
    COLUMN_LAPS,
    COLUMN_MIDDLE_HOOPS,
    WALL,
)
from rotula.core.text import Text
from rotula.core.trace.expression import Condition, Sym, constant, given, maximum, minimum, step
from rotula.core.trace.expression import cases as branches
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Situation
from rotula.core.units import MM, MPA, Quantity

FRAME_OVERSTRENGTH = 3.0  # Ωo, which ASCE 7 and NSR-10 give to every concrete moment frame
LOADED_BY_A_WALL = Situation(
    lambda beneath_wall, Pu, Ag, fc: beneath_wall & (Pu > Ag * fc / 10).holds,
    Text(
        "No column under a discontinued wall carries more than Ag·f'c/10.",
        "Ninguna columna bajo un muro discontinuo lleva más de Ag·f'c/10.",
    ),
)
_SECOND_ORDER = Situation(
    lambda sway_is_unknown: sway_is_unknown,
    Text(
        "The stability index of the storeys is not known, so the share of these moments that comes from sway is not.",
        "No se conoce el índice de estabilidad de los pisos, ni por tanto la parte de estos momentos que viene de su "
        "desplazamiento.",
    ),
)
_LAPS = Text("Room for column laps", "Espacio para traslapes en columnas")
_SPACING = Text("Hoop spacing in columns: {zone}", "Espaciamiento de estribos en columnas: {zone}")


def spacing_against_buckling(db: Sym, fy: Sym) -> Sym:
    """18.6.4.4 and 18.7.5.3: hoops hold yielding bars every six diameters, or every five past Grade 420."""
    return branches((up_to_grade_420(fy), 6 * db), otherwise=5 * db)


def minimum_tie(*, db_max: Sym) -> Sym:
    """25.7.2.2: No. 10 round bars up to No. 32, and No. 13 round thicker ones. In inches they are 3/8 and 1/2."""
    usual = (db_max <= constant(32.3, MM), constant(9.5, MM))
    return step("d_h,min", branches(usual, otherwise=constant(12.7, MM)), MM)


def design_shear(
    *, ductility: Ductility, Vua: Sym, ln: Sym, sides: Sym, hinge_shear: Callable[..., Sym],
    with_earthquake_times: Callable[[float], Sym | None], system_overstrength: float | None = None,
) -> Sym:  # fmt: skip
    """18.7.6.1 takes the shear at the probable moments, and never less than that of the analysis.

    18.4.3.1 takes that at the nominal ones, or with Ωo earthquakes. So does 18.3.3, up to five sides of clear height.
    """
    clause = ACI.clause({Ductility.INTERMEDIATE: "18.4.3.1", Ductility.ORDINARY: "18.3.3"}.get(ductility, "18.7.6"))
    hinged = hinge_shear(probable=ductility == Ductility.FRAME, clause=clause)
    factor = system_overstrength or FRAME_OVERSTRENGTH
    if ductility != Ductility.FRAME and (amplified := with_earthquake_times(factor)) is not None:
        hinged = minimum(hinged, amplified)
    if ductility == Ductility.ORDINARY:
        hinged = branches((ln <= 5 * sides, hinged), otherwise=Vua)
    return step("V_u", maximum(hinged, Vua), Quantity.FORCE, clause, DESIGN_SHEAR)


def end_zone(*, long_side: Sym, ln: Sym) -> Sym:
    """18.7.5.1: the length from each face over which a column has close hoops."""
    return step("L_o", maximum(long_side, ln / 6, constant(450, MM)), Quantity.SIZE)


def confining_area(*, s: Sym, core: Sym, Ag: Sym, Ach: Sym, fc: Sym, fy: Sym, Pu: Sym, held_bars: Sym) -> Sym:
    """18.7.5.4: Ash. `core` is measured to the outside of the hoops."""
    clause, usual = ACI.clause("18.7.5.4"), confining_share(Ag=Ag, Ach=Ach, fc=fc, fy=fy)
    kn = step("k_n", held_bars / (held_bars - 2), clause=clause)
    loaded = maximum(usual, 0.2 * _strength_factor(fc) * kn * Pu / (fy * Ach))
    return step(
        "A_sh,req", s * core * branches((_heavily_loaded(Pu, Ag, fc), loaded), otherwise=usual), Quantity.AREA, clause
    )


def _heavily_loaded(Pu: Sym, Ag: Sym, fc: Sym) -> Condition:
    return step("η_P", maximum(Pu / (0.3 * Ag * fc), fc / constant(70, MPA)), clause=ACI.clause("18.7.5.4")) > 1


def _strength_factor(fc: Sym) -> Sym:
    return step("k_f", maximum(fc.to(MPA) / 175 + 0.6, 1), clause=ACI.clause("18.7.5.4"))


@ACI.provision(
    COLUMN_BARS, "22.4", "axial-flexure", Text("Axial load and bending of columns", "Flexocompresión en columnas")
)
def axial_load_and_bending(*, interaction: Sym) -> Limit:
    return at_most(interaction, given("", 1))


@ACI.provision(
    COLUMN,
    "18.7.2.1",
    "geometry",
    Text("Minimum column side", "Lado mínimo de columnas"),
    where=(IN_FRAMES, cases.NOT_WALL_PIERS),
)
def minimum_side(*, b_min: Sym) -> Limit:
    return at_least(b_min, given("b_req", 0.3, Quantity.SIZE))


@ACI.provision(
    COLUMN,
    "18.7.2.1",
    "geometry",
    Text("Ratio of column sides", "Relación de lados de columnas"),
    where=(IN_FRAMES, cases.NOT_WALL_PIERS),
)
def side_ratio(*, b_min: Sym, long_side: Sym) -> Limit:
    """The shortest dimension of a T or L is the thickness of its thinner leg."""
    return at_least(step("r", b_min / long_side), given("r_min", 0.4))


@ACI.provision(
    COLUMN,
    "18.7.4.1",
    "steel-limits",
    Text("Minimum column steel", "Refuerzo mínimo de la columna"),
    cure=cures.LEAST_COLUMN_BARS,
)
def minimum_steel(*, Ast: Sym, Ag: Sym) -> Limit:
    return at_least(Ast, step("A_st,min", MINIMUM_COLUMN_STEEL * Ag, Quantity.AREA))


@ACI.provision(
    COLUMN,
    "18.7.4.1",
    "steel-limits",
    Text("Maximum column steel", "Refuerzo máximo de la columna"),
    cure=cures.FEWER_COLUMN_BARS,
)
def maximum_steel(*, Ast: Sym, Ag: Sym) -> Limit:
    return at_most(Ast, step("A_st,max", MAXIMUM_COLUMN_STEEL * Ag, Quantity.AREA))


@ACI.provision(
    COLUMN,
    "18.7.5.1",
    "confinement",
    Text("Length of column hoop zones", "Longitud de confinamiento en columnas"),
    where=IN_FRAMES,
    cure=cures.LONGER_COLUMN_HOOP_ZONE,
)
def hoop_zone(*, lo: Sym, required_zone: Sym) -> Limit:
    return at_least(lo, required_zone)


@ACI.provision(
    COLUMN_END_HOOPS, "18.7.5.2, 25.7.2.3", "confinement",
    Text("Bars between adjacent legs", "Barras entre ramas consecutivas"), where=RECTILINEAR,
    cure=cures.MORE_COLUMN_LEGS,
)  # fmt: skip
def bars_held(*, ductility: Ductility, gaps: Sym, Pu: Sym, Ag: Sym, fc: Sym) -> Limit:
    """Alternate bars are held, or all in a special frame under a heavy load. `gaps` counts the spaces between legs."""
    return at_most(
        gaps, given("n_max", np.where(_heavily_loaded(Pu, Ag, fc).holds & (ductility == Ductility.FRAME), 1, 2))
    )


@ACI.provision(
    COLUMN_END_HOOPS, "18.7.5.2", "confinement", Text("Leg spacing in columns", "Separación de ramas en columnas"),
    where=(IN_FRAMES, RECTILINEAR),
    cure=cures.MORE_COLUMN_LEGS,
)  # fmt: skip
def leg_spacing(*, hx: Sym, Pu: Sym, Ag: Sym, fc: Sym) -> Limit:
    widest = branches((_heavily_loaded(Pu, Ag, fc), constant(200, MM)), otherwise=constant(350, MM))
    return at_most(hx, step("h_x,max", widest, Quantity.SIZE))


@ACI.provision(COLUMN_END_HOOPS, "18.7.5.3", "confinement", _SPACING, where=IN_FRAMES)
def spacing_at_ends(*, s: Sym, b_min: Sym, db_min: Sym, fy: Sym, hx_max: Sym) -> Limit:
    so = step("s_o", minimum(maximum(100 + (350 - hx_max.to(MM)) / 3, 100), 150), MM)
    return at_most(s, step("s_max", minimum(b_min / 4, spacing_against_buckling(db_min, fy), so), Quantity.SIZE))


@ACI.provision(
    COLUMN, "18.7.5.3", "confinement",
    Text("Distance to the first hoop of a column", "Distancia al primer estribo de una columna"),
    where=(IN_FRAMES, cases.FIRST_HOOP_GIVEN),
    cure=cures.NEARER_COLUMN_HOOP,
)  # fmt: skip
def distance_to_first_hoop(*, first_hoop: Sym, end_spacing: Sym) -> Limit:
    """The close hoops start at the face, so the first gap is no wider than the others."""
    return at_most(first_hoop, end_spacing)


@ACI.provision(
    COLUMN_END_HOOPS, "18.7.5.4", "confinement",
    Text("Confining steel of columns", "Refuerzo de confinamiento en columnas"),
    where=(IN_FRAMES, RECTILINEAR),
)  # fmt: skip
def confining_steel(*, Ash: Sym, Ash_required: Sym) -> Limit:
    return at_least(Ash, Ash_required)


@ACI.provision(
    COLUMN_END_HOOPS, "18.7.5.4", "confinement",
    Text("Confining steel of circular columns", "Refuerzo de confinamiento en columnas circulares"),
    where=(IN_FRAMES, cases.ROUND),
)  # fmt: skip
def circular_hoops(*, rho_s: Sym, Ag: Sym, Ach: Sym, fc: Sym, fy: Sym, Pu: Sym) -> Limit:
    usual = step("ρ_s,req", confining_volume(Ag=Ag, Ach=Ach, fc=fc, fy=fy))
    loaded = maximum(usual, 0.35 * _strength_factor(fc) * Pu / (fy * Ach))
    return at_least(rho_s, step("ρ_s,min", branches((_heavily_loaded(Pu, Ag, fc), loaded), otherwise=usual)))


@ACI.provision(COLUMN_MIDDLE_HOOPS, "18.7.5.5", "confinement", _SPACING, where=IN_FRAMES)
def spacing_in_middle(*, s: Sym, db_min: Sym, fy: Sym) -> Limit:
    return at_most(s, step("s_max", minimum(spacing_against_buckling(db_min, fy), constant(150, MM)), Quantity.SIZE))


@ACI.provision(
    COLUMN_MIDDLE_HOOPS, "18.7.5.6", "confinement",
    Text("Hoop spacing under a discontinued wall", "Espaciamiento de estribos bajo un muro discontinuo"),
    where=(IN_FRAMES, LOADED_BY_A_WALL),
)  # fmt: skip
def spacing_under_wall(*, s: Sym, b_min: Sym, db_min: Sym, fy: Sym, hx_max: Sym) -> Limit:
    return spacing_at_ends(s=s, b_min=b_min, db_min=db_min, fy=fy, hx_max=hx_max)


@ACI.provision(
    COLUMN_MIDDLE_HOOPS, "18.7.5.6", "confinement",
    Text("Confining steel under a discontinued wall", "Refuerzo de confinamiento bajo un muro discontinuo"),
    where=(IN_FRAMES, LOADED_BY_A_WALL, RECTILINEAR),
)  # fmt: skip
def confining_steel_under_wall(*, Ash: Sym, Ash_required: Sym) -> Limit:
    return at_least(Ash, Ash_required)


@ACI.provision(
    COLUMN_MIDDLE_HOOPS, "18.7.5.6", "confinement",
    Text("Circular hoops under a discontinued wall", "Estribos circulares bajo un muro discontinuo"),
    where=(IN_FRAMES, LOADED_BY_A_WALL, cases.ROUND),
)  # fmt: skip
def circular_hoops_under_wall(*, rho_s: Sym, Ag: Sym, Ach: Sym, fc: Sym, fy: Sym, Pu: Sym) -> Limit:
    return circular_hoops(rho_s=rho_s, Ag=Ag, Ach=Ach, fc=fc, fy=fy, Pu=Pu)


@ACI.provision(
    (COLUMN, WALL), "6.2.5.3", "slenderness",
    Text("Second-order moments: {members}", "Momentos de segundo orden: {members}"), doubted=_SECOND_ORDER,
)  # fmt: skip
def second_order_moments(*, delta_ns: Sym, delta_s: Sym) -> Limit:
    """The magnifier of the storey is laid on the whole moment, which is on the safe side."""
    return at_most(step("δ", delta_ns * delta_s), given("δ_max", 1.4))


@ACI.provision(
    (COLUMN, WALL), "6.6.4.5.2", "slenderness",
    Text("Stability against buckling: {members}", "Estabilidad por esbeltez: {members}"), where=cases.SLENDER,
)  # fmt: skip
def stability(*, Pu_by_combination: Sym, P_max: Sym) -> Limit:
    return at_most(Pu_by_combination, P_max)


@ACI.provision(
    COLUMN_LAPS, "18.7.4.3", "development", Text("Bond of column bars", "Adherencia de las barras de columnas"),
    where=IN_FRAMES,
)  # fmt: skip
def bond(*, ld: Sym, ln: Sym) -> Limit:
    return at_most(step("l_req", 1.25 * ld, Quantity.SIZE), step("l_a", ln / 2, Quantity.SIZE))


@ACI.provision(COLUMN_LAPS, "18.7.4.4, 10.7.5", "splice", _LAPS, where=cases.LAPPED)
def laps(*, ductility: Ductility, lap: Sym, ln: Sym) -> Limit:
    """In a special frame a lap must fit within the middle half of the column."""
    return at_most(lap, step("l_a", ln / 2 if ductility == Ductility.FRAME else ln, Quantity.SIZE))


@ACI.provision(
    COLUMN_LAPS, "25.5.1.1", "splice", Text("Size of lapped bars", "Diámetro de barras traslapadas"), where=cases.LAPPED
)
def size_of_lapped_bars(*, db_max: Sym) -> Limit:
    return at_most(db_max, given("d_b,max", THICKEST_LAPPED, Quantity.SIZE))


@ACI.provision(
    COLUMN_END_HOOPS,
    "25.7.2.2",
    "confinement",
    Text("Size of column hoops", "Diámetro de estribos en columnas"),
    cure=cures.THICKER_HOOPS,
)
def hoop_size(*, dh: Sym, db_max: Sym) -> Limit:
    return at_least(dh, minimum_tie(db_max=db_max))


@ACI.provision(
    COLUMN_END_HOOPS, "25.7.2.3", "confinement",
    Text("Distance from an unsupported bar to a supported one", "Distancia de una barra libre a una sujeta"),
    where=(RECTILINEAR, cases.LOOSE_BARS),
    cure=cures.MORE_COLUMN_LEGS,
)  # fmt: skip
def distance_to_a_held_bar(*, clear_gap: Sym) -> Limit:
    return at_most(clear_gap, given("x_max", MAXIMUM_LOOSE_GAP, Quantity.SIZE))


@ACI.provision(
    COLUMN_HOOPS, "25.7.2.1", "confinement",
    Text("Spacing of ties: {zone}", "Espaciamiento de estribos de amarre: {zone}"),
    where=Situation(
        lambda ductility: ductility != Ductility.FRAME,
        Text(
            "The closer hoops of special frames cover it.",
            "Lo cubren los estribos, más juntos, de los pórticos especiales.",
        ),
    ),
)  # fmt: skip
def tie_spacing(*, s: Sym, b_min: Sym, db_min: Sym, dh: Sym) -> Limit:
    return at_most(s, step("s_max", minimum(16 * db_min, 48 * dh, b_min), Quantity.SIZE))


ACI.not_built(
    COLUMN, "18.7.5.6", "confinement", Text("Columns under a discontinued wall", "Columnas bajo un muro discontinuo"),
    Text(
        "Their hoops are checked over their height. Carry them on into the wall, for the development length of their "
        "bars.",
        "Sus estribos se verifican en su altura. Prolónguelos dentro del muro, en la longitud de desarrollo de sus "
        "barras.",
    ),
    where=cases.UNDER_WALLS,
)  # fmt: skip
ACI.not_built(
    COLUMN, "18.14.5", "shear", Text("Slabs that rest directly on columns", "Losas apoyadas directamente en columnas"),
    Text(
        "No beam meets these columns at their top. Punching shear under the design drift is not checked.",
        "Ninguna viga llega al extremo superior de estas columnas. No se verifica el punzonamiento bajo la deriva de "
        "diseño.",
    ),
    where=cases.UNDER_FLAT_SLABS,
)  # fmt: skip
ACI.not_built(
    COLUMN, "18.10", "walls", Text("Columns with the proportions of a wall", "Columnas con proporciones de muro"),
    cases.AS_COLUMNS_ONLY, where=cases.LIKE_WALLS,
)  # fmt: skip
ACI.adopt({column_rules.biaxial_shear: "22.5.1.10, 22.5.1.11", column_rules.resultant_shear: "22.5.1.10"})
