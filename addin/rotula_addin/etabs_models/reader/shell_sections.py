"""This module reads the properties of slabs, decks and walls."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

from rotula.core.text import Text
from rotula_addin.etabs_models.reader.entries import LENGTH, PER_AREA, ModelEntry, ModelFile
from rotula_addin.etabs_models.reader.materials import EtabsMaterial, read_material
from rotula_addin.etabs_models.reader.records import refusal
from rotula_addin.etabs_models.reader.shapes import plate_torsion

_KEYS = ("F11", "F22", "F12", "M11", "M22", "M12", "V13", "V23", "M", "W")
_RIBBED = Text(
    "A ribbed or waffle slab is a solid one of its overall depth, with factors that give it the stiffness and the "
    "weight of its topping and ribs.",
    "Una losa nervada o reticular es una maciza de su peralte total, con factores que le dan la rigidez y el peso de "
    "su losa superior y sus nervios.",
)
_DECK = Text(
    "A deck spans one way. It weighs its topping, its ribs and its sheet, and only its topping is stiff in its plane.",
    "Una losa de tipo Deck trabaja en una dirección. Pesa su losa superior, sus nervios y su lámina, y solo la losa "
    "superior es rígida en su plano.",
)
_LAYERED = Text(
    "A layered shell is given the material and the thickness of its thickest layer.",
    "A una cáscara por capas se le dan el material y el espesor de su capa más gruesa.",
)
_BAD_RIBS = Text("The ribs of slab '{name}' do not fit in it.", "Los nervios de la losa '{name}' no caben en ella.")


class ShellFactors(NamedTuple):
    """ETABS' modifiers of a shell: in its plane (f), in bending (m) and in transverse shear (v)."""

    f11: float = 1.0
    f22: float = 1.0
    f12: float = 1.0
    m11: float = 1.0
    m22: float = 1.0
    m12: float = 1.0
    v13: float = 1.0
    v23: float = 1.0
    mass: float = 1.0
    weight: float = 1.0

    def times(self, other: ShellFactors) -> ShellFactors:
        """Return the product of two sets of modifiers."""
        return ShellFactors(*(a * b for a, b in zip(self, other, strict=True)))


@dataclass(frozen=True, eq=False)
class EtabsShell:
    """A slab, deck or wall property. `model` is MEMBRANE, THIN or THICK.

    `volume` is the material in each square metre, in m, and `sheet_weight` is that of a deck's steel, in Pa.
    """

    name: str
    line: int
    material: EtabsMaterial
    model: str
    thickness: float
    volume: float
    factors: ShellFactors = ShellFactors()  # noqa: RUF009
    one_way: bool = False
    sheet_weight: float = 0.0


def area_factors(shell: EtabsShell, area: ModelEntry) -> ShellFactors:
    """Return the modifiers of an area: those of its property times its own."""
    return shell.factors.times(ShellFactors(*(area.magnitude(f"PROPMOD{key}", default=1.0) for key in _KEYS)))


def read_shell_section(file: ModelFile, name: str, line: int) -> EtabsShell:
    """Return the property of this name, which is used on this line."""
    entry = file.defined("SHELLPROP", name, line)
    entry.skip(r"NOTES|NOTIONAL\w+|\w*AUTORIGIDZONE\w*|(SHEAR)?STUD\w+")
    kind = entry.keyword("PROPTYPE", "SLAB", "SLAB|WALL|DECK")
    model = entry.keyword("MODELINGTYPE", "SHELLTHIN", "SHELLTHICK|MEMBRANE|LAYERED").removeprefix("SHELL")
    if kind == "DECK":
        shell = _deck(entry)
    elif model == "LAYERED":
        shell = _layered(entry)
    elif "TM" in entry:
        shell = _of_version_9(entry)
    else:
        t = entry.positive("WALLTHICKNESS" if kind == "WALL" else "SLABTHICKNESS")
        shell = EtabsShell(entry.name, entry.line, read_material(entry), model, t, t)
        ribs = entry.keyword("SLABTYPE", "SLAB", "DROP|MAT|FOOTING|STIFF|RIBBED|WAFFLE")
        shell = _ribbed(entry, shell, ribs == "WAFFLE") if ribs in ("RIBBED", "WAFFLE") else shell
    own = ShellFactors(*(entry.magnitude(f"{key}MOD", default=1.0) for key in _KEYS))
    one_way = entry.flag("ONEWAYLOADDIST") | entry.flag("ONEWAY") | shell.one_way
    return replace(shell, factors=shell.factors.times(own), one_way=one_way)


