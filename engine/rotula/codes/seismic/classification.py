"""The shared provisions that test whether a building is the structural system that the engineer declares."""

from __future__ import annotations

from rotula.codes.seismic import wording
from rotula.codes.seismic.common import SHARED
from rotula.codes.seismic.facts import DIRECTION, BuildingFacts, Framing
from rotula.codes.seismic.systems import SystemCode
from rotula.core.text import Text, some_of
from rotula.core.trace.expression import given
from rotula.core.trace.limits import Limit, at_most, yes_or_no
from rotula.core.trace.provisions import Situation, UnknownFactError

_FEW_WALLS = 0.20  # of the base shear; only E.030 draws this line, and the other codes borrow it
_MOST = 0.5  # of the gravity load, or of the beams

WALL_READINGS = (
    Text(
        "A building is a frame where walls take up to 20 % of the base shear. A column with one side over four times "
        "the other counts as a wall.",
        "Un edificio es de pórticos si los muros toman hasta el 20 % del cortante basal. Una columna con un lado mayor "
        "que cuatro veces el otro cuenta como muro.",
    ),
    Text(
        "It has bearing walls where those that lack a column at each end carry over half of the gravity load.",
        "Es de muros de carga si los que no tienen una columna en cada extremo soportan más de la mitad de la carga de "
        "gravedad.",
    ),
)
SKEW_SHARE = 0.02
SKEW_READING = Text(
    "The code gives no number for non-parallel systems. They count if they lie 5° or more off the building's axes, and "
    "take over 2 % of a storey's shear, even if they are symmetric.",
    "La norma no da un valor para los sistemas no paralelos. Cuentan si se apartan 5° o más de los ejes del edificio y "
    "toman más del 2 % del cortante de un entrepiso, aunque sean simétricos.",
)
BAND_READING = Text(
    "A beam is a band if it is up to 25 cm deep, or up to 35 cm deep and wider than deep, or 1.5 times as wide as "
    "deep. Bands set the system where they are over half of a storey's frame beams.",
    "Una viga es plana (banda) si tiene hasta 25 cm de peralte, o hasta 35 cm y es más ancha que alta, o si su ancho "
    "es 1.5 veces su peralte. Estas vigas definen el sistema si son más de la mitad de las vigas de pórtico de un "
    "piso.",
)
_SHARE = Text(
    "Walls take {share:.1f} % of the base shear. The system ({system}) needs {needed}.",
    "Los muros toman el {share:.1f} % del cortante basal. El sistema ({system}) requiere {needed}.",
)
_CHOOSE = Text(" Choose the system that the building has.", " Elija el sistema que tiene el edificio.")


NOT_ON_DROPPED_BEAMS = Text(
    "The system does not count on dropped beams.", "El sistema no cuenta con vigas descolgadas."
)


def _of_family(*families: str, reason: Text) -> Situation:
    return Situation(
        lambda code, direction, building: code.tabled_system(direction, building).family in families, reason
    )


_DUAL = Situation(
    lambda code, direction: code.is_dual(direction), Text("The system is not dual.", "El sistema no es dual.")
)
_WITH_WALLS = _of_family(
    "dual", "combined", "walls", reason=Text("The system has no walls.", "El sistema no lleva muros.")
)
_WITH_A_GRAVITY_FRAME = _of_family(
    "dual", "combined",
    reason=Text("The system is neither dual nor combined.", "El sistema no es dual ni combinado."),
)  # fmt: skip


def _verdict(met: bool, finding: Text) -> Limit:
    return yes_or_no(met, finding if met else finding + _CHOOSE)


@SHARED.provision(DIRECTION, "", "reduction", wording.BASIC_REDUCTION)
def basic_reduction(*, code: SystemCode, direction: int, building: BuildingFacts) -> Limit:
    """An R0 that the engineer gives may be lower than that of the code's table, but never higher."""
    if (tabled := code.tabled_system(direction, building).r0) is None:
        text = Text(
            "R0 is the engineer's own value; Rótula has none to compare it with.",
            "R0 es el valor del ingeniero; Rótula no tiene otro con que compararlo.",
        )
        raise UnknownFactError(text)
    return at_most(code.r0(direction), given("R_0,max", tabled))


@SHARED.provision(DIRECTION, "", "system-share", wording.WALLS_SHARE)
def walls_share(*, code: SystemCode, direction: int, building: BuildingFacts, wall_share: float) -> Limit:
    """Frames have few walls, and every other system has more. Some codes ask a dual one for a given share."""
    system = code.tabled_system(direction, building)
    if system.family == "frames":
        met, limit = wall_share <= _FEW_WALLS, _FEW_WALLS
        needed = Text("{limit:.0f} % at most", "{limit:.0f} % como máximo")
    elif system.family == "dual" and code.wall_share_of_dual:
        met, limit = wall_share >= code.wall_share_of_dual, code.wall_share_of_dual
        needed = Text("{limit:.0f} % or more", "{limit:.0f} % o más")
    else:
        met, limit = wall_share > _FEW_WALLS, _FEW_WALLS
        needed = Text("over {limit:.0f} %", "más del {limit:.0f} %")
    return _verdict(
        met, _SHARE.format(share=100 * wall_share, system=system.name, needed=needed.format(limit=100 * limit))
    )


