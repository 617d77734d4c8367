"""The parts that every drawing of the building shares: its colours, polygons, labels and marks. Lengths are in m."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from rotula.core.arrays import Floats, Ints
from rotula.core.text import Text
from rotula.core.units import Quantity
from rotula.model.frame import Frame
from rotula.model.kinds import Kind
from rotula_addin.report.canvas import FAINT
from rotula_addin.report.content import Audience
from rotula_addin.report.layout import INK

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

BEAM, WALL, SPANDREL, SLAB, STEEL, GREY = "#A9BDE3", "#C55A11", "#F0B58C", "#F0F0F0", "#548235", "#595959"
_SUPPORTS = (
    (Text("Fixed", "Empotrado"), "s"),
    (Text("Pinned", "Articulado"), "^"),
    (Text("Springs", "Resortes"), "D"),
    (Text("Partly held", "Sujeción parcial"), "X"),
)
_RELEASE = Text("Release", "Liberación")
_MOST_LABELS = 220  # each takes a millisecond or two to draw
_OVERHANG = 18  # how far a label may pass the edge of its panel, in typographic points
_MOST_TICKS = (18, 45)  # along the foot and the side of a drawing, over its greater size


def member_colours(frame: Frame) -> np.ndarray:
    """Return the colour of each member, by its kind and its material."""
    kinds = [~frame.is_concrete, frame.is_spandrel, frame.is_beam, frame.kind == Kind.WALL]
    return np.select(kinds, [STEEL, SPANDREL, BEAM, WALL], INK)


def drawn_ends(frame: Frame) -> Floats:
    """Return the ends of each member's axis as it is built, (members, 2, 3). A beam hangs under its floor."""
    ends, depths = frame.xyz[frame.ends] + frame.offsets, frame.shape_values("h")
    hangs = frame.is_beam & ~frame.is_spandrel & ~frame.offsets[..., 2].any(axis=1)
    ends[..., 2] -= (hangs * depths / 2)[:, None]
    middles = {(s.row, s.storey, round(s.top - s.bottom, 6)): (s.top + s.bottom) / 2 for s in frame.walls.spandrels}
    for member in np.flatnonzero(frame.is_spandrel).tolist():
        ends[member, :, 2] = middles[frame.row[member], frame.storey[member], round(float(depths[member]), 6)]
    return np.asarray(ends)


def half_size(frame: Frame, members: Ints, across: Floats) -> Floats:
    """Return half the size of these members' sections, each measured along a unit vector in space."""
    _, side_h, side_b = (np.abs((axis[members] * across).sum(axis=-1)) for axis in frame.axes)
    return np.asarray(side_h * frame.shape_values("h")[members] + side_b * frame.shape_values("b")[members]) / 2


def add_polygons(axes: Axes, corners: Floats | Sequence[Floats], colours: Any, layer: float, **look: Any) -> None:
    """Fill polygons, each given as (corners, 2), with one colour or with a colour each."""
    from matplotlib.collections import PolyCollection  # imported late, since matplotlib is slow to load

    if len(corners):
        axes.add_collection(PolyCollection(corners, facecolors=colours, zorder=layer, **{"linewidths": 0, **look}))  # type: ignore[arg-type]


def add_lines(axes: Axes, lines: Floats | Sequence[Floats], colours: Any, layer: float, **look: Any) -> None:
    """Draw lines, each given as (points, 2), with one colour or with a colour each."""
    from matplotlib.collections import LineCollection

    if len(lines):
        axes.add_collection(LineCollection(list(lines), colors=colours, zorder=layer, **look))


def add_regions(axes: Axes, regions: Iterable[Sequence[Floats]], colours: Any, layer: float, **look: Any) -> None:
    """Fill regions that may have holes. Each is a list of closed rings, as `rings_of` gives them."""
    from matplotlib.collections import PathCollection
    from matplotlib.path import Path

    if paths := [Path.make_compound_path(*(Path(ring, closed=True) for ring in rings)) for rings in regions if rings]:
        look = {"linewidths": 0, **look}
        axes.add_collection(PathCollection(paths, facecolors=colours, zorder=layer, **look), autolim=False)
        axes.update_datalim(np.concatenate([np.asarray(path.vertices) for path in paths]))


def rings_of(region: shapely.Geometry) -> list[Floats]:
    """Return the closed rings of a region's polygons. The outer ones run counter-clockwise, and the holes clockwise."""
    parts = [part for part in shapely.get_parts(region) if isinstance(part, shapely.Polygon) and not part.is_empty]
    turned = map(shapely.geometry.polygon.orient, parts)
    return [np.array(ring.coords) for part in turned for ring in (part.exterior, *part.interiors)]


