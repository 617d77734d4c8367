"""This module writes the restraints of a model, and gathers its springs at points."""

from __future__ import annotations

import math
from collections import defaultdict
from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from rotula.core.arrays import Floats
from rotula.core.text import Text
from rotula.description.sheets.members import SUPPORTS
from rotula.model.grid import TOLERANCE
from rotula.model.ranges import SPRINGS
from rotula_addin.etabs_models.conversion.contact import StructureContact, key_of
from rotula_addin.etabs_models.conversion.draft import WorkbookDraft
from rotula_addin.etabs_models.conversion.geometry import (
    area_vector,
    between,
    coordinates,
    length_of,
    local_axes,
    places_on,
)
from rotula_addin.etabs_models.conversion.members import is_beam
from rotula_addin.etabs_models.conversion.slabs import takes_subgrade
from rotula_addin.etabs_models.reader.model import EtabsModel
from rotula_addin.etabs_models.reader.objects import FREEDOMS, EtabsArea, EtabsLine, EtabsSpot

_SPRING_SPACING = 1.5  # m, at most, along a line
_LOOSE = Text(
    "Restraints and springs at points that touch nothing are left out.",
    "Se omiten las restricciones y los resortes de puntos que no tocan nada.",
)
_GATHERED = Text(
    "Springs along lines, on walls and in the plane of slabs are gathered at points, along the global axes.",
    "Los resortes a lo largo de líneas, en muros y en el plano de las losas se concentran en puntos, según los ejes "
    "globales.",
)
_NO_SUPPORTS = Text(
    "The model has no restraints and no springs. Its feet are fixed.",
    "El modelo no tiene restricciones ni resortes. Sus pies se empotran.",
)


def write_supports(draft: WorkbookDraft, model: EtabsModel, contact: StructureContact) -> None:
    """Add a row of Supports for each point that is held, and for each foot that is not."""
    spots: dict[tuple[int, int, int], EtabsSpot] = {}
    stiffness = defaultdict[tuple[int, int, int], Floats](lambda: np.zeros(6))

    def add(spot: EtabsSpot, springs: Floats) -> None:
        spots.setdefault(key_of(spot), spot)
        stiffness[key_of(spot)] += springs

    for joint in model.joints:
        if joint.restraints or joint.springs:
            if contact.touches(joint.spots[0]):
                held = [math.inf if freedom in joint.restraints else 0.0 for freedom in FREEDOMS]
                add(joint.spots[0], np.add(held, joint.springs or 0.0))
            else:
                draft.findings.left_out(_LOOSE, joint)
    sprung: list[EtabsLine | EtabsArea] = [*model.lines, *model.areas]
    for each in (each for each in sprung if each.springs):
        for spot, springs in _along(each, contact) if isinstance(each, EtabsLine) else _at_corners(each):
            if springs.any() and contact.touches(spot):
                draft.findings.assumed(_GATHERED, each)
                add(spot, springs)
    if not spots and not any(area.springs for area in model.areas):
        draft.findings.differs(_NO_SUPPORTS)
        return
    for spot in contact.spots:
        if draft.level_at(spot.z) == 0:
            add(spot, np.zeros(6))
    for line in model.lines:  # a run would take a post that hangs, and holds nothing, for a mistake
        foot = min(line.spots, key=lambda spot: spot.z)
        if line.section and not is_beam(line) and not contact.is_shared(foot):
            add(foot, np.zeros(6))
    keys = list(spots)
    for first, second in sorted(KDTree(coordinates(list(spots.values()))).query_pairs(TOLERANCE), reverse=True):
        if spots.pop(keys[second], None):  # a run takes them for one joint
            stiffness[keys[first]] += stiffness[keys[second]]
    for key, spot in spots.items():
        level = draft.level_over(spot.z)
        row = {"point": draft.point(spot, level), "storey": level, **_cells(stiffness[key])}
        draft.rows[SUPPORTS].append(row)


def _cells(springs: Floats) -> dict[str, object]:
    if not springs.any():
        return {"kind": "free"}
    if np.isinf(springs[:3]).all() and (np.isinf(springs).all() or not springs[3:].any()):
        return {"kind": "fixed" if springs[3] else "pinned"}
    return {"kind": "springs", **{name: k for name, k in zip(SPRINGS, springs.tolist(), strict=True) if k < math.inf}}


def _along(line: EtabsLine, contact: StructureContact) -> list[tuple[EtabsSpot, Floats]]:
    """Return points along a line, the joints on it among them, each with the springs of its share of the length."""
    length, squares = length_of(line), local_axes(line) ** 2
    per_metre = np.concatenate([line.springs[:3] @ squares, line.springs[3] * squares[0]])
    along, aside = places_on(line, contact.places)
    inner = np.flatnonzero((aside < TOLERANCE) & (along > TOLERANCE) & (along < length - TOLERANCE))
    joints = {0.0: line.spots[0], length: line.spots[1], **{float(along[i]): contact.spots[i] for i in inner}}
    stations = [0.0]
    for start, end in pairwise(sorted(joints)):
        pieces = min(math.ceil((end - start) / _SPRING_SPACING - 1e-6), 50) or 1
        stations += [*np.linspace(start, end, pieces + 1)[1:-1].tolist(), end]
    reach = np.diff([0.0, *((a + b) / 2 for a, b in pairwise(stations)), length])
    return [
        (joints.get(at) or between(line, at / length), per_metre * share)
        for at, share in zip(stations, reach, strict=True)
    ]


def _at_corners(area: EtabsArea) -> list[tuple[EtabsSpot, Floats]]:
    normal = area_vector(area)
    size = math.hypot(*normal)
    third = normal / size
    first = np.cross([0, 0, 1.0], third) if math.hypot(*third[:2]) > 1e-3 else np.array([1.0, 0, 0])
    first /= np.linalg.norm(first)
    second, cosine, sine = np.cross(third, first), math.cos(turn := math.radians(area.angle)), math.sin(turn)
    axes = np.array([cosine * first + sine * second, cosine * second - sine * first, third])
    springs = np.multiply(area.springs, [1, 1, not takes_subgrade(area)]) @ axes**2 * size / len(area.spots)
    return [(spot, np.concatenate([springs, np.zeros(3)])) for spot in area.spots]
