"""Bars for beams. A line keeps its main bars and has one set over each support, and like lines share a type."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rotula.codes.concrete import parts
from rotula.codes.concrete.beams import BOTTOM_MIDDLE, TOP_FACES, hinge_length
from rotula.codes.concrete.ductility import Ductility
from rotula.codes.concrete.flexure import PHI_TENSION
from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.errors import InputError
from rotula.core.ties import PASSES
from rotula.core.trace.limits import worst_ratios
from rotula.core.trace.provisions import Facts
from rotula.core.units import Quantity
from rotula.design.arrays import per_member, rounded_up
from rotula.design.bars.placing import beam_section
from rotula.design.bars.runs import beam_lines, likenesses
from rotula.design.bars.schedule import BeamBars, Group
from rotula.design.beams import actions as beam_actions
from rotula.design.beams import redistribution
from rotula.design.beams.cut_offs import CutOffs, cut_offs, development_lengths, line_ends
from rotula.design.beams.facts import beam_facts, continuous_bar_counts, side_bar_counts
from rotula.design.beams.shear import BeamShear
from rotula.design.beams.strength import ReinforcedBeams, at_places, beam_at
from rotula.design.columns.joints import places_of
from rotula.design.demands.basis import DesignBasis
from rotula.design.selection.beam_face import BeamFace
from rotula.design.selection.grouping import levelled, merged, numbered
from rotula.design.selection.hoops import PRACTICAL_SPACING, ChosenHoops, group_max, groups_of, lightest_hoops
from rotula.model.sections import Section

_MAXIMUM_RATIO = 0.026
_STIFFENING_RATIO = 0.012
_PASSES = 20
_THINNEST_IN_HINGE = 0.0125  # hoops at six diameters of a thinner bar are too close to cast
_END_FOR_END = [2, 1, 0, 5, 4, 3]  # the six places of a beam that is turned
_SHARES = np.array([0.3, 0.4, 0.3, 0.15, 0.7, 0.15])  # of the span, over which the bars of each place run
_LOCAL = 2  # bars that run over part of a span may grow by this many allowances


def choose_beams(basis: DesignBasis, index: Ints, fixed: Mapping[int, BeamBars], apart: Bools) -> ReinforcedBeams:
    """Choose the bars and hoops of these beams. Those in `fixed` keep their own.

    `apart` marks, among all the members, those that take no steel for the sake of fewer types.
    """
    lines = _lines_in_bands(basis, index)
    alone = apart[index] | np.isin(index, list(fixed)) | (not basis.options.steel_for_types)
    for line in lines:
        alone[line] = alone[line].any()
    chooser = _Chooser(basis, index, fixed, lines, alone, np.zeros(len(index), dtype=bool))
    needs, hoop, minimum_count = chooser.first_needs(), np.zeros(len(index), dtype=np.intp), chooser.minimum_count
    if not alone.all():
        chooser.sort_into_types(chooser.longitudinal(needs, hoop, minimum_count).As.value)
    for _ in range(2 * len(basis.options.hoop_sizes) + 2):
        beams = chooser.longitudinal(needs, hoop, minimum_count)
        beams, sizes, enough_legs = chooser.with_hoops(beams, hoop)
        # More legs need more continuous bars to hold.
        counts = np.array([min(len(bars.top), len(bars.bottom)) for bars in beams.bars])
        wanted = np.where(enough_legs, minimum_count, np.minimum(counts + 1, chooser.maximum_count))
        if not chooser.thin_hooked_bars(beams) and (sizes == hoop).all() and (wanted <= minimum_count).all():
            break
        hoop, minimum_count = sizes, np.maximum(wanted, minimum_count)
    beams, alike = chooser.finished(beams), dict[BeamBars, BeamBars]()
    return beams.with_bars([alike.setdefault(bars, bars) for bars in beams.bars])  # each is then measured once


def _lines_in_bands(basis: DesignBasis, index: Ints) -> list[Ints]:
    """Return the places among `index` of the beams of each continuous line, by storey of its band and by span."""
    members, places = basis.members, places_of(basis, index)
    runs = beam_lines(members, index.tolist())
    keys = [tuple((members.places[m], members.sections[m].name) for m in run) for run in runs]
    groups = groups_of(basis, np.array([run[0] for run in runs]), keys)
    return [places[np.array([runs[i] for i in np.flatnonzero(groups == own)])] for own in range(groups.max() + 1)]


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


def _against_span_hinges(beams: ReinforcedBeams) -> Floats:
    """Return by how much to raise the steel at midspan, so that the hinges of a ductile frame form near its faces.

    A hinge within the span would need close hoops all along it, and leave no place to lap the bottom bars.
    """
    ratios = BeamShear(beams).span_moment[:, None] / beams.Mn_with_slab.value
    light = beams.As.value < _STIFFENING_RATIO * beams.section.bw.value * beams.section.d.value
    return np.asarray(ratios * light * (beams.ductility == Ductility.FRAME) * (np.arange(6) == BOTTOM_MIDDLE))


@dataclass(eq=False)
class _Chooser:
    basis: DesignBasis
    index: Ints
    fixed: Mapping[int, BeamBars]
    lines: list[Ints]  # the beams that share their bars, by line and span
    alone: Bools  # the beams that take no steel for the sake of fewer types
    turned: Bools  # those whose line lies end for end in its type

    @property
    def groups(self) -> Ints:
        """For each beam, the place of the same span in the first line of its type."""
        groups = np.zeros(len(self.index), dtype=np.intp)
        for line in self.lines:
            groups[line] = line[0]
        return groups

    def sort_into_types(self, steel: Floats) -> None:
        """Merge lines of like geometry, given the steel that each would have alone at the six places of its spans."""
        members, families = self.basis.members, dict[tuple[int, int], list[Ints]]()
        alike = likenesses(members, [self.index[line[0]].tolist() for line in self.lines])
        for number, (line, (family, senses)) in enumerate(zip(self.lines, alike, strict=True)):
            along = steel[line[0]].reshape(-1, 2, 3).sum(axis=1).ravel()
            # A line that fits either way round puts its heavier end first.
            heavy_end = along @ np.linspace(-1, 1, len(along)) > 1e-9
            sense = 1 if self.alone[line[0, 0]] else senses[0] if len(senses) == 1 else -1 if heavy_end else 1
            self.turned[line] = sense < 0
            key = (-1, number) if self.alone[line[0, 0]] else (family, self.basis.ductility[self.index[line]].max())
            families.setdefault(key, []).append(line[:, ::sense])
        steel, self.lines = self._as_drawn(steel, _END_FOR_END), []
        for lines in families.values():
            most = np.array([steel[line].max(axis=0).ravel() for line in lines])
            lengths = np.array(
                [np.outer(members.length[self.index[line]].sum(axis=0), _SHARES).ravel() for line in lines]
            )
            types = merged(most, lengths, np.zeros(len(lines), dtype=np.intp), self.basis.options.steel_for_types)
            self.lines += [
                np.vstack([lines[i] for i in np.flatnonzero(types == own)]) for own in range(types.max() + 1)
            ]

    def _as_drawn(self, values: Floats, end_for_end: list[int]) -> Floats:
        """Turn each beam's row of values to the sense of its type, or back again."""
        return np.where(self.turned[:, None], values[:, end_for_end], values)

    def _alike(self, keys: Sequence[Hashable], groups: Ints) -> Ints:
        """Number the beams whose groups may share some detail, by the key of each group's first beam."""
        return numbered(-1 - first if self.alone[first] else (keys[first],) for first in groups.tolist())

    @cached_property
    def plain(self) -> ReinforcedBeams:
        """The beams with the least bars of the list."""
        thin, hoop = self.basis.options.bar_sizes[:1] * 2, self.basis.options.hoop_sizes[-1]
        bars = BeamBars(top=thin, bottom=thin, hoop=hoop, end_spacing=1, middle_spacing=1)
        return ReinforcedBeams(self.basis, self.index, [bars] * len(self.index))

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
        trial, thinnest = self.plain, replace(self.plain.bars[0], hoop=self.basis.options.hoop_sizes[0])
        trials = (trial, trial.with_bars([thinnest] * len(trial)))
        through = ~line_ends(trial) & layout.framed[self.index] & (trial.ductility == Ductility.FRAME)
        through &= layout.support_depth[self.index] > 0
        for size in sizes:
            db = per_member("d_b", np.full(allowed.shape, size.diameter), Quantity.SIZE)
            depth = trial.facts({"db": db}).supply(self.basis.code.joint_depth).value
            fits = np.ones(allowed.shape, dtype=bool)
            for own in trials:
                for limit in self.basis.limits(parts.BEAM_HOOKS, beam_facts(own, db=db)):
                    fits &= limit.ratios <= PASSES
            allowed[fits & (~through | (depth <= layout.support_depth[self.index] * PASSES))] = size.diameter
        return allowed

    def thin_hooked_bars(self, beams: ReinforcedBeams) -> bool:
        """Lower `thickest` by one size where hooks fail, as crowded ones may, and tell whether it changed."""
        if self.basis.members.layout is None:
            return False
        facts, before = beam_facts(beams), self.thickest.copy()
        sizes = np.array([size.diameter for size in self.basis.options.bar_sizes])
        thinner = sizes[np.maximum(np.searchsorted(sizes, facts["db"].value - 1e-9) - 1, 0)]
        free = ~np.isin(self.index, list(self.fixed))[:, None]
        for limit in self.basis.limits(parts.BEAM_HOOKS, facts):
            np.minimum(self.thickest, thinner, out=self.thickest, where=free & (limit.ratios > PASSES))
        return bool((self.thickest != before).any())

    def first_needs(self) -> Floats:
        """Return the steel for the moments alone, in m², with one layer of bars. The provisions then raise it."""
        basis, index, code = self.basis, self.index, self.basis.code
        beam = beam_at(basis, index, np.repeat(basis.members.h[index, None] - basis.options.cover - 0.019, 6, axis=1))
        moments = at_places(self.plain.elastic)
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
            drawn, thickest = self._as_drawn(needs, _END_FOR_END), self._as_drawn(self.thickest, [1, 0])
            for line in (line for line in self.lines if changed[line].any()):
                asked = drawn[line].max(axis=0), thickest[line].min(axis=0)
                chosen = self._line(line, *asked, int(hoop[line].max()), int(minimum_count[line].max()))
                for own, spans in zip(chosen, line.T.tolist(), strict=True):
                    senses = (own, own.mirrored)
                    for span in spans:
                        bars[span] = self.fixed.get(int(self.index[span]), senses[int(self.turned[span])])
            if beams is not None and bars == beams.bars:
                break
            beams = self.plain.with_bars(list(bars))
            facts = beam_facts(beams)
            ratios = np.maximum(_against_deflection(beams, facts), _against_span_hinges(beams))
            for limit in self.basis.limits(parts.BEAM_BARS, facts):
                ratios = np.maximum(ratios, limit.ratios)
            ratios[[member in self.fixed for member in self.index.tolist()]] = 0
            changed[:] = (ratios > PASSES).any(axis=1)
            np.maximum(needs, beams.As.value * np.clip(ratios, 1.001, 2) * (ratios > PASSES), out=needs)
        assert beams is not None
        return beams

    def with_hoops(self, beams: ReinforcedBeams, thinnest: Ints) -> tuple[ReinforcedBeams, Ints, Bools]:
        """Add the hoops. Also return the place of each one's size, and whether its bars can hold enough legs."""
        members, options, groups = self.basis.members, self.basis.options, self.groups
        sizes, shear = options.hoop_sizes, BeamShear(beams, bounded=True)
        held = np.array([min(len(bars.top), len(bars.bottom)) for bars in beams.bars])
        held = -group_max(-np.minimum(held, self.maximum_count), groups)
        shapes = [members.sections[member].shape for member in self.index.tolist()]
        alike = self._alike(list(zip(shapes, held.tolist(), beams.ductility[:, 0].tolist(), strict=True)), groups)

        def lightest(*choices: Ints) -> ChosenHoops:
            return lightest_hoops(
                lambda hoops: self.basis.limits(parts.BEAM_HOOPS[not hoops.at_ends], shear.facts(hoops)),
                sizes,
                group_max(thinnest, groups),
                [np.column_stack([legs, np.full(len(legs), 2)]) for legs in choices],
                np.column_stack([members.h, members.web])[self.index],
                2 * shear.end_zone / beams.ln.value[:, 0],
                groups,
                alike,
                options.steel_for_types,
            )

        chosen = lightest(*(np.minimum(legs, held) for legs in range(2, held.max() + 1)))
        cramped = chosen.spacings[:, 0] < PRACTICAL_SPACING
        if cramped.any():  # more legs cure that only if strength sets the spacing
            cramped &= lightest(self.maximum_count).spacings[:, 0] >= PRACTICAL_SPACING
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
        return beams.with_bars(bars), chosen.size, chosen.passes & ~cramped

    def finished(self, beams: ReinforcedBeams) -> ReinforcedBeams:
        """Add the lengths of the added bars and of the hoop zones, and the side bars."""
        cuts, options, clear = cut_offs(beams), self.basis.options, beams.ln.value[:, 0]
        groups, lengths, gaps = self.groups, *self._shared_cut_offs(beams, cuts)
        zones = group_max(rounded_up(np.minimum(hinge_length(beams.h).value[:, 0], clear / 2), 0.05), groups)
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

    def _shared_cut_offs(self, beams: ReinforcedBeams, cuts: CutOffs) -> tuple[Floats, Floats]:
        """Return the lengths of the top bars and the gaps of the bottom ones, in m. Like bars share a length."""
        groups, members, count = self.groups, self.basis.members, len(beams)
        firsts = np.unique(groups).tolist()
        spans = dict(zip(firsts, likenesses(members, self.index[firsts, None].tolist()), strict=True))
        drawn = [bars.mirrored if turned else bars for bars, turned in zip(beams.bars, self.turned, strict=True)]

        def shared(needed: Floats, weights: Floats, added: list[Group], groups: Ints) -> Floats:
            """Return the greatest of `needed` among like bars, whose lengths are the `weights`."""
            alike = numbered(
                -1 - own if self.alone[own % count] else (spans[own % count].family, added[own])
                for own in groups.tolist()
            )
            weights = group_max(weights, groups)[:, None]
            types = merged(weights, np.ones_like(weights), alike, _LOCAL * self.basis.options.steel_for_types)
            return group_max(group_max(needed, groups), types)

        reach = rounded_up(self._as_drawn(cuts.top, [1, 0]), 0.05).T.ravel()
        at_ends = [bars.top_start for bars in drawn] + [bars.top_end for bars in drawn]
        top = shared(reach, reach, at_ends, np.append(groups, count + groups)).reshape(2, -1).T
        # Bars that keep a hinge out of the span are developed where the end zones stop.
        holds_hinge = BeamShear(beams).span_moment > beams.Mn_with_slab.value[:, 3]
        developed = np.maximum(hinge_length(beams.h).value[:, 0] - development_lengths(beams)[:, BOTTOM_MIDDLE], 0)
        gap = np.where(
            holds_hinge & (beams.ductility[:, 0] == Ductility.FRAME), np.minimum(cuts.gap, developed), cuts.gap
        )
        middle = beams.ln.value[:, 0] - 2 * gap
        gaps = 0.0 - shared(rounded_up(-gap, 0.05), middle, [bars.bottom_middle for bars in drawn], groups)
        return self._as_drawn(top, [1, 0]), gaps

    def _line(self, line: Ints, needs: Floats, limits: Floats, hoop: int, minimum_count: int) -> list[BeamBars]:
        """Choose the bars of one type. Its `needs` are by span and place, and the `limits` on diameter by support."""
        spans, sizes, room = line[0], self.basis.options.bar_sizes, float(self.room[line].min())
        allowance = 0 if self.alone[spans[0]] else _LOCAL * self.basis.options.steel_for_types
        ductile = self.basis.ductility[self.index[line]].max() == Ductility.FRAME
        depth = float(self.basis.members.h[self.index[spans]].min())
        layers = 2 if depth >= 0.3 else 1
        # Each support takes the larger need of its two sides.
        supports = levelled(np.maximum(np.append(needs[:, 0], 0), np.append(0, needs[:, 2])), allowance).tolist()
        at_supports = np.minimum(np.append(limits[:, 0], 1), np.append(1, limits[:, 1])).tolist()
        face = BeamFace(
            tuple(size for size in sizes if size.diameter <= limits.min()),
            sizes,
            room,
            layers,
            minimum_count,
            depth / 4.4,
            _THINNEST_IN_HINGE * (ductile and depth / 4.6 >= PRACTICAL_SPACING),
        )
        top, added = face.lightest(float(needs[:, 1].max()), supports, at_supports, 0.6 / (len(spans) + 1))
        bottom, middle = face.lightest(
            float(needs[:, [3, 5]].max()),
            levelled(needs[:, 4], allowance).tolist(),
            [1.0] * len(spans),
            0.75 / len(spans),
        )
        own = self.basis.options.hoop_sizes[hoop]
        return [
            BeamBars(
                top=top, bottom=bottom, top_start=added[i], top_end=added[i + 1], bottom_middle=middle[i], hoop=own,
                end_spacing=0.1, middle_spacing=0.1,
            )
            for i in range(len(spans))
        ]  # fmt: skip
