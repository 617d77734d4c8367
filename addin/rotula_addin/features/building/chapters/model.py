"""This chapter describes the structural model."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from rotula.core.parameters import parameters_of
from rotula.core.text import Text, listed
from rotula.core.units import Quantity
from rotula.description.sheets.building import SECTIONS, SHAPES
from rotula.model.kinds import KIND_NAMES, Kind
from rotula.model.options import ModelOptions
from rotula.procedures.spectral.modelling import LinearModel
from rotula.procedures.steps.inputs import Inputs
from rotula_addin.features.building.chapters.inputs import MODEL_SHEET
from rotula_addin.features.building.figures import plans, views
from rotula_addin.report.chapter_parts import VALUE, setting_value
from rotula_addin.report.content import Audience, Bullets, Chapter, Field, Figure, Item, Paragraph, Table

_MAXIMUM_PLANS = 4
_SPATIAL = Text(
    "The building is a linear elastic 3D frame of {members} members. Each floor is rigid in its plane, with two "
    "translations and a twist at its centre of mass.",
    "El edificio se modela como un pórtico espacial elástico de {members} elementos. Cada piso es rígido en su plano, "
    "con dos traslaciones y un giro en su centro de masa.",
)
_PLANE = Text(
    "The model is a linear elastic plane frame of {members} members, with one sway for each floor.",
    "El modelo es un pórtico plano elástico de {members} elementos, con un desplazamiento lateral por piso.",
)
_ASSUMPTIONS = (
    Text("Columns and walls are fixed at the base.", "Las columnas y los muros se empotran en la base."),
    Text(
        "Slabs have no bending stiffness, and infill has none at all.",
        "Las losas no aportan rigidez a flexión, y los tabiques ninguna.",
    ),
    Text(
        "Members meet on their axes; rigid zones stiffen only bending and shear.",
        "Los elementos concurren en sus ejes; las zonas rígidas solo afectan la flexión y el corte.",
    ),
)
_WALLS = Text(
    "Walls are wide columns with rigid arms; those that meet act as one flanged section.",
    "Los muros son columnas anchas con brazos rígidos; los que se encuentran trabajan como una sección con alas.",
)
_FLOOR_COORDINATES = Text(
    "Under lateral load each axis is an independent plane frame (Aguiar, Rodríguez and Mora 2016). A column in two "
    "frames has no common axial deformation.",
    "Ante carga lateral cada eje es un pórtico plano independiente (Aguiar, Rodríguez y Mora 2016). Una columna de dos "
    "pórticos no comparte su deformación axial.",
)


def chapter(model: LinearModel, inputs: Inputs, audience: Audience) -> Chapter:
    """Return the chapter with the model's assumptions, options, sections, plans and elevations."""
    frame, options = model.frame, inputs.options
    assumptions = [*_ASSUMPTIONS, *[_WALLS] * bool(frame.panels), *[_FLOOR_COORDINATES] * options.floor_coordinates]
    declared = parameters_of(ModelOptions)
    settings = [
        Field(Text("Option", "Opción"), [option.name for option in declared.values()]),
        Field(VALUE, [setting_value(option, getattr(options, name), audience) for name, option in declared.items()]),
    ]
    items: list[Item] = [
        Paragraph((_PLANE if frame.is_plane else _SPATIAL).format(members=len(frame))),
        Bullets(assumptions),
        Table(Text("Modelling options", "Opciones del modelo"), settings),
        _sections(model),
        *_drawings(model),
    ]
    return Chapter("model", 70, Text("Structural model", "Modelo estructural"), items, MODEL_SHEET)


def _sections(model: LinearModel) -> Table:
    frame, factors = model.frame, model.structure.elastic.stiffness_factor
    _, firsts = np.unique(np.column_stack([frame.kind, frame.section, factors]), axis=0, return_index=True)
    sections, names = [frame.sections[number] for number in frame.section[firsts]], SECTIONS.columns
    fields = [
        Field(Text("Section", "Sección"), [section.name for section in sections]),
        Field(Text("Used as", "Uso"), [KIND_NAMES[Kind(kind)] for kind in frame.kind[firsts]]),
        Field(names["shape"].name, [SHAPES[section.shape.kind] for section in sections]),
        Field("b", frame.shape_values("b")[firsts], Quantity.SIZE, 1),
        Field("h", frame.shape_values("h")[firsts], Quantity.SIZE, 1),
        Field(names["material"].name, [section.material.name for section in sections]),
        Field(names["stiffness_factor"].name, factors[firsts], Quantity.RATIO, 2),
    ]
    if any(section.shape.web for section in sections):
        fields[5:5] = [
            Field(names[n].name, [getattr(s.shape, n) for s in sections], Quantity.SIZE, 1) for n in ("web", "flange")
        ]
    return Table(SECTIONS.name, fields)


def _drawings(model: LinearModel) -> Iterator[Figure]:
    frame = model.frame
    if not frame.is_plane:
        yield Figure(Text("View of the model", "Vista del modelo"), partial(views.draw_solid_view, frame), (16, 11))
        for storeys in plans.alike_storeys(frame)[:_MAXIMUM_PLANS]:
            names = listed(frame.building.storeys[storey].name for storey in storeys)
            title = (
                Text("Plan of storey {names}", "Planta del piso {names}")
                if len(storeys) == 1
                else Text("Plan of storeys {names}", "Planta de los pisos {names}")
            )
            yield Figure(title.format(names=names), partial(plans.draw_plan, model, storeys[0]), plans.plan_size(frame))
    if lines := views.shown_lines(frame):
        yield Figure(Text("Elevations", "Elevaciones"), partial(views.draw_elevations, frame, lines))
