"""This module reads one cell, as people type it, as text, a choice or a number in SI."""

from __future__ import annotations

import datetime
import math
import re
from decimal import Decimal
from functools import lru_cache
from typing import Any

from rotula.core.errors import InputError
from rotula.core.parameters import Parameter
from rotula.core.text import Text, folded
from rotula.core.units import PURE, Dimension, Quantity, unit
from rotula.description.values import LARGEST, HeadingError, choice_named, one_line, unit_factor
from rotula_addin.workbook.cells import ErrorCell, Percentage, UnsavedFormula, WithUnit

_NUMBER_AND_UNIT = re.compile(r"([+-]?)\s*([\d.,](?:[\d.,' ]*[\d.,])?)([eE][+-]?\d+)?\s*(\D.*)?")
_PLAIN_NUMBER = re.compile(r"-?(?:0[.,]\d+|\d+(?:[.,](?:\d\d?|\d{4,}))?)", re.ASCII)  # read in one way only
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_FORMS = [
    (re.compile(rf"(\d*|[1-9]\d{{0,2}}([{groups}])\d{{3}}(?:\2\d{{3}})*)(?:[{mark}](\d*))?"), mark)
    for mark, groups in ((".", ", '"), (",", ". '"))
]
_PLAIN_SIGNS = str.maketrans({"−": "-", "–": "-", "’": "'"})

_ERROR_CELL = Text("The cell shows {code}. Correct its formula.", "La celda muestra {code}. Corrija su fórmula.")
_UNSAVED = Text(
    "The formula has no saved value. Open the workbook in Excel, let it calculate, and save it.",
    "La fórmula no tiene valor guardado. Abra el libro en Excel, deje que calcule y guárdelo.",
)
_DATE = Text(
    "The cell holds a date. Give it the Text or General format, and type it again.",
    "La celda tiene una fecha. Póngale formato Texto o General y vuelva a escribirla.",
)
_NOT_A_NUMBER = Text("'{typed}' is not a usable number. Type one.", "'{typed}' no es un número válido. Escriba uno.")
AMBIGUOUS = Text(
    "'{typed}' is text, and may mean {whole} or {decimal}. Type it as a number.",
    "'{typed}' es texto, y puede ser {whole} o {decimal}. Escríbalo como número.",
)
_OTHER_FORMAT = Text(
    "The cell's format shows {shown}, and its header says {unit}. Make them agree.",
    "El formato de la celda muestra {shown}, y su encabezado dice {unit}. Hágalos coincidir.",
)


def is_blank(cell: object) -> bool:
    """Return whether a cell is empty or holds only spaces and invisible characters."""
    return cell is None or (isinstance(cell, str) and not folded(cell))


def text_of(cell: object) -> str:
    """Read a cell as one line of text. The number 2.0 is read as "2"."""
    _require_value(cell)
    if isinstance(cell, float | Decimal):
        return f"{float(cell):.15g}"
    return one_line(str(cell))


def lines_of(cell: object) -> str:
    """Read a cell as text, and keep its line breaks."""
    return "\n".join(filter(None, map(text_of, cell.splitlines() if isinstance(cell, str) else [cell])))


def date_of(cell: object) -> str:
    return cell.isoformat()[:10] if isinstance(cell, datetime.date) else text_of(cell)


def path_of(cell: object) -> str:
    """Read a cell as a path. Inner spaces are kept, and the quotes of Windows' "Copy as path" are removed."""
    return cell.strip().strip('"') if isinstance(cell, str) and cell.isprintable() else text_of(cell)


# These fields have a reader of their own. Any other free text is read by `text_of`.
FREE_TEXT = {"text": lines_of, "date": date_of} | dict.fromkeys(
    ("file", "picture", "template", "logo", "stamp"), path_of
)


def choice_of(cell: object, declared: Parameter) -> Any:
    """Read a cell as one of the declared choices, by its name in either language or by a common synonym."""
    return choice_named(text_of(cell), declared)


