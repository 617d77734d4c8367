"""Shear of beams and columns: chapter 11."""

from __future__ import annotations

from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.e060_2009.catalogue import E060
from rotula.codes.concrete.edition import Edition
from rotula.codes.concrete.parts import BEAM_HOOPS, COLUMN_HOOPS
from rotula.codes.concrete.shear import ShearRules, Stirrups, Web
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, cases, maximum, step
from rotula.core.trace.limits import Limit, at_least, at_most


class E060Shear(ShearRules):
    """The formulas of E.060 on the shear of beams and columns."""

    phi_value = 0.85
    phi_article = "9.3.2"
    strength_article = "11.1.1"
    steel_article = "11.5.7 (11-15)"
    yield_article = "11.5.2"
    cap_article = "11.5.7.9"
    spacing_article = "11.5.5"
    minimum_article = "11.5.6 (11-13)"

    def concrete(self, web: Web, stirrups: Stirrups | None) -> Sym:
        return self.concrete_with_minimum_stirrups(web)

    def concrete_with_minimum_stirrups(self, web: Web) -> Sym:
        self.materials.require_covered(web.fc)
        e = self.edition
        stress = e.pick(0.17, 0.53) * e.capped_root(web.fc)
        if web.Nu is None or web.Ag is None:
            return step("V_c", self.over_web(stress, web), e.force, e.clause("11.3.1.1 (11-3)"))
        factor = axial_factor(e, web.Nu, web.Ag)
        return step("V_c", self.over_web(stress * factor, web), e.force, e.clause("11.3 (11-4, 11-8)"))

    def stirrups_needed_above(self, web: Web, Vc: Sym) -> Sym:
        return 0.5 * self.phi * Vc


def axial_factor(e: Edition, Nu: Sym, Ag: Sym) -> Sym:
    """11.3.1.2 and 11.3.2.3: the factor on Vc under an axial load, which is positive in compression."""
    compressed = 1 + Nu.to(e.force) / (e.pick(14, 140) * Ag.to(e.area))
    return cases((Nu >= 0, compressed), otherwise=tension_factor(e, Nu, Ag))


def tension_factor(e: Edition, Nu: Sym, Ag: Sym) -> Sym:
    """11.3.2.3: the share of Vc that is left under axial tension."""
    force, area = abs(Nu.to(e.force)), Ag.to(e.area)
    return maximum(1 - (force / (35 * area) if e.in_kgf else 0.29 * force / area), 0)


@E060.provision(
    BEAM_HOOPS + COLUMN_HOOPS, E060Shear.strength_article, "shear",
    Text("Shear strength: {members}, {zone}", "Resistencia a cortante: {members}, {zone}"),
)  # fmt: skip
def shear_strength(*, code: ConcreteCode, web: Web, stirrups: Stirrups, Vu: Sym, Vc: Sym) -> Limit:
    return at_most(Vu, code.shear.strength(web, stirrups, Vc))


@E060.provision(
    BEAM_HOOPS + COLUMN_HOOPS, E060Shear.spacing_article, "shear",
    Text("Stirrup spacing: {members}, {zone}", "Espaciamiento de estribos: {members}, {zone}"),
)  # fmt: skip
def stirrup_spacing(*, code: ConcreteCode, web: Web, stirrups: Stirrups, Vu: Sym, Vc: Sym) -> Limit:
    return at_most(stirrups.s, code.shear.maximum_spacing(web, Vu, Vc))


@E060.provision(
    BEAM_HOOPS + COLUMN_HOOPS, E060Shear.minimum_article, "shear",
    Text("Minimum shear steel: {members}, {zone}", "Refuerzo mínimo por cortante: {members}, {zone}"),
)  # fmt: skip
def minimum_shear_steel(*, code: ConcreteCode, web: Web, stirrups: Stirrups, Vu: Sym, Vc: Sym) -> Limit:
    return at_least(stirrups.Av, code.shear.required_area(web, stirrups, Vu, Vc))
