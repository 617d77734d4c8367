"""A workbook file as plain cells. The file is only ever read."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries
from openpyxl.utils.escape import unescape

from rotula.errors import InputError
from rotula.text import Text
from rotula_addin.workbook import limits
from rotula_addin.workbook.cells import ErrorCell, UnsavedFormula

_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_RECALCULATES = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_UNREADABLE = Text("Cannot read {path}: {reason}.", "No se puede leer {path}: {reason}.")
_NOT_FOUND = Text("there is no such file", "no existe ese archivo")
_NOT_A_WORKBOOK = Text(
    "{path} is not an .xlsx or .xlsm workbook, or it is damaged or has a password. "
    "Open it in Excel and save it as .xlsx, with no password.",
    "{path} no es un libro .xlsx o .xlsm, o está dañado o tiene contraseña. "
    "Ábralo en Excel y guárdelo como .xlsx, sin contraseña.",
)


class FileCells(dict[str, list[list[object]]]):
    def __init__(self, book: Any, value: Callable[[Any], object]) -> None:
        super().__init__({sheet.title: _rows(sheet, value) for sheet in book.worksheets})
        self._pasted = {sheet.title: sheet._images for sheet in book.worksheets}

    def pictures_on(self, sheet: str) -> dict[int, list[bytes]]:
        found: dict[int, list[bytes]] = {}
        for image in self._pasted.get(sheet, ()):
            corner = getattr(image.anchor, "_from", None)
            found.setdefault(corner.row if corner else 0, []).append(image.ref.getvalue())
        return found


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        reason = _NOT_FOUND if isinstance(error, FileNotFoundError) else error.strerror
        raise InputError(_UNREADABLE.format(path=path, reason=reason)) from None
    if len(content) > limits.FILE_BYTES:
        raise InputError(limits.TOO_LARGE.format(path=path, limit=limits.FILE_BYTES // 10**6))
    return content


def read_cells(path: Path) -> FileCells:
    content = read_bytes(path)
    try:
        return _cells_of(content)
    except (InputError, MemoryError):
        raise
    except Exception:  # a damaged file fails in zipfile, the XML parser or openpyxl, each in its own way
        raise InputError(_NOT_A_WORKBOOK.format(path=path)) from None


def _cells_of(content: bytes) -> FileCells:
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        limits.require_unpackable(package)
        parts = [name for name in package.namelist() if name.endswith(".xml")]
        has_formulas = False
        for sheet in (package.read(name) for name in parts if "worksheets/" in name):
            _require_few_cells(sheet)
            has_formulas |= bool(_FORMULA.search(sheet))
        # Programs that cannot calculate store 0 for a formula, and ask Excel to calculate on opening.
        unsure = any(_RECALCULATES.search(package.read(name)) for name in parts if name.endswith("workbook.xml"))
    book = _load(content, data_only=True)
    formulas = _load(content, data_only=False) if has_formulas else None

    def value(cell: Any) -> object:
        if cell.data_type == "e":
            return ErrorCell(str(cell.value))
        unsaved = (cell.value is None and cell.data_type not in ("s", "str")) or (unsure and cell.value == 0)
        if formulas and unsaved and formulas[cell.parent.title][cell.coordinate].data_type == "f":
            return UnsavedFormula()
        return unescape(cell.value) if isinstance(cell.value, str) else cell.value

    return FileCells(book, value)


def _require_few_cells(sheet: bytes) -> None:
    """Before openpyxl, which makes an object of each cell, those of a merged range too."""
    merged = (range_boundaries(found.decode()) for found in _MERGED.findall(sheet))
    if sheet.count(b"<row ") > limits.ROWS or sum((c - a + 1) * (d - b + 1) for a, b, c, d in merged) > 5 * limits.ROWS:
        raise InputError(limits.TOO_MANY_ROWS)


def _load(content: bytes, *, data_only: bool) -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about features that saving would lose, and nothing is saved
        return openpyxl.load_workbook(io.BytesIO(content), data_only=data_only, keep_links=False)


def _rows(sheet: Any, value: Callable[[Any], object]) -> list[list[object]]:
    # iter_rows would make every cell up to the farthest one that has a format.
    filled = {(row - 1, column - 1): value(cell) for (row, column), cell in sheet._cells.items()}
    for merged in sheet.merged_cells.ranges:  # a value merged down several rows belongs to each
        top = filled.get((merged.min_row - 1, merged.min_col - 1))
        if merged.max_row - merged.min_row < 1000:
            filled.update({(row, merged.min_col - 1): top for row in range(merged.min_row, merged.max_row)})
    rows: list[list[object]] = []
    for (row, column), cell in filled.items():
        if cell is not None and column < limits.COLUMNS:
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [None] * (column + 1 - len(rows[row]))
            rows[row][column] = cell
    return rows
