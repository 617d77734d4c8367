"""The concrete codes that a project can name. A new code is one new package, and its line here."""

from __future__ import annotations

from typing import NamedTuple

from rotula.codes.concrete import nec_se_hm
from rotula.codes.concrete.aci318_19 import ACI318_19
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.e060_2009 import E060_KGF, E060_SI
from rotula.codes.concrete.flexure import MAXIMUM_COLUMN_STEEL
from rotula.codes.concrete.nsr10_title_c import NSR10_DES, NSR10_DMO, beside_other_codes
from rotula.core.errors import InputError
from rotula.core.parameters import about
from rotula.core.text import Text
from rotula.core.trace.provisions import Catalogue

CONCRETE_CODES: dict[str, ConcreteCode] = {
    "E.060": E060_KGF,
    "E.060 SI": E060_SI,
    "ACI 318-19": ACI318_19,
    "NEC-SE-HM": nec_se_hm.NEC15_CONCRETE,
    "NSR-10": NSR10_DES,  # until the declared systems tell its grade
    "NSR-10 DES": NSR10_DES,
    "NSR-10 DMO": NSR10_DMO,
}
NATIONAL = "national"  # names whichever code goes with the seismic one
REFERENCE_CODE = ACI318_19  # its stress block and moduli serve where no design code is chosen
# In a worksheet function, a name that does not say which constants it means takes those of the formula's units.
FORMULA_CODES = {"E.060": (E060_SI, E060_KGF), "E.060 SI": (E060_SI, E060_SI), "E.060 kgf": (E060_KGF, E060_KGF)}
FORMULA_CODES |= {name: (code, code) for name, code in CONCRETE_CODES.items() if name not in FORMULA_CODES}
OTHER_SPELLINGS = {"E060": "E.060", "E.060-2009": "E.060", "E060-2009": "E.060", "ACI": "ACI 318-19"}


class NationalRules(NamedTuple):
    """What a country's seismic code brings to the design of concrete members."""

    own_code: str = "ACI 318-19"  # if the project asks for the national one
    concrete_code: str = "ACI 318-19"  # if the project names none
    loads: tuple[Catalogue, ...] = ()  # provisions that add to those of any concrete code
    owed: tuple[Catalogue, ...] = ()  # provisions that add to those of a concrete code that is not the country's
    maximum_column_steel: float = MAXIMUM_COLUMN_STEEL  # the ratio at which the choice of bars stops

    def code_name(self, named: str | None) -> str:
        """Return the key in `CONCRETE_CODES` of what the setting Concrete code holds."""
        return self.own_code if named == NATIONAL else named or self.concrete_code

    def beside(self, code: ConcreteCode) -> tuple[Catalogue, ...]:
        """Return the provisions that add to those of this concrete code."""
        is_own = code.catalogue.source == CONCRETE_CODES[self.own_code].catalogue.source
        return self.loads if is_own else (*self.loads, *self.owed)


_BY_SEISMIC_CODE = {
    "E.030": NationalRules("E.060", "E.060"),
    "NEC": NationalRules("NEC-SE-HM", loads=(nec_se_hm.NEC_SE_CG,), owed=(nec_se_hm.BESIDE_OTHER_CODES,)),
    "NSR": NationalRules(
        "NSR-10",
        loads=(beside_other_codes.TITLE_B,),
        owed=(beside_other_codes.NSR10,),
        maximum_column_steel=NSR10_DES.maximum_column_steel,
    ),
}
_NOT_MODERATE = Text(
    "The rules of DMO serve only where Code is NSR-10 and both systems are DMO or DMI. Choose NSR-10, which follows "
    "the systems.",
    "Las reglas de DMO solo sirven si la Norma es NSR-10 y ambos sistemas son DMO o DMI. Elija NSR-10, que sigue a los "
    "sistemas.",
)


def national_rules(seismic_code: str) -> NationalRules:
    """Return the concrete rules that go with the seismic code of that name."""
    return _BY_SEISMIC_CODE.get(seismic_code.partition("-")[0], NationalRules())


def design_code_name(named: str | None, seismic_code: str, *, moderate: bool) -> str:
    """Return the key of the code that members are designed to. `moderate` says that the systems need only DMO."""
    name = national_rules(seismic_code).code_name(named)
    if name == "NSR-10 DMO" and not moderate:
        raise InputError(about("concrete_code", _NOT_MODERATE))
    return f"{name} {'DMO' if moderate else 'DES'}" if name == "NSR-10" else name
