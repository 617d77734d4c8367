"""Irregularities that are found from the plan, and buildings that are drawn turned."""

import numpy as np
import pytest
import shapely
from shapely import affinity, box

from rotula.codes.seismic.regularity import Irregularity
from rotula.model.plan_shapes import deepest_corner, least_section
from rotula.procedures.spectral.orientation import axes_at
from support.drawn_plans import analysis_of, drawn, open_topics, polygon, ratios
from support.workbooks import PERU, RANGE, building, results_of, settings

HOLE = {"Slab holes": [RANGE, ["B2", "C3", 1, 1]]}
WHOLE = box(0, 0, 20, 10)
SAW = [(x + step, 10 - x / 4 - 0.5 * (step > 2)) for x in range(0, 20, 2) for step in (0, 2)]


@pytest.mark.parametrize("turn", [0, 17, 45, 120])
@pytest.mark.parametrize(
    ("outline", "share"),
    [
        (WHOLE, 0),
        (WHOLE - box(12, 7, 20, 10), 0.3),  # an L
        (WHOLE - box(7, 4, 12, 10), 0.25),  # a U
        (WHOLE - box(9, 2, 10, 10), 0.05),  # a slot
        (WHOLE - box(2, 9.5, 18, 10) - box(9, 3, 11, 10), 0.1),  # a light well in a shallow recess
        ((WHOLE - box(10, 5, 20, 10)) | box(11, 5, 14, 6) | box(10, 7, 11, 9), 0.5),  # balconies in the notch
        (shapely.Polygon([(0, 0), (20, 0), (12, 10), (0, 10)]), 0),
        (shapely.Polygon([(0, 0), (20, 0), (20, 10), (10, 9), (0, 10)]), 0),  # a bend
        (shapely.Polygon([(20, 0), (0, 0), *SAW]), 0.05),
    ],
)
def test_the_worst_corner_of_an_outline(outline, share, turn):
    assert deepest_corner(affinity.rotate(outline.simplify(0), turn)) == pytest.approx(share, abs=1e-6)


@pytest.mark.parametrize("turn", [0, 30])
@pytest.mark.parametrize(
    ("outline", "hole", "share"),
    [
        (WHOLE, box(8, 2, 10, 8), 0.4),
        (WHOLE - box(17, 4, 20, 10), None, 0.4),
        (WHOLE - box(2, 9.5, 18, 10), None, 0.95),
        (shapely.Polygon([(0, 0), (20, 0), (0, 10)]), None, 1),
    ],
)
def test_the_least_section_of_a_floor(outline, hole, share, turn):
    shapes = (affinity.rotate(shape, turn, (0, 0)) for shape in (outline - hole if hole else outline, outline))
    assert least_section(*shapes, axes_at(turn)) == pytest.approx(share, abs=1e-3)


def l_shaped(notch, **options):
    return polygon([(0, 0), (10, 0), (10, 6), (10 - notch, 6), (10 - notch, 10), (0, 10)], **options)


def declaring(*rows):
    return [["Irregularity", "Present"], *rows]


@pytest.mark.parametrize(
    ("notch", "declared", "grade"), [(2, "no", "absent"), (2.02, "no", "present"), (2, "yes", "present")]
)
def test_a_corner_over_the_limit_counts_whatever_is_declared(notch, declared, grade):
    cells = l_shaped(notch, seismic=PERU | {"Zone": 1}, Irregularities=declaring(["Re-entrant corners", declared]))
    seismic = results_of(cells, ["spectral"])
    assert seismic["seismic"]["irregularities"]["corners"] == grade
    assert seismic["seismic"]["x"]["reduction"] == pytest.approx(8 * 0.9 if grade == "present" else 8)


def test_a_corner_that_is_denied_still_fails_the_ban():
    cells = l_shaped(4, Irregularities=declaring(["Re-entrant corners", "no"]))
    cells["Seismic"] = settings(PERU | {"Category": "A2", "Zone": 3})
    (ban,) = (row for row in results_of(cells, ["spectral"])["checks"] if row["topic"] == "banned-irregularity")
    assert not ban["passes"]


