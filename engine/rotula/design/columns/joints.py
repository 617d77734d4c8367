"""Beam-column joints: the moments that meet there, and the facts that their provisions ask for.

Arrays are (joints, sway lines, 2 senses, ...). The first sense sags the beams that leave the joint along the line.
A beam at an angle to a line counts with the cosine of that angle, as it does in the work of a sway mechanism.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from rotula.codes.concrete.beams import BOTTOM_FACES, TOP_FACES
from rotula.codes.concrete.columns import confines
from rotula.codes.concrete.ductility import Ductility
from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.trace.expression import Sym, minimum, step
from rotula.core.trace.provisions import Facts
from rotula.core.units import Quantity
from rotula.design.arrays import per_member
from rotula.design.bars.schedule import ColumnBars
from rotula.design.beams.strength import THICKEST, ReinforcedBeams
from rotula.design.columns.strength import VerticalMembers, bending_angles
from rotula.design.demands.basis import DesignBasis
from rotula.design.demands.members import (
    ALONG_H,
    GLANCING,
    NONE,
    Connectivity,
    Joints,
    ellipse_radius,
    shaken_by,
    to_left,
)
from rotula.mechanics.linear.forces import M_B, M_H, V_B, V_H, P

_PLACES = np.array([TOP_FACES, BOTTOM_FACES])  # by whether a beam sags, and by its end
_SQUARE = 1e-6  # the cosine under which a beam is square to a direction
_FACING = np.cos(np.radians(30)) + 1e-9  # within this angle a beam meets a face of the column, and may confine it


@dataclass(frozen=True, eq=False)
class BeamsAtJoints:
    """The beams that meet at each joint. `ways` are directions in plan, (joints, directions, 2)."""

    basis: DesignBasis
    beams: ReinforcedBeams | None

    @property
    def layout(self) -> Connectivity:
        """How the members of the building meet."""
        assert self.basis.members.layout
        return self.basis.members.layout

    @property
    def joints(self) -> Joints:
        """The joints, one at the top of each column."""
        return self.layout.joints

    @cached_property
    def lines(self) -> Floats:
        """The directions along which each joint is checked."""
        return np.asarray(self.layout.sway_lines[self.joints.below])

    @cached_property
    def present(self) -> Bools:
        """Whether each place in a joint's list holds a beam."""
        return np.asarray(self.joints.beams != NONE)

    @cached_property
    def in_line(self) -> Bools:
        """Whether each beam lies on each line, (joints, lines, beams)."""
        return np.asarray(self.joints.line[:, None] == np.arange(self.lines.shape[1])[:, None])

    @cached_property
    def continuous(self) -> Bools:
        """Whether each beam passes its moment to the joint, and a column can take it."""
        joints, pinned = self.joints, self.layout.pinned
        hinged = pinned[joints.below, 1].all(axis=1) & (pinned[joints.above, 0].all(axis=1) | (joints.above == NONE))
        return np.asarray(self.present & ~pinned[joints.beams, joints.ends, ALONG_H] & ~hinged[:, None])

    @cached_property
    def hinging(self) -> Bools:
        """Whether each beam hinges here under sway. A cantilever confines a joint, but sway does not bend it."""
        return np.asarray(self.continuous & self.layout.lateral[self.joints.beams])

    @cached_property
    def rows(self) -> Ints:
        """The place of each beam among those that have bars, or NONE."""
        return places_of(self.basis, self.beams.index if self.beams else np.zeros(0, dtype=np.intp))[self.joints.beams]

    def cosines(self, ways: Floats) -> Floats:
        """Return the cosine between each direction and each beam, (joints, directions, beams)."""
        cos = np.einsum("jdx,jbx->jdb", ways, self.joints.outward)
        return np.where(np.abs(cos) > _SQUARE, cos, 0.0)

    def sagging(self, ways: Floats) -> Bools:
        """Tell whether sway sags each beam at the joint, (joints, directions, senses, beams)."""
        return np.asarray((self.cosines(ways) > 0)[:, :, None] == np.array([[True], [False]]))

    def weights(self, ways: Floats) -> Floats:
        """Return the share of each beam's moment that resists sway, shaped as `sagging`.

        A cantilever's hogging moment adds to the sagging one of the beam opposite.
        """
        cantilevers = self.continuous & self.layout.free[self.joints.beams].any(axis=2)
        acting = self.hinging[:, None, None] | (cantilevers[:, None, None] & ~self.sagging(ways))
        return np.asarray(np.abs(self.cosines(ways))[:, :, None] * acting)

    def reinforced(self, ways: Floats) -> Bools:
        """Tell whether all that resists sway along each direction is beams with bars."""
        lacking = (self.weights(ways).any(axis=2) & (self.rows == NONE)[:, None]).any(axis=2)
        return np.asarray(~lacking & self.joints.is_plain[:, None])

    @cached_property
    def known(self) -> Bools:
        """Whether beams hinge along each line, and all those that act have bars."""
        return np.asarray((self.in_line & self.hinging[:, None]).any(axis=2) & self.reinforced(self.lines))

    @cached_property
    def depth(self) -> Floats:
        """The depth of the deepest beam on each line, in m."""
        return np.asarray((self.basis.members.h[self.joints.beams][:, None] * self.in_line).max(axis=2))

    def picked(self, values: Floats, ways: Floats) -> Floats:
        """Pick, from values at the six places of each beam, those of the bars that pull, shaped as `sagging`."""
        places = _PLACES[self.sagging(ways).astype(np.intp), self.joints.ends[:, None, None]]
        return np.asarray(np.vstack([values, np.zeros(6)])[self.rows[:, None, None], places])

    def total(self, name: str, ways: Floats) -> Floats:
        """Sum the moment of `ReinforcedBeams` that has this name over a joint's beams, by direction and sense."""
        values = getattr(self.beams, name).value if self.beams else np.zeros((0, 6))
        return np.asarray((self.picked(values, ways) * self.weights(ways)).sum(axis=3))

    def on_columns(self, along: Callable[[Floats], Floats]) -> Floats:
        """Share a joint's moment between its columns as the analysis does, by member, end and side.

        `along` gives that moment along the directions of a column's sides.
        """
        found, joints = np.zeros((len(self.basis.members), 2, 2)), self.joints
        for end, column in ((1, joints.below), (0, joints.above)):
            ways, there = self.layout.sides[column], column != NONE
            below, above = (
                (seismic_along(self.basis, own, station, ways)[0] + 1.0) * (own != NONE)[:, None]
                for own, station in ((joints.below, -1), (joints.above, 0))
            )
            found[column[there], end] = (along(ways) * (below if end else above) / (below + above))[there]
        return found

    @cached_property
    def delivered(self) -> Floats:
        """The most that the beams deliver to each column at their probable moments, by member, end and side, in N·m.

        It is 0 where it is not known, or no beam within 60° of that side hinges.
        """

        def probable(ways: Floats) -> Floats:
            facing = ((np.abs(self.cosines(ways)) > 0.5) & self.hinging[:, None]).any(axis=2)
            return np.asarray(self.total("Mpr", ways).max(axis=2) * (facing & self.reinforced(ways)))

        return self.on_columns(probable)

    def passed_on(self) -> Floats | None:
        """Return the unbalanced moment that redistribution leaves to columns, by combination, member, end and side."""
        if not self.beams or not self.beams.shares.any():
            return None
        return np.array([self.on_columns(partial(self._unbalanced, own)) for own in self.beams.envelope.changes])

    def _unbalanced(self, changes: Floats, ways: Floats) -> Floats:
        at_joints = np.pad(changes, ((0, 0), (0, 1), (0, 0)))[:, self.rows, self.joints.ends]
        by_line = np.einsum("sjb,jdb,jlb->sjdl", at_joints, self.cosines(ways), self.in_line)
        return np.asarray(np.abs(by_line).max(axis=0).sum(axis=2))


