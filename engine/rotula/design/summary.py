"""Summaries of a design: the members that share their bars, the sections that must grow, and the totals."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from rotula.core.text import Text
from rotula.design.bars.marks import seen_from
from rotula.design.bars.schedule import Bars
from rotula.design.quantities import Quantities, quantities, summed
from rotula.design.review import Review


class ScheduleRow(NamedTuple):
    """The members that have one mark, one section and the same bars, over the same storeys."""

    places: tuple[str, ...]
    first: int
    last: int
    members: tuple[int, ...]
    bars: Bars
    mark: str
    turned: tuple[bool, ...]  # for each member, whether it is named from its other end


class Shortfall(NamedTuple):
    """A section for which no bars pass, with its members and the checks that they fail."""

    section: str
    members: tuple[str, ...]
    checks: tuple[Text, ...]


class DesignTotals(NamedTuple):
    """The figures by which two designs of one building are compared."""

    parts: dict[str, Quantities]
    whole: Quantities
    cost: float | None
    minimum_strength_ratio: float | None  # ΣMnc/ΣMnb, below the roof
    median_strength_ratio: float | None
    failed: int


def schedule_rows(review: Review, folded: bool = False) -> list[ScheduleRow]:
    """Group the members into the rows of a schedule, in the order of their marks.

    If `folded`, a beam that mirrors another of its type joins that row, and is named from its other end.
    """
    members, runs = review.basis.members, list[list[int]]()
    open_runs: dict[tuple[str, str, str, Bars], list[int]] = {}
    for member in sorted(review.schedule, key=lambda m: (members.kind[m], members.storey[m], m)):
        key = (members.places[member], review.marks[member], members.sections[member].name, review.schedule[member])
        if key not in open_runs or members.storey[open_runs[key][-1]] != members.storey[member] - 1:
            runs.append([])
            open_runs[key] = runs[-1]
        open_runs[key].append(member)
    rows: dict[tuple[str, int, int, str, Bars], list[tuple[list[int], bool]]] = {}
    for run in runs:
        first, last = (int(members.storey[run[end]]) for end in (0, -1))
        common, bars = (review.marks[run[0]], first, last, members.sections[run[0]].name), review.schedule[run[0]]
        mirrored = seen_from(bars, -1)
        turned = folded and bool(members.reversed_places) and mirrored != bars and (*common, mirrored) in rows
        rows.setdefault((*common, mirrored if turned else bars), []).append((run, turned))
    found = [
        ScheduleRow(
            tuple((members.reversed_places if turned else members.places)[run[0]] for run, turned in own),
            first, last, tuple(member for run, _ in own for member in run), bars, mark,
            tuple(turned for run, turned in own for _ in run),
        )
        for (mark, first, last, _, bars), own in rows.items()
    ]  # fmt: skip
    order = {own.mark: (own.kind, place) for place, own in enumerate(review.types)}
    return sorted(found, key=lambda row: order[row.mark])


def shortfalls(review: Review, given: Collection[int] = ()) -> list[Shortfall]:
    """List the sections that must grow, leaving out the members whose bars were `given`.

    A joint, or a hook with no room, counts against the member that its check names.
    """
    members = review.basis.members
    section_of = {label: section.name for label, section in zip(members.labels, members.sections, strict=True)}
    kept = {members.labels[member] for member in given}
    found: dict[str, tuple[dict[str, None], dict[Text, None]]] = {}
    for check in (check for checks in review.checks.values() for check in checks):
        for place in np.flatnonzero(~check.passes).tolist():
            if (label := str(check.members[place])) in kept:
                continue
            labels, titles = found.setdefault(section_of[label], ({}, {}))
            labels[label] = titles[check.title] = None
    return [Shortfall(section, tuple(labels), tuple(titles)) for section, (labels, titles) in found.items()]


def design_totals(review: Review) -> DesignTotals:
    """Add up the quantities, the cost and the failures of a design."""
    parts, ratios = quantities(review), np.zeros(0)
    if joints := review.joints:
        ratios = joints.strength_ratios[joints.at.joints.above >= 0]
        ratios = ratios[~np.isnan(ratios)]
    return DesignTotals(
        parts,
        summed(parts),
        summed(parts).cost(review.basis.options),
        float(ratios.min()) if ratios.size else None,
        float(np.median(ratios)) if ratios.size else None,
        review.failed,
    )
