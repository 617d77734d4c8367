"""What the 2018 and 2026 editions of Peru's E.030 have in common."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from rotula.codes.seismic import wording
from rotula.codes.seismic.facts import BuildingFacts, Stability, StoreyState
from rotula.codes.seismic.regularity import Irregularity, IrregularityRule, Regularity
from rotula.codes.seismic.seismic_code import UNREDUCED, SeismicCode
from rotula.codes.seismic.systems import StructuralSystem, SystemCode, setback_parameter
from rotula.core.errors import refuse
from rotula.core.parameters import about, choice, labels, parameter, switch
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, cases, constant, given, maximum, step
from rotula.core.units import M, Quantity
from rotula.mechanics.linear.combination import ModalRule
from rotula.model.kinds import Kind, Load

SiteValues = tuple[Sym, Sym, Sym]  # S, TP, TL
ZONE_FACTORS = {4: 0.45, 3: 0.35, 2: 0.25, 1: 0.10}
USE_FACTORS = {"A1": 1.5, "A2": 1.5, "B": 1.3, "C": 1.0}
USE_FACTOR = Text("Use factor", "Factor de uso")
AMPLIFICATION = Text("Seismic amplification factor", "Factor de amplificación sísmica")
PERIOD_FACTOR = (
    Text("Period factor", "Factor del periodo"),
    Text(
        "Multiplies a computed period: 0.85 if infill that is not isolated is left out of the model, else 1.",
        "Multiplica el periodo calculado: 0.85 si el modelo omite tabiques no aislados; si no, 1.",
    ),
)


def systems_with(limited_ductility_r0: float) -> dict[str, StructuralSystem]:
    """Return the concrete systems of E.030, given this edition's R0 for limited-ductility walls."""
    return {
        "frames": StructuralSystem(wording.FRAMES, 8, (35,)),
        "frames-with-core": StructuralSystem(
            Text("frames with lift or stair walls", "pórticos con caja de muros"), 8, (45,)
        ),
        "dual": StructuralSystem(wording.DUAL, 7, (60,), "dual"),
        "walls": StructuralSystem(wording.WALLS, 6, (60,), "walls"),
        "limited-ductility": StructuralSystem(
            Text("limited-ductility walls", "muros de ductilidad limitada"), limited_ductility_r0, (60,), "walls"
        ),
    }


