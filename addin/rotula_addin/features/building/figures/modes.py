"""This figure shows the mode shapes."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
import shapely

from rotula.core.arrays import Floats
from rotula.core.text import Text
from rotula.core.ties import first_largest
from rotula.core.units import Quantity
from rotula.procedures.spectral.modelling import LinearModel
from rotula_addin.report import drawing
from rotula_addin.report.canvas import FAINT
from rotula_addin.report.content import Audience
from rotula_addin.report.layout import INK

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_TITLE = Text("Mode {number}: T = {period:.3f} s", "Modo {number}: T = {period:.3f} s")
_FLOOR = Text("Floor of storey {name}", "Techo del piso {name}")


def draw_modes(model: LinearModel, canvas: Figure, audience: Audience) -> None:
    """Draw the first three modes over the height and, for a 3D building, as a floor's motion in plan.

    Over the height, a floor that is not rigid shows its mean motion.
    """
    frame, floors, modes = model.frame, model.structure.floors, model.modes
    count = min(3, len(modes.omega))
    panels = canvas.subplots(1 if floors.plane else 2, count, squeeze=False)
    levels = audience.converted(np.append(0, frame.elevations), Quantity.LENGTH)
    for mode in range(count):
        shape = modes.shapes[:, mode]
        parts = shape[: floors.rigid_size].reshape(-1, len(floors)).copy()
        parts[2:] *= floors.gyration
        largest = np.abs(parts).max()
        if not frame.is_rigid:
            moves = (model.structure.whole.unit_nodes @ shape).reshape(-1, 6)[:, :2]
            largest = max(largest, np.abs(moves).max())
        axes = panels[0, mode]
        for name, part in zip(("X", "Y", "θ·r"), parts / largest, strict=False):
            axes.plot(np.append(0, part), levels, marker=".", label=name)
        title = audience.say(_TITLE.format(number=mode + 1, period=modes.periods[mode]))
        axes.set(xlim=(-1.1, 1.1), ylim=(0, None), title=title)
        axes.grid()
        if not floors.plane:
            storey, lines, motion = _rigid_floor(model, shape) if frame.is_rigid else _deformed_floor(model, moves)
            floor = _FLOOR.format(name=frame.building.storeys[storey].name)
            _draw_motion(panels[1, mode], lines, motion / largest, audience.say(floor))
    panels[0, 0].set_ylabel(audience.titled(Text("Elevation", "Cota"), Quantity.LENGTH))
    panels[0, 0].legend()


def _draw_motion(axes: Axes, lines: Floats, motion: Floats, title: str) -> None:
    size = max(np.ptp(lines.reshape(-1, 2), axis=0).max(initial=0), 1)
    width = 1.2 if len(lines) < 40 else 0.5
    drawing.add_lines(axes, lines, FAINT, 1, linewidths=width)
    drawing.add_lines(axes, lines + 0.1 * size * motion, INK, 2, linewidths=width)
    axes.set_title(title, fontsize=7)
    axes.set_aspect("equal")
    axes.autoscale_view()
    axes.set_axis_off()


def _rigid_floor(model: LinearModel, shape: Floats) -> tuple[int, Floats, Floats]:
    """Return the top storey, the edges of its floor, (edges, 2, 2), and the motion of their ends."""
    frame, top = model.frame, len(model.frame.heights) - 1
    floor = shapely.union_all([slab.plan for slab in frame.slabs if slab.storey == top])
    if floor.is_empty:
        floor = shapely.MultiPoint(frame.floor_points[top]).convex_hull.buffer(0.05, join_style="mitre")
    edges = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in drawing.rings_of(floor)])
    *sway, twist = shape.reshape(3, -1)[:, top]
    return top, edges, np.array(sway) + twist * (edges - model.structure.floors.centre[top])[..., ::-1] * (-1, 1)


def _deformed_floor(model: LinearModel, moves: Floats) -> tuple[int, Floats, Floats]:
    """Return the storey with most motion, its beams and the sides of its elements, and their ends' motion."""
    frame = model.frame
    links = [frame.pieces.ends[frame.pieces.is_bar], *(panel.top[None, [0, -1]] for panel in frame.wide_columns)]
    if frame.shells:
        links.append(np.stack([frame.shells.corners, np.roll(frame.shells.corners, 1, axis=1)], axis=2).reshape(-1, 2))
    pairs = np.concatenate(links)
    pairs = pairs[frame.on_level[pairs].all(axis=1) & (np.ptp(frame.level[pairs], axis=1) == 0)]
    pairs = pairs[frame.level[pairs[:, 0]] > 0]
    if not pairs.size:  # columns alone are drawn by their lean
        pairs = frame.ends
    level = int(first_largest(np.bincount(frame.level[pairs[:, 1]], (moves[pairs] ** 2).sum(axis=(1, 2)))))
    own = np.unique(np.sort(pairs[frame.level[pairs[:, 1]] == level]), axis=0)
    return level - 1, frame.xy[own], moves[own]
