"""Warnings on input that can be analysed but is seldom meant: most come from a wrong unit."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from rotula.core.errors import Problem, Subject
from rotula.core.text import Text, some_of
from rotula.core.trace.printing import figure
from rotula.core.units import Quantity, UnitSystem
from rotula.mechanics.linear.modes import Modes
from rotula.mechanics.linear.structure import Structure
from rotula.model.building import Building
from rotula.model.frame import ABSENT, Frame
from rotula.model.kinds import Kind, Load
from rotula.model.plan import floor_plans, loose_joints
from rotula.model.slab_loads import slab_pressures
from rotula.procedures.spectral.framing import interrupted_walls, piers_in_line, works_as_wall

_USUAL_OPENINGS, _LIGHTEST_FLOOR = 0.15, 1.9e3  # share of a floor; Pa
_UNUSUAL = Text(
    "{what} is {value}; from {low} to {high} is usual. Check the value and its unit.",
    "{what} vale {value}; lo usual es de {low} a {high}. Revise el valor y su unidad.",
)
_OF = Text("{what} of {name}", "{what} de {name}")
_NO_LIVE_LOAD = Text(
    "The model has no live load. Seismic weights and gravity forces hold dead load alone.",
    "El modelo no tiene carga viva. Los pesos sísmicos y las fuerzas de gravedad solo tienen carga muerta.",
)
_GIVEN_WEIGHT = Text(
    "The Weight of storey {name} is {share:.0%} of what its members and loads weigh. Check it and its unit.",
    "El Peso del piso {name} es el {share:.0%} de lo que pesan sus elementos y cargas. Revise el valor y su unidad.",
)
_OUTSIDE = Text(
    "The centre of mass of storey {name} is outside its floor. Xcm and Ycm are in the grid's coordinates.",
    "El centro de masa del piso {name} cae fuera de su planta. Xcm e Ycm van en las coordenadas de la grilla.",
)
_LIKE_A_WALL = Text(
    "Section {name} has the shape of a wall. It counts in the walls' share of the shear, but is modelled and designed "
    "as a column. If it is a wall, write wall as its Shape.",
    "La sección {name} tiene forma de muro. Cuenta en el cortante de los muros, pero se modela y se diseña como "
    "columna. Si es un muro, escriba muro en su Forma.",
)
_INTERRUPTED = Text(
    "{member} works as a wall, and stands on a beam or on something smaller. That is a discontinuity: a wall should "
    "reach the base.",
    "{member} trabaja como muro, y nace sobre una viga o sobre un elemento menor. Es una discontinuidad: un muro debe "
    "llegar a la base.",
)
_PLANTED = Text(
    "{member} stands on a beam. That is a discontinuity: declare it, and check the code's limits on transfers.",
    "{member} nace sobre una viga. Es una discontinuidad: declárela y revise los límites a las transferencias.",
)
_NO_SLAB = Text(
    "Storey {name} has no slab, and others do. If it has one, extend a row of Slabs to it.",
    "El piso {name} no tiene losa, y otros sí. Si la tiene, extienda hasta él una fila de Losas.",
)
_OPEN = Text(
    "Over {share:.0%} of the area between beams has no slab, in storeys {names}. Unless it is open, add it to Slabs.",
    "Más del {share:.0%} del área entre vigas no tiene losa, en los pisos {names}. Si no son aberturas, agréguela a "
    "Losas.",
)
_LIGHT = Text(
    "The slabs of storeys {names} weigh less than any concrete floor. Dead must include the slab's own weight.",
    "Las losas de los pisos {names} pesan menos que cualquier piso de concreto. Muerta debe incluir su peso propio.",
)
_LOOSE = Text(
    "{member} ends in a void, with no slab and no beam in one direction. The analysis still moves it with the rigid "
    "floor, which overstates its stiffness; design takes its whole unbraced length.",
    "{member} termina en un vacío, sin losa y sin viga en una dirección. El análisis la mueve igual con el diafragma "
    "rígido, lo que exagera su rigidez; el diseño toma toda su longitud sin arriostrar.",
)
_IN_PIECES = Text(
    "Walls {first} and {second} are in line, and are designed as two. If they are one wall, give it one row.",
    "Los muros {first} y {second} están alineados, y se diseñan como dos. Si son uno solo, póngalo en una fila.",
)
_APART = Text(
    "No beam or slab joins all of storey {name}, yet it is analysed as one rigid floor.",
    "Ninguna viga o losa une todo el piso {name}, pero se analiza como un solo diafragma rígido.",
)


def plausibility_warnings(structure: Structure, modes: Modes, units: UnitSystem) -> Iterator[Problem]:
    """Yield a warning for each unusual size, strength, load, weight, layout or period of a model."""
    frame, storeys = structure.frame, len(structure.floors)
    usual = _Usual(units)
    causes = [*_on_sections(frame, usual), *_on_loads(frame.building, usual)]
    yield from causes
    yield from _on_storeys(structure, usual, weights_too=not causes)
    yield from _on_slabs(frame)
    yield from _on_layout(frame)
    longest, periods = Text("The longest period", "El periodo más largo"), (0.01 * storeys, min(1 + 0.4 * storeys, 10))
    yield from usual.within(periods, longest, modes.periods[0], Quantity.PERIOD, None)


@dataclass(frozen=True)
class _Usual:
    units: UnitSystem

    def within(
        self, limits: tuple[float, float], what: Text, value: float, quantity: Quantity, subject: Subject | None
    ) -> Iterator[Problem]:
        if not limits[0] <= value <= limits[1]:
            unit = self.units[quantity]
            low, high = (figure(float(f"{limit / unit.factor:.2g}")) for limit in limits)
            shown = f"{figure(value / unit.factor)} {unit.name}".strip()
            yield Problem(_UNUSUAL.format(what=what, value=shown, low=low, high=high), subject)


def _on_sections(frame: Frame, usual: _Usual) -> Iterator[Problem]:
    for material in {section.material.name: section.material for section in frame.sections}.values():
        for field, what, value, quantity, limits in (
            ("fc", "f'c", material.fc, Quantity.STRESS, (10e6, 100e6)),
            ("fy", "fy", material.fy, Quantity.STRESS, (200e6, 700e6)),
            ("modulus", "Ec", material.modulus, Quantity.STRESS, (10e9, 50e9)),
            ("unit_weight", "γ", material.unit_weight, Quantity.UNIT_WEIGHT, (14e3, 28e3)),
        ):
            if value:
                name = _OF.format(what=what, name=material.name)
                yield from usual.within(limits, name, value, quantity, Subject("material", material.name, field))
    for number, section in enumerate(frame.sections):
        members = np.flatnonzero(frame.section == number)
        if not members.size:
            continue
        if (factor := section.stiffness_factor) is not None:
            name = _OF.format(what=Text("The stiffness factor", "El factor de rigidez"), name=section.name)
            row = frame.subject(members[0]) if frame.is_panel[members[0]] else Subject("section", section.name)
            yield from usual.within((0.1, 2), name, factor, Quantity.RATIO, replace(row, field="stiffness_factor"))
        if frame.is_panel[members[0]]:
            name = _OF.format(what=Text("The thickness", "El espesor"), name=section.name)
            yield from usual.within((0.08, 1.5), name, section.shape.h, Quantity.SIZE, frame.subject(members[0]))
            continue
        sizes = {"b": section.shape.b, "h": section.shape.h}
        for field, size in sizes.items():
            subject, high = Subject("section", section.name, field), 15 if section.is_wall else 3
            yield from usual.within(
                (0.1, high), _OF.format(what=field, name=section.name), size, Quantity.SIZE, subject
            )
        if (works_as_wall(frame) & (frame.kind == Kind.COLUMN))[members].any():
            yield Problem(_LIKE_A_WALL.format(name=section.name), Subject("section", section.name, "shape"))


def _on_storeys(structure: Structure, usual: _Usual, *, weights_too: bool) -> Iterator[Problem]:
    frame, masses = structure.frame, structure.masses
    bounds, areas = frame.floor_bounds, frame.plan_sizes.prod(axis=1)
    for i, storey in enumerate(frame.building.storeys):

        def about(field: str, name: str = storey.name) -> Subject:
            return Subject("storey", name, field)

        name = Text("storey {name}", "piso {name}").format(name=storey.name)
        of_it = Text("{what} of {name}", "{what} del {name}")
        height = of_it.format(what=Text("The height", "La altura"), name=name)
        yield from usual.within((1.8, 8), height, storey.height, Quantity.LENGTH, about("height"))
        computed = masses.dead[i] + masses.live_counted[i]
        if storey.weight is not None and storey.weight < 0.8 * computed:
            yield Problem(_GIVEN_WEIGHT.format(name=storey.name, share=storey.weight / computed), about("weight"))
        if areas[i] > 0:
            pressure = of_it.format(what=Text("The weight per area", "El peso por área"), name=name)
            if weights_too or storey.weight is not None:  # else a wrong load or size has been named already
                weight, cell = masses.weight[i] / areas[i], about("name" if storey.weight is None else "weight")
                yield from usual.within((3e3, 30e3), pressure, weight, Quantity.AREA_LOAD, cell)
            if (masses.centre[i] < bounds[i, :, 0]).any() or (masses.centre[i] > bounds[i, :, 1]).any():
                yield Problem(_OUTSIDE.format(name=storey.name), about("x_centre"))
            radius = of_it.format(what=Text("The gyration radius", "El radio de giro"), name=name)
            diagonal = round(float(np.hypot(*frame.plan_sizes[i])), 1)
            yield from usual.within(
                (diagonal / 10, diagonal * 0.6), radius, masses.gyration[i], Quantity.LENGTH, about("gyration")
            )
    if not masses.live.any() and any(storey.weight is None for storey in frame.building.storeys):
        yield Problem(_NO_LIVE_LOAD)


def _on_loads(building: Building, usual: _Usual) -> Iterator[Problem]:
    for table, quantity, limits in (
        ("beams", Quantity.LINE_LOAD, (100, 300e3)),
        ("slabs", Quantity.AREA_LOAD, (250, 40e3)),
    ):
        for index, row in enumerate(getattr(building, table)):
            for field in ("dead", "live"):
                if load := getattr(row, field):
                    subject = Subject(table, str(index), field)
                    yield from usual.within(limits, Text("The load", "La carga"), load, quantity, subject)


def _on_slabs(frame: Frame) -> Iterator[Problem]:
    building = frame.building
    if not building.slabs:
        return
    heaviest, open_, light = np.zeros(len(building.levels)), list[str](), list[str]()
    for slab, pressures in zip(frame.slabs, slab_pressures(frame), strict=True):
        dead = sum(value for load, _, value in pressures if load == Load.DEAD)
        heaviest[slab.storey] = max(heaviest[slab.storey], dead)
    for index, (storey, plan) in enumerate(zip(building.storeys, floor_plans(frame), strict=True)):
        if storey.weight is not None:
            continue
        if plan.slabs.is_empty:
            yield Problem(_NO_SLAB.format(name=storey.name), Subject("storey", storey.name, "name"))
            continue
        open_ += [storey.name] * bool(plan.slabs.area < (1 - _USUAL_OPENINGS) * plan.covered.area - 1e-6)
        light += [storey.name] * bool(index < len(building.storeys) - 1 and heaviest[index] < _LIGHTEST_FLOOR)
    if open_:
        yield Problem(_OPEN.format(share=_USUAL_OPENINGS, names=some_of(open_)), Subject("slabs", "0", "end"))
    if light:
        yield Problem(_LIGHT.format(names=some_of(light)), Subject("slabs", "0", "dead"))


def _on_layout(frame: Frame) -> Iterator[Problem]:
    interrupted = interrupted_walls(frame)
    for member in np.flatnonzero(interrupted)[:1]:
        yield Problem(_INTERRUPTED.format(member=frame.describe(member)), frame.subject(member))
    for member in np.flatnonzero(frame.planted & ~interrupted)[:1]:
        yield Problem(_PLANTED.format(member=frame.describe(member)), frame.subject(member))
    columns = np.flatnonzero((frame.kind == Kind.COLUMN) & (frame.diaphragm[frame.ends[:, 1]] != ABSENT))
    sides = (frame.heading[columns], frame.heading[columns, ::-1] * (-1, 1))
    loose = np.any([loose_joints(frame, frame.ends[columns, 1], side) for side in sides], axis=0)
    for member in columns[loose][:1]:
        yield Problem(_LOOSE.format(member=frame.describe(member)), frame.subject(member))
    thickness = frame.shape_values("h")
    for first, second in [pair for pair in piers_in_line(frame) if thickness[pair[0]] == thickness[pair[1]]][:1]:
        yield Problem(_IN_PIECES.format(first=frame.label(first), second=frame.label(second)), frame.subject(second))
    for index, (storey, plan) in enumerate(zip(frame.building.storeys, floor_plans(frame), strict=True)):
        tops = frame.ends[frame.is_post & (frame.storey == index), 1]
        points = shapely.multipoints(frame.xy[tops[frame.on_level[tops]]])
        if frame.rigid_floors[index] and shapely.get_num_geometries(shapely.union(plan.joined, points)) > 1:
            yield Problem(_APART.format(name=storey.name), Subject("storey", storey.name, "name"))
            return
