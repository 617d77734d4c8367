"""These figures show the building from the side and in three dimensions."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from rotula.core.arrays import Floats, Ints
from rotula.core.text import Text
from rotula.model.frame import Frame
from rotula.model.lines import PlanLine, plan_lines
from rotula_addin.report import drawing
from rotula_addin.report.canvas import ALERT, FAINT
from rotula_addin.report.content import Audience
from rotula_addin.report.elevations import Elevation

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_SEISMIC_BASE = Text("Seismic base", "Base sísmica")
_TURN, _TILT = np.radians(32), np.radians(24)  # of the eye: from −Y towards +X, and above the horizon
_RIGHT = np.array([np.cos(_TURN), np.sin(_TURN), 0])
_EYE = np.array([np.sin(_TURN) * np.cos(_TILT), -np.cos(_TURN) * np.cos(_TILT), np.sin(_TILT)])
_SCREEN = np.column_stack([_RIGHT, np.cross(_EYE, _RIGHT)])
_LIGHT = np.array([0.1, -0.6, 0.8])
_SLICE = 1.0  # a wall is drawn in slices this long, in m, so that each can be sorted by its own distance


def shown_lines(frame: Frame) -> list[PlanLine]:
    """Choose the elevations: the most telling one along each direction, and the fullest skew one, if there is any.

    The most telling has openings, or else braces, or else walls, and then the most members.
    """

    def interest(line: PlanLine) -> tuple[int, ...]:
        features = (frame.is_spandrel, frame.is_inclined, frame.is_panel)
        return *(bool((line.members & each).any()) for each in features), int(line.members.sum())

    lines = [[line for line in plan_lines(frame, d) if line.members.any()] for d in frame.directions]
    shown = [max(own, key=interest) for own in lines if own]
    least = max((line.members.sum() for line in shown), default=0) / 4
    skew = [line for own in lines for line in own if line.is_skew and line.members.sum() >= least]
    if skew and not any(line.is_skew for line in shown):
        shown.append(max(skew, key=lambda line: int(line.members.sum())))
    return shown


def draw_elevations(frame: Frame, lines: list[PlanLine], canvas: Figure, audience: Audience) -> None:
    """Draw the elevations of these lines side by side, with their mesh, releases, supports and seismic base."""
    views = [Elevation(frame, line) for line in lines]
    panels = canvas.subplots(1, len(views), squeeze=False, sharey=True, width_ratios=[v.width + 2 for v in views])[0]
    for view, axes in zip(views, panels, strict=True):
        view.draw_solid(axes)
        if frame.shells:
            corners = frame.shells.corners[frame.shells.in_wall]
            own = corners[view.holds(frame.xyz)[corners].all(axis=1)]
            drawing.add_polygons(axes, view.nodes[own], "none", 0.7, edgecolors="white", linewidths=0.2)
        drawing.mark_releases(axes, frame, view.members, view.ends, audience)
        nodes = np.flatnonzero(view.holds(frame.xyz))
        drawing.mark_supports(axes, frame, nodes, view.nodes[nodes], audience)
        if frame.basements:
            level = frame.elevations[frame.basements - 1]
            axes.axhline(level, color=ALERT, linewidth=0.9, linestyle="--", label=audience.say(_SEISMIC_BASE))
        view.finish(axes, audience, dimensioned=True)
    drawing.add_legend(canvas)


def draw_solid_view(frame: Frame, canvas: Figure, audience: Audience) -> None:
    """Draw the whole building in axonometric projection, from above.

    From there each storey hides only those below it, so it is painted from the base up, and from the back.
    """
    axes = canvas.subplots()
    bars = np.flatnonzero(~frame.from_walls)
    (sides, owner), (walls, wall_storey) = _visible_sides(frame, bars), _wall_slices(frame)
    faces = np.concatenate([sides, walls])
    colours = _shaded(faces, np.append(drawing.member_colours(frame)[owner], [drawing.WALL] * len(walls)))
    lies_on = np.where(frame.xyz[frame.ends[owner, 1], 2] > 0, frame.storey[owner], -1)
    layer = np.append(lies_on + 0.3 * frame.is_beam[owner], wall_storey)
    edges = np.where((np.arange(len(faces)) >= len(sides))[:, None] & bool(frame.options.shell_walls), 1, colours)
    order = np.argsort(faces.mean(axis=1)[:, :2] @ _EYE[:2], kind="stable")
    for height in np.unique(layer).tolist():
        own = order[layer[order] == height]
        drawing.add_polygons(
            axes, faces[own] @ _SCREEN, colours[own], 2 + height, edgecolors=edges[own], linewidths=0.12
        )
    _draw_slabs(axes, frame)
    corner, size = frame.xyz.min(axis=0) - (2, 2, 0), 0.1 * np.ptp(frame.xyz, axis=0).max()
    tips = (corner + size * np.eye(3)) @ _SCREEN
    drawing.add_lines(axes, [np.array([corner @ _SCREEN, tip]) for tip in tips], drawing.GREY, 0, linewidths=0.7)
    for name, tip in zip("XYZ", tips, strict=True):
        axes.annotate(name, tip, (1, 1), textcoords="offset points", color=drawing.GREY, zorder=0)
    axes.set(aspect="equal", xmargin=0.01, ymargin=0.01)
    axes.autoscale_view()
    axes.set_axis_off()


def _visible_sides(frame: Frame, members: Ints) -> tuple[Floats, Ints]:
    """Return the two sides of each member's box that face the eye, (sides, 4, 3), and the member of each."""
    ends = drawing.drawn_ends(frame)[members]
    halves = [
        axis[members] * frame.shape_values(name)[members, None] / 2
        for axis, name in zip(frame.axes[1:], "hb", strict=True)
    ]
    depth, width = ((half * np.where(half @ _EYE < 0, -1, 1)[:, None])[:, None] for half in halves)
    sides = [
        np.concatenate([ends + out - edge, ends[:, ::-1] + out + edge], axis=1)
        for out, edge in ((depth, width), (width, depth))
    ]
    return np.concatenate(sides), np.tile(members, 2)


