"""The building's own axes in plan, and the share of the shear in the frames and walls that are skew to them."""

from __future__ import annotations

import numpy as np

from rotula.core.arrays import Bools, Floats, above
from rotula.core.ties import first_largest
from rotula.mechanics.linear.lateral import static_case
from rotula.mechanics.linear.storey_cuts import StoreyCuts
from rotula.mechanics.linear.structure import Structure
from rotula.model.frame import Frame
from rotula.procedures.spectral.framing import frame_beams, works_as_wall

PARALLEL = 5.0  # degrees; planes that differ by less are parallel
_NEARLY_MOST = 0.8  # X and Y are the building's axes if they have this share of the best pair's frames and walls
_AS_TYPED = 0.05  # degrees; what rounded coordinates take from an angle


def turn_of(frame: Frame) -> float:
    """Return the angle from X to the building's own axes, from −45° to 45°: those of most of its frames and walls."""
    if frame.is_plane or (_off(_angles(frame.heading), 0.0) < PARALLEL).all():
        return 0.0
    planes, lengths = _planes(frame), np.where(frame.is_plumb, frame.shape_values("b"), frame.length)
    counted = (planes if planes.any() else frame.is_post) & (frame.storey >= frame.basements)
    angles, each = np.unique(_angles(frame.heading[counted]).round(6), return_inverse=True)
    weights, angles = np.append(0, np.bincount(each, lengths[counted])), np.append(0.0, angles)
    near = _off(angles[:, None], angles) < PARALLEL
    totals = near @ weights
    if totals[0] >= _NEARLY_MOST * totals.max():
        return 0.0
    turn = float(angles[first_largest(weights * near[first_largest(totals)])])
    return turn if abs(turn) >= PARALLEL else 0.0


def axes_at(turn: float) -> Floats:
    """Return the unit vectors of X and Y, as rows, when they are turned by an angle in degrees."""
    cos, sin = np.cos(np.radians(turn)), np.sin(np.radians(turn))
    return np.array([[cos, sin], [-sin, cos]])


def skew_shares(structure: Structure, forces: Floats, turn: float, angle: float) -> Floats | None:
    """Return the share of each storey's shear in the planes that lie `angle` degrees or more off the building's axes.

    The floor forces, in N, act along each axis in turn, and the result is shaped (axes, storeys). A column's shear is
    divided among the frame beams at its top by their stiffness along the forces. With no frame or wall, it is None.
    """
    frame, floors = structure.frame, structure.floors

    def is_skew(headings: Floats) -> Bools:
        return np.asarray(_off(_angles(headings), turn) >= angle - _AS_TYPED) & headings.any(axis=1)

    if not (frame.is_beam | works_as_wall(frame) | frame.is_brace).any():
        return None
    if not is_skew(np.concatenate([frame.heading, frame.walls.headings])).any():
        return np.zeros((2, len(floors)))
    planes, cuts = _planes(frame), StoreyCuts(structure)
    skew, beams = planes & is_skew(frame.heading), planes & frame.is_beam
    moved = np.column_stack([static_case(structure.stiffness, floors, d, forces).displacements for d in (0, 1)])
    found = []
    for axis in axes_at(turn):
        stiffness = frame.shape_values("inertia_h") / frame.length * (frame.heading @ axis) ** 2 * beams
        at_ends = stiffness[:, None] * ~frame.released[:, :, 2]
        whole, part = (np.bincount(frame.ends.ravel(), (at_ends * own[:, None]).ravel()) for own in (beams, skew))
        by_beams = np.divide(part, whole, out=np.zeros(len(whole)), where=whole > 1e-9 * whole.max())
        weights = np.append(np.where(planes, skew, by_beams[frame.ends[:, 1]]), 0)[cuts.member]
        weights = np.where(cuts.wall_heading.any(axis=1), is_skew(cuts.wall_heading), weights)
        rows = sum(axis[d] * cuts.shears(d, [weights])[0] for d in (0, 1))
        found.append(np.abs(rows @ moved @ axis) / above(forces))
    return np.array(found)


def _planes(frame: Frame) -> Bools:
    """Mark the members that resist within one vertical plane: walls, braces, and beams between supports."""
    return np.asarray(works_as_wall(frame) | frame.is_brace | frame_beams(frame))


def _angles(headings: Floats) -> Floats:
    """Return the angle from X or Y to each heading, from −45° to 45°."""
    return np.asarray((np.degrees(np.arctan2(headings[:, 1], headings[:, 0])) + 45) % 90 - 45)


def _off(angles: Floats, others: Floats | float) -> Floats:
    return np.asarray(np.abs((angles - others + 45) % 90 - 45))
