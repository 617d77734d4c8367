"""The facts on the two ends of each web: the concrete there, and the hoops of its cage or of its column."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely

from rotula.core.arrays import Bools, Floats
from rotula.core.trace.expression import Sym, given, step
from rotula.core.units import Quantity
from rotula.design.arrays import per_member
from rotula.design.bars.placing import bars_across, placed_sections, wall_end_rows
from rotula.design.bars.schedule import ColumnBars, WallBars
from rotula.design.demands.members import NONE
from rotula.design.walls.actions import WallActions
from rotula.design.walls.cage import AREA, OWNER, BuiltWalls
from rotula.mechanics.sections.bar_notation import total_area
from rotula.model.shapes import Shape, rectangle

_END_SHARE = 0.15  # of the web's length, over which the steel of an end is counted
HOOPING = 11  # the number of measures in `EndHoops`
HoopedEnd = tuple[Shape, ColumnBars | WallBars]  # the concrete within some hoops, and its bars


@dataclass(frozen=True, eq=False)
class WallEnds:
    """The ends of some piers' webs. Each array has a row a pier, and a column for each end."""

    walls: BuiltWalls
    actions: WallActions

    @cached_property
    def cages(self) -> list[list[HoopedEnd | None]]:
        """The wall's own cage at each end, unless a column or another cage holds all its bars."""
        walls, found = self.walls, list[list[HoopedEnd | None]]()
        for number, web in zip(walls.web_numbers, walls.webs, strict=True):
            ends = [walls.cages[web.group].ends.get((number, end)) for end in (0, 1)]
            found.append([
                (rectangle(round(own.box.b, 9), own.box.h), walls.bars_of[own.pier]) if own and own.held else None
                for own in ends
            ])  # fmt: skip
        return found

    @cached_property
    def columns(self) -> list[list[HoopedEnd | None]]:
        """The column at each end, if there is one that has bars."""
        sections, others = self.walls.basis.members.sections, self.walls.others
        return [
            [
                (sections[c].shape, own) if isinstance(own := others.get(c), ColumnBars) else None
                for c in web.end_columns
            ]
            for web in self.walls.webs
        ]

    @cached_property
    def lb(self) -> Sym:
        """The length from each outer face that hoops enclose."""
        cages = [[own[0].b if own else 0 for own in row] for row in self.cages]
        in_column = self.head_depth * [[own is not None for own in row] for row in self.columns]
        return per_member("l_b", np.maximum(cages, in_column), Quantity.SIZE)

    @cached_property
    def is_flanged(self) -> Bools:
        """Whether another web, wider than any column there, meets that end."""
        return np.asarray(self._concrete[..., 3] > 0)

    @property
    def head_depth(self) -> Floats:
        """How far the column or the flange at that end reaches along the web, in m, or 0."""
        return self._concrete[..., 0]

    @property
    def flange_thickness(self) -> Sym:
        """The same depth at a flanged end."""
        return per_member("t_f", self._concrete[..., 3], Quantity.SIZE)

    @cached_property
    def b_compressed(self) -> Sym:
        """The mean width of the concrete that is compressed."""
        t, c = self.actions.t.value, np.maximum(self.actions.c.value, 1e-9)
        return per_member(
            "b", t + np.maximum(self._concrete[..., 1] - t, 0) * np.minimum(self.head_depth / c, 1), Quantity.SIZE
        )

    @property
    def rho_end(self) -> Sym:
        """The ratio of the steel within 0.15 of the web's length from each end."""
        walls, steel = self.walls, []
        for number, web in zip(walls.web_numbers, walls.webs, strict=True):
            cage = walls.cages[web.group]
            if (key := ("end steel", number, id(cage))) not in walls.known:
                own = shapely.contains_xy(walls.cuts.region((walls.cuts.whole(number),)), *cage.bars.T[:2])
                along = web.local(cage.bars[own, :2])[:, 0] / web.length
                walls.known[key] = np.array([along <= _END_SHARE, along >= 1 - _END_SHARE]) @ cage.bars[own, AREA]
            steel.append(walls.known[key])
        area = per_member("A_c", self._concrete[..., 2], Quantity.AREA)
        return step("ρ_e", per_member("A_s", steel, Quantity.AREA) / area)

    @property
    def A_ends(self) -> Sym:
        """The steel that the two ends add to that of a web which ran their whole length."""
        walls, steel = self.walls, []
        for web, bars in zip(walls.webs, walls.bars, strict=True):
            cage = walls.cages[web.group].bars
            own = cage[np.isin(cage[:, OWNER], web.piers + web.columns), AREA].sum()
            steel.append(max(own - bars.curtains * bars.vertical.area * web.length / bars.vertical_spacing, 0))
        return per_member("A_s,b", steel, Quantity.AREA)

    @cached_property
    def rho_boundary(self) -> Floats:
        """The ratio of steel within the hoops of each end: the greater of its cage's and its column's."""
        ratios = [
            [[total_area(own[1].bars) / own[0].area if own else 0 for own in row] for row in kind]
            for kind in (self.cages, self.columns)
        ]
        return np.asarray(np.max(ratios, axis=0))

    @cached_property
    def _concrete(self) -> Floats:
        """For each end: the depth and the width of its head, the area within `_END_SHARE`, and a flange's thickness."""
        walls = self.walls
        if (key := ("ends", walls.index.tobytes())) not in walls.known:
            walls.known[key] = np.array([[self._head(number, end) for end in (0, 1)] for number in walls.web_numbers])
        return np.asarray(walls.known[key])

    def _head(self, number: int, end: int) -> tuple[float, float, float, float]:
        cuts = self.walls.cuts
        web, t = cuts.webs[number], cuts.thickness[cuts.webs[number].piers[-end]]
        depth, width, reach, flange = 0.0, t, _END_SHARE * web.length, 0.0
        if (column := web.end_columns[end]) != NONE:
            depth = np.ptp(web.local(shapely.get_coordinates(cuts.column_plans[column]))[:, 0])
            width = cuts.column_plans[column].area / depth
        area = t * reach + max(width - t, 0) * min(depth, reach)
        for crossing, stretch in zip(web.crossings, cuts.flanges(number) if web.crossings else (), strict=True):
            other = cuts.webs[crossing.other]
            across = (stretch.end - stretch.start) * abs(float(other.heading @ web.axes[1]))
            if abs(crossing.here - web.edges[-end]) < 1e-3 and across > width:
                flange = cuts.thickness[list(other.piers)].min()
                depth, width = (flange, across) if column == NONE else (depth, width)
        return depth, width, area, flange


