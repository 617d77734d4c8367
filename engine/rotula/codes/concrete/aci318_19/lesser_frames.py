"""Intermediate and ordinary moment frames: 18.4, 18.3 and chapter 15."""

from __future__ import annotations

import numpy as np

from rotula.codes.concrete import cases, cures
from rotula.codes.concrete.aci318_19 import beams, columns, joints
from rotula.codes.concrete.aci318_19.catalogue import ACI
from rotula.codes.concrete.aci318_19.general import up_to_grade_420
from rotula.codes.concrete.beams import SAGGING_FACES
from rotula.codes.concrete.cases import IN_INTERMEDIATE_FRAMES, IN_ORDINARY_FRAMES, JOINT_HAS_BARS
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.columns import joint_area
from rotula.codes.concrete.ductility import Ductility
from rotula.codes.concrete.parts import BEAM_BARS, BEAM_END_HOOPS, COLUMN, COLUMN_END_HOOPS, COLUMN_MIDDLE_HOOPS, JOINT
from rotula.core.arrays import Bools, Ints
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, constant, given, maximum, minimum, step
from rotula.core.trace.expression import cases as branches
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Situation
from rotula.core.units import MM, Quantity

IN_LESSER_FRAMES = Situation(
    lambda ductility: np.isin(ductility, (Ductility.ORDINARY, Ductility.INTERMEDIATE)),
    Text("No frame is intermediate or ordinary.", "Ningún pórtico es intermedio ni ordinario."),
)

ACI.adopt({beams.continuous_bars: "18.3.2, 18.4.2.1"}, instead=IN_LESSER_FRAMES)
ACI.adopt(
    {
        beams.hoop_zone: "18.4.2.4",
        beams.distance_to_first_hoop: "18.4.2.4",
        columns.hoop_zone: "18.4.3.3",
        joints.depth_against_beams: "18.4.4.2",
    },
    instead=IN_INTERMEDIATE_FRAMES,
)


@ACI.provision(
    BEAM_BARS,
    "18.4.2.2",
    "steel-limits",
    beams.sagging_strength.title,
    where=IN_INTERMEDIATE_FRAMES,
    cure=cures.MORE_BOTTOM_BARS,
)
def sagging_strength(*, Mn: Sym, Mn_opposite: Sym) -> Limit:
    return at_least(Mn, step("M_n,req", Mn_opposite / 3, Quantity.MOMENT), at=SAGGING_FACES)


@ACI.provision(
    BEAM_BARS,
    "18.4.2.2",
    "steel-limits",
    beams.strength_anywhere.title,
    where=IN_INTERMEDIATE_FRAMES,
    cure=cures.MORE_CONTINUOUS_BARS,
)
def strength_anywhere(*, Mn: Sym, Mn_greatest: Sym) -> Limit:
    return at_least(Mn, step("M_n,req", Mn_greatest / 5, Quantity.MOMENT))


@ACI.provision(BEAM_END_HOOPS, "18.4.2.4", "confinement", beams.hoop_spacing.title, where=IN_INTERMEDIATE_FRAMES)
def beam_hoop_spacing(*, s: Sym, d: Sym, db_min: Sym, dh: Sym) -> Limit:
    return at_most(s, step("s_max", minimum(d / 4, 8 * db_min, 24 * dh, constant(300, MM)), Quantity.SIZE))


def _close_spacing(b_min: Sym, db_min: Sym, fy: Sym) -> Sym:
    usual, strong = minimum(8 * db_min, constant(200, MM)), minimum(6 * db_min, constant(150, MM))
    return step("s_o", minimum(branches((up_to_grade_420(fy), usual), otherwise=strong), b_min / 2), Quantity.SIZE)


@ACI.provision(
    COLUMN_END_HOOPS, "18.4.3.3, 18.4.4.4", "confinement", columns.spacing_at_ends.title, where=IN_INTERMEDIATE_FRAMES
)
def column_hoop_spacing(*, s: Sym, b_min: Sym, db_min: Sym, fy: Sym) -> Limit:
    """These hoops go on through the joint."""
    return at_most(s, _close_spacing(b_min, db_min, fy))


@ACI.provision(
    COLUMN, "18.4.3.4", "confinement", columns.distance_to_first_hoop.title,
    where=(IN_INTERMEDIATE_FRAMES, cases.FIRST_HOOP_GIVEN),
    cure=cures.NEARER_COLUMN_HOOP,
)  # fmt: skip
def first_column_hoop(*, first_hoop: Sym, b_min: Sym, db_min: Sym, fy: Sym) -> Limit:
    return at_most(first_hoop, step("s_1,max", _close_spacing(b_min, db_min, fy) / 2, Quantity.SIZE))


@ACI.provision(
    COLUMN_MIDDLE_HOOPS, "18.4.3.6", "confinement", columns.spacing_under_wall.title,
    where=(IN_INTERMEDIATE_FRAMES, columns.LOADED_BY_A_WALL),
)  # fmt: skip
def spacing_under_wall(*, s: Sym, b_min: Sym, db_min: Sym, fy: Sym) -> Limit:
    return at_most(s, _close_spacing(b_min, db_min, fy))


@ACI.provision(COLUMN_END_HOOPS, "15.3.1.4", "joint-hoops", cases.JOINT_HOOPS, where=IN_ORDINARY_FRAMES)
def ties_through_joint(*, s: Sym) -> Limit:
    """The ties of the end zones go on through the joint."""
    return at_most(s, given("s_max", 0.2, Quantity.SIZE))


@ACI.provision(
    JOINT, "18.4.4.7, 18.3.4, 15.4.2", "joint-shear", joints.shear.title, where=IN_LESSER_FRAMES, needs=JOINT_HAS_BARS
)
def joint_shear(
    *, code: ConcreteCode, ductility: Ints, As1: Sym, As2: Sym, fy: Sym, Vcol_nominal: Sym, column_continues: Bools,
    beam_continues: Bools, confined_across: Bools, gamma: Sym, fc: Sym, hc: Sym, bc: Sym, bw: Sym,
) -> Limit:  # fmt: skip
    """The beams reach their nominal moments. An intermediate frame has the γ of a special one."""
    met = column_continues.astype(int) + beam_continues + confined_across
    factors = np.where(ductility == Ductility.ORDINARY, np.array([1.0, 1.25, 1.66, 2.0])[met], gamma.value)
    e, Vu = code.edition, step("V_u", maximum(fy * (As1 + As2) - Vcol_nominal, 0), Quantity.FORCE)
    nominal = given("γ", factors) * e.root(fc) * joint_area(hc=hc, bc=bc, bw=bw).to(e.area)
    return at_most(Vu, step("φV_n", code.shear.phi * nominal, e.force))


# A code that follows ACI 318 and has no such frames leaves these out.
ARTICLES = tuple(own.article for own in ACI.provisions if str(own.article).startswith(("15.3.1", "18.3.", "18.4.")))
