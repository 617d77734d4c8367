"""The rules on coupling beams that the concrete codes have in common. Each adopts them under its own article.

Diagonal bars are confined by hoops round the whole beam, and not by hoops round each group.
"""

from __future__ import annotations

import numpy as np

from rotula.codes.concrete import cures
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.edition import Edition
from rotula.codes.concrete.parts import COUPLING_BEAM, DIAGONAL_BARS, DIAGONAL_HOOPS
from rotula.core.arrays import Bools
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given, minimum, step
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Catalogue, Situation
from rotula.core.units import Quantity

SHARED = Catalogue("")
FEWEST_DIAGONAL_BARS = 4
WIDEST_PITCH = 0.2  # of the legs of the hoops, in m
_PHI_DIAGONAL, _PHI_FLEXURE = 0.85, 0.9
_EMBEDDED = 1.25  # development lengths

SHORT_AND_CONVENTIONAL = Situation(
    lambda has_diagonals, ln, h: ~has_diagonals & (ln < 2 * (1 - 1e-9) * h).holds,
    Text(
        "Every coupling beam has diagonal bars, or a clear span of two depths or more.",
        "Todas las vigas de acople tienen barras diagonales, o una luz libre de dos peraltes o más.",
    ),
)
_ADD_DIAGONALS = cures.in_bars(
    "diagonal",
    "Give this beam two groups of diagonal bars, or make it shallower.",
    "Coloque en esta viga dos grupos de barras diagonales, o reduzca su peralte.",
    cures.THICKER_COUPLING_BEAM,
)
_MORE_LEGS = cures.in_bars(
    ("legs_h", "legs_b"), "Add legs to the hoops.", "Añada ramas a los estribos.", cures.THICKER_COUPLING_BEAM
)
MORE_SIDE_BARS = cures.in_bars(
    "side", "Add bars on the side faces.", "Añada barras en las caras laterales.", cures.THICKER_COUPLING_BEAM
)
_LONGER_PIERS = cures.in_bars(
    "diagonal",
    "Use thinner diagonal bars, or lengthen the walls in which they are anchored.",
    "Use barras diagonales más delgadas, o alargue los muros en que se anclan.",
    cures.LARGER_SUPPORT,
)


def _over_section(edition: Edition, factor: float, fc: Sym, bw: Sym, h: Sym) -> Sym:
    return factor * edition.root(fc) * step("A_cw", bw * h, Quantity.AREA).to(edition.area)


def greatest_shear(*, edition: Edition, fc: Sym, bw: Sym, h: Sym) -> Sym:
    """Return the cap on the nominal shear strength of any coupling beam."""
    return step("V_n,max", _over_section(edition, edition.pick(0.83, 2.6), fc, bw, h), edition.force)


def diagonal_shear(*, Avd: Sym, fy: Sym, sin_alpha: Sym) -> Sym:
    """Return the shear at which both groups of diagonal bars yield. `Avd` is the area of one group."""
    return step("V_n", 2 * Avd * fy * sin_alpha, Quantity.FORCE)


def embedment(*, code: ConcreteCode, db: Sym, fc_walls: Sym, fy: Sym) -> Sym:
    """Return the length that diagonal bars need within each wall. Their upper ends are top bars."""
    length = code.evaluate(code.development_length, db=db, fc=fc_walls, fy=fy, top=given("", True))
    return step("l_e,req", _EMBEDDED * length, Quantity.SIZE)


@SHARED.provision(
    COUPLING_BEAM, "", "shear",
    Text("Shear of a short coupling beam with no diagonal bars", "Cortante en vigas de acople cortas sin diagonales"),
    where=SHORT_AND_CONVENTIONAL, cure=_ADD_DIAGONALS,
)  # fmt: skip
def without_diagonals(*, edition: Edition, Vu: Sym, fc: Sym, bw: Sym, h: Sym) -> Limit:
    """Past this shear a short beam slides at its faces, and only diagonal bars can carry it."""
    return at_most(Vu, step("V_lim", _over_section(edition, edition.pick(0.33, 1.04), fc, bw, h), edition.force))


@SHARED.provision(
    COUPLING_BEAM, "", "shear", Text("Maximum shear of coupling beams", "Cortante máximo en vigas de acople")
)
def maximum_shear(*, code: ConcreteCode, Vu: Sym, has_diagonals: Bools, fc: Sym, bw: Sym, h: Sym) -> Limit:
    phi = given("φ", np.where(has_diagonals, _PHI_DIAGONAL, code.shear.phi_value))
    return at_most(Vu, step("φV_n,max", phi * greatest_shear(edition=code.edition, fc=fc, bw=bw, h=h), Quantity.FORCE))


@SHARED.provision(DIAGONAL_BARS, "", "shear", Text("Shear on diagonal bars", "Cortante en las barras diagonales"))
def shear(*, Vu: Sym, Avd: Sym, fy: Sym, sin_alpha: Sym) -> Limit:
    Vn = diagonal_shear(Avd=Avd, fy=fy, sin_alpha=sin_alpha)
    return at_most(Vu, step("φV_n", given("φ", _PHI_DIAGONAL) * Vn, Quantity.FORCE))


