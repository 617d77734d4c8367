"""These figures show where hinges have formed, on the elevation that has most of their plastic rotation."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rotula.core.text import Text, same
from rotula.model.frame import Frame
from rotula.model.lines import PlanLine, plan_lines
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
    width = max(line_width(frame, _shown_line(each)) for each in maps) + 2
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


def line_width(frame: Frame, line: PlanLine) -> float:
    """Return the length of the frame on a line of the plan, in m."""
    places = line.along(frame.xy[frame.plan_ends[line.members]])
    return float(np.ptp(places)) if places.size else 0.0


def line_marks(frame: Frame, line: PlanLine) -> tuple[list[float], list[str]]:
    """Return where the columns and the ends of walls stand along a line, in m, and their axes or points."""
    grid, marks = frame.building.grid, {}
    direction = int(np.abs(line.heading).argmax())
    axes = dict(zip((grid.x, grid.y)[direction].round(2), (grid.x_names, grid.y_names)[direction], strict=True))
    for node in np.unique(frame.plan_ends[line.members & frame.is_plumb]).tolist():
        place = round(float(line.along(frame.xy[node])), 2)
        marks[place] = frame.names[node] if line.is_skew else axes.get(place, frame.names[node])
    return list(marks), list(marks.values())


def _turned(shown: HingeMap, line: PlanLine) -> np.ndarray:
    """Return the plastic rotation of each hinge that lies on a line and bends in its plane, and zero for the others."""
    frame, places = shown.hinged.linear.frame, shown.hinged.places
    in_plane = np.abs(places.sways(frame) @ line.heading) > 0.7
    return np.asarray(shown.state.rotations.max(axis=1) * in_plane * line.members[places.member])


def _shown_line(shown: HingeMap) -> PlanLine:
    frame = shown.hinged.linear.frame
    lines = plan_lines(frame, shown.direction) or plan_lines(frame, 1 - shown.direction)
    lines = lines or [PlanLine("—", np.zeros(2), np.eye(2)[shown.direction], np.ones(len(frame), dtype=bool))]
    return max(lines, key=lambda line: (round(_turned(shown, line).sum(), 6), line.members.sum()))


def _draw_map(shown: HingeMap, axes: Axes, audience: Audience) -> None:
    frame, places, direction = shown.hinged.linear.frame, shown.hinged.places, shown.direction
    line = _shown_line(shown)
    turned, nodes = _turned(shown, line), np.column_stack([line.along(frame.xy), frame.xyz[:, 2]])
    limits = shown.state.shear_limits
    failed = set(places.runs.first[limits.member[shown.state.failed("shear")]].tolist())
    joints = shown.state.failed("joint-shear") & (limits.direction == direction) & line.members[limits.member]
    if joints.any():
        axes.plot(
            *nodes[limits.node[joints]].T, "s", color=ALERT, fillstyle="none", markersize=8, label=audience.say(_JOINT)
        )
    for member in np.flatnonzero(line.members).tolist():
        style = (ALERT, audience.say(_SHEAR)) if places.runs.first[member] in failed else (FAINT, None)
        axes.plot(
            *nodes[frame.ends[member]].T, color=style[0], label=style[1], linewidth=4 if frame.is_panel[member] else 1.4
        )
    for panel in (each for each in frame.panels if line.members[each.member]):
        axes.fill_between(
            nodes[panel.top, 0], *nodes[frame.ends[panel.member], 1], color="#EDEDED", linewidth=0, zorder=0
        )
    hinges = np.flatnonzero(line.members[places.member] & (turned > MINIMUM_PLASTIC))
    first, last = places.runs.first[places.member[hinges]], places.runs.last[places.member[hinges]]
    inset = np.clip(0.03 * max(np.ptp(nodes, axis=0)) / places.runs.total[first], 0.08, 0.22)
    share = np.where(places.end[hinges] == 0, inset, 1 - inset)[:, None]
    spots = (1 - share) * nodes[frame.ends[first, 0]] + share * nodes[frame.ends[last, 1]]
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
    for place, label in zip(*line_marks(frame, line), strict=True):
        axes.annotate(label, (place, 0), (0, -9), textcoords="offset points", ha="center")
    axes.axhline(0, color="black", linewidth=1.2)
    axis = audience.say(Text("axis", "eje"))
    axes.set(title=f"{audience.say(shown.title)}, {axis} {line.name}", aspect="equal")
