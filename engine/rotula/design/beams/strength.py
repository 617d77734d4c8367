"""Reinforced beams as arrays, with their flexural strength.

The six places of a beam are the top bars at its start, middle and end, then the bottom bars at the same three.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from rotula.arrays import Bools, Floats, Ints
from rotula.codes.concrete.detailing import PROBABLE, Ductility
from rotula.codes.concrete.flexure import PHI_TENSION, Beam
from rotula.codes.concrete.materials import CRUSHING_STRAIN
from rotula.design.bars.placing import beam_section
from rotula.design.bars.schedule import BeamBars, Group
from rotula.design.beams import actions as beam_actions
from rotula.design.beams import redistribution
from rotula.design.beams.actions import Envelope
from rotula.design.capacity.formulas import overstrength_moment
from rotula.design.demands.basis import Basis
from rotula.design.member_set import MemberSet
from rotula.design.rules import each
from rotula.model.shapes import Shape
from rotula.text import Text
from rotula.trace.expression import Sym, cases, given, maximum, minimum, step
from rotula.units import Quantity

TOP = slice(0, 3)
TOP_FACES, BOTTOM_FACES, TOP_MIDDLE, BOTTOM_MIDDLE = [0, 2], [3, 5], 1, 4
IS_TOP = np.arange(6) < 3
AREA, DEPTH, COUNT, OUTER_COUNT, THICKEST, THINNEST = range(6)


@dataclass(frozen=True, eq=False)
class Beams(MemberSet[BeamBars]):
    @cached_property
    def ductility(self) -> Ints:
        """(beams, 1)."""
        return np.asarray(self.basis.ductility[self.index, None])

    @cached_property
    def classes(self) -> list[tuple[Ductility, Bools]]:
        """The seismic sets of rules in use, each with its beams."""
        found = [(kind, self.ductility == kind) for kind in (Ductility.FRAME, Ductility.WALLS)]
        return [(kind, mask) for kind, mask in found if mask.any()]

    @cached_property
    def layers(self) -> Floats:
        """(6 properties, beams, 6 places)."""
        sections, cover = self.basis.members.sections, self.basis.options.cover
        rows = [
            _layers(sections[member].shape, top, bottom, cover + bars.hoop.diameter)
            for member, bars in zip(self.index.tolist(), self.bars, strict=True)
            for top, bottom in bars.places
        ]
        return np.reshape(rows, (-1, 3, 2, 6)).transpose(3, 0, 2, 1).reshape(6, -1, 6)

    def given(self, name: str) -> Floats:
        """One field of the bars; NaN where it is blank."""
        return np.array([getattr(bars, name) for bars in self.bars], dtype=float)

    @cached_property
    def h(self) -> Sym:
        return each("h", self.basis.members.h[self.index], Quantity.SIZE)

    @cached_property
    def offset(self) -> Floats:
        """From each face to its hinge."""
        return np.nan_to_num(self.given("hinge_offset"))

    @cached_property
    def at_hinges(self) -> Beams:
        """With the sections of moved hinges in place of those of their faces."""
        return self.with_bars([bars.at_hinges for bars in self.bars]) if self.offset.any() else self

    @cached_property
    def steel(self) -> Sym:
        return each("A_s", self.layers[AREA], Quantity.AREA)

    @cached_property
    def section(self) -> Beam:
        return beam_at(self.basis, self.index, self.layers[DEPTH])

    @cached_property
    def overhangs(self) -> tuple[Floats, Floats]:
        """(beams, 1) each: the width that the effective flange adds to the web, and its thickness."""
        members, index = self.basis.members, self.index
        return (_flange_widths(self.basis, index) - members.web[index])[:, None], members.flange[index, None]

    @cached_property
    def uncracked(self) -> tuple[Floats, Floats]:
        """(beams, 1) each: Ig and the depth of the centroid, with the effective flange."""
        web, h, (width, thickness) = self.section.bw.value, self.h.value, self.overhangs
        area, first, second = ((web * h**n + width * thickness**n) / n for n in (1, 2, 3))
        return second - first**2 / area, first / area

    @cached_property
    def slab_steel(self) -> Floats:
        """(beams, 6): the slab's bars that work with the top ones at each face."""
        own = self.given("slab_steel")
        area = np.where(np.isnan(own), slab_steel(self.basis, self.index), own)
        return np.asarray(area[:, None] * np.isin(np.arange(6), TOP_FACES))

    @cached_property
    def whole_steel(self) -> Sym:
        if not self.slab_steel.any():
            return self.steel
        return step("A_s,t", self.steel + each("A_s,L", self.slab_steel, Quantity.AREA), Quantity.AREA)

    @cached_property
    def most_steel(self) -> Sym:
        """The code's limit, with what the compression bars balance."""
        code = self.basis.rules.code
        alone = code.flexure.most_steel(self.section)
        return step("A_s,lim", alone + self._compression / self.section.fy, Quantity.AREA, alone.clause)

    @cached_property
    def nominal(self) -> Sym:
        """Only capacity design counts on the slab's bars for strength."""
        return self._moment(self.whole_steel if self.basis.by_capacity else self.steel)

    @cached_property
    def design_strength(self) -> Sym:
        code = self.basis.rules.code
        phi = given("φ", PHI_TENSION, clause=code.edition.clause(code.flexure.phi_article))
        return step("φM_n", phi * self.nominal, Quantity.MOMENT, self.nominal.clause)

    @cached_property
    def nominal_with_slab(self) -> Sym:
        return self._moment(self.whole_steel)

    @cached_property
    def probable(self) -> Sym:
        rules, beam = self.basis.rules, self.section
        clause, label = rules.clause("beam-shear"), Text("Probable moment", "Momento probable")
        if not rules.probable_by_steel:
            return step("M_pr", PROBABLE * self.nominal_with_slab, Quantity.MOMENT, clause, label)
        a = step(
            "a_pr", minimum(beam.depth_for_force(PROBABLE * self.whole_steel * beam.fy), beam.d), Quantity.SIZE, clause
        )
        return step("M_pr", beam.moment(a), Quantity.MOMENT, clause, label)

    @cached_property
    def overstrength(self) -> Sym:
        return overstrength_moment(self.section, self.whole_steel, given("λ_o", self.basis.options.overstrength))

    @cached_property
    def allowed_shares(self) -> Sym:
        """(beams, 6), by the strain of the bars provided."""
        beam, rules = self.section, self.basis.rules
        a = step("a", beam.depth_for_force(self.whole_steel * beam.fy), Quantity.SIZE)
        strain = redistribution.steel_strain(rules.code.materials, beam, a)
        return redistribution.allowed_share(strain, rules.clause("redistribution"))

    @cached_property
    def shares(self) -> Floats:
        """(beams, 2): the redistribution at each face."""
        automatic = np.minimum(self.allowed_shares.value[:, TOP_FACES], self.basis.options.most_redistribution)
        asked = self.given("redistribution")[:, None]
        held = beam_actions.redistributes(self.basis, self.index)[:, None]
        return np.asarray(np.where(np.isnan(asked), automatic, asked) * held)

    @cached_property
    def elastic(self) -> Envelope:
        return beam_actions.envelope(self.basis, self.index)

    @cached_property
    def envelope(self) -> Envelope:
        return beam_actions.envelope(self.basis, self.index, self.shares) if self.shares.any() else self.elastic

    def with_bars(self, bars: Sequence[BeamBars]) -> Beams:
        return replace(self, bars=bars)

    @cached_property
    def _opposite_depth(self) -> Sym:
        return each("d'", self.h.value - np.roll(self.layers[DEPTH], 3, axis=1), Quantity.SIZE)

    @cached_property
    def _deepest_block(self) -> Sym:
        beam, flexure = self.section, self.basis.rules.code.flexure
        return step("a_max", beam.depth_for_force(flexure.most_steel(beam) * beam.fy), Quantity.SIZE)

    @cached_property
    def _compression(self) -> Sym:
        """What the opposite bars can carry with the block at its deepest."""
        beam, materials = self.section, self.basis.rules.code.materials
        c = self._deepest_block / materials.beta1(beam.fc)
        elastic = materials.steel_modulus * CRUSHING_STRAIN * (1 - self._opposite_depth / c)
        stress = step("f'_s", minimum(elastic, beam.fy), Quantity.STRESS)
        opposite = each("A'_s", np.roll(self.layers[AREA], 3, axis=1), Quantity.AREA)
        return step("C_s", opposite * maximum(stress - 0.85 * beam.fc, 0), Quantity.FORCE)

    def _moment(self, steel: Sym) -> Sym:
        """Compression bars count only for the tension steel that the concrete alone may not balance."""
        beam, code = self.section, self.basis.rules.code
        clause, deepest = code.edition.clause(code.flexure.strength_article), self._deepest_block
        a = step("a", beam.depth_for_force(steel * beam.fy), Quantity.SIZE, clause)
        moment = beam.moment(a)
        if (a > deepest).holds.any():
            couple = minimum(steel * beam.fy - beam.force(deepest), self._compression) * (beam.d - self._opposite_depth)
            moment = cases((a <= deepest, moment), otherwise=beam.moment(deepest) + couple)
        return step("M_n", moment, Quantity.MOMENT, clause, Text("Nominal moment", "Momento nominal"))


