"""These worksheet functions give development and lap lengths."""

from __future__ import annotations

from typing import Annotated, Any

from rotula.codes.concrete.code import ConcreteCode
from rotula.core.errors import InputError
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given
from rotula.core.units import Quantity
from rotula.mechanics.sections.bar_notation import BarSize
from rotula_addin.features.sections.functions.arguments import (
    FC,
    FY,
    Cover,
    Diameter,
    NamedConcreteCode,
    shown_as,
    size,
    strengths,
)
from rotula_addin.worksheet.arguments import Choice, Flag, Size, Stress, Units
from rotula_addin.worksheet.registry import SECTIONS, worksheet_function
from rotula_addin.worksheet.results import Traced

_BAR = {
    "code": Text('"E.060", "E.060 SI", "E.060 kgf" or "ACI"', '"E.060", "E.060 SI", "E.060 kgf" o "ACI"'),
    "bar": Text('Size of the bar, such as ø5/8", or its diameter', 'Barra, como ø5/8", o su diámetro'),
    "fc": FC,
    "fy": FY,
}
_STRAIGHT = _BAR | {
    "top": Text(
        '"yes" with 300 mm or more of fresh concrete below the bar, or "no"',
        '"sí" con 300 mm o más de concreto fresco bajo la barra, o "no"',
    ),
    "cb": Text(
        "Lesser of cover to the bar's centre and half the spacing, for the general formula; the simple one if blank",
        "El menor entre recubrimiento al centro de la barra y medio espaciamiento, para la fórmula general; la "
        "simple si se omite",
    ),
    "Ktr": Text(
        "Transverse steel index, used with cb; 0 if blank", "Índice de refuerzo transversal, con cb; 0 si se omite"
    ),
}
_LAPS = Choice({"A": "A", "B": "B", Text("compression", "compresión"): "compression"})


@worksheet_function(
    SECTIONS,
    Text(
        "Development length of a straight, uncoated bar in tension. The simple formula needs a cover of db and a clear "
        "spacing of 2·db, or of db with stirrups.",
        "Longitud de desarrollo en tracción de una barra recta sin epóxico. La fórmula simple exige recubrimiento db y "
        "espaciamiento libre 2·db, o db con estribos.",
    ),
    **_STRAIGHT,
)
def RT_LD(
    units: Units,
    code: NamedConcreteCode,
    bar: Diameter,
    fc: Stress,
    fy: Stress,
    top: Flag,
    cb: Size | None = None,
    Ktr: Cover = 0.0,
) -> Traced:
    return shown_as(Quantity.SIZE, _straight(_development(code, bar, fc, fy), top, cb, Ktr))


@worksheet_function(
    SECTIONS,
    Text(
        "Development length of a standard hook in tension, uncoated.",
        "Longitud de desarrollo en tracción de un gancho estándar, sin epóxico.",
    ),
    **_BAR,
    covered=Text(
        '"yes" with 65 mm of side cover, and 50 mm past the tail of a 90° hook. '
        "ACI: 6·db at its side, or 65 mm in a column core",
        '"sí" con 65 mm de recubrimiento lateral, y 50 mm tras la extensión de un gancho de 90°. '
        "ACI: 6·db, o 65 mm en un núcleo de columna",
    ),
    tied=Text(
        '"yes" within ties at 3·db or less. ACI: with Ath ≥ 0.4·Ahs, or hooks 6·db apart',
        '"sí" dentro de estribos a 3·db o menos. ACI: con Ath ≥ 0.4·Ahs, o ganchos a 6·db',
    ),
)
def RT_LD_HOOK(
    units: Units,
    code: NamedConcreteCode,
    bar: Diameter,
    fc: Stress,
    fy: Stress,
    covered: Flag = False,
    tied: Flag = False,
) -> Traced:
    return shown_as(Quantity.SIZE, _development(code, bar, fc, fy).hooked(covered, tied))


@worksheet_function(
    SECTIONS, Text("Development length of a bar in compression.", "Longitud de desarrollo en compresión."), **_BAR
)
def RT_LD_COMPRESSION(units: Units, code: NamedConcreteCode, bar: Diameter, fc: Stress, fy: Stress) -> Traced:
    return shown_as(Quantity.SIZE, _development(code, bar, fc, fy).compressed())


@worksheet_function(
    SECTIONS,
    Text("Length of a lap splice of uncoated bars.", "Longitud de un empalme por traslape de barras sin epóxico."),
    **_STRAIGHT,
    kind=Text(
        'Class "A" or "B" in tension, or "compression"; "B" if blank',
        'Clase "A" o "B" en tracción, o "compresión"; "B" si se omite',
    ),
)
def RT_LAP(
    units: Units, code: NamedConcreteCode, bar: Diameter, fc: Stress, fy: Stress, top: Flag,
    kind: Annotated[str, _LAPS] = "B", cb: Size | None = None, Ktr: Cover = 0.0,
) -> Traced:  # fmt: skip
    rules = _development(code, bar, fc, fy)
    if kind == "compression":
        return shown_as(Quantity.SIZE, rules.compression_lap())
    return shown_as(Quantity.SIZE, rules.tension_lap(_straight(rules, top, cb, Ktr), class_a=kind == "A"))


def _development(code: ConcreteCode, bar: BarSize, fc: float, fy: float) -> Any:
    return code.bar_anchorage(code, size("d_b", bar.diameter), **strengths(fc, fy))


def _straight(rules: Any, top: bool, cb: float | None, Ktr: float) -> Sym:
    if cb is None and Ktr:
        raise InputError(Text("Ktr is used with cb. Give cb too.", "Ktr se usa con cb. Indique también cb."))
    if cb is None:
        return rules.straight(given("", top))
    return rules.straight_in_general(given("", top), size("c_b", cb), size("K_tr", Ktr))
