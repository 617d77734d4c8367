"""This module finds the properties of the cross-sections that ETABS gives by their shape and dimensions.

As in ETABS, the depth lies along local axis 2 and the width along axis 3. Fillets and bends are left out.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import affinity

from rotula.core.text import Text
from rotula_addin.etabs_models.reader.entries import AREA, INERTIA, LENGTH, ModelEntry
from rotula_addin.etabs_models.reader.records import refusal

_IMPOSSIBLE = Text(
    "The dimensions of section '{name}' do not make its shape.",
    "Las dimensiones de la sección '{name}' no forman su figura.",
)


@dataclass(frozen=True)
class ShapeProperties:
    """The overall sizes (m), areas (m²) and inertias (m⁴) of a section. `i33` is for bending along the depth."""

    depth: float
    width: float
    area: float
    i33: float
    i22: float
    torsion: float
    shear2: float
    shear3: float


def plate_torsion(a: float, b: float) -> float:
    """Return the torsion constant of a rectangle, in m⁴."""
    thin, long = sorted((a, b))
    return long * thin**3 * (1 / 3 - 0.21 * thin / long * (1 - (thin / long) ** 4 / 12))


def of_outline(
    outline: shapely.Geometry, torsion: float | None = None, shear: tuple[float, float] | None = None
) -> ShapeProperties:
    """Return the properties of an outline whose y is the depth. By default J is Saint-Venant's A⁴/(40·Ip)."""
    centred = affinity.translate(outline, -outline.centroid.x, -outline.centroid.y)
    i33 = i22 = 0.0
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(centred))):
        x, y = shapely.get_coordinates(ring).T
        cross = x[:-1] * y[1:] - x[1:] * y[:-1]
        i33 += float(np.sum(cross * (y[:-1] ** 2 + y[:-1] * y[1:] + y[1:] ** 2))) / 12
        i22 += float(np.sum(cross * (x[:-1] ** 2 + x[:-1] * x[1:] + x[1:] ** 2))) / 12
    left, bottom, right, top = outline.bounds
    area = outline.area
    torsion = torsion or area**4 / (40 * (i33 + i22))
    return ShapeProperties(top - bottom, right - left, area, i33, i22, torsion, *(shear or (area / 1.2, area / 1.2)))


def _plate(width: float, depth: float, x: float = 0.0, bottom: float = 0.0) -> shapely.Polygon:
    return shapely.box(x - width / 2, bottom, x + width / 2, bottom + depth)


def _open(webs: list[shapely.Polygon], flanges: list[shapely.Polygon]) -> ShapeProperties:
    """Join webs, which run the whole depth, and flanges. Each takes the shear along itself."""
    flange_outline = shapely.union_all(flanges)
    pieces = (*flanges, *shapely.get_parts(shapely.union_all(webs) - flange_outline))
    sides = [(piece.bounds[2] - piece.bounds[0], piece.bounds[3] - piece.bounds[1]) for piece in pieces if piece.area]
    shear = sum(web.area for web in webs), flange_outline.area / 1.2
    return of_outline(shapely.union_all(webs + flanges), sum(plate_torsion(*side) for side in sides), shear)


def rectangle(d: float, b: float) -> ShapeProperties:
    """Return the properties of a solid rectangle."""
    return ShapeProperties(d, b, b * d, b * d**3 / 12, d * b**3 / 12, plate_torsion(d, b), b * d / 1.2, b * d / 1.2)


def pipe(d: float, t: float) -> ShapeProperties:
    """Return the properties of a round tube, which is solid if its wall is half its diameter."""
    bore = max(d - 2 * t, 0.0)
    area, inertia = math.pi * (d**2 - bore**2) / 4, math.pi * (d**4 - bore**4) / 64
    shear = area * (0.5 if bore else 0.9)
    return ShapeProperties(d, d, area, inertia, inertia, 2 * inertia, shear, shear)


def tube(d: float, b: float, tf: float, tw: float) -> ShapeProperties:
    """Return the properties of a rectangular tube, with Bredt's torsion constant."""
    torsion = 2 * ((b - tw) * (d - tf)) ** 2 / ((b - tw) / tf + (d - tf) / tw)
    return of_outline(_plate(b, d) - _plate(b - 2 * tw, d - 2 * tf, 0, tf), torsion, (2 * d * tw, 2 * b * tf))


def wide_flange(d: float, b: float, tf: float, tw: float, bb: float = 0, tfb: float = 0) -> ShapeProperties:
    """Return the properties of an I section, whose bottom flange may differ from the top one."""
    return _open([_plate(tw, d)], [_plate(b, tf, 0, d - tf), _plate(bb or b, tfb or tf)])


def angle(d: float, b: float, tf: float, tw: float) -> ShapeProperties:
    """Return the properties of an angle, about the axes of its legs."""
    return _open([_plate(tw, d, tw / 2)], [_plate(b, tf, b / 2)])


def channel(d: float, b: float, tf: float, tw: float) -> ShapeProperties:
    """Return the properties of a channel."""
    return _open([_plate(tw, d, tw / 2)], [_plate(b, tf, b / 2), _plate(b, tf, b / 2, d - tf)])