@SHARED.provision(
    DIRECTION,
    "",
    "system-share",
    Text("Walls of the declared system", "Muros del sistema declarado"),
    where=_WITH_WALLS,
)
def has_its_walls(*, code: SystemCode, direction: int, wall_share: float) -> Limit:
    """A system of walls must have some, even under a code that judges it by R0 alone."""
    text = Text(
        "The system ({system}) needs walls, and {found} the base in this direction.",
        "El sistema ({system}) requiere muros, y {found} a la base en esta dirección.",
    )
    found = Text("some reach", "algunos llegan") if wall_share else Text("none reaches", "ninguno llega")
    return _verdict(bool(wall_share), text.format(system=code.system(direction).name, found=found))


@SHARED.provision(
    DIRECTION, "", "dual-frames", Text("Frames of a dual system", "Pórticos del sistema dual"), where=_DUAL
)
def has_its_frames(*, framing: Framing) -> Limit:
    """A dual system must have moment frames besides its walls."""
    text = Text(
        "A dual system needs frames, and {found} a column outside the walls in this direction.",
        "Un sistema dual requiere pórticos, y {found} a una columna fuera de los muros en esta dirección.",
    )
    some, none = Text("some beam meets", "alguna viga llega"), Text("no beam meets", "ninguna viga llega")
    return _verdict(framing.has_frames, text.format(found=some if framing.has_frames else none))


frames_acting_alone = SHARED.not_built(
    DIRECTION, "", "dual-frames",
    Text("Strength of a dual system's frames", "Resistencia de los pórticos del sistema dual"),
    Text(
        "The frames, acting alone, must resist 25 % of the base shear. Design analyses them so, unless the walls are "
        "shells or some storey has no frames.",
        "Los pórticos, por sí solos, deben resistir el 25 % del cortante basal. El diseño los analiza así, salvo que "
        "los muros sean de cáscara o que algún piso no tenga pórticos.",
    ),
    where=_DUAL,
)  # fmt: skip
R_OF_BEARING_WALLS = Text("R is no higher than that of bearing walls.", "R no es mayor que el de los muros de carga.")


@SHARED.provision(
    DIRECTION, "", "bearing-walls", Text("Gravity load on walls", "Carga de gravedad en los muros"),
    where=_WITH_A_GRAVITY_FRAME,
)  # fmt: skip
def gravity_on_walls(
    *, code: SystemCode, direction: int, building: BuildingFacts, bearing_share: float | None
) -> Limit:
    """Dual and combined systems carry gravity on a complete frame. Walls that carry it themselves have a lower R."""
    if bearing_share is None:
        text = Text(
            "This system needs a complete frame for gravity, and there are no gravity forces to show it.",
            "Este sistema requiere un pórtico completo para la gravedad, y no hay fuerzas de gravedad que lo muestren.",
        )
        raise UnknownFactError(text)
    text = Text(
        "Bearing walls carry {share:.0f} % of the gravity load. The system ({system}) needs a frame that carries most "
        "of it.",
        "Los muros de carga soportan el {share:.0f} % de la carga de gravedad. El sistema ({system}) requiere un "
        "pórtico que soporte la mayor parte.",
    )
    system = code.tabled_system(direction, building)
    return _verdict(bearing_share <= _MOST, text.format(share=100 * bearing_share, system=system.name))


systems_mixed_in_height = SHARED.not_built(
    DIRECTION, "", "mixed-in-height", Text("Systems mixed in height", "Sistemas combinados en altura"),
    Text(
        "Some storeys have walls and others have none. Check that R is the least of their systems, and the code's "
        "other rules for systems mixed in height.",
        "Unos pisos tienen muros y otros no. Verifique que R sea el menor de sus sistemas, y las demás reglas de "
        "la norma para sistemas combinados en altura.",
    ),
    where=Situation(
        lambda framing: framing.walls_stop,
        Text("All storeys have walls, or none has.", "Todos los pisos tienen muros, o ninguno los tiene."),
    ),
)  # fmt: skip


def has_bands(framing: Framing) -> bool:
    """Tell whether most frame beams of some storey are bands, or the slab stands in for them."""
    return framing.band_share > _MOST


def dropped_beams(framing: Framing, cure: Text) -> Limit:
    """Ask that the frame beams drop below the slab. Beams that may or may not do so leave the rule not checked."""
    if has_bands(framing):
        text = Text(
            "In some storey, most frame beams are bands, or there are none. ",
            "En algún piso, la mayoría de las vigas de pórtico son planas (banda), o no las hay. ",
        )
        return yes_or_no(False, text + cure)
    if framing.shallow_beams:
        text = Text(
            "Some frame beams are up to 35 cm deep, or wider than deep, and may be bands within the slab. If the "
            "frames rely on bands, the system is another. ",
            "Algunas vigas de pórtico tienen hasta 35 cm de peralte, o son más anchas que altas, y pueden ser planas "
            "(banda). Si los pórticos dependen de ellas, el sistema es otro. ",
        )
        raise UnknownFactError(text + cure)
    text = Text(
        "Every frame beam is over 35 cm deep, and no wider than deep.",
        "Todas las vigas de pórtico tienen más de 35 cm de peralte, y no son más anchas que altas.",
    )
    return yes_or_no(True, text)


def walls_reach_the_base(interrupted: tuple[str, ...], rule: Text) -> Limit:
    """Ask that no wall stands on a beam or on something smaller. `rule` is the code's reason, which comes first."""
    cure = Text(
        "These walls stand on beams or on something smaller: {walls}. Continue them down to the base.",
        "Estos muros nacen sobre vigas o sobre un elemento menor: {walls}. Continúelos hasta la base.",
    )
    finding = cure.format(walls=some_of(interrupted)) if interrupted else wording.NO_WALL_STOPS
    return yes_or_no(not interrupted, rule + finding)
