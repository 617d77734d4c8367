"""The facts on beams under unfactored loads, for the provisions on deflection and cracking."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from rotula.codes.concrete.beams import BOTTOM_MIDDLE, IS_TOP, TOP_FACES, ServiceState
from rotula.core.arrays import Floats
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given
from rotula.core.trace.provisions import UnknownFactError
from rotula.core.units import Quantity
from rotula.design.arrays import per_member
from rotula.design.beams.actions import at_distance, peak_moment
from rotula.design.beams.strength import AREA, DEPTH, THICKEST, ReinforcedBeams
from rotula.design.demands.basis import Demands
from rotula.mechanics.linear.forces import M_H, V_H

_NO_CASES = Text("It needs the dead and live cases.", "Necesita los casos de carga muerta y viva.")
_CONTINUOUS = 0.25  # of the sagging moment: an end that hogs more than this is continuous
_POWERS = np.linspace(0, 1, 33) ** np.arange(5)[:, None]  # of the places that are tried between two stations


class _ServiceResponse(NamedTuple):
    moments: Floats
    dead_moments: Floats
    dead_sag: Floats  # this and the next are multiplied by EI
    live_sag: Floats


_RESPONSES: WeakKeyDictionary[Demands, dict[bytes, _ServiceResponse]] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class ServiceFacts:
    """Beams under their dead load and the worst placing of their live load."""

    beams: ReinforcedBeams
    offset: Floats | None = None  # from each face to the section that stands for it

    @cached_property
    def _cases(self) -> tuple[Floats, list[Floats]]:
        demands, index = self.beams.basis.demands, self.beams.index
        if demands.dead is None or demands.live is None:
            raise UnknownFactError(_NO_CASES)
        return demands.dead[index], [live[index] for live in (demands.live, *demands.live_patterns)]

    @cached_property
    def _elastic(self) -> _ServiceResponse:
        """No bar changes it, so the choice of bars finds it once."""
        basis, index = self.beams.basis, self.beams.index
        known, free = _RESPONSES.setdefault(basis.demands, {}), basis.free_ends[index]
        offset = np.zeros(len(index)) if self.offset is None else self.offset
        if (key := index.tobytes() + offset.tobytes() + free.tobytes()) not in known:
            (dead, lives), where = self._cases, basis.demands.where[index]
            known[key] = _ServiceResponse(
                moments=self._moments([dead + live for live in lives]),
                dead_moments=self._moments([dead]),
                dead_sag=_sag(where, dead, free),
                live_sag=np.max([_sag(where, live, free) for live in lives], axis=0),
            )
        return known[key]

    @cached_property
    def Ms(self) -> Sym:
        """The service moment at each of the six places."""
        found = self._elastic.moments
        return per_member("M_s", found, Quantity.MOMENT, Text("Service moment", "Momento de servicio"))

    def _moments(self, loads: list[Floats]) -> Floats:
        where = self.beams.basis.demands.where[self.beams.index]
        start, found = 0 * where[:, 0] if self.offset is None else self.offset, np.zeros((len(where), 6))
        for forces in loads:
            first, last = (at_distance(where, forces[..., M_H], x) for x in (start, where[:, -1] - start))
            peak = peak_moment(where, forces[..., M_H], forces[..., V_H])
            found = np.maximum(found, np.column_stack([-first, 0 * peak, -last, first, peak, last]))
        return found

    @property
    def dc(self) -> Sym:
        """The cover to the centre of the nearest bar."""
        return per_member("d_c", self.beams.cover_to_bars.value + self.beams.layers[THICKEST] / 2, Quantity.SIZE)

    @property
    def equivalent_bars(self) -> Sym:
        """The number of bars of the thickest size that give the area at each place."""
        return per_member("n", self.beams.layers[AREA] / (np.pi * self.beams.layers[THICKEST] ** 2 / 4))

    @cached_property
    def state(self) -> ServiceState:
        """The inertias and the bending from which a code finds the deflections."""
        beams, elastic, moments = self.beams, self._elastic, self.Ms.value
        basis = beams.basis
        own = np.array([basis.members.sections[member].material.modulus or np.nan for member in beams.index.tolist()])
        Ea = given("E_a", basis.options.aggregate_modulus, Quantity.STRESS)
        usual = basis.code.evaluate(basis.code.service_modulus or basis.code.materials.modulus, fc=beams.fc, Ea=Ea)
        Ec = per_member("E_c", np.where(np.isnan(own), usual.value[:, 0], own), Quantity.STRESS)
        free = basis.free_ends[beams.index]
        return ServiceState(
            Ec=Ec,
            gross_inertia=beams.uncracked[0],
            cracked_inertia=_cracked_inertia(beams, Ec.value),
            over_cracking=moments / beams.Mcr.value,
            dead_over_cracking=elastic.dead_moments / beams.Mcr.value,
            continuous_ends=moments[:, TOP_FACES] > _CONTINUOUS * moments[:, [BOTTOM_MIDDLE]],
            free_ends=free,
            dead_bending=elastic.dead_sag,
            live_bending=elastic.live_sag,
        )

    @property
    def span(self) -> Sym:
        """The span between the axes of the supports."""
        return per_member("l", self.beams.basis.members.length[self.beams.index], Quantity.LENGTH)

    @property
    def compression_ratio(self) -> Sym:
        """The ratio ρ' of compression steel at midspan, or at the root of a cantilever."""
        beams, areas = self.beams, self.beams.layers[AREA]
        compressed = np.where(beams.basis.free_ends[beams.index].any(axis=1), areas[:, 3], areas[:, 1])
        return per_member("ρ'", compressed / (beams.section.bw.value[:, 0] * beams.layers[DEPTH][:, BOTTOM_MIDDLE]))

    @property
    def sustained_share(self) -> Sym:
        """The share of each beam's live load that stays on it. That of stores and tanks stays whole."""
        basis, usual = self.beams.basis, self.beams.basis.options.sustained_live
        if basis.demands.stored is None:
            return per_member("ψ", usual)
        cases = (basis.demands.stored[self.beams.index], self._cases[1][0])
        stored, live = (np.abs(forces[:, [0, -1], V_H]).sum(axis=1) for forces in cases)
        return per_member("ψ", usual + (1 - usual) * np.minimum(stored / np.maximum(live, 1.0), 1))


