"""This chapter gives the gravity loads and the seismic weight."""

from __future__ import annotations

import numpy as np

from rotula.core.text import Text, listed
from rotula.core.units import Quantity
from rotula.model.kinds import USE_NAMES
from rotula.procedures.spectral.modelling import LinearModel
from rotula_addin.features.building.chapters.inputs import MODEL_SHEET
from rotula_addin.report.chapter_parts import by_storey
from rotula_addin.report.content import Audience, Chapter, Field, Item, Paragraph

_TAKEDOWN = Text(
    "The dead load is the members' own weight, between axes, plus the loads on slabs and beams. "
    "Each floor takes half of the columns and walls above and below it. The seismic weight is the dead load plus "
    "a share of the live load ({clause}): {shares}. It totals {total}.",
    "La carga muerta es el peso propio de los elementos, entre ejes, más las cargas en losas y vigas "
    "del edificio. Cada nivel toma la mitad de las columnas y muros de arriba y de abajo. El peso sísmico es la carga "
    "muerta más una fracción de la viva ({clause}): {shares}. Suma {total}.",
)
_GIVEN = Text(
    "The engineer gave the weight of storeys {names}. It replaces the computed one and loads no member.",
    "El ingeniero indicó el peso de los pisos {names}. Reemplaza al calculado y no carga ningún elemento.",
)


def chapter(model: LinearModel, audience: Audience) -> Chapter:
    """Return the chapter with each floor's dead load, live load, seismic weight and centre of mass."""
    frame, masses, code = model.frame, model.structure.masses, model.code
    shares = listed(USE_NAMES[use] + f" {share:.0%}".replace("%", " %") for use, share in code.live_shares().items())
    total = audience.amount(masses.weight.sum(), Quantity.FORCE)
    items: list[Item] = [Paragraph(_TAKEDOWN.format(clause=code.clause("weight").text, shares=shares, total=total))]
    if given := [storey.name for storey in frame.building.storeys if storey.weight is not None]:
        items.append(Paragraph(_GIVEN.format(names=listed(given))))
    fields = [
        Field(Text("Dead", "Muerta"), masses.dead, Quantity.FORCE),
        Field(Text("Live", "Viva"), masses.live, Quantity.FORCE),
        Field(Text("Seismic weight", "Peso sísmico"), masses.weight, Quantity.FORCE),
    ]
    if not frame.is_plane:
        areas = frame.plan_sizes.prod(axis=1)
        fields += [
            Field(
                Text("Over the area between outer axes", "Por área entre ejes extremos"),
                masses.weight / np.where(areas > 0, areas, np.nan),
                Quantity.AREA_LOAD,
            ),
            Field("Xcm", masses.centre[:, 0], Quantity.LENGTH, 2),
            Field("Ycm", masses.centre[:, 1], Quantity.LENGTH, 2),
            Field(Text("Gyration radius", "Radio de giro"), masses.gyration, Quantity.LENGTH, 2),
        ]
    items.append(by_storey(frame, Text("Weight of each floor", "Peso de cada nivel"), fields))
    return Chapter(
        "loads", 50, Text("Loads and seismic weight", "Metrado de cargas y peso sísmico"), items, MODEL_SHEET
    )
