"""This module mends what floats in a model, its slabs that are not flat and its walls that are not plumb."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import combinations
from typing import TypeVar

import numpy as np
import shapely

from rotula.core.text import Text
from rotula.model.geometry import groups
from rotula.model.grid import TOLERANCE
from rotula_addin.etabs_models.conversion.geometry import area_vector, coordinates, is_upright, neighbour_pairs, plan_of
from rotula_addin.etabs_models.reader.model import EtabsModel
from rotula_addin.etabs_models.reader.objects import EtabsArea, EtabsObject, EtabsSpot

_FLOATING = Text(
    "These objects touch nothing that reaches a support, and are left out with their weight and their loads.",
    "Estos objetos no tocan nada que llegue a un apoyo, y se omiten con su peso y sus cargas.",
)
_BEARING = Text(
    "Members or walls rest only on these membranes, which cannot carry them. They are thin shells here.",
    "Hay elementos o muros que solo descansan en estas membranas, que no pueden cargarlos. Aquí son cáscaras delgadas.",
)
_PLUMBED = Text(
    "These walls are slightly out of plumb. Their upper points are moved over their lower ones, by 10 cm at most.",
    "Estos muros están algo desplomados. Sus puntos superiores se llevan sobre los inferiores, a lo sumo 10 cm.",
)
_MOST_LEAN = 0.1  # m
_Object = TypeVar("_Object", bound=EtabsObject)
_WARPED = Text(
    "A slab whose corners are not in one plane is split into triangles.",
    "Una losa cuyas esquinas no están en un plano se divide en triángulos.",
)


def without_floating_parts(model: EtabsModel) -> EtabsModel:
    """Return the model without the members and shells that are clear of all that is supported."""
    floating = _floating(model, [each for each in model.areas if each.section])
    for each in floating:
        model.findings.differs(_FLOATING, each)
    return replace(
        model,
        lines=[line for line in model.lines if line not in floating],
        areas=[area for area in model.areas if area not in floating],
    )


def with_bearing_slabs(model: EtabsModel) -> EtabsModel:
    """Return the model with a shell in place of each membrane that is all that holds a member or a wall."""
    areas = [each for each in model.areas if each.section]
    membranes = [each for each in areas if each.section and each.section.model == "MEMBRANE" and not is_upright(each)]
    others = set(areas).difference(membranes)
    if not membranes or not (borne := list(_floating(model, [each for each in areas if each in others]))):
        return model
    borne = [each for each in borne if not isinstance(each, EtabsArea) or is_upright(each)]
    later, earlier = neighbour_pairs([*borne, *membranes])
    shells = {}
    for area in (membranes[i - len(borne)] for i in np.unique(later[(later >= len(borne)) & (earlier < len(borne))])):
        assert area.section
        model.findings.differs(_BEARING, area)
        shells[area] = replace(area, section=replace(area.section, model="THIN"))
    return replace(model, areas=[shells.get(area, area) for area in model.areas])


def _floating(model: EtabsModel, areas: list[EtabsArea]) -> dict[EtabsObject, None]:
    """Return the members, and those of these areas, that they do not connect to a support."""
    lines, joints = (each for each in model.lines if each.section), model.joints
    objects: list[EtabsObject] = [*lines, *areas, *(each for each in joints if each.restraints or each.springs)]
    held = [len(each.spots) == 1 or bool(each.springs) for each in objects]
    if not any(held):
        return {}
    part = groups(len(objects), neighbour_pairs(objects).T)
    return dict.fromkeys(objects[index] for index in np.flatnonzero(~np.isin(part, part[held])))


def with_plumb_walls(model: EtabsModel) -> EtabsModel:
    """Return the model with the upper corners of each nearly plumb wall, and all that meets them, over its feet."""
    moved: dict[tuple[float, ...], tuple[float, ...]] = {}

    def place(plan: tuple[float, ...]) -> tuple[float, ...]:
        return place(moved[plan]) if plan in moved else plan

    for area in (each for each in model.areas if each.section and is_upright(each)):
        normal = area_vector(area)[:2]
        if np.ptp(coordinates(area.spots)[:, :2] @ normal) <= TOLERANCE * math.hypot(*normal):
            continue
        for low, high in combinations(sorted(area.spots, key=lambda spot: spot.z), 2):
            under, over = place(low[1:3]), place(high[1:3])
            if 0 < math.dist(under, over) <= min(_MOST_LEAN, (high.z - low.z) / 10):
                model.findings.assumed(_PLUMBED, area)
                moved[over] = under

    def plumb(objects: list[_Object]) -> list[_Object]:
        return [
            replace(each, spots=tuple(EtabsSpot(s.point, *place(s[1:3]), s.z) for s in each.spots))  # type: ignore[call-arg]
            for each in objects
        ]

    if not moved:
        return model
    return replace(model, joints=plumb(model.joints), lines=plumb(model.lines), areas=plumb(model.areas))


def with_flat_slabs(model: EtabsModel) -> EtabsModel:
    """Return the model with each warped slab as triangles, which keep its properties and its loads."""
    areas: list[EtabsArea] = []
    for area in model.areas:
        if area.opening or is_upright(area) or _is_flat(area) or plan_of(area).geom_type != "Polygon":
            areas.append(area)
            continue
        model.findings.assumed(_WARPED, area)
        spots = {spot[1:3]: spot for spot in area.spots}
        for triangle in shapely.constrained_delaunay_triangles(plan_of(area)).geoms:
            areas.append(replace(area, spots=tuple(spots[corner] for corner in triangle.exterior.coords[:3])))
    return replace(model, areas=areas)


def _is_flat(area: EtabsArea) -> bool:
    arms = (corners := coordinates(area.spots)) - corners.mean(axis=0)
    if np.ptp(arms[:, 2]) < TOLERANCE:
        return True
    return bool(np.abs(arms[:, :2] @ np.linalg.lstsq(arms[:, :2], arms[:, 2])[0] - arms[:, 2]).max() < TOLERANCE / 10)
