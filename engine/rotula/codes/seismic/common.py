"""The provisions that several seismic codes share. Each code adopts those that it has, under its own articles."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from rotula.codes.seismic import facts, wording
from rotula.codes.seismic.facts import BUILDING, DIRECTION, ROUND_OFF, BuildingFacts, DirectionFacts, Stability
from rotula.codes.seismic.regularity import Irregularity, Regularity
from rotula.codes.seismic.seismic_code import SeismicCode
from rotula.core.text import Text, listed
from rotula.core.trace.checks import Verdict
from rotula.core.trace.expression import Sym, given, step
from rotula.core.trace.limits import Limit, at_least, at_most, yes_or_no
from rotula.core.trace.provisions import Catalogue, Facts, Provision, Situation, UnknownFactError
from rotula.core.units import Quantity
from rotula.mechanics.linear.combination import DIRECTION_RULES, MODAL_RULES, DirectionRule, ModalRule

SHARED = Catalogue("")  # no run uses it: it only holds provisions for the codes to adopt

PLANE = Text(
    "A plane frame shows neither torsion, nor the other direction, nor the other frames.",
    "Un pórtico plano no muestra la torsión, ni la otra dirección, ni los demás pórticos.",
)
_ADMITTED = Text("{used} is used; the code admits {rules}.", "Se usa {used}; la norma admite {rules}.")

MODAL = Situation(lambda method: method == "modal", Text("The method is static.", "El método es estático."))
STATIC = Situation(lambda method: method == "static", Text("The method is modal.", "El método es modal."))
IN_3D = Situation(lambda is_plane: not is_plane, PLANE)
HAS_WALLS = Situation(lambda walls: bool(walls), Text("There are no walls.", "No hay muros."))
IMPORTED = Situation(
    lambda imported: imported,
    Text(
        "The imported tables may not show the whole height of the building. Check it on the drawings.",
        "Las tablas importadas pueden no mostrar toda la altura del edificio. Verifíquelo en los planos.",
    ),
)
DISCONTINUOUS = Situation(
    lambda regularity, building: bool(
        regularity[Irregularity.DISCONTINUITY] or regularity[Irregularity.OUT_OF_PLANE] or building.interrupted_walls
    ),
    wording.NO_DISCONTINUITY,
)


def require_settled(regularity: Regularity, kinds: Iterable[Irregularity]) -> None:
    """Leave a provision as not checked if it rests on irregularities that were neither tested nor declared."""
    if unsettled := [kind.value for kind in regularity.unsettled(kinds)]:
        text = Text(
            "It depends on irregularities that were not declared: {kinds}.",
            "Depende de irregularidades que no se declararon: {kinds}.",
        )
        raise UnknownFactError(text.format(kinds=listed(unsettled)))


@SHARED.provision(facts.DRIFTS, "", "drift", wording.DRIFT)
def storey_drift(*, code: SeismicCode, direction: int, drift: Sym) -> Limit:
    """The amplified drift ratio of each storey must not exceed the code's limit."""
    if (limit := code.drift_limit(direction)) is None:
        text = Text(
            "There is no limit. Choose a Code, or give a Drift limit.",
            "No hay límite. Elija una Norma, o indique la Deriva límite.",
        )
        raise UnknownFactError(text)
    return at_most(drift, limit)


def drift_verdict(code: SeismicCode, direction: int, drift: Sym, storeys: Sequence[Text | str]) -> Verdict:
    """Check the amplified drift ratios of one direction, apart from the rest of the code."""
    known = Facts(({"code": code, "direction": direction, "drift": drift},), storeys)
    return next(storey_drift.verdicts(facts.DRIFTS, known, code.clause("drift")))


@SHARED.provision(facts.STOREYS, "", "stability", wording.STABILITY)
def stability_index(*, stability: Stability) -> Limit:
    """The stability index of each storey must not exceed the code's limit."""
    return at_most(stability.index, stability.limit)


def required_shear(code: SeismicCode, static_shear: Sym, regularity: Regularity) -> Sym | None:
    """Return the base shear that the analysis must reach, in N, or None if there is no such rule."""
    if (share := code.minimum_share(regularity)) is None:
        return None
    least = share * static_shear if code.method == "modal" else static_shear
    return step("V_min", least, Quantity.FORCE, code.clause("minimum-shear"), wording.MINIMUM_SHEAR)


