"""All that a workbook imports from ETABS or SAP2000."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from rotula.arrays import Floats
from rotula.codes.earthquake.seismic_code import SeismicCode
from rotula.design.demands.basis import Basis, Combination, Demands, combine, free_ends, shakes_every_member
from rotula.design.demands.imported import Drift, StoreyTables
from rotula.design.options import CONCRETE_CODES, DesignOptions
from rotula.errors import InputError
from rotula.linear.forces import P
from rotula.model.building import Load
from rotula.text import Text, folded, listed, same
from rotula.units import Quantity
from rotula_addin.workbook import values
from rotula_addin.workbook.cells import Place, at
from rotula_addin.workbook.etabs.cases import Case, Cases
from rotula_addin.workbook.etabs.forces import Forces, read_forces
from rotula_addin.workbook.etabs.sheets import CASES, MEMBERS, TABLES
from rotula_addin.workbook.etabs.tables import Table, Unread, file_cells, scan
from rotula_addin.workbook.inputs.building_input import read_sections
from rotula_addin.workbook.reader import Reader

_NO_TABLES = Text(
    "No table of ETABS or SAP2000 was found. Paste one with its header, or name its file in sheet Tables.",
    "No se halló ninguna tabla de ETABS o SAP2000. Pegue una con su encabezado, o indique su archivo en la hoja "
    "Tablas.",
)
_NONE_IN_FILE = Text(
    "There is no table of member forces, drifts, storey forces or modes there. The file's sheets are: {names}.",
    "Allí no hay ninguna tabla de fuerzas en elementos, derivas, fuerzas de piso ni modos. Sus hojas son: {names}.",
)
_NOT_READ = Text(
    "These tables are not read, and nothing in them is checked: {names}.",
    "Estas tablas no se leen, y no se verifica nada de ellas: {names}.",
)
_UNSAVED = Text(
    "Save the workbook first, or give the file's whole path.",
    "Guarde antes el libro, o indique la ruta completa del archivo.",
)
_NO_FORCES = Text(
    "No case of sheet Cases is a load or a combination with member forces. Give the Use of those that are.",
    "Ningún caso de la hoja Casos es una carga o combinación con fuerzas en elementos. Indique el Uso de los que lo "
    "sean.",
)
_NEEDS_GRAVITY = Text(
    "To combine this case, both a dead and a live case are needed, with member forces. List them, or give "
    "combinations.",
    "Para combinar este caso hacen falta un caso de carga muerta y uno de viva, con fuerzas en elementos. Agréguelos, "
    "o dé combinaciones.",
)
_IDLE_FACTOR = Text(
    "The Factor of '{name}' is not applied, since the members are checked with combinations that were made without "
    "it. Scale the case in the program that made the tables.",
    "El Factor de '{name}' no se aplica, pues los elementos se verifican con combinaciones hechas sin él. Escale el "
    "caso en el programa que generó las tablas.",
)
_DIRECTION = Text("'{typed}' is not a direction. It must be X or Y.", "'{typed}' no es una dirección. Debe ser X o Y.")
_NOT_A_MODE = Text("This row has no period, and is left out.", "Esta fila no tiene periodo, y se omite.")
_SEVERAL_MODAL = Text(
    "The modes are of more than one case or table. Keep those of the spectrum's.",
    "Los modos son de más de un caso o tabla. Deje los del espectro.",
)
_SEISMIC = ("x", "y")


@dataclass(frozen=True, eq=False)
class Imported:
    forces: Forces | None
    storeys: StoreyTables
    tables: Sequence[Table]
    rows: Sequence[tuple[Case, int]]  # how many each listed case has
    mode_rows: int

    def basis(self, options: DesignOptions, code: SeismicCode) -> Basis | None:
        if self.forces is None:
            return None
        members, bounds = self.forces.members, self.forces.bounds
        dead, live = ([high for case, (_, high) in bounds.items() if case.use == use] for use in ("dead", "live"))
        made = [
            Combination(same(case.name), (high + low) / 2, (high - low) / 2, case.use == "seismic combination")
            for case, (low, high) in bounds.items()
            if case.use.endswith("combination")
        ]
        if not (dead and live):
            return Basis(
                members=members, demands=Demands(where=self.forces.where, combinations=tuple(made)), options=options
            )
        all_dead, all_live = np.sum(dead, axis=0), np.sum(live, axis=0)
        sways = [
            (direction, code.design_factor() * np.max(own, axis=0))
            for direction, use in enumerate(_SEISMIC)
            if (own := [high for case, (_, high) in bounds.items() if case.use == use])
        ]
        vertical = np.abs(all_dead + code.live_shares()[Load.FLOOR] * all_live) * self.vertical_share(options, code)
        if not shakes_every_member(code):
            cantilevers = free_ends(members, all_dead).any(axis=1, keepdims=True)
            vertical *= (cantilevers | (~members.is_beam[:, None] & (np.arange(6) == P)))[:, None]
        rules = CONCRETE_CODES[options.concrete_code or "E.060"]
        combinations = (*combine(rules, all_dead, all_live, sways, vertical=vertical), *made)
        demands = Demands(
            where=self.forces.where,
            combinations=combinations,
            dead=all_dead,
            live=all_live,
            beam_vertical=self.vertical_share(options, code) * shakes_every_member(code),
        )
        return Basis(members=members, demands=demands, options=options)

    def vertical_share(self, options: DesignOptions, code: SeismicCode) -> float:
        """It goes only into the combinations that are made here."""
        combined = self.forces is not None and any(case.use in _SEISMIC for case in self.forces.bounds)
        share = code.vertical_coefficient() if options.vertical_action and combined else None
        return 0.0 if share is None else float(share)


def read_imported(reader: Reader) -> Imported | None:
    """None if it has problems, which are then on record."""
    before = len(reader.problems)
    cases, sections = Cases(reader), read_sections(reader)[1]
    scanned = [*(scan(name, rows) for name, rows in reader.cells.items()), *_in_files(reader)]
    tables = [table for read, _ in scanned for table in read]
    if unread := [table for _, others in scanned for table in others]:
        reader.warnings.append(at(unread[0].place, _NOT_READ, names=listed(dict.fromkeys(t.name for t in unread))))
    for sheet in {table.place.sheet for table in tables} & reader.cells.keys():
        reader.fingerprint(sheet)
    if not tables and len(reader.problems) == before:
        reader.problems.append(at(Place(reader.sheet_name(CASES) or ""), _NO_TABLES))
    if len(reader.problems) > before:
        return None
    try:
        for table in tables:
            table.require_columns()
        by_content = {c: [t for t in tables if t.content == c] for c in ("forces", "drifts", "storey forces", "modes")}
        by_content["forces"] += [table for table in tables if table.content == "piers"]
        drifts, elevations = _drifts(by_content["drifts"], cases)
        periods, mass_ratios = _modes(reader, by_content["modes"])
        order = sorted(elevations, key=elevations.__getitem__)
        base = _at_base(by_content["storey forces"], cases, order)
        has_members = by_content["forces"] or reader.raw_rows(MEMBERS)[0]
        forces = read_forces(reader, by_content["forces"], cases, sections, order) if has_members else None
    except InputError as error:
        reader.problems += error.problems
        return None
    cases.finish()
    if has_members and len(reader.problems) == before:
        _require_combinations(reader, forces)
    base = _as_the_members_take_them(reader, base, forces)
    shears = {
        d: min(own) for d, use in enumerate(_SEISMIC) if (own := [v[1 + d] for c, v in base.items() if c.use == use])
    }
    dead, live = (
        sum(own) if (own := [v[0] for c, v in base.items() if c.use == use]) else None for use in ("dead", "live")
    )
    storeys = StoreyTables(
        drifts=tuple(sorted(drifts, key=lambda drift: elevations.get(drift.storey, 0))),
        periods=periods, mass_ratios=mass_ratios, base_shears=shears, dead=dead, live=live,
        height=max(elevations.values(), default=None),
    )  # fmt: skip
    counts = [(case, cases.rows[key]) for key, case in cases.listed.items()]
    return Imported(forces, storeys, tables, counts, cases.mode_rows)


def _as_the_members_take_them(reader: Reader, base: dict[Case, Floats], forces: Forces | None) -> dict[Case, Floats]:
    """A Factor that raises no member's forces must not raise the base shear that is checked."""
    combined = forces.bounds if forces and {"dead", "live"} <= {case.use for case in forces.bounds} else {}
    idle = [case for case in base if forces and case.use in _SEISMIC and case.factor > 1 and case not in combined]
    reader.warnings += [at(case.place, _IDLE_FACTOR, name=case.name) for case in idle]
    return {case: values / case.factor if case in idle else values for case, values in base.items()}


