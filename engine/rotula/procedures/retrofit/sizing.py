"""Sizes the dampers: finds a light layout under the code's spectrum, then confirms it by records and adjusts it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

import numpy as np

from rotula.core.arrays import Floats
from rotula.core.errors import InputError, Problem, Subject
from rotula.core.parameters import about
from rotula.core.text import Text, listed
from rotula.core.ties import first_largest, first_worst, largest_first, smallest
from rotula.core.trace.checks import Check
from rotula.mechanics.dampers.devices import Device
from rotula.mechanics.dampers.layout import DamperLayout, Dampers, beams_over, room_for
from rotula.mechanics.nonlinear.termination import Ending
from rotula.model.bays import framed_bays
from rotula.model.geometry import nearer_y
from rotula.model.grid import Point
from rotula.model.ranges import Segment
from rotula.procedures.retrofit.analysis import Retrofit, drift_target
from rotula.procedures.retrofit.catalogue import BY_BEAM, BY_COLUMN, DamperCatalogue, bays_for
from rotula.procedures.retrofit.options import RetrofitOptions
from rotula.procedures.retrofit.proof import DamperProof
from rotula.procedures.retrofit.search import AIM, DRIFT, DUCTILITY, TORSION, LayoutSearch, TrialLayout
from rotula.procedures.retrofit.strengths import ExistingStrengths
from rotula.procedures.retrofit.supports import SupportingMembers
from rotula.procedures.spectral.procedure import SeismicAnalysis

_STROKES = (0.95, 1.2, 1.6)  # rated displacements worth trying, over the storey's allowed one
_MAXIMUM_ADJUSTMENTS = 8
_CONTENDER = 1.35
_OVERSHOOT, _AFTER_COLLAPSE, _RELIEF, _MINIMUM_RELIEF = 1.02, 1.3, 0.85, 1.05
_NO_TARGET = Text(
    "Sizing needs a drift to aim at. Give a Drift target, or choose a Code.",
    "El dimensionamiento necesita una deriva a la que apuntar. Indique una Deriva objetivo, o elija una Norma.",
)
_IMPOSSIBLE = Text(
    "No layout was found that meets the target. In the best one, {what} of storey {storey} along {axis} is {ratio:.2f} "
    "times its limit{by}. What limits it: {limits}. Allow more bays or other plates, or strengthen the frame.",
    "No se halló una disposición que cumpla el objetivo. En la mejor, {what} del piso {storey} en {axis} es "
    "{ratio:.2f} veces su límite{by}. Lo que la limita: {limits}. Permita más vanos u otras placas, o refuerce el "
    "pórtico.",
)
_RELAX = Text(" Or relax the Drift target.", " O relaje la Deriva objetivo.")
_WHAT = {
    DRIFT: Text("the drift", "la deriva"),
    DUCTILITY: Text("the damper ductility", "la ductilidad de los disipadores"),
    TORSION: Text("the torsion", "la torsión"),
}
_BY_RECORDS = Text(", under the records", ", con los registros")
_NO_BAY = Text("no bay is allowed there", "allí no hay ningún vano permitido")
_NO_GAIN = Text("more plates there do not help enough", "más placas allí no ayudan lo suficiente")


@dataclass(frozen=True)
class SizingRound:
    """One layout that met the limits under the spectrum, and its result under the records."""

    plate: Device
    dampers: int
    weight: float
    by_spectrum: float  # its worst demand over limit
    by_records: float | None
    frame_holds: bool


@dataclass(frozen=True, eq=False)
class DamperSizing:
    """The layout that sizing chose, with its proof and the rounds that led to it."""

    retrofit: Retrofit | None  # None if the building needs no dampers
    proof: DamperProof | None = None
    rounds: tuple[SizingRound, ...] = ()
    trials: int = 0
    frame_fails: bool = False  # the frame fails in rotation or shear under the records, and no layout cures it


@dataclass(eq=False, kw_only=True)
class DamperSizer:
    """Chooses the dampers of a building from a stock, in the allowed bays."""

    before: SeismicAnalysis
    options: RetrofitOptions
    allowed: Sequence[Segment]
    stock: DamperCatalogue
    strengths: ExistingStrengths
    prove: Callable[[DamperLayout], DamperProof] | None = None
    progress: Callable[[], None] = lambda: None
    _rounds: list[SizingRound] = field(default_factory=list)
    _trials: int = 0
    _fails_only_the_frame: DamperSizing | None = None  # the first layout that met every limit but the frame's own

    def size(self) -> DamperSizing:
        """Return the layout that it chooses. If it finds none, it refuses and says what limits the best one."""
        frame = self.before.model.frame
        beams = list(beams_over(frame, self.allowed, "damper_bays"))
        targets = [drift_target(self.before, self.options, direction) or 0.0 for direction in frame.directions]
        if not all(targets):
            raise InputError(about("drift_target", _NO_TARGET))
        if all(drifts.max() <= target for drifts, target in zip(self.before.drifts, targets, strict=True)):
            return DamperSizing(None)
        failures: list[tuple[LayoutSearch, TrialLayout]] = []
        for plates in self._plates_to_try(
            min(targets) * float(frame.heights.max()), min(room_for(frame, b)[1] for b in beams)
        ):
            searches = [
                LayoutSearch(
                    self.before,
                    self.options,
                    bays_for(plate, beams, self.stock.braces, self.before, self.options, self.strengths),
                    self._count_trial,
                )
                for plate in plates
            ]
            for search, first in _lightest_first(searches):
                outcome = self._confirm(search, first)
                if isinstance(outcome, DamperSizing):
                    return outcome
                failures.append((search, outcome))
            if self._fails_only_the_frame:
                return replace(self._fails_only_the_frame, trials=self._trials)
        # A layout that failed only under the records came closer than one that failed under the spectrum.
        best = smallest(failures, key=lambda pair: (pair[0].excess.max() <= 1, pair[0].worst_ratios(pair[1]).max()))
        raise InputError(_refusal(*best))

    def _count_trial(self) -> None:
        self._trials += 1
        self.progress()

    def _plates_to_try(self, allowed_sway: float, width: float) -> tuple[list[Device], list[Device]]:
        """Return the plates whose stroke suits the target, and then the extremes of the stock, to try if those fail.

        A longer stroke than is needed dissipates less energy.
        """

        def stroke(plate: Device) -> float:
            return float(plate.law.ultimate_displacement) / allowed_sway

        stock = [plate for plate in self.stock.plates if plate.width <= width] or list(self.stock.plates)
        stock.sort(key=lambda plate: -float(plate.law.ultimate_force))
        first = list(
            dict.fromkeys(min(stock, key=lambda p: round(abs(np.log(stroke(p) / share)), 1)) for share in _STROKES)
        )
        extremes = (stock[0], max(stock, key=stroke), min(stock, key=lambda plate: plate.inflection / stroke(plate)))
        return first, [plate for plate in dict.fromkeys(extremes) if plate not in first]

    def _confirm(self, search: LayoutSearch, trial: TrialLayout) -> DamperSizing | TrialLayout:
        """Adjust a layout until its supports and the records accept it. If they never do, return the last trial."""
        for _ in range(_MAXIMUM_ADJUSTMENTS):
            if not search.is_enough(trial):
                break
            trial = search.refined(trial)
            retrofit = trial.retrofit
            assert retrofit
            frame_holds = _limit_plates_for_supports(search, SupportingMembers.of(retrofit, self.strengths))
            proof = self.prove(retrofit.layout) if self.prove and frame_holds else None
            usage = _usage_by_records(search, proof) if proof else np.zeros_like(trial.usage)
            worst = float(max(usage.max(), proof.frame.usage.max())) if proof else None
            self._rounds.append(
                SizingRound(
                    search.plate,
                    len(retrofit.layout),
                    trial.weight,
                    float(trial.usage[..., :TORSION].max()),
                    worst,
                    frame_holds,
                )
            )
            if frame_holds and usage.max() <= 1 and _meets_the_spectrum(trial):
                sizing = DamperSizing(retrofit, proof, tuple(self._rounds), self._trials)
                if not (proof and proof.frame.usage.max() > 1):
                    return sizing
                self._fails_only_the_frame = self._fails_only_the_frame or replace(sizing, frame_fails=True)
            if proof:
                usage[..., DRIFT] = np.maximum(usage[..., DRIFT], _relief_for_the_frame(search, proof))
            measured = np.divide(usage, trial.usage, out=np.ones_like(usage), where=trial.usage > 0)
            search.excess = np.maximum(search.excess, measured * np.where(usage > 1, _OVERSHOOT, AIM))
            trial = search.fewest_chevrons()
            trial = search.fewest_plates(trial) if search.is_enough(trial) else trial
        return trial


def _meets_the_spectrum(trial: TrialLayout) -> bool:
    return bool(trial.usage[..., :TORSION].max() <= 1 and not trial.usage[..., TORSION].any())


def _lightest_first(searches: Sequence[LayoutSearch]) -> list[tuple[LayoutSearch, TrialLayout]]:
    """Run the searches and sort their layouts by weight. Only those with about the fewest chevrons lose plates."""
    found = [(search, search.fewest_chevrons()) for search in searches]
    fewest = min((trial.chevrons.sum() for search, trial in found if search.is_enough(trial)), default=0)
    found = [
        (
            search,
            search.fewest_plates(trial)
            if search.is_enough(trial) and trial.chevrons.sum() <= _CONTENDER * fewest
            else trial,
        )
        for search, trial in found
    ]
    return [found[place] for place in largest_first([-trial.weight for _, trial in found])]


def _limit_plates_for_supports(search: LayoutSearch, supports: SupportingMembers) -> bool:
    """Tell whether beams and columns hold. Where they do not, allow fewer plates in the bays that load them."""
    layout, frame, holds = supports.layout, supports.layout.frame, True
    for check in (verdict for verdict in supports.verdicts() if isinstance(verdict, Check) and not verdict.all_pass):
        failing, holds = {name for name, passes in zip(check.members, check.passes, strict=True) if not passes}, False
        columns = [
            column for column in supports.columns.tolist() if {frame.label(column), frame.place(column)} & failing
        ]
        for name, chevron, bay in zip(layout.names, layout.chevrons, layout.links.bays, strict=True):
            ends, storey = {frame.names[head] for head in bay.heads}, frame.storey[chevron.beam]
            if name in failing or any(
                frame.names[frame.ends[c, 1]] in ends and frame.storey[c] <= storey for c in columns
            ):
                search.bays[chevron.beam].limit_plates(
                    _RELIEF * chevron.device.plates, BY_BEAM if name in failing else BY_COLUMN
                )
    return holds


def _usage_by_records(search: LayoutSearch, proof: DamperProof) -> Floats:
    """Return demand over limit under the records, shaped like the `usage` of a trial."""
    layout, usage = proof.layout, np.zeros_like(search.excess)
    for side, own in zip(search.sides, usage, strict=True):
        if side.direction in proof.directions and (limit := proof.drift_limit(side.direction)):
            line = 1 + side.edges[0] if len(side.edges) == 1 else None
            drifts = [proof.drifts(side.direction, each) for each in (line, 1, 2, None)]
            own[:, DRIFT] = drifts[0] / limit[0] * (1 if line is None else drifts[3] / np.maximum(*drifts[1:3]))
    demand = proof.damper_values("ductility") / search.plate.rated_ductility
    if most := proof.options.cumulative_ductility:
        demand = np.maximum(demand, proof.damper_values("cumulative") / most)
    usage[..., DUCTILITY] = search.by_side(layout, demand)
    for response in proof.ended(Ending.COLLAPSE):
        direction, storey = np.unravel_index(first_largest(response.drifts.max(axis=1)), response.drifts[:, 0].shape)
        own = np.array([side.direction == direction for side in search.sides])
        usage[own, storey, DRIFT] = np.maximum(usage[own, storey, DRIFT], _AFTER_COLLAPSE)
    return usage


def _relief_for_the_frame(search: LayoutSearch, proof: DamperProof) -> Floats:
    """Return the factor by which to cut the drift where hinges or shears fail, shaped (sides, storeys)."""
    ratios = proof.frame.usage[[side.direction for side in search.sides]]
    return np.where(ratios > 1, np.clip(ratios, _MINIMUM_RELIEF, _AFTER_COLLAPSE), 0.0)


def _refusal(search: LayoutSearch, trial: TrialLayout) -> Problem:
    need = trial.usage * search.excess
    place = np.unravel_index(first_worst(need), need.shape)
    side, storey, kind = search.sides[place[0]], int(place[1]), int(place[2])
    bays = side.bays[storey]
    full = trial.chevrons[place[:2]] == search.room[place[:2]]
    limits = list(dict.fromkeys(bay.limit for bay in bays if full or bay.limit is BY_COLUMN)) or [
        _NO_GAIN if bays else _NO_BAY
    ]
    text = _IMPOSSIBLE.format(
        what=_WHAT[kind],
        storey=search.before.model.frame.building.storeys[storey].name,
        axis="XY"[side.direction],
        ratio=max(need[place], 1.0),
        by=_BY_RECORDS if search.excess.max() > 1 else "",
        limits=listed(limits, "; "),
    )
    return Problem(
        text + _RELAX if kind == DRIFT and search.options.drift_target else text, Subject("damper_bays", "0", "start")
    )


def damper_rows(layout: DamperLayout) -> Iterator[Dampers]:
    """Yield a layout as rows of sheet Dampers: one for each run of storeys with the same bay, damper and brace."""
    frame, bays = layout.frame, framed_bays(layout.frame)
    chevrons = sorted(
        layout.chevrons, key=lambda c: (int(nearer_y(frame.heading[c.beam])), bays[c.beam].place, frame.storey[c.beam])
    )
    # Along a run, the storey less the place in the list stays the same.
    runs = groupby(
        enumerate(chevrons), lambda p: (frame.storey[p[1].beam] - p[0], bays[p[1].beam].place, replace(p[1], beam=0))
    )
    for _, run in runs:
        own = [chevron for _, chevron in run]
        start, end = (Point(frame.names[head], *frame.xy[head].tolist()) for head in bays[own[0].beam].heads)
        first, last = (int(frame.storey[chevron.beam]) for chevron in (own[0], own[-1]))
        yield Dampers(
            start=start, end=end, first_storey=first, last_storey=last, device=own[0].device, brace=own[0].brace
        )
