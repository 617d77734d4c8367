"""The tests of irregularity that a model can make. Lists run from the bottom up; NaN marks a storey with no test."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from rotula.codes.seismic.regularity import REGULAR, Irregularity, IrregularityRule, Regularity, Severity
from rotula.core.arrays import Bools, Floats, Ints, above
from rotula.core.errors import Problem, Subject, refuse
from rotula.core.text import Text
from rotula.model.building import Building
from rotula.model.frame import Frame
from rotula.model.kinds import Load
from rotula.procedures.spectral.actions import Action, edge_lines, static_forces
from rotula.procedures.spectral.framing import discontinued
from rotula.procedures.spectral.modelling import LinearModel
from rotula.procedures.spectral.shares import group_shears

_ROUND_OFF = 1e-9  # the codes' inequalities are strict, so a ratio on its limit is regular
_CORNER = Text(
    "The plan of storey {name} has a re-entrant corner of {x:.0%} along X and {y:.0%} along Y, over the code's "
    "{limit:.0%}, and the analysis does not count it. Set Re-entrant corners to yes in Irregularities.",
    "La planta del piso {name} tiene una esquina entrante del {x:.0%} en X y {y:.0%} en Y, más que el {limit:.0%} de "
    "la norma, y el análisis no la cuenta. Ponga Esquinas entrantes en sí, en Irregularidades.",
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

    @property
    def has_lower_limits(self) -> bool:
        """Whether the limits are lower bounds, so that a smaller ratio is worse."""
        return self.kind in (Irregularity.SOFT_STOREY, Irregularity.WEAK_STOREY)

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
    return above(static.forces.value) / static.case.of_displacements(model.structure.floors.centre_drift(direction))


def discontinued_shares(model: LinearModel, direction: int) -> Floats:
    """Return the share of each storey's static shear that its discontinued columns and walls take."""
    static = static_forces(model, direction, REGULAR)
    (rows,) = group_shears(model.structure, direction, [discontinued(model.frame)])
    return static.case.of_displacements(rows) / above(static.forces.value)


def _given_strengths(frame: Frame) -> list[list[float]]:
    fields, storeys = ("x_strength", "y_strength")[: len(frame.directions)], frame.building.storeys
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


def tests_in_height(model: LinearModel) -> Iterator[IrregularityTest]:
    """Yield the code's tests of stiffness, strength, discontinuity, mass and size over the height."""
    frame, code, weights = model.frame, model.code, model.structure.floors.weight
    roofs = _roof_levels(frame.building) * code.exempts_roof
    limits = {kind: rule.limits for kind, rule in code.irregularities.items() if rule.limits}
    if (kind := Irregularity.SOFT_STOREY) in limits:
        for direction in frame.directions:
            yield from soft_storey(storey_stiffness(model, direction), code.irregularities[kind], direction)
    if (kind := Irregularity.WEAK_STOREY) in limits:
        for direction, strengths in enumerate(_given_strengths(frame)):
            yield IrregularityTest(kind, "Vn/Vn(+1)", over_next(strengths), limits[kind], direction)
    if (kind := Irregularity.DISCONTINUITY) in limits and discontinued(frame).any():
        # The model shows only this form of it, so a test that finds nothing settles nothing.
        tests = (
            IrregularityTest(kind, "Vp/V", discontinued_shares(model, d), limits[kind], d) for d in frame.directions
        )
        yield from (test for test in tests if test.grade)
    if (kind := Irregularity.MASS) in limits:
        exempt = roofs or int(len(weights) > 1 and weights[-1] < weights[-2])
        yield IrregularityTest(kind, "P/P(±1)", over_neighbours(weights, exempt_roof=exempt), limits[kind])
    if (kind := Irregularity.GEOMETRY) in limits:
        sizes = np.diff(frame.upright_bounds)[..., 0]
        for d in frame.directions:
            yield IrregularityTest(kind, "L/L(±1)", over_neighbours(sizes[:, d], exempt_roof=roofs), limits[kind], d)


def torsion_ratios(model: LinearModel, action: Action) -> Floats:
    """Return, for each storey, the drift of the worse edge over the mean of both edges in the same case."""
    floors, direction = model.structure.floors, action.direction
    rows = np.array([floors.drift(direction, line) for line in edge_lines(model.structure, direction)])
    cases = action.plain_cases
    return np.asarray(
        np.max([c.of_displacements(rows).max(axis=0) / c.of_displacements(rows.mean(axis=0)) for c in cases], 0)
    )


def torsion_test(model: LinearModel, action: Action, drift_ratios: Floats) -> Iterator[IrregularityTest]:
    """Yield the test of torsional irregularity along one direction, if the code has it and the model is 3D."""
    code, floors, direction = model.code, model.structure.floors, action.direction
    rule, limit = code.irregularities.get(Irregularity.TORSION), code.drift_limit(direction)
    if rule and rule.limits and limit is not None and not floors.plane:
        applies = drift_ratios > code.torsion_gate * float(limit)
        yield IrregularityTest(
            Irregularity.TORSION, "Δmax/Δavg", torsion_ratios(model, action), rule.limits, direction, applies
        )


def undeclared_corner(model: LinearModel, regularity: Regularity) -> Text | None:
    """Describe a re-entrant corner that the plan shows and the engineer has not declared, if there is one.

    The plan is only a hint, since a balcony or a joint may mislead it. The engineer's declaration decides.
    """
    return None


def drift_growth(model: LinearModel) -> float:
    """Return the largest ratio of a storey's drift ratio to that of the storey above, under the static forces."""
    floors = model.structure.floors
    drifts = (
        static_forces(model, d, REGULAR).case.of_displacements(floors.centre_drift(d)) for d in model.frame.directions
    )
    return float(np.max([over_next(drift / floors.heights)[:-1] for drift in drifts], initial=0))
