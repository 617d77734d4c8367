"""The gravity forces of the 234 labelled piers of an imported model, beside those that ETABS found.

python tests/benchmarks/etabs_piers.py      (needs the reference data)
"""

import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import numpy as np
import openpyxl

sys.path.insert(0, str(Path(__file__).parents[1]))
from drawn_mesh import on_section, pier_forces

import rotula_addin
from rotula.core.units import G
from rotula.mechanics.linear.forces import M_B, V_B, P
from rotula.mechanics.linear.gravity import gravity_case
from rotula.mechanics.linear.section_cuts import SectionCuts
from rotula.model.kinds import Load
from rotula.model.loads import LIVE
from rotula_addin.etabs_models.reader.model import read_model
from rotula_addin.workbook.files import read_cells
from support.reference import SHARED
from support.workbooks import report_of

COMBINATION, LOADED = "1.2D+1.6L+1.0LR", 5.0  # a pier is loaded if it carries more than this, in tonf


def our_forces():
    """By storey and label: the six forces at the bottom and at the top, in tonf and m."""
    with tempfile.TemporaryDirectory() as folder:
        rotula_addin.import_etabs(SHARED / "models/cl-walls-5.e2k", book := Path(folder) / "walls.xlsx")
        model = report_of(read_cells(book), ["modal"]).run.modal.model
    building, loads = model.frame.building, model.loads
    on_roof = loads.pattern == [pattern.name for pattern in building.patterns].index("Live Techo")
    loads = loads.scaled(np.where((loads.load == Load.DEAD) | on_roof, 1.0, 1.6))
    cuts = SectionCuts(model.frame)
    forces = cuts.under_gravity(gravity_case(model.structure, loads, {**LIVE, Load.DEAD: 1.2})) / (1e3 * G)
    return {(building.storey_name(p.storey), p.label): own for p, own in zip(cuts.parts, forces, strict=True)}


def tied_forces(sections, size):
    """The same P and magnitudes of V and M, with each wall meshed alone to this size, in m."""
    model = read_model((SHARED / "models/cl-walls-5.e2k").read_bytes())
    factors = defaultdict(lambda: 1.2, {"LIVE": 1.6, "LIVE TECHO": 1.0})
    piers, found = pier_forces(model, factors, size, max(size, 1.0)), {}
    for key, row in sections.items():
        heading = np.array([np.cos(angle := np.radians(row[2])), np.sin(angle)])
        found[key] = np.array([on_section(*piers[key], np.array(at), heading) for at in (row[10:13], row[13:16])])
        found[key] = np.column_stack([found[key][:, 0], np.abs(found[key][:, 1:])]) / (1e3 * G)
    return found


if __name__ == "__main__":
    found = our_forces()
    book = openpyxl.load_workbook(SHARED / "exports/etabs22_piers_tonf.xlsx")
    table = list(book["Pier Forces"].values)
    sections = {row[:2]: row for row in list(book["Pier Section Properties"].values)[3:]}
    tied = {size: tied_forces(sections, size) for size in (1.25, 0.5)}
    for end, place in enumerate(("Bottom", "Top")):
        rows = [row for row in table if row[2] == COMBINATION and row[5] == place]
        theirs = np.array([(-row[6], abs(row[7]), abs(row[11])) for row in rows])
        ours = np.array([found[row[:2]][end, [P, V_B, M_B]] for row in rows])
        ours[:, 1:] = np.abs(ours[:, 1:])
        print(place, len(rows), "piers")
        for storey in dict.fromkeys(row[0] for row in rows):
            own = [row[0] == storey for row in rows]
            print(f"  {storey}: sum of P {ours[own, 0].sum() / theirs[own, 0].sum() - 1:+.1%}")
        off = np.abs(ours[:, 0] / theirs[:, 0] - 1)[theirs[:, 0] > LOADED]
        print(f"  P of {len(off)} loaded piers: median {np.median(off):.1%}, worst {off.max():.0%}")
        coarse, fine = (np.array([forces[row[:2]][end] for row in rows]) for forces in tied.values())
        for name, first, second in (
            ("Rótula and ETABS", ours, theirs),
            ("tied at 1.25 m and ETABS", coarse, theirs),
            ("tied at 0.5 m and tied at 1.25 m", fine, coarse),
            ("tied at 0.5 m and Rótula", fine, ours),
        ):
            print(f"  P, V, M, {name}:", (np.abs(first - second).sum(0) / np.abs(second).sum(0)).round(3))
