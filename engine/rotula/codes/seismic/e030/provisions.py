"""The provisions of E.030. Each is declared under its article of 2026; the older editions adopt theirs below."""

from __future__ import annotations

from collections.abc import Mapping

from rotula.codes.seismic import classification, common, wording
from rotula.codes.seismic.e030.code import E030
from rotula.codes.seismic.e030.edition_2003 import E030Of2003
from rotula.codes.seismic.e030.edition_2018 import E030Of2018
from rotula.codes.seismic.e030.edition_2026 import E030Of2026
from rotula.codes.seismic.facts import (
    BUILDING,
    DIRECTION,
    ROUND_OFF,
    BuildingFacts,
    DirectionFacts,
    Framing,
)
from rotula.codes.seismic.regularity import Irregularity, Regularity, Severity
from rotula.core.text import Text, listed
from rotula.core.trace.cures import Cure, Target
from rotula.core.trace.expression import given
from rotula.core.trace.limits import Limit, at_least, at_most, yes_or_no
from rotula.core.trace.provisions import Situation, UnknownFactError
from rotula.core.units import Quantity

OF_2026, OF_2018, OF_2003 = E030Of2026.catalogue, E030Of2018.catalogue, E030Of2003.catalogue
_E060, _STABILITY_OF_E060 = "E.060-2009", "10.11.4.2, 10.13.4.2"
_WALLED, _FRAMED = ("dual", "walls"), ("frames", "frames-with-core")
_PLACE = Text("category {category} in zone {zone}", "la categoría {category} en la zona {zone}")

OF_2026.adopt({common.storey_drift: "51"})
OF_2026.adopt({common.stability_index: _STABILITY_OF_E060}, source=_E060)
OF_2026.adopt({
    common.minimum_shear: "44", common.modal_mass: "40.2", common.modal_combination: "42",
    common.accidental_eccentricity: "37, 45", common.combined_directions: "28",
    classification.basic_reduction: "22",
})  # fmt: skip


# The site

_NEEDS_SITE_PERIOD = Situation(
    lambda needs_site_period: needs_site_period,
    Text(
        "The site period Ts is required only for categories A and B in zone 4, off hard rock.",
        "El periodo del terreno Ts solo se exige a las categorías A y B en la zona 4, fuera de roca dura.",
    ),
)


@OF_2026.provision(BUILDING, "14.2, 14.8", "site", wording.SITE, where=_NEEDS_SITE_PERIOD)
def measured_site_period(*, code: E030Of2026) -> Limit:
    """The site period must be measured. From 0.65·TP on, the spectrum is that of the next softer class."""
    if code.site_period is None:
        text = Text(
            "This category and zone need the site period. Give Ts: it may change the soil class.",
            "Esta categoría y zona requieren el periodo del terreno. Indique Ts: puede cambiar el perfil.",
        )
        raise UnknownFactError(text)
    kept = Text(
        "Ts = {ts:.3f} s is below 0.65·TP = {limit:.3f} s, so the soil keeps its class.",
        "Ts = {ts:.3f} s es menor que 0.65·TP = {limit:.3f} s: el suelo conserva su perfil.",
    )
    softer = Text(
        "Ts = {ts:.3f} s is not below 0.65·TP = {limit:.3f} s, so the next softer class is used, at its soft end.",
        "Ts = {ts:.3f} s no es menor que 0.65·TP = {limit:.3f} s: se usa el siguiente perfil más blando, en su "
        "extremo blando.",
    )
    return yes_or_no(
        True, (softer if code.softer_site else kept).format(ts=code.site_period, limit=code.site_period_limit)
    )


OF_2026.not_built(
    BUILDING, "14", "soil-profile", Text("Special soils", "Suelos especiales"),
    Text(
        "Over 3 m of soft, plastic clay makes a site S4, and liquefiable, collapsible or organic soil makes it S5, "
        "whatever its averages. Confirm the class in the soil study.",
        "Más de 3 m de arcilla blanda y plástica hacen el perfil S4, y un suelo licuable, colapsable u orgánico lo "
        "hace S5, sean cuales sean sus promedios. Confirme el perfil en el estudio de suelos.",
    ),
)  # fmt: skip


# The structural system


def system_by_share(wall_share: float) -> str:
    """Art. 20: name the system that a building is, from the share of the base shear that its walls take."""
    return "frames" if wall_share <= 0.20 else "dual" if wall_share < 0.70 else "walls"


