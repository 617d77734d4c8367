"""This module writes the slabs of a model, with their holes and their loads."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

import numpy as np
import shapely

from rotula.core.text import Text
from rotula.description.sheets.loads import AREA_LOADS
from rotula.description.sheets.members import HOLES, SLABS
from rotula.model.applied_loads import SELF_WEIGHT
from rotula.model.grid import TOLERANCE
from rotula_addin.etabs_models.conversion.draft import DistinctNames, WorkbookDraft, unless
from rotula_addin.etabs_models.conversion.geometry import area_vector, is_upright, plan_of, polygons_in, run_of
from rotula_addin.etabs_models.conversion.patterns import PatternTable
from rotula_addin.etabs_models.conversion.sections import LEAST_FACTOR, SectionTable
from rotula_addin.etabs_models.reader.model import EtabsModel
from rotula_addin.etabs_models.reader.objects import EtabsArea, EtabsLine, EtabsLoad
from rotula_addin.etabs_models.reader.shell_sections import ShellFactors

MEMBRANE_BENDING = 1e-3  # the share of its bending stiffness that a membrane gets, where it must be a shell
_AS_SHELL = Text(
    "A membrane that is sloped, or that rests on no beam, wall or column, is a shell with a thousandth of its bending "
    "stiffness. That brings its load to what holds it.",
    "Una membrana inclinada, o que no descansa en vigas, muros ni columnas, es una cáscara con un milésimo de su "
    "rigidez a flexión. Así lleva su carga a lo que la sostiene.",
)
_OWN_WEIGHT = Text(
    "A slab's own weight is its Dead load on the sheet Slabs: correct it there if you change the slab's thickness.",
    "El peso propio de una losa es su carga Muerta en la hoja Losas: corríjalo allí si cambia su espesor.",
)
_IN_DIAPHRAGM = Text(
    "A membrane slab within a rigid diaphragm only carries load, since it cannot deform in its plane.",
    "Una losa de membrana dentro de un diafragma rígido solo lleva carga, pues no puede deformarse en su plano.",
)
_CROSSED = Text(
    "The outline of these areas crosses itself, and they are left out with their loads.",
    "El contorno de estas áreas se cruza a sí mismo, y se omiten con sus cargas.",
)


def shell_cells(factors: ShellFactors) -> dict[str, Any]:
    """Return the cells F11 to V23 of a wall or a slab."""
    return {name: unless(1, max(getattr(factors, name), LEAST_FACTOR)) for name in ShellFactors._fields[:8]}


def is_slab(area: EtabsArea) -> bool:
    """Tell whether an area is a row of Slabs: one that is not upright and, if it has no section, is level."""
    return not area.opening and not is_upright(area) and bool(area.section or _is_level(area))


def _is_level(area: EtabsArea) -> bool:
    return max(spot.z for spot in area.spots) - min(spot.z for spot in area.spots) <= TOLERANCE


def takes_subgrade(area: EtabsArea) -> bool:
    """Tell whether the spring normal to an area is a subgrade modulus, which only a level shell can have."""
    normal = area_vector(area)
    return bool(area.section and area.section.model != "MEMBRANE" and abs(normal[2]) > 0.999 * math.hypot(*normal))


def write_slabs(
    draft: WorkbookDraft,
    model: EtabsModel,
    sections: SectionTable,
    patterns: PatternTable,
    rigid: Mapping[EtabsArea, str | None],
) -> None:
    """Add the rows of Slabs, Slab holes and Area loads. `rigid` has the slabs within rigid diaphragms."""
    by_level: dict[int, list[EtabsArea]] = defaultdict(list)
    for area in model.areas:
        if (area.opening and not is_upright(area)) or (is_slab(area) and (area.section or patterns.loads_on(area))):
            if plan_of(area).geom_type != "Polygon" or not polygons_in(plan_of(area)):
                draft.findings.differs(_CROSSED, area)
            else:
                by_level[draft.level_over(max(spot.z for spot in area.spots))].append(area)
    for level, found in sorted(by_level.items()):
        names, loaded = DistinctNames(), defaultdict[EtabsLoad, list[str]](list)
        slabs = [area for area in found if not area.opening]
        carried = _carried(slabs, model)
        for area in slabs:
            cells = _slab_cells(draft, area, sections, rigid=area in rigid, carried=area in carried)
            draft.place(
                SLABS, level, name=names.of(area, area.label), corners=draft.listing(area.spots, level),
                dead=patterns.own_weight(area), live=0.0, pattern=SELF_WEIGHT(draft.language),
                diaphragm=rigid.get(area), **cells,
            )  # fmt: skip
            totals = defaultdict[str, float](float)
            for load in patterns.loads_on(area):
                totals[load.pattern] += load.value
            for pattern, total in totals.items():
                loaded[EtabsLoad(pattern, float(f"{total:.9g}"))].append(names.of(area, area.label))
        for load, listed in loaded.items():
            draft.place_names(AREA_LOADS, level, "slabs", listed, **patterns.cells(draft, load))
        for hole in (area for area in found if area.opening):
            if any(polygons_in(plan_of(hole) & plan_of(slab)) for slab in slabs):
                draft.place(HOLES, level, corners=draft.listing(hole.spots, level))


def _carried(slabs: list[EtabsArea], model: EtabsModel) -> set[EtabsArea]:
    """Return the level membranes that reach a beam, a wall or a column's head, alone or through their neighbours."""
    by_height = defaultdict(list)
    for area in slabs:
        if area.section and area.section.model == "MEMBRANE" and _is_level(area):
            by_height[round(area.spots[0].z, 3)].append(area)
    carriers: list[EtabsLine | EtabsArea] = [*model.lines, *filter(is_upright, model.areas)] if by_height else []
    found = set[EtabsArea]()
    for z, areas in by_height.items():
        heads = []
        for each in (each for each in carriers if each.section):
            there = [spot[1:3] for spot in each.spots if abs(spot.z - z) <= TOLERANCE]
            if len(there) > 1 or (there and len(each.spots) == 2 and run_of(each) < z - min(s.z for s in each.spots)):
                heads.append(shapely.MultiPoint(there).convex_hull)
        parts = shapely.get_parts(shapely.union_all([plan_of(area) for area in areas]))
        held = shapely.union_all(parts[np.unique(shapely.STRtree(heads).query(parts, "dwithin", TOLERANCE)[0])])
        found.update(area for area in areas if held.intersects(plan_of(area).representative_point()))
    return found


