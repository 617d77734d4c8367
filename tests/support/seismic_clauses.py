"""The one door through which the clause tests reach the seismic codes. Everything goes in and out as plain numbers."""

from dataclasses import replace

import numpy as np
import pytest

from rotula.codes.seismic.editions import CODES
from rotula.codes.seismic.facts import BuildingFacts, DirectionFacts, Framing, StoreyState, WallFacts
from rotula.codes.seismic.regularity import Irregularity, Regularity, Severity
from rotula.codes.seismic.review import provision_verdicts
from rotula.codes.seismic.seismic_code import period_of
from rotula.codes.seismic.spectrum_table import SpectrumTable
from rotula.core.errors import InputError
from rotula.core.trace.checks import Check
from rotula.core.trace.expression import given
from rotula.core.units import Quantity
from rotula.model.kinds import Kind, Load
from rotula.procedures.spectral.irregularity import IrregularityTest, soft_storey

WALL = {"storey": 0, "bottom": 0, "length": 3, "stiffness_factor": 0.6}
PASS, FAIL, NOT_CHECKED, NOT_APPLICABLE = "pass", "fail", "not checked", "not applicable"
_DROPPED_BEAMS = Framing(band_share=0, shallow_beams=False, has_frames=True, longest_span=4, walls_stop=False)
_HAIR = 1e-4


def close(expected):
    return pytest.approx(expected, rel=1e-6, abs=1e-12)


def sides(limit):
    """A value just under a limit, and one just over it."""
    return limit * (1 - _HAIR), limit * (1 + _HAIR)


def _force(value):
    return given("P", value, Quantity.FORCE)


def _length(value):
    return given("h", value, Quantity.LENGTH)


