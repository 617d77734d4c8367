"""The whole building reduced to its floors: as one 3D frame, or as independent plane frames."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from rotula.core.arrays import Bools, Floats
from rotula.core.errors import InputError, Problem, Subject
from rotula.core.text import Text
from rotula.mechanics.linear.floors import DIRECTION_NAMES, Floors
from rotula.mechanics.linear.forces import at_stations
from rotula.mechanics.linear.members import RX, RY, RZ, UX, UY, UZ, Elasticity, area_factors, basic_members
from rotula.mechanics.linear.plane_frames import frame_displacements
from rotula.mechanics.linear.substructure import Substructure
from rotula.mechanics.linear.wall_ties import twist_stiffness
from rotula.model.frame import Frame
from rotula.model.mass import FloorMasses
from rotula.model.meshing import grounded_nodes
from rotula.model.options import ModelOptions

_FREE_FLOOR = Text(
    "Storey {name} is a mechanism: nothing resists its {motion}. Add columns or walls.",
    "El piso {name} es un mecanismo: nada resiste su {motion}. Agregue columnas o muros.",
)
_BUCKLES = Text(
    "With P-delta, storey {name} buckles under the weight above it ({motion}). Check units and weights, or stiffen it.",
    "Con P-delta, el piso {name} pandea bajo el peso que soporta ({motion}). Revise unidades y pesos, o rigidícelo.",
)
_MOTIONS = (
    *(Text(f"sway along {axis}", f"desplazamiento en {axis}") for axis in DIRECTION_NAMES),
    Text("twist", "giro en planta"),
)


@dataclass(frozen=True, eq=False)
class AxisFrame:
    """The plane frame on one grid axis."""

    name: str
    direction: int
    body: Substructure
    displacements: Floats  # (floors, floor coordinates): gives the frame's sway from the floor displacements


class Structure:
    """The linear model of a building, condensed to its floor coordinates.

    `stiffness` is `elastic_stiffness` less `geometric_stiffness`, which is zero without P-delta. A building that is a
    mechanism or that buckles is refused.
    """

    def __init__(self, frame: Frame, masses: FloorMasses, elastic: Elasticity, options: ModelOptions) -> None:
        self.frame, self.masses, self.elastic, self.options = frame, masses, elastic, options
        self.floors = Floors(
            heights=frame.heights,
            weight=masses.weight,
            centre=masses.centre,
            gyration=masses.gyration,
            plane=frame.is_plane,
        )
        self.members = basic_members(frame, elastic, options)
        self.axis_frames = tuple(self._axis_frames()) if options.floor_coordinates else ()
        self._parts = [(f.body, f.displacements) for f in self.axis_frames] or [(self.whole, np.eye(self.floors.size))]
        self.elastic_stiffness: Floats = np.sum([a.T @ part.stiffness @ a for part, a in self._parts], axis=0)
        self.geometric_stiffness: Floats = self.floors.geometric_stiffness() * options.p_delta
        self.stiffness: Floats = self.elastic_stiffness - self.geometric_stiffness
        self._require_stable(self.elastic_stiffness, _FREE_FLOOR)
        if options.p_delta:
            self._require_stable(self.stiffness, _BUCKLES)

    @cached_property
    def whole(self) -> Substructure:
        """All the members acting together as one frame, which carries gravity under either lateral model."""
        frame = self.frame
        return Substructure(
            frame,
            self.members,
            included=np.ones(len(frame), dtype=bool),
            kept=(UZ, RY) if frame.is_plane else (UZ, RX, RY),
            lateral=self._sway_map(UX) if frame.is_plane else self._rigid_floor_map(),
            springs=twist_stiffness(frame, self.elastic.shear_modulus),
        )

    @cached_property
    def uncracked_axially(self) -> Structure | None:
        """The same structure with gross areas, or None if no area is reduced.

        It is the one that carries gravity, which compresses the walls and closes their cracks.
        """
        if (area_factors(self.frame, self.elastic) == 1).all():
            return None
        return self.rebuilt(replace(self.elastic, gross_areas=True), replace(self.options, floor_coordinates=False))

    @cached_property
    def unit_forces(self) -> Floats:
        """The basic forces for a unit value of each floor coordinate, (members, 6, floor coordinates)."""
        forces = self._parts[0][0].unit_forces @ self._parts[0][1]
        for part, displacements in self._parts[1:]:
            forces += part.unit_forces @ displacements
        return forces.reshape(len(self.frame), 6, -1)

    def rebuilt(self, elastic: Elasticity, options: ModelOptions) -> Structure:
        """Return the same frame and masses with other elastic constants and options."""
        return Structure(self.frame, self.masses, elastic, options)

    def forces_at(self, where: Floats, displacements: Floats, rows: slice) -> Floats:
        """Return the forces (members, stations, 6, cases) under floor displacements (floor coordinates, cases).

        Only the members of `rows` are computed, and `where` holds their stations.
        """
        size, cases = displacements.shape
        basic = (self.unit_forces[rows].reshape(-1, size) @ displacements).reshape(-1, 6, cases)
        return at_stations(self.members, basic, where, rows)

    def added_shears(self, direction: int) -> Floats:
        """Return the storey shear that braces carry per unit floor displacement, (axes, storeys, floor coordinates).

        A bare structure has none.
        """
        grid = self.frame.building.grid
        return np.zeros((len((grid.y, grid.x)[direction]), len(self.floors), self.floors.size))

    def _axis_frames(self) -> Iterator[AxisFrame]:
        frame, grid = self.frame, self.frame.building.grid
        for direction in frame.directions:
            names, lines = (grid.y_names, grid.y) if direction == 0 else (grid.x_names, grid.x)
            for index, (name, line) in enumerate(zip(names, lines, strict=True)):
                included = members_on_axis(frame, direction, index)
                included &= grounded_nodes(frame, included)[frame.ends[:, 0]]
                if included.any():
                    kept, sway = ((UZ, RY), UX) if direction == 0 else ((UZ, RX), UY)
                    body = Substructure(frame, self.members, included=included, kept=kept, lateral=self._sway_map(sway))
                    rows = frame_displacements(direction * np.pi / 2, (line, line), self.floors.centre).round(12)
                    yield AxisFrame(name, direction, body, rows[:, : self.floors.size])

    def _sway_map(self, freedom: int) -> csr_array:
        nodes = np.flatnonzero(self.frame.level > 0)
        entries = (np.ones(len(nodes)), (6 * nodes + freedom, self.frame.level[nodes] - 1))
        return csr_array(entries, shape=(6 * len(self.frame.level), len(self.floors)))

    def _rigid_floor_map(self) -> csr_array:
        nodes = np.flatnonzero(self.frame.level > 0)
        floor, count, ones = self.frame.level[nodes] - 1, len(self.floors), np.ones(len(nodes))
        dx, dy = (self.frame.xy[nodes] - self.floors.centre[floor]).T
        terms = ((UX, 0, ones), (UY, 1, ones), (RZ, 2, ones), (UX, 2, -dy), (UY, 2, dx))
        rows = np.concatenate([6 * nodes + freedom for freedom, _, _ in terms])
        columns = np.concatenate([floor + count * block for _, block, _ in terms])
        values = np.concatenate([value for _, _, value in terms])
        return csr_array((values, (rows, columns)), shape=(6 * len(self.frame.level), 3 * count))

    def _require_stable(self, stiffness: Floats, text: Text) -> None:
        held = np.sum([np.diag(a.T @ part.uncondensed @ a) for part, a in self._parts], axis=0).reshape(
            -1, len(self.floors)
        )
        if not self.floors.plane:  # round-off is all that a lone column offers against twist
            held[2] += (held[0] + held[1]) * self.floors.gyration**2
        scale = 1 / np.sqrt(np.maximum(held.ravel(), 1e-12 * held.max()))
        values, vectors = np.linalg.eigh(stiffness * np.outer(scale, scale))
        if values[0] < 1e-12:
            motion = (vectors[:, 0] * scale).reshape(held.shape)
            drifts = np.abs(np.diff(motion, axis=1, prepend=0))
            drifts[2:] *= self.floors.gyration
            direction, storey = np.unravel_index(drifts.argmax(), drifts.shape)
            name = self.frame.building.storeys[storey].name
            raise InputError(
                Problem(text.format(name=name, motion=_MOTIONS[direction]), Subject("storey", name, "name"))
            )


def members_on_axis(frame: Frame, direction: int, index: int) -> Bools:
    """Mark the members of the plane frame that runs along `direction`, on the grid axis of this index."""
    return np.asarray((frame.points[:, :, 1 - direction] == index).all(axis=1))
