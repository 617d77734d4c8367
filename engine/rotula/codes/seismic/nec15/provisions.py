"""The provisions of NEC-SE-DS.

The rules on dual and mixed systems, methods, discontinuities and performance were read in the printing of August 2014.
"""

from __future__ import annotations

from rotula.codes.seismic import classification, common, wording
from rotula.codes.seismic.facts import (
    BUILDING,
    DIRECTION,
    ROUND_OFF,
    WALLS,
    Framing,
    WallFacts,
)
from rotula.codes.seismic.nec15.code import CRACKED_STOREYS, CRACKED_WALL, Nec, Nec15, Quito
from rotula.codes.seismic.regularity import Irregularity, Regularity
from rotula.codes.seismic.systems import StructuralSystem
from rotula.core.text import Text, listed, some_of
from rotula.core.trace.expression import given
from rotula.core.trace.limits import Limit, at_most, yes_or_no
from rotula.core.trace.provisions import Situation
from rotula.core.units import Quantity

NEC = Nec15.catalogue

NEC.adopt({
    common.storey_drift: "4.2.2, 6.3.9", common.stability_index: "6.3.8", common.minimum_shear: "6.2.2",
    common.modal_mass: "6.2.2", common.modal_combination: "6.2.2", common.accidental_eccentricity: "6.3.6",
    common.unconfirmed_directions: "3.5", classification.basic_reduction: "6.3.4",
})  # fmt: skip


# The structural system

_UNRESTRICTED = Text(
    "Only the systems of limited ductility are restricted by use or size.",
    "Solo los sistemas de ductilidad limitada se restringen por uso o tamaño.",
)


def _of_system(*keys: str) -> Situation:
    return Situation(lambda code, direction: code.system_key(direction) in keys, _UNRESTRICTED)


_SMALL_SECTIONS = _of_system("small-sections")


@NEC.provision(
    DIRECTION, "6.3.4", "system", wording.SYSTEM, where=_of_system("small-sections", "welded-mesh", "limited-walls")
)
def small_sections_category(*, category: str) -> Limit:
    """A system of limited ductility is barred where the importance factor is over 1."""
    text = Text(
        "Systems of limited ductility are barred from essential and special buildings.",
        "Los sistemas de ductilidad limitada no se permiten en edificaciones esenciales ni especiales.",
    )
    return yes_or_no(category == "other", text)


@NEC.provision(
    DIRECTION, "6.3.4", "system", Text("Storeys with small sections", "Pisos con secciones menores"),
    where=_SMALL_SECTIONS, doubted=common.IMPORTED,
)  # fmt: skip
def small_sections_storeys(*, storeys_shown: int) -> Limit:
    """Table 16: small sections serve houses of up to two storeys."""
    text = Text(
        "Small sections serve houses of up to 2 storeys.", "Las secciones menores son para casas de hasta 2 pisos."
    )
    return yes_or_no(storeys_shown <= 2, text)


@NEC.provision(
    DIRECTION, "6.3.4", "system", Text("Storeys of limited-ductility walls", "Pisos con muros de ductilidad limitada"),
    where=_of_system("limited-walls"), doubted=common.IMPORTED,
)  # fmt: skip
def limited_walls_storeys(*, storeys_shown: int) -> Limit:
    """Table 16: walls of limited ductility serve up to four storeys."""
    text = Text(
        "Walls of limited ductility serve up to 4 storeys.", "Los muros de ductilidad limitada son para hasta 4 pisos."
    )
    return yes_or_no(storeys_shown <= 4, text)


_HAS_SPANS = Situation(
    lambda framing: framing.longest_span is not None,
    Text("No beam spans between supports this way.", "Ninguna viga va de apoyo a apoyo en esta dirección."),
)


@NEC.provision(
    DIRECTION, "6.3.4", "system", Text("Spans with small sections", "Luces con secciones menores"),
    where=_SMALL_SECTIONS, needs=_HAS_SPANS,
)  # fmt: skip
def small_sections_span(*, framing: Framing) -> Limit:
    """Table 16: small sections serve spans of up to 5 m."""
    assert framing.longest_span is not None
    span = given("L", framing.longest_span, Quantity.LENGTH, label=Text("Longest span", "Luz mayor"))
    return at_most(span, given("L_max", 5, Quantity.LENGTH))


