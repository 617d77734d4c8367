"""How the storey shear divides among frames and walls."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rotula.core.arrays import Bools, Floats
from rotula.mechanics.linear.members import B_START, H_START
from rotula.mechanics.linear.structure import Structure
from rotula.procedures.spectral.actions import Action
from rotula.procedures.spectral.framing import walls_along


@dataclass(frozen=True, eq=False)
class ShearShares:
    """The shares of each storey's shear that walls and axes take along one direction, with the masses in place."""

    walls: Floats  # by storey, like the next two; it includes the columns that have a wall's proportions
    named_walls: Floats  # without those columns, which are not designed as walls
    crossing_walls: Floats  # what the walls of the other direction, with their columns, take out of their plane
    axis_names: tuple[str, ...]
    axes: Floats  # (axes, storeys)


def shear_shares(structure: Structure, action: Action) -> ShearShares:
    """Divide the storey shears of one direction among the walls, and among the axes of the grid."""
    frame, direction = structure.frame, action.direction
    names = (frame.building.grid.y_names, frame.building.grid.x_names)[direction]
    walls = frame.wall_members(direction)
    groups = [np.ones(len(frame), dtype=bool), walls, frame.in_walls & ~walls, walls_along(frame, direction)]
    rows = group_shears(
        structure, direction, groups + [members_on_axis(frame, direction, i) for i in range(len(names))]
    )
    added = structure.added_shears(direction)
    rows[0] += added.sum(axis=0)
    rows[4:] += added
    taken = action.cases[0].of_displacements(rows)
    return ShearShares(taken[3] / taken[0], taken[1] / taken[0], taken[2] / taken[0], names, taken[4:] / taken[0])


def group_shears(structure: Structure, direction: int, groups: list[Bools]) -> Floats:
    """Return the rows that turn floor displacements into the storey shear of each group of members.

    The result is shaped (groups, storeys, floor coordinates). Each group is a mask over the members.
    """
    frame = structure.frame
    upright = np.flatnonzero(~frame.is_beam)
    forces, (_, side_h, side_b) = structure.unit_forces[upright], local_axes(frame)
    moments = sum(
        side[upright, direction, None] * (forces[:, first] + forces[:, first + 1])
        for side, first in ((side_h, H_START), (side_b, B_START))
    )
    shears = moments / structure.members.flexible_length[upright, None]
    in_storey = frame.storey[upright] == np.arange(len(frame.heights))[:, None]
    return np.array([(in_storey & group[upright]) @ shears for group in groups])


def redundancy_factors(
    structure: Structure, direction: int, shares: ShearShares, least: float, factor: float
) -> Floats:
    """Return the factor on each member's seismic forces.

    It is `factor` on a frame's members in and around each storey where the frame takes `least` of the shear or more.
    """
    frame = structure.frame
    factors = np.ones(len(frame))
    for index, heavy in enumerate(shares.axes >= least):
        around = heavy[frame.storey] | (frame.is_beam & np.append(heavy[1:], False)[frame.storey])
        factors[members_on_axis(frame, direction, index) & around] = factor
    return factors
