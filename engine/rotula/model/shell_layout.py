"""Meshes the walls and slabs that are shells, and cuts the members at the nodes of that mesh."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import numpy as np

from rotula.core.arrays import Floats, Ints
from rotula.core.errors import InputError, Problem, Subject
from rotula.core.parameters import about
from rotula.model.frame import ABSENT, Frame, WallPanel
from rotula.model.grid import TOLERANCE
from rotula.model.shell_mesh import Pieces, ShellMesh, Shells, Surface
from rotula.model.surfaces.meshing import mesh_surfaces
from rotula.model.surfaces.patches import SurfaceShapeError

WALL_MESH, SLAB_MESH = 0.5, 1.0  # in m, where the setting Mesh size is blank
_PIERCED_MESH = 0.35  # likewise, for a wall with openings, whose corners make a coarse mesh too stiff
_MEMBRANE_MESH = 3  # times that of a slab: a membrane does not bend, and strains smoothly


def with_shells(frame: Frame) -> Frame:
    """Return the frame with its mesh of shells, or as it is if it has none. A rigid floor needs no membrane."""
    building, options = frame.building, frame.options
    faces = frame.walls.faces if options.shell_walls else []
    slabs = [index for index in range(len(frame.slabs)) if _has_stiffness(frame, index)]
    if not faces and not slabs:
        return frame
    surfaces = []
    for face in faces:
        size = options.mesh_size or (_PIERCED_MESH if face.holes else WALL_MESH)
        surfaces.append(Surface(outline=face.outline, holes=face.holes, is_wall=True, size=size))
    for slab in (frame.slabs[index] for index in slabs):
        size = (options.mesh_size or SLAB_MESH) * (1 if building.slabs[slab.row].bends else _MEMBRANE_MESH)
        holes = tuple(map(slab.lifted, slab.holes))
        surfaces.append(Surface(outline=slab.lifted(slab.outline[:, :2]), holes=holes, is_wall=False, size=size))
    bars = np.flatnonzero(~(frame.from_walls if options.shell_walls else frame.is_panel))
    edges = sorted({pair for p in frame.wide_columns for side in (p.bottom, p.top) for pair in pairwise(side.tolist())})
    lines = np.concatenate([frame.ends[bars], np.reshape(np.array(edges, dtype=np.intp), (-1, 2))])
    heights = np.unique([*building.levels, *(slab.outline[0, 2] for slab in frame.slabs if slab.is_level)])
    try:
        found = mesh_surfaces(frame.xyz[: len(frame.names)], lines, surfaces, heights)
    except SurfaceShapeError as error:
        rows = [("walls", face.row) for face in faces] + [("slabs", frame.slabs[index].row) for index in slabs]
        table, row = rows[error.index]
        raise InputError(Problem(error.text, Subject(table, str(row), "corners"))) from None
    except InputError as error:
        raise InputError(about("mesh_size", error.problems[0].text)) from None
    mesh = _after_centres(found, frame)
    between = dict(zip(edges, mesh.along[len(bars) :], strict=True))

    def refined(nodes: Ints) -> Ints:
        return np.concatenate([nodes[:1], *(between[pair][1:] for pair in pairwise(nodes.tolist()))])

    in_wall = mesh.surface < len(faces)
    part = np.array([*range(len(faces)), *slabs], dtype=np.intp)[mesh.surface]
    return replace(
        frame,
        xyz=mesh.xyz,
        diaphragm=np.full(len(mesh.xyz), ABSENT),
        restraints=np.zeros((len(mesh.xyz), 6)),
        panels=tuple(WallPanel(p.member, refined(p.bottom), refined(p.top)) for p in frame.wide_columns)
        or frame.panels,
        shells=_cut(frame, mesh, bars, in_wall, part),
    )


def _has_stiffness(frame: Frame, index: int) -> bool:
    slab = frame.slabs[index]
    row = frame.building.slabs[slab.row]
    if row.model != "membrane":
        return row.bends
    at_floor = slab.storey >= 0 and abs(slab.outline[0, 2] - frame.elevations[slab.storey]) <= TOLERANCE
    return not row.diaphragm and not (at_floor and frame.rigid_floors[slab.storey])


def _after_centres(mesh: ShellMesh, frame: Frame) -> ShellMesh:
    """Renumber the mesh's new nodes to follow the centres of the piers."""
    joints, centres = len(frame.names), len(frame.xyz) - len(frame.names)
    return ShellMesh(
        xyz=np.concatenate([frame.xyz, mesh.xyz[joints:]]),
        elements=mesh.elements + centres * (mesh.elements >= joints),
        surface=mesh.surface,
        along=tuple(nodes + centres * (nodes >= joints) for nodes in mesh.along),
    )


