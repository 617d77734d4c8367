"""A building's drift by the rapid methods, beside that of its own model."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from rotula.codes.seismic.seismic_code import period_of
from rotula.core.arrays import Floats
from rotula.core.ties import first_largest
from rotula.core.trace.expression import Sym, given
from rotula.core.units import G, Quantity
from rotula.mechanics.linear.combination import ModalCombination
from rotula.mechanics.nonlinear.patterns import sway_rows
from rotula.mechanics.rapid import aguiar, miranda
from rotula.mechanics.rapid.continuum import SHEAR_BEAM, Continuum
from rotula.procedures.scaling.suite import spectrum_ends_at
from rotula.procedures.spectral.procedure import SeismicAnalysis

if TYPE_CHECKING:
    from rotula.procedures.pushover.assessment import PerformancePoint

_SECOND_MODE = 2.2  # a mode closer than this to the first is its torsional twin
_LONGEST = 20.0  # s


@dataclass(frozen=True, eq=False, kw_only=True)
class ElasticCheck:
    """The rapid estimates for one direction under the elastic spectrum, at the centres of mass."""

    direction: int
    period: float
    continuum: Continuum
    beta1: Sym
    beta2: Sym
    sd: Sym
    roof: Sym
    drift: Sym
    by_aguiar: aguiar.Drifts  # found with the first mode's shape
    model_roof: float  # the model's own, in m, from all modes by CQC
    model_drifts: Floats  # the model's own, likewise
    sizing: miranda.StiffnessSizing | None  # the displacements that the code's drift limit allows
    longest_period: float | None


def elastic_check(analysis: SeismicAnalysis, direction: int, alpha: float | None) -> ElasticCheck:
    """Estimate the elastic drift along a direction. `alpha` is Miranda's α0; with None, the periods give it."""
    model = analysis.model
    code, floors, basements = model.code, model.structure.floors, model.frame.basements
    modes, sways = model.modes, sway_rows(floors, direction, basements)[basements:]
    first, weights, heights = modes.dominant(direction), floors.weight[basements:], floors.heights[basements:]
    period, elevations = float(modes.periods[first]), np.cumsum(heights)
    higher = np.where(modes.periods < period / _SECOND_MODE, modes.mass_ratios[direction], 0)
    if alpha is not None:
        continuum = Continuum(alpha)
    else:
        continuum = (
            Continuum.from_periods(period, modes.periods[first_largest(higher)])
            if higher.max() > 1e-6
            else Continuum(SHEAR_BEAM)
        )
    beta1, beta2 = miranda.beta1(continuum, elevations, weights), miranda.beta2(continuum)
    ordinates = code.spectrum(period_of(modes.periods)).value
    sd = miranda.spectral_displacement(period, given("S_ae", ordinates[first]))
    roof, drift = miranda.drift_estimate(sd, float(elevations[-1]), beta1, beta2)
    moved, combined = (
        modes.peaks(direction, G * ordinates)[0],
        ModalCombination("cqc", modes.omega, code.modal_damping),
    )
    shape = sways @ modes.shapes[:, first]
    gamma = float(weights @ shape / (weights @ shape**2) * shape[-1])
    sizing, longest = None, None
    if (limit := code.drift_limit(direction)) is not None:
        reduced = given("δ", 1 / float(analysis.actions[direction].reduction), Quantity.DISPLACEMENT)
        factor = given("β_3", float(code.amplified(reduced, direction, analysis.regularity)))
        sizing = miranda.tolerable_displacements(float(limit), float(elevations[-1]), beta1, beta2, factor)
        longest = miranda.longest_period(
            lambda periods: miranda.spectral_displacement(periods, code.spectrum(period_of(periods))).value,
            float(sizing.sd),
            min(spectrum_ends_at(code), _LONGEST),
        )
    return ElasticCheck(
        direction=direction,
        period=period,
        continuum=continuum,
        beta1=beta1,
        beta2=beta2,
        sd=sd,
        roof=roof,
        drift=drift,
        by_aguiar=aguiar.drifts(float(sd), gamma, heights, shape),
        model_roof=float(combined(sways @ moved)[-1]),
        model_drifts=combined(floors.centre_drift(direction)[basements:] @ moved) / heights,
        sizing=sizing,
        longest_period=longest,
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class InelasticCheck:
    """The rapid estimates of inelastic displacement and damage, beside a pushover's performance point."""

    point: PerformancePoint
    roof: Sym
    drift: Sym
    damage: Sym | None  # None if the curve ends before it yields, or if it neither meets the demand nor collapses


def inelastic_check(elastic: ElasticCheck, analysis: SeismicAnalysis, point: PerformancePoint) -> InelasticCheck:
    """Estimate the roof displacement, the drift and the damage in the earthquake of a performance point."""
    capacity = point.capacity
    period, fit = capacity.modal.period(capacity.fit.stiffness), capacity.fit
    ordinate = float(analysis.model.code.spectrum(period_of(period))) * point.earthquake.factor
    strength_ratio = ordinate * capacity.modal.effective_weight / fit.yield_shear
    site: miranda.Site = "B" if capacity.facts.site in "AB" else "C" if capacity.facts.site == "C" else "D"
    sd, beta3 = (
        miranda.spectral_displacement(period, given("S_ae", ordinate)),
        miranda.ratio_c1(period, strength_ratio, site),
    )
    beta4 = miranda.beta4(float(beta3) * strength_ratio, capacity.facts.storeys)
    roof, drift = miranda.drift_estimate(sd, capacity.height, elastic.beta1, elastic.beta2, beta3, beta4)
    return InelasticCheck(point=point, roof=roof, drift=drift, damage=_damage(point))


def _damage(point: PerformancePoint) -> Sym | None:
    """Return the damage index. A demand that never meets the curve lies beyond its collapse, if it shows one."""
    at_yield, ultimate = point.capacity.fit.yield_roof, point.capacity.ultimate.roof
    reached = point.demand if math.isfinite(point.demand) else ultimate if point.collapses else None
    return None if reached is None or ultimate <= at_yield else aguiar.damage_index(reached, at_yield, ultimate)
