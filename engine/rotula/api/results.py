"""Running a project from Python, and the results that a program may rely on."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotula.api.project import Project
from rotula.core.arrays import Floats
from rotula.core.errors import InputError
from rotula.core.text import Text, listed, say
from rotula.design.quantities import Quantities
from rotula.design.summary import design_totals
from rotula.procedures.design.demands import base_shear
from rotula.procedures.pushover.curves import CapacityCurve
from rotula.procedures.spectral.procedure import SeismicAnalysis
from rotula.procedures.steps.run import Run

_STEP_NOT_RUN = Text(
    "This result needs the step '{name}', which was not run.",
    "Este resultado necesita el paso '{name}', que no se ejecutó.",
)
_NO_DIRECTION = Text(
    "There is no result along '{typed}'. Choose from: {known}.", "No hay resultados en '{typed}'. Elija entre: {known}."
)
_NO_LOAD = Text(
    "There are no reactions under '{typed}'. Choose from: {known}.",
    "No hay reacciones para '{typed}'. Elija entre: {known}.",
)
_NO_MEMBERS = Text(
    "No member was designed, since no table of member forces was given.",
    "No se diseñó ningún elemento, pues no se dio ninguna tabla de fuerzas en elementos.",
)


@dataclass(frozen=True, kw_only=True)
class CheckResult:
    """One check of one member, as in results.json and in SI. It passes if its ratio is 1 or less."""

    member: str
    topic: str
    check: str
    clause: str
    demand: float
    capacity: float
    ratio: float  # infinite if there is no capacity
    passes: bool
    cure: str | None = None  # what would mend it, if it fails
    cure_at: str | None = None  # the cell, or the table and row, in which that is done, if the input has one


@dataclass(frozen=True, kw_only=True)
class OmittedCheck:
    """A rule that was not checked or, if `applies` is false, one that does not apply."""

    member: str
    topic: str
    check: str
    clause: str
    reason: str
    applies: bool


class Results:
    """What `analyse` found, in SI. Storeys run from the bottom up, and a direction is "x" or "y".

    If the step `dampers` ran, every result is of the building with its dampers. Asking for the result of a step that
    did not run raises InputError.
    """

    def __init__(self, project: Project, run: Run) -> None:
        self._project, self._run = project, run

    @property
    def steps(self) -> tuple[str, ...]:
        """The steps that ran, in order, those that others brought in included."""
        return self._run.steps

    @cached_property
    def checks(self) -> tuple[CheckResult, ...]:
        """Every check that was made, member by member."""
        cures = self._project._inputs.all_cures(self._run)
        return tuple(
            CheckResult(
                member=self._say(member),
                topic=check.topic,
                check=self._say(check.title),
                clause=self._say(check.clause.text),
                demand=demand,
                capacity=capacity,
                ratio=ratio,
                passes=ratio <= 1,
                cure=self._say(cure.text) if (cure := cures.get(check, {}).get(index)) else None,
                cure_at=self._say(cure.where) if cure and cure.where else None,
            )
            for check in self._run.checks
            for index, (member, demand, capacity, ratio) in enumerate(
                zip(
                    check.members, check.demands.tolist(), check.capacities.tolist(), check.ratios.tolist(), strict=True
                )
            )
        )

    @cached_property
    def omitted(self) -> tuple[OmittedCheck, ...]:
        """Every rule that was not checked or does not apply, with its reason."""
        return tuple(
            OmittedCheck(
                member=self._say(omission.member),
                topic=omission.topic,
                check=self._say(omission.title),
                clause=self._say(omission.clause.text) if omission.clause else "",
                reason=self._say(omission.reason),
                applies=omission.applies,
            )
            for omission in self._run.omitted
        )

    @property
    def warnings(self) -> tuple[str, ...]:
        """The warnings about the input and the structure."""
        inputs = self._project._inputs
        return tuple(warning.message(inputs.language) for warning in inputs.all_warnings(self._run))

    def periods(self) -> Floats:
        """Return the period of every mode, in s, longest first."""
        self._require("modal")
        model = self._analysis().model if self._run.retrofit_study else self._run.modal.model
        return model.modes.periods.copy()

    def base_shear(self, direction: str) -> float:
        """Return the design base shear of the code's linear analysis, in N, after any scaling to its minimum."""
        analysis = self._analysis()
        return base_shear(analysis, _index(direction, analysis.model.frame.directions))

    def drifts(self, direction: str) -> Floats:
        """Return the drift ratio of each storey that the code compares with its limit, already amplified."""
        analysis = self._analysis()
        return np.array(analysis.drifts[_index(direction, analysis.model.frame.directions)])

    def reactions(self, load: str) -> dict[str, Floats]:
        """Return Fx, Fy, Fz, Mx, My and Mz of each support by its name, in N and N·m and in global axes.

        `load` is one of `reaction_loads`. The cases "x", "y" and "vertical" of the earthquake have no sign.
        """
        loads, typed = self._reactions(), "".join(str(load).split()).lower()
        for name, values in loads.items():
            if name.replace(" ", "").lower() == typed and self._run.reactions:
                return dict(zip(self._run.reactions.footings.names, values.copy(), strict=True))
        raise InputError(_NO_LOAD.format(typed=load, known=listed(loads, "; ")))

    def reaction_loads(self) -> tuple[str, ...]:
        """Return the names of the cases, such as "dead", and then of the combinations, such as "0.9D - Ex"."""
        return tuple(self._reactions())

    def _reactions(self) -> dict[str, Floats]:
        if (found := self._run.reactions) is None:
            raise InputError(_STEP_NOT_RUN.format(name="gravity"))
        return {**found.cases, **{each.name: each.values for each in found.combinations}}

    def steel_mass(self) -> float:
        """Return the mass of the bars and hoops of the members that were designed or checked, in kg."""
        self._require("design")
        if (designs := self._run.design.designs) is None:
            raise InputError(_NO_MEMBERS)
        whole = design_totals(designs.adopted.review).whole
        return whole.bars + whole.hoops

    def sized_project(self) -> Project:
        """Return the project with the sizes that the step `size` proposes, and with its bars left to be designed."""
        self._require("size")
        if not (tables := self._project._inputs.proposed_tables(self._run)):
            raise InputError(*self._run.size.warnings)
        changes = {name.lower(): rows for name, rows in tables.items()}
        return self._project.changed(settings={"Design mode": "design"}, sizes=[], reinforcement=[], **changes)

    def size_saving(self) -> tuple[float, float]:
        """Return the concrete, in m³, and the steel, in kg, that the proposed sizes save. Either may be negative."""
        self._require("size")
        before, after = self._run.size.typed.quantities, self._run.size.proposal
        if not (before and after and after.quantities):
            raise InputError(*self._run.size.warnings)
        saved = Quantities(*np.subtract(before, after.quantities).tolist())
        return saved.concrete, saved.bars + saved.hoops

    def capacity_curve(self, direction: str) -> tuple[Floats, Floats]:
        """Return the roof displacements, in m, and the base shears, in N, of the pushover in the positive sense."""
        self._require("pushover")
        curves: dict[int, CapacityCurve] = {}
        for capacity in self._run.pushover.assessment.capacities:
            curves.setdefault(capacity.direction, capacity.curve)
        curve = curves[_index(direction, curves)]
        return curve.roof.copy(), curve.shear.copy()

    def peak_drifts(self, direction: str) -> dict[str, Floats]:
        """Return the peak drift ratio of each storey at its centre of mass, by the name of the ground motion.

        They are NaN for a motion that stopped early, by collapse or for lack of convergence. `warnings` says which.
        """
        self._require("history")
        side = _index(direction, self._run.modal.model.frame.directions)
        peaks = {response.motion.name: response.history.peaks for response in self._run.history.responses}
        return {name: np.where(each.complete, each.drifts[side], np.nan) for name, each in peaks.items()}

    def _analysis(self) -> SeismicAnalysis:
        self._require("spectral")
        return self._run.final_analysis

    def _require(self, step: str) -> None:
        if step not in self.steps:
            raise InputError(_STEP_NOT_RUN.format(name=step))

    def _say(self, text: Text | str) -> str:
        return say(text, self._project._inputs.language)


def analyse(project: Project, *steps: str) -> Results:
    """Run these steps of a project, and those that they need. With none named, run every step that has input.

    The steps are `modal`, `spectral`, `design`, `size`, `dampers`, `pushover`, `history` and `ida`.
    """
    if not isinstance(project, Project):
        raise TypeError("analyse takes a Project. To read a workbook as one, use rotula_addin.load.")
    with project._inputs.naming_cells():
        return Results(project, Run(project._inputs, list(map(str, steps)) or None))


def _index(direction: str, available: Iterable[int]) -> int:
    known = {"xy"[side]: side for side in available}
    if (found := known.get(str(direction).lower())) is None:
        raise InputError(_NO_DIRECTION.format(typed=direction, known=listed(known)))
    return found
