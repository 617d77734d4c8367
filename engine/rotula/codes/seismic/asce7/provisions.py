"""The provisions of ASCE 7. The two editions share all but those at the end."""

from __future__ import annotations

from rotula.codes.seismic import classification, common, wording
from rotula.codes.seismic.asce7.code import LOW_REDUNDANCY, TABLED_CD, Asce7, Asce7Of2016, Asce7Of2022
from rotula.codes.seismic.cures import CD_OF_THE_CODE
from rotula.codes.seismic.facts import (
    BUILDING,
    DIRECTION,
    Framing,
)
from rotula.codes.seismic.regularity import Regularity
from rotula.core.text import Text, listed
from rotula.core.trace.expression import given
from rotula.core.trace.limits import Limit, at_least
from rotula.core.trace.provisions import Situation

ASCE, OF_2016 = Asce7Of2022.catalogue, Asce7Of2016.catalogue

ASCE.adopt({
    common.storey_drift: "12.12.1", common.stability_index: "12.8.7", common.minimum_shear: "12.9.1.4.1",
    common.modal_mass: "12.9.1", common.modal_combination: "12.9.1", common.accidental_eccentricity: "12.8.4.2",
    common.unconfirmed_directions: "12.5", common.cracked_sections: "12.7.3", classification.basic_reduction: "12.2",
})  # fmt: skip


@ASCE.advice(BUILDING, "11.4", "site", wording.SITE)
def declared_design_category(*, design_category: str) -> Text:
    """The seismic design category follows from the site's ordinates and the risk category."""
    return Text(
        "Design category {category} is as the engineer declares it. Check it against SDS, SD1 and S1.",
        "La categoría de diseño {category} es la que declara el ingeniero. Compruébela con SDS, SD1 y S1.",
    ).format(category=design_category)


@ASCE.provision(
    DIRECTION,
    "12.2",
    "reduction",
    Text("Deflection amplification", "Amplificación de deflexiones"),
    cure=CD_OF_THE_CODE,
)
def deflection_amplification(*, code: Asce7, direction: int) -> Limit:
    """A Cd that the engineer gives may be higher than that of Table 12.2-1, but never lower."""
    return at_least(code.cd(direction), given("C_d,min", TABLED_CD[code.system_key(direction)]))


@ASCE.advice(DIRECTION, "12.2", "system", wording.SYSTEM)
def system_for_design_category(*, code: Asce7, direction: int) -> Text:
    """Table 12.2-1 limits each system by design category and height."""
    return Text(
        "Table 12.2-1 bars ordinary and intermediate frames from the higher design categories, and limits the height "
        "of walls. Check the system ({system}) in category {category}.",
        "La Tabla 12.2-1 excluye los pórticos ordinarios e intermedios de las categorías de diseño altas, y limita la "
        "altura de los muros. Verifique el sistema ({system}) en la categoría {category}.",
    ).format(system=code.system(direction).name, category=code.design_category)


ASCE.adopt({
    classification.walls_share: "12.2", classification.has_its_frames: "12.2.5.1",
    classification.frames_acting_alone: "12.2.5.1", classification.systems_mixed_in_height: "12.2.3",
})  # fmt: skip
ASCE.adopt(
    {classification.gravity_on_walls: "11.2, 12.2"},
    where=Situation(
        lambda code, direction: float(code.r0(direction)) > code.systems["bearing-walls"].tabled_r0,
        classification.R_OF_BEARING_WALLS,
    ),
)
_SPECIAL_FRAMES = Situation(
    lambda code, direction: code.system_key(direction) in ("special-frames", "dual"),
    classification.NOT_ON_DROPPED_BEAMS,
)


@ASCE.provision(DIRECTION, "12.2", "beams", wording.BEAM_DEPTH, where=_SPECIAL_FRAMES)
def beams_of_special_frames(*, framing: Framing) -> Limit:
    """A special moment frame must have beams that drop below the slab."""
    cure = Text(
        "A slab without beams is no special moment frame. Choose another system, or deepen the beams.",
        "Una losa sin vigas no es un pórtico especial. Elija otro sistema, o peralte las vigas.",
    )
    return classification.dropped_beams(framing, cure)


