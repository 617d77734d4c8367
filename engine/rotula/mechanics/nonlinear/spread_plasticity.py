"""Pushover of a plane frame with spread plasticity and trilinear sections (Aguiar 2001).

Each member's flexibility follows the tangent stiffness of its two ends and of its middle part, the core. What this adds
to the elastic flexibility acts as a pair of coupled hinges in the condensed frame. The method is event to event: a step
ends where some section changes branch.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rotula.core.arrays import Floats, Ints
from rotula.core.ties import first_largest
from rotula.mechanics.nonlinear import termination
from rotula.mechanics.nonlinear.model import NonlinearModel
from rotula.mechanics.nonlinear.pushover import Pushover

_STEPS, _SHORTEST = 250, 0.02
_UNCRACKED, _CRACKED, _YIELDED, _FAILED = range(4)
_SIGNS = np.array([[1, -1], [-1, 1]])  # converts between anticlockwise end moments and sagging moments


@dataclass(frozen=True, eq=False)
class Trilinear:
    """The trilinear moment-curvature law of the section at each hinge, under its gravity load."""

    moments: Floats  # (hinges, side, 3): at cracking, yield and ultimate, in N·m
    compliances: Floats  # (hinges, side, 4): 1/EI up to each of those points, and beyond the last


def linear_flexibility(start: Floats, core: Floats, end: Floats, inflection: Floats) -> Floats:
    """Return the flexibility per unit length, (members, 2, 2), when 1/EI varies linearly (IDARC 1.0).

    It varies from each end to the point of inflection or, if that point is outside the member, from end to end.
    """
    inside = (inflection > 0) & (inflection < 1)
    place, middle = np.where(inside, inflection, 0.5), np.where(inside, core, (start + end) / 2)
    return tapered_flexibility(start, middle, end, place, 1 - place)


def stepped_flexibility(start: Floats, core: Floats, end: Floats, first: Floats, last: Floats) -> Floats:
    """Return the flexibility per unit length when 1/EI is constant in each end zone (Chung, Meyer and Shinozuka 1987).

    `start`, `core` and `end` are values of 1/EI. `first` and `last` are the zones' shares of the length.
    """
    return _zoned(start, core, end, first, last, lambda z: (z - z**2 + z**3 / 3, z**2 / 2 - z**3 / 3, z**3 / 3))


def tapered_flexibility(start: Floats, core: Floats, end: Floats, first: Floats, last: Floats) -> Floats:
    """Return the flexibility per unit length when 1/EI varies linearly across each end zone (Valles et al. 1996)."""
    return _zoned(
        start, core, end, first, last, lambda z: ((6 * z - 4 * z**2 + z**3) / 12, (2 * z**2 - z**3) / 12, z**3 / 12)
    )


def _zoned(
    start: Floats, core: Floats, end: Floats, first: Floats, last: Floats, zone: Callable[[Floats], tuple[Floats, ...]]
) -> Floats:
    """Add two end zones to a uniform member. `zone` gives a zone's near, coupling and far terms."""
    one, two = (start - core) * np.array(zone(first)), (end - core) * np.array(zone(last))
    coupling = -(core / 6 + one[1] + two[1])
    return np.moveaxis(
        np.array([[core / 3 + one[0] + two[2], coupling], [coupling, core / 3 + one[2] + two[0]]]), -1, 0
    )


