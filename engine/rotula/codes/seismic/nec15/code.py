"""Ecuador, NEC-SE-DS 2015, and Quito's microzonation (ERN-12)."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from rotula.codes.seismic import classification, wording
from rotula.codes.seismic.facts import Stability, StoreyState
from rotula.codes.seismic.regularity import Irregularity, IrregularityRule, Regularity
from rotula.codes.seismic.seismic_code import UNREDUCED
from rotula.codes.seismic.soil import VS30_RANGE, lettered_class
from rotula.codes.seismic.systems import StructuralSystem, SystemCode, system_choice
from rotula.core.errors import InputError
from rotula.core.parameters import BY_CODE, about, choice, labels, parameter
from rotula.core.text import Text, same
from rotula.core.trace.expression import Sym, cases, given, minimum, step
from rotula.core.trace.provisions import Catalogue
from rotula.core.units import SECOND, Quantity
from rotula.mechanics.linear.combination import DirectionRule
from rotula.model.kinds import Kind

CRACKED_WALL, CRACKED_STOREYS = 0.6, 2
_FRAME_PERIOD, _WALL_PERIOD = (0.055, 0.90), (0.055, 0.75)
_SYSTEMS = {
    "frames": StructuralSystem(wording.FRAMES, 8, _FRAME_PERIOD),
    "dual": StructuralSystem(wording.DUAL, 8, _WALL_PERIOD, "dual"),
    "dual-band-beams": StructuralSystem(
        Text("dual with band beams", "dual con vigas banda"), 7, _WALL_PERIOD, "dual", True
    ),
    "band-beams": StructuralSystem(
        Text("frames with band beams", "pórticos con vigas banda"), 5, _FRAME_PERIOD, "frames", True
    ),
    "walls": StructuralSystem(wording.WALLS, 5, _WALL_PERIOD, "walls"),
    "small-sections": StructuralSystem(
        Text("frames with small sections", "pórticos de secciones menores"), 3, _FRAME_PERIOD
    ),
    "welded-mesh": StructuralSystem(
        Text("frames with welded mesh", "pórticos con armadura electrosoldada"), 2.5, _FRAME_PERIOD
    ),
    "limited-walls": StructuralSystem(
        Text("walls of limited ductility", "muros de ductilidad limitada"), 3, _WALL_PERIOD, "walls"
    ),
}
_ZONES = {"I": 0.15, "II": 0.25, "III": 0.30, "IV": 0.35, "V": 0.40, "VI": 0.50}
_FA = {
    "A": (0.9,) * len(_ZONES), "B": (1.0,) * len(_ZONES), "C": (1.40, 1.30, 1.25, 1.23, 1.20, 1.18),
    "D": (1.60, 1.40, 1.30, 1.25, 1.20, 1.12), "E": (1.80, 1.40, 1.25, 1.10, 1.00, 0.85),
}  # fmt: skip
_FD = {
    "A": (0.9,) * len(_ZONES), "B": (1.0,) * len(_ZONES), "C": (1.36, 1.28, 1.19, 1.15, 1.11, 1.06),
    "D": (1.62, 1.45, 1.36, 1.28, 1.19, 1.11), "E": (2.10, 1.75, 1.70, 1.65, 1.60, 1.50),
}  # fmt: skip
_FS = {
    "A": (0.75,) * len(_ZONES), "B": (0.75,) * len(_ZONES), "C": (0.85, 0.94, 1.02, 1.06, 1.11, 1.23),
    "D": (1.02, 1.06, 1.11, 1.19, 1.28, 1.40), "E": (1.50, 1.60, 1.70, 1.80, 1.90, 2.00),
}  # fmt: skip
_REGIONS = {"Costa": 1.80, "Sierra": 2.48, "Esmeraldas": 2.48, "Galápagos": 2.48, "Oriente": 2.60}
_IMPORTANCE = {"essential": 1.5, "special": 1.3, "other": 1.0}
_OWN_FACTOR = Text(
    "From a site study. Blank: by the soil and zone.", "De un estudio de sitio. Vacío: por suelo y zona."
)
_MAPPED = Text("From the microzonation's maps.", "De los mapas de la microzonificación.")


@dataclass(frozen=True, kw_only=True)
class Nec(SystemCode):
    """The rules of NEC-SE-DS that do not depend on where the site factors come from."""

    articles: ClassVar[Mapping[str, str]] = {
        "zone": "3.1.1", "soil": "3.2.2", "spectrum": "3.3.1", "importance": "4.1", "weight": "6.1.7",
        "static": "6.3.2", "r": "6.3.2", "period": "6.3.3", "distribution": "6.3", "amplifier": "6.3.7",
        "displacement": "6.3.9",
    }  # fmt: skip
    unverified = ("direction_rule",)
    interpretations = (
        Text(
            "The rules on dual and mixed systems, methods, discontinuities and essential buildings are those of the "
            "printing of August 2014.",
            "Las reglas sobre sistemas duales y combinados, métodos, discontinuidades y edificaciones esenciales son "
            "las de la impresión de agosto de 2014.",
        ),
        Text(
            "With a different system each way, both directions take the lower R.",
            "Con un sistema distinto en cada dirección, ambas toman el menor R.",
        ),
        Text(
            "The height over which walls are cracked is counted from the seismic base; the first basement is cracked "
            "too.",
            "La altura en que se agrietan los muros se cuenta desde la base sísmica; también se agrieta el primer "
            "subsuelo.",
        ),
        *classification.WALL_READINGS,
        classification.BAND_READING,
        classification.SKEW_READING,
    )
    systems: ClassVar[Mapping[str, StructuralSystem]] = _SYSTEMS
    irregularities: ClassVar[Mapping[Irregularity, IrregularityRule]] = {
        Irregularity.SOFT_STOREY: IrregularityRule("φ_EA", (0.9,), (0.70,), (0.80,)),
        Irregularity.MASS: IrregularityRule("φ_EB", (0.9,), (1.5,)),
        Irregularity.GEOMETRY: IrregularityRule("φ_EB", (0.9,), (1.3,)),
        Irregularity.TORSION: IrregularityRule("φ_PA", (0.9,), (1.2,)),
        Irregularity.CORNERS: IrregularityRule("φ_PA", (0.9,), (0.15,)),
        Irregularity.DIAPHRAGM: IrregularityRule("φ_PA", (0.9,), (0.50,)),
        Irregularity.NON_PARALLEL: IrregularityRule("φ_PB", (0.9,), (classification.SKEW_SHARE,)),
        # These two lower no factor: they call for a proof of performance.
        Irregularity.WEAK_STOREY: IrregularityRule("", (1.0,), (0.70,)),
        Irregularity.DISCONTINUITY: IrregularityRule("", (1.0,), (0.0,)),
    }
    ramps_fundamental = False
    wall_share_of_dual = 0.75

    system_x: str = system_choice(_SYSTEMS, "X")
    system_y: str | None = system_choice(_SYSTEMS, "Y")
    category: str = choice(
        wording.CATEGORY,
        Text("Importance: I is 1.5, 1.3 or 1.", "Importancia: I vale 1.5, 1.3 o 1."),
        {
            "essential": Text("essential", "esencial"),
            "special": Text("special", "especial"),
            "other": Text("other", "otra"),
        },
    )

    @abstractmethod
    def _site(self) -> tuple[float, float, float, float, float, float]:
        """Return the site's values Z, η, Fa, Fd, Fs and r."""

    def _long_period(self, fd: Sym) -> Sym:
        return 2.4 * fd

    def site_values(self) -> list[Sym]:
        soil, spectrum = self.clause("soil"), self.clause("spectrum")
        z, eta, *factors, power = self._site()
        fa, fd, fs = (
            given(symbol, value, clause=soil, label=wording.SOIL_FACTOR)
            for symbol, value in zip(("F_a", "F_d", "F_s"), factors, strict=True)
        )
        return [
            given("Z", z, clause=self.clause("zone"), label=wording.ZONE_FACTOR),
            given("I", _IMPORTANCE[self.category], clause=self.clause("importance"), label=wording.IMPORTANCE),
            given("η", eta, clause=spectrum, label=Text("Regional amplification", "Amplificación regional")),
            fa,
            fd,
            fs,
            given("r", power, clause=spectrum, label=Text("Exponent of the falling branch", "Exponente de caída")),
            step("T_0", 0.10 * fs * fd / fa, SECOND, spectrum, wording.RAMP_END),
            step("T_c", 0.55 * fs * fd / fa, SECOND, spectrum, wording.PLATEAU_END),
            step("T_L", self._long_period(fd), SECOND, self.clause("displacement-spectrum"), wording.LONG_PERIOD),
        ]

    def spectrum(self, period: Sym, reduction: Sym = UNREDUCED, *, ramp: bool = True) -> Sym:
        z, importance, eta, fa, _, _, power, ramp_end, plateau_end, _ = self.site_values()
        rising = [(period < ramp_end, z * fa * (1 + (eta - 1) * period / ramp_end))] if ramp else []
        falling = eta * z * fa * (plateau_end / period) ** power
        shape = cases(*rising, (period <= plateau_end, eta * z * fa), otherwise=falling)
        elastic = step("S_ae", shape, clause=self.clause("spectrum"), label=wording.ELASTIC_ORDINATE)
        return step("S_a", importance * elastic / reduction, clause=self.clause("static"), label=wording.ORDINATE)

    def vertical_spectrum(self, period: Sym, reduction: Sym = UNREDUCED) -> Sym:
        return step("S_av", 2 * self.spectrum(period, reduction, ramp=False) / 3, clause=self.clause("vertical"))

    def stiffness_factor(self, kind: Kind, storey: int) -> float:
        wall = CRACKED_WALL if -1 <= storey < CRACKED_STOREYS else 1.0
        return {Kind.BEAM: 0.5, Kind.COLUMN: 0.8, Kind.WALL: wall}[kind]

    def cantilever_share(self) -> Sym:
        """Give the reversible vertical force on a cantilever, as a share of its weight."""
        z, importance, eta, fa, *_ = self.site_values()
        return step("c_v", 2 * importance * eta * z * fa / 3, clause=self.clause("cantilevers"), label=wording.VERTICAL)

    def least_r(self, direction: int) -> Sym:
        """Return R before its factors for irregularity. A building of two systems takes the lower R both ways."""
        if self.r0_x == self.r0_y:
            return self.r0(direction, "R")
        least = minimum(self.r0(0, "R_X"), self.r0(1, "R_Y"))
        return step(
            "R", least, clause=self.clause("reduction"), label=Text("Least R of the systems", "Menor R de los sistemas")
        )

    def reduction(self, direction: int, regularity: Regularity) -> Sym:
        clause = self.clause("irregularity")
        pa, pb, ea, eb = (given(g, regularity.factor(self.irregularities, g)) for g in ("φ_PA", "φ_PB", "φ_EA", "φ_EB"))
        exempt = regularity.drift_growth < 1.3 or self.is_dual(direction)  # from the factors in height
        plan = step("φ_P", pa * pb, clause=clause, label=wording.IN_PLAN)
        height = step("φ_E", 1 if exempt else ea * eb, clause=clause, label=wording.IN_HEIGHT)
        return step("R_d", self.least_r(direction) * plan * height, clause=self.clause("r"), label=wording.REDUCTION)

    def _period_formula(self, direction: int, height: Sym, computed: Sym) -> Sym:
        return self._capped_period(direction, height, computed, 1.3)

    def minimum_share(self, regularity: Regularity) -> float:
        return 0.80 if regularity.regular else 0.85

    def direction_rules(self, regularity: Regularity) -> tuple[DirectionRule, ...]:
        return ("srss", *super().direction_rules(regularity))

    def amplifies_torsion(self) -> bool:
        return True

    def amplified(self, elastic: Sym, direction: int, regularity: Regularity) -> Sym:
        return 0.75 * self.least_r(direction) * elastic

    def drift_limit(self, direction: int) -> Sym:
        return given("γ_lim", 0.02, clause=self.clause("drift"), label=wording.DRIFT_LIMIT)

    def stability(self, storeys: StoreyState, direction: int, regularity: Regularity) -> Stability:
        return self._plain_stability(storeys, "Q", given("Q_max", 0.30))


