"""Beams in service: deflection by 9.6, and cracking by 9.9."""

from __future__ import annotations

import numpy as np

from rotula.codes.concrete import beam_rules
from rotula.codes.concrete.beams import ServiceState
from rotula.codes.concrete.e060_2009.catalogue import E060
from rotula.codes.concrete.edition import Edition
from rotula.codes.concrete.parts import BEAM_BARS, BEAM_DEFLECTION
from rotula.core.arrays import Floats
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, constant, given, step
from rotula.core.trace.limits import Limit, at_most
from rotula.core.units import Quantity, unit

CRACKING_STRESS = 250e6


def effective_inertia(state: ServiceState) -> Floats:
    """9.6.2: gross up to the cracking moment and cracked past it, averaged over the continuous ends and the middle."""
    cracked = np.minimum(state.cracked_inertia, state.gross_inertia)
    return state.averaged(np.where(state.over_cracking > 1, cracked, state.gross_inertia))


def _immediate(state: ServiceState, load: str, bending: Floats) -> Sym:
    return state.deflection(load, bending, effective_inertia(state))


@E060.provision(BEAM_DEFLECTION, "9.6.2", "deflection", Text("Deflection under live load", "Deflexión por carga viva"))
def live_deflection(*, state: ServiceState, span: Sym) -> Limit:
    """The limit of floors is laid on roofs too."""
    return at_most(_immediate(state, "L", state.live_bending), step("Δ_max", span / 360, Quantity.DISPLACEMENT))


@E060.provision(
    BEAM_DEFLECTION, "9.6.2", "deflection",
    Text("Deflection after partitions are built", "Deflexión posterior a los tabiques"),
)  # fmt: skip
def later_deflection(
    *, state: ServiceState, span: Sym, compression_ratio: Sym, sustained_share: Sym, fragile_partitions: bool
) -> Limit:
    """Creep is that of five years or more."""
    dead, live = _immediate(state, "D", state.dead_bending), _immediate(state, "L", state.live_bending)
    creep = step("λ_Δ", given("ξ", 2.0) / (1 + 50 * compression_ratio))
    later = step("Δ", creep * (dead + sustained_share * live) + live, Quantity.DISPLACEMENT)
    return at_most(later, step("Δ_max", span / (480 if fragile_partitions else 240), Quantity.DISPLACEMENT))


@E060.provision(BEAM_BARS, "9.9.3", "cracking", Text("Crack control", "Control de fisuración"))
def crack_control(
    *, edition: Edition, Ms: Sym, As: Sym, bw: Sym, d: Sym, h: Sym, dc: Sym, equivalent_bars: Sym
) -> Limit:
    """`dc` is the cover to the centre of the nearest bar."""
    e, per_length = edition, unit("kgf/cm" if edition.in_kgf else "N/mm")
    fs = step("f_s", Ms / (0.9 * d * As), Quantity.STRESS)
    around = step("A_ct", 2 * (h - d) * bw / equivalent_bars, Quantity.AREA)
    z = step("Z", fs.to(e.stress) * (dc.to(e.size) * around.to(e.area)) ** (1 / 3), per_length)
    return at_most(z, step("Z_max", constant(26000, per_length), per_length))


E060.adopt({beam_rules.side_bars: "9.9.6, 11.6.6"})