_HAS_A_MINIMUM = Situation(
    lambda code, regularity: code.minimum_share(regularity) is not None,
    Text("No Minimum shear is given.", "No se indicó un Cortante mínimo."),
)
_MAY_FALL_SHORT = Situation(
    lambda method, imported: method == "modal" or imported,
    Text("The static method applies the whole base shear.", "El método estático aplica todo el cortante basal."),
)


@SHARED.provision(DIRECTION, "", "minimum-shear", wording.MINIMUM_SHEAR, where=(_HAS_A_MINIMUM, _MAY_FALL_SHORT))
def minimum_shear(*, code: SeismicCode, static_shear: Sym, design_shear: Sym, regularity: Regularity) -> Limit:
    """The base shear for design must reach the code's share of the static one."""
    least = required_shear(code, static_shear, regularity)
    assert least is not None
    return at_least(design_shear, least)


@SHARED.provision(facts.BOTH_DIRECTIONS, "", "modal-mass", Text("Modal mass", "Masa participativa"), where=MODAL)
def modal_mass(*, modal_mass: tuple[float, ...]) -> Limit:
    """The modes must reach 90 % of the mass along each direction."""
    return at_least(given("ΣM", modal_mass, Quantity.PERCENT), given("M_min", 0.90, Quantity.PERCENT))


@SHARED.provision(BUILDING, "", "modal-combination", Text("Combination of modes", "Combinación modal"), where=MODAL)
def modal_combination(*, code: SeismicCode, modal_rule: ModalRule, is_plane: bool) -> Limit:
    """The modes must be combined by a rule that the code admits."""
    admitted = code.admitted_modal_rules(plane=is_plane)
    finding = _ADMITTED.format(used=MODAL_RULES[modal_rule], rules=listed(MODAL_RULES[rule] for rule in admitted))
    return yes_or_no(modal_rule in admitted, finding)


@SHARED.provision(BUILDING, "", "eccentricity", wording.ECCENTRICITY, needs=IN_3D)
def accidental_eccentricity(*, eccentricity: float, minimum_eccentricity: float) -> Limit:
    """The masses must be moved by at least the code's share of the plan."""
    return at_least(given("e", eccentricity, Quantity.PERCENT), given("e_min", minimum_eccentricity, Quantity.PERCENT))


_DIRECTIONS = Text("Combination of directions", "Combinación direccional")


@SHARED.provision(BUILDING, "", "directions", _DIRECTIONS, needs=IN_3D)
def combined_directions(*, code: SeismicCode, direction_rule: DirectionRule, regularity: Regularity) -> Limit:
    """The two directions must be combined by a rule that the code admits."""
    admitted = [DIRECTION_RULES[rule] for rule in dict.fromkeys(code.direction_rules(regularity))]
    used = DIRECTION_RULES[direction_rule]
    return yes_or_no(used in admitted, _ADMITTED.format(used=used, rules=listed(admitted)))


@SHARED.advice(BUILDING, "", "directions", _DIRECTIONS)
def unconfirmed_directions(*, direction_rule: DirectionRule, is_plane: bool) -> Text:
    """This takes the place of `combined_directions` where the code's own rule could not be read."""
    text = Text(
        "The rule used ({used}) is not confirmed in the code's text.",
        "La regla usada ({used}) no está confirmada en el texto de la norma.",
    )
    return PLANE if is_plane else text.format(used=DIRECTION_RULES[direction_rule])


@SHARED.provision(BUILDING, "", "stiffness", wording.STIFFNESS)
def cracked_sections(*, stiffness_range: tuple[float, float]) -> Limit:
    """No member may be stiffer than the code's cracked value."""
    met = stiffness_range[1] <= 1 + ROUND_OFF
    finding = Text(
        "No Stiffness factor is above the code's default for its member.",
        "Ningún Factor de rigidez supera el valor por defecto de la norma.",
    )
    cure = Text(
        "Some Stiffness factor is above the code's cracked value. Lower it, or leave it blank.",
        "Algún Factor de rigidez supera el valor agrietado de la norma. Bájelo, o déjelo vacío.",
    )
    return yes_or_no(met, finding if met else cure)


