"""These figures show where hinges have formed, on the elevation that has most of their plastic rotation."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rotula.core.text import Text, same
from rotula.procedures.hinges.frame_state import FrameState
from rotula.procedures.hinges.model import HingeModel
from rotula.procedures.pushover.milestones import MINIMUM_PLASTIC
from rotula_addin.report.canvas import ALERT, FAINT
from rotula_addin.report.content import Audience

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Shapes differ too, so that the map reads in grey.
_STATES = (
    (Text("Yielded", "Con fluencia"), "#2E9BD6", "o"),
    (same("> IO"), "#548235", "s"),
    (same("> LS"), "#ED9B33", "D"),
    (same("> CP"), ALERT, "X"),
)
_SHEAR = Text("Shear exceeded", "Corte superado")
_JOINT = Text("Joint exceeded", "Nudo superado")
_MAXIMUM_NUMBERS = 70


class HingeMap(NamedTuple):
    """One elevation to draw: the model's state along a direction and, optionally, each hinge's order of yielding."""

    title: Text | str
    hinged: HingeModel
    direction: int
    state: FrameState
    order: Mapping[int, int] = {}


def map_size(maps: Sequence[HingeMap]) -> tuple[float, float]:
    """Return the width and height of a figure of hinge maps, in cm."""
    frame = maps[0].hinged.linear.frame
    width = max(np.ptp((frame.building.grid.x, frame.building.grid.y)[each.direction]) for each in maps) + 2
    columns, rows = min(len(maps), 2), (len(maps) + 1) // 2
    return 16, float(rows * np.clip(15 / columns * frame.elevations[-1] / width + 1.2, 5, 10 if rows == 1 else 7.5) + 1)


def draw_maps(maps: Sequence[HingeMap], canvas: Figure, audience: Audience) -> None:
    """Draw each hinge map in its own panel, with the hinges marked by the acceptance limit that they exceed."""
    panels = canvas.subplots((len(maps) + 1) // 2, min(len(maps), 2), squeeze=False).ravel()
    for axes in panels:
        axes.set_axis_off()
    for each, axes in zip(maps, panels, strict=False):
        _draw_map(each, axes, audience)
    marks = {label: mark for axes in panels for mark, label in zip(*axes.get_legend_handles_labels(), strict=True)}
    if labels := [
        label for name in (*(state[0] for state in _STATES), _SHEAR, _JOINT) if (label := audience.say(name)) in marks
    ]:
        canvas.legend([marks[label] for label in labels], labels, loc="outside lower center", ncols=6)


def _draw_map(shown: HingeMap, axes: Axes, audience: Audience) -> None:
    frame, places, direction = shown.hinged.linear.frame, shown.hinged.places, shown.direction
    grid, turned = frame.building.grid, shown.state.rotations.max(axis=1) * places.along(frame, direction)
    names = (grid.y_names, grid.x_names)[direction]
    on_axes = [members_on_axis(frame, direction, index) for index in range(len(names))]
    index = max(range(len(names)), key=lambda i: (round(turned[on_axes[i][places.member]].sum(), 6), on_axes[i].sum()))
    nodes = np.column_stack([frame.xy[:, direction], np.append(0, frame.elevations)[frame.level]])
    limits = shown.state.shear_limits
    failed = set(limits.member[shown.state.failed("shear")].tolist())
    joints = shown.state.failed("joint-shear") & (limits.direction == direction) & on_axes[index][limits.member]
    if joints.any():
        axes.plot(
            *nodes[limits.node[joints]].T, "s", color=ALERT, fillstyle="none", markersize=8, label=audience.say(_JOINT)
        )
    for member in np.flatnonzero(on_axes[index]).tolist():
        style = (ALERT, audience.say(_SHEAR)) if member in failed else (FAINT, None)
        axes.plot(
            *nodes[frame.ends[member]].T, color=style[0], label=style[1], linewidth=4 if frame.is_panel[member] else 1.4
        )
    for panel in (each for each in frame.panels if on_axes[index][each.member]):
        axes.fill_between(
            nodes[panel.top, 0], *nodes[frame.ends[panel.member], 1], color="#EDEDED", linewidth=0, zorder=0
        )
    hinges = np.flatnonzero(on_axes[index][places.member] & (turned > MINIMUM_PLASTIC))
    owner = places.member[hinges]
    inset = np.clip(0.03 * max(np.ptp(nodes, axis=0)) / frame.length[owner], 0.08, 0.22)
    share = np.where(places.end[hinges] == 0, inset, 1 - inset)[:, None]
    spots = (1 - share) * nodes[frame.ends[owner, 0]] + share * nodes[frame.ends[owner, 1]]
    states = (shown.state.rotation_ratios[hinges] > 1).sum(axis=1)
    for state, (name, colour, marker) in enumerate(_STATES):
        if (states == state).any():
            axes.plot(*spots[states == state].T, marker, color=colour, markersize=4, label=audience.say(name))
    for hinge, spot in zip(hinges.tolist(), spots, strict=True):
        if hinge in shown.order and len(hinges) <= _MAXIMUM_NUMBERS:
            offset, align = ((0, 3), "center") if frame.is_beam[places.member[hinge]] else ((3, -2), "left")
            axes.annotate(
                str(shown.order[hinge]), tuple(spot), offset, textcoords="offset points", ha=align, fontsize=5
            )
    for place, label in zip((grid.x, grid.y)[direction], (grid.x_names, grid.y_names)[direction], strict=True):
        axes.annotate(label, (place, 0), (0, -9), textcoords="offset points", ha="center")
    axes.axhline(0, color="black", linewidth=1.2)
    axis = audience.say(Text("axis", "eje"))
    axes.set(title=f"{audience.say(shown.title)}, {axis} {names[index]}", aspect="equal")