@dataclass(frozen=True, eq=False)
class JointFacts:
    """The facts that the provisions on joints ask for. Their columns are both senses along each line in turn."""

    at: BeamsAtJoints
    columns: VerticalMembers[ColumnBars]

    @cached_property
    def labels(self) -> list[str]:
        """The name of each joint, which is that of the column under it."""
        return [self.at.basis.members.labels[member] for member in self.at.joints.below.tolist()]

    def facts(self) -> Facts:
        """Gather the facts of every joint."""
        return Facts((self, self._flags, self.at.basis.code), self.labels)

    @property
    def ductility(self) -> Ints:
        """The class of detailing of the beams that hinge along each line."""
        at = self.at
        beams = np.where(
            at.in_line & at.hinging[:, None],
            at.basis.ductility_along(at.layout.heading)[at.joints.beams][:, None],
            Ductility.GRAVITY,
        )
        return np.repeat(beams.max(axis=2), 2, axis=1)

    @cached_property
    def known(self) -> Bools:
        """Whether the beams and both columns have bars, along each line."""
        joints, rows = self.at.joints, places_of(self.at.basis, self.columns.index)
        reinforced = (rows[joints.below] != NONE) & ((joints.above == NONE) | (rows[joints.above] != NONE))
        return np.asarray(self.at.known & reinforced[:, None])

    @property
    def has_bars(self) -> Bools:
        """Whether all the members that act along a line have bars, and no inclined member meets the joint."""
        return np.repeat(self.known, 2, axis=1)

    @property
    def at_roof(self) -> Bools:
        """Whether no column, plumb or inclined, stands above."""
        return np.asarray((self.at.joints.above == NONE) & self.at.joints.is_plain)

    @property
    def Pu(self) -> Floats:
        """The greatest load at the top of the column below, under the earthquake, in N."""
        demands = self.at.basis.demands
        return np.asarray(demands.bounds(P, demands.seismic)[1][self.at.joints.below, -1])

    @property
    def Ag(self) -> Floats:
        """The area of the column below, in m²."""
        return np.asarray(self.at.basis.members.area[self.at.joints.below])

    @property
    def fc_column(self) -> Floats:
        """The f'c of the column below, in Pa."""
        return np.asarray(self.at.basis.members.fc[self.at.joints.below])

    @property
    def fc_floor(self) -> Floats:
        """The least f'c of the beams, in Pa. It is infinite where there are none."""
        members, beams = self.at.basis.members, self.at.joints.beams
        return np.asarray(np.where(self.at.present & members.is_concrete[beams], members.fc[beams], np.inf).min(axis=1))

    @cached_property
    def column_moments(self) -> Floats:
        """The least Mn along each line of the column below and of that above, in N·m, over that line's axial loads."""
        at, columns, index = self.at, self.columns, self.columns.index
        lines, count = at.layout.sway_lines[index], len(at.basis.demands.earthquakes)
        shaken = np.moveaxis(shaken_by(lines, count), -1, 0)[:, :, None, :, None]
        ranges = np.array([columns.seismic_loads(d) for d in range(count)])[:, :, :, None]
        extremes = np.where(shaken | ~shaken.any(axis=0), ranges, np.nan)
        loads = np.stack([np.nanmin(extremes[..., 0], axis=0), np.nanmax(extremes[..., 1], axis=0)], axis=-1)
        angles = bending_angles(at.layout.sides[index], lines)[:, None, :, None]
        least = columns.moments(loads[..., None], angles).min(axis=(3, 4)) * bends_along(at.basis, index, lines)
        least, rows = np.pad(least, ((0, 1), (0, 0), (0, 0))), places_of(at.basis, index)
        return np.array([least[rows[at.joints.below], 1], least[rows[at.joints.above], 0]])

    @cached_property
    def strength_ratios(self) -> Floats:
        """The ratio ΣMnc/ΣMnb along each line, or NaN where it is not known."""
        beams = self.at.total("Mn_with_slab", self.at.lines).max(axis=2)
        return np.divide(self.column_moments.sum(axis=0), beams, out=np.full(beams.shape, np.nan), where=self.known)

    @property
    def sum_Mnb(self) -> Sym:
        """The nominal moments of the beams on both sides, with the slab's bars."""
        behind, ahead = self._of_both("M_nv", self._beams.Mn_with_slab.value, Quantity.MOMENT)
        return behind + ahead

    @property
    def sum_Mnc(self) -> Sym:
        """The nominal moments of both columns."""
        below, above = (_by_sense(f"M_nc{i + 1}", self.column_moments[i], Quantity.MOMENT) for i in (0, 1))
        return step("ΣM_nc", below + above, Quantity.MOMENT)

    @property
    def As1(self) -> Sym:
        """The steel that pulls along the line in the beams behind the joint."""
        return self._of_both("A_s", self._beams.As_total.value, Quantity.AREA)[0]

    @property
    def As2(self) -> Sym:
        """The steel that pulls along the line in the beams ahead of it."""
        return self._of_both("A_s", self._beams.As_total.value, Quantity.AREA)[1]

    @property
    def fy(self) -> Sym:
        """The yield strength of the beams' bars."""
        at = self.at
        strengths = (np.nan_to_num(at.basis.members.fy[at.joints.beams]) * at.hinging)[:, None]
        return _by_sense("f_y", (strengths * (at.cosines(at.lines) != 0)).max(axis=2), Quantity.STRESS)

    @property
    def fc(self) -> Sym:
        """The joint is cast with the floor, unless the column's concrete is weaker."""
        return per_member("f'_c", np.minimum(self.fc_column, self.fc_floor), Quantity.STRESS)

    @property
    def Vcol(self) -> Sym:
        """The shear in the column above when the beams reach their probable moments."""
        return self._column_shear("ΣM_pr", "Mpr", 1.25)

    @property
    def Vcol_nominal(self) -> Sym:
        """The shear in the column above when the beams reach their nominal moments."""
        return self._column_shear("ΣM_nv", "Mn_with_slab", 1)

    @cached_property
    def _fixed_above(self) -> Bools:
        """Whether a column above takes moment from the joint along each line. A pinned one does not relieve it."""
        at, above = self.at, self.at.joints.above
        return np.asarray(bends_along(at.basis, above, at.lines)[:, 0] & (above != NONE)[:, None])

    def _column_shear(self, symbol: str, moment: str, overstrength: float) -> Sym:
        at, lengths, above = self.at, self.at.basis.members.length, self.at.joints.above
        between = per_member("H", (lengths[at.joints.below] + lengths[above] * (above != NONE)) / 2, Quantity.LENGTH)
        total = _by_sense(symbol, at.total(moment, at.lines) * self._fixed_above[..., None], Quantity.MOMENT)
        # A slender column above hinges before it takes its share, and leaves the rest of the pull to the joint.
        clear = per_member("l_n", at.basis.members.clear[above], Quantity.LENGTH)
        hinges = 2 * overstrength * _by_sense("M_nc2", self.column_moments[1], Quantity.MOMENT) / clear
        return step("V_col", minimum(total / between, hinges), Quantity.FORCE)

    @property
    def hc(self) -> Sym:
        """The column's size along the line."""
        return _by_sense("h_c", self._sizes[0], Quantity.SIZE)

    @property
    def bc(self) -> Sym:
        """The column's width that works in shear."""
        return _by_sense("b_c", self._sizes[1], Quantity.SIZE)

    @property
    def bw(self) -> Sym:
        """The mean width of the beams on the line."""
        return _by_sense("b_w", self._mean(self.at.basis.members.web[self.at.joints.beams]), Quantity.SIZE)

    @property
    def eccentricity(self) -> Sym:
        """The greatest distance from the column's axis to that of a beam on the line."""
        return _by_sense("e", (self.at.joints.eccentricity[:, None] * self.at.in_line).max(axis=2), Quantity.SIZE)

    @property
    def face_width(self) -> Sym:
        """The column's whole size across the line."""
        at, members = self.at, self.at.basis.members
        lines = np.where(at.lines.any(axis=2, keepdims=True), at.lines, at.lines[:, :1])
        cos, sin = np.einsum("jdx,jsx->sjd", lines, at.layout.sides[at.joints.below])
        b, h = (own[at.joints.below, None] for own in (members.b, members.h))
        return _by_sense("c_2", ellipse_radius(b, h, cos, sin), Quantity.SIZE)

    @property
    def hb(self) -> Sym:
        """The depth of the deepest beam on the line."""
        return _by_sense("h_b", self.at.depth, Quantity.SIZE)

    @property
    def db(self) -> Sym:
        """The thickest bar of the beams on the line."""
        at = self.at
        acting = (at.weights(at.lines) > 0) & at.in_line[:, :, None]
        return _by_sense("d_b", (at.picked(self._beams.layers[THICKEST], at.lines) * acting).max(axis=3), Quantity.SIZE)

    @property
    def bars_pass_through(self) -> Bools:
        """Whether the line has a beam on both sides."""
        return np.repeat(self._on_both_sides(self.at.in_line & self.at.continuous[:, None], self.at.lines), 2, axis=1)

    @property
    def gamma(self) -> Sym:
        """The code's factor on the joint's strength."""
        return self.facts().supply(self.at.basis.code.joint_factor)

    @cached_property
    def _flags(self) -> dict[str, Bools]:
        """What confines each joint, and what goes on past it. Each face is as deep as the joint's deepest beam."""
        at, members = self.at, self.at.basis.members
        below, lines = at.joints.below, at.lines
        bw, h, ln = (values[at.joints.beams][:, None] for values in (members.web, members.h, members.clear))
        side = np.abs(np.einsum("jdx,jsx->jds", lines, at.layout.sides[below])).argmax(axis=2)
        normals = np.where(self._is_round[..., None], lines, at.layout.sides[below[:, None], side])
        widths = np.column_stack([members.b, members.h])[below]  # of the faces square to h, and square to b
        cast = (at.continuous & members.is_concrete[at.joints.beams])[:, None]

        def confined(ways: Floats, sides: Ints) -> Bools:
            face = np.take_along_axis(widths, sides, axis=1)[..., None]
            covers = confines(bw=bw, h=h, ln=ln, face_width=face, face_depth=at.depth.max(axis=1)[:, None, None])
            return self._on_both_sides(cast & covers & (np.abs(at.cosines(ways)) > _FACING), ways)

        flags = {
            "confined_along": confined(normals, side),
            "confined_across": confined(to_left(normals), 1 - side),
            "beam_continues": self._on_both_sides(at.in_line & cast & (ln >= h), lines),
            "column_continues": self._fixed_above,
        }
        return {name: np.repeat(own, 2, axis=1) for name, own in flags.items()}

    @property
    def _beams(self) -> ReinforcedBeams:
        assert self.at.beams
        return self.at.beams

    @property
    def _is_round(self) -> Bools:
        return np.asarray(self.at.basis.members.shape[self.at.joints.below, None] == "circle")

    def _on_both_sides(self, flags: Bools, ways: Floats) -> Bools:
        cos = self.at.cosines(ways)
        return np.asarray((flags & (cos > 0)).any(axis=2) & (flags & (cos < 0)).any(axis=2))

    def _mean(self, values: Floats) -> Floats:
        return np.asarray((values[:, None] * self.at.in_line).sum(axis=2) / np.maximum(self.at.in_line.sum(axis=2), 1))

    def _of_both(self, symbol: str, values: Floats, quantity: Quantity) -> list[Sym]:
        at = self.at
        acting, ahead = at.picked(values, at.lines) * at.weights(at.lines), (at.cosines(at.lines) > 0)[:, :, None]
        return [_by_sense(f"{symbol}{i + 1}", (acting * (ahead == i)).sum(axis=3), quantity) for i in (0, 1)]

    @cached_property
    def _sizes(self) -> tuple[Floats, Floats]:
        """The column's size along each line and its width that works in shear, in m.

        At an angle to the sides, the shear is resolved along both, and their strengths combine on an ellipse.
        """
        at, members, below = self.at, self.at.basis.members, self.at.joints.below
        square = np.where(self._is_round, np.sqrt(np.pi) / 2, 1.0)
        h, b, web, flange = (square * own[below, None] for own in (members.h, members.b, members.web, members.flange))
        lines = np.where(at.lines.any(axis=2, keepdims=True), at.lines, at.lines[:, :1])
        cos, sin = np.einsum("jdx,jsx->sjd", lines, at.layout.sides[below])
        aside = 2 * (at.joints.eccentricity[:, None] * at.in_line).max(axis=2)
        web, flange = (np.maximum(width - aside, 0.1 * width) for width in (web, flange))
        depth, bw = ellipse_radius(h, b, cos, sin), self._mean(members.web[at.joints.beams])
        area = ellipse_radius(h * np.minimum(web, bw + h), b * np.minimum(flange, bw + b), cos, sin)
        return depth, np.select([np.abs(sin) < _SQUARE, np.abs(cos) < _SQUARE], [web, flange], area / depth)


