"""These chapters report how the dampers were sized, and give their layout as a sheet of input."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from rotula.core.text import Text
from rotula.core.units import Quantity
from rotula.description.sheets.retrofit import DAMPERS
from rotula.mechanics.dampers.layout import DamperLayout
from rotula.procedures.retrofit.sizing import DamperSizing, damper_rows
from rotula_addin.report.chapter_parts import TO_EDIT
from rotula_addin.report.content import Chapter, Field, Paragraph, Table

_HOW = Text(
    "The dampers were sized in the allowed bays, with one size of plate. Chevrons were added until drift, damper "
    "ductility and torsion held under the code's spectrum; then the chevrons and plates that could be spared were "
    "taken out. {trials} layouts were analysed. No storey has fewer chevrons than the one above, and each brace is the "
    "lightest in stock that does not buckle. The result is light, but is not shown to be the lightest possible.",
    "Los disipadores se dimensionaron en los vanos permitidos, con un solo tamaño de placa. Se añadieron chevrones "
    "hasta cumplir deriva, ductilidad y torsión con el espectro de la norma; luego se quitaron los chevrones y las "
    "placas que sobraban. Se analizaron {trials} disposiciones. Ningún piso tiene menos chevrones que el superior, y "
    "cada diagonal es la más liviana del inventario que no pandea. El resultado es liviano, pero no se demuestra que "
    "sea el más liviano posible.",
)
_YES_NO = {True: Text("yes", "sí"), False: Text("no", "no")}


def chapters(sizing: DamperSizing) -> Iterator[Chapter]:
    """Yield the chapter on the layouts that were tried and the sheet of the adopted one, if sizing found one."""
    if not sizing.retrofit:
        return
    rounds, worst = sizing.rounds, Text("Worst ratio, ", "Peor D/C, ")
    fields = [
        Field("h", [each.plate.height for each in rounds], Quantity.SIZE, 1),
        Field("b", [each.plate.width for each in rounds], Quantity.SIZE, 1),
        Field("t", [each.plate.thickness for each in rounds], Quantity.SIZE, 2),
        Field(Text("Dampers", "Disipadores"), [each.dampers for each in rounds], Quantity.RATIO, 0),
        Field(Text("Steel", "Acero"), [each.weight for each in rounds], Quantity.FORCE),
        Field(worst + Text("spectrum", "espectro"), [each.by_spectrum for each in rounds], Quantity.RATIO, 3),
        Field(worst + Text("records", "registros"), [each.by_records for each in rounds], Quantity.RATIO, 3),
        Field(
            Text("Within the known strengths", "Dentro de las resistencias conocidas"),
            [_YES_NO[each.frame_holds] for each in rounds],
        ),
    ]
    table = Table(
        Text("Layouts put to the proof; the last is adopted", "Disposiciones comprobadas; se adopta la última"), fields
    )
    title = Text("Sizing of the dampers", "Dimensionamiento de los disipadores")
    yield Chapter(
        "damper_sizing",
        137,
        title,
        [Paragraph(_HOW.format(trials=sizing.trials)), table],
        Text("Sizing", "Dimensionamiento"),
    )
    items = (Paragraph(TO_EDIT, in_sheet=True), input_table(sizing.retrofit.layout))
    yield Chapter("damper_layout", 137, DAMPERS.name, items, DAMPERS.name, in_memo=False)


def input_table(layout: DamperLayout) -> Table:
    """Return a layout as a table with the columns of the Dampers sheet."""
    building = layout.frame.building
    rows: list[dict[str, Any]] = [
        {
            "start": line.start.name,
            "end": line.end.name,
            "first_storey": building.storeys[line.first_storey].name,
            "last_storey": building.storeys[line.last_storey].name,
            **vars(line.device),
            **vars(line.brace),
        }
        for line in damper_rows(layout)
    ]
    fields = []
    for name, column in DAMPERS.columns.items():
        values = [None if name == "form" and row["kind"] == "TADAS" else row[name] for row in rows]
        values = [column.choices[value] if column.choices and value else value for value in values]
        fields.append(Field(column.name, values, column.quantity, 0 if name == "plates" else None))
    return Table(DAMPERS.name, fields)
