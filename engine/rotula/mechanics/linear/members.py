"""Members in their basic system, which has six deformations and no rigid-body motion.

The deformations are the elongation, the twist, and the two end rotations from the chord in the plane of h and in the
plane of b. The rotations are taken where the rigid zones end. The basic forces are q = k·(A·x − t), where A is the
compatibility matrix, x the node freedoms and t any plastic deformations. A node has six freedoms: ux, uy, uz, rx, ry
and rz.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import bsr_array, csr_array

from rotula.core.arrays import Floats
from rotula.model.frame import Frame
from rotula.model.kinds import Kind
from rotula.model.options import ModelOptions, ModelRules

AXIAL, TWIST, H_START, H_END, B_START, B_END = range(6)
UX, UY, UZ, RX, RY, RZ = range(6)


@dataclass(frozen=True, eq=False)
class Elasticity:
    """The elastic moduli of each member, in Pa, and the factor on its flexural inertia."""

    modulus: Floats
    shear_modulus: Floats
    stiffness_factor: Floats
    gross_areas: bool = False  # if true, cracking does not reduce the axial stiffness of walls


@dataclass(frozen=True, eq=False)
class BasicMembers:
    """The basic stiffness of every member, and the matrix that gives its deformations from the node freedoms."""

    rigid: Floats  # (members, 2): length of the rigid zone at each end
    flexible_length: Floats
    rigidity_h: Floats  # EI for bending along h, in N·m²
    stiffness: Floats  # (members, 6, 6)
    compatibility: csr_array  # (6 members, 6 nodes)


def elasticity(frame: Frame, rules: ModelRules) -> Elasticity:
    """Return each member's elastic constants: those of its section and material, or the code's where they are blank."""
    materials = [section.material for section in frame.sections]
    modulus = np.array([m.modulus or rules.modulus(m.fc) for m in materials])[frame.section]
    poisson = np.array([rules.poisson if m.poisson is None else m.poisson for m in materials])[frame.section]
    given = np.array([section.stiffness_factor or 0.0 for section in frame.sections])[frame.section]
    return Elasticity(modulus, modulus / (2 * (1 + poisson)), np.where(given > 0, given, code_factors(frame, rules)))


def code_factors(frame: Frame, rules: ModelRules) -> Floats:
    """Return the factor that the code puts on each member's flexural inertia."""
    table = [[rules.stiffness_factor(kind, storey) for storey in range(len(frame.heights))] for kind in Kind]
    return np.array(table, dtype=float)[frame.kind, frame.storey]


def area_factors(frame: Frame, elastic: Elasticity) -> Floats:
    """Return the factor on each member's EA.

    Walls that meet each other or contain columns bend by stretching those parts, so their areas are reduced for
    cracking as their inertia is.
    """
    if elastic.gross_areas:
        return np.ones(len(frame))
    tops = [frame.ends[~frame.is_beam & ~frame.is_panel, 1], *(panel.top for panel in frame.panels)]
    shared = np.bincount(np.concatenate(tops), minlength=len(frame.level)) > 1
    at_node = np.ones(len(frame.level))
    for panel in frame.panels:
        if shared[panel.top].any():
            nodes = np.append(panel.top, frame.ends[panel.member, 1])
            np.minimum.at(at_node, nodes, elastic.stiffness_factor[panel.member])
    return np.where(frame.is_beam, 1.0, at_node[frame.ends[:, 1]])


def bending_stiffness(rigidity: ArrayLike, shear_rigidity: ArrayLike, length: ArrayLike) -> Floats:
    """Return the matrix (..., 2, 2) that gives a Timoshenko beam's end moments from its end rotations.

    `rigidity` is EI, and `shear_rigidity` is GAs, which may be infinite.
    """
    ei, length = np.asarray(rigidity, dtype=float), np.asarray(length, dtype=float)
    shear = 12 * ei / (np.asarray(shear_rigidity) * length**2)
    near, far = (4 + shear) * ei / (length * (1 + shear)), (2 - shear) * ei / (length * (1 + shear))
    return np.stack([np.stack([near, far], axis=-1), np.stack([far, near], axis=-1)], axis=-2)