def seismic_along(basis: DesignBasis, columns: Ints, station: int, ways: Floats) -> tuple[Floats, Floats, Floats]:
    """Return the moment, the shear and the axial force of columns under the earthquake along each of their `ways`."""
    assert basis.members.layout
    forces = basis.demands.earthquake_along(ways, columns[:, None], station)
    shares = np.abs(np.einsum("mdx,msx->mds", ways, basis.members.layout.sides[columns]))
    moment, shear = ((forces[..., pair] * shares).sum(axis=2) for pair in ([M_H, M_B], [V_H, V_B]))
    return moment, shear, forces[..., P]


def bends_along(basis: DesignBasis, columns: Ints, ways: Floats) -> Bools:
    """Tell whether each end of each column can take a moment along each direction, (columns, 2 ends, directions)."""
    assert basis.members.layout
    shares = np.abs(np.einsum("mdx,msx->mds", ways, basis.members.layout.sides[columns]))
    return np.asarray(((shares[:, None] < GLANCING) | basis.members.takes_moment[columns, :, None]).all(axis=3))


def places_of(basis: DesignBasis, index: Ints) -> Ints:
    """Return the place in `index` of each member of the building, or NONE. Looking up NONE gives NONE."""
    places = np.full(len(basis.members) + 1, NONE)
    places[index] = np.arange(len(index))
    return places


def _by_sense(symbol: str, values: Floats, quantity: Quantity) -> Sym:
    """Name a value that has a column for each sense along each line."""
    flat = values.reshape(len(values), -1) if values.ndim == 3 else np.repeat(values, 2, axis=1)
    return per_member(symbol, flat, quantity)
