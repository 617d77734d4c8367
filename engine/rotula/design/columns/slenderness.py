"""The magnifier of a column or wall between its floors. That of a storey's sway is in its demands."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotula.codes.concrete import columns as formulas
from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.trace.expression import Clause, Sym, given, step
from rotula.core.units import Quantity
from rotula.design.demands.basis import DesignBasis
from rotula.mechanics.linear.forces import M_B, M_H, V_B, V_H, P

_UNSTABLE = 0.9  # the stability index at which the magnifier stops, far past any that passes


@dataclass(frozen=True, eq=False)
class Slenderness:
    """The slenderness of some columns or walls. Arrays are (members, combinations, 2 sides) unless they are facts."""

    basis: DesignBasis
    index: Ints

    @cached_property
    def lu(self) -> Sym:
        """The unbraced length along each side."""
        members, layout = self.basis.members, self.basis.members.layout
        length = layout.unbraced if layout else members.clear[:, None]
        return given("l_u", length[self.index, None], Quantity.LENGTH)

    @cached_property
    def ratio(self) -> Sym:
        """The slenderness ratio, lu/r."""
        members = self.basis.members
        gyration = np.sqrt(members.inertia[self.index] / members.area[self.index, None])
        sides = np.column_stack([members.h, members.b])[self.index]
        gyration = np.where(
            members.shape[self.index, None] == "rectangle", formulas.GYRATION_OF_RECTANGLE * sides, gyration
        )
        return step("λ", self.lu / given("r", gyration[:, None], Quantity.SIZE), clause=self._clause)

    @cached_property
    def load(self) -> Sym:
        """The greatest compression of each combination."""
        loads = [c.bounds(P)[1][self.index].max(axis=1) for c in self.basis.demands.combinations]
        return given("P_u", np.maximum(np.transpose(loads), 0)[..., None], Quantity.FORCE)

    @cached_property
    def end_ratio(self) -> Floats:
        """The ratio M1/M2, positive in single curvature.

        Magnitudes show it only through the shear, as V·l = M2 − M1.
        """
        found, length = [], self.basis.members.clear[self.index, None]
        for combination in self.basis.demands.combinations:
            signed, reversible = combination.signed[self.index][..., [M_H, M_B]], combination.reversible[self.index]
            peak, reversing = np.abs(signed).max(axis=1), reversible[..., [M_H, M_B]].max(axis=1)
            by_shear = 1 - reversible[..., [V_H, V_B]].min(axis=1) * length / np.maximum(reversing, 1.0)
            by_signs = signed[:, 0] * signed[:, -1] / np.maximum(peak, 1.0) ** 2
            # With no moment, or with its peak between the ends, the code takes 1.
            by_signs = np.where((peak > 1.0) & (peak <= 1.01 * np.abs(signed[:, [0, -1]]).max(axis=1)), by_signs, 1)
            found.append(np.clip(np.where(reversing > np.maximum(peak, 1.0), by_shear, by_signs), -1, 1))
        return np.stack(found, axis=1)

    @cached_property
    def is_slender(self) -> Bools:
        """Whether the moments must be magnified."""
        # The limit of 22 in a storey that sways is on k·lu/r, and k is not known, so no member is spared there.
        sways = self.basis.code.slender_in_sway & (self.sway_magnifier > 1)
        return formulas.is_slender(self.ratio.value, self.end_ratio) | sways

    @cached_property
    def sway_magnifier(self) -> Floats:
        """The magnifier δs of the storey in each combination, which its demands already carry."""
        basis = self.basis
        found = np.ones((len(self.index), len(basis.demands.combinations), 1))
        for number, combination in enumerate(basis.demands.combinations):
            if combination.seismic and basis.sways and (by_storey := basis.sways[combination.direction].stability):
                index = np.minimum(np.array(by_storey)[basis.members.storey[self.index]], _UNSTABLE)
                found[:, number, 0] = np.where(index > basis.code.sway_above, 1 / (1 - index), 1)
        return found

    @cached_property
    def growth(self) -> Floats:
        """The greatest magnified moment over the greatest one before, with that of the least eccentricity."""
        found = np.ones(self.is_slender.shape)
        members = self.basis.members
        sides = np.column_stack([members.h, members.b])[self.index]
        for number in np.flatnonzero(self.is_slender.any(axis=(0, 2))).tolist():
            combination = self.basis.demands.combinations[number]
            peak = np.column_stack([combination.largest(side)[self.index].max(axis=1) for side in (M_H, M_B)])
            least = formulas.minimum_moment(Pu=self.load.value[:, number], P_max=np.array(np.inf), h=sides)
            grown = np.maximum(self.magnifier.value[:, number] * peak, self.minimum_moments(number))
            found[:, number] = grown / np.maximum(np.maximum(peak, least), 1.0)
        return np.where(self.is_slender, np.maximum(found, 1), 1.0)

    @cached_property
    def stable_load(self) -> Sym:
        """The load 0.75·Pc, with the creep of the sustained part of each combination."""
        members, demands, code = self.basis.members, self.basis.demands, self.basis.code
        fc = given("f'_c", members.fc[self.index, None, None], Quantity.STRESS)
        # All the signed load is taken as sustained, or the factored dead load if it is known.
        signed = np.transpose([c.signed[self.index, :, P].max(axis=1) for c in demands.combinations])
        if demands.dead is not None:
            on_dead, on_live = np.max(code.gravity_factors, axis=0)
            lasting = on_dead * demands.dead + (0 if demands.stored is None else on_live * demands.stored)
            signed = np.minimum(signed, lasting[self.index, :, P].max(axis=1, keepdims=True))
        creep = given("β_d", np.clip(signed[..., None] / np.maximum(self.load.value, 1.0), 0, 1))
        inertia = given("I_g", members.inertia[self.index, None], Quantity.INERTIA)
        return formulas.stable_load(
            Ec=code.materials.modulus(fc), Ig=inertia, beta_d=creep, lu=self.lu, clause=self._clause
        )

    @cached_property
    def magnifier(self) -> Sym:
        """The moment magnifier δns of a braced member."""
        ratio = given("r_M", self.end_ratio)
        return formulas.moment_magnifier(
            Pu=self.load,
            P_max=self.stable_load,
            end_ratio=ratio,
            least_Cm=self.basis.code.least_Cm,
            clause=self._clause,
        )

    def magnified(self, combination: int, moments: Floats) -> Floats:
        """Magnify moments by member, station and side. A slender member takes its greatest one at every station."""
        grown = self.magnifier.value[:, combination, None] * np.abs(moments).max(axis=1, keepdims=True)
        return np.where(self.is_slender[:, combination, None], np.where(moments < 0, -grown, grown), moments)

    def minimum_moments(self, combination: int) -> Floats:
        """Return the magnified moment of the least eccentricity along each side, in N·m. Each of the two acts alone."""
        members, load = self.basis.members, self.load.value[:, combination]
        sides = np.column_stack([members.h, members.b])[self.index]
        least = formulas.minimum_moment(Pu=load, P_max=self.stable_load.value[:, combination], h=sides)
        return np.asarray(least * self.is_slender[:, combination])

    def facts(self) -> dict[str, Sym | Bools]:
        """Give the facts of the provisions on slenderness, with a column for each combination and side."""
        count, shape = len(self.index), self.is_slender.shape
        flat = (np.arange(count)[:, None], *(axis.reshape(1, -1) for axis in np.indices(shape[1:])))
        values = {"slenderness": self.ratio, "Pu_by_combination": self.load, "P_max": self.stable_load}
        values |= {"delta_ns": given("δ_ns", self.growth), "delta_s": given("δ_s", self.sway_magnifier)}
        unknown = not (self.basis.sways and all(sway.stability for sway in self.basis.sways))
        return {"slender": self.is_slender.reshape(count, -1), "sway_is_unknown": np.full(count, unknown)} | {
            name: own.at(flat, shape) for name, own in values.items()
        }

    @property
    def _clause(self) -> Clause:
        return self.basis.code.clause("slenderness")