def _wall_slices(frame: Frame) -> tuple[Floats, Ints]:
    """Return the walls as quadrilaterals, (slices, 4, 3), and the storey of each. Those of shells are the elements."""
    if frame.shells and frame.options.shell_walls:
        own, storeys = frame.shells.in_wall, np.array([face.storey for face in frame.walls.faces], dtype=np.intp)
        return frame.xyz[frame.shells.corners[own]], storeys[frame.shells.part[own]]
    slices, found = [], []
    for strip in (*frame.walls.piers, *frame.walls.rest):
        cuts = np.linspace(strip.start, strip.end, int(np.hypot(*(strip.end - strip.start)) / _SLICE) + 2)
        for a, b in pairwise(cuts):
            slices.append([(*a, strip.bottom), (*b, strip.bottom), (*b, strip.top), (*a, strip.top)])
            found.append(strip.storey)
    return np.reshape(slices, (-1, 4, 3)), np.array(found, dtype=np.intp)


def _shaded(faces: Floats, colours: np.ndarray) -> Floats:
    from matplotlib.colors import to_rgb

    names, index = np.unique(colours, return_inverse=True)
    normals = np.cross(faces[:, 2] - faces[:, 0], faces[:, 3] - faces[:, 1])
    lit = 0.45 * np.abs(normals @ _LIGHT) / np.maximum(np.linalg.norm(normals, axis=1), 1e-12)
    return np.asarray(1 - (1 - np.array([to_rgb(name) for name in names])[index]) * (1 - lit[:, None]))


def _draw_slabs(axes: Axes, frame: Frame) -> None:
    storeys = np.array([slab.storey for slab in frame.slabs], dtype=np.intp)
    for storey in np.unique(storeys).tolist():
        slabs = [slab for slab in frame.slabs if slab.storey == storey]
        regions = [[slab.lifted(ring) @ _SCREEN for ring in drawing.rings_of(slab.plan)] for slab in slabs]
        drawing.add_regions(axes, regions, "#E4E4E4A8", 2.4 + storey, edgecolors="#8C8C8C", linewidths=0.25)
        if shells := frame.shells:
            own = np.flatnonzero(~shells.in_wall)
            mesh = frame.xyz[shells.corners[own[storeys[shells.part[own]] == storey]]] @ _SCREEN
            drawing.add_polygons(axes, mesh, "none", 2.5 + storey, edgecolors=FAINT, linewidths=0.15)
