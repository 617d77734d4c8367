"""Bars for beams. A continuous line keeps its main bars, and has the same added bars on both sides of a support."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rotula.codes.concrete import parts
from rotula.codes.concrete.beams import BOTTOM_MIDDLE, TOP_FACES, hinge_length
from rotula.codes.concrete.ductility import Ductility
from rotula.codes.concrete.flexure import PHI_TENSION
from rotula.core.arrays import Floats, Ints
from rotula.core.errors import InputError
from rotula.core.ties import PASSES
from rotula.core.trace.limits import worst_ratios
from rotula.core.trace.provisions import Facts
from rotula.core.units import Quantity
from rotula.design.arrays import per_member, rounded_up
from rotula.design.bars.placing import beam_section
from rotula.design.bars.schedule import BeamBars
from rotula.design.beams import actions as beam_actions
from rotula.design.beams import redistribution
from rotula.design.beams.cut_offs import cut_offs, line_ends
from rotula.design.beams.facts import beam_facts, continuous_bar_counts, side_bar_counts
from rotula.design.beams.shear import BeamShear
from rotula.design.beams.strength import ReinforcedBeams, at_places, beam_at
from rotula.design.columns.joints import places_of
from rotula.design.demands.basis import DesignBasis
from rotula.design.demands.members import NONE
from rotula.design.selection.beam_face import BeamFace
from rotula.design.selection.hoops import group_max, groups_of, lightest_hoops
from rotula.model.sections import Section

_MAXIMUM_RATIO = 0.026
_STIFFENING_RATIO = 0.012
_PASSES = 20


def choose_beams(basis: DesignBasis, index: Ints, fixed: Mapping[int, BeamBars]) -> ReinforcedBeams:
    """Choose the bars and hoops of these beams. Those in `fixed` keep their own."""
    chooser = _Chooser(basis, index, fixed)
    needs, hoop, minimum_count = (
        chooser.first_needs(),
        np.zeros(len(index), dtype=np.intp),
        chooser.minimum_count.copy(),
    )
    for _ in range(2 * len(basis.options.hoop_sizes) + 2):
        beams = chooser.longitudinal(needs, hoop, minimum_count)
        beams, sizes, passes = chooser.with_hoops(beams, hoop)
        # More legs need more continuous bars to hold.
        counts = np.array([min(len(bars.top), len(bars.bottom)) for bars in beams.bars])
        wanted = np.where(passes, minimum_count, np.minimum(counts + 1, chooser.maximum_count))
        if (sizes == hoop).all() and (wanted <= minimum_count).all():
            break
        hoop, minimum_count = sizes, np.maximum(wanted, minimum_count)
    return chooser.finished(beams)


def beam_has_room(section: Section, basis: DesignBasis) -> bool:
    """Tell whether the least bars of the list fit in a beam of this section."""
    options, thin = basis.options, basis.options.bar_sizes[:1] * 2
    try:
        beam_section(section.shape, thin, thin, options.cover + options.hoop_sizes[-1].diameter)
    except InputError:
        return False
    return True


def _against_deflection(beams: ReinforcedBeams, facts: Facts) -> Floats:
    """Return by how much to raise the tension steel, which stiffens a cracked beam but is worth it only if that beam
    nearly passes.
    """
    ratios = worst_ratios(beams.basis.limits(parts.BEAM_DEFLECTION, facts), len(beams))[:, None]
    light = beams.As.value < _STIFFENING_RATIO * beams.section.bw.value * beams.section.d.value
    return np.asarray(ratios * (ratios < 1.5) * light * np.isin(np.arange(6), [*TOP_FACES, BOTTOM_MIDDLE]))


@dataclass(frozen=True, eq=False)
class _Chooser:
    basis: DesignBasis
    index: Ints
    fixed: Mapping[int, BeamBars]

    @cached_property
    def lines(self) -> list[Ints]:
        """The beams of each continuous line that share their bars, by storey and span."""
        members, layout = self.basis.members, self.basis.members.layout
        following = (
            np.full(len(self.index), NONE)
            if layout is None
            else places_of(self.basis, self.index)[layout.following[self.index]]
        )
        spans = [[first] for first in np.setdiff1d(np.arange(len(following)), following).tolist()]
        for run in spans:
            while following[run[-1]] != NONE:
                run.append(int(following[run[-1]]))
        keys = [tuple((members.places[m], members.sections[m].name) for m in self.index[run].tolist()) for run in spans]
        groups = groups_of(self.basis, self.index[[run[0] for run in spans]], keys)
        return [np.array([spans[i] for i in np.flatnonzero(groups == group)]) for group in range(groups.max() + 1)]

    @cached_property
    def groups(self) -> Ints:
        """A number for each beam, shared by the same span in all the storeys of its line."""
        groups = np.zeros(len(self.index), dtype=np.intp)
        for line in self.lines:
            groups[line] = line[0]
        return groups

    @cached_property
    def room(self) -> Floats:
        """The width of each beam within the thickest hoops, in m."""
        options = self.basis.options
        return np.asarray(self.basis.members.web[self.index] - 2 * (options.cover + options.hoop_sizes[-1].diameter))

    @cached_property
    def minimum_count(self) -> Ints:
        """The number of continuous bars that can hold legs 300 mm apart, and that control cracks."""
        across = (
            self.basis.members.web[self.index]
            - 2 * self.basis.options.cover
            - self.basis.options.hoop_sizes[0].diameter
        )
        return np.maximum(np.ceil(across / 0.3 - 1e-9) + 1, continuous_bar_counts(self.basis, self.index)).astype(
            np.intp
        )

    @cached_property
    def maximum_count(self) -> Ints:
        return np.maximum(self.room // 0.07 + 1, 2).astype(np.intp)

    @cached_property
    def thickest(self) -> Floats:
        """The thickest bar that passes through each support, or hooks in it, in m."""
        sizes, layout = self.basis.options.bar_sizes, self.basis.members.layout
        allowed = np.full((len(self.index), 2), sizes[0].diameter if layout else sizes[-1].diameter)
        if layout is None:
            return allowed
        thin = (sizes[0],) * 2
        plain = BeamBars(top=thin, bottom=thin, hoop=self.basis.options.hoop_sizes[-1], end_spacing=1, middle_spacing=1)
        trial = ReinforcedBeams(self.basis, self.index, [plain] * len(self.index))
        through = ~line_ends(trial) & layout.framed[self.index] & (trial.ductility == Ductility.FRAME)
        through &= layout.support_depth[self.index] > 0
        for size in sizes:
            db = per_member("d_b", np.full(allowed.shape, size.diameter), Quantity.SIZE)
            depth = trial.facts({"db": db}).supply(self.basis.code.joint_depth).value
            fits = np.ones(allowed.shape, dtype=bool)
            for hoop in (self.basis.options.hoop_sizes[0], plain.hoop):
                facts = beam_facts(trial.with_bars([replace(plain, hoop=hoop)] * len(trial)), db=db)
                for limit in self.basis.limits(parts.BEAM_HOOKS, facts):
                    fits &= limit.ratios <= PASSES
            allowed[fits & (~through | (depth <= layout.support_depth[self.index] * PASSES))] = size.diameter
        return allowed

    def first_needs(self) -> Floats:
        """Return the steel for the moments alone, in m², with one layer of bars. The provisions then raise it."""
        basis, index, code = self.basis, self.index, self.basis.code
        beam = beam_at(basis, index, np.repeat(basis.members.h[index, None] - basis.options.cover - 0.019, 6, axis=1))
        moments = at_places(beam_actions.envelope(basis, index))
        if most := basis.options.maximum_redistribution:
            shares = np.minimum(redistribution.settled_share(code.materials, beam, moments)[:, TOP_FACES], most)
            moments = at_places(
                beam_actions.envelope(basis, index, shares * beam_actions.redistributes(basis, index)[:, None])
            )
        depth = beam.depth_for_moment(per_member("M_u", moments, Quantity.MOMENT) / PHI_TENSION).value
        area = (beam.force(per_member("a", np.nan_to_num(depth, nan=1.0), Quantity.SIZE)) / beam.fy).value
        return np.maximum(area, code.flexure.minimum_steel(beam).value)

    def longitudinal(self, needs: Floats, hoop: Ints, minimum_count: Ints) -> ReinforcedBeams:
        """Raise `needs` where a provision fails, until none does or nothing more fits."""
        members, beams = self.basis.members, None
        most = _MAXIMUM_RATIO * (members.web * (members.h - 0.06))[self.index, None]
        bars: list[BeamBars] = [None] * len(self.index)  # type: ignore[list-item]
        changed = np.ones(len(self.index), dtype=bool)
        for _ in range(_PASSES):
            np.minimum(needs, most, out=needs)
            for line in (line for line in self.lines if changed[line].any()):
                chosen = self._line(
                    line, needs[line].max(axis=0), int(hoop[line].max()), int(minimum_count[line].max())
                )
                for place, span in np.ndenumerate(line):
                    bars[span] = self.fixed.get(int(self.index[span]), chosen[place[1]])
            if beams is not None and bars == beams.bars:
                break
            beams = ReinforcedBeams(self.basis, self.index, list(bars))
            facts = beam_facts(beams)
            ratios = _against_deflection(beams, facts)
            for limit in self.basis.limits(parts.BEAM_BARS, facts):
                ratios = np.maximum(ratios, limit.ratios)
            ratios[[member in self.fixed for member in self.index.tolist()]] = 0
            changed[:] = (ratios > PASSES).any(axis=1)
            np.maximum(needs, beams.As.value * np.clip(ratios, 1.001, 2) * (ratios > PASSES), out=needs)
        assert beams is not None
        return beams

    def with_hoops(self, beams: ReinforcedBeams, thinnest: Ints) -> tuple[ReinforcedBeams, Ints, np.ndarray]:
        members, sizes, shear = self.basis.members, self.basis.options.hoop_sizes, BeamShear(beams, bounded=True)
        held = np.array([min(len(bars.top), len(bars.bottom)) for bars in beams.bars])
        held = -group_max(-np.minimum(held, self.maximum_count), self.groups)
        choices = [
            np.column_stack([np.minimum(legs, held), np.full(len(held), 2)]) for legs in range(2, held.max() + 1)
        ]
        sides = np.column_stack([members.h, members.web])[self.index]
        chosen = lightest_hoops(
            lambda hoops: self.basis.limits(parts.BEAM_HOOPS[not hoops.at_ends], shear.facts(hoops)),
            sizes,
            thinnest,
            choices,
            sides,
            2 * shear.end_zone / beams.ln.value[:, 0],
            self.groups,
        )
        bars = [
            self.fixed.get(member)
            or replace(own, hoop=sizes[size], legs_h=legs[0], end_spacing=ends, middle_spacing=middle)
            for member, own, size, legs, (ends, middle) in zip(
                self.index.tolist(),
                beams.bars,
                chosen.size.tolist(),
                chosen.legs.tolist(),
                chosen.spacings.tolist(),
                strict=True,
            )
        ]
        return beams.with_bars(bars), chosen.size, chosen.passes

    def finished(self, beams: ReinforcedBeams) -> ReinforcedBeams:
        """Add the lengths of the added bars and of the hoop zones, and the side bars."""
        cuts, options, clear = cut_offs(beams), self.basis.options, beams.ln.value[:, 0]
        lengths = group_max(rounded_up(cuts.top, 0.05), self.groups)
        gaps = -group_max(rounded_up(-cuts.gap, 0.05), self.groups) + 0.0
        zones = group_max(rounded_up(np.minimum(hinge_length(beams.h).value[:, 0], clear / 2), 0.05), self.groups)
        side = next((size for size in options.bar_sizes if size.diameter >= 0.012), options.bar_sizes[-1])
        counts, bars = group_max(side_bar_counts(beams, side), self.groups), []
        for place, (member, own) in enumerate(zip(self.index.tolist(), beams.bars, strict=True)):
            cut = replace(
                own,
                side=(side,) * int(counts[place]),
                end_zone=float(zones[place]),
                start_length=float(lengths[place, 0]) if own.top_start else None,
                end_length=float(lengths[place, 1]) if own.top_end else None,
                middle_gap=float(gaps[place]) if own.bottom_middle else None,
            )
            bars.append(self.fixed.get(member, cut))
        return beams.with_bars(bars)

    def _line(self, line: Ints, needs: Floats, hoop: int, minimum_count: int) -> list[BeamBars]:
        """Choose the bars of one line, whose `needs` are by span and place."""
        spans, sizes = line[0], self.basis.options.bar_sizes
        room, limits = float(self.room[spans].min()), self.thickest[line].min(axis=0)
        depth = float(self.basis.members.h[self.index[spans]].min())
        layers = 2 if depth >= 0.3 else 1
        # Each support takes the larger need of its two sides.
        supports = np.maximum(np.append(needs[:, 0], 0), np.append(0, needs[:, 2])).tolist()
        at_supports = np.minimum(np.append(limits[:, 0], 1), np.append(1, limits[:, 1])).tolist()
        face = BeamFace(
            tuple(size for size in sizes if size.diameter <= limits.min()),
            sizes,
            room,
            layers,
            minimum_count,
            depth / 4.4,
        )
        top, added = face.lightest(float(needs[:, 1].max()), supports, at_supports, 0.6 / (len(spans) + 1))
        bottom, middle = face.lightest(
            float(needs[:, [3, 5]].max()), needs[:, 4].tolist(), [1.0] * len(spans), 0.75 / len(spans)
        )
        own = self.basis.options.hoop_sizes[hoop]
        return [
            BeamBars(
                top=top, bottom=bottom, top_start=added[i], top_end=added[i + 1], bottom_middle=middle[i], hoop=own,
                end_spacing=0.1, middle_spacing=0.1,
            )
            for i in range(len(spans))
        ]  # fmt: skip
