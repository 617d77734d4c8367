"""Gathers what the detailing of each beam line needs from a checked design, and cuts the bars of coupling beams."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from weakref import WeakKeyDictionary

import numpy as np

from rotula.codes.concrete.beams import CLASS_B_LAP, TOP_MIDDLE, hinge_length
from rotula.codes.concrete.ductility import PROBABLE, Ductility
from rotula.core.arrays import Bools, Floats
from rotula.design.arrays import rounded_up
from rotula.design.bars.diagonals import STUB
from rotula.design.bars.schedule import BeamBars, Group
from rotula.design.beams.cut_offs import cut_offs, development_lengths, hooked_ends, line_ends
from rotula.design.beams.shear import BeamShear
from rotula.design.beams.strength import DEPTH, ReinforcedBeams
from rotula.design.cutting.beam_line import BeamLine, Span, SpanEnd
from rotula.design.cutting.pieces import Piece, Use, cut_bar, hoop_count, hoop_runs, hoop_sets
from rotula.design.reinforced_members import ReinforcedMembers

MarkedLine = tuple[str, tuple[int, ...], BeamLine]
_LINES = WeakKeyDictionary[ReinforcedMembers, list[MarkedLine]]()  # the checks and the bar list share them


def detailed_lines(review: ReinforcedMembers) -> Iterator[MarkedLine]:
    """Yield the mark, the members and the detailing of each beam line, in the sense of its type's drawing."""
    if review not in _LINES:
        _LINES[review] = list(_lines(review))
    return iter(_LINES[review])


def _lines(review: ReinforcedMembers) -> Iterator[MarkedLine]:
    if not review.beam_shear:
        return
    spans, known = _spans(review.beam_shear), dict[BeamLine, BeamLine]()
    made: dict[tuple[int, ...], BeamLine] = {}
    for own in (own for own in review.types if isinstance(review.schedule[own.runs[0][0]], BeamBars)):
        for run, sense in zip(own.runs, own.senses, strict=True):
            for is_plain, members in groupby(run, spans.__contains__):  # diagonal bars end a line
                if is_plain and (part := tuple(members)):
                    if (key := (sense, *(id(spans[member]) for member in part))) not in made:
                        drawn = tuple(spans[member] if sense > 0 else spans[member].mirrored for member in part)
                        line = BeamLine(drawn, review.basis.stock_length)
                        made[key] = known.setdefault(line, line)
                    yield own.mark, part, made[key]


def diagonal_pieces(review: ReinforcedMembers) -> Iterator[tuple[int, Piece]]:
    """Yield the pieces of the coupling beams that have diagonal bars, each with its member."""
    if not (beams := review.diagonal_beams):
        return
    members, cover = review.basis.members, review.basis.options.cover
    lengths = beams.ln.value / beams.cos_alpha.value + 2 * beams.bar_length.value
    for member, bars, length in zip(beams.index.tolist(), beams.bars, lengths[:, 0].tolist(), strict=True):
        clear, core = members.clear[member], (members.h[member] - 2 * cover, members.web[member] - 2 * cover)
        groups: dict[Use, Group] = {
            "diagonal": 2 * bars.diagonal, "top": bars.top, "bottom": bars.bottom, "side": 2 * bars.side
        }  # fmt: skip
        for use, group in groups.items():
            for size, number in Counter(group).items():
                yield member, cut_bar(use, size, length if use == "diagonal" else clear + 2 * STUB, 0, number)
        count = hoop_count(hoop_runs(clear, None, clear, bars.end_spacing, bars.end_spacing))
        yield from ((member, piece) for piece in hoop_sets(bars.hoop, (bars.legs_h, bars.legs_b), core, count))


def _spans(shear: BeamShear) -> dict[int, Span]:
    beams, basis = shear.beams, shear.beams.basis
    members, index, cuts, developed = basis.members, beams.index, cut_offs(beams), development_lengths(beams)
    laps = rounded_up(CLASS_B_LAP * developed[:, [TOP_MIDDLE, 3]], 0.05)
    anchorages = rounded_up(developed.reshape(-1, 2, 3).max(axis=2), 0.05)
    given = np.column_stack([beams.given("start_length"), beams.given("end_length")])
    top = np.where(np.isnan(given), rounded_up(cuts.top, 0.05), given)
    gaps = np.where(np.isnan(given := beams.given("middle_gap")), 0.0 - rounded_up(-cuts.gap, 0.05), given)
    room, hooked = _supports(beams, anchorages.max(axis=1, keepdims=True))
    closest = np.minimum(beams.layers[DEPTH].min(axis=1) / 4, basis.code.lap_hoop_spacing)
    closest = np.where(
        beams.ductility[:, 0] == Ductility.FRAME, np.maximum(-rounded_up(-closest, 0.005), 0.005), math.inf
    )
    core = np.column_stack([members.h, members.web])[index] - 2 * basis.options.cover
    columns = (members.clear[index], core, members.faces[index], room, top, gaps, shear.end_zone, laps, anchorages)
    table = [*(own.round(4) for own in (*columns, _no_laps(shear), closest)), hooked]
    numbers = np.column_stack([own.reshape(len(index), -1) for own in table])
    firsts = dict[tuple[int, bytes], int]()
    like = [firsts.setdefault((id(bars), numbers[row].tobytes()), row) for row, bars in enumerate(beams.bars)]
    spans = {}
    for first in firsts.values():  # like spans share one
        bars, row = beams.bars[first], [own[first].tolist() for own in table]
        clear, sides, faces, rooms, lengths, gap, zone, lap, anchorage, no_laps, spacing, hooks = row
        start, end = map(SpanEnd, faces, rooms, map(tuple, hooks), lengths)
        spans[first] = Span(
            bars, clear, tuple(sides), (start, end), gap, zone, tuple(lap), tuple(anchorage), tuple(no_laps), spacing
        )
    return {member: spans[first] for member, first in zip(index.tolist(), like, strict=True)}


def _supports(beams: ReinforcedBeams, anchorage: Floats) -> tuple[Floats, Bools]:
    """Return the room for bars past each face, and whether the top and the bottom bars are hooked there."""
    faces, layout = beams.basis.members.faces[beams.index], beams.basis.members.layout
    if layout is None:
        return faces, np.zeros((len(beams), 2, 2), dtype=bool)
    depth, free = layout.support_depth[beams.index], layout.free[beams.index]
    room = np.maximum(np.where(depth > 0, depth, 2 * faces) - beams.cover_to_bars.value, 0)
    # A hook goes to the far face of a column, but not to the far end of a wall.
    room = np.where(layout.on_wall[beams.index], np.minimum(room, PROBABLE * anchorage), room)
    ends = line_ends(beams)
    return np.where(free, -beams.basis.options.cover, room), np.stack([ends | free, ends | hooked_ends(beams)], axis=2)


def _no_laps(shear: BeamShear) -> Floats:
    """Return the length from each face within which the top bars, and the bottom ones, are not lapped."""
    beams, clear = shear.beams, shear.beams.ln.value[:, 0]
    hinges = (beams.ductility[:, 0] >= Ductility.WALLS) * (beams.offset + hinge_length(beams.h).value[:, 0])
    cantilever = beams.basis.free_ends[beams.index].any(axis=1)
    yields_in_span = shear.hinges_in_span[:, 0] & (beams.ductility[:, 0] == Ductility.FRAME)
    return np.column_stack(
        [
            np.where(cantilever | yields_in_span, clear, np.maximum(hinges, clear / 4)),
            np.where(yields_in_span, clear, hinges),
        ]
    )