def mark_supports(axes: Axes, frame: Frame, nodes: Ints, places: Floats, audience: Audience) -> None:
    """Mark those of these nodes that are joints with a support, at their `places`, with a symbol for each kind."""
    held = frame.restraints[nodes]
    rigid, elastic = np.isinf(held), (np.isfinite(held) & (held > 0)).any(axis=1)
    kinds = np.select([rigid.all(axis=1), elastic, rigid[:, :3].all(axis=1) & ~rigid[:, 3:].any(axis=1)], [0, 2, 1], 3)
    marked = held.any(axis=1) & (nodes < len(frame.names))
    for kind, (name, marker) in enumerate(_SUPPORTS):
        if (own := (kinds == kind) & marked).any():
            look: Any = {"markersize": 4.5 if marked.sum() < 30 else 2.5, "markeredgewidth": 0.6, "zorder": 7}
            axes.plot(*places[own].T, marker, color="black", markerfacecolor="white", label=audience.say(name), **look)


def mark_releases(axes: Axes, frame: Frame, members: Ints, ends: Floats, audience: Audience) -> None:
    """Mark each released end of these members with a small circle. `ends` holds them as drawn, (members, 2, 2)."""
    share = np.minimum((frame.faces[members] + 0.2) / frame.length[members, None], 0.3)[..., None]
    if (spots := (ends + share * (ends[:, ::-1] - ends))[frame.released[members].any(axis=2)]).size:
        look: Any = {"markersize": 2.5 if len(spots) < 60 else 1.5, "markeredgewidth": 0.4, "zorder": 7}
        axes.plot(*spots.T, "o", color="black", markerfacecolor="white", label=audience.say(_RELEASE), **look)


def add_legend(canvas: Figure) -> None:
    """Put under a figure one key for each label of its panels."""
    keys = {name: key for axes in canvas.axes for key, name in zip(*axes.get_legend_handles_labels(), strict=True)}
    if keys:
        canvas.legend(keys.values(), keys, loc="outside lower center", ncols=min(len(keys), 5), fontsize=7)


def mark_axes(axes: Axes, which: int, places: Floats, names: Sequence[str], audience: Audience | None = None) -> None:
    """Name grid axes or floors along one side of a drawing. With an audience, their coordinates are shown too."""
    shown, gap = list[int](), np.nan_to_num(axes.dataLim.size, neginf=0).max() / _MOST_TICKS[which]
    for index in np.argsort(places).tolist():
        if not shown or places[index] - places[shown[-1]] >= gap:
            shown.append(index)
    labels = [names[index] for index in shown]
    if audience:
        values = audience.converted(places[shown], Quantity.LENGTH).round(6) + 0.0
        form = "{}\n{:.4g}" if which == 0 else "{}  ({:.4g})"
        labels = [form.format(name, value) if name else "" for name, value in zip(labels, values, strict=True)]
        axes.set_xlabel(f"[{audience.units[Quantity.LENGTH].name}]", fontsize=7)
    axis = (axes.xaxis, axes.yaxis)[which]
    axis.set_ticks(places[shown], labels, fontsize=7 if len(shown) < 12 else 5)
    axis.set_tick_params(length=0)
    if audience:
        axis.grid(color=FAINT, linewidth=0.4, linestyle="-.")
    axes.set_axisbelow(True)
    axes.spines[:].set_visible(False)


class Labeller:
    """Writes labels on a finished drawing to scale, and leaves out each that covers another or leaves the page."""

    def __init__(self, axes: Axes) -> None:
        axes.autoscale_view()
        room = np.multiply(axes.get_position(original=True).size, axes.figure.bbox.size) / axes.figure.dpi * 72
        self._axes, self._taken = axes, list[shapely.Polygon]()
        self.scale = float((np.abs(axes.viewLim.size) / room).max())  # metres in a typographic point
        middle, half = axes.viewLim.get_points().mean(axis=0), (room / 2 + _OVERHANG) * self.scale
        self._page = shapely.box(*(middle - half), *(middle + half))

    def write(
        self, text: str, place: Floats, side: Sequence[float], angle: float = 0.0, size: float = 6, colour: str = GREY
    ) -> bool:
        """Write a label beside a place, turned by `angle` in rad, and tell whether there was room for it.

        `side` says where it lies in its own axes: (1, 1) is above and to the right, and (0, 0) is centred.
        """
        if len(self._taken) >= _MOST_LABELS:
            return False
        lines = text.split("\n")
        half = np.array([0.33 * max(map(len, lines)), 0.6 * len(lines)]) * size * self.scale
        turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
        centre = place + (np.asarray(side) * (half + self.scale)) @ turn
        box = shapely.Polygon(centre + (half * [(-1, -1), (1, -1), (1, 1), (-1, 1)]) @ turn)
        if not self._page.contains(box) or (self._taken and shapely.intersects(box, self._taken).any()):
            return False
        self._taken.append(box)
        look: Any = {"ha": "center", "va": "center", "rotation": np.degrees(angle), "in_layout": False, "zorder": 8}
        look["bbox"] = {"facecolor": "white", "alpha": 0.7, "linewidth": 0, "pad": 0.3} if len(lines) > 1 else None
        self._axes.text(centre[0], centre[1], text, fontsize=size, color=colour, **look)
        return True
