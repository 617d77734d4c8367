"""This module finds whether a point lies on the structure of a model."""

from __future__ import annotations

from collections import Counter

import numpy as np
import shapely

from rotula.model.grid import TOLERANCE
from rotula_addin.etabs_models.conversion.geometry import area_vector, coordinates, length_of, places_on
from rotula_addin.etabs_models.reader.model import EtabsModel
from rotula_addin.etabs_models.reader.objects import EtabsArea, EtabsLine, EtabsSpot


class StructureContact:
    """The members and shells of a model, with `spots`, their distinct ends and corners, at `places` in m."""

    def __init__(self, model: EtabsModel) -> None:
        elements: list[EtabsLine | EtabsArea] = [*model.lines, *model.areas]
        self.elements = [each for each in elements if each.section]
        self._uses = Counter(key_of(spot) for each in self.elements for spot in each.spots)
        self.spots = list({key_of(spot): spot for each in self.elements for spot in each.spots}.values())
        self.places = coordinates(self.spots)
        boxes = [coordinates(each.spots) for each in self.elements]
        self._low = np.array([box.min(axis=0) for box in boxes]) - TOLERANCE
        self._high = np.array([box.max(axis=0) for box in boxes]) + TOLERANCE

    def touches(self, spot: EtabsSpot) -> bool:
        """Tell whether a spot lies on a member or a shell."""
        return key_of(spot) in self._uses or self._holders(spot) > 0

    def is_shared(self, spot: EtabsSpot) -> bool:
        """Tell whether a spot lies on more than one member or shell."""
        return self._uses[key_of(spot)] > 1 or self._holders(spot) > 1

    def _holders(self, spot: EtabsSpot) -> int:
        place = np.array(spot[1:])
        near = np.flatnonzero(((self._low <= place) & (place <= self._high)).all(axis=1))
        return sum(_holds(self.elements[index], spot) for index in near)


def key_of(spot: EtabsSpot) -> tuple[int, int, int]:
    """Return a spot's coordinates in whole millimetres, by which spots that coincide are found."""
    return round(spot.x * 1000), round(spot.y * 1000), round(spot.z * 1000)


def _holds(element: EtabsLine | EtabsArea, spot: EtabsSpot) -> bool:
    place = coordinates([spot])
    if isinstance(element, EtabsLine):
        along, aside = places_on(element, place)
        return bool(aside[0] < TOLERANCE and -TOLERANCE < along[0] < length_of(element) + TOLERANCE)
    corners, normal = coordinates(element.spots), area_vector(element)
    if abs((place[0] - corners[0]) @ normal) > TOLERANCE * np.linalg.norm(normal):
        return False
    seen = np.argsort(np.abs(normal))[:2]
    return bool(shapely.Polygon(corners[:, seen]).distance(shapely.Point(place[0, seen])) < TOLERANCE)
