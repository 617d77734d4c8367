"""The situations to which provisions of several codes apply. Each reason says why other members are set aside."""

from rotula.codes.concrete.ductility import Ductility
from rotula.core.text import Text
from rotula.core.trace.provisions import Situation

IN_FRAMES = Situation(
    lambda ductility: ductility == Ductility.FRAME,
    Text(
        "No member follows the rules of ductile frames here.",
        "Aquí ningún elemento sigue las reglas de los pórticos dúctiles.",
    ),
)
IN_INTERMEDIATE_FRAMES = Situation(
    lambda ductility: ductility == Ductility.INTERMEDIATE,
    Text("No frame is an intermediate one.", "Ningún pórtico es intermedio."),
)
IN_ORDINARY_FRAMES = Situation(
    lambda ductility: ductility == Ductility.ORDINARY,
    Text("No frame is an ordinary one.", "Ningún pórtico es ordinario."),
)
IN_WALL_SYSTEMS = Situation(
    lambda ductility: ductility == Ductility.WALLS,
    Text(
        "No member follows the rules for the frames of wall buildings.",
        "Ningún elemento sigue las reglas para los pórticos de edificios de muros.",
    ),
)
SEISMIC_BEAMS = Situation(
    lambda ductility: ductility != Ductility.GRAVITY,
    Text("No beam resists the earthquake.", "Ninguna viga resiste el sismo."),
)
GRAVITY_BEAMS = Situation(
    lambda ductility: ductility == Ductility.GRAVITY,
    Text("Every beam is detailed to resist the earthquake.", "Todas las vigas se detallan para resistir el sismo."),
)
IN_TENSION = Situation(
    lambda ductility, Mu, Mn: (ductility != Ductility.GRAVITY) | (Mu > 0.01 * Mn).holds,
    Text("No beam needs tension steel.", "Ninguna viga necesita acero en tracción."),
)
_NOT_COMPRESSED = Text("No beam carries a notable axial load.", "Ninguna viga lleva una carga axial apreciable.")
COMPRESSED_BEAMS = Situation(lambda Pu: Pu.value > 1.0, _NOT_COMPRESSED)
BEAM_COLUMNS = Situation(lambda is_beam_column: is_beam_column, _NOT_COMPRESSED)
REDISTRIBUTED = Situation(
    lambda sheds_moment: sheds_moment, Text("No moment is redistributed.", "No se redistribuye ningún momento.")
)
ON_COLUMNS = Situation(
    lambda on_columns: on_columns, Text("No beam rests on a column.", "Ninguna viga se apoya en una columna.")
)
HOOKED = Situation(
    lambda hooked: hooked, Text("No beam bar ends in a support.", "Ninguna barra de viga termina en un apoyo.")
)
CUT_BARS = Situation(
    lambda has_cut_bars: has_cut_bars,
    Text(
        "No length of added bars is given. The schedule shows the lengths that they need.",
        "No se indica ninguna longitud de bastones. El cuadro de vigas muestra las que necesitan.",
    ),
)
FIRST_HOOP_GIVEN = Situation(
    lambda first_hoop: first_hoop.value > 0,
    Text(
        "No place is given for the first hoop. The schedule puts it 50 mm from the face.",
        "No se indica la ubicación del primer estribo. El cuadro lo pone a 50 mm de la cara.",
    ),
)
DEEP_BEAMS = Situation(
    lambda is_deep: is_deep,
    Text("Every clear span is over four depths.", "Todas las luces libres miden más de cuatro peraltes."),
)
BENT_SIDEWAYS = Situation(
    lambda bends_sideways: bends_sideways,
    Text("No beam bends notably in its horizontal plane.", "Ninguna viga tiene flexión lateral apreciable."),
)
SPAN_HINGES = Situation(
    lambda hinges_in_span: hinges_in_span,
    Text("No beam hinges within its span.", "Ninguna viga se rotula dentro de su tramo."),
)
SPAN_HINGE_HOOPS = Text("Hoops at span hinges", "Estribos en rótulas del tramo")
WITHOUT_CAPACITY_DESIGN = Situation(
    lambda by_capacity: not by_capacity,
    Text("The rules of capacity design cover it.", "Lo cubren las reglas del diseño por capacidad."),
)
NOT_COUPLING_BEAMS = Situation(
    lambda couples_walls: ~couples_walls,
    Text("Every such beam is a coupling beam.", "Todas esas vigas son de acople."),
)
ON_BEAMS = Situation(
    lambda on_beams: on_beams, Text("No beam rests on another beam.", "Ninguna viga se apoya en otra viga.")
)
SHALLOW_BEAMS = Situation(
    lambda mostly_shallow_beams: mostly_shallow_beams,
    Text("Most beams are deeper than a slab.", "La mayoría de las vigas son peraltadas."),
)
WITH_FRAME_MEMBERS = Situation(
    lambda has_frame_members: has_frame_members,
    Text("No beam or column has bars.", "Ninguna viga ni columna tiene barras."),
)
WITH_WALLS = Situation(lambda has_walls: has_walls, Text("No wall has bars.", "Ningún muro tiene barras."))

