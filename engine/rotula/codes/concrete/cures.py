"""The cures of the concrete provisions. `parts.py` gives each part its own, and a provision may name a sharper one."""

from dataclasses import replace

from rotula.core.text import Text
from rotula.core.trace.cures import Cure, Target, in_bars, in_section, in_setting

DEEPER_BEAM = in_section(
    "h", "Increase the depth h of section {section}.", "Aumente el peralte h de la sección {section}."
)
SHALLOWER_BEAM = in_section(
    "h",
    "Reduce the depth h of section {section}, or lengthen the span.",
    "Reduzca el peralte h de la sección {section}, o alargue la luz.",
)
WIDER_BEAM = in_section(
    "b", "Increase the width b of section {section}.", "Aumente el ancho b de la sección {section}."
)
NARROWER_BEAM = in_section(
    "b",
    "Reduce the width b of section {section}, or widen the columns that carry it.",
    "Reduzca el ancho b de la sección {section}, o ensanche las columnas en que se apoya.",
)
LARGER_COLUMN = in_section(
    "short",
    "Enlarge section {section}, starting with its shorter side.",
    "Agrande la sección {section}, empezando por su lado menor.",
)
THICKER_WALL = in_section("short", "Increase the thickness of the wall.", "Aumente el espesor del muro.")
THICKER_COUPLING_BEAM = in_section(
    "b",
    "Widen this coupling beam, or the wall that it is part of. A shallower beam also takes less shear.",
    "Ensanche esta viga de acople, o el muro del que forma parte. Una viga de menor peralte también toma menos "
    "cortante.",
)
COLUMN_UNDER_BEAM = in_section(
    "short",
    "Thicken the wall, put a column under the beam that meets its thin side, or release that end of the beam.",
    "Aumente el espesor del muro, ponga una columna bajo la viga que llega a su lado delgado, o libere ese extremo de "
    "la viga.",
)
LARGER_WALL = in_section(
    "short",
    "Make the wall thicker or longer, or add walls in its direction to share the load.",
    "Aumente el espesor o la longitud del muro, o añada muros en su dirección que compartan la carga.",
)
LARGER_SUPPORT = Cure(
    Text(
        "The beam's bars have no room to anchor in {support}. Enlarge that support along the beam.",
        "Las barras de la viga no tienen espacio para anclarse en {support}. Agrande ese apoyo en la dirección de la "
        "viga.",
    ),
    Target.SUPPORT,
)
STRONGER_CONCRETE = Cure(
    Text("Raise f'c of material {material}.", "Aumente f'c del material {material}."), Target.MATERIAL, "fc"
)
WEAKER_CONCRETE = Cure(
    Text("Lower f'c of material {material}.", "Reduzca f'c del material {material}."), Target.MATERIAL, "fc"
)
MILDER_STEEL = Cure(
    Text("Use bars of a lower fy in material {material}.", "Use barras de menor fy en el material {material}."),
    Target.MATERIAL,
    "fy",
)
MORE_COVER = in_setting("cover", "Increase the cover.", "Aumente el recubrimiento.")
THINNER_LISTED_BARS = in_setting(
    "bar_list",
    "Add thinner bars to the list of bars, or enlarge section {section} so that thinner bars suffice.",
    "Añada barras más delgadas a la lista de barras, o agrande la sección {section} para que basten barras más "
    "delgadas.",
)
THICKER_LISTED_HOOPS = in_setting(
    "hoop_list", "Add a thicker bar to the list of hoops.", "Añada una barra más gruesa a la lista de estribos."
)

