"""What the floors do for the members: the slab beside each beam, and the places that no slab holds."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from rotula.core.arrays import Bools, Floats, Ints
from rotula.design.demands.chains import Chains
from rotula.design.demands.members import to_left
from rotula.model.frame import Frame
from rotula.model.geometry import cross
from rotula.model.grid import TOLERANCE

_STEP = 0.5  # in m: a slab or a beam that is nearer than this to another level works with it
_RAYS = np.array([0.3, 0.7])  # the shares of a span at which the slab beside it is measured
_OVERHANG = 0.3  # in m: a slab that passes a beam's axis by less is no cantilever


@dataclass(frozen=True, eq=False)
class FloorSlabs:
    """The slabs of a frame in plan, by level."""

    frame: Frame

    @cached_property
    def plans(self) -> np.ndarray:
        """The union of the slabs at each level, the base included."""
        levels, alike = self.frame.building.levels, dict[tuple[int, ...], shapely.Geometry]()
        found: list[list[shapely.Geometry]] = [[] for _ in levels]
        for slab in self.frame.slabs:
            if np.abs(slab.outline[:, 2] - levels[slab.storey + 1]).min() < _STEP:
                found[slab.storey + 1].append(slab.plan)
        for own in found:
            if (key := tuple(map(id, own))) not in alike:
                grown = shapely.buffer(np.array(own, dtype=object), TOLERANCE, join_style="mitre")
                alike[key] = shapely.union_all(grown)
        return np.array([alike[tuple(map(id, own))] for own in found], dtype=object)

    @cached_property
    def has_slabs(self) -> Bools:
        """Whether each level has any slab."""
        return np.asarray(~shapely.is_empty(self.plans))

    @cached_property
    def in_void(self) -> Bools:
        """Whether no floor holds each node. With no slab on a floor, its beams are taken to hold what they reach."""
        frame, level = self.frame, self.frame.level
        reached = np.isin(np.arange(len(level)), frame.ends[frame.is_beam]) | frame.on_walls
        floored = np.isin(level, level[frame.ends[frame.is_beam]])
        covered = shapely.intersects_xy(self.plans[level], *frame.xy.T)
        near = np.abs(frame.xyz[:, 2] - frame.building.levels[level]) < _STEP
        void = np.where(self.has_slabs[level], ~(covered & near), ~frame.on_level | (~reached & floored))
        if frame.shells:
            void[frame.shells.corners[~frame.shells.in_wall]] = False
        return np.asarray(void & ~frame.is_supported)

    def hold(self, levels: Ints, ends: Floats) -> Bools:
        """Tell whether the slabs of each level run all along a line in plan, (lines, 2, 2)."""
        return np.asarray(shapely.covers(self.plans[levels], shapely.linestrings(ends)))

    def beside(self, chains: Chains) -> tuple[Floats, Bools]:
        """Return how far the slab reaches to each side of each beam, in m, and whether it overhangs on either."""
        frame, beams = self.frame, np.flatnonzero(chains.is_beam)
        reach, overhangs = np.zeros((len(chains.bays), 2)), np.zeros(len(chains.bays), dtype=bool)
        carriers = frame.plan_ends[frame.is_beam | frame.is_panel]
        heights, alike = frame.xyz[chains.nodes[beams], 2].mean(axis=1).round(3), {}
        for z in np.unique(heights).tolist():
            own, level = beams[heights == z], frame.building.nearest_levels(np.array([z]))[0]
            lines = frame.xy[carriers[(np.abs(frame.xyz[carriers, 2] - z) < _STEP).all(axis=1)]]
            plan = self.plans[level] if abs(z - frame.building.levels[level]) < _STEP else self.plans[0]
            spans = frame.xy[chains.nodes[own]]
            if (key := (id(plan), lines.tobytes(), spans.tobytes())) not in alike:
                alike[key] = _beside(spans, lines, plan)
            reach[own], overhangs[own] = alike[key]
        return reach, overhangs


def _beside(spans: Floats, lines: Floats, plan: shapely.Geometry) -> tuple[Floats, Bools]:
    vector = spans[:, 1] - spans[:, 0]
    left = to_left(vector) / np.maximum(np.hypot(*vector.T), TOLERANCE)[:, None]
    origins = (spans[:, None, 0] + _RAYS[:, None] * vector[:, None])[:, None]
    ways = (left[:, None] * np.array([[1], [-1]]))[:, :, None]  # by span, side and ray
    to_beam = _first_hit(origins, ways, lines)
    if plan.is_empty:
        return np.where(np.isfinite(to_beam), to_beam / 2, 0).mean(axis=2), np.zeros(len(spans), dtype=bool)
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(plan))]
    edges = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
    inside = shapely.contains_xy(plan, *np.moveaxis(origins + 3 * TOLERANCE * ways, -1, 0))
    to_edge = np.where(inside, _first_hit(origins, ways, edges) - TOLERANCE, 0)
    spanned = to_beam < to_edge + _OVERHANG
    reach = np.where(spanned, np.minimum(to_beam / 2, to_edge), to_edge)
    return reach.mean(axis=2), np.asarray((~spanned & (to_edge > _OVERHANG)).any(axis=(1, 2)))


def _first_hit(origins: Floats, ways: Floats, lines: Floats) -> Floats:
    """Return the distance along each ray to the first of the lines that it crosses, or infinity."""
    vector, arm, way = lines[:, 1] - lines[:, 0], lines[:, 0] - origins[..., None, :], ways[..., None, :]
    area = cross(way, vector)
    area = np.where(np.abs(area) > 1e-6, area, np.nan)
    distance, share = cross(arm, vector) / area, cross(arm, way) / area
    hit = (distance > 2 * TOLERANCE) & (share > -1e-6) & (share < 1 + 1e-6)
    return np.asarray(np.where(hit, distance, np.inf).min(axis=-1, initial=np.inf))