NEC.not_built(
    DIRECTION, "6.3.4", "system", Text("Use of a building with small sections", "Uso con secciones menores"),
    Text(
        "Small sections are only for dwellings, with spans up to 5 m. Confirm the building's use.",
        "Las secciones menores son solo para viviendas, con luces de hasta 5 m. Confirme el uso del edificio.",
    ),
    where=_SMALL_SECTIONS,
)  # fmt: skip
NEC.adopt({
    classification.walls_share: "1.2, 6.3.4", classification.has_its_frames: "1.2",
    classification.systems_mixed_in_height: "6.3.4",
})  # fmt: skip
NEC.adopt(
    {classification.gravity_on_walls: "1.2, 6.3.4"},
    where=Situation(
        lambda code, direction: float(code.least_r(direction)) > code.systems["walls"].tabled_r0,
        classification.R_OF_BEARING_WALLS,
    ),
)


def _with_bands(code: Nec, direction: int) -> StructuralSystem:
    return code.systems["dual-band-beams" if code.is_dual(direction) else "band-beams"]


_ON_DROPPED_BEAMS = Situation(
    lambda code, direction: float(code.least_r(direction)) > _with_bands(code, direction).tabled_r0,
    classification.NOT_ON_DROPPED_BEAMS,
)


@NEC.provision(DIRECTION, "6.3.4", "beams", wording.BEAM_DEPTH, where=_ON_DROPPED_BEAMS)
def beams_for_r(*, code: Nec, direction: int, framing: Framing) -> Limit:
    """Table 15: an R above that of band beams needs dropped beams."""
    cure = Text(
        "With band beams, choose the system {system}, whose R is {r:g}.",
        "Con vigas banda, elija el sistema {system}, cuyo R es {r:g}.",
    )
    banded = _with_bands(code, direction)
    return classification.dropped_beams(framing, cure.format(system=banded.name, r=banded.r0))


NEC.not_built(
    DIRECTION, "6.3.4", "band-connections", Text("Connections of band beams", "Conexiones de las vigas banda"),
    Text(
        "A band beam must be at least 25 cm deep, and its connection to the column must be checked for punching with "
        "moment.",
        "Una viga banda debe tener al menos 25 cm de peralte, y su conexión con la columna debe verificarse a "
        "punzonamiento con momento.",
    ),
    where=Situation(
        lambda code, side: code.system(side.direction).band_beams or classification.has_bands(side.framing),
        Text("The frames do not rely on band beams.", "Los pórticos no dependen de vigas banda."),
    ),
)  # fmt: skip


# The analysis

NEC.adopt({common.cracked_sections: "6.1.6"})


@NEC.provision(
    WALLS,
    "6.1.6",
    "stiffness",
    Text("Cracked height of walls", "Altura agrietada de los muros"),
    where=common.HAS_WALLS,
)
def cracked_walls(*, walls: tuple[WallFacts, ...]) -> Limit:
    """A wall takes 0.6·Ig in the first two storeys, and over a height of at least its length."""
    stiff = [
        wall.label
        for wall in walls
        if (wall.storey < CRACKED_STOREYS or wall.bottom < wall.length - ROUND_OFF)
        and wall.stiffness_factor > CRACKED_WALL + ROUND_OFF
    ]
    finding = Text(
        "Walls take 0.6·Ig in the first two storeys, and over a height of at least their length.",
        "Los muros llevan 0.6·Ig en los dos primeros pisos, y en una altura no menor que su longitud.",
    )
    cure = Text(
        " These are stiffer: {walls}. Give them a Stiffness factor of 0.6; a blank cracks only two storeys of a wall.",
        " Estos son más rígidos: {walls}. Póngales un Factor de rigidez de 0.6; vacío solo agrieta dos pisos de un "
        "muro.",
    )
    return yes_or_no(not stiff, finding + cure.format(walls=some_of(stiff)) if stiff else finding)


@NEC.provision(BUILDING, "", "static-method", wording.STATIC_METHOD, where=common.STATIC)
def static_method_if_regular(*, code: Nec, regularity: Regularity) -> Limit:
    """An irregular building needs a dynamic analysis."""
    if regularity.regular:
        common.require_settled(regularity, code.irregularities)
    text = Text(
        "It is permitted for regular buildings. An irregular one needs the modal method.",
        "Se permite en edificios regulares. Uno irregular requiere el método modal.",
    )
    return yes_or_no(regularity.regular, text)


# Irregularities

_PROOF = Text(
    "Discontinued vertical members, a weak storey and short columns need a proof of performance by NEC-SE-RE, which a "
    "linear analysis does not give. ",
    "Los ejes verticales discontinuos, el piso débil y las columnas cortas requieren verificar el desempeño según la "
    "NEC-SE-RE, lo que un análisis lineal no hace. ",
)


@NEC.provision(
    BUILDING, "5.2", "banned-irregularity", Text("Continuity of the walls", "Continuidad de los muros"),
    where=common.HAS_WALLS,
)  # fmt: skip
def continuous_walls(*, interrupted_walls: tuple[str, ...]) -> Limit:
    """A wall that does not reach the base cannot be justified by a linear analysis."""
    return classification.walls_reach_the_base(interrupted_walls, _PROOF)


