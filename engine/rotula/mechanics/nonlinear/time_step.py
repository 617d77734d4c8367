"""Chooses the time step of a time history when the user gives none."""

from __future__ import annotations

import math

import numpy as np

from rotula.core.arrays import Floats
from rotula.mechanics.nonlinear.damping import last_mode_for, modal_ratios
from rotula.mechanics.nonlinear.model import NonlinearModel

_FIRST_MODE_STEPS, _LAST_MODE_STEPS, _MAXIMUM_SUBSTEPS = 200, 40, 50
_DRIFT_ERROR = 0.005
_CORNER, _STRONG_MOTION = 0.5, 20.0  # s: a typical spectrum's corner period, and strong-motion duration


def substeps_for(model: NonlinearModel, dt: float) -> int:
    """Return the number of analysis steps in each record step of `dt` seconds.

    Unless the options give it, it is enough for the first mode, for the modes with 95 % of the mass, and for every
    storey's drift. Average acceleration lengthens a period by (ωh)²/12, and the error in that mode's response is about
    this over its damping ratio. Lightly damped higher modes, as under mass damping, therefore need the shortest steps.
    """
    if model.options.substeps:
        return int(model.options.substeps)
    modes = model.modes
    step = min(modes.periods[0] / _FIRST_MODE_STEPS, modes.periods[last_mode_for(modes, 0.95)] / _LAST_MODE_STEPS)
    counts = np.arange(math.ceil(dt / step), _MAXIMUM_SUBSTEPS)
    damping = np.maximum(modal_ratios(modes, model.options), 1 / (modes.omega * _STRONG_MOTION))
    errors = np.minimum(np.outer(modes.omega, dt / counts) ** 2 / 12 / damping[:, None], 1)
    enough = (_drift_shares(model) @ errors**2).max(axis=0) <= _DRIFT_ERROR**2
    return int(counts[enough].min(initial=_MAXIMUM_SUBSTEPS))


def _drift_shares(model: NonlinearModel) -> Floats:
    """Return each mode's share of each squared drift, (drifts, modes), under a spectrum of typical shape."""
    modes, sides = model.modes, model.frame.directions
    moved = np.minimum(1, _CORNER / modes.periods) / modes.omega**2
    rows = model.drift_rows[:, :, model.frame.basements :]
    drifts = [rows[side] @ modes.shapes * modes.participation[side] * moved for side in sides]
    squares = np.reshape(drifts, (-1, len(moved))) ** 2
    return np.asarray(squares / squares.sum(axis=1, keepdims=True))
