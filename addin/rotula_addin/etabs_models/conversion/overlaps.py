"""This module removes what ETABS accepts and a workbook does not: objects with no size, and members drawn twice."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

import numpy as np

from rotula.core.text import Text
from rotula.model.grid import TOLERANCE
from rotula_addin.etabs_models.conversion.geometry import (
    between,
    coordinates,
    length_of,
    neighbour_pairs,
    places_on,
    size_of,
)
from rotula_addin.etabs_models.reader.model import EtabsModel
from rotula_addin.etabs_models.reader.objects import EtabsLine

_NO_SIZE = Text(
    "Lines and areas that are no more than 1 cm long or wide are left out, with their loads.",
    "Se omiten las líneas y áreas de no más de 1 cm de largo o de ancho, con sus cargas.",
)
_OVERLAP = Text(
    "These members lie over others. ETABS adds them; here the stiffness and weight of the overlap count once, and "
    "all the loads are kept.",
    "Estos elementos están sobre otros. ETABS los suma; aquí la rigidez y el peso del traslape cuentan una vez, y se "
    "conservan todas las cargas.",
)


def without_overlaps(model: EtabsModel) -> EtabsModel:
    """Return the model with each stretch of a line taken by one member. The others there only carry their loads."""
    specks = {line for line in model.lines if length_of(line) <= TOLERANCE}
    slivers = {
        area
        for area in model.areas
        if size_of(area) <= TOLERANCE * float(np.linalg.norm(np.ptp(coordinates(area.spots), axis=0)))
    }
    for each in (*model.lines, *model.areas):
        if each in specks or each in slivers:
            model.findings.differs(_NO_SIZE, each)
    lines = [line for line in model.lines if line not in specks]
    taken = _taken_stretches([line for line in lines if line.section])
    kept: list[EtabsLine] = []
    for line in lines:
        if line in taken:
            model.findings.differs(_OVERLAP, line)
        kept += [replace(line, section=None), *_remainders(line, taken[line])] if line in taken else [line]
    return replace(model, lines=kept, areas=[area for area in model.areas if area not in slivers])


def _taken_stretches(members: list[EtabsLine]) -> dict[EtabsLine, list[tuple[float, float]]]:
    """Return, for each member, the stretches of it in m that a stiffer member in the same line takes."""
    members = sorted(members, key=lambda line: -line.section.properties.i33 * line.factors.i33 if line.section else 0)
    ends = coordinates([spot for line in members for spot in line.spots]).reshape(-1, 2, 3)
    neighbours = defaultdict(list)
    for index, neighbour in neighbour_pairs(members).T.tolist():
        neighbours[index].append(neighbour)
    taken = defaultdict(list)
    for index, others in neighbours.items():
        along, aside = (each.reshape(-1, 2) for each in places_on(members[index], ends[others].reshape(-1, 3)))
        first, last = np.maximum(along.min(axis=1), 0), np.minimum(along.max(axis=1), length_of(members[index]))
        for row in np.flatnonzero((aside.max(axis=1) < TOLERANCE) & (last - first > TOLERANCE)):
            taken[members[index]].append((float(first[row]), float(last[row])))
    return dict(taken)


def _remainders(line: EtabsLine, taken: list[tuple[float, float]]) -> list[EtabsLine]:
    length, reached, pieces = length_of(line), 0.0, []
    for first, last in (*sorted(taken), (length, length)):
        if first - reached > 2 * TOLERANCE:
            spots = between(line, reached / length), between(line, first / length)
            ends = "I" * (spots[0] == line.spots[0]) + "J" * (spots[1] == line.spots[1])
            releases = frozenset(release for release in line.releases if release[-1] in ends)
            pieces.append(
                replace(line, spots=spots, releases=releases, faces=None, loads=[], springs=(), added_weight=0)
            )
        reached = max(reached, last)
    return pieces
