"""This module reads the response spectrum cases of a model, with their functions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from rotula.core.text import Text
from rotula_addin.etabs_models.reader.entries import LENGTH, ModelEntry, ModelFile
from rotula_addin.etabs_models.reader.records import damage

_VERTICAL = Text(
    "Vertical spectra are not brought. A code gives its own vertical action.",
    "No se importan los espectros verticales. Cada norma da su propia acción vertical.",
)
_ODD = Text("A period of the spectrum has no value.", "Un periodo del espectro no tiene valor.")


@dataclass(frozen=True)
class EtabsSpectrumCase:
    """One horizontal direction of a spectrum case. `scale` turns the function's values into m/s².

    `points` has its periods and values, if the file holds them. Otherwise `function` names a code or a file.
    """

    name: str
    line: int
    direction: str  # X or Y
    angle: float
    function: ModelEntry
    points: tuple[tuple[float, float], ...]
    scale: float
    damping: float
    eccentricity: float
    combination: str  # of the modes
    directions: str  # how its directions combine


def read_spectrum_cases(file: ModelFile) -> list[EtabsSpectrumCase]:
    """Return the horizontal directions of every spectrum case, in the file's order."""
    found = []
    for case, entry, axis, function_key, scale_key in _accelerations(file):
        function = file.defined("FUNCTION", entry.text(function_key), entry.line)
        for each in (case, entry, function):
            each.skip(".*")
        found.append(
            EtabsSpectrumCase(
                case.name,
                entry.line,
                "XY"[axis - 1],
                entry.number("ANGLE" if "ANGLE" in entry else "ANG", default=0.0),
                function,
                _points(function),
                abs(entry.number(scale_key, LENGTH, 1.0)),
                case.magnitude("DAMP" if "DAMP" in case else "CONSTDAMP", default=0.05),
                abs(case.number("ECCENTRICITY" if "ECCENTRICITY" in case else "ECCENRATIOTYPICAL", default=0.0)),
                case.keyword("MODECOMBO" if "MODECOMBO" in case else "MODALCOMBO", "CQC"),
                case.keyword("DIRCOMBO", "SRSS"),
            )
        )
    return found


def _accelerations(file: ModelFile) -> Iterator[tuple[ModelEntry, ModelEntry, int, str, str]]:
    for case in file.merged("RSCASE").values():  # ETABS 9
        yield from ((case, case, axis, f"FUNC{axis}", f"SF{axis}") for axis in (1, 2) if f"FUNC{axis}" in case)
        if "FUNC3" in case:
            file.findings.left_out(_VERTICAL, case)
    for entry in file.each("LOADCASE"):
        case = file.defined("LOADCASE", entry.name, entry.line)
        axis = entry.peek("ACCEL")
        if axis in ("U1", "U2") and "SPECTRUM" in case.peek("TYPE"):
            yield case, entry, int(axis[1]), "FUNC", "SF"
        elif axis == "U3" and "SPECTRUM" in case.peek("TYPE"):
            file.findings.left_out(_VERTICAL, entry)


def _points(function: ModelEntry) -> tuple[tuple[float, float], ...]:
    file, points = function.file, defaultdict[float, float](float)
    for record in file.records("FUNCTION", 1):
        if record.words[0].upper() == function.name.upper() and "TIMEVAL" in record.words[1:-1]:
            typed = record.words[record.words.index("TIMEVAL", 1) + 1].split()
            numbers = [file.number(word, record.line, "TIMEVAL") for word in typed]
            if len(numbers) % 2:
                raise damage(record.line, _ODD)
            for period, value in zip(numbers[::2], numbers[1::2], strict=True):
                points[period] = max(points[period], abs(value))  # a step in the spectrum keeps its higher side
    return tuple(sorted(points.items()))
