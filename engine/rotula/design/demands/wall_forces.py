"""The factored forces on the cuts through walls, in N and N·m. The side b of each cut lies along its web."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from rotula.core.arrays import Floats
from rotula.design.demands.members import NONE
from rotula.design.demands.wall_cuts import WallCuts
from rotula.mechanics.linear.forces import M_B, M_H, V_B, V_H, P, T

_TURNED = [P, V_B, M_B, V_H, M_H, T]


@dataclass(frozen=True, eq=False)
class WallForces:
    """The cuts, and the earthquake on them: magnitudes that were added up in each mode before combining the modes."""

    cuts: WallCuts
    earthquakes: Floats  # (directions, cuts, 2, 6)

    def scaled(self, factor: float) -> WallForces:
        """Return the same cuts under that many earthquakes."""
        return replace(self, earthquakes=factor * self.earthquakes)

    def signed(self, forces: Floats) -> Floats:
        """Take forces that have signs from the members to the cuts, (cuts, stations, 6)."""
        return self._at_stations(self.cuts.resultants(forces), forces)

    def reversible(self, forces: Floats, sway: Floats | None, direction: int) -> Floats:
        """Do the same with magnitudes, of which `sway` is the horizontal earthquake along that direction."""
        if sway is None or not self.earthquakes.size:
            return self._at_stations(np.abs(self.cuts.resultants(forces)), forces)
        return self._at_stations(self.earthquakes[direction] + np.abs(self.cuts.resultants(forces - sway)), forces)

    def _at_stations(self, at_ends: Floats, of_members: Floats) -> Floats:
        """A plain rectangle keeps its member's forces. Those of any other cut vary linearly up the storey."""
        members, share = self.cuts.members, np.linspace(0, 1, of_members.shape[1])[:, None]
        found = at_ends[:, :1] * (1 - share) + at_ends[:, 1:] * share
        pier = self.cuts.lone_pier[plain := self.cuts.lone_pier != NONE]
        along_h = self.cuts.thickness[pier] < members.h[pier]
        found[plain] = np.where(along_h[:, None, None], of_members[pier][..., _TURNED], of_members[pier])
        return np.asarray(found)
