"""Beams in closed form, steel limits, and the rules that turn a nominal strength into a design strength."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from rotula.codes.concrete.materials import BLOCK_INTENSITY, CRUSHING_STRAIN, MaterialRules, require_positive
from rotula.core.arrays import Bools
from rotula.core.errors import InputError
from rotula.core.text import Text
from rotula.core.trace.expression import Clause, Sym, cases, given, maximum, minimum, sqrt, step
from rotula.core.units import Quantity

PHI_TENSION = 0.9
PHI_SPIRAL = 0.75
MINIMUM_COLUMN_STEEL, MAXIMUM_COLUMN_STEEL = 0.01, 0.06


@dataclass(frozen=True, kw_only=True)
class Beam:
    """The section of a beam with tension steel at depth `d`.

    `bf` and `hf` are the width and thickness of a flange in compression, and are left out if it is in tension.
    """

    bw: Sym
    d: Sym
    fc: Sym
    fy: Sym
    bf: Sym | None = None
    hf: Sym | None = None

    def __post_init__(self) -> None:
        require_positive(*(value for value in vars(self).values() if value is not None))
        if (self.bf is None) != (self.hf is None) or (self.bf is not None and (self.bf < self.bw).holds.any()):
            raise InputError(
                Text(
                    "A flange needs both its thickness and its whole width, no less than the web's.",
                    "Un ala necesita su espesor y su ancho total, no menor que el del alma.",
                )
            )

    def force(self, a: Sym) -> Sym:
        """Return the force of a stress block of depth `a`."""
        if self.bf is None or self.hf is None:
            return BLOCK_INTENSITY * self.fc * self.bw * a
        return BLOCK_INTENSITY * self.fc * (self.bw * a + (self.bf - self.bw) * minimum(a, self.hf))

    def moment(self, a: Sym) -> Sym:
        """Return the moment of a stress block of depth `a` about the tension steel."""
        web = self.bw * a * (self.d - a / 2)
        if self.bf is None or self.hf is None:
            return BLOCK_INTENSITY * self.fc * web
        t = minimum(a, self.hf)
        return BLOCK_INTENSITY * self.fc * (web + (self.bf - self.bw) * t * (self.d - t / 2))

    def depth_for_force(self, force: Sym) -> Sym:
        """Return the depth of the stress block that carries this force."""
        stress = BLOCK_INTENSITY * self.fc
        if self.bf is None or self.hf is None:
            return force / (stress * self.bw)
        return maximum(force / (stress * self.bf), (force / stress - (self.bf - self.bw) * self.hf) / self.bw)

    def depth_for_moment(self, moment: Sym) -> Sym:
        """Return the depth of the stress block that resists this nominal moment."""

        def rectangular(carried: Sym, width: Sym) -> Sym:
            return self.d - sqrt(self.d**2 - 2 * carried / (BLOCK_INTENSITY * self.fc * width))

        if self.bf is None or self.hf is None:
            return rectangular(moment, self.bw)
        overhangs = BLOCK_INTENSITY * self.fc * (self.bf - self.bw) * self.hf * (self.d - self.hf / 2)
        within = rectangular(moment, self.bf)
        return cases((within <= self.hf, within), otherwise=rectangular(moment - overhangs, self.bw))


class ColumnProperties(NamedTuple):
    """What a code needs of a section to reduce its strength under axial load."""

    fc: Sym
    fy: Sym
    Ag: Sym
    Ast: Sym
    phi_c: Sym
    spiral: Bools


class RequiredSteel(NamedTuple):
    """The areas of tension and compression steel that a moment needs."""

    tension: Sym
    compression: Sym


class FlexureRules(ABC):
    """A code's formulas on flexure and axial load. Each edition gives its own constants and articles."""

    phi_tied: ClassVar[float]
    axial_shares: ClassVar[tuple[float, float]] = (0.8, 0.85)  # of φ·Po, with ties and with a spiral
    phi_article: ClassVar[str]
    strength_article: ClassVar[str]
    axial_article: ClassVar[str]
    demand_article: ClassVar[str]
    cracking_article: ClassVar[str]
    maximum_steel_article: ClassVar[str]

    def __init__(self, materials: MaterialRules) -> None:
        self.materials = materials
        self.edition = materials.edition

    @abstractmethod
    def phi(self, column: ColumnProperties, *, Pn: Sym, Pb: Sym, strain: Sym) -> Sym:
        """Return φ at a point of the nominal surface.

        `Pb` is the balanced load, and `strain` that of the outermost bar.
        """

    @abstractmethod
    def minimum_steel(self, beam: Beam) -> Sym:
        """Return a beam's least tension steel. The waiver for a third more steel than needed is not applied."""

    @abstractmethod
    def minimum_moment(self, Mcr: Sym) -> Sym | None:
        """Return the design strength that cracking asks for, or None if the code has no such rule."""

    def minimum_steel_with_cracking(self, beam: Beam, Mcr: Sym) -> Sym:
        """Return the least tension steel that also gives the strength that cracking asks for, if the code does."""
        least, moment = self.minimum_steel(beam), self.minimum_moment(Mcr)
        if moment is None:
            return least
        return step("A_s,req", maximum(least, self.required_steel(beam, moment).tension), Quantity.AREA, moment.clause)

    @abstractmethod
    def minimum_tension_strain(self, fy: Sym) -> Sym:
        """Return the least strain of a beam's outermost bar at nominal strength."""

    @abstractmethod
    def maximum_seismic_ratio(self, fy: Sym) -> Sym:
        """Return the greatest As/(bw·d) in a beam of a ductile frame."""

    @abstractmethod
    def maximum_steel(self, beam: Beam) -> Sym:
        """Return the greatest tension steel of a beam that has no compression steel."""

    def maximum_seismic_steel(self, beam: Beam) -> Sym:
        """Return the greatest tension steel of such a beam in a ductile frame."""
        ratio = self.maximum_seismic_ratio(beam.fy)
        return step("A_s,lim", minimum(self.maximum_steel(beam), ratio * beam.bw * beam.d), Quantity.AREA, ratio.clause)

    def squash_stress(self, fy: Sym) -> Sym:
        """Return the stress of the bars under pure compression."""
        return fy

    def axial_cap(self, column: ColumnProperties) -> Sym:
        """Return φPn,max, the greatest design axial load of a column."""
        fc, fy, Ag, Ast, phi_c, spiral = column
        clause = self.edition.clause(self.axial_article)
        Po = step("P_o", BLOCK_INTENSITY * fc * (Ag - Ast) + self.squash_stress(fy) * Ast, Quantity.FORCE, clause)
        share = given("α", np.where(spiral, self.axial_shares[1], self.axial_shares[0]), clause=clause)
        return step("φP_n,max", share * phi_c * Po, Quantity.FORCE, clause)

    def phi_compression(self, spiral: Bools) -> Sym:
        """Return φ for a section that compression controls, with ties or with a spiral."""
        return given("φ_c", np.where(spiral, PHI_SPIRAL, self.phi_tied), clause=self.edition.clause(self.phi_article))

    def phi_corner_loads(self, fc: float, Ag: float, phi_c: float) -> list[float]:
        """List the nominal loads, in N, at which φ has a corner, so that a drawn diagram has a point there."""
        return []

    def phi_corner_strains(self, yield_strain: float) -> list[float]:
        """List the strains at which φ has a corner, so that a drawn diagram has a point there."""
        return [yield_strain]

    def cracking_moment(self, *, fc: Sym, Ig: Sym, yt: Sym) -> Sym:
        """Return the moment at which the fibre `yt` from the centroid cracks."""
        fr = self.materials.rupture_modulus(fc)
        return step("M_cr", fr * Ig / yt, Quantity.MOMENT, self.edition.clause(self.cracking_article))

    def maximum_moment(self, beam: Beam) -> Sym:
        """Return the design strength with the most steel allowed and no compression steel."""
        self.materials.require_covered(beam.fc, beam.fy)
        moment = self._phi_flexure * beam.moment(self._deepest_block(beam))
        return step("φM_n,max", moment, Quantity.MOMENT, self._clause)

    def required_steel(self, beam: Beam, Mu: Sym, d_prime: Sym | None = None) -> RequiredSteel:
        """Return the steel that strength alone asks for, whatever the moment's sign.

        Past `maximum_moment` it needs compression steel, at depth `d_prime`.
        """
        limit, phi, clause = self.maximum_moment(beam), self._phi_flexure, self._clause
        over = (abs(Mu) > limit).holds
        if d_prime is None:
            if over.any():
                raise InputError(_TOO_SMALL.format(clause=self.edition.clause(self.maximum_steel_article).text))
            a = step("a", beam.depth_for_moment(abs(Mu) / phi), Quantity.SIZE, clause)
            tension = step("A_s", beam.force(a) / beam.fy, Quantity.AREA, clause)
            return RequiredSteel(tension, given("A'_s", 0 * tension.value, Quantity.AREA))
        require_positive(d_prime)
        c = step("c_max", self._deepest_block(beam) / self.materials.beta1(beam.fc), Quantity.SIZE, clause)
        elastic = self.materials.steel_modulus * CRUSHING_STRAIN * (c - d_prime) / c
        fs = step("f'_s", minimum(elastic, beam.fy), Quantity.STRESS, clause)
        net = fs - BLOCK_INTENSITY * beam.fc
        if (over & (net <= 0).holds).any():
            raise InputError(_TOO_DEEP)
        a = step("a", beam.depth_for_moment(minimum(abs(Mu), limit) / phi), Quantity.SIZE, clause)
        excess = (abs(Mu) - limit) / (phi * (beam.d - d_prime))
        couple = step("C_s", cases((abs(Mu) > limit, excess), otherwise=0 * beam.force(a)), Quantity.FORCE, clause)
        return RequiredSteel(
            step("A_s", (beam.force(a) + couple) / beam.fy, Quantity.AREA, clause),
            step("A'_s", cases((couple > 0, couple / net), otherwise=couple / beam.fy), Quantity.AREA, clause),
        )

    def _deepest_block(self, beam: Beam) -> Sym:
        return step("a_max", beam.depth_for_force(self.maximum_steel(beam) * beam.fy), Quantity.SIZE, self._clause)

    @property
    def _clause(self) -> Clause:
        return self.edition.clause(self.strength_article)

    @property
    def _phi_flexure(self) -> Sym:
        return given("φ", PHI_TENSION, clause=self.edition.clause(self.phi_article))


_TOO_SMALL = Text(
    "The moment needs more tension steel than {clause} allows. Enlarge the section or add compression steel.",
    "El momento requiere más acero en tracción que el que permite {clause}. Aumente la sección o añada acero en "
    "compresión.",
)
_TOO_DEEP = Text(
    "Compression steel at that depth is too near the neutral axis to work. Enlarge the section.",
    "A esa profundidad el acero en compresión queda demasiado cerca del eje neutro para trabajar. Aumente la sección.",
)
