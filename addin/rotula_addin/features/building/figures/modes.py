"""This figure shows the mode shapes."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rotula.core.arrays import Floats
from rotula.core.text import Text
from rotula.core.units import Quantity
from rotula.model.frame import Frame
from rotula.procedures.spectral.modelling import LinearModel
from rotula_addin.report.canvas import FAINT
from rotula_addin.report.content import Audience
from rotula_addin.report.layout import INK

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TITLE = Text("Mode {number}: T = {period:.3f} s", "Modo {number}: T = {period:.3f} s")


def draw_modes(model: LinearModel, canvas: Figure, audience: Audience) -> None:
    """Draw the first three modes over the height and, for a 3D building, as the top floor's motion in plan."""
    frame, floors, modes = model.frame, model.structure.floors, model.modes
    count = min(3, len(modes.omega))
    panels = canvas.subplots(1 if floors.plane else 2, count, squeeze=False)
    levels = audience.converted(np.append(0, frame.elevations), Quantity.LENGTH)
    for mode in range(count):
        parts = modes.shapes[:, mode].reshape(-1, len(floors)).copy()
        parts[2:] *= floors.gyration
        parts /= np.abs(parts).max()
        axes = panels[0, mode]
        for name, part in zip(("X", "Y", "θ·r"), parts, strict=False):
            axes.plot(np.append(0, part), levels, marker=".", label=name)
        axes.set(
            xlim=(-1.1, 1.1),
            ylim=(0, None),
            title=audience.say(_TITLE.format(number=mode + 1, period=modes.periods[mode])),
        )
        axes.grid()
        if not floors.plane:
            (x0, x1), (y0, y1) = frame.bounds(frame.floor_points)[-1]
            outline = _edges(frame)
            ux, uy, twist = parts[:, -1] * 0.1 * max(x1 - x0, y1 - y0, 1)
            arms = (outline - floors.centre[-1]) @ np.array([[0, 1], [-1, 0]])
            moved = outline + np.array([ux, uy]) + twist / floors.gyration[-1] * arms
            panels[1, mode].plot(outline[..., 0], outline[..., 1], color=FAINT)
            panels[1, mode].plot(moved[..., 0], moved[..., 1], color=INK)
            panels[1, mode].set(aspect="equal", title=audience.say(Text("Top floor", "Último nivel")))
            panels[1, mode].set_axis_off()
    panels[0, 0].set_ylabel(audience.titled(Text("Elevation", "Cota"), Quantity.LENGTH))
    panels[0, 0].legend()


def _edges(frame: Frame) -> Floats:
    """Return the ends of each edge of the top floor, in m, with shape (2, edges, 2).

    A floor with no slab area gives its bounding box.
    """
    grid, covered = frame.building.grid, np.pad(covered_cells(frame)[-1], 1)
    if not covered.any():
        (x0, x1), (y0, y1) = frame.bounds(frame.floor_points)[-1]
        corners = np.array([(x0, y0), (x1, y0), (x1, y1), (x0, y1)])
        return np.array([corners, np.roll(corners, 1, axis=0)])
    along_y = [((i, j - 1), (i, j)) for i, j in np.argwhere(np.diff(covered, axis=0))]
    along_x = [((i - 1, j), (i, j)) for i, j in np.argwhere(np.diff(covered, axis=1))]
    points = np.array([*along_x, *along_y]).transpose(1, 0, 2)
    return np.stack([grid.x[points[..., 0]], grid.y[points[..., 1]]], axis=-1)
