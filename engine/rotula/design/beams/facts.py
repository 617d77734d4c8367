"""The facts that the provisions on beams ask for, under the names of their arguments.

A fact has a row a beam. Its columns are the six places or, for the facts of supports, the two ends.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from rotula.codes.concrete.axial_flexure import DesignStrength
from rotula.codes.concrete.beams import (
    BOTTOM_FACES,
    IS_TOP,
    SIDE_BARS_PAST,
    TOP_FACES,
    deep_beam_spacing,
    hinge_length,
    places,
    side_bar_spacing,
)
from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, minimum, step
from rotula.core.trace.provisions import Facts, Situation
from rotula.core.units import Quantity
from rotula.design.arrays import per_member
from rotula.design.bars.placing import placed_sections
from rotula.design.beams import service
from rotula.design.beams.actions import greatest_between, redistributes
from rotula.design.beams.cut_offs import cut_offs, hooked_ends, line_ends
from rotula.design.beams.shear import BeamShear
from rotula.design.beams.strength import COUNT, DEPTH, THICKEST, ReinforcedBeams, at_places
from rotula.design.demands.basis import DesignBasis
from rotula.mechanics.linear.forces import M_B
from rotula.mechanics.sections.bar_notation import BarSize

_AT_HINGE = Text(", at a moved hinge", ", en una rótula reubicada")
_BIAXIAL = Text(
    "Load over the design strength, with bending about both axes",
    "Carga sobre la resistencia de diseño, con flexión en ambos ejes",
)
_THREE_ZONES = ((0, 0.25), (0.25, 0.75), (0.75, 1))  # as shares of the clear span
_CLOSEST_BARS = 0.05  # m
_NOTABLE_LOAD = 0.01  # of f'c·Ag


def beam_facts(beams: ReinforcedBeams, **overrides: object) -> Facts:
    """Gather the facts of these beams. The choice of bars overrides some, to try other bars."""
    return beams.facts(overrides, _Flexure(beams, beams), _Detailing(beams), service.ServiceFacts(beams), beams.section)


def moved_hinge_facts(beams: ReinforcedBeams) -> Facts:
    """Gather the facts of the sections at moved hinges, which lack the bars that stop there."""
    hinges, moved = beams.at_hinges, Situation(lambda: beams.offset > 0, _AT_HINGE)
    sources = (_Flexure(hinges, beams, beams.offset), service.ServiceFacts(hinges, beams.offset), hinges.section)
    return hinges.facts(*sources, where=(moved,), suffix=_AT_HINGE)


@dataclass(frozen=True, eq=False)
class _Flexure:
    beams: ReinforcedBeams  # whose bars resist
    loaded: ReinforcedBeams  # whose envelope acts
    offset: Floats | None = None  # from each face to the section

    @cached_property
    def Mu(self) -> Sym:
        """Half of the bars that torsion needs go to each face."""
        label, torsion = Text("Factored moment", "Momento último"), self.loaded.torsion
        moment = per_member("M_u", at_places(self.loaded.envelope, self.offset), Quantity.MOMENT, label)
        return step("M_u,T", moment + torsion.moment, Quantity.MOMENT) if torsion.counts.any() else moment

    @property
    def Mn_opposite(self) -> Sym:
        return per_member("M_n,neg", np.roll(self.beams.Mn.value, 3, axis=1), Quantity.MOMENT)

    @property
    def Mn_greatest(self) -> Sym:
        return per_member("M_n,max", self.beams.Mn.value[:, TOP_FACES + BOTTOM_FACES].max(axis=1), Quantity.MOMENT)

    @cached_property
    def Pu(self) -> Sym:
        return per_member("P_u", self.beams.basis.demands.axial_bounds[1][self.beams.index], Quantity.FORCE)

    @property
    def is_beam_column(self) -> Bools:
        """An imported beam may be compressed, which lowers φ by more than it raises Mn."""
        return (self.Pu > _NOTABLE_LOAD * self.beams.fc * self.beams.Ag).holds

    @property
    def interaction(self) -> Sym:
        (strength, which), moment = self._strength(np.arange(len(self.beams))), self.Mu.value
        return strength.ratio(np.maximum(self.Pu.value, 0), np.where(IS_TOP, -moment, moment), which=which).ratio

    @property
    def sheds_moment(self) -> Bools:
        beams, faces = self.beams, places(*TOP_FACES)
        asked = np.nan_to_num(beams.given("redistribution"), nan=beams.basis.options.maximum_redistribution)
        if asked.any():
            _ = beams.layout  # none is applied to imported forces, and that must be said
        return np.asarray(faces & (self.FR.value > 0) & redistributes(beams.basis, beams.index)[:, None])

    @property
    def FR(self) -> Sym:
        return per_member("FR", self.beams.shares[:, [0, 0, 1, 0, 0, 0]])

    @property
    def Mu_elastic(self) -> Sym:
        return per_member("M_u", at_places(self.beams.elastic), Quantity.MOMENT)

    @property
    def biaxial_interaction(self) -> Sym:
        """Each end's greatest sideways moment acts with its bars, and that of the middle half with those of midspan."""
        beams, where = self.beams, self.loaded.envelope.where
        sideways, clear = beams.basis.demands.largest(M_B)[beams.index], where[:, -1]
        zones = [greatest_between(where, sideways, a * clear, b * clear) for a, b in _THREE_ZONES]
        across = np.tile(np.column_stack(zones), 2) + 1.0
        # Most beams do not bend sideways, and are spared the search.
        rows = np.flatnonzero(beams.bends_sideways)
        strength, which = self._strength(rows)
        upright = np.where(IS_TOP, -self.Mu.value, self.Mu.value)[rows]
        loads: tuple[float | Floats, ...] = (0.0, np.maximum(self.Pu.value[rows], 0))
        senses = (1, -1) if (beams.basis.members.shape[beams.index[rows]] == "L").any() else (1,)
        ratios = np.zeros(across.shape)
        for load, sense in product(loads if self.is_beam_column[rows].any() else loads[:1], senses):
            found = strength.ratio(load, upright, sense * across[rows], which).ratio.value
            ratios[rows] = np.maximum(ratios[rows], found)
        return per_member("η", ratios, label=_BIAXIAL)

    def _strength(self, rows: Ints) -> tuple[DesignStrength, Ints]:
        """Return the strength of the three sections of some beams, and which section each of their places has."""
        beams, members, cover = self.beams, self.beams.basis.members, self.beams.basis.options.cover
        sections = [
            own
            for row in rows.tolist()
            for own in placed_sections(members.sections[beams.index[row]].shape, beams.bars[row], cover)
        ]
        fc, fy = (np.repeat(own.value[rows], 3) for own in (beams.fc, beams.fy))
        return DesignStrength(beams.basis.code, sections, fc, fy), 3 * np.arange(len(rows))[:, None] + np.arange(6) % 3