_CANTILEVER_COLUMNS = Situation(
    lambda code, direction, has_beams, wall_share: (
        not has_beams and system_by_share(wall_share) == "frames" and code.system_key(direction) != "inverted-pendulum"
    ),
    Text(
        "No beam runs this way, so the columns work as cantilevers and not as frames. An inverted pendulum has R0 = "
        "2.5.",
        "No hay vigas en esta dirección, así que las columnas trabajan en voladizo y no como pórticos. Un péndulo "
        "invertido tiene R0 = 2.5.",
    ),
)


@OF_2026.provision(DIRECTION, "20", "system-share", wording.WALLS_SHARE, doubted=_CANTILEVER_COLUMNS)
def r0_by_walls_share(*, code: E030, direction: int, wall_share: float) -> Limit:
    """R0 must not exceed that of the system which the walls' share of the shear makes the building."""
    found = code.systems[system_by_share(wall_share)]
    label = Text("R0 of {system}: walls take {share:.1f} %", "R0 de {system}: los muros toman el {share:.1f} %")
    allowed = given("R_0,max", found.tabled_r0, label=label.format(system=found.name, share=100 * wall_share))
    return at_most(code.r0(direction), allowed)


OF_2026.adopt({classification.has_its_walls: "20"})
_BY_FORMULA = Situation(
    lambda period_rule: period_rule == "formula",
    Text("The period does not come from the formula.", "El periodo no se obtiene con la fórmula."),
)


@OF_2026.provision(
    DIRECTION, "36.1", "static-period", Text("Coefficient CT of the period", "Coeficiente CT del periodo"),
    where=_BY_FORMULA,
)  # fmt: skip
def period_coefficient(*, code: E030, direction: int, wall_share: float) -> Limit:
    """CT must reach that of the system which the building is, since a lower one lengthens the period."""
    found = code.systems[system_by_share(wall_share)]
    return at_least(given("C_T", code.system(direction).period[0]), given("C_T,min", found.period[0]))


@OF_2026.provision(DIRECTION, "21", "system", wording.SYSTEM)
def system_for_category(*, code: E030, side: DirectionFacts, category: str, zone: int) -> Limit:
    """Essential and important buildings may use only some systems, and hospitals in zones 3 and 4 are isolated."""
    place, declared = _PLACE.format(category=category, zone=zone), code.system_key(side.direction)
    if category == "A1" and zone >= 3:
        text = Text(
            "A new building of {place} needs base isolation, which this model lacks.",
            "Un edificio nuevo de {place} requiere aislamiento sísmico, que este modelo no tiene.",
        )
        return yes_or_no(False, text.format(place=place))
    barred = None
    if category == "A1" or (category == "A2" and zone > 1):
        # A frame does not become a dual system by being called one.
        judged = system_by_share(side.wall_share) if declared in _WALLED else declared
        barred = None if judged in _WALLED else judged
    elif category == "B" and zone > 1 and declared not in _WALLED + _FRAMED:
        barred = declared
    text = Text("The system ({system}) {is_} for {place}.", "El sistema ({system}) {is_} en {place}.")
    status = Text("is not permitted", "no se permite") if barred else Text("is permitted", "se permite")
    return yes_or_no(not barred, text.format(system=code.systems[barred or declared].name, is_=status, place=place))


_LIMITED_DUCTILITY = Situation(
    lambda code, direction: code.system_key(direction) == "limited-ductility",
    Text("The system is not of limited-ductility walls.", "El sistema no es de muros de ductilidad limitada."),
)


@OF_2026.provision(
    DIRECTION, "21", "system", Text("Storeys of limited-ductility walls", "Pisos con muros de ductilidad limitada"),
    where=_LIMITED_DUCTILITY, doubted=common.IMPORTED,
)  # fmt: skip
def limited_ductility_storeys(*, code: E030, storeys_shown: int) -> Limit:
    """A building of limited-ductility walls may have only so many storeys."""
    most = code.limited_ductility[0]
    text = Text("Limited-ductility walls reach {n} storeys at most.", "Los EMDL llegan a {n} pisos como máximo.")
    return yes_or_no(storeys_shown <= most, text.format(n=most))


_WALL_DENSITY = 0.025


