"""This module removes the parts of a model that float, and splits the slabs that are not flat."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from rotula.core.text import Text
from rotula.model.grid import TOLERANCE
from rotula_addin.etabs_models.conversion.geometry import coordinates, is_upright, neighbour_pairs, plan_of
from rotula_addin.etabs_models.reader.model import EtabsModel
from rotula_addin.etabs_models.reader.objects import EtabsArea, EtabsObject

_FLOATING = Text(
    "These objects touch nothing that reaches a support, and are left out with their weight and their loads.",
    "Estos objetos no tocan nada que llegue a un apoyo, y se omiten con su peso y sus cargas.",
)
_WARPED = Text(
    "A slab whose corners are not in one plane is split into triangles.",
    "Una losa cuyas esquinas no están en un plano se divide en triángulos.",
)


def without_floating_parts(model: EtabsModel) -> EtabsModel:
    """Return the model without the members and shells that are clear of all that is supported."""
    lines, areas = [each for each in model.lines if each.section], [each for each in model.areas if each.section]
    objects: list[EtabsObject] = [*lines, *areas, *(each for each in model.joints if each.restraints or each.springs)]
    held = [len(each.spots) == 1 or bool(each.springs) for each in objects]
    if not any(held):
        return model
    pairs = neighbour_pairs(objects)
    _, part = connected_components(coo_array((np.ones(pairs.shape[1]), tuple(pairs)), (len(objects),) * 2))
    floating = dict.fromkeys(objects[index] for index in np.flatnonzero(~np.isin(part, part[held])))
    for each in floating:
        model.findings.differs(_FLOATING, each)
    return replace(
        model,
        lines=[line for line in model.lines if line not in floating],
        areas=[area for area in model.areas if area not in floating],
    )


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
