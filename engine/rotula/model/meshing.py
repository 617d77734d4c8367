"""Lays a building out as a frame, and refuses one whose members overlap or reach no support."""

from __future__ import annotations

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.errors import InputError, Problem, Subject, refuse
from rotula.core.text import Text
from rotula.model import shapes
from rotula.model.building import Building
from rotula.model.frame import NO_SUPPORT, WALL_SUPPORT, Frame, WallPanel
from rotula.model.kinds import Kind
from rotula.model.ranges import Extent, Segment
from rotula.model.sections import Section

MAXIMUM_STOREYS, MAXIMUM_AXES, MAXIMUM_MEMBERS = 120, 200, 40_000
_COUNTED = {
    "storey": Text("storeys", "pisos"),
    "axis": Text("axes in one direction", "ejes en una dirección"),
    "columns": Text("members", "elementos"),
}
_TOO_LARGE = Text(
    "The model has {count} {what}, and the limit is {limit}. Check its rows, or analyse each block apart.",
    "El modelo tiene {count} {what}, y el límite es {limit}. Revise sus filas, o analice cada bloque por separado.",
)
_NO_STOREYS = Text(
    "This step needs a model of the building. Give its grid, storeys and members.",
    "Este paso necesita un modelo del edificio. Indique su grilla, pisos y elementos.",
)
_REPEATED = Text(
    "This row repeats, at {place} of storey {storey}, what an earlier row put there. Make the ranges not overlap.",
    "Esta fila repite, en {place} del piso {storey}, lo que ya puso una fila anterior. Evite que los rangos se crucen.",
)
_EMPTY_STOREY = Text(
    "Storey {storey} has no column or wall, so it is a mechanism. Extend them to it, or remove the storey.",
    "El piso {storey} no tiene columnas ni muros, y es un mecanismo. Extiéndalos hasta él, o elimine el piso.",
)
_FLOATING_WALL = Text(
    "The wall has no wall under all its length at storey {storey}. Walls must reach the base.",
    "El muro no tiene otro muro bajo toda su longitud en el piso {storey}. Los muros deben llegar a la base.",
)
_LOOSE = Text(
    "{member} touches nothing that reaches the base. Check its points and storeys, or add its supports.",
    "{member} no toca nada que llegue a la base. Revise sus puntos y pisos, o agregue sus apoyos.",
)
_HANGING = Text(
    "{member} stands on nothing. Continue it down to the base, or put a beam under it.",
    "{member} no se apoya en nada. Continúela hasta la base, o ponga una viga debajo.",
)
_NO_CLEAR_LENGTH = Text(
    "{member} is no longer than its two joints. Check the units of sizes, axes and heights.",
    "{member} no mide más que sus dos nudos. Revise las unidades de secciones, ejes y alturas.",
)


def mesh(building: Building) -> Frame:
    """Return the nodes and members of a building. Ranges that overlap and members with no support are refused."""
    grid, storeys = building.grid, len(building.storeys)
    refuse([Problem(_NO_STOREYS, Subject("storey"))] * (not storeys))
    _require_small(storeys, MAXIMUM_STOREYS, "storey")
    _require_small(max(len(grid.x), len(grid.y)), MAXIMUM_AXES, "axis")
    plan = (storeys, len(grid.x), len(grid.y))
    problems: list[Problem] = []
    column_rows = _occupy(building, "columns", plan, problems)
    beam_rows = _occupy(building, "beams", plan, problems)
    wall_rows = _occupy(building, "walls", plan, problems)
    _occupy(building, "slabs", plan, problems)
    problems += _unsupported_storeys(building, column_rows[:, 0] >= 0, wall_rows)
    refuse(problems)

    _require_small(
        int(sum((rows >= 0).sum() for rows in (column_rows, beam_rows, wall_rows))), MAXIMUM_MEMBERS, "columns"
    )
    beam_rows[wall_rows >= 0] = -1  # a beam within a wall only brings it its load
    frame = _assemble(building, column_rows[:, 0], beam_rows, wall_rows >= 0)
    refuse(_loose_members(frame))
    return frame


def _require_small(count: int, limit: int, kind: str) -> None:
    if count > limit:
        raise InputError(Problem(_TOO_LARGE.format(count=count, what=_COUNTED[kind], limit=limit), Subject(kind)))


