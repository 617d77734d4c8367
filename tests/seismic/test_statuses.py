"""Every provision of every seismic code ends a run with a status, whatever the analysis is and the input lacks."""

from functools import cache

import numpy as np
import pytest

from rotula.codes.seismic.editions import CODES
from rotula.core.trace.checks import Check
from rotula.model.kinds import Load
from rotula.procedures.design.imported_checks import Drift, StoreyTables, imported_verdicts
from rotula.procedures.spectral.verdicts import seismic_verdicts
from support.models import analysis_of
from support.workbooks import PERU, RANGE, building

NEC = {"Category": "special", "System": "frames"}
ASCE = {"S1": 0.5, "TL [s]": 8, "Category": "II", "Design category": "D", "System": "special frames"}
SETTINGS = {
    "E.030-2026": PERU,
    "E.030-2018": {"Zone": 2, "Soil": "S1", "Category": "C", "System": "limited-ductility walls"},
    "E.030-2003": {"Zone": 3, "Soil": "S1", "Category": "C", "System": "frames"},
    "NEC-15": {**NEC, "Zone": "V", "Soil": "D", "Region": "Sierra", "System": "frames with small sections"},
    "NEC-15 Quito": {**NEC, "Fa": 1.155, "Fd": 0.575, "Fs": 1.79},
    "NSR-10": {"Aa": 0.25, "Av": 0.25, "Soil": "D", "Category": "I", "System": "DES combined", "Redundant": "yes"},
    "ASCE 7-22": {**ASCE, "SMS": 1.5, "SM1": 0.9, "System": "dual"},
    "ASCE 7-16": {**ASCE, "Ss": 1.5, "Soil": "D"},
    "table": {},
}
BARE = StoreyTables(base_shears={})
FULL = StoreyTables(
    storeys=("1", "2"), drifts=tuple(Drift(name, d, "E", 0.001, False) for name in "12" for d in (0, 1)), height=6,
    periods=np.array([0.3, 0.2]), mass_ratios=0.95 * np.eye(2), base_shears={0: 1e6, 1: 1e6}, dead=4e6,
    live={Load.FLOOR: 1e6},
)  # fmt: skip
# No table of another program shows these.
UNSEEN = {"system-share", "stability", "stiffness", "eccentricity", "directions", "modal-combination", "beams"}


@cache
def analysed(name, method, plane):
    sheets = {"Spectrum": [["T [s]", "Sa [g]"], [0, 0.3], [5, 0.3]]} if name == "table" else {}
    if not plane:
        sheets["Walls"] = [[*RANGE, "Thickness [cm]", "Material"], ["A1", "B1", 1, 2, 25, "C"]]
    seismic = {**SETTINGS[name], "Code": name, "Method": method}
    return analysis_of(building(2, (0, 5), (0,) if plane else (0, 5), seismic, **sheets))


@pytest.mark.slow
@pytest.mark.parametrize("method", ["modal", "static"])
@pytest.mark.parametrize("name", CODES)
def test_every_provision_has_a_status(name, method):
    plane, whole = analysed(name, method, True), analysed(name, method, False)
    code = whole.model.code
    imported = [list(imported_verdicts(tables, code, {})) for tables in (BARE, FULL)]
    declared = [(own.topic, own.title, code.catalogue.citation(own)) for own in code.catalogue.provisions]
    assert len(set(declared)) == len(declared)
    for verdicts in (seismic_verdicts(plane), seismic_verdicts(whole), *imported):
        assert {(v.topic, v.title, v.clause) for v in verdicts if v.topic != "analysis"} == set(declared)
    bare, full = ({v.topic for v in verdicts if isinstance(v, Check)} for verdicts in imported)
    assert not full & UNSEEN
    assert bare <= {"reduction", "system"}  # these follow from the settings alone
    assert {"drift", "minimum-shear"} <= full or not code.is_standard


@pytest.mark.parametrize("code", [code for code in CODES.values() if code.is_standard], ids=lambda code: code.name)
def test_every_code_adopts_the_rules_that_all_codes_have(code):
    assert {own.topic for own in code.catalogue.provisions} >= {
        "drift", "stability", "minimum-shear", "modal-mass", "modal-combination", "eccentricity", "directions",
        "reduction", "system", "system-share", "static-method", "irregularity", "banned-irregularity", "discontinuity",
        "redundancy", "gap", "vertical", "infill", "diaphragm", "foundation", "non-structural",
    }  # fmt: skip
