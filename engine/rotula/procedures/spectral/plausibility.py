"""Warnings on input that can be analysed but is seldom meant: most come from a wrong unit."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from rotula.core.arrays import Bools
from rotula.core.errors import Problem, Subject
from rotula.core.text import Text, some_of
from rotula.core.trace.printing import figure
from rotula.core.units import Quantity, UnitSystem
from rotula.mechanics.linear.flexible_floors import FlexibleFrame
from rotula.mechanics.linear.modes import Modes
from rotula.mechanics.linear.structure import Structure
from rotula.model.building import Building
from rotula.model.frame import ABSENT, Frame
from rotula.model.kinds import Kind, Load
from rotula.model.plan import floor_areas, floor_plans, loose_joints
from rotula.model.slab_loads import slab_pressures
from rotula.procedures.spectral.framing import interrupted_walls, leaning_columns, works_as_wall

_USUAL_OPENINGS, _LIGHTEST_FLOOR = 0.15, 1.9e3  # share of a floor; Pa
_SMALL_FLOOR = 0.25  # the share of the largest floor's area under which walls may outweigh a floor
_USUAL_MATERIALS = {
    "concrete": {
        "fc": ("f'c", Quantity.STRESS, (10e6, 100e6)),
        "fy": ("fy", Quantity.STRESS, (200e6, 700e6)),
        "modulus": ("Ec", Quantity.STRESS, (10e9, 50e9)),
        "unit_weight": ("γ", Quantity.UNIT_WEIGHT, (14e3, 28e3)),
    },
    "steel": {"modulus": ("E", Quantity.STRESS, (150e9, 250e9))},
}
_AND_MORE = Text(" Other cases like it: {count}.", " Otros casos como este: {count}.")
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
    "{member} stands on a beam. That is a discontinuity: check the code's limits on transfers.",
    "{member} nace sobre una viga. Es una discontinuidad: revise los límites a las transferencias.",
)
_LEANING = Text(
    "{member} leans. The code may count that as a discontinuity, and the floors must take its thrust, which is not "
    "checked.",
    "{member} se inclina. La norma puede contarlo como discontinuidad, y los pisos deben tomar su empuje, que no se "
    "verifica.",
)
_NO_DIAPHRAGM = Text(
    "The floor of storey {name} is not rigid and its slabs only carry load, so only beams hold it in its plane. If it "
    "has a concrete slab, give that a Slab model with stiffness, or make the floor rigid.",
    "El piso {name} no es rígido y sus losas solo llevan carga, así que solo las vigas lo unen en su plano. Si tiene "
    "losa de concreto, dele un Modelo de losa con rigidez, o haga rígido el piso.",
)
_UNSETTLED = Text(
    "The periods that hold 90 % of the mass had not settled after {count} Ritz vectors, so the higher modes are "
    "approximate. Look for loose or very flexible parts, or make some floors rigid.",
    "Los periodos que reúnen el 90 % de la masa no convergieron con {count} vectores de Ritz, y los modos altos son "
    "aproximados. Busque partes sueltas o muy flexibles, o haga rígidos algunos pisos.",
)
_UNDERWEIGHT = Text(
    "The Load patterns count only {share:.0%} of the dead load of storey {name} in its seismic weight. Check their "
    "Share in weight.",
    "Los Patrones de carga cuentan solo el {share:.0%} de la carga muerta del piso {name} en su peso sísmico. Revise "
    "su fracción en el peso.",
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
_APART = Text(
    "No beam or slab joins all of storey {name}, yet it is analysed as one rigid floor.",
    "Ninguna viga o losa une todo el piso {name}, pero se analiza como un solo diafragma rígido.",
)


def plausibility_warnings(structure: Structure, modes: Modes, units: UnitSystem) -> Iterator[Problem]:
    """Yield one warning for each kind of unusual size, strength, load, weight, layout or period of a model."""
    frame, storeys = structure.frame, len(structure.floors)
    usual = _Usual(units)
    causes = [*_on_sections(frame, usual), *_on_loads(frame.building, usual)]
    yield from _one_of_each([*causes, *_on_storeys(structure, usual, weights_too=not causes)])
    yield from _one_of_each([*_on_slabs(frame), *_on_layout(frame), *_on_floors(structure)])
    longest, periods = Text("The longest period", "El periodo más largo"), (0.01 * storeys, min(1 + 0.4 * storeys, 10))
    yield from _one_of_each(usual.within(periods, longest, modes.periods[0], Quantity.PERIOD, None))


_Finding = tuple[Hashable, Problem]  # a warning, after what it shares with the others of its kind


def _found(text: Text, subject: Subject | None = None, **values: object) -> _Finding:
    return text, Problem(text.format(**values), subject)


def _one_of_each(findings: Iterable[_Finding]) -> Iterator[Problem]:
    kinds: dict[Hashable, list[Problem]] = {}
    for kind, problem in findings:
        kinds.setdefault(kind, []).append(problem)
    for first, *others in map(dict.fromkeys, kinds.values()):
        yield Problem(first.text + _AND_MORE.format(count=len(others)), first.subject) if others else first


@dataclass(frozen=True)
class _Usual:
    units: UnitSystem

    def within(
        self, limits: tuple[float, float], what: Text, value: float, quantity: Quantity, subject: Subject | None
    ) -> Iterator[_Finding]:
        if not limits[0] <= value <= limits[1]:
            unit = self.units[quantity]
            low, high = (figure(float(f"{limit / unit.factor:.2g}")) for limit in limits)
            shown = f"{figure(value / unit.factor)} {unit.name}".strip()
            text = _UNUSUAL.format(what=what, value=shown, low=low, high=high)
            yield (quantity, subject and subject.field), Problem(text, subject)


def _on_sections(frame: Frame, usual: _Usual) -> Iterator[_Finding]:
    for material in {section.material.name: section.material for section in frame.sections}.values():
        for field, (symbol, quantity, limits) in _USUAL_MATERIALS.get(material.kind, {}).items():
            if value := getattr(material, field):
                name = _OF.format(what=symbol, name=material.name)
                yield from usual.within(limits, name, value, quantity, Subject("material", material.name, field))
    like_walls = works_as_wall(frame) & (frame.kind == Kind.COLUMN)
    for number, member in zip(*np.unique(frame.section, return_index=True), strict=True):
        section, of_walls = frame.sections[number], frame.from_walls[member]
        if (factor := section.stiffness_factor) is not None:  # a tiny one is how a member is left out on purpose
            name = _OF.format(what=Text("The stiffness factor", "El factor de rigidez"), name=section.name)
            row = frame.subject(member)
            typed = getattr(frame.building, row.kind)[frame.row[member]].stiffness_factor is not None
            cell = replace(row if typed else Subject("section", section.name), field="stiffness_factor")
            yield from usual.within((0, 2), name, factor, Quantity.RATIO, cell)
        if frame.is_panel[member]:
            name = _OF.format(what=Text("The thickness", "El espesor"), name=section.name)
            yield from usual.within((0.08, 1.5), name, section.shape.h, Quantity.SIZE, frame.subject(member))
        if of_walls:
            continue
        limits = (0.1 if section.material.is_concrete else 0.002, 15 if section.is_wall else 3)
        for field, size in {"b": section.shape.b, "h": section.shape.h}.items():
            name, subject = _OF.format(what=field, name=section.name), Subject("section", section.name, field)
            yield from usual.within(limits, name, size, Quantity.SIZE, subject)
        if like_walls[frame.section == number].any():
            yield _found(_LIKE_A_WALL, Subject("section", section.name, "shape"), name=section.name)


def _on_storeys(structure: Structure, usual: _Usual, *, weights_too: bool) -> Iterator[_Finding]:
    frame, masses, light = structure.frame, structure.masses, _lightly_framed(structure.frame)
    bounds, areas = frame.floor_bounds, floor_areas(frame)
    for i, storey in enumerate(frame.building.storeys):

        def about(field: str, name: str = storey.name) -> Subject:
            return Subject("storey", name, field)

        name = Text("storey {name}", "piso {name}").format(name=storey.name)
        of_it = Text("{what} of {name}", "{what} del {name}")
        height = of_it.format(what=Text("The height", "La altura"), name=name)
        yield from usual.within((1.8, 8), height, storey.height, Quantity.LENGTH, about("height"))
        computed, typed = masses.dead[i] + masses.live_counted[i], storey.weight is not None
        if typed and masses.weight[i] < 0.8 * computed:
            yield _found(_GIVEN_WEIGHT, about("weight"), name=storey.name, share=masses.weight[i] / computed)
        if not typed and computed < 0.99 * masses.dead[i]:
            yield _found(_UNDERWEIGHT, about("name"), name=storey.name, share=computed / masses.dead[i])
        if areas[i] > 0:
            pressure = of_it.format(what=Text("The weight per area", "El peso por área"), name=name)
            # A wrong load or size that has been named already explains a wrong weight.
            if typed or (weights_too and not light[i] and areas[i] > _SMALL_FLOOR * areas.max()):
                weight, cell = masses.weight[i] / areas[i], about("weight" if typed else "name")
                yield from usual.within((3e3, 30e3), pressure, weight, Quantity.AREA_LOAD, cell)
            outside = (masses.centre[i] < bounds[i, :, 0]) | (masses.centre[i] > bounds[i, :, 1])
            if outside.any() and (storey.x_centre, storey.y_centre) != (None, None):
                yield _found(_OUTSIDE, about("x_centre"), name=storey.name)
            if storey.gyration is not None:
                radius = of_it.format(what=Text("The gyration radius", "El radio de giro"), name=name)
                diagonal = round(float(np.hypot(*frame.plan_sizes[i])), 1)
                limits = (diagonal / 10, diagonal * 0.6)
                yield from usual.within(limits, radius, storey.gyration, Quantity.LENGTH, about("gyration"))
    if not masses.live.any() and any(storey.weight is None for storey in frame.building.storeys):
        yield _found(_NO_LIVE_LOAD)


def _lightly_framed(frame: Frame) -> Bools:
    """Mark the storeys with members that are not of concrete, whose floor may be a light deck or roof."""
    return np.isin(np.arange(len(frame.heights)), frame.storey[~frame.is_concrete])


def _on_loads(building: Building, usual: _Usual) -> Iterator[_Finding]:
    for table, quantity, (least, most) in (
        ("beams", Quantity.LINE_LOAD, (100, 300e3)),
        ("slabs", Quantity.AREA_LOAD, (250, 40e3)),
    ):
        # Where loads come in patterns or from several sheets, each may be a small part of the whole.
        limits = (0 if building.patterns or building.area_loads else least, most)
        for index, row in enumerate(getattr(building, table)):
            for field in ("dead", "live"):
                if load := getattr(row, field):
                    subject = Subject(table, str(index), field)
                    yield from usual.within(limits, Text("The load", "La carga"), load, quantity, subject)


def _on_slabs(frame: Frame) -> Iterator[_Finding]:
    building = frame.building
    if not building.slabs:
        return
    heaviest, open_, light = np.zeros(len(building.levels)), list[str](), list[str]()
    for slab, pressures in zip(frame.slabs, slab_pressures(frame), strict=True):
        dead = sum(value for load, _, value in pressures if load == Load.DEAD)
        heaviest[slab.storey] = max(heaviest[slab.storey], dead)
    may_be_light = _lightly_framed(frame)
    may_be_light[-1] = True
    for index, (storey, plan) in enumerate(zip(building.storeys, floor_plans(frame), strict=True)):
        if storey.weight is not None:
            continue
        if plan.slabs.is_empty:
            yield _found(_NO_SLAB, Subject("storey", storey.name, "name"), name=storey.name)
            continue
        open_ += [storey.name] * bool(plan.slabs.area < (1 - _USUAL_OPENINGS) * plan.covered.area - 1e-6)
        light += [storey.name] * bool(heaviest[index] < _LIGHTEST_FLOOR and not may_be_light[index])
    if open_:
        yield _found(_OPEN, Subject("slabs", "0", "end"), share=_USUAL_OPENINGS, names=some_of(open_))
    if light:
        yield _found(_LIGHT, Subject("slabs", "0", "dead"), names=some_of(light))


def _on_layout(frame: Frame) -> Iterator[_Finding]:
    interrupted = interrupted_walls(frame)
    columns = np.flatnonzero((frame.kind == Kind.COLUMN) & (frame.diaphragm[frame.ends[:, 1]] != ABSENT))
    columns = columns[~frame.is_brace[columns] & frame.on_level[frame.ends[columns, 1]]]
    sides = (frame.heading[columns], frame.heading[columns, ::-1] * (-1, 1))
    loose = loose_joints(frame, np.tile(frame.ends[columns, 1], 2), np.concatenate(sides)).reshape(2, -1).any(axis=0)
    for text, members in (
        (_INTERRUPTED, np.flatnonzero(interrupted)),
        (_PLANTED, np.flatnonzero(frame.planted & ~interrupted)),
        (_LEANING, np.flatnonzero(leaning_columns(frame, 0.25))),
        (_LOOSE, columns[loose]),
    ):
        yield from (_found(text, frame.subject(member), member=frame.describe(member)) for member in members.tolist())


def _on_floors(structure: Structure) -> Iterator[_Finding]:
    frame, weights = structure.frame, structure.masses.at_nodes
    stiff = {slab.storey for slab in frame.slabs if frame.building.slabs[slab.row].model != "load"}
    for index, (storey, plan) in enumerate(zip(frame.building.storeys, floor_plans(frame), strict=True)):
        subject = Subject("storey", storey.name, "name")
        if frame.rigid_floors[index]:
            tops = frame.ends[frame.is_post & (frame.storey == index), 1]
            places = frame.xy[tops[frame.on_level[tops]]]
            shapely.prepare(plan.joined)
            apart = set(map(tuple, places[~shapely.intersects_xy(plan.joined, places)].tolist()))
            if len(apart) + shapely.get_num_geometries(plan.joined) * (not plan.joined.is_empty) > 1:
                yield _found(_APART, subject, name=storey.name)
        elif weights is not None and index not in stiff and not plan.slabs.is_empty:
            free = (frame.level == index + 1) & (frame.diaphragm == ABSENT) & ~frame.is_supported
            if weights[free].sum() > _USUAL_OPENINGS * structure.masses.weight[index]:
                yield _found(_NO_DIAPHRAGM, subject, name=storey.name)
    if not frame.is_rigid and isinstance(structure.whole, FlexibleFrame) and not structure.whole.has_settled:
        yield _found(_UNSETTLED, count=structure.floors.size)
