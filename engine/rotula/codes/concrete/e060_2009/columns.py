"""Columns: chapters 7 and 10, and the seismic rules of 21.4.5 for wall buildings and of 21.6 for frames."""

from __future__ import annotations

from collections.abc import Callable

from rotula.codes.concrete import cases, column_rules, cures
from rotula.codes.concrete.beams import DESIGN_SHEAR
from rotula.codes.concrete.cases import IN_FRAMES, IN_WALL_SYSTEMS, RECTILINEAR
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.columns import (
    MAXIMUM_LEG_SPACING,
    MAXIMUM_LOOSE_GAP,
    THICKEST_LAPPED,
    confining_share,
    confining_volume,
)
from rotula.codes.concrete.ductility import Ductility
from rotula.codes.concrete.e060_2009.catalogue import E060
from rotula.codes.concrete.edition import Edition
from rotula.codes.concrete.flexure import MAXIMUM_COLUMN_STEEL, MINIMUM_COLUMN_STEEL
from rotula.codes.concrete.parts import COLUMN, COLUMN_BARS, COLUMN_END_HOOPS, COLUMN_LAPS, COLUMN_MIDDLE_HOOPS
from rotula.codes.concrete.shear import Stirrups, Web
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, constant, given, maximum, minimum, step
from rotula.core.trace.expression import cases as branches
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.units import MM, Quantity

AMPLIFIED_EARTHQUAKE = 2.5  # 21.4.3
MAXIMUM_SLENDERNESS = 100  # 10.11.5
MINIMUM_SIDE_RATIO = 0.25  # 21.6.1
_SPACING = Text("Hoop spacing in columns: {zone}", "Espaciamiento de estribos en columnas: {zone}")
_ZONE = Text("Length of column hoop zones", "Longitud de confinamiento en columnas")
_LAPS = Text("Room for column laps", "Espacio para traslapes en columnas")


def minimum_tie(*, db_max: Sym) -> Sym:
    """7.10.5.1: 8 mm round bars up to 5/8 in, 3/8 in round bars up to 1 in, and 1/2 in round thicker ones."""
    thin, usual = (db_max <= constant(16.1, MM), constant(8, MM)), (db_max <= constant(25.5, MM), constant(9.5, MM))
    return step("d_h,min", branches(thin, usual, otherwise=constant(12.7, MM)), MM)


def design_shear(
    *, edition: Edition, ductility: Ductility, Vua: Sym, hinge_shear: Callable[..., Sym],
    with_earthquake_times: Callable[[float], Sym | None],
) -> Sym:  # fmt: skip
    """21.6.5.1 takes the shear at the probable moments; 21.4.3 that at the nominal ones, or with 2.5 earthquakes."""
    if ductility == Ductility.FRAME:
        clause = edition.clause("21.6.5.1")
        hinged = hinge_shear(probable=True, clause=clause)
    else:
        clause, amplified = edition.clause("21.4.3"), with_earthquake_times(AMPLIFIED_EARTHQUAKE)
        hinged = hinge_shear(probable=False, clause=clause)
        hinged = hinged if amplified is None else minimum(hinged, amplified)
    return step("V_u", maximum(hinged, Vua), Quantity.FORCE, clause, DESIGN_SHEAR)


def end_zone(*, edition: Edition, long_side: Sym, ln: Sym) -> Sym:
    """21.4.5.3 and 21.6.4.4: the length from each face over which a column has close hoops."""
    return step("L_o", maximum(long_side, ln / 6, edition.millimetres(500)), Quantity.SIZE)


def confining_area(*, edition: Edition, s: Sym, core: Sym, dh: Sym, Ag: Sym, Ach: Sym, fc: Sym, fy: Sym) -> Sym:
    """21.6.4.1: Ash. `core` is measured to the outside of the hoops, and bc between their centre lines."""
    clause = edition.clause("21.6.4.1 (21-3, 21-4)")
    bc = step("b_c", core - dh, Quantity.SIZE, clause)
    return step("A_sh,req", s * bc * confining_share(Ag=Ag, Ach=Ach, fc=fc, fy=fy), Quantity.AREA, clause)


# Every column


@E060.provision(
    COLUMN_BARS,
    "10.2, 10.3.6",
    "axial-flexure",
    Text("Axial load and bending of columns", "Flexocompresión en columnas"),
)
def axial_load_and_bending(*, interaction: Sym) -> Limit:
    return at_most(interaction, given("", 1))


@E060.provision(COLUMN, "10.11, 10.12", "slenderness", Text("Slenderness: columns", "Esbeltez: columnas"))
def maximum_slenderness(*, slenderness: Sym) -> Limit:
    return at_most(slenderness, given("λ_max", MAXIMUM_SLENDERNESS))


@E060.provision(
    COLUMN, "10.11, 10.12", "slenderness", Text("Stability of slender columns", "Estabilidad por esbeltez: columnas"),
    where=cases.SLENDER,
)  # fmt: skip
def stability(*, Pu_by_combination: Sym, P_max: Sym) -> Limit:
    return at_most(Pu_by_combination, P_max)


