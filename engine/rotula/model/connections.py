"""Warnings on members that nearly meet, and on supports that hold more than was probably meant."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from rotula.core.arrays import Bools, Ints
from rotula.core.errors import Problem, Subject
from rotula.core.text import Text
from rotula.model.frame import Frame
from rotula.model.geometry import points_on
from rotula.model.grid import TOLERANCE
from rotula.model.supports import listed_nodes

_NEAR_MISS = 0.15  # in m
_ACROSS = 0.1  # the least share of a wall's rocking that a rotation about X or Y must have to count
_MISSES = Text(
    "{member} ends near another member, but not on its axis, so it is analysed as a cantilever. If it rests there, "
    "move its point onto that axis.",
    "{member} termina cerca de otro elemento, pero no sobre su eje, y se analiza como voladizo. Si se apoya allí, "
    "lleve su punto a ese eje.",
)
_MISSES_BEAM = Text(
    "{member} ends near a beam, but not on its axis, so the two are not joined. If they meet, give both the same "
    "point.",
    "{member} termina cerca de una viga, pero no sobre su eje, y no se unen. Si se encuentran, use en ambas el mismo "
    "punto.",
)
_MISSES_WALL = Text(
    "{member} ends near another wall, but not on its axis, so the two do not act together. If they meet, move its "
    "point onto that axis.",
    "{member} termina cerca de otro muro, pero no sobre su eje, y no trabajan juntos. Si se encuentran, lleve su punto "
    "a ese eje.",
)
_HOLDS_NOTHING = Text(
    "{member} is inclined, and meets no beam, column or wall at its top. Check its point To and its storeys.",
    "{member} se inclina, y arriba no llega a ninguna viga, columna o muro. Revise su punto Hasta y sus pisos.",
)
_HOLDS_FLOOR = Text(
    "Nothing reaches the base at {point}, so this support holds the floor of storey {storey}. If that is meant, write "
    "it in Storey. If not, add the column under it.",
    "Nada llega a la base en {point}, así que este apoyo sujeta el techo del piso {storey}. Si es lo que quiere, "
    "escríbalo en Piso. Si no, agregue la columna debajo.",
)
_NO_ROCKING = Text(
    "A blank {name} is rigid, and keeps the wall at {point} from rocking on its springs Kz. To let it rock, write 0.",
    "Un {name} vacío es rígido, e impide que el muro en {point} gire sobre sus resortes Kz. Para que gire, escriba 0.",
)


def connection_warnings(frame: Frame) -> Iterator[Problem]:
    """Yield a warning for each row whose members miss what they seem to meet, and for each doubtful support."""
    yield from _beams_that_miss(frame)
    yield from _uprights_that_miss(frame)
    yield from _walls_that_miss(frame)
    yield from _doubtful_supports(frame)


def members_meeting(frame: Frame) -> Ints:
    """Count the members that meet at each node. A wall, a shell or a support there counts as another."""
    meeting = np.bincount(frame.ends.ravel(), minlength=len(frame.xyz)) + frame.on_walls + frame.is_supported
    meeting[listed_nodes(frame)] += 1
    if frame.shells:
        meeting[frame.shells.corners] += 1
    return np.asarray(meeting)


def problems_by_row(frame: Frame, faulty: Bools, text: Text) -> list[Problem]:
    """Return a problem for each row of input that has a faulty member, naming the first one in `text`."""
    first_of_row = {frame.subject(member): member for member in np.flatnonzero(faulty)[::-1]}
    return [Problem(text.format(member=frame.describe(m)), row) for row, m in reversed(first_of_row.items())]


def _beams_that_miss(frame: Frame) -> Iterator[Problem]:
    free = frame.is_beam[:, None] & (members_meeting(frame)[frame.ends] == 1)
    if free.any():
        member, tips = np.nonzero(free)[0], frame.ends[free]
        other, tip, _ = points_on(frame.xyz[tips], frame.xyz[frame.plan_ends], _NEAR_MISS)
        apart = ~(frame.plan_ends[other, :, None] == frame.ends[member[tip], None]).any(axis=(1, 2))
        yield from problems_by_row(frame, _marked(frame, member[tip[apart]]), _MISSES)


def _uprights_that_miss(frame: Frame) -> Iterator[Problem]:
    """Yield the columns and inclined members whose top is beside a beam, and the inclined ones that hold nothing."""
    top, reached = frame.ends[:, 1], frame.on_walls | frame.is_supported
    reached[frame.ends[frame.is_beam]] = True
    bare = np.flatnonzero(~frame.is_beam & ~frame.is_panel & ~reached[top])
    if bare.size:
        beam, tip, _ = points_on(frame.xyz[top[bare]], frame.xyz[frame.ends[frame.is_beam]], _NEAR_MISS)
        # A column that a beam meets just under or over this joint is joined to it there.
        ends, own = frame.xy[frame.ends[frame.is_beam][beam]], frame.xy[top[bare[tip]], None]
        joined = np.abs(ends - own).max(axis=2).min(axis=1) <= TOLERANCE
        beside = _marked(frame, np.setdiff1d(bare[tip], bare[tip[joined]]))
        yield from problems_by_row(frame, beside, _MISSES_BEAM)
        alone = frame.is_inclined & _marked(frame, bare) & ~beside & (members_meeting(frame)[top] == 1)
        yield from problems_by_row(frame, alone, _HOLDS_NOTHING)


def _walls_that_miss(frame: Frame) -> Iterator[Problem]:
    walls = np.flatnonzero(frame.from_walls)
    if len(walls) > 1:
        lines = frame.xyz[frame.plan_ends[walls]]
        tips = lines.reshape(-1, 3)
        (line, on, _), (other, near, _) = points_on(tips, lines), points_on(tips, lines, _NEAR_MISS)
        touching = np.isin(near // 2 * len(walls) + other, on // 2 * len(walls) + line)
        free = np.bincount(on, minlength=len(tips)) == 1
        yield from problems_by_row(frame, _marked(frame, walls[near[free[near] & ~touching] // 2]), _MISSES_WALL)


def _doubtful_supports(frame: Frame) -> Iterator[Problem]:
    building, rocking = frame.building, np.zeros((len(frame.xyz), 2), dtype=bool)
    for panel in frame.panels if building.supports else ():
        rocking[panel.bottom] |= np.abs(frame.heading[panel.member, ::-1]) > _ACROSS
    in_floor = frame.on_walls.copy()
    in_floor[frame.ends[frame.is_beam]] = True
    for number, (row, node) in enumerate(zip(building.supports, listed_nodes(frame).tolist(), strict=True)):
        if row.storey is None and frame.level[node] > 0 and in_floor[node] and frame.is_supported[node]:
            text = _HOLDS_FLOOR.format(point=row.point.name, storey=building.storey_name(frame.level[node] - 1))
            yield Problem(text, Subject("supports", str(number), "point"))
        for name, rocks in zip(("krx", "kry"), rocking[node], strict=True):
            if rocks and row.kz is not None and getattr(row, name) is None:
                text = _NO_ROCKING.format(name=name.capitalize(), point=row.point.name)
                yield Problem(text, Subject("supports", str(number), name))


def _marked(frame: Frame, members: Ints) -> Bools:
    return np.isin(np.arange(len(frame)), members)
