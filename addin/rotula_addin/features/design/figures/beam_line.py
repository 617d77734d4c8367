"""This figure is the elevation of a continuous beam, with its bars drawn in place and again apart."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from rotula.core.text import Text
from rotula.design.bars.schedule import bar_notation
from rotula.design.cutting.beam_line import BeamLine, PlacedBars
from rotula.design.cutting.pieces import spaces
from rotula.design.demands.members import DesignMembers
from rotula_addin.report.canvas import ALERT, COLOURS
from rotula_addin.report.content import Audience

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_INK, _HOOP, _ADDED = COLOURS[:3]
_CONCRETE: dict[str, Any] = {"facecolor": "#EDEDED", "edgecolor": "#595959", "linewidth": 0.6}
_WORDS: dict[str, Any] = {"fontsize": 6.5, "ha": "center"}
_ROW = 0.75  # between bars that are drawn apart, in depths of the beam
_LETTER = 0.012  # the width of a letter, as a share of the line's length
_HOOPS = Text("{size}, {legs} legs", "{size}, {legs} ramas")
_AT_SIDES = Text(", sides", ", laterales")
_REST = Text("rest", "resto")
_AT_LAPS = Text("laps", "traslapes")


def draw_beam_line(
    members: DesignMembers, run: Sequence[int], names: Sequence[str], line: BeamLine, canvas: Figure, audience: Audience
) -> None:
    """Draw a line with its top bars above it and its bottom bars below. `names` are those of its spans."""
    axes, depths = canvas.subplots(), members.h[list(run)] / members.h[list(run)].max()
    _draw_concrete(axes, line, depths)
    lengths = [bars for whole in line.running for bars in whole]
    for bars in (*lengths, *line.added):
        depth = min(d for d, (a, b) in zip(depths, line.faces, strict=True) if bars.start < b and bars.end > a)
        inset = 0.12 + 0.07 * (bars in line.added)
        _draw_bar(axes, bars, -depth / 2 if bars.use == "side" else -inset if _on_top(bars) else inset - depth)
    lowest, width = -1.0, line.faces[-1][1] - line.faces[0][0]
    for on_top in (True, False):
        level = 0.1 if on_top else -1.3
        for group in (lengths, line.added):
            own = [bars for bars in group if _on_top(bars) == on_top]
            labels = [f"{bar_notation((bars.size,) * bars.number)}  {bars.piece.length:.2f}" for bars in own]
            labels = [label + audience.say(_AT_SIDES) * (b.use == "side") for label, b in zip(labels, own, strict=True)]
            rows = _rows(own, [_LETTER * width * len(label) for label in labels])
            for bars, label, row in zip(own, labels, rows, strict=True):
                y = level + (1 if on_top else -1) * _ROW * (row + 1)
                _draw_bar(axes, bars, y)
                axes.text((bars.start + bars.end) / 2, y + 0.05, label, va="bottom", **_WORDS)
                _mark_cut_offs(axes, line, bars, y)
            level += (1 if on_top else -1) * _ROW * (max(rows, default=-1) + 1)
        lowest = min(lowest, level)
    for use, start, end in line.laps:
        y = -0.12 if use == "top" else 0.12 - depths[np.searchsorted([b for _, b in line.faces], start)]
        if use != "side":
            axes.plot([start, end], [y, y], color=ALERT, linewidth=2.2, solid_capstyle="butt")
            axes.text((start + end) / 2, 0.03 if use == "top" else y - 0.4, f"{end - start:.2f}", color=ALERT, **_WORDS)
    for place, (name, (left, right)) in enumerate(zip(names, line.faces, strict=True)):
        y, arrow = lowest - 0.75, {"arrowstyle": "<->", "linewidth": 0.5, "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", (left, y), (right, y), arrowprops=arrow)
        axes.text((left + right) / 2, y + 0.05, f"{name}  {right - left:.2f}", va="bottom", **_WORDS)
        axes.text((left + right) / 2, y - 0.1, _hoop_words(line, place, audience), va="top", color=_HOOP, **_WORDS)
    axes.set_ylim(lowest - 2.8, axes.get_ylim()[1] + 0.3)
    axes.set_axis_off()


def _on_top(bars: PlacedBars) -> bool:
    return bars.use in ("top", "added top")


def _draw_concrete(axes: Axes, line: BeamLine, depths: np.ndarray) -> None:
    for depth, runs, (left, right) in zip(depths, line.hoops, line.faces, strict=True):
        axes.fill_between([left, right], -depth, 0, **_CONCRETE)
        places = np.concatenate([np.linspace(run.start, run.end, run.spaces + 1) for run in runs])
        axes.vlines(left + places, 0.08 - depth, -0.08, color=_HOOP, linewidth=0.35)
    first, last = line.spans[0].ends[0].room, line.spans[-1].ends[1].room
    edges = [line.faces[0][0] - first - 0.05, *np.ravel(line.faces), line.faces[-1][1] + last + 0.05]
    for left, right in np.reshape(edges, (-1, 2)):
        if right - left > 0.05:
            axes.fill_between([left, right], -1.3, 0.3, **_CONCRETE)


def _draw_bar(axes: Axes, bars: PlacedBars, y: float) -> None:
    first, last = (y + hook * (-0.28 if _on_top(bars) else 0.28) for hook in bars.hooks)
    colour = _ADDED if bars.use.startswith("added") else _INK
    axes.plot([bars.start, bars.start, bars.end, bars.end], [first, y, y, last], color=colour, linewidth=1)


def _rows(group: Sequence[PlacedBars], labels: Sequence[float]) -> list[int]:
    """Put each bar in the first row in which neither it nor its label, of that width, meets another."""
    taken: list[tuple[int, float, float]] = []
    for bars, label in zip(group, labels, strict=True):
        middle, half = (bars.start + bars.end) / 2, max(bars.end - bars.start, label) / 2
        met = {row for row, start, end in taken if start < middle + half and end > middle - half}
        taken.append((min(set(range(len(met) + 1)) - met), middle - half, middle + half))
    return [row for row, _, _ in taken]


def _mark_cut_offs(axes: Axes, line: BeamLine, bars: PlacedBars, y: float) -> None:
    """Write, at each end that lies within a span, its distance from the face: the left one for a lap."""
    for x, side in ((bars.start, "left"), (bars.end, "right")):
        for left, right in line.faces:
            if left + 0.01 < x < right - 0.01 and (bars.use.startswith("added") or side == "left"):
                behind = (side == "right") == (bars.use == "added top")
                distance = x - left if behind else right - x
                axes.text(x, y - 0.06, f"{distance:.2f}", fontsize=5, ha=side, va="top", color="#595959")


def _hoop_words(line: BeamLine, place: int, audience: Audience) -> str:
    bars, (first, *others) = line.spans[place].bars, line.hoops[place]
    words = [audience.say(_HOOPS.format(size=bars.hoop.name, legs=bars.legs_h))]
    if not others:
        return f"{words[0]}\n1@{first.start:.3g}\n{audience.say(_REST)}@{first.spacing:.3g}"
    count = spaces(line.spans[place].end_zone, bars.end_spacing, first.start)
    words += [
        f"1@{first.start:.3g}",
        f"{count}@{bars.end_spacing:.3g}",
        f"{audience.say(_REST)}@{bars.middle_spacing:.3g}",
    ]
    left, right = line.faces[place]
    closest = line.spans[place].lap_spacing
    if closest < bars.middle_spacing and any(use != "side" and left <= start < right for use, start, _ in line.laps):
        words.append(f"{audience.say(_AT_LAPS)}@{closest:.3g}")
    return "\n".join(words)
