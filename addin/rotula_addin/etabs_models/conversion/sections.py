"""This module writes the materials and the sections that a model uses, with the bars of its columns."""

from __future__ import annotations

import math
from collections import Counter
from typing import Any

from rotula.core.errors import InputError
from rotula.core.text import Text
from rotula.description.sheets.building import MATERIALS, SECTIONS
from rotula.description.sheets.design import REINFORCEMENT
from rotula.design.bars.placing import require_buildable
from rotula.design.bars.schedule import ColumnBars
from rotula.mechanics.sections.bar_notation import read_bar, read_bars
from rotula.mechanics.sections.hoop_notation import CLOSEST, WIDEST
from rotula.model import shapes
from rotula_addin.etabs_models.conversion.draft import DistinctNames, DraftRow, WorkbookDraft, unless
from rotula_addin.etabs_models.reader.frame_sections import EtabsSection, FrameFactors, GivenBars
from rotula_addin.etabs_models.reader.materials import EtabsMaterial
from rotula_addin.etabs_models.reader.model import EtabsModel

LEAST_FACTOR = 1e-6  # stands for a modifier of zero, which would leave a joint with no stiffness at all
_OWN_SHAPES = {"RECTANGULAR": "rectangle", "CIRCLE": "circle", "TEE": "T", "L": "L", "ANGLE": "L"}
_ASTM = {f"#{number}": math.sqrt(4 * read_bar(f"#{number}").area / math.pi) for number in (*range(2, 12), 14, 18)}
_LIGHT_HOOP, _LIGHT_SPACING, _USUAL_COVER = 0.006, 0.3, 0.04  # m

_NOT_DESIGNED = Text(
    "Members and shells of steel, or of any material other than concrete, are analysed and not designed.",
    "Los elementos y cáscaras de acero, o de cualquier material que no sea concreto, se analizan y no se diseñan.",
)
_COMMON_FY = Text(
    "A concrete whose bars the model does not name is given the fy of most of the model's sections.",
    "A un concreto cuyas barras el modelo no nombra se le da el fy de la mayoría de las secciones del modelo.",
)
_BARS = Text(
    "The bars of the columns that ETABS checks are on the sheet Reinforcement, with the largest of their covers. "
    "The bars of sections that it designs are placeholders, and are not brought; nor are those of beams or walls.",
    "Las barras de las columnas que ETABS verifica están en la hoja Refuerzo, con el mayor de sus recubrimientos. "
    "Las de las secciones que diseña son provisionales, y no se importan; tampoco las de vigas ni muros.",
)
_NO_HOOPS = Text(
    "The file gives no hoops for these columns. The sheet Reinforcement has ø6 at 30 cm in their place: type the "
    "real ones.",
    "El archivo no da los estribos de estas columnas. La hoja Refuerzo tiene ø6 a 30 cm en su lugar: escriba los "
    "verdaderos.",
)
_UNBUILDABLE = Text(
    "The bars of these column sections do not fit, or have a size that no bar has, and are not brought.",
    "Las barras de estas secciones de columna no caben, o tienen un diámetro que no existe, y no se importan.",
)


def lies_along_b(section: EtabsSection, plumb: bool) -> bool:
    """Tell whether ETABS' depth is Rótula's b, as it is in a column, and not its h."""
    return plumb and not (section.flanged and section.material.kind == "CONCRETE")


def factor_cells(factors: FrameFactors, along_b: bool) -> dict[str, float]:
    """Return ETABS' modifiers under the names of the workbook's factors."""
    on_h, on_b = (max(factor, LEAST_FACTOR) for factor in (factors.i33, factors.i22)[:: -1 if along_b else 1])
    return {
        "stiffness_factor": on_h,
        "inertia_b_factor": on_b / on_h,
        "area_factor": max(factors.area, LEAST_FACTOR),
        "shear_factor": factors.shear2 or 1 / LEAST_FACTOR,  # with no shear area, ETABS has no shear deformation
        "torsion_factor": factors.torsion,
        "weight_factor": factors.weight,
    }


