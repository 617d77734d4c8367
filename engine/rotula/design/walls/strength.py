"""The strength of whole wall sections under axial load and bending, with a row for each pier.

A pair of ends holds the value with the first end of the web in compression, and then with the second.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from rotula.codes.concrete.axial_flexure import DesignStrength
from rotula.codes.concrete.ductility import PROBABLE
from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.ties import first_largest, first_worst
from rotula.core.trace.expression import Sym
from rotula.design.demands.basis import Demands
from rotula.design.demands.members import NONE
from rotula.design.walls.cage import BuiltWalls
from rotula.mechanics.linear.forces import M_B, M_H, P
from rotula.mechanics.sections.outline import Box
from rotula.mechanics.sections.section import Bar, ReinforcedSection
from rotula.mechanics.sections.strength import NominalStrength

END_ANGLES = np.array([-np.pi / 2, np.pi / 2])
_NEARLY_CONVEX = 1.05  # a stress block leaves slight hollows in the surface
_AXES = np.vstack([np.eye(3), -np.eye(3)])


@dataclass(frozen=True, eq=False)
class WallStrength:
    """The sections of some piers' walls. A load is a row of P, Mh, Mb and the number of its combination."""

    walls: BuiltWalls

    @property
    def demands(self) -> Demands:
        """The forces on every cut."""
        return self.walls.basis.wall_demands

    @cached_property
    def biaxial(self) -> Ints:
        """The cut that each pier is checked in under both moments."""
        return self.walls.cuts.biaxial[self.walls.web_numbers]

    @cached_property
    def bending(self) -> Ints:
        """The cut of each pier's web with its effective flanges."""
        return self.walls.cuts.bending[self.walls.web_numbers]

    @cached_property
    def _solver(self) -> tuple[DesignStrength, Ints]:
        places, found = np.full(len(self.walls.cuts.cuts), NONE), dict[Any, Any]()
        for cut in np.union1d(self.biaxial, self.bending).tolist():
            section, fc, fy = own = self.walls.cut_section(cut)
            places[cut] = found.setdefault((id(section), fc, fy), (len(found), own))[0]
        sections, concrete, steel = zip(*(own for _, own in found.values()), strict=True)
        return DesignStrength(self.walls.basis.code, sections, concrete, steel), places

    @property
    def design(self) -> DesignStrength:
        """The design strength of the different sections."""
        return self._solver[0]

    def which(self, cuts: Ints | int) -> Ints:
        """Return the place of some cuts among those sections."""
        return self._solver[1][cuts]

    def loads(self, cut: int) -> Floats:
        """Return the factored loads on a cut, with each sign of the earthquake."""
        if (key := ("loads", cut)) not in self.walls.known:
            self.walls.known[key] = self._loads(cut)
        return np.asarray(self.walls.known[key])

    @cached_property
    def governing(self) -> Floats:
        """The worst load on each pier's section."""
        return self._worst(self.biaxial, [self.loads(cut) for cut in self.biaxial.tolist()])

    @cached_property
    def interaction(self) -> Sym:
        """The worst factored load on the whole section, over the design strength on its ray."""
        axial, across, along = self.governing.T[:3, :, None]
        return self.design.ratio(axial, across, along, self.which(self.biaxial)[:, None]).ratio

    @cached_property
    def has_idle_flanges(self) -> Bools:
        """Whether some of the section lies beyond the effective flanges of each pier's web."""
        outlines = self.walls.cuts.outlines
        pairs = zip(self.bending.tolist(), self.biaxial.tolist(), strict=True)
        return np.array([[outlines[part].area < 0.999 * outlines[whole].area] for part, whole in pairs])

    @cached_property
    def effective_interaction(self) -> Sym:
        """The same ratio for the web with its effective flanges, under the moment in its plane."""
        return self.in_plane("effective", [self.loads(cut) for cut in self.bending.tolist()], self.has_idle_flanges)

    def in_plane(self, name: str, loads: list[Floats], wanted: Bools) -> Sym:
        """Return the worst ratio of each `wanted` pier's effective section under some loads, which have that name.

        The floors hold the neutral axis square to the web.
        """
        known, rows = self.walls.known, np.flatnonzero(wanted)
        worst, cuts = np.zeros((len(loads), 4)), self.bending
        turned = {cut: self._turned(cut) for cut in np.unique(cuts[rows] if rows.size else cuts[:1]).tolist()}
        sections, fc, fy = zip(*turned.values(), strict=True)
        design = DesignStrength(self.walls.basis.code, sections, fc, fy)
        which = np.where(wanted[:, 0], np.searchsorted(list(turned), cuts), 0)
        keys = {row: (name, self.walls.web_numbers[row], id(turned[cuts[row]][0])) for row in rows.tolist()}
        if pending := [row for row, key in keys.items() if key not in known]:
            table, counts = np.concatenate([loads[row] for row in pending]), [len(loads[row]) for row in pending]
            ratios = design.ratio(table[:, 0], table[:, 2], None, np.repeat(which[pending], counts)).ratio.value
            for row, own in zip(pending, np.split(ratios, np.cumsum(counts)[:-1]), strict=True):
                known[keys[row]] = loads[row][first_worst(own)]
        for row, key in keys.items():
            worst[row] = known[key]
        return design.ratio(worst[:, :1], worst[:, 2:3], None, which[:, None]).ratio

    def nominal_moments(self, loads: Floats, probable: bool = False) -> Floats:
        """Return the greatest moment of each effective section over a range of load, (piers, 2), in either sense."""
        nominal, by_steel = self.design.nominal, self.walls.basis.code.probable_by_steel
        if probable and by_steel:
            nominal = NominalStrength(nominal.sections, [replace(b, fy=PROBABLE * b.fy) for b in nominal.blocks])
        which, (low, high) = self.which(self.bending)[:, None], loads.T[..., None]
        balanced = nominal.at_load(0.0, END_ANGLES, which).balanced_load
        # The peak is near the balanced load, but with bars along the web not exactly there.
        tried = [low, high, np.clip(0.75 * balanced, low, high), np.clip(balanced, low, high)]
        found = [np.nan_to_num(nominal.at_load(axial, END_ANGLES, which).moment(END_ANGLES)) for axial in tried]
        return np.asarray(np.max(found, axis=(0, 2)).clip(0) * (PROBABLE if probable and not by_steel else 1))

    def _turned(self, cut: int) -> tuple[ReinforcedSection, float, float]:
        """The section with its web along h, which is the side that `DesignStrength` holds an axis square to."""
        section, fc, fy = self.walls.cut_section(cut)
        if (key := ("turned", id(section))) not in self.walls.known:
            contour, (left, bottom, right, top) = section.outline, section.outline.bounds
            contour = replace(
                contour, kind="polygon", cages=(), bounds=Box(-top, left, -bottom, right),
                centroid=(-contour.centroid[1], contour.centroid[0]),
                edges=tuple((-v0, u0, -v1, u1) for u0, v0, u1, v1 in contour.edges),
            )  # fmt: skip
            bars = tuple(Bar(-bar.v, bar.u, bar.area, bar.diameter) for bar in section.bars)
            self.walls.known[key] = (replace(section, outline=contour, bars=bars), section)
        return self.walls.known[key][0], fc, fy

    def _worst(self, cuts: Ints, loads: list[Floats]) -> Floats:
        """Find the worst of each row's loads. The strengths along each axis rule most of them out."""
        known, sections, which = self.walls.known, self.design.nominal.sections, self.which(cuts)
        keys = [("biaxial", cut, id(sections[own])) for cut, own in zip(cuts.tolist(), which.tolist(), strict=True)]
        if pending := list({key: row for row, key in enumerate(keys) if key not in known}.values()):
            table, counts = np.concatenate([loads[row] for row in pending]), [len(loads[row]) for row in pending]
            owner, starts = np.repeat(np.arange(len(pending)), counts), np.cumsum(counts) - counts
            different, place = np.unique(which[pending], return_inverse=True)
            point = self.design.nominal.along(_AXES[:, 0], _AXES[:, 1], _AXES[:, 2], different[:, None])
            reach = np.abs(np.einsum("ksa,ak->sa", np.array([point.axial, point.moment_h, point.moment_b]), _AXES))
            at_most = (np.maximum(table[:, :3] @ _AXES.T, 0) / reach[place[owner]]).sum(axis=1)
            at_most = np.nan_to_num(at_most, nan=1e30) * _NEARLY_CONVEX / self.walls.basis.code.flexure.phi_tied
            own = which[pending][owner]
            ratios = np.maximum(table[:, 0], 0) / self.design.axial_cap(own).value
            at = starts + [first_largest(each) for each in np.split(at_most, starts[1:])]
            while at.size:
                ratios[at], at_most[at] = (
                    self.design.ratio(table[at, 0], table[at, 1], table[at, 2], own[at]).ratio.value,
                    0,
                )
                at = np.flatnonzero(at_most > np.maximum.reduceat(ratios, starts)[owner])
            for row, each in zip(pending, np.split(ratios, starts[1:]), strict=True):
                known[keys[row]] = (
                    loads[row][first_worst(each)],
                    sections[which[row]],
                )  # kept, so its id stays its own
        return np.array([known[key][0] for key in keys])

    def _loads(self, cut: int) -> Floats:
        walls = self.walls
        web = walls.cuts.webs[walls.cuts.cuts[cut].along]
        rows = np.flatnonzero(np.isin(walls.index, web.piers))
        if web.is_plain:
            points, row = walls.points, rows[0]
            moments = (points.along_h[row], points.along_b[row])[:: -1 if walls.depths[row].argmax() == 0 else 1]
            return np.column_stack([points.axial[row], *moments, points.combination])[points.first_quadrant]
        found = []
        for number, combination in enumerate(self.demands.combinations):
            signed, reversible = (
                own[cut][[0, -1]][:, [P, M_H, M_B]] for own in (combination.signed, combination.reversible)
            )
            signs = np.array(list(product(*((1, -1) if some else (1,) for some in reversible.any(axis=0)))))
            loads = signed + signs[:, None] * reversible
            if not (web.crossings or web.columns) and walls.buckling.is_slender[rows, number, 0].any():
                # A straight wall of several piers buckles across its thickness, as one of a single pier does.
                grown = walls.buckling.magnifier.value[rows, number, 0].max() * np.abs(loads[..., 1]).max()
                loads[..., 1] = np.copysign(grown, loads[..., 1])
                least = (loads[..., 0].max(), walls.buckling.minimum_moments(number)[rows, 0].sum(), 0.0)
                loads = np.vstack([loads.reshape(-1, 3), least])
            found.append(np.insert(loads.reshape(-1, 3), 3, number, axis=1))
        return np.concatenate(found)
