"""These chapters describe the run as a whole: its scope and its verdicts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from rotula import __version__
from rotula.core.text import Text, listed
from rotula.core.trace.checks import Check, Omission
from rotula.core.trace.printing import figure, shown_unit
from rotula.core.units import Quantity
from rotula_addin.report.chapter_parts import CLAUSE, RATIO, RESULT, VERDICTS, printed, shown_ratios, tones_of
from rotula_addin.report.content import Audience, Bullets, Chapter, Field, Heading, Item, Paragraph, Table
from rotula_addin.report.failures import CURE, CURE_AT, cures_table, mendings
from rotula_addin.report.layout import Tone
from rotula_addin.report.outcome import Report
from rotula_addin.report.sources import described

CHECK, _WHERE = Text("Check", "Verificación"), Text("Where", "Dónde")
DOES_NOT_APPLY = Text("Does not apply", "No aplica")
_SCOPE = Text(
    "This memo presents the analysis of a reinforced-concrete building. Storeys: {storeys}. Height: {height}. "
    "Size between outer {ends}: {size}.",
    "Esta memoria presenta el análisis de un edificio de concreto armado. Pisos: {storeys}. Altura: {height}. "
    "Dimensiones entre {ends} extremos: {size}.",
)
_AXES, _POINTS = Text("axes", "ejes"), Text("points", "puntos")
_BASEMENTS = Text(
    " The seismic base is the top of storey {name}, and the building rises {height} above it.",
    " La base sísmica es el techo del piso {name}, y el edificio se eleva {height} sobre ella.",
)
_IMPORTED = Text(
    "This memo checks reinforced-concrete members under the forces of an analysis made in another program.",
    "Esta memoria verifica elementos de concreto armado con las fuerzas de un análisis hecho en otro programa.",
)
_COUNTING = Text(
    "Each storey or member counts as one check. The tables give the worst of each kind.",
    "Cada piso o elemento cuenta como una verificación. Las tablas muestran la peor de cada tipo.",
)
_HOW_TO_READ = Text(
    "It was computed with Rótula {version}. A check passes if its ratio of demand to capacity is 1 or less; for a "
    "minimum, that is the required value over the provided one. The summary lists what fails and what was not checked: "
    "the engineer must resolve both.",
    "Se calculó con Rótula {version}. Una verificación cumple si su relación demanda/capacidad (D/C) no pasa de 1; en "
    "un mínimo, es lo requerido entre lo provisto. El resumen lista lo que no cumple y lo que no se verificó: el "
    "ingeniero debe resolver ambos.",
)


def headline_tone(report: Report) -> Tone:
    """Return the tone of the overall verdict, which is "omitted" if nothing was checked."""
    return "fail" if report.counts["failed"] else "pass" if report.checks else "omitted"


def scope(report: Report) -> Chapter:
    """Return the opening chapter, which describes the building and lists the codes applied."""
    code = report.project.code
    others = {check.clause.source for check in report.checks} - {code.name, ""}
    items = (
        Paragraph(_description(report) if report.project.building.storeys else _IMPORTED),
        Paragraph(_HOW_TO_READ.format(version=__version__)),
        Heading(Text("Codes and sources applied", "Normas y fuentes aplicadas")),
        Bullets([code.title, *described(others)]),
    )
    return Chapter("scope", 10, Text("General", "Generalidades"), items)


def _description(report: Report) -> Text:
    building, grid = report.project.building, report.project.building.grid
    frame = report.run.modal.model.frame if "modal" in report.run.steps else None

    def length(value: float) -> str:
        return report.audience.amount(value, Quantity.LENGTH)

    by_points = frame is not None and bool(grid.points)
    extents = np.concatenate(frame.floor_points).T if frame and by_points else (grid.x, grid.y)
    size = listed([length(np.ptp(each)) for each in extents if len(each) and np.ptp(each) > 0] or ["—"], " × ")
    top, ends = building.levels[-1], _POINTS if by_points else _AXES
    text = _SCOPE.format(storeys=len(building.storeys), height=length(top), ends=ends, size=size)
    if frame and (base := frame.basements):
        text += _BASEMENTS.format(name=building.storey_name(base - 1), height=length(top - building.levels[base]))
    return text


def summary(report: Report) -> Chapter:
    """Return the chapter that lists what fails, what was not checked, what passes and what does not apply."""
    title = Text("Summary of checks", "Resumen de verificaciones")
    return Chapter("summary", 160, title, list(_summary_items(report)), Text("Summary", "Resumen"))


def _summary_items(report: Report) -> Iterator[Item]:
    yield Paragraph(report.headline, headline_tone(report), in_sheet=True)
    if report.checks:
        yield Paragraph(_COUNTING, in_sheet=True)
    if failed := [check for check in report.checks if not check.all_pass]:
        yield governing_table(Text("Checks that fail", "Verificaciones que no cumplen"), failed, report.audience)
        yield cures_table(Text("How to mend them", "Cómo corregirlas"), mendings(report.cures))
    if omitted := [omission for omission in report.omitted if omission.applies]:
        yield omissions_table(Text("Not checked", "Lo que no se verificó"), omitted)
    if passed := [check for check in report.checks if check.all_pass]:
        yield governing_table(Text("Checks that pass", "Verificaciones que cumplen"), passed, report.audience)
    if exempt := [omission for omission in report.omitted if not omission.applies]:
        yield omissions_table(Text("Rules that do not apply", "Reglas que no aplican"), exempt)
    if report.warnings:
        yield Heading(Text("Warnings on the input", "Advertencias sobre los datos"))
        yield from (Paragraph(w.message(report.project.language), "omitted", in_sheet=True) for w in report.warnings)


def governing_table(title: Text, checks: Sequence[Check], audience: Audience) -> Table:
    """Return a table with one row for each check, at its governing member."""
    tones = tones_of(check.all_pass for check in checks)
    fields = [
        Field(CHECK, [check.title for check in checks]),
        Field(_WHERE, [_where(check) for check in checks]),
        Field(CLAUSE, [check.clause.text for check in checks]),
        Field(Text("Demand and capacity", "Demanda y capacidad"), [comparison(check, audience) for check in checks]),
        Field(RATIO, shown_ratios([np.nan if c.finding else c.ratios[c.governing] for c in checks]), Quantity.RATIO, 3),
        Field(RESULT, [VERDICTS[tone] for tone in tones]),
    ]
    return Table(title, fields, tones)


def _where(check: Check) -> Text | str:
    worst, failing = check.members[check.governing], int((~check.passes).sum())
    return (
        Text("{worst}, and {n} more", "{worst}, y {n} más").format(worst=worst, n=failing - 1) if failing > 1 else worst
    )


def comparison(check: Check, audience: Audience) -> Text | str:
    """Return a check's governing demand and capacity as an inequality, or its finding if it has no numbers."""
    if check.finding:
        return check.finding
    demand, capacity = check.sides_at(check.governing)
    unit = shown_unit(demand, audience.units)
    shown = f"{figure(float(capacity) / unit.factor)} {unit.name}".strip()
    text = f"{printed(demand, audience)} {'≤' if check.all_pass else '>'} {shown}"
    return text + " (" + capacity.label + ")" if check.topic == "system-share" and capacity.label else text