@E060.provision(
    COLUMN,
    "10.9.1",
    "steel-limits",
    Text("Minimum column steel", "Refuerzo mínimo de la columna"),
    cure=cures.LEAST_COLUMN_BARS,
)
def minimum_steel(*, Ast: Sym, Ag: Sym) -> Limit:
    return at_least(Ast, step("A_st,min", MINIMUM_COLUMN_STEEL * Ag, Quantity.AREA))


@E060.provision(
    COLUMN,
    "10.9.1",
    "steel-limits",
    Text("Maximum column steel", "Refuerzo máximo de la columna"),
    cure=cures.FEWER_COLUMN_BARS,
)
def maximum_steel(*, Ast: Sym, Ag: Sym) -> Limit:
    return at_most(Ast, step("A_st,max", MAXIMUM_COLUMN_STEEL * Ag, Quantity.AREA))


@E060.provision(
    COLUMN_LAPS,
    "12.14.2.1",
    "splice",
    Text("Size of lapped bars", "Diámetro de barras traslapadas"),
    where=cases.LAPPED,
)
def size_of_lapped_bars(*, db_max: Sym) -> Limit:
    return at_most(db_max, given("d_b,max", THICKEST_LAPPED, Quantity.SIZE))


@E060.provision(
    COLUMN_END_HOOPS,
    "7.10.5.1",
    "confinement",
    Text("Size of column hoops", "Diámetro de estribos en columnas"),
    cure=cures.THICKER_HOOPS,
)
def hoop_size(*, dh: Sym, db_max: Sym) -> Limit:
    return at_least(dh, minimum_tie(db_max=db_max))


@E060.provision(
    COLUMN_END_HOOPS, "7.10.5.3", "confinement", Text("Bars between adjacent legs", "Barras entre ramas consecutivas"),
    where=RECTILINEAR, cure=cures.MORE_COLUMN_LEGS,
)  # fmt: skip
def alternate_bars_held(*, gaps: Sym) -> Limit:
    """`gaps` counts the spaces between bars from one leg to the next."""
    return at_most(gaps, given("n_max", 2))


@E060.provision(
    COLUMN_END_HOOPS, "7.10.5.3", "confinement",
    Text("Distance from an unsupported bar to a supported one", "Distancia de una barra libre a una sujeta"),
    where=(RECTILINEAR, cases.LOOSE_BARS), cure=cures.MORE_COLUMN_LEGS,
)  # fmt: skip
def distance_to_a_held_bar(*, clear_gap: Sym) -> Limit:
    return at_most(clear_gap, given("x_max", MAXIMUM_LOOSE_GAP, Quantity.SIZE))


@E060.provision(
    COLUMN, "21.4.5.3, 21.6.4.2", "confinement",
    Text("Distance to the first hoop of a column", "Distancia al primer estribo de una columna"),
    where=cases.FIRST_HOOP_GIVEN, cure=cures.NEARER_COLUMN_HOOP,
)  # fmt: skip
def distance_to_first_hoop(*, first_hoop: Sym, end_spacing: Sym) -> Limit:
    """The close hoops start at the face, so the first gap is no wider than the others."""
    return at_most(first_hoop, end_spacing)


E060.not_built(
    COLUMN, "21.9", "walls", Text("Columns with the proportions of a wall", "Columnas con proporciones de muro"),
    cases.AS_COLUMNS_ONLY, where=cases.LIKE_WALLS,
)  # fmt: skip
E060.not_built(
    COLUMN, "11.12, 21.8", "shear",
    Text("Slabs that rest directly on columns", "Losas apoyadas directamente en columnas"),
    Text(
        "No beam meets these columns at their top. Punching shear and the transfer of moment are not checked.",
        "Ninguna viga llega al extremo superior de estas columnas. No se verifican el punzonamiento ni la "
        "transferencia de momento.",
    ),
    where=cases.UNDER_FLAT_SLABS,
)  # fmt: skip
# E.060 has no rule on shear along both sides. Where a skew beam brings it, that of ACI 318 serves.
E060.adopt(
    {column_rules.biaxial_shear: "22.5.1.10", column_rules.resultant_shear: "22.5.1.10"},
    where=cases.SKEW,
    source="ACI 318-19",
)


# Columns of wall and dual I buildings


@E060.provision(COLUMN_END_HOOPS, "21.4.5.3", "confinement", _SPACING, where=IN_WALL_SYSTEMS)
def end_spacing_with_walls(*, edition: Edition, s: Sym, b_min: Sym, db_min: Sym) -> Limit:
    return at_most(s, step("s_max", minimum(b_min / 2, 8 * db_min, edition.millimetres(100)), Quantity.SIZE))


@E060.provision(COLUMN, "21.4.5.3", "confinement", _ZONE, where=IN_WALL_SYSTEMS, cure=cures.LONGER_COLUMN_HOOP_ZONE)
def hoop_zone_with_walls(*, lo: Sym, required_zone: Sym) -> Limit:
    return at_least(lo, required_zone)


