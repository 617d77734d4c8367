"""The facts of the provisions on laps, hooks and anchorages, measured on the bars as the bar list cuts them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rotula.codes.concrete.beams import CLASS_B_LAP, TOP_MIDDLE
from rotula.codes.concrete.detailing import SEISMIC_HOOK
from rotula.codes.concrete.ductility import Ductility
from rotula.core.trace.provisions import Facts
from rotula.core.units import Quantity
from rotula.design.arrays import per_member
from rotula.design.bars.schedule import WallBars
from rotula.design.beams.cut_offs import development_lengths
from rotula.design.beams.strength import DEPTH
from rotula.design.columns.facts import lap_length
from rotula.design.cutting.beam_line import BeamLine
from rotula.design.cutting.beams import detailed_lines
from rotula.design.cutting.pieces import Use, seismic_tail
from rotula.design.cutting.uprights import column_laps
from rotula.design.member_set import NO_CONNECTIVITY
from rotula.design.reinforced_members import ReinforcedMembers
from rotula.design.walls.laps import HORIZONTAL
from rotula.model.kinds import Kind


class BeamLap(NamedTuple):
    """A lap of the top or the bottom bars of a line, in m."""

    span: int
    use: Use
    start: float  # from the span's first face
    length: float
    to_face: float  # the nearer one
    spacing: float  # the widest of the hoops along it


def laps_of(line: BeamLine) -> Iterator[BeamLap]:
    """Measure each lap of a line against the span that is nearest to it."""
    pairs = (pair for lengths in line.running for pair in pairwise(lengths))
    for use, start, end in sorted({(a.use, b.start, a.end) for a, b in pairs if a.use != "side"}):
        to_face, span = max((min(start - left, right - end), n) for n, (left, right) in enumerate(line.faces))
        first, last = (own - line.faces[span][0] for own in (start, end))
        over = [run.spacing for run in line.hoops[span] if run.start < last - 1e-5 and run.end > first + 1e-5]
        yield BeamLap(span, use, first, end - start, max(to_face, 0), max(over, default=np.inf))


def beam_lap_facts(review: ReinforcedMembers) -> Facts:
    """Gather the worst lap of each beam's top bars, and that of its bottom bars."""
    beams, shear = review.beams, review.beam_shear
    assert beams
    assert shear
    if review.basis.members.layout is None:
        return Facts(({"ductility": beams.ductility},), beams.labels, unknown=NO_CONNECTIVITY)
    row_of, known = {member: row for row, member in enumerate(beams.index.tolist())}, dict[int, list[BeamLap]]()
    (length, distance), spacing = np.full((2, len(beams), 2), np.inf), np.zeros((len(beams), 2))
    # Given bars whose details are unknown are not checked, so their lines need no detailing.
    for _, run, line in detailed_lines(review) if review.as_listed[beams.index].any() else ():
        if id(line) not in known:
            known[id(line)] = list(laps_of(line))
        for lap in known[id(line)]:
            at = row_of[run[lap.span]], int(lap.use == "bottom")
            length[at], distance[at] = min(length[at], lap.length), min(distance[at], lap.to_face)
            spacing[at] = max(spacing[at], lap.spacing)
    is_lapped, hinges_within = np.isfinite(length), shear.hinges_in_span & (beams.ductility == Ductility.FRAME)
    # The places of a line are rounded to 0.1 mm.
    distance = np.where(is_lapped & ~hinges_within, np.maximum(distance - beams.offset[:, None] + 1e-4, 0), 0)
    own = {
        "is_lapped": is_lapped,
        "is_as_listed": review.as_listed[beams.index, None],
        "lap": per_member("l_e", np.where(is_lapped, length, 0), Quantity.SIZE),
        "ld": per_member("l_d", development_lengths(beams)[:, [TOP_MIDDLE, 3]], Quantity.SIZE),
        "lap_distance": per_member("x", distance, Quantity.SIZE),
        "s": per_member("s", spacing, Quantity.SIZE),
        "d": per_member("d", beams.layers[DEPTH].min(axis=1), Quantity.SIZE),
    }
    return beams.facts(own)