class EndHoops:
    """The hoops at each end of some webs. Where there are none, `has_hoops` is false and the rest means nothing."""

    def __init__(self, table: Floats, has_hoops: Bools) -> None:
        self.has_hoops = has_hoops
        self.s, self.dh, self.db_min, self.db_max, self.hx, self.clear_gap, self.b_min = (
            given(name, table[..., place], Quantity.SIZE)
            for place, name in enumerate(("s", "d_h", "d_b", "d_b", "h_x", "x", "b_min"))
        )
        self.gaps = given("n", table[..., 7])  # the most spaces between bars from one leg to the next
        self.core_share = given("A_g/A_ch", table[..., 8])
        # Of the two directions, the one with less steel for the core across it.
        self.Ash, self.core = given("A_sh", table[..., 9], Quantity.AREA), given("b_c", table[..., 10], Quantity.SIZE)


def end_hoops(ends: Sequence[Sequence[HoopedEnd | None]], cover: float) -> EndHoops:
    """Measure the hoops of these cages or columns, under a cover in m."""
    table = np.array([[_hooping(*own, cover) if own else (1.0,) * HOOPING for own in row] for row in ends])
    return EndHoops(table, np.array([[own is not None for own in row] for row in ends]))


@lru_cache(maxsize=8192)
def _hooping(shape: Shape, bars: ColumnBars | WallBars, cover: float) -> tuple[float, ...]:
    sizes, hoop = [bar.diameter for bar in bars.bars], bars.hoop
    if isinstance(bars, WallBars):
        rows, spacing = wall_end_rows(shape.h, bars.bars, shape.b, cover + hoop.diameter), bars.end_spacing
    else:  # a boundary element needs its hoops all the way up
        rows, spacing = bars_across(placed_sections(shape, bars, cover)[0]), max(bars.end_spacing, bars.middle_spacing)
    faces = list(zip((shape.b, shape.h), rows, (bars.legs_h, bars.legs_b), strict=True))
    pitches = [(side - 2 * (cover + hoop.diameter) - max(sizes)) / (count - 1) for side, count, _ in faces]
    gaps = [math.ceil((count - 1) / (legs - 1) - 1e-9) for _, count, legs in faces]
    if shape.kind == "circle":  # a round hoop holds every bar
        pitches, gaps = [math.pi * (shape.b - 2 * cover) / len(sizes)] * 2, [1, 1]
    loose = max((pitch - min(sizes) for pitch, gap in zip(pitches, gaps, strict=True) if gap > 1), default=0)
    legs, core = min(((legs, side - 2 * cover) for side, _, legs in faces), key=lambda own: own[0] / own[1])
    return (
        spacing, hoop.diameter, min(sizes), max(sizes), max(p * g for p, g in zip(pitches, gaps, strict=True)), loose,
        min(shape.web or shape.b, shape.flange or shape.h), max(gaps),
        shape.b * shape.h / ((shape.b - 2 * cover) * (shape.h - 2 * cover)), legs * hoop.area, core,
    )  # fmt: skip
