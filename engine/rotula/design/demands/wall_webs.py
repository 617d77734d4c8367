"""Finds the webs that the piers of an analysed frame form, and the webs and columns that each one touches."""

from __future__ import annotations

from collections import defaultdict
from itertools import permutations

import numpy as np

from rotula.core.arrays import Floats, Ints
from rotula.design.demands.chains import Chains
from rotula.design.demands.members import NONE
from rotula.design.demands.wall_plan import Crossing, WallPlan, WallWeb, lone_web
from rotula.model.frame import ABSENT
from rotula.model.geometry import cross, groups
from rotula.model.kinds import Kind


def wall_plan(chains: Chains, below: Ints) -> WallPlan:
    """Lay out the walls. `below` holds the member that each one continues, short of a critical section."""
    frame, first = chains.frame, chains.first
    centres = frame.xy[chains.nodes[:, 1]] + chains.at_ends(frame.offsets)[:, 1, :2] * frame.is_post[first, None]
    sides = np.stack([axis[first, :2] for axis in frame.axes[1:]], axis=1)
    h, b = frame.shape_values("h")[first], frame.shape_values("b")[first]
    webs = _joined_webs(chains, centres, sides, h, b)
    posts = np.flatnonzero((frame.kind[first] == Kind.WALL) & ~frame.is_panel[first]).tolist()
    webs += [lone_web(m, h[m], b[m], centres[m], sides[m], len(webs) + n) for n, m in enumerate(posts)]
    web_of = np.full(len(first), NONE)
    for number, web in enumerate(webs):
        web_of[list(web.piers)] = number
    for post in posts:
        webs[web_of[post]].below = NONE if below[post] == NONE else int(web_of[below[post]])
    return WallPlan(webs, web_of, centres, sides)


def _runs(chains: Chains) -> list[list[int]]:
    """List the panels of each web, in order."""
    panels, piers = chains.frame.panels, chains.frame.walls.piers
    starting = {(pier.line, pier.storey, panels[n].top[0]): n for n, pier in enumerate(piers)}
    following = [starting.get((pier.line, pier.storey, panels[n].top[-1])) for n, pier in enumerate(piers)]
    runs = [[n] for n in sorted(set(range(len(panels))) - set(following))]
    for run in runs:
        while (after := following[run[-1]]) is not None:
            run.append(after)
    return runs


def _joined_webs(chains: Chains, centres: Floats, sides: Floats, h: Floats, b: Floats) -> list[WallWeb]:
    frame, runs = chains.frame, _runs(chains)
    tops = [list(dict.fromkeys(node for n in run for node in frame.panels[n].top.tolist())) for run in runs]
    piers = [chains.owner[[frame.panels[n].member for n in run]] for run in runs]
    headings, at_node = [frame.heading[frame.panels[run[0]].member] for run in runs], defaultdict(list)
    for number, nodes in enumerate(tops):
        for node in nodes:
            at_node[node].append(number)
    links = [(own[0], other) for own in at_node.values() for other in own]
    if not runs:
        return []
    group, webs = groups(len(runs), np.array(links)), list[WallWeb]()

    def column_at(node: int) -> int:
        post = frame.post_under[node]
        if post == ABSENT or frame.kind[post] != Kind.COLUMN:
            return NONE
        section = frame.sections[frame.section[post]]
        return int(chains.owner[post]) if section.material.is_concrete and section.shape.kind != "general" else NONE

    for number, (own, nodes, heading) in enumerate(zip(piers, tops, headings, strict=True)):
        start, edges = frame.xy[nodes[0]], np.append(0, np.cumsum(b[own]))
        columns = tuple(column for node in nodes if (column := column_at(node)) != NONE)
        past = [
            max(_past(heading, h[pier], headings[o], h[piers[o]].min()) for o in at_node[node])
            for node, pier in ((nodes[0], own[0]), (nodes[-1], own[-1]))
        ]
        faces, ends = [-past[0], edges[-1] + past[1]], [NONE, NONE]
        for column in columns:
            shape, middle = frame.sections[frame.section[chains.first[column]]].shape, centres[column] - start
            half = shape.b / 2 if shape.kind == "circle" else np.abs(sides[column] @ heading) @ (shape.h, shape.b) / 2
            for end, sign in enumerate((-1, 1)):
                if sign * (face := middle @ heading + sign * half) >= sign * faces[end] - 1e-6:
                    faces[end], ends[end] = face, column
        reach = [
            (edges[-end] if ends[end] != NONE else edges[-end] + sign * past[end]) - faces[0]
            for end, sign in enumerate((-1, 1))
        ]
        web = WallWeb(
            piers=tuple(own.tolist()), edges=edges - faces[0], reach=(reach[0], reach[1]),
            length=round(float(faces[1] - faces[0]), 9), origin=start + faces[0] * heading, heading=heading,
            group=int(group[number]), columns=columns, end_columns=(ends[0], ends[1]),
        )  # fmt: skip
        webs.append(web)
    for node, meeting in at_node.items():
        for one, other in permutations(meeting, 2):
            here, there = (float(webs[each].local(frame.xy[node])[0]) for each in (one, other))
            webs[one].crossings.append(Crossing(other, here, there))
    by_top = {(nodes[0], nodes[-1]): number for number, nodes in enumerate(tops)}
    for web, run in zip(webs, runs, strict=True):
        if frame.walls.piers[run[0]].storey != frame.basements:
            web.below = by_top.get((frame.panels[run[0]].bottom[0], frame.panels[run[-1]].bottom[-1]), NONE)
    return webs


def _past(heading: Floats, thickness: float, other: Floats, other_thickness: float) -> float:
    """How far a web goes on past the axis of another, until its corner reaches the far face, in m."""
    sin, cos = abs(float(cross(heading, other))), abs(float(heading @ other))
    return float(np.clip((other_thickness - thickness * cos) / (2 * sin), 0, other_thickness / 2)) if sin > 1e-9 else 0
