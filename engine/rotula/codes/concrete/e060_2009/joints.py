"""Joints of frame and dual II buildings: 21.6.2 and 21.7."""

from __future__ import annotations

from rotula.codes.concrete import cases, column_rules
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.columns import joint_factor_by_faces, joint_shear, joint_strength
from rotula.codes.concrete.e060_2009.catalogue import E060
from rotula.codes.concrete.edition import Edition
from rotula.codes.concrete.parts import JOINT, JOINT_COLUMNS
from rotula.core.arrays import Bools
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, step
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Situation
from rotula.core.units import Quantity

_IN_FRAMES = Situation(
    cases.IN_FRAMES.test,
    Text(
        "Walls take 60 % or more of the base shear, or no beam hinges at a column.",
        "Los muros toman el 60 % o más del cortante basal, o ninguna viga se rotula en una columna.",
    ),
)


def joint_factor(*, edition: Edition, confined_along: Bools, confined_across: Bools) -> Sym:
    """21.7.4.1: γ, by the pairs of opposite faces that beams confine."""
    return joint_factor_by_faces(edition, confined_along, confined_across, edition.clause("21.7.4.1"))


def joint_depth(*, db: Sym) -> Sym:
    """21.7.2.4: the side of the column that beam bars need to pass through."""
    return step("h_c,min", 20 * db, Quantity.SIZE)


@E060.provision(
    JOINT_COLUMNS, "21.6.2.2 (21-1)", "strong-column", Text("Strong column, weak beam", "Columna fuerte, viga débil"),
    where=(_IN_FRAMES, cases.NOT_A_LIGHT_ROOF_COLUMN), needs=cases.JOINT_HAS_BARS,
)  # fmt: skip
def strong_column(*, sum_Mnc: Sym, sum_Mnb: Sym) -> Limit:
    """The columns at a joint must be 20 % stronger in flexure than its beams, at the joint's faces."""
    return at_least(sum_Mnc, step("ΣM_nc,req", 1.2 * sum_Mnb, Quantity.MOMENT))


@E060.provision(
    JOINT,
    "21.7.4.1",
    "joint-shear",
    Text("Joint shear", "Cortante en nudos"),
    where=_IN_FRAMES,
    needs=cases.JOINT_HAS_BARS,
)
def shear(
    *, code: ConcreteCode, As1: Sym, As2: Sym, fy: Sym, Vcol: Sym, gamma: Sym, fc: Sym, hc: Sym, bc: Sym, bw: Sym
) -> Limit:
    Vu = joint_shear(As1=As1, As2=As2, fy=fy, Vcol=Vcol, clause=code.clause("joint-shear"))
    return at_most(Vu, joint_strength(code.edition, gamma, fc=fc, hc=hc, bc=bc, bw=bw))


@E060.provision(
    JOINT, "21.7.2.4", "joint-bars", Text("Size of bars through a joint", "Diámetro de barras que cruzan el nudo"),
    where=(_IN_FRAMES, cases.BARS_THROUGH), needs=cases.JOINT_HAS_BARS,
)  # fmt: skip
def bars_through_joint(*, hc: Sym, db: Sym) -> Limit:
    return at_least(hc, joint_depth(db=db))


E060.adopt({column_rules.load_through_floor: "10.15", column_rules.hoops_through_joint: "21.7.3"})
