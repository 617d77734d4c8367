"""Reinforced columns and walls as arrays, with their strength under axial load and bending.

Pairs hold the value for bending or shear along h, then along b.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from rotula.codes.concrete.axial_flexure import DesignStrength
from rotula.codes.concrete.ductility import PROBABLE
from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.ties import first_largest, first_worst
from rotula.core.trace.expression import Sym
from rotula.core.units import Quantity
from rotula.design.arrays import per_member
from rotula.design.bars.placing import placed_sections
from rotula.design.bars.schedule import ColumnBars, WallBars
from rotula.design.columns.slenderness import Slenderness
from rotula.design.demands.basis import DesignBasis
from rotula.design.member_set import MemberSet
from rotula.mechanics.linear.forces import M_B, M_H, P
from rotula.mechanics.sections.section import ReinforcedSection
from rotula.mechanics.sections.strength import NominalStrength

Kept = TypeVar("Kept", ColumnBars, WallBars)
ANGLES = np.array([(0, np.pi), (np.pi / 2, -np.pi / 2)])  # by side, in both senses
_NEARLY_CONVEX = 1.05  # a stress block leaves slight hollows in the surface
_LOAD_LEVELS = np.linspace(0, 1, 6)  # as shares of the squash load
_UNBOUNDED = 1e30
_QUADRANTS = np.array([(1, 1), (1, -1), (-1, 1), (-1, -1)])
_EACH_AXIS = np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])


@dataclass(frozen=True, eq=False)
class LoadPoints:
    """The factored loads that each member must resist, in N and N·m, with the magnifier for slenderness."""

    axial: Floats
    along_h: Floats
    along_b: Floats
    combination: Ints  # of each point
    first_quadrant: Bools  # the points that suffice for a symmetric section


@dataclass(frozen=True, eq=False)
class VerticalMembers(MemberSet[Kept]):
    """Columns or walls with their bars, and their strength under axial load and bending."""

    added: Floats | None = None  # (combinations, members, 2 ends, 2 sides): moments that redistribution passes on
    solved: tuple[Sequence[Kept], Floats] | None = None  # earlier bars of these members, with their `ratios`

    @cached_property
    def sections(self) -> list[ReinforcedSection]:
        """The section of each member, with its bars in place."""
        sections, cover = self.basis.members.sections, self.basis.options.cover
        return [
            placed_sections(sections[m].shape, bars, cover)[0]
            for m, bars in zip(self.index.tolist(), self.bars, strict=True)
        ]

    @cached_property
    def Ast(self) -> Sym:
        """The area of the longitudinal bars."""
        return per_member("A_st", [section.steel_area for section in self.sections], Quantity.AREA)

    @cached_property
    def depths(self) -> Floats:
        """The sides h and b of each member, in m."""
        return np.column_stack([self.basis.members.h[self.index], self.basis.members.b[self.index]])

    @cached_property
    def which(self) -> Ints:
        """The place of each member among the different sections."""
        known: dict[tuple[int, float, float], int] = {}
        keys = zip(map(id, self.sections), self.fc.value[:, 0].tolist(), self.fy.value[:, 0].tolist(), strict=True)
        return np.array([known.setdefault(key, len(known)) for key in keys])

    @cached_property
    def strength(self) -> DesignStrength:
        """The design strength of the different sections."""
        first = np.unique(self.which, return_index=True)[1]
        sections = [self.sections[member] for member in first.tolist()]
        return DesignStrength(self.basis.code, sections, self.fc.value[first, 0], self.fy.value[first, 0])

    @cached_property
    def buckling(self) -> Slenderness:
        """The slenderness of the members between their floors."""
        return Slenderness(self.basis, self.index)

    @cached_property
    def points(self) -> LoadPoints:
        """The factored loads of every combination, with each sign of the earthquake."""
        return _points(self.basis, self.index, self.buckling, self.added)

    @cached_property
    def ratios(self) -> Floats:
        """The ratio of each load to the design strength.

        Each member's greatest is exact, and a load that cannot govern gets a lower bound.
        """
        points, rows = self.points, np.arange(len(self))
        symmetric = np.array([_is_symmetric(section) for section in self.strength.nominal.sections])[self.which, None]
        needed = points.first_quadrant | ~symmetric
        ratios = needed * np.maximum(points.axial, 0) / self.strength.axial_cap(self.which[:, None]).value
        at_most = needed * np.where(symmetric, self._upper_bounds(), _UNBOUNDED)

        def solve(at: tuple[Ints, ...]) -> None:
            loads = (points.axial[at], points.along_h[at], points.along_b[at])
            ratios[at], at_most[at] = self.strength.ratio(*loads, self.which[at[0]]).ratio.value, 0

        if self.solved:
            same = np.array([old == new for old, new in zip(self.solved[0], self.bars, strict=True)])
            ratios[same], at_most[same], rows = self.solved[1][same], 0, rows[~same]
        if rows.size:
            solve((rows, first_largest(at_most[rows], axis=1)))
        if (pending := at_most > ratios.max(axis=1, keepdims=True)).any():
            solve(np.nonzero(pending))
        return np.asarray(ratios)

    def _upper_bounds(self) -> Floats:
        """Bound the ratios by the least φ, and by planes between the strengths along each axis at some axial loads."""
        points, nominal, which = self.points, self.strength.nominal, self.which
        loads = np.column_stack([nominal.tension_loads, nominal.squash_loads[:, None] * _LOAD_LEVELS])
        sections, angles = np.arange(len(loads))[:, None, None], ANGLES[:, 0]
        moments = np.nan_to_num(nominal.at_load(loads[:, 1:-1, None], angles, sections).moment(angles))
        pure = moments[:, 0]
        bending = np.abs(points.along_h) / pure[which, :1] + np.abs(points.along_b) / pure[which, 1:]
        # The bending that is allowed at each load, as a share of that with no load, and the chords between those.
        shares = np.pad((moments / pure[:, None]).min(axis=2), ((0, 0), (1, 1)))
        slopes = np.diff(shares) / np.diff(loads)
        heights = np.maximum(shares[:, :-1] - slopes * loads[:, :-1], 1e-9)
        bounds = [
            (bending - slope[which, None] * points.axial) / height[which, None]
            for slope, height in zip(slopes.T, heights.T, strict=True)
        ]
        return np.asarray(_NEARLY_CONVEX * np.max(bounds, axis=0) / self.basis.code.flexure.phi_tied)

    @cached_property
    def interaction(self) -> Sym:
        """The worst factored load over the design strength on its ray."""
        points, at = self.points, (np.arange(len(self))[:, None], first_worst(self.ratios, axis=1)[:, None])
        return self.strength.ratio(points.axial[at], points.along_h[at], points.along_b[at], self.which[:, None]).ratio

    @property
    def Pu_greatest(self) -> Sym:
        """The greatest factored compression of any combination."""
        return per_member("P_u", self.basis.demands.axial_bounds[1][self.index], Quantity.FORCE)

    @cached_property
    def db_min(self) -> Sym:
        """The thinnest bar of a column, or of the ends of a wall."""
        return per_member("d_b", [min(bar.diameter for bar in bars.bars) for bars in self.bars], Quantity.SIZE)

    @cached_property
    def db_max(self) -> Sym:
        """The thickest of those bars."""
        return per_member("d_b", [max(bar.diameter for bar in bars.bars) for bars in self.bars], Quantity.SIZE)

    def seismic_loads(self, direction: int | None = None) -> Floats:
        """Return the least and the greatest axial load under the earthquake, in N, by member and end."""
        demands = self.basis.demands
        among = [c for c in demands.seismic if c.direction == direction] or demands.seismic
        return np.stack([bound[self.index][:, [0, -1]] for bound in demands.bounds(P, among)], axis=-1)

    def moments(self, axial: Floats, angles: Floats, nominal: NominalStrength | None = None) -> Floats:
        """Return nominal moments, in N·m. They are 0 where the load is beyond the section.

        Along a side the neutral axis is held square to it. At any other angle it turns until the moment points there.
        """
        which = self.which.reshape(-1, *[1] * (np.broadcast(axial, angles).ndim - 1))
        nominal = nominal or self.strength.nominal
        found = np.array(nominal.at_load(axial, angles, which).moment(angles))
        if (skew := np.broadcast_to(np.abs(np.sin(2 * angles)) > 1e-6, found.shape)).any():
            load, angle, own = (np.broadcast_to(values, found.shape)[skew] for values in (axial, angles, which))
            found[skew] = nominal.towards(load, angle, own).moment(angle)
        return np.maximum(np.nan_to_num(found), 0)

    def greatest_moments(self, loads: Floats, probable: bool = False, angles: Floats = ANGLES) -> Floats:
        """Return the greatest moment over each range of axial load and both senses, in N·m, by member, end and side.

        Other `angles`, as `bending_angles` gives them, take the place of the sides.
        """
        nominal, by_steel = self.strength.nominal, self.basis.code.probable_by_steel
        if probable and by_steel:
            nominal = NominalStrength(nominal.sections, [replace(b, fy=PROBABLE * b.fy) for b in nominal.blocks])
        balanced = nominal.at_load(0.0, angles, self.which[:, None, None]).balanced_load[:, None]
        low, high = (loads[:, :, bound, None, None] for bound in (0, 1))
        # The peak is near the balanced load, but with bars on the side faces not exactly there.
        tried = [low, high, np.clip(0.75 * balanced, low, high), np.clip(balanced, low, high)]
        found = np.max([self.moments(axial, angles[..., None, :, :], nominal) for axial in tried], axis=(0, -1))
        return np.asarray(found * (PROBABLE if probable and not by_steel else 1))

    def with_bars(self, bars: Sequence[Kept]) -> VerticalMembers[Kept]:
        """Return the same members with other bars. The loads do not depend on the bars, so they are kept."""
        other = replace(self, bars=bars, solved=(self.bars, self.ratios) if "ratios" in vars(self) else self.solved)
        vars(other).update({name: vars(self)[name] for name in ("buckling", "points", "labels") if name in vars(self)})
        return other


def bending_angles(sides: Floats, ways: Floats) -> Floats:
    """Return the angles in a section, as ANGLES, of directions in plan, (members, directions, 2 senses)."""
    along_h, along_b = np.einsum("mdx,msx->smd", ways, sides).round(9) + 0.0
    angle = np.arctan2(along_b, along_h) % np.pi
    return np.stack([angle, angle - np.pi], axis=-1)


def _stations(basis: DesignBasis, index: Ints) -> Ints:
    """Return the stations at which each member may be worst loaded: its ends first, and some more if it needs them."""
    layout, demands, last = basis.members.layout, basis.demands, basis.demands.where.shape[1] - 1
    if layout is None:
        return np.tile(np.arange(last + 1), (len(index), 1))
    ends, peaks = np.tile([0, last], (len(index), 1)), [demands.largest(side)[index] for side in (M_H, M_B)]
    loaded = layout.traits.inclined[index].any() or any(len(layout.bays[member]) > 1 for member in index.tolist())
    if not (loaded or any((own.max(axis=1) > 1.001 * own[:, [0, -1]].max(axis=1) + 1).any() for own in peaks)):
        return ends
    under_load = first_largest(-np.diff(demands.bounds(P)[1][index]), axis=1)
    return np.column_stack([ends, *(1 + first_largest(own[:, 1:-1], axis=1) for own in peaks), under_load])


def _points(basis: DesignBasis, index: Ints, slenderness: Slenderness, added: Floats | None) -> LoadPoints:
    demands = basis.demands
    stations = _stations(basis, index)
    count = stations.shape[1]
    found, numbers, first = [], [], []
    for number, combination in enumerate(demands.combinations):
        signed, reversible = (part[index[:, None], stations] for part in (combination.signed, combination.reversible))
        moments, spread = signed[..., [M_H, M_B]], reversible[..., [M_H, M_B]]
        if added is not None:
            passed = added[number, index]
            spread = spread + np.hstack([passed, *[passed.max(axis=1, keepdims=True)] * (count - 2)])
        outwards = np.where(moments < 0, -1.0, 1.0)
        for sign in (1, -1) if reversible[..., P].any() else (1,):
            axial = signed[..., P] + sign * reversible[..., P]
            for place, quadrant in enumerate(_QUADRANTS if spread.any() else _QUADRANTS[:1]):
                bent = slenderness.magnified(number, moments + quadrant * outwards * spread)
                found.append(np.concatenate([axial[..., None], bent], axis=-1))
                numbers += [number] * count
                first += [place == 0] * count
        if slenderness.is_slender[:, number].any():
            alone = slenderness.minimum_moments(number)[:, None] * _EACH_AXIS
            load = (signed[..., P] + reversible[..., P]).max(axis=1)[:, None, None]
            found.append(np.concatenate([np.broadcast_to(load, (len(index), 4, 1)), alone], axis=-1))
            numbers += [number] * 4
            first += [True, True, False, False]
    axial, along_h, along_b = np.concatenate(found, axis=1).transpose(2, 0, 1)
    return LoadPoints(axial, along_h, along_b, np.array(numbers), np.array(first))


def _is_symmetric(section: ReinforcedSection) -> bool:
    if section.outline.kind in ("T", "L"):
        return False
    uc, vc = section.outline.centroid

    def mirrored(across: int, up: int) -> set[tuple[float, ...]]:
        return {(round(across * (u - uc), 5), round(up * (v - vc), 5), area) for u, v, area, _ in section.bars}

    return mirrored(1, 1) == mirrored(-1, 1) == mirrored(1, -1)
