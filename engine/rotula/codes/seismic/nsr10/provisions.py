"""The provisions of NSR-10, Title A."""

from __future__ import annotations

from math import inf

from rotula.codes.seismic import classification, common, wording
from rotula.codes.seismic.facts import (
    BUILDING,
    DIRECTION,
    ROUND_OFF,
    STOREYS,
    BuildingFacts,
    Framing,
)
from rotula.codes.seismic.nsr10.code import INDISPENSABLE, Nsr10
from rotula.codes.seismic.nsr10.systems import HazardZone
from rotula.codes.seismic.regularity import Irregularity, Regularity, Severity
from rotula.codes.seismic.seismic_code import period_of
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given
from rotula.core.trace.limits import Limit, at_most, yes_or_no
from rotula.core.trace.provisions import Situation, UnknownFactError
from rotula.core.units import Quantity

NSR = Nsr10.catalogue
_EQUIVALENT_HEIGHT = 0.75  # of the building's
_HAZARDS = {
    HazardZone.HIGH: Text("high", "alta"),
    HazardZone.INTERMEDIATE: Text("intermediate", "intermedia"),
    HazardZone.LOW: Text("low", "baja"),
}
_ABOVE_LOW_HAZARD = Situation(
    lambda hazard: hazard != HazardZone.LOW, Text("It is not required in low hazard.", "No se exige en amenaza baja.")
)

NSR.adopt({
    common.storey_drift: "A.6", common.stability_index: "A.6", common.minimum_shear: "A.5.4",
    common.modal_mass: "A.5.4", common.modal_combination: "A.5.4", common.accidental_eccentricity: "A.3.6.7",
    common.combined_directions: "A.3.6.3", classification.basic_reduction: "A.3",
})  # fmt: skip


@NSR.advice(BUILDING, "A.2.9.1", "site", wording.SITE)
def microzonation(*, has_own_factors: bool) -> Text:
    """A microzonation or a site study replaces the spectrum of the code."""
    text = Text(
        "A city's microzonation replaces this spectrum. Check whether the site has one.",
        "La microzonificación de una ciudad reemplaza este espectro. Verifique si el sitio la tiene.",
    )
    return wording.OWN_SITE if has_own_factors else text


# The structural system


def _height_limit(code: Nsr10, direction: int, building: BuildingFacts) -> float:
    """Return the greatest height of the system at this hazard, in m. It is zero where the system is barred."""
    return code.tabled_system(direction, building).heights[code.hazard]


@NSR.provision(DIRECTION, "A.3.2", "system", wording.SYSTEM)
def system_for_hazard(*, code: Nsr10, direction: int, building: BuildingFacts) -> Limit:
    """Tables A.3-1 to A.3-4 must permit the system in this zone of hazard."""
    permitted, system = bool(_height_limit(code, direction, building)), code.tabled_system(direction, building)
    text = Text("The system ({system}) {is_} in {hazard} hazard.", "El sistema ({system}) {is_} en amenaza {hazard}.")
    status = Text("is permitted", "se permite") if permitted else Text("is barred", "no se permite")
    return yes_or_no(permitted, text.format(system=system.name, is_=status, hazard=_HAZARDS[code.hazard]))


_LIMITED_IN_HEIGHT = Situation(
    lambda code, direction, building: 0 < _height_limit(code, direction, building) < inf,
    Text(
        "The tables give this system no height limit at this hazard.",
        "Las tablas no dan una altura máxima a este sistema en esta amenaza.",
    ),
)


@NSR.provision(
    DIRECTION, "A.3.2.3", "height", Text("Height limit of the system", "Altura máxima del sistema"),
    where=_LIMITED_IN_HEIGHT, doubted=common.IMPORTED,
)  # fmt: skip
def system_height(*, code: Nsr10, direction: int, building: BuildingFacts, height: float) -> Limit:
    """The building must be no taller than the tables allow for its system."""
    most = given("h_max", _height_limit(code, direction, building), Quantity.LENGTH)
    return at_most(given("h_n", height, Quantity.LENGTH), most)


NSR.adopt({
    classification.walls_share: "A.3.2.1", classification.has_its_frames: "A.3.2.1.4",
    classification.frames_acting_alone: "A.3.2.1.4", classification.gravity_on_walls: "A.3.2.1",
    classification.systems_mixed_in_height: "A.3.2.4.1",
})  # fmt: skip
_ON_DROPPED_BEAMS = Situation(
    lambda code, direction, building: not code.tabled_system(direction, building).band_beams,
    classification.NOT_ON_DROPPED_BEAMS,
)