def grounded_nodes(frame: Frame, members: Bools) -> Bools:
    """Mark the nodes that these members connect to the base."""
    links = [frame.ends[members]]
    for panel in (p for p in frame.panels if members[p.member]):
        for centre, tied in zip(frame.ends[panel.member], (panel.bottom, panel.top), strict=True):
            links.append(np.column_stack([np.full(len(tied), centre), tied]))
    start, end = np.concatenate(links).T
    graph = coo_array((np.ones(len(start)), (start, end)), shape=(len(frame.level),) * 2)
    _, group = connected_components(graph, directed=False)
    return np.isin(group, group[frame.level == 0])


def _occupy(building: Building, table: str, plan: tuple[int, int, int], problems: list[Problem]) -> Ints:
    """Return the row of `table` that holds each point, bay or cell, (storeys, 2, X axes, Y axes), or -1.

    Rows that overlap are added to `problems`.
    """
    rows = np.full((plan[0], 2, *plan[1:]), -1)
    extents: tuple[Extent, ...] = getattr(building, table)
    for row, extent in enumerate(extents):
        (x0, y0), (x1, y1) = extent.low, extent.high
        axis = extent.axis if isinstance(extent, Segment) else 0
        x1, y1 = (x1 + 1, y1 + 1) if table == "columns" else (max(x1, x0 + 1), max(y1, y0 + 1))
        block = rows[extent.first_storey : extent.last_storey + 1, axis, x0:x1, y0:y1]
        if block.max() >= 0:
            storey, x, y = np.argwhere(block >= 0)[0] + (extent.first_storey, x0, y0)
            text = _REPEATED.format(place=building.grid.name((x, y)), storey=building.storeys[storey].name)
            problems.append(Problem(text, Subject(table, str(row), "start")))
        block[...] = row
    return rows


def _unsupported_storeys(building: Building, has_column: Bools, wall_rows: Ints) -> list[Problem]:
    has_wall = wall_rows >= 0
    problems = [
        Problem(_EMPTY_STOREY.format(storey=storey.name), Subject("storey", storey.name, "name"))
        for storey, columns, walls in zip(building.storeys, has_column, has_wall, strict=True)
        if not (columns.any() or walls.any())
    ]
    for below, axis, x, y in np.argwhere(has_wall[1:] & ~has_wall[:-1]):
        subject = Subject("walls", str(wall_rows[below + 1, axis, x, y]), "first_storey")
        problems.append(Problem(_FLOATING_WALL.format(storey=building.storeys[below + 1].name), subject))
    return problems


class _Members:
    """Collects members, a batch of one kind at a time."""

    def __init__(self) -> None:
        self.sections: list[Section] = []
        self._batches: list[dict[str, Ints | Floats]] = []

    def section_number(self, section: Section) -> int:
        known = next((i for i, other in enumerate(self.sections) if other is section), None)
        if known is None:
            self.sections.append(section)
        return len(self.sections) - 1 if known is None else known

    def add(self, **fields: Ints | Floats) -> None:
        self._batches.append(fields)

    def __len__(self) -> int:
        return sum(len(batch["kind"]) for batch in self._batches)

    def joined(self, field: str) -> np.ndarray:
        return np.concatenate([batch[field] for batch in self._batches])


def _assemble(building: Building, column_rows: Ints, beam_rows: Ints, has_wall: Bools) -> Frame:
    node_at = _number_nodes(column_rows >= 0, beam_rows >= 0, has_wall)
    level, x, y = np.nonzero(node_at >= 0)
    nodes = np.column_stack([level, building.grid.x[x], building.grid.y[y]])
    members = _Members()
    _add_columns(members, building, column_rows, node_at)
    bays = np.where(has_wall, WALL_SUPPORT, NO_SUPPORT)
    bays[beam_rows >= 0] = len(members) + np.arange((beam_rows >= 0).sum())
    _add_beams(members, building, beam_rows, node_at)
    centres: dict[tuple[float, ...], int] = {}
    panels = _add_walls(members, building, node_at, centres)
    nodes = np.concatenate([nodes, np.reshape([key[:3] for key in centres], (-1, 3))])
    fields = {name: members.joined(name) for name in ("kind", "ends", "points", "storey", "section", "heading", "row")}
    return Frame(
        building=building,
        xy=nodes[:, 1:],
        level=nodes[:, 0].astype(np.intp),
        node_at=node_at,
        bays=bays,
        sections=tuple(members.sections),
        panels=tuple(panels),
        **fields,
    )