def hook_facts(review: ReinforcedMembers, kind: Kind) -> Facts | None:
    """Gather the hooks of the hoops of one kind of member: those of the bar list, or of the settings if given."""
    members, options = review.basis.members, review.basis.options
    index = np.array(sorted(review.schedule), dtype=np.intp)
    if not (index := index[members.kind[index] == kind]).size:
        return None
    bars = [review.schedule[member] for member in index.tolist()]
    dh, stated = np.array([own.hoop.diameter for own in bars]), options.hook_angle is not None
    listed = np.isin(index, list(review.chosen)) if stated else review.as_listed[index]
    own = {
        "has_hoops": np.array([not isinstance(own, WallBars) or own.curtains == 2 for own in bars]),
        "hooks_are_known": listed | stated,
        "bend": per_member("θ", np.where(listed, SEISMIC_HOOK, options.hook_angle or 0)),
        "tail": per_member(
            "l_ext", np.where(listed, list(map(seismic_tail, dh)), options.hook_tail or 0), Quantity.SIZE
        ),
        "dh": per_member("d_h", dh, Quantity.SIZE),
    }
    return Facts((own, review.basis.code), [members.labels[member] for member in index.tolist()])


def wall_detail_facts(review: ReinforcedMembers) -> Facts:
    """Gather the laps, the anchorages and the crossties of the walls, with the laps of the columns within them."""
    assert review.wall_laps
    assert review.flanges
    laps, walls, members = review.wall_laps, review.wall_laps.detailing.walls, review.basis.members
    if members.layout is None:
        known_ends = {"boundary": laps.detailing.boundary, "is_flanged": laps.detailing.ends.is_flanged}
        return Facts((known_ends,), walls.labels, unknown=NO_CONNECTIVITY)
    placed, needed, height = column_laps(review), dict[int, float](), members.length[walls.index]
    if (columns := review.columns) and not review.basis.options.mechanical_splices:
        needed = dict(zip(columns.index.tolist(), lap_length(columns).value[:, 0] / CLASS_B_LAP, strict=True))
    lapped = [[c for c in web.columns if c in needed and placed[c][1] > placed[c][0]] for web in walls.webs]
    of_columns = np.array([
        max(((placed[c][1] - placed[c][0], needed[c]) for c in own), key=lambda pair: pair[1] / pair[0], default=(0, 0))
        for own in lapped
    ])  # fmt: skip
    first_lap = [min([top, *(placed[c][0] for c in own)]) for top, own in zip(height, lapped, strict=True)]
    known = [all(review.as_listed[c] for c in web.columns) for web in walls.webs]
    sizes = {
        "lap": ("l_e", np.column_stack([laps.laps, of_columns[:, 0]])),
        "ld": ("l_d", np.column_stack([laps.developed, of_columns[:, 1]])),
        "db_lapped": ("d_b", laps.diameters.max(axis=1)),
        "db": ("d_b", laps.diameters[:, :HORIZONTAL]),
        "embedment": ("l_a", laps.embedments),
        "db_trim": ("d_b", np.full(len(walls), laps.trim_bar.diameter)),
        "past_corner": ("l_a", laps.past_corners),
        "lap_distance": ("x", first_lap),
        "storey_height": ("h_e", height),
        "hook_setback": ("x", np.full(len(walls), review.basis.options.cover)),
        "s": ("s", np.minimum(laps.crosstie_spacings, height)),
    }
    flags = {
        "is_as_listed": review.as_listed[walls.index] & known,
        "may_yield": laps.may_yield,
        "is_critical": laps.is_critical,
        "is_founded": laps.is_founded,
        "beside_opening": members.layout.roles.beside_opening[walls.index],
    }
    traced = {name: per_member(symbol, values, Quantity.SIZE) for name, (symbol, values) in sizes.items()}
    ends = {"has_flange_hoops": review.flanges.has_flange_hoops}
    by_pier = {name: own[:, None] for name, own in flags.items()}
    return walls.facts(traced, by_pier, ends, laps.detailing, laps.detailing.ends)
