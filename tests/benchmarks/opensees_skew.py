"""Writes tests/nonlinear/opensees_skew.json: the frame of nonlinear/skew_frame.py, pushed and shaken.

    python tests/benchmarks/opensees_skew.py      (needs openseespy)

Nothing here comes from the engine. The members and P-delta are as in opensees_pair.py.
"""

import itertools
import json
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from opensees_pair import LEVELS, SOLVER, Peer, given
from opensees_steps import start_analysis, take_step

import skew_frame as skew  # isort: skip


class SkewPeer(Peer):
    def frame(self):
        self.joints = {(point, 0): self.foot(point) for point in skew.POINTS}
        for level in range(1, len(LEVELS)):
            self.joints |= {
                (point, level): self.node(*skew.place(point), level) for point in (*skew.POINTS, *skew.CUTS)
            }
            for point, (section, angle) in skew.COLUMNS.items():
                side_b = (-np.cos(np.radians(angle)), -np.sin(np.radians(angle)), 0.0)
                self.member((self.joints[point, level - 1], self.joints[point, level]), section, side_b, (0, 0))
            for name in skew.BEAMS:
                self.cut_beam(name, level)
            self.leaning_columns(level)
        ends = self.joints[skew.BRACE[0], 0], self.joints[skew.BRACE[1], 1]
        ops.element("Truss", next(self.tags), *ends, skew.BRACE_SIDE**2, self.material("Elastic", given.MODULUS))

    def foot(self, point):
        if point not in (skew.PINNED, skew.ON_SPRINGS):
            return self.node(*skew.place(point), 0)
        ops.node(tag := next(self.tags), *map(float, skew.place(point)), 0.0)
        if point == skew.PINNED:
            ops.fix(tag, 1, 1, 1, 0, 0, 0)
        else:
            springs, ground = [self.material("Elastic", k) for k in skew.SPRINGS], self.node(*skew.place(point), 0)
            ops.element("zeroLength", next(self.tags), ground, tag, "-mat", *springs, "-dir", *range(1, 7))
        return tag

    def cut_beam(self, name, level):
        stops = [name[0], *(cut for cut, on in skew.CUTS.items() if on[:2] == tuple(name)), name[1]]
        span, released = np.subtract(skew.place(name[1]), skew.place(name[0])), skew.RELEASED.get(name)
        outer = ["released" if released in (end, "both") else "hinge" for end in ("start", "end")]
        inner = "hinge" if stops[1] in skew.HINGED_CUTS else "elastic"
        for first, last in itertools.pairwise(stops):
            kinds = (outer[0] if first == name[0] else inner, outer[1] if last == name[1] else inner)
            share = np.hypot(*np.subtract(skew.place(last), skew.place(first))) / np.hypot(*span)
            share = 1.0 if inner == "hinge" else share
            side_b = np.array([span[1], -span[0], 0]) / np.hypot(*span)
            tag = self.member(
                (self.joints[first, level], self.joints[last, level]), "beam", side_b, (0, 0), kinds, share
            )
            ops.eleLoad("-ele", tag, "-type", "-beamUniform", -given.DEAD, 0.0)

    def pushover(self, side):
        """Return the roof's sway and the base shear under the triangular pattern."""
        start_analysis("Static", "LoadControl", 0.25, **SOLVER)
        assert ops.analyze(4) == 0
        ops.loadConst("-time", 0)
        shares, rest = np.array(given.FLOORS)[:, 0] * LEVELS[1:], ops.nodeDisp(self.masters[-1], side + 1)
        ops.timeSeries("Linear", 2)
        ops.pattern("Plain", 2, 2)
        for master, share in zip(self.masters, shares / shares.sum(), strict=True):
            ops.load(master, *(share * np.eye(6)[side]))
        step = skew.PUSH * LEVELS[-1] / skew.STEPS
        start_analysis("Static", "DisplacementControl", self.masters[-1], side + 1, step, **SOLVER)
        curve = []
        for _ in range(skew.STEPS):
            take_step()
            curve.append((ops.nodeDisp(self.masters[-1], side + 1) - rest, ops.getLoadFactor(2)))
        return curve[19::20]


if __name__ == "__main__":
    history = SkewPeer().history("mass")
    del history["peak_edge_drifts"]  # they are on the edges of the other frame
    curves = {axis: SkewPeer().pushover(side) for side, axis in enumerate("xy")}
    answers = {"version": ops.version(), "history": history, "curves": curves}
    (Path(__file__).parents[1] / "nonlinear" / "opensees_skew.json").write_text(json.dumps(answers) + "\n")
