"""The provisions on laps, hooks and anchorages, which each code adopts. They check the bars as the bar list cuts them.

Sheet Reinforcement holds none of these details, so given bars are checked only if the settings vouch for them.
"""

from __future__ import annotations

import numpy as np

from rotula.codes.concrete import cases, cures
from rotula.codes.concrete.beams import CLASS_B_LAP, hinge_length
from rotula.codes.concrete.code import ConcreteCode
from rotula.codes.concrete.columns import THICKEST_LAPPED
from rotula.codes.concrete.ductility import Ductility
from rotula.codes.concrete.parts import BEAM_LAPS, HOOP_HOOKS, WALL_DETAILS, WALL_END_LENGTH
from rotula.codes.concrete.walls import CONFINED
from rotula.core.arrays import Bools
from rotula.core.text import Text
from rotula.core.trace.cures import in_setting
from rotula.core.trace.expression import Sym, given, maximum, minimum, step
from rotula.core.trace.expression import cases as branches
from rotula.core.trace.limits import Limit, at_least, at_most
from rotula.core.trace.provisions import Catalogue, Situation
from rotula.core.units import Quantity

SHARED = Catalogue("")
YIELDING_BARS = 1.25  # on the laps and anchorages of a wall's bars, where they may yield
LIMITED_DUCTILITY_LAP = 2.0  # times ld, where all the bars of such a wall are lapped at one floor
TRIM_BAR = 0.0158  # in m: a No. 16 bar, or one of 5/8"
SEISMIC_HOOK = 135.0  # in degrees

_OF_THE_WALL_ITSELF = np.array([[True, True, True, False]])  # among the places of its laps
AS_LISTED = Situation(
    lambda is_as_listed: is_as_listed,
    Text(
        "Sheet Reinforcement does not give laps or anchorages. If the drawings show those of sheet Bar list, set "
        "Details as listed to yes.",
        "La hoja Refuerzo no indica traslapes ni anclajes. Si los planos muestran los de la hoja Planilla de acero, "
        "ponga Detalles según planilla en sí.",
    ),
)
_LAPPED = Situation(
    lambda is_lapped, is_as_listed: is_lapped | ~is_as_listed,
    Text("The bar list laps no such bars.", "La planilla de acero no traslapa ninguna de esas barras."),
)
_MAY_HINGE = Situation(
    lambda ductility: ductility >= Ductility.WALLS,
    Text("No beam is of a class that limits its laps.", "Ninguna viga es de una clase que limite sus traslapes."),
)
_HOOPED = Situation(lambda has_hoops: has_hoops, Text("None has hoops.", "Ninguno tiene estribos."))
_HOOKS_KNOWN = Situation(
    lambda hooks_are_known: hooks_are_known,
    Text(
        "The checks take every hoop and crosstie to end in seismic hooks. Give those of the drawings in the settings "
        "Hoop hook angle and Hoop hook tail.",
        "Las verificaciones suponen estribos y grapas con ganchos sísmicos. Indique los de los planos en Ángulo del "
        "gancho y Extensión del gancho.",
    ),
)
_LAPPABLE = Situation(
    lambda db_lapped: db_lapped.value <= THICKEST_LAPPED + 1e-9,
    Text(
        "Bars over 36 mm may not be lapped. Join them with mechanical splices.",
        "Las barras de más de 36 mm no pueden traslaparse. Únalas con empalmes mecánicos.",
    ),
)
_CRITICAL = Situation(
    lambda is_critical: is_critical, Text("No wall has a critical section.", "Ningún muro tiene sección crítica.")
)
_PIERCED = Situation(
    lambda beside_opening: beside_opening, Text("No wall has an opening.", "Ningún muro tiene aberturas.")
)
_FOUNDED = Situation(
    lambda is_founded: is_founded,
    Text(
        "Their critical section is above the foundation, and the bar list laps their bars there. Carry the bars "
        "through it, and develop 1.25·fy on each side.",
        "Su sección crítica está sobre la cimentación, y la planilla traslapa allí sus barras. Páselas sin empalme, y "
        "desarrolle 1.25·fy a cada lado.",
    ),
)