@SHARED.provision(DIAGONAL_BARS, "", "flexure", Text("Moment on diagonal bars", "Momento en las barras diagonales"))
def flexure(*, Mu: Sym, Avd: Sym, fy: Sym, sin_alpha: Sym, ln: Sym) -> Limit:
    """The two groups form a couple at each face. This governs where one end takes more moment than the other."""
    Mn = step("M_n", Avd * fy * sin_alpha * ln, Quantity.MOMENT)
    return at_most(Mu, step("φM_n", given("φ", _PHI_FLEXURE) * Mn, Quantity.MOMENT))


@SHARED.provision(
    DIAGONAL_BARS, "", "flexure", Text("Moment where diagonal bars cross", "Momento donde se cruzan las diagonales"),
    cure=cures.in_bars(
        "bottom", "Add bottom bars, or take load off this beam.", "Añada barras inferiores, o quite carga a esta viga.",
        cures.THICKER_COUPLING_BEAM,
    ),
)  # fmt: skip
def midspan_flexure(*, Mu_midspan: Sym, As_bottom: Sym, fy: Sym, h: Sym) -> Limit:
    """The groups form no couple at midspan, so the bottom bars carry the beam's own load, with a lever of 0.8·h."""
    Mn = step("M_n", As_bottom * fy * 0.8 * h, Quantity.MOMENT)
    return at_most(Mu_midspan, step("φM_n", given("φ", _PHI_FLEXURE) * Mn, Quantity.MOMENT))


wider_than_walls = SHARED.not_built(
    DIAGONAL_BARS, "", "anchorage",
    Text("Diagonal bars outside a wall", "Barras diagonales fuera del muro"),
    Text(
        "The beam is wider than a wall that it joins, so some of its diagonal bars may miss that wall. Make it as wide "
        "as the wall, or show that all of them fit within it.",
        "La viga es más ancha que un muro al que se une, y algunas de sus barras diagonales pueden quedar fuera de él. "
        "Dele el ancho del muro, o demuestre que todas caben dentro de él.",
    ),
    where=Situation(
        lambda is_wider_than_walls: is_wider_than_walls,
        Text(
            "No beam with diagonal bars is wider than its walls.",
            "Ninguna viga con barras diagonales es más ancha que sus muros.",
        ),
    ),
)  # fmt: skip


@SHARED.provision(DIAGONAL_BARS, "", "steel-limits", Text("Bars in a diagonal group", "Barras de un grupo diagonal"))
def bars_in_a_group(*, bar_count: Sym) -> Limit:
    return at_least(bar_count, given("n_min", FEWEST_DIAGONAL_BARS))


@SHARED.provision(
    DIAGONAL_BARS, "", "anchorage", Text("Embedment of diagonal bars", "Longitud de anclaje de las barras diagonales"),
    cure=cures.in_bars(
        "embedment", "Carry the diagonal bars farther into the walls.",
        "Prolongue más las barras diagonales dentro de los muros.", cures.LARGER_SUPPORT,
    ),
)  # fmt: skip
def embedded_length(*, code: ConcreteCode, bar_length: Sym, db: Sym, fc_walls: Sym, fy: Sym) -> Limit:
    return at_least(bar_length, embedment(code=code, db=db, fc_walls=fc_walls, fy=fy))


@SHARED.provision(
    DIAGONAL_BARS, "", "anchorage",
    Text("Room for diagonal bars in the walls", "Espacio para las barras diagonales en los muros"), cure=_LONGER_PIERS,
)  # fmt: skip
def room_in_the_walls(*, bar_length: Sym, cos_alpha: Sym, room: Sym) -> Limit:
    return at_most(step("l_x", bar_length * cos_alpha, Quantity.SIZE), room)


@SHARED.provision(
    DIAGONAL_HOOPS, "", "confinement",
    Text("Confining steel of coupling beams", "Refuerzo de confinamiento en vigas de acople"),
)  # fmt: skip
def confining_steel(*, Ash: Sym, Ash_required: Sym) -> Limit:
    return at_least(Ash, Ash_required)


@SHARED.provision(
    DIAGONAL_HOOPS,
    "",
    "confinement",
    Text("Hoop spacing in coupling beams", "Espaciamiento de estribos en vigas de acople"),
)
def hoop_spacing(*, edition: Edition, s: Sym, db_min: Sym) -> Limit:
    return at_most(s, step("s_max", minimum(6 * db_min, edition.millimetres(150)), Quantity.SIZE))


@SHARED.provision(
    DIAGONAL_HOOPS, "", "confinement", Text("Leg spacing in coupling beams", "Separación de ramas en vigas de acople"),
    cure=_MORE_LEGS,
)  # fmt: skip
def leg_spacing(*, hx: Sym) -> Limit:
    return at_most(hx, given("h_x,max", WIDEST_PITCH, Quantity.SIZE))


@SHARED.provision(
    DIAGONAL_HOOPS, "", "confinement",
    Text("Bars that hold the hoops of coupling beams", "Barras que sujetan los estribos en vigas de acople"),
    cure=MORE_SIDE_BARS,
)  # fmt: skip
def held_bar_size(*, db_thinnest: Sym, dh: Sym) -> Limit:
    """Each leg engages a longitudinal bar that is at least as thick as itself."""
    return at_least(db_thinnest, dh)


OF_DIAGONALS = (shear, flexure, midspan_flexure, bars_in_a_group, embedded_length, room_in_the_walls, wider_than_walls)
OF_HOOPS = (confining_steel, hoop_spacing, leg_spacing, held_bar_size)
