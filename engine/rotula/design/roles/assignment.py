"""Decides which walls are designed as columns, and which columns also as walls."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from rotula.codes.concrete.ductility import Ductility
from rotula.core.arrays import Bools
from rotula.design.bars.cages import as_cage
from rotula.design.bars.schedule import ColumnBars, Schedule, WallBars
from rotula.design.demands.basis import DesignBasis
from rotula.design.demands.members import WALL_PROPORTION, DesignMembers, shaken_by, to_left
from rotula.mechanics.linear.forces import V_B, V_H
from rotula.model.kinds import Kind

_FRAME_SHARE = 0.2  # of the shear along a direction: walls that take more on their thin side are that frame's columns


def with_roles(basis: DesignBasis, given: Schedule) -> tuple[DesignMembers, Schedule]:
    """Make columns of the walls that work as columns, and read any bars that are `given` to them as one cage."""
    members, layout = basis.members, basis.members.layout
    if layout is None or not layout.roles.may_be_column.any():
        return members, given
    framing, caged = frame_columns(basis), [member for member, bars in given.items() if isinstance(bars, ColumnBars)]
    short = np.maximum(members.b, members.h) <= WALL_PROPORTION * np.minimum(members.b, members.h) * (1 + 1e-9)
    wanted = framing | short | np.isin(np.arange(len(members)), caged)
    turned = layout.roles.may_be_column & np.isin(layout.base, layout.base[wanted])
    # One curtain is no cage, so such a wall stays a wall, and is listed as not checked as a column.
    thin = basis.takes_one_curtain.copy()
    thin[[member for member, bars in given.items() if isinstance(bars, WallBars) and bars.curtains == 1]] = True
    turned &= ~np.isin(layout.base, layout.base[thin | ~layout.roles.may_be_column])
    if not turned.any():
        return members, given
    depths = layout.roles.solid_depths * turned[:, None]
    kind, piers = np.where(turned, Kind.COLUMN, members.kind), turned & ~np.isin(layout.base, layout.base[framing])
    layout = replace(
        layout,
        joints=layout.possible_joints.between(kind == Kind.COLUMN),
        beam_depths=layout.beam_depths + depths,
        unbraced=np.maximum(layout.unbraced - depths, layout.unbraced / 10),
        roles=replace(layout.roles, may_be_column=layout.roles.may_be_column & ~turned, short_pier=piers),
    )
    cages = {
        member: as_cage(members.sections[member].shape, bars, basis.options.cover)
        for member, bars in given.items()
        if turned[member] and isinstance(bars, WallBars)
    }
    return replace(members, layout=layout).with_kinds(kind), given | cages


def frame_columns(basis: DesignBasis) -> Bools:
    """Mark the walls against whose thin side the beams of a ductile frame hinge, if that frame rests on such walls."""
    members, layout = basis.members, basis.members.layout
    assert layout
    across, shares = to_left(layout.heading), []
    loaded = layout.roles.frame_across & (basis.ductility_along(across) == Ductility.FRAME)
    for direction, forces in enumerate(basis.demands.earthquakes):
        shears = forces[:, 0, [V_H, V_B]] * np.abs(layout.sides[..., direction]) * ~members.is_beam[:, None]
        thin = np.abs(np.einsum("msx,mx->ms", layout.sides, across)) > 0.5
        shares.append((shears * thin)[loaded].sum() / max(shears.sum(), 1.0))
    return np.asarray(loaded & (shaken_by(across, len(shares)) & (np.array(shares) > _FRAME_SHARE)).any(axis=1))
