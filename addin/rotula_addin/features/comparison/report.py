"""The chapter and the key of results.json that set the results of ETABS beside Rótula's."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from rotula.core.arrays import Floats
from rotula.core.text import Text
from rotula.core.units import Quantity
from rotula.mechanics.linear.floors import DIRECTION_NAMES
from rotula.procedures.design.imported_demands import SEISMIC_USES
from rotula.procedures.steps.run import Run
from rotula_addin.report.chapter_parts import by_storey
from rotula_addin.report.content import Audience, Chapter, Field, Item, Paragraph, Table
from rotula_addin.report.inputs import ComparedCase, ComparedTables, ReportInputs
from rotula_addin.report.json_results import finite
from rotula_addin.report.outcome import StepReporter

_TITLE = Text("Comparison with ETABS", "Comparación con ETABS")
_DIFFERENCE = Text("Difference", "Diferencia")
_MOST_MODES = 12
_INTRODUCTION = Text(
    "The tables of ETABS in the workbook are set beside Rótula's own analysis. Each difference is Rótula's value over "
    "that of ETABS, less one. This is information, and no check depends on it. Modes are paired by their order.",
    "Las tablas de ETABS del libro se ponen junto al análisis propio de Rótula. Cada diferencia es el valor de Rótula "
    "entre el de ETABS, menos uno. Es solo informativa, y ninguna verificación depende de ella. Los modos se emparejan "
    "por su orden.",
)
_WHAT = Text(
    "Rótula's values are for one direction at a time, at the worst eccentricity. Its shears are given before and after "
    "scaling for design, since a case of ETABS may be either. Drifts are the greatest in plan, and are not amplified.",
    "Los valores de Rótula son de una dirección a la vez, con la excentricidad más desfavorable. Sus cortantes se dan "
    "antes y después de escalar para el diseño, pues un caso de ETABS puede ser cualquiera de los dos. Las derivas son "
    "las mayores de la planta, sin amplificar.",
)
_NO_CASE = Text(
    "No shear or drift is compared. That needs the seismic analysis, and Story Forces or Story Drifts with a case "
    "along one direction.",
    "No se compara ningún cortante ni deriva. Para ello hacen falta el análisis sísmico, y Story Forces o Story Drifts "
    "con un caso en una sola dirección.",
)


class _OwnResponse(NamedTuple):
    shears: Floats  # of each storey before scaling, in N
    scaled_shears: Floats
    drifts: Floats


def _chapters(run: Run, audience: Audience) -> Iterator[Chapter]:
    """Yield the chapter, if the workbook has tables to compare."""
    if (tables := _tables_of(run)) is None:
        return
    items: list[Item] = [Paragraph(_INTRODUCTION, in_sheet=True)]
    if tables.periods is not None and tables.mass_ratios is not None:
        items.append(_modes(run, tables.periods, tables.mass_ratios))
    pairs = _pairs(run, tables)
    items.append(Paragraph(_WHAT if pairs else _NO_CASE, in_sheet=True))
    frame = run.modal.model.frame
    if sheared := [(case, own) for case, own in pairs if np.isfinite(case.shears[frame.basements])]:
        base = np.array([(case.shears, *own[:2]) for case, own in sheared])[..., frame.basements].T
        names = [Field(Text("Case", "Caso"), [_name(case) for case, _ in sheared])]
        items.append(Table(Text("Base shears", "Cortantes basales"), [*names, *_shear_fields(*base)]))
    for case, own in pairs:
        fields = _shear_fields(case.shears, *own[:2]) if np.isfinite(case.shears).any() else []
        if np.isfinite(case.drifts).any():
            fields += [
                Field(Text("Drift, ETABS", "Deriva, ETABS"), case.drifts, Quantity.RATIO, 5),
                Field(Text("Drift, Rótula", "Deriva, Rótula"), own.drifts, Quantity.RATIO, 5),
                _difference_field(own.drifts, case.drifts),
            ]
        items.append(by_storey(frame, Text("Storeys under case ", "Pisos con el caso ") + _name(case), fields))
    yield Chapter("comparison", 113, _TITLE, items, Text("Comparison", "Comparación"))


def _data(run: Run, audience: Audience) -> dict[str, Any]:
    """Return the key `comparison`, if the workbook has tables to compare."""
    if (tables := _tables_of(run)) is None:
        return {}

    def beside(theirs: Floats, ours: Floats) -> dict[str, list[float | None]]:
        columns = {"etabs": theirs, "rotula": ours, "difference": _difference(ours, theirs)}
        return {name: list(map(finite, values)) for name, values in columns.items()}

    ours, theirs = run.modal.model.modes.periods, np.zeros(0) if tables.periods is None else tables.periods
    cases = [
        {
            "name": case.name,
            "direction": SEISMIC_USES[case.direction],
            "storey_shears": beside(case.shears, own.shears),
            "scaled_storey_shears": beside(case.shears, own.scaled_shears),
            "drifts": beside(case.drifts, own.drifts),
        }
        for case, own in _pairs(run, tables)
    ]
    return {"comparison": {"periods": beside(theirs[: len(ours)], ours[: len(theirs)]), "cases": cases}}


def _tables_of(run: Run) -> ComparedTables | None:
    return run.inputs.compared if isinstance(run.inputs, ReportInputs) else None


def _pairs(run: Run, tables: ComparedTables) -> list[tuple[ComparedCase, _OwnResponse]]:
    """Pair each case that has values with Rótula's response along its direction."""
    if "spectral" not in run.steps:
        return []
    analysis = run.spectral.analysis
    response, floors = replace(analysis.response, rule="separate"), analysis.model.structure.floors
    own = {
        (d := side.direction): _OwnResponse(
            np.max([case.of_forces(floors.shear(d)) for case in side.cases], axis=0),
            response.forces(floors.shear(d))[d],
            response.drifts(d, "edges") / floors.heights / side.amplification,
        )
        for side in analysis.actions
    }
    filled = (case for case in tables.cases if np.isfinite([case.shears, case.drifts]).any())
    return [(case, own[case.direction]) for case in filled if case.direction in own]