def number_of(cell: object, decimal: str | None = ".") -> tuple[float, str | None]:
    """Return the number in a cell, and the unit if one is typed after it.

    Text like 1.250 or 1,250 is read only if its mark is `decimal`, the one known to stand before decimals.
    """
    if is_number(cell) and abs(value := float(cell)) < LARGEST:  # type: ignore[arg-type]
        return value, None
    if isinstance(cell, str) and len(cell) < 18 and _PLAIN_NUMBER.fullmatch(cell):
        return float(cell.replace(",", ".")), None
    typed = _plain(cell)
    if (parts := _NUMBER_AND_UNIT.fullmatch(typed)) and parts[4] != "-":  # 0.5- is negative in a ledger
        sign, digits, exponent, suffix = parts.groups()
        if _THOUSANDS_OR_DECIMALS.fullmatch(digits):
            if not exponent and digits[-4] != decimal:
                raise InputError(ambiguity(digits))
            digits = digits.replace(",", ".")
        for form, _ in _FORMS:
            if (match := form.fullmatch(digits)) and (match[1] or match[3]):
                whole = re.sub(r"\D", "", match[1])
                if abs(value := float(f"{sign}{whole or 0}.{match[3] or 0}{exponent or ''}")) < LARGEST:
                    return value, suffix
    raise InputError(_NOT_A_NUMBER.format(typed=typed))


def is_number(cell: object) -> bool:
    """Whether the cell is stored as a number, and not as text."""
    return isinstance(cell, float | int | Decimal) and not isinstance(cell, bool)


def looks_like_a_number(cell: object) -> bool:
    """Whether the cell holds a number, stored as such or typed as text, with or without a unit."""
    if not isinstance(cell, str):
        return is_number(cell) or isinstance(cell, UnsavedFormula)
    parts = _NUMBER_AND_UNIT.fullmatch(_plain(cell))
    return bool(parts and any(map(str.isdigit, parts[2])) and (not parts[4] or dimension_of(parts[4])))


def measure_of(cell: object, declared: Parameter, heading: str | None, decimal: str | None = ".") -> float:
    """Return a cell's number in SI. Its unit is the one that the cell shows or, failing that, the `heading`'s.

    It raises HeadingError if the fault is in the heading's unit, and InputError if it is in the cell.
    """
    number, own = number_of(cell, decimal)
    if own:
        return number * unit_factor(own, declared)
    dimension = (declared.quantity or Quantity.RATIO).dimension
    in_percent = heading.strip() == "%" if heading else declared.quantity == Quantity.PERCENT
    if isinstance(cell, Percentage) and in_percent and dimension == PURE:  # its format has done the dividing
        return number
    shown = cell.unit if isinstance(cell, WithUnit) and dimension_of(cell.unit) == dimension else None
    try:
        factor = unit_factor(heading or shown, declared)
    except InputError as error:
        raise HeadingError(*error.problems) from None
    if shown and not math.isclose(factor, unit(shown).factor):
        raise InputError(_OTHER_FORMAT.format(shown=shown, unit=heading))
    return number * factor


def decimal_mark(cell: object) -> str | None:
    """Return the decimal mark of a number typed as text: "," for 0,25, and "?" for the ambiguous 1.250.

    It is None if the cell has no such mark.
    """
    if not isinstance(cell, str) or not ("." in cell or "," in cell):
        return None
    if _PLAIN_NUMBER.fullmatch(cell):
        return "," if "," in cell else "."
    if parts := _NUMBER_AND_UNIT.fullmatch(_plain(cell)):
        if _THOUSANDS_OR_DECIMALS.fullmatch(parts[2]):
            return parts[2][-4] if parts[3] else "?"
        if "." in parts[2] or "," in parts[2]:
            return next((mark for form, mark in _FORMS if form.fullmatch(parts[2])), None)
    return None


def ambiguity(typed: str) -> Text:
    """Return the message that says that text like 1.250 may be either a whole number or a decimal."""
    return AMBIGUOUS.format(
        typed=typed, whole=re.sub(r"[.,]", "", typed), decimal=typed.replace(",", ".").rstrip("0").rstrip(".")
    )


@lru_cache(maxsize=1024)
def dimension_of(typed: str | None) -> Dimension | None:
    """Return the dimension of a unit, or None if the text is not a unit."""
    try:
        return unit(typed).dimension if typed and any(sign.isalpha() or sign in "%°" for sign in typed) else None
    except InputError:
        return None


def are_different_units(first: str | None, second: str | None) -> bool:
    """Return whether both texts are units, and not the same one."""
    if not (first and second and dimension_of(first) and dimension_of(second)):
        return False
    return dimension_of(first) != dimension_of(second) or not math.isclose(unit(first).factor, unit(second).factor)


def _plain(cell: object) -> str:
    return text_of(cell).translate(_PLAIN_SIGNS).lstrip("'")


def _require_value(cell: object) -> None:
    if isinstance(cell, ErrorCell):
        raise InputError(_ERROR_CELL.format(code=cell.code))
    if isinstance(cell, UnsavedFormula):
        raise InputError(_UNSAVED)
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        raise InputError(_DATE)