def _of_version_9(entry: ModelEntry) -> EtabsShell:
    """ETABS 9 has one thickness for the membrane and the weight, and another for bending."""
    kind, plate = entry.keyword("TYPE", "SHELL", "MEMBRANE|PLATE"), entry.keyword("PLATETYPE", "THIN", "THICK")
    t = entry.positive("TM")
    bending, in_plane = (entry.magnitude("TB", LENGTH, t) / t) ** 3, float(kind != "PLATE")
    factors = ShellFactors(in_plane, in_plane, in_plane, bending, bending, bending)
    model = kind if kind == "MEMBRANE" else plate
    return EtabsShell(entry.name, entry.line, read_material(entry), model, t, t, factors)


def _layered(entry: ModelEntry) -> EtabsShell:
    entry.file.findings.differs(_LAYERED, entry)
    entry.skip(r"LAYER\w+|MATERIAL|SLABTYPE|\w+THICKNESS")
    layers = [each for each in entry.file.each("SHELLPROP") if each.name == entry.name and "LAYERTHICK" in each]
    layer = max(layers or [entry], key=lambda each: each.positive("LAYERTHICK"))
    for each in layers:
        each.skip(".*")
    t = layer.positive("LAYERTHICK")
    return EtabsShell(entry.name, entry.line, read_material(layer, "LAYERMATERIAL"), "THICK", t, t)


def _deck(entry: ModelEntry) -> EtabsShell:
    entry.file.findings.assumed(_DECK, entry)
    prefix = "DECK" if any(key.startswith(("DECKRIB", "DECKSLAB")) for key in entry.values) else ""
    kind = entry.keyword("DECKTYPE", "FILLED", "UNFILLED|SOLID.*")
    sheet = entry.magnitude("DECKUNITWEIGHT" if prefix else "WEIGHT", PER_AREA, 0.0)
    entry.skip(r"TYPE|\w+MATERIAL|(DECK)?(SHEARTHICK\w*|RIB\w+|SLABDEPTH)")
    if kind == "UNFILLED":
        t = entry.positive(next((key for key in entry.values if "SHEARTHICK" in key), "DECKSHEARTHICKNESS"))
        material, volume = read_material(entry, "DECKMATERIAL"), 0.0
    else:
        volume = t = entry.positive(f"{prefix}SLABDEPTH")
        material = read_material(entry, "CONCMATERIAL")
        if kind == "FILLED":
            widths = ("DECKRIBWIDTHTOP", "DECKRIBWIDTHBOTTOM") if prefix else ("RIBWIDTH",)
            width = sum(entry.magnitude(key, LENGTH) for key in widths) / len(widths)
            volume += entry.magnitude(f"{prefix}RIBDEPTH", LENGTH) * width / entry.positive(f"{prefix}RIBSPACING")
        else:
            sheet = 0.0
    return EtabsShell(entry.name, entry.line, material, "MEMBRANE", t, volume, one_way=True, sheet_weight=sheet)


def _ribbed(entry: ModelEntry, topping: EtabsShell, waffle: bool) -> EtabsShell:
    entry.file.findings.assumed(_RIBBED, entry)
    h, t, top = entry.positive("OVERALLDEPTH"), topping.thickness, entry.positive("SLABRIBWIDTHTOP")
    width = (top + entry.positive("SLABRIBWIDTHBOTTOM", default=top)) / 2
    if waffle:
        # Each spacing is that of the ribs which run along that axis.
        shares = [width / entry.positive(f"SLABRIBSPACING{axis}") for axis in (1, 2)]
    else:
        along = entry.keyword("SLABRIBPARALLELTOAXIS", "1", "(LOCAL ?)?[12]")[-1]
        shares = [width / entry.positive("SLABRIBSPACING") * (axis == along) for axis in "12"]
    if (rib := h - t) <= 0 or max(shares) > 1:
        raise refusal(entry.line, _BAD_RIBS.format(name=entry.name))
    f11, f22 = ((t + share * rib) / h for share in shares)
    m11, m22 = ((t**3 + s * rib**3 + 3 * h**2 * t * s * rib / (t + s * rib)) / h**3 for s in shares)
    m12 = (t**3 + 3 * sum(shares) * plate_torsion(width, rib) / width) / h**3
    volume = t + rib * (shares[0] + shares[1] - shares[0] * shares[1])
    return replace(topping, thickness=h, volume=volume, factors=ShellFactors(f11, f22, t / h, m11, m22, m12, f11, f22))
