"""Members are measured between axes, so some concrete belongs to two of them. This finds it, to count it once."""

from __future__ import annotations

import numpy as np

from rotula.core.arrays import Floats
from rotula.model.frame import ABSENT, Frame
from rotula.model.geometry import cross, pairs_alike

_CROSSING = 0.25  # the sine of the least angle at which two members cross, and do not continue each other


def embedded_volumes(frame: Frame) -> Floats:
    """Return the volume of each member that another one already accounts for, in m³.

    A pier gives way to the columns along it, and shares equally what it has in common with a crossing wall. So do two
    beams that cross where there is no column.
    """
    h = frame.shape_values("h")
    stretches = [(panel.member, node) for panel in frame.panels for node in (*panel.top[:-1], *panel.top[1:])]
    bare = np.ones(len(frame.xyz), dtype=bool)
    bare[frame.ends[~frame.is_beam].ravel()] = bare[[node for _, node in stretches]] = False
    beams, ends = np.nonzero(frame.is_beam[:, None] & bare[frame.ends])
    member, node = np.vstack(
        [np.reshape(stretches, (-1, 2)), np.column_stack([beams, frame.ends[beams, ends]])]
    ).T.astype(np.intp)
    webs = np.array([section.shape.web or section.shape.b for section in frame.sections])[frame.section]
    width, depth = np.where(frame.is_beam, webs, h)[member], np.where(frame.is_beam, h, frame.length)[member]
    heading, post = frame.heading[member], frame.post_under[node]
    along, across = (frame.plan_chord(post, way) for way in (heading, heading[:, ::-1] * (-1, 1)))
    own, other = pairs_alike(node)
    sine = np.abs(cross(heading[own], heading[other]))
    # Two stretches at right angles have a quarter of their widths' product in common.
    common = width[own] * width[other] / 8 * np.minimum(depth[own], depth[other]) / np.maximum(sine, _CROSSING)
    crossing = np.bincount(own, common * (sine > _CROSSING), len(member))
    volumes = np.where(post != ABSENT, along / 2 * np.minimum(width, across) * depth, crossing)
    return np.bincount(member, volumes, len(frame)).astype(float)