@dataclass(frozen=True, kw_only=True)
class E030(SystemCode):
    """The rules that the editions of 2018 and 2026 share."""

    irregularities: ClassVar[Mapping[Irregularity, IrregularityRule]] = {
        Irregularity.SOFT_STOREY: IrregularityRule("I_a", (0.75, 0.50), (0.70, 0.60), (0.80, 0.70)),
        Irregularity.WEAK_STOREY: IrregularityRule("I_a", (0.75, 0.50), (0.80, 0.65)),
        Irregularity.MASS: IrregularityRule("I_a", (0.90,), (1.5,)),
        Irregularity.GEOMETRY: IrregularityRule("I_a", (0.90,), (1.3,)),
        Irregularity.DISCONTINUITY: IrregularityRule("I_a", (0.80, 0.60), (0.10, 0.25)),
        Irregularity.TORSION: IrregularityRule("I_p", (0.75, 0.60), (1.3, 1.5)),
        Irregularity.CORNERS: IrregularityRule("I_p", (0.90,), (0.20,)),
        Irregularity.DIAPHRAGM: IrregularityRule("I_p", (0.85,), (0.50,)),
        Irregularity.NON_PARALLEL: IrregularityRule("I_p", (0.90,), (0.10,)),
    }
    interpretations = (
        Text(
            "A wall counts as one only along its length, and there with the columns that stand within it. A "
            "column with one side over four times the other counts as a wall.",
            "Un muro cuenta como tal solo en su dirección larga, y en ella con las columnas que quedan dentro de él. "
            "Una columna con un lado mayor que cuatro veces el otro cuenta como muro.",
        ),
        Text(
            "The soft-storey test against the mean of three storeys is made only where there are three above.",
            "La prueba de piso blando con el promedio de tres entrepisos se hace solo donde hay tres encima.",
        ),
        Text(
            "The torsion test applies, storey by storey, where the amplified drift exceeds half the limit.",
            "La prueba de torsión se aplica, en cada entrepiso, donde la deriva amplificada supera la mitad del "
            "límite.",
        ),
        Text(
            "Each direction is scaled to the minimum shear before the two are combined.",
            "Cada dirección se escala al cortante mínimo antes de combinarlas.",
        ),
        Text(
            "Limited-ductility walls are not among the walls that categories A and B may use.",
            "Los muros de ductilidad limitada no están entre los muros que admiten las categorías A y B.",
        ),
        Text(
            "The exceptions to the permitted systems, for light roofs and small rural buildings, are not taken.",
            "No se usan las excepciones a los sistemas permitidos, para cubiertas livianas y construcciones rurales.",
        ),
        Text(
            "A value of N60 or Su on the boundary of two classes takes the softer.",
            "Un valor de N60 o Su en el límite de dos perfiles toma el más blando.",
        ),
    )
    poisson = 0.15  # E.060 takes G = Ec/2.3
    exempts_roof = True
    skew_angle = 30.0
    column_shift = 0.25
    torsion_gate = 0.5
    heavy_frame: ClassVar[tuple[float, float]] = (0.30, 1.25)
    stability_sections: ClassVar[Mapping[Kind, float]] = {Kind.BEAM: 0.35, Kind.COLUMN: 0.70, Kind.WALL: 0.70}
    shakes_every_member = False
    part_coefficients = (1.5, 2, 3)
    limited_ductility: ClassVar[tuple[int, float]]  # the most storeys of such walls, and their drift limit

    zone: int = choice(
        wording.ZONE, Text("Seismic zone of the district.", "Zona sísmica del distrito."), labels(4, 3, 2, 1)
    )
    category: str = choice(
        wording.CATEGORY,
        Text(
            "A1 hospitals; A2 schools and other essential buildings; B crowds; C housing and offices. "
            "In mixed use, the highest with over 15 % of the area.",
            "A1 hospitales; A2 colegios y otras esenciales; B importantes; C viviendas y oficinas. "
            "En uso mixto, la mayor con más del 15 % del área.",
        ),
        labels(*USE_FACTORS),
    )
    period_factor: float = parameter(*PERIOD_FACTOR, default=0.85, limits=(0.5, 1))
    setback_x: float | None = setback_parameter("X")
    setback_y: float | None = setback_parameter("Y")
    neighbour_displacement: float | None = parameter(
        Text("Neighbour's displacement", "Desplazamiento del vecino"),
        Text("Peak displacement of the building next door.", "Desplazamiento máximo del edificio vecino."),
        Quantity.DISPLACEMENT, default=None,
    )  # fmt: skip
    neighbour_has_gap: bool = switch(
        Text("Neighbour left a gap", "El vecino dejó junta"),
        Text("If not, this building leaves both halves of the gap.", "Si no, este edificio deja ambas mitades."),
        default=True,
    )

    def _complete(self) -> None:
        super()._complete()
        if self.period_rule is None and "inverted-pendulum" in (self.system_x, self.system_y):
            self._fill(period_rule="modal")
        self._fill(period_rule="formula")
        if self.period_rule == "formula" and "inverted-pendulum" in (self.system_x, self.system_y):
            text = Text(
                "The code has no period formula for an inverted pendulum. Choose modal or Rayleigh.",
                "La norma no da fórmula de periodo para un péndulo invertido. Elija modal o Rayleigh.",
            )
            refuse([about("period_rule", text)])

    @abstractmethod
    def site(self) -> SiteValues:
        """Return the soil factor S, and the corner periods TP and TL in s."""

    @abstractmethod
    def _minimum_gap(self, height: Sym) -> Sym: ...

    @property
    def z(self) -> Sym:
        """The zone factor Z."""
        return given("Z", ZONE_FACTORS[self.zone], clause=self.clause("zone"), label=wording.ZONE_FACTOR)

    @property
    def u(self) -> Sym:
        """The use factor U."""
        return given("U", USE_FACTORS[self.category], clause=self.clause("importance"), label=USE_FACTOR)

    def site_values(self) -> list[Sym]:
        return [self.z, self.u, *self.site()]

    def live_shares(self) -> Mapping[Load, float]:
        floors = 0.25 if self.category == "C" else 0.50
        return {Load.FLOOR: floors, Load.ROOF: 0.25, Load.STORAGE: 0.80, Load.TANK: 1.0}

    def shaken_shares(self) -> Mapping[Load, float]:
        return self.live_shares()

    def amplification(self, period: Sym, *, ramp: bool) -> Sym:
        """Return the seismic amplification factor C. With `ramp` false, the plateau extends to T = 0."""
        _, plateau_end, long_period = self.site()
        rising = [(period < 0.2 * plateau_end, 1 + 7.5 * period / plateau_end)] if ramp else []
        shape = cases(
            *rising,
            (period <= plateau_end, 2.5),
            (period <= long_period, 2.5 * plateau_end / period),
            otherwise=2.5 * plateau_end * long_period / period**2,
        )
        return step("C", shape, clause=self.clause("amplification"), label=AMPLIFICATION)

    def spectrum(self, period: Sym, reduction: Sym = UNREDUCED, *, ramp: bool = True) -> Sym:
        ordinate = self.z * self.u * self.amplification(period, ramp=ramp) * self.site()[0] / reduction
        return step("S_a", ordinate, clause=self.clause("spectrum"), label=wording.ORDINATE)

    def vertical_spectrum(self, period: Sym, reduction: Sym = UNREDUCED) -> Sym:
        return step("S_av", 2 * E030.spectrum(self, period, reduction) / 3, clause=self.clause("spectrum"))

    def vertical_coefficient(self) -> Sym:
        share = 2 * self.z * self.u * self.site()[0] / 3
        return step("c_v", share, clause=self.clause("vertical"), label=wording.VERTICAL)

    def reduction(self, direction: int, regularity: Regularity) -> Sym:
        height, plan = (
            given(group, regularity.factor(self.irregularities, group), clause=self.clause("irregularity"), label=label)
            for group, label in (("I_a", wording.IN_HEIGHT), ("I_p", wording.IN_PLAN))
        )
        return step("R", self.r0(direction) * height * plan, clause=self.clause("r"), label=wording.REDUCTION)

    def _period_formula(self, direction: int, height: Sym, computed: Sym) -> Sym:
        if self.period_rule == "formula":
            label = Text("Coefficient of the system", "Coeficiente del sistema")
            return height.to(M) / step(
                "C_T", self.system(direction).period[0], clause=self.clause("period"), label=label
            )
        return self.period_factor * computed

    def base_shear(self, period: Sym, reduction: Sym, weight: Sym) -> Sym:
        ratio = maximum(self.amplification(period, ramp=False) / reduction, 0.11)
        shear = self.z * self.u * self.site()[0] * ratio * weight
        return step("V", shear, Quantity.FORCE, self.clause("static"), wording.BASE_SHEAR)

    def shear_for_drift(self, period: Sym, reduction: Sym, weight: Sym) -> Sym:
        return SeismicCode.base_shear(self, period, reduction, weight)

    def non_structural_force(self, acceleration: Sym, coefficient: float) -> Sym:
        share = maximum(acceleration * given("C_1", coefficient), 0.5 * self.z * self.u * self.site()[0])
        return step("c_e", share, clause=self.clause("non-structural"))

    def admitted_modal_rules(self, *, plane: bool) -> tuple[ModalRule, ...]:
        return ("cqc", "abs-srss")

    def minimum_share(self, regularity: Regularity) -> float:
        return 0.80 if regularity.regular else 0.90

    def scales_drifts(self, period: Sym, reduction: Sym) -> bool:
        return False

    def amplified(self, elastic: Sym, direction: int, regularity: Regularity) -> Sym:
        return (0.75 if regularity.regular else 0.85) * self.reduction(direction, regularity) * elastic

    def has_limited_ductility(self, direction: int) -> bool:
        """Tell whether the system along a direction is of limited-ductility walls."""
        return self.system_key(direction) == "limited-ductility"

    def drift_limit(self, direction: int) -> Sym:
        limit = self.limited_ductility[1] if self.system_key(direction) == "limited-ductility" else 0.007
        return given("γ_lim", limit, clause=self.clause("drift"), label=wording.DRIFT_LIMIT)

    def stability(self, storeys: StoreyState, direction: int, regularity: Regularity) -> Stability:
        clause, moment = self.clause("stability"), storeys.shear * storeys.height
        ratio = 1.25 * storeys.weight * 0.75 * self.reduction(direction, regularity) * storeys.drift / moment
        # E.060 sets no limit of its own, but stops its magnifier 1/(1 − Q) at 1.5.
        limit = step("Q_max", 1 - 1 / given("δ_s", 1.5), clause=clause, label=Text("Limit of Q", "Límite de Q"))
        return Stability(index=step("Q", ratio, clause=clause, label=wording.STABILITY), limit=limit, clause=clause)

    def gap(self, height: float, displacement: float) -> Sym:
        """Return the least gap to the next building, from the height and the amplified roof displacement, all in m."""
        sway = given("D", displacement, Quantity.DISPLACEMENT)
        if self.neighbour_displacement is not None:
            sway += given("D_2", self.neighbour_displacement, Quantity.DISPLACEMENT)
        least = maximum(2 * sway / 3, self._minimum_gap(given("h_n", height, Quantity.LENGTH)), constant(0.03, M))
        return step("s", least, Quantity.DISPLACEMENT, self.clause("gap"), wording.GAP)

    def setback(self, facts: BuildingFacts, direction: int) -> Sym:
        displacement = facts.directions[direction].roof_displacement
        gap = self.gap(facts.height, displacement)
        own = maximum(2 * given("D", displacement, Quantity.DISPLACEMENT) / 3, gap / 2)
        least, label = own if self.neighbour_has_gap else own + gap / 2, Text("Minimum setback", "Retiro mínimo")
        return step("r_min", least, Quantity.DISPLACEMENT, self.clause("gap"), label)
