"""The facts that the provisions on walls ask for, under the names of their arguments. Each wall is a rectangle."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotula.codes.concrete.ductility import Ductility
from rotula.codes.concrete.walls import Boundary
from rotula.core.arrays import Bools, Floats
from rotula.core.trace.expression import Sym, step
from rotula.core.trace.provisions import Facts
from rotula.core.units import Quantity
from rotula.design.arrays import per_member
from rotula.design.bars.placing import boundary_rows
from rotula.design.bars.schedule import Schedule, WallBars
from rotula.design.columns.strength import VerticalMembers
from rotula.design.demands.members import to_left
from rotula.design.walls.actions import WallActions


@dataclass(frozen=True, eq=False)
class WallDetailing:
    """The bars of some walls, and the roles that they play. `WallActions` holds the facts on their forces."""

    walls: VerticalMembers[WallBars]
    schedule: Schedule  # for the columns at their ends

    def facts(self) -> Facts:
        """Gather the facts of these walls."""
        return self._facts

    @cached_property
    def _facts(self) -> Facts:
        return self.walls.facts(self, WallActions(self.walls, self.schedule), self.walls.buckling.facts())

    @cached_property
    def Vu(self) -> Sym:
        """The design shear in the wall's plane."""
        return self._facts.supply(self.walls.basis.code.wall_design_shear)

    @cached_property
    def boundary(self) -> Boundary:
        """What the code asks of the ends."""
        return self._facts.supply(self.walls.basis.code.wall_boundary)

    # The web

    @property
    def s_h(self) -> Sym:
        """The spacing of the horizontal bars."""
        return per_member("s_h", self.walls.given("horizontal_spacing"), Quantity.SIZE)

    @property
    def s_v(self) -> Sym:
        """The spacing of the vertical bars."""
        return per_member("s_v", self.walls.given("vertical_spacing"), Quantity.SIZE)

    @cached_property
    def rho_h(self) -> Sym:
        """The ratio of the two curtains of horizontal bars."""
        area = per_member("A_b,h", [bars.horizontal.area for bars in self.walls.bars], Quantity.AREA)
        return step("ρ_h", 2 * area / (self._facts["t"] * self.s_h))

    @cached_property
    def rho_v(self) -> Sym:
        """The ratio of the two curtains of vertical bars."""
        area = per_member("A_b,v", [bars.vertical.area for bars in self.walls.bars], Quantity.AREA)
        return step("ρ_v", 2 * area / (self._facts["t"] * self.s_v))

    # The ends

    @property
    def lb(self) -> Sym:
        """The length of each end that its hoops enclose."""
        return per_member("l_b", self.walls.given("boundary_length"), Quantity.SIZE)

    @property
    def s(self) -> Sym:
        """The spacing of the hoops at the ends."""
        return per_member("s", self.walls.given("end_spacing"), Quantity.SIZE)

    @property
    def dh(self) -> Sym:
        """The diameter of the hoops at the ends."""
        return per_member("d_h", self.walls.hoop_diameters, Quantity.SIZE)

    @property
    def hoop_width(self) -> Floats:
        """The width of those hoops across the wall, between centre lines, in m."""
        return np.asarray(self._facts["t"].value - 2 * self.walls.basis.options.cover - self.dh.value)

    @cached_property
    def _spaces(self) -> Floats:
        return np.array([[boundary_rows(section) - 1.0] for section in self.walls.sections])

    @property
    def _pitch(self) -> Sym:
        return (self.lb - 2 * self.walls.cover_to_bars - self.walls.db_max) / per_member("n", self._spaces)

    @property
    def gaps(self) -> Sym:
        """The most spaces between bars from one leg to the next."""
        return per_member("n", np.ceil(self._spaces / (self.walls.given("legs_h")[:, None] - 1) - 1e-9))

    @property
    def hx(self) -> Sym:
        """The greatest distance between two legs."""
        return per_member("h_x", (self._pitch * self.gaps).value, Quantity.SIZE)

    @property
    def clear_gap(self) -> Sym:
        """The clear distance between two bars."""
        return per_member("x", (self._pitch - self.walls.db_min).value, Quantity.SIZE)

    # The roles. Imported piers do not show theirs, so each is taken as the engineer describes it.

    @property
    def meets_wall(self) -> Bools:
        """Whether another wall crosses or continues it."""
        return np.asarray(self.walls.layout.roles.meets_wall[self.walls.index, None])

    @property
    def is_flanged(self) -> Bools:
        """Whether it is known to meet another wall."""
        return self._known("meets_wall")

    @property
    def is_composite(self) -> Bools:
        """Whether other walls or columns are known to be part of its section."""
        return self._known("meets_wall") | self._known("holds_columns")

    @property
    def beside_void(self) -> Bools:
        """Whether a floor is known not to hold it."""
        return self._known("beside_void")

    @property
    def carries_beam_across(self) -> Bools:
        """Whether a beam frames into its thin side."""
        return np.asarray(self.walls.layout.roles.beam_across[self.walls.index])

    @property
    def is_frame_column_across(self) -> Bools:
        """Whether such a beam belongs to a ductile frame."""
        layout = self.walls.layout
        across = self.walls.basis.ductility_along(to_left(layout.heading))
        return np.asarray((layout.roles.frame_across & (across == Ductility.FRAME))[self.walls.index])

    def _known(self, role: str) -> Bools:
        layout = self.walls.basis.members.layout
        return (
            getattr(layout.roles, role)[self.walls.index, None]
            if layout
            else np.zeros((len(self.walls), 1), dtype=bool)
        )