_ASKS_A_SETBACK = Situation(
    lambda code, building, direction: code.setback(building, direction) is not None,
    Text(
        "The code asks no setback of this building, at its hazard and height.",
        "La norma no exige retiro a este edificio, por su amenaza y su altura.",
    ),
)


@SHARED.provision(DIRECTION, "", "gap", wording.GAP, where=_ASKS_A_SETBACK, doubted=IMPORTED)
def setback(
    *,
    code: SeismicCode,
    building: BuildingFacts,
    side: DirectionFacts,
    setback_x: float | None,
    setback_y: float | None,
) -> Limit:
    """The building must stand back from the lot's edge by at least the code's distance."""
    least, built = code.setback(building, side.direction), (setback_x, setback_y)[side.direction]
    if least is None or built is None:
        text = Text(
            "The least setback is computed, but no Setback {name} is given to compare it with.",
            "Se calcula el retiro mínimo, pero no se indicó el Retiro {name} con que compararlo.",
        )
        raise UnknownFactError(wording.NEEDS_A_MODEL if building.imported else text.format(name=side.name))
    return at_least(given("r", built, Quantity.DISPLACEMENT, label=Text("Setback", "Retiro")), least)


@SHARED.advice(facts.UNSETTLED_IRREGULARITIES, "", "irregularity", wording.IRREGULARITY)
def undeclared_irregularity(*, kind: Irregularity) -> Text:
    """The engineer must declare each irregularity that the model cannot show."""
    text = Text(
        "{kind}: it is neither tested nor declared, so it is assumed absent. Declare it.",
        "{kind}: no se evalúa ni se declaró, así que se supone ausente. Declárela.",
    )
    return text.format(kind=kind.value)


discontinued_walls = SHARED.not_built(
    facts.INTERRUPTED_WALLS, "", "discontinuity", Text("Discontinued walls", "Muros discontinuos"),
    Text(
        "These walls do not reach the base whole. Neither the transfer of their forces nor the overstrength that their "
        "supports need is checked. A wall of sheet Columns meets its support at one point only.",
        "Estos muros no llegan completos a la base. No se verifican la transferencia de sus fuerzas ni la "
        "sobrerresistencia que necesitan sus apoyos. Un muro de la hoja Columnas toca su apoyo en un solo punto.",
    ),
    where=Situation(lambda interrupted_walls: bool(interrupted_walls), wording.NO_WALL_STOPS),
)  # fmt: skip


@SHARED.provision(
    BUILDING, "", "seismic-weight", Text("Seismic weight by the load patterns", "Peso sísmico según los patrones"),
    where=Situation(
        lambda pattern_weight: pattern_weight is not None,
        Text("No load pattern sets its own Share in weight.", "Ningún patrón de carga fija su fracción en el peso."),
    ),
)  # fmt: skip
def seismic_weight(*, pattern_weight: tuple[float, float]) -> Limit:
    """The load patterns must leave each floor with all its dead load and the code's share of its live load."""
    labels = (
        Text("Weight of the worst floor, by the Load patterns", "Peso del peor nivel, según los Patrones de carga"),
        Text("Its dead load and the code's share of live load", "Su carga muerta y la fracción de viva de la norma"),
    )
    weight, least = pattern_weight
    return at_least(
        given("P_i", weight, Quantity.FORCE, label=labels[0]), given("P_min", least, Quantity.FORCE, label=labels[1])
    )


