"""Three storeys of flats in Arequipa, checked from tables in the layout of ETABS, with no grid.

The tables are Rótula's own analysis of that building.
"""

from building_samples.etabs_layout import etabs_tables
from rotula.codes.seismic.e030.edition_2026 import E030Of2026
from rotula.codes.seismic.regularity import Irregularity, Severity
from rotula.core.units import KGF_CM2, G, UnitSystem
from rotula.description.sheets import building as sheets
from rotula.description.sheets.design import REINFORCEMENT
from rotula.description.sheets.seismic import IRREGULARITIES
from rotula.model import shapes
from rotula.model.building import Building, Storey
from rotula.model.grid import Grid
from rotula.model.options import ModelOptions
from rotula.model.ranges import Beams, Columns, Slabs
from rotula.model.sections import Material, Section
from rotula.procedures.spectral.modelling import build_model
from rotula.procedures.spectral.procedure import SeismicAnalysis, analyse
from rotula_addin.features.design.etabs.sheets import CASES, MEMBERS
from rotula_addin.input_book.content import Content, rows

_SITE = {"zone": 3, "vs30": 480, "category": "C", "system_x": "frames"}


def flats() -> SeismicAnalysis:
    concrete = Material(name="C210", fc=210 * KGF_CM2.factor, fy=4200 * KGF_CM2.factor, unit_weight=2400 * G)
    column, beam = (
        Section(name=n, shape=shapes.rectangle(b, h), material=concrete)
        for n, b, h in (("C", 0.55, 0.55), ("V", 0.3, 0.55))
    )
    grid = Grid(x={"A": 0, "B": 5, "C": 10}, y={"1": 0, "2": 5.5})
    lines = [tuple(map(grid.point, ends.split())) for ends in ("A1 C1", "A2 C2", "A1 A2", "B1 B2", "C1 C2")]
    first, last = grid.point("A1"), grid.point("C2")
    building = Building(
        grid=grid,
        storeys=tuple(Storey(name=str(number), height=2.9) for number in (1, 2, 3)),
        columns=(Columns(start=first, end=last, first_storey=0, last_storey=2, section=column),),
        beams=tuple(Beams(start=a, end=b, first_storey=0, last_storey=2, section=beam, dead=300 * G) for a, b in lines),
        slabs=(Slabs(start=first, end=last, first_storey=0, last_storey=2, dead=500 * G, live=200 * G),),
    )
    code = E030Of2026(zone=3, vs30=480, category="C", system_x="frames")
    return analyse(build_model(building, ModelOptions(rigid_zones=0.5, p_delta=True), code))


SAMPLE = Content(
    language="es",
    units=UnitSystem.TONF,
    english={"name": "Three-storey house, from ETABS tables", "location": "Arequipa, Peru"},
    settings={
        "name": "Vivienda de tres pisos, con tablas de ETABS",
        "location": "Arequipa, Perú",
        "code": "E.030-2026",
        **_SITE,
    },
    tables={
        sheets.MATERIALS: rows("name fc fy unit_weight", ("C210", 210, 4200, 2.4)),
        sheets.SECTIONS: rows(
            "name shape b h material", ("C55", "rectangle", 55, 55, "C210"), ("V30x55", "rectangle", 30, 55, "C210")
        ),
        REINFORCEMENT: [
            *rows(
                "section first last top bottom top_start top_end hoop end_spacing middle_spacing",
                ("V30x55", "Story1", "Story2", '2ø3/4"', '3ø3/4"', '2ø3/4"', '2ø3/4"', '3/8"', 10, 20),
                ("V30x55", "Story3", "Story3", '2ø3/4"', '2ø3/4"', '1ø3/4"', '1ø3/4"', '3/8"', 10, 12),
            ),
            *rows(
                "section bars hoop legs_h legs_b end_spacing middle_spacing", ("C55", '12ø3/4"', '3/8"', 4, 4, 10, 15)
            ),
        ],
        IRREGULARITIES: [{"kind": kind, "grade": Severity.ABSENT} for kind in Irregularity],
        MEMBERS: rows("member section", ("B*", "V30x55"), ("C*", "C55")),
        CASES: rows("name use", ("Dead", "dead"), ("Live", "live"), ("SPECX", "x"), ("SPECY", "y")),
    },
    pasted=etabs_tables(flats()),
)
