"""The provisions of capacity design, and those on the hinges of beams that hold under either method of design."""

from __future__ import annotations

from rotula.codes.concrete import cases, cures
from rotula.codes.concrete.beams import BOTTOM_FACES, SAGGING_FACES, TOP_FACES, places
from rotula.codes.concrete.capacity_design import formulas
from rotula.codes.concrete.cases import IN_FRAMES, IN_WALL_SYSTEMS, SEISMIC_BEAMS
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.columns import confining_share
from rotula.codes.concrete.flexure import Beam
from rotula.codes.concrete.parts import (
    BEAM,
    BEAM_BARS,
    BEAM_END_HOOPS,
    BEAM_MIDDLE_HOOPS,
    BUILDING,
    COLUMN_BARS,
    COLUMN_END_HOOPS,
    COLUMN_HOOPS,
    COLUMN_LAPS,
)
from rotula.codes.concrete.shear import Stirrups, Web
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, constant, given, maximum, minimum, step
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Catalogue, Situation
from rotula.core.units import MM, Quantity

CAPACITY_DESIGN, BEAM_HINGES = Catalogue(formulas.SOURCE), Catalogue(formulas.SOURCE)
WALLS_RESIST = 0.6  # of the base shear: past it the frames of that direction follow the code alone
_SHEAR = Text("Capacity shear: {members}, {zone}", "Cortante por capacidad: {members}, {zone}")
_CODE_ALONE = Text(
    "In some direction they follow the code alone: walls take 60 % of its shear or more, or they are inclined or part "
    "of a wall, or a member of their stack has no bars.",
    "En alguna dirección solo siguen la norma: los muros toman el 60 % de su cortante o más, o están inclinadas o son "
    "parte de un muro, o falta el refuerzo de algún elemento de su línea.",
)
_SWAYING = Text("The building does not sway in that direction.", "El edificio no se desplaza en esa dirección.")
_MOVED = Situation(
    lambda hinge_offset: hinge_offset.value > 0, Text("No hinge is moved from its face.", "Ninguna rótula se reubica.")
)


# Beams


@CAPACITY_DESIGN.provision(
    BEAM,
    "5.1",
    "geometry",
    Text("Maximum beam width", "Ancho máximo de vigas"),
    where=(IN_FRAMES, cases.ON_COLUMNS),
    cure=cures.NARROWER_BEAM,
)
def maximum_width(*, bw: Sym, bc: Sym, hc: Sym) -> Limit:
    return at_most(bw, step("b_w,max", minimum(bc + hc / 2, 2 * bc), Quantity.SIZE))


@CAPACITY_DESIGN.provision(
    BEAM_BARS, "5.1", "steel-limits", Text("Sagging strength at a face", "Resistencia positiva en la cara"),
    where=IN_WALL_SYSTEMS, cure=cures.MORE_BOTTOM_BARS,
)  # fmt: skip
def sagging_strength(*, Mn: Sym, Mn_opposite: Sym) -> Limit:
    """The half that the codes ask of a ductile frame is asked of the frames of a wall building too."""
    return at_least(Mn, step("M_n,req", Mn_opposite / 2, Quantity.MOMENT), at=SAGGING_FACES)


@CAPACITY_DESIGN.provision(BEAM_END_HOOPS, "(5.13, 5.39)", "shear", _SHEAR, where=SEISMIC_BEAMS)
def beam_shear_in_hinges(*, code: ConcreteCode, Vo: Sym, web: Web, stirrups: Stirrups) -> Limit:
    """The concrete carries nothing, and φ is 1, since the demand is already an upper bound."""
    return at_most(Vo, step("V_n", code.shear.steel(web, stirrups), Quantity.FORCE))


@CAPACITY_DESIGN.provision(BEAM_MIDDLE_HOOPS, "(5.13, 5.39)", "shear", _SHEAR, where=SEISMIC_BEAMS)
def beam_shear_in_middle(*, code: ConcreteCode, Vo: Sym, Vc: Sym, web: Web, stirrups: Stirrups) -> Limit:
    return at_most(Vo, step("V_n", Vc + code.shear.steel(web, stirrups), Quantity.FORCE))


@CAPACITY_DESIGN.provision(
    BEAM_END_HOOPS, "5.1", "confinement",
    Text("Hoop spacing in beam hinges", "Espaciamiento de estribos en rótulas de vigas"),
    where=SEISMIC_BEAMS,
)  # fmt: skip
def spacing_in_hinges(*, s: Sym, d: Sym, db_thinnest: Sym, dh: Sym) -> Limit:
    return at_most(s, step("s_max", minimum(d / 4, 8 * db_thinnest, 24 * dh, constant(300, MM)), Quantity.SIZE))


