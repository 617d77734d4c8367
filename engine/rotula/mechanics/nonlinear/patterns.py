"""Lateral load patterns of a pushover. Each gives one share for each floor, from the bottom up, and sums to one.

The floors of the `basements` take no share, and heights and sways count from the seismic base.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from rotula.core.arrays import Floats
from rotula.core.errors import refuse
from rotula.core.parameters import about
from rotula.core.text import Text
from rotula.mechanics.linear.floors import TWIST, Floors
from rotula.mechanics.linear.modes import Modes

_IN_A_BASEMENT = Text(
    "Sheet Load pattern gives a share to a floor at or under the seismic base. Remove that share.",
    "La hoja Patrón de carga da una proporción a un nivel que no está sobre la base sísmica. Quítela.",
)


def height_exponent(period: float) -> float:
    """Return the exponent k of the power-law pattern, which goes from 1 at a period of 0.5 s to 2 at 2.5 s."""
    return float(np.interp(period, (0.5, 2.5), (1, 2)))


def power_pattern(weights: Floats, elevations: Floats, exponent: float) -> Floats:
    """Return shares in proportion to each floor's weight times its elevation raised to `exponent`."""
    forces = weights * elevations**exponent
    return np.asarray(forces / forces.sum())


def sway_rows(floors: Floors, direction: int, basements: int) -> Floats:
    """Return the matrix (floors, size) that gives each floor's sway from the seismic base, and zero below it."""
    rows = floors.pick(direction)
    if basements:
        if direction == TWIST:
            rows -= rows[basements - 1].copy()
        else:
            rows -= [floors.displacement(direction, line)[basements - 1] for line in floors.centre[:, 1 - direction]]
        rows[:basements] = 0
    return rows


def weights_over_base(floors: Floors, basements: int) -> Floats:
    """Return the weight of each floor, in N, with zero for those at or under the seismic base."""
    return np.where(np.arange(len(floors)) < basements, 0.0, floors.weight)


def mode_shape(floors: Floors, modes: Modes, direction: int, basements: int = 0) -> Floats:
    """Return the floor sways of the mode with most mass in a direction, scaled to 1 at the roof."""
    shape = sway_rows(floors, direction, basements) @ modes.shapes[:, modes.dominant(direction)]
    return np.asarray(shape / shape[-1])


def load_pattern(
    name: str, floors: Floors, modes: Modes, direction: int, given: Sequence[float] = (), basements: int = 0
) -> Floats:
    """Return the pattern named by a key of `options.PATTERNS`. The "user" pattern normalises the `given` forces."""
    weights = weights_over_base(floors, basements)
    if name == "user":
        forces = np.array(given, dtype=float)
        refuse([about("pushover_pattern", _IN_A_BASEMENT)] * bool(forces[:basements].any()))
    elif name == "modal":
        forces = weights * mode_shape(floors, modes, direction, basements)
    else:
        exponent = height_exponent(modes.periods[modes.dominant(direction)])
        exponents = {"uniform": 0.0, "triangular": 1.0, "power": exponent}
        return power_pattern(weights, np.cumsum(floors.heights * (weights > 0)), exponents[name])
    return np.asarray(forces / forces.sum())
