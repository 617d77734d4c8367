"""Envelopes of beams, before and after redistribution."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rotula.core.arrays import Floats, Ints
from rotula.design.beams import redistribution
from rotula.design.demands.basis import Combination, DesignBasis
from rotula.design.demands.members import ALONG_H, NONE
from rotula.mechanics.linear.forces import M_H, V_H, P, T


@dataclass(frozen=True, eq=False)
class Envelope:
    """The greatest forces along some beams, as magnitudes in N and N·m, with a row a beam and a column a station.

    An axial tension N adds N·h/2 to both the hogging and the sagging moment.
    """

    where: Floats
    hogging: Floats
    sagging: Floats
    peak: Floats  # one a beam: the greatest sagging moment, between stations too
    shear: Floats
    torsion: Floats
    changes: tuple[Floats, ...]  # for each combination, (senses, beams, 2): what was added at the axes


def envelope(basis: DesignBasis, index: Ints, shares: Floats | None = None) -> Envelope:
    """Find the envelope of every combination.

    `shares` is the fraction by which each face's hogging moment is lowered.
    """
    members, demands = basis.members, basis.demands
    where, length, faces = demands.where[index], members.length[index, None], members.faces[index]
    hogging, sagging, shear, torsion = np.zeros((4, *where.shape))
    peak, changes = np.zeros(len(index)), []
    following = following_beams(basis, index)
    for combination in demands.combinations:
        signed, reversible = combination.signed[index], combination.reversible[index]
        loose = reversible[..., M_H] + np.maximum(reversible[..., P] - signed[..., P], 0) * members.h[index, None] / 2
        torsion = np.maximum(torsion, np.abs(signed[..., T]) + reversible[..., T])
        added = []
        for sense, moment, force in _senses(combination, index, where, as_sway=shares is not None):
            change = np.zeros((len(index), 2))
            total = signed[..., M_H] + moment
            if shares is not None and (sense or not combination.seismic):
                change = _change(total[:, [0, -1]], shares, following, sense, moment[:, [0, -1]], force, where)
            spare = loose - np.abs(moment)
            if shares is not None:  # the far end's change must not take a face past its own share
                at_faces = np.maximum(hogging[:, [0, -1]], (1 - shares) * (spare - total)[:, [0, -1]])
                hogging[:, [0, -1]] = at_faces
            total = total + redistribution.along_span(change, (where + faces[:, :1]) / length)
            hogging, sagging = np.maximum(hogging, spare - total), np.maximum(sagging, spare + total)
            peak = np.maximum(peak, peak_moment(where, spare + total, signed[..., V_H]))
            shearing = signed[..., V_H] + force + np.diff(change) / length
            shear = np.maximum(shear, np.abs(shearing) + reversible[..., V_H] - np.abs(force))
            added.append(change)
        changes.append(np.array(added))
    return Envelope(where, hogging, sagging, peak, shear, torsion, tuple(changes))


def following_beams(basis: DesignBasis, index: Ints) -> Ints:
    """Return, for each of these beams, the place among them of the next one across a column, or NONE."""
    layout = basis.members.layout
    if layout is None:
        return np.full(len(index), NONE)
    place = np.full(len(basis.members) + 1, NONE)
    held = redistributes(basis, index)
    place[index[held]] = np.flatnonzero(held)
    return np.where(held, place[layout.following[index]], NONE)


def redistributes(basis: DesignBasis, index: Ints) -> np.ndarray:
    """Mark the beams that may redistribute moment, which are those fixed to columns or walls at both ends."""
    layout = basis.members.layout
    if layout is None:
        return np.zeros(len(index), dtype=bool)
    return np.asarray((layout.framed & ~layout.pinned[..., ALONG_H])[index].all(axis=1))


def peak_moment(where: Floats, moment: Floats, gravity_shear: Floats) -> Floats:
    """Return the greatest sagging moment of each beam, in N·m.

    Between two stations the diagram is a parabola, whose load is the fall in shear.
    """
    rise, bulge = np.diff(moment), np.maximum(-np.diff(gravity_shear), 0) * np.diff(where) / 2
    at = np.clip(0.5 + np.divide(rise, 2 * bulge, out=np.zeros_like(rise), where=bulge > 0), 0, 1)
    return np.asarray(np.maximum(moment[:, :-1] + rise * at + bulge * at * (1 - at), moment[:, 1:]).max(axis=1))


def simple_shear(where: Floats, gravity: Floats) -> Floats:
    """Return the shear at each station, in N, that the gravity load gives a simply supported clear span."""
    return np.asarray(gravity[..., V_H] - (gravity[:, -1:, M_H] - gravity[:, :1, M_H]) / where[:, -1:])


def at_distance(where: Floats, values: Floats, x: Floats) -> Floats:
    """Interpolate the values of each beam at its own distance `x` from the first face."""
    rows, left = np.arange(len(x)), np.clip((where <= x[:, None]).sum(axis=1) - 1, 0, where.shape[1] - 2)
    gap = where[rows, left + 1] - where[rows, left]
    share = np.clip(np.divide(x - where[rows, left], gap, out=np.zeros(len(x)), where=gap > 0), 0, 1)
    return np.asarray(values[rows, left] * (1 - share) + values[rows, left + 1] * share)


def greatest_between(where: Floats, values: Floats, start: Floats, end: Floats) -> Floats:
    """Return the greatest value of each beam between two distances from its first face."""
    inside = np.where((where >= start[:, None]) & (where <= end[:, None]), values, -np.inf).max(axis=1)
    return np.asarray(np.max([inside, at_distance(where, values, start), at_distance(where, values, end)], axis=0))


def reach(where: Floats, excess: Floats) -> Floats:
    """Return how far from each face, within its half of the span, `excess` stays positive, in m."""

    def from_start(x: Floats, over: Floats) -> Floats:
        near, far = over[:, :-1], over[:, 1:]
        share = np.where(
            far > 0, 1.0, np.divide(near, near - far, out=np.zeros_like(near), where=near > np.maximum(far, 0))
        )
        counted = ((near > 0) | (far > 0)) & (x[:, :-1] < x[:, -1:] / 2 - 1e-9)
        return np.asarray(np.where(counted, x[:, :-1] + share * np.diff(x), 0).max(axis=1))

    return np.column_stack([from_start(where, excess), from_start(where[:, -1:] - where[:, ::-1], excess[:, ::-1])])


def _senses(combination: Combination, index: Ints, where: Floats, as_sway: bool) -> list[tuple[int, Floats, Floats]]:
    """Give the seismic moments and shears the signs of a sway, which a spectrum does not.

    Sense +1 sags the first end.
    """
    if combination.sway is None or not as_sway:
        return [(0, np.zeros_like(where), np.zeros_like(where))]
    moment, shear = combination.sway[index, :, M_H], combination.sway[index, :, V_H]
    before = where * (moment[:, :1] + moment[:, -1:]) <= moment[:, :1] * where[:, -1:]
    moment = np.where(before, moment, -moment)
    return [(1, moment, -shear), (-1, -moment, shear)]


def _change(
    ends: Floats, shares: Floats, following: Ints, sense: int, sway: Floats, shear: Floats, where: Floats
) -> Floats:
    if not sense:
        return redistribution.gravity_changes(ends, shares, following)
    # Only a span in double curvature sways; the other direction's earthquake may bend it otherwise.
    sways = np.abs(shear[:, 0]) * where[:, -1] >= 0.9 * np.abs(sway).sum(axis=1)
    return redistribution.sway_changes(ends, shares * sways[:, None], following, sense)