@CAPACITY_DESIGN.provision(
    BEAM_MIDDLE_HOOPS, "5.1", "confinement",
    Text("Hoop spacing at a span hinge", "Espaciamiento de estribos en una rótula del tramo"), where=cases.SPAN_HINGES,
)  # fmt: skip
def spacing_at_span_hinge(*, s: Sym, d: Sym, db_thinnest: Sym) -> Limit:
    return at_most(s, step("s_max", minimum(d / 3, 12 * db_thinnest, constant(200, MM)), Quantity.SIZE))


@CAPACITY_DESIGN.provision(
    BEAM_END_HOOPS, "(5.15)", "antibuckling",
    Text("Ties against buckling of beam bars", "Estribos contra el pandeo en vigas"), where=SEISMIC_BEAMS,
)  # fmt: skip
def beam_bar_buckling(*, s: Sym, Ah: Sym, held_area: Sym, fy: Sym) -> Limit:
    return at_most(s, formulas.antibuckling_spacing(leg=Ah, held=held_area, fy=fy, fyt=fy))


@CAPACITY_DESIGN.provision(
    BEAM_END_HOOPS, "5.1", "antibuckling",
    Text("Distance between held beam bars", "Distancia entre barras sujetas en vigas"),
    where=(SEISMIC_BEAMS, Situation(lambda loose_bars: loose_bars > 0, cases.LOOSE_BARS.reason)),
    cure=cures.MORE_BEAM_LEGS,
)  # fmt: skip
def distance_between_held_bars(*, hx: Sym) -> Limit:
    return at_most(hx, given("h_x,max", 0.2, Quantity.SIZE))


# Columns


@CAPACITY_DESIGN.provision(
    COLUMN_BARS, "5.2", "axial-flexure", Text("Column moments by capacity", "Momentos en columnas por capacidad"),
    where=Situation(lambda moment_sways: moment_sways, _SWAYING),
    needs=Situation(lambda moment_known: moment_known, _CODE_ALONE),
)  # fmt: skip
def column_moments(*, Mu_capacity: Sym, Mn_capacity: Sym) -> Limit:
    return at_most(Mu_capacity, Mn_capacity)


@CAPACITY_DESIGN.provision(
    COLUMN_HOOPS, "(5.13, 5.39)", "shear", _SHEAR,
    where=Situation(lambda shear_sways: shear_sways, _SWAYING),
    needs=Situation(lambda shear_known: shear_known, _CODE_ALONE),
)  # fmt: skip
def column_shear(*, code: ConcreteCode, Vo: Sym, web_at_overstrength: Web, stirrups: Stirrups) -> Limit:
    """Vc takes the least axial load of capacity design, and φ is 1."""
    Vc, Vs = code.shear.concrete(web_at_overstrength, stirrups), code.shear.steel(web_at_overstrength, stirrups)
    return at_most(Vo, step("V_n", Vc + Vs, Quantity.FORCE))


@CAPACITY_DESIGN.provision(
    COLUMN_HOOPS, "(5.40)", "confinement",
    Text("Confining steel of columns: {zone}", "Refuerzo de confinamiento en columnas: {zone}"),
)  # fmt: skip
def confining_steel(
    *, Ash: Sym, may_hinge: Sym, s: Sym, core: Sym, dh: Sym, Ag: Sym, Ach: Sym, fc: Sym, fy: Sym
) -> Limit:
    """A zone that is protected from hinging needs half the steel."""
    share = given("k_h", 0.5 * (1 + may_hinge.value))
    required = share * s * (core - dh) * confining_share(Ag=Ag, Ach=Ach, fc=fc, fy=fy)
    return at_least(Ash, step("A_sh,req", required, Quantity.AREA))


@CAPACITY_DESIGN.provision(
    COLUMN_END_HOOPS, "5.2", "confinement",
    Text("Hoop spacing in columns: {zone}", "Espaciamiento de estribos en columnas: {zone}"),
)  # fmt: skip
def column_hoop_spacing(*, s: Sym, b_min: Sym, db_min: Sym, hx_max: Sym) -> Limit:
    so = step("s_o", minimum(maximum(100 + (350 - hx_max.to(MM)) / 3, 100), 150), MM)
    return at_most(s, step("s_max", minimum(b_min / 4, 6 * db_min, so), Quantity.SIZE))


@CAPACITY_DESIGN.provision(
    COLUMN_END_HOOPS, "(5.15)", "antibuckling",
    Text("Ties against buckling of column bars", "Estribos contra el pandeo en columnas"), where=cases.RECTILINEAR,
)  # fmt: skip
def column_bar_buckling(*, s: Sym, Ah: Sym, held_area: Sym, fy: Sym) -> Limit:
    return at_most(s, formulas.antibuckling_spacing(leg=Ah, held=held_area, fy=fy, fyt=fy))


@CAPACITY_DESIGN.provision(
    COLUMN_END_HOOPS, "(5.41)", "splice", Text("Ties along a column lap", "Estribos en el traslape de columnas"),
    where=cases.LAPPED,
)  # fmt: skip
def ties_along_lap(*, s: Sym, Ah: Sym, db_max: Sym, fy: Sym) -> Limit:
    return at_most(s, formulas.splice_spacing(leg=Ah, db=db_max, fy=fy, fyt=fy))


