"""Joints of special moment frames: 18.7.3 and 18.8."""

from __future__ import annotations

import numpy as np

from rotula.codes.concrete import cases, column_rules, cures
from rotula.codes.concrete.aci318_19.catalogue import ACI
from rotula.codes.concrete.aci318_19.general import up_to_grade_420
from rotula.codes.concrete.cases import BARS_THROUGH, IN_FRAMES, JOINT_HAS_BARS
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.columns import joint_shear, joint_strength
from rotula.codes.concrete.parts import JOINT, JOINT_COLUMNS
from rotula.core.arrays import Bools
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given, step
from rotula.core.trace.expression import cases as branches
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.units import Quantity


def joint_factor(*, column_continues: Bools, beam_continues: Bools, confined_across: Bools) -> Sym:
    """18.8.4.3: γ, by how many of these three hold. The code's 8, 12, 15 and 20 in psi are converted exactly."""
    met = column_continues.astype(int) + beam_continues + confined_across
    return given("γ", np.array([0.66, 1.0, 1.25, 1.66])[met], clause=ACI.clause("18.8.4.3"))


def joint_depth(*, db: Sym, fy: Sym) -> Sym:
    """18.8.2.3 (a) and (b): the side of the column that beam bars need to pass through."""
    return step("h_c,min", branches((up_to_grade_420(fy), 20 * db), otherwise=26 * db), Quantity.SIZE)


@ACI.provision(
    JOINT_COLUMNS, "18.7.3.2", "strong-column", Text("Strong column, weak beam", "Columna fuerte, viga débil"),
    where=(IN_FRAMES, cases.NOT_A_LIGHT_ROOF_COLUMN), needs=JOINT_HAS_BARS,
)  # fmt: skip
def strong_column(*, sum_Mnc: Sym, sum_Mnb: Sym) -> Limit:
    """The columns at a joint must be 20 % stronger in flexure than its beams, at the joint's faces."""
    return at_least(sum_Mnc, step("ΣM_nc,req", 1.2 * sum_Mnb, Quantity.MOMENT))


@ACI.provision(
    JOINT, "18.8.4.3", "joint-shear", Text("Joint shear", "Cortante en nudos"), where=IN_FRAMES, needs=JOINT_HAS_BARS
)
def shear(
    *, code: ConcreteCode, As1: Sym, As2: Sym, fy: Sym, Vcol: Sym, gamma: Sym, fc: Sym, hc: Sym, bc: Sym, bw: Sym
) -> Limit:
    Vu = joint_shear(As1=As1, As2=As2, fy=fy, Vcol=Vcol, clause=code.clause("joint-shear"))
    return at_most(Vu, joint_strength(code.edition, gamma, fc=fc, hc=hc, bc=bc, bw=bw))


@ACI.provision(
    JOINT, "18.8.2.3", "joint-bars", Text("Size of bars through a joint", "Diámetro de barras que cruzan el nudo"),
    where=(IN_FRAMES, BARS_THROUGH), needs=JOINT_HAS_BARS,
)  # fmt: skip
def bars_through_joint(*, hc: Sym, db: Sym, fy: Sym) -> Limit:
    return at_least(hc, joint_depth(db=db, fy=fy))


@ACI.provision(
    JOINT, "18.8.2.3 (c)", "joint-bars",
    Text("Depth of a joint against its beams", "Profundidad del nudo frente a sus vigas"),
    where=(IN_FRAMES, BARS_THROUGH), needs=JOINT_HAS_BARS, cure=cures.LONGER_ALONG_BEAMS,
)  # fmt: skip
def depth_against_beams(*, hc: Sym, hb: Sym) -> Limit:
    """Along the beams, the column must measure at least half the depth of the deeper one."""
    return at_least(hc, step("h_c,min", hb / 2, Quantity.SIZE))


ACI.adopt({column_rules.load_through_floor: "15.5", column_rules.hoops_through_joint: "18.8.3"})
