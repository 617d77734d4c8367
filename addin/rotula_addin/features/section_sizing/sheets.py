"""The sheets Sections and Walls with the proposed sizes, to accept or to edit."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from rotula.description.reading import ProjectInputs
from rotula.description.schema import SheetSpec, as_published
from rotula.description.sheets.building import SECTIONS
from rotula.description.sheets.members import WALLS
from rotula.procedures.steps.run import Run
from rotula_addin.report.chapter_parts import TO_EDIT
from rotula_addin.report.content import Chapter, Field, Paragraph, Table


def proposed_sheets(run: Run) -> Iterator[Chapter]:
    """Yield each input sheet that the proposal changes, whole."""
    assert isinstance(run.inputs, ProjectInputs)
    tables = run.inputs.proposed_tables(run)
    for spec in (SECTIONS, WALLS):
        if rows := tables.get(spec.name.en):
            items = (Paragraph(TO_EDIT, in_sheet=True), _input_table(spec, rows))
            yield Chapter(f"proposed_{spec.key}", 136, spec.name, items, spec.name, in_memo=False)


def _input_table(spec: SheetSpec, rows: Sequence[Mapping[str, Any]]) -> Table:
    """Return the rows of an input table, by English column name and in SI, with the columns that they use."""
    fields = []
    for column in spec.columns.values():
        values = [row.get(column.name.en) for row in rows]
        if column.choices:
            words = {as_published(column, key)[1]: word for key, word in column.choices.items()}
            values = [words.get(value) for value in values]
        if any(value is not None for value in values):
            fields.append(Field(column.name, values, None if column.choices else column.quantity))
    return Table(spec.name, fields)
