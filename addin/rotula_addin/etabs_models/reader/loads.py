"""This module reads the load patterns, the gravity loads, the mass source and the loads of P-delta."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from rotula.core.text import Text
from rotula_addin.etabs_models.reader.entries import FORCE, PER_AREA, PER_LENGTH, ModelEntry, ModelFile
from rotula_addin.etabs_models.reader.objects import EtabsLine, EtabsLoad, EtabsObject, ModelObjects

_LATERAL = re.compile(r"SEISMIC.*|QUAKE.*|WIND.*|NOTIONAL")
_SIDEWAYS = Text(
    "Pattern {pattern} has horizontal forces, moments, temperatures or settlements, which are not brought.",
    "El patrón {pattern} tiene fuerzas horizontales, momentos, temperaturas o asentamientos, que no se importan.",
)
_LATERAL_PATTERN = Text(
    "Static patterns of earthquake, wind and notional loads are not brought. Rótula finds its own seismic forces, "
    "and does not check wind.",
    "No se importan los patrones estáticos de sismo, viento y cargas ficticias. Rótula calcula sus propias fuerzas "
    "sísmicas, y no verifica el viento.",
)
_OTHER_SOURCES = Text(
    "Only the default mass source is brought, and not these.",
    "Solo se importa la fuente de masa predeterminada, y no estas.",
)
_VERTICAL_MASS = Text(
    "Masses move only horizontally here, so the model's vertical modes are not found.",
    "Aquí las masas solo se mueven en horizontal, y no se hallan los modos verticales del modelo.",
)
_NOT_LUMPED = Text(
    "The mass of columns and walls is moved to the floors, though the model leaves it where it is.",
    "La masa de columnas y muros se lleva a los pisos, aunque el modelo la deja donde está.",
)
_CASE_SOURCE = Text(
    "A load case has a mass source or an initial state of its own. The default mass source and P-delta are used.",
    "Un caso de carga tiene su propia fuente de masa o su propio estado inicial. Se usan la fuente de masa y el "
    "P-delta predeterminados.",
)


@dataclass(eq=False)
class EtabsPattern:
    """A load pattern: its type in capitals, its factor on self-weight, and its shares in the mass and in P-delta."""

    name: str
    line: int
    kind: str
    self_weight: float
    in_mass: float = 0.0
    in_p_delta: float = 0.0

    @property
    def lateral(self) -> bool:
        """Whether it holds static forces of earthquake or wind, which are not brought."""
        return bool(_LATERAL.fullmatch(self.kind)) and not self.in_mass


class ModelLoading:
    """The patterns of a model by their names in capitals, with its mass source. Loads go to their objects."""

    def __init__(self, file: ModelFile, objects: ModelObjects) -> None:
        self._file = file
        kind = "LOADPATTERN" if "LOADPATTERN" in file.kinds else "LOADCASE"  # as ETABS 9 calls it
        self.patterns = {name: _pattern(entry) for (name,), entry in file.merged(kind).items()}
        self.element_mass = self.added_mass = True
        self._mass_source()
        self.p_delta = self._p_delta()  # NONE, ITERATIVE, or another method, which takes its loads from the mass
        self._sets: dict[str, list[ModelEntry]] = defaultdict(list)
        for entry in file.each("SHELLUNIFORMLOADSET"):
            self._sets[entry.name.upper()].append(entry)
        for kind in ("POINTLOAD", "LINELOAD", "AREALOAD"):
            for entry in file.each(kind, 2):
                loaded = objects.loaded(entry)
                loaded.loads += [load for load in self._loads(entry, loaded) if load.value or load.end_value]
        for pattern in self.patterns.values():
            if pattern.lateral:
                file.findings.left_out(_LATERAL_PATTERN, pattern)

    def _named(self, name: str, line: int) -> EtabsPattern:
        if (pattern := self.patterns.get(name.upper())) is None:
            raise self._file.undefined("LOADPATTERN", name, line)
        return pattern

    def _mass_source(self) -> None:
        file = self._file
        sources = list(file.merged("MASSSOURCE").values())
        shares = file.records("MASSSOURCELOAD", 3)
        for entry in file.each("MASSOPTIONS", 0):  # ETABS 9, and the first versions after it
            if "LOAD" in entry:
                self._named(entry.text("LOAD"), entry.line).in_mass += entry.magnitude("FACTOR")
            if "SOURCE" in entry:
                source = entry.keyword("SOURCE", "MASS", r"LOADS|BOTH|\w*MASS\w*LOADS?")
                self.element_mass = self.added_mass = source != "LOADS"
                self._note_lumping(entry, not entry.flag("LATERALONLY", True), entry.flag("STORYLEVELONLY", True))
            entry.skip("GRAVITY")
        if not sources:
            return
        chosen = next((each for each in sources if each.peek("ISDEFAULT") == "YES"), sources[0])
        for other in (each for each in sources if each is not chosen):
            file.findings.left_out(_OTHER_SOURCES, other)
        self.element_mass, self.added_mass = chosen.flag("INCLUDEELEMENTS"), chosen.flag("INCLUDEADDEDMASS")
        self._note_lumping(chosen, chosen.flag("INCLUDEVERTICALMASS"), chosen.flag("LUMPATSTORIES", True))
        chosen.skip("ISDEFAULT" if chosen.flag("INCLUDEMOVE") else r"ISDEFAULT|MOVE\w+")
        chosen.keyword("INCLUDELATERALMASS", "YES", "YES")
        from_loads = chosen.flag("INCLUDELOADS")
        for record in shares:
            if from_loads and record.words[0].upper() == chosen.name.upper():
                self._named(record.words[1], record.line).in_mass += file.number(record.words[2], record.line, "SF")

    def _note_lumping(self, source: ModelEntry, vertical: bool, lumped: bool) -> None:
        if vertical:
            self._file.findings.assumed(_VERTICAL_MASS, source)
        if not lumped:
            self._file.findings.assumed(_NOT_LUMPED, source)

    def _p_delta(self) -> str:
        method = "NONE"
        for entry in self._file.each("PDELTA", 0):
            method = entry.keyword("METHOD", method, r"NONE|ITERATIVE|NON-?ITERATIVE.*|.*MASS.*")
            entry.skip(r"TOL\w*|MAXITER")
            if "LOAD" in entry:
                self._named(entry.text("LOAD"), entry.line).in_p_delta += entry.number("FACTOR")
        for entry in self._file.merged("LOADCASE").values() if "LOADPATTERN" in self._file.kinds else ():
            own = {entry.peek("INITCOND"), entry.peek("MASSSOURCE")} - {"", "NONE", "PRESET", "PREVIOUS"}
            if own and entry.peek("TYPE").startswith("MODAL"):
                self._file.findings.differs(_CASE_SOURCE, entry)
        return method

    def _loads(self, entry: ModelEntry, loaded: EtabsObject) -> Iterator[EtabsLoad]:
        kind = entry.keyword("TYPE")
        if kind == "UNIFLOADSET":
            name = next((key for key in entry.values if key != "TYPE"), "")
            if name not in self._sets:
                raise self._file.undefined("SHELLUNIFORMLOADSET", name, entry.line)
            entry.text(name)
            for part in self._sets[name]:
                pattern, value = self._named(part.text("LOADPAT"), part.line), part.number("VALUE", PER_AREA)
                yield from () if pattern.lateral else [EtabsLoad(pattern.name, value)]
            return
        pattern = self._named(entry.text("LC"), entry.line)
        if pattern.lateral:
            entry.skip(".*")
            return
        down, sideways = _downward_share(entry, loaded)
        if kind == "FORCE":
            yield EtabsLoad(pattern.name, -entry.number("FZ", FORCE, 0.0))
            sideways = sum(abs(entry.number(key, default=0.0)) for key in ("FX", "FY", "MX", "MY", "MZ")) > 0
            entry.skip("[XY]DIM")  # the size of the load, for punching
        elif kind == "UNIFF":
            yield EtabsLoad(pattern.name, down * entry.number("FVAL", PER_LENGTH if "LINE" in entry.kind else PER_AREA))
        elif kind == "TRAPF" and isinstance(loaded, EtabsLine):
            first, last = (down * entry.number(key, PER_LENGTH) for key in ("FSTART", "FEND"))
            start, end = (min(entry.magnitude(key), 1.0) for key in ("RDSTART", "RDEND"))
            ordered = (first, last, start, end) if start < end else (last, first, end, start)
            yield from [EtabsLoad(pattern.name, *ordered)] * (start != end)
        elif kind == "POINTF" and isinstance(loaded, EtabsLine):
            at = min(entry.magnitude("RDIST"), 1.0)
            yield EtabsLoad(pattern.name, down * entry.number("FVAL", FORCE), None, at, None)
        else:
            entry.skip(".*")
            if re.fullmatch(r"(UNIF|TRAP|POINT)M|TEMP.*|.*DISP.*", kind):
                sideways = True
            else:
                entry.not_understood("TYPE")
        if sideways:
            self._file.findings.differs(_SIDEWAYS.format(pattern=pattern.name), entry)


def _pattern(entry: ModelEntry) -> EtabsPattern:
    entry.skip(r"NOTIONAL\w+|NOTES")
    return EtabsPattern(entry.name, entry.line, entry.keyword("TYPE", "OTHER"), entry.number("SELFWEIGHT", default=0.0))


def _downward_share(entry: ModelEntry, loaded: EtabsObject) -> tuple[float, bool]:
    """Return the downward part of a unit load on the object's true size, and whether it also has a horizontal part."""
    direction = entry.keyword("DIR", "GRAV").replace(" ", "").replace("-", "")
    first, *others = loaded.spots
    rays = [(spot.x - first.x, spot.y - first.y, spot.z - first.z) for spot in others]
    if isinstance(loaded, EtabsLine):
        level = math.hypot(*rays[0][:2]) / (math.hypot(*rays[0]) or 1)
        upward = {"2": level * math.cos(math.radians(loaded.angle))}
    else:
        pairs = list(pairwise(rays))
        normal = [sum(a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for a, b in pairs) for i in range(3)]
        level = abs(normal[2]) / (math.hypot(*normal) or 1)
        upward = {"3": level}
    if direction.startswith(("GRAV", "Z")):
        return (-1 if direction[0] == "Z" else 1) * (level if "PROJ" in direction else 1), False
    up = upward.get(direction, 0.0)
    return -up, abs(up) < 0.9999
