"""Reinforced beams as arrays, with their flexural strength at each of their six places."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from rotula.codes.concrete.beams import (
    IS_TOP,
    TOP_FACES,
    Torsion,
    allowed_redistribution,
    is_deep,
    probable_moment,
    steel_strain,
)
from rotula.codes.concrete.capacity_design.formulas import overstrength_moment
from rotula.codes.concrete.ductility import Ductility
from rotula.codes.concrete.flexure import PHI_TENSION, Beam
from rotula.codes.concrete.materials import CRUSHING_STRAIN
from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, cases, given, maximum, minimum, step
from rotula.core.units import Quantity
from rotula.design.arrays import per_member
from rotula.design.bars.placing import beam_section
from rotula.design.bars.schedule import BeamBars, Group
from rotula.design.beams import actions as beam_actions
from rotula.design.beams.actions import Envelope
from rotula.design.demands.basis import DesignBasis
from rotula.design.demands.members import ALONG_H
from rotula.design.member_set import MemberSet
from rotula.model.shapes import Shape

AREA, DEPTH, COUNT, OUTER_COUNT, THICKEST, THINNEST = range(6)
_NOTABLE_SIDEWAYS = 0.05  # of the strength in the vertical plane


@dataclass(frozen=True, eq=False)
class ReinforcedBeams(MemberSet[BeamBars]):
    """Beams with their bars. A traced value has a row a beam, and a column for each of the six places."""

    @cached_property
    def ductility(self) -> Ints:
        """The class of detailing of each beam."""
        return np.asarray(self.basis.ductility[self.index, None])

    @cached_property
    def hinges(self) -> Bools:
        """Whether each place can take a moment, as that at a released end cannot."""
        ends = self.basis.members.takes_moment[self.index, :, ALONG_H]
        return np.tile(np.column_stack([ends[:, 0], np.ones(len(self), dtype=bool), ends[:, 1]]), 2)

    @cached_property
    def layers(self) -> Floats:
        """The bars at each place of each beam, in SI. The first index is one of AREA to THINNEST."""
        sections, cover = self.basis.members.sections, self.basis.options.cover
        keys = [(id(sections[member]), id(bars)) for member, bars in zip(self.index.tolist(), self.bars, strict=True)]
        rows = {
            key: [_layers(sections[member].shape, *groups, cover + bars.hoop.diameter) for groups in bars.places]
            for key, (member, bars) in dict(zip(keys, zip(self.index, self.bars, strict=True), strict=True)).items()
        }
        places = {key: place for place, key in enumerate(rows)}
        table = np.array(list(rows.values()))[[places[key] for key in keys]]
        return table.transpose(3, 0, 2, 1).reshape(6, -1, 6)

    @cached_property
    def h(self) -> Sym:
        """The overall depth of each beam."""
        return per_member("h", self.basis.members.h[self.index], Quantity.SIZE)

    @cached_property
    def offset(self) -> Floats:
        """The distance from each face to its hinge, in m."""
        return np.nan_to_num(self.given("hinge_offset"))

    @cached_property
    def at_hinges(self) -> ReinforcedBeams:
        """The same beams with the sections of their moved hinges in place of those of their faces."""
        return self.with_bars([bars.at_hinges for bars in self.bars]) if self.offset.any() else self

    @property
    def db_min(self) -> Sym:
        """The thinnest bar at each place."""
        return per_member("d_b", self.layers[THINNEST], Quantity.SIZE)

    @property
    def db_max(self) -> Sym:
        """The thickest bar at each place."""
        return per_member("d_b", self.layers[THICKEST], Quantity.SIZE)

    @cached_property
    def As(self) -> Sym:
        """The tension steel at each place."""
        return per_member("A_s", self.layers[AREA], Quantity.AREA)

    @cached_property
    def section(self) -> Beam:
        """The section that resists bending at each place."""
        return beam_at(self.basis, self.index, self.layers[DEPTH])

    @cached_property
    def overhangs(self) -> tuple[Floats, Floats]:
        """The width that the effective flange adds to the web, and its thickness, in m."""
        members, index = self.basis.members, self.index
        return (_flange_widths(self.basis, index) - members.web[index])[:, None], members.flange[index, None]

    @cached_property
    def uncracked(self) -> tuple[Floats, Floats]:
        """The gross inertia, in m⁴, and the depth of the centroid, in m, with the effective flange."""
        web, h, (width, thickness) = self.section.bw.value, self.h.value, self.overhangs
        area, first, second = ((web * h**n + width * thickness**n) / n for n in (1, 2, 3))
        return second - first**2 / area, first / area

    @cached_property
    def slab_steel(self) -> Floats:
        """The area of the slab's bars that work with the top bars at each face, in m²."""
        own = self.given("slab_steel")
        area = np.where(np.isnan(own), slab_steel(self.basis, self.index), own)
        return np.asarray(area[:, None] * np.isin(np.arange(6), TOP_FACES))

    @cached_property
    def As_total(self) -> Sym:
        """The tension steel with the slab's bars."""
        if not self.slab_steel.any():
            return self.As
        return step("A_s,t", self.As + per_member("A_s,L", self.slab_steel, Quantity.AREA), Quantity.AREA)

    @cached_property
    def As_max(self) -> Sym:
        """The most tension steel that the code allows, with what the compression bars balance."""
        code = self.basis.code
        alone = code.flexure.maximum_steel(self.section)
        return step("A_s,lim", alone + self._compression / self.section.fy, Quantity.AREA, alone.clause)

    @cached_property
    def Mn(self) -> Sym:
        """The nominal moment. Only capacity design counts on the slab's bars for strength."""
        return self._moment(self.As_total if self.basis.by_capacity else self.As)

    @cached_property
    def phi_Mn(self) -> Sym:
        """The design strength in flexure."""
        code = self.basis.code
        phi = given("φ", PHI_TENSION, clause=code.edition.clause(code.flexure.phi_article))
        return step("φM_n", phi * self.Mn, Quantity.MOMENT, self.Mn.clause)

    @cached_property
    def Mn_with_slab(self) -> Sym:
        """The nominal moment with the slab's bars, which is what a hinge delivers."""
        return self._moment(self.As_total)

    @cached_property
    def Mpr(self) -> Sym:
        """The probable moment, with the slab's bars."""
        return probable_moment(self.section, self.As_total, self.Mn_with_slab, self.basis.code.probable_by_steel)

    @cached_property
    def Mcr(self) -> Sym:
        """The cracking moment, with the effective flange."""
        inertia, to_top = self.uncracked
        fibre = per_member("y_t", np.where(IS_TOP, to_top, self.h.value - to_top), Quantity.SIZE)
        return self.basis.code.flexure.cracking_moment(
            fc=self.fc, Ig=per_member("I_g", inertia, Quantity.INERTIA), yt=fibre
        )

    @cached_property
    def torsion(self) -> Torsion:
        """The beams under their torque."""
        layout = self.basis.members.layout
        for_equilibrium = np.zeros(len(self.basis.members), dtype=bool) if layout is None else layout.needs_torque
        own = {
            "compatibility_torsion": self.basis.options.compatibility_torsion
            & ~(for_equilibrium | self.basis.demands.twisted)[self.index, None],
            "torque": per_member("T_u", self.envelope.torsion.max(axis=1), Quantity.MOMENT),
            "cover_to_hoop_axis": per_member("r", self.basis.options.cover + self.hoop_diameters / 2, Quantity.SIZE),
        }
        return self.facts(own, self.section).supply(self.basis.code.torsion)

    @cached_property
    def bends_sideways(self) -> Bools:
        """Whether each beam bends notably in its horizontal plane, as one that no rigid floor holds may."""
        sideways = self.basis.demands.greatest_sideways[self.index]
        return np.asarray(sideways > _NOTABLE_SIDEWAYS * self.phi_Mn.value.min(axis=1))

    @cached_property
    def is_deep(self) -> Bools:
        """Whether each is a deep beam. A stretch of a longer span is none, and a coupling beam has its own rules."""
        layout, cantilever = self.basis.members.layout, self.basis.free_ends[self.index].any(axis=1)
        deep = is_deep(ln=self.ln.value[:, 0], h=self.h.value[:, 0], is_cantilever=np.asarray(cantilever))
        stretch = layout.stepped[self.index].any(axis=1) if layout else np.zeros_like(deep)
        return deep & ~stretch & ~self.basis.members.couples_walls[self.index]

    @property
    def by_capacity(self) -> bool:
        """Whether the rules of capacity design are added to those of the code."""
        return self.basis.by_capacity

    @property
    def among_special_frames(self) -> bool:
        """Whether the building has ductile frames along some direction."""
        return max(self.basis.ductilities) == Ductility.FRAME

    @cached_property
    def bar_pitch(self) -> Sym:
        """The distance between the centres of the bars of the outer layer, at each place."""
        across = self.section.bw.value - 2 * self.cover_to_bars.value - self.layers[THICKEST]
        return per_member("s", across / np.maximum(self.layers[OUTER_COUNT] - 1, 1), Quantity.SIZE)

    @cached_property
    def Mo(self) -> Sym:
        """The overstrength moment of capacity design."""
        return overstrength_moment(self.section, self.As_total, given("λ_o", self.basis.options.overstrength))

    @cached_property
    def FR_max(self) -> Sym:
        """The greatest share that each place may redistribute, by the strain of its bars."""
        beam, code = self.section, self.basis.code
        a = step("a", beam.depth_for_force(self.As_total * beam.fy), Quantity.SIZE)
        strain = steel_strain(code.materials, beam, a)
        return allowed_redistribution(strain, code.clause("redistribution"))

    @cached_property
    def shares(self) -> Floats:
        """The share that is redistributed at each of the two faces."""
        automatic = np.minimum(self.FR_max.value[:, TOP_FACES], self.basis.options.maximum_redistribution)
        asked = self.given("redistribution")[:, None]
        held = beam_actions.redistributes(self.basis, self.index)[:, None]
        return np.asarray(np.where(np.isnan(asked), automatic, asked) * held)

    @cached_property
    def elastic(self) -> Envelope:
        """The envelope of the forces before redistribution."""
        return beam_actions.envelope(self.basis, self.index)

    @cached_property
    def envelope(self) -> Envelope:
        """The envelope of the forces after redistribution."""
        return beam_actions.envelope(self.basis, self.index, self.shares) if self.shares.any() else self.elastic

    def with_bars(self, bars: Sequence[BeamBars]) -> ReinforcedBeams:
        """Return the same beams with other bars."""
        other = replace(self, bars=bars)
        vars(other)["elastic"] = self.elastic  # which the bars do not change
        return other

    @cached_property
    def _opposite_depth(self) -> Sym:
        return per_member("d'", self.h.value - np.roll(self.layers[DEPTH], 3, axis=1), Quantity.SIZE)

    @cached_property
    def _deepest_block(self) -> Sym:
        beam, flexure = self.section, self.basis.code.flexure
        return step("a_max", beam.depth_for_force(flexure.maximum_steel(beam) * beam.fy), Quantity.SIZE)

    @cached_property
    def _compression(self) -> Sym:
        """The force that the opposite bars can carry with the stress block at its deepest."""
        beam, materials = self.section, self.basis.code.materials
        c = self._deepest_block / materials.beta1(beam.fc)
        elastic = materials.steel_modulus * CRUSHING_STRAIN * (1 - self._opposite_depth / c)
        stress = step("f'_s", minimum(elastic, beam.fy), Quantity.STRESS)
        opposite = per_member("A'_s", np.roll(self.layers[AREA], 3, axis=1), Quantity.AREA)
        return step("C_s", opposite * maximum(stress - 0.85 * beam.fc, 0), Quantity.FORCE)

    def _moment(self, steel: Sym) -> Sym:
        """Compression bars count only for the tension steel that the concrete alone may not balance."""
        beam, code = self.section, self.basis.code
        clause, deepest = code.edition.clause(code.flexure.strength_article), self._deepest_block
        a = step("a", beam.depth_for_force(steel * beam.fy), Quantity.SIZE, clause)
        moment = beam.moment(a)
        if (a > deepest).holds.any():
            couple = minimum(steel * beam.fy - beam.force(deepest), self._compression) * (beam.d - self._opposite_depth)
            moment = cases((a <= deepest, moment), otherwise=beam.moment(deepest) + couple)
        return step("M_n", moment, Quantity.MOMENT, clause, Text("Nominal moment", "Momento nominal"))