def _slab_cells(
    draft: WorkbookDraft, area: EtabsArea, sections: SectionTable, *, rigid: bool, carried: bool
) -> dict[str, Any]:
    if (shell := area.section) is None:
        return {}
    draft.findings.brought(_OWN_WEIGHT)
    normal = area_vector(area)
    normal *= math.copysign(1, normal[2])
    # Axis 1 of a sloped slab is level, and that of a level slab is X.
    level_axis = math.atan2(normal[0], -normal[1]) if math.hypot(*normal[:2]) > 1e-3 * normal[2] else 0.0
    angle, factors = math.remainder(math.radians(area.angle) + level_axis, math.pi), area.factors
    one_way = shell.one_way and shell.model == "MEMBRANE"
    same_both_ways = (factors.f11, factors.m11, factors.v13) == (factors.f22, factors.m22, factors.v23)
    cells: dict[str, Any] = {"span": "x" if one_way else None, "span_angle": unless(0, angle)}
    if same_both_ways and (not one_way or math.isclose(abs(angle), math.pi / 2)):
        cells = {"span": "y" if one_way else None}
    if rigid and carried:
        draft.findings.assumed(_IN_DIAPHRAGM, shell)
        return cells
    model = shell.model.lower()
    if model == "membrane" and not carried:
        draft.findings.assumed(_AS_SHELL, area)
        across = MEMBRANE_BENDING ** (1 + one_way)
        model, factors = "thin", factors._replace(m11=MEMBRANE_BENDING, m22=across, m12=across)
        cells = {"span_angle": unless(0, angle)}
    return cells | {
        "model": model,
        "thickness": shell.thickness,
        "material": sections.material(shell.material),
        "subgrade": area.springs[2] or None if area.springs and takes_subgrade(area) else None,
        **shell_cells(factors),
    }
