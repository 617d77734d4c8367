"""Bars for thin walls of limited ductility: one curtain, with thicker bars in a row at each end."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from rotula.codes.concrete.walls import MAXIMUM_UNCONFINED_RATIO
from rotula.design.arrays import rounded_up
from rotula.design.bars.schedule import WallBars
from rotula.design.selection.hoops import SPACINGS
from rotula.mechanics.sections.bar_notation import BarSize
from rotula.model.shapes import Shape

_CLOSEST = 0.1  # in m, between the bars of the curtain


@lru_cache(maxsize=1024)
def one_curtain(
    shape: Shape, sizes: tuple[BarSize, ...], cover: float, area: float, horizontal: float, vertical: float
) -> WallBars | None:
    """Choose bars with this steel at each end, in m², and these ratios in the web. Return None if none fit.

    Each end is just long enough to need no confinement for its ratio of steel.
    """
    thickness, length = sorted((shape.b, shape.h))
    sizes = tuple(
        sorted({size for size in sizes if size.diameter <= thickness - 2 * cover + 1e-9}, key=lambda s: s.area)
    )
    ends = [
        ((size,) * count, reach)
        for size in sizes
        for count in range(2, 13)
        for reach in [
            float(
                rounded_up(
                    np.array(
                        max(count * size.area / (MAXIMUM_UNCONFINED_RATIO * thickness), cover + count * _CLOSEST / 2)
                    ),
                    0.05,
                )
            )
        ]
        if 2 * reach < length - 1e-9
    ]
    if not ends:
        return None
    ends.sort(key=lambda own: len(own[0]) * own[0][0].area * (1 + 0.05 * len(own[0])))
    most = max(ends, key=lambda own: len(own[0]) * own[0][0].area)
    bars, reach = next((own for own in ends if len(own[0]) * own[0][0].area >= area), most)
    (across, across_spacing), (web, web_spacing) = (_curtain(sizes, thickness, own) for own in (horizontal, vertical))
    return WallBars(
        bars=bars, boundary_length=reach, hoop=across, end_spacing=across_spacing, vertical=web,
        vertical_spacing=web_spacing, horizontal=across, horizontal_spacing=across_spacing, curtains=1,
    )  # fmt: skip


def _curtain(sizes: tuple[BarSize, ...], thickness: float, ratio: float) -> tuple[BarSize, float]:
    size = next((size for size in sizes if size.area / (ratio * thickness) >= _CLOSEST), sizes[-1])
    widest = min(size.area / (ratio * thickness), 3 * thickness, 0.3)
    return size, float(SPACINGS[max(int(np.searchsorted(SPACINGS, widest + 1e-12)) - 1, 0)])
