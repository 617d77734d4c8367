"""The straight lines of the plan on which plane frames stand: the grid's axes, and any other that has a frame."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rotula.core.arrays import Bools, Floats
from rotula.model.frame import Frame
from rotula.model.geometry import collinear_groups, cross, nearer_y
from rotula.model.grid import TOLERANCE


@dataclass(frozen=True, eq=False)
class PlanLine:
    """A vertical plane through the building, with the members that lie in it."""

    name: str  # that of its axis or, off the grid, of its first and last joints
    origin: Floats  # a point of it in plan, in m
    heading: Floats  # a unit vector, towards +X or +Y as a beam's is
    members: Bools

    @property
    def is_skew(self) -> bool:
        """Whether it runs along neither X nor Y."""
        return bool(np.abs(self.heading).min() > 1e-6)

    def along(self, plan: Floats) -> Floats:
        """Return the coordinate of points in plan along the line, in m. On an axis it is their X or their Y."""
        return np.asarray(plan @ self.heading)


def plan_lines(frame: Frame, direction: int) -> list[PlanLine]:
    """Return the grid's axes that run along a direction, in their order, and then the other lines nearest to it.

    Those others are the lines of beams or walls on which a column or a wall stands.
    """
    grid, ends = frame.building.grid, frame.xy[frame.plan_ends]

    def lying_on(origin: Floats, heading: Floats) -> Bools:
        return np.asarray((np.abs(cross(heading, ends - origin)) <= TOLERANCE).all(axis=1))

    names, positions = (grid.y_names, grid.y) if direction == 0 else (grid.x_names, grid.x)
    heading, across = np.eye(2)[direction], np.eye(2)[1 - direction]
    lines = [
        PlanLine(name, position * across, heading, lying_on(position * across, heading))
        for name, position in zip(names, positions, strict=True)
    ]
    others = (~frame.is_plumb | frame.is_panel) & (nearer_y(frame.heading) == direction)
    for line in lines:
        others &= ~line.members
    found = []
    for origin, heading in zip(*collinear_groups(ends[others])[1:], strict=True) if others.any() else ():
        members = lying_on(origin, heading)
        if (members & ~frame.is_beam).any():
            joints = frame.plan_ends[members].ravel()
            along = frame.xy[joints] @ heading
            name = f"{frame.names[joints[along.argmin()]]}-{frame.names[joints[along.argmax()]]}"
            found.append(
                PlanLine(name, frame.xy[joints[[along.argmin(), along.argmax()]]].mean(axis=0), heading, members)
            )
    return lines + sorted(found, key=lambda line: round(float(line.origin @ across), 6))
