"""This module reads the storeys of a model, and the joints, lines and areas that are assigned to them."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import NamedTuple

from rotula.core.text import Text
from rotula_addin.etabs_models.reader.entries import (
    FORCE,
    LENGTH,
    MOMENT,
    PER_AREA,
    PER_LENGTH,
    PER_VOLUME,
    ModelEntry,
    ModelFile,
    Powers,
)
from rotula_addin.etabs_models.reader.frame_sections import (
    EtabsSection,
    FrameFactors,
    member_factors,
    read_frame_section,
)
from rotula_addin.etabs_models.reader.materials import read_material
from rotula_addin.etabs_models.reader.records import ModelRecord, damage, refusal
from rotula_addin.etabs_models.reader.shell_sections import EtabsShell, ShellFactors, area_factors, read_shell_section
from rotula_addin.project.import_report import ImportStatus

FREEDOMS = ("UX", "UY", "UZ", "RX", "RY", "RZ")
_FARTHEST = 1e7  # m, which leaves room for map coordinates
_FRAME_MESH_AND_DESIGN = (
    r"M(AX|IN)\w*(STA|SEGMENT)\w*|AUTOMESH|MESH\w*|FLOORMESH|DESIGN|COLSPLICE\w+|REBARRATIOUSER|NP\w+"
    r"|CONSIDERFLOORCRACKING|PIER|SPANDREL"
)
_SHELL_MESH_AND_DESIGN = (
    r"\w*MESH\w*|ADDRESTRAINT|LINECONSTRAINT|CONSIDERFLOORCRACKING|WALLHINGE\w+|\w+REBARRATIO|REBARMAT\w+"
)

_NO_STOREYS = Text("The file has no storeys above its base.", "El archivo no tiene pisos sobre su base.")
_TOWERS = Text(
    "The model has several towers, each with its own storeys. Export one tower, or give them all the same storeys.",
    "El modelo tiene varias torres, cada una con sus pisos. Exporte una torre, o deles a todas los mismos pisos.",
)
_BELOW_BASE = Text("'{name}' reaches below the base.", "'{name}' llega más abajo que la base.")
_BAD_CORNERS = Text(
    "Area '{name}' does not have the corners that it announces.", "El área '{name}' no tiene las esquinas que anuncia."
)
_TWICE = Text("{kind} '{name}' is defined twice.", "{kind} '{name}' se define dos veces.")
_FAR = Text("'{name}' lies impossibly far away.", "'{name}' está a una distancia imposible.")
_ONE_SIDED = Text(
    "Springs that act only in tension or in compression, or that yield, are linear here, as in ETABS' linear cases.",
    "Los resortes que actúan solo en tracción o en compresión, o que fluyen, aquí son lineales, como en los casos "
    "lineales de ETABS.",
)
_LIMITS = Text(
    "Limits on a member's tension or compression are left out, as in ETABS' linear cases.",
    "Se omiten los límites de tracción o compresión de un elemento, como en los casos lineales de ETABS.",
)
_NOT_JOINED = Text(
    "Members are joined to all that meets them, though the model turns that off for these.",
    "Los elementos se unen a todo lo que los toca, aunque el modelo lo desactiva en estos.",
)
_VERTICAL_MASS = Text(
    "Masses move only horizontally here, so the vertical and rocking masses of joints have no effect.",
    "Aquí las masas solo se mueven en horizontal, y las masas verticales y de cabeceo de los nudos no tienen efecto.",
)
_SHELL_OFFSET = Text(
    "Shells lie at their joints, though the model offsets these and transforms their stiffness.",
    "Las cáscaras están en sus nudos, aunque el modelo desplaza estas y transforma su rigidez.",
)


class EtabsStorey(NamedTuple):
    """A level of the model, with its elevation in m. The first of a model is its base."""

    name: str
    line: int
    elevation: float


class EtabsSpot(NamedTuple):
    """A point of the plan as one storey uses it, with its coordinates in m."""

    point: str
    x: float
    y: float
    z: float


class EtabsLoad(NamedTuple):
    """A downward load of one pattern, in N, N/m or Pa. On a line it runs between two shares of the length."""

    pattern: str
    value: float
    end_value: float | None = None  # None is a uniform load over the whole object
    start: float = 0.0
    end: float | None = 1.0  # None is a force at `start`


@dataclass(eq=False, kw_only=True)
class EtabsObject:
    """An object of one storey. `added_weight` is that of its added mass, in N, N/m or Pa."""

    label: str
    storey: str
    line: int
    spots: tuple[EtabsSpot, ...]
    springs: tuple[float, ...] = ()
    added_weight: float = 0.0
    loads: list[EtabsLoad] = field(default_factory=list)

    @property
    def name(self) -> str:
        """The label and the storey, as in B12@Story3."""
        return f"{self.label}@{self.storey}"


@dataclass(eq=False, kw_only=True)
class EtabsJoint(EtabsObject):
    """A joint with something assigned. Its six springs are along and about X, Y and Z."""

    restraints: frozenset[str] = frozenset()
    diaphragm: str = ""  # DISCONNECTED frees it from the diaphragm of its slabs


@dataclass(eq=False, kw_only=True)
class EtabsLine(EtabsObject):
    """A frame member, or a line that only carries load. Its springs, per metre, are U1, U2, U3 and R1.

    `angle` is in degrees. `faces` are the typed end offsets and `offsets` those of its two joints, in m.
    """

    section: EtabsSection | None
    factors: FrameFactors
    angle: float
    releases: frozenset[str]
    rigid_zone: float
    faces: tuple[float, float] | None
    insertion_point: int
    offsets: tuple[float, ...]  # X, Y and Z at each end, or 1, 2 and 3 if they are local
    local_offsets: bool
    offsets_change_stiffness: bool
    weighed_length: str  # AUTO, FULL LENGTH or CLEAR LENGTH


@dataclass(eq=False, kw_only=True)
class EtabsArea(EtabsObject):
    """A slab, a wall, an opening or an area that only carries load. Its springs, per m², are U1, U2 and U3."""

    section: EtabsShell | None
    factors: ShellFactors
    opening: bool
    angle: float
    diaphragm: str
    pier: str
    spandrel: str


class ModelObjects:
    """The storeys of a model from the base up, and its objects by their label and storey in capitals."""

    def __init__(self, file: ModelFile) -> None:
        self._file = file
        self.storeys = _storeys(file)
        self._levels = {storey.name.upper(): index for index, storey in enumerate(self.storeys)}
        self._drawn = {kind: _by_label(file, kind, words) for kind, words in (("POINT", 3), ("LINE", 5), ("AREA", 3))}
        self._frame_sections: dict[tuple[str, str], EtabsSection] = {}
        self._shell_sections: dict[str, EtabsShell] = {}
        self.joints = {key: self._joint(entry) for key, entry in file.merged("POINTASSIGN", 2).items()}
        self.lines = {key: self._line(entry) for key, entry in file.merged("LINEASSIGN", 2).items()}
        self.areas = {key: self._area(entry) for key, entry in file.merged("AREAASSIGN", 2).items()}

    def loaded(self, load: ModelEntry) -> EtabsObject:
        """Return the object that a load names. One that has no other assignment is created."""
        key = tuple(name.upper() for name in load.names)
        bare = ModelEntry(self._file, load.kind, load.names, load.line)
        if load.kind == "POINTLOAD":
            return self.joints.get(key) or self.joints.setdefault(key, self._joint(bare))
        if load.kind == "LINELOAD":
            return self.lines.get(key) or self.lines.setdefault(key, self._line(bare))
        return self.areas.get(key) or self.areas.setdefault(key, self._area(bare))

    def _template(self, kind: str, label: str, line: int) -> ModelRecord:
        if (record := self._drawn[kind].get(label.upper())) is None:
            raise self._file.undefined(kind, label, line)
        return record

    def _spot(self, point: str, entry: ModelEntry, source: int, storeys_below: str = "0") -> EtabsSpot:
        if (level := self._levels.get(entry.names[1].upper())) is None:
            raise self._file.undefined("STORY", entry.names[1], entry.line)
        level -= round(self._file.number(storeys_below, source, entry.names[0]))
        if not 0 <= level < len(self.storeys):
            raise damage(entry.line, _BELOW_BASE.format(name=entry.name))
        record = self._template("POINT", point, source)
        x, y, drop = (self._file.number(word, record.line, "POINT", LENGTH) for word in (*record.words[1:4], "0")[:3])
        if max(abs(x), abs(y), abs(drop) * 1e3) > _FARTHEST:
            raise damage(record.line, _FAR.format(name=point))
        return EtabsSpot(record.words[0], x, y, self.storeys[level].elevation - drop)

    def _joint(self, entry: ModelEntry) -> EtabsJoint:
        if sum(entry.magnitude(key, default=0.0) for key in ("MASSUZ", "MASSRX", "MASSRY")):
            self._file.findings.assumed(_VERTICAL_MASS, entry)
        entry.skip("USERJOINT|INCLUDEINANALYSISMESH")
        diaphragm = entry.text("DIAPH", "")
        return EtabsJoint(
            label=entry.names[0],
            storey=entry.names[1],
            line=entry.line,
            spots=(self._spot(entry.names[0], entry, entry.line),),
            springs=_springs(entry, "POINTSPRING", {key: PER_LENGTH if "U" in key else MOMENT for key in FREEDOMS}),
            added_weight=entry.mass_as_weight("MASSUXUY"),
            restraints=frozenset(entry.keyword("RESTRAINT", among=r"([UR][XYZ]\s*)+").split()),
            diaphragm="" if diaphragm.upper() in ("FROMSHELLOBJECT", "FROMAREA") else diaphragm,
        )

    def _line(self, entry: ModelEntry) -> EtabsLine:
        drawn = self._template("LINE", entry.names[0], entry.line)
        _, _, start, end, below, *_ = drawn.words
        for key in ("AUTOMESH", "MESHATINTERSECTIONS", "MESHATJOINTS"):
            if entry.peek(key) == "NO":
                self._file.findings.add(ImportStatus.DIFFERS, _NOT_JOINED, entry, entry.line_of(key))
        if "LIMITTENSION" in entry or "LIMITCOMPRESSION" in entry:
            self._file.findings.left_out(_LIMITS, entry)
        entry.skip(_FRAME_MESH_AND_DESIGN + "|LIMIT(TENSION|COMPRESSION)")
        if (section := self._frame_section(entry)) is None:
            entry.skip(r"PROPMOD\w+")
        releases = entry.keyword("RELEASE", among=r"((PINNED|(P|V2|V3|T|M2|M3)[IJ])\s*)+")
        ends = entry.magnitude("LENGTHOFFI", LENGTH, 0.0), entry.magnitude("LENGTHOFFJ", LENGTH, 0.0)
        insertion = entry.keyword("CARDINALPT", "10", r"[1-9]|11")
        return EtabsLine(
            label=entry.names[0],
            storey=entry.names[1],
            line=entry.line,
            spots=(self._spot(start, entry, drawn.line, below), self._spot(end, entry, drawn.line)),
            springs=_springs(entry, "LINESPRING", {"U1": PER_AREA, "U2": PER_AREA, "U3": PER_AREA, "R1": FORCE}),
            added_weight=entry.mass_as_weight("LINEMASS" if "LINEMASS" in entry else "MASS", 1),
            section=section,
            factors=member_factors(section, entry) if section else FrameFactors(),
            angle=entry.number("ANG", default=0.0),
            releases=frozenset(releases.replace("PINNED", "M2I M2J M3I M3J").split()),
            rigid_zone=min(entry.magnitude("RIGIDZONE", default=0.0), 1.0),
            faces=ends if "LENGTHOFFI" in entry or "LENGTHOFFJ" in entry else None,
            insertion_point=min(int(insertion), 10),
            offsets=tuple(entry.number(f"OFFSET{axis}{end}", LENGTH, 0.0) for end in "IJ" for axis in "XYZ"),
            local_offsets=entry.keyword("OFFSETSYS", "GLOBAL", "LOCAL") == "LOCAL",
            offsets_change_stiffness=entry.flag("TRANSFORMSTIFF"),
            weighed_length=entry.keyword("SELFWEIGHTOPTION", "AUTO", "(FULL|CLEAR) LENGTH"),
        )

    def _frame_section(self, entry: ModelEntry) -> EtabsSection | None:
        name, material = entry.text("SECTION", "NONE"), entry.text("MATERIALOVERWRITE", "")
        if name.upper() == "NONE" and not self._file.find("FRAMESECTION", name):
            return None
        if (key := (name.upper(), material)) not in self._frame_sections:
            section = read_frame_section(self._file, name, entry.line_of("SECTION"))
            if material:
                other = read_material(entry, "MATERIALOVERWRITE")
                section = replace(section, name=f"{section.name} {other.name}", material=other)
            self._frame_sections[key] = section
        return self._frame_sections[key]

    def _area(self, entry: ModelEntry) -> EtabsArea:
        drawn = self._template("AREA", entry.names[0], entry.line)
        count, words = round(self._file.number(drawn.words[2], drawn.line, "AREA")), drawn.words[3:]
        if count < 3 or len(words) not in (count, 2 * count):
            raise damage(drawn.line, _BAD_CORNERS.format(name=drawn.words[0]))
        corners = zip(words[:count], words[count:] or ("0",) * count, strict=True)
        entry.skip(_SHELL_MESH_AND_DESIGN)
        off_centre = entry.keyword("CARDINALPOINT", "MIDDLE") != "MIDDLE"
        section = self._shell_section(entry)
        if entry.flag("TRANSFORMSTIFFNESSFOROFFSETS") and off_centre and section and section.model != "MEMBRANE":
            self._file.findings.differs(_SHELL_OFFSET, entry)
        if section is None:
            entry.skip(r"PROPMOD\w+")
        diaphragm = entry.text("DIAPH", "")
        return EtabsArea(
            label=entry.names[0],
            storey=entry.names[1],
            line=entry.line,
            spots=tuple(self._spot(point, entry, drawn.line, below) for point, below in corners),
            springs=_springs(entry, "AREASPRING", dict.fromkeys(("U1", "U2", "U3"), PER_VOLUME)),
            added_weight=entry.mass_as_weight("AREAMASS" if "AREAMASS" in entry else "MASS", 2),
            section=section,
            factors=area_factors(section, entry) if section else ShellFactors(),
            opening=entry.flag("OPENING"),
            angle=entry.number("ANG", default=0.0),
            diaphragm="" if diaphragm.upper() == "DISCONNECTED" else diaphragm,
            pier=entry.text("PIER", ""),
            spandrel=entry.text("SPANDREL", ""),
        )

    def _shell_section(self, entry: ModelEntry) -> EtabsShell | None:
        if (name := entry.text("SECTION", "NONE").upper()) == "NONE" or entry.flag("OPENING"):
            return None
        if name not in self._shell_sections:
            self._shell_sections[name] = read_shell_section(self._file, entry.text("SECTION"), entry.line_of("SECTION"))
        return self._shell_sections[name]


def _storeys(file: ModelFile) -> list[EtabsStorey]:
    entries = list(file.each("STORY"))[::-1]
    if len(entries) < 2:
        raise refusal(entries[0].line if entries else 1, _NO_STOREYS)
    seen = set[str]()
    for entry in entries:
        if (seen and "HEIGHT" not in entry and "ELEV" in entry) or entry.text("TOWER", "") != entries[0].text(
            "TOWER", ""
        ):
            raise refusal(entry.line, _TOWERS)
        if entry.name.upper() in seen:
            raise damage(entry.line, _TWICE.format(kind="STORY", name=entry.name))
        seen.add(entry.name.upper())
        entry.skip(r"MASTERSTORY|SIMILARTO|SPLICE\w*|COLOR|ELEV")
    levels = accumulate((each.positive("HEIGHT") for each in entries[1:]), initial=entries[0].number("ELEV", LENGTH))
    storeys = [EtabsStorey(entry.name, entry.line, level) for entry, level in zip(entries, levels, strict=True)]
    if far := next((storey for storey in storeys if abs(storey.elevation) > 1e4), None):
        raise damage(far.line, _FAR.format(name=far.name))
    return storeys


def _by_label(file: ModelFile, kind: str, least_words: int) -> dict[str, ModelRecord]:
    found: dict[str, ModelRecord] = {}
    for record in file.records(kind, least_words):
        if found.setdefault(record.words[0].upper(), record).words != record.words:
            raise damage(record.line, _TWICE.format(kind=kind, name=record.words[0]))
    return found


def _springs(entry: ModelEntry, kind: str, keys: dict[str, Powers]) -> tuple[float, ...]:
    """Return the springs of an object, or nothing if it has none. ETABS 9 gives them on the object itself."""
    if name := entry.text("SPRINGPROP", ""):
        spring = entry.file.defined(kind, name, entry.line_of("SPRINGPROP"))
        spring.keyword("STIFFNESSOPTION", "USERDEFINED", "USER")
        spring.keyword("NONLINEARSPECOPTION", "QUICK", "QUICK")
        if any(key.startswith("NONLINEAROPT") and spring.keyword(key) not in ("NONE", "") for key in spring.values):
            entry.file.findings.assumed(_ONE_SIDED, spring)
        spring.skip(r"EP\w+|NOTES")
        values = tuple(spring.magnitude(key, powers, 0.0) for key, powers in keys.items())
    else:
        own = (re.sub(r"U(?=\d)", "K", f"SPRING{key}") for key in keys)
        values = tuple(entry.magnitude(key, powers, 0.0) for key, powers in zip(own, keys.values(), strict=True))
    return values if any(values) else ()
