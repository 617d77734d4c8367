"""Reads a whole workbook into the validated input of a run and of its memo."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from rotula.core.parameters import parameters_of
from rotula.core.text import Language
from rotula.description.identity import Identity
from rotula.description.reader import PythonTable
from rotula.description.reading import read_inputs
from rotula.description.schema import name_key, spellings
from rotula.description.settings import Settings
from rotula_addin.features.comparison.reading import read_compared
from rotula_addin.features.design.etabs.reading import imports_forces, read_imported, unused_tables
from rotula_addin.features.records.pasted import PastedRecordLoader
from rotula_addin.project.contents import OPTIONS, SHEETS
from rotula_addin.project.import_report import open_findings
from rotula_addin.project.memo_input import read_memo
from rotula_addin.report.inputs import ReportInputs
from rotula_addin.workbook.cells import Cells
from rotula_addin.workbook.reader import WorkbookReader


def read_project(
    cells: Cells,
    folder: Path | None = None,
    tables: Mapping[str, PythonTable] | None = None,
    revisions: Sequence[Mapping[str, object]] = (),
) -> ReportInputs:
    """Read a workbook's cells, or raise InputError with all the problems found.

    `tables` and `revisions` are changes made in Python, as `TableReader` takes them.
    """
    reader = WorkbookReader(cells, folder, tables, revisions)
    settings = Settings(reader, OPTIONS)
    memo, imports = read_memo(reader, settings), imports_forces(reader)
    reader.warnings += [] if imports else unused_tables(reader)
    unsettled = open_findings(reader)
    inputs = read_inputs(
        reader,
        settings,
        language=_language_of_names(cells),
        read_imported=partial(read_imported, reader) if imports else None,
        record_loader=partial(PastedRecordLoader, reader=reader),
    )
    compared, doubts = read_compared(reader, inputs.building, inputs.design.imported)
    return ReportInputs.of(replace(inputs, unsettled=unsettled, warnings=(*inputs.warnings, *doubts)), memo, compared)


def language_of(cells: Cells) -> Language:
    """Return the language for messages, even if the workbook has problems."""
    found = Settings(WorkbookReader(cells), OPTIONS).take({"language": parameters_of(Identity)["language"]})
    language: Language | None = (found or {}).get("language")
    return language or _language_of_names(cells)


def _language_of_names(cells: Cells) -> Language:
    names = set(map(name_key, cells))
    english, spanish = (sum(spellings(spec)[place] in names for spec in SHEETS) for place in (0, 1))
    return "en" if english > spanish else "es"
