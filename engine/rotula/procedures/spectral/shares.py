"""How the storey shear divides among frames and walls."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rotula.core.arrays import Bools, Floats
from rotula.mechanics.linear.storey_cuts import StoreyCuts
from rotula.mechanics.linear.structure import Structure
from rotula.model.frame import Frame
from rotula.model.lines import PlanLine, plan_lines
from rotula.procedures.spectral.actions import Action
from rotula.procedures.spectral.framing import walls_along

_HELD = 1e-3  # the share of the largest storey shear under which supports take all that of a basement


@dataclass(frozen=True, eq=False)
class ShearShares:
    """The shares of each storey's shear that walls and lines take along one direction, with the masses in place."""

    walls: Floats  # by storey, like the next two; it includes the columns that have a wall's proportions
    named_walls: Floats  # without those columns, which are not designed as walls
    crossing_walls: Floats  # what the walls of the other direction, with their columns, take out of their plane
    axis_names: tuple[str, ...]  # those of `resisting_lines`
    axes: Floats  # (lines, storeys)


def resisting_lines(frame: Frame, direction: int) -> list[PlanLine]:
    """Return the lines of the plan that are nearest a direction, and then the other skew ones within 60° of it."""
    others = () if frame.is_plane else plan_lines(frame, 1 - direction)
    return plan_lines(frame, direction) + [line for line in others if abs(line.heading[direction]) > 0.5]


def shear_shares(structure: Structure, action: Action) -> ShearShares:
    """Divide the storey shears of one direction among the walls, and among the lines of the plan."""
    frame, direction, cuts = structure.frame, action.direction, StoreyCuts(structure)
    lines, along = resisting_lines(frame, direction), np.abs(cuts.wall_heading[:, direction]) > 0.5
    walls = cuts.among(frame.wall_members(direction)) | along
    crossing = (cuts.among(frame.in_walls) | cuts.wall_heading.any(axis=1)) & ~walls
    groups = [np.ones_like(walls), walls, crossing, walls | cuts.among(walls_along(frame, direction))]
    rows = cuts.shears(direction, groups + [cuts.on_line(line) for line in lines])
    added = structure.added_shears(direction)
    rows[0] += added.sum(axis=0)
    rows[4 : 4 + len(added)] += added
    taken = action.cases[0].of_displacements(rows)
    strained = (np.arange(len(frame.heights)) >= frame.basements) | (taken[0] > _HELD * taken[0].max())
    shares = np.divide(taken, taken[0], out=np.zeros_like(taken), where=strained)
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
    for line, heavy in zip(resisting_lines(frame, direction), (shares.axes >= least) & over_base, strict=True):
        around = heavy[frame.storey] | (frame.is_beam & np.append(heavy[1:], False)[frame.storey])
        factors[line.members & around] = factor
    return factors
