"""These figures show the building in plan and in elevation."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from rotula.core.arrays import Floats
from rotula.core.text import Text
from rotula.core.units import Quantity
from rotula.model.frame import Frame
from rotula.model.kinds import KIND_NAMES, Kind
from rotula.procedures.spectral.modelling import LinearModel
from rotula_addin.report.canvas import ALERT, FAINT
from rotula_addin.report.content import Audience
from rotula_addin.report.layout import INK

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_BEAM, _WALL, _SLAB = "#A9BDE3", "#C55A11", "#F3F3F3"
_MAXIMUM_LABELS = 90


def alike_storeys(frame: Frame) -> list[list[int]]:
    """Return the indices of the storeys, in groups that have the same plan."""
    groups: dict[tuple[bytes, ...], list[int]] = defaultdict(list)
    for storey in range(len(frame.heights)):
        own = frame.storey == storey
        groups[tuple(part[own].tobytes() for part in (frame.points, frame.section, frame.heading))].append(storey)
    return list(groups.values())


def plan_size(frame: Frame) -> tuple[float, float]:
    """Return the width and height of the figure of a plan, in cm."""
    grid = frame.building.grid
    return 16, float(np.clip(15 * (np.ptp(grid.y) + 3) / (np.ptp(grid.x) + 3), 5, 13))


def draw_plan(model: LinearModel, storey: int, canvas: Figure, audience: Audience) -> None:
    """Draw the slabs, members, grid axes and centre of mass of one storey in plan."""
    frame, grid, axes = model.frame, model.frame.building.grid, canvas.subplots()
    for slab in (slab for slab in frame.building.slabs if storey in slab.storeys):
        (x0, y0), (x1, y1) = slab.low, slab.high
        axes.fill(grid.x[[x0, x1, x1, x0]], grid.y[[y0, y0, y1, y1]], color=_SLAB, linewidth=0, zorder=0)
    members = np.flatnonzero(frame.storey == storey).tolist()
    for member in members:
        kind = Kind(frame.kind[member])
        colour, layer = {Kind.BEAM: (_BEAM, 2), Kind.WALL: (_WALL, 3), Kind.COLUMN: (INK, 4)}[kind]
        axes.fill(*_footprint(frame, member).T, color=colour, linewidth=0, zorder=layer)
        if len(members) <= _MAXIMUM_LABELS:
            _label(axes, frame, member, audience)
    x, y = model.structure.masses.centre[storey]
    axes.plot(x, y, "+", color=ALERT, markersize=9, zorder=5)
    axes.annotate("CM", (x, y), (4, 4), textcoords="offset points", color=ALERT)
    _axis_marks(axes, 0, grid.x, grid.x_names, audience)
    _axis_marks(axes, 1, grid.y, grid.y_names, audience)
    axes.margins(0.06)
    axes.set_aspect("equal")


def draw_elevations(frame: Frame, canvas: Figure, audience: Audience) -> None:
    """Draw one elevation in each direction: of the axes with walls, if any, the one with the most members."""
    grid, levels = frame.building.grid, np.append(0, frame.elevations)
    depths = frame.shape_values("h")
    widths = [np.ptp(axes) + 2 for axes in (grid.x, grid.y)[: len(frame.directions)]]
    for direction, axes in enumerate(canvas.subplots(1, len(widths), squeeze=False, width_ratios=widths)[0]):
        names = (grid.y_names, grid.x_names)[direction]
        on_axes = [members_on_axis(frame, direction, index) for index in range(len(names))]
        index = max(range(len(names)), key=lambda i: ((on_axes[i] & frame.is_panel).any(), on_axes[i].sum()))
        for member in np.flatnonzero(on_axes[index]).tolist():
            spread, top = _footprint(frame, member)[:, direction], levels[frame.storey[member] + 1]
            beam = frame.is_beam[member]
            bottom = top - (depths[member] if beam else frame.length[member])
            colour = _BEAM if beam else _WALL if frame.kind[member] == Kind.WALL else INK
            xs = [spread.min(), spread.max(), spread.max(), spread.min()]
            axes.fill(xs, [bottom, bottom, top, top], color=colour, linewidth=0, zorder=2 if beam else 3)
        _axis_marks(axes, 0, (grid.x, grid.y)[direction], (grid.x_names, grid.y_names)[direction], audience)
        _axis_marks(axes, 1, levels, ["", *(storey.name for storey in frame.building.storeys)], audience)
        axes.axhline(0, color="black", linewidth=1.2)
        axes.set(title=audience.say(Text("Axis ", "Eje ") + names[index]), aspect="equal")


def _footprint(frame: Frame, member: int) -> Floats:
    """Return the corners of a member's outline in plan, in m, with shape (corners, 2)."""
    shape, (cos, sin) = frame.sections[frame.section[member]].shape, frame.heading[member]
    if frame.is_beam[member]:
        outline = _box(frame.length[member], shape.web or shape.b)
    elif shape.kind == "circle":
        angles = np.linspace(0, 2 * np.pi, 25)
        outline = shape.b / 2 * np.column_stack([np.cos(angles), np.sin(angles)])
    else:
        outline = _box(shape.b, shape.h) if shape.outline is None else np.array(shape.outline)
    return np.asarray(frame.xy[frame.ends[member]].mean(axis=0) + outline @ np.array([[cos, sin], [-sin, cos]]))


def _box(along: float, across: float) -> Floats:
    return np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (along / 2, across / 2)


def _label(axes: Axes, frame: Frame, member: int, audience: Audience) -> None:
    name, corners = frame.sections[frame.section[member]].name, _footprint(frame, member)
    (x, y), (right, top) = corners.mean(axis=0), corners.max(axis=0)
    if frame.is_panel[member]:
        name = (
            audience.say(KIND_NAMES[Kind.WALL])
            + " "
            + audience.amount(frame.sections[frame.section[member]].shape.h, Quantity.SIZE)
        )
    if not (frame.is_beam[member] or frame.is_panel[member]):
        place, look = (right, top), {"ha": "left", "va": "bottom", "color": INK}
    elif frame.heading[member, 0]:
        place, look = (x, corners[:, 1].min() - 0.08), {"ha": "center", "va": "top", "color": "#595959"}
    else:
        place, look = (
            (corners[:, 0].min(), y),
            {"ha": "right", "va": "center", "color": "#595959", "rotation": "vertical"},
        )
    axes.text(place[0], place[1], name, look, fontsize=6, zorder=6)


def _axis_marks(axes: Axes, which: int, places: Floats, names: Sequence[str], audience: Audience) -> None:
    shown = audience.converted(places, Quantity.LENGTH)
    unit = audience.units[Quantity.LENGTH].name
    labels = [
        f"{name}\n{value:.4g}" if which == 0 else f"{name}  ({value:.4g})" if name else ""
        for name, value in zip(names, shown, strict=True)
    ]
    axis = (axes.xaxis, axes.yaxis)[which]
    axis.set_ticks(places, labels, fontsize=7 if len(names) < 15 else 5)
    axis.set_tick_params(length=0)
    axis.grid(color=FAINT, linewidth=0.4, linestyle="-.")
    axes.set_axisbelow(True)
    axes.spines[:].set_visible(False)
    if which == 0:
        axes.set_xlabel(f"[{unit}]", fontsize=7)
