"""Storey stiffness by Wilbur's formulas, and the centre of rigidity."""

from __future__ import annotations

import numpy as np

from rotula.core.arrays import Floats
from rotula.mechanics.linear.structure import Structure
from rotula.model.frame import ABSENT
from rotula.model.kinds import Kind
from rotula.model.lines import plan_lines


def wilbur_stiffness(heights: Floats, columns: Floats, beams: Floats) -> Floats:
    """Return the storey stiffnesses of one frame on a fixed base, in N/m.

    `columns` is each storey's ΣEI/h, and `beams` is ΣEI/L of the beams at its top.
    """
    floors = beams.astype(float)
    floors[0] += columns[0] / 12
    turning = (heights + np.append(heights[1:], 0)) / floors
    under = np.append(0, turning[:-1])
    if len(heights) > 1:  # the top storey takes twice the height of the one below
        under[-1] += heights[-2] / floors[-2]
    return np.asarray(48 / (heights * (4 * heights / columns + under + turning)))


def suits_wilbur(structure: Structure) -> bool:
    """Tell whether the building is what Wilbur's formulas assume: square frames of whole members on a fixed base."""
    frame = structure.frame
    on_columns = (frame.post_under != ABSENT)[frame.ends[frame.is_beam]].all()
    square = np.abs(frame.heading[frame.is_beam]).min(axis=1).max(initial=0) < 1e-6
    fixed = np.isinf(frame.restraints[frame.is_supported]).all() and not frame.level[frame.is_supported].any()
    other = (frame.kind == Kind.WALL) | frame.is_inclined | frame.released.any(axis=(1, 2))
    return bool(on_columns and square and fixed and frame.on_level.all() and not (other.any() or frame.shells))


def frame_stiffnesses(structure: Structure, direction: int) -> Floats:
    """Return Wilbur's stiffness of the frame on each of the `plan_lines`, (lines, storeys), in N/m.

    It is zero from the first storey in which the frame lacks columns or beams, and in a skew frame.
    """
    frame, elastic, lines = structure.frame, structure.elastic, plan_lines(structure.frame, direction)
    _, side_h, side_b = frame.axes
    inertia_h, inertia_b = frame.shape_values("inertia_h"), frame.shape_values("inertia_b")
    upright = inertia_h * side_h[:, direction] ** 2 + inertia_b * side_b[:, direction] ** 2
    relative = elastic.modulus * elastic.stiffness_factor * np.where(frame.is_beam, inertia_h, upright) / frame.length
    stiffness = np.zeros((len(lines), len(frame.heights)))
    for line, own in zip(lines, stiffness, strict=True):
        on_axis = line.members & (not line.is_skew)
        columns, beams = (
            np.bincount(frame.storey, relative * (on_axis & kind), len(own)).astype(float)
            for kind in (~frame.is_beam, frame.is_beam)
        )
        if reach := int(np.cumprod((columns > 0) & (beams > 0)).sum()):
            own[:reach] = wilbur_stiffness(frame.heights[:reach], columns[:reach], beams[:reach])
    return stiffness


def centre_of_rigidity(stiffness: Floats, positions: Floats) -> Floats:
    """Return each storey's centre of rigidity, from stiffnesses (frames, storeys) and the frames' positions, in m.

    It is NaN for a storey with no frame.
    """
    whole = stiffness.sum(axis=0)
    return np.divide(positions @ stiffness, whole, out=np.full(len(whole), np.nan), where=whole > 0)
