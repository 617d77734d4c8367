"""The step that proposes the smallest sections. Each trial is a whole seismic analysis and design."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from rotula.core.errors import InputError, Problem, Subject
from rotula.core.text import Text, listed
from rotula.core.trace.checks import Check, Omission, Verdict
from rotula.design.input_gaps import MEMBERS, NO_ROOM, without_bars
from rotula.design.quantities import quantities, summed
from rotula.procedures.section_sizing.groups import Size, resized
from rotula.procedures.section_sizing.search import BUDGET, Choice, Obstacle, SizeSearch, Trial
from rotula.procedures.steps.cures import CureFinder
from rotula.procedures.steps.design import DesignResult, design_step
from rotula.procedures.steps.inputs import DesignInput, Inputs
from rotula.procedures.steps.linear import SpectralResult, modal_step, spectral_step
from rotula.procedures.steps.step import Progress, Step, StepResult

SIZE_STEP = Step(
    name="size",
    title=Text("Size the sections", "Dimensionar secciones"),
    has_input=lambda inputs: bool(inputs.size_groups),
    needs=lambda inputs: ["design"] if inputs.size_groups else [],
)
_NO_LIST = Text(
    "There is nothing to size. In sheet Sizes, list the sizes that each group of sections or walls may take.",
    "No hay nada que dimensionar. En la hoja Tamaños, enumere los tamaños que puede tomar cada grupo de secciones o "
    "muros.",
)
_NONE_PASSES = Text(
    "None of the sizes that were tried passes, so none is proposed. The nearest fail in: {checks}.",
    "Ninguno de los tamaños probados cumple, y no se propone ninguno. Los más cercanos no cumplen: {checks}.",
)
_LEFT_UNCHECKED = Text(
    "With these sizes this would no longer be checked. ", "Con estos tamaños esto ya no se verificaría. "
)
_REFUSED = Text("The model with these sizes", "El modelo con estos tamaños")


@dataclass(frozen=True, eq=False, kw_only=True)
class SizeResult(StepResult):
    """The search for smaller sections. It adds no verdict: those of the run are of the building as it was typed."""

    search: SizeSearch
    typed: Trial  # the building as it was typed, with bars chosen as in every trial

    @property
    def proposal(self) -> Trial | None:
        """The analysis and design that prove the proposed sizes, or None if none passed."""
        return self.search.trials[best] if (best := self.search.best) else None

    def sizes_of(self, choice: Choice) -> list[Size]:
        """Return the size of each group in one of the trials."""
        return _sizes(self.search, choice)


def size_step(inputs: Inputs, spectral: SpectralResult, design: DesignResult, progress: Progress) -> SizeResult:
    """Search the lists of sheet Sizes. `spectral` and `design` are the results of the building as it was typed."""
    groups, asked = inputs.size_groups, inputs.design
    options = replace(asked.options, design_mode="design", compare_methods=False)
    fresh = replace(inputs, design=DesignInput(options))
    if asked.given_bars:
        design = design_step(fresh, spectral.analysis, _quietly)
    checked = {(v.title, m) for v in (*spectral.verdicts, *design.verdicts) if isinstance(v, Check) for m in v.members}

    def attempt(choice: Choice) -> Trial:
        progress(SIZE_STEP.title, min(search.spent / BUDGET, 1))
        return _tried(replace(fresh, building=resized(inputs.building, groups, _sizes(search, choice))), checked)

    search = SizeSearch(groups, [group.volumes(spectral.analysis.model.frame) for group in groups], attempt)
    typed = _trial_of(fresh, spectral, design, checked)
    places = [_index_of(group.sizes_in(inputs.building), group.sizes) for group in groups]
    if min(places) >= 0:
        search.trials[tuple(places)] = typed
    search.run()
    limits = dict.fromkeys(each.check for each in search.trials[search.nearest].obstacles)
    warning = Problem(_NONE_PASSES.format(checks=listed(limits, "; ")), Subject("sizes"))
    return SizeResult(search=search, typed=typed, warnings=[] if search.best else [warning])


def require_sizes(inputs: Inputs) -> None:
    """Refuse to run the step if its sheet has no rows."""
    if not inputs.size_groups:
        raise InputError(Problem(_NO_LIST, Subject("sizes")))


def _sizes(search: SizeSearch, choice: Choice) -> list[Size]:
    return [group.sizes[index] for group, index in zip(search.groups, choice, strict=True)]


def _index_of(typed: Sequence[Size], sizes: Sequence[Size]) -> int:
    same = (all(size.fits_in(each) and each.fits_in(size) for each in typed) for size in sizes)
    return next((index for index, found in enumerate(same) if found), -1)


def _quietly(what: Text, share: float) -> None:
    pass


def _tried(inputs: Inputs, checked: set[tuple[Text, Text | str]]) -> Trial:
    """Analyse the building and, unless that fails already, design it."""
    try:
        spectral = spectral_step(inputs, modal_step(inputs).model, _quietly)
        passes = all(check.all_pass for check in spectral.verdicts if isinstance(check, Check))
        design = design_step(inputs, spectral.analysis, _quietly) if passes else None
    except InputError as error:
        return Trial(obstacles=tuple(Obstacle(_REFUSED, "—", math.nan, problem) for problem in error.problems))
    return _trial_of(inputs, spectral, design, checked)


def _trial_of(
    inputs: Inputs, spectral: SpectralResult, design: DesignResult | None, checked: set[tuple[Text, Text | str]]
) -> Trial:
    review = design.designs.adopted.review if design and design.designs else None
    verdicts = [*spectral.verdicts, *(design.verdicts if design else ())]
    checks = [verdict for verdict in verdicts if isinstance(verdict, Check)]
    finder = CureFinder(
        inputs=inputs,
        model=spectral.analysis.model,
        members=review.basis.members if review else None,
        seismic_forces=spectral.forces,
    )
    obstacles = list(_failures(checks, finder))
    if review:
        cramped = [review.basis.members.labels[m] for m in without_bars(review.basis, review.schedule).get(NO_ROOM, ())]
        by_input = {finder.size_of(label): label for label in cramped}
        obstacles += [Obstacle(MEMBERS, label, math.nan, Problem(NO_ROOM, at)) for at, label in by_input.items()]
        obstacles += _lost_checks(verdicts, checked, finder)
    drifts = [float(check.ratios.max()) for check in checks if check.topic == "drift"]
    return Trial(
        obstacles=tuple(obstacles),
        checks=sum(len(check.members) for check in checks),
        drift=max(drifts, default=math.nan),
        quantities=summed(quantities(review)) if review else None,
    )


def _failures(checks: Iterable[Check], finder: CureFinder) -> Iterator[Obstacle]:
    """Yield each check that fails, once for each cure, at its worst member."""
    for check in checks:
        cures = finder.cures_of(check)
        for cure, index in {cures[i]: i for i in sorted(cures, key=check.ratios.__getitem__)}.items():
            yield Obstacle(
                check.title, check.members[index], math.nan if check.finding else float(check.ratios[index]), cure
            )


def _lost_checks(
    verdicts: Sequence[Verdict], checked: set[tuple[Text, Text | str]], finder: CureFinder
) -> Iterator[Obstacle]:
    """Yield what was checked with the typed sizes and is not with these, so that no size passes by going unchecked."""
    lost = checked - {(v.title, member) for v in verdicts if isinstance(v, Check) for member in v.members}
    for omission in verdicts:
        if isinstance(omission, Omission) and omission.applies:
            members = [
                m for title, m in lost if title == omission.title and (m in omission.names or not omission.names)
            ]
            if members:
                member = min(members, key=str)
                cure = Problem(_LEFT_UNCHECKED + omission.reason, finder.size_of(member))
                yield Obstacle(omission.title, member, math.nan, cure)
