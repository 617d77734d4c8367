"""This figure shows a coupling beam with diagonal bars, in elevation and in section."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rotula.core.text import Text
from rotula.core.units import Quantity
from rotula.design.bars.diagonals import STUB
from rotula.design.bars.schedule import bar_notation
from rotula.design.coupling.facts import DiagonalBeams
from rotula_addin.report.canvas import ALERT, COLOURS
from rotula_addin.report.content import Audience

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_INK, _HOOP = COLOURS[:2]
_CONCRETE: dict[str, Any] = {"facecolor": "#EDEDED", "edgecolor": "#595959", "linewidth": 0.8}


def draw_coupling_beam(beams: DiagonalBeams, place: int, canvas: Figure, audience: Audience) -> None:
    """Draw one of these beams between its two walls, and its section at a face."""
    members, member, bars, own = beams.basis.members, beams.index[place], beams.bars[place], beams.placed[place]
    b, h, clear, cover = members.web[member], members.h[member], members.clear[member], beams.basis.options.cover
    embedded, inset = float(beams.bar_length.value[place, 0]), float(beams.cover_to_bars.value[place, 0]) + 0.006
    reach, rise = embedded * np.cos(own.angle), embedded * np.sin(own.angle) + 0.1
    elevation, section = canvas.subplots(1, 2, width_ratios=(4, 1), sharey=True)
    elevation.fill([0, clear, clear, 0], [0, 0, h, h], **_CONCRETE)
    for face, back in ((0, -reach - 0.1), (clear, clear + reach + 0.1)):
        elevation.fill([face, back, back, face], [-rise, -rise, h + rise, h + rise], **_CONCRETE)
    levels = np.linspace(inset, h - inset, len(bars.side) + 2)
    elevation.hlines(levels, -STUB, clear + STUB, color=_INK, linewidth=0.8)
    hoops = np.linspace(0.05, clear - 0.05, int(np.ceil((clear - 0.1) / bars.end_spacing - 1e-9)) + 1)
    elevation.vlines(hoops, cover, h - cover, color=_HOOP, linewidth=0.7)
    x, layers = np.array([-reach, clear + reach]), (np.arange(own.layers) - (own.layers - 1) / 2) * own.pitch
    section.fill([0, b, b, 0], [0, 0, h, h], **_CONCRETE)
    section.fill(
        [cover, b - cover, b - cover, cover], [cover, cover, h - cover, h - cover], fill=False, edgecolor=_HOOP
    )
    section.hlines(
        levels[np.linspace(0, len(levels) - 1, bars.legs_b).round().astype(int)], inset, b - inset, color=_HOOP
    )
    section.vlines(np.linspace(inset, b - inset, bars.legs_h)[1:-1], cover, h - cover, color=_HOOP)
    section.plot(np.repeat([inset, b - inset], len(levels)), np.tile(levels, 2), "o", color=_INK, markersize=2)
    db = bars.diagonal[0].diameter
    for sense, margin, row, level in ((1, db, bars.top, h - inset), (-1, 2 * db, bars.bottom, inset)):
        section.plot(np.linspace(inset, b - inset, len(row)), [level] * len(row), "o", color=_INK, markersize=2)
        for offset, layer in zip(
            layers / np.cos(own.angle), np.array_split(range(len(bars.diagonal)), own.layers), strict=True
        ):
            y = h / 2 + offset + sense * (x - clear / 2) * np.tan(own.angle)
            elevation.plot(x, y, color=ALERT, linewidth=1.3)
            across = np.linspace(inset + margin, b - inset - margin, len(layer))
            section.plot(
                across, 0 * across + h / 2 + offset + sense * (h / 2 - own.inset), "o", color=ALERT, markersize=3
            )
    title = Text(
        "2 × {bars} at {angle:.0f}°, {length} into each wall", "2 × {bars} a {angle:.0f}°, {length} en cada muro"
    )
    words = title.format(
        bars=bar_notation(bars.diagonal), angle=np.degrees(own.angle), length=audience.amount(embedded, Quantity.LENGTH)
    )
    elevation.set_title(audience.say(words), fontsize=8)
    section.set_title(f"{bars.hoop.name} @ {audience.amount(bars.end_spacing, Quantity.SIZE)}", fontsize=8)
    sizes = f"{audience.amount(b, Quantity.SIZE)} × {audience.amount(h, Quantity.SIZE)}"
    for axes, label in ((elevation, f"ln = {audience.amount(clear, Quantity.LENGTH)}"), (section, sizes)):
        axes.set(xticks=[], yticks=[], aspect="equal", xlabel=label)
        axes.spines[:].set_visible(False)
