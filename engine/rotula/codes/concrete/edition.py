"""A code's name and the units in which its empirical constants are written."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from rotula.core.text import Text
from rotula.core.trace.expression import Clause, Sym, constant, minimum, sqrt
from rotula.core.units import CM, KGF, KGF_CM2, MM, MPA, N, Unit, unit


@dataclass(frozen=True)
class Edition:
    """A code's name and system of units.

    Constants for kgf and cm are rounded, not converted, so they differ from the SI ones by up to 4 %.
    """

    source: str
    in_kgf: bool = False
    note: Text | None = None  # follows each article, to say which constants were used
    recited: Mapping[str, Clause] = field(default_factory=dict, compare=False)  # by a code that follows this one

    @property
    def stress(self) -> Unit:
        """The unit of stress in its empirical formulas."""
        return KGF_CM2 if self.in_kgf else MPA

    @property
    def size(self) -> Unit:
        """The unit of length in its empirical formulas."""
        return CM if self.in_kgf else MM

    @property
    def area(self) -> Unit:
        """The unit of area in its empirical formulas."""
        return unit(self.size.name + "²")

    @property
    def force(self) -> Unit:
        """The unit of force in its empirical formulas."""
        return KGF if self.in_kgf else N

    def clause(self, article: str) -> Clause:
        """Cite one of its articles, or the article that takes its place in a code that follows it."""
        if article in self.recited:
            return self.recited[article]
        return Clause(self.source, f"{article} " + self.note if self.note else article)

    def pick(self, si: float, kgf: float) -> float:
        """Choose between a constant written for MPa and mm, and its twin for kgf and cm."""
        return kgf if self.in_kgf else si

    def megapascals(self, value: float) -> Sym:
        """Return a strength that the code names in MPa. The kgf edition reads each MPa as 10 kgf/cm²."""
        return constant(self.pick(value, 10 * value), self.stress)

    def millimetres(self, value: float) -> Sym:
        """Return a length that the code names in mm, printed in this edition's unit."""
        return constant(self.pick(value, value / 10), self.size)

    def root(self, fc: Sym) -> Sym:
        """Return √f'c as a pure number, in this edition's unit of stress."""
        return sqrt(fc.to(self.stress))

    def capped_root(self, fc: Sym) -> Sym:
        """Return √f'c up to the limit that holds for the concrete's shear strength and for bond."""
        return minimum(self.root(fc), self.pick(8.3, 26.4))
