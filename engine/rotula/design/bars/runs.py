"""Runs of members that are detailed as one: the spans of a continuous beam, and the storeys of a column or a wall."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from rotula.core.arrays import Floats
from rotula.design.demands.members import NONE, DesignMembers

_LIKE_LENGTH = 0.1  # the share by which two spans may differ and still be drawn as one


class Likeness(NamedTuple):
    """The family of runs of like geometry to which a run belongs."""

    family: int
    senses: tuple[int, ...]  # in which it matches the family's first run: 1 as it lies, and -1 end for end


def beam_lines(members: DesignMembers, among: Iterable[int]) -> list[list[int]]:
    """Chain these beams into continuous lines, each from its first span to its last."""
    beams, layout = sorted(among), members.layout
    if layout is None:
        return [[beam] for beam in beams]
    known = set(beams)
    lines = [[beam] for beam in beams if layout.preceding[beam] not in known]
    for line in lines:
        while (following := int(layout.following[line[-1]])) != NONE and following in known:
            line.append(following)
    return lines


def upright_stacks(members: DesignMembers, among: Iterable[int]) -> list[list[int]]:
    """Chain these columns or walls into stacks, each from its foot upwards."""
    layout, stacks = members.layout, dict[Hashable, list[int]]()
    heights = members.storey if layout is None else layout.elevation
    for member in sorted(among, key=lambda m: (heights[m], m)):
        stacks.setdefault(members.places[member] if layout is None else layout.base[member], []).append(member)
    return list(stacks.values())


def likenesses(members: DesignMembers, runs: Sequence[Sequence[int]]) -> list[Likeness]:
    """Sort runs into families that have the same sections and supports, and lengths within a tenth of one another.

    A beam line may lie in any storey and either way round. A stack matches only those of its own storeys.
    """
    firsts: dict[Hashable, list[tuple[int, Floats]]] = {}
    found = []
    for number, run in enumerate(runs):
        senses = (1, -1) if members.is_beam[run[0]] else (1,)
        seen = {sense: (_outline(members, run, sense), members.length[list(run)][::sense]) for sense in senses}
        matches = [
            (family, sense)
            for sense, (outline, lengths) in seen.items()
            for family, first in firsts.get(outline, ())
            if _alike(lengths, first)
        ]
        if not matches:
            firsts.setdefault(seen[1][0], []).append((number, seen[1][1]))
            matches = [(number, s) for s in senses if seen[s][0] == seen[1][0] and _alike(seen[s][1], seen[1][1])]
        family = min(matches)[0]
        found.append(Likeness(family, tuple(sense for own, sense in matches if own == family)))
    return found


def _alike(lengths: Floats, others: Floats) -> bool:
    return bool((np.abs(lengths - others) <= _LIKE_LENGTH * others + 1e-6).all())


def _outline(members: DesignMembers, run: Sequence[int], sense: int) -> Hashable:
    sections, layout = [members.sections[member] for member in run][::sense], members.layout
    made_of = tuple((section.shape, section.material.name) for section in sections)
    if not members.is_beam[run[0]]:
        webs = [members.wall_plan.webs[number] for number in members.wall_plan.web_of[list(run)] if number != NONE]
        joined = tuple((web.length, web.end_columns.count(NONE), len(web.crossings)) for web in webs)
        return made_of, members.storey[list(run)].tobytes(), joined
    if layout is None:
        return made_of
    supports = layout.framed[list(run)] + 2 * layout.free[list(run)] + 4 * layout.on_wall[list(run)]
    return made_of, supports[::sense, ::sense].tobytes()