ROUND = Situation(lambda is_round: is_round, Text("No column is circular.", "Ninguna columna es circular."))
RECTILINEAR = Situation(
    lambda is_round: ~is_round, Text("Every column is circular.", "Todas las columnas son circulares.")
)
SKEW = Situation(
    lambda is_skew: is_skew,
    Text(
        "No beam meets a column at an angle to its sides.", "Ninguna viga llega a una columna en ángulo con sus lados."
    ),
)
LOOSE_BARS = Situation(
    lambda gaps: gaps.value > 1,
    Text("A hoop corner or a crosstie holds every bar.", "Una esquina de estribo o una grapa sujeta cada barra."),
)
LAPPED = Situation(
    lambda mechanical_splices: not mechanical_splices,
    Text("Column bars are coupled, not lapped.", "Las barras de las columnas llevan conectores, y no traslapes."),
)
SLENDER = Situation(
    lambda slender: slender,
    Text("No member is slender enough to be magnified.", "Ningún elemento es tan esbelto que deba amplificarse."),
)
LIKE_WALLS = Situation(
    lambda b_min, long_side, short_side: (4 * b_min < (1 - 1e-9) * long_side).holds & (b_min < short_side).holds,
    Text(
        "No leg of a T or L column is over four times as long as it is thick.",
        "Ninguna rama de una columna T o L mide más de cuatro veces su espesor.",
    ),
)
AS_COLUMNS_ONLY = Text(
    "They are checked as columns only. To check the rules of walls, enter their legs on sheet Walls.",
    "Solo se verifican como columnas. Para verificar las reglas de muros, ingrese sus ramas en la hoja Muros.",
)
NOT_WALL_PIERS = Situation(
    lambda is_wall_pier: ~is_wall_pier,
    Text("Every such column is a wall pier.", "Todas esas columnas son machones de muro."),
)
UNDER_WALLS = Situation(
    lambda carries_wall: carries_wall, Text("No wall stands on a column.", "Ningún muro se apoya en una columna.")
)
UNDER_FLAT_SLABS = Situation(
    lambda has_no_beams: has_no_beams,
    Text("A beam or a wall meets every column.", "A todas las columnas llega una viga o un muro."),
)
JOINT_HAS_BARS = Situation(
    lambda has_bars: has_bars,
    Text(
        "A member of the joint has no bars, or is inclined.",
        "Un elemento del nudo no tiene barras, o está inclinado.",
    ),
)
JOINT_HOOPS = Text("Confinement of joints", "Confinamiento de los nudos")
WIDER_THAN_THE_COLUMN = Situation(
    lambda on_columns, bw, bc: on_columns & (bw.value > bc.value + 1e-6),
    Text("No beam is wider than its column.", "Ninguna viga es más ancha que su columna."),
)
BARS_THROUGH = Situation(
    lambda bars_pass_through: bars_pass_through,
    Text("No beam bars pass through a joint.", "Ninguna barra de viga cruza un nudo."),
)
STRONGER_THAN_THE_FLOOR = Situation(
    lambda fc_column, fc_floor: fc_column * (1 - 1e-9) > 1.4 * fc_floor,
    Text("No column's f'c is over 1.4 times the floor's.", "El f'c de ninguna columna supera 1.4 veces el del piso."),
)
NOT_A_LIGHT_ROOF_COLUMN = Situation(
    lambda at_roof, Pu, fc_column, Ag: ~(at_roof & (Pu <= 0.1 * fc_column * Ag)),
    Text("No column stands above, and Pu is at most 0.1·f'c·Ag.", "No hay columna encima, y Pu no pasa de 0.1·f'c·Ag."),
    by_name=True,
)

MAY_BE_STRONGER = Situation(
    lambda lacks_bars: lacks_bars,
    Text(
        "A column or a wall that is part of this section has no bars. Its real moment strength, and with it its design "
        "shear and its neutral axis, are not known. Give those bars.",
        "Una columna o un muro que forma parte de esta sección no tiene barras. No se conoce su resistencia real a "
        "flexión, ni por tanto su cortante de diseño y su eje neutro. Indique esas barras.",
    ),
)
ONE_CURTAIN = Situation(
    lambda curtains: curtains.value < 2, Text("Every wall has two curtains.", "Todos los muros tienen dos capas.")
)
WITH_MESH = Situation(
    lambda has_mesh: has_mesh, Text("No wall has welded mesh.", "Ningún muro tiene malla electrosoldada.")
)
