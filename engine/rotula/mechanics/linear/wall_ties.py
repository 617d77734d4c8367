"""Joins each wide column to the nodes along its wall.

The arms are rigid in the wall's plane and twist as the plate does (Beyer, Dazio and Priestley 2008), so walls
that meet act as one flanged section, and an open core is still free to warp.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

import numpy as np
from scipy.sparse import csr_array

from rotula.core.arrays import Floats
from rotula.mechanics.linear.members import RX, RY, RZ, UX, UY, UZ
from rotula.model.frame import ABSENT, Frame, WallPanel
from rotula.model.grid import TOLERANCE

Equation = dict[int, float]  # coefficients of node freedoms, summing to zero


def dependent_freedoms(frame: Frame, panels: Sequence[WallPanel], kept: Collection[int]) -> dict[int, Equation]:
    """Return each freedom that the rigid arms constrain, as a linear combination of independent freedoms.

    Of a node's six freedoms, only those in `kept` move. Where no diaphragm holds an arm, it is rigid in plan too.
    """
    by_level: dict[int, list[Equation]] = defaultdict(list)
    for panel, centre, node, offset in _arms(frame, panels):
        (cos, sin), i, c = frame.heading[panel.member].tolist(), 6 * node, 6 * centre
        equations = [
            {i + RX: -sin, i + RY: cos, c + RX: sin, c + RY: -cos},
            {i + UZ: 1.0, c + UZ: -1.0, c + RX: -sin * offset, c + RY: cos * offset},
        ]
        if abs(offset) < TOLERANCE:
            equations.append({i + RX: cos, i + RY: sin, c + RX: -cos, c + RY: -sin})
        if frame.diaphragm[node] == ABSENT:
            dx, dy = (frame.xy[node] - frame.xy[centre]).tolist()
            equations.append({i + RZ: 1.0, c + RZ: -1.0})
            equations += [{i + UX: 1.0, c + UX: -1.0, c + RZ: dy}, {i + UY: 1.0, c + UY: -1.0, c + RZ: -dx}]
        by_level[frame.level[node]] += [{f: v for f, v in each.items() if v and f % 6 in kept} for each in equations]
    return {freedom: terms for equations in by_level.values() for freedom, terms in _solved(equations).items()}


def twist_stiffness(frame: Frame, shear_modulus: Floats) -> csr_array:
    """Return the torsional stiffness of the arms, (6 nodes, 6 nodes). Each arm stands for half a storey of wall."""
    arms = [arm for arm in _arms(frame, frame.wide_columns) if abs(arm[3]) >= TOLERANCE]
    member, centre, node = np.reshape(np.array([(p.member, c, n) for p, c, n, _ in arms], dtype=np.intp), (-1, 3)).T
    plate = (shear_modulus * frame.length / 2 * frame.shape_values("h") ** 3 / 3)[member]
    roots = (
        np.sqrt(plate / np.abs([arm[3] for arm in arms]))[:, None] * np.tile(frame.heading[member], 2) * (1, 1, -1, -1)
    )
    columns = 6 * np.column_stack([node, node, centre, centre]) + (RX, RY, RX, RY)
    twists = csr_array((roots.ravel(), columns.ravel(), 4 * np.arange(len(arms) + 1)), (len(arms), 6 * len(frame.xyz)))
    twists.eliminate_zeros()
    return csr_array(twists.T @ twists)


def _arms(frame: Frame, panels: Sequence[WallPanel]) -> Iterator[tuple[WallPanel, int, int, float]]:
    """Yield the panel, centre node, end node and signed length of each arm. A fixed foot needs none."""
    for panel in panels:
        for centre, nodes in zip(frame.ends[panel.member].tolist(), (panel.bottom, panel.top), strict=True):
            if not frame.is_supported[centre]:
                offsets = (frame.xy[nodes] - frame.xy[centre]) @ frame.heading[panel.member]
                yield from (
                    (panel, centre, n, offset) for n, offset in zip(nodes.tolist(), offsets.tolist(), strict=True)
                )


def _solved(equations: list[Equation]) -> dict[int, Equation]:
    """Solve the constraints by Gauss-Jordan elimination. An equation that the others imply is dropped."""
    solved: dict[int, Equation] = {}
    for equation in equations:
        left = _substituted(equation, solved)
        if left:
            pivot = max(left, key=lambda freedom: abs(left[freedom]))
            terms = {freedom: -value / left[pivot] for freedom, value in left.items() if freedom != pivot}
            for freedom, earlier in solved.items():
                if pivot in earlier:
                    solved[freedom] = _substituted(earlier, {pivot: terms})
            solved[pivot] = terms
    return solved


def _substituted(equation: Equation, solved: dict[int, Equation]) -> Equation:
    terms: Equation = defaultdict(float)
    for freedom, value in equation.items():
        for other, weight in solved.get(freedom, {freedom: 1.0}).items():
            terms[other] += value * weight
    return {freedom: value for freedom, value in terms.items() if abs(value) > 1e-10}
