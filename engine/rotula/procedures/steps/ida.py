"""The step of incremental dynamic analysis and risk."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rotula.core.errors import InputError, Problem, Subject
from rotula.core.parameters import about
from rotula.core.text import Text, listed, some_of
from rotula.core.trace.checks import Omission
from rotula.mechanics.linear.floors import DIRECTION_NAMES
from rotula.mechanics.nonlinear.options import NonlinearOptions
from rotula.mechanics.records.motion import GroundMotion
from rotula.procedures.hinges import frame_checks
from rotula.procedures.hinges.frame_state import CAUSES
from rotula.procedures.hinges.model import HingeModel
from rotula.procedures.ida.execution import Execution
from rotula.procedures.ida.procedure import Ida, directions_of, run_ida
from rotula.procedures.ida.runs import IdaSystem
from rotula.procedures.ida.systems import ReducedBuilding, SingleDegreeSystem, WholeBuilding, weaker_sense
from rotula.procedures.pushover.assessment import PerformanceAssessment
from rotula.procedures.retrofit.study import RetrofitStudy
from rotula.procedures.steps.hinges import NonlinearFrames, shaking_needs
from rotula.procedures.steps.inputs import Inputs, MotionInput
from rotula.procedures.steps.step import NOT_RUN, Progress, Step, StepResult

_TITLE = Text("Incremental dynamic analysis", "Análisis dinámico incremental")
_NO_LEVELS = Text(
    "The IDA has no levels. Set IDA step [g] and IDA maximum [g], or set IDA levels to search.",
    "El IDA no tiene niveles. Indique el Paso del IDA [g] y el Máximo del IDA [g], o ponga Niveles del IDA en "
    "búsqueda.",
)
_NO_PUSHOVER = Text(
    "There is no capacity curve along {axis}. Give one, or set IDA direction.",
    "No hay curva de capacidad en {axis}. Indique una, o fije la Dirección del IDA.",
)
_UNSETTLED = Text(
    "IDA along {axis}: the iteration did not converge for {runs}. That is counted as collapse, which may understate "
    "the capacity. Try more Substeps.",
    "IDA en {axis}: la iteración no convergió con {runs}. Se cuenta como colapso, lo que puede subestimar la "
    "capacidad. Pruebe más Subpasos.",
)
_SHEARED = Text(
    "IDA along {axis}: a member or a joint fails in shear under {runs}. That is counted as collapse.",
    "IDA en {axis}: un elemento o un nudo falla por corte con {runs}. Se cuenta como colapso.",
)
_LINEAR = Text(
    "The frame is linear, so the capacities and risks of its limit states are not the real building's.",
    "El pórtico es lineal, así que las capacidades y los riesgos de sus estados límite no son los del edificio real.",
)


@dataclass(frozen=True, eq=False, kw_only=True)
class IdaResult(StepResult):
    """The IDA curves of each direction, with their fragility and risk."""

    ida: Ida
    doubts: Sequence[Text]  # why the capacities may not be those of the real building


def ida_step(
    given: MotionInput,
    motions: Sequence[GroundMotion],
    frames: NonlinearFrames,
    *,
    hinges: HingeModel | None,
    retrofit: RetrofitStudy | None,
    pushover: PerformanceAssessment | None,
    execution: Execution,
    progress: Progress,
) -> IdaResult:
    """Scale the motions level by level, on the whole building or on the oscillator that its pushover gives."""
    if not given.ida.asked:
        raise InputError(Problem(_NO_LEVELS, Subject("analysis")))
    whole = given.ida.ida_model == "building"
    system: IdaSystem
    if whole:
        judged = frames.shaken_hinges
        system = WholeBuilding(frames.shaken, retrofit.rated if retrofit else None, judged.criteria if judged else None)
    else:
        assert pushover
        judged = None if frames.given.curves else hinges
        system = _oscillators(pushover, directions_of(motions, given.ida), frames.given.options)
    ida = run_ida(system, motions, given.ida, given.limit_states, given.hazards, execution, progress)
    ideal = frames.linear_idealisation if whole else None
    doubts = [doubt for each in (hinges, ideal) if each and (doubt := each.doubt)]
    doubts += [_LINEAR] * (whole and judged is None)
    return IdaResult(
        ida=ida,
        doubts=doubts,
        verdicts=list(_not_judged(judged, frame_checks.LINEAR_FRAME if whole else frame_checks.CURVE_ALONE)),
        warnings=[
            *([ideal.warning] if ideal else []),
            *_warnings(ida),
            *(Problem("IDA: " + doubt) for doubt in doubts),
        ],
    )


def _oscillators(pushover: PerformanceAssessment, sides: Sequence[int], options: NonlinearOptions) -> IdaSystem:
    reduced = {}
    for side in sides:
        if (capacity := weaker_sense(pushover.capacities, side)) is None:
            raise InputError(about("ida_model", _NO_PUSHOVER.format(axis=DIRECTION_NAMES[side])))
        reduced[side] = ReducedBuilding.of(capacity, pushover.capacities)
    return SingleDegreeSystem(reduced, options.damping_ratio, options.collapse_drift)


def _not_judged(hinged: HingeModel | None, why_no_frame: Text) -> Iterator[Omission]:
    """List the limits of the frame that the IDA cannot check: the unknown ones or, with no hinges, all of them."""
    suffix = Text(" in the IDA", " en el IDA")
    if hinged:
        return frame_checks.unknown_limits(hinged, hinged.criteria.capacities.limits[:, 0, 0], suffix)
    return frame_checks.not_judged(why_no_frame, suffix)


def _warnings(ida: Ida) -> Iterator[Problem]:
    for side in ida.directions:
        if runs := [f"{c.name} ({c.collapse:.4g} g)" for c in side.curves if c.ending == "no convergence"]:
            yield about("substeps", _UNSETTLED.format(axis=DIRECTION_NAMES[side.direction], runs=listed(runs)))
        if sheared := [f"{c.name} ({c.collapse:.3g} g, " + CAUSES[c.failure] + ")" for c in side.curves if c.failure]:
            yield Problem(_SHEARED.format(axis=DIRECTION_NAMES[side.direction], runs=some_of(sheared)))


def _needs(inputs: Inputs) -> list[str]:
    return ["records", *(["pushover"] if inputs.motions.ida.ida_model == "sdof" else shaking_needs(inputs))]


def _if_skipped(inputs: Inputs) -> Omission | None:
    return Omission(topic="ida", title=_TITLE, reason=NOT_RUN) if inputs.motions.ida.asked else None


IDA_STEP = Step(
    name="ida", title=_TITLE, has_input=lambda inputs: inputs.motions.ida.asked, needs=_needs, if_skipped=_if_skipped
)
