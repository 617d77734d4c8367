"""This module merges hoops and web bars that are written as on a drawing with the other cells of their row."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from rotula.core.errors import InputError, Problem, Subject
from rotula.core.text import Text, listed
from rotula.description.sheets.design import REINFORCEMENT
from rotula.mechanics.sections.hoop_notation import DrawnHoops, same_length
from rotula.model.kinds import Kind

_CONTRADICTS = Text(
    "{name} is {given:g} cm, and {cell} gives {drawn} cm. Correct one, or clear this cell.",
    "{name} es {given:g} cm, y {cell} da {drawn} cm. Corrija uno, o borre esta celda.",
)
_SEVERAL_ZONES = Text(
    "The hoops have spacings of {drawn} cm near the face, and one end zone is checked. Give its spacing in End "
    "spacing.",
    "Los estribos tienen espaciamientos de {drawn} cm cerca de la cara, y se verifica una sola zona de confinamiento. "
    "Indique el suyo en Espaciamiento extremos.",
)
_NO_REST = Text(
    "The spacing beyond the counted hoops is missing. Add it, as in rto@20, or fill in Middle spacing.",
    "Falta el espaciamiento tras los estribos contados. Añádalo, como en rto@20, o llene Espaciamiento centro.",
)
_TAKEN_AS = Text(
    "The hoops are checked at {ends:g} cm in the end zones and at {middle:g} cm elsewhere, which is on the safe side "
    "of what this cell gives.",
    "Los estribos se verifican a {ends:g} cm en las zonas de confinamiento y a {middle:g} cm en el resto, lo que queda "
    "del lado seguro de lo que da esta celda.",
)
_ONE_SPACING = Text(
    "These bars take one size and one spacing, such as ø10 @20.",
    "Estas barras llevan un diámetro y un espaciamiento, como ø10 @20.",
)
_WALL_HOOPS = Text(
    "A wall's hoops have one spacing over its whole height. Write only that, as in ø10 @15.",
    "Los estribos de un muro tienen un solo espaciamiento en toda su altura. Escriba solo ese, como en ø10 @15.",
)
_WHICH_LEGS = Text(
    "These hoops do not show how many legs run each way. Fill in {names}.",
    "Estos estribos no muestran cuántas ramas van en cada dirección. Llene {names}.",
)
_OTHER_LEGS = Text(
    "The hoops and crossties written in Hoop cannot give these legs ({legs}). Correct the legs, or write the hoop "
    "with no count, as in Eø10.",
    "Los estribos y ganchos escritos en Estribo no pueden dar estas ramas ({legs}). Corrija las ramas, o escriba el "
    "estribo sin cantidad, como en Eø10.",
)


def with_drawn_spacings(values: Mapping[str, Any], warnings: list[Problem]) -> dict[str, Any]:
    """Return a row's values with the spacings, end zone and first hoop, in m, that its bars' notation states."""
    found = dict(values)
    for name in ("vertical", "horizontal"):
        if web := found.get(name):
            if web != DrawnHoops(web.bar, ends=web.ends):
                raise _refusal(name, _ONE_SPACING)
            found[name] = web.bar
            _agree(found, f"{name}_spacing", web.ends, name)
    drawn: DrawnHoops = found["hoop"]
    if not drawn.spacings:
        return found
    near = drawn.spacings[:-1] if drawn.rest and drawn.spacings[1:] else drawn.spacings
    if len(near) > 1 and "end_spacing" not in found:
        raise _refusal("hoop", _SEVERAL_ZONES.format(drawn=_in_cm(*near)))
    given = found.get("end_spacing", near[0])
    if (ends := next((spacing for spacing in near if same_length(spacing, given)), None)) is None:
        raise _contradiction("end_spacing", given, "hoop", *near)
    found["end_spacing"] = ends
    if drawn.runs and not drawn.rest and "middle_spacing" not in found:
        raise _refusal("hoop", _NO_REST)
    _agree(found, "middle_spacing", drawn.rest)
    if (middle := found.get("middle_spacing", ends)) < near[-1] and not same_length(middle, near[-1]):
        raise _contradiction("middle_spacing", middle, "hoop", near[-1])
    _agree(found, "end_zone", drawn.zone(ends))
    _agree(found, "first_hoop", drawn.first_hoop)
    if len(near) > 1 or (not drawn.runs and not drawn.rest and not same_length(middle, ends)):
        warnings.append(Problem(_TAKEN_AS.format(ends=100 * ends, middle=100 * middle)))
    return found


def with_drawn_legs(values: Mapping[str, Any], kind: int) -> dict[str, Any]:
    """Return a row's values for one kind of member, with its hoops as a bar size and numbers of legs."""
    drawn: DrawnHoops = values["hoop"]
    found = {**values, "hoop": drawn.bar}
    if kind == Kind.WALL and (drawn.runs or drawn.rest):
        raise _refusal("hoop", _WALL_HOOPS)
    if (most := drawn.parallel_legs) is None:
        return found
    names = ("legs_h", "legs_b") if kind == Kind.COLUMN else ("legs_h",)
    # In a column or a wall's end, an inner hoop or a crosstie may run either way, and a hoop may be a diamond.
    certain = most == 2 or kind == Kind.BEAM or (kind == Kind.WALL and drawn.legs)
    if not certain and any(name not in found for name in names):
        raise _refusal("hoop", _WHICH_LEGS.format(names=listed(REINFORCEMENT.columns[name].name for name in names)))
    legs = [found.setdefault(name, most) for name in names]
    fits = drawn.allows_legs(*legs) if kind == Kind.COLUMN else legs[0] == most if certain else legs[0] <= most
    if not fits:
        raise _refusal(max(names, key=found.__getitem__), _OTHER_LEGS.format(legs=" × ".join(map(str, legs))))
    return found


def _agree(values: dict[str, Any], name: str, drawn: float | None, cell: str = "hoop") -> None:
    """Fill in a blank with what is drawn, and refuse a cell that says otherwise."""
    if drawn is not None and not same_length(values.setdefault(name, drawn), drawn):
        raise _contradiction(name, values[name], cell, drawn)


def _contradiction(name: str, given: float, cell: str, *drawn: float) -> InputError:
    names = {"name": REINFORCEMENT.columns[name].name, "cell": REINFORCEMENT.columns[cell].name}
    return _refusal(name, _CONTRADICTS.format(given=100 * given, drawn=_in_cm(*drawn), **names))


def _in_cm(*lengths: float) -> str:
    return ", ".join(f"{100 * length:g}" for length in lengths)


def _refusal(name: str, text: Text) -> InputError:
    return InputError(Problem(text, Subject(REINFORCEMENT.key, "", name)))