@dataclass(frozen=True, eq=False)
class _Detailing:
    beams: ReinforcedBeams

    @property
    def bar_count(self) -> Sym:
        return per_member("n", self.beams.layers[COUNT])

    @property
    def side_spacing(self) -> Sym:
        depths, counts = self.beams.layers[DEPTH], np.array([len(bars.side) for bars in self.beams.bars])
        return per_member("s", (depths[:, 1] + depths[:, 3] - self.beams.h.value[:, 0]) / (counts + 1), Quantity.SIZE)

    @property
    def side_area(self) -> Sym:
        """The area of the thinnest side bar, on both faces. With none, that of the bars at the corners serves."""
        areas = [min(bar.area for bar in bars.side or bars.top + bars.bottom) for bars in self.beams.bars]
        return per_member("A_vh", 2 * np.array(areas), Quantity.AREA)

    # The supports

    @property
    def on_columns(self) -> Bools:
        layout, index = self.beams.layout, self.beams.index
        return np.asarray(layout.framed[index] & np.isfinite(layout.support_width[index]))

    @property
    def on_beams(self) -> Bools:
        return np.asarray(self.beams.layout.on_beam[self.beams.index])

    @property
    def couples_walls(self) -> Bools:
        return np.asarray(self.beams.basis.members.couples_walls[self.beams.index])

    @property
    def bc(self) -> Sym:
        """The width of the support. A girder's has no end, and is given as a kilometre."""
        return per_member("b_c", np.minimum(self.beams.layout.support_width[self.beams.index], 1e3), Quantity.SIZE)

    @property
    def hc(self) -> Sym:
        return per_member("h_c", self.beams.layout.support_depth[self.beams.index], Quantity.SIZE)

    @property
    def hooked(self) -> Bools:
        return hooked_ends(self.beams)

    @property
    def db(self) -> Sym:
        """The thickest bar that is hooked at each end."""
        thickest = self.beams.layers[THICKEST]
        return per_member(
            "d_b", np.maximum(thickest[:, TOP_FACES] * line_ends(self.beams), thickest[:, BOTTOM_FACES]), Quantity.SIZE
        )

    @property
    def hook_pitch(self) -> Sym:
        """The least distance between the hooks of a layer at each end."""
        pitch = self.beams.bar_pitch.value
        at_top = np.where(line_ends(self.beams), pitch[:, TOP_FACES], np.inf)
        return per_member("s", np.minimum(at_top, pitch[:, BOTTOM_FACES]), Quantity.SIZE)

    @property
    def side_cover(self) -> Sym:
        return (self.bc - self.beams.section.bw) / 2 + self.beams.cover_to_bars

    @property
    def room(self) -> Sym:
        label = Text("Room in the support", "Longitud disponible en el apoyo")
        return per_member("l_a", (self.hc - self.beams.cover_to_bars).value, Quantity.SIZE, label)

    # The added bars: at the start, at the end, and at the bottom

    @cached_property
    def _lengths(self) -> Floats:
        beams = self.beams
        middle = beams.ln.value[:, 0] - 2 * beams.given("middle_gap")
        return np.column_stack([beams.given("start_length"), beams.given("end_length"), middle])

    @property
    def has_cut_bars(self) -> Bools:
        added = np.array([(bool(b.top_start), bool(b.top_end), bool(b.bottom_middle)) for b in self.beams.bars])
        return np.asarray(added & ~np.isnan(self._lengths))

    @property
    def bar_length(self) -> Sym:
        return per_member("l", np.nan_to_num(self._lengths), Quantity.LENGTH)

    @property
    def required_bar_length(self) -> Sym:
        top, gap = cut_offs(self.beams)
        return per_member("l_req", np.column_stack([top, self.beams.ln.value[:, 0] - 2 * gap]), Quantity.LENGTH)

    # The hinges

    @cached_property
    def _shear(self) -> BeamShear:
        return BeamShear(self.beams)

    @property
    def hinges_in_span(self) -> Bools:
        return self._shear.hinges_in_span

    @property
    def lo(self) -> Sym:
        return self._shear.lo

    @property
    def hinge_zone(self) -> Sym:
        beams = self.beams
        reach = hinge_length(beams.h) + self.hinge_offset if beams.offset.any() else hinge_length(beams.h)
        return step("l_o,req", minimum(reach, beams.ln / 2), Quantity.LENGTH)

    @property
    def hinge_offset(self) -> Sym:
        return per_member("x_h", self.beams.offset, Quantity.LENGTH)

    @property
    def db_face(self) -> Sym:
        thickest = [max(bar.diameter for bar in bars.face_bars or bars.top) for bars in self.beams.bars]
        return per_member("d_b", thickest, Quantity.SIZE)

    @property
    def Mo_hinge(self) -> Sym:
        return self.beams.at_hinges.Mo

    @property
    def Vo_hinge(self) -> Sym:
        """Gravity adds to the shear of the end that hogs. Its relief of the end that sags is not counted."""
        sway = self._shear.overstrength_sway.value
        hogging = sway + BeamShear(self.beams, bounded=True).gravity(at_ends=True).value
        return per_member("V_o", np.hstack([hogging[:, [0, 0, 1]], sway[:, [1, 1, 0]]]), Quantity.FORCE)


