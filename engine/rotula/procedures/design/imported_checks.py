"""The facts that the tables of another program show, gathered for the provisions of the seismic code."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from rotula.codes.seismic import wording
from rotula.codes.seismic.facts import BuildingFacts, DirectionFacts, unknown
from rotula.codes.seismic.regularity import Irregularity, Regularity, Severity
from rotula.codes.seismic.review import code_verdicts
from rotula.codes.seismic.seismic_code import SeismicCode
from rotula.core.arrays import Floats
from rotula.core.text import Text, listed
from rotula.core.trace.checks import Omission, Verdict
from rotula.core.trace.expression import Sym, cases, given, step
from rotula.core.units import Quantity
from rotula.mechanics.linear.floors import DIRECTION_NAMES
from rotula.model.kinds import Load

_NO_DRIFTS = Text(
    "It needs a Story Drifts table with a seismic case along it, and a Code or a Drift limit.",
    "Necesita una tabla Story Drifts con un caso sísmico en esa dirección, y una Norma o la Deriva límite.",
)
_LIVE_SYMBOLS = {
    Load.FLOOR: ("ψ", "P_L"),
    Load.ROOF: ("ψ_r", "P_Lr"),
    Load.STORAGE: ("ψ_s", "P_Ls"),
    Load.TANK: ("ψ_t", "P_Lt"),
}
_NO_MODES = Text("No table of modes was given.", "No se dio la tabla de modos.")
_NO_SHEAR = Text(
    "It needs Story Forces with the dead, live and seismic cases, the modes, and Story Drifts with its column Z.",
    "Necesita Story Forces con los casos muerto, vivo y sísmico, los modos, y Story Drifts con su columna Z.",
)
_NO_ROW = Text(
    "Story Drifts has no row of it for: {cases}. Export the table again, whole.",
    "Story Drifts no tiene su fila para: {cases}. Exporte la tabla de nuevo, completa.",
)


class Drift(NamedTuple):
    """The drift ratio of one storey along one direction, under one seismic case."""

    storey: str
    direction: int
    case: str
    ratio: float
    amplified: bool  # the case already holds the code's amplification


class MissingDrift(NamedTuple):
    """The seismic cases for which the tables give no drift of a storey along a direction."""

    storey: str
    direction: int
    cases: tuple[str, ...]


@dataclass(frozen=True, eq=False, kw_only=True)
class StoreyTables:
    """What the tables say of the whole building, in SI."""

    storeys: tuple[str, ...] = ()  # all that any table names, from the bottom up
    drifts: tuple[Drift, ...] = ()
    missing_drifts: tuple[MissingDrift, ...] = ()
    periods: Floats | None = None
    mass_ratios: Floats | None = None  # (2, modes)
    base_shears: Mapping[int, float]  # by direction: the least of its seismic cases, with their factors
    dead: float | None = None  # at the base
    live: Mapping[Load, float] | None = None  # the live load at the base by its kind, in N
    height: float | None = None
    shear_unknown: Mapping[int, Text] = field(default_factory=dict)  # by direction: the rows that its check lacks


def imported_verdicts(
    tables: StoreyTables, code: SeismicCode, declared: Mapping[Irregularity, Severity]
) -> Iterator[Verdict]:
    """Yield the status of every provision of the seismic code. One that needs a fact the tables lack is not checked."""
    regularity = Regularity({kind: grade for kind, grade in declared.items() if kind in code.irregularities})
    facts = BuildingFacts(
        imported=True,
        regularity=regularity,
        directions=tuple(_direction_facts(tables, code, regularity, d) for d in range(len(DIRECTION_NAMES))),
        storeys_shown=len(tables.storeys),
        # Tables of members alone may be of a few storeys of a taller building.
        storeys=len(tables.storeys) if tables.drifts else unknown(),
        height=tables.height or unknown(),
        modal_mass=unknown(_NO_MODES) if tables.mass_ratios is None else tuple(tables.mass_ratios.sum(axis=1)),
    )
    yield from code_verdicts(code, facts)
    reason = Text(
        "The imported model is taken as it is: its spectrum, masses, stiffness, eccentricity, directions, redundancy, "
        "live load patterns and sway magnification. R follows from the declared irregularities alone.",
        "El modelo importado se toma como está: su espectro, masas, rigidez, excentricidad, direcciones, redundancia, "
        "alternancia de cargas y amplificación por desplazamiento. R resulta solo de las irregularidades declaradas.",
    )
    yield Omission(topic="analysis", title=Text("The imported analysis", "El análisis importado"), reason=reason)


def _direction_facts(tables: StoreyTables, code: SeismicCode, regularity: Regularity, direction: int) -> DirectionFacts:
    name, rows = DIRECTION_NAMES[direction], _worst_drifts(tables, code, regularity, direction)
    shear, no_shear = tables.base_shears.get(direction), unknown(tables.shear_unknown.get(direction, _NO_SHEAR))
    return DirectionFacts(
        direction=direction,
        name=name,
        storey_labels=tuple(wording.STOREY.format(name=row.storey, axis=name) for row in rows),
        drift=_amplified(rows, code, regularity) if rows else unknown(_NO_DRIFTS),
        missing_drifts={
            wording.STOREY.format(name=gap.storey, axis=name): _NO_ROW.format(cases=listed(gap.cases))
            for gap in tables.missing_drifts
            if gap.direction == direction
        },
        static_shear=_static_shear(tables, code, regularity, direction) or no_shear,
        design_shear=no_shear if shear is None else given("V_base", shear, Quantity.FORCE),
    )


def _worst_drifts(tables: StoreyTables, code: SeismicCode, regularity: Regularity, direction: int) -> list[Drift]:
    """Return the row of each storey whose drift is largest once it is amplified."""
    factor, worst = float(code.amplified(given("", 1), direction, regularity)), dict[str, Drift]()
    rows = [row for row in tables.drifts if row.direction == direction]
    for row in rows:
        worst[row.storey] = max(worst.get(row.storey, row), row, key=lambda r: r.ratio * (1 if r.amplified else factor))
    return list(worst.values())


def _amplified(rows: list[Drift], code: SeismicCode, regularity: Regularity) -> Sym:
    ratio, done = given("γ_e", [row.ratio for row in rows]), given("k_a", [float(row.amplified) for row in rows])
    drift = code.amplified(ratio, rows[0].direction, regularity)
    drift = cases((done > 0, ratio), otherwise=drift) if done.value.any() else drift
    return step("γ", drift, clause=code.clause("displacement"), label=wording.DRIFT)


def _static_shear(tables: StoreyTables, code: SeismicCode, regularity: Regularity, direction: int) -> Sym | None:
    """Return the code's static base shear, or None if it is not needed or the tables lack what it takes."""
    if code.minimum_share(regularity) is None or direction in tables.shear_unknown or not tables.height:
        return None
    if tables.dead is None or tables.live is None or tables.periods is None or tables.mass_ratios is None:
        return None
    modal = float(tables.periods[np.argmax(tables.mass_ratios[direction])])
    loads = given("P_D", tables.dead, Quantity.FORCE)
    for load, live in sorted(tables.live.items()):
        share_symbol, load_symbol = _LIVE_SYMBOLS[load]
        loads = loads + given(share_symbol, code.live_shares()[load]) * given(load_symbol, live, Quantity.FORCE)
    weight = step("P", loads, Quantity.FORCE, label=Text("Seismic weight", "Peso sísmico"))
    period = code.static_period(direction, tables.height, modal, modal)
    return code.base_shear(period, code.reduction(direction, regularity), weight)
