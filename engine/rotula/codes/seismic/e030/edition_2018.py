"""Peru, E.030-2018, for projects that the transition clause lets finish under it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from rotula.codes.seismic import wording
from rotula.codes.seismic.e030.code import E030, SiteValues, systems_with
from rotula.codes.seismic.regularity import Regularity
from rotula.codes.seismic.seismic_code import UNREDUCED
from rotula.codes.seismic.systems import StructuralSystem, system_choice
from rotula.core.parameters import choice, labels
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given
from rotula.core.trace.provisions import Catalogue
from rotula.core.units import Quantity
from rotula.mechanics.linear.combination import DirectionRule

_SYSTEMS = systems_with(4)
_SOILS = {"S0": (0.3, 3.0), "S1": (0.4, 2.5), "S2": (0.6, 2.0), "S3": (1.0, 1.6)}  # TP, TL
_SOIL_FACTORS = {
    4: (0.80, 1.00, 1.05, 1.10),
    3: (0.80, 1.00, 1.15, 1.20),
    2: (0.80, 1.00, 1.20, 1.40),
    1: (0.80, 1.00, 1.60, 2.00),
}


@dataclass(frozen=True, kw_only=True)
class E030Of2018(E030):
    """The edition of 2018, in which the engineer declares the soil class."""

    name = "E.030-2018"
    title = Text(
        "Peru, Technical Standard E.030 Seismic Design (RM 355-2018-VIVIENDA)",
        "Perú, Norma Técnica E.030 Diseño Sismorresistente (RM 355-2018-VIVIENDA)",
    )
    catalogue = Catalogue(name, mark="art. ")
    articles: ClassVar[Mapping[str, str]] = {
        "importance": "15", "r": "22", "weight": "26", "static": "28", "distribution": "28", "period": "28",
        "spectrum": "29", "displacement": "31",
    }  # fmt: skip
    readings = ("direction_rule", "period_rule")
    systems: ClassVar[Mapping[str, StructuralSystem]] = _SYSTEMS
    least_net_section = 0.25
    limited_ductility = (8, 0.005)

    system_x: str = system_choice(_SYSTEMS, "X")
    system_y: str | None = system_choice(_SYSTEMS, "Y")
    soil: str = choice(
        wording.SOIL,
        Text(
            "Class under the 2018 edition, from the soil study.", "Perfil según la edición 2018, del estudio de suelos."
        ),
        labels(*_SOILS),
    )

    def site(self) -> SiteValues:
        clause, (plateau_end, long_period) = self.clause("soil"), _SOILS[self.soil]
        factor = _SOIL_FACTORS[self.zone][list(_SOILS).index(self.soil)]
        return (
            given("S", factor, clause=clause, label=wording.SOIL_FACTOR),
            given("T_P", plateau_end, Quantity.PERIOD, clause, wording.PLATEAU_END),
            given("T_L", long_period, Quantity.PERIOD, clause, wording.LONG_PERIOD),
        )

    def spectrum(self, period: Sym, reduction: Sym = UNREDUCED, *, ramp: bool = True) -> Sym:
        return super().spectrum(period, reduction, ramp=False)  # only the vertical spectrum has one

    def _minimum_gap(self, height: Sym) -> Sym:
        return 0.006 * height

    def direction_rules(self, regularity: Regularity) -> tuple[DirectionRule, ...]:
        # An irregular building takes the worst direction, and SRSS bounds the effect of one at any angle.
        return ("separate", "100-30", "100-30-srss", "srss") if regularity.regular else ("srss", "100-30")
