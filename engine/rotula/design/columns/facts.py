"""The facts that the provisions on a column's size, bars and laps ask for, under the names of their arguments."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotula.codes.concrete.columns import THICKEST_LAPPED
from rotula.core.arrays import Bools
from rotula.core.trace.expression import Sym, given
from rotula.core.trace.provisions import Facts
from rotula.core.units import Quantity
from rotula.design.arrays import per_member
from rotula.design.bars.schedule import ColumnBars
from rotula.design.columns.capacity_actions import CapacityActions
from rotula.design.columns.hoops import NO_CAPACITY_ACTIONS, ColumnHoops
from rotula.design.columns.strength import VerticalMembers
from rotula.model.grid import TOLERANCE


def column_facts(
    columns: VerticalMembers[ColumnBars], capacity: CapacityActions | None = None, hoops: ColumnHoops | None = None
) -> Facts:
    """Gather the facts of these columns. The choice of bars needs only some, and gives no `hoops`."""
    sources = (_Columns(columns), hoops or ColumnHoops(columns), capacity.moment_facts() if capacity else {})
    unknown = NO_CAPACITY_ACTIONS if columns.basis.by_capacity and not capacity else None
    return columns.facts(*sources, columns.buckling.facts() if hoops else {}, unknown=unknown)


def lap_length(columns: VerticalMembers[ColumnBars]) -> Sym:
    """Return the length of a class B lap of each column's thickest bar."""
    bar = {
        "db": per_member("d_b", np.minimum(columns.db_max.value, THICKEST_LAPPED), Quantity.SIZE),
        "top": given("", 0),
    }
    return columns.facts(bar).supply(columns.basis.code.lap_length)


@dataclass(frozen=True, eq=False)
class _Columns:
    columns: VerticalMembers[ColumnBars]

    @cached_property
    def lap(self) -> Sym:
        return lap_length(self.columns)

    @property
    def end_spacing(self) -> Sym:
        return per_member("s", self.columns.given("end_spacing"), Quantity.SIZE)

    @property
    def carries_wall(self) -> Bools:
        return np.asarray(self.columns.layout.roles.under_wall[self.columns.index])

    @property
    def has_no_beams(self) -> Bools:
        """A column that passes through a void in a floor carries no slab there."""
        layout, height = self.columns.layout, self.columns.basis.members.length
        bare = ~layout.beam_depths.any(axis=1) & ~layout.in_wall.any(axis=1) & ~layout.roles.under_wall
        bare &= ~layout.traits.inclined & np.isclose(layout.elevation[:, None], layout.levels, atol=TOLERANCE).any(
            axis=1
        )
        return np.asarray((bare & (layout.unbraced.min(axis=1) < height + 1e-6))[self.columns.index])
