"""The facts on the size of walls and the forces in them, under the names by which provisions ask for them.

A wall's base is its lowest storey of the same length, where its critical section is.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotula.codes.concrete.ductility import PROBABLE
from rotula.codes.concrete.shear import Web
from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, maximum, step
from rotula.core.units import Quantity
from rotula.design.arrays import per_member
from rotula.design.bars.schedule import ColumnBars, Schedule, WallBars
from rotula.design.columns.joints import places_of
from rotula.design.columns.strength import ANGLES, VerticalMembers
from rotula.design.demands.members import NONE, shaken_by
from rotula.mechanics.linear.forces import M_B, M_H, V_B, V_H, P
from rotula.mechanics.sections.bar_notation import total_area

_UNKNOWN_REDUCTION = 8.0  # the greatest R of any system


@dataclass(frozen=True, eq=False)
class WallActions:
    """The forces in some walls, and their strength in flexure. Plain arrays are in SI, with a row a wall."""

    walls: VerticalMembers[WallBars]
    schedule: Schedule  # for the columns at their ends

    @cached_property
    def lw(self) -> Sym:
        """The length of each wall's section."""
        return per_member("l_m", self.walls.depths.max(axis=1), Quantity.SIZE)

    @cached_property
    def t(self) -> Sym:
        """The thickness of each wall."""
        return per_member("t", self.walls.depths.min(axis=1), Quantity.SIZE)

    @property
    def height_is_known(self) -> bool:
        """Whether the storeys of each wall are known, which imported tables do not tell."""
        return self.walls.basis.members.layout is not None

    @cached_property
    def hw(self) -> Sym:
        """The height of the whole wall or, where it is not known, that of a slender one."""
        if not self.height_is_known:
            return per_member("h_m", 2 * self.lw.value, Quantity.LENGTH)
        layout = self.walls.layout
        levels, (first, last) = layout.levels, layout.wall_storeys[self.walls.index].T
        return per_member("h_m", levels[last + 1] - levels[first], Quantity.LENGTH)

    @property
    def storeys(self) -> Sym:
        """How many storeys the whole wall has."""
        return per_member(
            "n", np.diff(self.walls.layout.wall_storeys[self.walls.index]) + 1 if self.height_is_known else 1
        )

    @property
    def runs_base_to_roof(self) -> Bools:
        """Whether it keeps its length from the seismic base to the roof, with no opening beside it."""
        layout, storey = self.walls.basis.members.layout, self.walls.basis.members.storey
        whole = storey < 0
        if layout:
            whole = (storey[layout.base] == layout.basements) & (storey[layout.top] == storey.max())
            whole &= ~np.isin(layout.base, layout.base[layout.roles.beside_opening])
        return np.asarray(whole[self.walls.index, None])

    @property
    def height_above_base(self) -> Floats:
        """The height of each storey's foot above its wall's base."""
        members = self.walls.basis.members
        floors = (members.layout.elevation - members.length if members.layout else 0 * members.length)[self.walls.index]
        return np.asarray(floors - floors[self._base])[:, None]

    @property
    def storeys_above_base(self) -> Ints:
        """How many storeys of its wall lie below each one."""
        storey = self.walls.basis.members.storey[self.walls.index]
        return np.asarray(storey - storey[self._base])[:, None]

    # In the wall's plane

    @property
    def Vua(self) -> Sym:
        """The greatest shear of the seismic combinations."""
        return per_member("V_ua", self._analysed[1], Quantity.FORCE)

    @property
    def V_other(self) -> Sym:
        """The greatest shear of any combination."""
        demands = self.walls.basis.demands
        return per_member("V_u0", self._in_plane(demands.largest(V_H), demands.largest(V_B)), Quantity.FORCE)

    @property
    def lever_at_base(self) -> Floats:
        """The ratio Mu/Vu at the base, in m."""
        moment, shear = self._analysed
        return np.asarray(moment / np.maximum(shear, 1.0))[self._base, None]

    @property
    def R(self) -> Sym:
        """The reduction factor. A spectrum of the user's own may be reduced already, with R left at 1."""
        stated = self._of_direction("reduction", 1.0)
        return per_member("R", np.where(stated > 1, stated, _UNKNOWN_REDUCTION))

    @property
    def delta_u(self) -> Sym:
        """The inelastic displacement of the roof."""
        return per_member("δ_u", self._of_direction("roof_displacement", 0.0), Quantity.DISPLACEMENT)

    @property
    def moment_ratio(self) -> Sym:
        """The ratio Mn/Mua at the base, of the rectangle alone or, if that is more, with its end columns."""
        Mn = per_member("M_n", self._greatest_moment(probable=False)[self._base], Quantity.MOMENT)
        Mua = per_member("M_ua", np.maximum(self._analysed[0][self._base], 1.0), Quantity.MOMENT)
        if not self._end_columns[0].any():
            return Mn / Mua
        Mnc, Muc = (
            per_member(name, own[self._base], Quantity.MOMENT)
            for name, own in zip(("M_n,c", "M_ua,c"), self._end_columns, strict=True)
        )
        label = Text("With its end columns", "Con sus columnas de borde")
        return maximum(Mn / Mua, step("Ω_c", (Mn + Mnc) / (Mua + Muc), label=label))

    @cached_property
    def probable_ratio(self) -> Sym:
        """The ratio Mpr/Mu at the base, of the rectangle alone or, if that is more, with its end columns."""
        probable, moment, (added, analysed) = self._greatest_moment(probable=True), self._analysed[0], self._end_columns
        whole = (probable + PROBABLE * added) / np.maximum(moment + analysed, 1.0)
        return per_member("r_pr", np.maximum(probable / np.maximum(moment, 1.0), whole)[self._base])

    @property
    def V_pr(self) -> Sym:
        """The shear when the base reaches Mpr. The earthquake's own shear grows, whatever moment gravity left there."""
        moment, shear = self._analysed
        reversible = np.max([combination.reversible for combination in self.walls.basis.demands.seismic], axis=0)
        swaying, shearing = (
            self._in_plane(reversible[..., h], reversible[..., b]) for h, b in ((M_H, M_B), (V_H, V_B))
        )
        shear = np.maximum(shear, shearing * (moment / np.maximum(swaying, 1.0))[self._base])
        return step("V_pr", self.probable_ratio * per_member("V_M", shear, Quantity.FORCE), Quantity.FORCE)

    @property
    def Nu(self) -> Sym:
        """The least compression under the earthquake."""
        return per_member("N_u", self._loads.min(axis=(1, 2)), Quantity.FORCE)

    @property
    def N_lightest(self) -> Sym:
        """The gravity load of the lighter seismic combination or, if the dead case is unknown, its least load."""
        basis = self.walls.basis
        dead, on_dead = basis.demands.dead, basis.code.seismic_factors[-1][0]
        return per_member(
            "N_u", self._loads[:, 0, 0] if dead is None else on_dead * dead[self.walls.index, 0, P], Quantity.FORCE
        )

    @property
    def Pu_range(self) -> Sym:
        """The least and the greatest compression at the storey's foot, under the earthquake."""
        return per_member("P_u", np.maximum(self._loads[:, 0], 0), Quantity.FORCE)

    @property
    def phi_Mn(self) -> Sym:
        """The design moment at each of those two loads."""
        angles = ANGLES[self._side, :1]
        point = self.walls.strength.at_load(self.Pu_range.value, angles, self.walls.which[:, None])
        return per_member("φM_n", np.nan_to_num(point.moment(angles)), Quantity.MOMENT)

    @cached_property
    def c(self) -> Sym:
        """The depth of the neutral axis at Mn, under the greatest seismic load."""
        walls, load = self.walls, self._loads.max(axis=(1, 2))[:, None]
        point = walls.strength.nominal.at_load(load, ANGLES[self._side], walls.which[:, None])
        depth = np.where(point.found, point.depth, self.lw.value).max(axis=1)
        return per_member("c", depth, Quantity.SIZE, Text("Depth of the neutral axis", "Profundidad del eje neutro"))

    @property
    def c_at_base(self) -> Floats:
        """The depth of the neutral axis at the base."""
        return np.asarray(self.c.value[self._base])

    @property
    def edge_compression(self) -> Floats:
        """The greatest elastic compression at an edge of the gross section."""
        return self._edge_stresses[0]

    @property
    def edge_tension(self) -> Floats:
        """The greatest elastic tension at an edge of the gross section."""
        return self._edge_stresses[1]

    @property
    def base_compression(self) -> Floats:
        """The compression at an edge of the base, as a share of f'c there."""
        return np.asarray((self.edge_compression / self.walls.fc.value)[self._base])

    # Out of the wall's plane

    @property
    def Vu_across(self) -> Sym:
        """The greatest shear across the thickness."""
        demands = self.walls.basis.demands
        return per_member("V_u", self._in_plane(demands.largest(V_B), demands.largest(V_H)), Quantity.FORCE)

    @property
    def web_across(self) -> Web:
        """The section that resists it, with the least axial load."""
        walls = self.walls
        d = per_member("d", self.t.value - walls.basis.options.cover - 0.02, Quantity.SIZE)
        load = per_member("N_u", walls.basis.demands.axial_bounds[0][walls.index], Quantity.FORCE)
        return Web(bw=self.lw, d=d, fc=walls.fc, Nu=load, Ag=walls.Ag)

    @cached_property
    def _side(self) -> Ints:
        return np.asarray(self.walls.depths.argmax(axis=1))

    @cached_property
    def _loads(self) -> Floats:
        return self.walls.seismic_loads()

    @cached_property
    def _analysed(self) -> tuple[Floats, Floats]:
        """The greatest moment and shear in the wall's plane, under the earthquake."""
        moment, shear = (
            np.max([self._in_plane(c.largest(h), c.largest(b)) for c in self.walls.basis.demands.seismic], axis=0)
            for h, b in ((M_H, M_B), (V_H, V_B))
        )
        return moment, shear

    def _greatest_moment(self, probable: bool) -> Floats:
        return np.asarray(self.walls.greatest_moments(self._loads, probable)[np.arange(len(self.walls)), 0, self._side])

    @cached_property
    def _base(self) -> Ints:
        """The place among these walls of the base of each, or its own if that storey has no bars."""
        layout, own = self.walls.basis.members.layout, np.arange(len(self.walls))
        if layout is None:
            return own
        found = places_of(self.walls.basis, self.walls.index)[layout.base[self.walls.index]]
        return np.where(found == NONE, own, found)

    @cached_property
    def _end_columns(self) -> tuple[Floats, Floats]:
        """The moment that the end columns add to Mn, as one yields and lifts its load, and to the moment of the
        analysis.
        """
        basis, index, length = self.walls.basis, self.walls.index, self.lw.value[:, 0]
        layout, gravity = basis.members.layout, basis.with_earthquake
        if layout is None or gravity is None:
            return 0 * length, 0 * length
        columns = layout.end_columns[index]
        steel = [
            total_area(bars.bars) if isinstance(bars := self.schedule.get(c), ColumnBars) else 0.0
            for c in columns.ravel().tolist()
        ]
        pull = np.reshape(steel, (-1, 2)) * np.nan_to_num(basis.members.fy[columns]) + gravity[columns, 0, P]
        reversible = basis.demands.earthquake_along(layout.heading[index, None], columns, 0)[..., P]
        there = columns != NONE
        return (pull * there).max(axis=1) * length, (reversible * there).sum(axis=1) * length / 2

    def _in_plane(self, along_h: Floats, along_b: Floats) -> Floats:
        index = self.walls.index
        return np.where(self._side == 0, along_h[index].max(axis=1), along_b[index].max(axis=1))

    def _of_direction(self, name: str, unknown: float) -> Floats:
        if not self.height_is_known:
            return np.full(len(self.walls), unknown)
        values = np.array([getattr(sway, name) for sway in self.walls.basis.sways])
        return np.asarray((values * shaken_by(self.walls.layout.heading[self.walls.index], len(values))).max(axis=1))

    @cached_property
    def _edge_stresses(self) -> tuple[Floats, Floats]:
        index, gross = self.walls.index, self.walls.Ag.value
        modulus, along_h = (self.t * self.lw**2 / 6).value, self._side[:, None] == 0
        pressed, pulled = [], []
        for combination in self.walls.basis.demands.seismic:
            bending = np.where(along_h, combination.largest(M_H)[index], combination.largest(M_B)[index]) / modulus
            low, high = (bound[index] / gross for bound in combination.bounds(P))
            pressed.append(bending + high)
            pulled.append(bending - low)
        return np.max(pressed, axis=(0, 2))[:, None], np.max(pulled, axis=(0, 2))[:, None]