def continuous_bar_counts(basis: DesignBasis, index: Ints) -> Ints:
    """Return the fewest bars on a face of each beam that the code's limit on their distance allows."""
    members, options, code = basis.members, basis.options, basis.code
    if code.widest_bar_pitch is None:
        return np.full(len(index), 2)
    counts, fy = [], per_member("f_y", members.fy[index], Quantity.STRESS)
    for hoop in (options.hoop_sizes[0], options.hoop_sizes[-1]):
        cover = per_member("r_b", options.cover + hoop.diameter, Quantity.SIZE)
        widest = np.maximum(code.evaluate(code.widest_bar_pitch, fy=fy, cover_to_bars=cover)[:, 0], _CLOSEST_BARS)
        counts.append(
            np.ceil((members.web[index] - 2 * cover.value[:, 0] - options.bar_sizes[0].diameter) / widest) + 1
        )
    return np.maximum(np.max(counts, axis=0), 2).astype(np.intp)


def side_bar_counts(beams: ReinforcedBeams, size: BarSize) -> Floats:
    """Return how many side bars of this size each face of each beam needs, for cracks, torsion or a deep web."""
    facts = beam_facts(beams)
    needed = (beams.h.value > SIDE_BARS_PAST + 1e-9) | beams.torsion.counts
    area = per_member("A_vh", 2 * size.area, Quantity.AREA)
    deep = deep_beam_spacing(area=area, bw=beams.section.bw, d=beams.section.d).value.min(axis=1, keepdims=True)
    widest = np.minimum(
        np.where(needed, facts.supply(side_bar_spacing), np.inf), np.where(beams.is_deep[:, None], deep, np.inf)
    )
    between = facts["side_spacing"].value * (1 + np.array([[len(bars.side)] for bars in beams.bars]))
    return np.asarray(np.maximum(np.ceil(between / widest - 1e-9) - 1, 0)[:, 0])
