"""This figure shows elevations with each member coloured by its demand-to-capacity ratio."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rotula.core.text import Text
from rotula.design.review import STRENGTH_TOPICS, Review
from rotula.model.frame import Frame
from rotula.model.kinds import Kind
from rotula.model.lines import PlanLine, plan_lines
from rotula_addin.report.canvas import ALERT, FAINT
from rotula_addin.report.content import Audience

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_BANDS = (
    (0.5, "#2E75B6", "≤ 0.50"),
    (0.75, "#5FAE7B", "≤ 0.75"),
    (0.9, "#D9BE3B", "≤ 0.90"),
    (1.0, "#ED8B33", "≤ 1.00"),
    (np.inf, ALERT, "> 1.00"),
)
_FRAMES_SHOWN = 2  # along each direction


def elevations_size(frame: Frame) -> tuple[float, float]:
    """Return the width and height of the figure of the ratios, in cm."""
    return 16, 8 if frame.is_plane else 14


def draw_ratios(review: Review, frame: Frame, canvas: Figure, audience: Audience) -> None:
    """Draw the frames with the greatest strength ratios. A member that fails any check shows that check's ratio."""
    from matplotlib.lines import Line2D  # imported late, since matplotlib is slow to load

    layout, overall = review.basis.members.layout, review.ratios()
    assert layout
    ratios, levels = np.full(len(frame), np.nan), np.append(0, frame.elevations)
    own = np.where(overall > 1, overall, review.ratios(*STRENGTH_TOPICS))
    ratios[np.concatenate(layout.bays)] = np.repeat(own, [len(chain) for chain in layout.bays])
    shown = 1 if frame.is_plane else _FRAMES_SHOWN
    for direction, row in enumerate(canvas.subplots(len(frame.directions), shown, squeeze=False)):
        lines = plan_lines(frame, direction)
        on_axes = [np.flatnonzero(line.members) for line in lines]
        # A line with no beam or pier in its plane is shown only if there is no other.
        framed = [own if (~frame.is_post[own]).any() else own[:0] for own in on_axes]
        on_axes = framed if any(own.size for own in framed) else on_axes
        # Frames that mirror each other would show the same.
        distinct = {np.sort(ratios[m].round(3)).tobytes(): i for i, m in reversed(list(enumerate(on_axes))) if m.size}
        worst = sorted(
            distinct.values(), key=lambda i: (-np.nan_to_num(ratios[on_axes[i]], posinf=1e9).max().round(6), i)
        )
        for axes in row:
            axes.set_axis_off()
        for axes, index in zip(row, worst, strict=False):
            for member in on_axes[index].tolist():
                xs, beam, wall = (
                    lines[index].along(frame.xy[frame.plan_ends[member]]).round(3),
                    frame.is_beam[member],
                    frame.kind[member] == Kind.WALL,
                )
                zs, ratio = frame.xyz[frame.ends[member], 2], ratios[member]
                colour = next((colour for limit, colour, _ in _BANDS if ratio <= limit), FAINT)
                if wall and xs[0] != xs[1]:
                    axes.fill_between(xs, *zs, color=colour, alpha=0.55, linewidth=0)
                else:
                    axes.plot(xs, zs, color=colour, linewidth=2.2 if beam else 3, solid_capstyle="butt")
                if len(on_axes[index]) <= 80 and not np.isnan(ratio):
                    look = (
                        {"va": "bottom", "ha": "center"}
                        if beam
                        else {"va": "center", "ha": "center" if xs[0] != xs[1] else "left"}
                    )
                    axes.annotate(
                        f"{ratio:.2f}",
                        (xs.mean(), zs.mean()),
                        (0, 1.5) if beam else (0, -4) if xs[0] != xs[1] else (2.5, 1.5),
                        textcoords="offset points",
                        fontsize=5,
                        **look,
                    )
            axes.set_axis_on()
            axes.set_xticks(*_marks(frame, lines[index], direction))
            axes.set_yticks(
                levels[1:], [storey.name for storey in frame.building.storeys], fontsize=7 if len(levels) < 14 else 4
            )
            axes.tick_params(length=0)
            axes.spines[:].set_visible(False)
            axes.set(title=audience.say(Text("Axis ", "Eje ") + lines[index].name), xmargin=0.07)
    keys = [(colour, name) for _, colour, name in _BANDS] + [
        (FAINT, audience.say(Text("Not checked", "Sin verificar")))
    ]
    handles = [Line2D([], [], color=colour, linewidth=3, label=name) for colour, name in keys]
    canvas.legend(handles=handles, loc="outside lower center", ncols=len(handles))


def _marks(frame: Frame, line: PlanLine, direction: int) -> tuple[list[float], list[str]]:
    """Return the places and names along the foot of an elevation: the grid's axes, or else the line's columns."""
    grid = frame.building.grid
    places, names = (grid.x, grid.x_names) if direction == 0 else (grid.y, grid.y_names)
    if len(names) > 1 and not line.is_skew:
        return list(places), list(names)
    joints = np.unique(frame.plan_ends[line.members & frame.is_plumb]).tolist()
    marks = {round(float(line.along(frame.xy[joint])), 2): frame.names[joint] for joint in joints}
    return list(marks), list(marks.values())