@E060.provision(COLUMN_MIDDLE_HOOPS, "21.4.5.4", "confinement", _SPACING, where=IN_WALL_SYSTEMS)
def middle_spacing_with_walls(*, edition: Edition, s: Sym, b_min: Sym, db_min: Sym, dh: Sym) -> Limit:
    return at_most(s, step("s_max", minimum(16 * db_min, edition.millimetres(300), 48 * dh, b_min), Quantity.SIZE))


@E060.provision(
    COLUMN_END_HOOPS, "21.4.5.5", "confinement", Text("Hoops through a joint", "Estribos dentro del nudo"),
    where=IN_WALL_SYSTEMS,
)  # fmt: skip
def hoops_through_joint(*, code: ConcreteCode, web: Web, stirrups: Stirrups) -> Limit:
    """The hoops of the end zones go on through the joint, where they must give the least shear steel."""
    return at_least(stirrups.Av, code.shear.minimum_area(web, stirrups.s, stirrups.fyt))


@E060.provision(COLUMN_LAPS, "12.15, 12.17", "splice", _LAPS, where=(cases.LAPPED, IN_WALL_SYSTEMS))
def laps_with_walls(*, lap: Sym, ln: Sym) -> Limit:
    return at_most(lap, step("l_a", ln, Quantity.SIZE))


# Columns of frame and dual II buildings


@E060.provision(
    COLUMN,
    "21.6.1",
    "geometry",
    Text("Minimum column side", "Lado mínimo de columnas"),
    where=(IN_FRAMES, cases.NOT_WALL_PIERS),
)
def minimum_side(*, b_min: Sym) -> Limit:
    return at_least(b_min, given("b_req", 0.25, Quantity.SIZE))


@E060.provision(
    COLUMN,
    "21.6.1",
    "geometry",
    Text("Ratio of column sides", "Relación de lados de columnas"),
    where=(IN_FRAMES, cases.NOT_WALL_PIERS),
)
def side_ratio(*, short_side: Sym, long_side: Sym) -> Limit:
    return at_least(step("r", short_side / long_side), given("r_min", MINIMUM_SIDE_RATIO))


@E060.provision(COLUMN_LAPS, "21.6.3.2", "splice", _LAPS, where=(cases.LAPPED, IN_FRAMES))
def laps(*, lap: Sym, ln: Sym) -> Limit:
    """A lap must fit within the middle half of the column."""
    return at_most(lap, step("l_a", ln / 2, Quantity.SIZE))


@E060.provision(
    COLUMN_END_HOOPS, "21.6.4.1", "confinement",
    Text("Confining steel of columns", "Refuerzo de confinamiento en columnas"),
    where=(IN_FRAMES, RECTILINEAR),
)  # fmt: skip
def confining_steel(*, Ash: Sym, Ash_required: Sym) -> Limit:
    return at_least(Ash, Ash_required)


@E060.provision(
    COLUMN_END_HOOPS, "21.6.4.1", "confinement",
    Text("Confining steel of circular columns", "Refuerzo de confinamiento en columnas circulares"),
    where=(IN_FRAMES, cases.ROUND),
)  # fmt: skip
def circular_hoops(*, rho_s: Sym, Ag: Sym, Ach: Sym, fc: Sym, fy: Sym) -> Limit:
    return at_least(rho_s, step("ρ_s,req", confining_volume(Ag=Ag, Ach=Ach, fc=fc, fy=fy)))


@E060.provision(COLUMN_END_HOOPS, "21.6.4.2", "confinement", _SPACING, where=IN_FRAMES)
def spacing_at_ends(*, edition: Edition, s: Sym, b_min: Sym, db_min: Sym) -> Limit:
    return at_most(s, step("s_max", minimum(b_min / 3, 6 * db_min, edition.millimetres(100)), Quantity.SIZE))


@E060.provision(
    COLUMN_END_HOOPS, "21.6.4.3", "confinement", Text("Leg spacing in columns", "Separación de ramas en columnas"),
    where=(IN_FRAMES, RECTILINEAR), cure=cures.MORE_COLUMN_LEGS,
)  # fmt: skip
def leg_spacing(*, hx: Sym) -> Limit:
    return at_most(hx, given("h_x,max", MAXIMUM_LEG_SPACING, Quantity.SIZE))


@E060.provision(COLUMN, "21.6.4.4", "confinement", _ZONE, where=IN_FRAMES, cure=cures.LONGER_COLUMN_HOOP_ZONE)
def hoop_zone(*, lo: Sym, required_zone: Sym) -> Limit:
    return at_least(lo, required_zone)


@E060.provision(COLUMN_MIDDLE_HOOPS, "21.6.4.5", "confinement", _SPACING, where=IN_FRAMES)
def spacing_in_middle(*, edition: Edition, s: Sym, b_min: Sym, db_min: Sym, dh: Sym) -> Limit:
    """The limits of 7.10.5.2 on any tie hold too."""
    return at_most(s, step("s_max", minimum(10 * db_min, edition.millimetres(250), 48 * dh, b_min), Quantity.SIZE))
