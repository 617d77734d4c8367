"""The bays that hold dampers, and the stiffness and weight that these add to the frame."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.linalg import block_diag

from rotula.core.arrays import Floats, Ints
from rotula.core.errors import Problem, Subject, refuse
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given
from rotula.core.units import Quantity
from rotula.mechanics.dampers.braces import Brace, brace_stiffness, chevron_stiffness, equivalent_diagonal
from rotula.mechanics.dampers.devices import Device, secant_stiffness
from rotula.mechanics.linear.shear_links import LinkedStructure, ShearLinks
from rotula.mechanics.linear.structure import Structure
from rotula.model.bays import framed_bays
from rotula.model.frame import ABSENT, Frame
from rotula.model.geometry import forwards, points_on
from rotula.model.grid import TOLERANCE
from rotula.model.ranges import Segment

_OFF_CENTRE = 0.4871  # a share of a bay at which no member is likely to cross it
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
_TURNED = Text(
    "The beam of bay {bay} of storey {storey} is turned about its axis, so a damper cannot hang from it. Choose "
    "another bay.",
    "La viga del vano {bay} del piso {storey} está girada sobre su eje, y un disipador no puede colgar de ella. Elija "
    "otro vano.",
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

    beam: int  # the member at the middle of its bay, which its damper hangs from
    device: Device
    brace: Brace
    row: int = 0  # the index of the range that it comes from


def beams_over(frame: Frame, ranges: Sequence[Segment], table: str) -> dict[int, int]:
    """Map the beam at the middle of each bay of these ranges to the index of its range.

    A bay runs from one column to the next. One that is unfit for a chevron is refused.
    """
    found, problems = dict[int, int](), dict[int, Problem]()
    for row, line in enumerate(ranges):
        for storey in line.storeys:
            for name, beam in _bays(frame, line, storey):
                if isinstance(beam, int) and beam not in found:
                    found[beam] = row
                else:
                    fault = _TWICE if isinstance(beam, int) else beam
                    text = fault.format(bay=name, storey=frame.building.storeys[storey].name)
                    problems.setdefault(row, Problem(text, Subject(table, str(row), "start")))
    refuse(problems.values())
    return found


def _bays(frame: Frame, line: Segment, storey: int) -> Iterator[tuple[str, int | Text]]:
    """Yield the name of each bay along a line, with its middle beam or with the reason why it takes no chevron."""
    points = sorted((line.start, line.end), key=lambda p: _sense(line) * (p is line.end))
    ends = np.array([(point.x, point.y, frame.elevations[storey]) for point in points])
    _, nodes, _ = points_on(frame.xyz[: len(frame.names)], ends[None])
    posts = frame.post_under[nodes] != ABSENT
    stops = [(frame.names[node], frame.xyz[node]) for node in nodes[posts]]
    stops = [(points[0].name, ends[0])] * (not stops or not _is_near(stops[0][1], ends[0])) + stops
    stops += [(points[1].name, ends[1])] * (not _is_near(stops[-1][1], ends[1]))
    lying = np.flatnonzero((frame.storey == storey) & (frame.is_beam | frame.is_panel))
    corners = frame.xyz[frame.plan_ends[lying]]
    for (first, start), (last, end) in pairwise(stops):
        probe = (start + (end - start) * _OFF_CENTRE)[None]
        over = lying[points_on(probe, corners)[0]].tolist()
        bay = next((framed_bays(frame)[beam] for beam in over if beam in framed_bays(frame)), None)
        found: int | Text
        if frame.from_walls[over].any() or (bay and _holds_wall(frame, bay.members, bay.heads)):
            found = _IN_A_WALL
        elif not over:
            found = _NO_BEAM
        elif not bay or not _is_near(frame.xyz[bay.heads], np.array([start, end])) or ABSENT in bay.feet:
            found = _NO_COLUMN
        else:
            found = _TURNED if frame.turn[bay.members].any() else bay.middle
        yield f"{first}-{last}", found


def _sense(line: Segment) -> float:
    return float(forwards(np.array([line.end.x - line.start.x, line.end.y - line.start.y])))


def _is_near(first: Floats, second: Floats) -> bool:
    return bool(np.abs(first - second).max() <= TOLERANCE)


def _holds_wall(frame: Frame, members: Ints, heads: Ints) -> bool:
    """Tell whether a wall stands under a beam between its two columns, along it or across it."""
    return bool(frame.on_walls[np.setdiff1d(frame.ends[members], heads)].any())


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
        framed_bays(frame)[beam].clear_span / 3,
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
                problems.setdefault(subject, Problem(text.format(bay=framed_bays(frame)[chevron.beam].name), subject))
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
        """The name of each chevron, which is that of its bay."""
        return tuple(bay.name for bay in self.links.bays)

    @cached_property
    def levers(self) -> Floats:
        """The distance from each beam's axis down to its damper's point of zero moment, in m."""
        return np.array([lever(self.frame, chevron.beam, chevron.device) for chevron in self.chevrons])

    @cached_property
    def links(self) -> ShearLinks:
        """The chevrons as shear links on the bare structure."""
        beams = np.array([chevron.beam for chevron in self.chevrons], dtype=np.intp)
        return ShearLinks(self.bare, beams, self.levers * self.as_short_elements)

    def on(self, bare: Structure) -> DamperLayout:
        """Return the same chevrons on another structure that has the same members."""
        return self if bare is self.bare else replace(self, bare=bare)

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
        return given("L_d", np.hypot(self.links.span / 2, self.links.rise), Quantity.LENGTH)

    @cached_property
    def cosine(self) -> Sym:
        """The cosine of each brace's angle from the horizontal."""
        return given("cosθ", self.links.span / 2 / self.brace_length.value)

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