def test_a_balcony_makes_no_corner():
    points = {"A": (0, 0), "B": (6, 0), "C": (6, 6), "D": (0, 6), "E": (3, 6), "F": (3, 8), "G": (0, 8)}
    analysis = analysis_of(drawn(points, ["A B", "B C", "C D", "D A"], ["A B C D", "D E F G"]))
    assert not ratios(analysis, "a/L").any() and analysis.regularity.regular


@pytest.mark.parametrize(
    ("code", "width", "found"), [("2026", 6, 0), ("2026", 6.1, 1), ("2018", 9, 0), ("2018", 9.1, 1)]
)
def test_a_hole_that_narrows_the_floor(code, width, found):
    seismic = {"Code": f"E.030-{code}", "Zone": 4, "Soil": "S1", "Category": "C", "System": "frames"}
    cells = building(1, (0, 8, 10, 18), (0, 1, 1 + width, 12), seismic, **HOLE)
    assert analysis_of(cells).regularity[Irregularity.DIAPHRAGM] == found


@pytest.mark.parametrize(("length", "found"), [(12.5, 0), (12.6, 1)])
def test_openings_over_half_of_the_floor(length, found):
    seismic = {"Code": "NSR-10", "Aa": 0.25, "Av": 0.25, "Soil": "D", "Category": "I", "System": "DES frames"}
    cells = building(1, (0, 4, 4 + length, 20), (0, 1, 9, 10), seismic, **HOLE)
    analysis = analysis_of(cells)
    assert ratios(analysis, "Ao/Ag") == pytest.approx(length * 8 / 200)
    assert analysis.regularity[Irregularity.DIAPHRAGM] == found


def test_a_floor_with_no_slab_leaves_its_openings_undecided():
    found = results_of(building(1, Slabs=None), ["spectral"])["seismic"]["irregularities"]
    assert found["corners"] == "absent" and "diaphragm" not in found


def trapezoid(angle, **options):
    return polygon([(0, 0), (14, 0), (14 - 8 * np.tan(np.radians(angle)), 8), (0, 8)], **options)


@pytest.mark.parametrize(("angle", "found"), [(29.5, "absent"), (30, "present")])
def test_a_skew_frame_counts_from_30_degrees(angle, found):
    results = results_of(trapezoid(angle), ["spectral"])
    assert results["seismic"]["irregularities"]["non_parallel"] == found
    assert ("skew-axes" in open_topics(results)) == (found == "present")


def test_non_parallel_systems_bring_srss_and_do_not_depend_on_the_drawing():
    plain, turned = (analysis_of(trapezoid(35, turn=turn)) for turn in (0, 20))
    assert plain.response.rule == "srss"
    assert all("P2-P3" in shares.axis_names for shares in plain.shares)
    assert ratios(turned, "Vs/V") == pytest.approx(ratios(plain, "Vs/V"), rel=1e-4)


def test_a_building_that_is_turned_whole_is_regular_and_hides_no_drift():
    corners, alone = [(0, 0), (12, 0), (12, 5), (0, 5)], PERU | {"Accidental eccentricity": 0}
    plain, turned = (analysis_of(polygon(corners, turn=turn, seismic=alone)) for turn in (0, 30))
    assert turned.model.turn == pytest.approx(30) and turned.response.rule == "srss"
    assert not ratios(turned, "Vs/V").any() and not ratios(turned, "a/L").any() and turned.regularity.regular
    assert turned.drifts[0] == pytest.approx(plain.drifts[0], rel=1e-6)
    topics = [open_topics(results_of(polygon(corners, turn=turn), ["spectral"])) for turn in (0, 30)]
    assert topics[1] - topics[0] == {"principal-axes"}


@pytest.mark.parametrize(("shift", "found"), [(0.14, 0), (0.16, 1)])
def test_a_column_that_leans_by_a_quarter_of_its_size_is_a_discontinuity(shift, found):
    points = {"A": (0, 0), "B": (6, 0), "C": (6, 6), "D": (0, 6), "F": (-shift, 0)}
    inclined = [[*RANGE, "Section"], ["F", "A", 1, 1, "C1"]]
    cells = drawn(points, ["A B", "B C", "C D", "D A"], ["A B C D"], 1, columns=list("BCD"), Inclined=inclined)
    assert bool(analysis_of(cells).regularity[Irregularity.DISCONTINUITY]) == found
