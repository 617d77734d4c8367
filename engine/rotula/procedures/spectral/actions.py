"""The seismic action along one direction: static forces, spectral response, eccentric cases and their scales."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from rotula.codes.seismic.common import required_shear
from rotula.codes.seismic.facts import Stability, StoreyState
from rotula.codes.seismic.regularity import Irregularity, Regularity
from rotula.core.arrays import Floats, above
from rotula.core.errors import InputError, Problem, Subject
from rotula.core.text import Text
from rotula.core.ties import first_largest
from rotula.core.trace.expression import Sym, given, maximum, step
from rotula.core.units import Quantity
from rotula.mechanics.linear.combination import ModalCombination
from rotula.mechanics.linear.floors import DIRECTION_NAMES
from rotula.mechanics.linear.lateral import LateralCase, rayleigh_period, spectral_case, static_case
from rotula.mechanics.linear.modes import Modes
from rotula.mechanics.linear.storey_drifts import StoreyDrifts
from rotula.mechanics.linear.structure import Structure
from rotula.model.kinds import Kind
from rotula.procedures.spectral.modelling import LinearModel

_STARTS_LATE = Text(
    "The spectrum starts at {first:g} s, and shorter modes hold {share:.0%} of the mass. Add a row for T = 0.",
    "El espectro empieza en {first:g} s, y los modos más cortos tienen el {share:.0%} de la masa. Agregue T = 0.",
)
_NEGLIGIBLE_MASS = 0.01


@dataclass(frozen=True, eq=False, kw_only=True)
class StaticForces:
    """The period, base shear and floor forces of the static method along one direction, with their effects."""

    period: Sym
    shear: Sym
    forces: Sym  # one force for each floor over the seismic base
    on_floors: Floats  # the same for every floor, with zeros for the basements, in N
    case: LateralCase  # the response to those forces at the centres of mass


@dataclass(frozen=True, eq=False, kw_only=True)
class Action:
    """The seismic action along one direction.

    `cases` are those of the chosen method: the masses in place and then, if there is eccentricity, at +e and at −e.
    """

    direction: int
    reduction: Sym
    static: StaticForces
    ordinates: Floats  # Sa/g of each mode
    spectral: LateralCase  # the modal response with the masses in place, before scaling
    amplifier: Sym | None  # the torsion amplifier Ax of each floor
    eccentricity: Floats  # that of each floor, in m, including the amplifier
    cases: tuple[LateralCase, ...]
    plain_cases: tuple[LateralCase, ...]  # the same cases with no torsion amplifier
    base_shears: Floats  # that of each case before scaling, in N
    minimum_shear: Sym | None
    scale: Sym | None  # the factor that raises each case to the minimum shear
    stability: Stability | None
    second_order: Sym | None  # the factor that stands in for P-delta
    force_factors: Floats  # the product of all the factors on the forces of each case
    drift_factors: Floats  # the same for its displacements, without the code's amplification
    amplification: float  # the code's factor from elastic displacements to those that it checks

    @property
    def name(self) -> str:
        """The letter of the direction, X or Y."""
        return DIRECTION_NAMES[self.direction]


def edge_lines(structure: Structure, direction: int) -> Floats:
    """Return the positions of each floor's two edges that run along a direction, in m, shaped (2, floors)."""
    return structure.frame.floor_bounds[:, 1 - direction].T


def static_forces(model: LinearModel, direction: int, regularity: Regularity) -> StaticForces:
    """Apply the code's static method along one direction, with the forces at the centres of mass."""
    code, structure, floors = model.code, model.structure, model.structure.floors
    modal = float(model.modes.periods[model.modes.dominant(direction)])
    rayleigh = rayleigh_period(structure.stiffness, floors, direction)
    period = code.static_period(direction, model.height, modal, rayleigh)
    shear = code.base_shear(period, code.reduction(direction, regularity), total_weight(model))
    if model.damping:
        damping, label = (
            model.damping[direction],
            Text("Static shear with dampers", "Cortante estático con disipadores"),
        )
        share = maximum(1 / damping.reduction, damping.minimum_shear)
        shear = step("V_B", share * shear, Quantity.FORCE, damping.minimum_shear.clause, label)
    base = model.frame.basements
    forces = code.storey_forces(shear, period, floors.weight[base:], np.cumsum(floors.heights[base:]))
    on_floors = np.append(np.zeros(base), forces.value)
    case = static_case(structure.stiffness, floors, direction, on_floors)
    return StaticForces(period=period, shear=shear, forces=forces, on_floors=on_floors, case=case)


