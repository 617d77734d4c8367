"""Writes tests/design/flanged_walls.json: the strength of the sections of design/test_whole_walls.py.

    python tests/benchmarks/wall_answers.py      (needs concreteproperties)

The concrete is drawn and the bars are placed here, not by the engine. Every wall is 250 thick, with 6ø20 within 400 of
each outer end and ø10 at 200 or less between them. The peer works in N and mm, and the answers are in SI.
"""

import json
import math
import warnings
from importlib.metadata import version
from pathlib import Path

import numpy as np
from sectionproperties.pre.geometry import Geometry
from shapely import Point, box, union_all

from sections import concrete, peer_section

ANGLES = (0, 30, 90, 135, 180, 250, 270)  # of the compressed side, from +Y towards +X
SHARES = (0.0, 0.2)  # of f'c·Ag


def section(*webs, columns=()):
    """Each web is (runs along X, its axis, its two outer faces), the longest first. Columns are 600 square, 12ø20."""
    pieces, taken, bars = [], [], []

    def add(points, diameter, plan):
        free = [point for point in points if all(other.distance(Point(point)) > 25 for other in taken)]
        bars.extend([*point, math.pi * diameter**2 / 4] for point in free)
        taken.append(plan)

    def strip(along_x, axis, start, end):
        return box(start, axis - 125, end, axis + 125) if along_x else box(axis - 125, start, axis + 125, end)

    def pairs(along_x, axis, places, offset):
        return [(place, axis + side)[:: 1 if along_x else -1] for place in places for side in (-offset, offset)]

    for x, y in columns:
        rows = np.linspace(-238, 238, 4)
        pieces.append(box(x - 300, y - 300, x + 300, y + 300))
        add([(x + u, y + v) for u in rows for v in rows if max(abs(u), abs(v)) > 200], 20, pieces[-1])
    for *line, start, end in webs:
        pieces.append(strip(*line, start, end))
        for face in (start, end - 400):
            add(pairs(*line, face + np.array([60, 200, 340]), 65), 20, strip(*line, face, face + 400))
    for *line, start, end in webs:
        places = np.linspace(start + 340, end - 340, math.ceil((end - start - 680) / 200) + 1)[1:-1]
        add(pairs(*line, places, 70), 10, strip(*line, start + 340, end - 340))
    return union_all(pieces).simplify(0), bars


SECTIONS = {
    "T": section((False, 0, 0, 4000), (True, 2000, -125, 3000)),
    "L": section((False, 0, -125, 4000), (True, 0, -125, 3000)),
    "C": section((False, 0, -125, 4125), (True, 0, -125, 3000), (True, 4000, -125, 3000)),
    "box": section(*((False, x, -125, 4125) for x in (0, 3000)), *((True, y, -125, 3125) for y in (0, 4000))),
    "barbell": section((False, 0, -300, 4300), columns=[(0, 0), (0, 4000)]),
}


def answers(plan, bars):
    """Rows of the angle, Pn, the moments that compress +X and +Y, and c."""
    peer, rows = peer_section({"bars": bars}, geometry=Geometry(plan, concrete(28))), []
    for angle in ANGLES:
        for load in (share * 28 * plan.area for share in SHARES):
            point = peer.ultimate_bending_capacity(theta=math.remainder(-math.radians(angle), math.tau), n=load)
            rows.append([angle, round(load), round(point.m_y / 1e3), round(point.m_x / 1e3), round(point.d_n / 1e3, 5)])
    return {"area": plan.area / 1e6, "bars": len(bars), "points": rows}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    found = {"source": f"concreteproperties {version('concreteproperties')}"}
    found |= {name: answers(*own) for name, own in SECTIONS.items()}
    Path(__file__).parents[1].joinpath("design", "flanged_walls.json").write_text(json.dumps(found) + "\n")
