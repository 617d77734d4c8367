"""This module converts a whole model into the content of a workbook, with the report of its import."""

from __future__ import annotations

import math
import re
from collections import Counter
from typing import Any

from rotula.codes.concrete.editions import NATIONAL
from rotula.codes.seismic.regularity import Irregularity
from rotula.core.parameters import Parameter
from rotula.core.text import Language, Text, some_of
from rotula.core.units import UnitSystem
from rotula.description.sheets.building import POINTS
from rotula.description.sheets.seismic import IRREGULARITIES
from rotula.model.grid import TOLERANCE
from rotula_addin.etabs_models.conversion.applied_loads import LoadWriter
from rotula_addin.etabs_models.conversion.contact import StructureContact
from rotula_addin.etabs_models.conversion.draft import WorkbookDraft
from rotula_addin.etabs_models.conversion.floors import write_floors
from rotula_addin.etabs_models.conversion.geometry import is_plumb, is_upright, size_of
from rotula_addin.etabs_models.conversion.hinged_chains import without_mechanisms
from rotula_addin.etabs_models.conversion.levels import workbook_levels
from rotula_addin.etabs_models.conversion.members import is_beam, write_member
from rotula_addin.etabs_models.conversion.overlaps import without_overlaps
from rotula_addin.etabs_models.conversion.patterns import PatternTable
from rotula_addin.etabs_models.conversion.sections import SectionTable
from rotula_addin.etabs_models.conversion.slabs import is_slab, write_slabs
from rotula_addin.etabs_models.conversion.spectrum import write_spectrum
from rotula_addin.etabs_models.conversion.strays import (
    with_bearing_slabs,
    with_flat_slabs,
    with_plumb_walls,
    without_floating_parts,
)
from rotula_addin.etabs_models.conversion.supports import write_supports
from rotula_addin.etabs_models.conversion.walls import write_walls
from rotula_addin.etabs_models.reader.model import EtabsModel
from rotula_addin.etabs_models.reader.objects import FREEDOMS
from rotula_addin.input_book.content import Content
from rotula_addin.input_book.setting_rows import setting_rows
from rotula_addin.project.contents import OPTIONS
from rotula_addin.project.import_report import IMPORT_REPORT

_ETABS_CONVENTIONS = ("beams_hang", "weight_between_faces", "masses_at_joints", "beams_in_walls", "shell_walls")
_ETABS_MESH, _MOST_ELEMENTS = 1.25, 15_000
_LEVEL_FIELDS = ("first_storey", "last_storey", "storey")
_NAMES_SHOWN = 12

_COUNTS = Text(
    "From a model of ETABS {version}: {columns} columns, {beams} beams, {inclined} inclined members, {walls} wall "
    "panels, {slabs} slabs and {openings} openings, with their sections, modifiers, releases, supports and gravity "
    "loads. Rows that repeat in consecutive storeys are merged.",
    "De un modelo de ETABS {version}: {columns} columnas, {beams} vigas, {inclined} elementos inclinados, {walls} "
    "paneles de muro, {slabs} losas y {openings} aberturas, con sus secciones, modificadores, liberaciones, apoyos y "
    "cargas de gravedad. Las filas que se repiten en pisos consecutivos se unen.",
)
_CONVENTIONS = Text(
    "The sheet Analysis follows ETABS: a column's joint lies under the beams, beams weigh their clear length, masses "
    "gather at the joints, beams within walls are members, and walls are shells.",
    "La hoja Análisis sigue a ETABS: el nudo de una columna queda bajo las vigas, las vigas pesan su luz libre, las "
    "masas se concentran en los nudos, las vigas dentro de muros son elementos, y los muros son cáscaras.",
)
_OWN_MESH = Text(
    "Walls and slabs get Rótula's own mesh. A wall that ETABS does not mesh is stiffer there than here.",
    "Los muros y las losas llevan la malla propia de Rótula. Un muro que ETABS no malla es más rígido allí que aquí.",
)
_PLANE = Text(
    "The model lies in one XZ plane, and is analysed as a plane frame.",
    "El modelo está en un solo plano XZ, y se analiza como un pórtico plano.",
)
_FREEDOMS = Text(
    "The model's joints move only along {freedoms}. Here they move in all six ways.",
    "Los nudos del modelo solo se mueven en {freedoms}. Aquí se mueven de las seis formas.",
)


