"""The hoops of many members as arrays."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rotula.core.arrays import Floats
from rotula.core.text import Text
from rotula.core.trace.expression import Sym
from rotula.core.trace.provisions import Situation
from rotula.core.units import Quantity
from rotula.design.arrays import per_member
from rotula.design.bars.schedule import Bars

HAS_MIDDLE_ZONE = Situation(
    lambda lo, ln: 2 * lo.value < ln.value - 1e-6,
    Text("The end zones cover the whole length.", "Las zonas de confinamiento cubren toda la longitud."),
)


@dataclass(frozen=True, eq=False, kw_only=True)
class ZoneHoops:
    """The hoops of one zone of each member, in m and m²."""

    at_ends: bool
    diameter: Floats
    area: Floats  # of one leg
    leg_counts: Floats  # (members, 2): along h and along b
    spacing: Floats
    spacing_at_ends: Floats  # of the same members, whichever this zone is

    @property
    def s(self) -> Sym:
        """The spacing of the hoops."""
        return per_member("s", self.spacing, Quantity.SIZE)

    @property
    def s_ends(self) -> Sym:
        """The spacing of the hoops in the end zones."""
        return per_member("s_o", self.spacing_at_ends, Quantity.SIZE)

    @property
    def dh(self) -> Sym:
        """The diameter of the hoops."""
        return per_member("d_h", self.diameter, Quantity.SIZE)

    @property
    def Ah(self) -> Sym:
        """The area of one leg."""
        return per_member("A_h", self.area, Quantity.AREA)


def zone_hoops(bars: Sequence[Bars], at_ends: bool) -> ZoneHoops:
    """Gather the hoops that these members have in their end zones, or between them."""
    return ZoneHoops(
        at_ends=at_ends,
        diameter=np.array([b.hoop.diameter for b in bars]),
        area=np.array([b.hoop.area for b in bars]),
        leg_counts=np.array([(b.legs_h, getattr(b, "legs_b", 2)) for b in bars], dtype=float),
        spacing=np.array([getattr(b, "end_spacing" if at_ends else "middle_spacing") for b in bars]),
        spacing_at_ends=np.array([b.end_spacing for b in bars]),
    )
