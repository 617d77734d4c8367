"""How the sizing of sections is reported: its chapter, the sheets to accept, and the key `size` of results.json."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from rotula.design.quantities import Quantities
from rotula.procedures.section_sizing.search import Trial
from rotula.procedures.steps.run import Run
from rotula_addin.features.section_sizing.chapter import sizing_chapter
from rotula_addin.features.section_sizing.sheets import proposed_sheets
from rotula_addin.report.content import Audience, Chapter
from rotula_addin.report.json_results import NO_CAPACITY, finite
from rotula_addin.report.outcome import StepReporter


def _chapters(run: Run, audience: Audience) -> Iterator[Chapter]:
    yield sizing_chapter(run, audience)
    yield from proposed_sheets(run)


def _data(run: Run, audience: Audience) -> dict[str, Any]:
    result = run.size
    search, proposal, before = result.search, result.proposal, result.typed.quantities
    choice = search.best or search.nearest
    groups = [
        {"group": group.name, **({"thickness": size.b} if group.wall_rows else size._asdict())}
        for group, size in zip(search.groups, result.sizes_of(choice), strict=True)
    ]
    found = {
        "found": proposal is not None,
        "groups": groups,
        "trials": len(search.trials),
        "typed": _trial(result.typed, audience),
        "proposed" if proposal else "nearest": _trial(search.trials[choice], audience),
    }
    if proposal and proposal.quantities and before:
        after = _amounts(proposal.quantities)
        found["saving"] = {name: amount - after[name] for name, amount in _amounts(before).items()}
    return {"size": found}


def _amounts(own: Quantities) -> dict[str, float]:
    return {"concrete": own.concrete, "steel": own.bars + own.hoops, "formwork": own.formwork}


def _trial(trial: Trial, audience: Audience) -> dict[str, Any]:
    failures = [
        {
            "check": audience.say(each.check),
            "member": audience.say(each.member),
            "ratio": finite(min(each.ratio, NO_CAPACITY)),
            "cure": audience.say(each.cure.text),
        }
        for each in trial.obstacles
    ]
    amounts = {"quantities": _amounts(trial.quantities)} if trial.quantities else {}
    return {"checks": trial.checks, "drift_ratio": finite(trial.drift), "failures": failures, **amounts}


REPORTERS = {"size": StepReporter(_data, _chapters)}
