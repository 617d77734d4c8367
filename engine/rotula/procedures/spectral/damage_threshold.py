"""The drifts under the frequent earthquake that some buildings must withstand with no damage."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from rotula.core.trace.expression import Sym, given, step
from rotula.core.units import Quantity
from rotula.mechanics.linear.lateral import static_case
from rotula.procedures.spectral.actions import Action, total_weight
from rotula.procedures.spectral.procedure import SeismicAnalysis


def threshold_drifts(analysis: SeismicAnalysis) -> list[Sym] | None:
    """Return each direction's storey drift ratios at the worst corner, or None if the code has no such earthquake.

    They come from the static method, with the accidental eccentricity and the other direction.
    """
    model = analysis.model
    ordinates = [model.code.threshold_spectrum(side.static.period) for side in analysis.actions]
    if None in ordinates:
        return None

    def at_threshold(side: Action, ordinate: Sym | None) -> Action:
        assert ordinate is not None
        structure, forces = model.structure, side.static.on_floors
        shifts = (side.eccentricity, -side.eccentricity)
        eccentric = (static_case(structure.stiffness, structure.floors, side.direction, forces, e) for e in shifts)
        cases, scale = (side.static.case, *eccentric), float(ordinate * total_weight(model) / side.static.shear)
        return replace(side, cases=cases, drift_factors=np.full(len(cases), scale), amplification=1.0)

    response = replace(analysis.response, actions=tuple(map(at_threshold, analysis.actions, ordinates)))
    heights = given("h_e", model.frame.heights, Quantity.LENGTH)
    drifts = (response.drifts(direction, "corners") for direction in model.frame.directions)
    return [step("γ_d", given("Δ_d", drift, Quantity.DISPLACEMENT) / heights) for drift in drifts]