def _number_nodes(has_column: Bools, has_beam: Bools, has_wall: Bools) -> Ints:
    def ends_of(bays: Bools) -> Bools:
        return np.asarray(bays.any(axis=1) | np.roll(bays[:, 0], 1, axis=1) | np.roll(bays[:, 1], 1, axis=2))

    upright = has_column | ends_of(has_wall)
    used = np.zeros((len(upright) + 1, *upright.shape[1:]), dtype=bool)
    used[1:] = upright | ends_of(has_beam)
    used[:-1] |= upright
    return np.where(used, np.cumsum(used).reshape(used.shape) - 1, -1)


def _add_columns(members: _Members, building: Building, rows: Ints, node_at: Ints) -> None:
    storey, x, y = np.nonzero(rows >= 0)
    row = rows[storey, x, y]
    angle = np.array([columns.angle for columns in building.columns])[row]
    kinds = [Kind.WALL if columns.section.is_wall else Kind.COLUMN for columns in building.columns]
    members.add(
        kind=np.array(kinds, dtype=np.intp)[row],
        ends=np.column_stack([node_at[storey, x, y], node_at[storey + 1, x, y]]),
        points=np.column_stack([x, y, x, y]).reshape(-1, 2, 2),
        storey=storey,
        section=np.array([members.section_number(c.section) for c in building.columns], dtype=np.intp)[row],
        heading=np.column_stack([np.cos(angle), np.sin(angle)]).round(15),
        row=row,
    )


def _add_beams(members: _Members, building: Building, rows: Ints, node_at: Ints) -> None:
    storey, axis, x, y = np.nonzero(rows >= 0)
    row = rows[storey, axis, x, y]
    far_x, far_y = x + 1 - axis, y + axis
    members.add(
        kind=np.full(len(row), Kind.BEAM, dtype=np.intp),
        ends=np.column_stack([node_at[storey + 1, x, y], node_at[storey + 1, far_x, far_y]]),
        points=np.column_stack([x, y, far_x, far_y]).reshape(-1, 2, 2),
        storey=storey,
        section=np.array([members.section_number(b.section) for b in building.beams], dtype=np.intp)[row],
        heading=np.eye(2)[axis],
        row=row,
    )


def _add_walls(
    members: _Members, building: Building, node_at: Ints, centres: dict[tuple[float, ...], int]
) -> list[WallPanel]:
    grid, grid_nodes, panels = building.grid, int(node_at.max()) + 1, []
    for row, wall in enumerate(building.walls):
        (x0, y0), (x1, y1) = wall.low, wall.high
        length = float(grid.x[x1] - grid.x[x0] + grid.y[y1] - grid.y[y0])
        section = Section(
            name=f"{grid.name(wall.low)}-{grid.name(wall.high)}",
            shape=shapes.rectangle(length, wall.thickness),
            material=wall.material,
            stiffness_factor=wall.stiffness_factor,
            is_wall=True,
        )
        centre = ((grid.x[x0] + grid.x[x1]) / 2, (grid.y[y0] + grid.y[y1]) / 2, wall.axis)
        for storey in wall.storeys:
            levels = (storey, storey + 1)
            ends = [centres.setdefault((level, *centre), grid_nodes + len(centres)) for level in levels]
            bottom, top = (node_at[level, x0 : x1 + 1, y0 : y1 + 1].ravel() for level in levels)
            panels.append(WallPanel(len(members), wall.axis, bottom, top))
            members.add(
                kind=np.array([Kind.WALL], dtype=np.intp),
                ends=np.array([ends]),
                points=np.array([[wall.low, wall.high]]),
                storey=np.array([storey]),
                section=np.array([members.section_number(section)]),
                heading=np.eye(2)[[wall.axis]],
                row=np.array([row]),
            )
    return panels


def _loose_members(frame: Frame) -> list[Problem]:
    loose = ~grounded_nodes(frame, np.ones(len(frame), dtype=bool))[frame.ends[:, 0]]
    meeting = np.bincount(frame.ends.ravel(), minlength=len(frame.level))
    for panel in frame.panels:
        meeting[panel.top] += 1
    hanging = ~frame.is_beam & ~loose & (frame.storey > 0) & (meeting[frame.ends[:, 0]] == 1) & ~frame.is_panel
    swallowed = frame.faces.sum(axis=1) > frame.length * (1 - 1e-6)
    problems = []
    for faulty, text in ((loose, _LOOSE), (hanging, _HANGING), (swallowed, _NO_CLEAR_LENGTH)):
        first_of_row = {frame.subject(member): member for member in np.flatnonzero(faulty)[::-1]}
        problems += [Problem(text.format(member=frame.describe(m)), row) for row, m in reversed(first_of_row.items())]
    return problems
