"""The types of a schedule, with the marks that a drawing gives them: V-101, C-1, PL-1 and, with diagonal bars, VA-1.

Marks follow from the bars, whether those were chosen or given, so two members with one mark have the same bars.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from rotula.design.bars.runs import beam_lines, likenesses, upright_stacks
from rotula.design.bars.schedule import Bars, BeamBars, DiagonalBars, Schedule
from rotula.design.demands.members import DesignMembers
from rotula.model.kinds import Kind

_PREFIXES = {Kind.BEAM: "V", Kind.COLUMN: "C", Kind.WALL: "PL"}


class MemberType(NamedTuple):
    """The beam lines, or the stacks of columns or walls, that are built from one drawing."""

    mark: str
    kind: Kind
    runs: tuple[tuple[int, ...], ...]  # the members of each, in the order of the drawing
    senses: tuple[int, ...]  # of each run: -1 if it is the drawing turned end for end. The first is 1

    @property
    def members(self) -> list[int]:
        """Every member of the type."""
        return [member for run in self.runs for member in run]


def member_types(members: DesignMembers, schedule: Schedule) -> list[MemberType]:
    """Sort the members that have bars into types. A beam's hundreds count the lowest floor on which its type lies."""
    types, counts = [], Counter[str]()
    kinds = members.kind.tolist()
    for kind, prefix in _PREFIXES.items():
        own = [m for m, bars in schedule.items() if kinds[m] == kind and not isinstance(bars, DiagonalBars)]
        runs = (beam_lines if kind == Kind.BEAM else upright_stacks)(members, own)
        runs.sort(key=lambda run: (members.storey[run[0]], min(run)))
        for same in _same_runs(members, schedule, runs):
            floor = max(int(members.storey[same[0][0][0]]) + 1, 0) if kind == Kind.BEAM else ""
            counts[series := f"{prefix}-{floor}"] += 1
            mark = series + str(counts[series]).zfill(2 if kind == Kind.BEAM else 1)
            senses = tuple(sense * same[0][1] for _, sense in same)
            ordered = tuple(tuple(run[::sense]) for (run, _), sense in zip(same, senses, strict=True))
            types.append(MemberType(mark, kind, ordered, senses))
    diagonal: dict[Hashable, list[tuple[int]]] = {}
    for member in sorted(member for member, bars in schedule.items() if isinstance(bars, DiagonalBars)):
        diagonal.setdefault(
            (schedule[member], members.sections[member].shape, round(members.clear[member], 3)), []
        ).append((member,))
    return types + [
        MemberType(f"VA-{n}", Kind.BEAM, tuple(own), (1,) * len(own)) for n, own in enumerate(diagonal.values(), 1)
    ]


def seen_from(bars: Bars, sense: int) -> Bars:
    """Return a member's bars as they lie, or turned end for end if `sense` is -1."""
    return bars.mirrored if sense < 0 and isinstance(bars, BeamBars) else bars


def _same_runs(
    members: DesignMembers, schedule: Schedule, runs: Sequence[list[int]]
) -> Iterator[list[tuple[list[int], int]]]:
    found: dict[Hashable, list[tuple[list[int], int]]] = {}
    for run, (family, senses) in zip(runs, likenesses(members, runs), strict=True):
        keys = {s: (family, *(seen_from(schedule[member], s) for member in run[::s])) for s in senses}
        sense = next((own for own, key in keys.items() if key in found), senses[0])
        found.setdefault(keys[sense], []).append((run, sense))
    yield from found.values()
