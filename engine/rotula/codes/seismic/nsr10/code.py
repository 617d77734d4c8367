"""Colombia, NSR-10, Title A. Results are shown divided by R, which member forces are; drifts take it back."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from rotula.codes.seismic import classification, wording
from rotula.codes.seismic.facts import BuildingFacts, Stability, StoreyState
from rotula.codes.seismic.nsr10.systems import SYSTEMS, HazardZone, TabledSystem, row_of
from rotula.codes.seismic.regularity import Irregularity, IrregularityRule, Regularity
from rotula.codes.seismic.seismic_code import UNREDUCED, DriftPlace
from rotula.codes.seismic.soil import VS30_RANGE, lettered_class
from rotula.codes.seismic.systems import StructuralSystem, SystemCode, setback_parameter, system_choice
from rotula.core.errors import InputError
from rotula.core.parameters import BY_CODE, about, choice, labels, parameter, switch
from rotula.core.text import Text, same
from rotula.core.trace.expression import Sym, cases, given, maximum, minimum, step
from rotula.core.trace.provisions import Catalogue
from rotula.core.units import SECOND, Quantity
from rotula.mechanics.linear.combination import DirectionRule

_LEVELS = (0.1, 0.2, 0.3, 0.4, 0.5)
_FA = {
    "A": (0.8,) * 5, "B": (1.0,) * 5, "C": (1.2, 1.2, 1.1, 1.0, 1.0), "D": (1.6, 1.4, 1.2, 1.1, 1.0),
    "E": (2.5, 1.7, 1.2, 0.9, 0.9),
}  # fmt: skip
_FV = {
    "A": (0.8,) * 5, "B": (1.0,) * 5, "C": (1.7, 1.6, 1.5, 1.4, 1.3), "D": (2.4, 2.0, 1.8, 1.6, 1.5),
    "E": (3.5, 3.2, 2.8, 2.4, 2.4),
}  # fmt: skip
_IMPORTANCE = {"I": 1.00, "II": 1.10, "III": 1.25, "IV": 1.50}
INDISPENSABLE = ("III", "IV")  # the groups that have a damage threshold
_OF_THE_TOWN = Text("Of the town, from Title A.", "Del municipio, según el Título A.")
_OWN_FACTOR = Text("From a site study. Blank: by the soil.", "De un estudio de sitio. Vacío: según el suelo.")


@dataclass(frozen=True, kw_only=True)
class Nsr10(SystemCode):
    """Title A of NSR-10, with the site's Aa and Av as the engineer gives them."""

    name = "NSR-10"
    title = Text("Colombia, NSR-10", "Colombia, Reglamento NSR-10")
    catalogue = Catalogue(name, mark="§")
    articles: ClassVar[Mapping[str, str]] = {
        "zone": "A.2.3", "soil": "A.2.4", "importance": "A.2.5", "spectrum": "A.2.6.1", "mixed-in-plan": "A.3.2.5",
        "r": "A.3.3", "amplifier": "A.3.6.7", "weight": "A.4", "period": "A.4", "static": "A.4, A.3.7.1",
        "distribution": "A.4", "displacement": "A.6",
    }  # fmt: skip
    interpretations = (
        Text(
            "The waivers of irregularities (A.3.3.5.1, A.3.3.6, A.3.3.7), and of orthogonal effects in one storey, are "
            "not taken.",
            "No se usan las excepciones a las irregularidades (A.3.3.5.1, A.3.3.6, A.3.3.7), ni a los efectos "
            "ortogonales en un piso.",
        ),
        *classification.WALL_READINGS,
        classification.BAND_READING,
        classification.SKEW_READING,
    )
    systems: ClassVar[Mapping[str, StructuralSystem]] = SYSTEMS
    irregularities: ClassVar[Mapping[Irregularity, IrregularityRule]] = {
        Irregularity.SOFT_STOREY: IrregularityRule("φ_a", (0.9, 0.8), (0.70, 0.60), (0.80, 0.70)),
        Irregularity.WEAK_STOREY: IrregularityRule("φ_a", (0.9, 0.8), (0.80, 0.65)),
        Irregularity.MASS: IrregularityRule("φ_a", (0.9,), (1.5,)),
        Irregularity.GEOMETRY: IrregularityRule("φ_a", (0.9,), (1.3,)),
        Irregularity.DISCONTINUITY: IrregularityRule("φ_a", (0.8,), (0.0,)),
        Irregularity.TORSION: IrregularityRule("φ_p", (0.9, 0.8), (1.2, 1.4)),
        Irregularity.CORNERS: IrregularityRule("φ_p", (0.9,), (0.15,)),
        Irregularity.DIAPHRAGM: IrregularityRule("φ_p", (0.9,), (0.50,)),
        Irregularity.OUT_OF_PLANE: IrregularityRule("φ_p", (0.8,)),
        Irregularity.NON_PARALLEL: IrregularityRule("φ_p", (0.9,), (classification.SKEW_SHARE,)),
    }
    ramps_fundamental = False
    flexible_floor_ratio = 2.0  # A.3.6.7.2
    wall_share_of_dual = 0.75
    share_of_frames_alone = 0.25
    shakes_tips = True

    system_x: str = system_choice(SYSTEMS, "X")
    system_y: str | None = system_choice(SYSTEMS, "Y")
    aa: float = parameter(same("Aa"), _OF_THE_TOWN, limits=(0.05, 0.6))
    av: float = parameter(same("Av"), _OF_THE_TOWN, limits=(0.05, 0.6))
    ad: float | None = parameter(
        same("Ad"),
        Text(
            "Of the town, for the damage threshold of groups III and IV. Blank: that drift is not checked.",
            "Del municipio, para el umbral de daño de los grupos III y IV. Vacío: no se verifica esa deriva.",
        ),
        default=None, limits=(0.01, 0.2),
    )  # fmt: skip
    category: str = choice(
        wording.CATEGORY, Text("Group of use.", "Grupo de uso."), labels(*_IMPORTANCE), also=("Group", "Grupo de uso")
    )
    soil: str | None = choice(wording.SOIL, wording.LETTERED_SOIL, labels(*"ABCDEF"), default=None)
    vs30: float | None = parameter(same("Vs30"), wording.VS30, Quantity.VELOCITY, default=None, limits=VS30_RANGE)
    fa: float = parameter(same("Fa"), _OWN_FACTOR, default=BY_CODE, limits=(0.5, 4))
    fv: float = parameter(same("Fv"), _OWN_FACTOR, default=BY_CODE, limits=(0.5, 4))
    redundant: bool = switch(
        Text("Redundant", "Redundante"),
        Text(
            "Whether the system meets A.3.3.8. If not, φr = 0.75, save for DMI.",
            "Si el sistema cumple A.3.3.8. Si no, φr = 0.75, salvo en DMI.",
        ),
        default=False,
    )
    cracked: bool = switch(
        Text("Cracked sections", "Secciones fisuradas"),
        Text(
            "Whether every Stiffness factor allows for cracking. Then drifts are multiplied by 0.7.",
            "Si todos los Factores de rigidez consideran la fisuración. Entonces las derivas se multiplican por 0.7.",
        ),
        default=False,
    )
    importance_in_drift: bool = switch(
        Text("Importance in drift", "Importancia en la deriva"),
        Text("The code allows I = 1 for drifts.", "El reglamento permite I = 1 para las derivas."),
        default=True,
    )
    setback_x: float | None = setback_parameter("X")
    setback_y: float | None = setback_parameter("Y")
    neighbour_has_gap: bool = switch(
        Text("Neighbour left a gap", "El vecino dejó junta"),
        Text("Yes, too, where there is no neighbour.", "También sí, cuando no hay vecino."),
        default=False,
    )
    slabs_align: bool = switch(
        Text("Slabs align", "Coinciden las losas"),
        Text("Whether the floors are level with the neighbour's.", "Si las losas coinciden con las del vecino."),
        default=False,
    )

    def _complete(self) -> None:
        super()._complete()
        soil = lettered_class(self.soil, self.vs30)
        self._fill(soil=soil)
        if soil != "F":
            self._fill(**self._table_factors())
        elif not self.fa + self.fv > 0:
            text = Text(
                "Soil F needs a site study. Give its Fa and Fv.",
                "El suelo F requiere un estudio de sitio. Indique sus Fa y Fv.",
            )
            raise InputError(about("soil", text))

    @property
    def hazard(self) -> HazardZone:
        """The zone of seismic hazard, by the greater of Aa and Av."""
        level = max(self.aa, self.av)
        return HazardZone.HIGH if level > 0.20 else HazardZone.INTERMEDIATE if level > 0.10 else HazardZone.LOW

    @property
    def plateau_end(self) -> float:
        """The period TC at which the plateau of the spectrum ends, in s."""
        return float(self.site_values()[6])

    @property
    def is_moderate(self) -> bool:
        return all(SYSTEMS[self.system_key(direction)].grade in ("DMO", "DMI") for direction in (0, 1))

    def tabled_system(self, direction: int, facts: BuildingFacts) -> TabledSystem:
        key = self.system_key(direction)
        return SYSTEMS[key] if SYSTEMS[key].grade else row_of(key, float(self.r0(direction)), self.hazard, facts.height)

    @property
    def has_own_factors(self) -> bool:
        """Whether the engineer gives site factors other than those of the code's tables."""
        return self.soil == "F" or self._table_factors() != {"fa": self.fa, "fv": self.fv}

    def _table_factors(self) -> dict[str, float]:
        tables = (("fa", self.aa, _FA), ("fv", self.av, _FV))
        return {name: float(np.interp(level, _LEVELS, table[str(self.soil)])) for name, level, table in tables}

    def site_values(self) -> list[Sym]:
        zone, soil, spectrum = self.clause("zone"), self.clause("soil"), self.clause("spectrum")
        aa = given("A_a", self.aa, clause=zone, label=Text("Effective peak acceleration", "Aceleración pico efectiva"))
        av = given("A_v", self.av, clause=zone, label=Text("Effective peak velocity", "Velocidad pico efectiva"))
        fa = given("F_a", self.fa, clause=soil, label=wording.SOIL_FACTOR)
        fv = given("F_v", self.fv, clause=soil, label=wording.SOIL_FACTOR)
        return [
            aa,
            av,
            fa,
            fv,
            given("I", _IMPORTANCE[self.category], clause=self.clause("importance"), label=wording.IMPORTANCE),
            step("T_0", 0.1 * av * fv / (aa * fa), SECOND, spectrum, wording.RAMP_END),
            step("T_C", 0.48 * av * fv / (aa * fa), SECOND, spectrum, wording.PLATEAU_END),
            step("T_L", 2.4 * fv, SECOND, spectrum, wording.LONG_PERIOD),
        ]

    def spectrum(self, period: Sym, reduction: Sym = UNREDUCED, *, ramp: bool = True) -> Sym:
        aa, av, fa, fv, importance, ramp_end, plateau_end, long_period = self.site_values()
        plateau, falling, seconds = 2.5 * aa * fa * importance, 1.2 * av * fv * importance, period.to(SECOND)
        rising = [(period < ramp_end, plateau * (0.4 + 0.6 * period / ramp_end))] if ramp else []
        shape = cases(
            *rising,
            (period <= plateau_end, plateau),
            (period <= long_period, falling / seconds),
            otherwise=falling * long_period.to(SECOND) / seconds**2,
        )
        elastic = step("S_ae", shape, clause=self.clause("spectrum"), label=wording.ELASTIC_ORDINATE)
        return step("S_a", elastic / reduction, clause=self.clause("static"), label=wording.ORDINATE)

    def threshold_spectrum(self, period: Sym) -> Sym | None:
        """A.12.3, at 2 % damping. Fv is read from the table at Ad, so soil F has no such spectrum."""
        if self.ad is None or self.soil == "F" or self.category not in INDISPENSABLE:
            return None
        clause, seconds = self.catalogue.clause("A.12.3"), period.to(SECOND)
        ad, fv = given("A_d", self.ad), given("F_v", np.interp(self.ad, _LEVELS, _FV[str(self.soil)]))
        site = step("S", 1.25 * fv, clause=clause)
        shape = cases(
            (seconds < 0.25, ad * (1 + 8 * seconds)),
            (seconds <= 0.5 * site, 3 * ad),
            (seconds <= 2.4 * site, 1.5 * ad * site / seconds),
            otherwise=3.6 * ad * site**2 / seconds**2,
        )
        return step("S_ad", shape, clause=clause)

    def cantilever_share(self) -> Sym | None:
        share = {HazardZone.HIGH: 0.30, HazardZone.INTERMEDIATE: 0.15}.get(self.hazard)
        return None if share is None else given("c_v", share, clause=self.clause("cantilevers"), label=wording.VERTICAL)

    def reduction(self, direction: int, regularity: Regularity) -> Sym:
        height, plan = (
            given(group, regularity.factor(self.irregularities, group), clause=self.clause("irregularity"), label=label)
            for group, label in (("φ_a", wording.IN_HEIGHT), ("φ_p", wording.IN_PLAN))
        )

        def of_system(side: int, mark: str = "") -> Sym:
            whole = self.redundant or self.system_key(side).endswith("DMI")
            clause, label = self.clause("redundancy"), wording.REDUNDANCY
            redundancy = given("φ_r" + mark, 1 if whole else 0.75, clause=clause, label=label)
            return maximum(height * plan * redundancy * self.r0(side, "R_0" + mark), 1)

        own, other = of_system(direction), of_system(1 - direction, "," + "YX"[direction])
        if own <= (cap := 1.25 * other):
            return step("R", own, clause=self.clause("r"), label=wording.REDUCTION)
        label = Text(
            "Reduction factor, limited by the other direction",
            "Coeficiente de reducción, limitado por la otra dirección",
        )
        return step("R", minimum(own, cap), clause=self.clause("mixed-in-plan"), label=label)

    def _period_formula(self, direction: int, height: Sym, computed: Sym) -> Sym:
        _, av, _, fv, *_ = self.site_values()
        cap = step("C_u", maximum(1.75 - 1.2 * av * fv, 1.2), clause=self.clause("period"), label=wording.PERIOD_CAP)
        return self._capped_period(direction, height, computed, cap)

    def minimum_share(self, regularity: Regularity) -> float:
        return 0.80 if regularity.regular else 0.90

    def direction_rules(self, regularity: Regularity) -> tuple[DirectionRule, ...]:
        return super().direction_rules(regularity) if self.hazard == HazardZone.LOW else ("100-30", "srss")

    def amplifies_torsion(self) -> bool:
        return True

    def amplified(self, elastic: Sym, direction: int, regularity: Regularity) -> Sym:
        reduction = self.reduction(direction, regularity)
        drift = (0.7 * reduction if self.cracked else reduction) * elastic
        return drift if self.importance_in_drift else drift / self.site_values()[4]

    def drift_limit(self, direction: int) -> Sym:
        return given("γ_lim", 0.010, clause=self.clause("drift"), label=wording.DRIFT_LIMIT)

    def drift_place(self, regularity: Regularity) -> DriftPlace:
        return "corners" if regularity[Irregularity.TORSION] else "centre"

    def stability(self, storeys: StoreyState, direction: int, regularity: Regularity) -> Stability:
        return self._plain_stability(storeys, "Q", given("Q_max", 0.30))

    def setback(self, facts: BuildingFacts, direction: int) -> Sym | None:
        if self.hazard == HazardZone.LOW or facts.storeys <= 2:
            return None
        if facts.storeys == 3:
            if self.neighbour_has_gap or self.slabs_align:
                return None
            share = 0.01
        else:
            share = 0.01 if self.neighbour_has_gap else 0.02 if self.slabs_align else 0.03
        least, label = share * given("h_n", facts.height, Quantity.LENGTH), Text("Minimum setback", "Retiro mínimo")
        return step("r_min", least, Quantity.DISPLACEMENT, self.clause("gap"), label)
