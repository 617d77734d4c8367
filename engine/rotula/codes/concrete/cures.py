"""The cures of the concrete provisions. `parts.py` gives each part its own, and a provision may name a sharper one."""

from rotula.core.text import Text
from rotula.core.trace.cures import Cure, Target


def in_section(side: str, en: str, es: str) -> Cure:
    """Make a cure that changes a side of the member's section: "h", "b", "short" or "long"."""
    return Cure(Text(en, es), Target.SECTION, side)


def in_bars(column: str | tuple[str, ...], en: str, es: str, otherwise: Cure) -> Cure:
    """Make a cure that changes a column of sheet Reinforcement. `otherwise` serves where Rótula chose the bars."""
    return Cure(Text(en, es), Target.BARS, column, otherwise)


def in_setting(name: str, en: str, es: str) -> Cure:
    """Make a cure that changes the setting with this field."""
    return Cure(Text(en, es), Target.SETTING, name)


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
    "top",
    "Add longitudinal bars to this face of the beam, or increase its depth.",
    "Añada barras longitudinales en esta cara de la viga, o aumente su peralte.",
    DEEPER_BEAM,
)
THINNER_HOOKED_BARS = in_bars(
    "top",
    "Use thinner bars, whose hooks are shorter, or enlarge {support}, in which they are anchored.",
    "Use barras más delgadas, cuyos ganchos son más cortos, o agrande {support}, donde se anclan.",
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


def other_size(column: str, *, thicker: bool) -> Cure:
    """Make the cure that changes the size of the bars in a column of sheet Reinforcement, or else in their list."""
    size = Text("thicker", "más gruesas") if thicker else Text("thinner", "más delgadas")
    listed = Text("Leave only {size} bars in this list.", "Deje en esta lista solo barras {size}.").format(size=size)
    otherwise = Cure(listed, Target.SETTING, "hoop_list" if column == "hoop" else "bar_list")
    return Cure(Text("Use {size} bars.", "Use barras {size}.").format(size=size), Target.BARS, column, otherwise)