def omissions_table(title: Text, omitted: Sequence[Omission]) -> Table:
    """Tabulate rules that were left out. Those that share their reason and their members share a row."""
    rows: dict[tuple[Text, Text | str, bool], list[Omission]] = {}
    for omission in omitted:
        rows.setdefault((omission.reason, omission.member, omission.applies), []).append(omission)
    reasons, members, applying = zip(*rows, strict=True)
    fields = [
        Field(CHECK, [listed(dict.fromkeys(omission.title for omission in row), "; ") for row in rows.values()]),
        Field(_WHERE, members),
        Field(CLAUSE, [listed(dict.fromkeys(o.clause.text for o in row if o.clause), "; ") for row in rows.values()]),
        Field(Text("Reason", "Motivo"), reasons),
        Field(RESULT, [VERDICTS["omitted"] if applies else DOES_NOT_APPLY for applies in applying]),
    ]
    return Table(title, fields, ["omitted" if applies else None for applies in applying])


def every_check(report: Report) -> Chapter:
    """Return the sheet with one row for each member of each check, in the units of its demand."""
    checks, title = report.checks, Text("All checks", "Verificaciones")
    units = [shown_unit(check.demand, report.audience.units) for check in checks]

    def repeated(values: Sequence[Text | str | None]) -> list[Text | str | None]:
        return [value for value, check in zip(values, checks, strict=True) for _ in check.members]

    def numbers(name: str) -> np.ndarray:
        parts = [
            getattr(check, name) / (np.nan if check.finding else 1 if name == "ratios" else unit.factor)
            for check, unit in zip(checks, units, strict=True)
        ]
        return np.concatenate([[], *parts])

    tones = tones_of(passed for check in checks for passed in check.passes)
    fields = [
        Field(CHECK, repeated([check.title for check in checks])),
        Field(_WHERE, [member for check in checks for member in check.members]),
        Field(CLAUSE, repeated([check.clause.text for check in checks])),
        Field(Text("Demand", "Demanda"), numbers("demands"), Quantity.RATIO, 4),
        Field(Text("Capacity", "Capacidad"), numbers("capacities"), Quantity.RATIO, 4),
        Field(Text("Unit", "Unidad"), repeated([unit.name or None for unit in units])),
        Field(RATIO, shown_ratios(numbers("ratios")), Quantity.RATIO, 3),
        Field(RESULT, [VERDICTS[tone] for tone in tones]),
    ]
    table = Table(title, fields, tones)
    if report.cures:
        cures = [report.cures.get(check, {}).get(index) for check in checks for index in range(len(check.members))]
        more = [Field(CURE_AT, [c and c.where for c in cures]), Field(CURE, [c and c.text for c in cures])]
        table = Table(title, [*fields, *more], tones, toned=len(fields) - 1)
    return Chapter("checks", 161, title, [table] if checks else [], title, in_memo=False)