@OF_2026.provision(
    DIRECTION, "20", "system", Text("Density of limited-ductility walls", "Densidad de muros de ductilidad limitada"),
    where=_LIMITED_DUCTILITY,
    needs=Situation(
        lambda framing: framing.wall_density is not None,
        Text("A storey has no slab, so its area is not known.", "Un piso no tiene losa, y no se conoce su área."),
    ),
    doubted=Situation(
        lambda framing: framing.wall_density[1] < _WALL_DENSITY,
        Text(
            "All the walls together reach 2.5 % of the floor, but those along this direction do not. The code does not "
            "say which it means.",
            "Todos los muros juntos llegan al 2.5 % del piso, pero no los de esta dirección. La norma no dice a cuáles "
            "se refiere.",
        ),
    ),
    cure=Cure(Text("Add walls, or thicken them.", "Añada muros, o aumente su espesor."), Target.SHEET, "walls"),
)  # fmt: skip
def limited_ductility_walls(*, framing: Framing) -> Limit:
    """The walls of each storey must cover 2.5 % of its floor."""
    assert framing.wall_density
    return at_least(
        given("d_m", framing.wall_density[0], Quantity.PERCENT), given("d_min", _WALL_DENSITY, Quantity.PERCENT)
    )


flat_slabs = OF_2026.not_built(
    DIRECTION, "21.8.2", "beams", wording.BEAM_DEPTH,
    Text(
        "In some storey, most frame beams are as shallow as a slab, or there are none. A building of flat slabs has a "
        "drift limit of 0.005, and limits on its height and walls.",
        "En algún piso, la mayoría de las vigas de pórtico son chatas, o no las hay. Un edificio de losas planas tiene "
        "una deriva límite de 0.005, y límites a su altura y a sus muros.",
    ),
    where=Situation(
        classification.has_bands,
        Text("No storey relies on shallow beams or on the slab.", "Ningún piso depende de vigas chatas ni de la losa."),
    ),
    source=_E060,
)  # fmt: skip


# Irregularities


def _banned_from(category: str, zone: int, building: BuildingFacts) -> Severity:
    """Return the lowest grade of irregularity that is banned, or ABSENT if none is."""
    if category in ("A1", "A2"):
        return Severity.PRESENT if zone > 1 else Severity.EXTREME
    small = category == "C" and zone == 2 and (building.storeys <= 2 or building.height <= 8 + ROUND_OFF)
    return Severity.ABSENT if zone == 1 or small else Severity.EXTREME


_HAS_BANS = Situation(
    _banned_from,
    Text("No irregularity is banned for this building.", "A este edificio no se le restringe la irregularidad."),
)


@OF_2026.provision(BUILDING, "25", "banned-irregularity", wording.BANNED_IRREGULARITY, where=_HAS_BANS)
def banned_irregularities(*, code: E030, building: BuildingFacts, regularity: Regularity) -> Limit:
    """The category and the zone ban every irregularity, or only the extreme ones."""
    banned, place = (
        _banned_from(code.category, code.zone, building),
        _PLACE.format(category=code.category, zone=code.zone),
    )
    concerned = [kind for kind, rule in code.irregularities.items() if len(rule.factors) >= banned]
    what = Text("irregularity", "irregularidad")
    if banned == Severity.EXTREME:
        what = Text("extreme irregularity", "irregularidad extrema")
    if found := [kind.value for kind in concerned if regularity[kind] >= banned]:
        text = Text(
            "No {what} is permitted for {place}. Found: {found}.", "No se permite {what} en {place}. Hay: {found}."
        )
        return yes_or_no(False, text.format(what=what, place=place, found=listed(found)))
    common.require_settled(regularity, concerned)
    text = Text("There is no {what}, as required for {place}.", "No hay {what}, como se exige en {place}.")
    return yes_or_no(True, text.format(what=what, place=place))


_TRANSFER = Text(
    "In zones 2 to 4, discontinued members below the top storey may carry 25 % of the shear or gravity load at most. ",
    "En las zonas 2 a 4, los elementos discontinuos bajo el último piso pueden tomar a lo más el 25 % del cortante o "
    "de la carga de gravedad. ",
)
_OUTSIDE_ZONE_1 = Situation(lambda zone: zone > 1, _TRANSFER + Text("This is zone 1.", "Esta es la zona 1."))
_HAS_A_TRANSFER = Situation(
    lambda transferred, regularity: transferred is not None or bool(regularity[Irregularity.DISCONTINUITY]),
    wording.NO_DISCONTINUITY,
)
_IN_THE_MODEL = Situation(
    lambda transferred: transferred is not None,
    _TRANSFER + Text("Check those that make this building discontinuous.", "Verifique los que tiene este edificio."),
)
_UNLOADED = Situation(
    lambda transferred_gravity: transferred_gravity is None,
    _TRANSFER
    + Text("The model has no gravity loads to show it.", "El modelo no tiene cargas de gravedad que lo muestren."),
)


