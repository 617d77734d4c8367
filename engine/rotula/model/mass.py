"""Seismic weight, centre of mass and radius of gyration of each floor."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rotula.core.arrays import Floats
from rotula.core.errors import Problem, Subject, refuse
from rotula.core.text import Text
from rotula.model.building import Storey
from rotula.model.frame import Frame
from rotula.model.kinds import Load
from rotula.model.loads import DEAD, Factors, factor_table, line_loads

_WEIGHTLESS = Text(
    "Storey {name} weighs nothing. Give its Weight, or give loads and a unit weight.",
    "El piso {name} no pesa nada. Indique su Peso, o indique cargas y un peso unitario.",
)
_NO_GYRATION = Text(
    "All the weight of storey {name} is at one point. Give its Gyration radius.",
    "Todo el peso del piso {name} está en un punto. Indique su Radio de giro.",
)
_SPREAD_EVENLY = Text(
    "No load shows where the weight of storey {name} lies, so it is spread evenly between the floor's outer axes. "
    "Give Xcm, Ycm and Gyration radius if it is not.",
    "Ninguna carga indica dónde está el peso del piso {name}: se reparte por igual entre sus ejes extremos. "
    "Si no es así, indique Xcm, Ycm y Radio de giro.",
)


@dataclass(frozen=True, eq=False)
class FloorMasses:
    """The seismic weight (N), centre of mass (m) and radius of gyration (m) of each floor, from the bottom up."""

    weight: Floats
    centre: Floats  # (floors, 2)
    gyration: Floats
    dead: Floats  # as computed from the loads, whether or not the weight is given
    live: Floats
    live_counted: Floats  # the part of `live` that the code puts in the weight
    warnings: tuple[Problem, ...] = ()

    @property
    def service_load(self) -> Floats:
        """The dead load plus the whole live load of each floor, in N."""
        return self.weight + self.live - self.live_counted


def floor_masses(frame: Frame, live_shares: Factors) -> FloorMasses:
    """Add up each floor's dead load and the code's share of its live load. A value given for a storey prevails."""
    storeys = frame.building.storeys
    floor, load, weight, x, y, spread = _pieces(frame).T
    floor, load = floor.astype(np.intp), load.astype(np.intp)

    def by_floor(values: Floats) -> Floats:
        return np.bincount(floor, values, minlength=len(storeys)).astype(float)

    counted = weight * factor_table({**live_shares, **DEAD})[load]
    computed = by_floor(counted)
    loaded = computed > 0
    share = counted / np.where(loaded, computed, 1)[floor]
    centre = np.column_stack([by_floor(share * x), by_floor(share * y)])
    gyration = np.sqrt(by_floor(share * (spread + (x - centre[floor, 0]) ** 2 + (y - centre[floor, 1]) ** 2)))
    centre[~loaded] = frame.bounds(frame.floor_points).mean(axis=2)[~loaded]
    gyration[~loaded] = np.sqrt((frame.plan_sizes**2).sum(axis=1) / 12)[~loaded]

    def given_or(field: str, values: Floats) -> Floats:
        given = [getattr(storey, field) for storey in storeys]
        return np.array([own if value is None else value for value, own in zip(given, values, strict=True)], float)

    dead = by_floor(weight * (load == Load.DEAD))
    vague = [] if frame.is_plane else [s for s, known in zip(storeys, loaded, strict=True) if not known]
    masses = FloorMasses(
        weight=given_or("weight", computed),
        centre=np.column_stack([given_or("x_centre", centre[:, 0]), given_or("y_centre", centre[:, 1])]),
        gyration=given_or("gyration", gyration),
        dead=dead,
        live=by_floor(weight) - dead,
        live_counted=computed - dead,
        warnings=tuple(_about(s, _SPREAD_EVENLY, "x_centre") for s in vague if None in _placement(s)),
    )
    refuse(
        _about(storey, _WEIGHTLESS, "weight") if weight <= 0 else _about(storey, _NO_GYRATION, "gyration")
        for storey, weight, radius in zip(storeys, masses.weight, masses.gyration, strict=True)
        if weight <= 0 or (radius < 1e-6 and not frame.is_plane)
    )
    return masses


def _placement(storey: Storey) -> tuple[float | None, ...]:
    return storey.x_centre, storey.y_centre, storey.gyration


def _about(storey: Storey, text: Text, field: str) -> Problem:
    return Problem(text.format(name=storey.name), Subject("storey", storey.name, field))


def _pieces(frame: Frame) -> Floats:
    """Return every piece of weight as a row: floor, kind of load, weight, x, y and own squared radius of gyration."""
    building, grid = frame.building, frame.building.grid
    lines = line_loads(frame)
    storey, axis, x, y = lines.bay.T
    length = lines.span[:, 1]
    middle = (grid.x[x] + (1 - axis) * length / 2, grid.y[y] + axis * length / 2)
    pieces = [np.column_stack([storey, lines.load, lines.intensity[:, 0] * length, *middle, length**2 / 12])]

    upright = ~frame.is_beam
    half = (frame.self_weight * frame.length / 2)[upright]
    spread = ((frame.shape_values("inertia_b") + frame.shape_values("inertia_h")) / frame.shape_values("area"))[upright]
    for node in frame.ends[upright].T:
        halves = np.column_stack([frame.level[node] - 1, np.full(len(node), Load.DEAD), half, frame.xy[node], spread])
        pieces.append(halves[frame.level[node] > 0])

    for slab in building.slabs:
        xs, ys = grid.x[[slab.low[0], slab.high[0]]], grid.y[[slab.low[1], slab.high[1]]]
        a, b = xs[1] - xs[0], ys[1] - ys[0]
        place = (xs.mean(), ys.mean(), (a**2 + b**2) / 12)
        for floor in slab.storeys:
            loads = ((Load.DEAD, slab.dead), (slab.use or building.live_use(floor), slab.live))
            pieces.append(np.array([(floor, load, pressure * a * b, *place) for load, pressure in loads]))
    return np.concatenate(pieces)