_CLAIMS_REDUNDANCY = Situation(
    lambda design_category, rho: design_category >= "D" and rho < LOW_REDUNDANCY,
    Text(
        "Only a ρ under 1.3 in design categories D to F needs a proof.",
        "Solo un ρ menor que 1.3 en las categorías de diseño D a F requiere demostración.",
    ),
)


@ASCE.advice(BUILDING, "12.3.4", "redundancy", wording.REDUNDANCY, where=_CLAIMS_REDUNDANCY)
def conditions_on_rho(*, rho: float) -> Text:
    """A redundancy factor under 1.3 must be earned."""
    return Text(
        "ρ = {rho:g} is taken as given; the conditions for 1.0 are not checked.",
        "Se toma ρ = {rho:g}; no se verifican las condiciones para usar 1.0.",
    ).format(rho=rho)


@ASCE.advice(BUILDING, "12.3", "banned-irregularity", wording.BANNED_IRREGULARITY)
def limits_on_irregularities(*, code: Asce7, regularity: Regularity) -> Text:
    """The higher design categories ban some irregularities, and raise some forces for others."""
    found = [kind.value for kind in code.irregularities if regularity[kind]]
    none = Text("none was found or declared", "no se halló ni se declaró ninguna")
    return Text(
        "In design categories D to F, some irregularities are banned and others raise the forces on collectors. Check "
        "those of this building: {found}.",
        "En las categorías de diseño D a F, unas irregularidades se prohíben y otras aumentan las fuerzas en los "
        "colectores. Verifique las de este edificio: {found}.",
    ).format(found=listed(found or [none]))


ASCE.not_built(
    BUILDING, "12.3.3", "transfer", wording.TRANSFER,
    Text(
        "Members that carry discontinued walls or columns must resist the earthquake times Ω0. Design does not apply "
        "Ω0.",
        "Los elementos que sostienen muros o columnas discontinuos deben resistir el sismo multiplicado por Ω0. El "
        "diseño no aplica Ω0.",
    ),
    where=common.DISCONTINUOUS,
)  # fmt: skip
ASCE.not_built(BUILDING, "12.12", "gap", wording.GAP)
ASCE.not_built(BUILDING, "12.6", "static-method", wording.STATIC_METHOD, where=common.STATIC)
ASCE.adopt({
    common.discontinued_walls: "12.3.3", common.undeclared_irregularity: "12.3", common.vertical_action: "12.4.2",
    common.infill: "", common.diaphragms: "12.10", common.foundations: "12.13", common.non_structural_parts: "13",
})  # fmt: skip
ASCE.adopt({common.seismic_weight: "12.7.2", **common.OF_THE_LAYOUT})

OF_2016.provisions.extend(ASCE.provisions)
OF_2016.not_built(
    BUILDING, "11.4", "site", Text("Site study", "Estudio de sitio"),
    Text(
        "Class D with S1 ≥ 0.2 needs a site study, or an exception of 11.4.8.",
        "La clase D con S1 ≥ 0.2 requiere un estudio de sitio, o una excepción de 11.4.8.",
    ),
    where=Situation(
        lambda soil, s1: soil == "D" and s1 >= 0.2,
        Text("The site is not of class D with S1 ≥ 0.2.", "El sitio no es de clase D con S1 ≥ 0.2."),
    ),
)  # fmt: skip

ASCE.not_built(
    BUILDING, "11.4", "site", Text("Two-period spectrum", "Espectro de dos periodos"),
    Text(
        "The two-period spectrum is only a fallback. Give the multi-period design spectrum as a table.",
        "El espectro de dos periodos es solo una alternativa. Indique el multiperiodo de diseño como tabla.",
    ),
    where=Situation(
        lambda table: table is None,
        Text("The two-period spectrum is not used for the modes.", "Los modos no usan el espectro de dos periodos."),
    ),
)  # fmt: skip
ASCE.not_built(
    BUILDING, "12.3", "irregularity", Text("Tests of irregularity", "Pruebas de irregularidad"),
    Text(
        "The irregularity tests are those of ASCE 7-16; the changes of 7-22 are not held.",
        "Las pruebas de irregularidad son las de ASCE 7-16; no se incluyen los cambios de 7-22.",
    ),
)  # fmt: skip
