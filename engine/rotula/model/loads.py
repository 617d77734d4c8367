"""Gravity loads as stretches of linearly varying load on the bays of each floor."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from rotula.core.arrays import Floats, Ints
from rotula.core.errors import InputError, Problem, Subject, refuse
from rotula.core.text import Text
from rotula.model.frame import NO_SUPPORT, Frame
from rotula.model.kinds import Load
from rotula.model.tributary import Takedown, take_down

Factors = Mapping[Load, float]
DEAD: Factors = {Load.DEAD: 1.0}
LIVE: Factors = {load: 1.0 for load in Load if load != Load.DEAD}

_CANTILEVER = Text(
    "The slab panel at {place} works as a cantilever. Its weight goes to its beams, but not its fixing moment. "
    "If it is not one, add the missing beam or change its span direction.",
    "El paño de losa en {place} trabaja en voladizo. Su peso va a sus vigas, pero no su momento de empotramiento. "
    "Si no lo es, agregue la viga que falta o cambie su dirección.",
)


@dataclass(frozen=True, eq=False)
class GravityLoads:
    """The loads on the bays, with one row for each stretch. Columns and walls weigh `Frame.self_weight` besides."""

    load: Ints  # a Load
    bay: Ints  # (stretches, 4): storey, axis and grid point, as in Frame.bays
    span: Floats  # (stretches, 2): start and end, in m from the bay's first point
    intensity: Floats  # (stretches, 2): at those two places, in N/m downwards
    side: Ints | int = 0  # where the slab that brings it lies, as in `Strip`; 0 for a load on the beam itself
    warnings: tuple[Problem, ...] = ()


def factor_table(factors: Factors) -> Floats:
    """Return the factors as an array that a `Load` indexes. A kind of load that is not named gets zero."""
    return np.array([factors.get(load, 0.0) for load in Load])


def line_loads(frame: Frame) -> GravityLoads:
    """Return the beams' own weight and the line loads that are given on them."""
    building = frame.building
    beams = np.argwhere(frame.bays >= 0)
    rows = [np.column_stack([np.full(len(beams), Load.DEAD), beams, frame.self_weight[frame.bays[frame.bays >= 0]]])]
    uses = np.array([building.live_use(storey) for storey in range(len(building.storeys))])
    for line in building.beams:
        (x0, y0), (x1, y1) = line.low, line.high
        bays = np.indices((len(line.storeys), 1, max(x1 - x0, 1), max(y1 - y0, 1))).reshape(4, -1).T
        bays += (line.first_storey, line.axis, x0, y0)
        for load, intensity in ((np.full(len(bays), Load.DEAD), line.dead), (uses[bays[:, 0]], line.live)):
            if intensity:
                rows.append(np.column_stack([load, bays, np.full(len(bays), intensity)]))
    table = np.concatenate(rows)
    bay = table[:, 1:5].astype(np.intp)
    span = np.column_stack([np.zeros(len(bay)), bay_lengths(frame, bay)])
    return GravityLoads(table[:, 0].astype(np.intp), bay, span, table[:, [5, 5]])


def bay_lengths(frame: Frame, bay: Ints) -> Floats:
    """Return the length of each bay in m, from rows like those of `GravityLoads.bay`."""
    grid = frame.building.grid
    _, axis, x, y = bay.T
    return np.asarray(grid.x[x + 1 - axis] - grid.x[x] + grid.y[y + axis] - grid.y[y])


def gravity_loads(frame: Frame) -> GravityLoads:
    """Return the line loads, together with the slab loads carried to their beams and walls."""
    building, lines = frame.building, line_loads(frame)
    rows = [np.column_stack([lines.load, lines.bay, lines.span, lines.intensity, 0 * lines.load])]
    problems, warnings = [], []
    for number, slab in enumerate(building.slabs):
        subject = Subject("slabs", str(number), "start")
        alike: dict[bytes, Takedown] = {}  # most storeys repeat the one below
        for storey in slab.storeys:
            supported = frame.bays[storey] != NO_SUPPORT
            if (key := supported.tobytes()) not in alike:
                try:
                    alike[key] = take_down(slab, building.grid, supported)
                except InputError as error:
                    where = Text("Storey {name}: ", "Piso {name}: ").format(name=building.storeys[storey].name)
                    problems.append(Problem(where + error.problems[0].text, subject))
                    break
                for corner in alike[key].cantilevers[:1]:
                    warnings.append(Problem(_CANTILEVER.format(place=building.grid.name(corner)), subject))
            strips = np.array(alike[key].strips)
            for load, pressure in ((Load.DEAD, slab.dead), (slab.use or building.live_use(storey), slab.live)):
                heads = np.full((len(strips), 2), (load, storey))
                rows.append(np.column_stack([heads, strips[:, :5], pressure * strips[:, 5:7], strips[:, 7]]))
    refuse(problems)
    table = np.concatenate(rows)
    whole, side = table[:, :5].astype(np.intp), table[:, 9].astype(np.intp)
    return GravityLoads(whole[:, 0], whole[:, 1:], table[:, 5:7], table[:, 7:9], side, tuple(dict.fromkeys(warnings)))