def beam_at(basis: Basis, index: Ints, depths: Floats) -> Beam:
    """At the six places. A flange counts, within its effective width, where it is compressed."""
    members = basis.members
    web = members.web[index]
    beam = Beam(
        bw=each("b_w", web, Quantity.SIZE),
        d=each("d", depths, Quantity.SIZE),
        fc=each("f'_c", members.fc[index], Quantity.STRESS),
        fy=each("f_y", members.fy[index], Quantity.STRESS),
    )
    if (members.shape[index] == "rectangle").all():
        return beam
    widths = each("b_f", np.where(IS_TOP, web[:, None], _flange_widths(basis, index)[:, None]), Quantity.SIZE)
    return replace(beam, bf=widths, hf=each("h_f", members.flange[index], Quantity.SIZE))


def _flange_widths(basis: Basis, index: Ints) -> Floats:
    members = basis.members
    widths = effective_width(members.shape == "T", members.web, members.flange, members.clear)
    return np.asarray(np.clip(widths, members.web, members.b)[index])


def effective_width(both_sides: Bools, web: Floats, thickness: Floats | float, clear: Floats) -> Floats:
    """E.060 8.10, short of its limit on the distance to the next beam."""
    tee, ell = np.minimum(clear / 4, web + 16 * thickness), web + np.minimum(clear / 12, 6 * thickness)
    return np.where(both_sides, tee, ell)


