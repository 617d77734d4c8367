"""Small ETABS text models, and what becomes of them."""

import rotula_addin
from rotula.procedures.spectral.modelling import build_model
from rotula_addin.etabs_models.conversion.workbook import workbook_of
from rotula_addin.etabs_models.reader.model import read_model

_EACH = "".join(
    f"""  POINTASSIGN "{n}" "Base" RESTRAINT "UX UY UZ RX RY RZ"
  LINE "C{n}" COLUMN "{n}" "{n}" 1
  LINE "B{n}" BEAM "{n}" "{n % 4 + 1}" 0
  LINEASSIGN "C{n}" "Roof" SECTION "C"
  LINEASSIGN "B{n}" "Roof" SECTION "V" RELEASE "TI M2I M2J M3I M3J"CARDINALPT 8
"""
    for n in range(1, 5)
)
# Four cantilevers of 0.6 m along X by 0.3 m, under pinned beams and a rigid slab of 6 m by 4 m.
PORTAL = f"""$ File saved by hand
  PROGRAM "ETABS" VERSION "21.0.0"
  UNITS "KN" "M" "C"
  STORY "Roof" HEIGHT 3
  STORY "Base" ELEV 0
  DIAPHRAGM "D1" TYPE RIGID
  MATERIAL "C25" TYPE "Concrete" WEIGHTPERVOLUME 24
  MATERIAL "C25" SYMTYPE "Isotropic" E 2.5E+07 U 0.25
  MATERIAL "C25" FC 25000
  MATERIAL "Bars" TYPE "Rebar" WEIGHTPERVOLUME 77 SYMTYPE "Uniaxial" E 2E+08 FY 420000
  MATERIAL "A36" TYPE "Steel" WEIGHTPERVOLUME 77 SYMTYPE "Isotropic" E 2E+08 U 0.3 FY 250000
  FRAMESECTION "C" MATERIAL "C25" SHAPE "Concrete Rectangular" D 0.6 B 0.3
  FRAMESECTION "V" MATERIAL "C25" SHAPE "Concrete Rectangular" D 0.5 B 0.25
  SHELLPROP "S" PROPTYPE "Slab" MATERIAL "C25" MODELINGTYPE "Membrane" SLABTYPE "Slab" SLABTHICKNESS 0.2
  SHELLPROP "W" PROPTYPE "Wall" MATERIAL "C25" MODELINGTYPE "ShellThin" WALLTHICKNESS 0.2
  POINT "1" 0 0
  POINT "2" 6 0
  POINT "3" 6 4
  POINT "4" 0 4
  AREA "F1" FLOOR 4 "1" "2" "3" "4" 0 0 0 0
{_EACH}  AREAASSIGN "F1" "Roof" SECTION "S" DIAPH "D1"
  LOADPATTERN "Dead" TYPE "Dead" SELFWEIGHT 1
  LOADPATTERN "Live" TYPE "Live" SELFWEIGHT 0
  AREALOAD "F1" "Roof" TYPE "UNIFF" DIR "GRAV" LC "Dead" FVAL 1.5
  AREALOAD "F1" "Roof" TYPE "UNIFF" DIR "GRAV" LC "Live" FVAL 2
  MASSSOURCE "M" INCLUDEELEMENTS "No" INCLUDEADDEDMASS "Yes" INCLUDELOADS "Yes" ISDEFAULT "Yes"
  MASSSOURCELOAD "M" "Dead" 1
  MASSSOURCELOAD "M" "Live" 0.25
$ LOG
  STARTCOMMENTS
Anything may be written "here
  ENDCOMMENTS
  END
$ END OF MODEL FILE
"""


def portal(*records, replace=()):
    """The model with these records added, and with each (old, new) of `replace` made."""
    text = PORTAL.replace("$ LOG", "\n".join([*records, "$ LOG"]))
    for old, new in replace:
        assert old in text
        text = text.replace(old, new)
    return text


def read(text):
    return read_model(text.encode())


def converted(text, language="en"):
    """The rows of each sheet by its English name, without their blank cells, and the settings."""
    content = workbook_of(read(text), "model", language)
    tables = {
        spec.name.en: [{field: value for field, value in row.items() if value is not None} for row in rows]
        for spec, rows in content.tables.items()
    }
    return tables | {"settings": dict(content.settings)}


def to_review(text):
    """The rows of the report that await a review."""
    return [row for row in converted(text)["Import report"] if row["status"].needs_review]


def linear_model(project):
    inputs = project._inputs
    with inputs.naming_cells():
        return build_model(inputs.building, inputs.options, inputs.code)


def modelled(text, folder):
    """The linear model of the workbook that this text is imported into."""
    folder.mkdir(exist_ok=True)
    (folder / "model.e2k").write_text(text)
    rotula_addin.import_etabs(folder / "model.e2k", folder / "model.xlsx")
    return linear_model(rotula_addin.load(folder / "model.xlsx"))


def line_of(text, words):
    return text[: text.index(words)].count("\n") + 1
