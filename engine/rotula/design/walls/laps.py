"""Specifies the laps and anchorages of wall bars, and the crossties of webs. Lengths are in m, with a row a pier."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotula.codes.concrete.beams import CLASS_B_LAP
from rotula.codes.concrete.detailing import LIMITED_DUCTILITY_LAP, TRIM_BAR, YIELDING_BARS
from rotula.codes.concrete.walls import hinge_height
from rotula.core.arrays import Bools, Floats
from rotula.core.units import Quantity
from rotula.design.arrays import per_member, rounded_up
from rotula.design.walls.facts import WallDetailing
from rotula.mechanics.sections.bar_notation import BarSize, round_bar

ENDS, WEB, HORIZONTAL = range(3)
_CROSSTIE_SPACING = 0.3


@dataclass(frozen=True, eq=False)
class WallLaps:
    """The vertical bars of a storey are lapped just above its top. Those of the lowest start in the foundation."""

    detailing: WallDetailing

    @cached_property
    def is_critical(self) -> Bools:
        """Whether its foot is a critical section."""
        return np.asarray(self.detailing.actions.storeys_above_base[:, 0] == 0)

    @cached_property
    def is_founded(self) -> Bools:
        """Whether it stands on the foundation."""
        walls = self.detailing.walls
        return np.asarray((walls.basis.members.storey[walls.index] == 0) & (walls.basis.members.layout is not None))

    @cached_property
    def may_yield(self) -> Bools:
        """Whether it starts within the height of its wall's hinge, or lies just under some critical section."""
        actions, walls = self.detailing.actions, self.detailing.walls
        hinge = hinge_height(lw=actions.lw, lever_at_base=actions.lever_at_base)
        storey = walls.basis.members.storey[walls.index]
        return np.asarray((actions.height_above_base < hinge)[:, 0] | np.isin(storey + 1, storey[self.is_critical]))

    @cached_property
    def diameters(self) -> Floats:
        """The thickest bars of the ends and of the web, here or in the storey above, and the horizontal ones."""
        walls = self.detailing.walls
        own = np.array([
            (max(bar.diameter for bar in bars.bars), bars.vertical.diameter, bars.horizontal.diameter)
            for bars in walls.bars
        ])  # fmt: skip
        above = np.zeros((len(walls.cuts.webs) + 1, 3))  # the last row takes those with no web below
        np.maximum.at(above, [web.below for web in walls.webs], own * (1, 1, 0))
        return np.asarray(np.maximum(own, above[walls.web_numbers]))

    @cached_property
    def developed(self) -> Floats:
        """The development length of each of those."""
        walls = self.detailing.walls
        bars = {
            "db": per_member("d_b", self.diameters, Quantity.SIZE),
            "top": per_member("", np.tile(np.arange(3) == HORIZONTAL, (len(walls), 1))),
        }
        return walls.facts(bars).supply(walls.basis.code.development_length).value

    @cached_property
    def laps(self) -> Floats:
        """The length of their laps."""
        usual = np.where(self.may_yield, YIELDING_BARS, 1)[:, None] * CLASS_B_LAP
        factor = np.where(self.detailing.limited_ductility, LIMITED_DUCTILITY_LAP, usual)
        return rounded_up(factor * self.developed, 0.05)

    @cached_property
    def embedments(self) -> Floats:
        """How far the hooked bars of the ends and of the web go into the foundation."""
        walls, db = self.detailing.walls, per_member("d_b", self.diameters[:, :HORIZONTAL], Quantity.SIZE)
        return rounded_up(YIELDING_BARS * walls.basis.code.plain_hook(db, walls.fc, walls.fy).value, 0.05)

    @cached_property
    def crosstie_spacings(self) -> Floats:
        """The vertical spacing of the crossties that hold each pair of web bars, or infinity where there are none."""
        walls, spacing = self.detailing.walls, self.detailing.s_h.value[:, 0]
        if not walls.basis.code.guards_wall_hinges:
            return np.full(len(walls), np.inf)
        on_bars = np.minimum(spacing * np.maximum(np.floor(_CROSSTIE_SPACING / spacing + 1e-9), 1), _CROSSTIE_SPACING)
        return np.where(self.detailing.boundary.needed.any(axis=1) & (walls.given("curtains") == 2), on_bars, np.inf)

    @cached_property
    def trim_bar(self) -> BarSize:
        """The bar that each curtain gains along every side of an opening."""
        sizes = self.detailing.walls.basis.options.bar_sizes
        return next((size for size in sizes if size.diameter >= TRIM_BAR), round_bar(0.016))

    @cached_property
    def past_corners(self) -> Floats:
        """How far that bar goes past the corners of the opening."""
        walls = self.detailing.walls
        bar = {"db": per_member("d_b", self.trim_bar.diameter, Quantity.SIZE), "top": per_member("", 1)}
        return rounded_up(walls.facts(bar).supply(walls.basis.code.development_length).value[:, 0], 0.05)

    @cached_property
    def yielding_columns(self) -> set[int]:
        """The columns within the walls that may yield."""
        return self._columns_of(self.may_yield)

    @cached_property
    def unlapped_columns(self) -> set[int]:
        """The columns whose bars come whole from the foundation, since the code allows no lap in their wall's base."""
        return self._columns_of(self.is_founded & self.detailing.walls.basis.code.guards_wall_hinges)

    def _columns_of(self, rows: Bools) -> set[int]:
        return {column for row in np.flatnonzero(rows).tolist() for column in self.detailing.walls.webs[row].columns}