def _cut(frame: Frame, mesh: ShellMesh, bars: Ints, in_wall: np.ndarray, part: Ints) -> Shells:
    wide = np.array([panel.member for panel in frame.wide_columns], dtype=np.intp)
    chains = [*mesh.along[: len(bars)], *frame.ends[wide]]
    member = np.repeat(np.append(bars, wide), [len(chain) - 1 for chain in chains])
    ends = np.reshape(np.array([pair for chain in chains for pair in pairwise(chain.tolist())], dtype=np.intp), (-1, 2))
    first, vector = frame.xyz[frame.ends[member, 0]], np.diff(frame.xyz[frame.ends[member]], axis=1)
    shares = ((mesh.xyz[ends] - first[:, None]) * vector).sum(axis=2) / (vector**2).sum(axis=2)
    span = np.clip(shares, 0, 1) * frame.length[member, None]

    owner, centres = _owners(frame, mesh, in_wall, part)
    owned = np.flatnonzero(owner != ABSENT)
    corners = np.where(mesh.elements[owned] < 0, mesh.elements[owned, :1], mesh.elements[owned])
    along = frame.axes[0]
    reach = ((mesh.xyz[corners] - centres[owner[owned], None]) * along[owner[owned], None]).sum(axis=2)
    row, row_member, row_span = _rows(owner[owned], reach.min(axis=1), reach.max(axis=1))

    is_bar = np.arange(len(member) + len(row_member)) < len(member)
    member, span = np.append(member, row_member), np.concatenate([span, row_span])
    order = np.lexsort((span[:, 0], member))
    piece = np.full(len(owner), ABSENT)
    piece[owned] = np.argsort(order)[is_bar.sum() + row]
    ends = np.concatenate([ends, frame.ends[row_member]])
    pieces = Pieces(member=member[order], ends=ends[order], span=span[order], is_bar=is_bar[order])
    origins = centres[pieces.member] + pieces.span[:, :1] * along[pieces.member]
    return Shells(elements=mesh.elements, in_wall=in_wall, part=part, piece=piece, pieces=pieces, origins=origins)


def _owners(frame: Frame, mesh: ShellMesh, in_wall: np.ndarray, part: Ints) -> tuple[Ints, Floats]:
    """Return the pier or spandrel that each element lies in, or ABSENT, and the centre of each member's start."""
    owner, centres = np.full(len(part), ABSENT), frame.xyz[frame.ends[:, 0]]
    walls, own = frame.walls, np.flatnonzero(in_wall)
    if not own.size:
        return owner, centres
    present = (mesh.elements[own] >= 0)[..., None]
    middle = (mesh.xyz[mesh.elements[own]] * present).sum(axis=1) / present.sum(axis=1)
    line = np.array([face.line for face in walls.faces])[part[own]]
    on_line = {each: np.flatnonzero(line == each) for each in np.unique(line).tolist()}
    strips = list(zip((panel.member for panel in frame.panels), walls.piers, strict=True))
    for member in np.flatnonzero(frame.is_spandrel).tolist():
        start, end = frame.xy[frame.ends[member]]
        strip = min(
            (s for s in walls.spandrels if s.storey == frame.storey[member] and s.row == frame.row[member]),
            key=lambda s: (
                sum(np.hypot(*((start + end) / 2 - place)) for place in (s.start, s.end)) - np.hypot(*(s.end - s.start))
            ),
        )
        centres[member, 2] = (strip.bottom + strip.top) / 2
        strips.append((member, strip._replace(start=start, end=end)))
    for member, strip in strips:
        near, heading = on_line[strip.line], walls.headings[strip.line]
        along, z = (middle[near, :2] - strip.start) @ heading, middle[near, 2]
        inside = (along > 0) & (along < (strip.end - strip.start) @ heading) & (z > strip.bottom) & (z < strip.top)
        owner[own[near[inside]]] = member
    return owner, centres


def _rows(member: Ints, starts: Floats, stops: Floats) -> tuple[Ints, Ints, Floats]:
    """Group the elements of each member between the sections that cut no element.

    Return each element's row, and each row's member and span.
    """
    if not len(member):
        return member, member, np.zeros((0, 2))
    order, apart = np.lexsort((starts, member)), member * 2 * (stops.max() + 1)
    reached = np.maximum.accumulate((stops + apart)[order])
    opens = np.append(True, (starts + apart)[order][1:] > reached[:-1] - TOLERANCE / 2)
    row, first = np.empty(len(member), dtype=np.intp), np.flatnonzero(opens)
    row[order] = np.cumsum(opens) - 1
    return row, member[order[first]], np.column_stack([starts[order[first]], np.maximum.reduceat(stops[order], first)])
