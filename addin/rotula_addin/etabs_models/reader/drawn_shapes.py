"""This module reads the outline of a section that was drawn in ETABS' Section Designer."""

from __future__ import annotations

from collections import defaultdict

import shapely
from shapely import affinity

from rotula.core.text import Text
from rotula_addin.etabs_models.reader.entries import LENGTH, ModelEntry
from rotula_addin.etabs_models.reader.records import refusal
from rotula_addin.etabs_models.reader.shapes import ShapeProperties, flanged_sizes, of_outline

_NO_OUTLINE = Text(
    "Section '{name}' of the Section Designer holds {shape}, which Rótula cannot read.",
    "La sección '{name}' del Section Designer contiene {shape}, que Rótula no puede leer.",
)
AS_GENERAL = Text(
    ' Give its properties in the file, with SHAPE "General" and D, B, AREA, I33, I22 and TORSION.',
    ' Dé sus propiedades en el archivo, con SHAPE "General" y D, B, AREA, I33, I22 y TORSION.',
)


def drawn_shape(section: ModelEntry) -> ShapeProperties:
    """Return the gross properties of a drawn section of one material. Its bars are left out."""
    pieces: dict[str, list[ModelEntry]] = defaultdict(list)
    for entry in section.file.each("SDSECTION"):
        if entry.name.upper() == section.name.upper():
            entry.skip(".*")
            pieces[entry.text("SHAPE", "")].append(entry)
    turn = next((entry.number("ANGLE") for entry in pieces.pop("", []) if "ANGLE" in entry), 0.0)
    solids = [
        (first, *rest)
        for first, *rest in pieces.values()
        if not any(word in first.keyword("SHAPETYPE") for word in ("REBAR", "REF"))
    ]
    if len(materials := {first.text("MATERIAL", "") for first, *_ in solids}) > 1:
        raise _unread(section, section.line, " + ".join(sorted(materials)))
    outline = shapely.union_all([_piece(section, first, rest) for first, *rest in solids])
    if outline.area < 1e-8:
        raise _unread(section, section.line, "NUMSHAPES 0")
    # Local axis 2 lies at ANGLE from the drawing's X, and the depth must lie along y.
    return of_outline(affinity.rotate(outline, 90 - turn))


def _piece(section: ModelEntry, entry: ModelEntry, rest: list[ModelEntry]) -> shapely.Geometry:
    kind = entry.keyword("SHAPETYPE").split(" ")[-1]
    corners = [(each.number("X", LENGTH), each.number("Y", LENGTH)) for each in rest if "POLYCORNER" in each]
    outline: shapely.Geometry
    if kind == "POLYGON" and len(corners) > 2:
        return shapely.Polygon(corners).buffer(0)
    if kind == "CIRCLE":
        outline = shapely.Point(0, 0).buffer(entry.positive("D") / 2, quad_segs=64)
    elif kind in ("RECTANGLE", "RECTANGULAR"):
        d, b = entry.positive("D"), entry.positive("B")
        outline = shapely.box(-b / 2, -d / 2, b / 2, d / 2)
    elif kind in ("TEE", "L", "ANGLE"):
        d, b, tf, tw = flanged_sizes(entry)
        web = -tw / 2 if kind == "TEE" else -b / 2
        outline = shapely.box(-b / 2, d / 2 - tf, b / 2, d / 2) | shapely.box(web, -d / 2, web + tw, d / 2)
    else:
        raise _unread(section, entry.line, entry.text("SHAPETYPE", "?"))
    turned = affinity.rotate(outline, entry.number("ROTN" if "ROTN" in entry else "ROT", default=0.0), origin=(0, 0))
    return affinity.translate(turned, entry.number("XC", LENGTH, 0.0), entry.number("YC", LENGTH, 0.0))


def _unread(section: ModelEntry, line: int, shape: str) -> Exception:
    return refusal(line, _NO_OUTLINE.format(name=section.name, shape=shape) + AS_GENERAL)
