"""Single values of the input: names, keywords, and numbers with their units."""

from __future__ import annotations

import datetime
import unicodedata
from numbers import Real
from pathlib import PurePath
from typing import Any

import numpy as np

from rotula.core.errors import InputError
from rotula.core.parameters import Parameter
from rotula.core.text import Text, folded, unaccented
from rotula.core.units import Quantity, UnitSystem, unit

LARGEST = 1e18  # above any inertia in mm⁴, and far from overflow
# These units are assumed if a header names none. Any other quantity must name its unit.
_ASSUMED_UNITS = {Quantity.RATIO: "", Quantity.PERIOD: "s", Quantity.ANGLE: "°", Quantity.ROTATION: "rad"}
# These common words are accepted for a choice, besides its English and Spanish names.
_SYNONYMS = {
    "true": "yes", "verdadero": "yes", "y": "yes", "s": "yes", "1": "yes", "false": "no", "falso": "no", "n": "no",
    "0": "no", "rectangular": "rectangle", "circular": "circle", "placa": "wall", "espanol": "es", "spanish": "es",
    "english": "en", "ingles": "en", "tonf": "tonf-m", "tn": "tonf-m", "tn-m": "tonf-m", "t-m": "tonf-m",
    "ton-m": "tonf-m", "tf-m": "tonf-m", "kn": "kN-m", "kip": "kip-ft", "extremo": "extreme", "techo": "roof",
    "cubierta": "roof", "portico": "frames", "frame": "frames", "aporticado": "frames", "murosestructurales": "walls",
    "structuralwalls": "walls", "placas": "walls", "emdl": "limited-ductility walls", "dinamico": "modal",
    "dynamic": "modal", "z1": "1", "z2": "2", "z3": "3", "z4": "4",
}  # fmt: skip
_NO_UNIT = Text("Its unit is missing. Write it as {name} [{unit}].", "Falta la unidad. Escríbalo como {name} [{unit}].")
_WRONG_UNIT = Text(
    "'{typed}' is not a unit for {name}. Use one like {unit}.",
    "'{typed}' no es una unidad de {name}. Use una como {unit}.",
)
_PURE_NUMBER = Text("{name} is a pure number. Remove '{typed}'.", "{name} es un número puro. Quite '{typed}'.")
_NO_NUMBER = Text("{name} must be a finite number, not {value}.", "{name} debe ser un número finito, no {value}.")
_NO_TEXT = Text("{name} must be text, not {value}.", "{name} debe ser un texto, no {value}.")


class HeadingError(InputError):
    """The unit in a column's header is missing, or is not one of the column's quantity."""


def one_line(text: str) -> str:
    """Return the text with single spaces, and without line breaks or control characters."""
    if text.isprintable():
        return " ".join(text.split())
    return " ".join("".join(c for c in text if c.isspace() or unicodedata.category(c)[0] != "C").split())


def choice_named(typed: str, declared: Parameter) -> Any:
    """Return the declared choice that has this name, in either language, or this common synonym."""
    try:
        return declared.choose(typed)
    except InputError as error:
        try:
            return declared.choose(_SYNONYMS[unaccented(typed)])
        except (KeyError, InputError):
            raise error from None


def unit_factor(typed: str | None, declared: Parameter) -> float:
    """Return the factor that converts the typed unit to SI. A unit of another quantity is refused."""
    quantity = declared.quantity or Quantity.RATIO
    usual = UnitSystem.TONF[quantity]
    if typed is None or typed in ("", "-"):
        if quantity not in _ASSUMED_UNITS:
            raise InputError(_NO_UNIT.format(name=declared.name, unit=usual.name))
        typed = _ASSUMED_UNITS[quantity]
    if quantity == Quantity.RATIO and folded(typed) == "g":  # a code's ordinates are pure numbers of g
        return 1.0
    found = unit(typed)
    if found.dimension != quantity.dimension:
        raise InputError(
            (_WRONG_UNIT if usual.name else _PURE_NUMBER).format(typed=typed, name=declared.name, unit=usual.name)
        )
    return found.factor


def python_value(given: object, declared: Parameter, unit_name: str | None) -> Any:
    """Read a value given in Python as a choice, a text or a number in SI. With no unit, a number is in SI."""
    shown = {"name": declared.name, "value": repr(given)[:60]}
    if declared.choices is None and declared.quantity is not None:
        if isinstance(given, bool) or not isinstance(given, Real) or not -LARGEST < given < LARGEST:  # type: ignore[operator]
            raise InputError(_NO_NUMBER.format(**shown))
        return float(given) * (1.0 if unit_name is None else unit_factor(unit_name, declared))
    is_nan = isinstance(given, float | np.floating) and np.isnan(given)  # pandas gives it for a blank
    if is_nan or not isinstance(given, str | Real | np.bool_ | PurePath | datetime.date):
        raise InputError(_NO_TEXT.format(**shown))
    typed = f"{given:.15g}" if isinstance(given, float | np.floating) else one_line(str(given))
    return typed if declared.choices is None else choice_named(typed, declared)