MORE_BEAM_BARS = in_bars(
    ("top_start", "top", "top_end", "bottom", "bottom_middle", "bottom"),
    "Add longitudinal bars to this face of the beam, or increase its depth.",
    "Añada barras longitudinales en esta cara de la viga, o aumente su peralte.",
    DEEPER_BEAM,
)
THINNER_HOOKED_BARS = in_bars(
    "top",
    "Use thinner top and bottom bars, whose hooks are shorter, or enlarge {support}, in which they are anchored.",
    "Use barras superiores e inferiores más delgadas, cuyos ganchos son más cortos, o agrande {support}, donde se "
    "anclan.",
    LARGER_SUPPORT,
)
MORE_DIAGONAL_BARS = in_bars(
    "diagonal", "Add bars to each diagonal group.", "Añada barras a cada grupo diagonal.", THICKER_COUPLING_BEAM
)
MORE_COLUMN_BARS = in_bars(
    "bars",
    "Add longitudinal bars to the column, or enlarge section {section}.",
    "Añada barras longitudinales a la columna, o agrande la sección {section}.",
    LARGER_COLUMN,
)
THINNER_COLUMN_BARS = in_bars(
    "bars",
    "Use more bars of a smaller diameter, whose laps are shorter.",
    "Use más barras de menor diámetro, cuyos empalmes son más cortos.",
    THINNER_LISTED_BARS,
)
MORE_WALL_END_BARS = in_bars(
    "bars",
    "Add bars at the ends of the wall, or make it thicker or longer.",
    "Añada barras en los extremos del muro, o aumente su espesor o su longitud.",
    LARGER_WALL,
)
LONGER_WALL_ENDS = in_bars(
    "boundary_length", "Lengthen the confined ends of the wall.", "Alargue los bordes confinados del muro.", LARGER_WALL
)
TWO_CURTAINS = in_bars(
    "curtains", "Give the wall two curtains of bars, with hoops at its ends.",
    "Coloque en el muro dos capas de barras, con estribos en sus extremos.", THICKER_WALL,
)  # fmt: skip
STRONGER_STRIP = in_bars(
    "vertical_spacing",
    "Add vertical bars to the wall where the beam meets it, put a column there, or release that end of the beam.",
    "Añada barras verticales al muro donde llega la viga, ponga allí una columna, o libere ese extremo de la viga.",
    COLUMN_UNDER_BEAM,
)
CLOSER_HORIZONTAL_BARS = in_bars(
    "horizontal_spacing",
    "Space the wall's horizontal bars more closely.",
    "Reduzca el espaciamiento de las barras horizontales del muro.",
    LARGER_WALL,
)
CLOSER_VERTICAL_BARS = in_bars(
    "vertical_spacing",
    "Space the wall's vertical bars more closely.",
    "Reduzca el espaciamiento de las barras verticales del muro.",
    LARGER_WALL,
)


def closer_hoops(otherwise: Cure, *, at_ends: bool = True) -> Cure:
    """Make the cure that brings hoops closer together, in the end zones or in the middle of the member."""
    zone = Text("the end zones", "las zonas de confinamiento") if at_ends else Text("the middle", "la zona central")
    text = Text("Space the hoops of {zone} more closely.", "Reduzca el espaciamiento de los estribos en {zone}.")
    return Cure(text.format(zone=zone), Target.BARS, "end_spacing" if at_ends else "middle_spacing", otherwise)


def against_shear(cure: Cure) -> Cure:
    """Add to a cure in the transverse steel what to do once more steel no longer counts."""
    capped = Text(
        " If that no longer helps, the concrete sets the limit: make {sized} wider.",
        " Si eso ya no ayuda, el límite lo pone el concreto: ensanche {sized}.",
    )
    return replace(cure, text=cure.text + capped)


def other_size(column: str, *, thicker: bool) -> Cure:
    """Make the cure that changes the size of the bars in a column of sheet Reinforcement, or else in their list."""
    size = Text("thicker", "más gruesas") if thicker else Text("thinner", "más delgadas")
    listed = Text("Leave only {size} bars in this list.", "Deje en esta lista solo barras {size}.").format(size=size)
    otherwise = Cure(listed, Target.SETTING, "bar_list")
    return Cure(Text("Use {size} bars.", "Use barras {size}.").format(size=size), Target.BARS, column, otherwise)


def _thicker_hoops(otherwise: Cure) -> Cure:
    return in_bars("hoop", "Use a thicker bar for the hoops.", "Use una barra más gruesa para los estribos.", otherwise)


def _more_legs(column: str | tuple[str, ...], otherwise: Cure) -> Cure:
    return in_bars(column, "Add legs or crossties to the hoops.", "Añada ramas o grapas a los estribos.", otherwise)


def _longer_hoop_zone(otherwise: Cure) -> Cure:
    return in_bars(
        "end_zone",
        "Lengthen the end zone of closely spaced hoops, or clear it so that the required length is used.",
        "Alargue la zona de confinamiento, o bórrela para que se use la longitud requerida.",
        otherwise,
    )


def _nearer_first_hoop(otherwise: Cure) -> Cure:
    return in_bars(
        "first_hoop",
        "Place the first hoop nearer the face of the joint.",
        "Coloque el primer estribo más cerca de la cara del nudo.",
        otherwise,
    )


