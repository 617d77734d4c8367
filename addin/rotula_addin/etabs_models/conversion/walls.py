"""This module writes the wall panels of a model and their openings, storey by storey."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import Any

import numpy as np
import shapely

from rotula.core.text import Text
from rotula.description.sheets.members import OPENINGS, WALLS
from rotula.model.grid import TOLERANCE
from rotula_addin.etabs_models.conversion.draft import DistinctNames, WorkbookDraft, unless
from rotula_addin.etabs_models.conversion.geometry import coordinates, is_upright, polygons_in
from rotula_addin.etabs_models.conversion.sections import SectionTable
from rotula_addin.etabs_models.conversion.slabs import MEMBRANE_BENDING, shell_cells
from rotula_addin.etabs_models.reader.objects import EtabsArea, EtabsSpot
from rotula_addin.etabs_models.reader.shell_sections import EtabsShell

_NONE = ("", "NONE")
_MEMBRANE = Text(
    "A membrane wall is a shell with a thousandth of its bending stiffness, which keeps it from folding.",
    "Un muro de membrana es una cáscara con un milésimo de su rigidez a flexión, lo que evita que se pliegue.",
)
_TURNED = Text(
    "The local axes of these walls are turned, and their modifiers are used as if they were not.",
    "Los ejes locales de estos muros están girados, y sus modificadores se usan como si no lo estuvieran.",
)
_OVERLAP = Text(
    "These wall panels lie over others. ETABS adds them; here the overlap counts once.",
    "Estos paneles de muro están sobre otros. ETABS los suma; aquí el traslape cuenta una vez.",
)


class _Elevation:
    """An upright area as it is seen from its side: by the distance along its plane, and the elevation."""

    def __init__(self, area: EtabsArea) -> None:
        self.area = area
        first, last = max(combinations(area.spots, 2), key=lambda pair: math.dist(pair[0][1:3], pair[1][1:3]))
        self._origin = np.array(first[1:3])
        self._along = (np.array(last[1:3]) - self._origin) / math.dist(first[1:3], last[1:3])
        self.trace = shapely.LineString([first[1:3], last[1:3]])
        self.heights = min(spot.z for spot in area.spots), max(spot.z for spot in area.spots)
        self.outline = self.outline_of(area)

    def outline_of(self, area: EtabsArea) -> shapely.Geometry:
        """Return the outline of an area of this plane. That of any other area is empty."""
        corners = coordinates(area.spots)
        rays = corners[:, :2] - self._origin
        if area is not self.area and np.abs(rays @ [-self._along[1], self._along[0]]).max() > TOLERANCE:
            return shapely.Polygon()
        return shapely.make_valid(shapely.Polygon(np.column_stack([rays @ self._along, corners[:, 2]])))

    def spot(self, distance: float, z: float) -> EtabsSpot:
        x, y = (self._origin + distance * self._along).tolist()
        near = (spot for spot in self.area.spots if math.hypot(spot.x - x, spot.y - y) < TOLERANCE)
        own = max(near, key=lambda spot: (-abs(spot.z - z), spot.z), default=EtabsSpot("", x, y, z))
        return own if abs(own.z - z) < TOLERANCE else EtabsSpot("", own.x, own.y, z)


def write_walls(draft: WorkbookDraft, areas: list[EtabsArea], sections: SectionTable) -> None:
    """Add the rows of Walls and Openings."""
    upright = [_Elevation(area) for area in areas if is_upright(area)]
    walls, labels = [view for view in upright if view.area.section], DistinctNames()
    tree = shapely.STRtree([view.trace for view in walls])

    def walls_at(view: _Elevation, before: int) -> shapely.Geometry:
        near = (walls[index] for index in tree.query(view.trace, "dwithin", TOLERANCE) if index < before)
        low, high = view.heights
        level = (each for each in near if each.heights[0] < high - TOLERANCE and each.heights[1] > low + TOLERANCE)
        return shapely.union_all([view.outline_of(each.area) for each in level])

    cut_outs = []  # the openings that are not rectangles are cut from the outlines of their walls
    for view in (view for view in upright if view.area.opening):
        pieces = list(_by_storey(draft, view.outline & walls_at(view, len(walls))))
        if all(_is_rectangle(piece) for _, piece in pieces):
            for level, piece in pieces:
                draft.place(OPENINGS, level, **_rectangle_cells(draft, view, level, piece))
        else:
            cut_outs.append(view.area)
    for index, view in enumerate(walls):
        area, outline = view.area, view.outline
        assert area.section
        if polygons_in(outline & (taken := walls_at(view, index))):
            draft.findings.differs(_OVERLAP, area)
            outline -= taken
        if cut_outs:
            outline -= shapely.union_all([view.outline_of(each) for each in cut_outs])
        named = {"pier": area.pier, "spandrel": area.spandrel}
        cells = {kind: labels.of((kind, label), label) for kind, label in named.items() if label.upper() not in _NONE}
        cells |= _wall_cells(draft, area, area.section, sections)
        for level, piece in _by_storey(draft, outline):
            draft.place(WALLS, level, **_outline_cells(draft, view, level, piece), **cells)


def _wall_cells(draft: WorkbookDraft, area: EtabsArea, shell: EtabsShell, sections: SectionTable) -> dict[str, Any]:
    factors = area.factors
    if shell.model == "MEMBRANE":
        draft.findings.assumed(_MEMBRANE, shell)
        factors = factors._replace(m11=MEMBRANE_BENDING, m22=MEMBRANE_BENDING, m12=MEMBRANE_BENDING)
    if area.angle % 180 and (factors.f11, factors.m11) != (factors.f22, factors.m22):
        draft.findings.differs(_TURNED, area)
    return {
        "thickness": shell.thickness,
        "material": sections.material(shell.material),
        "stiffness_factor": 1.0,
        "weight_factor": unless(1, factors.weight * shell.volume / shell.thickness),
        **shell_cells(factors),
    }


def _by_storey(draft: WorkbookDraft, outline: shapely.Geometry) -> Iterator[tuple[int, shapely.Polygon]]:
    for whole in polygons_in(outline):
        left, bottom, right, top = whole.bounds
        for level in range(max(draft.level_over(bottom), 1), max(draft.level_over(top), 1) + 1):
            low, high = (each.elevation for each in draft.levels[level - 1 : level + 1])
            band = shapely.box(left - 1, low, right + 1, high if level + 1 < len(draft.levels) else max(high, top))
            for piece in polygons_in(whole & band):
                # A piece with a hole is cut through it, since a row has one outline.
                cuts = [left - 1, *sorted(ring.centroid.x for ring in piece.interiors), right + 1]
                for start, end in pairwise(cuts):
                    yield from ((level, part) for part in polygons_in(piece & shapely.box(start, low, end, top)))


def _is_rectangle(piece: shapely.Polygon) -> bool:
    return bool(piece.envelope.area - piece.area < TOLERANCE * piece.length / 8)


def _rectangle_cells(draft: WorkbookDraft, view: _Elevation, level: int, piece: shapely.Polygon) -> dict[str, Any]:
    left, bottom, right, top = piece.bounds
    floor, ceiling = (each.elevation for each in draft.levels[level - 1 : level + 1])
    start, end = (draft.point(view.spot(distance, ceiling), level) for distance in (left, right))
    sill = round(bottom - floor, 5) if bottom - floor >= TOLERANCE else None
    return {"start": start, "end": end, "sill": sill, "height": round(top - floor - (sill or 0.0), 5)}


def _outline_cells(draft: WorkbookDraft, view: _Elevation, level: int, piece: shapely.Polygon) -> dict[str, Any]:
    above = piece.bounds[3] - draft.levels[level].elevation
    if _is_rectangle(piece) and above < TOLERANCE:
        return _rectangle_cells(draft, view, level, piece) | ({"height": None} if above > -TOLERANCE else {})
    corners = shapely.get_coordinates(piece.simplify(1e-4).exterior)[:-1].tolist()
    return {"corners": draft.listing([view.spot(*corner) for corner in corners], level)}
