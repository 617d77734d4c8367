"""This module reads the sections of frame members, with their modifiers and their bars."""

from __future__ import annotations

import math
import re
from dataclasses import astuple, dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from rotula.core.text import Text
from rotula_addin.etabs_models.reader import shapes
from rotula_addin.etabs_models.reader.drawn_shapes import AS_GENERAL, drawn_shape
from rotula_addin.etabs_models.reader.entries import AREA, LENGTH, ModelEntry, ModelFile
from rotula_addin.etabs_models.reader.materials import EtabsMaterial, read_material
from rotula_addin.etabs_models.reader.records import refusal
from rotula_addin.etabs_models.reader.rolled_shapes import rolled_shape
from rotula_addin.etabs_models.reader.shapes import SHAPES, ShapeProperties

_SECTION_MODIFIERS = ("AMOD", "A2MOD", "A3MOD", "JMOD", "I2MOD", "I3MOD", "MMOD", "WMOD")
_MEMBER_MODIFIERS = tuple(f"PROPMOD{key}" for key in ("A", "A2", "A3", "T", "I22", "I33", "M", "W"))
_ASTM_DIAMETERS = {9: 0.02865, 10: 0.03226, 11: 0.03581, 14: 0.043, 18: 0.05733}  # m; smaller ones are in eighths

_UNKNOWN_SHAPE = Text(
    "Section '{name}' has the shape '{shape}', whose properties are not in the file.",
    "La sección '{name}' tiene la forma '{shape}', cuyas propiedades no están en el archivo.",
)
_ROLLED = Text(
    "The file names steel shapes of a catalogue, without their properties. These are estimated from each name: type "
    "the catalogue's values on the sheet Sections.",
    "El archivo nombra perfiles de acero de un catálogo, sin sus propiedades. Estas se estiman a partir de cada "
    "nombre: escriba los valores del catálogo en la hoja Secciones.",
)
_DRAWN = Text(
    "Sections of the Section Designer are general ones, without their bars and with an estimated torsion constant. "
    "Compare Ih and Ib with I33 and I22 in ETABS.",
    "Las secciones del Section Designer son generales, sin sus barras y con una constante de torsión estimada. "
    "Compare Ih e Ib con I33 e I22 de ETABS.",
)
_AUTO = Text(
    "The file does not say which section ETABS chose from an auto select list. The starting or middle one is taken.",
    "El archivo no dice qué sección eligió ETABS de una lista de selección automática. Se toma la inicial o la "
    "intermedia.",
)
_VARYING = Text(
    "A nonprismatic section is given, all along, the first section of its middle segment.",
    "A una sección no prismática se le da, en toda su longitud, la primera sección de su tramo central.",
)
_COMPOSITE = Text(
    "A filled tube is a general section of its steel, with the stiffness and the weight of the filling added.",
    "Un tubo relleno es una sección general de su acero, a la que se suman la rigidez y el peso del relleno.",
)
_ENCASED = Text(
    "Of a steel shape encased in concrete, only the concrete is brought.",
    "De un perfil de acero embebido en concreto, solo se importa el concreto.",
)


class FrameFactors(NamedTuple):
    """ETABS' modifiers of a frame member's properties."""

    area: float = 1.0
    shear2: float = 1.0
    shear3: float = 1.0
    torsion: float = 1.0
    i22: float = 1.0
    i33: float = 1.0
    mass: float = 1.0
    weight: float = 1.0


@dataclass(frozen=True)
class GivenBars:
    """The bars of a column that ETABS checks. Diameters, the spacing and the clear cover are in m.

    `along3` and `along2` count the bars on a face parallel to that axis, and are zero for a ring of bars.
    """

    count: int
    along3: int
    along2: int
    diameter: float
    corner_diameter: float
    hoop: float
    spacing: float
    legs3: int
    legs2: int
    cover: float


@dataclass(frozen=True, eq=False)
class EtabsSection:
    """A frame section. `shape` is a key of SHAPES, and `flanged` has the flange and the web of a T or an L, in m."""

    name: str
    line: int
    material: EtabsMaterial
    shape: str
    properties: ShapeProperties
    factors: FrameFactors
    flanged: tuple[float, float] | None = None
    bar_fy: float = 0.0
    bars: GivenBars | None = None


def member_factors(section: EtabsSection, member: ModelEntry) -> FrameFactors:
    """Return the modifiers of a member: those of its section times its own."""
    own = (member.magnitude(key, default=1.0) for key in _MEMBER_MODIFIERS)
    return FrameFactors(*(a * b for a, b in zip(section.factors, own, strict=True)))


def read_frame_section(file: ModelFile, name: str, line: int, depth: int = 0) -> EtabsSection:
    """Return the section of this name, which is used on this line."""
    entry = file.defined("FRAMESECTION", name, line)
    entry.skip(r"FILE|NOTES|NOTIONAL\w+|\w*AUTORIGIDZONEAREA|AUTOSELECTDESIGNTYPE|MIRROR[23]|R|IGNOREFLANGEAREA")
    shape = re.sub("^(STEEL|CONCRETE) ", "", entry.keyword("SHAPE"))
    factors = FrameFactors(*(entry.magnitude(key, default=1.0) for key in _SECTION_MODIFIERS))
    if depth < 3 and (other := _stand_in(entry, shape)):
        found = read_frame_section(file, other, entry.line, depth + 1)
        product = FrameFactors(*(a * b for a, b in zip(found.factors, factors, strict=True)))
        return replace(found, name=entry.name, factors=product)
    if shape.startswith("ENCASE"):
        file.findings.differs(_ENCASED, entry)
        entry.skip("EMBEDDEDSECTION|MATERIAL")
        shape = "CIRCLE" if shape.endswith("CIRCLE") else "RECTANGULAR"
    material = read_material(entry, "ENCASEMENTMATERIAL" if "ENCASEMENTMATERIAL" in entry else "MATERIAL")
    if shape.startswith("FILLED STEEL "):
        properties, heavier = _filled(entry, shape.removeprefix("FILLED STEEL "), material)
        factors = factors._replace(mass=factors.mass * heavier, weight=factors.weight * heavier)
    else:
        properties = _properties(entry, shape)
    flanged = shapes.flanged_sizes(entry)[2:] if shape in ("TEE", "L", "ANGLE") else None
    section = EtabsSection(entry.name, entry.line, material, shape, properties, factors, flanged)
    return _reinforced(section, given) if (given := file.find("CONCRETESECTION", name)) else section


