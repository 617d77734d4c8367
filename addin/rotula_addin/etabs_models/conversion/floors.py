"""This module writes the storeys of a model, and decides how each floor is held in its plane."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
import shapely

from rotula.core.text import Text
from rotula.description.sheets.building import STOREYS
from rotula.description.sheets.members import DIAPHRAGMS
from rotula.model.grid import TOLERANCE
from rotula_addin.etabs_models.conversion.contact import StructureContact, key_of
from rotula_addin.etabs_models.conversion.draft import DistinctNames, WorkbookDraft
from rotula_addin.etabs_models.conversion.geometry import coordinates, is_upright, plan_of
from rotula_addin.etabs_models.reader.model import EtabsModel
from rotula_addin.etabs_models.reader.objects import EtabsArea, EtabsJoint, EtabsSpot

_RIGID = Text("Each of these floors is one rigid diaphragm.", "Cada uno de estos pisos es un solo diafragma rígido.")
_PARTLY = Text(
    "On these floors, rigid diaphragms hold only the slabs and the joints that the model assigns to them.",
    "En estos pisos, los diafragmas rígidos solo unen las losas y los nudos que el modelo les asigna.",
)
_SEMI_RIGID = Text(
    "These floors have no rigid diaphragm. Their own slabs and beams hold them.",
    "Estos pisos no tienen diafragma rígido. Los sostienen sus propias losas y vigas.",
)
_OFF_FLOOR = Text(
    "A rigid diaphragm lies at the base, between two floors or on a slope. Only its slabs and beams hold it here.",
    "Un diafragma rígido está en la base, entre dos pisos o en pendiente. Aquí solo lo sostienen sus losas y vigas.",
)


def write_floors(draft: WorkbookDraft, model: EtabsModel, contact: StructureContact) -> dict[EtabsArea, str | None]:
    """Add the rows of Storeys and Diaphragms. Return the slabs that move rigidly, each with the name that it gives."""
    slabs: dict[int | None, list[EtabsArea]] = defaultdict(list)
    for area in model.areas:
        if not area.opening and not is_upright(area):
            levels = {draft.level_at(spot.z) for spot in area.spots}
            slabs[levels.pop() if len(levels) == 1 else None].append(area)
    assigned = {key_of(joint.spots[0]): joint.diaphragm.upper() for joint in model.joints if joint.diaphragm}
    held = {key_of(joint.spots[0]) for joint in model.joints if {"UX", "UY"} <= joint.restraints}
    tied: list[EtabsArea | EtabsJoint] = [*slabs[None], *slabs[0], *model.joints]
    for each in tied:
        stray = [spot for spot in each.spots if not draft.level_at(spot.z) and key_of(spot) not in held]
        if model.rigid.get(each.diaphragm.upper()) and any(map(contact.touches, stray)):
            draft.findings.differs(_OFF_FLOOR, each)
    rigid_slabs: dict[EtabsArea, str | None] = {}
    names = DistinctNames()
    for level in range(1, len(draft.levels)):
        storey, z = draft.levels[level], draft.levels[level].elevation
        spots = [contact.spots[index] for index in np.flatnonzero(np.abs(contact.places[:, 2] - z) < TOLERANCE)]
        covered = {area: _covered(area, spots) for area in slabs[level]}
        by_slabs = {spot: area.diaphragm.upper() for area in slabs[level] if area.diaphragm for spot in covered[area]}
        owners = {spot: assigned.get(key_of(spot), by_slabs.get(spot, "")) for spot in spots}
        owners = {spot: name if model.rigid.get(name) else "" for spot, name in owners.items()}
        whole = len(set(owners.values())) == 1 and all(owners.values()) and not _is_passed(z, contact, slabs[level])
        height = round(z - draft.levels[level - 1].elevation, 5)
        rigid = True if whole else None if any(owners.values()) else False
        draft.rows[STOREYS].append({"name": storey.name, "height": height, "rigid": rigid})
        draft.findings.brought({True: _RIGID, None: _PARTLY, False: _SEMI_RIGID}[rigid], storey)
        listed = {spot: name for spot, name in owners.items() if name and not whole}
        for area, inside in covered.items():
            if len(found := {owners[spot] for spot in inside}) == 1 and (name := found.pop()):
                rigid_slabs[area] = None if whole else names.of(name, name)
                listed = {spot: other for spot, other in listed.items() if spot not in inside}
        for name in dict.fromkeys(listed.values()):
            points = [draft.point(spot, level) for spot, other in listed.items() if other == name]
            draft.place_names(DIAPHRAGMS, level, "points", points, name=names.of(name, name))
    return rigid_slabs


def _covered(area: EtabsArea, spots: list[EtabsSpot]) -> set[EtabsSpot]:
    shapely.prepare(outline := plan_of(area))
    inside = shapely.dwithin(outline, shapely.points(coordinates(spots)[:, :2]), TOLERANCE)
    return {spots[index] for index in np.flatnonzero(inside)}


def _is_passed(z: float, contact: StructureContact, slabs: list[EtabsArea]) -> bool:
    """Tell whether a column or a wall passes a floor outside its slabs, where a rigid floor would wrongly hold it."""
    passing = [
        each
        for each in contact.elements
        if min(spot.z for spot in each.spots) < z - TOLERANCE and max(spot.z for spot in each.spots) > z + TOLERANCE
    ]
    spots = [spot for each in passing for spot in each.spots]
    return bool(set(spots).difference(*(_covered(area, spots) for area in slabs)))
