"""These input sheets give the design settings and the reinforcement."""

from __future__ import annotations

from rotula.core.parameters import YES_NO, Parameter
from rotula.core.text import Text, same
from rotula.core.units import Quantity
from rotula.description.schema import SheetSpec, number, word
from rotula.description.settings import ANALYSIS
from rotula.description.sheets.building import RANGE

MEMBER = Text("Member", "Elemento")
STOREY_RANGE = {
    field: word(
        RANGE[f"{field}_storey"].name,
        Text(f"Blank: the {en} one.", f"Vacío: el {es}."),
        default=None,
        also=RANGE[f"{field}_storey"].also,
    )
    for field, en, es in (("first", "lowest", "más bajo"), ("last", "highest", "más alto"))
}
_AS_NEEDED = Text(" Blank: what is needed.", " Vacío: lo necesario.")


def _bars(name: Text, help: Text) -> Parameter:
    return word(name, help, default=None)


def _number(name: Text, help: Text, quantity: Quantity = Quantity.RATIO) -> Parameter:
    return number(name, help, quantity, default=None)


DESIGN = SheetSpec(
    "design",
    Text("Design", "Diseño"),
    Text("How members are designed or checked.", "Cómo se diseñan o verifican los elementos."),
    ANALYSIS.columns,
)
REINFORCEMENT = SheetSpec(
    "reinforcement",
    Text("Reinforcement", "Refuerzo"),
    Text(
        'The bars to check, written like 3ø3/4" + 2ø5/8" or 4ø20. Design mode writes this same sheet in its results.',
        'Las barras por verificar, escritas como 3ø3/4" + 2ø5/8" o 4ø20. El modo diseñar escribe esta misma hoja en '
        "sus resultados.",
    ),
    {
        "member": word(
            MEMBER,
            Text(
                "A column (B2), or a span or wall (A1-B1). Several go with commas.",
                "Una columna (B2), o un tramo o muro (A1-B1). Varios van con comas.",
            ),
            default=None,
            also=("Members", "Elementos"),
        ),
        "section": word(
            Text("Section", "Sección"),
            Text(
                "With Member blank: every member of this section that no other row names.",
                "Con Elemento vacío: todos los elementos de esta sección que otra fila no nombre.",
            ),
            default=None,
        ),
        **STOREY_RANGE,
        "top": _bars(Text("Top", "Superior"), Text("Beam: continuous top bars.", "Viga: barras superiores corridas.")),
        "bottom": _bars(
            Text("Bottom", "Inferior"), Text("Beam: continuous bottom bars.", "Viga: barras inferiores corridas.")
        ),
        "top_start": _bars(
            Text("Top start", "Superior inicio"),
            Text("Beam: top bars added at its first support.", "Viga: bastones superiores en su primer apoyo."),
        ),
        "top_end": _bars(
            Text("Top end", "Superior fin"),
            Text("Beam: top bars added at its second support.", "Viga: bastones superiores en su segundo apoyo."),
        ),
        "bottom_middle": _bars(
            Text("Bottom middle", "Inferior centro"),
            Text("Beam: bottom bars added at midspan.", "Viga: bastones inferiores en el centro."),
        ),
        "start_length": _number(
            Text("Start length", "Longitud inicio"),
            Text("Of Top start, from the face.", "De Superior inicio, desde la cara.") + _AS_NEEDED,
            Quantity.LENGTH,
        ),
        "end_length": _number(
            Text("End length", "Longitud fin"),
            Text("Of Top end, from the face.", "De Superior fin, desde la cara.") + _AS_NEEDED,
            Quantity.LENGTH,
        ),
        "middle_gap": _number(
            Text("Middle gap", "Retiro centro"),
            Text("From each face to the bars of Bottom middle.", "De cada cara a las barras de Inferior centro.")
            + _AS_NEEDED,
            Quantity.LENGTH,
        ),
        "side": _bars(
            Text("Side", "Lateral"), Text("Beam: bars on each side face.", "Viga: barras en cada cara lateral.")
        ),
        "bars": _bars(
            Text("Bars", "Barras"),
            Text(
                "Column: all its bars. Wall: those of each end.", "Columna: todas sus barras. Muro: las de cada borde."
            ),
        ),
        "bars_along_b": _number(
            Text("Bars along b", "Barras en b"),
            Text(
                "Rectangular column: on a face b wide, corners included. Blank: evenly spread.",
                "Columna rectangular: en una cara de ancho b, con las esquinas. Vacío: repartidas por igual.",
            ),
        ),
        "hoop": word(
            Text("Hoop", "Estribo"),
            Text(
                'Its size, such as 3/8" or ø10, or the hoops as drawn: ø3/8" 1@5, 10@10, rto@20 or 2Eø10 @10 y 20cm.',
                'Su diámetro, como 3/8" o ø10, o como en el plano: ø3/8" 1@5, 10@10, rto@20 o 2Eø10 @10 y 20cm.',
            ),
        ),
        "legs_h": _number(
            Text("Legs h", "Ramas h"),
            Text(
                "Legs parallel to h; in a wall's end, those across its thickness. Blank: 2.",
                "Ramas paralelas a h; en el borde de un muro, las que cruzan su espesor. Vacío: 2.",
            ),
        ),
        "legs_b": _number(
            Text("Legs b", "Ramas b"),
            Text(
                "Column, or beam with diagonal bars: legs parallel to b. Wall: legs along it, at each end. Blank: 2.",
                "Columna, o viga con barras diagonales: ramas paralelas a b. Muro: ramas a lo largo de él, en cada "
                "borde. Vacío: 2.",
            ),
        ),
        "end_spacing": _number(
            Text("End spacing", "Espaciamiento extremos"),
            Text(
                "Of the hoops in the end zones, through joints and along laps; in a wall, over its whole height. "
                "Blank: as written in Hoop.",
                "De los estribos en las zonas de confinamiento, nudos y traslapes; en un muro, en toda su altura. "
                "Vacío: el escrito en Estribo.",
            ),
            Quantity.SIZE,
        ),
        "middle_spacing": _number(
            Text("Middle spacing", "Espaciamiento centro"),
            Text(
                "Of the hoops elsewhere. Blank: as written in Hoop, or else as at the ends.",
                "De los estribos en el resto. Vacío: el escrito en Estribo, o si no el de los extremos.",
            ),
            Quantity.SIZE,
        ),
        "end_zone": _number(
            Text("End zone", "Zona de confinamiento"),
            Text("Its length from each face.", "Su longitud desde cada cara.") + _AS_NEEDED,
            Quantity.LENGTH,
        ),
        "first_hoop": _number(
            Text("First hoop", "Primer estribo"),
            Text("Its distance from each face.", "Su distancia desde cada cara.") + _AS_NEEDED,
            Quantity.SIZE,
        ),
        "boundary_length": _number(
            Text("Boundary length", "Longitud de borde"),
            Text(
                "Wall: the length of each end that holds Bars, from its outer face. Those within a column are left "
                "out.",
                "Muro: la longitud de cada borde, donde van las Barras, desde su cara exterior. Se omiten las que caen "
                "en una columna.",
            ),
            Quantity.SIZE,
        ),
        "vertical": _bars(
            same("Vertical"),
            Text("Wall: size of the vertical web bars.", "Muro: diámetro de las barras verticales del alma."),
        ),
        "vertical_spacing": _number(
            Text("Vertical spacing", "Espaciamiento vertical"),
            Text(
                "Wall: of the vertical bars, in each curtain.",
                "Muro: de las barras verticales, en cada capa.",
            ),
            Quantity.SIZE,
        ),
        "horizontal": _bars(
            same("Horizontal"), Text("Wall: size of the horizontal bars.", "Muro: diámetro de las barras horizontales.")
        ),
        "horizontal_spacing": _number(
            Text("Horizontal spacing", "Espaciamiento horizontal"),
            Text(
                "Wall: of the horizontal bars, in each curtain.",
                "Muro: de las barras horizontales, en cada capa.",
            ),
            Quantity.SIZE,
        ),
        "slab_steel": _number(
            Text("Slab steel", "Acero de losa"),
            Text(
                "Beam: slab bars that work with its top ones. Blank: from the Design sheet.",
                "Viga: barras de la losa que trabajan con las superiores. Vacío: según la hoja Diseño.",
            ),
            Quantity.AREA,
        ),
        "redistribution": _number(
            Text("Redistribution", "Redistribución"),
            Text(
                "Beam: the share by which its hogging moments are lowered, 0 to 0.2. Blank: from the Design sheet.",
                "Viga: la fracción en que se reducen sus momentos negativos, de 0 a 0.2. Vacío: según la hoja Diseño.",
            ),
        ),
        "hinge_offset": _number(
            Text("Hinge offset", "Retiro de rótula"),
            Text(
                "Beam: from each face to a hinge that Face bars move into the span. Blank: hinges form at the faces.",
                "Viga: de cada cara a una rótula que las Barras de cara reubican. Vacío: las rótulas se forman en las "
                "caras.",
            ),
            Quantity.LENGTH,
        ),
        "face_bars": _bars(
            Text("Face bars", "Barras de cara"),
            Text(
                "Beam: added both top and bottom at each support, and hooked at the moved hinge.",
                "Viga: se añaden arriba y abajo en cada apoyo, y terminan con gancho en la rótula reubicada.",
            ),
        ),
        "curtains": _number(
            Text("Curtains", "Capas"),
            Text(
                "Wall: 1 or 2. With 1 it has no hoops, so repeat its horizontal bars in Hoop and End spacing. Blank: "
                "2.",
                "Muro: 1 o 2. Con 1 no lleva estribos: repita sus barras horizontales en Estribo y Espaciamiento "
                "extremos. Vacío: 2.",
            ),
        ),
        "mesh": word(
            Text("Welded mesh", "Malla electrosoldada"),
            Text(
                "Wall: yes if its web is of welded mesh. Blank: no.",
                "Muro: sí, si su alma es de malla electrosoldada. Vacío: no.",
            ),
            YES_NO,
            default=None,
        ),
        "diagonal": _bars(
            same("Diagonal"),
            Text(
                "Coupling beam: the bars of each of its two diagonal groups. Its hoops then run from face to face.",
                "Viga de acople: las barras de cada uno de sus dos grupos diagonales. Sus estribos van entonces de "
                "cara a cara.",
            ),
        ),
        "embedment": _number(
            Text("Embedment", "Anclaje"),
            Text(
                "Of the diagonal bars in each wall, along them.",
                "De las barras diagonales en cada muro, a lo largo de ellas.",
            )
            + _AS_NEEDED,
            Quantity.LENGTH,
        ),
    },
    also=("Armado", "Armadura"),
)
SIZES = SheetSpec(
    "sizes",
    Text("Sizes", "Tamaños"),
    Text(
        "One row for each size that a group may take. If it has rows, Rótula proposes the smallest that pass.",
        "Una fila por cada tamaño que puede tomar un grupo. Si tiene filas, Rótula propone los menores que cumplen.",
    ),
    {
        "group": word(
            Text("Group", "Grupo"),
            Text(
                "The sections that share one size, as C1, C2. Or walls: by Pier, as A1-B1, or the word walls for all.",
                "Las secciones que comparten un tamaño, como C1, C2. O muros: por su etiqueta, como A1-B1, o la "
                "palabra muros para todos.",
            ),
        ),
        "b": _number(
            same("b"),
            Text("Of a section: its width, or diameter.", "De una sección: su ancho, o diámetro."),
            Quantity.SIZE,
        ),
        "h": _number(same("h"), Text("Of a section: its depth.", "De una sección: su peralte."), Quantity.SIZE),
        "thickness": _number(Text("Thickness", "Espesor"), Text("Of a wall.", "De un muro."), Quantity.SIZE),
    },
)
