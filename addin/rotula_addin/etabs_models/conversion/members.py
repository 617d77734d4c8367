"""This module writes the columns, beams and inclined members of a model."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import numpy as np

from rotula.core.text import Text
from rotula.description.sheets.members import BEAMS, COLUMNS, INCLINED
from rotula_addin.etabs_models.conversion.draft import WorkbookDraft, unless
from rotula_addin.etabs_models.conversion.geometry import is_plumb, length_of, local_axes, run_of
from rotula_addin.etabs_models.conversion.sections import SectionTable, factor_cells, lies_along_b
from rotula_addin.etabs_models.reader.frame_sections import EtabsSection
from rotula_addin.etabs_models.reader.objects import EtabsLine

_STEEPEST_BEAM = math.radians(35)
_ENDS = {"I": "start", "J": "end"}
_NOT_TRANSFORMED = Text(
    "Insertion points and joint offsets for which ETABS does not transform the stiffness are not brought.",
    "No se importan los puntos de inserción ni los desfases para los que ETABS no transforma la rigidez.",
)
_SHEAR_RELEASE = Text("Releases of shear are not brought.", "No se importan las liberaciones de cortante.")
_AXIAL_RELEASES = Text(
    "The axial force is released at both ends of a member, and here only at its start.",
    "La fuerza axial está liberada en ambos extremos de un elemento, y aquí solo en su inicio.",
)
_TWO_SHEAR_FACTORS = Text(
    "The two shear areas of a member have different modifiers. That of axis 2 is used for both.",
    "Las dos áreas de corte de un elemento tienen modificadores distintos. Se usa el del eje 2 para ambas.",
)
_WEIGHED_LENGTH = Text(
    "The Weight factor of these members includes the length that the model tells ETABS to weigh.",
    "El Factor de peso de estos elementos incluye la longitud que el modelo indica pesar a ETABS.",
)
_UNWEIGHED = Text(
    "A beam weighs its clear length and a column its whole length, though the model chooses otherwise for these.",
    "Una viga pesa su luz libre y una columna toda su longitud, aunque el modelo elige lo contrario en estas.",
)


def is_beam(line: EtabsLine) -> bool:
    """Tell whether a line is level enough to be a beam."""
    return not is_plumb(line) and abs(line.spots[1].z - line.spots[0].z) <= run_of(line) * math.tan(_STEEPEST_BEAM)


def write_member(draft: WorkbookDraft, sections: SectionTable, line: EtabsLine, section: EtabsSection) -> None:
    """Add the row of a member to Beams, Columns or Inclined."""
    if not is_beam(line) and line.spots[0].z > line.spots[1].z:
        line = _reversed(line)
    plumb, (start, end) = is_plumb(line), line.spots
    along_b = lies_along_b(section, plumb)
    angle = line.angle - 90 * (plumb and not along_b)
    cells = {
        "section": sections.section(section, plumb),
        "angle": unless(0, math.radians(math.remainder(angle, 360))),
        "rigid_zone": None if line.rigid_zone == draft.settings["rigid_zones"] else line.rigid_zone,
        **_factors(draft, line, section, along_b),
        **_releases(draft, line, along_b),
        **_offsets(draft, line, along_b),
        **dict(zip(("start_face", "end_face"), line.faces or (), strict=False)),
    }
    level, foot = draft.level_over(max(start.z, end.z)), draft.level_at(start.z)
    if is_beam(line):
        draft.place(BEAMS, level, start=draft.point(start, level), end=draft.point(end, level), **cells)
        return
    level = max(level, 1)
    ends_differ = line.releases or line.faces or line.offsets[:3] != line.offsets[3:]
    if plumb and foot is not None and draft.level_at(end.z) and (level == foot + 1 or not ends_differ):
        for each in range(foot + 1, level + 1):
            draft.place(COLUMNS, each, start=draft.point(end, level), end=draft.point(end, level), **cells)
    else:
        draft.place(INCLINED, level, start=draft.point(start, level - 1), end=draft.point(end, level), **cells)


def _reversed(line: EtabsLine) -> EtabsLine:
    """Return the same member, drawn from its other end."""
    row, column = divmod(line.insertion_point - 1, 3)
    offsets = _global_offsets(line)
    return replace(
        line,
        spots=line.spots[::-1],
        angle=-line.angle,
        releases=frozenset(each[:-1] + "IJ"[each[-1] == "I"] for each in line.releases),
        faces=line.faces and line.faces[::-1],
        insertion_point=3 * row + 3 - column if row < 3 else line.insertion_point,
        offsets=(*offsets[3:], *offsets[:3]),
        local_offsets=False,
    )


def _global_offsets(line: EtabsLine) -> tuple[float, ...]:
    if not line.local_offsets:
        return line.offsets
    return tuple((np.reshape(line.offsets, (2, 3)) @ local_axes(line)).ravel().tolist())


def _factors(draft: WorkbookDraft, line: EtabsLine, section: EtabsSection, along_b: bool) -> dict[str, Any]:
    own, inherited = factor_cells(line.factors, along_b), factor_cells(section.factors, along_b)
    if line.factors.shear2 != line.factors.shear3:
        draft.findings.differs(_TWO_SHEAR_FACTORS, line)
    if line.weighed_length == ("FULL LENGTH" if is_beam(line) else "CLEAR LENGTH"):
        if line.faces and (clear := 1 - sum(line.faces) / length_of(line)) > 0.05:
            own["weight_factor"] *= 1 / clear if is_beam(line) else clear
            draft.findings.assumed(_WEIGHED_LENGTH, line)
        else:
            draft.findings.differs(_UNWEIGHED, line)
    return {name: value for name, value in own.items() if not math.isclose(value, inherited[name], rel_tol=1e-9)}


def _releases(draft: WorkbookDraft, line: EtabsLine, along_b: bool) -> dict[str, Any]:
    released = set(line.releases)
    if any(each.startswith("V") for each in released):
        draft.findings.differs(_SHEAR_RELEASE, line)
    if {"PI", "PJ"} <= released:
        draft.findings.differs(_AXIAL_RELEASES, line)
        released.remove("PJ")
    pinned = [end for end in _ENDS if {f"M2{end}", f"M3{end}"} <= released]
    names = {"P": "P", "T": "T", "M3": "Mb" if along_b else "Mh", "M2": "Mh" if along_b else "Mb"}
    others = [
        f"{name}{number}"
        for number, end in enumerate(_ENDS, 1)
        for force, name in names.items()
        if force + end in released and not (force[0] == "M" and end in pinned)
    ]
    ends = "both" if len(pinned) == 2 else _ENDS[pinned[0]] if pinned else None
    return {"releases": ends, "other_releases": " ".join(others) or None}


def _offsets(draft: WorkbookDraft, line: EtabsLine, along_b: bool) -> dict[str, Any]:
    row, column = divmod(line.insertion_point - 1, 3)
    top, right = (row - 1, column - 1) if row < 3 else (0, 0)  # ETABS' top is towards +2, and its right towards −3
    if not line.offsets_change_stiffness:
        if top or right or any(line.offsets):
            draft.findings.assumed(_NOT_TRANSFORMED, line)
        return {}
    names = (f"{end}_{axis}" for end in _ENDS.values() for axis in "xyz")
    offsets = {name: unless(0, offset) for name, offset in zip(names, _global_offsets(line), strict=True)}
    return {"insertion": ((top, -right) if along_b else (right, top)) if top or right else None, **offsets}