def slab_steel(basis: Basis, index: Ints) -> Floats:
    """Within the code's flange or, in capacity design, a quarter of the span to each side."""
    members, options = basis.members, basis.options
    if members.layout is None or not options.slab_thickness:
        return np.zeros(len(index))
    reach, web = members.layout.slab_reach[index], members.web[index]
    sides = (reach > 0).sum(axis=1)
    overhang = (effective_width(sides == 2, web, options.slab_thickness, members.clear[index]) - web) / np.maximum(
        sides, 1
    )
    widest = web / 2 + overhang
    if basis.by_capacity:
        widest = np.maximum(widest, members.length[index] / 4)
    width = np.maximum(np.minimum(reach, widest[:, None]) - web[:, None] / 2, 0).sum(axis=1)
    return np.asarray(options.slab_steel_ratio * options.slab_thickness * width)


def at_places(envelope: Envelope, offset: Floats | None = None) -> Floats:
    """(beams, 6), leaving out `offset` from each face.

    Each half's hogging falls to the bars of its face; their cut-offs are checked apart.
    """
    where, clear = envelope.where, envelope.where[:, -1]
    start, end = (0 * clear, clear) if offset is None else (offset, clear - offset)
    first = beam_actions.greatest_between(where, envelope.hogging, start, clear / 2)
    second = beam_actions.greatest_between(where, envelope.hogging, clear / 2, end)
    sagging = [envelope.sagging[:, 0], envelope.sagging[:, -1]]
    if offset is not None:
        sagging = [beam_actions.at_distance(where, envelope.sagging, x) for x in (start, end)]
    return np.column_stack([first, 0 * clear, second, sagging[0], envelope.peak, sagging[1]])


@lru_cache(maxsize=8192)
def _layers(shape: Shape, top: Group, bottom: Group, inset: float) -> tuple[tuple[float, ...], ...]:
    placed, faces = beam_section(shape, top, bottom, inset).bars, []
    for bars, level in ((placed[: len(top)], 0.0), (placed[len(top) :], shape.h)):
        area, depths = sum(bar.area for bar in bars), [abs(bar.v - level) for bar in bars]
        depth = sum(bar.area * d for bar, d in zip(bars, depths, strict=True)) / area
        diameters = [bar.diameter for bar in bars]
        outer = sum(d > max(depths) - 0.02 for d in depths)
        faces.append((area, depth, len(bars), outer, max(diameters), min(diameters)))
    return tuple(faces)
