"""Flat pieces of wall or slab, and the mesh of shell elements that stands for them in the analysis."""

from __future__ import annotations

from dataclasses import dataclass

from rotula.core.arrays import Floats, Ints

NO_NODE = -1


@dataclass(frozen=True, eq=False, kw_only=True)
class Surface:
    """A flat polygon in space, in m. A wall is vertical, and a slab is level or sloped."""

    outline: Floats  # (corners, 3)
    holes: tuple[Floats, ...] = ()  # each (corners, 3), in the same plane; a hole may touch or cross the outline
    is_wall: bool
    size: float  # the longest side that an element should have; infinite if only what meets the surface divides it


@dataclass(frozen=True, eq=False, kw_only=True)
class ShellMesh:
    """Shell elements that share their nodes with one another, and with the joints and members that they meet."""

    xyz: Floats  # (nodes, 3), in m: the given joints in their order, and then the new nodes
    elements: Ints  # (elements, 4): the nodes in order round each; the last is NO_NODE in a triangle
    surface: Ints  # the surface that each element belongs to
    along: tuple[Ints, ...]  # the nodes of each given member in order, from its first joint to its second