@CAPACITY_DESIGN.provision(
    COLUMN_LAPS, "5.2", "splice", Text("Room for column laps", "Espacio para traslapes en columnas"),
    where=(cases.LAPPED, IN_WALL_SYSTEMS),
)  # fmt: skip
def laps(*, lap: Sym, ln: Sym) -> Limit:
    """As in a ductile frame, a lap must fit within the middle half of the column."""
    return at_most(lap, step("l_a", ln / 2, Quantity.SIZE))


CAPACITY_DESIGN.not_built(
    BEAM, "5.1 (5.5, 5.6)", "steel-limits",
    Text("Beam steel limits of capacity design", "Límites del refuerzo de vigas en el diseño por capacidad"),
    Text(
        "The method stops at half the balanced steel, and has its own minimum. The code's limits are checked instead.",
        "El método limita el acero a la mitad del balanceado, y tiene su propio mínimo. Se verifican en su lugar los "
        "límites de la norma.",
    ),
    where=SEISMIC_BEAMS,
)  # fmt: skip
CAPACITY_DESIGN.not_built(
    BEAM, "5.1", "confinement", Text("Compressed bars at a span hinge", "Barras comprimidas en una rótula del tramo"),
    Text(
        "If the compressed bars there reach 0.6·fy, the hoops need the closer spacing of a hinge at the face.",
        "Si las barras comprimidas alcanzan allí 0.6·fy, los estribos necesitan el espaciamiento de una rótula en la "
        "cara.",
    ),
    where=cases.SPAN_HINGES,
)  # fmt: skip
CAPACITY_DESIGN.not_built(
    COLUMN_LAPS, "5.2", "splice", Text("Place of column laps", "Ubicación de los traslapes de columnas"),
    Text(
        "In a column that may hinge, the method centres the lap within the middle quarter of the height.",
        "En una columna que puede rotularse, el método centra el traslape en el cuarto central de la altura.",
    ),
    where=cases.LAPPED,
)  # fmt: skip
CAPACITY_DESIGN.not_built(
    BUILDING, "5", "capacity-design", Text("Capacity design of walls", "Diseño por capacidad de muros"),
    Text(
        "Walls take over 20 % of the base shear. The method is for frames: the walls follow the code alone.",
        "Los muros toman más del 20 % del cortante basal. El método es para pórticos: los muros solo siguen la norma.",
    ),
    where=Situation(
        lambda wall_share: wall_share > 0.2,
        Text("Walls take at most 20 % of the base shear.", "Los muros toman a lo más el 20 % del cortante basal."),
    ),
)  # fmt: skip


# Hinges that redistribute moment, or that are moved from the face


@BEAM_HINGES.provision(
    BEAM, "(4.10, 4.11)", "redistribution",
    Text("Hinge rotation under redistribution", "Giro de la rótula por redistribución"), where=cases.REDISTRIBUTED,
)  # fmt: skip
def rotation(*, code: ConcreteCode, section: Beam, As_total: Sym, FR: Sym, Mu_elastic: Sym, ln: Sym) -> Limit:
    return at_most(*formulas.hinge_rotations(code.materials, section, As_total, shed=FR * Mu_elastic, ln=ln))


@BEAM_HINGES.provision(
    BEAM, "5.1", "geometry",
    Text("Distance from the face to a moved hinge", "Distancia de la cara a una rótula reubicada"), where=_MOVED,
    cure=cures.HINGE_FURTHER_OUT,
)  # fmt: skip
def distance_to_moved_hinge(*, hinge_offset: Sym, h: Sym) -> Limit:
    return at_least(hinge_offset, formulas.minimum_hinge_offset(h))


@BEAM_HINGES.provision(
    BEAM, "5.1", "flexure",
    Text("Face stronger than its moved hinge", "Cara más resistente que su rótula reubicada"), where=_MOVED,
    cure=cures.MORE_FACE_BARS,
)  # fmt: skip
def face_stronger_than_hinge(*, Mn_with_slab: Sym, Mo_hinge: Sym, Vo_hinge: Sym, hinge_offset: Sym) -> Limit:
    at_face = step("M_f", Mo_hinge + Vo_hinge * hinge_offset, Quantity.MOMENT)
    return at_most(at_face, Mn_with_slab, at=places(*TOP_FACES, *BOTTOM_FACES))


@BEAM_HINGES.provision(
    BEAM, "5.1", "anchorage",
    Text("Hooks of the bars that move a hinge", "Ganchos de las barras que reubican una rótula"), where=_MOVED,
    cure=cures.THINNER_FACE_BARS,
)  # fmt: skip
def hooks_of_face_bars(*, code: ConcreteCode, db_face: Sym, fc: Sym, fy: Sym, hinge_offset: Sym) -> Limit:
    return at_least(hinge_offset, code.evaluate(code.hook_length, db=db_face, fc=fc, fy=fy))