def _name(case: ComparedCase) -> str:
    return f"{case.name} ({DIRECTION_NAMES[case.direction]})"


def _difference(ours: Floats, theirs: Floats) -> Floats:
    return ours / np.where(theirs > 0, theirs, np.nan) - 1


def _difference_field(ours: Floats, theirs: Floats) -> Field:
    return Field(_DIFFERENCE, _difference(ours, theirs).round(3) + 0.0, Quantity.PERCENT, 1)


def _shear_fields(theirs: Floats, ours: Floats, scaled: Floats) -> list[Field]:
    fields = [Field("V, ETABS", theirs, Quantity.FORCE, 1), Field("V, Rótula", ours, Quantity.FORCE, 1)]
    fields.append(_difference_field(ours, theirs))
    if not np.allclose(ours, scaled):
        fields += [
            Field(Text("V, scaled", "V, escalado"), scaled, Quantity.FORCE, 1),
            _difference_field(scaled, theirs),
        ]
    return fields


def _modes(run: Run, periods: Floats, mass_ratios: Floats) -> Table:
    model = run.modal.model
    count = min(len(periods), len(model.modes.periods))
    ours, theirs = model.modes.periods[:count], periods[:count]
    fields = [
        Field(Text("Mode", "Modo"), np.arange(count) + 1, Quantity.RATIO, 0),
        Field("T, ETABS", theirs, Quantity.PERIOD, 4),
        Field("T, Rótula", ours, Quantity.PERIOD, 4),
        _difference_field(ours, theirs),
        *(
            Field(f"{DIRECTION_NAMES[d]}, {program}", ratios[d, :count], Quantity.PERCENT, 1)
            for d in model.frame.directions
            for program, ratios in (("ETABS", mass_ratios), ("Rótula", model.modes.mass_ratios))
        ),
    ]
    return Table(Text("Periods and effective masses", "Periodos y masas efectivas"), fields, memo_rows=_MOST_MODES)


REPORTER = StepReporter(_data, _chapters)
