"""Where the bars of a beam may stop: the lengths of its added bars, and the supports in which they are hooked."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from rotula.codes.concrete.beams import (
    BOTTOM_FACES,
    BOTTOM_MIDDLE,
    IS_TOP,
    TOP_BAR_DEPTH,
    TOP_FACES,
    TOP_MIDDLE,
    bar_extension,
    extension_past_inflection,
)
from rotula.core.arrays import Bools, Floats
from rotula.core.ties import tied_for_largest
from rotula.core.units import Quantity
from rotula.design.arrays import per_member
from rotula.design.beams.actions import reach
from rotula.design.beams.strength import DEPTH, THICKEST, ReinforcedBeams
from rotula.design.demands.members import NONE

_BAR_SLOPE = 1 / 6  # the most at which a bar is offset


class CutOffs(NamedTuple):
    """The lengths that the added bars need, in m."""

    top: Floats  # (beams, 2): their length from each face
    gap: Floats  # from each face to the bottom ones, at most


def development_lengths(beams: ReinforcedBeams) -> Floats:
    """Return the development length of the thickest bar at each of the six places, in m."""
    bars = {
        "db": per_member("d_b", beams.layers[THICKEST], Quantity.SIZE),
        "top": per_member("", IS_TOP & (beams.section.d.value > TOP_BAR_DEPTH)),
    }
    return beams.facts(bars).supply(beams.basis.code.development_length).value


def cut_offs(beams: ReinforcedBeams) -> CutOffs:
    """Find how long the added bars must be, from the envelope of moments."""
    envelope, strength, layers = beams.envelope, beams.at_hinges.phi_Mn.value, beams.layers
    where, clear, ld, steel = envelope.where, beams.ln.value, development_lengths(beams), beams.As.value
    beyond = bar_extension(layers[DEPTH], layers[THICKEST])
    twist = beams.torsion.moment.value.max(axis=1, keepdims=True)
    needed = reach(where, envelope.hogging + twist - strength[:, [TOP_MIDDLE]])
    top = np.maximum(needed + beyond[:, TOP_FACES], beams.offset[:, None] + ld[:, TOP_FACES])
    past = extension_past_inflection(beyond[:, TOP_FACES], clear, steel[:, [TOP_MIDDLE]], steel[:, TOP_FACES])
    top = np.fmax(top, reach(where, envelope.hogging - 1.0) + past)
    excess = envelope.sagging + twist - strength[:, BOTTOM_FACES].min(axis=1, keepdims=True)
    # The station before the first that exceeds is on the safe side of a diagram that bulges between them.
    peak = tied_for_largest(envelope.sagging, axis=1)
    near = (excess > 0) | peak
    near = near | np.pad(near[:, 1:], ((0, 0), (0, 1))) | np.pad(near[:, :-1], ((0, 0), (1, 0)))
    from_face = np.minimum(where, clear - where)
    gap = np.where(near, from_face, np.inf).min(axis=1) - beyond[:, BOTTOM_MIDDLE]
    gap = np.minimum(gap, np.where(peak, from_face, np.inf).min(axis=1) - ld[:, BOTTOM_MIDDLE])
    return CutOffs(np.minimum(top, clear), np.maximum(gap, 0))


def line_ends(beams: ReinforcedBeams) -> Bools:
    """Mark the ends of each beam at which its line stops in a support."""
    return np.asarray((_neighbours(beams) == NONE) & ~beams.layout.free[beams.index])


def hooked_ends(beams: ReinforcedBeams) -> Bools:
    """Mark the ends at which bars are hooked: where the line stops, or goes on too shallow for the bottom bars."""
    depths, beside = beams.basis.members.h, _neighbours(beams)
    steep = depths[beams.index, None] - depths[beside] > _BAR_SLOPE * beams.layout.support_depth[beams.index] + 1e-9
    sized = beams.layout.support_depth[beams.index] > 0  # the others are listed as not checked
    return np.asarray((line_ends(beams) | ((beside != NONE) & steep & ~beams.layout.stepped[beams.index])) & sized)


def _neighbours(beams: ReinforcedBeams) -> np.ndarray:
    return np.column_stack([beams.layout.preceding[beams.index], beams.layout.following[beams.index]])