def basic_members(frame: Frame, elastic: Elasticity, options: ModelOptions) -> BasicMembers:
    """Build the rigid zones, the basic stiffness and the compatibility matrix of every member."""
    rigid = np.maximum(options.rigid_zones * frame.faces, frame.wall_faces)
    flexible = frame.length - rigid.sum(axis=1)
    stiffness = np.zeros((len(frame), 6, 6))
    # Rigid zones stiffen bending and shear only.
    area = frame.shape_values("area") * area_factors(frame, elastic)
    stiffness[:, AXIAL, AXIAL] = elastic.modulus * area / frame.length
    torsion = options.torsion_factor * elastic.shear_modulus * frame.shape_values("torsion")
    stiffness[:, TWIST, TWIST] = torsion / frame.length
    rigidity = {s: elastic.stiffness_factor * elastic.modulus * frame.shape_values(f"inertia_{s}") for s in "hb"}
    for side, first in (("h", H_START), ("b", B_START)):
        shear = elastic.shear_modulus * frame.shape_values(f"shear_area_{side}")
        pair = slice(first, first + 2)
        stiffness[:, pair, pair] = bending_stiffness(
            rigidity[side], shear if options.shear_deformation else np.inf, flexible
        )
    return BasicMembers(rigid, flexible, rigidity["h"], stiffness, _compatibility(frame, rigid, flexible))


def block_diagonal(blocks: Floats) -> csr_array:
    """Return the sparse matrix that has these square blocks, (blocks, size, size), on its diagonal."""
    count, size = blocks.shape[:2]
    matrix = bsr_array((blocks, np.arange(count), np.arange(count + 1)), shape=(count * size,) * 2).tocsr()
    matrix.eliminate_zeros()
    return matrix


def local_axes(frame: Frame) -> tuple[Floats, Floats, Floats]:
    """Return the unit vectors along each member, along its side h and along its side b, each (members, 3)."""
    heading = np.column_stack([frame.heading, np.zeros(len(frame))])
    left = np.column_stack([-frame.heading[:, 1], frame.heading[:, 0], np.zeros(len(frame))])
    up, beam = np.array([0.0, 0.0, 1.0]), frame.is_beam[:, None]
    return np.where(beam, heading, up), np.where(beam, up, left), np.where(beam, left, heading)


def _compatibility(frame: Frame, rigid: Floats, flexible: Floats) -> csr_array:
    along, side_h, side_b = local_axes(frame)
    rows = np.zeros((len(frame), 6, 4, 3))  # columns: translation and rotation of the first node, then the second
    rows[:, AXIAL, 0], rows[:, AXIAL, 2] = -along, along
    rows[:, TWIST, 1], rows[:, TWIST, 3] = -along, along
    for first, normal in ((H_START, side_h), (B_START, side_b)):
        turn = np.cross(along, normal)
        chord = np.stack([-normal, -rigid[:, :1] * turn, normal, -rigid[:, 1:] * turn], axis=1)
        rows[:, first] = rows[:, first + 1] = -chord / flexible[:, None, None]
        rows[:, first, 1] += turn
        rows[:, first + 1, 3] += turn
    rows[frame.is_beam, AXIAL] = rows[frame.is_beam, B_START:] = 0  # the rigid floor prevents these deformations
    freedoms = (6 * frame.ends[:, :, None] + np.arange(6)).reshape(-1, 12)
    flat = rows.reshape(-1, 12)
    filled = np.flatnonzero(flat)
    row, column = np.divmod(filled, 12)
    starts = np.searchsorted(row, np.arange(len(flat) + 1))
    return csr_array(
        (flat.ravel()[filled], freedoms[row // 6, column], starts), shape=(len(flat), 6 * len(frame.level))
    )
