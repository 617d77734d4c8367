"""Peru, E.030-2003, to reproduce work done under it. Its values come second-hand, through Burgos (2007)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from rotula.codes.seismic import wording
from rotula.codes.seismic.e030.code import AMPLIFICATION, PERIOD_FACTOR, USE_FACTOR
from rotula.codes.seismic.facts import Stability, StoreyState
from rotula.codes.seismic.regularity import Irregularity, IrregularityRule, Regularity
from rotula.codes.seismic.seismic_code import STOREY_FORCE, UNREDUCED, height_in_metres, modal_rule_choice
from rotula.codes.seismic.systems import StructuralSystem, SystemCode, system_choice
from rotula.core.errors import InputError
from rotula.core.parameters import BY_CODE, about, choice, labels, parameter
from rotula.core.text import Text, same
from rotula.core.trace.expression import Sym, cases, constant, given, maximum, minimum, step, total
from rotula.core.trace.provisions import Catalogue
from rotula.core.units import SECOND, Quantity
from rotula.mechanics.linear.combination import DirectionRule, ModalRule
from rotula.model.kinds import Load

_SYSTEMS = {
    "frames": StructuralSystem(wording.FRAMES, 8, ()),
    "dual": StructuralSystem(wording.DUAL, None, (), "dual"),
    "walls": StructuralSystem(wording.WALLS, None, (), "walls"),
}
_ZONE_FACTORS = {3: 0.40, 2: 0.30, 1: 0.15}
_SOILS = {"S1": (1.0, 0.4), "S2": (1.2, 0.6), "S3": (1.4, 0.9)}
_CATEGORIES = {"A": (1.5, 0.50), "B": (1.3, 0.50), "C": (1.0, 0.25)}  # U, live share
_LIMITS = {Irregularity.DISCONTINUITY: (0.0,), Irregularity.CORNERS: (0.20,), Irregularity.DIAPHRAGM: (0.50,)}
_BY_SOIL = Text("Blank: by the soil.", "Vacío: según el suelo.")
_BY_CATEGORY = Text("Blank: by the category.", "Vacío: según la categoría.")


@dataclass(frozen=True, kw_only=True)
class E030Of2003(SystemCode):
    """The edition of 2003. Each value that could not be confirmed in its text is a setting."""

    name = "E.030-2003"
    title = Text(
        "Peru, Technical Standard E.030 Seismic Design, 2003 (superseded)",
        "Perú, Norma Técnica E.030 Diseño Sismorresistente, 2003 (derogada)",
    )
    articles: ClassVar[Mapping[str, str]] = {
        "r": "12", "weight": "16.3", "displacement": "16.4", "period": "17.2", "static": "17.3", "distribution": "17",
        "spectrum": "18.2",
    }  # fmt: skip
    catalogue = Catalogue(name, mark="art. ")
    unverified = (
        "soil_factor", "plateau_end", "use_factor", "live_share", "roof_share", "irregular_factor", "irregular_share",
        "minimum_ratio", "top_force", "eccentricity", "stability_limit", "direction_rule",
    )  # fmt: skip
    interpretations = (
        Text(
            "The limits on re-entrant corners and on openings are those of the later editions.",
            "Los límites de esquinas entrantes y de aberturas son los de las ediciones posteriores.",
        ),
    )
    column_shift = 0.25
    systems: ClassVar[Mapping[str, StructuralSystem]] = _SYSTEMS
    irregularities: ClassVar[Mapping[Irregularity, IrregularityRule]] = {
        kind: IrregularityRule("", (1.0,), _LIMITS.get(kind, ()))
        for kind in Irregularity
        if kind not in (Irregularity.WEAK_STOREY, Irregularity.OUT_OF_PLANE, Irregularity.NON_PARALLEL)
    }

    system_x: str = system_choice(_SYSTEMS, "X")
    system_y: str | None = system_choice(_SYSTEMS, "Y")
    modal_rule: ModalRule = modal_rule_choice("abs-srss")
    zone: int = choice(wording.ZONE, Text("Seismic zone.", "Zona sísmica."), labels(*_ZONE_FACTORS))
    soil: str = choice(
        wording.SOIL, Text("Class under the 2003 edition.", "Perfil según la edición 2003."), labels(*_SOILS)
    )
    category: str = choice(wording.CATEGORY, Text("Category of use.", "Categoría de uso."), labels(*_CATEGORIES))
    soil_factor: float = parameter(same("S"), _BY_SOIL, default=BY_CODE)
    plateau_end: float = parameter(same("Tp"), _BY_SOIL, Quantity.PERIOD, default=BY_CODE)
    use_factor: float = parameter(same("U"), _BY_CATEGORY, default=BY_CODE)
    live_share: float = parameter(wording.LIVE_SHARE, _BY_CATEGORY, default=BY_CODE, limits=(0, 1))
    roof_share: float = parameter(
        Text("Roof live load share", "Fracción de carga viva de azotea"),
        Text("Counted in the seismic weight.", "Se cuenta en el peso sísmico."),
        default=0.25, limits=(0, 1),
    )  # fmt: skip
    period_factor: float = parameter(*PERIOD_FACTOR, default=0.85, limits=(0.5, 1))
    irregular_factor: float = parameter(
        Text("Irregular factor on R", "Factor de R por irregularidad"),
        Text("Multiplies R in an irregular building.", "Multiplica R en un edificio irregular."),
        default=0.75, limits=(0.1, 1),
    )  # fmt: skip
    irregular_share: float = parameter(
        Text("Minimum shear if irregular", "Cortante mínimo si es irregular"),
        Text("Share of the static shear.", "Fracción del cortante estático."),
        default=0.90, limits=(0.8, 1),
    )  # fmt: skip
    minimum_ratio: float = parameter(
        Text("Least C/R", "C/R mínimo"),
        Text("Applied to the static shear alone.", "Se aplica solo al cortante estático."),
        default=0.125, limits=(0, 1),
    )  # fmt: skip
    top_force: float = parameter(
        Text("Top force factor", "Factor de fuerza en el tope"),
        Text("Times T·V, up to 0.15·V, when T > 0.7 s.", "Por T·V, hasta 0.15·V, cuando T > 0.7 s."),
        default=0.07, limits=(0, 1),
    )  # fmt: skip
    stability_limit: float = parameter(
        Text("Stability limit", "Límite de estabilidad"),
        Text("Above it, P-delta must be analysed.", "Por encima, debe analizarse el efecto P-delta."),
        default=0.1,
    )

    def _complete(self) -> None:
        super()._complete()
        (soil_factor, plateau_end), (use_factor, live_share) = _SOILS[self.soil], _CATEGORIES[self.category]
        self._fill(soil_factor=soil_factor, plateau_end=plateau_end, use_factor=use_factor, live_share=live_share)
        if self.period_rule == "formula":
            text = Text(
                "Rótula has no period formula for this edition. Choose modal or Rayleigh.",
                "Rótula no tiene la fórmula del periodo de esta edición. Elija modal o Rayleigh.",
            )
            raise InputError(about("period_rule", text))

    def site_values(self) -> list[Sym]:
        clause = self.clause("soil")
        return [
            given("Z", _ZONE_FACTORS[self.zone], clause=clause, label=wording.ZONE_FACTOR),
            given("U", self.use_factor, clause=clause, label=USE_FACTOR),
            given("S", self.soil_factor, clause=clause, label=wording.SOIL_FACTOR),
            given("T_p", self.plateau_end, Quantity.PERIOD, clause, wording.PLATEAU_END),
        ]

    def live_shares(self) -> Mapping[Load, float]:
        # The shares of stores and tanks are not in the sources, so they count whole.
        return {Load.FLOOR: self.live_share, Load.ROOF: self.roof_share, Load.STORAGE: 1.0, Load.TANK: 1.0}

    def amplification(self, period: Sym) -> Sym:
        """Return the seismic amplification factor C."""
        plateau_end = self.site_values()[3]
        shape = cases((period <= plateau_end, 2.5), otherwise=2.5 * plateau_end / period)
        return step("C", shape, clause=self.clause("amplification"), label=AMPLIFICATION)

    def spectrum(self, period: Sym, reduction: Sym = UNREDUCED, *, ramp: bool = True) -> Sym:
        z, u, s, _ = self.site_values()
        ordinate = z * u * self.amplification(period) * s / reduction
        return step("S_a", ordinate, clause=self.clause("spectrum"), label=wording.ORDINATE)

    def reduction(self, direction: int, regularity: Regularity) -> Sym:
        value = self.r0(direction) if regularity.regular else self.irregular_factor * self.r0(direction)
        return step("R", value, clause=self.clause("r"), label=wording.REDUCTION)

    def _period_formula(self, direction: int, height: Sym, computed: Sym) -> Sym:
        return self.period_factor * computed

    def base_shear(self, period: Sym, reduction: Sym, weight: Sym) -> Sym:
        z, u, s, _ = self.site_values()
        shear = z * u * s * maximum(self.amplification(period) / reduction, self.minimum_ratio) * weight
        return step("V", shear, Quantity.FORCE, self.clause("static"), wording.BASE_SHEAR)

    def storey_forces(self, shear: Sym, period: Sym, weights: ArrayLike, elevations: ArrayLike) -> Sym:
        clause, share = self.clause("distribution"), minimum(self.top_force * period.to(SECOND), 0.15)
        extra = cases((period > constant(0.7, SECOND), share * shear), otherwise=0 * shear)
        top = step("F_a", extra, Quantity.FORCE, clause, Text("Extra force on the roof", "Fuerza adicional en el tope"))
        moments = given("P_i", weights, Quantity.FORCE) * height_in_metres(elevations)
        on_roof = given("δ_in", np.arange(moments.value.size) == moments.value.size - 1)
        forces = (shear - top) * moments / total(moments, Quantity.FORCE) + on_roof * top
        return step("F_i", forces, Quantity.FORCE, clause, STOREY_FORCE)

    def admitted_modal_rules(self, *, plane: bool) -> tuple[ModalRule, ...]:
        return ("abs-srss", "cqc")

    def minimum_share(self, regularity: Regularity) -> float:
        return 0.80 if regularity.regular else self.irregular_share

    def scales_drifts(self, period: Sym, reduction: Sym) -> bool:
        return False

    def direction_rules(self, regularity: Regularity) -> tuple[DirectionRule, ...]:
        return ("separate" if regularity.regular else "srss", *super().direction_rules(regularity))

    def amplified(self, elastic: Sym, direction: int, regularity: Regularity) -> Sym:
        return 0.75 * self.reduction(direction, regularity) * elastic

    def drift_limit(self, direction: int) -> Sym:
        return given("γ_lim", 0.007, clause=self.clause("drift"), label=wording.DRIFT_LIMIT)

    def stability(self, storeys: StoreyState, direction: int, regularity: Regularity) -> Stability:
        clause, reduction = self.clause("stability"), self.reduction(direction, regularity)
        drift = self.amplified(storeys.drift, direction, regularity)
        ratio = storeys.weight * drift / (storeys.shear * storeys.height * reduction)
        index = step("Q", ratio, clause=clause, label=wording.STABILITY)
        return Stability(index=index, limit=given("Q_max", self.stability_limit), clause=clause)
