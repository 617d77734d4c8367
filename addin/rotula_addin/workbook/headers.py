"""This module reads the name and unit of each column from the header of a typed or imported table."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from rotula.description.schema import name_key, split_unit
from rotula_addin.workbook import values

HEADER_SEARCH = 100  # rows


class ColumnHeading(NamedTuple):
    """The position of a column, counted from zero, and the unit that its header gives."""

    column: int
    unit: str | None


def headings_in(row: Sequence[object], keys: Mapping[str, str]) -> Iterator[tuple[str, ColumnHeading]]:
    """Yield the field and the heading of each cell of this row that names one of the columns in `keys`."""
    for column, cell in enumerate(row):
        if isinstance(cell, str):
            name, unit = (cell, None) if name_key(cell) in keys else name_and_unit(cell)
            if (key := name_key(name)) in keys:
                yield keys[key], ColumnHeading(column, unit)


def title_keys(row: Sequence[object]) -> set[str]:
    """Return the keys under which the cells of a row could name columns, with their last word as a unit or not."""
    return {name_key(name) for cell in row if isinstance(cell, str) for name in (cell, name_and_unit(cell)[0])}


@lru_cache(maxsize=4096)
def name_and_unit(header: str) -> tuple[str, str | None]:
    """Split a header such as `b [cm]`, `Dead kN/m`, `b, cm` or `Drift%` into its name and its unit.

    A single final letter other than m is part of the name.
    """
    if (bracketed := split_unit(header))[1] is not None:
        return bracketed
    name, _, last = header.strip().replace("%", " %").rpartition(" ")
    is_unit = name and (len(last) > 1 or last in "m%") and values.dimension_of(last)
    return (name.rstrip(", "), last) if is_unit else (header, None)


def unit_in(cell: object) -> str:
    """Return the unit that a cell of the row under a header gives. It is empty for a pure number."""
    typed = "" if values.is_blank(cell) else str(cell).strip().strip("[]()").strip()
    return "" if typed.lower() in ("-", "unitless", "text") else typed
