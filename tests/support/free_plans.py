"""Small buildings on free points, given in SI through the Python API."""

import numpy as np

from rotula import Project
from rotula.procedures.spectral.modelling import build_model

E, POISSON = 25e9, 0.2
SECTIONS = {"C": (0.4, 0.6), "B": (0.3, 0.5), "J": (0.15, 0.3)}


def line(start, end, section=None, first=1, last=None, **more):
    """A row from point to point, in one storey unless `last` is given."""
    row = {"From": start, "To": end, "First storey": first, "Last storey": last or first}
    return row | ({"Section": section} if section else {}) | _named(more)


def column(point, first=1, last=None, section="C", **more):
    return line(point, point, section, first, last, **more)


def wall(start, end, first=1, last=None, thickness=0.2, **more):
    return line(start, end, None, first, last, Thickness=thickness, Material="M", **more)


def slab(corners, first=1, last=None, dead=5e3, live=0, model=None, thickness=0.15, **more):
    stiff = {"Slab model": model, "Slab thickness": thickness, "Slab material": "M"} if model else {}
    return over(first, last, Corners=corners, Dead=dead, Live=live, **more) | stiff


def over(first=1, last=None, **more):
    return {"First storey": first, "Last storey": last or first} | _named(more)


def _named(columns):
    return {name.replace("_", " "): value for name, value in columns.items()}


def free_project(points, storeys=1, unit_weight=0, settings=None, turn=0.0, **tables):
    """`points` maps names to (x, y) or (x, y, drop). `storeys` is a count of 3 m storeys, or their rows."""
    cos, sin = np.cos(turn), np.sin(turn)
    if isinstance(storeys, int):
        storeys = [{}] * storeys
    return Project(
        settings={"Shear deformation": "no", **(settings or {})},
        **{
            "materials": [{"Name": "M", "fc": 28e6, "Ec": E, "Unit weight": unit_weight, "Poisson": POISSON}],
            "sections": [
                {"Name": name, "Shape": "rectangle", "b": b, "h": h, "Material": "M"}
                for name, (b, h) in SECTIONS.items()
            ],
            "points": [
                {"Name": name, "X": cos * x - sin * y, "Y": sin * x + cos * y, "Drop": sum(drop)}
                for name, (x, y, *drop) in points.items()
            ],
            "storeys": [{"Storey": n, "Height": 3, **row} for n, row in enumerate(storeys, 1)],
            **tables,
        },
    )


def free_model(*arguments, **tables):
    inputs = free_project(*arguments, **tables)._inputs
    return build_model(inputs.building, inputs.options, inputs.code)


def along(case, label, shares=(0, 0.5, 1)):
    """The forces of one member at shares of its whole length, (stations, 6)."""
    frame = case.structure.frame
    return case.forces(frame.length[:, None] * shares)[[frame.label(m) for m in range(len(frame))].index(label)]


def reactions(case):
    return dict(zip(case.structure.footings.names, case.reactions, strict=True))