def _properties(entry: ModelEntry, shape: str) -> ShapeProperties:
    if shape in SHAPES:
        return SHAPES[shape](entry)
    if shape in ("SD SECTION", "SECTION DESIGNER"):
        entry.file.findings.differs(_DRAWN, entry)
        return drawn_shape(entry)
    if estimated := rolled_shape(shape):
        entry.file.findings.differs(_ROLLED, entry)
        return estimated
    raise refusal(entry.line, _UNKNOWN_SHAPE.format(name=entry.name, shape=entry.text("SHAPE")) + AS_GENERAL)


def _stand_in(entry: ModelEntry, shape: str) -> str | None:
    """Return the name of the section that takes the place of an auto select list or of a nonprismatic section."""
    automatic = shape.startswith("AUTO SELECT")
    if not automatic and shape != "NONPRISMATIC":
        return None
    entry.skip("MATERIAL")
    entry.file.findings.differs(_AUTO if automatic else _VARYING, entry)
    records = entry.file.records("AUTOSECTION" if automatic else "NONPRISMATICSECTION", 1)
    words = [word for record in records if record.words[0] == entry.name for word in record.words[1:]]
    marked = [name for key, name in pairwise(words) if key in ("STARTSECTION", "STARTSEC")]
    names = marked or words
    return names[len(names) // 2] if names else None


def _filled(entry: ModelEntry, shape: str, steel: EtabsMaterial) -> tuple[ShapeProperties, float]:
    """Return a filled tube transformed to its steel, and its true weight over that of the transformed area."""
    entry.file.findings.assumed(_COMPOSITE, entry)
    shell, filling = _properties(entry, shape), read_material(entry, "FILLMATERIAL")
    if shape == "PIPE":
        core = shapes.pipe(math.sqrt(max(shell.depth**2 - 4 * shell.area / math.pi, 0.0)), math.inf)
    else:
        d, b, tf, tw = shapes.flanged_sizes(entry)
        core = shapes.rectangle(d - 2 * tf, b - 2 * tw)
    ratio = filling.modulus / steel.modulus
    sums = (a + ratio * b for a, b in zip(astuple(shell)[2:], astuple(core)[2:], strict=True))
    whole = ShapeProperties(shell.depth, shell.width, *sums)
    weight = shell.area * steel.weight + core.area * filling.weight
    return whole, weight / (whole.area * steel.weight) if steel.weight else 1.0


def _reinforced(section: EtabsSection, entry: ModelEntry) -> EtabsSection:
    entry.skip(".*")  # nothing in this record changes the analysis
    fy = read_material(entry, "LONGBARMATERIAL").fy if "LONGBARMATERIAL" in entry else section.material.fy
    pattern = re.fullmatch(r"R-(\d{1,3})-(\d{1,3})|C-(\d{1,3})", entry.keyword("PATTERN"))
    if "LONGBARAREA" in entry:
        diameter = _diameter(entry, "LONGBARAREA")
    else:
        diameter = _named_diameter(entry.file, entry.text("REBAR", ""))
    if entry.keyword("DESIGNCHECK") != "CHECK" or not pattern or not diameter:
        return replace(section, bar_fy=fy)
    along2, along3, ring = (int(count or 0) for count in pattern.groups())
    hoop, cover = _diameter(entry, "CONFINEBARAREA"), entry.magnitude("COVER", LENGTH, 0.0)
    corner = _diameter(entry, "CORNERBARAREA") or _named_diameter(entry.file, entry.text("CORNERREBAR", ""))
    bars = GivenBars(
        ring or 2 * (along3 + along2) - 4,
        along3,
        along2,
        diameter,
        corner or diameter,
        hoop,
        entry.magnitude("CONFINEBARSPACING", LENGTH, 0.0),
        round(entry.magnitude("NUMCONFINEBARS3", default=2)),
        round(entry.magnitude("NUMCONFINEBARS2", default=2)),
        cover if hoop else 0.0,  # ETABS 9 has no hoops, and measures the cover to the centre of the bars
    )
    return replace(section, bar_fy=fy, bars=bars)


def _diameter(entry: ModelEntry, key: str) -> float:
    return math.sqrt(4 * entry.magnitude(key, AREA, 0.0) / math.pi)


def _named_diameter(file: ModelFile, name: str) -> float:
    """Return the diameter of a bar of ETABS 9, such as #8, 20d or 25M, or zero if it is not known."""
    if defined := file.find("REBARDEFINITION", name):
        defined.skip(".*")
        return _diameter(defined, "AREA")
    if match := re.fullmatch(r"#(\d\d?)", name):
        return _ASTM_DIAMETERS.get(int(match[1]), int(match[1]) * 0.0254 / 8)
    return int(match[1]) / 1000 if (match := re.fullmatch(r"(\d\d?)[dDM]?", name)) else 0.0
