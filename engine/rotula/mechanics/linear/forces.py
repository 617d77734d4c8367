"""Forces at stations along members.

P is positive in compression. M is positive when it compresses the face towards +h or +b, so a beam's
sagging moment is positive. V = dM/ds.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from rotula.core.arrays import Floats, Ints
from rotula.mechanics.linear import members as basic
from rotula.mechanics.linear.members import BasicMembers
from rotula.model.frame import Frame

P, V_H, M_H, V_B, M_B, T = range(6)
FORCE_NAMES = ("P", "Vh", "Mh", "Vb", "Mb", "T")
QUARTERS = (0.0, 0.25, 0.5, 0.75, 1.0)


def stations(frame: Frame, shares: ArrayLike = QUARTERS) -> Floats:
    """Return the distances from each first node, (members, stations), in m, at these shares of the clear length."""
    clear = frame.length - frame.faces.sum(axis=1)
    return np.asarray(frame.faces[:, :1] + clear[:, None] * np.asarray(shares))


def at_stations(members: BasicMembers, basic_forces: Floats, where: Floats, rows: slice | Ints = slice(None)) -> Floats:
    """Return the forces (members, stations, 6, cases) in unloaded spans, from basic forces (members, 6, cases).

    `basic_forces` and the distances `where` hold only the members of `rows`.
    """
    length = members.flexible_length[rows, None]
    along = (where - members.rigid[rows, :1])[:, :, None]
    forces = np.empty((*where.shape, 6, basic_forces.shape[-1]))
    forces[:, :, P] = -basic_forces[:, None, basic.AXIAL]
    forces[:, :, T] = basic_forces[:, None, basic.TWIST]
    for first, shear, moment in ((basic.H_START, V_H, M_H), (basic.B_START, V_B, M_B)):
        forces[:, :, shear] = ((basic_forces[:, first] + basic_forces[:, first + 1]) / length)[:, None]
        forces[:, :, moment] = forces[:, :, shear] * along - basic_forces[:, None, first]
    return forces
