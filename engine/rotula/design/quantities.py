"""The quantities of steel, concrete and formwork, whose steel is that of the bar list, with no waste."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from rotula.core.arrays import Ints
from rotula.design.cutting.bar_list import bar_list
from rotula.design.demands.members import DesignMembers
from rotula.design.options import DesignOptions
from rotula.design.review import Review

_WITH_HOOPS = ("transverse", "horizontal")


class Quantities(NamedTuple):
    """The materials of some members: steel in kg, concrete in m³ and formwork in m²."""

    bars: float  # kg
    hoops: float  # kg; in a wall, with its horizontal bars
    concrete: float
    formwork: float

    def cost(self, options: DesignOptions) -> float | None:
        """Return the cost of the items that have a price, or None if steel has none."""
        if options.steel_price is None:
            return None
        rest = self.concrete * (options.concrete_price or 0) + self.formwork * (options.formwork_price or 0)
        return (self.bars + self.hoops) * options.steel_price + rest


def quantities(review: Review) -> dict[str, Quantities]:
    """Measure the beams, the columns and the walls that have bars."""
    steel = defaultdict[tuple[str, bool], float](float)
    for part, _, piece in bar_list(review):
        steel[part, piece.use in _WITH_HOOPS] += piece.mass
    parts = {"beams": review.beams, "columns": review.columns, "walls": review.walls, "coupling": review.diagonal_beams}
    return {
        name: Quantities(steel[name, False], steel[name, True], *_cast(review.basis.members, part.index, name))
        for name, part in parts.items()
        if part
    }


def summed(parts: dict[str, Quantities]) -> Quantities:
    """Add up the quantities of several kinds of member."""
    return Quantities(*np.sum([(0.0,) * 4, *parts.values()], axis=0).tolist())


def _cast(members: DesignMembers, index: Ints, part: str) -> tuple[float, float]:
    """Return the concrete and the formwork of these members. What two members share goes to a column or a wall."""
    area, b, h, length = members.area, members.b, members.h, members.length
    if part == "columns":
        formed = 2 * (b + h) * np.where(members.shape == "circle", np.pi / 4, 1) * members.clear_length
    else:
        length = (length if part == "walls" else members.clear) - (
            members.layout.embedded / area if members.layout else 0
        )
        formed = length * (2 * (b + h) if part == "walls" else 2 * h + members.web)
    return float((area * length)[index].sum()), float(formed[index].sum())
