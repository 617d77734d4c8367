"""The rules on a column's size, steel ratio and splices."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from rotula.codes.concrete.detailing import Ductility
from rotula.design.bars.schedule import ColumnBars
from rotula.design.columns.strength import Uprights
from rotula.design.rules import Rule, each, everywhere
from rotula.text import Text
from rotula.trace.expression import Sym, given, step
from rotula.units import Quantity

THICKEST_LAPPED = 0.036


def lap_length(columns: Uprights[ColumnBars]) -> Sym:
    """Class B."""
    db = each("d_b", np.minimum(_thickest(columns), THICKEST_LAPPED), Quantity.SIZE)
    bar = columns.basis.development(db, columns.fc, columns.fy)
    return bar.tension_lap(bar.straight(given("", 0)))


def splice_rules(columns: Uprights[ColumnBars]) -> Iterator[Rule]:
    basis, every = columns.basis, everywhere(len(columns))
    if "development" in basis.rules.lacks or basis.options.mechanical_splices:
        return
    in_frame = max(basis.ductilities) == Ductility.FRAME or basis.by_capacity
    clause = basis.rules.clause("splice") if in_frame else basis.rules.edition.clause("12.15, 12.17")
    room = step("l_a", columns.ln / 2 if in_frame else 1 * columns.ln, Quantity.SIZE, clause)
    yield Rule(
        "splice",
        Text("Room for column laps", "Espacio para traslapes en columnas"),
        clause,
        lap_length(columns),
        room,
        every,
    )
    db, most = each("d_b", _thickest(columns), Quantity.SIZE), given("d_b,max", THICKEST_LAPPED, Quantity.SIZE)
    title = Text("Size of lapped bars", "Diámetro de barras traslapadas")
    yield Rule("splice", title, basis.rules.edition.clause("12.14.2.1"), db, most, every)


def limit_rules(columns: Uprights[ColumnBars]) -> Iterator[Rule]:
    rules, members, every = columns.basis.rules, columns.basis.members, everywhere(len(columns))
    count = len(columns)
    for check in rules.code.flexure.column_steel_checks(
        Ast=given("A_st", columns.steel.value[:, 0], Quantity.AREA),
        Ag=given("A_g", columns.gross.value[:, 0], Quantity.AREA),
        members=("",) * count,
    ):
        demand, capacity = (side.at(np.arange(count)[:, None], (count,)) for side in (check.demand, check.capacity))  # type: ignore[arg-type]
        yield Rule(check.topic, check.title, check.clause, demand, capacity, every)
    if max(columns.basis.ductilities) != Ductility.FRAME:
        return
    clause = rules.clause("column-size")
    thinnest = each("b_min", np.minimum(members.web, members.flange)[columns.index], Quantity.SIZE)
    least = given("b_req", rules.least_column_side / 1e3, Quantity.SIZE, clause)
    yield Rule("geometry", Text("Minimum column side", "Lado mínimo de columnas"), clause, least, thinnest, every)
    short, long = (
        each(name, side(columns.depths, axis=1), Quantity.SIZE) for name, side in (("b", np.min), ("h", np.max))
    )
    title = Text("Ratio of column sides", "Relación de lados de columnas")
    yield Rule("geometry", title, clause, given("r_min", rules.least_side_ratio), step("r", short / long), every)


def _thickest(columns: Uprights[ColumnBars]) -> np.ndarray:
    return np.array([max(bar.diameter for bar in bars.bars) for bars in columns.bars])
