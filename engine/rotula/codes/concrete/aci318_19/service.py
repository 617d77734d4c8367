"""Beams in service: deflection by 24.2, and cracking by 24.3 and 9.7.2."""

from __future__ import annotations

import numpy as np

from rotula.codes.concrete import beam_rules, cures
from rotula.codes.concrete.aci318_19.catalogue import ACI
from rotula.codes.concrete.beams import ServiceState, crack_spacing
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.parts import BEAM, BEAM_DEFLECTION
from rotula.core.arrays import Floats
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given, step
from rotula.core.trace.limits import Limit, at_most
from rotula.core.trace.provisions import Situation
from rotula.core.units import Quantity

CRACKING_STRESS = 280e6
_STRETCHED = Situation(
    lambda Mu: Mu.value > 1.0, Text("No beam needs tension steel.", "Ninguna viga necesita acero en tracción.")
)


def effective_inertia(*, gross: Floats, cracked: Floats, over_cracking: Floats) -> Floats:
    """24.2.3.5: Ie, in m⁴, of a section whose service moment is `over_cracking` times its cracking moment."""
    uncracked = (2 / 3 / np.maximum(over_cracking, 2 / 3)) ** 2
    cracked = np.minimum(cracked, gross)
    return np.asarray(cracked / (1 - uncracked * (1 - cracked / gross)))


def _immediate(code: ConcreteCode, state: ServiceState, load: str, bending: Floats, over_cracking: Floats) -> Sym:
    formula = code.effective_inertia or effective_inertia
    inertia = formula(gross=state.gross_inertia, cracked=state.cracked_inertia, over_cracking=over_cracking)
    return state.deflection(load, bending, state.averaged(inertia))


def _by_live_load(code: ConcreteCode, state: ServiceState) -> Sym:
    """The live load also cracks the beam further, which adds to the deflection of the dead load."""
    total = _immediate(code, state, "D+L", state.dead_bending + state.live_bending, state.over_cracking)
    dead = _immediate(code, state, "D", state.dead_bending, state.dead_over_cracking)
    return step("Δ_L", total - dead, Quantity.DISPLACEMENT)


@ACI.provision(
    BEAM_DEFLECTION, "24.2.2, 24.2.3", "deflection", Text("Deflection under live load", "Deflexión por carga viva")
)
def live_deflection(*, code: ConcreteCode, state: ServiceState, span: Sym) -> Limit:
    """The limit of floors is laid on roofs too, and the waiver of 9.3.1.1 for deep enough beams is not taken."""
    return at_most(_by_live_load(code, state), step("Δ_max", span / 360, Quantity.DISPLACEMENT))


@ACI.provision(
    BEAM_DEFLECTION, "24.2.2, 24.2.4", "deflection",
    Text("Deflection after partitions are built", "Deflexión posterior a los tabiques"),
)  # fmt: skip
def later_deflection(
    *,
    code: ConcreteCode,
    state: ServiceState,
    span: Sym,
    compression_ratio: Sym,
    sustained_share: Sym,
    fragile_partitions: bool,
) -> Limit:
    """Creep is that of five years or more, in a beam that its whole load has cracked."""
    lasting = state.dead_bending + np.ravel(sustained_share.value) * state.live_bending
    creep = step("λ_Δ", given("ξ", 2.0) / (1 + 50 * compression_ratio))
    later = creep * _immediate(code, state, "D+ψL", lasting, state.over_cracking) + _by_live_load(code, state)
    allowed = step("Δ_max", span / (480 if fragile_partitions else 240), Quantity.DISPLACEMENT)
    return at_most(step("Δ", later, Quantity.DISPLACEMENT), allowed)


def widest_bar_pitch(*, code: ConcreteCode, fy: Sym, cover_to_bars: Sym) -> Floats:
    """24.3.2: the greatest distance between the bars of a face in tension, in m."""
    return crack_spacing(cracking_stress=code.cracking_stress, fy=fy, cover_to_bars=cover_to_bars)


@ACI.provision(
    BEAM,
    "24.3.2",
    "cracking",
    Text("Crack control", "Control de fisuración"),
    where=_STRETCHED,
    cure=cures.MORE_THINNER_BARS,
)
def crack_control(*, code: ConcreteCode, bar_pitch: Sym, fy: Sym, cover_to_bars: Sym) -> Limit:
    widest = widest_bar_pitch(code=code, fy=fy, cover_to_bars=cover_to_bars)
    return at_most(bar_pitch, given("s_max", widest, Quantity.SIZE))


ACI.adopt({beam_rules.side_bars: "9.7.2.3, 9.7.5.1"})