def _tee(d: float, b: float, tf: float, tw: float) -> ShapeProperties:
    return _open([_plate(tw, d)], [_plate(b, tf, 0, d - tf)])


def _cross(d: float, b: float, tf: float, tw: float) -> ShapeProperties:
    return _open([_plate(tw, d)], [_plate(b, tf, 0, (d - tf) / 2)])


def flanged_sizes(entry: ModelEntry) -> tuple[float, float, float, float]:
    """Return the depth, the width, the flange's thickness and the web's, in m."""
    d, b, tf, tw = (entry.positive(key) for key in ("D", "B", "TF", "TW"))
    _require(entry, tf <= d and tw <= b)
    if "TWB" in entry:  # a tapered web
        tw = (tw + entry.positive("TWB")) / 2
    return d, b, tf, tw


def _require(entry: ModelEntry, possible: bool) -> None:
    if not possible:
        raise refusal(entry.line, _IMPOSSIBLE.format(name=entry.name))


def _tube(entry: ModelEntry) -> ShapeProperties:
    d, b, tf, tw = flanged_sizes(entry)
    _require(entry, 2 * tf < d and 2 * tw < b)
    return tube(d, b, tf, tw)


def _doubled(entry: ModelEntry, flanges: int) -> ShapeProperties:
    d, b, tf, tw = flanged_sizes(entry)
    gap = entry.magnitude("DIS", LENGTH, 0.0) / 2
    _require(entry, (leg := b / 2 - gap) > tw)
    webs = [_plate(tw, d, side * (gap + tw / 2)) for side in (-1, 1)]
    return _open(webs, [_plate(leg, tf, side * (gap + leg / 2), y) for side in (-1, 1) for y in (0, d - tf)[:flanges]])


def _cold_formed(entry: ModelEntry, lower_side: int) -> ShapeProperties:
    d, b, t = (entry.positive(key) for key in ("D", "B", "T"))
    lip = max(entry.magnitude("LIP", LENGTH, 0.0), t)
    entry.skip("RAD|ANG")
    _require(entry, 2 * t < min(b, d))
    flanges = [_plate(b, t, (b - t) / 2, d - t), _plate(b, t, lower_side * (b - t) / 2)]
    lips = [_plate(t, lip, b - t, d - lip), _plate(t, lip, lower_side * (b - t))]
    return _open([_plate(t, d)], flanges + lips)


def _general(entry: ModelEntry) -> ShapeProperties:
    area = entry.positive("AREA", AREA)
    i33, i22 = (entry.positive(key, INERTIA) for key in ("I33", "I22"))
    entry.skip("[SRZ](22|33)(POS|NEG)?|OFFSETPNA[23]")
    for key in ("I23", "OFFSETCG2", "OFFSETCG3", "OFFSETSC2", "OFFSETSC3"):
        if entry.number(key, default=0.0):
            entry.not_understood(key)
    # A shear area of zero means, in ETABS, that the section does not deform in shear.
    shear2, shear3 = (entry.magnitude(key, AREA, 0.0) or 1000 * area for key in ("AS2", "AS3"))
    depth, width = (
        entry.magnitude(key, LENGTH, 0.0) or math.sqrt(12 * i / area) for key, i in (("D", i33), ("B", i22))
    )
    torsion = entry.magnitude("TORSION", INERTIA) or 1e-6 * min(i33, i22)
    return ShapeProperties(depth, width, area, i33, i22, torsion, shear2, shear3)


def _flanged(shape: Callable[[float, float, float, float], ShapeProperties]) -> Callable[[ModelEntry], ShapeProperties]:
    return lambda entry: shape(*flanged_sizes(entry))


# The keys are ETABS' names in capitals, without the material that recent versions put before them.
SHAPES: dict[str, Callable[[ModelEntry], ShapeProperties]] = {
    **dict.fromkeys(("RECTANGULAR", "PLATE"), lambda entry: rectangle(entry.positive("D"), entry.positive("B"))),
    **dict.fromkeys(("CIRCLE", "ROD"), lambda entry: pipe(entry.positive("D"), math.inf)),
    **dict.fromkeys(("TUBE", "BOX", "BOX/TUBE"), _tube),
    **dict.fromkeys(("ANGLE", "L"), _flanged(angle)),
    "PIPE": lambda entry: pipe(entry.positive("D"), entry.positive("T" if "T" in entry else "TW")),
    "I/WIDE FLANGE": lambda entry: wide_flange(
        *flanged_sizes(entry), *(entry.magnitude(key, LENGTH, 0.0) for key in ("BB", "TFB"))
    ),
    "CHANNEL": _flanged(channel),
    "TEE": _flanged(_tee),
    "CROSS": _flanged(_cross),
    "DOUBLE ANGLE": lambda entry: _doubled(entry, 1),
    "DOUBLE CHANNEL": lambda entry: _doubled(entry, 2),
    "COLD FORMED C": lambda entry: _cold_formed(entry, 1),
    "COLD FORMED Z": lambda entry: _cold_formed(entry, -1),
    "GENERAL": _general,
}