@NSR.provision(DIRECTION, "A.3.2.2", "beams", wording.BEAM_DEPTH, where=_ON_DROPPED_BEAMS)
def no_slab_column_frames(*, framing: Framing) -> Limit:
    """A frame whose beams lie within the slab is a slab-column frame, which is another system."""
    cure = Text(
        "A slab-column frame has a lower R0 and height, and is barred in high hazard. Choose that system, or deepen "
        "the beams.",
        "Un pórtico losa-columna tiene menor R0 y menor altura, y no se permite en amenaza alta. Elija ese sistema, o "
        "peralte las vigas.",
    )
    return classification.dropped_beams(framing, cure)


@NSR.provision(BUILDING, "A.3.2.4.4", "banned-irregularity", wording.BANNED_IRREGULARITY, where=common.HAS_WALLS)
def stiff_over_flexible(*, interrupted_walls: tuple[str, ...]) -> Limit:
    """A stiff system may not stand on a more flexible one, in whole or in part."""
    rule = Text(
        "A stiff system may not stand on a more flexible one. ",
        "Un sistema rígido no puede apoyarse sobre otro más flexible. ",
    )
    return classification.walls_reach_the_base(interrupted_walls, rule)


NSR.not_built(
    BUILDING, "A.3.6.12", "transfer", wording.TRANSFER,
    Text(
        "Members that carry discontinued ones must resist E = Ω0·Fs/R ± 0.5·Aa·Fa·D, and be detailed as DES. Design "
        "does not apply Ω0.",
        "Los elementos que sostienen a los discontinuos deben resistir E = Ω0·Fs/R ± 0.5·Aa·Fa·D, y detallarse como "
        "DES. El diseño no aplica Ω0.",
    ),
    where=(_ABOVE_LOW_HAZARD, common.DISCONTINUOUS),
)  # fmt: skip
NSR.adopt({common.discontinued_walls: "A.3.6.12", common.undeclared_irregularity: "A.3.3"})
_CLAIMS_REDUNDANCY = Situation(
    lambda code, directions: (
        code.redundant and not all(code.system_key(side.direction).endswith("DMI") for side in directions)
    ),
    Text(
        "There is nothing to prove: φr is 1 for DMI systems, and 0.75 for others not declared redundant.",
        "No hay nada que demostrar: φr vale 1 en sistemas DMI, y 0.75 en los demás que no se declaran redundantes.",
    ),
)


@NSR.provision(
    BUILDING, "A.3.3.8", "redundancy", Text("Redundancy and extreme torsion", "Redundancia y torsión extrema"),
    where=_CLAIMS_REDUNDANCY,
)  # fmt: skip
def redundancy_without_extreme_torsion(*, regularity: Regularity) -> Limit:
    """Extreme torsion rules out φr = 1."""
    common.require_settled(regularity, [Irregularity.TORSION])
    met = regularity[Irregularity.TORSION] != Severity.EXTREME
    rule = Text(
        "A building with extreme torsion cannot take φr = 1. ",
        "Un edificio con torsión extrema no puede tomar φr = 1. ",
    )
    cure = Text("Set Redundant to no.", "Ponga Redundante en no.")
    return yes_or_no(met, rule + (Text("This one has none.", "Este no la tiene.") if met else cure))


@NSR.provision(BUILDING, "A.3.3.8", "redundancy", wording.REDUNDANCY, where=_CLAIMS_REDUNDANCY)
def redundant_perimeter(*, code: Nsr10, building: BuildingFacts, regularity: Regularity) -> Limit:
    """A regular plan with two bays of frame on each side earns φr = 1. Other buildings need the engineer's proof."""
    in_plan = [kind for kind, rule in code.irregularities.items() if rule.group == "φ_p"]
    framed = all(
        code.system(side.direction).family in ("frames", "dual") and side.framing.perimeter_bays >= 2
        for side in building.directions
    )
    if building.is_plane or not framed or any(regularity[kind] for kind in in_plan):
        text = Text(
            "φr = 1 is as the engineer declares it. It needs a regular plan with two perimeter bays on each side, or "
            "that losing one member costs at most 33 % of a storey's strength and causes no extreme torsion.",
            "φr = 1 es el que declara el ingeniero. Requiere una planta regular con dos vanos perimetrales a cada "
            "lado, o que perder un elemento reste a lo más el 33 % de la resistencia del piso y no cause torsión "
            "extrema.",
        )
        raise UnknownFactError(text)
    common.require_settled(regularity, in_plan)
    text = Text(
        "The plan is regular, and every storey has two or more bays of frame on each side.",
        "La planta es regular, y todos los pisos tienen dos o más vanos de pórtico en cada lado.",
    )
    return yes_or_no(True, text)


