"""Diagonal bars for the coupling beams that need them: the lightest group and hoops that pass."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rotula.codes.concrete import parts
from rotula.codes.concrete.coupling_beams import FEWEST_DIAGONAL_BARS, WIDEST_PITCH, midspan_flexure
from rotula.core.arrays import Floats, Ints
from rotula.core.errors import InputError
from rotula.core.ties import PASSES
from rotula.core.trace.limits import worst_ratios
from rotula.core.trace.provisions import Part
from rotula.design.bars.diagonals import placed_diagonals
from rotula.design.bars.hoops import zone_hoops
from rotula.design.bars.schedule import DiagonalBars
from rotula.design.beams.shear import BeamShear
from rotula.design.beams.strength import ReinforcedBeams
from rotula.design.coupling.facts import DiagonalBeams, coupling_facts
from rotula.design.demands.basis import DesignBasis
from rotula.design.selection.hoops import SPACINGS, groups_of
from rotula.mechanics.sections.bar_notation import BarSize, total_area

_MOST_BARS = 16  # in one group
_THINNEST_LONGITUDINAL = 0.0127
_EASY_TO_CAST = 0.1  # closer hoops are taken only if the thickest of the list need them


def choose_diagonals(beams: ReinforcedBeams, free: Ints) -> dict[int, DiagonalBars]:
    """Give diagonal bars to the short coupling beams, among the `free` ones, that fail in shear without them.

    The beams of one place share their bars within a band of storeys. One with no room for diagonal bars gets none.
    """
    basis, members = beams.basis, beams.basis.members
    short = members.couples_walls & members.is_deep
    if not (rows := np.flatnonzero(short[beams.index] & np.isin(beams.index, free))).size:
        return {}
    index, found = beams.index[rows], {}
    hinges = BeamShear(beams).facts(zone_hoops(beams.bars, at_ends=True))
    whole = coupling_facts(basis, index, np.zeros(len(index), dtype=bool))
    shears = (limit for limit in basis.limits(parts.COUPLING_BEAM, whole) if limit.demand.symbol == "V_u")
    failing = worst_ratios(basis.limits(parts.BEAM_END_HOOPS, hinges), len(beams))[rows] > PASSES
    failing |= worst_ratios(shears, len(index)) > PASSES
    groups = groups_of(basis, index)
    for group in np.unique(groups[failing]).tolist():
        if bars := _lightest(basis, own := index[groups == group]):
            found.update(dict.fromkeys(own.tolist(), bars))
    return found


def _lightest(basis: DesignBasis, index: Ints) -> DiagonalBars | None:
    options = basis.options
    groups = [(size,) * count for size in options.bar_sizes for count in range(FEWEST_DIAGONAL_BARS, _MOST_BARS + 1, 2)]
    # Thin bars need close hoops and many layers, so each bar counts for a little more than its area.
    groups.sort(key=lambda group: total_area(group) * (1 + 0.04 * len(group)))
    cages = _for_own_load(basis, index, list(_cages(basis, int(index[0]))))
    tried = [bars for group in groups for cage in cages if _fits(basis, index, bars := replace(cage, diagonal=group))]
    if not tried:
        return None
    excess = sum(np.maximum(_ratios(basis, index, tried, part) - PASSES, 0) for part in parts.DIAGONALS)
    return tried[int(np.argmin(np.round(excess, 9)))]


def _for_own_load(basis: DesignBasis, index: Ints, cages: list[DiagonalBars]) -> list[DiagonalBars]:
    """Thicken the bottom bars of the cages that cannot carry the load of these beams at midspan."""
    limit = midspan_flexure.limit(DiagonalBeams(basis, index, cages[:1] * len(index)).all_facts)
    assert limit
    needed, sizes = limit.ratios.max() * total_area(cages[0].bottom), basis.options.bar_sizes

    def thickened(row: tuple[BarSize, ...]) -> tuple[BarSize, ...]:
        size = next((size for size in sizes if size.area * len(row) >= needed), sizes[-1])
        return row if total_area(row) >= needed else (size,) * len(row)

    return [replace(cage, bottom=thickened(cage.bottom)) for cage in cages]


def _cages(basis: DesignBasis, member: int) -> Iterator[DiagonalBars]:
    """Yield the hoops, with the longitudinal bars that they hold, in the order in which they are preferred."""
    members, options = basis.members, basis.options
    spacings = SPACINGS[SPACINGS <= 0.15][::-1].tolist()
    for spacing, hoop in sorted(
        ((spacing, hoop) for spacing in spacings for hoop in options.hoop_sizes),
        key=lambda own: (max(_EASY_TO_CAST - own[0], 0), own[1].area / own[0]),
    ):
        least = max(hoop.diameter, _THINNEST_LONGITUDINAL) - 1e-9
        size = next((size for size in options.bar_sizes if size.diameter >= least), options.bar_sizes[-1])
        between = (
            np.array([members.web[member], members.h[member]]) - 2 * (options.cover + hoop.diameter) - size.diameter
        )
        across, down = (max(math.ceil(side / WIDEST_PITCH - 1e-9), 1) + 1 for side in between.tolist())
        for more in (0, 1, 2):
            row, legs = (size,) * across, down + more * math.ceil(down / 4)
            yield DiagonalBars(
                diagonal=(), top=row, bottom=row, side=(size,) * (legs - 2), hoop=hoop, legs_h=across, legs_b=legs,
                end_spacing=spacing,
            )  # fmt: skip


def _fits(basis: DesignBasis, index: Ints, bars: DiagonalBars) -> bool:
    members = basis.members
    try:
        for member in index.tolist():
            placed_diagonals(bars, members.web[member], members.h[member], members.clear[member], basis.options.cover)
    except InputError:
        return False
    return True


def _ratios(basis: DesignBasis, index: Ints, tried: list[DiagonalBars], part: Part) -> Floats:
    """Return the worst ratio of each candidate over these beams."""
    beams = DiagonalBeams(basis, np.tile(index, len(tried)), [bars for bars in tried for _ in index])
    return np.asarray(worst_ratios(basis.limits(part, beams.all_facts), len(beams)).reshape(len(tried), -1).max(axis=1))