@SHARED.provision(
    BEAM_LAPS, "", "splice", Text("Length of beam laps", "Longitud de los traslapes en vigas"), where=_LAPPED,
    needs=AS_LISTED,
)  # fmt: skip
def beam_lap_length(*, lap: Sym, ld: Sym) -> Limit:
    return at_least(lap, step("l_req", CLASS_B_LAP * ld, Quantity.SIZE))


@SHARED.provision(
    BEAM_LAPS, "", "splice", Text("Place of beam laps", "Ubicación de los traslapes en vigas"),
    where=(_MAY_HINGE, _LAPPED), needs=AS_LISTED,
)  # fmt: skip
def beam_lap_place(*, lap_distance: Sym, h: Sym) -> Limit:
    """The distance is to the nearest face or hinge. It is zero in a joint, and in a span that hinges within."""
    return at_least(lap_distance, step("x_min", hinge_length(h), Quantity.SIZE))


@SHARED.provision(
    BEAM_LAPS, "", "splice", Text("Hoops along beam laps", "Estribos en los traslapes de vigas"),
    where=(cases.IN_FRAMES, _LAPPED), needs=AS_LISTED, cure=cures.closer_hoops(cures.DEEPER_BEAM, at_ends=False),
)  # fmt: skip
def beam_lap_hoops(*, code: ConcreteCode, s: Sym, d: Sym) -> Limit:
    return at_most(s, step("s_max", minimum(d / 4, given("s", code.lap_hoop_spacing, Quantity.SIZE)), Quantity.SIZE))


@SHARED.provision(
    HOOP_HOOKS, "", "ties", Text("Angle of hoop hooks: {members}", "Ángulo de los ganchos de estribos: {members}"),
    where=_HOOPED, needs=_HOOKS_KNOWN,
    cure=in_setting(
        "hook_angle", "Bend the hooks of hoops and crossties to 135°.", "Doble a 135° los ganchos de estribos y grapas."
    ),
)  # fmt: skip
def hook_angle(*, bend: Sym) -> Limit:
    return at_least(bend, given("θ_min", SEISMIC_HOOK))


@SHARED.provision(
    HOOP_HOOKS, "", "ties", Text("Tail of hoop hooks: {members}", "Extensión de los ganchos de estribos: {members}"),
    where=_HOOPED, needs=_HOOKS_KNOWN,
)  # fmt: skip
def hook_tail(*, code: ConcreteCode, tail: Sym, dh: Sym) -> Limit:
    least = maximum(code.seismic_hook_tail * dh, given("l", 0.075, Quantity.SIZE))
    return at_least(tail, step("l_req", least, Quantity.SIZE))


@SHARED.provision(
    WALL_DETAILS, "", "splice", Text("Length of wall laps", "Longitud de los traslapes en muros"),
    needs=(AS_LISTED, _LAPPABLE),
)  # fmt: skip
def wall_lap_length(*, lap: Sym, ld: Sym, may_yield: Bools, limited_ductility: Bools) -> Limit:
    """The places are the bars of the ends, those of the web, the horizontal ones, and those of the wall's columns."""
    limited, yielding = given("k_l", limited_ductility & _OF_THE_WALL_ITSELF) > 0, given("k_z", may_yield) > 0
    factor = branches((limited, LIMITED_DUCTILITY_LAP), (yielding, YIELDING_BARS * CLASS_B_LAP), otherwise=CLASS_B_LAP)
    return at_least(lap, step("l_req", step("k", factor) * ld, Quantity.SIZE), at=ld.value > 0)


