"""Places the live load on some spans and not on others, as the concrete codes ask."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from rotula.core.arrays import Floats, Ints
from rotula.design.demands.members import Connectivity
from rotula.mechanics.linear.forces import M_B, M_H, V_H, T
from rotula.model.frame import ABSENT, Frame
from rotula.model.geometry import cross
from rotula.model.grid import TOLERANCE
from rotula.model.kinds import Load
from rotula.model.loads import GravityLoads

_BEYOND, _SUPPORT = -1, -2  # places along a beam line that belong to none of its spans, and are always loaded
_PARALLEL = 0.02  # the sine of the angle within which two lines may share their strips
MOST_PATTERNS = 15  # past this many, each member keeps only those that govern it
MOST_DIVISIONS = 12  # of the plan into strips, since each costs five analyses


@dataclass(eq=False)
class _Strips:
    """A division of the plan into strips across one direction, each with the number of the span that it loads."""

    heading: Floats
    in_step_from: int  # the storey from which all floors are loaded alike, because their columns stand on these spans
    rows: Floats  # (strips, 5): where each starts and ends, in m, its number, and the numbers on its two edges
    spans: list[int]  # the beams that it serves

    def number(self, along: Floats) -> Ints:
        found = np.full(len(along), _BEYOND)
        for start, end, inside, *_ in self.rows.tolist():
            found[(along > start) & (along < end)] = inside
        for start, end, _, at_start, at_end in self.rows.tolist():
            found[np.abs(along - start) <= TOLERANCE], found[np.abs(along - end) <= TOLERANCE] = at_start, at_end
        return found

    def agrees_with(self, other: _Strips) -> bool:
        edges = np.unique(np.append(self.rows[:, :2], other.rows[:, :2]))
        places = np.append(edges, (edges[1:] + edges[:-1]) / 2)
        own, others = self.number(places), other.number(places)
        return bool(((own == others) | (own == _BEYOND) | (others == _BEYOND)).all())


def live_patterns(layout: Connectivity, frame: Frame, loads: GravityLoads) -> Iterator[GravityLoads]:
    """Yield the loads on alternate spans, and on pairs of adjacent spans with the next one bare.

    The spans are first those of each beam. A beam that carries other beams, columns or a shell slab gets its load
    through them, so the patterns are then repeated on whole strips of the floor, from one of its supports to the next.
    """
    by_bay, by_node = np.full(len(frame) + 1, _BEYOND), np.full(len(frame.xyz) + 1, _BEYOND)
    nodes = [_nodes(layout, frame, chain) for chain in layout.bays]
    for member, chain in enumerate(layout.bays):
        if frame.is_beam[chain[0]]:
            by_bay[list(chain)] = by_node[_unsupported(layout, member, nodes[member])] = layout.span_number[member]
    by_node[:-1][frame.post_under != ABSENT] = _BEYOND
    storey = frame.building.nearest_levels(loads.place[:, 2]) - 1
    numberings = [(np.where(loads.member != ABSENT, by_bay[loads.member], by_node[loads.node]), storey)]
    # A load on the line between two strips belongs to that of the slab which brings it.
    places = loads.place[:, :2] + 4 * TOLERANCE * loads.towards
    for strips in _divisions(layout, frame)[:MOST_DIVISIONS]:
        numberings.append((strips.number(places @ strips.heading), np.minimum(storey, strips.in_step_from)))
    seen, is_live = set[bytes](), loads.load != Load.DEAD
    for number, (span, shift) in enumerate(numberings):
        # Alternate spans swap from one floor to the next, which gives the greatest sagging moments.
        for bare in [(span + shift) % 2 == turn for turn in range(2)] + [span % 3 == turn for turn in range(3)]:
            loaded = ~(bare & (span >= 0) & is_live)
            if 5 * number < MOST_PATTERNS or loaded.tobytes() not in seen:
                seen.add(loaded.tobytes())
                yield loads.scaled(loaded.astype(float))


def without_strips(layout: Connectivity, frame: Frame) -> list[int]:
    """Return the beams whose spans would need a division of the plan past the last that is analysed."""
    return sorted(span for strips in _divisions(layout, frame)[MOST_DIVISIONS:] for span in strips.spans)


def governing_patterns(patterns: Iterable[Floats]) -> tuple[Floats, ...]:
    """Return the forces of all the patterns or, if they are many, those that govern each member in some way."""
    kept: list[Floats] = []
    best: Floats | None = None
    for forces in patterns:
        if best is None and len(kept) < MOST_PATTERNS:
            kept.append(forces)
            continue
        pending = [forces]
        if best is None:
            pending, best = [*kept, forces], _severity(forces)
            kept = [forces.copy() for _ in best]
        for each in pending:
            severity = _severity(each)
            for own, worse in zip(kept, severity > best, strict=True):
                own[worse] = each[worse]
            best = np.maximum(best, severity)
    return tuple(kept)


def _severity(forces: Floats) -> Floats:
    """Return the measures by which a pattern may govern each member, (measures, members)."""
    moments, ends = forces[..., M_H], forces[:, [0, -1]]
    at_ends = np.vstack([ends[..., M_H].T, ends[..., M_B].T])
    within = [moments.max(axis=1), -moments.mean(axis=1), np.abs(forces[..., T]).max(axis=1)]
    return np.vstack([at_ends, -at_ends, np.abs(ends[..., V_H]).T, within])


def _nodes(layout: Connectivity, frame: Frame, chain: tuple[int, ...]) -> list[int]:
    ends = [frame.ends[bay, ::-1] if layout.flipped[bay] else frame.ends[bay] for bay in chain]
    return [int(ends[0][0]), *(int(pair[1]) for pair in ends)]


def _unsupported(layout: Connectivity, member: int, nodes: list[int]) -> list[int]:
    return nodes[1:-1] + [nodes[-end] for end in (0, 1) if layout.free[member, end] or layout.stepped[member, end]]


def _divisions(layout: Connectivity, frame: Frame) -> list[_Strips]:
    """Divide the plan by the spans of each beam line that carries something, and merge the divisions that agree."""
    nodes = [_nodes(layout, frame, chain) for chain in layout.bays]
    meeting = np.bincount(frame.ends.ravel(), minlength=len(frame.xyz))
    under_columns = np.isin(np.arange(len(meeting)), frame.ends[frame.planted, 0])
    in_shell = np.isin(np.arange(len(meeting)), frame.shells.corners[~frame.shells.in_wall] if frame.shells else [])
    lines: dict[int, list[int]] = {}
    for member, chain in enumerate(layout.bays):
        if frame.is_beam[chain[0]] and not frame.is_spandrel[chain[0]]:
            lines.setdefault(int(layout.run[member]), []).append(member)
    found: list[_Strips] = []
    for first, spans in lines.items():
        inner = [node for member in spans for node in nodes[member][1:-1]]
        tips = [nodes[member][-end] for member in spans for end in (0, 1) if layout.free[member, end]]
        ends = np.array([(nodes[member][0], nodes[member][-1]) for member in spans])
        if not ((meeting[inner] > 2).any() or (meeting[tips] > 1).any() or in_shell[ends].all(axis=1).any()):
            continue
        storey = int(frame.storey[layout.bays[first][0]])
        in_step_from, numbers = (
            storey if under_columns[inner + tips].any() else len(frame.heights),
            layout.span_number[spans],
        )
        on_edges = np.where((layout.free | layout.stepped)[spans], numbers[:, None], _SUPPORT)

        heading = next(
            (s.heading for s in found if abs(cross(s.heading, layout.heading[first])) < _PARALLEL),
            layout.heading[first],
        )
        along = frame.xy[ends] @ heading
        order = np.argsort(along, axis=1)
        along, on_edges = (np.take_along_axis(pair, order, axis=1) for pair in (along, on_edges))
        own = _Strips(heading, in_step_from, np.column_stack([along.round(6), numbers, on_edges]), spans)
        for other in found:
            if other.heading is heading and other.in_step_from == in_step_from and other.agrees_with(own):
                other.rows = np.unique(np.vstack([other.rows, own.rows]), axis=0)
                other.spans += spans
                break
        else:
            found.append(own)
    if len(found) > MOST_DIVISIONS:  # those that serve most beams are the ones analysed
        found.sort(key=lambda strips: -len(strips.spans))
    return found