@dataclass(frozen=True, kw_only=True)
class Nec15(Nec):
    """NEC-SE-DS with its own tables of site factors."""

    name = "NEC-15"
    catalogue = Catalogue(name, mark="§")
    title = Text("Ecuador, NEC-SE-DS Seismic Hazard and Design (2015)", "Ecuador, NEC-SE-DS Peligro sísmico (2015)")

    zone: str = choice(wording.ZONE, Text("Seismic zone.", "Zona sísmica."), labels(*_ZONES))
    region: str = choice(
        Text("Region", "Región"),
        Text("It sets η. Costa excludes Esmeraldas.", "Fija η. Costa excluye Esmeraldas."),
        labels(*_REGIONS),
    )
    soil: str | None = choice(wording.SOIL, wording.LETTERED_SOIL, labels(*"ABCDEF"), default=None)
    vs30: float | None = parameter(same("Vs30"), wording.VS30, Quantity.VELOCITY, default=None, limits=VS30_RANGE)
    z: float = parameter(
        same("Z"),
        Text("Above 0.50, in zone VI. Blank: by the zone.", "Mayor que 0.50, en zona VI. Vacío: por zona."),
        default=BY_CODE,
        limits=(0.15, 1.5),
    )
    fa: float = parameter(same("Fa"), _OWN_FACTOR, default=BY_CODE, limits=(0.5, 4))
    fd: float = parameter(same("Fd"), _OWN_FACTOR, default=BY_CODE, limits=(0.5, 4))
    fs: float = parameter(same("Fs"), _OWN_FACTOR, default=BY_CODE, limits=(0.5, 4))
    power: float = parameter(
        same("r"),
        Text("Blank: 1.5 on soil E, else 1.", "Vacío: 1.5 en suelo E; si no, 1."),
        default=BY_CODE,
        limits=(0.5, 2),
    )

    def _complete(self) -> None:
        super()._complete()
        soil, zone = lettered_class(self.soil, self.vs30), list(_ZONES).index(self.zone)
        if self.z < _ZONES[self.zone]:
            raise InputError(
                about("z", Text("Z cannot be below that of the zone.", "Z no puede ser menor que el de la zona."))
            )
        self._fill(soil=soil, z=_ZONES[self.zone], power=1.5 if soil == "E" else 1.0)
        if soil != "F":
            self._fill(fa=_FA[soil][zone], fd=_FD[soil][zone], fs=_FS[soil][zone])
        elif not self.fa + self.fd + self.fs > 0:
            text = Text(
                "Soil F needs a site study. Give its Fa, Fd and Fs.",
                "El suelo F requiere un estudio de sitio. Indique sus Fa, Fd y Fs.",
            )
            raise InputError(about("soil", text))

    def _site(self) -> tuple[float, float, float, float, float, float]:
        return self.z, _REGIONS[self.region], self.fa, self.fd, self.fs, self.power

    @property
    def has_own_factors(self) -> bool:
        """Whether the engineer gives site factors other than those of the code's tables."""
        soil, zone = str(self.soil), list(_ZONES).index(self.zone)
        power = 1.5 if soil == "E" else 1
        return soil == "F" or self._site()[2:] != (*(table[soil][zone] for table in (_FA, _FD, _FS)), power)

    def _long_period(self, fd: Sym) -> Sym:
        return minimum(2.4 * fd, 4) if self.soil in ("D", "E") else 2.4 * fd