def beam_at(basis: DesignBasis, index: Ints, depths: Floats) -> Beam:
    """Return the section at each of the six places.

    A flange counts, within its effective width, where it is compressed.
    """
    members = basis.members
    web = members.web[index]
    beam = Beam(
        bw=per_member("b_w", web, Quantity.SIZE),
        d=per_member("d", depths, Quantity.SIZE),
        fc=per_member("f'_c", members.fc[index], Quantity.STRESS),
        fy=per_member("f_y", members.fy[index], Quantity.STRESS),
    )
    if (members.shape[index] == "rectangle").all():
        return beam
    widths = per_member("b_f", np.where(IS_TOP, web[:, None], _flange_widths(basis, index)[:, None]), Quantity.SIZE)
    return replace(beam, bf=widths, hf=per_member("h_f", members.flange[index], Quantity.SIZE))


def _flange_widths(basis: DesignBasis, index: Ints) -> Floats:
    members = basis.members
    widths = basis.code.flange_width(members.shape == "T", members.web, members.flange, members.clear)
    return np.asarray(np.clip(widths, members.web, members.b)[index])


def slab_steel(basis: DesignBasis, index: Ints) -> Floats:
    """Return the area of slab bars that work with each beam, in m².

    They lie within the code's flange or, in capacity design, within a quarter of the span to each side.
    """
    members, options = basis.members, basis.options
    if members.layout is None or not options.slab_thickness:
        return np.zeros(len(index))
    reach, web = members.layout.slab_reach[index], members.web[index]
    sides = (reach > 0).sum(axis=1)
    overhang = (
        basis.code.flange_width(sides == 2, web, options.slab_thickness, members.clear[index]) - web
    ) / np.maximum(sides, 1)
    widest = web / 2 + overhang
    if basis.by_capacity:
        widest = np.maximum(widest, members.length[index] / 4)
    width = np.maximum(np.minimum(reach, widest[:, None]) - web[:, None] / 2, 0).sum(axis=1)
    return np.asarray(options.slab_steel_ratio * options.slab_thickness * width)


def at_places(envelope: Envelope, offset: Floats | None = None) -> Floats:
    """Return the factored moment at each of the six places, in N·m, leaving out `offset` from each face.

    The hogging moment of each half of the span falls to the bars of its face. Their cut-offs are checked apart.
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
