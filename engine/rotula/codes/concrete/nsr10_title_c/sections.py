"""Where the strength of a section by Title C differs from that by ACI 318-19: C.9.3, C.10.3 and C.11.2."""

from __future__ import annotations

from rotula.codes.concrete.aci318_19.flexure import ACIFlexure
from rotula.codes.concrete.aci318_19.shear import ACIShear
from rotula.codes.concrete.e060_2009.shear import axial_factor
from rotula.codes.concrete.flexure import PHI_TENSION, ColumnProperties
from rotula.codes.concrete.nsr10_title_c.catalogue import DES
from rotula.codes.concrete.shear import Stirrups, Web
from rotula.core.trace.expression import Sym, cases, given, step

_TENSION_CONTROLLED = 0.005


class TitleCFlexure(ACIFlexure):
    """The formulas of Title C on flexure and axial load."""

    axial_shares = (0.75, 0.80)

    def phi(self, column: ColumnProperties, *, Pn: Sym, Pb: Sym, strain: Sym) -> Sym:
        """C.9.3.2.2: φ rises with the strain of the outermost bar, from yield to 0.005 whatever the grade."""
        yielding, phi_c = self._yield_strain(column.fy), column.phi_c
        rising = phi_c + (PHI_TENSION - phi_c) * (strain - yielding) / (_TENSION_CONTROLLED - yielding)
        phi = cases((strain <= yielding, phi_c), (strain < _TENSION_CONTROLLED, rising), otherwise=PHI_TENSION)
        return step("φ", phi, clause=self.edition.clause(self.phi_article))

    def phi_corner_strains(self, yield_strain: float) -> list[float]:
        return [yield_strain, _TENSION_CONTROLLED]

    def minimum_tension_strain(self, fy: Sym) -> Sym:
        """Beams stay tension-controlled. C.10.3.5 would allow 0.004, with a lower φ that gains no strength."""
        return given("ε_t,min", _TENSION_CONTROLLED, clause=DES.clause("C.10.3.4"))


class TitleCShear(ACIShear):
    """The formulas of Title C on one-way shear. Its Vc has no size effect, and does not depend on the stirrups."""

    def concrete(self, web: Web, stirrups: Stirrups | None) -> Sym:
        return self.concrete_with_minimum_stirrups(web)

    def concrete_with_minimum_stirrups(self, web: Web) -> Sym:
        self.materials.require_covered(web.fc)
        stress = self._plain(web)
        if web.Nu is not None and web.Ag is not None:
            stress = stress * axial_factor(self.edition, web.Nu, web.Ag)
        return step("V_c", self.over_web(stress, web), self.edition.force, DES.clause("C.11.2"))

    def stirrups_needed_above(self, web: Web, Vc: Sym) -> Sym:
        return 0.5 * self.phi * Vc