@SHARED.provision(
    WALL_DETAILS, "", "anchorage",
    Text("Development of wall bars at the base", "Desarrollo de las barras de muros en la base"),
    where=Situation(
        lambda is_founded: is_founded, Text("No wall starts at the foundation.", "Ningún muro nace en la cimentación.")
    ),
    needs=AS_LISTED,
)  # fmt: skip
def wall_bar_development(*, code: ConcreteCode, embedment: Sym, db: Sym, fc: Sym, fy: Sym) -> Limit:
    """The foundation must be deep enough for this hook, and of concrete no weaker than the wall's."""
    return at_least(embedment, step("l_req", YIELDING_BARS * code.plain_hook(db, fc, fy), Quantity.SIZE))


@SHARED.provision(
    WALL_DETAILS, "", "splice", Text("Place of laps at wall ends", "Ubicación de los traslapes en bordes de muros"),
    where=_CRITICAL, needs=(AS_LISTED, _FOUNDED),
)  # fmt: skip
def wall_lap_place(*, lap_distance: Sym, storey_height: Sym) -> Limit:
    """The distance is from the critical section up to the first lap of the ends or of their columns."""
    return at_least(lap_distance, step("x_min", minimum(storey_height, given("h", 6, Quantity.SIZE)), Quantity.SIZE))


@SHARED.provision(
    WALL_DETAILS, "", "anchorage",
    Text("Reach of hooked horizontal wall bars", "Alcance de las barras horizontales de muros, con gancho"),
    needs=AS_LISTED, cure=in_setting("cover", "Reduce the cover.", "Reduzca el recubrimiento."),
)  # fmt: skip
def horizontal_bar_reach(*, hook_setback: Sym) -> Limit:
    """The bar list hooks every horizontal bar round the outermost vertical ones, this far from the wall's end."""
    return at_most(hook_setback, given("x_max", 0.15, Quantity.SIZE))


@SHARED.provision(
    WALL_END_LENGTH, "", "anchorage",
    Text("Anchorage of horizontal bars in boundary elements", "Anclaje de barras horizontales en elementos de borde"),
    where=CONFINED, needs=AS_LISTED,
)  # fmt: skip
def horizontal_bar_anchorage(*, code: ConcreteCode, lb: Sym, db_horizontal: Sym, r: Sym, fc: Sym, fy: Sym) -> Limit:
    """The hook develops fy within the core, which is two covers shorter than the element."""
    return at_least(lb, step("l_b,req", code.plain_hook(db_horizontal, fc, fy) + 2 * r, Quantity.SIZE))


@SHARED.provision(
    WALL_DETAILS, "", "ties",
    Text("Crossties of a web between boundary elements", "Grapas del alma entre elementos de borde"), where=CONFINED,
    needs=AS_LISTED, cure=cures.CLOSER_HORIZONTAL_BARS,
)  # fmt: skip
def web_crossties(*, s: Sym) -> Limit:
    return at_most(s, given("s_max", 0.3, Quantity.SIZE))


@SHARED.provision(
    WALL_DETAILS, "", "steel-limits", Text("Bars round openings", "Barras alrededor de aberturas"), where=_PIERCED,
    needs=AS_LISTED,
)  # fmt: skip
def bars_round_openings(*, db_trim: Sym) -> Limit:
    """Each curtain gains one such bar along every side of an opening."""
    return at_least(db_trim, given("d_b,min", TRIM_BAR, Quantity.SIZE))


@SHARED.provision(
    WALL_DETAILS, "", "anchorage",
    Text("Development of the bars round openings", "Desarrollo de las barras alrededor de aberturas"), where=_PIERCED,
    needs=AS_LISTED,
)  # fmt: skip
def trim_development(*, code: ConcreteCode, past_corner: Sym, db_trim: Sym, fc: Sym, fy: Sym) -> Limit:
    return at_least(past_corner, code.evaluate(code.development_length, db=db_trim, fc=fc, fy=fy, top=given("", 1)))


OF_OPENINGS = (bars_round_openings, trim_development)
OF_BEAM_LAPS = (beam_lap_length, beam_lap_place, beam_lap_hoops)
OF_HOOKS = (hook_angle, hook_tail)
