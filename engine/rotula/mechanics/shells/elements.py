"""The stiffness of flat shell elements of three and four nodes, in global axes, and its assembly."""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np
from scipy.sparse import bsr_array, csr_array

from rotula.core.arrays import Bools, Floats, Ints
from rotula.mechanics.shells.bending import bending_stiffness
from rotula.mechanics.shells.membrane import membrane_stiffness

_GRAIN = 2.0**-36  # m; elements whose corners agree to this are congruent
_BATCH = 500  # elements computed together, few enough to stay in the processor's cache
_SHEAR_AREA = 5 / 6
_NEGLIGIBLE = 1e-8  # a sine, or an area against the square of the element's size


@dataclass(frozen=True)
class Plates:
    """The properties of shell elements, with one value or one row an element."""

    modulus: Floats  # Pa
    poisson: Floats
    thickness: Floats  # m
    thick: Bools  # whether it deforms in transverse shear; otherwise it is a Kirchhoff plate
    axis: Floats  # (E, 3): the direction whose projection on the element is its local axis 1
    factors: Floats  # (E, 8): the stiffness modifiers F11, F22, F12, M11, M22, M12, V13 and V23

    def of(self, chosen: Ints) -> Plates:
        """Return the properties of the chosen elements."""
        return Plates(*(np.asarray(getattr(self, field.name))[chosen] for field in fields(self)))


def shell_stiffness(xyz: Floats, elements: Ints, plates: Plates) -> Floats:
    """Return each element's stiffness (E, 24, 24), in N and m, for ux, uy, uz, rx, ry and rz of its four nodes.

    The nodes of an element run round it in either sense. A triangle's last node is -1, and has zeros.
    An element that is not convex, has no area or is normal to its axis raises ValueError.
    """
    triangle = elements[:, 3] < 0
    corners = xyz[np.where(elements < 0, elements[:, :1], elements)] - xyz[elements[:, :1]]
    corners = _snapped(corners)
    properties = [plates.modulus, plates.poisson, plates.thickness, plates.thick, _snapped(plates.axis), plates.factors]
    keys = np.ascontiguousarray(np.column_stack([corners.reshape(-1, 12), triangle, *properties]))
    _, distinct, kind = np.unique(keys.view(f"V{8 * keys.shape[1]}").ravel(), return_index=True, return_inverse=True)
    blocks = np.zeros((len(distinct), 24, 24))
    for count in (3, 4):
        kinds = np.flatnonzero(triangle[distinct] == (count == 3))
        for start in range(0, len(kinds), _BATCH):
            batch = kinds[start : start + _BATCH]
            chosen = distinct[batch]
            blocks[batch, : 6 * count, : 6 * count] = _in_global_axes(corners[chosen, :count], plates.of(chosen))
    return blocks[kind]