def _require_combinations(reader: Reader, forces: Forces | None) -> None:
    if forces is None:
        reader.problems.append(at(Place(reader.sheet_name(CASES) or ""), _NO_FORCES))
    elif not {"dead", "live"} <= {case.use for case in forces.bounds}:
        loose = [case for case in forces.bounds if not case.use.endswith("combination")]
        # A seismic case may be listed only for its drifts, beside combinations that already hold it.
        if any(case.use == "seismic combination" for case in forces.bounds):
            loose = [case for case in loose if case.use not in _SEISMIC]
        reader.problems += [at(case.place, _NEEDS_GRAVITY) for case in loose[:1]]


def _in_files(reader: Reader) -> Iterator[tuple[list[Table], list[Unread]]]:
    for row in reader.rows(TABLES):
        if not row.whole:
            continue
        path, found = Path(row["file"].replace("\\", "/")), []
        with reader.blaming(row, "file"):
            if not path.is_absolute() and reader.folder is None:
                raise InputError(_UNSAVED)
            sheets = file_cells((reader.folder or Path()) / path)
            chosen = [name for name in sheets if row["sheet"] is None or folded(name) == folded(row["sheet"])]
            found = [scan(f"[{path.name}]{name}", sheets[name]) for name in chosen]
            if not any(tables for tables, _ in found):
                raise InputError(_NONE_IN_FILE.format(names=listed(sheets)))
        yield from found


