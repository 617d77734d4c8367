"""This module reads the materials of a model."""

from __future__ import annotations

from dataclasses import dataclass

from rotula.core.text import Text
from rotula_addin.etabs_models.reader.entries import PER_AREA, PER_VOLUME, ModelEntry

# These describe strength, nonlinear or long-term behaviour, heat and price. Only a linear analysis is imported.
_NOT_ELASTIC = (
    r"A[123]?|GRADE|PRICE|NOTES|F[UYMC]\w*|HYSTYPE|SSTYPE|STRAIN\w*|STRESS|POINTID|FINALSLOPE|(IO|LS|CP)(TEN|COMP)\w+"
    r"|TIMEDEP\w*|ENERGYDEG\w*|IGNORETENSION\w*|\w+ANGLE|PIVOT\w+|BRB\w+|DEGRADING\w+|CONCRETE\w+|LIGHT\w*|\w*SHEAR\w*"
    r"|\w*(CREEP|SHRINK|HUMID|CEMENT|RELAX|RUPTURE|DAMP)\w*|NOTIONAL\w*"
)
_ORTHOTROPIC = Text(
    "A material that is not isotropic is given its first modulus in every direction.",
    "A un material que no es isótropo se le da su primer módulo en todas las direcciones.",
)


@dataclass(frozen=True)
class EtabsMaterial:
    """A material: `kind` is CONCRETE, STEEL or another of ETABS' types. Stresses are in Pa, and weights in N/m³."""

    name: str
    line: int
    kind: str
    modulus: float
    poisson: float
    weight: float
    mass_weight: float  # of its mass, which ETABS 9 gives apart
    fc: float
    fy: float


def read_material(user: ModelEntry, key: str = "MATERIAL") -> EtabsMaterial:
    """Return the material that an entry names under this key."""
    entry = user.file.defined("MATERIAL", user.text(key), user.line_of(key))
    entry.skip(_NOT_ELASTIC)
    kind, designed_as = entry.keyword("TYPE"), entry.keyword("DESIGNTYPE")
    if kind.endswith("TROPIC"):  # ETABS 9
        kind, symmetry = designed_as, kind
    else:
        symmetry = entry.keyword("SYMTYPE")
    if symmetry in ("ORTHOTROPIC", "ANISOTROPIC"):
        entry.file.findings.differs(_ORTHOTROPIC, entry)
        entry.skip(r"[EUG]\d+")
    weight = entry.magnitude("W" if "W" in entry else "WEIGHTPERVOLUME", PER_VOLUME, 0.0)
    mass_key = next((key for key in ("M", "MASSPERVOLUME") if key in entry), None)
    return EtabsMaterial(
        entry.name,
        entry.line,
        kind,
        entry.positive("E1" if "E1" in entry else "E", PER_AREA),
        entry.magnitude("U12" if "U12" in entry else "U", default=0.3 if symmetry == "UNIAXIAL" else 0.0),
        weight,
        entry.mass_as_weight(mass_key, 3) if mass_key else weight,
        entry.magnitude("FM" if "FM" in entry else "FC", PER_AREA, 0.0),
        entry.magnitude("FY", PER_AREA, 0.0),
    )
