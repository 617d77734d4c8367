"""Load factors, and the seismic rules of chapter 21 for beams, columns and joints."""

from __future__ import annotations

from collections.abc import Mapping
from typing import ClassVar

import numpy as np

from rotula.arrays import Bools
from rotula.codes.concrete.detailing import Core, Detailing, Ductility, JointFaces, confining_share
from rotula.codes.e060_2009.development import Development
from rotula.trace.expression import Sym, cases, constant, given, maximum, minimum, step
from rotula.units import MM, Quantity

MOST_LOOSE_GAP = 0.15  # clear, from a bar that no tie holds to one that is held: 7.10.5.3


class E060Detailing(Detailing):
    name = "E.060"
    gravity_factors = ((1.4, 1.7),)
    seismic_factors = ((1.25, 1.25), (0.9, 0.0))
    sway_above = 0.06
    probable_by_steel = False
    hinges_lose_vc = False
    least_column_side, least_side_ratio, least_end_zone = 250, 0.25, 500
    articles: ClassVar[Mapping[str, str]] = {
        "combinations": "9.2", "redistribution": "8.4", "flange": "8.10", "flexure": "9.1.1, 10.2",
        "beam-size": "21.5.1", "beam-axial": "21.5.1.1", "continuous": "21.5.2.1", "moment-shares": "21.5.2.2",
        "beam-hoops": "21.5.3", "beam-shear": "21.5.4.1", "tie-size": "7.10.5.1", "held-bars": "7.10.5.3",
        "column-size": "21.6.1", "strong-column": "21.6.2.2 (21-1)", "splice": "21.6.3.2", "confinement": "21.6.4.1",
        "end-spacing": "21.6.4.2", "leg-spacing": "21.6.4.3", "end-zone": "21.6.4.4", "middle-spacing": "21.6.4.5",
        "column-shear": "21.6.5.1", "joint-shear": "21.7.4.3", "joint-strength": "21.7.4.1", "joint-depth": "21.7.2.4",
        "hook": "12.5, 21.7.5.1", "cut-off": "12.10.3, 12.12.3", "slenderness": "10.11, 10.12", "sway": "10.13.4.2",
        "dual": "21.1", "torsion": "11.6", "deflection": "9.6.2", "cracking": "9.9.3", "side-bars": "9.9.6, 11.6.6",
        "deep-beam": "10.7", "walls": "21.9", "cover": "7.7.1",
    }  # fmt: skip
    wall_system_articles: ClassVar[Mapping[str, str]] = {
        "beam-axial": "21.4.2", "continuous": "21.4.4.1", "moment-shares": "21.4.4.3", "beam-hoops": "21.4.4.4",
        "beam-shear": "21.4.3", "column-shear": "21.4.3", "end-spacing": "21.4.5.3", "end-zone": "21.4.5.3",
        "middle-spacing": "21.4.5.4",
    }  # fmt: skip

    def ductility(self, wall_share: float) -> Ductility:
        return Ductility.WALLS if wall_share >= 0.6 else Ductility.FRAME

    def least_clear_span(self, *, h: Sym, d: Sym) -> Sym:
        return step("l_n,min", 4 * h, Quantity.LENGTH, self.clause("beam-size"))

    def least_beam_width(self, h: Sym) -> Sym:
        width = maximum(0.25 * h, self.edition.millimetres(250))
        return step("b_w,min", width, Quantity.SIZE, self.clause("beam-size"))

    def beam_hinge_spacing(self, ductility: Ductility, *, d: Sym, db: Sym, dh: Sym, fy: Sym) -> Sym:
        mm = self.edition.millimetres
        own = (d / 4, 8 * db) if ductility == Ductility.FRAME else (maximum(d / 4, mm(150)), 10 * db)
        return step("s_max", minimum(*own, 24 * dh, mm(300)), Quantity.SIZE, self.clause("beam-hoops", ductility))

    def column_end_spacing(self, ductility: Ductility, *, side: Sym, db: Sym, hx: Sym, fy: Sym) -> Sym:
        own = (side / 3, 6 * db) if ductility == Ductility.FRAME else (side / 2, 8 * db)
        spacing = minimum(*own, self.edition.millimetres(100))
        return step("s_max", spacing, Quantity.SIZE, self.clause("end-spacing", ductility))

    def column_middle_spacing(self, ductility: Ductility, *, side: Sym, db: Sym, dh: Sym, fy: Sym) -> Sym:
        mm = self.edition.millimetres
        own = (10 * db, mm(250)) if ductility == Ductility.FRAME else (16 * db, mm(300))
        return step("s_max", minimum(*own, 48 * dh, side), Quantity.SIZE, self.clause("middle-spacing", ductility))

    def confining_area(self, core: Core, s: Sym) -> Sym:
        clause = self.edition.clause("21.6.4.1 (21-3, 21-4)")
        bc = step("b_c", core.outside - core.dh, Quantity.SIZE, clause)
        return step("A_sh,req", s * bc * confining_share(core), Quantity.AREA, clause)

    def most_leg_spacing(self, core: Core) -> Sym:
        return given("h_x,max", 0.35, Quantity.SIZE, self.clause("leg-spacing"))

    def joint_factor(self, faces: JointFaces) -> Sym:
        pick = self.edition.pick
        # Three confined faces always include two opposite ones.
        partly = np.where(faces.confined_along | faces.confined_across, pick(1.2, 4.0), pick(1.0, 3.2))
        gamma = np.where(faces.confined_along & faces.confined_across, pick(1.7, 5.3), partly)
        return given("γ", gamma, clause=self.clause("joint-strength"))

    def joint_depth(self, *, db: Sym, fy: Sym) -> Sym:
        return step("h_c,min", 20 * db, Quantity.SIZE, self.clause("joint-depth"))

    def hook_length(self, *, db: Sym, fc: Sym, fy: Sym, covered: Bools) -> Sym:
        bar = Development(self.code, db, fc, fy)
        side_cover = given("n_cov", covered.astype(float))
        if covered.all() or not covered.any():
            return bar.hooked(covered=bool(covered.any()))
        length = cases((side_cover > 0, bar.hooked(covered=True)), otherwise=bar.hooked())
        return step("l_req", length, Quantity.SIZE, self.clause("hook"))


def least_tie(db: Sym, *, in_frame_beam: bool = False) -> Sym:
    """The diameter of a tie round bars no thicker than `db`."""
    three_eighths, half = constant(9.5, MM), constant(12.7, MM)
    usual = cases((db <= constant(25.5, MM), three_eighths), otherwise=half)
    thinnest = usual if in_frame_beam else cases((db <= constant(16.1, MM), constant(8, MM)), otherwise=usual)
    return step("d_h,min", thinnest, MM)
