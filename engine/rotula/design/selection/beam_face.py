"""Chooses the lightest bars for the top or the bottom of a continuous beam."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from rotula.core.ties import smallest
from rotula.design.bars.schedule import Group
from rotula.mechanics.sections.bar_notation import BarSize
from rotula.mechanics.sections.layouts import CLEAR_GAP

_PER_BAR = 0.4e-4  # m²: the labour of one more bar, as steel
_POURING_GAP = 0.04  # m between bars, which lets the concrete and a vibrator through
_HOOP_STEEL = 0.5e-4  # m³ in a hoop, times the share of the span that has close ones


@dataclass(frozen=True)
class BeamFace:
    """The top or the bottom of a continuous beam, with the sizes and the room, in m, that its bars may have."""

    main_sizes: tuple[BarSize, ...]
    sizes: tuple[BarSize, ...]
    room: float
    layers: int
    minimum_count: int
    hoop_spacing: float  # that the depth allows in a hinge
    thinnest: float  # a thinner bar would need hoops too close to cast, in m

    def lightest(
        self, throughout: float, needs: Sequence[float], thickest: Sequence[float], share: float
    ) -> tuple[Group, list[Group]]:
        """Choose the continuous bars, and those added at each place, which run over `share` of the line.

        Needs are in m². The added bars are of one size, but for a support that only the continuous size fits.
        """
        options, best = [], math.inf
        for size in self.main_sizes:
            most = self._per_layer(size) * self.layers
            if most < 2:
                continue
            fewest = min(max(self.minimum_count, math.ceil(throughout / size.area - 1e-9)), most)
            partners = [other for other in self.sizes if 0.7 <= other.diameter / size.diameter <= 1.4]
            for count, other in product(range(fewest, min(fewest + 2, most) + 1), partners):
                cost = self._cost(size, count, throughout) + self._crowding(size, count) * count * size.area
                if cost > 1.001 * best:  # added bars only raise it
                    continue
                added = [
                    self._added(size, count, other if other.diameter <= limit else size, need)
                    for need, limit in zip(needs, thickest, strict=True)
                ]
                cost += share * sum(price for price, _ in added)
                best = min(best, cost)
                options.append((cost, size.diameter, (size,) * count, [bars for _, bars in added]))
        return smallest(options, key=lambda option: option[:2])[2:]

    def _added(self, main: BarSize, count: int, size: BarSize, need: float) -> tuple[float, Group]:
        lacking = need - count * main.area
        if lacking <= 1e-12:
            return 0.0, ()
        widest = size if size.diameter > main.diameter else main
        per_layer = self._per_layer(widest)
        more = math.ceil(lacking / size.area - 1e-9)
        more += count + more == per_layer + 1  # a second layer has a bar on each leg of the hoop
        more = max(min(more, per_layer * self.layers - count), 0)
        return self._cost(size, more, lacking) + self._crowding(widest, count + more) * need / 2, (size,) * more

    def _cost(self, size: BarSize, count: int, need: float) -> float:
        """Price a choice as an area of steel. Falling short costs far more than any excess."""
        closer_hoops = _HOOP_STEEL * max(1 / (7 * size.diameter) - 1 / self.hoop_spacing, 0)
        closer_hoops += 100 * _PER_BAR * (size.diameter < self.thinnest)
        short = max(need - count * size.area - 1e-12, 0)
        return count * (size.area + _PER_BAR) + closer_hoops * (count > 0) + 1e4 * short

    def _crowding(self, size: BarSize, count: int) -> float:
        """Price a second layer, or one with narrow gaps, as a share of its steel."""
        if count > self._per_layer(size):
            return 0.3
        return 0.15 * (count * size.diameter + (count - 1) * _POURING_GAP > self.room)

    def _per_layer(self, size: BarSize) -> int:
        gap = max(size.diameter, CLEAR_GAP)
        count = int((self.room + gap) / (size.diameter + gap) + 1e-9)
        return count if count > 1 else 0