basements = SHARED.not_built(
    BUILDING, "", "basements", Text("Basements", "Sótanos"),
    Text(
        "The members under the seismic base take the forces of the building over them. The earth's pressure, and the "
        "transfer of the base shear through the floor at the base, are not checked.",
        "Los elementos bajo la base sísmica reciben las fuerzas del edificio. No se verifican el empuje del terreno ni "
        "la transferencia del cortante basal por la losa de la base.",
    ),
    where=Situation(
        lambda basements: basements > 0,
        Text("No storey is set under the seismic base.", "No se indicó ningún piso bajo la base sísmica."),
    ),
)  # fmt: skip
separate_blocks = SHARED.not_built(
    BUILDING, "", "separate-blocks", Text("Separate blocks", "Bloques separados"),
    Text(
        "Some floors are in parts that nothing joins. Each part has its own drift, eccentricity and torsion ratio, but "
        "the minimum shear, the walls' share, P-delta and the tests in height take them together, and the gap between "
        "them is not checked. Run each block in a workbook of its own too.",
        "Algunos pisos están en partes que nada une. Cada parte tiene su deriva, su excentricidad y su razón de "
        "torsión, pero el cortante mínimo, el cortante en muros, el P-delta y las pruebas en altura las toman juntas, "
        "y no se verifica la junta entre ellas. Analice además cada bloque en su propio libro.",
    ),
    where=Situation(
        lambda separate_blocks: separate_blocks,
        Text("No floor was found to be in separate parts.", "No se halló ningún piso en partes separadas."),
    ),
)  # fmt: skip
turned_plan = SHARED.not_built(
    BUILDING, "", "principal-axes", Text("Earthquake along the building's axes", "Sismo según los ejes del edificio"),
    Text(
        "Most frames and walls run along neither X nor Y. The minimum shear, the walls' share, the eccentricity and "
        "the torsion ratio are found along X and Y, and not along the building's axes. To check them there, draw the "
        "plan with its axes along X and Y.",
        "La mayoría de los pórticos y muros no va según X ni Y. El cortante mínimo, el cortante en muros, la "
        "excentricidad y la razón de torsión se calculan en X e Y, y no en los ejes del edificio. Para verificarlos en "
        "ellos, dibuje la planta con sus ejes según X e Y.",
    ),
    where=Situation(
        lambda regularity: regularity.turned,
        Text("X and Y are taken as the building's own axes.", "X e Y se toman como los ejes propios del edificio."),
    ),
)  # fmt: skip
# Every code adopts these, with no article of its own.
OF_THE_LAYOUT = dict.fromkeys((basements, separate_blocks, turned_plan), "")


def _outside_the_model(topic: str, title: Text, advice: Text) -> Provision:
    return SHARED.not_built(BUILDING, "", topic, title, lambda imported: wording.NEEDS_A_MODEL if imported else advice)


vertical_action = _outside_the_model(
    "vertical", Text("Vertical action", "Sismo vertical"),
    Text(
        "Vertical motion is not analysed. Add it to columns, walls, long spans and cantilevers as the code asks.",
        "No se analiza el movimiento vertical. Agréguelo a columnas, muros, luces grandes y voladizos según la norma.",
    ),
)  # fmt: skip
infill = _outside_the_model(
    "infill", Text("Infill walls", "Tabiquería"),
    Text(
        "Infill walls are not in the model. Isolate them, or study the building with them too, short columns included.",
        "El modelo no tiene tabiques. Aíslelos, o estudie el edificio también con ellos, incluidas las columnas "
        "cortas.",
    ),
)  # fmt: skip
_RIGID_FLOORS = Text(
    "Floors are taken as rigid. Their stiffness, strength and connections are not checked.",
    "Los pisos se suponen rígidos. No se verifican su rigidez, resistencia ni conexiones.",
)
_FLEXIBLE_FLOORS = Text(
    "Semi-rigid floors deform in the analysis. The strength and connections of the floors are not checked, nor the "
    "stiffness of those that are taken as rigid.",
    "Los pisos semirrígidos se deforman en el análisis. No se verifican la resistencia ni las conexiones de los pisos, "
    "ni la rigidez de los que se suponen rígidos.",
)


@SHARED.advice(BUILDING, "", "diaphragm", Text("Diaphragms", "Diafragmas"))
def diaphragms(*, imported: bool, flexible_floors: bool) -> Text:
    """The floors must be able to carry their forces to the frames and walls."""
    return wording.NEEDS_A_MODEL if imported else _FLEXIBLE_FLOORS if flexible_floors else _RIGID_FLOORS


foundations = _outside_the_model(
    "foundation", Text("Foundations and overturning", "Cimentación y volteo"),
    Text(
        "The supports are taken as given. Footings, ties, soil pressure and overturning are not checked.",
        "Los apoyos se toman como se indicaron. No se verifican zapatas, vigas de conexión, presiones ni volteo.",
    ),
)  # fmt: skip
non_structural_parts = _outside_the_model(
    "non-structural", Text("Non-structural parts", "Elementos no estructurales"),
    Text(
        "Partitions, parapets, equipment and their anchors are not checked.",
        "No se verifican tabiques, parapetos, equipos ni sus anclajes.",
    ),
)  # fmt: skip
