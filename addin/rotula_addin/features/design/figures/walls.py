"""These figures show a wall's whole section with its one cage, and its interaction diagrams."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from rotula.core.arrays import Floats
from rotula.core.text import Text
from rotula.core.units import Quantity
from rotula.design.bars.placing import placed_sections, wall_end
from rotula.design.bars.schedule import ColumnBars, WallBars, bar_notation
from rotula.design.demands.wall_plan import WallWeb
from rotula.design.walls.cage import DIAMETER, BuiltWalls, EndCage
from rotula.design.walls.strength import WallStrength
from rotula.mechanics.sections.outline import Box, rectangle
from rotula.mechanics.sections.section import ReinforcedSection
from rotula_addin.features.design.figures.members import crossties, draw_surface
from rotula_addin.report.canvas import COLOURS
from rotula_addin.report.content import Audience

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_INK, _HOOP, _HORIZONTAL = COLOURS[:3]
_WEB = Text("vertical {n}{v} @{sv:g}, horizontal {n}{h} @{sh:g}", "vertical {n}{v} @{sv:g}, horizontal {n}{h} @{sh:g}")
_HOOPS = Text("{bars}, hoops {hoop} @{s:g}", "{bars}, estribos {hoop} @{s:g}")
_COLUMN, _END = Text("Column {name}: ", "Columna {name}: "), Text("End of {length}: ", "Borde de {length}: ")
Mapped = Callable[[Floats], Floats]


def wall_figure_size(walls: BuiltWalls, row: int) -> tuple[float, float]:
    """Return the width and the height that suit the drawing of a pier's section, in cm."""
    bounds = walls.cuts.outlines[walls.cuts.biaxial[walls.web_numbers[row]]].bounds
    return 16, float(np.clip(15 * min(bounds.h / bounds.b, bounds.b / bounds.h) + 2.5, 4, 14))


def draw_wall(walls: BuiltWalls, row: int, canvas: Figure, audience: Audience) -> None:
    """Draw the section in which a pier is checked, with the bars and the hoops of its webs and columns."""
    from matplotlib.patches import Circle, PathPatch  # imported late, since matplotlib is slow to load
    from matplotlib.path import Path

    cuts, axes, cover = walls.cuts, canvas.subplots(), walls.basis.options.cover
    cut = cuts.cuts[cuts.biaxial[walls.web_numbers[row]]]
    along, cage, region = cuts.webs[cut.along], walls.cages[walls.webs[row].group], cuts.region(cut.concrete)
    width, height = np.ptp(along.local(shapely.get_coordinates(region)), axis=0)

    def shown(points: Floats) -> Floats:
        local = along.local(np.asarray(points))
        return local if width >= height else local[..., ::-1] * (1, -1)

    rings = shapely.get_rings([shapely.geometry.polygon.orient(piece) for piece in shapely.get_parts(region)])
    concrete = Path.make_compound_path(*(Path(shown(shapely.get_coordinates(ring)), closed=True) for ring in rings))
    patch = axes.add_patch(PathPatch(concrete, facecolor="#EDEDED", edgecolor="#595959", linewidth=0.8))
    for x, y, diameter in cage.bars[shapely.contains_xy(region, *cage.bars.T[:2])][:, [0, 1, DIAMETER]].tolist():
        axes.add_patch(Circle(tuple(shown(np.array([x, y]))), diameter / 2, color=_INK, linewidth=0.6, zorder=3))
    limits, notes = concrete.get_extents().padded(0.05), dict[Text, None]()
    for stretch in cut.concrete:
        web = cuts.webs[stretch.web]
        for column in cuts.columns_in(stretch):
            if isinstance(bars := walls.others.get(column), ColumnBars):
                _draw_column(axes, walls, column, bars, shown)
                name = walls.basis.members.places[column]
                notes[_COLUMN.format(name=name) + _hooped(bars, max(bars.end_spacing, bars.middle_spacing))] = None
        for end in (own for side in (0, 1) if (own := cage.ends.get((stretch.web, side))) and own.held):
            _draw_end(axes, web, end, walls.bars_of[end.pier], cover, shown)
        for pier in (pier for pier in web.piers if pier in walls.bars_of):
            _draw_horizontal_bars(axes, walls, web, pier, shown)
            notes[_pier_note(walls, pier, audience)] = None
    for line in axes.lines:
        line.set_clip_path(patch)
    axes.set(xticks=[], yticks=[], aspect="equal", xlim=limits.intervalx, ylim=limits.intervaly)
    sizes = " × ".join(audience.amount(side, Quantity.LENGTH) for side in sorted((width, height), reverse=True))
    axes.set_title(sizes, fontsize=8)
    axes.set_xlabel("\n".join(map(audience.say, notes)), fontsize=7)
    axes.spines[:].set_visible(False)


