"""What beams deliver at overstrength, as they are reinforced (Burgos 2007, 5.1)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotula.codes.concrete.beams import BOTTOM_FACES, TOP_FACES
from rotula.codes.concrete.capacity_design import formulas
from rotula.core.arrays import Floats, Ints
from rotula.design.columns.joints import BeamsAtJoints
from rotula.design.demands.members import NONE
from rotula.mechanics.linear.forces import M_H, V_H
from rotula.model.geometry import nearer_y


@dataclass(frozen=True, eq=False)
class BeamOverstrength:
    """The moments and shears, in N·m and N, that the beams bring to their joints at overstrength."""

    at: BeamsAtJoints

    @cached_property
    def sway(self) -> tuple[Floats, Floats]:
        """The shear VEo of each beam by sense of sway, and its moments Mo at the axes by sense and end."""
        beams = self.at.beams
        assert beams
        moments, members = beams.at_hinges.Mo.value * beams.hinges, beams.basis.members
        clear, faces = members.clear[beams.index] - 2 * beams.offset, members.faces[beams.index] + beams.offset[:, None]
        return formulas.sway_at_axes(moments[:, BOTTOM_FACES], moments[:, TOP_FACES], clear, faces)

    @cached_property
    def seismic(self) -> Floats:
        """The moment ME at the axis of both ends of each beam, under the earthquake along that beam."""
        assert self.at.beams
        index = self.at.beams.index[:, None]
        return self._at_axes(self.at.layout.heading[index], index, np.array([0, 1]))

    @cached_property
    def sums(self) -> tuple[Floats, Floats]:
        """The sums ΣMo, by joint, line and sense, and ΣME, by joint and line."""
        at, joints = self.at, self.at.joints
        shares = np.abs(at.cosines(at.lines)) * at.hinging[:, None]
        over = np.pad(self.sway[1], ((0, 1), (0, 0), (0, 0)))[
            at.rows[:, None, None], self._senses, joints.ends[:, None, None]
        ]
        elastic = self._at_axes(at.lines[:, :, None], joints.beams[:, None], joints.ends[:, None])
        return (over * shares[:, :, None]).sum(axis=3), (elastic * shares).sum(axis=2, keepdims=True)

    @cached_property
    def joint_factors(self) -> Floats:
        """The overstrength factor φo by joint, line and sense. It is NaN where no beam hinges."""
        over, elastic = self.sums
        return np.where(self.at.known[..., None], over / np.maximum(elastic, 1.0), np.nan)

    @cached_property
    def system_factors(self) -> Floats:
        """The system overstrength factor ψo by storey, direction and sense. A skew line counts for the nearer one."""
        members, at = self.at.basis.members, self.at
        on_floor = (members.storey[at.joints.below] == np.arange(len(members.storey_names))[:, None]).astype(float)
        counted = (nearer_y(at.lines)[..., None] == (0, 1)) * at.known[..., None]
        over, elastic = (np.tensordot(on_floor, np.einsum("jld,jls->jds", counted, part), 1) for part in self.sums)
        return np.divide(over, elastic, out=np.full(over.shape, np.nan), where=elastic > 0)

    @cached_property
    def pressing(self) -> Floats:
        """The sum of VEo over the floors above each column, by line and sense.

        A span compresses the column at its hogging end.
        """
        at, joints = self.at, self.at.joints
        shears = np.pad(self.sway[0], ((0, 1), (0, 0)))[at.rows[:, None, None], self._senses]
        swaying = (at.in_line & at.layout.lateral[joints.beams][:, None])[:, :, None]
        at_joint = np.zeros((len(at.basis.members), *shears.shape[1:3]))
        at_joint[joints.below] = (np.where(at.sagging(at.lines), -shears, shears) * swaying).sum(axis=3)
        found, over = at_joint.copy(), np.full(len(at_joint), NONE)
        over[joints.below] = joints.above
        reached = over
        while (going := reached != NONE).any():
            found[going] += at_joint[reached[going]]
            reached = np.where(going, over[reached], NONE)
        return found

    @cached_property
    def _senses(self) -> Ints:
        """The sense of each beam's own sway, by joint, line, sense and beam."""
        return np.asarray(self.at.sagging(self.at.lines) == self.at.joints.ends[:, None, None], dtype=np.intp)

    def _at_axes(self, ways: Floats, beams: Ints, ends: Ints) -> Floats:
        basis = self.at.basis
        forces = basis.demands.earthquake_along(ways, beams, -ends)
        return np.asarray(forces[..., M_H] + forces[..., V_H] * basis.members.faces[beams, ends])
