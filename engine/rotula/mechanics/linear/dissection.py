"""An order of elimination that keeps a Cholesky factor sparse: nested dissection by planes (George, 1973)."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_array, triu

from rotula.core.arrays import Floats, Ints

_SMALLEST_PART = 120  # equations; cutting further costs more in Python than it saves in arithmetic


def dissected(matrix: csr_array, nodes: Ints, xyz: Floats) -> tuple[Ints, Ints]:
    """Return the equations in their order of elimination, and the bounds of the groups that are eliminated together.

    `nodes` gives the node of each equation, and `xyz` the nodes' coordinates. Equations of node -1 come last.
    """
    placed = np.flatnonzero(nodes >= 0)
    used, node, weight = np.unique(nodes[placed], return_inverse=True, return_counts=True)
    owner = csr_array((np.ones(len(placed), dtype=bool), (node, placed)), shape=(len(used), len(nodes)))
    pattern = csr_array((np.ones(len(matrix.data), dtype=bool), matrix.indices, matrix.indptr), shape=matrix.shape)
    linked = triu(owner @ pattern @ owner.T, k=1, format="coo")
    links = np.array([linked.row, linked.col], dtype=np.intp)
    x, y, z = np.round(_along_the_mesh(xyz[used], links), 4)
    sweeps = np.array([np.lexsort(keys) for keys in ((y, z, x), (x, z, y), (x, y, z))])
    groups = _groups(sweeps, links, weight)

    place = np.empty(len(used), dtype=np.intp)
    place[np.concatenate([np.empty(0, dtype=np.intp), *groups])] = np.arange(len(used))
    order = np.concatenate([placed[np.argsort(place[node], kind="stable")], np.flatnonzero(nodes < 0)])
    ends = np.cumsum([weight[group].sum() for group in groups], dtype=np.intp)
    return order, np.unique(np.concatenate([[0], ends, [len(nodes)]]))


def _along_the_mesh(xyz: Floats, links: Ints) -> Floats:
    """Return the coordinates (3, n) turned in plan to the links' commonest direction, for straight cuts."""
    plan = xyz[:, 0] + 1j * xyz[:, 1]
    steps = plan[links[0]] - plan[links[1]]
    angles = np.angle(steps[np.abs(steps) > 1e-6])
    if angles.size:
        bins = np.round(angles / (np.pi / 2) * 900).astype(int) % 900
        plan *= np.exp(-1j * angles[np.bincount(bins)[bins].argmax()])
    return np.array([plan.real, plan.imag, xyz[:, 2]])


def _groups(sweeps: Ints, links: Ints, weight: Ints) -> list[Ints]:
    """Return groups of nodes, each separator after the two parts that it separates.

    `sweeps` (3, n) lists the nodes along each axis, `links` (2, m) pairs them, and `weight` counts their equations.
    """
    groups, parts = [], [(sweeps, links)]
    side = np.empty(len(weight), dtype=np.int8)
    rank = np.empty(len(weight), dtype=np.intp)
    while parts:
        sweeps, links = parts.pop()
        if sweeps.shape[1] < 2 or weight[sweeps[0]].sum() <= _SMALLEST_PART:
            groups.append(sweeps[0])
            continue
        cuts = []
        for sweep in sweeps:
            rank[sweep] = np.arange(len(sweep))
            cuts.append((*_best_cut(rank[links], weight[sweep]), sweep))
        _, sides, sweep = min(cuts, key=lambda cut: cut[0])
        side[sweep] = sides
        groups.append(sweep[sides == 2])
        of_sweeps, of_links = side[sweeps], side[links]
        for half in (0, 1):
            inside = (of_links[0] == half) & (of_links[1] == half)
            parts.append((sweeps[of_sweeps == half].reshape(3, -1), links.compress(inside, axis=1)))
    return groups[::-1]


def _best_cut(links: Ints, weight: Ints) -> tuple[float, Ints]:
    """Return the cost of the best cut of a row of nodes, and each node's side: 0 before, 1 after, 2 in the separator.

    The separator is the nodes before the cut that are linked to some node after it.
    """
    rank = np.arange(len(weight))
    reach = rank.copy()
    np.maximum.at(reach, np.minimum(*links), np.maximum(*links))
    passed = np.cumsum(weight)
    before = np.cumsum(np.bincount(reach, weight))[:-1]
    separator, after = passed[:-1] - before, passed[-1] - passed[:-1]
    cost = (separator + 1) / ((before + 1e-3) * after)
    last = cost.argmin()
    return float(cost[last]), np.where(rank > last, 1, 2 * (reach > last))
