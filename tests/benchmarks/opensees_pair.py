"""Writes tests/nonlinear/opensees_pair.json: the frame of nonlinear/eccentric_frame.py under its two records.

    python tests/benchmarks/opensees_pair.py      (needs openseespy)

Nothing here comes from the engine. A member is a force-based element with three Lobatto points. That rule is exact for
an elastic member, so the plastic curvature of an end point, times L/6, is the rotation of a rigid-plastic hinge.
P-delta comes from four leaning columns under each floor, at its radius of gyration.
"""

import itertools
import json
import sys
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from opensees_steps import start_analysis, take_step

sys.path.insert(0, str(Path(__file__).parents[1] / "nonlinear"))
import eccentric_frame as given

LEVELS, SHEAR_MODULUS = np.append(0, np.cumsum(given.HEIGHTS)), given.MODULUS / 2.4
SOLVER = {"system": "BandGeneral", "constraints": "Transformation"}


class Peer:
    def __init__(self):
        self.tags, self.masters, self.hinges = itertools.count(1), [], []
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for z, (weight, x, y, radius) in zip(LEVELS[1:], given.FLOORS, strict=True):
            ops.node(master := next(self.tags), x, y, z)
            ops.fix(master, 0, 0, 1, 1, 1, 0)
            ops.mass(master, *(weight / 9.80665 * np.array([1, 1, 0, 0, 0, radius**2])))
            self.masters.append(master)
        self.frame()

    def frame(self):
        self.joints = {
            (point, level): self.node(given.X[point[0]], given.Y[point[1]], level)
            for point, level in itertools.product(given.COLUMNS, range(len(LEVELS)))
        }
        for level in range(1, len(LEVELS)):
            for point in given.COLUMNS:
                self.column(point, level)
            for start, end in given.BEAMS:
                self.beam(start, end, level)
            self.leaning_columns(level)

    def node(self, x, y, level):
        ops.node(tag := next(self.tags), float(x), float(y), LEVELS[level])
        if level:
            ops.rigidDiaphragm(3, self.masters[level - 1], tag)
        else:
            ops.fix(tag, *[1] * 6)
        return tag

    def material(self, kind, *values):
        ops.uniaxialMaterial(kind, tag := next(self.tags), *values)
        return tag

    def yielding(self, rigidity, positive, negative, share):
        """A hinge's slope of r·6EI/L is r·EI on the plastic curvature, times the element's `share` of the span L."""
        second = rigidity * given.HARDENING * share / (1 + given.HARDENING * share)
        plastic = self.material("ElasticPP", rigidity - second, positive / rigidity, -negative / rigidity)
        return self.material("Parallel", plastic, self.material("Elastic", second))

    def member(self, ends, section, side_b, zones, kinds=("hinge", "hinge"), share=1.0):
        """Local z runs along side b, so that Mz bends it along h. Its rigid zones still stretch and twist."""
        (b, h, factor, plus, minus), span = given.SECTIONS[section], np.subtract(*map(ops.nodeCoord, ends[::-1]))
        length, (short, long) = np.linalg.norm(span), sorted((b, h))
        clear, along_h, along_b = length - sum(zones), *(given.MODULUS * factor * b * h * s**2 / 12 for s in (h, b))
        torsion = given.TORSION * long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))
        elastic = {
            "P": given.MODULUS * b * h * clear / length,
            "T": SHEAR_MODULUS * torsion * clear / length,
            "Vy": SHEAR_MODULUS * b * h / 1.2,
            "Vz": SHEAR_MODULUS * b * h / 1.2,
            "Mz": along_h,
            "My": along_b,
        }
        middle = {name: self.material("Elastic", value) for name, value in elastic.items()}
        # A positive Mz compresses the +y face, and a positive My the -z face, which in a column is +X.
        hinge = {"Mz": self.yielding(along_h, plus, minus, share), "My": self.yielding(along_b, plus, minus, share)}
        by_kind = {"hinge": hinge, "elastic": {}, "released": {"Mz": self.material("Elastic", 1e-8 * along_h)}}
        sections = []
        for laws in (middle | by_kind[kinds[0]], middle, middle | by_kind[kinds[1]]):
            sections.append(next(self.tags))
            ops.section("Aggregator", sections[-1], *(item for name, law in laws.items() for item in (law, name)))
        tag = next(self.tags)
        ops.beamIntegration("UserDefined", tag, 3, *sections, 0.0, 0.5, 1.0, 1 / 6, 4 / 6, 1 / 6)
        ops.geomTransf("Linear", tag, *side_b, "-jntOffset", *(zones[0] * span / length), *(-zones[1] * span / length))
        ops.element("forceBeamColumn", tag, *ends, tag, tag, "-iter", 50, 1e-14)
        self.hinges += [
            (tag, point, np.array([along_h, along_b]), clear / 6)
            for point, kind in zip((1, 3), kinds, strict=True)
            if kind == "hinge"
        ]
        return tag

    def column(self, point, level):
        zone = given.RIGID * given.SECTIONS["beam"][1] / 2
        ends = (self.joints[point, level - 1], self.joints[point, level])
        self.member(ends, given.COLUMNS[point], (-1.0, 0.0, 0.0), (zone * (level > 1), zone))

    def beam(self, start, end, level):
        along_y = start[0] == end[0]
        zones = [given.RIGID * given.SECTIONS[given.COLUMNS[point]][along_y] / 2 for point in (start, end)]
        ends, side_b = (self.joints[start, level], self.joints[end, level]), np.array([along_y, along_y - 1.0, 0])
        ops.eleLoad("-ele", self.member(ends, "beam", side_b, zones), "-type", "-beamUniform", -given.DEAD, 0.0)
        for joint, zone, sign in zip(ends, zones, (-1, 1), strict=True):
            ops.load(joint, 0, 0, -given.DEAD * zone, *(sign * given.DEAD * zone**2 / 2 * side_b))

    def leaning_columns(self, top):
        weight, x, y, radius = given.FLOORS[top - 1]
        for dx, dy in ((radius, 0), (-radius, 0), (0, radius), (0, -radius)):
            nodes = [self.node(x + dx, y + dy, level) for level in range(top + 1)]
            for lower, upper in itertools.pairwise(nodes):
                ops.fix(upper, 0, 0, 0, 1, 1, 0)
                ops.geomTransf("PDelta", tag := next(self.tags), 1.0, 0.0, 0.0)
                ops.element("elasticBeamColumn", tag, lower, upper, 1.0, 1e11, 1.0, 1e-12, 1e-15, 1e-15, tag)
            ops.load(nodes[-1], 0, 0, -weight / 4, 0, 0, 0)

    def floors(self, response, *arguments):
        return np.array([response(master, *arguments) for master in self.masters])[:, [0, 1, 5]]

    def modal_dashpots(self, omega):
        """The modal damping matrix, as dashpots between the floors' freedoms and from each to the ground.

        With rigid diaphragms, `modalDamping(0.04)` lets the first three modes decay at 3.6, 1.0 and 0.4 %.
        """
        shapes = np.array([self.floors(ops.nodeEigenvector, mode + 1) for mode in range(len(omega))])
        inertia = (shapes * self.floors(ops.nodeMass)).reshape(len(omega), -1)
        matrix, ground, twins = inertia.T * 2 * given.DAMPING * omega @ inertia, self.node(0, 0, 0), []
        for master, freedom in itertools.product(self.masters, (1, 2, 6)):
            ops.node(twin := next(self.tags), 0.0, 0.0, 0.0)
            ops.fix(twin, 0, 1, 1, 1, 1, 1)
            ops.equalDOF_Mixed(master, twin, 1, freedom, 1)
            twins.append(twin)
        for i, j in itertools.combinations_with_replacement(range(len(twins)), 2):
            other, coefficient = (ground, matrix[i].sum()) if i == j else (twins[j], -matrix[i, j])
            dashpot = self.material("Elastic", 0.0, coefficient)
            ops.element("zeroLength", next(self.tags), twins[i], other, "-mat", dashpot, "-dir", 1)

    def plastic_rotation(self):
        return max(
            np.abs(
                np.array(ops.eleResponse(tag, "section", point, "deformation")[4:])
                - ops.eleResponse(tag, "section", point, "force")[4:] / rigidities
            ).max()
            * length
            for tag, point, rigidities, length in self.hinges
        )

    def history(self, damping):
        start_analysis("Static", "LoadControl", 0.25, **SOLVER)
        assert ops.analyze(4) == 0
        ops.loadConst("-time", 0)
        start_analysis("Transient", "Newmark", 0.5, 0.25, **SOLVER)
        rest, omega = self.floors(ops.nodeDisp), np.sqrt(ops.eigen("-fullGenLapack", 3 * len(self.masters)))
        if damping == "modal":
            self.modal_dashpots(omega)
        else:
            ops.rayleigh(2 * given.DAMPING * omega[0], 0, 0, 0)
        for side, (name, (step, _, scale)) in enumerate(given.RECORDS.items(), 1):
            ops.timeSeries("Path", 1 + side, "-dt", step, "-values", *given.accelerations(name), "-factor", scale)
            ops.pattern("UniformExcitation", 1 + side, side, "-accel", 1 + side)
        (step, duration, _), sways, accelerations, turned = given.RECORDS["X"], [], [], 0.0
        for _ in range(round(duration / step)):
            for _ in range(given.SUBSTEPS):
                take_step(step / given.SUBSTEPS)
                sways.append(self.floors(ops.nodeDisp) - rest)
                turned = max(turned, self.plastic_rotation())
            accelerations.append(self.floors(ops.nodeAccel)[:, :2] + [ops.getLoadFactor(2), ops.getLoadFactor(3)])
        sways, edges = np.array(sways), (list(given.Y.values()), list(given.X.values()))
        centres = np.array(given.FLOORS)[:, 1:3]
        return {
            "periods": (2 * np.pi / omega).tolist(),
            "peak_roof": dict(zip(("x", "y", "twist"), np.abs(sways[:, -1]).max(axis=0), strict=True)),
            "peak_drifts": by_axis(lambda side: drifts(sways, side, centres[:, 1 - side])),
            "peak_edge_drifts": by_axis(lambda side: np.max([drifts(sways, side, at) for at in edges[side]], axis=0)),
            "peak_accelerations": by_axis(lambda side: np.abs(accelerations).max(axis=0)[:, side]),
            "peak_plastic_rotation": turned,
        }


def by_axis(values):
    return {axis: values(side).tolist() for side, axis in enumerate("xy")}


def drifts(sways, side, lines):
    """Peaks along X on the verticals at these y, one a storey, or along Y at these x."""
    centres, below = np.array(given.FLOORS)[:, 2 - side], np.pad(sways, ((0, 0), (1, 0), (0, 0)))[:, :-1]
    top, foot = (
        floor[..., side] + (2 * side - 1) * (lines - centre) * floor[..., 2]
        for floor, centre in ((sways, centres), (below, np.roll(centres, 1)))
    )
    return np.abs(top - foot).max(axis=0) / given.HEIGHTS


if __name__ == "__main__":
    answers = {"version": ops.version(), **{name: Peer().history(name) for name in given.DAMPING_MODELS}}
    (Path(__file__).parents[1] / "nonlinear" / "opensees_pair.json").write_text(json.dumps(answers) + "\n")
