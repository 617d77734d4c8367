"""Warnings on connections that are seldom meant, and where the mass lies when not every floor is rigid."""

import numpy as np
import pytest

from rotula.procedures.spectral.procedure import analyse
from support.free_plans import column, free_model, line, over, slab, wall

CORNERS = {"A": (0, 0), "B": (6, 0), "C": (6, 5), "D": (0, 5)}
SPECTRUM = [{"T": 0, "Sa": 5}, {"T": 10, "Sa": 5}]


def framed(points=None, storeys=1, posts="ABCD", **tables):
    last = storeys if isinstance(storeys, int) else len(storeys)
    beams = [line(a, b, "B", 1, last) for a, b in ("AB", "BC", "CD", "DA")] + tables.pop("beams", [])
    columns = [column(point, 1, last) for point in posts]
    tables.setdefault("unit_weight", 24e3)
    return free_model(CORNERS | (points or {}), storeys, columns=columns, beams=beams, **tables)


def warned(model):
    return [(each.subject.kind, each.subject.field) for each in model.frame.warnings]


@pytest.mark.parametrize(("gap", "expected"), [(0.005, False), (0.04, True), (0.5, False)])
def test_a_column_beside_its_beams_is_doubted(gap, expected):
    assert warned(framed({"E": (6 + gap, 5)}, 2, "ABDE")) == [("columns", "start")] * expected


@pytest.mark.parametrize(("off", "expected"), [(0, False), (0.04, True), (2, True)])
def test_a_brace_that_misses_its_beam_is_doubted(off, expected):
    assert warned(framed({"E": (3, off)}, inclined=[line("A", "E", "J")])) == [("inclined", "start")] * expected


@pytest.mark.parametrize(
    ("gap", "length", "expected"), [(0, 2, False), (0, 0.12, False), (0.03, 2, True), (0.5, 2, False)]
)
def test_a_wall_that_stops_short_of_another_is_doubted(gap, length, expected):
    points = {"E": (8, 0), "F": (12, 0), "G": (10, gap), "H": (10, length)}
    assert warned(framed(points, walls=[wall("E", "F"), wall("G", "H")])) == [("walls", "start")] * expected


@pytest.mark.parametrize("model", ["wide column", "shell"])
@pytest.mark.parametrize(("springs", "expected"), [({}, True), ({"Krx": 0}, True), ({"Kry": 0}, False)])
def test_a_blank_spring_that_keeps_a_wall_from_rocking_is_doubted(model, springs, expected):
    supports = [{"Point": point, "Kind": "springs", "Kz": 1e8, **springs} for point in "EF"]
    points, settings = {"E": (8, 0), "F": (10, 0)}, {"Wall model": model}
    found = warned(framed(points, walls=[wall("E", "F")], supports=supports, settings=settings))
    assert found == [("supports", "kry")] * 2 * expected


@pytest.mark.parametrize(("storey", "expected"), [({}, True), ({"Storey": 1}, False)])
def test_a_support_that_lands_on_a_floor_is_doubted(storey, expected):
    supports = [{"Point": "E", "Kind": "pinned", **storey}]
    model = framed({"E": (8, 0)}, 2, beams=[line("B", "E", "B")], supports=supports)
    assert warned(model) == [("supports", "point")] * expected


def test_a_rigid_floor_keeps_its_inertia_under_a_floor_that_is_not_rigid():
    # A slab of 7.5 m by 5 m, of which 1.5 m is a balcony.
    points, slabs = {"E": (7.5, 0), "F": (7.5, 5)}, [slab("A, E, F, D", 1, 2)]
    masses = framed(points, [{}, {"Diaphragm action": "semi-rigid"}], slabs=slabs, unit_weight=0).structure.masses
    assert masses.centre[0] == pytest.approx((3.75, 2.5))
    assert masses.gyration[0] == pytest.approx(np.sqrt((7.5**2 + 5**2) / 12))


def test_a_membrane_keeps_its_mass_where_it_lies():
    points, slabs = {"E": (7.5, 0), "F": (7.5, 5)}, [slab("A, E, F, D", model="membrane")]
    tables = {"slabs": slabs, "unit_weight": 0, "settings": {"Mesh size": 0.25}}
    masses = framed(points, [{"Diaphragm action": "semi-rigid"}], **tables).structure.masses
    assert masses.weight[0] == pytest.approx(5e3 * 7.5 * 5)
    assert masses.centre[0] == pytest.approx((3.75, 2.5))
    assert masses.gyration[0] == pytest.approx(np.sqrt((7.5**2 + 5**2) / 12), rel=0.02)


def test_with_no_code_a_turned_building_takes_one_direction_at_a_time():
    model = framed(turn=0.5, spectrum=SPECTRUM)
    assert model.turn
    assert analyse(model).response.rule == "separate"


@pytest.mark.parametrize("kind", [None, "membrane", "thin shell"])
def test_a_point_load_within_a_slab_reaches_the_supports(kind):
    model = framed(
        {"E": (2, 2), "F": (8, 0), "G": (9, 0)},
        [{"Diaphragm action": "semi-rigid"}],
        unit_weight=0,
        slabs=[slab("A, B, C, D", model=kind)],
        walls=[wall("F", "G")],
        point_loads=[over(Point="E", Dead=2e4)],
        settings={"Wall model": "shell"},
    )
    assert model.dead.reaction == pytest.approx(5e3 * 30 + 2e4)
