"""The facts that the provisions on the whole building, and on its materials, ask for."""

from __future__ import annotations

import numpy as np

from rotula.core.trace.expression import given
from rotula.core.trace.provisions import Facts
from rotula.core.units import Quantity
from rotula.design.bars.schedule import Schedule
from rotula.design.demands.basis import DesignBasis
from rotula.design.input_gaps import NO_BARS
from rotula.model.kinds import Kind

_SLAB_DEPTH = 0.35  # no usual floor slab is deeper


def building_facts(basis: DesignBasis, schedule: Schedule) -> Facts:
    """Gather the facts of the building as a whole."""
    members, kinds = basis.members, basis.members.kind[list(schedule)]
    shallow = (members.h <= basis.options.slab_thickness + 1e-9) | (
        (members.h <= _SLAB_DEPTH) & (members.web > members.h)
    )
    spans = members.clear * (members.is_beam & members.is_concrete)
    own = {
        "r": given("r", basis.options.cover, Quantity.SIZE),
        "has_frame_members": (kinds != Kind.WALL).any(),
        "has_walls": (kinds == Kind.WALL).any(),
        "mostly_shallow_beams": spans[shallow].sum() > spans.sum() / 2,
        "wall_share": max((sway.wall_share for sway in basis.sways), default=0.0),
    }
    return Facts((own, basis.code))


def material_facts(basis: DesignBasis, schedule: Schedule) -> Facts:
    """Gather the facts of each material of which a member with bars is made."""
    members = basis.members
    # One member stands for each material and kind, since a material is slow to hash.
    kinds = (2 * members.kind + basis.limited_ductility).tolist()
    standing = {(id(members.sections[member].material), kinds[member]): member for member in schedule}.values()
    used = sorted({members.sections[member].material for member in standing}, key=lambda material: material.name)
    if not used:
        return Facts((), unknown=NO_BARS)
    ductile = {members.sections[member].material for member in standing if not basis.limited_ductility[member]}
    of_frames = {members.sections[member].material for member in standing if members.kind[member] != Kind.WALL}
    own = {
        "fc": given("f'_c", [material.fc for material in used], Quantity.STRESS),
        "fy": given("f_y", np.array([material.fy for material in used]), Quantity.STRESS),
        "limited_ductility": np.array([material not in ductile for material in used]),
        "in_frame_members": [material in of_frames for material in used],
    }
    return Facts((own, basis.code), [material.name for material in used])
