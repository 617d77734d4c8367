"""Small meshes of shell elements, and their solution, for tests."""

import numpy as np
from scipy.sparse.linalg import spsolve

from rotula.mechanics.shells.elements import Plates, assembled, shell_stiffness


def plates(count, modulus=1.0, poisson=0.25, thickness=1.0, thick=False, axis=(1, 0, 0), factors=(1,) * 8):
    scalars = (np.full(count, value) for value in (float(modulus), float(poisson), float(thickness), thick))
    return Plates(*scalars, *(np.tile(np.array(row, dtype=float), (count, 1)) for row in (axis, factors)))


def split(quads, chosen=slice(None)):
    """Cut the chosen quadrilaterals into two triangles each."""
    cut = quads[chosen]
    halves = [np.column_stack([cut[:, corners], np.full(len(cut), -1)]) for corners in ([0, 1, 2], [0, 2, 3])]
    return np.vstack([np.delete(quads, chosen, axis=0), *halves])


def grid(nx, ny, place, triangles=False):
    """Mesh the image of the unit square under `place`. Return coordinates, elements and node numbers [i, j]."""
    s, t = np.meshgrid(np.linspace(0, 1, nx + 1), np.linspace(0, 1, ny + 1), indexing="ij")
    xyz = np.stack(np.broadcast_arrays(*place(s, t)), axis=-1).reshape(-1, 3)
    at = np.arange(len(xyz)).reshape(s.shape)
    quads = np.stack([at[:-1, :-1], at[1:, :-1], at[1:, 1:], at[:-1, 1:]], axis=-1).reshape(-1, 4)
    return xyz, split(quads) if triangles else quads, at


def stiffness(xyz, elements, **properties):
    return assembled(shell_stiffness(xyz, elements, plates(len(elements), **properties)), elements, len(xyz))


def solve(matrix, held, loads):
    """Return the movements (nodes, 6) under `loads` (nodes, 6), with the freedoms that `held` marks at zero."""
    free = np.flatnonzero(~held.ravel())
    moved = np.zeros(held.size)
    moved[free] = spsolve(matrix[free][:, free].tocsc(), loads.ravel()[free])
    return moved.reshape(-1, 6)


def shares(count):
    """Return the share of a uniform load that goes to each node of a line of `count` equal sides."""
    return np.r_[0.5, np.ones(count - 1), 0.5] / count