@OF_2026.provision(
    BUILDING, "25.2", "transfer", wording.TRANSFER, where=(_OUTSIDE_ZONE_1, _HAS_A_TRANSFER), needs=_IN_THE_MODEL,
    doubted=_UNLOADED,
)  # fmt: skip
def transfer_structures(*, transferred: float, transferred_gravity: float | None) -> Limit:
    """Discontinued members may carry at most 25 % of the shear and of the gravity load."""
    share = given("v_p", max(transferred, transferred_gravity or 0), Quantity.PERCENT)
    return at_most(share, given("v_max", 0.25, Quantity.PERCENT))


@OF_2026.advice(
    BUILDING, "28.2", "skew-axes", Text("Earthquake along skew axes", "Sismo según los ejes no paralelos"),
    where=Situation(
        lambda regularity: regularity[Irregularity.NON_PARALLEL],
        Text(
            "No non-parallel systems were found or declared.", "No se hallaron ni se declararon sistemas no paralelos.",
        ),
    ),
)  # fmt: skip
def along_skew_axes(*, building: BuildingFacts) -> Text:
    """A building with non-parallel systems is also loaded along their axes."""
    rule = Text(
        "A building with non-parallel systems must also be loaded along their axes.",
        "Un edificio con sistemas no paralelos debe analizarse también con el sismo según esos ejes.",
    )
    bounded = Text(
        " X and Y are combined by SRSS, which covers an earthquake at any angle. The minimum shear, the eccentricity "
        "and the drift along the skew axes themselves are not computed.",
        " X e Y se combinan por SRSS, que cubre un sismo en cualquier ángulo. No se calculan el cortante mínimo, la "
        "excentricidad ni la deriva según los propios ejes no paralelos.",
    )
    return rule + bounded if not building.imported and building.direction_rule == "srss" else rule


OF_2026.adopt({common.discontinued_walls: "24, 25", common.undeclared_irregularity: "24"})


# The analysis


@OF_2026.provision(BUILDING, "30.2", "stiffness", wording.STIFFNESS)
def gross_sections(*, stiffness_range: tuple[float, float]) -> Limit:
    """The model must use the gross sections."""
    gross = max(abs(share - 1) for share in stiffness_range) < ROUND_OFF
    cure = Text(
        "The code requires gross sections. Leave every Stiffness factor blank.",
        "La norma exige secciones brutas. Deje vacío todo Factor de rigidez.",
    )
    return yes_or_no(gross, Text("All sections are gross.", "Todas las secciones son brutas.") if gross else cure)


@OF_2026.provision(
    BUILDING, "33.2", "static-method", wording.STATIC_METHOD, where=common.STATIC, doubted=common.IMPORTED
)
def static_method_by_height(*, code: E030, building: BuildingFacts, regularity: Regularity) -> Limit:
    """The static method serves in zone 1, in regular buildings up to 30 m, and with bearing walls up to 15 m."""
    text = Text(
        "It is permitted in zone 1, for regular buildings up to 30 m, and for bearing walls up to 15 m.",
        "Se permite en la zona 1, en edificios regulares de hasta 30 m y en muros portantes de hasta 15 m.",
    )
    walls = (
        code.system(side.direction).family == "walls" and system_by_share(side.wall_share) == "walls"
        for side in building.directions
    )
    if code.zone == 1 or (building.height <= 15 + ROUND_OFF and all(walls)):
        return yes_or_no(True, text)
    if met := regularity.regular and building.height <= 30 + ROUND_OFF:
        common.require_settled(regularity, code.irregularities)
    return yes_or_no(met, text)


def _heavy_axes(code: E030, axis_shares: Mapping[str, float]) -> list[str]:
    return [name for name, share in axis_shares.items() if share >= code.heavy_frame[0]]


_HAS_A_HEAVY_AXIS = Situation(
    lambda code, axis_shares, is_plane: is_plane or bool(_heavy_axes(code, axis_shares)),
    Text(
        "No axis takes 30 % or more of a storey's shear.",
        "Ningún eje toma el 30 % o más del cortante de un entrepiso.",
    ),
)


@OF_2026.advice(DIRECTION, "53", "redundancy", wording.REDUNDANCY, where=_HAS_A_HEAVY_AXIS)
def heavy_frames(*, code: E030, axis_shares: Mapping[str, float], is_plane: bool) -> Text:
    """A frame or wall that takes much of a storey's shear is designed for more. The design step does so."""
    text = Text(
        "Axes {axes} take {least:.0f} % or more of a storey's shear. There, their members must be designed for "
        "{factor:.0f} % of their seismic forces.",
        "Los ejes {axes} toman el {least:.0f} % o más del cortante de un entrepiso. Allí, sus elementos deben "
        "diseñarse con el {factor:.0f} % de sus fuerzas sísmicas.",
    )
    (least, factor), axes = code.heavy_frame, listed(_heavy_axes(code, axis_shares))
    return common.PLANE if is_plane else text.format(axes=axes, least=100 * least, factor=100 * factor)


