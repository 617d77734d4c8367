"""The members to be designed, and what is known of how they meet. A beam runs from support to support."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rotula.core.arrays import Bools, Floats, Ints
from rotula.model.kinds import Kind
from rotula.model.sections import Section

NONE = -1
ALONG_H, ALONG_B = range(2)


@dataclass(frozen=True, eq=False, kw_only=True)
class Joints:
    """The joints of a building, one at the top of each column."""

    below: Ints
    above: Ints  # or NONE
    beams: Ints  # (joints, 2, 2): along X and Y, the beam that ends here and the one that starts here, or NONE
    axes: Ints  # (joints, 2): which of the frames along X, and along Y, it belongs to


class WallRoles(NamedTuple):
    """What walls do besides resisting forces in their own plane. Each array has one flag a member."""

    meets_wall: Bools  # another wall crosses or continues it, and works with it
    holds_columns: Bools  # columns stand within it
    beam_across: Bools  # a beam frames into its thin side, where there is no column
    frame_across: Bools  # and that beam is no cantilever
    beside_void: Bools  # the floor above or below does not hold it along its whole length
    under_wall: Bools  # it is a column on which a wall stands


@dataclass(frozen=True, eq=False, kw_only=True)
class Connectivity:
    """How the members meet, which imported tables do not tell.

    Each array has a row a member, and a pair holds its two ends. Lengths are in m.
    """

    joints: Joints
    bays: tuple[tuple[int, ...], ...]  # the members of the Frame that make it up
    direction: Ints  # of a beam or of a wall's length: 0 for X, 1 for Y
    sides: Ints  # (members, 2): the side of a column that lies along X, and along Y; NONE if it is skew
    below: Ints  # the column, or the wall of the same length, that it stands on
    following: Ints  # the beam that continues past its second support
    framed: Bools  # a column or a wall holds that end
    on_wall: Bools  # that end is in the plane of a wall
    in_wall: Bools  # (members, 2): a column that is tied into a wall along X, and along Y
    end_columns: Ints  # the columns at the two ends of a wall's length, or NONE
    free: Bools
    support_depth: Floats  # along the beam
    support_width: Floats
    slab_reach: Floats  # (members, 2): to each side, half the distance to the next beam; 0 at an edge
    elevation: Floats  # of its top
    unbraced: Floats  # (members, 2 sides): the clear height of a column, through any floors that do not hold it
    beam_depths: Floats  # (members, 2 sides): of the deepest beam that meets a column's top along each of its sides
    embedded: Floats  # the volume that it shares with the columns, walls or girders that it runs into, in m³
    roles: WallRoles
    wall_storeys: Ints  # (members, 2): the first and last of the whole wall, through any change of its length

    @cached_property
    def preceding(self) -> Ints:
        """The beam that continues each one before its first support, or NONE."""
        return _inverse(self.following)

    @cached_property
    def above(self) -> Ints:
        """The column, or the wall of the same length, that stands on each member, or NONE."""
        return _inverse(self.below)

    @cached_property
    def base(self) -> Ints:
        """The lowest member of each one's stack."""
        return _last(self.below)

    @cached_property
    def top(self) -> Ints:
        """The highest member of each one's stack."""
        return _last(self.above)

    @cached_property
    def run(self) -> Ints:
        """The first beam of each one's continuous line."""
        return _last(self.preceding)


@dataclass(frozen=True, eq=False, kw_only=True)
class DesignMembers:
    """The members to be designed, with a value of each array for each, in SI."""

    places: tuple[str, ...]
    storey: Ints
    storey_names: tuple[str, ...]
    kind: Ints
    sections: tuple[Section, ...]  # one a member
    clear: Floats
    faces: Floats  # (members, 2): from each support's axis to its face
    layout: Connectivity | None = None

    def __len__(self) -> int:
        return len(self.kind)

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """The name of each member in the outputs, such as `B2@3`."""
        names = [self.storey_names[storey] for storey in self.storey.tolist()]
        return tuple(f"{place}@{name}" if name else place for place, name in zip(self.places, names, strict=True))

    @cached_property
    def length(self) -> Floats:
        """The length between the axes of the supports."""
        return np.asarray(self.clear + self.faces.sum(axis=1))

    @cached_property
    def clear_length(self) -> Floats:
        """The clear length as built, in m. The model centres a beam on its floor, but a real one hangs below it."""
        if self.layout is None:
            return self.clear
        return np.where(self.is_beam, self.clear, self.length - self.layout.beam_depths.max(axis=1))

    @cached_property
    def is_beam(self) -> Bools:
        """Whether each member is a beam."""
        return np.asarray(self.kind == Kind.BEAM)

    @cached_property
    def b(self) -> Floats:
        """The overall side b of each section."""
        return np.array([section.shape.b for section in self.sections])

    @cached_property
    def h(self) -> Floats:
        """The overall side h of each section, which is the depth of a beam."""
        return np.array([section.shape.h for section in self.sections])

    @cached_property
    def web(self) -> Floats:
        """The width that resists shear along h."""
        return np.array([section.shape.web or section.shape.b for section in self.sections])

    @cached_property
    def flange(self) -> Floats:
        """The width that resists shear along b: a flange's thickness, or h."""
        return np.array([section.shape.flange or section.shape.h for section in self.sections])

    @cached_property
    def area(self) -> Floats:
        """The gross area of each section."""
        return np.array([section.shape.area for section in self.sections])

    @cached_property
    def inertia(self) -> Floats:
        """The gross inertia of each section, for bending along h and along b."""
        return np.array([(s.shape.inertia_h, s.shape.inertia_b) for s in self.sections])

    @cached_property
    def shape(self) -> np.ndarray:
        """The kind of each section's shape, such as "rectangle"."""
        return np.array([section.shape.kind for section in self.sections])

    @cached_property
    def fc(self) -> Floats:
        """The strength f'c of each member's concrete."""
        return np.array([section.material.fc for section in self.sections])

    @cached_property
    def fy(self) -> Floats:
        """The yield strength of each member's bars, or NaN if it is not given."""
        return np.array([section.material.fy or np.nan for section in self.sections])


def _inverse(links: Ints) -> Ints:
    back, linked = np.full(len(links), NONE), np.flatnonzero(links != NONE)
    back[links[linked]] = linked
    return back


def _last(links: Ints) -> Ints:
    reached = np.arange(len(links))
    while (links[reached] != NONE).any():
        reached = np.where(links[reached] != NONE, links[reached], reached)
    return reached