@NEC.advice(BUILDING, "5.2", "banned-irregularity", wording.BANNED_IRREGULARITY)
def proof_for_irregularities(*, regularity: Regularity) -> Text:
    """No irregularity is banned, but three of them need a proof of performance by NEC-SE-RE."""
    if found := [kind.value for kind in (Irregularity.DISCONTINUITY, Irregularity.WEAK_STOREY) if regularity[kind]]:
        text = Text("This building needs it, for: {found}.", "Este edificio lo requiere, por: {found}.")
        return _PROOF + text.format(found=listed(found))
    return _PROOF + Text("Check that the building has none of them.", "Verifique que el edificio no tenga ninguno.")


NEC.adopt({common.discontinued_walls: "5.2", common.undeclared_irregularity: "5.2.3"})


# What a linear analysis leaves to the engineer

_IMPORTANT = Situation(
    lambda category: category != "other",
    Text(
        "It is required only of essential and special buildings.",
        "Solo se exige a las edificaciones esenciales y especiales.",
    ),
)


@NEC.advice(
    BUILDING, "4.2.5 (2014)", "higher-performance",
    Text("Performance in rarer earthquakes", "Desempeño ante sismos más raros"), where=_IMPORTANT,
)  # fmt: skip
def rarer_earthquakes(*, category: str) -> Text:
    """Essential and special buildings owe a proof of performance."""
    proof = Text(
        "The building must be shown not to collapse in the earthquake of 2500 years. A linear analysis does not show "
        "it.",
        "Debe demostrarse que el edificio no colapsa con el sismo de 2500 años. Un análisis lineal no lo demuestra.",
    )
    life_safety = Text(
        " It must also reach life safety in that of 475 years.",
        " También debe cumplir seguridad de vida con el de 475 años.",
    )
    return proof + life_safety if category == "essential" else proof


NEC.not_built(
    BUILDING, "3.4", "near-fault", Text("Vertical motion near a fault", "Componente vertical cerca de una falla"),
    Text(
        "Within 10 km of a fault, the vertical motion must come from a site study.",
        "A menos de 10 km de una falla, la componente vertical debe salir de un estudio de sitio.",
    ),
    where=_IMPORTANT,
)  # fmt: skip


@NEC.advice(BUILDING, "3.4.4", "cantilevers", wording.CANTILEVERS)
def reversible_force_on_cantilevers(*, code: Nec) -> Text:
    """A cantilever takes a vertical force, up or down, in proportion to its weight."""
    text = Text(
        "Cantilevers must resist a reversible vertical force of (2/3)·I·η·Z·Fa = {share:.3f} times their weight.",
        "Los voladizos deben resistir una fuerza vertical reversible de (2/3)·I·η·Z·Fa = {share:.3f} veces su peso.",
    )
    return text.format(share=float(code.cantilever_share()))


NEC.not_built(
    BUILDING, "", "gap", wording.GAP,
    Text(
        "The gaps between blocks of one structure, and to neighbours, follow from the inelastic displacements. Check "
        "them in the code's text.",
        "Las separaciones entre bloques de una estructura, y con los vecinos, dependen de los desplazamientos "
        "inelásticos. Verifíquelas en el texto de la norma.",
    ),
)  # fmt: skip
NEC.not_built(
    BUILDING, "", "redundancy", wording.REDUNDANCY,
    where=Situation(
        lambda: False, Text("This code has no rule on redundancy.", "Esta norma no tiene una regla de redundancia.")
    ),
)  # fmt: skip
NEC.not_built(
    BUILDING, "", "gravity-loads", wording.GRAVITY_LOADS, wording.LOADS_AS_GIVEN.format(altitude=1500),
    source="NEC-SE-CG",
)  # fmt: skip
NEC.adopt({
    common.vertical_action: "3.4.2", common.infill: "", common.diaphragms: "", common.foundations: "",
    common.non_structural_parts: "",
})  # fmt: skip
NEC.adopt({common.seismic_weight: "6.1.7", **common.OF_THE_LAYOUT})

# Quito has every provision above. Its site factors always come from its maps, so it lacks the one below.
Quito.catalogue.provisions.extend(NEC.provisions)
NEC.not_built(
    BUILDING, "", "site", wording.SITE, wording.OWN_SITE,
    where=Situation(
        lambda has_own_factors: has_own_factors,
        Text("The site factors are those of the code's tables.", "Los factores de sitio son los de las tablas."),
    ),
)  # fmt: skip