@dataclass(frozen=True, kw_only=True)
class Quito(Nec):
    """NEC-SE-DS with the site factors of Quito's microzonation."""

    name = "NEC-15 Quito"
    catalogue = Catalogue(name, mark="§")
    title = Text(
        "Ecuador, NEC-SE-DS (2015), with the site factors of Quito's microzonation (ERN-12)",
        "Ecuador, NEC-SE-DS (2015), con los factores de sitio de la microzonificación de Quito (ERN-12)",
    )

    # The limits are the range of the maps (Aguiar, Rodríguez and Mora 2016).
    fa: float = parameter(same("Fa"), _MAPPED, limits=(0.755, 1.475))
    fd: float = parameter(same("Fd"), _MAPPED, limits=(0.575, 2.055))
    fs: float = parameter(same("Fs"), _MAPPED, limits=(0.58, 2.045))
    earthquake: str = choice(
        Text("Earthquake", "Sismo"),
        Text(
            "The maximum considered one is 1.5 times the design one.",
            "El máximo considerado es 1.5 veces el de diseño.",
        ),
        {"design": Text("design", "diseño"), "maximum": Text("maximum", "máximo")},
        default="design",
    )

    def _site(self) -> tuple[float, float, float, float, float, float]:
        return (
            _ZONES["V"] * (1.5 if self.earthquake == "maximum" else 1),
            _REGIONS["Sierra"],
            self.fa,
            self.fd,
            self.fs,
            1,
        )