THICKER_HOOPS = _thicker_hoops(THICKER_LISTED_HOOPS)
MORE_BEAM_LEGS, MORE_WALL_LEGS = _more_legs("legs_h", NARROWER_BEAM), _more_legs("legs_h", THICKER_WALL)
MORE_COLUMN_LEGS = in_bars(
    "legs_h",
    "Add legs or crossties to the hoops, in Legs h and Legs b.",
    "Añada ramas o grapas a los estribos, en Ramas h y Ramas b.",
    LARGER_COLUMN,
)
LONGER_BEAM_HOOP_ZONE, LONGER_COLUMN_HOOP_ZONE = map(_longer_hoop_zone, (DEEPER_BEAM, LARGER_COLUMN))
NEARER_BEAM_HOOP, NEARER_COLUMN_HOOP = map(_nearer_first_hoop, (DEEPER_BEAM, LARGER_COLUMN))
LESS_BEAM_STEEL = in_section(
    "h",
    "Increase the depth h of section {section}, so that it needs less steel and holds more.",
    "Aumente el peralte h de la sección {section}, para que necesite menos acero y admita más.",
)
MORE_CONTINUOUS_BARS = in_bars(
    ("top", "top", "top", "bottom", "bottom", "bottom"),
    "Run more bars along the whole of this face of the beam.",
    "Corra más barras a todo lo largo de esta cara de la viga.",
    WIDER_BEAM,
)
MORE_BOTTOM_BARS = in_bars("bottom", "Add continuous bottom bars.", "Añada barras inferiores corridas.", WIDER_BEAM)
MORE_THINNER_BARS = in_bars(
    ("top", "top", "top", "bottom", "bottom_middle", "bottom"),
    "Add bars to this face of the beam, so that they are closer together and less stressed.",
    "Añada barras en esta cara de la viga, para que queden más juntas y menos esforzadas.",
    DEEPER_BEAM,
)
MORE_SIDE_BARS = in_bars("side", "Add bars to the side faces.", "Añada barras en las caras laterales.", SHALLOWER_BEAM)
LONGER_ADDED_BARS = in_bars(
    ("start_length", "end_length", "middle_gap"),
    "Make these added bars longer, or clear the cell so that the required length is used.",
    "Alargue estos bastones, o borre la celda para que se use la longitud requerida.",
    DEEPER_BEAM,
)
LESS_REDISTRIBUTION = in_bars(
    "redistribution",
    "Redistribute less of this beam's moments.",
    "Redistribuya una fracción menor de los momentos de esta viga.",
    in_setting("redistribution", "Lower the setting Redistribution.", "Reduzca el parámetro Redistribución."),
)
HINGE_FURTHER_OUT = in_bars(
    "hinge_offset", "Move the hinge further from the face.", "Aleje la rótula de la cara del apoyo.", DEEPER_BEAM
)
MORE_FACE_BARS = in_bars(
    "face_bars",
    "Add bars between the face and the moved hinge.",
    "Añada barras entre la cara del apoyo y la rótula desplazada.",
    DEEPER_BEAM,
)
THINNER_FACE_BARS = in_bars(
    "face_bars",
    "Use thinner face bars, whose hooks are shorter, or enlarge {support}, in which they are anchored.",
    "Use barras de cara más delgadas, cuyos ganchos son más cortos, o agrande {support}, donde se anclan.",
    LARGER_SUPPORT,
)
FEWER_COLUMN_BARS = in_section(
    "short",
    "Enlarge section {section}, so that its steel is a smaller share of it.",
    "Agrande la sección {section}, para que su cuantía de acero sea menor.",
)
LEAST_COLUMN_BARS = in_bars(
    "bars",
    "Add longitudinal bars to the column, or make section {section} smaller.",
    "Añada barras longitudinales a la columna, o reduzca la sección {section}.",
    in_setting("bar_list", "Add thicker bars to the list of bars.", "Añada barras más gruesas a la lista de barras."),
)
LARGER_JOINT = in_section(
    "along",
    "Enlarge section {section}, the column under this joint, or deepen the beams so that they need less steel.",
    "Agrande la sección {section}, la columna bajo este nudo, o aumente el peralte de las vigas para que necesiten "
    "menos acero.",
)
DEEPER_JOINT = in_section(
    "along",
    "Enlarge section {section} along the beams that cross this joint, or give them thinner bars.",
    "Agrande la sección {section} en la dirección de las vigas que cruzan este nudo, o use en ellas barras más "
    "delgadas.",
)
LONGER_ALONG_BEAMS = in_section(
    "along",
    "Enlarge section {section} along the beams that cross this joint, or make them shallower.",
    "Agrande la sección {section} en la dirección de las vigas que cruzan este nudo, o reduzca el peralte de estas.",
)
STRONGER_COLUMNS = in_bars(
    "bars",
    "Add bars to the columns above and below this joint, or enlarge section {section}.",
    "Añada barras a las columnas de arriba y de abajo de este nudo, o agrande la sección {section}.",
    in_section(
        "along",
        "Enlarge section {section} along the beams, or make the beams that meet it weaker.",
        "Agrande la sección {section} en la dirección de las vigas, o reduzca la resistencia de las vigas que llegan.",
    ),
)
CLOSER_BOUNDARY_HOOPS = in_bars(
    "end_spacing",
    "Space the hoops of the wall's ends more closely, or add legs to them.",
    "Reduzca el espaciamiento de los estribos en los extremos del muro, o añádales ramas.",
    THICKER_WALL,
)
THICKER_PERIMETER_BARS = in_bars(
    "side",
    "Use thicker bars round the perimeter of the beam, or space its hoops more closely.",
    "Use barras más gruesas en el perímetro de la viga, o reduzca el espaciamiento de sus estribos.",
    WIDER_BEAM,
)
