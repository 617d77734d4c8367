"""The bars of a member as a drawing gives them. Both the Reinforcement sheet and design give this form."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from typing import TypeAlias

from rotula.mechanics.sections.bar_notation import BarSize

Group = tuple[BarSize, ...]


@dataclass(frozen=True, kw_only=True)
class BeamBars:
    """The bars of a beam, with lengths in m.

    `top` and `bottom` run the whole span. A length of None is taken as what the rules require.
    """

    top: Group
    bottom: Group
    top_start: Group = ()
    top_end: Group = ()
    bottom_middle: Group = ()
    side: Group = ()  # on each face
    hoop: BarSize
    legs_h: int = 2
    end_spacing: float
    middle_spacing: float
    end_zone: float | None = None  # from each face
    first_hoop: float | None = None  # from each face, in m
    start_length: float | None = None  # of the added top bars, from the face
    end_length: float | None = None
    middle_gap: float | None = None  # from each face to the added bottom bars
    slab_steel: float | None = None
    redistribution: float | None = None
    hinge_offset: float | None = None  # from each face to a hinge that is moved
    face_bars: Group = ()  # added top and bottom, from each support to that hinge

    @property
    def places(self) -> tuple[tuple[Group, Group], ...]:
        """The top and the bottom bars at the start, the middle and the end."""
        bottom = self.bottom + self.face_bars
        return (
            (self.top + self.top_start + self.face_bars, bottom),
            (self.top, self.bottom + self.bottom_middle),
            (self.top + self.top_end + self.face_bars, bottom),
        )

    @property
    def mirrored(self) -> BeamBars:
        """The same bars, seen from the beam's other end."""
        return replace(
            self, top_start=self.top_end, top_end=self.top_start, start_length=self.end_length,
            end_length=self.start_length,
        )  # fmt: skip

    @property
    def at_hinges(self) -> BeamBars:
        """The same beam without the bars that stop at its moved hinges."""
        return replace(self, hinge_offset=None, face_bars=()) if self.hinge_offset else self


@dataclass(frozen=True, kw_only=True)
class ColumnBars:
    """The bars of a column, with lengths in m. The hoops of its end zones go on through the joint and along a lap."""

    bars: Group
    bars_along_b: int | None = None
    hoop: BarSize
    legs_h: int = 2
    legs_b: int = 2
    end_spacing: float
    middle_spacing: float
    end_zone: float | None = None
    first_hoop: float | None = None  # from each face, in m


@dataclass(frozen=True, kw_only=True)
class WallBars:
    """The bars of a wall, with lengths in m: two curtains in its web, and `bars` within hoops at each end."""

    bars: Group
    boundary_length: float
    hoop: BarSize
    legs_h: int = 2  # across the wall's thickness
    legs_b: int = 2  # along the wall
    end_spacing: float
    vertical: BarSize
    vertical_spacing: float
    horizontal: BarSize
    horizontal_spacing: float
    curtains: int = 2  # with one, `bars` stand in a row along the middle of the wall, and there are no hoops
    mesh: bool | None = None  # the web is of welded mesh


@dataclass(frozen=True, kw_only=True)
class WallCage(ColumnBars):
    """The bars that were given to a wall which works as a column, as the rules of columns see them."""

    typed: WallBars


@dataclass(frozen=True, kw_only=True)
class DiagonalBars:
    """The bars of a coupling beam, with lengths in m: two groups that cross, within hoops round the whole section."""

    diagonal: Group  # of each group
    embedment: float | None = None  # along the diagonal bars, within each wall. None is what the rules require
    top: Group
    bottom: Group
    side: Group = ()  # on each face
    hoop: BarSize
    legs_h: int = 2
    legs_b: int = 2
    end_spacing: float  # from face to face

    @property
    def longitudinal(self) -> Group:
        """All the bars that run along the beam, round its section."""
        return self.top + self.bottom + 2 * self.side

    @property
    def holdable(self) -> tuple[int, int]:
        """The most legs along h and along b that those bars can hold."""
        return min(len(self.top), len(self.bottom)), len(self.side) + 2


Bars: TypeAlias = BeamBars | ColumnBars | WallBars | DiagonalBars
Schedule: TypeAlias = dict[int, Bars]  # by member


def bar_notation(group: Group) -> str:
    """Write a group of bars as a drawing does, the thickest first."""
    counts = Counter(sorted(group, key=lambda size: -size.diameter))
    return " + ".join(f"{count}{size.name}" for size, count in counts.items())