_INSTRUMENTS = Text("Accelerometers", "Instrumentación")
_ACCELEROMETERS = Text(
    "A building of category A1, of over 20 storeys, or with 10 000 m² or more under roof must have accelerometers, "
    "shown on the drawings.",
    "Un edificio de categoría A1, de más de 20 pisos o con 10 000 m² techados o más debe tener acelerómetros, "
    "indicados en los planos.",
)
OF_2026.not_built(
    BUILDING, "70", "instruments", _INSTRUMENTS, _ACCELEROMETERS,
    where=Situation(
        lambda category, building: category == "A1" or building.storeys > 20 or building.floor_area >= 10_000,
        _ACCELEROMETERS + Text(
            " This one is not such, by the area of its floors.",
            " Este no es el caso, según el área de sus pisos.",
        ),
    ),
)  # fmt: skip
OF_2026.adopt({
    common.setback: "52", common.vertical_action: "28.4, 38", common.infill: "30.5", common.diaphragms: "30.3",
    common.foundations: "62-65", common.non_structural_parts: "57-59",
})  # fmt: skip
OF_2026.adopt({common.seismic_weight: "31", **common.OF_THE_LAYOUT})


# The edition of 2018. An article is blank where it was not confirmed.

OF_2018.adopt({common.storey_drift: "32"})
OF_2018.adopt({common.stability_index: _STABILITY_OF_E060}, source=_E060)
OF_2018.not_built(
    BUILDING, "", "site", wording.SITE,
    Text(
        "The engineer declares that RM 217-2026-VIVIENDA lets the project keep this edition, and its soil class.",
        "El ingeniero declara que la RM 217-2026-VIVIENDA permite al proyecto seguir con esta edición, y su perfil.",
    ),
)  # fmt: skip
OF_2018.adopt({
    common.minimum_shear: "29", common.modal_mass: "29", common.modal_combination: "29",
    common.accidental_eccentricity: "28, 29", common.combined_directions: "24", classification.basic_reduction: "18",
    r0_by_walls_share: "16", classification.has_its_walls: "16", period_coefficient: "28", system_for_category: "17",
    limited_ductility_storeys: "17", flat_slabs: flat_slabs.article,
    banned_irregularities: "21", transfer_structures: "21", common.discontinued_walls: "20, 21",
    common.undeclared_irregularity: "20", static_method_by_height: "28", heavy_frames: "", common.setback: "33",
    common.vertical_action: "24, 28", common.infill: "25", common.diaphragms: "25", common.foundations: "",
    common.non_structural_parts: "",
})  # fmt: skip
OF_2018.adopt({common.seismic_weight: "26", **common.OF_THE_LAYOUT})
OF_2018.not_built(BUILDING, "", "instruments", _INSTRUMENTS)


# The edition of 2003, which is known only in part.

OF_2003.adopt({common.storey_drift: "16.4"})
OF_2003.adopt(
    {common.stability_index: "16.5"},  # its limit only says when second-order effects may be left out
    where=Situation(
        lambda p_delta: not p_delta, Text("P-delta is in the analysis.", "El análisis incluye el efecto P-delta.")
    ),
)
OF_2003.adopt({
    common.minimum_shear: "18.2d", common.modal_mass: "", common.modal_combination: "18.2c",
    common.accidental_eccentricity: "", common.unconfirmed_directions: "", classification.basic_reduction: "12",
    classification.has_its_walls: "", common.discontinued_walls: "", common.undeclared_irregularity: "",
    common.vertical_action: "", common.infill: "", common.diaphragms: "", common.foundations: "",
    common.non_structural_parts: "",
})  # fmt: skip
OF_2003.adopt({common.seismic_weight: "16.3", **common.OF_THE_LAYOUT})
OF_2003.not_built(BUILDING, "", "system", wording.SYSTEM)
OF_2003.not_built(BUILDING, "", "system-share", wording.WALLS_SHARE)
OF_2003.not_built(BUILDING, "", "banned-irregularity", wording.BANNED_IRREGULARITY)
OF_2003.not_built(BUILDING, "", "gap", wording.GAP)
OF_2003.not_built(BUILDING, "", "redundancy", wording.REDUNDANCY)
OF_2003.not_built(BUILDING, "", "static-method", wording.STATIC_METHOD, where=common.STATIC)
