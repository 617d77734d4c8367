"""What the provisions of a concrete code are about. Design gathers the facts of each part.

The parts are split by what cures a failure, so that the choice of bars can try each cure against its own provisions.
A provision that its part's cure does not mend names another, with `cure=`.
"""

from typing import Any

from rotula.codes.concrete import cures
from rotula.core.text import Text
from rotula.core.trace.cures import Cure, in_setting
from rotula.core.trace.provisions import Part

_BEAMS, _COLUMNS = Text("All beams", "Todas las vigas"), Text("All columns", "Todas las columnas")
_WALLS = Text("All walls", "Todos los muros")
_OF_BEAMS, _OF_COLUMNS = {"members": Text("beams", "vigas")}, {"members": Text("columns", "columnas")}
_AT_ENDS, _IN_MIDDLE = {"zone": Text("end zones", "zonas de confinamiento")}, {"zone": Text("middle", "zona central")}
_LONGER_TAILS = in_setting(
    "hook_tail", "Lengthen the tails of the hooks of hoops.", "Alargue la extensión de los ganchos de los estribos."
)
_THINNER_LAPPED_BARS = in_setting(
    "stock_length",
    "Use longer stock bars, or thinner bars, so that the laps fit where they are allowed.",
    "Use varillas más largas, o barras más delgadas, para que los traslapes quepan donde se permiten.",
)


def _hoops(larger: Cure, *, at_ends: bool) -> dict[str, Any]:
    """Return the cures of the hoops of one zone. `larger` serves where they are as close as they can be."""
    closer = cures.closer_hoops(larger, at_ends=at_ends)
    by_topic = {"shear": cures.against_shear(closer)}
    if larger is cures.WIDER_BEAM:  # the spacing of a beam's hoops is a share of its depth
        by_topic["confinement"] = cures.closer_hoops(cures.DEEPER_BEAM, at_ends=at_ends)
    return {"cure": closer, "by_topic": by_topic}


BUILDING = Part("building", cure=cures.MORE_COVER)
MATERIALS = Part("materials", Text("All materials", "Todos los materiales"), cure=cures.STRONGER_CONCRETE)
BEAM = Part(
    "beams",
    _BEAMS,
    _OF_BEAMS,
    cure=cures.DEEPER_BEAM,
    by_topic={
        "redistribution": cures.LESS_REDISTRIBUTION,
        "cut-off": cures.LONGER_ADDED_BARS,
        "anchorage": cures.THINNER_HOOKED_BARS,
    },
)
BEAM_BARS = Part("beams", _BEAMS, cure=cures.MORE_BEAM_BARS, by_topic={"cracking": cures.MORE_THINNER_BARS})
BEAM_HOOKS = Part("beams", _BEAMS, cure=cures.THINNER_HOOKED_BARS)
BEAM_DEFLECTION = Part("beams", _BEAMS, cure=cures.DEEPER_BEAM)
BEAM_END_HOOPS = Part("beams", _BEAMS, _OF_BEAMS | _AT_ENDS, **_hoops(cures.WIDER_BEAM, at_ends=True))
BEAM_MIDDLE_HOOPS = Part("beams", _BEAMS, _OF_BEAMS | _IN_MIDDLE, **_hoops(cures.WIDER_BEAM, at_ends=False))
COLUMN = Part("columns", _COLUMNS, _OF_COLUMNS, cure=cures.LARGER_COLUMN)
COLUMN_BARS = Part("columns", _COLUMNS, _OF_COLUMNS, cure=cures.MORE_COLUMN_BARS)
COLUMN_LAPS = Part("columns", _COLUMNS, cure=cures.THINNER_COLUMN_BARS)
COLUMN_END_HOOPS = Part("columns", _COLUMNS, _OF_COLUMNS | _AT_ENDS, **_hoops(cures.LARGER_COLUMN, at_ends=True))
COLUMN_MIDDLE_HOOPS = Part("columns", _COLUMNS, _OF_COLUMNS | _IN_MIDDLE, **_hoops(cures.LARGER_COLUMN, at_ends=False))
JOINT = Part(
    "joints",
    Text("All joints", "Todos los nudos"),
    cure=cures.LARGER_JOINT,
    by_topic={"joint-bars": cures.DEEPER_JOINT},
)
JOINT_COLUMNS = Part("joints", JOINT.members, cure=cures.STRONGER_COLUMNS)
WALL = Part(
    "walls",
    _WALLS,
    {"members": Text("walls", "muros")},
    cure=cures.THICKER_WALL,
)
WALL_END_BARS = Part("walls", _WALLS, WALL.words, cure=cures.MORE_WALL_END_BARS)
WALL_END_LENGTH = Part("walls", _WALLS, cure=cures.LONGER_WALL_ENDS)
WALL_HOOPS = Part("walls", _WALLS, cure=cures.CLOSER_BOUNDARY_HOOPS)  # of the cage or the column at each end
WALL_HORIZONTAL_BARS = Part(
    "walls",
    _WALLS,
    cure=cures.CLOSER_HORIZONTAL_BARS,
    by_topic={"shear": cures.against_shear(cures.CLOSER_HORIZONTAL_BARS)},
)
WALL_VERTICAL_BARS = Part("walls", _WALLS, cure=cures.CLOSER_VERTICAL_BARS)
WALL_STRIP = Part("walls", _WALLS, cure=cures.STRONGER_STRIP)  # under a beam that meets the wall's thin side
WALL_PIER = Part("walls", _WALLS, cure=cures.CLOSER_HORIZONTAL_BARS)  # a wall in its own storey, without its flanges
BEAM_LAPS = Part("beams", _BEAMS, cure=_THINNER_LAPPED_BARS)
WALL_DETAILS = Part("walls", _WALLS, cure=cures.THINNER_LISTED_BARS)
BEAM_HOOP_HOOKS = Part("beams", _BEAMS, _OF_BEAMS, cure=_LONGER_TAILS)
COLUMN_HOOP_HOOKS = Part("columns", _COLUMNS, _OF_COLUMNS, cure=_LONGER_TAILS)
WALL_HOOP_HOOKS = Part("walls", _WALLS, WALL.words, cure=_LONGER_TAILS)
COUPLING_BEAM = Part(
    "coupling", Text("All coupling beams", "Todas las vigas de acople"), cure=cures.THICKER_COUPLING_BEAM
)
DIAGONAL_BARS = Part("coupling", COUPLING_BEAM.members, cure=cures.MORE_DIAGONAL_BARS)
DIAGONAL_HOOPS = Part("coupling", COUPLING_BEAM.members, cure=cures.closer_hoops(cures.THICKER_LISTED_HOOPS))

WALL_ROLES = (WALL_STRIP, WALL_PIER)
HOOP_HOOKS = (BEAM_HOOP_HOOKS, COLUMN_HOOP_HOOKS, WALL_HOOP_HOOKS)
DIAGONALS = (DIAGONAL_BARS, DIAGONAL_HOOPS)
BEAM_HOOPS = (BEAM_END_HOOPS, BEAM_MIDDLE_HOOPS)
COLUMN_HOOPS = (COLUMN_END_HOOPS, COLUMN_MIDDLE_HOOPS)
