"""This module finds beams that their releases make a mechanism. ETABS only warns of them, and a run refuses them."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

import shapely

from rotula.core.text import Text
from rotula.model.grid import TOLERANCE
from rotula_addin.etabs_models.conversion.contact import key_of
from rotula_addin.etabs_models.conversion.geometry import between, coordinates, is_upright, neighbour_pairs, places_on
from rotula_addin.etabs_models.conversion.members import is_beam
from rotula_addin.etabs_models.reader.model import EtabsModel
from rotula_addin.etabs_models.reader.objects import EtabsLine, EtabsObject, EtabsSpot

_End = tuple[EtabsLine, int]
_MECHANISM = Text(
    "The releases of these beams make a mechanism: a cantilever is pinned, or a span has three hinges. The hinge that "
    "nothing holds is removed.",
    "Las liberaciones de estas vigas forman un mecanismo: un voladizo está articulado, o un tramo tiene tres "
    "articulaciones. Se quita la que nada sostiene.",
)


def without_mechanisms(model: EtabsModel) -> EtabsModel:
    """Return the model without the hinges that leave a straight chain of beams free to fall."""
    bending = (area for area in model.areas if area.section and (area.section.model != "MEMBRANE" or is_upright(area)))
    supports = (joint for joint in model.joints if joint.restraints or joint.springs)
    members = [line for line in model.lines if line.section]
    objects: list[EtabsObject] = [*members, *bending, *supports]
    near: dict[EtabsObject, list[EtabsObject]] = defaultdict(list)
    for later, earlier in neighbour_pairs(objects).T.tolist():
        near[objects[later]].append(objects[earlier])
        near[objects[earlier]].append(objects[later])
    restored: dict[EtabsLine, set[str]] = defaultdict(set)
    for line in members:
        if is_beam(line) and any(_is_hinged((line, end)) for end in (0, 1)):
            for beam, end in _excess_hinges(line, near):
                restored[beam] |= {f"M2{'IJ'[end]}", f"M3{'IJ'[end]}"}
                model.findings.differs(_MECHANISM, beam)
    lines = [
        replace(each, releases=each.releases - restored[each]) if each in restored else each for each in model.lines
    ]
    return replace(model, lines=lines)


def _is_hinged(end: _End) -> bool:
    return f"M3{'IJ'[end[1]]}" in end[0].releases


def _excess_hinges(line: EtabsLine, near: dict[EtabsObject, list[EtabsObject]]) -> list[_End]:
    """Follow a beam both ways while only the next beam in line meets it, and return the hinges that must go."""
    chain, inner, outer, free = [line], list[tuple[_End, _End]](), list[_End](), False
    for side in (0, 1):
        beam, end = line, side
        while True:
            met = [other for other in near[beam] if _reaches(other, beam.spots[end])]
            following = _continuation(beam, end, met[0]) if len(met) == 1 else None
            if following is None or following[0] in chain:
                break
            inner.append(((beam, end), following))
            beam, end = following[0], 1 - following[1]
            chain.append(beam)
        free |= not met
        outer += [(beam, end)] * bool(met)
    joints = [pair for pair in inner if any(map(_is_hinged, pair))]
    if len(joints) + sum(map(_is_hinged, outer)) <= (0 if free else 2) or any(_is_carried(b, near[b]) for b in chain):
        return []
    return [end for end in (*(end for pair in joints for end in pair), *(outer if free else ())) if _is_hinged(end)]


def _trace(each: EtabsObject) -> shapely.Geometry:
    return shapely.MultiPoint([spot[1:3] for spot in each.spots]).convex_hull


def _reaches(other: EtabsObject, spot: EtabsSpot) -> bool:
    return key_of(spot) in map(key_of, other.spots) or _trace(other).dwithin(shapely.Point(spot[1:3]), TOLERANCE)


def _continuation(beam: EtabsLine, end: int, other: EtabsObject) -> _End | None:
    if not isinstance(other, EtabsLine) or places_on(beam, coordinates(other.spots))[1].max() > TOLERANCE:
        return None
    return next(((other, index) for index in (0, 1) if key_of(other.spots[index]) == key_of(beam.spots[end])), None)


def _is_carried(beam: EtabsLine, others: list[EtabsObject]) -> bool:
    """Tell whether springs hold a beam, or anything meets it between its ends."""
    inside = shapely.LineString([between(beam, share)[1:3] for share in (0.1, 0.9)])
    return bool(beam.springs) or any(_trace(other).dwithin(inside, TOLERANCE / 2) for other in others)
