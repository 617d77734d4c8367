"""The shear that beams put through each beam-column joint, and the joint's strength by ASCE 41."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rotula.codes.assessment import asce41
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given
from rotula.core.units import Quantity
from rotula.design.reinforcement import Reinforcement
from rotula.mechanics.nonlinear.hinges import ALONG_H, HingeLocations
from rotula.model.frame import Frame
from rotula.model.kinds import Kind
from rotula.procedures.hinges.options import PerformanceOptions

LEVER_ARM = 7 / 8  # of a beam's effective depth
_SQUARE = 0.999  # a beam is square to a column's side if their cosine is at least this
_WALL_PROPORTION = 4  # a beam in the plane of a wall longer than so many thicknesses forms no joint
_JOINT = Text(" joint", " nudo")
_BeamEnds = list[tuple[int, int]]  # pairs of a member and one of its ends


@dataclass(frozen=True)
class BeamColumnJoint:
    """A beam-column joint, seen along one direction. Sizes are in m, and `fc` is in Pa."""

    name: Text
    column: int
    node: int
    direction: int
    weights: dict[int, float]  # by hinge: the joint's shear is the sum of these times the moments
    gamma: float
    fc: float
    depth: float  # of the column, along the beams
    width: float  # the effective width


def joints_of(
    frame: Frame, places: HingeLocations, reinforcement: Reinforcement | None, options: PerformanceOptions
) -> Iterator[BeamColumnJoint | None]:
    """Yield every joint in each direction that has beams, or None if its strength is unknown.

    That is so if it lacks bars, if its column is skew, or if a beam meets the thin side of a wall of sheet Walls.
    A wall of sheet Columns has joints as a column does, except along a length of over four thicknesses.
    """
    pairs: dict[int, list[int]] = defaultdict(list)  # by member: the first hinge of each plane
    for hinge in range(0, len(places), 2):
        pairs[int(places.member[hinge])].append(hinge)
    beams: dict[tuple[int, int], _BeamEnds] = defaultdict(list)
    for beam in np.flatnonzero(frame.is_beam).tolist():
        for end, node in enumerate(frame.ends[beam].tolist()):
            beams[node, int(frame.heading[beam].argmax())].append((beam, end))
    columns = np.flatnonzero(~frame.is_beam & ~frame.is_panel).tolist()
    below, above = ({int(frame.ends[column, end]): column for column in columns} for end in (1, 0))
    in_walls = {(node, panel.axis) for panel in frame.panels for node in panel.top.tolist()}
    for node, direction in sorted(beams.keys() - in_walls):
        if direction not in frame.directions:
            continue
        if (column := below.get(node, above.get(node))) is None:
            yield from [None] * ((node, 1 - direction) in in_walls)
            continue
        sizes, is_wall = _sizes(frame, column, direction), frame.kind[column] == Kind.WALL
        if is_wall and sizes and sizes[0] > _WALL_PROPORTION * sizes[1]:
            continue
        own, bars = beams[node, direction], reinforcement.ends[column] if reinforcement else None
        ends = [pair[end] for beam, end in own if reinforcement and pairs[beam] and (pair := reinforcement.ends[beam])]
        if not (bars and sizes and len(ends) == len(own)):
            yield None
            continue
        depth, width, side_face = sizes
        # Sway sags the beam that starts at the joint and hogs the one that ends there, and both pull the same way.
        weights = {
            pairs[beam][0] + end: (1 - 2 * end) / (LEVER_ARM * section.effective_depth[ALONG_H])
            for (beam, end), section in zip(own, ends, strict=True)
        }
        if node in below and node in above:
            weights |= _column_shear(frame, places, pairs[above[node]], direction)
        across = [_web(frame, beam) for beam, _ in beams.get((node, 1 - direction), ())]
        hoops = None if is_wall else bars[node in below].hoops  # a wall has hoops only at its ends
        gamma = options.joint_coefficient or asce41.joint_coefficient(
            beams=len(own),
            columns=(node in below) + (node in above),
            transverse=asce41.confines_joint(across, side_face),
            conforming=options.joint_hoops and hoops is not None and asce41.joint_hoops_conform(hoops.spacing, depth),
        )
        place = f"{frame.place(column)}@{frame.building.storeys[frame.level[node] - 1].name}"
        yield BeamColumnJoint(
            name=place + _JOINT + ("" if frame.is_plane else f" ({'XY'[direction]})"),
            column=column,
            node=node,
            direction=direction,
            weights=weights,
            gamma=gamma,
            fc=min(each.fc for each in (bars[0], *ends)),
            depth=depth,
            width=asce41.joint_width(width, depth, min(_web(frame, beam) for beam, _ in own)),
        )


def joint_strengths(joints: list[BeamColumnJoint]) -> Sym:
    """Return the nominal shear strength of each joint, in N."""
    gamma, fc, depth, width = np.array([(j.gamma, j.fc, j.depth, j.width) for j in joints]).reshape(-1, 4).T
    return asce41.joint_strength(
        gamma=given("γ", gamma),
        fc=given("f'_c", fc, Quantity.STRESS),
        depth=given("h_c", depth, Quantity.SIZE),
        width=given("b_j", width, Quantity.SIZE),
    )


def _web(frame: Frame, beam: int) -> float:
    shape = frame.sections[frame.section[beam]].shape
    return shape.web or shape.b


def _sizes(frame: Frame, column: int, direction: int) -> tuple[float, float, float] | None:
    """Return the column's depth along the beams, its width, and the face that transverse beams meet, in m."""
    shape, along_b = frame.sections[frame.section[column]].shape, abs(frame.heading[column, direction])
    if shape.kind == "circle":
        side = shape.b * math.sqrt(math.pi) / 2  # of the square with the same area
        return side, side, shape.b
    if along_b > _SQUARE:
        return shape.b, shape.flange or shape.h, shape.b
    return (shape.h, shape.web or shape.b, shape.h) if 1 - along_b**2 > _SQUARE**2 else None


def _column_shear(frame: Frame, places: HingeLocations, feet: list[int], direction: int) -> dict[int, float]:
    """Return the weights on the moments of the column above that subtract its shear from the joint's."""
    weights: dict[int, float] = {}
    for foot in feet:
        cos, sin = frame.heading[places.member[foot]]
        share = ((-sin, cos) if places.plane[foot] == ALONG_H else (cos, sin))[direction]
        if abs(share) > 1e-9:
            rate = float(share / (places.distance[foot + 1] - places.distance[foot]))
            weights |= {foot: -rate, foot + 1: rate}
    return weights