class Edition:
    """A code with its settings. Calling it gives the same code with other settings.

    An irregularity is a keyword, with 1 for present, 2 for extreme and None for not declared: `torsion=2`.
    """

    def __init__(self, name, **settings):
        self.name, self.settings = name, settings

    def __call__(self, **settings):
        return Edition(self.name, **{**self.settings, **settings})

    @property
    def code(self):
        table = {"table": SpectrumTable(*self.settings["table"])} if "table" in self.settings else {}
        return CODES[self.name](**{**self.settings, **table})

    def refusal(self):
        """The setting that is blamed, or None if the code accepts its settings."""
        try:
            self.code  # noqa: B018
        except InputError as error:
            return error.problems[0].subject.field
        return None

    def accepts(self, setting, low, high):
        """Whether a setting takes both ends of a range, and nothing past them."""
        values = (low - _HAIR * (low or 1), low, high, high * (1 + _HAIR))
        return [self(**{setting: value}).refusal() == setting for value in values] == [True, False, False, True]

    def _regularity(self, drift_growth=np.inf, **grades):
        found = dict.fromkeys(self.code.irregularities, 0) | {Irregularity[k.upper()]: g for k, g in grades.items()}
        return Regularity({kind: Severity(grade) for kind, grade in found.items() if grade is not None}, drift_growth)

    # The model

    def stiffness(self, kind, storey=1):
        return self.code.model_rules().stiffness_factor(Kind[kind.upper()], storey - 1)

    def live_shares(self):
        """Of floors, roofs, stores and tanks."""
        return [self.code.live_shares()[use] for use in (Load.FLOOR, Load.ROOF, Load.STORAGE, Load.TANK)]

    # The spectrum and the forces

    def site(self, *symbols):
        values = {value.symbol: float(value) for value in self.code.site_values()}
        return values[symbols[0]] if len(symbols) == 1 else [values[symbol] for symbol in symbols]

    def sa(self, periods, r=None):
        return self.code.spectrum(period_of(periods), *([given("R", r)] if r else [])).value.tolist()

    def sa_of_modes(self, periods):
        """The first is the fundamental one."""
        return self.code.ordinates(np.array(periods), given("R", 1), [0]).tolist()

    def vertical_sa(self, periods):
        return self.code.vertical_spectrum(period_of(periods)).value.tolist()

    def r(self, direction=0, **grades):
        return float(self.code.reduction(direction, self._regularity(**grades)))

    def period(self, height, computed=99.0, direction=0):
        return float(self.code.static_period(direction, height, computed, computed))

    def shear(self, period, r):
        """As a share of the weight, like the next."""
        return float(self.code.base_shear(period_of(period), given("R", r), _force(1)))

    def shear_for_drift(self, period, r):
        return float(self.code.shear_for_drift(period_of(period), given("R", r), _force(1)))

    def storey_forces(self, period, weights, elevations):
        """As shares of the base shear."""
        return self.code.storey_forces(_force(1), period_of(period), weights, elevations).value.tolist()

    def minimum_share(self, **grades):
        return self.code.minimum_share(self._regularity(**grades))

    def scales_drifts(self, period=1.0, r=8):
        return self.code.scales_drifts(period_of(period), given("R", r))

    def direction_rules(self, **grades):
        return tuple(dict.fromkeys(self.code.direction_rules(self._regularity(**grades))))

    def torsion_amplifier(self, largest, mean):
        return float(self.code.amplifier(largest, mean)) if self.code.amplifies_torsion() else 1.0

    def non_structural_force(self, acceleration, coefficient):
        return float(self.code.non_structural_force(given("a", acceleration), coefficient))

    # The checks

    def drift_factor(self, direction=0, **grades):
        return float(self.code.amplified(given("", 1), direction, self._regularity(**grades)))

    def drift_limit(self, direction=0):
        return float(self.code.drift_limit(direction))

    def drift_place(self, **grades):
        return self.code.drift_place(self._regularity(**grades))

    def _stability(self, drift):
        storey = StoreyState(
            weight=_force(1000), service_load=_force(1200), drift=_length(drift), shear=_force(100), height=_length(3)
        )
        return self.code.stability(storey, 0, self._regularity())

    def stability(self):
        """Index, limit, and the index past which effects grow, where P·Δ/(V·h) is 0.05 by weight and 0.06 with live."""
        found = self._stability(0.015)
        return float(found.index), float(found.limit), found.amplifies_above

    def grades_around(self, kind, *limits):
        """The grade of a test's ratio just under and just over each limit."""
        kind, values = Irregularity[kind.upper()], np.ravel([sides(limit) if limit else (0, _HAIR) for limit in limits])
        return IrregularityTest(kind, "", values, self.code.irregularities[kind].limits).grades.tolist()

    def grades_against_the_mean(self, *limits):
        """The same for a storey's stiffness over the mean of the three above it."""
        rule = self.code.irregularities[Irregularity.SOFT_STOREY]
        return [soft_storey([k, 0.9, 1, 1.1], rule)[1].grade for limit in limits for k in sides(limit)]

    def _facts(self, *, walls=0.0, sway=0.0, modelled=True, wall=None, plane=False, **more):
        """A regular frame of three storeys. Keywords change its framing, facts or irregularities, alike both ways."""

        def taken(names):
            return {name: more.pop(name) for name in list(more) if name in names}

        framing = replace(_DROPPED_BEAMS, **taken(vars(_DROPPED_BEAMS)))
        side = {
            "period": 0.3, "modal_period": 0.3, "wall_share": walls, "roof_displacement": sway, "has_beams": True,
            "framing": framing, "axis_shares": {"1": 0.1}, "drift": given("γ", 0), "static_shear": _force(1),
            "design_shear": _force(1), "stability": self._stability(more.pop("elastic_drift", 0.001)),
        }  # fmt: skip
        known = {
            "floor_area": 300.0, "stiffness_range": (1, 1), "bearing_share": 0.0, "p_delta": False, "modal_mass": (1,),
            "modal_rule": "cqc", "direction_rule": "100-30", "eccentricity": 0.05, "transferred": None,
            "transferred_gravity": None, "interrupted_walls": (),
            "walls": (WallFacts(label="A1-B1@1", **wall),) if wall else (),
        }  # fmt: skip
        side = (side if modelled else {}) | taken(DirectionFacts.__dataclass_fields__)
        known = (known if modelled else {}) | {"storeys": 3, "height": 9.0} | taken(BuildingFacts.__dataclass_fields__)
        # Both are along X, so that a test need not repeat its settings for Y.
        directions = tuple(DirectionFacts(direction=0, name="X", **side) for _ in range(1 if plane else 2))
        return BuildingFacts(
            **known, regularity=self._regularity(**more), directions=directions, storeys_shown=known["storeys"],
            imported=not modelled,
        )  # fmt: skip

    def setback(self, **facts):
        least = self.code.setback(self._facts(**facts), 0)
        return None if least is None else float(least)

    def _verdicts(self, rule, facts):
        """Those of one provision, as this edition adopts it, or of all its provisions on a topic."""
        code, building = self.code, self._facts(**facts)
        chosen = [
            own
            for own in code.catalogue.provisions
            if (own.topic == rule if isinstance(rule, str) else (own.formula, own.title) == (rule.formula, rule.title))
        ]
        return [verdict for own in chosen for verdict in provision_verdicts(own, code, building)]

    def status(self, topic, **facts):
        """The worst of the verdicts of a provision or on a topic; None if there is none."""
        found = {
            (PASS if v.all_pass else FAIL) if isinstance(v, Check) else NOT_CHECKED if v.applies else NOT_APPLICABLE
            for v in self._verdicts(topic, facts)
        }
        return next((status for status in (FAIL, NOT_CHECKED, PASS, NOT_APPLICABLE) if status in found), None)

    def around(self, topic, fact, limit, **facts):
        """The status just under and just over a limit on one fact. A whole number is a count: it, and one more."""
        values = (limit, limit + 1) if fact == "storeys" else sides(limit)
        return tuple(self.status(topic, **{**facts, fact: value}) for value in values)

    def says(self, topic, **facts):
        """The findings and reasons on a topic, in English."""
        texts = (v.finding if isinstance(v, Check) else v.reason for v in self._verdicts(topic, facts))
        return " ".join(text.en for text in texts if text)
