"""Walls of limited ductility: 21.9.3.2 and 21.10. They may be thin, with one curtain of bars and no hoops.

The other rules of 21.9 hold for them too.
"""

from __future__ import annotations

from rotula.codes.concrete import cases, cures
from rotula.codes.concrete.e060_2009.catalogue import E060
from rotula.codes.concrete.edition import Edition
from rotula.codes.concrete.parts import MATERIALS, WALL_PIER
from rotula.codes.concrete.walls import MAXIMUM_UNCONFINED_RATIO
from rotula.core.arrays import Bools
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given, step
from rotula.core.trace.expression import cases as branches
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Situation
from rotula.core.units import Quantity

_LIMITED = Situation(
    lambda limited_ductility: limited_ductility,
    Text("No wall is of limited ductility.", "Ningún muro es de ductilidad limitada."),
)
_USE_BARS = cures.in_bars(
    "mesh", "Use deformed bars in place of the welded mesh.",
    "Use barras corrugadas en lugar de la malla electrosoldada.",
    cures.THICKER_WALL,
)  # fmt: skip


@E060.provision(
    MATERIALS, "21.10", "materials",
    Text("Concrete of limited-ductility walls", "Concreto de muros de ductilidad limitada"), where=_LIMITED,
)  # fmt: skip
def minimum_concrete_strength(*, edition: Edition, fc: Sym) -> Limit:
    return at_least(fc, step("f'_c,min", edition.megapascals(17), Quantity.STRESS))


@E060.provision(
    WALL_PIER, "21.9.4.3, 21.10", "steel-limits", Text("Curtains of wall bars", "Capas de refuerzo en muros"),
    where=cases.ONE_CURTAIN, cure=cures.TWO_CURTAINS,
)  # fmt: skip
def curtains(*, edition: Edition, curtains: Sym, limited_ductility: Bools, t: Sym) -> Limit:
    """One curtain leaves no ties at the ends, which any other wall needs."""
    thin = limited_ductility & (t < (1 - 1e-9) * edition.millimetres(200)).holds
    return at_least(curtains, step("n_min", branches((given("k_L", thin) > 0, 1), otherwise=2)))


@E060.provision(
    WALL_PIER, "21.10", "steel-limits", Text("Steel at an unconfined end", "Refuerzo en un extremo sin confinar"),
    where=cases.ONE_CURTAIN,
    cure=cures.in_bars(
        "boundary_length", "Spread the bars of each end over a greater length.",
        "Reparta las barras de cada extremo en una longitud mayor.", cures.LARGER_WALL,
    ),
)  # fmt: skip
def unconfined_end_steel(*, As: Sym, t: Sym, lb: Sym) -> Limit:
    return at_most(step("ρ_e", As / (t * lb)), given("ρ_max", MAXIMUM_UNCONFINED_RATIO))


@E060.provision(
    WALL_PIER, "21.10", "steel-limits", Text("Storeys with welded mesh", "Pisos con malla electrosoldada"),
    where=cases.WITH_MESH,
    cure=_USE_BARS,
)  # fmt: skip
def place_of_mesh(*, limited_ductility: Bools, building_storeys: Sym, foot_share: Sym) -> Limit:
    """Mesh is for walls of limited ductility alone and, past three storeys, not for the lower third of the height."""
    allowed = limited_ductility & ((building_storeys.value <= 3) | (foot_share.value >= 1 / 3 - 1e-9))
    finding = Text(
        "Welded mesh is for limited-ductility walls: in any storey up to three, or else above the lower third.",
        "La malla electrosoldada es para muros de ductilidad limitada: en cualquier piso si son hasta tres, y si no, "
        "sobre el tercio inferior.",
    )
    return Limit(given("", 2.0 * ~allowed), given("", 1), finding=finding)


@E060.provision(
    WALL_PIER, "21.10", "materials", Text("Yield strength of welded mesh", "Fluencia de la malla electrosoldada"),
    where=cases.WITH_MESH, cure=cures.MILDER_STEEL,
)  # fmt: skip
def strength_of_mesh(*, edition: Edition, fy: Sym) -> Limit:
    return at_most(fy, step("f_y,max", edition.megapascals(420), Quantity.STRESS))


E060.not_built(
    WALL_PIER, "21.10", "splice",
    Text(
        "Laps and transfer floors of limited-ductility walls",
        "Empalmes y transferencia en muros de ductilidad limitada",
    ),
    Text(
        "Lap the vertical bars by 2·ld where all are lapped at one floor. A transfer floor needs f'c of 28 MPa, and "
        "its other rules are not checked.",
        "Empalme las barras verticales en 2·ld donde todas se empalmen en un piso. Un nivel de transferencia necesita "
        "f'c de 28 MPa, y sus demás reglas no se verifican.",
    ),
    where=_LIMITED,
)  # fmt: skip