def draw_wall_interaction(whole: WallStrength, row: int, canvas: Figure, audience: Audience) -> None:
    """Draw the interaction diagrams of a pier's whole section, whose side b lies along its longest web."""
    cut = int(whole.biaxial[row])
    draw_surface(
        whole.design, int(whole.which(cut)), whole.loads(cut)[:, :3], whole.governing[row, :3], canvas, audience
    )


def _hooped(bars: ColumnBars | WallBars, spacing: float) -> Text:
    return _HOOPS.format(bars=bar_notation(bars.bars), hoop=bars.hoop.name, s=round(spacing, 3))


def _pier_note(walls: BuiltWalls, pier: int, audience: Audience) -> Text:
    bars, members = walls.bars_of[pier], walls.basis.members
    thickness = audience.amount(walls.cuts.thickness[pier], Quantity.SIZE)
    note = f"{members.places[pier]}, t = {thickness}: " + _WEB.format(
        n=bars.curtains, v=bars.vertical.name, sv=round(bars.vertical_spacing, 3),
        h=bars.horizontal.name, sh=round(bars.horizontal_spacing, 3),
    )  # fmt: skip
    if bars.curtains == 1:
        return (
            note
            + ". "
            + _END.format(length=audience.amount(bars.boundary_length, Quantity.SIZE))
            + bar_notation(bars.bars)
        )
    if not walls.end_cages[int(np.searchsorted(walls.index, pier))]:
        return note
    return (
        note
        + ". "
        + _END.format(length=audience.amount(bars.boundary_length, Quantity.SIZE))
        + _hooped(bars, bars.end_spacing)
    )


def _draw_hoops(
    axes: Axes, section: ReinforcedSection, boxes: list[Box], bars: Any, cover: float, shown: Mapped
) -> None:
    for cage in boxes:
        left, bottom, right, top = box = cage.inset(cover + bars.hoop.diameter / 2)
        ties = crossties(section, box, bars) if len(boxes) == 1 else []
        for line in ([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)], *ties):
            axes.plot(*shown(np.array(line)).T, color=_HOOP, linewidth=0.8)


def _draw_column(axes: Axes, walls: BuiltWalls, column: int, bars: ColumnBars, shown: Mapped) -> None:
    shape, cover = walls.basis.members.sections[column].shape, walls.basis.options.cover
    section = placed_sections(shape, bars, cover)[0]
    if shape.kind == "rectangle":
        centroid, boxes = section.outline.centroid, list(section.outline.cages)
        _draw_hoops(
            axes, section, boxes, bars, cover, lambda at: shown(walls.cuts.column_points(column, at - centroid))
        )
    else:
        hoop = walls.cuts.column_plans[column].buffer(-cover - bars.hoop.diameter / 2, join_style="mitre")
        axes.plot(*shown(shapely.get_coordinates(hoop)).T, color=_HOOP, linewidth=0.8)


def _draw_end(axes: Axes, web: WallWeb, end: EndCage, bars: WallBars, cover: float, shown: Mapped) -> None:
    box = Box(0.0, 0.0, end.box.b, end.box.h)
    placed = wall_end(box.h, bars.bars, bars.boundary_length, cover + bars.hoop.diameter)
    section = ReinforcedSection(rectangle(box.b, box.h), placed)
    _draw_hoops(axes, section, [box], bars, cover, lambda at: shown(web.in_plan(at + end.box[:2])))


def _draw_horizontal_bars(axes: Axes, walls: BuiltWalls, web: WallWeb, pier: int, shown: Mapped) -> None:
    place, cover = web.piers.index(pier), walls.basis.options.cover
    ends = np.array([cover, *web.edges[1:-1], web.length - cover])[place : place + 2]
    for side in (-1, 1)[: walls.bars_of[pier].curtains]:
        line = np.column_stack([ends, [side * (walls.cuts.thickness[pier] / 2 - cover)] * 2])
        axes.plot(*shown(web.in_plan(line)).T, color=_HORIZONTAL, linewidth=0.5, zorder=1.5)