# The analysis

_CRACKED = Situation(
    lambda cracked: cracked,
    Text("Drifts are not reduced for cracked sections.", "Las derivas no se reducen por secciones fisuradas."),
)


@NSR.provision(BUILDING, "A.6", "stiffness", wording.STIFFNESS, where=_CRACKED)
def every_section_cracked(*, stiffness_range: tuple[float, float]) -> Limit:
    """Drifts may be multiplied by 0.7 only if every member is modelled as cracked."""
    text = Text(
        "The 0.7 on drifts needs a Stiffness factor below 1 on every member.",
        "El 0.7 en las derivas requiere un Factor de rigidez menor que 1 en todos los elementos.",
    )
    return yes_or_no(stiffness_range[1] < 1, text)


def _is_long_on_soft_soil(code: Nsr10, building: BuildingFacts) -> bool:
    periods = (max(side.period, side.modal_period) for side in building.directions)
    return str(code.soil) >= "D" and any(period > 2 * code.plateau_end for period in periods)


@NSR.provision(
    BUILDING, "A.3.4.2.1", "static-method", wording.STATIC_METHOD, where=common.STATIC, doubted=common.IMPORTED
)
def equivalent_horizontal_force(*, code: Nsr10, building: BuildingFacts, regularity: Regularity) -> Limit:
    """The static method serves at low hazard, and elsewhere up to a height that depends on the regularity."""
    if code.hazard == HazardZone.LOW or (code.hazard == HazardZone.INTERMEDIATE and code.category == "I"):
        text = Text(
            "It is permitted for any building in low hazard, and for group I in intermediate hazard.",
            "Se permite en todo edificio en amenaza baja, y en el grupo I en amenaza intermedia.",
        )
        return yes_or_no(True, text)
    low = building.storeys <= 6 and building.height <= 18 + ROUND_OFF
    tall = building.storeys > 20 or building.height > 60 + ROUND_OFF
    met = (low or (regularity.regular and not tall)) and not _is_long_on_soft_soil(code, building)
    if met and not low:
        common.require_settled(regularity, code.irregularities)
    text = Text(
        "It is permitted up to 20 storeys and 60 m if regular, else 6 and 18 m; not on soil D to F with T > 2·TC.",
        "Se permite hasta 20 pisos y 60 m si es regular; si no, 6 y 18 m; no en suelos D a F con T > 2·TC.",
    )
    return yes_or_no(met, text)


_MAY_BE_LONG_ON_SOFT_SOIL = Situation(
    lambda code, building: code.soil >= "D" if building.imported else _is_long_on_soft_soil(code, building),
    Text(
        "It is required only on soils D to F, of a building with T > 2·TC.",
        "Solo se exige en suelos D a F, a un edificio con T > 2·TC.",
    ),
)


@NSR.advice(
    BUILDING, "A.3.4.2.2", "soil-structure", Text("Soil-structure interaction", "Interacción suelo-estructura"),
    where=_MAY_BE_LONG_ON_SOFT_SOIL,
)  # fmt: skip
def soil_structure_interaction(*, plateau_end: float) -> Text:
    """A long period on soft soil needs a dynamic analysis with soil-structure interaction."""
    return Text(
        "On soils D to F, a building with T > 2·TC = {limit:.2f} s must be analysed with soil-structure interaction.",
        "En suelos D a F, un edificio con T > 2·TC = {limit:.2f} s debe analizarse con interacción suelo-estructura.",
    ).format(limit=2 * plateau_end)


NSR.adopt({common.setback: "A.6.5.2"})


# What the linear analysis of one block leaves to the engineer

_HAS_ITS_SPECTRUM = Situation(
    lambda ad, soil: ad is not None and soil != "F",
    Text(
        "Group IV, and most of group III, must keep within a lower drift under the earthquake of the damage threshold. "
        "Give Ad. On soil F, check it with the spectrum of the site study.",
        "El grupo IV, y la mayoría del grupo III, deben cumplir una deriva menor con el sismo del umbral de daño. "
        "Indique Ad. En suelo F, verifíquela con el espectro del estudio de sitio.",
    ),
)
_MICROZONED = Situation(
    lambda has_own_factors: has_own_factors,
    Text(
        "It passes with the code's spectrum, but a microzonation has its own for the damage threshold. Check that one.",
        "Cumple con el espectro del reglamento, pero una microzonificación tiene el suyo para el umbral de daño. "
        "Verifique con ese.",
    ),
)