def workbook_of(model: EtabsModel, name: str, language: Language) -> Content:
    """Return the workbook of a model. What it assumes is added to the model's findings, which it reports."""
    _note_counts(model)
    model = without_floating_parts(without_overlaps(with_plumb_walls(model)))
    model = without_mechanisms(with_flat_slabs(with_bearing_slabs(model)))
    patterns = PatternTable(model)
    draft, contact = WorkbookDraft(workbook_levels(model, patterns), model.findings, language), StructureContact(model)
    draft.learn_labels(contact.spots)
    _write_settings(draft, model, contact)
    sections, loads = SectionTable(draft, model, patterns.weight_factor), LoadWriter(draft, patterns, contact)
    for line in model.lines:
        if line.section:
            write_member(draft, sections, line, line.section)
    write_slabs(draft, model, sections, patterns, write_floors(draft, model, contact))
    write_walls(draft, model.areas, sections)
    write_supports(draft, model, contact)
    for line in model.lines:
        loads.on_line(line)
    for area in model.areas:
        if not area.opening and not is_slab(area):
            loads.at_corners(area)
    for joint in model.joints:
        loads.on_joint(joint)
    patterns.write(draft)
    sections.write_bars()
    write_spectrum(draft, model.spectra)
    draft.close()
    draft.settings["name"] = name
    return _content(draft, _units(model, language))


def _note_counts(model: EtabsModel) -> None:
    kinds = Counter(
        "columns" if is_plumb(line) else "beams" if is_beam(line) else "inclined"
        for line in model.lines
        if line.section
    )
    kinds.update("walls" if is_upright(area) else "slabs" for area in model.areas if area.section)
    counts = {kind: kinds[kind] for kind in ("columns", "beams", "inclined", "walls", "slabs")}
    openings = sum(area.opening for area in model.areas)
    model.findings.brought(_COUNTS.format(version=model.version, openings=openings, **counts))


def _write_settings(draft: WorkbookDraft, model: EtabsModel, contact: StructureContact) -> None:
    zones = Counter(line.rigid_zone for line in model.lines if line.section)
    draft.settings |= dict.fromkeys(_ETABS_CONVENTIONS, True)
    draft.settings["rigid_zones"] = zones.most_common(1)[0][0] if zones else 0.0
    draft.findings.assumed(_CONVENTIONS)
    walls = sum(size_of(area) for area in model.areas if area.section and is_upright(area))
    slabs = sum(size_of(area) for area in model.areas if area.section and area.section.model != "MEMBRANE") - walls
    if walls or slabs > 0:
        draft.findings.assumed(_OWN_MESH)
    if not walls:
        draft.settings["mesh_size"] = min(max(model.mesh_size or _ETABS_MESH, 0.5), 2.0)
    elif 4 * walls + slabs > _MOST_ELEMENTS:  # with the default sizes, of 0.5 m in walls and 1 m in slabs
        draft.settings["mesh_size"] = min(math.ceil(4 * math.sqrt((walls + max(slabs, 0)) / _MOST_ELEMENTS)) / 4, 2.0)
    plane = contact.places[:, 1].max() - contact.places[:, 1].min() <= TOLERANCE
    if plane:
        draft.findings.assumed(_PLANE)
    if not model.freedoms.issuperset(("UX", "UZ", "RY") if plane else FREEDOMS):
        draft.findings.differs(_FREEDOMS.format(freedoms=" ".join(sorted(model.freedoms))))


def _units(model: EtabsModel, language: Language) -> UnitSystem:
    """Follow the file's units, unless it has metric storeys in pounds and inches."""
    if model.force_unit not in ("lb", "kip"):
        return UnitSystem.KN if model.force_unit in ("n", "kn") else UnitSystem.TONF
    inches = [(storey.elevation - model.storeys[0].elevation) / 0.0254 for storey in model.storeys]
    if all(abs(math.remainder(height, 0.125)) < 1e-3 for height in inches):
        return UnitSystem.KIP
    return UnitSystem.TONF if language == "es" else UnitSystem.KN


def _content(draft: WorkbookDraft, units: UnitSystem) -> Content:
    def shown(field: str, declared: Parameter, value: Any) -> Any:
        if field in _LEVEL_FIELDS:
            return draft.levels[value].name
        if declared.quantity is None or value is None:
            return value
        number = float(value) / units[declared.quantity].factor
        # ETABS writes seven digits, so the seventh may be the round-off of a change of units.
        return round(number, 5) if field in ("x", "y") else float(f"{number:.6g}")

    draft.rows[POINTS].sort(key=lambda row: [part.zfill(9) for part in re.split(r"(\d+)", row["name"])])
    draft.rows[IRREGULARITIES] = [{"kind": kind} for kind in Irregularity]
    draft.rows[IMPORT_REPORT] = [
        {
            "status": finding.status,
            "finding": finding.text(draft.language),
            "objects": some_of(list(finding.names), _NAMES_SHOWN)(draft.language) or None,
            "line": finding.line or None,
        }
        for finding in draft.findings.in_order()
    ]
    tables = {
        spec: [{field: shown(field, spec.columns[field], value) for field, value in row.items()} for row in rows]
        for spec, rows in draft.rows.items()
    }
    declared = {row.name: row.declared for spec in OPTIONS for row in setting_rows(spec)}
    settings = {field: shown(field, declared[field], value) for field, value in draft.settings.items()}
    return Content(
        language=draft.language, units=units, settings={"concrete_code": NATIONAL} | settings, tables=tables, blank=True
    )
