"""Member forces under gravity."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rotula.core.arrays import Floats, Ints
from rotula.mechanics.linear.forces import M_H, V_H, P, at_stations
from rotula.mechanics.linear.members import H_END, H_START, RX, RY, UZ
from rotula.mechanics.linear.structure import Structure
from rotula.model.kinds import Load
from rotula.model.loads import Factors, GravityLoads, bay_lengths, factor_table

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(3)  # exact for a linear load on a cubic


@dataclass(frozen=True, eq=False)
class _Stretches:
    """Linearly varying loads on beams."""

    member: Ints
    span: Floats
    intensity: Floats

    def lumped(self, start: Floats | float, end: Floats | float) -> tuple[Floats, Floats]:
        """Replace the load between two limits by point loads. Return their places and forces, each (stretches, 3)."""
        first, last = self.span.T
        a, b = np.clip(start, first, last), np.clip(end, first, last)
        places = (a + b)[:, None] / 2 + (b - a)[:, None] / 2 * _GAUSS_POINTS
        slope = np.divide(np.diff(self.intensity)[:, 0], last - first, out=np.zeros(len(a)), where=last > first)
        intensity = self.intensity[:, :1] + slope[:, None] * (places - first[:, None])
        return places, intensity * (b - a)[:, None] / 2 * _GAUSS_WEIGHTS

    def by_member(self, values: Floats, count: int) -> Floats:
        return np.bincount(self.member, values.sum(axis=1), minlength=count).astype(float)


@dataclass(frozen=True, eq=False)
class GravityCase:
    """The response of a structure to one combination of gravity loads."""

    structure: Structure
    basic_forces: Floats  # (members, 6)
    sway: Floats  # the floor displacements
    applied: float  # the total downward load, in N
    _stretches: _Stretches
    _start_force: Floats  # what each beam's first node gives it when its flexible part is simply supported
    _start_moment: Floats
    _upright_weight: Floats  # the factored weight of each column and wall, in N/m

    def forces(self, where: Floats) -> Floats:
        """Return the forces at the stations `where`, (members, stations, 6), in N and N·m."""
        frame, loads = self.structure.frame, self._stretches
        forces = at_stations(self.structure.members, self.basic_forces[:, :, None], where)[..., 0]
        forces[:, :, P] += self._upright_weight[:, None] * (frame.length[:, None] / 2 - where)
        for station, x in enumerate(where.T):
            places, weights = loads.lumped(0.0, x[loads.member])
            forces[:, station, V_H] += self._start_force - loads.by_member(weights, len(frame))
            passed = loads.by_member(weights * (x[loads.member, None] - places), len(frame))
            forces[:, station, M_H] += self._start_force * x - self._start_moment - passed
        return forces

    @property
    def reaction(self) -> float:
        """The sum of the axial forces at the base, in N."""
        frame = self.structure.frame
        at_base = ~frame.is_beam & (frame.storey == 0)
        return float(self.forces(np.zeros((len(frame), 1)))[at_base, 0, P].sum())


def gravity_case(structure: Structure, loads: GravityLoads, factors: Factors) -> GravityCase:
    """Analyse a structure under its gravity loads, each kind multiplied by its factor."""
    bearing = structure.uncracked_axially or structure
    frame, members = bearing.frame, bearing.members
    member = frame.bays[tuple(loads.bay.T)]
    intensity = loads.intensity * factor_table(factors)[loads.load, None]
    on_beam, on_wall = (member >= 0) & intensity.any(axis=1), member < 0
    stretches = _Stretches(member[on_beam], loads.span[on_beam], intensity[on_beam])
    end_forces, end_moments, rotations = _simply_supported(structure, stretches)

    node_loads = np.zeros((len(frame.level), 6))
    upright_weight = frame.self_weight * ~frame.is_beam * factors.get(Load.DEAD, 0.0)
    np.add.at(node_loads[:, UZ], frame.ends, -end_forces - (upright_weight * frame.length / 2)[:, None])
    for freedom, share in ((RX, frame.heading[:, 1]), (RY, -frame.heading[:, 0])):
        np.add.at(node_loads[:, freedom], frame.ends, -end_moments * share[:, None])
    bays = loads.bay[on_wall]
    places, weights = _Stretches(member[on_wall], loads.span[on_wall], intensity[on_wall]).lumped(0.0, np.inf)
    far = (weights * places).sum(axis=1) / bay_lengths(frame, bays)
    storey, axis, x, y = bays.T
    np.add.at(node_loads[:, UZ], frame.node_at[storey + 1, x, y], far - weights.sum(axis=1))
    np.add.at(node_loads[:, UZ], frame.node_at[storey + 1, x + 1 - axis, y + axis], -far)

    fixed = -np.einsum("mij,mj->mi", members.stiffness[:, :, H_START : H_END + 1], rotations)
    whole = bearing.whole
    held, left = whole.held((node_loads.ravel() - members.compatibility.T @ fixed.ravel())[:, None])
    sway = np.asarray(np.linalg.solve(whole.stiffness - structure.geometric_stiffness, left[:, 0]), dtype=float)
    basic_forces = fixed + (held[:, 0] + whole.unit_forces @ sway).reshape(-1, 6)
    applied = -float(node_loads[:, UZ].sum())
    return GravityCase(
        structure, basic_forces, sway, applied, stretches, end_forces[:, 0], end_moments[:, 0], upright_weight
    )


def _simply_supported(structure: Structure, loads: _Stretches) -> tuple[Floats, Floats, Floats]:
    """Solve each beam with its flexible part pinned to its rigid zones.

    Return the upward forces and the anticlockwise moments from the nodes, and the end rotations of the flexible part.
    Each is (members, 2).
    """
    members, count = structure.members, len(structure.frame)
    start, span = members.rigid[loads.member, 0], members.flexible_length[loads.member]
    places, weights = loads.lumped(start, start + span)
    a, length = places - start[:, None], span[:, None]
    b = length - a
    forces = np.column_stack([loads.by_member(weights * arm / length, count) for arm in (b, a)])
    moments = forces * members.rigid * (1, -1)
    turns = (-weights * a * b * (length + b) / (6 * length), weights * a * b * (length + a) / (6 * length))
    rotations = np.column_stack([loads.by_member(turn, count) for turn in turns]) / members.rigidity_h[:, None]
    whole_length = structure.frame.length[loads.member]
    for end, limits, node in ((0, (0.0, start), 0.0), (1, (start + span, whole_length), whole_length[:, None])):
        places, weights = loads.lumped(*limits)
        forces[:, end] += loads.by_member(weights, count)
        moments[:, end] += loads.by_member(weights * (places - node), count)
    return forces, moments, rotations
