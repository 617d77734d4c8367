"""The strips of wall that take beams on their thin side. Facts have a row a wall, and a column for each load."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from rotula.codes.concrete import columns as formulas
from rotula.codes.concrete.axial_flexure import DesignStrength
from rotula.codes.concrete.beams import BOTTOM_FACES, TOP_FACES
from rotula.codes.concrete.ductility import Ductility
from rotula.codes.concrete.shear import Web
from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given, step
from rotula.core.trace.provisions import Facts
from rotula.core.units import Quantity
from rotula.design.bars.placing import end_bars
from rotula.design.bars.schedule import BeamBars, Schedule, WallBars
from rotula.design.beams.strength import ReinforcedBeams
from rotula.design.demands.basis import DesignBasis
from rotula.design.demands.members import ALONG_H, NONE, WallSeat
from rotula.mechanics.linear.forces import M_H, V_H, P
from rotula.mechanics.sections import outline
from rotula.mechanics.sections.section import Bar, ReinforcedSection

SPREAD = 2  # in thicknesses, to each side of the beam
_CARRIED_OVER = 0.5  # of the moment at one end of a strip, to its other end
_AT_AN_END = Text(", at the wall's end", ", en el extremo del muro")
_WIDTH = Text("Width of the strip", "Ancho de la franja")


def strips_of(basis: DesignBasis, schedule: Schedule, *, at_ends: bool) -> WallStrips | None:
    """Gather the strips of the walls that have bars: those that reach an end of their wall, or the others."""
    layout, by_wall = basis.members.layout, defaultdict(list)
    for seat in layout.roles.seats if layout else ():
        if isinstance(schedule.get(seat.wall), WallBars):
            low, high = _extent(basis, seat)
            if at_ends == (low <= seat.faces[0] + 1e-6 or high >= seat.faces[1] - 1e-6):
                by_wall[seat.wall].append(seat)
    if not by_wall:
        return None
    most = max(map(len, by_wall.values()))
    seats = [seat for _, own in sorted(by_wall.items()) for seat in (own * most)[:most]]
    return WallStrips(basis, schedule, np.array(sorted(by_wall)), seats, at_ends)


@dataclass(frozen=True, eq=False)
class WallStrips:
    """Strips of wall, each designed as a column under its beams and its share of the wall's axial load."""

    basis: DesignBasis
    schedule: Schedule
    index: Ints  # the walls
    seats: list[WallSeat]  # as many for each wall, repeated if it has fewer
    at_ends: bool

    def facts(self) -> Facts:
        """Gather the facts of these strips."""
        labels = [self.basis.members.labels[wall] for wall in self.index.tolist()]
        return Facts((self, self.basis.code), labels, suffix=_AT_AN_END if self.at_ends else "")

    @cached_property
    def width(self) -> Sym:
        """The width of each strip."""
        return self._named("b_e", self._widths, Quantity.SIZE, _WIDTH)

    @property
    def Pu(self) -> Sym:
        """The axial load on it."""
        return self._named("P_u", self._loads[0], Quantity.FORCE)

    @property
    def P_max(self) -> Sym:
        """The greatest design axial load that it can take, short of crushing or buckling."""
        cap = self._strength.axial_cap(np.arange(len(self.seats))[:, None]).value
        return self._named("φP_n,max", np.minimum(cap, self._stable_load.value), Quantity.FORCE)

    @property
    def Mu(self) -> Sym:
        """Its share of the beams' unbalanced moment, magnified for slenderness."""
        load = given("P_u", np.maximum(self._loads[0], 0), Quantity.FORCE)
        clause = self.basis.code.clause("slenderness")
        factor = formulas.moment_magnifier(
            Pu=load,
            P_max=self._stable_load,
            end_ratio=given("r_M", 0.0),
            least_Cm=self.basis.code.least_Cm,
            clause=clause,
        )
        moment = self._named(
            "M_v", self._loads[1], Quantity.MOMENT, Text("Moment of the beams", "Momento de las vigas")
        )
        return step("M_u", self._named("δ_ns", factor.value) * moment, Quantity.MOMENT)

    @property
    def phi_Mn(self) -> Sym:
        """Its design moment under that axial load, by strain compatibility."""
        point = self._strength.at_load(self._loads[0], 0.0, np.arange(len(self.seats))[:, None])
        Mn = self._named("M_n", np.maximum(np.nan_to_num(point.nominal.moment(0.0)), 1.0), Quantity.MOMENT)
        label = Text("Strength of a strip under its axial load", "Resistencia de la franja con su carga axial")
        return step("φM_n", self._named("φ", point.phi.value) * Mn, Quantity.MOMENT, label=label)

    @property
    def Vu(self) -> Sym:
        """Its shear, with the moment of the beams at the other floor or else that which is carried over."""
        far, moments = defaultdict[tuple[int, int], float](float), self._loads[1]
        for seat, own in zip(self.seats, moments.max(axis=1).tolist(), strict=True):
            far[seat.wall, 1 - seat.end] = max(far[seat.wall, 1 - seat.end], own)
        other = np.maximum([[far[seat.wall, seat.end]] for seat in self.seats], _CARRIED_OVER * moments)
        members = self.basis.members
        assert members.layout
        clear = members.length - members.layout.roles.solid_depths[np.arange(len(members)), (members.b < members.h) * 1]
        height = self._named("l_n", np.maximum(clear, members.length / 10)[self._walls, None], Quantity.LENGTH)
        ends = (self._named(name, own, Quantity.MOMENT) for name, own in (("M_1", moments), ("M_2", other)))
        return step("V_u", (next(ends) + next(ends)) / height, Quantity.FORCE)

    @property
    def web(self) -> Web:
        """The section that resists that shear, with no ties."""
        sections, thickness = self._sections, self._thickness
        depth = np.array([[max(bar.v for bar in section.bars)] for section in sections])
        return Web(
            bw=self.width, d=self._named("d", depth, Quantity.SIZE), fc=self.fc,
            Nu=self._named("N_u", self._loads[0], Quantity.FORCE),
            Ag=self._named("A_g", self._widths * thickness, Quantity.AREA),
            As=self._named("A_s", np.array([[section.steel_area / 2] for section in sections]), Quantity.AREA),
        )  # fmt: skip

    # The joint

    @cached_property
    def hinges(self) -> Bools:
        """Whether a beam of a ductile frame hinges against the top of the strip, or its foot if no wall is below."""
        flags = [[(seat.end == 1 or seat.opposite == NONE) and bool(self._hinging(seat))] for seat in self.seats]
        return self._named("", np.array(flags)).value > 0

    @property
    def has_bars(self) -> Bools:
        """Whether all those beams have bars."""
        flags = [
            [all(isinstance(self.schedule.get(beam), BeamBars) for beam, _, _ in self._hinging(seat))]
            for seat in self.seats
        ]
        return self._named("", np.array(flags)).value > 0

    @property
    def tension(self) -> Sym:
        """The yield force of the beams' bars that pull on the joint in the worse sense of sway."""
        hinging = sorted({beam for seat in self.seats for beam, _, _ in self._hinging(seat)})
        own = {beam: bars for beam in hinging if isinstance(bars := self.schedule.get(beam), BeamBars)}
        beams = ReinforcedBeams(self.basis, np.array(list(own)), list(own.values()))
        forces, found = dict(zip(own, (beams.As_total * beams.fy).value, strict=True)), np.zeros((len(self.seats), 2))
        for row, seat in enumerate(self.seats):
            for beam, end, turn in self._hinging(seat):
                faces = [TOP_FACES[end], BOTTOM_FACES[end]][:: 1 if turn > 0 else -1]
                found[row] += abs(turn) * forces[beam][faces] if beam in forces else 0
        return self._named("ΣA_s·f_y", found.max(axis=1, keepdims=True), Quantity.FORCE)

    @property
    def gamma(self) -> Sym:
        """The code's factor on the joint's strength. The wall confines its sides, unless the joint is at its end."""
        flags = {
            "confined_along": [False], "confined_across": [not self.at_ends],
            "beam_continues": [[min(seat.turns) < 0 < max(seat.turns)] for seat in self.seats],
            "column_continues": [[seat.opposite != NONE] for seat in self.seats],
        }  # fmt: skip
        code = self.basis.code
        return code.evaluate(
            code.joint_factor, None, **{name: self._named("", np.array(own)).value > 0 for name, own in flags.items()}
        )

    @property
    def t(self) -> Sym:
        """The thickness of the wall."""
        return self._named("t", self._thickness, Quantity.SIZE)

    @property
    def bw(self) -> Sym:
        """The width of the widest beam."""
        return self._named("b_w", np.array([[_bearing(self.basis, seat)] for seat in self.seats]), Quantity.SIZE)

    @property
    def fc(self) -> Sym:
        """The strength of the wall's concrete."""
        return self._named("f'_c", self.basis.members.fc[self._walls, None], Quantity.STRESS)

    def _hinging(self, seat: WallSeat) -> list[tuple[int, int, float]]:
        layout = self.basis.members.layout
        assert layout
        return [
            (beam, end, turn)
            for (beam, end), turn in zip(seat.beams, seat.turns, strict=True)
            if self.basis.ductility[beam] == Ductility.FRAME and not layout.pinned[beam, end, ALONG_H]
        ]

    def _named(
        self, symbol: str, values: Floats, quantity: Quantity = Quantity.RATIO, label: Text | None = None
    ) -> Sym:
        """Name a value that has a row a strip, and one column or one for each load."""
        table = np.broadcast_to(values, self._loads[0].shape).reshape(len(self.index), -1)
        return given(symbol, table, quantity, label=label)

    @cached_property
    def _walls(self) -> Ints:
        return np.array([seat.wall for seat in self.seats])

    @cached_property
    def _thickness(self) -> Floats:
        return np.asarray(np.minimum(self.basis.members.b, self.basis.members.h)[self._walls, None])

    @cached_property
    def _widths(self) -> Floats:
        return np.diff([_extent(self.basis, seat) for seat in self.seats])

    @cached_property
    def _loads(self) -> tuple[Floats, Floats]:
        """The axial load and the moment of each strip, under each combination and each sign of its axial earthquake."""
        members, combinations = self.basis.members, self.basis.demands.combinations
        stiffness = np.append(np.minimum(members.b, members.h) ** 3 / members.length, 0)
        loads, moments = np.zeros((2, len(self.seats), len(combinations), 2))
        for row, seat in enumerate(self.seats):
            (beams, ends), turns = np.array(seat.beams).T, np.array(seat.turns)
            signed, reversible = (
                np.array([getattr(c, part)[beams, -ends] for c in combinations]) for part in ("signed", "reversible")
            )
            unbalanced = np.abs(signed[..., M_H] @ turns) + reversible[..., M_H] @ np.abs(turns)
            moments[row] = (
                unbalanced[:, None] * stiffness[seat.wall] / (stiffness[seat.wall] + stiffness[seat.opposite])
            )
            whole = np.array(
                [
                    np.array(c.signed[seat.wall, -seat.end, P])
                    + np.array([-1, 1]) * c.reversible[seat.wall, -seat.end, P]
                    for c in combinations
                ]
            )
            # The beams bear on the strip below them, and the rest of the wall's load is spread along it.
            bearing = np.abs(signed[..., V_H]).sum(axis=1, keepdims=True) + np.outer(
                reversible[..., V_H].sum(axis=1), (-1, 1)
            )
            share = min(self._widths[row, 0] / max(members.b[seat.wall], members.h[seat.wall]), 1)
            loads[row] = share * whole + (1 - share) * bearing * seat.end
        return loads.reshape(len(loads), -1), moments.reshape(len(loads), -1)

    @cached_property
    def _stable_load(self) -> Sym:
        members, code = self.basis.members, self.basis.code
        assert members.layout
        return formulas.stable_load(
            Ec=code.materials.modulus(given("f'_c", members.fc[self._walls, None], Quantity.STRESS)),
            Ig=given("I_g", self._widths * self._thickness**3 / 12, Quantity.INERTIA), beta_d=given("β_d", 1.0),
            lu=given("l_u", members.layout.roles.unbraced[self._walls, None], Quantity.LENGTH),
            clause=code.clause("slenderness"),
        )  # fmt: skip

    @cached_property
    def _sections(self) -> list[ReinforcedSection]:
        found, plan = [], self.basis.members.wall_plan
        for seat, thickness in zip(self.seats, self._thickness[:, 0].tolist(), strict=True):
            (low, high), (first, last) = _extent(self.basis, seat), seat.faces
            end = int(last - high < low - first)
            from_end = (
                np.inf
                if plan.webs[plan.web_of[seat.wall]].end_columns[end] != NONE
                else (low - first, last - high)[end]
            )
            found.append(
                _section(
                    self.schedule[seat.wall],
                    thickness,
                    round(high - low, 6),
                    round(from_end, 6),
                    self.basis.options.cover,
                )
            )
        return found

    @cached_property
    def _strength(self) -> DesignStrength:
        members = self.basis.members
        return DesignStrength(self.basis.code, self._sections, members.fc[self._walls], members.fy[self._walls])


