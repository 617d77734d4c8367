"""Irregularities: what kinds there are, how a code grades them, and which of them a building has."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, IntEnum

from rotula.core.text import Text


class Irregularity(Enum):
    """The kinds of irregularity that any of the codes knows. Each value is its name for the reader."""

    SOFT_STOREY = Text("Soft storey", "Piso blando")
    WEAK_STOREY = Text("Weak storey", "Piso débil")
    MASS = Text("Mass", "Masa")
    GEOMETRY = Text("Vertical geometry", "Geometría vertical")
    DISCONTINUITY = Text("Discontinuity", "Discontinuidad")
    TORSION = Text("Torsion", "Torsión")
    CORNERS = Text("Re-entrant corners", "Esquinas entrantes")
    DIAPHRAGM = Text("Diaphragm", "Diafragma")
    OUT_OF_PLANE = Text("Out-of-plane offset", "Desplazamiento fuera del plano")
    NON_PARALLEL = Text("Non-parallel systems", "Sistemas no paralelos")


class Severity(IntEnum):
    """The grade of an irregularity."""

    ABSENT = 0
    PRESENT = 1
    EXTREME = 2


SEVERITY_NAMES = {
    Severity.ABSENT: Text("no", "no"),
    Severity.PRESENT: Text("yes", "sí"),
    Severity.EXTREME: Text("extreme", "extrema"),
}


@dataclass(frozen=True)
class IrregularityRule:
    """How a code treats one kind of irregularity. Each tuple gives the plain grade and then any extreme one."""

    group: str  # the symbol of the factor; the lowest of a group counts
    factors: tuple[float, ...]
    limits: tuple[float, ...] = ()  # of its test; with none, the engineer declares it
    mean_limits: tuple[float, ...] = ()  # of a soft storey's second test, against the mean of the three above


@dataclass(frozen=True)
class Regularity:
    """The grade of each irregularity of a building. A kind that is missing was neither tested nor declared."""

    grades: Mapping[Irregularity, Severity] = field(default_factory=dict)
    drift_growth: float = math.inf  # the largest ratio of a storey's drift to that of the storey above, if known
    turned: bool = False  # the building's own axes are not X and Y, which is no irregularity

    def __getitem__(self, kind: Irregularity) -> Severity:
        return self.grades.get(kind, Severity.ABSENT)

    @property
    def worst(self) -> Severity:
        """The highest grade of any irregularity."""
        return max(self.grades.values(), default=Severity.ABSENT)

    @property
    def regular(self) -> bool:
        """Whether no irregularity was found or declared."""
        return self.worst == Severity.ABSENT

    def unsettled(self, kinds: Iterable[Irregularity]) -> list[Irregularity]:
        """Return those of some kinds that were neither tested nor declared."""
        return [kind for kind in kinds if kind not in self.grades]

    def raised(self, kind: Irregularity, grade: Severity) -> Regularity:
        """Return a copy in which one kind has at least this grade."""
        return replace(self, grades={**self.grades, kind: max(self[kind], grade)})

    def factor(self, rules: Mapping[Irregularity, IrregularityRule], group: str) -> float:
        """Return the lowest factor on R among the building's irregularities of one group, or 1 if it has none."""
        found = [rule.factors[: self[kind]] for kind, rule in rules.items() if rule.group == group]
        return min((factor for factors in found for factor in factors), default=1.0)


REGULAR = Regularity()