@NSR.provision(
    STOREYS, "A.12.5.3", "damage-threshold", Text("Drift at the damage threshold", "Deriva del umbral de daño"),
    where=Situation(
        lambda category: category in INDISPENSABLE,
        Text("It is required only of groups III and IV.", "Solo se exige a los grupos III y IV."),
    ),
    needs=_HAS_ITS_SPECTRUM, doubted=_MICROZONED,
)  # fmt: skip
def damage_threshold(*, threshold_drift: Sym) -> Limit:
    """Under the frequent earthquake, no point of a storey may drift more than 0.4 %."""
    return at_most(threshold_drift, given("γ_lim", 0.004, label=wording.DRIFT_LIMIT))


@NSR.advice(BUILDING, "A.3.6.13", "cantilevers", wording.CANTILEVERS, where=_ABOVE_LOW_HAZARD)
def force_at_cantilever_tips(*, code: Nsr10) -> Text:
    """The tip of a cantilever takes a vertical force, which depends on the hazard."""
    share = code.cantilever_share()
    assert share is not None
    return Text(
        "Each cantilever must resist a vertical force at its tip, up or down, of {share:.0f} % of its dead load.",
        "Cada voladizo debe resistir en la punta una fuerza vertical, hacia arriba o abajo, del {share:.0f} % de su "
        "carga muerta.",
    ).format(share=100 * float(share))


def floor_acceleration(ground: float, ordinate: float, share_of_height: float) -> float:
    """Eq. A.3.6-3: the acceleration of a floor, in g, from those of the ground and of the spectrum."""
    place = share_of_height / _EQUIVALENT_HEIGHT
    return ground + (ordinate - ground) * place if place <= 1 else ordinate * place


@NSR.advice(
    DIRECTION, "A.3.6.8.2", "diaphragm", Text("Accelerations of the floors", "Aceleraciones de los pisos"),
    where=_ABOVE_LOW_HAZARD,
)  # fmt: skip
def forces_on_diaphragms(*, code: Nsr10, period: float) -> Text:
    """Each floor must carry the force of its own acceleration."""
    ground, ordinate = float(code.spectrum(period_of(0))), float(code.spectrum(period_of(period), ramp=False))
    base, knee, roof = (floor_acceleration(ground, ordinate, share) for share in (0, _EQUIVALENT_HEIGHT, 1))
    return Text(
        "Design the diaphragms for an acceleration that goes in straight lines from {base:.3f} g at the base to "
        "{knee:.3f} g at three quarters of the height, and {roof:.3f} g at the roof.",
        "Diseñe los diafragmas para una aceleración que varía linealmente de {base:.3f} g en la base a {knee:.3f} g a "
        "tres cuartos de la altura, y a {roof:.3f} g en la cubierta.",
    ).format(base=base, knee=knee, roof=roof)


NSR.adopt(
    {common.vertical_action: "A.3.6.13"},
    where=Situation(
        lambda: False,
        Text(
            "This code applies it only to cantilevers, which have their own rule, and to prestressed members.",
            "Esta norma solo lo aplica a los voladizos, que tienen su propia regla, y a los elementos preesforzados.",
        ),
    ),
)
NSR.not_built(
    BUILDING, "A.6.5.1", "blocks", Text("Gap between blocks", "Separación entre bloques"),
    Text(
        "If the building has several blocks, the gap between two is the sum of their displacements.",
        "Si la edificación tiene varios bloques, la separación entre dos es la suma de sus desplazamientos.",
    ),
)  # fmt: skip
NSR.not_built(BUILDING, "B.4", "gravity-loads", wording.GRAVITY_LOADS, wording.LOADS_AS_GIVEN.format(altitude=2000))
NSR.adopt({
    common.infill: "", common.diaphragms: "A.3.6.8",
    common.foundations: "A.3.6.4.2, A.3.7.2", common.non_structural_parts: "A.9",
})  # fmt: skip
NSR.adopt({common.seismic_weight: "A.4", **common.OF_THE_LAYOUT, common.basements: "A.3.6.9"})
