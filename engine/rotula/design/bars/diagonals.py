"""Puts two groups of diagonal bars in a coupling beam. Bars that do not fit are refused."""

from __future__ import annotations

import math
from typing import NamedTuple

from rotula.core.errors import InputError, Problem, Subject
from rotula.core.text import Text
from rotula.design.bars.schedule import DiagonalBars
from rotula.mechanics.sections.layouts import CLEAR_GAP

_NO_ROOM = Text(
    "The two diagonal groups cannot cross within the hoops. Use fewer or thinner bars, or a larger section.",
    "Los dos grupos diagonales no pueden cruzarse dentro de los estribos. Use menos barras o más delgadas, o una "
    "sección mayor.",
)
STUB = 0.15  # in m: the longitudinal bars enter each wall too little to add strength
_LEAST_LEVER = 0.25  # of the depth: groups that are nearer than this at a face merge into one


class Diagonals(NamedTuple):
    """Where the diagonal bars of a beam lie, in m and rad."""

    angle: float  # to the beam's axis
    inset: float  # from the top or the soffit to the centre of a group, at a face
    layers: int
    pitch: float  # of the layers


def placed_diagonals(bars: DiagonalBars, width: float, depth: float, clear: float, cover: float) -> Diagonals:
    """Set each group as steep as the top and bottom bars allow, in two layers or more. Lengths are in m.

    The groups cross at midspan, so each bar of a layer needs room for one of the other group beside it.
    """
    db, inside = max(bar.diameter for bar in bars.diagonal), cover + bars.hoop.diameter
    room = width - 2 * (inside + max((bar.diameter for bar in bars.side), default=0.0))
    across = int((room + CLEAR_GAP + 1e-9) / (2 * db + CLEAR_GAP))
    layers, pitch = max(math.ceil(len(bars.diagonal) / max(across, 1)), 2), db + max(db, CLEAR_GAP)
    edge, size = inside + max(bar.diameter for bar in (*bars.top, *bars.bottom)), db + (layers - 1) * pitch
    # The group's corner touches the longitudinal bars at the face: clear·sin α + size = (depth − 2·edge)·cos α.
    between = depth - 2 * edge
    angle = math.atan2(between, clear) - math.asin(min(size / math.hypot(between, clear), 1))
    lever = clear * math.tan(angle)
    if across < 2 or lever < _LEAST_LEVER * depth:
        raise InputError(Problem(_NO_ROOM, Subject("bars", "", "diagonal")))
    return Diagonals(angle, (depth - lever) / 2, layers, pitch)
