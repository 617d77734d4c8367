"""Peru, E.030-2026 (RM 183-2026-VIVIENDA)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from rotula.codes.seismic import wording
from rotula.codes.seismic.e030.code import E030, SiteValues, systems_with
from rotula.codes.seismic.facts import ROUND_OFF
from rotula.codes.seismic.regularity import Irregularity, Regularity
from rotula.codes.seismic.soil import VS30_RANGE
from rotula.codes.seismic.systems import StructuralSystem, system_choice
from rotula.core.errors import InputError
from rotula.core.parameters import about, choice, labels, parameter
from rotula.core.text import Text, same
from rotula.core.trace.expression import Sym, given, step
from rotula.core.trace.provisions import Catalogue
from rotula.core.units import SECOND, Quantity, unit
from rotula.mechanics.linear.combination import DirectionRule

_SYSTEMS = {
    **systems_with(3.5),
    "inverted-pendulum": StructuralSystem(Text("inverted pendulum", "péndulo invertido"), 2.5, ()),
}
_SOILS = ("S0", "S1", "S2", "S3", "S4", "S5")
_LEAST_VS30 = {"S0": 800, "S1": 550, "S2": 350, "S3": 200, "S4": 0}
# Values from S0 to S4. Those of S2 and S3 hold at the soft end of the class; its stiff end has the one before.
_SOIL_FACTORS = {
    4: (0.80, 1.00, 1.10, 1.20),
    3: (0.80, 1.00, 1.15, 1.20, 1.30),
    2: (0.80, 1.00, 1.30, 1.40, 1.70),
    1: (0.80, 1.00, 1.30, 1.60, 2.40),
}
_PLATEAU_ENDS = (0.3, 0.4, 0.6, 0.9, 1.2)
_LONG_PERIODS = (3.0, 2.5, 2.0, 1.6, 1.6)
_METRES_A_SECOND = unit("m/s")

_NO_SOIL = Text("Give Vs30, or N60, Su or Soil.", "Indique Vs30, o bien N60, Su o Suelo.")
_OTHER_CLASS = Text(
    "The site data give soil {found} in E.030-2026, not {soil}. Labels changed in this edition: leave Soil blank.",
    "Los datos del sitio dan suelo {found} en la E.030-2026, no {soil}. Los perfiles cambiaron: deje Suelo vacío.",
)
_SITE_STUDY = Text(
    "E.030-2026 has no values for soil {soil} in zone {zone}. Make a site study, and use its spectrum as a table.",
    "La E.030-2026 no da valores para suelo {soil} en zona {zone}. Haga un estudio de sitio y use su espectro en "
    "tabla.",
)


def soil_class(vs30: float | None = None, n60: float | None = None, su: float | None = None) -> str | None:
    """Classify a soil by Vs30 in m/s or, without it, by the worse of N60 and Su in Pa.

    A value of N60 or Su on the boundary of two classes takes the softer. With no data, the result is None.
    """
    if vs30 is not None:
        return next(soil for soil, least in _LEAST_VS30.items() if vs30 >= least - ROUND_OFF)
    found = [
        "S1" if value > first else "S2" if value > second else "S3" if value >= third else "S4"
        for value, (first, second, third) in ((n60, (50, 30, 15)), (su, (100e3, 80e3, 50e3)))
        if value is not None
    ]
    return max(found, default=None)


@dataclass(frozen=True, kw_only=True)
class E030Of2026(E030):
    """The edition of 2026, which interpolates the site's values by Vs30."""

    name = "E.030-2026"
    title = Text(
        "Peru, Technical Standard E.030 Seismic Design (RM 183-2026-VIVIENDA)",
        "Perú, Norma Técnica E.030 Diseño Sismorresistente (RM 183-2026-VIVIENDA)",
    )
    catalogue = Catalogue(name, mark="art. ")
    articles: ClassVar[Mapping[str, str]] = {
        "zone": "11", "soil": "17", "amplification": "18", "importance": "19", "r": "26", "weight": "31",
        "static": "34", "distribution": "35", "period": "36", "spectrum": "41", "displacement": "50",
    }  # fmt: skip
    readings = ("direction_rule", "period_rule")
    systems: ClassVar[Mapping[str, StructuralSystem]] = _SYSTEMS
    least_net_section = 0.50
    limited_ductility = (5, 0.004)

    system_x: str = system_choice(_SYSTEMS, "X")
    system_y: str | None = system_choice(_SYSTEMS, "Y")
    vs30: float | None = parameter(same("Vs30"), wording.VS30, Quantity.VELOCITY, default=None, limits=VS30_RANGE)
    n60: float | None = parameter(
        same("N60"),
        Text("Mean blow count, if there is no Vs30.", "Número medio de golpes, si no hay Vs30."),
        default=None,
        limits=(0.5, 150),
    )
    su: float | None = parameter(
        same("Su"),
        Text("Mean undrained strength, if there is no Vs30.", "Resistencia no drenada media, si no hay Vs30."),
        Quantity.STRESS, default=None, limits=(1e3, 1e6),
    )  # fmt: skip
    soil: str | None = choice(
        wording.SOIL,
        Text(
            "Class under the 2026 edition. Blank: from Vs30, N60 or Su. A softer class than theirs prevails.",
            "Perfil según la edición 2026. Vacío: según Vs30, N60 o Su. Un perfil más blando que el de ellos "
            "prevalece.",
        ),
        labels(*_SOILS), default=None,
    )  # fmt: skip
    site_period: float | None = parameter(
        same("Ts"),
        Text(
            "Site period by H/V, for categories A and B in zone 4.",
            "Periodo del terreno por H/V, para las categorías A y B en la zona 4.",
        ),
        Quantity.PERIOD, default=None,
    )  # fmt: skip

    def _complete(self) -> None:
        super()._complete()
        found = soil_class(self.vs30, self.n60, self.su)
        if self.soil is None and found is None:
            raise InputError(about("vs30", _NO_SOIL))
        if self.soil and found and self.soil < found:
            raise InputError(about("soil", _OTHER_CLASS.format(found=found, soil=self.soil)))
        self._fill(soil=found)
        self.site()

    def site(self) -> SiteValues:
        return self.softer_site or self._measured_site

    @cached_property
    def _measured_site(self) -> SiteValues:
        soil = str(self.soil)
        return self._site_of(
            soil, self.vs30 if soil_class(self.vs30) == soil else None, "vs30" if self.vs30 else "soil"
        )

    @property
    def site_period_limit(self) -> float:
        """The site period from which the next softer class is taken, in s."""
        return 0.65 * float(self._measured_site[1])

    @property
    def needs_site_period(self) -> bool:
        """Whether the category, zone and soil call for a measured site period."""
        return self.category != "C" and self.zone == 4 and self.soil != "S0"

    @cached_property
    def softer_site(self) -> SiteValues | None:
        """The values of the next softer class, if the site period calls for them."""
        if self.needs_site_period and (self.site_period or 0) >= self.site_period_limit - ROUND_OFF:
            return self._site_of(_SOILS[_SOILS.index(str(self.soil)) + 1], None, "site_period")
        return None

    def _site_of(self, soil: str, vs30: float | None, cause: str) -> SiteValues:
        place, clause = _SOILS.index(soil), self.clause("soil")
        if place >= len(_SOIL_FACTORS[self.zone]):
            raise InputError(about(cause, _SITE_STUDY.format(soil=soil, zone=self.zone)))

        def value(symbol: str, table: tuple[float, ...], quantity: Quantity, label: Text) -> Sym:
            label += f" ({soil})"
            if vs30 is None or soil not in ("S2", "S3"):
                return given(symbol, table[place], quantity, clause, label)
            stiff, soft = _LEAST_VS30[_SOILS[place - 1]], _LEAST_VS30[soil]
            share = (stiff - given("V_s30", vs30, Quantity.VELOCITY).to(_METRES_A_SECOND)) / (stiff - soft)
            first, change = table[place - 1], round(table[place] - table[place - 1], 2)
            between = first + change * share if change > 0 else first - abs(change) * share
            return step(symbol, between, SECOND if quantity == Quantity.PERIOD else quantity, clause, label)

        return (
            value("S", _SOIL_FACTORS[self.zone], Quantity.RATIO, wording.SOIL_FACTOR),
            value("T_P", _PLATEAU_ENDS, Quantity.PERIOD, wording.PLATEAU_END),
            value("T_L", _LONG_PERIODS, Quantity.PERIOD, wording.LONG_PERIOD),
        )

    def _minimum_gap(self, height: Sym) -> Sym:
        return 0.02 * self.z * self.site()[0] * height

    def direction_rules(self, regularity: Regularity) -> tuple[DirectionRule, ...]:
        if self.method == "static":
            return ("100-30",)
        # Non-parallel systems are loaded along their own axes too, and SRSS bounds art. 43 at any angle.
        return (
            ("srss", "100-30-srss", "100-30")
            if regularity[Irregularity.NON_PARALLEL]
            else ("100-30-srss", "100-30", "srss")
        )
