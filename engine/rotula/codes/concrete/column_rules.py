"""Provisions on columns that the concrete codes have in common. Each code adopts them under its own article."""

from __future__ import annotations

from rotula.codes.concrete import cases
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.parts import COLUMN_BARS, COLUMN_END_HOOPS, COLUMN_HOOPS
from rotula.codes.concrete.shear import BIAXIAL_SHEAR, Stirrups, Web
from rotula.core.arrays import Floats
from rotula.core.text import Text
from rotula.core.trace.cures import in_section
from rotula.core.trace.expression import Sym, given, sqrt, step
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Catalogue
from rotula.core.units import Quantity

_SHARED = Catalogue("")
_STRONGER_FLOOR = in_section(
    "short",
    "Enlarge section {section}, or give the beams a concrete whose f'c is at least the column's over 1.4.",
    "Agrande la sección {section}, o dé a las vigas un concreto cuyo f'c sea al menos el de la columna entre 1.4.",
)


def _shear_ratios(strength: Sym, pairs: Floats) -> tuple[Sym, Sym]:
    along_h, along_b = (
        given(f"V_u,{side}", pairs[..., k], Quantity.FORCE)
        / given(f"φV_n,{side}", strength.value[:, [k]], Quantity.FORCE, strength.clause)
        for k, side in enumerate("hb")
    )
    return along_h, along_b


@_SHARED.provision(
    COLUMN_HOOPS, "", "shear",
    Text("Shear along both sides of a column: {zone}", "Cortante en ambos lados de una columna: {zone}"),
    where=cases.RECTILINEAR,
)  # fmt: skip
def biaxial_shear(*, code: ConcreteCode, web: Web, stirrups: Stirrups, Vc: Sym, shear_pairs: Floats) -> Limit:
    """The ratios of two shears that act together add up to 1.5 at most, which they do if one is under a half."""
    along_h, along_b = _shear_ratios(code.shear.strength(web, stirrups, Vc), shear_pairs)
    return at_most(step("η", along_h + along_b), given("η_max", BIAXIAL_SHEAR))


@_SHARED.provision(
    COLUMN_HOOPS, "", "shear",
    Text("Resultant shear of a circular column: {zone}", "Cortante resultante en una columna circular: {zone}"),
    where=cases.ROUND,
)  # fmt: skip
def resultant_shear(*, code: ConcreteCode, web: Web, stirrups: Stirrups, Vc: Sym, shear_pairs: Floats) -> Limit:
    """A circle is as strong in every direction, so it takes the resultant of two shears that act together."""
    along_h, along_b = _shear_ratios(code.shear.strength(web, stirrups, Vc), shear_pairs)
    return at_most(step("η", sqrt(along_h**2 + along_b**2)), given("η_max", 1))


@_SHARED.provision(
    COLUMN_BARS, "", "axial-flexure",
    Text("Column load through the floor", "Paso de la carga de la columna por el piso"),
    where=cases.STRONGER_THAN_THE_FLOOR,
    cure=_STRONGER_FLOOR,
)  # fmt: skip
def load_through_floor(*, interaction_in_floor: Sym) -> Limit:
    """Within a floor of much weaker concrete, the column's section has the f'c of `strength_in_floor`."""
    return at_most(interaction_in_floor, given("", 1))


@_SHARED.provision(COLUMN_END_HOOPS, "", "joint-hoops", cases.JOINT_HOOPS, where=(cases.IN_FRAMES, cases.RECTILINEAR))
def hoops_through_joint(*, Ash: Sym, Ash_required: Sym) -> Limit:
    """The hoops of the end zones go on through the joint. The relief for beams on all four faces is not taken."""
    return at_least(Ash, Ash_required)
