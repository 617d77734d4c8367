"""What is known of the strength of an existing frame: from its bars, from Mp+ and Mp-, or nothing."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from rotula.codes.concrete.beams import BOTTOM_MIDDLE, TOP_MIDDLE
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.editions import CONCRETE_CODES, national_rules
from rotula.core.arrays import Floats, Ints
from rotula.design.reinforcement import ReinforcedEnd, Reinforcement
from rotula.mechanics.nonlinear.hinges import ALONG_H
from rotula.model.frame import Frame
from rotula.model.kinds import Kind

if TYPE_CHECKING:
    from rotula.design.review import Review


@dataclass(frozen=True)
class ExistingStrengths:
    """The nominal strengths of an existing frame's members. NaN means unknown."""

    frame: Frame
    reinforcement: Reinforcement | None = None
    review: Review | None = None  # the design checks of those same bars
    concrete_code: str | None = None  # the one that the project names, if it names one

    def code(self, seismic_code: str) -> ConcreteCode:
        """Return the project's concrete code: that of its design, the one that it names, or that of its country."""
        if self.review:
            return self.review.basis.code
        return CONCRETE_CODES[national_rules(seismic_code).code_name(self.concrete_code)]

    def _ends(self, member: int) -> tuple[ReinforcedEnd, ...]:
        return (self.reinforcement.ends[member] if self.reinforcement else None) or ()

    @cached_property
    def _middles(self) -> dict[int, Floats]:
        """The sagging and hogging strength of the bars at mid-span, in N·m, by beam of the frame."""
        if not (self.review and (beams := self.review.beams) and (layout := self.review.basis.members.layout)):
            return {}
        moments = beams.Mn.value[:, [BOTTOM_MIDDLE, TOP_MIDDLE]]
        return {bay: own for member, own in zip(beams.index, moments, strict=True) for bay in layout.bays[member]}

    def mid_span_moments(self, beams: Ints) -> Floats:
        """Return Mn at mid-span, in N·m, shaped (beams, [sagging, hogging]). Mp+ and Mp- hold along the span."""
        moments = np.full((len(beams), 2), np.nan)
        for row, beam in zip(moments, beams.tolist(), strict=True):
            section = self.frame.sections[self.frame.section[beam]]
            if section.sagging_strength and section.hogging_strength:
                row[:] = section.sagging_strength, section.hogging_strength
            else:
                row[:] = self._middles.get(beam, np.nan)
        return moments

    def shears(self, beams: Ints) -> Floats:
        """Return the weaker end's shear strength, in N, shaped (beams, [end zones, between them])."""
        from rotula.procedures.hinges.shear_limits import zone_strengths  # late, since it loads the solver

        zones = ([zone_strengths(end, ALONG_H, Kind.BEAM) for end in self._ends(beam)] for beam in beams.tolist())
        return np.array([np.min(own, axis=0) if own else (math.nan, math.nan) for own in zones])

    def end_zones(self, beams: Ints) -> Floats:
        """Return the length of each beam's end zones, in m. It is infinite if they meet, or the hoops are unknown."""
        return np.array([min((end.end_zone for end in self._ends(beam)), default=math.inf) for beam in beams.tolist()])

    def bars(self, columns: Ints, ratio: float | None) -> Floats:
        """Return the columns' steel, shaped (columns, [area in m², fy in Pa]). `ratio` serves if no bars are given."""
        bars = np.full((len(columns), 2), np.nan)
        for row, column in zip(bars, columns.tolist(), strict=True):
            section = self.frame.sections[self.frame.section[column]]
            if ends := self._ends(column):
                row[:] = min((end.section.steel_area, end.fy) for end in ends)
            elif ratio and section.material.fy:
                row[:] = ratio * section.shape.area, section.material.fy
        return bars
