"""This module chooses the levels of the workbook among the storeys of a model."""

from __future__ import annotations

from collections import defaultdict

from rotula.core.errors import InputError
from rotula.core.text import Text
from rotula.model.grid import TOLERANCE
from rotula.model.ranges import BASE_NAME
from rotula_addin.etabs_models.conversion.contact import key_of
from rotula_addin.etabs_models.conversion.draft import DistinctNames
from rotula_addin.etabs_models.conversion.geometry import is_upright
from rotula_addin.etabs_models.conversion.members import is_beam
from rotula_addin.etabs_models.conversion.patterns import PatternTable
from rotula_addin.etabs_models.reader.model import EtabsModel
from rotula_addin.etabs_models.reader.objects import EtabsArea, EtabsLine, EtabsStorey

_LEAST_HEIGHT = 0.3  # m
_NO_STRUCTURE = Text(
    "The model has no members or shells that rise above its lowest level.",
    "El modelo no tiene elementos ni cáscaras que se eleven sobre su nivel más bajo.",
)
_NO_MASS = Text(
    "The model has no mass. Give shares on the sheet Load patterns, or weights on the sheet Storeys.",
    "El modelo no tiene masa. Indique fracciones en la hoja Patrones de carga, o pesos en la hoja Pisos.",
)
_MERGED = Text(
    "These storeys are merged with a neighbour, since they have no floor with mass, no column or wall, or next to no "
    "height. Their objects keep their places, through the Drop of their points.",
    "Estos pisos se unen a uno vecino, pues no tienen un entrepiso con masa, no tienen columnas ni muros, o casi no "
    "tienen altura. Sus objetos conservan su lugar, mediante el Desnivel de sus puntos.",
)
_BASE = Text(
    "The level Base of the workbook is the lowest of the structure, at {z:g} m in the model.",
    "El nivel Base del libro es el más bajo de la estructura, a {z:g} m en el modelo.",
)


def workbook_levels(model: EtabsModel, patterns: PatternTable) -> list[EtabsStorey]:
    """Return the base, at the foot of the structure, and then each storey that has mass."""
    elements: list[EtabsLine | EtabsArea] = [*model.lines, *model.areas]
    heights = [spot.z for each in elements if each.section for spot in each.spots]
    foot, top = min(heights, default=0.0), max(heights, default=0.0)
    above = [storey for storey in model.storeys[1:] if storey.elevation > foot + TOLERANCE]
    if not above or top - foot < _LEAST_HEIGHT:
        raise InputError(_NO_STRUCTURE)
    model.findings.brought(_BASE.format(z=round(foot, 4)))
    massive = {spot for each in (*elements, *model.joints) if patterns.has_mass(each) for spot in each.spots}
    if not massive:
        model.findings.differs(_NO_MASS)
    choices = [EtabsStorey(BASE_NAME, model.storeys[0].line, foot), *above]
    places = defaultdict(set)  # in plan, of the mass of each floor. A lone post is no floor.
    for spot in massive or {spot for each in elements for spot in each.spots}:
        places[min(choices, key=lambda storey: abs(storey.elevation - spot.z))].add(key_of(spot)[:2])
    kept: list[EtabsStorey] = []
    for storey in reversed(above):
        gaps = storey.elevation - foot, kept[-1].elevation - storey.elevation if kept else _LEAST_HEIGHT
        if len(places[storey]) > 1 and min(gaps) >= _LEAST_HEIGHT:
            kept.append(storey)
        else:
            model.findings.assumed(_MERGED, storey)
    # A storey needs a column or a wall. The rafters of a pitched roof belong to the floor that they rise from.
    posts = [each for each in model.lines if each.section and not is_beam(each)]
    uprights = [*posts, *(each for each in model.areas if each.section and is_upright(each))]
    spans = {(min(spot.z for spot in each.spots), max(spot.z for spot in each.spots)) for each in uprights}
    storeys: list[EtabsStorey] = []
    for storey in reversed(kept):
        below = storeys[-1].elevation if storeys else foot
        if any(min(high, storey.elevation) - max(low, below) > TOLERANCE for low, high in spans):
            storeys.append(storey)
        else:
            model.findings.assumed(_MERGED, storey)
    names = DistinctNames(BASE_NAME)
    storeys = storeys or [above[0]._replace(elevation=top)]
    return [choices[0], *(storey._replace(name=names.of(storey, storey.name)) for storey in storeys)]
