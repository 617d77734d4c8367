"""How the storey shear divides among frames and walls."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rotula.core.arrays import Bools, Floats
from rotula.mechanics.linear.storey_cuts import StoreyCuts
from rotula.mechanics.linear.structure import Structure
from rotula.model.lines import plan_lines
from rotula.procedures.spectral.actions import Action
from rotula.procedures.spectral.framing import walls_along


@dataclass(frozen=True, eq=False)
class ShearShares:
    """The shares of each storey's shear that walls and lines take along one direction, with the masses in place."""

    walls: Floats  # by storey, like the next two; it includes the columns that have a wall's proportions
    named_walls: Floats  # without those columns, which are not designed as walls
    crossing_walls: Floats  # what the walls of the other direction, with their columns, take out of their plane
    axis_names: tuple[str, ...]  # those of `plan_lines`
    axes: Floats  # (lines, storeys)


def shear_shares(structure: Structure, action: Action) -> ShearShares:
    """Divide the storey shears of one direction among the walls, and among the lines of the plan."""
    frame, direction, cuts = structure.frame, action.direction, StoreyCuts(structure)
    lines, along = plan_lines(frame, direction), np.abs(cuts.wall_heading[:, direction]) > 0.5
    walls = cuts.among(frame.wall_members(direction)) | along
    crossing = (cuts.among(frame.in_walls) | cuts.wall_heading.any(axis=1)) & ~walls
    groups = [np.ones_like(walls), walls, crossing, walls | cuts.among(walls_along(frame, direction))]
    rows = cuts.shears(direction, groups + [cuts.on_line(line) for line in lines])
    added = structure.added_shears(direction)
    rows[0] += added.sum(axis=0)
    rows[4:] += added
    taken = action.cases[0].of_displacements(rows)
    shares = np.divide(taken, taken[0], out=np.zeros_like(taken), where=taken[0] > 1e-9 * taken[0].max())
    return ShearShares(shares[3], shares[1], shares[2], tuple(line.name for line in lines), shares[4:])


def group_shears(structure: Structure, direction: int, groups: list[Bools]) -> Floats:
    """Return the rows that turn floor displacements into the storey shear of each group of members.

    The result is shaped (groups, storeys, floor coordinates). Each group is a mask over the members.
    """
    cuts = StoreyCuts(structure)
    return cuts.shears(direction, [cuts.among(group) for group in groups])


def redundancy_factors(
    structure: Structure, direction: int, shares: ShearShares, least: float, factor: float
) -> Floats:
    """Return the factor on each member's seismic forces.

    It is `factor` on a frame's members in and around each storey over the seismic base where the frame takes `least`
    of the shear or more.
    """
    frame = structure.frame
    factors = np.ones(len(frame))
    over_base = np.arange(len(frame.heights)) >= frame.basements
    for line, heavy in zip(plan_lines(frame, direction), (shares.axes >= least) & over_base, strict=True):
        around = heavy[frame.storey] | (frame.is_beam & np.append(heavy[1:], False)[frame.storey])
        factors[line.members & around] = factor
    return factors
