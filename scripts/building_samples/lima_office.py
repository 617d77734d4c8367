"""Six storeys of offices on Lima's gravel: frames, with a wall on each side.

The walls take two thirds of the shear, so E.060 would allow the lighter rules of 21.4. The frames get those of 21.5 to
21.7 by choice.
"""

from rotula.codes.concrete.ductility import Ductility
from rotula.codes.seismic.regularity import Irregularity, Severity
from rotula.core.units import UnitSystem
from rotula.description.sheets import building as sheets
from rotula.description.sheets import members
from rotula.description.sheets.seismic import IRREGULARITIES
from rotula_addin.input_book.content import Content, rows

_RANGE = "start end first_storey last_storey"
_DECLARED = (
    Irregularity.WEAK_STOREY,
    Irregularity.DISCONTINUITY,
    Irregularity.CORNERS,
    Irregularity.DIAPHRAGM,
    Irregularity.NON_PARALLEL,
)

SAMPLE = Content(
    language="es",
    units=UnitSystem.TONF,
    english={"name": "Six-storey office building", "location": "Lima, Peru"},
    settings={
        "name": "Edificio de oficinas de seis pisos",
        "location": "Lima, Perú",
        "code": "E.030-2026",
        "zone": 4,
        "vs30": 520,
        "category": "C",
        "system_x": "dual",
        "system_y": "dual",
        "setback_x": 12,
        "setback_y": 12,
        "rigid_zones": 0.5,
        "design_mode": "design",
        "detailing": Ductility.FRAME,
        "redistribution": 0.15,
        "wall_shear_throughout": True,
        "pushover_pattern": "triangular",
        "pushover_drift": 0.03,
        "objective": "design",
        "steel_price": 5.5,
        "concrete_price": 430,
        "formwork_price": 65,
    },
    tables={
        sheets.MATERIALS: rows("name fc fy unit_weight", ("C280", 280, 4200, 2.4)),
        sheets.SECTIONS: rows(
            "name shape b h material",
            ("C70", "rectangle", 70, 70, "C280"),
            ("V40x70", "rectangle", 40, 70, "C280"),
        ),
        sheets.GRID: [
            *rows("name x", ("A", 0), ("B", 6), ("C", 12), ("D", 15.6), ("E", 21.6), ("F", 27.6)),
            *rows("name y", ("1", 0), ("2", 6), ("3", 9.6), ("4", 15.6)),
        ],
        sheets.STOREYS: rows("name height", ("1", 3.8), *((str(n), 3.2) for n in range(2, 7))),
        members.COLUMNS: rows(
            f"{_RANGE} section",
            ("A1", "F4", "1", "6", "C70"),
        ),
        members.BEAMS: rows(
            f"{_RANGE} section dead",
            ("A1", "F1", "1", "5", "V40x70", 0.35),
            ("A4", "F4", "1", "5", "V40x70", 0.35),
            ("A1", "A4", "1", "5", "V40x70", 0.35),
            ("F1", "F4", "1", "5", "V40x70", 0.35),
            ("A1", "F1", "6", "6", "V40x70", 0.2),
            ("A4", "F4", "6", "6", "V40x70", 0.2),
            ("A1", "A4", "6", "6", "V40x70", 0.2),
            ("F1", "F4", "6", "6", "V40x70", 0.2),
            ("A2", "F2", "1", "6", "V40x70", None),
            ("A3", "F3", "1", "6", "V40x70", None),
            *((f"{axis}1", f"{axis}4", "1", "6", "V40x70", None) for axis in "BCDE"),
        ),
        members.WALLS: rows(
            f"{_RANGE} thickness material",
            ("C1", "D1", "1", "6", 25, "C280"),
            ("C4", "D4", "1", "6", 25, "C280"),
            ("A2", "A3", "1", "6", 25, "C280"),
            ("F2", "F3", "1", "6", 25, "C280"),
        ),
        members.SLABS: rows(
            f"{_RANGE} dead live span",
            ("A1", "F4", "1", "5", 0.55, 0.25, "both"),
            ("A1", "F4", "6", "6", 0.45, 0.1, "both"),
        ),
        IRREGULARITIES: [{"kind": kind, "grade": Severity.ABSENT} for kind in _DECLARED],
    },
)
