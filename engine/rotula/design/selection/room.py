"""Finds the members in whose sections no bars of the list fit, so that the others can still be designed."""

from __future__ import annotations

from functools import cache

import numpy as np

from rotula.core.arrays import Bools
from rotula.design.demands.basis import DesignBasis
from rotula.design.selection.beams import beam_has_room
from rotula.design.selection.columns import column_has_room
from rotula.design.selection.walls import wall_has_room
from rotula.model.kinds import Kind
from rotula.model.sections import Section

_TESTS = {Kind.BEAM: beam_has_room, Kind.COLUMN: column_has_room}


def with_room(basis: DesignBasis, index: np.ndarray) -> Bools:
    """Tell whether the least bars of the list fit in each of these members."""

    @cache
    def fits(kind: Kind, section: Section) -> bool:
        return _TESTS[kind](section, basis)

    members = basis.members
    return np.array(
        [
            wall_has_room(member, basis)
            if members.kind[member] == Kind.WALL
            else fits(Kind(members.kind[member]), members.sections[member])
            for member in index.tolist()
        ],
        dtype=bool,
    )
