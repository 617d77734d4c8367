"""Joins the members of the frame into those that are designed: a beam from support to support, and a whole column.

An end is numbered 2·member + 0 or 1, so `end ^ 1` is the other end of the same member.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from rotula.core.arrays import Bools, Floats, Ints
from rotula.design.demands.members import GLANCING, NONE
from rotula.mechanics.linear.forces import V_B, V_H, P
from rotula.mechanics.linear.gravity import gravity_case
from rotula.mechanics.linear.structure import Structure
from rotula.model.frame import ABSENT, TABLES, Frame
from rotula.model.geometry import forwards, groups, pairs_alike
from rotula.model.kinds import Kind, Load
from rotula.model.loads import LIVE, on_members

_HELD_UP = 0.1  # of a bay's own load: a smaller force from a crossing beam does not make it a support
_STRAIGHT = 1 - 1e-4  # the cosine of the angle within which two pieces of a column are in line


@dataclass(frozen=True, eq=False, kw_only=True)
class Chains:
    """The members to be designed, each as a chain of the frame's. Arrays have a row a chain, and pairs are ends."""

    frame: Frame
    bays: tuple[tuple[int, ...], ...]
    flipped: Bools  # by member of the frame
    owner: Ints  # the chain of each member of the frame; its last item answers for NONE
    ends: Ints  # the numbers of its two ends
    held: Bools  # something supports that end
    stepped: Bools  # the span goes on past that end, with another section
    span_ends: Ints  # (chains, 2): the first and the last chain of its whole span
    following: Ints
    span_number: Ints

    @property
    def first(self) -> Ints:
        """The first member of the frame in each chain."""
        return self.ends[:, 0] // 2

    @cached_property
    def nodes(self) -> Ints:
        """The node at each end."""
        return np.asarray(self.frame.ends.ravel()[self.ends])

    @cached_property
    def is_beam(self) -> Bools:
        """Whether each chain is a beam or a spandrel."""
        return np.asarray(self.frame.is_beam[self.first])

    @cached_property
    def outward(self) -> Floats:
        """The unit vector in plan from each end of a beam along it, (chains, 2 ends, 2)."""
        return np.asarray(self.frame.heading[self.ends // 2] * (1 - 2 * (self.ends % 2))[..., None])

    @cached_property
    def free(self) -> Bools:
        """Whether each end is the tip of a cantilever, or lies towards it."""
        held = self.of_span(self.held)
        return np.asarray(~held & held[:, ::-1])

    def of_span(self, flags: Bools) -> Bools:
        """Return, for each chain, the flags at the two ends of its whole span."""
        return np.asarray(flags[self.span_ends, (0, 1)])

    def at_ends(self, values: np.ndarray) -> np.ndarray:
        """Pick, from values by member of the frame and end, those at the ends of each chain."""
        return np.asarray(values[self.ends // 2, self.ends % 2])

    def total(self, values: np.ndarray) -> Floats:
        """Sum a value of the frame's members over each chain."""
        return np.bincount(self.owner[:-1], values).astype(float)


def chains_of(structure: Structure) -> Chains:
    """Find the chains of an analysed structure. A span that changes section is one chain for each section."""
    frame = structure.frame
    partner = _partners(frame)
    held = _held(structure, partner)
    builds: dict[object, int] = {}
    build = np.array([builds.setdefault((s.shape, s.material), len(builds)) for s in frame.sections])[frame.section]
    found: list[tuple[list[int], int, int]] = []  # the entering ends of each chain, its line and its span in that
    for number, line in enumerate(_lines(frame, partner, held)):
        parts, spans = [[line[0]]], [0]
        for end in line[1:]:
            if held[end] or build[end // 2] != build[parts[-1][-1] // 2]:
                parts.append([])
                spans.append(spans[-1] + int(held[end]))
            parts[-1].append(end)
        backwards = spans[-1] and _typed_backwards(frame, line)
        found += [(part, number, spans[-1] - n if backwards else n) for part, n in zip(parts, spans, strict=True)]
    ends = np.array([(part[0], part[-1] ^ 1) for part, _, _ in found])
    line_of, span_number = np.array([row[1:] for row in found]).T
    continues = np.append(line_of[1:] == line_of[:-1], False)
    span = np.cumsum(np.append(True, ~continues[:-1] | (span_number[1:] != span_number[:-1])))
    span_ends = np.column_stack([np.searchsorted(span, span), np.searchsorted(span, span, side="right") - 1])
    order = np.argsort(ends[:, 0])
    place, own = np.append(np.argsort(order), NONE), np.arange(len(found))
    owner, entering = np.full(len(frame) + 1, NONE), np.concatenate([part for part, _, _ in found])
    owner[entering // 2] = np.repeat(place[:-1], [len(part) for part, _, _ in found])
    return Chains(
        frame=frame,
        bays=tuple(tuple(end // 2 for end in found[chain][0]) for chain in order.tolist()),
        flipped=np.isin(2 * np.arange(len(frame)) + 1, entering),
        owner=owner,
        ends=ends[order],
        held=(held[ends] | ~frame.is_beam[ends // 2])[order],
        stepped=((span_ends != own[:, None]) & frame.is_beam[ends // 2])[order],
        span_ends=place[span_ends[order]],
        following=place[np.where(continues & frame.is_beam[ends[:, 0] // 2], own + 1, NONE)[order]],
        span_number=span_number[order],
    )


def pier_tops(frame: Frame) -> Ints:
    """Return a pier whose top passes through each node, or NONE."""
    found = np.full(len(frame.xyz), NONE)
    for panel in frame.panels:
        found[panel.top] = panel.member
    return found


def _partners(frame: Frame) -> Ints:
    """Return the end that continues each one, or NONE. Where several could, the straightest pair is taken."""
    nodes, sign = frame.ends.ravel(), np.tile([1.0, -1.0], len(frame))[:, None]
    plan, space = (np.repeat(way, 2, axis=0) * sign for way in (frame.heading, frame.axes[0]))
    a, b = pairs_alike(nodes)
    straightness, (one, other) = -(space[a] * space[b]).sum(axis=1), (a // 2, b // 2)
    beams = frame.is_beam[one] & frame.is_beam[other] & (frame.is_spandrel[one] == frame.is_spandrel[other])
    beams &= -(plan[a] * plan[b]).sum(axis=1) > np.sqrt(1 - GLANCING**2)
    bare = (np.bincount(nodes, minlength=len(frame.xyz)) == 2) & ~frame.on_level & ~frame.is_supported
    if frame.shells:
        bare[frame.shells.corners] = False
    columns = (frame.kind[one] == Kind.COLUMN) & (frame.kind[other] == Kind.COLUMN) & bare[nodes[a]]
    columns &= (straightness > _STRAIGHT) & ((frame.axes[2][one] * frame.axes[2][other]).sum(axis=1) > _STRAIGHT)
    pairs, partner = np.flatnonzero((beams | columns) & (a < b)), [NONE] * len(nodes)
    pairs = pairs[np.argsort(-straightness[pairs].round(9), kind="stable")]
    for first, second in zip(a[pairs].tolist(), b[pairs].tolist(), strict=True):
        if partner[first] == partner[second] == NONE:
            partner[first], partner[second] = second, first
    return np.array(partner)


def _held(structure: Structure, partner: Ints) -> Bools:
    """Mark the ends of beams that rest on a column, a wall or a support, or that other members hold up."""
    frame = structure.frame
    nodes, member = frame.ends.ravel(), np.repeat(np.arange(len(frame)), 2)
    posts = frame.ends[frame.is_post]
    stack = groups(len(frame.xyz), posts)
    may_hang = np.isin(stack, stack[frame.ends[frame.planted, 0]])[nodes]
    post, in_slab = frame.post_under[nodes], frame.is_beam[member] & ~frame.is_spandrel[member]
    firm = frame.is_supported[nodes] | (pier_tops(frame)[nodes] != NONE) | (frame.on_walls[nodes] & in_slab)
    held = firm | ((post != ABSENT) & ~may_hang)
    crossed = np.bincount(nodes)[nodes] > 1 + (partner != NONE)
    if (in_slab & crossed & ~held).any():
        lifts = np.append(_end_lifts(structure), 0)
        lengths = np.append(frame.length[member], 0)
        held |= (
            crossed & in_slab & (lifts[:-1] + lifts[partner] > _HELD_UP * np.maximum(lengths[:-1], lengths[partner]))
        )
        held |= (post != ABSENT) & (lifts[2 * post + 1] <= 1e-9)  # a column that does not hang from its top
    return np.asarray((held | ((post != ABSENT) & ~in_slab)) & frame.is_beam[member])


def _end_lifts(structure: Structure) -> Floats:
    """Return the upward force on each end of each member under a unit load on every beam, in N."""
    frame = structure.frame
    beams, where = np.flatnonzero(frame.is_beam & ~frame.is_spandrel), frame.length[:, None] * (0.0, 1.0)
    forces = gravity_case(structure, on_members(frame, beams, where[beams], 1.0, load=Load.FLOOR), LIVE).forces(where)
    upwards = sum(forces[..., force] * axis[:, 2:] for force, axis in zip((P, V_H, V_B), frame.axes, strict=True))
    return np.ravel(upwards * np.array([1, -1]))


def _lines(frame: Frame, partner: Ints, held: Bools) -> Iterator[list[int]]:
    """Yield each continuous line as the ends by which its members are entered. A ring starts at a support."""
    links, seen, places = partner.tolist(), set[int](), frame.xy[frame.ends.ravel()]
    for start in np.concatenate([np.flatnonzero(partner == NONE), np.argsort(~held, kind="stable")]).tolist():
        line, end = [], start
        while end != NONE and end // 2 not in seen:
            seen.add(end // 2)
            line.append(end)
            end = links[end ^ 1]
        against = sum(end % 2 for end in line)
        if line and (against == len(line) or (against and forwards(places[line[-1] ^ 1] - places[line[0]]) < 0)):
            line = [end ^ 1 for end in reversed(line)]
        if line:
            yield line


def _typed_backwards(frame: Frame, line: list[int]) -> bool:
    """Tell whether the earliest row of a line runs against it. Unlike the axes, that turns with the building."""
    end = min(line, key=lambda end: frame.row[end // 2])
    row = getattr(frame.building, TABLES[frame.table[end // 2]])[frame.row[end // 2]]
    if frame.from_walls[end // 2]:
        return False
    return bool(frame.heading[end // 2] @ (row.end.x - row.start.x, row.end.y - row.start.y) < 0) != bool(end % 2)


def kinks(chains: Chains, ways: Floats) -> Bools:
    """Mark the chains along which this direction of the frame's members changes by over a degree."""
    along = ways * np.where(chains.flipped, -1, 1)[:, None]
    first, second = np.reshape([pair for bays in chains.bays for pair in pairwise(bays)], (-1, 2)).astype(np.intp).T
    bent = (along[first] * along[second]).sum(axis=1) < np.cos(np.radians(1))
    return np.isin(np.arange(len(chains.bays)), chains.owner[first[bent]])
