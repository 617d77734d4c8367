"""Reads what the tables of ETABS say of the modes, storey shears and drifts of a workbook's own model."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from rotula.core.errors import InputError, Problem
from rotula.core.text import Text, folded, some_of
from rotula.description.rows import at
from rotula.model.building import Building
from rotula.procedures.design.imported_demands import SEISMIC_USES, ImportedAnalysis
from rotula_addin.features.design.etabs.reading import Imported
from rotula_addin.features.design.etabs.storey_tables import read_modes
from rotula_addin.features.design.etabs.tables import ImportedTable, find_tables
from rotula_addin.report.inputs import ComparedCase, ComparedTables
from rotula_addin.workbook.reader import WorkbookReader

_COMPARED = ("modes", "storey forces", "drifts")
_MOST_CASES = 3  # of each direction, where no sheet says which are the seismic ones
_ONE_WAY = 1.5  # a case is of one direction if it is this many times stronger along it
_SLIGHT = 0.05  # of the strongest case: the sway of a gravity case is less
_LEAST_SHEAR, _LEAST_DRIFT = 100.0, 1e-6  # in N, and as a ratio; less is round-off
_UNREAD = Text("This table is not compared. ", "Esta tabla no se compara. ")
_OTHER_STOREYS = Text(
    "These storeys of the table are not in sheet Storeys, and are not compared: {names}. Give them the same names.",
    "Estos pisos de la tabla no están en la hoja Pisos, y no se comparan: {names}. Póngales los mismos nombres.",
)
_Values = dict[str, np.ndarray]  # by case: (X and Y, storeys), and NaN where the table has no row


def read_compared(
    reader: WorkbookReader, building: Building, imported: ImportedAnalysis | None
) -> tuple[ComparedTables | None, list[Problem]]:
    """Return what can be compared, and the warnings about it. A table that cannot be read is only warned of."""
    if isinstance(imported, Imported):
        tables, listed = imported.tables, {case.name: case for case, _ in imported.rows if case.use in SEISMIC_USES}
    else:
        tables, listed = [table for name, cells in reader.cells.items() for table in find_tables(name, cells)], None
    tables = [table for table in tables if table.content in _COMPARED]
    if not (tables and building.storeys):
        return None, []
    warnings, found = list[Problem](), dict[str, _Values]()
    periods = ratios = None
    for content in _COMPARED:
        own = [table for table in tables if table.content == content]
        try:
            if faults := [fault for table in own for fault in table.faults()]:
                raise InputError(*faults)
            if content == "modes":
                modes = read_modes(reader, own)
                periods, ratios = modes.periods, modes.mass_ratios
            else:
                found[content] = _by_case(own, building, warnings)
        except InputError as error:
            problem = error.problems[0]
            warnings.append(at(getattr(problem, "place", None) or own[0].place, _UNREAD + problem.text))
    shears, drifts = (found.get(content, {}) for content in _COMPARED[1:])
    if listed is None:
        chosen = [(name, direction, 1.0) for name, direction in _seismic_cases(tables, shears, drifts)]
    else:
        chosen = [(name, SEISMIC_USES.index(case.use), case.factor) for name, case in listed.items()]
    blank = np.full((2, len(building.storeys)), np.nan)

    def of_case(values: _Values, name: str, direction: int) -> np.ndarray:
        return np.asarray(next((own for key, own in values.items() if folded(key) == folded(name)), blank)[direction])

    cases = tuple(
        ComparedCase(name, direction, factor * of_case(shears, name, direction), of_case(drifts, name, direction))
        for name, direction, factor in chosen
    )
    return ComparedTables(periods, ratios, cases), warnings


def _by_case(tables: Sequence[ImportedTable], building: Building, warnings: list[Problem]) -> _Values:
    """Return the greatest magnitudes of the shears at the foot of each storey, or of its drifts."""
    storeys = {folded(storey.name): index for index, storey in enumerate(building.storeys)}
    values: _Values = defaultdict(lambda: np.full((2, len(storeys)), np.nan))
    for table in tables:
        unknown = dict[str, None]()
        for row, cells in table.rows:
            (case, step), name = table.case(row, cells), table.word(row, cells, "storey")
            if (storey := storeys.get(folded(name))) is None:
                unknown[name] = None
            elif step != "mode":
                for direction, value in _of_row(table, row, cells):
                    values[case][direction, storey] = np.fmax(values[case][direction, storey], abs(value))
        if names := [name for name in unknown if folded(name) != "base"]:
            warnings.append(at(table.place, _OTHER_STOREYS, names=some_of(names)))
    return dict(values)


def _of_row(table: ImportedTable, row: int, cells: Sequence[object]) -> Iterator[tuple[int, float]]:
    if table.content == "drifts":
        if (axis := table.word(row, cells, "direction")[-1].lower()) in SEISMIC_USES:
            yield SEISMIC_USES.index(axis), table.number(row, cells, "drift")
    elif table.word(row, cells, "location").lower() == "bottom":
        yield from enumerate(table.number(row, cells, name) for name in ("vx", "vy"))


def _seismic_cases(tables: Sequence[ImportedTable], shears: _Values, drifts: _Values) -> list[tuple[str, int]]:
    """Choose the cases that push along one direction: those of response spectrum or, if there are none, any."""
    spectral = {
        table.case(row, cells)[0]
        for table in tables
        for row, cells in (table.rows if table.content != "modes" else ())
        if table.cell(cells, "casetype") == "LinRespSpec"
    }
    found: dict[str, int] = {}
    only_drifts = {name: own for name, own in drifts.items() if name not in shears}
    for values, round_off in ((shears, _LEAST_SHEAR), (only_drifts, _LEAST_DRIFT)):
        peaks: Mapping[str, np.ndarray] = {name: np.nan_to_num(own).max(axis=1) for name, own in values.items()}
        peaks = {name: peak for name, peak in peaks.items() if name in spectral or not spectral}
        least = _SLIGHT * max((peak.max() for peak in peaks.values()), default=0)
        for name, peak in peaks.items():
            if peak.max() > max(least, round_off, _ONE_WAY * peak.min()):
                found.setdefault(name, int(peak.argmax()))
    return [each for d in (0, 1) for each in [(name, d) for name, along in found.items() if along == d][:_MOST_CASES]]
