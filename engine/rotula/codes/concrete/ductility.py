"""The classes of seismic detailing, and the load that hinging members deliver."""

from __future__ import annotations

from enum import IntEnum

from rotula.core.text import Text

PROBABLE = 1.25  # the stress of yielding bars, or the moment of a hinge, over its nominal value
DUAL_FRAME_SHARE = 0.25  # of the base shear, for which the frames of a dual system are designed at least


class Ductility(IntEnum):
    """The set of detailing rules that a member follows."""

    GRAVITY = 0  # a cantilever, or a beam that rests on other beams
    ORDINARY = 1
    INTERMEDIATE = 2
    WALLS = 3  # frames of a building whose walls take most of the shear
    FRAME = 4


DUCTILITY_NAMES = {
    Ductility.GRAVITY: Text("gravity", "gravedad"),
    Ductility.ORDINARY: Text("ordinary", "ordinario"),
    Ductility.INTERMEDIATE: Text("intermediate", "intermedio"),
    Ductility.WALLS: Text("walls or dual I", "muros o dual I"),
    Ductility.FRAME: Text("frames or dual II", "pórticos o dual II"),
}