class _SpreadMembers:
    """The members during a push, with how far cracking and yielding have spread from their ends."""

    def __init__(self, model: NonlinearModel, sections: Trilinear, kind: str) -> None:
        self.model, self.sections, self.kind = model, sections, kind
        self.rows, self.length = np.arange(len(model.places)), np.diff(model.places.distance)[::2]
        self.laws = model.laws.take(self.rows)
        self.zones = np.zeros((2, len(self.length), 2))  # cracked and yielded shares of the length, at each end
        self.free_moment = np.zeros(len(self.length))
        self.free_moment[model.spans.start // 2] = model.spans.free_moments[:, model.spans.free_moments.shape[1] // 2]
        self.opened = np.zeros(len(self.length), dtype=bool)  # once an end yields, the core counts as cracked

    def corners(self, forces: Floats) -> Floats:
        """Return the cracking, yield and ultimate moments at the current axial loads, (hinges, side, 3)."""
        factors = (
            self.laws.yield_moment_under(forces[self.model.hinge_arrays.load_row[self.rows]]) / self.laws.yield_moment
        )
        return np.asarray(self.sections.moments * factors[:, :, None])

    def branches(self, moments: Floats, corners: Floats) -> tuple[Ints, Ints]:
        """Return the side on which each section is bent, and the branch of its law that it has reached."""
        side = (moments < 0).astype(np.intp)
        return side, (np.abs(moments)[:, None] >= corners[self.rows, side] * (1 - 1e-9)).sum(axis=1)

    def flexibility(self, moments: Floats, corners: Floats, trend: Floats) -> Floats:
        """Return the tangent flexibility beyond the elastic one, (members, 2, 2), for sagging moments.

        `trend` is the expected change of the moments, which tells the ends that unload.
        """
        side, branch = self.branches(moments, corners)
        compliances = self.sections.compliances[self.rows, side]
        self.opened |= (branch >= _YIELDED).reshape(-1, 2).any(axis=1)
        unloading = (branch >= _YIELDED) & (trend * moments < 0)
        ends = compliances[self.rows, np.where(unloading, _CRACKED, branch)].reshape(-1, 2)
        gross, cracked = (compliances[:, k].reshape(-1, 2).mean(axis=1) for k in (_UNCRACKED, _CRACKED))
        middle = moments.reshape(-1, 2).mean(axis=1) + self.free_moment
        cracks = np.abs(middle) > corners[self.rows[::2], (middle < 0).astype(np.intp), 0]
        if self.kind == "linear":
            change = trend.reshape(-1, 2)
            slope = change[:, 0] - change[:, 1]
            inflection = np.divide(change[:, 0], slope, out=np.full(len(slope), -1.0), where=slope != 0)
            total = linear_flexibility(ends[:, 0], np.where(cracks, cracked, gross), ends[:, 1], inflection)
        else:
            gradient = np.maximum(np.abs(np.diff(moments)[::2]), 1e-9 * corners.min())[:, None]
            for level in (0, 1):
                beyond = (np.abs(moments) - corners[self.rows, side, level]).reshape(-1, 2)
                self.zones[level] = np.maximum(self.zones[level], np.clip(beyond / gradient, 0, 1))
            softened = self.opened | cracks
            zones = np.where(softened[:, None], self.zones[1], self.zones[0])
            zones = zones / np.maximum(zones.sum(axis=1, keepdims=True), 1)
            shape = stepped_flexibility if self.kind == "stepped" else tapered_flexibility
            total = shape(ends[:, 0], np.where(softened, cracked, gross), ends[:, 1], zones[:, 0], zones[:, 1])
        return self._beyond(total, gross)

    def cracked_flexibility(self, side: Ints) -> Floats:
        gross, cracked = self.sections.compliances[self.rows, side, :2].reshape(-1, 2, 2).mean(axis=1).T
        return self._beyond(cracked[:, None, None] * np.array([[2, -1], [-1, 2]]) / 6, gross)

    def _beyond(self, total: Floats, gross: Floats) -> Floats:
        elastic = gross[:, None, None] * np.array([[2, -1], [-1, 2]]) / 6
        return np.asarray((total - elastic) * _SIGNS * self.length[:, None, None])


def spread_pushover(
    model: NonlinearModel,
    sections: Trilinear,
    kind: str,
    pattern: Floats,
    sense: int = 1,
    progress: Callable[[float], None] | None = None,
) -> Pushover:
    """Push a plane frame with the "linear", "stepped" or "tapered" distribution of flexibility.

    `model` must have the gross stiffness and a dense matrix D.
    """
    members, count = _SpreadMembers(model, sections, kind), len(model.places)
    target, roof = model.options.roof_drift * model.height, sense * model.sway_rows(0)[-1]
    displacement, shear, forces, plastic = np.zeros(len(pattern)), 0.0, model.forces, np.zeros(count)
    rows, stop = [(displacement, shear, plastic, forces)], termination.NOT_CONVERGED
    trend = _rates(model, np.zeros((count // 2, 2, 2)), sense * pattern)[2][:count]
    for _ in range(_STEPS * 50):
        moments, corners = forces[:count], members.corners(forces)
        side, branch = members.branches(moments, corners)
        for _ in range(4):  # until the ends that unload are the ones assumed to
            flexibility = members.flexibility(moments, corners, trend)
            move, rise, change, increment = _rates(model, flexibility, sense * pattern)
            agreed, trend = (change[:count] * trend > 0)[branch >= _YIELDED].all(), change[:count]
            if agreed:
                break
        if not roof @ move > 0:  # snap-back, which a tangent method cannot follow
            break
        full = target / _STEPS / (roof @ move)
        gaps = (corners * np.array([[1], [-1]])).reshape(count, -1) - moments[:, None]
        reach = np.divide(gaps, trend[:, None], out=np.full_like(gaps, np.inf), where=gaps * trend[:, None] > 0)
        size = float(np.clip(reach[np.abs(gaps) > 1e-8 * corners.max()].min(initial=np.inf), _SHORTEST * full, full))
        left = (target - roof @ displacement) / (roof @ move)
        size = min(size, left)
        cracking = _times(members.cracked_flexibility(side), trend)
        plastic = plastic + size * (increment - cracking) * (branch >= _YIELDED)
        displacement, shear, forces = displacement + size * move, shear + size * rise, forces + size * change
        at_yield = np.sign(plastic) * model.laws.yield_rotation[members.rows, (plastic < 0).astype(np.intp)]
        rows.append((displacement, shear, plastic + at_yield, forces))
        drifts = np.abs(model.drift_rows[0, 0] @ displacement)
        if size == left or drifts.max() > model.options.collapse_drift:
            stop = termination.DRIFT_REACHED if size == left else termination.drifted(model, first_largest(drifts))
            break
        if progress:
            progress(roof @ displacement / target)
    displacements, shears, rotations, all_forces = map(np.array, zip(*rows, strict=True))
    return Pushover(
        model=model,
        direction=0,
        sense=sense,
        pattern=pattern,
        stop=stop,
        base_shear=shears,
        displacements=displacements,
        rotations=np.pad(rotations, ((0, 0), (0, len(model.axial_members)))),
        forces=all_forces,
    )


def _times(blocks: Floats, values: Floats) -> Floats:
    return np.asarray((blocks @ values.reshape(len(blocks), 2, -1)).reshape(values.shape))


def _rates(model: NonlinearModel, flexibility: Floats, load: Floats) -> tuple[Floats, float, Floats, Floats]:
    """Return the rates of the displacements, base shear, forces and inelastic rotations.

    They are per unit of the displacement that is work-conjugate to the load.
    """
    condensed, count = model.condensed, 2 * len(flexibility)
    assert condensed.dense is not None
    by_floor = condensed.by_floor[:count]
    rotations = np.linalg.solve(
        np.eye(count) + _times(flexibility, condensed.dense[:count, :count]), _times(flexibility, by_floor)
    )
    bordered = np.block(
        [[condensed.stiffness - by_floor.T @ rotations, -load[:, None]], [load[None], np.zeros((1, 1))]]
    )
    solved = np.linalg.solve(bordered, np.append(np.zeros(len(load)), 1.0))
    move, increment = solved[:-1], rotations @ solved[:-1]
    return (
        np.asarray(move, dtype=float),
        float(solved[-1]),
        condensed.by_floor @ move - increment @ condensed.dense[:count],
        increment,
    )
