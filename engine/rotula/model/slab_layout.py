"""Lays out each slab of each storey as a flat polygon, less its holes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from rotula.core.arrays import Floats
from rotula.core.errors import Problem, Subject, refuse
from rotula.core.text import Text
from rotula.model.building import Building
from rotula.model.grid import TOLERANCE
from rotula.model.wall_layout import REPEATED

_CROSSED = Text(
    "The Corners must go once round the polygon, with no side crossing another. Check their order.",
    "Las Esquinas deben recorrer el polígono una vez, sin que un lado cruce a otro. Revise su orden.",
)
_WARPED = Text(
    "The corners of the slab are not in one plane. Check their drops, or split it into triangles.",
    "Las esquinas de la losa no están en un plano. Revise sus desniveles, o divídala en triángulos.",
)
_NO_SLAB = Text(
    "In storey {storey}, this hole cuts no slab. Check its points and storeys.",
    "En el piso {storey}, este hueco no corta ninguna losa. Revise sus puntos y pisos.",
)
_SLOPED_LOAD = Text(
    "A sloped slab cannot only carry load. Choose a shell as its Slab model, or put its load on the beams.",
    "Una losa inclinada no puede solo llevar carga. Elija una cáscara como su Modelo de losa, o cargue las vigas.",
)
_THIN_OVERLAP = 2 * TOLERANCE  # the mean width under which two slabs only touch


@dataclass(frozen=True, eq=False)
class SlabPiece:
    """The slab of one row in one storey. Lengths are in m."""

    row: int
    storey: int
    outline: Floats  # (corners, 3)
    plan: shapely.Polygon | shapely.MultiPolygon  # less its holes
    holes: tuple[Floats, ...]  # each (corners, 2)

    @cached_property
    def is_level(self) -> bool:
        """Whether all its corners are at one height."""
        return bool(np.ptp(self.outline[:, 2]) <= TOLERANCE)

    @cached_property
    def slope(self) -> Floats:
        """How much it rises for each metre along X and along Y."""
        arms = self.outline - self.outline.mean(axis=0)
        return np.zeros(2) if self.is_level else np.asarray(np.linalg.lstsq(arms[:, :2], arms[:, 2])[0], dtype=float)

    @property
    def stretch(self) -> float:
        """Its true area over its area in plan."""
        return float(np.sqrt(1 + self.slope @ self.slope))

    def lifted(self, plan: Floats) -> Floats:
        """Return the points of the slab's plane that lie over these points in plan, (points, 3)."""
        middle = self.outline.mean(axis=0)
        return np.column_stack([plan, middle[2] + (plan - middle[:2]) @ self.slope])


def lay_out_slabs(building: Building) -> tuple[list[SlabPiece], list[Problem]]:
    """Return the slabs of every storey, and warnings on polygons that overlap. Rectangles that overlap are refused."""
    slabs, holes = (_polygons(building, table) for table in ("slabs", "holes"))
    pieces: list[SlabPiece] = []
    problems, overlapping = dict[Subject, Problem](), dict[int, Problem]()
    alike: dict[tuple[tuple[int, ...], ...], _Floor] = {}  # most storeys repeat the one below
    for storey in sorted({s for row in (*building.slabs, *building.holes) for s in row.storeys}):
        own = tuple(
            tuple(i for i, row in enumerate(rows) if row.first_storey <= storey <= row.last_storey)
            for rows in (building.slabs, building.holes)
        )
        if own not in alike:
            alike[own] = _Floor(slabs[list(own[0])], holes[list(own[1])])
        floor, name = alike[own], building.storey_name(storey)
        found = [
            SlabPiece(row, storey, np.array([building.position(p, storey) for p in building.slabs[row].outline]), *cut)
            for row, cut in zip(own[0], floor.cut, strict=True)
        ]
        for first, second in ((found[i], found[j]) for i, j in floor.overlaps):
            if np.abs(first.lifted(second.outline[:, :2]) - second.outline).max() <= TOLERANCE:
                rows = building.slabs[first.row], building.slabs[second.row]
                subject = Subject("slabs", str(second.row), "start")
                problem = Problem(REPEATED.format(place=rows[1].outline[0].name, storey=name), subject)
                overlapping.setdefault(second.row, problem)
                if not (rows[0].corners or rows[1].corners):
                    problems.setdefault(subject, problem)
        faults = [(Subject("holes", str(own[1][i]), "start"), _NO_SLAB.format(storey=name)) for i in floor.idle_holes]
        for piece in (piece for piece in found if not piece.is_level):
            if np.abs(piece.lifted(piece.outline[:, :2]) - piece.outline).max() > TOLERANCE / 2:
                faults.append((Subject("slabs", str(piece.row), "corners"), _WARPED))
            elif not building.slabs[piece.row].bends:
                faults.append((Subject("slabs", str(piece.row), "model"), _SLOPED_LOAD))
        for subject, text in faults:
            problems.setdefault(subject, Problem(text, subject))
        pieces += [piece for piece in found if piece.plan.area > TOLERANCE**2]
    refuse(problems.values())
    return pieces, list(overlapping.values())


def _polygons(building: Building, table: str) -> np.ndarray:
    rows = getattr(building, table)
    polygons = np.array([shapely.Polygon([(p.x, p.y) for p in row.outline]) for row in rows], dtype=object)
    faulty = ~shapely.is_valid(polygons) | (shapely.area(polygons) <= TOLERANCE**2)
    refuse(Problem(_CROSSED, Subject(table, str(row), "corners")) for row in np.flatnonzero(faulty))
    return polygons


class _Floor:
    """The slabs of one floor with their holes cut out, the pairs that overlap, and the holes that cut nothing."""

    def __init__(self, slabs: np.ndarray, holes: np.ndarray) -> None:
        tree = shapely.STRtree(slabs)
        hole, slab = tree.query(holes, "intersects")
        cutting = shapely.area(shapely.intersection(holes[hole], slabs[slab])) > TOLERANCE**2
        hole, slab, plans = hole[cutting], slab[cutting], slabs.copy()
        outlines: list[tuple[Floats, ...]] = [()] * len(slabs)
        for index in np.unique(slab).tolist():
            own = holes[hole[slab == index]]
            plans[index] = shapely.difference(slabs[index], shapely.union_all(own))
            outlines[index] = tuple(shapely.get_coordinates(each)[:-1] for each in own)
        self.cut = list(zip(plans, outlines, strict=True))
        self.idle_holes: list[int] = np.setdiff1d(np.arange(len(holes)), hole).tolist()
        pairs = tree.query(slabs)
        pairs = pairs[:, pairs[0] < pairs[1]]
        common = shapely.intersection(*plans[pairs])
        self.overlaps: list[list[int]] = pairs.T[
            shapely.area(common) > _THIN_OVERLAP * shapely.length(common) / 2
        ].tolist()
