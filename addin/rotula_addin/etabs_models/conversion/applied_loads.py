"""This module writes the loads on the joints, lines and walls of a model."""

from __future__ import annotations

import math

from rotula.core.text import Text
from rotula.description.sheets.loads import LINE_LOADS, POINT_LOADS
from rotula.model.grid import TOLERANCE
from rotula_addin.etabs_models.conversion.contact import StructureContact
from rotula_addin.etabs_models.conversion.draft import WorkbookDraft, unless
from rotula_addin.etabs_models.conversion.geometry import between, length_of, size_of
from rotula_addin.etabs_models.conversion.members import is_beam
from rotula_addin.etabs_models.conversion.patterns import PatternTable
from rotula_addin.etabs_models.reader.objects import EtabsArea, EtabsJoint, EtabsLine, EtabsLoad, EtabsSpot

_LOOSE = Text(
    "These loaded objects touch no member, wall or slab, so their loads are left out.",
    "Estos objetos cargados no tocan ningún elemento, muro ni losa, y sus cargas se omiten.",
)
_AT_ENDS = Text(
    "Gravity loads along columns and braces are put at their two ends.",
    "Las cargas de gravedad a lo largo de columnas y diagonales se ponen en sus dos extremos.",
)
_AT_CORNERS = Text(
    "Gravity loads on the face of a wall, or on a sloped area with no section, are shared among its corners.",
    "Las cargas de gravedad en la cara de un muro, o en un área inclinada sin sección, se reparten entre sus esquinas.",
)


class LoadWriter:
    """A writer of the rows of Point loads and Line loads."""

    def __init__(self, draft: WorkbookDraft, patterns: PatternTable, contact: StructureContact) -> None:
        self._draft, self._patterns, self._contact = draft, patterns, contact

    def on_joint(self, joint: EtabsJoint) -> None:
        """Add the loads of a joint."""
        for load in self._patterns.loads_on(joint):
            if self._contact.touches(joint.spots[0]):
                self._force(joint.spots[0], load)
            else:
                self._draft.findings.differs(_LOOSE, joint)

    def on_line(self, line: EtabsLine) -> None:
        """Add the loads of a member, or of a line that only carries load."""
        draft, length = self._draft, length_of(line)
        for load in self._patterns.loads_on(line):
            stop = load.start if load.end is None else load.end
            shares = (load.start + (stop - load.start) * part for part in (0.01, 0.25, 0.5, 0.75, 0.99))
            if not line.section and not all(self._contact.touches(between(line, share)) for share in shares):
                draft.findings.differs(_LOOSE, line)
            elif not is_beam(line):
                draft.findings.assumed(_AT_ENDS, line)
                for spot, force in zip(line.spots, _end_forces(load, length), strict=True):
                    self._force(spot, EtabsLoad(load.pattern, force))
            elif (stop - load.start) * length <= TOLERANCE:
                self._force(between(line, load.start), EtabsLoad(load.pattern, sum(_end_forces(load, length))))
            else:
                level = draft.level_over(max(spot.z for spot in line.spots))
                start, end = (draft.point(spot, level) for spot in line.spots)
                stretch = {"begins": unless(0, load.start * length), "stops": stop * length if stop < 0.9999 else None}
                draft.place(LINE_LOADS, level, start=start, end=end, **stretch, **self._patterns.cells(draft, load))

    def at_corners(self, area: EtabsArea) -> None:
        """Add the loads of an area that is not a slab, as equal forces at its corners."""
        for load in self._patterns.loads_on(area):
            if not (corners := [spot for spot in area.spots if self._contact.touches(spot)]):
                self._draft.findings.differs(_LOOSE, area)
            for spot in corners:
                self._draft.findings.assumed(_AT_CORNERS, area)
                self._force(spot, EtabsLoad(load.pattern, load.value * size_of(area) / len(corners)))

    def _force(self, spot: EtabsSpot, load: EtabsLoad) -> None:
        draft, level = self._draft, self._draft.level_over(spot.z)
        if not math.isclose(load.value, 0, abs_tol=1e-9):
            draft.place(POINT_LOADS, level, point=draft.point(spot, level), **self._patterns.cells(draft, load))


def _end_forces(load: EtabsLoad, length: float) -> tuple[float, float]:
    """Return the reactions of a simply supported line under a load, in N."""
    if load.end is None:
        return load.value * (1 - load.start), load.value * load.start
    first, last, extent = load.value, load.value if load.end_value is None else load.end_value, load.end - load.start
    total = (first + last) / 2 * extent * length
    at_end = total * load.start + (first + 2 * last) / 6 * extent**2 * length
    return total - at_end, at_end
