"""This module writes the slabs of a model, with their holes and their loads."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from rotula.core.text import Text
from rotula.description.sheets.loads import AREA_LOADS
from rotula.description.sheets.members import HOLES, SLABS
from rotula.model.applied_loads import SELF_WEIGHT
from rotula.model.grid import TOLERANCE
from rotula_addin.etabs_models.conversion.draft import DistinctNames, WorkbookDraft, unless
from rotula_addin.etabs_models.conversion.geometry import area_vector, is_upright, plan_of, polygons_in
from rotula_addin.etabs_models.conversion.patterns import PatternTable
from rotula_addin.etabs_models.conversion.sections import LEAST_FACTOR, SectionTable
from rotula_addin.etabs_models.reader.objects import EtabsArea, EtabsLoad
from rotula_addin.etabs_models.reader.shell_sections import ShellFactors

MEMBRANE_BENDING = 1e-3  # the share of its bending stiffness that a membrane gets, where it must be a shell
_SLOPED = Text(
    "A sloped membrane is a shell with a thousandth of its bending stiffness, by which it brings its load to its "
    "edges.",
    "Una membrana inclinada es una cáscara con un milésimo de su rigidez a flexión, con la que lleva su carga a sus "
    "bordes.",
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
    areas: list[EtabsArea],
    sections: SectionTable,
    patterns: PatternTable,
    rigid: Mapping[EtabsArea, str | None],
) -> None:
    """Add the rows of Slabs, Slab holes and Area loads. `rigid` has the slabs within rigid diaphragms."""
    by_level: dict[int, list[EtabsArea]] = defaultdict(list)
    for area in areas:
        if (area.opening and not is_upright(area)) or (is_slab(area) and (area.section or patterns.loads_on(area))):
            if plan_of(area).geom_type != "Polygon" or not polygons_in(plan_of(area)):
                draft.findings.differs(_CROSSED, area)
            else:
                by_level[draft.level_over(max(spot.z for spot in area.spots))].append(area)
    for level, found in sorted(by_level.items()):
        names, loaded = DistinctNames(), defaultdict[EtabsLoad, list[str]](list)
        slabs = [area for area in found if not area.opening]
        for area in slabs:
            cells = _slab_cells(draft, area, sections, area in rigid)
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


def _slab_cells(draft: WorkbookDraft, area: EtabsArea, sections: SectionTable, rigid: bool) -> dict[str, Any]:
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
    if rigid and shell.model == "MEMBRANE":
        draft.findings.assumed(_IN_DIAPHRAGM, shell)
        return cells
    model = shell.model.lower()
    if model == "membrane" and not _is_level(area):
        draft.findings.assumed(_SLOPED, area)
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