def total_weight(model: LinearModel) -> Sym:
    """Return the seismic weight of the building over its seismic base, in N."""
    weight = model.structure.floors.weight[model.frame.basements :].sum()
    return given("P", weight, Quantity.FORCE, label=Text("Seismic weight", "Peso sísmico"))


def stability_structure(model: LinearModel) -> Structure:
    """Return the structure with the sections that the stability index takes."""
    structure, cracked, frame = model.structure, model.code.stability_sections, model.frame
    if cracked is None:
        return structure
    own = structure.elastic.stiffness_factor
    factors = np.where(frame.is_concrete, np.minimum(own, np.array([cracked[k] for k in Kind])[frame.kind]), own)
    if np.array_equal(factors, own):
        return structure
    elastic, options = replace(structure.elastic, stiffness_factor=factors), replace(structure.options, p_delta=False)
    return structure.rebuilt(elastic, options)


def action(model: LinearModel, direction: int, regularity: Regularity, first_order: Structure) -> Action:
    """Analyse one direction for an assumed regularity. `first_order` is the `stability_structure`."""
    code, floors = model.code, model.structure.floors
    reduction, static = code.reduction(direction, regularity), static_forces(model, direction, regularity)
    ordinates, spectral = spectral_response(model, model.modes, direction, reduction)

    def cases_at(shift: Floats, method: str) -> tuple[LateralCase, ...]:
        if method == "static":
            shifts = (shift, -shift) if shift.any() else ()
            stiffness, forces = model.structure.stiffness, static.on_floors
            return static.case, *(static_case(stiffness, floors, direction, forces, moved) for moved in shifts)
        return spectral, *eccentric_cases(model, direction, shift, reduction)

    eccentricity = code.eccentricity * model.frame.plan_sizes[:, 1 - direction]
    cases = plain_cases = cases_at(eccentricity, code.method)
    amplifier = None
    if code.amplifies_torsion() and regularity[Irregularity.TORSION] and eccentricity.any():
        amplifier = _amplifier(model, direction, cases_at(eccentricity, "static"))
        eccentricity = eccentricity * amplifier.value
        cases = cases_at(eccentricity, code.method)

    base_shears = np.array([case.of_forces(model.base_shear_row(direction))[0] for case in cases])
    minimum_shear, scale = _scale(model, static, base_shears, regularity)
    stability = code.stability(_storey_state(model, direction, static, first_order), direction, regularity)
    second_order = None if model.structure.options.p_delta else _second_order(stability)
    magnified = np.full(len(cases), 1.0 if second_order is None else float(second_order))
    force_factors = magnified if scale is None else magnified * scale.value
    # Displacements take the whole of B: its floor is on design forces alone.
    damping = model.damping[direction] if model.damping else None
    divisor, floor = (float(damping.reduction), float(damping.minimum_shear)) if damping else (1.0, 1.0)
    if code.method == "static":
        unfloored = code.shear_for_drift(static.period, reduction, total_weight(model))
        drift_factors = magnified * float(unfloored) / float(static.shear) / divisor
    elif minimum_shear is not None and code.scales_drifts(static.period, reduction):
        drift_factors = magnified * np.maximum(float(minimum_shear) / max(divisor * floor, 1) / base_shears, 1)
    else:
        drift_factors = magnified
    return Action(
        direction=direction, reduction=reduction, static=static, ordinates=ordinates, spectral=spectral,
        amplifier=amplifier, eccentricity=eccentricity, cases=cases, plain_cases=plain_cases, base_shears=base_shears,
        minimum_shear=minimum_shear, scale=scale, stability=stability, second_order=second_order,
        force_factors=force_factors, drift_factors=drift_factors,
        amplification=float(code.amplified(given("", 1), direction, regularity)),
    )  # fmt: skip


