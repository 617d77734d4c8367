"""These chapters show the input as the program understood it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from rotula.codes.seismic.seismic_code import concrete_modulus
from rotula.core.text import Text
from rotula.core.units import Quantity
from rotula.description.schema import SheetSpec
from rotula.description.sheets import building as sheets
from rotula.model.building import Building
from rotula.model.ranges import Extent
from rotula.procedures.spectral.modelling import LinearModel
from rotula_addin.report.content import Chapter, Equations, Field, Item, Paragraph, Table

MODEL_SHEET = Text("Model", "Modelo")


def materials(model: LinearModel) -> Chapter:
    """Return the chapter on the materials that the members use, with the moduli that the code gives."""
    rules = model.code.model_rules()
    used = list({section.material.name: section.material for section in model.frame.sections}.values())
    names = sheets.MATERIALS.columns
    fields = [
        Field(names["name"].name, [material.name for material in used]),
        Field("f'c", [material.fc for material in used], Quantity.STRESS),
        Field("fy", [material.fy for material in used], Quantity.STRESS),
        Field("Ec", [material.modulus or rules.modulus(material.fc) for material in used], Quantity.STRESS),
        Field(
            names["poisson"].name, [rules.poisson if m.poisson is None else m.poisson for m in used], Quantity.RATIO, 2
        ),
        Field(names["unit_weight"].name, [material.unit_weight for material in used], Quantity.UNIT_WEIGHT, 2),
    ]
    items: list[Item] = [Table(sheets.MATERIALS.name, fields)]
    if by_formula := [material for material in used if material.modulus is None]:
        text = Text(
            "Where no modulus is given, it is that of normal-weight concrete in E.060 and ACI 318, with f'c in MPa:",
            "Si no se indica el módulo, se toma el del concreto de peso normal de E.060 y ACI 318, con f'c en MPa:",
        )
        items += [Paragraph(text), Equations(*(concrete_modulus(fc) for fc in sorted({m.fc for m in by_formula})))]
    return Chapter("materials", 30, sheets.MATERIALS.name, items, MODEL_SHEET)


def annex(model: LinearModel) -> Chapter:
    """Return the annex that lists the grid and the rows of columns, beams, walls and slabs."""
    building, grid = model.frame.building, model.frame.building.grid
    axes = [
        Field(sheets.GRID.columns["name"].name, grid.x_names + grid.y_names),
        Field("X", [*grid.x, *[None] * len(grid.y)], Quantity.LENGTH, 3),
        Field("Y", [*[None] * len(grid.x), *grid.y], Quantity.LENGTH, 3),
    ]
    groups = (
        (sheets.COLUMNS, building.columns),
        (sheets.BEAMS, building.beams),
        (sheets.WALLS, building.walls),
        (sheets.SLABS, building.slabs),
    )
    tables = [Table(spec.name, list(_fields(building, spec, rows))) for spec, rows in groups if rows]
    return Chapter(
        "input", 170, Text("Annex: input data", "Anexo: datos de entrada"), [Table(sheets.GRID.name, axes), *tables]
    )


def _fields(building: Building, spec: SheetSpec, rows: Sequence[Extent]) -> Iterator[Field]:
    for name, declared in spec.columns.items():
        values: list[Any] = [getattr(row, name) for row in rows]
        if name in ("start", "end"):
            values = [building.grid.name(point) for point in values]
        elif name.endswith("_storey"):
            values = [building.storeys[storey].name for storey in values]
        elif declared.quantity is None:
            values = [declared.choices.get(value) if declared.choices else value.name for value in values]
        if declared.required or any(values):
            yield Field(declared.name, values, declared.quantity)
