"""Torsion of solid sections, with struts at 45°. Each code adopts these provisions under its own articles."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotula.codes.concrete import cures
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.flexure import PHI_TENSION
from rotula.codes.concrete.parts import BEAM_HOOPS
from rotula.codes.concrete.shear import Stirrups, Web
from rotula.core.arrays import Bools
from rotula.core.text import Text
from rotula.core.trace.expression import Clause, Sym, cases, constant, given, maximum, minimum, sqrt, step
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Catalogue, Situation
from rotula.core.units import MM, Quantity

_SHARED = Catalogue("")
_TWISTED = Situation(
    lambda torsion: torsion.counts,
    Text("No beam's torque reaches the threshold.", "El torsor de ninguna viga alcanza el umbral."),
)


@dataclass(frozen=True, eq=False, kw_only=True)
class SolidSection:
    """Beams under the greatest torque of their span. Only the web resists it, which is on the safe side."""

    code: ConcreteCode
    bw: Sym
    h: Sym
    d: Sym
    cover_to_hoop_axis: Sym
    fc: Sym
    fy: Sym
    torque: Sym  # of the analysis
    compatibility_torsion: Bools | bool  # the beam does not need its torque for equilibrium

    @cached_property
    def counts(self) -> Bools:
        """Whether each torque is above the threshold."""
        return (self.torque > self._cracking(0.083, 0.27)).holds

    @cached_property
    def Tu(self) -> Sym:
        """The torque to design for, which is zero where it does not count."""
        most = np.where(self.compatibility_torsion, self._cracking(0.33, 1.1).value, np.inf)
        torque = np.minimum(self.torque.value, most) * self.counts
        return given("T_u", torque, Quantity.MOMENT, label=Text("Factored torque", "Torsor último"))

    @cached_property
    def enclosed(self) -> Sym:
        """Aoh, the area within the axis of the hoop."""
        area = (self.bw - 2 * self.cover_to_hoop_axis) * (self.h - 2 * self.cover_to_hoop_axis)
        return step("A_oh", area, Quantity.AREA, self._clause("section"))

    @cached_property
    def perimeter(self) -> Sym:
        """Ph, the length of the axis of the hoop."""
        return step("P_h", 2 * (self.bw + self.h - 4 * self.cover_to_hoop_axis), Quantity.SIZE, self._clause("section"))

    @cached_property
    def usable_yield(self) -> Sym:
        """The yield strength that torsion steel may count on."""
        usable = minimum(self.fy, self.code.edition.megapascals(420))
        return step("f_y,T", usable, Quantity.STRESS, self._clause("steel"))

    @cached_property
    def leg_area_per_length(self) -> Sym:
        """At/s, the area of one leg that torsion needs in a unit of length."""
        return self.Tu / (self.code.shear.phi * 2 * 0.85 * self.enclosed * self.usable_yield)

    @cached_property
    def bar_area(self) -> Sym:
        """Al, the longitudinal steel round the whole perimeter."""
        per_length, fy = self.leg_area_per_length, self.usable_yield
        floor = self.code.edition.megapascals(0.175) * self.bw / fy
        least = self.stress(0.42, 1.33) * self.bw * self.h / fy - maximum(per_length, floor) * self.perimeter
        return step("A_l", maximum(per_length * self.perimeter, least), Quantity.AREA, self._clause("bars"))

    @cached_property
    def moment(self) -> Sym:
        """The moment that the half of Al on one face could otherwise carry."""
        pull = PHI_TENSION * self.bar_area / 2 * self.fy * self.d
        return step("M_T", cases((self.Tu > 0, pull), otherwise=0), Quantity.MOMENT, self._clause("flexure"))

    def stress(self, si: float, kgf: float) -> Sym:
        """Return a multiple of √f'c, given for each system of units."""
        e = self.code.edition
        return step(f"v_{e.pick(si, kgf):g}", e.pick(si, kgf) * e.capped_root(self.fc), e.stress)

    def _cracking(self, si: float, kgf: float) -> Sym:
        return self.code.shear.phi * self.stress(si, kgf) * (self.bw * self.h) ** 2 / (2 * (self.bw + self.h))

    def _clause(self, subject: str) -> Clause:
        return self.code.clause(f"torsion-{subject}")


@_SHARED.provision(
    BEAM_HOOPS, "", "torsion",
    Text("Section under shear and torsion: {zone}", "Sección bajo cortante y torsión: {zone}"), where=_TWISTED,
    cure=cures.WIDER_BEAM,
)  # fmt: skip
def section_size(*, torsion: SolidSection, Vu: Sym, Vc: Sym, bw: Sym, d: Sym) -> Limit:
    """Shear and torsion together may not crush the struts."""
    twisting = torsion.Tu * torsion.perimeter / (1.7 * torsion.enclosed**2)
    stress = step("v_u", sqrt((Vu / (bw * d)) ** 2 + twisting**2), Quantity.STRESS)
    most = torsion.code.shear.phi * (Vc / (bw * d) + torsion.stress(0.66, 2.1))
    return at_most(stress, step("v_max", most, Quantity.STRESS))


@_SHARED.provision(
    BEAM_HOOPS, "", "torsion",
    Text("Outer leg under shear and torsion: {zone}", "Rama exterior bajo cortante y torsión: {zone}"), where=_TWISTED,
)  # fmt: skip
def outer_leg(*, torsion: SolidSection, Ah: Sym, legs: Sym, s: Sym, Vu: Sym, Vc: Sym, d: Sym) -> Limit:
    """An outer leg takes the torsion and its share of the shear."""
    for_shear = maximum(Vu / torsion.code.shear.phi - Vc, 0) * s / (torsion.usable_yield * d * legs)
    for_torsion = step("A_t", s * torsion.leg_area_per_length, Quantity.AREA)
    return at_least(Ah, step("A_h,req", for_torsion + for_shear, Quantity.AREA))


@_SHARED.provision(
    BEAM_HOOPS, "", "torsion",
    Text("Minimum hoops under torsion: {zone}", "Estribos mínimos por torsión: {zone}"), where=_TWISTED,
)  # fmt: skip
def minimum_hoops(*, code: ConcreteCode, web: Web, stirrups: Stirrups) -> Limit:
    """A twisted beam needs the minimum shear steel, however low its shear is."""
    return at_least(stirrups.Av, code.shear.minimum_area(web, stirrups.s, stirrups.fyt))


@_SHARED.provision(
    BEAM_HOOPS, "", "torsion",
    Text("Hoop spacing for torsion: {zone}", "Espaciamiento de estribos por torsión: {zone}"), where=_TWISTED,
)  # fmt: skip
def hoop_spacing(*, torsion: SolidSection, s: Sym) -> Limit:
    """Hoops must cross every spiral crack."""
    widest = minimum(torsion.perimeter / 8, torsion.code.edition.millimetres(300))
    return at_most(s, step("s_max", widest, Quantity.SIZE))


@_SHARED.provision(
    BEAM_HOOPS, "", "torsion",
    Text("Size of torsion bars: {zone}", "Diámetro de las barras por torsión: {zone}"), where=_TWISTED,
    cure=cures.THICKER_PERIMETER_BARS,
)  # fmt: skip
def bar_size(*, db_round: Sym, s: Sym) -> Limit:
    """The thinnest bar round the perimeter must span between hoops under the thrust of the struts."""
    return at_least(db_round, step("d_b,min", maximum(0.042 * s, constant(9.5, MM)), Quantity.SIZE))
