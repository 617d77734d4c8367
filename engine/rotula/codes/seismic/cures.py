"""The cures of the seismic provisions, by topic. A provision may name a sharper one."""

from rotula.core.text import Text
from rotula.core.trace.cures import Cure, Target, in_setting, in_sheet

ADD_WALLS = in_sheet(
    "walls",
    "Stiffen the building in this direction: add walls, or enlarge its columns and beams.",
    "Rigidice el edificio en esta dirección: añada muros, o agrande sus columnas y vigas.",
)
STIFFEN = Cure(
    Text(
        "Stiffen the building along {axis}: enlarge {sized}, which bends most at this storey, or add walls.",
        "Rigidice el edificio en {axis}: agrande {sized}, que es lo que más se flexiona en este piso, o añada muros.",
    ),
    Target.SOFTEST,
    otherwise=ADD_WALLS,
)
TRUE_SYSTEM = in_setting(
    "system_{axis}",
    "Set System {axis} to the system that the building has, or change its walls and frames to suit the declared one.",
    "Ponga en Sistema {axis} el sistema que tiene el edificio, o cambie sus muros y pórticos para que correspondan al "
    "declarado.",
)
PERMITTED_SYSTEM = in_setting(
    "system_{axis}",
    "Give the building a system that the code permits here, and name it in System {axis}.",
    "Dé al edificio un sistema que la norma permita aquí, e indíquelo en Sistema {axis}.",
)
CD_OF_THE_CODE = in_setting(
    "cd_{axis}",
    "Clear Cd {axis}, so that the code's value for the system is used.",
    "Borre Cd {axis}, para que se use el valor de la norma para el sistema.",
)
_CONTINUE = in_sheet(
    "walls",
    "Carry the interrupted walls and columns down to the foundation.",
    "Continúe hasta la cimentación los muros y las columnas que se interrumpen.",
)
BY_TOPIC = {
    "drift": STIFFEN,
    "stability": STIFFEN,
    "damage-threshold": STIFFEN,
    **dict.fromkeys(("system-share", "dual-frames", "bearing-walls", "static-period"), TRUE_SYSTEM),
    **dict.fromkeys(("system", "height"), PERMITTED_SYSTEM),
    "reduction": in_setting(
        "r0_{axis}",
        "Clear R0 {axis}, so that the code's value for the system is used.",
        "Borre R0 {axis}, para que se use el valor de la norma para el sistema.",
    ),
    "beams": in_sheet(
        "section",
        "Give the frames beams that are deeper than the slab, or declare a system that admits flat beams.",
        "Dé a los pórticos vigas más peraltadas que la losa, o declare un sistema que admita vigas planas.",
    ),
    "gap": in_setting(
        "setback_{axis}",
        "Set the building further back from the lot's edge and give that distance in Setback {axis}, or stiffen it.",
        "Aleje el edificio del límite del lote e indique esa distancia en Retiro {axis}, o rigidícelo.",
    ),
    "minimum-shear": in_sheet(
        "setting",
        "Scale the earthquake's forces up until the base shear reaches the code's minimum.",
        "Escale las fuerzas sísmicas hasta que el cortante basal alcance el mínimo de la norma.",
    ),
    "modal-mass": in_sheet(
        "analysis",
        "Include more modes in the analysis, until they reach 90 % of the mass.",
        "Incluya más modos en el análisis, hasta que sumen el 90 % de la masa.",
    ),
    "modal-combination": in_setting(
        "modal_rule",
        "Clear the setting for the combination of modes, so that the code's rule is used.",
        "Borre el parámetro de la combinación modal, para que se use la regla de la norma.",
    ),
    "directions": in_setting(
        "direction_rule",
        "Clear the setting for the combination of directions, so that the code's rule is used.",
        "Borre el parámetro de la combinación de direcciones, para que se use la regla de la norma.",
    ),
    "eccentricity": in_setting(
        "eccentricity",
        "Clear the setting for the accidental eccentricity, so that the code's value is used.",
        "Borre el parámetro de la excentricidad accidental, para que se use el valor de la norma.",
    ),
    "static-method": in_setting(
        "method",
        "Choose the modal-spectral method in place of the static one.",
        "Elija el método modal espectral en lugar del estático.",
    ),
    "stiffness": in_sheet(
        "section",
        "Clear each Stiffness factor of the sections, members and walls, or give it the code's value.",
        "Borre cada Factor de rigidez de las secciones, los elementos y los muros, o póngale el valor de la norma.",
    ),
    "seismic-weight": in_sheet(
        "pattern",
        "In sheet Load patterns, raise each Share in weight to the code's, or clear it.",
        "En la hoja Patrones de carga, suba la fracción de cada patrón en el peso hasta la de la norma, o bórrela.",
    ),
    "banned-irregularity": in_sheet(
        "walls",
        "Remove the irregularity: make the walls and columns continuous in height, and balance them in plan.",
        "Elimine la irregularidad: haga continuos en altura los muros y las columnas, y equilíbrelos en planta.",
    ),
    "transfer": _CONTINUE,
    "redundancy": in_setting(
        "redundant",
        "Set Redundant to no, or balance the walls in plan to remove the extreme torsion.",
        "Ponga Redundante en no, o equilibre los muros en planta para eliminar la torsión extrema.",
    ),
    "site": in_setting(
        "site_period", "Give the measured period of the site in Ts.", "Indique en Ts el periodo medido del terreno."
    ),
}
