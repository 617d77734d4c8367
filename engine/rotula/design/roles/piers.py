"""The facts on each wall in its own storey: as a pier, as a frame's column, or as a wall of limited ductility."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotula.codes.concrete.shear import Stirrups, Web
from rotula.core.arrays import Bools, Floats
from rotula.core.trace.expression import Sym, step
from rotula.core.units import Quantity
from rotula.design.arrays import per_member
from rotula.design.bars.schedule import WallBars
from rotula.design.columns.strength import VerticalMembers
from rotula.design.member_set import MemberSet
from rotula.design.roles.assignment import frame_columns
from rotula.mechanics.linear.forces import V_B, V_H
from rotula.mechanics.sections.bar_notation import total_area

_DEPTH = 0.8  # of a wall's length: its effective depth in shear


@dataclass(frozen=True, eq=False)
class WallPiers(MemberSet[WallBars]):
    """Walls, each with the length and the clear height of its own web in its own storey."""

    @cached_property
    def lw(self) -> Sym:
        """The length of the web."""
        plan = self.basis.members.wall_plan
        return per_member("l_m", [plan.webs[web].length for web in plan.web_of[self.index].tolist()], Quantity.SIZE)

    @cached_property
    def t(self) -> Sym:
        """The thickness of the wall."""
        return per_member("t", np.minimum(self.basis.members.b, self.basis.members.h)[self.index], Quantity.SIZE)

    @cached_property
    def clear_height(self) -> Sym:
        """Its height between the beams, spandrels and sills in its plane."""
        members = self.basis.members
        solid = members.layout.roles.solid_depths[self.index, self._side] if members.layout else 0
        return per_member(
            "l_n", np.maximum(members.length[self.index] - solid, members.length[self.index] / 10), Quantity.LENGTH
        )

    @property
    def is_frame_column(self) -> Bools:
        """Whether a ductile frame rests on its thin side."""
        return np.asarray(self.layout.roles.frame_across[self.index] & frame_columns(self.basis)[self.index])

    @property
    def Vua(self) -> Sym:
        """The greatest shear of the analysis in its plane."""
        return per_member("V_ua", self._in_plane(*map(self.basis.demands.largest, (V_H, V_B))), Quantity.FORCE)

    def with_earthquake_times(self, factor: float) -> Sym:
        """Return the shear under that many earthquakes. If they are not known apart, all of it is multiplied."""
        along_h, along_b = (self.basis.demands.with_earthquake_times(factor, side) for side in (V_H, V_B))
        found = factor * self.Vua.value if along_h is None or along_b is None else self._in_plane(along_h, along_b)
        return per_member(f"V_{factor:g}E", found, Quantity.FORCE)

    @property
    def is_plain(self) -> Bools:
        """Whether it is one rectangle that touches no other wall or column."""
        plan = self.basis.members.wall_plan
        return np.array([[plan.webs[web].is_plain] for web in plan.web_of[self.index].tolist()])

    @property
    def hinge_shear(self) -> Sym:
        """The shear of a plain pier with both ends at their probable moments."""
        moments, rows = np.zeros((len(self), 2)), np.flatnonzero(self.is_plain[:, 0])
        if rows.size:
            own = VerticalMembers(self.basis, self.index[rows], [self.bars[row] for row in rows.tolist()])
            moments[rows] = own.greatest_moments(own.seismic_loads(), probable=True)[
                np.arange(len(rows)), :, self._side[rows]
            ]
        foot, top = (per_member(f"M_pr{end + 1}", moments[:, end], Quantity.MOMENT) for end in (0, 1))
        return step("V_e", (foot + top) / self.clear_height, Quantity.FORCE)

    @property
    def web(self) -> Web:
        """The section that resists shear. Only tension counts in its concrete's strength."""
        load = per_member("N_u", np.minimum(self.basis.demands.axial_bounds[0][self.index], 0), Quantity.FORCE)
        return Web(
            bw=self.t,
            d=step("d", _DEPTH * self.lw, Quantity.SIZE),
            fc=self.fc,
            Nu=load,
            Ag=step("A_g", self.t * self.lw, Quantity.AREA),
        )

    @property
    def stirrups(self) -> Stirrups:
        """The horizontal bars, which close round the ends."""
        area = per_member("A_v", [bars.curtains * bars.horizontal.area for bars in self.bars], Quantity.AREA)
        return Stirrups(Av=area, s=self.s, fyt=self.fy)

    @property
    def s(self) -> Sym:
        """The spacing of the horizontal bars."""
        return per_member("s_h", self.given("horizontal_spacing"), Quantity.SIZE)

    @property
    def limited_ductility(self) -> Bools:
        """Whether it belongs to a system of limited-ductility walls."""
        return np.asarray(self.basis.limited_ductility[self.index, None])

    @property
    def curtains(self) -> Sym:
        """The number of curtains of bars in its web."""
        return per_member("n", self.given("curtains"))

    @property
    def has_mesh(self) -> Bools:
        """Whether those are of welded mesh."""
        return np.array([bool(bars.mesh) for bars in self.bars])

    @property
    def As(self) -> Sym:
        """The area of the bars of one end."""
        return per_member("A_s", [total_area(bars.bars) for bars in self.bars], Quantity.AREA)

    @property
    def lb(self) -> Sym:
        """The length over which they are spread."""
        return per_member("l_b", self.given("boundary_length"), Quantity.SIZE)

    @property
    def building_storeys(self) -> Sym:
        """The number of storeys above the seismic base."""
        return per_member("n", len(self.layout.levels) - 1 - self.layout.basements)

    @property
    def foot_share(self) -> Sym:
        """The height of its foot above the seismic base, as a share of the building's."""
        levels, base = self.layout.levels, self.layout.levels[self.layout.basements]
        return per_member("z/H", (levels[self.basis.members.storey[self.index]] - base) / (levels[-1] - base))

    @cached_property
    def _side(self) -> np.ndarray:
        return (self.basis.members.b >= self.basis.members.h)[self.index].astype(np.intp)

    def _in_plane(self, along_h: Floats, along_b: Floats) -> Floats:
        """The greatest value in the wall's plane, summed over the piers of its web."""
        members, plan = self.basis.members, self.basis.members.wall_plan
        own = np.where(members.b >= members.h, along_b.max(axis=1), along_h.max(axis=1))
        return np.array([own[list(plan.webs[web].piers)].sum() for web in plan.web_of[self.index].tolist()])
