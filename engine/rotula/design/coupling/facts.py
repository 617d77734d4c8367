"""The facts that the provisions on coupling beams ask for. A fact on hoops has the value along h, then along b."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotula.codes.concrete import coupling_beams as formulas
from rotula.codes.concrete.columns import core_area
from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.trace.expression import Sym, step
from rotula.core.trace.provisions import Facts
from rotula.core.units import Quantity
from rotula.design.arrays import per_member, rounded_up
from rotula.design.bars.diagonals import Diagonals, placed_diagonals
from rotula.design.bars.schedule import DiagonalBars
from rotula.design.demands.basis import DesignBasis
from rotula.design.member_set import MemberSet
from rotula.mechanics.linear.forces import M_H, V_H
from rotula.mechanics.sections.bar_notation import total_area


def coupling_facts(basis: DesignBasis, index: Ints, has_diagonals: Bools) -> Facts:
    """Gather the size and the forces of these coupling beams, whichever bars they have."""
    members, demands = basis.members, basis.demands
    own = {
        "has_diagonals": has_diagonals[:, None],
        "bw": per_member("b_w", members.web[index], Quantity.SIZE),
        "h": per_member("h", members.h[index], Quantity.SIZE),
        "ln": per_member("l_n", members.clear[index], Quantity.LENGTH),
        "fc": per_member("f'_c", members.fc[index], Quantity.STRESS),
        "Vu": per_member("V_u", demands.largest(V_H)[index].max(axis=1), Quantity.FORCE),
        "Mu": per_member("M_u", demands.largest(M_H)[index].max(axis=1), Quantity.MOMENT),
    }
    return Facts((own, basis.code), [members.labels[member] for member in index.tolist()])


@dataclass(frozen=True, eq=False)
class DiagonalBeams(MemberSet[DiagonalBars]):
    """Coupling beams with two groups of diagonal bars, and hoops round their whole section."""

    @cached_property
    def all_facts(self) -> Facts:
        """The facts of their provisions."""
        return self.facts(coupling_facts(self.basis, self.index, np.ones(len(self), dtype=bool)).sources[0])

    @cached_property
    def placed(self) -> list[Diagonals]:
        """Where the diagonal bars of each beam lie."""
        members, cover = self.basis.members, self.basis.options.cover
        return [
            placed_diagonals(bars, members.web[member], members.h[member], members.clear[member], cover)
            for member, bars in zip(self.index.tolist(), self.bars, strict=True)
        ]

    @cached_property
    def angles(self) -> Floats:
        """The angle of the diagonal bars to the beam's axis, in rad."""
        return np.array([own.angle for own in self.placed])

    @property
    def sin_alpha(self) -> Sym:
        """The sine of that angle."""
        return per_member("sinα", np.sin(self.angles))

    @property
    def cos_alpha(self) -> Sym:
        """The cosine of that angle."""
        return per_member("cosα", np.cos(self.angles))

    @property
    def Avd(self) -> Sym:
        """The area of one diagonal group."""
        return per_member("A_vd", [total_area(bars.diagonal) for bars in self.bars], Quantity.AREA)

    @property
    def bar_count(self) -> Sym:
        """The number of bars in one group."""
        return per_member("n", [len(bars.diagonal) for bars in self.bars])

    @property
    def db(self) -> Sym:
        """The thickest diagonal bar."""
        return per_member("d_b", [max(bar.diameter for bar in bars.diagonal) for bars in self.bars], Quantity.SIZE)

    @property
    def db_min(self) -> Sym:
        """The thinnest diagonal bar."""
        return per_member("d_b", [min(bar.diameter for bar in bars.diagonal) for bars in self.bars], Quantity.SIZE)

    @cached_property
    def bar_length(self) -> Sym:
        """The length of the diagonal bars within each wall: as given, or else as required."""
        needed = rounded_up(self.all_facts.supply(formulas.embedment).value[:, 0], 0.05)
        own = self.given("embedment")
        return per_member("l_e", np.where(np.isnan(own), needed, own), Quantity.SIZE)

    @property
    def room(self) -> Sym:
        """The length of the shorter of the two walls, less its cover."""
        return per_member(
            "l_a", self.layout.support_depth[self.index].min(axis=1) - self.basis.options.cover, Quantity.SIZE
        )

    @cached_property
    def fc_walls(self) -> Sym:
        """The weakest concrete of each beam and of the walls that its bars enter, below and above its floor."""
        members, found = self.basis.members, {}
        for beam in np.unique(self.index).tolist():
            heading, found[beam] = self.layout.heading[beam], members.fc[beam]
            ends = self.layout.xy[beam] - np.outer([0, members.length[beam]], heading)
            for web in members.wall_plan.webs:
                if 0 <= members.storey[web.piers[0]] - members.storey[beam] <= 1:
                    along, across = web.local(ends).T
                    if (np.hypot(along - along.clip(0, web.length), across) <= members.web[beam]).any():
                        found[beam] = min(found[beam], members.fc[list(web.piers)].min())
        return per_member("f'_c", [found[beam] for beam in self.index.tolist()], Quantity.STRESS)

    @property
    def is_wider_than_walls(self) -> Bools:
        """Whether it is wider than what holds either of its ends."""
        widths = self.layout.support_width[self.index].min(axis=1)
        return np.asarray(self.basis.members.web[self.index] > widths + 1e-6)[:, None]

    @property
    def Mu_midspan(self) -> Sym:
        """The moment of its own load on a simple span, since the diagonal bars cannot hold both ends hogging."""
        demands = self.basis.demands
        moments = np.array([own.signed[self.index][..., M_H] for own in demands.combinations])
        share = demands.where[self.index] / demands.where[self.index, -1:]
        chord = moments[..., :1] * (1 - share) + moments[..., -1:] * share
        return per_member("M_u", np.abs(moments - chord).max(axis=(0, 2)), Quantity.MOMENT)

    @property
    def As_bottom(self) -> Sym:
        """The area of the bottom bars."""
        return per_member("A_s", [total_area(bars.bottom) for bars in self.bars], Quantity.AREA)

    @property
    def As(self) -> Sym:
        """The area of the longitudinal bars round the section."""
        return per_member("A_s", [total_area(bars.longitudinal) for bars in self.bars], Quantity.AREA)

    @property
    def db_thinnest(self) -> Sym:
        """The thinnest of those bars."""
        return per_member("d_b", [min(bar.diameter for bar in bars.longitudinal) for bars in self.bars], Quantity.SIZE)

    @property
    def side_spacing(self) -> Sym:
        """The spacing of those bars down each side."""
        return per_member("s", self._between_corners[:, 1] / (self._holdable[:, 1] - 1), Quantity.SIZE)

    @property
    def s(self) -> Sym:
        """The spacing of the hoops."""
        return per_member("s", self.given("end_spacing"), Quantity.SIZE)

    @property
    def dh(self) -> Sym:
        """The diameter of the hoops."""
        return per_member("d_h", self.hoop_diameters, Quantity.SIZE)

    @property
    def hx(self) -> Sym:
        """The greatest distance between two legs, each of which holds a bar."""
        spaces = self._holdable - 1
        return per_member(
            "h_x", self._between_corners / spaces * np.ceil(spaces / (self._legs - 1) - 1e-9), Quantity.SIZE
        )

    @property
    def Ash(self) -> Sym:
        """The area of the legs of one set of hoops."""
        leg = per_member("A_h", [bars.hoop.area for bars in self.bars], Quantity.AREA)
        return step("A_sh", per_member("n", self._legs) * leg, Quantity.AREA)

    @property
    def Ash_required(self) -> Sym:
        """The area that a column of this section would need with no axial load."""
        (b, h), cover = self._sides.T, self.basis.options.cover
        column = {
            "core": per_member("b_ext", self._sides - 2 * cover, Quantity.SIZE),
            "Ag": per_member("A_g", b * h, Quantity.AREA),
            "Ach": per_member("A_ch", core_area(Ag=b * h, b=b, h=h, cover=cover), Quantity.AREA),
            "Pu": per_member("P_u", 0 * b, Quantity.FORCE),
            "held_bars": per_member("n_l", 2 * self._legs.sum(axis=1) - 4),
        }
        return self.facts(column).supply(self.basis.code.confining_area)

    @cached_property
    def _sides(self) -> Floats:
        return np.column_stack([self.basis.members.web, self.basis.members.h])[self.index]

    @property
    def _between_corners(self) -> Floats:
        return np.asarray(self._sides - 2 * self.cover_to_bars.value - self.db_thinnest.value)

    @property
    def _legs(self) -> Floats:
        return np.column_stack([self.given("legs_h"), self.given("legs_b")])

    @property
    def _holdable(self) -> Floats:
        return np.array([bars.holdable for bars in self.bars], dtype=float)
