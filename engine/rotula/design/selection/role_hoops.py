"""Closes up the hoops of the columns that carry a wall, or that are as long as one."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from rotula.core.ties import PASSES
from rotula.design.bars.schedule import ColumnBars, Schedule
from rotula.design.demands.basis import DesignBasis
from rotula.design.roles.long_columns import LongColumns, long_columns
from rotula.design.selection.hoops import SPACINGS, group_max, groups_of


def with_role_hoops(basis: DesignBasis, schedule: Schedule, fixed: Collection[int]) -> Schedule:
    """Return the schedule with closer hoops where a column's role asks for them. Members in `fixed` keep their own."""
    layout, found = basis.members.layout, dict(schedule)

    def close_up(member: int, spacing: float) -> None:
        if isinstance(bars := found.get(member), ColumnBars) and member not in fixed:
            ends = min(bars.end_spacing, spacing or bars.end_spacing)
            found[member] = replace(bars, end_spacing=ends, middle_spacing=min(bars.middle_spacing, spacing or ends))

    for member in np.flatnonzero(layout.roles.under_wall).tolist() if layout else ():
        close_up(member, 0)
    if (index := long_columns(basis, found)).size:
        groups = groups_of(basis, index)
        for spacing in SPACINGS[SPACINGS < 0.3][::-1].tolist():
            if not (failing := group_max(LongColumns(basis, index, found).hoop_ratios(), groups) > PASSES).any():
                break
            for member in index[failing].tolist():
                close_up(member, spacing)
    return found
