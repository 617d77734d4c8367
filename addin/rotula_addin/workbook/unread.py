"""This module warns of rows, columns and sheets that are not read, since one of them may hold a load or a factor."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress

from rotula.core.errors import InputError, Problem
from rotula.core.parameters import Parameter
from rotula.core.text import Text, listed
from rotula.description.rows import at
from rotula.description.schema import SheetSpec, closest, column_keys, name_key, spellings, split_unit
from rotula_addin.workbook import values
from rotula_addin.workbook.cells import Cells, ErrorCell, Place, Rows, UnsavedFormula
from rotula_addin.workbook.headers import HEADER_SEARCH, name_and_unit, title_keys

RESULT_PREFIX = "RT "  # of the sheets that Rótula writes into an open workbook

_MISSPELT = Text(
    "'{typed}' is not read. If it means {name}, write it so.",
    "'{typed}' no se lee. Si quiere decir {name}, escríbalo así.",
)
_LOAD = Text(
    "Column '{typed}' is not read. If it is a load, add it to one of Rótula's columns.",
    "La columna '{typed}' no se lee. Si es una carga, súmela a una de las columnas de Rótula.",
)
_NUMBERS = Text(
    "Column '{typed}' is not read, so its numbers have no effect.",
    "La columna '{typed}' no se lee, así que sus números no tienen efecto.",
)
_RENAME = Text(" If it is one of these, name it so: {names}.", " Si es una de estas, póngale ese nombre: {names}.")
_BROKEN_HEADER = Text(
    "This header is an error, or a formula with no saved value, so its column cannot be read. Type its name.",
    "Este encabezado es un error, o una fórmula sin valor guardado, así que su columna no se puede leer. Escriba su "
    "nombre.",
)
_NO_TITLE = Text(
    "The numbers of this column are not read, since it has no header. If they are data, type its name.",
    "Los números de esta columna no se leen, pues no tiene encabezado. Si son datos, escriba su nombre.",
)
_ABOVE_THE_HEADER = Text(
    "This row is not read, since it is above the header. If it belongs to the table, move it below.",
    "Esta fila no se lee, pues está sobre el encabezado. Si es de la tabla, muévala debajo.",
)
_SHEET = Text(
    "This sheet is not read. If its rows belong to the building, move them to one of: {names}.",
    "Esta hoja no se lee. Si sus filas son del edificio, llévelas a una de estas: {names}.",
)


def columns(
    header: Place, titles: Sequence[object], body: Rows, known: Collection[int], absent: Sequence[Parameter] = ()
) -> Iterator[Problem]:
    """Yield a warning for each column outside `known` that holds numbers, or that resembles an `absent` one."""
    for column in range(max(map(len, (titles, *body)))):
        if column in known:
            continue
        place, title = Place(header.sheet, header.row, column), titles[column] if column < len(titles) else None
        untitled = values.is_blank(title) or isinstance(title, ErrorCell | UnsavedFormula)
        typed = "" if untitled else " ".join(str(title).split())
        filled = [row[column] for row in body if column < len(row) and not values.is_blank(row[column])]
        if meant := typed and (closest(split_unit(typed)[0], absent) or _with_choices(filled, absent)):
            yield at(place, _MISSPELT, typed=typed, name=meant)
        elif not any(map(values.looks_like_a_number, filled)):
            continue
        elif untitled:
            yield at(place, _NO_TITLE)
        elif absent and _names_a_load(typed):
            yield at(place, _LOAD, typed=typed)
        else:
            names = [declared.name for declared in absent if declared.quantity is not None]
            yield at(place, _NUMBERS + (_RENAME if names else ""), typed=typed, names=listed(names))


def rows_above(sheet: str, above: Rows, body: Rows, known: Collection[int]) -> Iterator[Problem]:
    """Yield a warning for each row above the header that is filled in like one below it, as a careless sort leaves."""

    def numeric_by_column(row: Sequence[object]) -> dict[int, bool]:
        return {c: values.looks_like_a_number(row[c]) for c in known if c < len(row) and not values.is_blank(row[c])}

    for index, pattern in enumerate(map(numeric_by_column, above)):
        is_no_title = len(pattern) > 1 and any(pattern.values())
        if is_no_title and pattern in map(numeric_by_column, body):
            yield at(Place(sheet, index, min(pattern)), _ABOVE_THE_HEADER)


def broken_headers(header: Place, titles: Sequence[object], body: Rows) -> Iterator[Problem]:
    """Yield a problem for each column that is filled in under a header that cannot be read."""
    for column, title in enumerate(titles):
        below = (row[column] for row in body if column < len(row))
        if isinstance(title, ErrorCell | UnsavedFormula) and not all(map(values.is_blank, below)):
            yield at(Place(header.sheet, header.row, column), _BROKEN_HEADER)


def sheets(cells: Cells, specs: Sequence[SheetSpec], read_whole: Collection[str]) -> Iterator[Problem]:
    """Yield a warning for each unread sheet that is named like a missing one, or has an input table's header."""
    present, known = set(map(name_key, cells)), {key for spec in specs for key in spellings(spec)}
    absent = [spec for spec in specs if present.isdisjoint(spellings(spec))]
    for sheet in cells:
        if name_key(sheet) in known or sheet in read_whole or sheet.startswith(RESULT_PREFIX):
            continue
        if meant := closest(split_unit(sheet)[0], absent):
            yield at(Place(sheet), _MISSPELT, typed=sheet, name=meant)
            continue
        titles = [keys for row in cells[sheet][:HEADER_SEARCH] if len(keys := title_keys(row)) >= 2]
        if alike := [spec.name for spec in specs if titles and _has_header_of(spec, sheet, titles)]:
            yield at(Place(sheet), _SHEET, names=listed(alike))


def _has_header_of(spec: SheetSpec, sheet: str, titles: Sequence[set[str]]) -> bool:
    """Return whether one of the rows of a sheet, given by their `title_keys`, is the header of this input table.

    Two of its columns are enough if the sheet's name contains that of the table, as Beams 2 does.
    """
    keys, needed = column_keys(spec), {name for name, column in spec.columns.items() if column.required}
    needed = {"start", "end", "first_storey"} if "first_storey" in needed else needed
    named = any(key in name_key(sheet) for key in spellings(spec))
    found = ({keys[key] for key in row if key in keys} for row in titles)
    return any(len(names) >= 2 and (named or (needed <= names and len(names) >= 4 - len(needed))) for names in found)


def _with_choices(filled: Sequence[object], absent: Sequence[Parameter]) -> Text | None:
    """Return the name of an absent column among whose choices are all these words, or None."""
    if filled and not any(map(values.looks_like_a_number, filled)):
        for declared in (declared for declared in absent if declared.choices):
            with suppress(InputError):
                for cell in filled:
                    values.choice_of(cell, declared)
                return declared.name
    return None


def _names_a_load(header: str) -> bool:
    dimension = values.dimension_of(name_and_unit(header)[1])
    return dimension is not None and dimension[0] == 1 and dimension[1] <= 0
