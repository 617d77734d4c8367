"""The rules on walls that work as columns, and on columns that carry walls. Each code adopts them under its article."""

from __future__ import annotations

from collections.abc import Callable

from rotula.codes.concrete import cases, cures
from rotula.codes.concrete.beams import DESIGN_SHEAR
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.columns import joint_strength
from rotula.codes.concrete.ductility import PROBABLE
from rotula.codes.concrete.parts import COLUMN, COLUMN_BARS, WALL_PIER, WALL_STRIP
from rotula.codes.concrete.shear import Stirrups, Web
from rotula.core.arrays import Bools
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given, maximum, minimum, step
from rotula.core.trace.expression import cases as branches
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Catalogue, Situation
from rotula.core.units import Quantity

SHARED = Catalogue("")
WALL_OVERSTRENGTH = 2.5  # Ω0 of special walls, on the forces of what holds them up
_PIER_OVERSTRENGTH = 3  # the greatest Ω0 of any system

PIERS = Situation(
    lambda t, lw, clear_height: (lw <= 6 * (1 + 1e-9) * t).holds & (clear_height >= 2 * (1 - 1e-9) * lw).holds,
    Text("No wall has the proportions of a pier.", "Ningún muro tiene proporciones de machón."),
)
SHORT_AS_COLUMNS = Situation(
    lambda t, lw: (lw <= 2.5 * (1 + 1e-9) * t).holds,
    Text(
        "These piers are no more than 2.5 thicknesses long, so they need the hoops of a column. Enter them as columns.",
        "Estos machones no miden más de 2.5 espesores de largo, y necesitan los estribos de una columna. Ingréselos "
        "como columnas.",
    ),
)
_FRAME_COLUMNS = Situation(
    lambda is_frame_column: is_frame_column,
    Text(
        "No ductile frame rests on the thin side of a wall that is checked as a wall alone.",
        "Ningún pórtico dúctil se apoya en el lado delgado de un muro que solo se verifica como muro.",
    ),
)
_HINGING = Situation(
    lambda hinges: hinges,
    Text(
        "No beam of a ductile frame hinges against the thin side of a wall.",
        "Ninguna viga de un pórtico dúctil se rotula contra el lado delgado de un muro.",
    ),
)
_PRESSED = Situation(
    lambda Pu, Ag, fc: (Pu > 0.1 * Ag * fc).holds,
    Text("Their seismic load is at most 0.1·f'c·Ag.", "Su carga con sismo no pasa de 0.1·f'c·Ag."),
)


@SHARED.provision(WALL_STRIP, "", "axial-flexure", Text("Wall strip under a beam", "Franja de muro bajo una viga"))
def strip_bending(*, Mu: Sym, phi_Mn: Sym) -> Limit:
    return at_most(Mu, phi_Mn)


@SHARED.provision(
    WALL_STRIP, "", "axial-flexure", Text("Axial load on a wall strip", "Carga axial en una franja de muro"),
    cure=cures.THICKER_WALL,
)  # fmt: skip
def strip_load(*, Pu: Sym, P_max: Sym) -> Limit:
    return at_most(Pu, P_max)


@SHARED.provision(
    WALL_STRIP,
    "",
    "shear",
    Text("Shear in a wall strip", "Cortante en una franja de muro"),
    cure=cures.COLUMN_UNDER_BEAM,
)
def strip_shear(*, code: ConcreteCode, Vu: Sym, web: Web) -> Limit:
    return at_most(Vu, code.shear.strength(web, None))


@SHARED.provision(
    WALL_STRIP, "", "joint-shear", Text("Joint of a beam and a wall", "Nudo de una viga con un muro"), where=_HINGING,
    needs=cases.JOINT_HAS_BARS, cure=cures.COLUMN_UNDER_BEAM,
)  # fmt: skip
def strip_joint(*, code: ConcreteCode, tension: Sym, gamma: Sym, fc: Sym, t: Sym, width: Sym, bw: Sym) -> Limit:
    """The wall's own shear would relieve the joint, and is not counted."""
    Vu = step("V_u", PROBABLE * tension, Quantity.FORCE, code.clause("joint-shear"))
    return at_most(Vu, joint_strength(code.edition, gamma, fc=fc, hc=t, bc=width, bw=bw))


@SHARED.provision(
    WALL_PIER, "", "geometry", Text("Wall that is a frame's column", "Muro que es columna de un pórtico"),
    where=_FRAME_COLUMNS, cure=cures.COLUMN_UNDER_BEAM,
)  # fmt: skip
def frame_column(*, t: Sym, lw: Sym) -> Limit:
    """No code lets a ductile frame stand on so flat a section, and it has no hoops to hinge with."""
    return at_least(step("r", t / lw), given("r_min", 0.25))


@SHARED.provision(
    WALL_PIER, "", "shear", Text("Capacity shear of wall piers", "Cortante por capacidad en machones"), where=PIERS
)
def pier_shear(
    *, code: ConcreteCode, Vua: Sym, hinge_shear: Sym, is_plain: Bools, with_earthquake_times: Callable[[float], Sym],
    web: Web, stirrups: Stirrups, system_overstrength: float | None = None,
) -> Limit:  # fmt: skip
    """A flange or a column strengthens a pier's hinges, so it takes the shear with overstrength alone."""
    amplified = with_earthquake_times(system_overstrength or _PIER_OVERSTRENGTH)
    shear = branches((given("k_r", is_plain) > 0, minimum(hinge_shear, amplified)), otherwise=amplified)
    return at_most(
        step("V_u", maximum(shear, Vua), Quantity.FORCE, label=DESIGN_SHEAR), code.shear.strength(web, stirrups)
    )


@SHARED.provision(
    WALL_PIER, "", "confinement", Text("Hoop spacing in wall piers", "Espaciamiento de estribos en machones"),
    where=PIERS, doubted=SHORT_AS_COLUMNS,
)  # fmt: skip
def pier_hoops(*, s: Sym) -> Limit:
    return at_most(s, given("s_max", 0.15, Quantity.SIZE))


@SHARED.provision(
    COLUMN_BARS, "", "axial-flexure",
    Text(
        "Columns under a discontinued wall, with overstrength",
        "Columnas bajo un muro discontinuo, con sobrerresistencia",
    ),
    where=cases.UNDER_WALLS,
)  # fmt: skip
def under_wall_strength(
    *, interaction_with_earthquake_times: Callable[[float], Sym], system_overstrength: float | None = None
) -> Limit:
    return at_most(interaction_with_earthquake_times(system_overstrength or WALL_OVERSTRENGTH), given("", 1))


@SHARED.provision(
    COLUMN, "", "confinement", Text("Hoops under a discontinued wall", "Estribos bajo un muro discontinuo"),
    where=(cases.UNDER_WALLS, _PRESSED), cure=cures.closer_hoops(cures.LARGER_COLUMN, at_ends=False),
)  # fmt: skip
def under_wall_hoops(*, widest_spacing: Sym, end_spacing: Sym) -> Limit:
    """The hoops of the end zones go on over the whole height."""
    return at_most(widest_spacing, end_spacing)


STRIPS = (strip_bending, strip_load, strip_shear)
