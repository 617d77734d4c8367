"""This module reads sheet Sizes: the groups of sections or walls, and the sizes that each may take."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from rotula.core.errors import InputError, Problem, Subject, not_positive, refuse
from rotula.core.text import Text, folded, listed, unaccented
from rotula.description.member_rows import names_in
from rotula.description.reader import TableReader
from rotula.description.rows import Row, at
from rotula.description.sheets.design import SIZES
from rotula.model.building import Building
from rotula.model.ranges import Walls
from rotula.model.sections import Section
from rotula.procedures.section_sizing.groups import Size, SizeGroup, shape_with

_EVERY_WALL = ("walls", "muros", "placas")
_LONGEST_SIDE = 10.0  # m
_UNKNOWN = Text(
    "'{typed}' is neither a section that some member has nor a wall. The sections are: {names}. Name a wall by its "
    "Pier, or by its From and To, as in A1-B1, or write walls for all.",
    "'{typed}' no es una sección que use algún elemento ni un muro. Las secciones son: {names}. Nombre un muro por su "
    "etiqueta, o por su Desde y Hasta, como A1-B1, o escriba muros para todos.",
)
_MIXED = Text(
    "A group holds either sections or walls. Give each kind its own rows.",
    "Un grupo lleva secciones o muros. Dé a cada tipo sus propias filas.",
)
_TWO_GROUPS = Text(
    "Part of this group is already in the group '{other}'. Keep it in only one.",
    "Parte de este grupo ya está en el grupo '{other}'. Déjela en uno solo.",
)
_FIXED = Text(
    "Section {name} cannot be sized: it is general, or not of concrete, or it has its own Mp.",
    "La sección {name} no se puede dimensionar: es general, o no es de concreto, o tiene su propio Mp.",
)
_NEEDED = Text("{name} is blank, and this group needs it.", "Falta {name}, que este grupo necesita.")
_UNUSED = Text("This group takes no {name}. Clear it.", "Este grupo no lleva {name}. Bórrelo.")
_TOO_LARGE = Text("No side is that long. Check its unit.", "Ningún lado es tan largo. Revise su unidad.")
_NEEDS_A_MODEL = Text(
    "Sizing needs Rótula's own model and a seismic code, and no imported forces. Clear this sheet.",
    "Dimensionar requiere el modelo de Rótula y una norma sísmica, sin fuerzas importadas. Borre esta hoja.",
)


def read_size_groups(reader: TableReader, building: Building | None, *, analysed: bool) -> tuple[SizeGroup, ...]:
    """Read the groups. `analysed` says whether Rótula's own seismic analysis gives the forces."""
    by_names: dict[frozenset[str], list[Row]] = {}
    for row in reader.rows(SIZES):
        if row.whole:
            by_names.setdefault(frozenset(map(folded, names_in(row["group"]))), []).append(row)
    groups: list[SizeGroup] = []
    for rows in by_names.values() if building else ():
        assert building
        if not analysed:
            reader.problems.append(at(rows[0].place(), _NEEDS_A_MODEL))
            break
        with reader.blaming(rows[0], "group"):
            group = _group(reader, rows, building)
            shared = (other for other in groups if other.sections & group.sections or other.wall_rows & group.wall_rows)
            refuse(Problem(_TWO_GROUPS.format(other=other.name)) for other in shared)
            groups.append(group)
    return tuple(groups)


def tables_with(
    typed: Mapping[str, Sequence[Mapping[str, Any]]], groups: Sequence[SizeGroup], sizes: Sequence[Size]
) -> dict[str, list[dict[str, Any]]]:
    """Return those of the tables Sections and Walls that have a group, by English names and with its size."""
    of_section = {name: size for group, size in zip(groups, sizes, strict=True) for name in group.sections}
    of_wall = {row: size.b for group, size in zip(groups, sizes, strict=True) for row in group.wall_rows}
    tables = {}
    if of_section:
        tables["Sections"] = [dict(row) for row in typed["Sections"]]
        for row in tables["Sections"]:
            if size := of_section.get(row["Name"]):
                row |= {"b": size.b, "h": None if row["Shape"] == "circle" else size.h}
    if of_wall:
        walls = enumerate(typed["Walls"])
        tables["Walls"] = [{**row, "Thickness": of_wall.get(index, row["Thickness"])} for index, row in walls]
    return tables


def _group(reader: TableReader, rows: Sequence[Row], building: Building) -> SizeGroup:
    known = {folded(each.section.name): each.section for each in building.members}
    sections, walls = list[Section](), set[int]()
    for name in names_in(rows[0]["group"]) or [rows[0]["group"]]:
        if folded(name) in known:
            sections.append(known[folded(name)])
        elif found := {row for row, wall in enumerate(building.walls) if _is_named(wall, name)}:
            walls |= found
        else:
            raise InputError(_UNKNOWN.format(typed=name, names=listed([s.name for s in known.values()] or ["—"])))
    if sections and walls:
        raise InputError(_MIXED)
    refuse(Problem(_FIXED.format(name=section.name)) for section in sections if _is_fixed(section))
    areas: dict[Size, float] = {}
    for row in rows:
        with reader.blaming(row):
            size = _size(row, sections)
            areas[size] = round(sum(shape_with(section.shape, size).area for section in sections) or size.b, 9)
    return SizeGroup(
        name=rows[0]["group"],
        sections=frozenset(section.name for section in sections),
        wall_rows=frozenset(walls),
        sizes=tuple(sorted(areas, key=lambda size: (areas[size], size))),
    )


def _is_named(wall: Walls, typed: str) -> bool:
    ends = [wall.start.name, wall.end.name] if wall.start and wall.end else []
    names = [*_EVERY_WALL, wall.pier or "", "".join(ends), "".join(reversed(ends))]
    key = unaccented(typed).replace("-", "")
    return wall.material.is_concrete and bool(key) and key in (unaccented(name).replace("-", "") for name in names)


def _is_fixed(section: Section) -> bool:
    own_strength = section.sagging_strength or section.hogging_strength
    return section.shape.kind == "general" or not section.material.is_concrete or bool(own_strength)


def _size(row: Row, sections: Sequence[Section]) -> Size:
    round_ones = all(section.shape.kind == "circle" for section in sections)
    needed = ("thickness",) if not sections else ("b",) if round_ones else ("b", "h")
    refuse(
        Problem((_NEEDED if name in needed else _UNUSED).format(name=SIZES.columns[name].name), Subject("", "", name))
        for name in ("b", "h", "thickness")
        if (row[name] is None) == (name in needed)
    )
    problems = not_positive("", "", **{name: row[name] for name in needed})
    refuse(problems + [Problem(_TOO_LARGE, Subject("", "", name)) for name in needed if row[name] > _LONGEST_SIDE])
    return Size(row[needed[0]], row[needed[-1]])
