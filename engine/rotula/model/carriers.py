"""The beams and edges of wall that take loads from slabs and from lines, and pass them to members or to nodes."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from rotula.core.arrays import Floats, Ints
from rotula.model.frame import ABSENT, Frame
from rotula.model.grid import TOLERANCE
from rotula.model.loads import GravityLoads, joined, lumped, on_members, on_nodes


@dataclass(frozen=True, eq=False)
class Carriers:
    """Straight lines between two nodes that can take load. Each is a beam, or a level stretch of wall."""

    frame: Frame
    member: Ints  # ABSENT for a wall
    nodes: Ints  # (carriers, 2)
    ends: Floats  # (carriers, 2, 3), in m

    def level_at(self, z: float) -> Ints:
        """Return the carriers that lie level at a height, in m."""
        return np.flatnonzero((np.abs(self.ends[:, :, 2] - z) <= TOLERANCE).all(axis=1))

    def loaded(
        self, carrier: Ints, span: Floats, intensity: Floats, torque: Floats | None = None, **others: ArrayLike
    ) -> GravityLoads:
        """Return stretches of load on carriers as loads of the frame. `others` has one value a stretch, or one for all.

        A wall takes its load at its two nodes, and any torque as moments on them.
        """
        frame, member = self.frame, self.member[carrier]
        vector = self.ends[carrier, 1] - self.ends[carrier, 0]
        length, beam = np.linalg.norm(vector, axis=1), member != ABSENT
        torque = np.zeros_like(span) if torque is None else torque

        def of(rows: np.ndarray) -> dict[str, ArrayLike]:
            return {name: np.asarray(value)[rows] if np.ndim(value) else value for name, value in others.items()}

        stretch = (frame.length[member] / length)[beam, None]  # offsets may lengthen a member
        on_beams = on_members(
            frame,
            member[beam],
            span[beam] * stretch,
            intensity[beam] / stretch,
            torque=torque[beam] / stretch,
            **of(beam),
        )
        if beam.all():
            return on_beams
        places, forces = (array.ravel() for array in lumped(span[~beam], intensity[~beam]))
        rows = np.repeat(np.flatnonzero(~beam), 3)
        share = places / length[rows]
        place = self.ends[carrier[rows], 0] + share[:, None] * vector[rows]
        moments = lumped(span[~beam], torque[~beam])[1].reshape(-1, 1) * vector[rows, :2] / length[rows, None]
        on_walls = [
            on_nodes(
                frame,
                self.nodes[carrier[rows], end],
                forces * part,
                place=place,
                torque=moments * part[:, None],
                **of(rows),
            )
            for end, part in enumerate((1 - share, share))
        ]
        return joined([on_beams, *on_walls])


def carriers_of(frame: Frame) -> Carriers:
    """Return the beams, and the level edges of wall along which there is no beam."""
    beams = np.flatnonzero(frame.is_beam & ~(frame.is_spandrel & frame.options.shell_walls))
    edges = np.array([pair for panel in frame.wide_columns for pair in pairwise(panel.top.tolist())], dtype=np.intp)
    edges = edges.reshape(-1, 2)
    if frame.shells and frame.options.shell_walls:
        corners = frame.shells.corners[frame.shells.in_wall]
        edges = np.stack([corners, np.roll(corners, -1, axis=1)], axis=-1).reshape(-1, 2)
        edges = edges[(np.ptp(frame.xyz[edges, 2], axis=1) <= TOLERANCE / 2) & (edges[:, 0] != edges[:, 1])]
    keys, bars = (np.sort(pairs) @ (len(frame.xyz), 1) for pairs in (edges, frame.pieces.ends[frame.pieces.is_bar]))
    keys, first = np.unique(keys, return_index=True)
    nodes = np.concatenate([frame.ends[beams], edges[first[~np.isin(keys, bars)]]])
    return Carriers(frame, np.append(beams, np.full(len(nodes) - len(beams), ABSENT)), nodes, frame.xyz[nodes])
