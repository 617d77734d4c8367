"""Specifies the hoops along the effective width of a flange, where the end of a web that it crosses is confined."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rotula.codes.concrete import parts
from rotula.codes.concrete.detailing import AS_LISTED
from rotula.codes.concrete.walls import CONFINED, FLANGED_ENDS
from rotula.core.arrays import Bools, Floats
from rotula.core.text import Text
from rotula.core.ties import PASSES
from rotula.core.trace.provisions import Facts
from rotula.design.bars.placing import wall_end_rows
from rotula.design.walls.ends import HOOPING, EndHoops
from rotula.design.walls.facts import WallDetailing
from rotula.mechanics.sections.bar_notation import BarSize

_SPACINGS = np.arange(250, 49, -25) / 1000


class Flange(NamedTuple):
    """The effective width of a flange at one end of a pier's web, in m, and the vertical bars along it."""

    row: int
    end: int
    piers: tuple[int, ...]
    width: float
    thickness: float
    pitch: float  # the widest between pairs of bars, each of which a leg holds
    thinnest: float
    thickest: float


class FlangeHoops(NamedTuple):
    """The hoops of a flange, with their spacing in m."""

    flange: Flange
    size: BarSize
    spacing: float


@dataclass(frozen=True, eq=False)
class ConfinedFlanges:
    """The flanges of the ends that need boundary elements. Their hoops follow the rules of any such element."""

    detailing: WallDetailing

    @cached_property
    def flanges(self) -> list[Flange]:
        """Those that have two curtains, and no column but that of the end itself."""
        walls, found = self.detailing.walls, []
        confined = self.detailing.boundary.needed & self.detailing.ends.is_flanged
        cuts, cover = walls.cuts, walls.basis.options.cover
        for row, end in np.argwhere(confined).tolist():
            web = walls.webs[row]
            crossings = zip(web.crossings, cuts.flanges(walls.web_numbers[row]), strict=True)
            stretch, *more = (own for crossing, own in crossings if abs(crossing.here - web.edges[-end]) < 1e-3)
            other = cuts.webs[stretch.web]
            bars = [own for pier in other.piers if (own := walls.bars_of.get(pier)) and own.curtains == 2]
            columns = set(cuts.shares((stretch,))).intersection(other.columns) - {web.end_columns[end]}
            if more or columns or len(bars) < len(other.piers):
                continue
            thicknesses, pitches = cuts.thickness[list(other.piers)], [own.vertical_spacing for own in bars]
            for own, thickness in zip(bars, thicknesses.tolist(), strict=True):
                inset = cover + own.hoop.diameter
                rows = wall_end_rows(thickness, own.bars, own.boundary_length, inset)[0]
                pitches.append((own.boundary_length - 2 * inset - min(bar.diameter for bar in own.bars)) / (rows - 1))
            if np.ptp(thicknesses) < 1e-6:
                sizes = [bar.diameter for own in bars for bar in (*own.bars, own.vertical)]
                width, thickness = stretch.end - stretch.start, float(thicknesses[0])
                found.append(Flange(row, end, other.piers, width, thickness, max(pitches), min(sizes), max(sizes)))
        return found

    @cached_property
    def hoops(self) -> list[FlangeHoops]:
        """The lightest hoops that pass, for each flange that has any."""
        options, found, pending = self.detailing.walls.basis.options, list[FlangeHoops](), self.flanges
        choices = [(size, spacing) for size in options.hoop_sizes for spacing in _SPACINGS.tolist()]
        for size, spacing in sorted(choices, key=lambda own: own[0].area / own[1]):
            if not pending:
                break
            tried = [FlangeHoops(flange, size, spacing) for flange in pending]
            passes = self._ratios(tried) <= PASSES
            found += [own for own in tried if passes[own.flange[:2]]]
            pending = [flange for flange in pending if not passes[flange[:2]]]
        return found

    @cached_property
    def has_flange_hoops(self) -> Bools:
        """Whether each end of each pier has such hoops."""
        return self._hooping(self.hoops).has_hoops

    def facts(self) -> Facts:
        """Gather the facts of the provisions on the hoops of wall ends, for these hoops."""
        facts = self.detailing.hoop_facts(self._hooping(self.hoops))
        where, suffix = (CONFINED, FLANGED_ENDS, *facts.where), Text(": flanges", ": alas")
        return replace(facts, where=where, needs=(AS_LISTED,), suffix=suffix)

    def spacing_ratios(self) -> Floats:
        """Return by what factor the vertical bars of each pier are too far apart for the legs of its flange hoops."""
        walls = self.detailing.walls
        found, size = np.zeros(len(walls)), walls.basis.options.hoop_sizes[-1]
        if not self.flanges:
            return found
        facts = self.detailing.hoop_facts(self._hooping([FlangeHoops(own, size, 0.05) for own in self.flanges]))
        for limit in walls.basis.limits(parts.WALL_HOOPS, facts):
            if limit.demand.symbol == "h_x":
                widest = np.broadcast_to(limit.capacity.value, limit.ratios.shape)
                for own in (own for own in self.flanges if np.isfinite(limit.ratios[own[:2]])):
                    rows = np.isin(walls.index, own.piers)
                    found[rows] = np.maximum(found[rows], walls.given("vertical_spacing")[rows] / widest[own[:2]])
        return found

    def _ratios(self, hoops: list[FlangeHoops]) -> Floats:
        walls, facts = self.detailing.walls, self.detailing.hoop_facts(self._hooping(hoops))
        worst = np.zeros((len(walls), 2))
        for limit in walls.basis.limits(parts.WALL_HOOPS, facts):
            worst = np.maximum(worst, limit.ratios)
        return worst

    def _hooping(self, hoops: list[FlangeHoops]) -> EndHoops:
        walls = self.detailing.walls
        table, cover = np.ones((len(walls), 2, HOOPING)), walls.basis.options.cover
        has_hoops = np.zeros((len(walls), 2), dtype=bool)
        for own, size, spacing in hoops:
            core = own.thickness - 2 * cover
            legs, across = min((1, own.pitch), (2, core), key=lambda pair: pair[0] / pair[1])
            has_hoops[own[:2]], table[own[:2]] = True, (
                spacing, size.diameter, own.thinnest, own.thickest,
                max(own.pitch, core - 2 * size.diameter - own.thinnest), 0, own.thickness, 1,
                own.width * own.thickness / ((own.width - 2 * cover) * core), legs * size.area, across,
            )  # fmt: skip
        return EndHoops(table, has_hoops)


def bays_of(flange: Flange) -> int:
    """Count the spaces between the pairs of bars that the hoops of a flange hold."""
    return max(math.ceil(flange.width / flange.pitch - 1e-9), 2)
