"""Rebuilds a model that has shells, or floors that are not rigid, as the frame that the nonlinear solver takes.

That frame has wide columns, slabs that only carry load and rigid floors, with the same members and masses.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

import numpy as np

from rotula.core.arrays import Floats
from rotula.core.errors import InputError, Problem, Subject, refuse
from rotula.core.text import Text, listed
from rotula.core.trace.checks import Omission
from rotula.mechanics.linear.members import Elasticity
from rotula.mechanics.linear.structure import Structure
from rotula.model.building import Building
from rotula.model.diaphragms import nodes_in_slab, with_diaphragms
from rotula.model.frame import ABSENT, Frame
from rotula.model.geometry import groups
from rotula.model.grid import TOLERANCE
from rotula.model.joining import joined_frame
from rotula.model.meshing import wide_column_problems
from rotula.model.ranges import Slabs
from rotula.model.slab_loads import gravity_loads
from rotula.model.supports import with_supports
from rotula.model.wall_layout import WallStrip
from rotula.procedures.spectral.modelling import LinearModel, model_of

CLOSE_PERIODS = 0.15  # the greatest change in a period at which the idealised model still stands for the building
_NO_SHEAR = 1e12  # a factor on the shear area that leaves no shear deformation
CHANGES = {
    "walls": Text("shell walls as wide columns", "los muros de cáscara como columnas anchas"),
    "slabs": Text("slabs as loads with no stiffness", "las losas como cargas sin rigidez"),
    "floors": Text("every floor as rigid", "cada piso como rígido"),
}
_TITLE = Text("Idealisation of the nonlinear model", "Idealización del modelo no lineal")
_IDEALISED = Text(
    "The nonlinear analyses take {changes}, with the same members, bars and masses. The elastic period goes {periods}.",
    "Los análisis no lineales toman {changes}, con los mismos elementos, barras y masas. El periodo elástico pasa "
    "{periods}.",
)
_PERIOD = Text("from {before:.3f} s to {after:.3f} s along {axis}", "de {before:.3f} s a {after:.3f} s en {axis}")
_TOO_DIFFERENT = Text(
    "Idealising the building changes a period by {change:.0%}, which is over {limit:.0%}, so the nonlinear analyses "
    "can show a failure but not a pass.",
    "Idealizar el edificio cambia un periodo en {change:.0%}, más del {limit:.0%}, así que los análisis no lineales "
    "pueden mostrar una falla pero no un cumplimiento.",
)
_NEEDS = Text(
    "Pushover, time history and IDA take walls as wide columns, slabs as loads and floors as rigid. ",
    "El pushover, el tiempo-historia y el IDA toman los muros como columnas anchas, las losas como cargas y los pisos "
    "como rígidos. ",
)
_LEAVE_OUT = Text(" Change that, or leave those steps out.", " Cambie eso, o no ejecute esos pasos.")
_ON_BEAMS = Text(
    "This wall stands on beams or over an opening, which a wide column cannot.",
    "Este muro se apoya en vigas o sobre una abertura, lo que una columna ancha no puede.",
)
_MEETS_MIDWAY = Text(
    "This member meets a wall between two floors, where a wide column has no joint.",
    "Este elemento llega a un muro entre dos niveles, donde una columna ancha no tiene nudo.",
)
_NO_PIER = Text(
    "In storey {storey}, no strip of this wall reaches from floor to floor, and it joins no two piers.",
    "En el piso {storey}, ninguna franja de este muro va de nivel a nivel, y no une dos machones.",
)
_RAFT = Text("This slab is a raft, which needs its shell.", "Esta losa es una platea, que necesita su cáscara.")
_SLOPED = Text("This slab is sloped, so it needs its shell.", "Esta losa es inclinada, así que necesita su cáscara.")
_FLAT_SLAB = Text(
    "In storey {storey}, this slab rests on column {place} with no beam, so nothing would hinge or punch there.",
    "En el piso {storey}, esta losa se apoya en la columna {place} sin viga, y nada fluiría ni se punzonaría allí.",
)
_TOWERS = Text(
    "Nothing joins {first} to {second} at the top of storey {storey}, and one rigid floor would tie separate towers.",
    "Nada une {first} con {second} en el techo del piso {storey}, y un solo piso rígido ataría torres separadas.",
)
_REBUILT: WeakKeyDictionary[Structure, Structure] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Idealisation:
    """What was changed in a model for the nonlinear analyses, and its fundamental periods by direction, in s."""

    changes: tuple[str, ...]  # keys of CHANGES
    before: Floats
    after: Floats

    @property
    def description(self) -> Text:
        """The sentences that tell the changes and the periods."""
        periods = zip(self.before, self.after, "XY", strict=False)
        return _IDEALISED.format(
            changes=listed(CHANGES[key] for key in self.changes),
            periods=listed(_PERIOD.format(before=before, after=after, axis=axis) for before, after, axis in periods),
        )

    @property
    def doubt(self) -> Text | None:
        """The reason why no result is a pass, if a period changes too much."""
        change = float(np.abs(self.after / self.before - 1).max())
        return _TOO_DIFFERENT.format(change=change, limit=CLOSE_PERIODS) if change > CLOSE_PERIODS else None

    @property
    def warning(self) -> Problem:
        """The warning that every analysis of the idealised model gives."""
        return Problem(self.description + " " + self.doubt if self.doubt else self.description)

    @property
    def omissions(self) -> list[Omission]:
        """The item that is listed as not checked if a period changes too much."""
        return [Omission(topic="nonlinear-model", title=_TITLE, reason=self.doubt)] if self.doubt else []


def idealised(linear: LinearModel) -> LinearModel:
    """Return the model with wide columns and rigid floors, which is itself if it has them already."""
    structure = with_wide_columns(linear.structure)
    return linear if structure is linear.structure else model_of(structure, linear.code)


def idealisation_of(linear: LinearModel) -> Idealisation | None:
    """Return what `idealised` changes in a model, or None if it changes nothing."""
    if not (changes := _changes(linear.frame)):
        return None
    return Idealisation(changes, _periods(linear), _periods(idealised(linear)))


def with_wide_columns(structure: Structure) -> Structure:
    """Return the structure of the idealised model. Its members have the same numbers as in the original.

    What that model cannot represent is refused.
    """
    if not _changes(structure.frame):
        return structure
    if structure not in _REBUILT:
        try:
            _REBUILT[structure] = _rebuilt(structure)
        except InputError as error:
            refuse(Problem(_NEEDS + each.text, each.subject) for each in error.problems)
    return _REBUILT[structure]


def _changes(frame: Frame) -> tuple[str, ...]:
    in_wall = frame.shells.in_wall if frame.shells else np.zeros(0, dtype=bool)
    made = {"walls": in_wall.any(), "slabs": not in_wall.all(), "floors": not frame.is_rigid}
    return tuple(key for key, changed in made.items() if changed)


def _periods(linear: LinearModel) -> Floats:
    modes = linear.modes
    return modes.periods[[modes.dominant(direction) for direction in linear.frame.directions]]


def _rebuilt(structure: Structure) -> Structure:
    real = structure.frame
    refuse(_once([*_unfit_slabs(real), *_walls_in_no_pier(real), *_towers(real)]))
    frame = joined_frame(real.building, real.options)
    frame = replace(frame, building=_plain(real.building), options=replace(real.options, shell_walls=False))
    frame = replace(with_diaphragms(with_supports(frame)), basements=real.basements)
    refuse(
        _once(
            [
                Problem(
                    _ON_BEAMS if each.subject and each.subject.field == "first_storey" else _MEETS_MIDWAY, each.subject
                )
                for each in wide_column_problems(frame)
            ]
        )
    )
    gravity_loads(frame)  # refuses a slab that cannot reach its beams without its stiffness
    options, elastic = replace(structure.options, shell_walls=False), structure.elastic
    if real.options.shell_walls:
        frame, elastic = _with_rigid_pier_ends(frame), _with_shell_factors(frame, elastic)
        if not options.shear_deformation:  # a shell deforms in shear whatever the setting
            frame, options = _with_shear_in_walls_alone(frame), replace(options, shear_deformation=True)
    return Structure(frame, structure.masses, elastic, options)


def _with_rigid_pier_ends(frame: Frame) -> Frame:
    """Make each pier rigid along part of the spandrels beside it, though not at a support.

    A pier of length D and storey height H, beside an opening of height h, bends over h + D·(H − h)/(3h) (Dolce 1991).
    """
    faces, share, levels = frame.given_faces.copy(), frame.rigid_zone.copy(), frame.building.levels
    spandrels: dict[tuple[int, int], list[WallStrip]] = {}
    for strip in frame.walls.spandrels:
        spandrels.setdefault((strip.line, strip.storey), []).append(strip)

    def beside(pier: WallStrip, storey: int) -> Iterator[WallStrip]:
        for strip in spandrels.get((pier.line, storey), ()):
            if min(np.hypot(*(strip.start - pier.end)), np.hypot(*(strip.end - pier.start))) <= TOLERANCE:
                yield strip

    for panel, pier in zip(frame.panels, frame.walls.piers, strict=True):
        low, high = levels[pier.storey : pier.storey + 2]
        sill = min((strip.top - low for strip in beside(pier, pier.storey - 1)), default=0.0)
        lintel = min((high - strip.bottom for strip in beside(pier, pier.storey)), default=0.0)
        if (opening := high - low - sill - lintel) > TOLERANCE:
            rigid = max(1 - float(np.hypot(*(pier.end - pier.start))) / (3 * opening), 0.0)
            faces[panel.member], share[panel.member] = (rigid * sill, rigid * lintel), 1.0
    return replace(frame, given_faces=faces, rigid_zone=share)


def _with_shear_in_walls_alone(frame: Frame) -> Frame:
    stiff = tuple(replace(section, shear_factor=_NO_SHEAR) for section in frame.sections)
    section = np.where(frame.from_walls, frame.section, frame.section + len(stiff))
    return replace(frame, sections=frame.sections + stiff, section=section)


def _once(problems: list[Problem]) -> list[Problem]:
    """Keep the first problem of each cell, and add the cure."""
    first = {problem.subject: problem.text for problem in reversed(problems)}
    return [Problem(text + _LEAVE_OUT, subject) for subject, text in reversed(first.items())]


def _plain(building: Building) -> Building:
    def as_load(row: Slabs) -> Slabs:
        if row.bends:  # as a polygon, it may overhang its beams
            row = replace(row, start=None, end=None, corners=row.outline, span="both")
        return replace(row, model="load", thickness=None, material=None, diaphragm=None)

    storeys = tuple(replace(storey, rigid=True) for storey in building.storeys)
    return replace(building, storeys=storeys, slabs=tuple(map(as_load, building.slabs)), diaphragms=())


def _with_shell_factors(frame: Frame, elastic: Elasticity) -> Elasticity:
    """Give each pier and spandrel the factors that its shell has on stretching along it, and on shear."""
    stretching, shear = np.ones((2, len(frame)))
    for member in np.flatnonzero(frame.from_walls).tolist():
        wall = frame.building.walls[frame.row[member]]
        stretching[member], shear[member] = wall.f11 if frame.is_beam[member] else wall.f22, wall.f12
    return replace(
        elastic,
        stiffness_factor=elastic.stiffness_factor * np.maximum(stretching, 1e-6),
        shear_modulus=elastic.shear_modulus * np.maximum(shear, 1e-6),
    )


def _unfit_slabs(frame: Frame) -> Iterator[Problem]:
    framed = frame.on_walls.copy()
    framed[frame.ends[frame.is_beam]] = True
    for index, slab in enumerate(frame.slabs):
        row, subject = frame.building.slabs[slab.row], Subject("slabs", str(slab.row), "model")
        if row.subgrade or (row.bends and slab.storey < 0):
            yield Problem(_RAFT, replace(subject, field="subgrade") if row.subgrade else subject)
        elif not slab.is_level:
            yield Problem(_SLOPED, replace(subject, field="corners"))
        elif row.bends:
            for node in np.flatnonzero(nodes_in_slab(frame, index) & (frame.post_under != ABSENT) & ~framed)[:1]:
                storey = frame.building.storey_name(slab.storey)
                yield Problem(_FLAT_SLAB.format(storey=storey, place=frame.names[node]), subject)


def _walls_in_no_pier(frame: Frame) -> Iterator[Problem]:
    walls, strips = frame.walls, dict[int, list[Floats]]()
    for strip in (*walls.piers, *walls.spandrels):
        along = np.array([strip.start, strip.end]) @ walls.headings[strip.line]
        strips.setdefault(strip.line, []).append(np.array([[along.min(), strip.bottom], [along.max(), strip.top]]))
    for face in walls.faces:
        corners = np.column_stack([face.outline[:, :2] @ walls.headings[face.line], face.outline[:, 2]])
        boxes = np.reshape(strips.get(face.line, []), (-1, 2, 2))
        shared = np.minimum(boxes[:, 1], corners.max(axis=0)) - np.maximum(boxes[:, 0], corners.min(axis=0))
        if not (shared > TOLERANCE).all(axis=1).any():
            text = _NO_PIER.format(storey=frame.building.storey_name(face.storey))
            yield Problem(
                text, Subject("walls", str(face.row), "corners" if frame.building.walls[face.row].corners else "start")
            )


def _towers(frame: Frame) -> Iterator[Problem]:
    """Yield each floor that is not rigid, and whose columns and walls no beam, slab or diaphragm joins into one."""
    bodies = [np.flatnonzero(frame.diaphragm == each) for each in range(frame.diaphragm.max() + 1)]
    bodies += [np.flatnonzero(nodes_in_slab(frame, index)) for index in range(len(frame.slabs))]
    bodies += [panel.top for panel in frame.panels]
    links = [frame.ends[frame.is_beam], *(np.column_stack([nodes[:-1], nodes[1:]]) for nodes in bodies)]
    group, heads = groups(len(frame.xyz), np.concatenate(links)), frame.plan_ends[~frame.is_beam, 1]
    for storey in np.flatnonzero(~frame.rigid_floors).tolist():
        own = heads[frame.on_level[heads] & (frame.level[heads] == storey + 1) & ~frame.is_supported[heads]]
        if own.size and (apart := own[group[own] != group[own[0]]]).size:
            name = frame.building.storeys[storey].name
            text = _TOWERS.format(first=frame.names[own[0]], second=frame.names[apart[0]], storey=name)
            yield Problem(text, Subject("storey", name, "rigid"))
            return
