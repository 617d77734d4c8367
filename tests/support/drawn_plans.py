"""Buildings drawn by named points, to be turned, shaped and analysed under a seismic code."""

import numpy as np

from support.workbooks import PERU, RANGE, building, report_of

SPAN = RANGE[2:]


def drawn(points, beams, slabs, storeys=2, turn=0, columns=None, seismic=PERU, **sheets):
    """A frame with a column at each point that a beam names. Beams are "A B", and slabs lists of corners."""
    cos, sin = np.cos(np.radians(turn)), np.sin(np.radians(turn))
    columns = columns or sorted({name for beam in beams for name in beam.split()})
    cells = {
        "Grid": None,
        "Points": [["Name", "X [m]", "Y [m]"]]
        + [[name, float(x * cos - y * sin), float(x * sin + y * cos)] for name, (x, y) in points.items()],
        "Columns": [[*RANGE, "Section", "Angle"], *([at, at, 1, storeys, "C1", turn] for at in columns)],
        "Beams": [[*RANGE, "Section"], *([*beam.split(), 1, storeys, "B1"] for beam in beams)],
        "Slabs": [
            ["Corners", *SPAN, "Dead [kN/m2]", "Live [kN/m2]"],
            *([corners, 1, storeys, 5, 2] for corners in slabs),
        ],
    }
    return building(storeys, seismic=seismic, **cells | sheets)


def polygon(corners, **options):
    """A frame round one slab."""
    names = [f"P{number}" for number in range(1, len(corners) + 1)]
    beams = [f"{first} {second}" for first, second in zip(names, np.roll(names, -1), strict=True)]
    return drawn(dict(zip(names, corners, strict=True)), beams, [" ".join(names)], **options)


def analysis_of(cells):
    return report_of(cells, ["spectral"]).run.spectral.analysis


def ratios(analysis, symbol):
    """The values of the tests of irregularity that have one symbol, (tests, storeys)."""
    return np.array([test.values for test in analysis.tests if test.symbol == symbol])


def open_topics(results):
    """The topics of the provisions that apply and are not checked."""
    return {row["topic"] for row in results["omitted"] if row["applies"]}
