"""From workbook to modes of a building with shell walls and slabs, beside OpenSeesPy finding 12 on the same mesh.

python tests/benchmarks/shells.py [STOREYS]      (needs openseespy)
"""

import resource
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))
from linear import rotula
from support.workbooks import RANGE, building, save

AXES, THICKNESS, TARGET = [6.0 * i for i in range(4)], 0.2, 10


def cored_tower(storeys, floor):
    walls = [[a, b, 1, storeys, THICKNESS, "C"] for a, b in (("B2", "C2"), ("B2", "B3"), ("C2", "C3"))]
    slab = ["A1", "D4", 1, storeys, 7, 2, "thin shell", THICKNESS, "C"]
    return building(
        storeys,
        AXES,
        AXES,
        analysis={"Shear deformation": "no", "Wall model": "shell", "Beams within walls": "members"},
        Storeys=[["Storey", "Height [m]", "Diaphragm action"], *([n, 3, floor] for n in range(1, storeys + 1))],
        Walls=[[*RANGE, "Thickness [m]", "Material"], *walls],
        Slabs=[[*RANGE, "Dead [kN/m2]", "Live [kN/m2]", "Slab model", "Slab thickness [m]", "Slab material"], slab],
    )


def opensees(model, system):
    import openseespy.opensees as ops

    frame, structure, pieces = model.frame, model.structure, model.frame.pieces
    floors, modulus, shear_modulus = structure.floors, structure.elastic.modulus[0], structure.elastic.shear_modulus[0]
    properties = np.column_stack([frame.shape_values(name) for name in ("area", "torsion", "inertia_h", "inertia_b")])
    started = time.perf_counter()
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for node in np.flatnonzero(frame.in_use).tolist():
        ops.node(node + 1, *frame.xyz[node].tolist())
        if frame.is_supported[node]:
            ops.fix(node + 1, 1, 1, 1, 1, 1, 1)
        elif not frame.is_rigid and (mass := structure.masses.at_nodes[node] / 9.80665):
            ops.mass(node + 1, mass, mass, 0, 0, 0, 0)
    for floor in range(len(floors) * frame.is_rigid):
        tag, mass = 1_000_000 + floor, float(floors.weight[floor]) / 9.80665
        ops.node(tag, *floors.centre[floor].tolist(), float(frame.elevations[floor]))
        ops.fix(tag, 0, 0, 1, 1, 1, 0)
        ops.mass(tag, mass, mass, 0, 0, 0, mass * float(floors.gyration[floor]) ** 2)
        ops.rigidDiaphragm(3, tag, *(np.flatnonzero((frame.diaphragm >= 0) & (frame.level == floor + 1)) + 1).tolist())
    ops.geomTransf("Linear", 1, 0, 1, 0)
    ops.geomTransf("Linear", 2, 0, 0, 1)
    for bar in np.flatnonzero(pieces.is_bar).tolist():
        area, *rest = properties[member := pieces.member[bar]].tolist()
        ends, turned = (pieces.ends[bar] + 1).tolist(), 2 if frame.is_beam[member] else 1
        ops.element("elasticBeamColumn", bar + 1, *ends, area, modulus, shear_modulus, *rest, turned)
    ops.section("ElasticMembranePlateSection", 1, modulus, modulus / shear_modulus / 2 - 1, THICKNESS, 0.0)
    for tag, nodes in enumerate((frame.shells.elements + 1).tolist(), len(pieces) + 1):
        ops.element("ASDShellQ4" if nodes[3] else "ASDShellT3", tag, *filter(None, nodes), 1)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system(system)
    ops.integrator("LoadControl", 0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    periods = 2 * np.pi / np.sqrt(ops.eigen(12))
    return time.perf_counter() - started, periods


if __name__ == "__main__":
    met = True
    for floor in ("rigid", "semi-rigid"):
        with tempfile.TemporaryDirectory() as folder:
            book = save(cored_tower(int(sys.argv[1]) if sys.argv[1:] else 10, floor), Path(folder) / "tower.xlsx")
            ours, model = min((rotula(book) for _ in range(5)), key=lambda run: run[0])
        if floor == "rigid":
            print(f"{len(model.frame.shells.elements)} shells; {resource.getrusage(0).ru_maxrss / 1024:.0f} MB")
        theirs, periods = opensees(model, "UmfPack")
        error = np.abs(model.modes.periods[:6] / periods[:6] - 1).max()
        print(f"{floor}: {ours:.2f} s against {theirs:.1f} s, {theirs / ours:.0f} times; periods within {error:.1%}")
        met &= theirs / ours >= TARGET and error < 0.03
    sys.exit(not met)