def _drifts(tables: Sequence[Table], cases: Cases) -> tuple[list[Drift], dict[str, float]]:
    """With each storey's elevation, if it is given. A Min row of an old table holds a magnitude too."""
    drifts, elevations = [], dict[str, float]()
    for table in tables:
        to_metres = table.factor("z", Quantity.LENGTH) if "z" in table.columns and table.units else None
        for row, cells in table.rows:
            storey = table.word(row, cells, "storey")
            if to_metres and not values.is_blank(table.cell(cells, "z")):
                elevations[storey] = table.number(row, cells, "z") * to_metres
            known = cases.of_row(table, row, cells)
            if known and known[0].use in (*_SEISMIC, "drift"):
                typed = table.word(row, cells, "direction")
                if (axis := typed[-1].lower()) not in _SEISMIC:
                    raise InputError(at(table.at(row, "direction"), _DIRECTION, typed=typed))
                ratio = abs(table.number(row, cells, "drift"))
                drifts.append(Drift(storey, _SEISMIC.index(axis), known[0].name, ratio, known[0].use == "drift"))
    # The slight drift across an earthquake must not pass for a check of that other direction.
    shaken = {
        _SEISMIC.index(case.use)
        for case in cases.listed.values()
        if case.use in _SEISMIC and case.name in {d.case for d in drifts}
    }
    for name in {drift.case for drift in drifts if drift.amplified}:
        peaks = [max((d.ratio for d in drifts if (d.case, d.direction) == (name, axis)), default=0) for axis in (0, 1)]
        shaken |= {axis for axis in (0, 1) if peaks[axis] > 0.5 * max(peaks)}
    return [drift for drift in drifts if drift.direction in shaken], elevations


def _modes(reader: Reader, tables: Sequence[Table]) -> tuple[Floats | None, Floats | None]:
    if not tables:
        return None, None
    table, found, names = tables[0], [], set()
    for row, cells in table.rows:
        if values.is_blank(table.cell(cells, "period")):
            reader.warnings.append(at(table.at(row, "period"), _NOT_A_MODE))
        else:
            found.append([table.number(row, cells, name) for name in ("period", "ux", "uy")])
            names.add(table.word(row, cells, "case", required=False))
    if len(names) > 1 or len(tables) > 1:
        raise InputError(at(tables[-1].place, _SEVERAL_MODAL))
    if not found:
        return None, None
    periods, ratios = np.array(found)[:, 0], np.array(found)[:, 1:].T
    return periods, ratios / 100 if ratios.sum(axis=1).max() > 1.05 else ratios  # old tables are in percent


def _at_base(tables: Sequence[Table], cases: Cases, order: Sequence[str]) -> dict[Case, Floats]:
    """P, VX and VY at the foot of the lowest storey. Here P is positive in compression."""
    found: dict[Case, Floats] = {}
    for table in (table for table in tables if table.rows):
        factors = np.array([table.factor(name, Quantity.FORCE) for name in ("p", "vx", "vy")])
        storeys = list(dict.fromkeys(table.word(row, cells, "storey") for row, cells in table.rows))
        lowest = order[0] if order and set(storeys) <= set(order) else storeys[-1]
        for row, cells in table.rows:
            known = cases.of_row(table, row, cells)
            if (
                known
                and table.word(row, cells, "storey") == lowest
                and table.word(row, cells, "location").lower() == "bottom"
            ):
                forces = (
                    np.abs([table.number(row, cells, name) for name in ("p", "vx", "vy")]) * factors * known[0].factor
                )
                found[known[0]] = np.maximum(found.get(known[0], forces), forces)
    return found
