"""No code: the user's spectrum as it stands, with only the rules that the user sets."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from rotula.codes.seismic import common, wording
from rotula.codes.seismic.facts import BUILDING
from rotula.codes.seismic.regularity import Regularity
from rotula.codes.seismic.seismic_code import UNREDUCED, SeismicCode
from rotula.codes.seismic.spectrum_table import SpectrumTable
from rotula.core.errors import InputError, Problem, Subject
from rotula.core.parameters import about, parameter
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given, step
from rotula.core.trace.provisions import Catalogue, Situation
from rotula.mechanics.linear.combination import DirectionRule
from rotula.model.kinds import Load

_NO_CODE = Text("No code was chosen, so there is no rule for it.", "No se eligió una norma, así que no hay regla.")


@dataclass(frozen=True, kw_only=True)
class UserSpectrum(SeismicCode):
    """The engineer's own table of Sa/g, which stands in for a code when none is chosen."""

    name = "table"
    title = Text("No code: the engineer's own spectrum", "Sin norma: espectro propio del ingeniero")
    catalogue = Catalogue("", note=Text("Engineer's criterion", "Criterio del ingeniero"))
    is_standard = False
    minimum_eccentricity = 0.0

    table: SpectrumTable | None = None
    damping: float = 0.05  # only in CQC: the table is not reduced
    r: float = parameter(
        Text("Reduction factor", "Coeficiente de reducción"),
        Text("Divides the table.", "Divide la tabla."),
        default=1.0, limits=(1, 10),
    )  # fmt: skip
    drift_factor: float | None = parameter(
        Text("Drift factor", "Factor de deriva"),
        Text(
            "Multiplies elastic drifts. Blank: the Reduction factor.",
            "Multiplica las derivas elásticas. Vacío: el Coeficiente de reducción.",
        ),
        default=None,
    )
    limit: float | None = parameter(
        wording.DRIFT_LIMIT,
        Text("As a ratio, such as 0.01. Blank: not checked.", "Como fracción, p. ej. 0.01. Vacío: no se verifica."),
        default=None, limits=(0.0005, 0.1),
    )  # fmt: skip
    share_of_static: float | None = parameter(
        Text("Minimum shear", "Cortante mínimo"),
        Text(
            "Share of the static shear to which forces and drifts are raised. Blank: none.",
            "Fracción del cortante estático a la que se escalan fuerzas y derivas. Vacío: ninguna.",
        ),
        default=None, limits=(0.1, 1),
    )  # fmt: skip
    live_share: float = parameter(
        wording.LIVE_SHARE,
        Text("In the seismic weight; tanks count whole.", "En el peso sísmico; los tanques cuentan completos."),
        default=0.25, limits=(0, 1),
    )  # fmt: skip

    def _complete(self) -> None:
        if self.period_rule == "formula":
            text = Text("With no code there is no period formula.", "Sin norma no hay fórmula para el periodo.")
            raise InputError(about("period_rule", text))

    def live_shares(self) -> Mapping[Load, float]:
        return {**dict.fromkeys((Load.FLOOR, Load.ROOF, Load.STORAGE), self.live_share), Load.TANK: 1.0}

    def site_values(self) -> list[Sym]:
        return []

    def spectrum(self, period: Sym, reduction: Sym = UNREDUCED, *, ramp: bool = True) -> Sym:
        if self.table is None:
            raise InputError(Problem(wording.NO_SPECTRUM, Subject("setting", "", "code")))
        return step("S_a", self.table(period) / reduction, label=wording.ORDINATE)

    @property
    def spectrum_table(self) -> SpectrumTable | None:
        return self.table

    def reduction(self, direction: int, regularity: Regularity) -> Sym:
        return given("R", self.r, label=wording.REDUCTION)

    @property
    def modal_damping(self) -> float:
        return self.damping

    def minimum_share(self, regularity: Regularity) -> float | None:
        return self.share_of_static

    def direction_rules(self, regularity: Regularity) -> tuple[DirectionRule, ...]:
        return ("separate", *super().direction_rules(regularity))

    def chosen_direction_rule(self, regularity: Regularity) -> DirectionRule:
        """Return the rule that is set. With none, one direction acts at a time, however the building is turned."""
        return self.direction_rule or "separate"

    def amplified(self, elastic: Sym, direction: int, regularity: Regularity) -> Sym:
        return given("C_d", self.drift_factor or self.r) * elastic

    def drift_limit(self, direction: int) -> Sym | None:
        return None if self.limit is None else given("γ_lim", self.limit, label=wording.DRIFT_LIMIT)


_OWN = UserSpectrum.catalogue
_OWN.adopt({common.storey_drift: "", common.minimum_shear: ""})
_OWN.adopt(
    {common.modal_mass: ""},
    where=Situation(lambda imported: imported, Text("All modes are used.", "Se usan todos los modos.")),
)
_OWN.not_built(BUILDING, "", "system", wording.SYSTEM, _NO_CODE)
_OWN.not_built(BUILDING, "", "irregularity", wording.IRREGULARITY, _NO_CODE)
_OWN.not_built(BUILDING, "", "stability", wording.STABILITY, _NO_CODE)
_OWN.not_built(BUILDING, "", "gap", wording.GAP, _NO_CODE)
_OWN.not_built(BUILDING, "", "redundancy", wording.REDUNDANCY, _NO_CODE)
_OWN.adopt({
    common.discontinued_walls: "", common.vertical_action: "", common.infill: "", common.diaphragms: "",
    common.foundations: "", common.non_structural_parts: "",
})  # fmt: skip
_OWN.adopt(common.OF_THE_LAYOUT)
