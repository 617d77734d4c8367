"""The tests of irregularity that a model can make. Lists run from the bottom up; NaN marks a storey with no test."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from rotula.codes.seismic.regularity import REGULAR, Irregularity, IrregularityRule, Severity
from rotula.core.arrays import Bools, Floats, Ints, above
from rotula.core.errors import Problem, Subject, refuse
from rotula.core.text import Text
from rotula.mechanics.linear.floors import DIRECTION_NAMES
from rotula.model.building import Building
from rotula.model.frame import ABSENT, Frame
from rotula.model.kinds import Load
from rotula.model.plan import FloorPlan, floor_plans
from rotula.model.plan_shapes import deepest_corner, least_section, slab_within, supported_parts
from rotula.procedures.spectral.actions import Action, static_forces
from rotula.procedures.spectral.framing import LIGHT_TOP, discontinued, leaning_columns
from rotula.procedures.spectral.modelling import LinearModel
from rotula.procedures.spectral.orientation import axes_at, skew_shares
from rotula.procedures.spectral.shares import group_shears

_ROUND_OFF = 1e-9  # the codes' inequalities are strict, so a ratio on its limit is regular
_PENTHOUSE = 0.25  # the share of the largest floor's area under which the plan of a light top floor is not tested
_HELD = 1e-9  # the share of the largest storey drift that stands for that of a storey which supports hold
_SOFT_BASEMENT = Text(
    "Basement {name} is less stiff along {axis} than the first storey over the seismic base, and takes no test of "
    "irregularity. Model its walls or the soil that holds it, or lower the Seismic base.",
    "El sótano {name} es menos rígido en {axis} que el primer piso sobre la base sísmica, y no lleva pruebas de "
    "irregularidad. Modele sus muros o el suelo que lo sujeta, o baje la Base sísmica.",
)
_SOME_STRENGTHS = Text(
    "The weak-storey test needs the strength of every storey in each direction. Give them all, or none.",
    "La prueba de piso débil necesita la resistencia de cada piso en cada dirección. Indique todas, o ninguna.",
)


@dataclass(frozen=True, eq=False)
class IrregularityTest:
    """One test of irregularity: its ratio in each storey, and the code's limits on it."""

    kind: Irregularity
    symbol: str
    values: Floats
    limits: tuple[float, ...]  # of the plain grade and of the extreme one
    direction: int | None = None
    applies: Bools | bool = True
    is_least: bool = False  # the limit is a lower bound, though that of its kind is not

    @property
    def has_lower_limits(self) -> bool:
        """Whether the limits are lower bounds, so that a smaller ratio is worse."""
        return self.is_least or self.kind in (Irregularity.SOFT_STOREY, Irregularity.WEAK_STOREY)

    @property
    def grades(self) -> Ints:
        """The grade of each storey, as the value of a `Severity`."""
        sign = -1 if self.has_lower_limits else 1
        passed = [sign * (self.values - limit) > _ROUND_OFF for limit in self.limits]
        return np.asarray(np.sum(passed, axis=0) * self.applies)

    @property
    def grade(self) -> Severity:
        """The grade of the worst storey."""
        return Severity(self.grades.max())


def over_next(values: ArrayLike) -> Floats:
    """Divide each storey's value by that of the storey above. The top storey gets NaN."""
    series = np.asarray(values, dtype=float)
    return np.append(series[:-1] / series[1:], np.nan)


def soft_storey(stiffness: ArrayLike, rule: IrregularityRule, direction: int | None = None) -> list[IrregularityTest]:
    """Test the stiffness of each storey against the one above, and against the mean of the three above."""
    k, kind = np.asarray(stiffness, dtype=float), Irregularity.SOFT_STOREY
    over_three = np.array([k[i] / k[i + 1 : i + 4].mean() if i + 3 < len(k) else np.nan for i in range(len(k))])
    return [
        IrregularityTest(kind, "K/K(+1)", over_next(k), rule.limits, direction),
        IrregularityTest(kind, "K/K(+3)", over_three, rule.mean_limits, direction),
    ]


def over_neighbours(values: ArrayLike, *, exempt_roof: int) -> Floats:
    """Divide each storey's value by the smaller of the two next to it. The top `exempt_roof` are left out."""
    series = np.array(values, dtype=float)
    series[series <= 0] = np.nan
    if exempt_roof:
        series[-exempt_roof:] = np.nan
    padded = np.pad(series, 1, constant_values=np.nan)
    return np.asarray(series / np.fmin(padded[:-2], padded[2:]))


def storey_stiffness(model: LinearModel, direction: int) -> Floats:
    """Return each storey's shear over its drift at the centre of mass, under the static forces, in N/m."""
    static = static_forces(model, direction, REGULAR)
    drifts = static.case.of_displacements(model.storey_drifts.mean(direction))
    return np.asarray(above(static.on_floors) / np.maximum(drifts, _HELD * drifts.max()))