def _bearing(basis: DesignBasis, seat: WallSeat) -> float:
    return float(max(basis.members.web[beam] for beam, _ in seat.beams))


def _extent(basis: DesignBasis, seat: WallSeat) -> tuple[float, float]:
    """Where a strip starts and ends, in m from its beams. A beam on the wall's very end still bears whole."""
    half = _bearing(basis, seat) / 2
    reach = half + SPREAD * min(basis.members.b[seat.wall], basis.members.h[seat.wall])
    shift = max(seat.faces[0] + half, 0) + min(seat.faces[1] - half, 0)
    return max(shift - reach, seat.faces[0], seat.room[0]), min(shift + reach, seat.faces[1], seat.room[1])


@lru_cache(maxsize=1024)
def _section(bars: WallBars, thickness: float, width: float, from_end: float, cover: float) -> ReinforcedSection:
    """Take the bars of the wall's end that lie in the strip, and the web's bars spread evenly over the rest of it."""
    inset, own = cover + bars.hoop.diameter, list[Bar]()
    if from_end < bars.boundary_length:
        placed = end_bars(thickness, bars, cover)
        own = [bar._replace(u=bar.u - from_end) for bar in placed if from_end < bar.u < from_end + width]
    area = bars.vertical.area * max(min(width, from_end + width - bars.boundary_length), 0) / bars.vertical_spacing
    edge = min(inset + bars.vertical.diameter / 2, thickness / 2)
    own += [
        Bar(width / 2, v, area, bars.vertical.diameter)
        for v in ((edge, thickness - edge) if bars.curtains == 2 else (thickness / 2,))
        if area
    ]
    return ReinforcedSection(outline.rectangle(width, thickness), tuple(own))
