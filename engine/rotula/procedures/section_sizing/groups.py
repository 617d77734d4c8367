"""The groups of sections or walls that take one size, and the building with other sizes."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

import numpy as np

from rotula.core.errors import Subject
from rotula.model import shapes
from rotula.model.building import Building
from rotula.model.frame import Frame
from rotula.model.ranges import MemberRange

Members = TypeVar("Members", bound=MemberRange)


class Size(NamedTuple):
    """The sides of a section, in m. A circle has its diameter in both, and a wall its thickness."""

    b: float
    h: float

    def fits_in(self, other: Size) -> bool:
        """Tell whether neither of its sides is longer than the other's."""
        return self.b <= other.b + 1e-9 and self.h <= other.h + 1e-9


@dataclass(frozen=True, kw_only=True)
class SizeGroup:
    """Some sections, or some rows of sheet Walls, with the sizes that they may take, the smallest first."""

    name: str
    sections: frozenset[str] = frozenset()
    wall_rows: frozenset[int] = frozenset()
    sizes: tuple[Size, ...]

    def side_named_by(self, subject: Subject | None) -> str | None:
        """Return the side of the group, "b" or "h", that a cure points to, or None if it points elsewhere."""
        if subject and subject.kind == "section" and subject.name in self.sections:
            return "h" if subject.field == "h" else "b"
        return "b" if subject and subject.kind == "walls" and subject.name in map(str, self.wall_rows) else None

    def sizes_in(self, building: Building) -> list[Size]:
        """Return the distinct sizes that the group's sections or walls have in a building."""
        used = (rows.section.shape for rows in building.members if rows.section.name in self.sections)
        walls = (building.walls[row].thickness for row in self.wall_rows)
        return sorted({*(Size(shape.b, shape.h) for shape in used), *(Size(each, each) for each in walls)})

    def volumes(self, frame: Frame) -> list[float]:
        """Return the group's concrete between joints with each of its sizes, in m³."""
        if self.wall_rows:
            own = np.flatnonzero(frame.from_walls & np.isin(frame.row, list(self.wall_rows)))
            thickness = np.array([frame.building.walls[row].thickness for row in frame.row[own].tolist()])
            face = float((frame.length[own] * frame.shape_values("area")[own] / thickness).sum())
            return [face * size.b for size in self.sizes]
        lengths = np.bincount(frame.section, frame.length * ~frame.from_walls, len(frame.sections))
        named = [
            (s.shape, length) for s, length in zip(frame.sections, lengths, strict=True) if s.name in self.sections
        ]
        return [sum(float(length) * shape_with(shape, size).area for shape, length in named) for size in self.sizes]


def shape_with(shape: shapes.Shape, size: Size) -> shapes.Shape:
    """Return a shape of the same kind with other overall sides. A T or an L keeps its web and its flange."""
    if shape.kind == "circle":
        return shapes.circle(size.b)
    if shape.web and shape.flange:
        return (shapes.tee if shape.kind == "T" else shapes.ell)(*size, shape.web, shape.flange)
    return shapes.rectangle(*size)


def resized(building: Building, groups: Collection[SizeGroup], sizes: Sequence[Size]) -> Building:
    """Return the building with each group at its size."""
    of_section = {name: size for group, size in zip(groups, sizes, strict=True) for name in group.sections}
    of_wall = {row: size.b for group, size in zip(groups, sizes, strict=True) for row in group.wall_rows}

    def changed(table: tuple[Members, ...]) -> tuple[Members, ...]:
        return tuple(
            replace(rows, section=replace(rows.section, shape=shape_with(rows.section.shape, size)))
            if (size := of_section.get(rows.section.name))
            else rows
            for rows in table
        )

    return replace(
        building,
        columns=changed(building.columns),
        beams=changed(building.beams),
        inclined=changed(building.inclined),
        walls=tuple(replace(w, thickness=of_wall.get(row, w.thickness)) for row, w in enumerate(building.walls)),
    )
