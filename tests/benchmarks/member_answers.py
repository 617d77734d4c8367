"""Writes tests/design/concreteproperties.json: the wall and the T beam of design/test_walls_and_tees.py.

    python tests/benchmarks/member_answers.py      (needs concreteproperties)

The bars are placed here, not by the engine. The peer works in N and mm, and the answers are in SI.
"""

import json
import math
import warnings
from importlib.metadata import version
from pathlib import Path

import numpy as np
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.stress_strain_profile import ConcreteLinear
from sectionproperties.pre.geometry import CompoundGeometry, Geometry
from shapely import Polygon

from sections import box, concrete, peer_section

FC, EC = 28, 4700 * math.sqrt(28)


def bars(diameter, xs, ys):
    return [[x, y, math.pi * diameter**2 / 4] for x in xs for y in ys]


def wall():
    """Rows of Pn, Mn and c. 250 x 4000, with 10ø20 within 600 at each end and ø10 at 200 or less between them."""
    end = np.linspace(60, 540, 5)
    steel = bars(20, (60, 190), (*end, *(4000 - end))) + bars(10, (55, 195), np.linspace(540, 3460, 16)[1:-1])
    section = peer_section({"fc": FC, "corners": box(250, 4000), "bars": steel})
    points = {load: section.ultimate_bending_capacity(n=load) for load in np.arange(-3e6, 10.1e6, 0.25e6)}
    return [[load, round(point.m_x / 1e3), round(point.d_n / 1e3, 5)] for load, point in points.items()]


def tee():
    """A web of 300 x 550 under an effective flange of 1600 x 120, with 4ø20 on top and 3ø25 below."""
    corners = [[650, 0], [950, 0], [950, 430], [1600, 430], [1600, 550], [0, 550], [0, 430], [650, 430]]
    top, bottom = bars(20, np.linspace(710, 890, 4), [490]), bars(25, np.linspace(712.5, 887.5, 3), [62.5])
    outline = Geometry(Polygon(corners), concrete(FC, ConcreteLinear(EC)))
    whole, plain = peer_section({"bars": top + bottom}, geometry=outline), ConcreteSection(CompoundGeometry([outline]))
    found = {"Ig": plain.get_transformed_gross_properties(EC).ixx_c / 1e12}
    for sense, angle, pulled in (("sagging", 0, bottom), ("hogging", math.pi, top)):
        cracked, alone = whole.calculate_cracked_properties(angle), peer_section({"bars": pulled}, geometry=outline)
        cracked.calculate_transformed_properties(EC)
        found[sense] = {
            "Mn": abs(alone.ultimate_bending_capacity(angle).m_x) / 1e3,
            "Mn_all_bars": abs(whole.ultimate_bending_capacity(angle).m_x) / 1e3,
            "Mcr": plain.calculate_cracking_moment(angle) / 1e3,
            "Icr": cracked.iuu_cr / 1e12,
        }
    return found


if __name__ == "__main__":
    warnings.filterwarnings("ignore", module="concreteproperties")
    answers = {"version": version("concreteproperties"), "wall": wall(), "tee": tee()}
    (Path(__file__).parents[1] / "design" / "concreteproperties.json").write_text(json.dumps(answers) + "\n")
