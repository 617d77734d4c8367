"""A schedule of bars, sorted into the sets of members that the checks and the bar list work on."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rotula.core.arrays import Bools, Ints
from rotula.design.bars.marks import MemberType, member_types
from rotula.design.bars.schedule import ColumnBars, DiagonalBars, Schedule
from rotula.design.beams.shear import BeamShear
from rotula.design.beams.strength import ReinforcedBeams
from rotula.design.columns.beam_overstrength import BeamOverstrength
from rotula.design.columns.capacity_actions import CapacityActions
from rotula.design.columns.hoops import ColumnHoops
from rotula.design.columns.joints import BeamsAtJoints, JointFacts
from rotula.design.columns.strength import VerticalMembers
from rotula.design.coupling.facts import DiagonalBeams
from rotula.design.demands.basis import DesignBasis
from rotula.design.walls.cage import BuiltWalls
from rotula.design.walls.facts import WallDetailing
from rotula.design.walls.flanges import ConfinedFlanges
from rotula.design.walls.laps import WallLaps
from rotula.model.kinds import Kind


@dataclass(frozen=True, eq=False)
class ReinforcedMembers:
    """The members that have bars, by kind."""

    basis: DesignBasis
    schedule: Schedule
    chosen: frozenset[int] = frozenset()  # the members whose bars Rótula chose

    @cached_property
    def as_listed(self) -> Bools:
        """Whether the laps and hooks of each member are those of the bar list."""
        chosen = np.isin(np.arange(len(self.basis.members)), list(self.chosen))
        return np.asarray(chosen | self.basis.options.details_as_listed)

    @cached_property
    def types(self) -> list[MemberType]:
        """The beam lines, columns and walls that are built from one drawing, with their marks."""
        return member_types(self.basis.members, self.schedule)

    @cached_property
    def marks(self) -> dict[int, str]:
        """The mark of each member that has bars, such as V-101, C-1 or PL-1."""
        return {member: own.mark for own in self.types for member in own.members}

    @cached_property
    def beams(self) -> ReinforcedBeams | None:
        """The beams that have bars, if there are any."""
        index, bars = self._of(Kind.BEAM)
        return ReinforcedBeams(self.basis, index, bars) if bars else None

    @cached_property
    def diagonal_beams(self) -> DiagonalBeams | None:
        """The coupling beams that have diagonal bars, if there are any. They are not among `beams`."""
        own = {member: bars for member, bars in sorted(self.schedule.items()) if isinstance(bars, DiagonalBars)}
        return DiagonalBeams(self.basis, np.array(list(own), dtype=np.intp), list(own.values())) if own else None

    @cached_property
    def beam_shear(self) -> BeamShear | None:
        """The design shear of those beams."""
        return BeamShear(self.beams) if self.beams else None

    @cached_property
    def at_joints(self) -> BeamsAtJoints | None:
        """The beams at each joint, if it is known how the members meet."""
        layout = self.basis.members.layout
        return BeamsAtJoints(self.basis, self.beams) if layout and len(layout.joints.below) else None

    @cached_property
    def columns(self) -> VerticalMembers[ColumnBars] | None:
        """The columns that have bars, if there are any."""
        index, bars = self._of(Kind.COLUMN)
        return (
            VerticalMembers(self.basis, index, bars, self.at_joints.passed_on() if self.at_joints else None)
            if bars
            else None
        )

    @cached_property
    def walls(self) -> BuiltWalls | None:
        """The walls that have bars, if there are any."""
        index, bars = self._of(Kind.WALL)
        return BuiltWalls(self.basis, index, bars, others=self.schedule) if bars else None

    @cached_property
    def wall_facts(self) -> WallDetailing | None:
        """The facts of the provisions on those walls."""
        return WallDetailing(self.walls, self.as_listed[self.walls.index, None]) if self.walls else None

    @cached_property
    def wall_laps(self) -> WallLaps | None:
        """The laps and anchorages of the walls that have bars."""
        return WallLaps(self.wall_facts) if self.wall_facts else None

    @cached_property
    def flanges(self) -> ConfinedFlanges | None:
        """The flanges of those walls that need hoops."""
        return ConfinedFlanges(self.wall_facts) if self.wall_facts else None

    @cached_property
    def joints(self) -> JointFacts | None:
        """The facts of the provisions on joints."""
        return JointFacts(self.at_joints, self.columns) if self.at_joints and self.columns else None

    @cached_property
    def capacity(self) -> CapacityActions | None:
        """The actions of capacity design on the columns, if that is the method."""
        if not (self.basis.by_capacity and self.at_joints and self.beams and self.columns):
            return None
        return CapacityActions(BeamOverstrength(self.at_joints), self.columns)

    @cached_property
    def column_hoops(self) -> ColumnHoops | None:
        """The design shear of the columns, and the facts on their hoops."""
        return ColumnHoops(self.columns, self.at_joints, self.capacity) if self.columns else None

    def _of(self, kind: Kind) -> tuple[Ints, list[Any]]:
        kinds = self.basis.members.kind.tolist()
        index = [
            member
            for member in sorted(self.schedule)
            if kinds[member] == kind and not isinstance(self.schedule[member], DiagonalBars)
        ]
        return np.array(index, dtype=np.intp), [self.schedule[member] for member in index]
