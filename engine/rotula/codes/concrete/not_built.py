"""Rules that every concrete code has and Rótula lacks. Each code adopts them under its own article."""

from rotula.codes.concrete import cases
from rotula.codes.concrete.parts import BEAM, JOINT, WALL
from rotula.core.text import Text
from rotula.core.trace.provisions import Catalogue

SHARED = Catalogue("")

span_hinge_hoops = SHARED.not_built(
    BEAM, "", "confinement", Text("Hoops at span hinges", "Estribos en rótulas del tramo"),
    Text(
        "If they yield in sway, the sagging hinge forms within the span. Consider close hoops there too.",
        "Si fluyen por el sismo, la rótula positiva se forma dentro del tramo. Considere confinarlo también.",
    ),
    where=(cases.WITHOUT_CAPACITY_DESIGN, cases.SPAN_HINGES),
)  # fmt: skip
hangers = SHARED.not_built(
    BEAM, "", "shear", Text("Hangers", "Estribos de suspensión"),
    Text(
        "They rest on other beams, which need hangers there.",
        "Se apoyan en otras vigas, que necesitan allí estribos de suspensión.",
    ),
    where=cases.ON_BEAMS,
)  # fmt: skip
sideways_bending = SHARED.not_built(
    BEAM, "", "flexure", Text("Sideways bending of beams", "Flexión lateral de vigas"),
    Text("Beams are checked in the vertical plane only.", "Las vigas solo se verifican en el plano vertical."),
    where=cases.BENT_SIDEWAYS,
)  # fmt: skip
deep_beams = SHARED.not_built(
    BEAM, "", "geometry", Text("Deep beams", "Vigas de gran peralte"),
    Text(
        "The clear span is under 4h. They are checked only as slender beams.",
        "La luz libre es menor que 4h. Solo se verifican como vigas esbeltas.",
    ),
    where=(cases.DEEP_BEAMS, cases.NOT_COUPLING_BEAMS),
)  # fmt: skip
column_load_through_floor = SHARED.not_built(
    JOINT, "", "axial-flexure",
    Text("Column load through the floor", "Paso de la carga de la columna por el piso"),
    Text("The column's f'c is over 1.4 times the floor's.", "El f'c de la columna supera 1.4 veces el del piso."),
    where=cases.STRONGER_THAN_THE_FLOOR,
)  # fmt: skip
wall_strip_under_beam = SHARED.not_built(
    WALL, "", "axial-flexure", Text("Wall strip under a beam", "Franja de muro bajo una viga"),
    Text(
        "A beam frames into the thin side of these walls. Only a strip as wide as the beam, plus twice the thickness "
        "on each side, resists its load and moment out of their plane. Design that strip as a column.",
        "Una viga llega al lado delgado de estos muros. Solo una franja del ancho de la viga, más dos espesores a cada "
        "lado, resiste su carga y su momento fuera del plano. Diseñe esa franja como columna.",
    ),
    where=cases.LOADED_ACROSS,
)  # fmt: skip
flanged_walls = SHARED.not_built(
    WALL, "", "walls", Text("Flanged walls", "Muros con alas"),
    Text(
        "These walls meet others, and each is checked as a rectangle alone. Check the whole section with its flanges.",
        "Estos muros se unen con otros, y cada uno se verifica como un rectángulo solo. Verifique la sección completa, "
        "con sus alas.",
    ),
    where=cases.FLANGED_WALLS,
)  # fmt: skip