def eccentric_cases(model: LinearModel, direction: int, shift: Floats, reduction: Sym) -> tuple[LateralCase, ...]:
    """Return the spectral responses with the masses moved by +e and by −e, in m, or none if they do not move."""
    modes = (model.structure.modes(direction, moved) for moved in ((shift, -shift) if shift.any() else ()))
    return tuple(spectral_response(model, shifted, direction, reduction)[1] for shifted in modes)


def spectral_response(model: LinearModel, modes: Modes, direction: int, reduction: Sym) -> tuple[Floats, LateralCase]:
    """Return Sa/g of each mode, and the structure's response to that spectrum along a direction."""
    code = model.code
    uncovered = modes.mass_ratios[direction, modes.periods < code.shortest_period].sum()
    if uncovered > _NEGLIGIBLE_MASS:
        text = _STARTS_LATE.format(first=code.shortest_period, share=uncovered)
        raise InputError(Problem(text, Subject("spectrum", "0", "period")))
    fundamental = sorted({0, *map(modes.dominant, range(len(modes.participation)))})
    ordinates = code.ordinates(modes.periods, reduction, fundamental)
    ratio = code.modal_damping
    if model.damping:
        ordinates, ratio = ordinates / float(model.damping[direction].reduction), float(model.damping[direction].ratio)
    combination = ModalCombination(code.modal_rule, modes.omega, ratio)
    return ordinates, spectral_case(modes, direction, ordinates, combination)


def _amplifier(model: LinearModel, direction: int, cases: tuple[LateralCase, ...]) -> Sym:
    rows = model.storey_drifts.edge_motions(direction)
    largest = np.concatenate([case.of_displacements(rows).max(axis=0) for case in cases])
    mean = np.concatenate([case.of_displacements(rows.mean(axis=0)) for case in cases])
    largest[:, : model.frame.basements] = mean[:, : model.frame.basements] = 1  # they may not move at all
    worst = first_largest(largest / mean, axis=0), np.arange(mean.shape[1])
    return model.code.amplifier(largest[worst], mean[worst])


def _scale(
    model: LinearModel, static: StaticForces, base_shears: Floats, regularity: Regularity
) -> tuple[Sym | None, Sym | None]:
    least = required_shear(model.code, static.shear, regularity)
    if least is None or model.code.method == "static":
        return None, None
    return least, model.code.shear_scale(least, given("V_d", base_shears, Quantity.FORCE))


def _storey_state(model: LinearModel, direction: int, static: StaticForces, first_order: Structure) -> StoreyState:
    floors = first_order.floors
    case = static_case(first_order.elastic_stiffness, floors, direction, static.on_floors)
    drifts = case.of_displacements(StoreyDrifts(first_order).at_centres(direction)).max(axis=0)
    return StoreyState(
        service_load=given("P_i", above(model.structure.masses.service_load), Quantity.FORCE),
        weight=given("P_i", above(floors.weight), Quantity.FORCE),
        drift=given("Δ_i", drifts, Quantity.DISPLACEMENT),
        shear=given("V_i", above(static.on_floors), Quantity.FORCE),
        height=given("h_e", floors.heights, Quantity.LENGTH),
    )


def _second_order(stability: Stability | None) -> Sym | None:
    """Return the factor 1/(1 − Q) of a whole direction, from its largest index, or None if none is due.

    Past the limit on Q the check fails, and the factor stops growing.
    """
    if (
        stability is None
        or stability.amplifies_above is None
        or stability.index.value.max() <= stability.amplifies_above
    ):
        return None
    index = given(stability.index.symbol, stability.index.value.max())
    counted = index if index <= stability.limit else stability.limit
    label = Text("Second-order factor", "Factor de segundo orden")
    return step("f_PΔ", 1 / (1 - counted), clause=stability.clause, label=label)
