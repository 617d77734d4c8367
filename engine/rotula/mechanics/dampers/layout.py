"""The bays that hold dampers, and the stiffness and weight that these add to the frame."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.linalg import block_diag

from rotula.core.arrays import Floats
from rotula.core.errors import Problem, Subject, refuse
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given
from rotula.core.units import Quantity
from rotula.mechanics.dampers.braces import Brace, brace_stiffness, chevron_stiffness, equivalent_diagonal
from rotula.mechanics.dampers.devices import Device, secant_stiffness
from rotula.mechanics.linear.shear_links import LinkedStructure, ShearLinks
from rotula.mechanics.linear.structure import Structure
from rotula.model.frame import Frame
from rotula.model.ranges import Segment

_NO_BEAM = Text(
    "Bay {bay} of storey {storey} has no beam to hold a damper. Choose another bay, or add the beam.",
    "El vano {bay} del piso {storey} no tiene viga que sostenga un disipador. Elija otro vano, o agregue la viga.",
)
_IN_A_WALL = Text(
    "Bay {bay} of storey {storey} is a wall. Choose an open bay.",
    "El vano {bay} del piso {storey} es un muro. Elija un vano libre.",
)
_NO_COLUMN = Text(
    "Bay {bay} of storey {storey} lacks a column at one end, where a brace must stand. Choose another bay, or add the "
    "column.",
    "Al vano {bay} del piso {storey} le falta una columna en un extremo, donde debe apoyarse una diagonal. Elija otro "
    "vano, o agregue la columna.",
)
_TWICE = Text(
    "Bay {bay} of storey {storey} is already in an earlier row. Make the ranges not overlap.",
    "El vano {bay} del piso {storey} ya está en una fila anterior. Evite que los rangos se crucen.",
)
_TOO_TALL = Text(
    "The plates take more than a third of the clear height of {bay}. Check h and its unit.",
    "Las placas ocupan más de un tercio de la altura libre de {bay}. Revise h y su unidad.",
)
_TOO_LONG = Text(
    "The stack of plates is longer than a third of the clear span of {bay}. Use fewer plates, in more bays.",
    "El paquete de placas mide más de un tercio de la luz libre de {bay}. Use menos placas, en más vanos.",
)


@dataclass(frozen=True, kw_only=True)
class Dampers(Segment):
    """A range of bays and storeys, each of which has one damper on a chevron brace."""

    device: Device
    brace: Brace


@dataclass(frozen=True)
class Chevron:
    """One damper with its two braces, in one bay."""

    beam: int  # the member that its damper hangs from
    device: Device
    brace: Brace
    row: int = 0  # the index of the range that it comes from


def beams_over(frame: Frame, ranges: Sequence[Segment], table: str) -> dict[int, int]:
    """Map the beam over each bay of these ranges to the index of its range. A bay unfit for a chevron is refused."""
    grid, found, problems = frame.building.grid, dict[int, int](), dict[int, Problem]()
    posts = ~frame.is_beam & ~frame.is_panel
    columns = set(zip(frame.storey[posts].tolist(), map(tuple, frame.points[posts, 0].tolist()), strict=True))
    for row, line in enumerate(ranges):
        for storey, start, end in _bays(line):
            beam = int(frame.bays[storey, line.axis, start[0], start[1]])
            faults = (
                (_IN_A_WALL, beam == WALL_SUPPORT),
                (_NO_BEAM, beam < 0),
                (_NO_COLUMN, not {(storey, start), (storey, end)} <= columns),
                (_TWICE, beam in found),
            )
            if fault := next((text for text, faulty in faults if faulty), None):
                text = fault.format(
                    bay=f"{grid.name(start)}-{grid.name(end)}", storey=frame.building.storeys[storey].name
                )
                problems.setdefault(row, Problem(text, Subject(table, str(row), "start")))
            else:
                found[beam] = row
    refuse(problems.values())
    return found


def _bays(line: Segment) -> Iterator[tuple[int, tuple[int, int], tuple[int, int]]]:
    axis, across = line.axis, line.low[1 - line.axis]
    points = [(across, i) if axis else (i, across) for i in range(line.low[axis], line.high[axis] + 1)]
    return ((storey, start, end) for storey in line.storeys for start, end in pairwise(points))


def beam_depth(frame: Frame, beam: int) -> float:
    """Return the overall depth of a beam, in m."""
    return frame.sections[frame.section[beam]].shape.h


def room_for(frame: Frame, beam: int) -> tuple[float, float, float]:
    """Return the greatest plate height, plate width and length of stack that fit under a beam, in m."""
    clear_height = frame.heights[frame.storey[beam]] - beam_depth(frame, beam)
    shape = frame.sections[frame.section[beam]].shape
    return (
        float(clear_height) / 3,
        (shape.web or shape.b) * (1 + 1e-9),
        float(frame.length[beam] - frame.faces[beam].sum()) / 3,
    )


def lever(frame: Frame, beam: int, device: Device) -> float:
    """Return the distance from the beam's axis down to the plates' point of zero moment, where the braces aim, in m."""
    return beam_depth(frame, beam) / 2 + device.inflection


def chevrons_of(frame: Frame, ranges: Sequence[Dampers]) -> tuple[Chevron, ...]:
    """Return one chevron for each bay of these ranges. A damper that does not fit in its bay is refused."""
    chevrons = [
        Chevron(beam, ranges[row].device, ranges[row].brace, row)
        for beam, row in beams_over(frame, ranges, "dampers").items()
    ]
    problems: dict[Subject, Problem] = {}
    for chevron in chevrons:
        device, (height, _, length) = chevron.device, room_for(frame, chevron.beam)
        for field, text, faulty in (
            ("height", _TOO_TALL, device.height > height),
            ("plates", _TOO_LONG, device.plates * device.thickness > length),
        ):
            if faulty:
                subject = Subject("dampers", str(chevron.row), field)
                problems.setdefault(subject, Problem(text.format(bay=frame.label(chevron.beam)), subject))
    refuse(problems.values())
    return tuple(chevrons)


@dataclass(frozen=True, eq=False)
class DamperLayout:
    """The chevrons on a frame. Every array and formula has one value for each chevron.

    Modelled as an equivalent diagonal, a damper has no height, and the braces meet on the beam's axis. Modelled as a
    short element, it hangs under the beam and bends it, and the braces meet where its plates have no moment.
    """

    bare: Structure
    chevrons: tuple[Chevron, ...]
    as_short_elements: bool = False

    def __len__(self) -> int:
        return len(self.chevrons)

    @property
    def frame(self) -> Frame:
        """The frame that the chevrons are fitted to."""
        return self.bare.frame

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The name of each chevron, which is that of its beam."""
        return tuple(self.frame.label(chevron.beam) for chevron in self.chevrons)

    @cached_property
    def levers(self) -> Floats:
        """The distance from each beam's axis down to its damper's point of zero moment, in m."""
        return np.array([lever(self.frame, chevron.beam, chevron.device) for chevron in self.chevrons])

    @cached_property
    def links(self) -> ShearLinks:
        """The chevrons as shear links on the bare structure."""
        beams = np.array([chevron.beam for chevron in self.chevrons], dtype=np.intp)
        return ShearLinks(self.bare, beams, self.levers * self.as_short_elements)

    def of_laws(self, name: str) -> Sym:
        """Return one field of `DamperLaw` for all the dampers."""
        values: list[Sym] = [getattr(chevron.device.law, name) for chevron in self.chevrons]
        return given(values[0].symbol, [float(value) for value in values], values[0].measure, label=values[0].label)

    def of_braces(self, name: str, symbol: str, quantity: Quantity) -> Sym:
        """Return one attribute of `Brace` for all the chevrons, as an input with this symbol."""
        return given(symbol, [getattr(chevron.brace, name) for chevron in self.chevrons], quantity)

    @cached_property
    def stiffness(self) -> Sym:
        """The elastic stiffness of each damper."""
        return self.of_laws("stiffness")

    @cached_property
    def hardening(self) -> Sym:
        """The ratio of each damper's post-yield stiffness to its elastic stiffness."""
        return self.of_laws("hardening")

    @cached_property
    def yield_displacement(self) -> Sym:
        """The displacement at which each damper yields."""
        return self.of_laws("yield_displacement")

    @cached_property
    def brace_length(self) -> Sym:
        """The length of one brace of each chevron, between its working points."""
        rise = self.frame.heights[self.links.storey] - self.links.drop
        return given("L_d", np.hypot(self.frame.length[self.links.beam] / 2, rise), Quantity.LENGTH)

    @cached_property
    def cosine(self) -> Sym:
        """The cosine of each brace's angle from the horizontal."""
        return given("cosθ", self.frame.length[self.links.beam] / 2 / self.brace_length.value)

    @cached_property
    def brace_stiffness(self) -> Sym:
        """The axial stiffness of one brace of each chevron."""
        modulus = self.of_braces("brace_modulus", "E", Quantity.STRESS)
        return brace_stiffness(modulus, self.of_braces("area", "A", Quantity.AREA), self.brace_length)

    def secant(self, ductility: Floats) -> Sym:
        """Return the secant stiffness of each damper at its ductility."""
        return secant_stiffness(self.stiffness, self.hardening, given("μ", np.maximum(ductility, 1)))

    def lateral_stiffness(self, dampers: Sym) -> Sym:
        """Return the lateral stiffness of each chevron, with dampers of this stiffness in series with the braces."""
        return chevron_stiffness(equivalent_diagonal(self.brace_stiffness, dampers, self.cosine), self.cosine)

    def structure(self, dampers: Sym) -> LinkedStructure:
        """Return the linear model of the building with dampers of this stiffness."""
        return LinkedStructure(self.links, self.lateral_stiffness(dampers).value)

    def uncondensed_stiffness(self, dampers: Sym) -> Floats:
        """Return the stiffness matrix on the floor coordinates followed by the deformation of each damper.

        Those deformations have no mass. `structure` condenses them, which gives the same periods and no spurious mode.
        """
        links, braces = self.links, chevron_stiffness(self.brace_stiffness, self.cosine).value
        strains = np.hstack([links.by_floor, -np.eye(len(self))])
        support = strains.T @ np.linalg.solve(links.flexibility + np.diag(1 / braces), strains)
        return np.asarray(support + block_diag(self.bare.stiffness, np.diag(dampers.value)))

    @cached_property
    def plate_weights(self) -> Floats:
        """The weight of each damper's plates, in N."""
        return np.array([chevron.device.weight for chevron in self.chevrons])

    @cached_property
    def brace_weights(self) -> Floats:
        """The weight of each chevron's two braces, in N."""
        return np.asarray(2 * self.brace_length.value * [chevron.brace.weight_per_length for chevron in self.chevrons])

    @property
    def weight(self) -> float:
        """The weight of all the plates and braces, in N."""
        return float(self.plate_weights.sum() + self.brace_weights.sum())
