"""This module reads a whole ETABS model, and accounts for the records that it does not need."""

from __future__ import annotations

import re
from dataclasses import dataclass

from rotula.core.text import Text
from rotula_addin.etabs_models.findings import ImportFindings
from rotula_addin.etabs_models.reader.entries import LENGTH, ModelEntry, ModelFile
from rotula_addin.etabs_models.reader.loads import ModelLoading
from rotula_addin.etabs_models.reader.objects import (
    FREEDOMS,
    EtabsArea,
    EtabsJoint,
    EtabsLine,
    EtabsStorey,
    ModelObjects,
)
from rotula_addin.etabs_models.reader.records import model_records
from rotula_addin.etabs_models.reader.spectra import EtabsSpectrumCase, read_spectrum_cases

# Drawing aids, names, and definitions that act only through an assignment, which is read or reported on its own.
_INERT = re.compile(
    r"TITLE\d|PREFERENCE|PROJECTINFO|\w*GRID\w*|COORDSYSTEM|REF(ERENCE)?(PLANE|LINE|POINT)|DIM(ENSION)?LINE|ELEVATION"
    r"|DEVELOPED\w+|GROUP|SECTIONCUT|TOWER|PIERNAME|SPANDRELNAME|TABLESET|NAMED\w+|GEN\w*DISP\w*|MODELHINGESINLINKS"
    r"|MATERIAL|REBARDEFINITION|\w+SECTION|SHELLPROP|LINKPROP\w*|PANELZONE|\w+SPRING|SOILPROFILE|ISOLATED\w+|FUNCTION"
    r"|SEISMIC|WIND\w*|DYNAMICS|LOADCASE|DIAPHRAGM"
)
_NOT_BROUGHT = {
    r"COMBO": Text(
        "Load combinations are not brought. Design uses those of the concrete code.",
        "No se importan las combinaciones de carga. El diseño usa las de la norma de concreto.",
    ),
    r"\w+PREFERENCE|(?!\w*CURVE|AREAJOINT)\w+DATA|\w+OVERWRITES|RLLF|\w*STRIP\w*|PUNCHING\w+": Text(
        "Design preferences, overwrites and live load reductions are not brought. The sheet Design takes their place.",
        "No se importan las preferencias de diseño, sus modificaciones ni las reducciones de carga viva. Las "
        "reemplaza la hoja Diseño.",
    ),
    r"\w*HINGE\w*|\w+ACCEPTANCE|PERFORMANCE\w+|THCASE|\w*PUSH\w*|STATICNL\w*": Text(
        "Nonlinear hinges and nonlinear cases are not brought.",
        "No se importan las rótulas ni los casos no lineales.",
    ),
}
_CHANGE_RESULTS = {
    r"LINKASSIGN": Text(
        "Links, such as isolators and dampers, are not brought: their stiffness and damping are missing.",
        "No se importan los enlaces, como aisladores y disipadores: faltan su rigidez y su amortiguamiento.",
    ),
    r"TENDON(ASSIGN|LOAD\w*)?": Text("Tendons are not brought.", "No se importan los tendones."),
    r"(LINE|AREA)CURVEDATA": Text(
        "Curved members and edges are straight between their ends.",
        "Los elementos y bordes curvos son rectos entre sus extremos.",
    ),
}
_VERSION = Text(
    "The file is of ETABS {version}. Only the formats of versions 9 to 23 are known.",
    "El archivo es de ETABS {version}. Solo se conocen los formatos de las versiones 9 a 23.",
)
_OTHER_CASES = Text(
    "Time history, nonlinear, staged and buckling cases are not brought.",
    "No se importan los casos tiempo-historia, no lineales, por etapas ni de pandeo.",
)


@dataclass(frozen=True, eq=False, kw_only=True)
class EtabsModel:
    """All that Rótula takes from an ETABS model, in SI. Storeys run from the base up.

    `rigid` tells, for each diaphragm's name in capitals, whether it is rigid. `mesh_size` is in m.
    """

    version: str
    force_unit: str
    storeys: list[EtabsStorey]
    joints: list[EtabsJoint]
    lines: list[EtabsLine]
    areas: list[EtabsArea]
    rigid: dict[str, bool]
    loading: ModelLoading
    spectra: list[EtabsSpectrumCase]
    freedoms: frozenset[str]
    mesh_size: float | None
    findings: ImportFindings


def read_model(content: bytes) -> EtabsModel:
    """Read the content of an .e2k or .$et file. A foreign, cut or damaged one raises InputError with its line."""
    file = ModelFile(model_records(content), findings := ImportFindings())
    program = file.records("PROGRAM")[0] if "PROGRAM" in file.kinds else None
    version = program.words[-1] if program else ""
    if not re.match(r"(9|1[3-9]|2[0-3]|201[3-8])\b", version):
        findings.differs(_VERSION.format(version=version))
    objects = ModelObjects(file)
    loading = ModelLoading(file, objects)
    active = [word.upper() for record in file.records("ACTIVEDOF") for text in record.words for word in text.split()]
    model = EtabsModel(
        version=version,
        force_unit=file.force_unit,
        storeys=objects.storeys,
        joints=list(objects.joints.values()),
        lines=list(objects.lines.values()),
        areas=list(objects.areas.values()),
        rigid=_diaphragms(file, [*objects.joints.values(), *objects.areas.values()]),
        loading=loading,
        spectra=read_spectrum_cases(file),
        freedoms=frozenset(active or FREEDOMS),
        mesh_size=_mesh_size(file),
        findings=findings,
    )
    _account_for_records(file)
    return model


def _diaphragms(file: ModelFile, tied: list[EtabsJoint | EtabsArea]) -> dict[str, bool]:
    rigid: dict[str, bool] = {}
    for each in tied:
        if (name := each.diaphragm.upper()) not in ("", "DISCONNECTED", "NONE", *rigid):
            rigid[name] = file.defined("DIAPHRAGM", name, each.line).keyword("TYPE", "RIGID", "SEMI.?RIGID") == "RIGID"
    return rigid


def _mesh_size(file: ModelFile) -> float | None:
    sizes = []
    for entry in (*file.each("AUTOMESHOPTIONS", 0), *file.each("AUTORECTMESH", 0)):
        entry.skip(".*")
        sizes.append(entry.magnitude("FLOORMESHMAXSIZE", LENGTH, 0.0))
    return max(sizes, default=0.0) or None


def _account_for_records(file: ModelFile) -> None:
    for case in file.merged("LOADCASE").values():
        if re.search("HISTORY|NONLINEAR|BUCKLING", case.peek("TYPE")):
            file.findings.left_out(_OTHER_CASES, case)
    for kind in file.kinds:
        if _INERT.fullmatch(kind):
            file.records(kind)
            continue
        for texts, note in ((_CHANGE_RESULTS, file.findings.differs), (_NOT_BROUGHT, file.findings.left_out)):
            if text := next((text for kinds, text in texts.items() if re.fullmatch(kinds, kind)), None):
                for record in file.records(kind):
                    named = texts is _CHANGE_RESULTS or kind == "COMBO"
                    note(text, ModelEntry(file, kind, record.words[:1] if named else (kind,), record.line))
                break
    file.report_the_rest()
