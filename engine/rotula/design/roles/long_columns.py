"""Checks the columns that have a wall's proportions as walls too, along their length."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rotula.codes.concrete import parts
from rotula.core.arrays import Floats, Ints
from rotula.core.text import Text, some_of
from rotula.core.trace.checks import Check, Verdict
from rotula.core.trace.cures import Cure
from rotula.core.trace.limits import worst_ratios
from rotula.core.trace.provisions import Catalogue, Facts, Part, Provision
from rotula.design.bars.cages import as_wall
from rotula.design.bars.schedule import ColumnBars, Schedule
from rotula.design.demands.basis import DesignBasis
from rotula.design.demands.members import GLANCING
from rotula.design.walls.cage import BuiltWalls
from rotula.design.walls.facts import WallDetailing
from rotula.model.kinds import Kind

_AS_A_WALL = Text(", in a column as long as a wall", ", en una columna tan larga como un muro")
_OF_HOOPS = (parts.WALL_HORIZONTAL_BARS, parts.WALL_HOOPS)
_AS_COLUMNS = ("axial-flexure", "slenderness", "splice", "cut-off", "anchorage")  # their own rules cover these
_NOT_OF_COLUMNS = (*parts.WALL_ROLES, parts.WALL_DETAILS, parts.WALL_HOOP_HOOKS)


def long_columns(basis: DesignBasis, schedule: Schedule) -> Ints:
    """Return the rectangular columns with bars that are as long as a wall."""
    members = basis.members
    long = (members.kind == Kind.COLUMN) & (members.shape == "rectangle") & members.works_as_wall
    if layout := members.layout:  # a column that lies along a wall is part of that wall's web
        along = np.abs(np.einsum("mlx,mx->ml", layout.sway_lines, layout.heading)) > 1 - GLANCING
        long &= ~layout.traits.inclined & ~(layout.in_wall & along).any(axis=1)
    return np.array(
        [m for m in np.flatnonzero(long).tolist() if isinstance(schedule.get(m), ColumnBars)], dtype=np.intp
    )


@dataclass(frozen=True, eq=False)
class LongColumns:
    """Some long columns, each read as a wall whose two ends meet in its middle."""

    basis: DesignBasis
    index: Ints
    schedule: Schedule

    @cached_property
    def _detailing(self) -> WallDetailing:
        members, cover = self.basis.members, self.basis.options.cover
        kind = np.where(members.is_beam, Kind.BEAM, Kind.COLUMN)
        kind[self.index] = Kind.WALL
        bars = [as_wall(members.sections[m].shape, self.schedule[m], cover) for m in self.index.tolist()]
        walls = BuiltWalls(replace(self.basis, members=members.with_kinds(kind), wall_forces=None), self.index, bars)
        return WallDetailing(walls)

    def _facts(self, part: Part) -> Facts:
        own = self._detailing
        facts = own.all_hoop_facts()[0] if part is parts.WALL_HOOPS else own.facts()
        return replace(facts, suffix=_AS_A_WALL, whole=some_of(own.walls.labels))

    def verdicts(self) -> Iterator[tuple[Part, Verdict]]:
        """Give the verdicts of the provisions on walls that apply. They count among those of columns."""
        for catalogue, provision, part in self._provisions():
            for verdict in provision.verdicts(part, self._facts(part), catalogue.citation(provision)):
                if isinstance(verdict, Check):
                    yield parts.COLUMN, replace(verdict, cure=_cure(part))
                elif verdict.applies:
                    yield parts.COLUMN, verdict

    def hoop_ratios(self) -> Floats:
        """Return each column's worst ratio in the provisions that closer hoops mend."""
        limits = (own.limit(self._facts(part)) for _, own, part in self._provisions() if part in _OF_HOOPS)
        return worst_ratios(filter(None, limits), len(self.index))

    def _provisions(self) -> Iterator[tuple[Catalogue, Provision, Part]]:
        for catalogue in self.basis.catalogues:
            for provision in catalogue.provisions:
                for part in provision.parts:
                    if part.name == "walls" and part not in _NOT_OF_COLUMNS and provision.topic not in _AS_COLUMNS:
                        yield catalogue, provision, part


def _cure(part: Part) -> Cure:
    if part in _OF_HOOPS:
        return parts.COLUMN_MIDDLE_HOOPS.cure
    return (parts.COLUMN_BARS if part in (parts.WALL_END_BARS, parts.WALL_VERTICAL_BARS) else parts.COLUMN).cure
