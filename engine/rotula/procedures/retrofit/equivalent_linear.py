"""The linear building that stands for one with yielding dampers: secant stiffness and equivalent damping.

The dampers are taken at the ductility that the design earthquake gives them, with no reduction by R.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from rotula.codes.assessment.dampers import minimum_shear_share
from rotula.codes.seismic.regularity import REGULAR
from rotula.codes.seismic.seismic_code import UNREDUCED, SeismicCode
from rotula.codes.seismic.spectrum_table import damping_reduction
from rotula.core.arrays import Floats
from rotula.core.errors import InputError, Problem, Subject
from rotula.core.text import Text
from rotula.core.ties import first_largest
from rotula.core.trace.expression import Sym, given, maximum, minimum, step, total
from rotula.mechanics.dampers.damping import CHILEAN_RULE
from rotula.mechanics.dampers.devices import loop_damping, source
from rotula.mechanics.dampers.layout import DamperLayout
from rotula.mechanics.linear.shear_links import LinkedStructure
from rotula.procedures.retrofit.options import RetrofitOptions
from rotula.procedures.spectral.actions import spectral_response
from rotula.procedures.spectral.modelling import Damping, LinearModel, model_of

TOLERANCE, MAXIMUM_PASSES = 1e-5, 400
_SPECTRUM_DAMPING = 0.05
_CLOSE_MODE = 0.75  # a mode with over this share of the dominant one's mass counts too
_DAMPING = Text("Damping with dampers", "Amortiguamiento con disipadores")
_NO_CONVERGENCE = Text(
    "The ductility of the dampers does not settle in {passes} passes: that of {name} still goes from {old:.3g} to "
    "{new:.3g}. Smooth the spectrum near {period:.2f} s, change those dampers, or give a fixed Damper ductility.",
    "La ductilidad de los disipadores no converge en {passes} iteraciones: la de {name} aún pasa de {old:.3g} a "
    "{new:.3g}. Suavice el espectro cerca de {period:.2f} s, cambie esos disipadores, o fije la Ductilidad de los "
    "disipadores.",
)


@dataclass(frozen=True, eq=False, kw_only=True)
class EquivalentLinearBuilding:
    """A linear building with the dampers' secant stiffness and damping. Arrays have one value for each damper."""

    layout: DamperLayout
    structure: LinkedStructure
    model: LinearModel
    assumed: Floats  # the ductility that gave the stiffness and the damping
    secant: Sym
    loop_damping: Sym
    deformations: Floats  # turns floor coordinates into deformations, shaped (dampers, coordinates)
    reached: Floats  # the ductility that the analysis gave, with no accidental eccentricity
    passes: int = 1


def earthquake_level(code: SeismicCode, direction: int) -> float:
    """Return the factor from the unreduced spectrum to real displacements.

    It is 1, unless the code amplifies displacements by more than it reduces forces.
    """
    return max(float(code.amplified(given("", 1), direction, REGULAR) / code.reduction(direction, REGULAR)), 1.0)


def equivalent_building(
    layout: DamperLayout,
    code: SeismicCode,
    options: RetrofitOptions,
    start: Floats | None = None,
    tolerance: float = TOLERANCE,
) -> EquivalentLinearBuilding:
    """Iterate until each damper reaches the ductility that was assumed for it, unless the options fix that."""
    levels = [earthquake_level(code, direction) for direction in layout.frame.directions]
    if options.damper_ductility:
        return at_ductility(layout, code, options, np.full(len(layout), options.damper_ductility), levels)
    assumed = layout.of_laws("rated_ductility").value if start is None else np.maximum(start, 1)
    share, last = 1.0, np.zeros(len(layout))
    for passes in range(1, MAXIMUM_PASSES + 1):
        found = at_ductility(layout, code, options, assumed, levels)
        change = np.log(np.maximum(found.reached, 1) / assumed)
        if np.abs(change).max() < tolerance:
            return replace(found, passes=passes)
        # The step grows while the corrections keep their sign, and shrinks when they oscillate.
        share = min(share * 1.3, 2.0) if change @ last >= 0 else max(share / 2, 0.02)
        assumed, last = np.maximum(assumed * np.exp(change * (share if passes > 2 else 1)), 1), change
    worst = first_largest(np.abs(last))
    text = _NO_CONVERGENCE.format(
        passes=MAXIMUM_PASSES,
        name=layout.names[worst],
        old=found.assumed[worst],
        new=found.reached[worst],
        period=found.model.modes.periods[0],
    )
    raise InputError(Problem(text, Subject("dampers", str(layout.chevrons[worst].row), "plates")))


def at_ductility(
    layout: DamperLayout, code: SeismicCode, options: RetrofitOptions, ductility: Floats, levels: list[float]
) -> EquivalentLinearBuilding:
    """Make one pass of the iteration. `levels` holds the `earthquake_level` of each direction."""
    secant, loops = layout.secant(ductility), loop_damping(layout.hardening, given("μ", ductility))
    structure = layout.structure(secant)
    model, deformations = model_of(structure, code), structure.link_forces / secant.value[:, None]
    shares = secant.value[:, None] * (deformations @ model.modes.shapes / model.modes.omega) ** 2
    damping = tuple(
        _damping(layout, code, options, direction, loops, shares @ _leading_modes(model, direction))
        for direction in layout.frame.directions
    )
    model = replace(model, damping=damping)
    peaks = [
        level * spectral_response(model, model.modes, direction, UNREDUCED)[1].of_displacements(deformations)
        for direction, level in enumerate(levels)
    ]
    return EquivalentLinearBuilding(
        layout=layout, structure=structure, model=model, assumed=ductility, secant=secant, loop_damping=loops,
        deformations=deformations, reached=np.max(peaks, axis=0) / layout.yield_displacement.value,
    )  # fmt: skip


def _leading_modes(model: LinearModel, direction: int) -> Floats:
    """Return a weight for each mode. The dominant one shares it with any close one, so the damping cannot jump."""
    masses = model.modes.mass_ratios[direction]
    weights = np.maximum(masses - _CLOSE_MODE * masses.max(), 0)
    return np.asarray(weights / weights.sum())


def _damping(
    layout: DamperLayout, code: SeismicCode, options: RetrofitOptions, direction: int, loops: Sym, shares: Floats
) -> Damping:
    """Return the damping along a direction. `shares` are each damper's share of the building's strain energy."""
    inherent, own = given("ξ_0", code.modal_damping), layout.links.direction == direction
    formula = inherent
    if options.added_damping == "energy":
        cap = given("ξ_max", max(options.maximum_damping, code.modal_damping))
        formula = minimum(inherent + total(loops * given("w", shares)), cap)
    elif options.added_damping == "device" and own.any():
        formula = maximum(given("ξ_d", np.average(loops.value[own], weights=shares[own])), inherent)
    ratio = step(
        "ξ", formula, clause=CHILEAN_RULE if options.added_damping == "energy" else source("§4"), label=_DAMPING
    )
    # The engineer's own spectrum may be for a damping other than 5 %. Only what the dampers add reduces it.
    added = float(ratio) - code.modal_damping
    reduction = damping_reduction(_SPECTRUM_DAMPING * (1 + added / max(code.modal_damping, _SPECTRUM_DAMPING)))
    counts = np.bincount(layout.links.storey[own], minlength=len(layout.frame.heights))
    fewest = int(counts[layout.frame.basements :].min())
    floor = minimum_shear_share(options.minimum_damped_shear, fewest)
    return Damping(ratio=ratio, reduction=reduction, minimum_shear=floor)