class SectionTable:
    """The sheets Materials and Sections, which get a row when it is first asked for."""

    def __init__(self, draft: WorkbookDraft, model: EtabsModel, weight_factor: float) -> None:
        self._draft, self._weight_factor = draft, weight_factor
        self._material_names, self._section_names = DistinctNames(), DistinctNames()
        self._materials: dict[tuple[str, float], str] = {}
        self._sections: dict[tuple[EtabsSection, bool], DraftRow] = {}
        self._columns: dict[tuple[EtabsSection, bool], None] = {}
        self._yields = [(each.material.name, each.bar_fy) for line in model.lines if (each := line.section)]

    def material(self, material: EtabsMaterial, fy: float = 0.0) -> str:
        """Return the name of a material whose bars have this yield strength, in Pa."""
        concrete = material.kind == "CONCRETE" and material.fc > 0
        if (material.name, fy) not in self._materials:
            chosen = (fy or material.fy or self._usual_fy(material)) if concrete else 0.0
            name = self._material_names.of((material.name, chosen), material.name)
            if name not in self._materials.values():
                kind = None if concrete else "steel" if material.kind in ("STEEL", "COLDFORMED") else "other"
                self._draft.rows[MATERIALS].append({
                    "name": name, "fc": material.fc if concrete else None, "fy": chosen or None,
                    "modulus": material.modulus, "unit_weight": material.weight * self._weight_factor,
                    "poisson": min(material.poisson, 0.499), "kind": kind,
                })  # fmt: skip
            self._materials[material.name, fy] = name
        if not concrete:
            self._draft.findings.assumed(_NOT_DESIGNED, material)
        return self._materials[material.name, fy]

    def section(self, section: EtabsSection, plumb: bool) -> str:
        """Return the name of a section as a column uses it, or as any other member does."""
        key = section, lies_along_b(section, plumb)
        if key not in self._sections:
            row = self._section_row(*key)
            name = self._section_names.of(key, section.name)
            self._sections[key] = {"name": name, **row}
            self._draft.rows[SECTIONS].append(self._sections[key])
        if plumb and key[1]:
            self._columns[key] = None
        return str(self._sections[key]["name"])

    def write_bars(self) -> None:
        """Add a row of Reinforcement for each section whose columns have given bars."""
        given = [(key, bars) for key in self._columns if (bars := key[0].bars) and key[0].material.kind == "CONCRETE"]
        cover = min(max((bars.cover for _, bars in given), default=0.0) or _USUAL_COVER, 0.1)
        for key, bars in given:
            row = self._sections[key]
            try:
                cells = _bar_cells(bars, row, cover)
            except InputError:
                self._draft.findings.left_out(_UNBUILDABLE, key[0])
                continue
            self._draft.rows[REINFORCEMENT].append({"section": row["name"], **cells})
            self._draft.settings["cover"] = cover
            self._draft.findings.brought(_BARS, key[0])
            if not bars.hoop:
                self._draft.findings.differs(_NO_HOOPS, key[0])

    def _usual_fy(self, material: EtabsMaterial) -> float:
        own = Counter(fy for name, fy in self._yields if fy and name == material.name)
        common = own or Counter(fy for _, fy in self._yields if fy)
        if common and not own:
            self._draft.findings.assumed(_COMMON_FY, material)
        return common.most_common(1)[0][0] if common else 0.0

    def _section_row(self, section: EtabsSection, along_b: bool) -> DraftRow:
        own, order = section.properties, -1 if along_b else 1
        shape = _OWN_SHAPES.get(section.shape, "general") if section.material.kind == "CONCRETE" else "general"
        row: DraftRow = dict(zip("hb", (own.depth, own.width)[::order], strict=True))
        if section.flanged and shape in ("T", "L"):
            row["flange"], row["web"] = section.flanged
            if row["flange"] >= own.depth or row["web"] >= own.width:
                shape, row["flange"], row["web"] = "rectangle", None, None
        elif shape == "circle":
            row["h"] = None
        elif shape == "general":
            row["inertia_h"], row["inertia_b"] = (own.i33, own.i22)[::order]
            row["shear_area_h"], row["shear_area_b"] = (own.shear2, own.shear3)[::order]
            row |= {"area": own.area, "torsion": own.torsion}
        factors = factor_cells(section.factors, along_b)
        # A blank Stiffness factor would take the code's, and not the model's.
        row |= {name: value if name == "stiffness_factor" else unless(1, value) for name, value in factors.items()}
        return {"shape": shape, "material": self.material(section.material, section.bar_fy), **row}


def _bar(diameter: float) -> str:
    """Name a bar by its ASTM number if it has that area, and otherwise by its diameter."""
    millimetres = diameter * 1000
    name, size = min(_ASTM.items(), key=lambda each: abs(each[1] - diameter))
    whole = abs(millimetres - round(millimetres)) < 0.03
    return name if abs(size / diameter - 1) < (2e-4 if whole else 0.01) else f"ø{round(millimetres, 1):g}"


def _bar_cells(bars: GivenBars, section: DraftRow, cover: float) -> dict[str, Any]:
    """Return the cells of a column's bars, or raise InputError if a run would refuse them."""
    ring, usual, corner = section["shape"] == "circle", _bar(bars.diameter), _bar(bars.corner_diameter)
    spacing = bars.spacing if bars.hoop else _LIGHT_SPACING
    if section["shape"] == "general" or ring == bool(bars.along2) or bars.count < 4 or not CLOSEST <= spacing <= WIDEST:
        raise InputError
    cells: dict[str, Any] = {
        "bars": f"{bars.count}{usual}"
        if ring or usual == corner
        else f"4{corner}" + f" + {bars.count - 4}{usual}" * (bars.count > 4),
        "hoop": _bar(bars.hoop or _LIGHT_HOOP),
        "end_spacing": spacing,
        "middle_spacing": spacing,
    }
    if not ring:
        # A face has no more legs than bars, whatever the file says.
        legs_b, legs_h = max(2, min(bars.legs2, bars.along3)), max(2, min(bars.legs3, bars.along2))
        cells |= {"bars_along_b": bars.along2, "legs_b": legs_b, "legs_h": legs_h}
    shape = shapes.circle(section["b"]) if ring else shapes.rectangle(section["b"], section["h"])
    read: dict[str, Any] = {**cells, "bars": read_bars(cells["bars"]), "hoop": read_bar(cells["hoop"])}
    require_buildable(shape, ColumnBars(**read), cover)
    return cells