def assembled(blocks: Floats, elements: Ints, node_count: int) -> csr_array:
    """Return the sum of the elements' stiffness matrices, with six rows and six columns a node."""
    rows, columns = np.repeat(elements, 4, axis=1).ravel(), np.tile(elements, 4).ravel()
    present = np.flatnonzero((rows >= 0) & (columns >= 0))
    pairs, pair = np.unique(rows[present].astype(np.int64) * node_count + columns[present], return_inverse=True)
    # Seen as rows of six numbers, `blocks` is summed by one sparse product and never copied.
    line = np.arange(6)
    source = (present // 4 * 24 + present % 4)[:, None] + 4 * line
    target = 6 * pair[:, None] + line
    adder = csr_array((np.ones(source.size), (target.ravel(), source.ravel())), (6 * len(pairs), 96 * len(blocks)))
    sums = (adder @ blocks.reshape(-1, 6)).reshape(-1, 6, 6)
    starts = np.searchsorted(pairs, np.arange(node_count + 1, dtype=np.int64) * node_count)
    layout = (sums, (pairs % node_count).astype(np.int32), starts.astype(np.int32))
    matrix = bsr_array(layout, shape=(6 * node_count, 6 * node_count)).tocsr()
    matrix.eliminate_zeros()
    return matrix


def _snapped(values: Floats) -> Floats:
    return np.round(values / _GRAIN) * _GRAIN + 0.0  # adding zero turns -0.0 into 0.0


def _in_global_axes(corners: Floats, plates: Plates) -> Floats:
    count, nodes = corners.shape[:2]
    axes = _local_axes(corners, plates.axis)
    local = (corners - corners.mean(axis=1, keepdims=True)) @ axes.transpose(0, 2, 1)
    xy, warp = local[..., :2], local[..., 2:]

    # A warped element is flattened on its mean plane, and rigid links join it to its nodes.
    to_local = np.zeros((count, nodes, 6, nodes, 6))
    for node in range(nodes):
        to_local[:, node, :3, node, :3] = to_local[:, node, 3:, node, 3:] = axes
        to_local[:, node, 0, node, 3:] = -warp[:, node] * axes[:, 1]
        to_local[:, node, 1, node, 3:] = warp[:, node] * axes[:, 0]
    in_plane, out_of_plane = (to_local[:, :, own].reshape(count, 3 * nodes, -1) for own in ([0, 1, 5], [2, 3, 4]))

    stretching, flexural, shear = _rigidities(plates)
    stiffness = in_plane.transpose(0, 2, 1) @ membrane_stiffness(xy, stretching, plates.poisson) @ in_plane
    bending = bending_stiffness(xy, flexural, shear, plates.thick.astype(bool))
    stiffness += out_of_plane.transpose(0, 2, 1) @ bending @ out_of_plane
    return (stiffness + stiffness.transpose(0, 2, 1)) / 2


def _local_axes(corners: Floats, axis: Floats) -> Floats:
    """Return the unit vectors 1, 2 and 3 as rows. Seen from the tip of axis 3, the corners run anticlockwise."""
    sides = np.roll(corners, -1, axis=1) - corners
    turns = np.cross(np.roll(sides, 1, axis=1), sides)
    normal = turns.sum(axis=1)
    size, lengths = np.linalg.norm(normal, axis=1), np.linalg.norm(sides, axis=2)
    longest = lengths.max(axis=1)
    if not np.all((size > _NEGLIGIBLE * longest**2) & (lengths.min(axis=1) > _NEGLIGIBLE * longest)):
        raise ValueError("A shell element has no area, or a side with no length.")
    third = normal / size[:, None]
    if np.any((turns * third[:, None]).sum(axis=2) < -_NEGLIGIBLE * longest[:, None] ** 2):
        raise ValueError("A shell element is not convex.")
    second = np.cross(third, axis)
    projected = np.linalg.norm(second, axis=1, keepdims=True)
    if not np.all(projected > _NEGLIGIBLE * np.linalg.norm(axis, axis=1, keepdims=True)):
        raise ValueError("The local axis 1 of a shell element is normal to it.")
    second /= projected
    return np.stack([np.cross(second, third), second, third], axis=1)


def _rigidities(plates: Plates) -> tuple[Floats, Floats, Floats]:
    """Return the rigidities in stretching (N/m), in bending (N·m) and in transverse shear (N/m), with the modifiers."""
    poisson, thickness = plates.poisson, plates.thickness[:, None, None]
    elastic = np.zeros((len(poisson), 3, 3))
    elastic[:, 0, 0] = elastic[:, 1, 1] = 1
    elastic[:, 0, 1] = elastic[:, 1, 0] = poisson
    elastic[:, 2, 2] = (1 - poisson) / 2
    elastic *= (plates.modulus / (1 - poisson**2))[:, None, None]
    # Poisson's coupling takes the geometric mean of two modifiers, which keeps the energy from being negative.
    scale = np.sqrt(plates.factors[:, :, None] * plates.factors[:, None, :])
    return (
        thickness * elastic * scale[:, :3, :3],
        thickness**3 / 12 * elastic * scale[:, 3:6, 3:6],
        _SHEAR_AREA * thickness * elastic[:, 2:, 2:] * np.eye(2) * scale[:, 6:, 6:],
    )
