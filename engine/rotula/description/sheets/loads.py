"""These input sheets put gravity loads on points, lines and slabs."""

from __future__ import annotations

from typing import Any

from rotula.core.parameters import Parameter
from rotula.core.text import Text
from rotula.core.units import Quantity
from rotula.description.schema import SheetSpec, number, word
from rotula.description.sheets.building import NAME, RANGE, STOREY_RANGE
from rotula.model.kinds import USE_NAMES

_DOWNWARDS = Text("Positive downwards.", "Positiva hacia abajo.")
_AT_END = Text("Blank: the same as where it begins.", "Vacío: igual que donde empieza.")
POINT = word(Text("Point", "Punto"), RANGE["start"].help)
LOAD_PATTERN = word(
    Text("Load pattern", "Patrón de carga"),
    Text("A name from sheet Load patterns, if any.", "Un nombre de la hoja Patrones de carga, si corresponde."),
    default=None,
)
USE = word(
    Text("Use", "Uso"),
    Text("Blank: roof at the top storey, floor below it.", "Vacío: azotea en el último piso; piso en los demás."),
    USE_NAMES,
    default=None,
)


def dead_and_live(dead: Text, live: Text, quantity: Quantity, **more: Any) -> dict[str, Parameter]:
    """Declare the columns Dead and Live, with these texts as their help."""
    return {
        "dead": number(Text("Dead", "Muerta"), dead, quantity, also=("Dead load", "Carga muerta", "CM"), **more),
        "live": number(
            Text("Live", "Viva"), live, quantity, also=("Live load", "Carga viva", "Sobrecarga", "S/C", "CV"), **more
        ),
    }


POINT_LOADS = SheetSpec(
    "point_loads",
    Text("Point loads", "Cargas puntuales"),
    Text("Forces at a point, at the storey's top.", "Fuerzas en un punto, en el techo del piso."),
    {
        "point": POINT,
        **STOREY_RANGE,
        **dead_and_live(_DOWNWARDS, _DOWNWARDS, Quantity.FORCE, default=0.0),
        "pattern": LOAD_PATTERN,
    },
)

LINE_LOADS = SheetSpec(
    "line_loads",
    Text("Line loads", "Cargas lineales"),
    Text(
        "Loads along a line at the storey's top, on the beams, walls or slabs there. They may be partial and may vary.",
        "Cargas sobre una línea en el techo del piso, en sus vigas, muros o losas. Pueden ser parciales y variables.",
    ),
    {
        **RANGE,
        **dead_and_live(_DOWNWARDS, _DOWNWARDS, Quantity.LINE_LOAD, default=0.0),
        "end_dead": number(Text("Dead at end", "Muerta al final"), _AT_END, Quantity.LINE_LOAD, default=None),
        "end_live": number(Text("Live at end", "Viva al final"), _AT_END, Quantity.LINE_LOAD, default=None),
        "begins": number(
            Text("Begins at", "Empieza a"),
            Text("Distance from From. Blank: at From.", "Distancia a Desde. Vacío: en Desde."),
            Quantity.LENGTH,
            default=0.0,
        ),
        "stops": number(
            Text("Ends at", "Termina a"),
            Text("Distance from From. Blank: at To.", "Distancia a Desde. Vacío: en Hasta."),
            Quantity.LENGTH,
            default=None,
        ),
        "pattern": LOAD_PATTERN,
    },
)

AREA_LOADS = SheetSpec(
    "area_loads",
    Text("Area loads", "Cargas por área"),
    Text("Loads on named slabs, besides their own.", "Cargas sobre losas con nombre, además de las suyas."),
    {
        "slabs": word(
            Text("Slabs", "Losas"),
            Text("Names from sheet Slabs, with commas between them.", "Nombres de la hoja Losas, separados por comas."),
        ),
        **STOREY_RANGE,
        **dead_and_live(_DOWNWARDS, _DOWNWARDS, Quantity.AREA_LOAD, default=0.0),
        "pattern": LOAD_PATTERN,
    },
)

LOAD_PATTERNS = SheetSpec(
    "pattern",
    Text("Load patterns", "Patrones de carga"),
    Text(
        "Groups of loads whose share in the seismic weight is not the code's. Self-weight is that of members and "
        "walls.",
        "Grupos de cargas cuya fracción en el peso sísmico no es la de la norma. Peso propio es el de elementos y "
        "muros.",
    ),
    {
        "name": word(NAME, Text("How the loads call it.", "Cómo lo llaman las cargas.")),
        "use": USE,
        "weight_share": number(
            Text("Share in weight", "Fracción en el peso"),
            Text(
                "Blank: all of a dead load, and the code's share of a live one.",
                "Vacío: toda la carga muerta, y la fracción de la viva que fija la norma.",
            ),
            default=None,
        ),
        "p_delta_share": number(
            Text("Share in P-delta", "Fracción en P-delta"),
            Text("Blank: as in the weight.", "Vacío: igual que en el peso."),
            default=None,
        ),
    },
)
