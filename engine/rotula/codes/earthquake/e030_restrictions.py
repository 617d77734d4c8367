"""What E.030 forbids: systems by category and zone, irregularities, and the static method."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from rotula.codes.earthquake import wording
from rotula.codes.earthquake.facts import DirectionFacts, Facts
from rotula.codes.earthquake.regularity import Severity
from rotula.codes.earthquake.systems import along
from rotula.text import Text, listed
from rotula.trace.checks import Verdict, unless_doubted
from rotula.trace.expression import given
from rotula.units import Quantity

if TYPE_CHECKING:
    from rotula.codes.earthquake.e030 import E030

_WALLED = ("dual", "walls")
_FRAMED = ("frames", "frames-with-core")
_EXTREME = Text("extreme irregularity", "irregularidad extrema")
_CANTILEVERS = Text(
    "No beam runs this way, so the columns work as cantilevers and not as frames. An inverted pendulum has R0 = 2.5.",
    "No hay vigas en esta dirección, así que las columnas trabajan en voladizo y no como pórticos. Un péndulo "
    "invertido tiene R0 = 2.5.",
)
_PLACE = Text("category {category} in zone {zone}", "la categoría {category} en la zona {zone}")


def system_by_share(wall_share: float) -> str:
    return "frames" if wall_share <= 0.20 else "dual" if wall_share < 0.70 else "walls"


def on_system(code: E030, facts: Facts) -> Iterator[Verdict]:
    for side in facts.directions:
        member, found = along(side.name), code.systems[system_by_share(side.wall_share)]
        label = Text("R0 of {system}: walls take {share:.1f} %", "R0 de {system}: los muros toman el {share:.1f} %")
        allowed = given("R_0,max", found.r0 or 0, label=label.format(system=found.name, share=100 * side.wall_share))
        by_share = code.compare("system-share", code.r0(side.direction), allowed, members=(member,))
        cantilevers = not side.has_beams and system_by_share(side.wall_share) == "frames"
        doubted = cantilevers and code.system_key(side.direction) != "inverted-pendulum"
        yield from unless_doubted(by_share, _CANTILEVERS if doubted else None)
        used, due = code.system(side.direction).period[0], found.period[0]
        if code.period_rule == "formula" and used < due:
            yield code.compare("static-period", given("C_T,min", due), given("C_T", used), members=(member,))
        yield code.require("system", *_permitted(code, facts, side), member=member)
        if code.system_key(side.direction) == "limited-ductility":
            reason = Text(
                "The density, thickness and reinforcement of limited-ductility walls are not checked.",
                "No se verifican la densidad, el espesor ni el refuerzo de los muros de ductilidad limitada.",
            )
            yield code.omit("system", reason, member=member)


def _permitted(code: E030, facts: Facts, side: DirectionFacts) -> tuple[bool, Text]:
    place, declared = _PLACE.format(category=code.category, zone=code.zone), code.system_key(side.direction)
    if code.category == "A1" and code.zone >= 3:
        text = Text(
            "A new building of {place} needs base isolation, which this model lacks.",
            "Un edificio nuevo de {place} requiere aislamiento sísmico, que este modelo no tiene.",
        )
        return False, text.format(place=place)
    if declared == "limited-ductility" and facts.storeys > code.limited_ductility[0]:
        text = Text("Limited-ductility walls reach {n} storeys at most.", "Los EMDL llegan a {n} pisos como máximo.")
        return False, text.format(n=code.limited_ductility[0])
    permitted = tuple(code.systems)
    if code.category == "A1" or (code.category == "A2" and code.zone > 1):
        permitted = _WALLED
    elif code.category == "B" and code.zone > 1:
        permitted = _WALLED + _FRAMED
    # A frame does not become a dual system by being called one.
    barred = next((key for key in (declared, system_by_share(side.wall_share)) if key not in permitted), None)
    if barred:
        text = Text(
            "The system ({system}) is not permitted for {place}.", "El sistema ({system}) no se permite en {place}."
        )
        return False, text.format(system=code.systems[barred].name, place=place)
    text = Text("The system ({system}) is permitted for {place}.", "El sistema ({system}) se permite en {place}.")
    return True, text.format(system=code.systems[declared].name, place=place)


def _banned_from(code: E030, facts: Facts) -> Severity | None:
    if code.category in ("A1", "A2"):
        return Severity.PRESENT if code.zone > 1 else Severity.EXTREME
    small = code.category == "C" and code.zone == 2 and (facts.storeys <= 2 or facts.height <= 8 + 1e-9)
    return None if code.zone == 1 or small else Severity.EXTREME


def on_irregularity(code: E030, facts: Facts) -> Verdict:
    topic, place = "banned-irregularity", _PLACE.format(category=code.category, zone=code.zone)
    if (banned := _banned_from(code, facts)) is None:
        text = Text(
            "No irregularity is banned for this building.", "A este edificio no se le restringe la irregularidad."
        )
        return code.omit(topic, text, applies=False)
    grades = facts.regularity.grades
    concerned = [kind for kind, rule in code.irregularities.items() if len(rule.factors) >= banned]
    what = Text("irregularity", "irregularidad") if banned == Severity.PRESENT else _EXTREME
    if found := [kind.value for kind in concerned if facts.regularity[kind] >= banned]:
        text = Text(
            "No {what} is permitted for {place}. Found: {found}.", "No se permite {what} en {place}. Hay: {found}."
        )
        return code.require(topic, False, text.format(what=what, place=place, found=listed(found)))
    if unknown := [kind.value for kind in concerned if kind not in grades]:
        return code.omit(topic, wording.UNDECLARED.format(kinds=listed(unknown)))
    text = Text("There is no {what}, as required for {place}.", "No hay {what}, como se exige en {place}.")
    return code.require(topic, True, text.format(what=what, place=place))


def on_transfer(code: E030, share: float) -> Verdict:
    if share > 0.25:
        return code.compare("transfer", given("v_p", share, Quantity.PERCENT), given("v_max", 0.25, Quantity.PERCENT))
    text = Text(
        "Columns that stand on beams take {share:.0f} % of the shear. Their share of gravity load is not checked.",
        "Las columnas que nacen sobre vigas toman el {share:.0f} % del cortante. No se verifica su parte de la "
        "gravedad.",
    )
    return code.omit("transfer", text.format(share=100 * share))


def on_static_method(code: E030, facts: Facts) -> Verdict:
    walls = all(
        code.system_key(side.direction) in ("walls", "limited-ductility")
        and system_by_share(side.wall_share) == "walls"
        for side in facts.directions
    )
    text = Text(
        "It is permitted in zone 1, for regular buildings up to 30 m, and for bearing walls up to 15 m.",
        "Se permite en la zona 1, en edificios regulares de hasta 30 m y en muros portantes de hasta 15 m.",
    )
    if code.zone == 1 or (walls and facts.height <= 15 + 1e-9):
        return code.require("static-method", True, text)
    met = facts.regularity.regular and facts.height <= 30 + 1e-9
    if met and (unknown := [kind.value for kind in code.irregularities if kind not in facts.regularity.grades]):
        return code.omit("static-method", wording.UNDECLARED.format(kinds=listed(unknown)))
    return code.require("static-method", met, text)