def shares_of(model: LinearModel, direction: int, members: Bools) -> Floats:
    """Return the share of each storey's static shear that some members take."""
    static = static_forces(model, direction, REGULAR)
    (rows,) = group_shears(model.structure, direction, [members])
    return static.case.of_displacements(rows) / above(static.on_floors)


def soft_basements(model: LinearModel) -> Iterator[Problem]:
    """Yield a warning if a basement is less stiff than the first storey over the seismic base."""
    base = model.frame.basements
    for direction in model.frame.directions if base else ():
        stiffness = storey_stiffness(model, direction)
        for storey in np.flatnonzero(stiffness[:base] < stiffness[base])[:1]:
            name = model.frame.building.storeys[storey].name
            text = _SOFT_BASEMENT.format(name=name, axis=DIRECTION_NAMES[direction])
            yield Problem(text, Subject("storey", name, "name"))


def _given_strengths(frame: Frame) -> list[list[float]]:
    fields, storeys = ("x_strength", "y_strength")[: len(frame.directions)], frame.building.storeys[frame.basements :]
    blank = [Subject("storey", s.name, field) for s in storeys for field in fields if getattr(s, field) is None]
    if len(blank) == len(fields) * len(storeys):
        return []
    refuse(Problem(_SOME_STRENGTHS, subject) for subject in blank)
    return [[getattr(storey, field) for storey in storeys] for field in fields]


def _roof_levels(building: Building) -> int:
    """Count the roof levels: the last one, and those right under it whose slabs are all roofs or tanks."""
    count = len(building.storeys)
    for storey in reversed(range(count - 1)):
        uses = {slab.use for slab in building.slabs if storey in slab.storeys}
        if not uses or not uses <= {Load.ROOF, Load.TANK}:
            return count - 1 - storey
    return count


def tests_of_layout(model: LinearModel) -> Iterator[IrregularityTest]:
    """Yield the code's tests that do not depend on R: all but that of torsion. Basements take none."""
    for test in (*_tests_in_height(model), *_tests_of_floors(model), *_tests_of_directions(model)):
        yield replace(test, values=np.append(np.full(model.frame.basements, np.nan), test.values))


def _tests_in_height(model: LinearModel) -> Iterator[IrregularityTest]:
    frame, code, base = model.frame, model.code, model.frame.basements
    weights, roofs = model.structure.floors.weight[base:], _roof_levels(frame.building) * code.exempts_roof
    limits = {kind: rule.limits for kind, rule in code.irregularities.items() if rule.limits}
    if (kind := Irregularity.SOFT_STOREY) in limits:
        for direction in frame.directions:
            yield from soft_storey(storey_stiffness(model, direction)[base:], code.irregularities[kind], direction)
    if (kind := Irregularity.WEAK_STOREY) in limits:
        for direction, strengths in enumerate(_given_strengths(frame)):
            yield IrregularityTest(kind, "Vn/Vn(+1)", over_next(strengths), limits[kind], direction)
    shifted = discontinued(frame) | leaning_columns(frame, code.column_shift)
    if (kind := Irregularity.DISCONTINUITY) in limits and shifted.any():
        # The model shows only these forms of it, so a test that finds nothing settles nothing.
        shares = (shares_of(model, d, shifted)[base:] for d in frame.directions)
        tests = (IrregularityTest(kind, "Vp/V", values, limits[kind], d) for d, values in enumerate(shares))
        yield from (test for test in tests if test.grade)
    if (kind := Irregularity.MASS) in limits:
        exempt = roofs or int(len(weights) > 1 and weights[-1] < weights[-2])
        yield IrregularityTest(kind, "P/P(±1)", over_neighbours(weights, exempt_roof=exempt), limits[kind])
    if (kind := Irregularity.GEOMETRY) in limits:
        places = [_supports(frame, storey) @ axes_at(model.turn).T for storey in range(base, len(frame.heights))]
        sizes = np.array([np.ptp(own, axis=0).round(9) if len(own) else np.zeros(2) for own in places])
        for d in frame.directions:
            yield IrregularityTest(kind, "L/L(±1)", over_neighbours(sizes[:, d], exempt_roof=roofs), limits[kind], d)


def _supports(frame: Frame, storey: int) -> Floats:
    """Return the places in plan of a storey's columns, and of the ends of its walls, in m."""
    return frame.xy[frame.plan_ends[~frame.is_beam & (frame.storey == storey)].ravel()]