def _cracked_inertia(beams: ReinforcedBeams, modulus: Floats) -> Floats:
    """Return Icr at each place, in m⁴, with both layers of bars, and with the flange where it is compressed."""
    layers, web, (width, thickness) = beams.layers, beams.section.bw.value, beams.overhangs
    n, width = float(beams.basis.code.materials.steel_modulus) / modulus, width * ~IS_TOP
    pulled, pressed = n * layers[AREA], (n - 1) * np.roll(layers[AREA], 3, axis=1)
    d, d_prime = layers[DEPTH], beams.h.value - np.roll(layers[DEPTH], 3, axis=1)

    def neutral_axis(b: Floats, flange_area: Floats | float) -> Floats:
        area, moment = pulled + pressed + flange_area, pulled * d + pressed * d_prime + flange_area * thickness / 2
        return np.asarray((np.sqrt(area**2 + 2 * b * moment) - area) / b)

    c = neutral_axis(web + width, 0.0)
    c = np.where(c <= thickness, c, neutral_axis(web, width * thickness))
    concrete = ((web + width) * c**3 - width * np.maximum(c - thickness, 0) ** 3) / 3
    return np.asarray(concrete + pulled * (d - c) ** 2 + pressed * (c - d_prime) ** 2)


def _sag(where: Floats, forces: Floats, free: np.ndarray) -> Floats:
    """Return EI times the greatest deflection from the chord or, in a cantilever, from the tangent at its root."""
    gap, moment = np.diff(where), forces[..., M_H]
    middle = (moment[:, :-1] + moment[:, 1:]) / 2 - np.diff(forces[..., V_H]) * gap / 8
    slope = np.pad(np.cumsum(gap * (moment[:, :-1] + 4 * middle + moment[:, 1:]) / 6, axis=1), ((0, 0), (1, 0)))
    rise = np.pad(np.cumsum(slope[:, :-1] * gap + gap**2 * (moment[:, :-1] + 2 * middle) / 6, axis=1), ((0, 0), (1, 0)))
    # The greatest deflection may lie between two stations, where the moment is a parabola.
    first, last, chord = moment[:, :-1], moment[:, 1:], rise[:, -1:] / where[:, -1:]
    bent = [first / 2, (4 * middle - 3 * first - last) / 6, (first + last - 2 * middle) / 6]
    terms = [chord * where[:, :-1] - rise[:, :-1], (chord - slope[:, :-1]) * gap, *(-(gap**2) * own for own in bent)]
    from_chord = (np.stack(terms, axis=-1).reshape(-1, 5) @ _POWERS).reshape(len(where), -1).max(axis=1)
    # A span that only rises has no sag but round-off, which each processor would print differently.
    from_chord *= from_chord > 1e-9 * np.abs(moment).max(axis=1) * where[:, -1] ** 2
    tips = (slope[:, -1] * where[:, -1] - rise[:, -1], rise[:, -1])
    return np.select(list(free.T), [np.abs(tip) for tip in tips], from_chord)
