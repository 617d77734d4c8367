"""Development and lap lengths of single, uncoated deformed bars in normal-weight concrete: 25.4, 25.5 and 18.8.5.

No credit is taken for excess steel, which a seismic system may not have. `top` is 1 for a bar with over 300 mm of fresh
concrete below it, and 0 otherwise.
"""

from __future__ import annotations

from dataclasses import dataclass

from rotula.codes.concrete.aci318_19.general import up_to_grade_420
from rotula.codes.concrete.beams import CLASS_B_LAP
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.columns import THICKEST_LAPPED
from rotula.codes.concrete.edition import Edition
from rotula.codes.concrete.materials import require_positive
from rotula.core.arrays import Bools
from rotula.core.errors import InputError
from rotula.core.text import Text
from rotula.core.trace.expression import Clause, Condition, Sym, cases, constant, given, maximum, minimum, step
from rotula.core.units import MM, MPA, Quantity

_NO_LAP = Text(
    "{clause} allows no laps in bars over 36 mm. Use a mechanical splice.",
    "{clause} no permite traslapar barras mayores de 36 mm. Use un empalme mecánico.",
)


@dataclass(frozen=True)
class ACIDevelopment:
    """The development and lap lengths of bars of diameter `db`."""

    code: ConcreteCode
    db: Sym
    fc: Sym
    fy: Sym

    def __post_init__(self) -> None:
        require_positive(self.db)
        self.code.materials.require_covered(self.fc, self.fy)

    def straight(self, top: Sym) -> Sym:
        """25.4.2.3: a straight bar in tension, with a cover of db and a clear spacing of 2·db, or of db within the
        least stirrups.
        """
        clause = self._clause("25.4.2.3")
        divisor = step("k", cases((self._thin, 2.1), otherwise=1.7), clause=clause)
        return step("l_d", maximum(self._bond(top) / divisor, 300), MM, clause)

    def straight_in_general(self, top: Sym, cb: Sym, Ktr: Sym) -> Sym:
        """25.4.2.4: a straight bar in tension.

        `cb` is the lesser of the cover to its centre and half the spacing of centres. `Ktr` may be 0.
        """
        require_positive(cb)
        clause = self._clause("25.4.2.4")
        size = step("ψ_s", cases((self._thin, 0.8), otherwise=1), clause=clause)
        restraint = step("k", minimum((cb + Ktr) / self.db, 2.5), clause=clause)
        return step("l_d", maximum(size * self._bond(top) / (1.1 * restraint), 300), MM, clause)

    def hooked(self, covered: Bools | bool = False, tied: Bools | bool = False) -> Sym:
        """25.4.3: a standard hook.

        It is `covered` with 6·db at its side, or 65 mm within a column's core. It is `tied` within ties of 0.4 times
        the area of the hooked bars, or if the hooks are 6·db apart.
        """
        clause, db = self._clause("25.4.3.1"), self.db.to(MM)
        usual = (self.db <= constant(1000 * THICKEST_LAPPED, MM)).holds
        ties = given("ψ_r", cases((given("", usual & tied) > 0, 1), otherwise=1.6).value, clause=clause)
        place = given("ψ_o", cases((given("", usual & covered) > 0, 1), otherwise=1.25).value, clause=clause)
        concrete = step("ψ_c", minimum(self.fc.to(MPA) / 105 + 0.6, 1), clause=clause)
        length = ties * place * concrete * self.fy.to(MPA) * db**1.5 / (23 * self._root)
        return step("l_dh", maximum(length, 8 * db, 150), MM, clause)

    def compressed(self) -> Sym:
        """25.4.9: a bar in compression, with no credit for ties."""
        length = maximum(0.24 / self._root, 0.043) * self.fy.to(MPA) * self.db.to(MM)
        return step("l_dc", maximum(length, 200), MM, self._clause("25.4.9"))

    def tension_lap(self, ld: Sym, class_a: bool = False) -> Sym:
        """25.5.2.1: a lap in tension. Class A needs twice the steel required, with no more than half of it lapped."""
        self._require_lappable()
        return step("l_st", (1.0 if class_a else CLASS_B_LAP) * ld, Quantity.SIZE, self._clause("25.5.2.1"))

    def compression_lap(self) -> Sym:
        """25.5.5.1: a lap in compression. Past Grade 550 it is no shorter than one in tension."""
        self._require_lappable()
        fy, db = self.fy.to(MPA), self.db.to(MM)
        strong = (0.13 * fy - 24) * db
        strongest = maximum(strong, self.tension_lap(self.straight(given("", 0))).to(MM))
        by_grade = cases(
            (up_to_grade_420(self.fy), 0.071 * fy * db), (_up_to_grade_550(self.fy), strong), otherwise=strongest
        )
        length, weak = maximum(by_grade, 300), self.fc < constant(20.5, MPA)  # 210 kgf/cm² stands for 21 MPa
        return step("l_sc", cases((weak, 4 / 3 * length), otherwise=length), MM, self._clause("25.5.5.1"))

    @property
    def _thin(self) -> Condition:
        return self.db <= constant(19.1, MM)

    @property
    def _root(self) -> Sym:
        return self.code.edition.capped_root(self.fc)

    def _bond(self, top: Sym) -> Sym:
        clause = self._clause("25.4.2.5")
        casting = given("ψ_t", cases((top > 0, 1.3), otherwise=1).value, clause=clause)
        grade = cases((up_to_grade_420(self.fy), 1), (_up_to_grade_550(self.fy), 1.15), otherwise=1.3)
        return casting * step("ψ_g", grade, clause=clause) * self.fy.to(MPA) * self.db.to(MM) / self._root

    def _clause(self, article: str) -> Clause:
        return self.code.edition.clause(article)

    def _require_lappable(self) -> None:
        if (self.db.value > THICKEST_LAPPED + 1e-9).any():
            raise InputError(_NO_LAP.format(clause=self._clause("25.5.1.1").text))


def _up_to_grade_550(fy: Sym) -> Condition:
    return fy <= constant(552, MPA)


def development_length(*, code: ConcreteCode, db: Sym, fc: Sym, fy: Sym, top: Sym) -> Sym:
    """25.4.2.3: the development length of a straight bar in tension."""
    return ACIDevelopment(code, db, fc, fy).straight(top)


def column_development(*, code: ConcreteCode, db: Sym, fc: Sym, fy: Sym, cb: Sym, Atr: Sym, s: Sym) -> Sym:
    """25.4.2.4, for the bars of a column. `Atr` is the area of the legs that cross a split, for each bar along it."""
    Ktr = step("K_tr", 40 * Atr.to(code.edition.area) / s.to(MM), MM, code.edition.clause("25.4.2.4"))
    return ACIDevelopment(code, db, fc, fy).straight_in_general(given("", 0), cb, Ktr)


def hook_length(*, edition: Edition, db: Sym, fc: Sym, fy: Sym) -> Sym:
    """18.8.5.1: the development length of a hook within the confined core of a special frame's joint."""
    return step("l_dh", maximum(fy.to(MPA) * db.to(MM) / (5.4 * edition.capped_root(fc)), 8 * db.to(MM), 150), MM)