def _tests_of_floors(model: LinearModel) -> Iterator[IrregularityTest]:
    frame, rules, base = model.frame, model.code.irregularities, model.frame.basements
    if frame.is_plane or not rules:
        return
    plans, carried = floor_plans(frame)[base:], above(model.structure.floors.weight)[base:]
    areas = np.array([plan.covered.area for plan in plans])
    exempt = (areas < _PENTHOUSE * areas.max()) & (carried < LIGHT_TOP * carried[0])
    values, alike = np.full((len(plans), 3), np.nan), dict[tuple[FloorPlan, bytes], Floats]()
    for index in np.flatnonzero(~exempt).tolist():
        supports = _supports(frame, base + index)
        if (key := (plans[index], supports.tobytes())) not in alike:
            alike[key] = _shape_of(plans[index], supports, axes_at(model.turn))
        values[index] = alike[key]
    corners, diaphragm, net = Irregularity.CORNERS, Irregularity.DIAPHRAGM, model.code.least_net_section
    tests = [
        IrregularityTest(corners, "a/L", values[:, 0], rules[corners].limits),
        IrregularityTest(diaphragm, "Ao/Ag", values[:, 1], rules[diaphragm].limits),
        *([IrregularityTest(diaphragm, "Sn/Sg", values[:, 2], (net,), is_least=True)] if net else []),
    ]
    # A floor that does not show its shape leaves the question open, unless another floor answers it.
    yield from (test for test in tests if test.grade or not np.isnan(test.values[~exempt]).any())


def _shape_of(plan: FloorPlan, supports: Floats, axes: Floats) -> Floats:
    """Return a floor's worst corner, its share of openings and its least net section; NaN for what it does not show."""
    found, parts = np.full(3, np.nan), supported_parts(plan, supports)
    if parts:
        found[0] = max(map(deepest_corner, parts))
    if parts and not plan.slabs.is_empty:
        slabs = [(slab_within(plan, part), part) for part in parts]
        found[1] = max(1 - slab.area / part.area for slab, part in slabs)
        found[2] = min(least_section(slab, part, axes) for slab, part in slabs)
    return found.round(4) + 0.0  # finer than the plan is typed


def _tests_of_directions(model: LinearModel) -> Iterator[IrregularityTest]:
    if (rule := model.code.irregularities.get(Irregularity.NON_PARALLEL)) and not model.frame.is_plane:
        forces = static_forces(model, 0, REGULAR).on_floors
        shares = skew_shares(model.structure, forces, model.turn, model.code.skew_angle)
        for d, values in enumerate(() if shares is None else shares[:, model.frame.basements :]):
            yield IrregularityTest(Irregularity.NON_PARALLEL, "Vs/V", values, rule.limits, d)


def torsion_ratios(model: LinearModel, action: Action) -> Floats:
    """Return, for each storey, the drift of the worse edge over the mean of both edges in the same case.

    It is that of the worst block of a divided floor, and 1 in a basement.
    """
    rows, base = model.storey_drifts.at_edges(action.direction), model.frame.basements
    rows = rows[..., base:, :]
    ratios = [c.of_displacements(rows).max(axis=0) / c.of_displacements(rows.mean(axis=0)) for c in action.plain_cases]
    return np.append(np.ones(base), np.max(ratios, axis=(0, 1)))


def torsion_test(model: LinearModel, action: Action, drift_ratios: Floats) -> Iterator[IrregularityTest]:
    """Yield the test of torsional irregularity along one direction, if the code has it and the model is 3D."""
    code, floors, direction = model.code, model.structure.floors, action.direction
    rule, limit = code.irregularities.get(Irregularity.TORSION), code.drift_limit(direction)
    if rule and rule.limits and limit is not None and not floors.plane:
        applies = drift_ratios > code.torsion_gate * float(limit)
        ratios = torsion_ratios(model, action)
        ratios[: model.frame.basements] = np.nan
        yield IrregularityTest(Irregularity.TORSION, "Δmax/Δavg", ratios, rule.limits, direction, applies)


def floor_flexibility(model: LinearModel, action: Action) -> Floats:
    """Return each floor's deflection in its plane over the mean drift of the storey under it, under the static forces.

    The deflection is the range of what the floor's nodes move beyond the mean motion of their block. Basements get NaN.
    """
    frame, floors, direction = model.frame, model.structure.floors, action.direction
    deflections, moved = np.zeros(len(floors)), action.static.case.displacements[:, 0]
    if floors.blocks and floors.block_motions is not None:
        nodes = np.flatnonzero(frame.on_level & (floors.blocks.of_node != ABSENT))
        block, motions = floors.blocks.of_node[nodes], floors.block_motions @ moved
        beyond = model.storey_drifts.at_nodes(nodes, np.eye(2)[direction]) @ moved
        if not floors.plane:
            arms = (frame.xy[nodes] - floors.blocks.centre[block])[:, 1 - direction] * (1 if direction else -1)
            beyond -= arms * motions[2, block]
        for each in np.unique(block).tolist():
            np.maximum.at(deflections, floors.blocks.floor[each], np.ptp(beyond[block == each]))
    drifts = action.static.case.of_displacements(model.storey_drifts.mean(direction))
    return np.asarray(deflections / np.where(np.arange(len(floors)) < frame.basements, np.nan, drifts))


def drift_growth(model: LinearModel) -> float:
    """Return the largest ratio of a storey's drift ratio to that of the storey above, under the static forces."""
    base, heights = model.frame.basements, model.frame.heights
    drifts = (
        static_forces(model, d, REGULAR).case.of_displacements(model.storey_drifts.mean(d))
        for d in model.frame.directions
    )
    return float(np.max([over_next((drift / heights)[base:])[:-1] for drift in drifts], initial=0))
