"""Models in which a plausible result is easily a wrong one."""

import math

import numpy as np
import pytest

from rotula.model.plan import loose_joints
from support.workbooks import RANGE, building, report_of, results_of

WALLS = [*RANGE, "Thickness [cm]", "Material", "Stiffness factor"]
SLABS = [*RANGE, "Dead [kN/m2]", "Live [kN/m2]", "Use"]


def walled(*rows):
    return building(
        6, (0, 3, 6), (0,), None, {"Shear deformation": "no"}, Columns=None, Beams=None, Walls=[WALLS, *rows]
    )


def period(cells):
    return results_of(cells, ["modal"])["modal"]["periods"][0]


def test_a_wall_in_two_pieces_cracks_as_a_whole():
    gross, cracked = (
        period(walled(*([a, b, 1, 6, 25, "C", f] for a, b in (("A1", "B1"), ("B1", "C1"))))) for f in (1, 0.35)
    )
    assert cracked == pytest.approx(gross / math.sqrt(0.35))


def test_a_wall_factor_typed_in_percent_is_doubted():
    warnings = results_of(walled(["A1", "C1", 1, 6, 25, "C", 70]), ["modal"])["warnings"]
    assert any(warning.startswith("Walls!G2: The stiffness factor") for warning in warnings)


def test_a_beam_leaves_a_turned_column_through_its_side():
    cells = building(1, Columns=[[*RANGE, "Section", "Angle"], ["A1", "C3", 1, 1, "C1", 45]])
    cells["Sections"][1][2:4] = 100, 30
    frame = report_of(cells, ["modal"]).run.modal.model.frame
    assert frame.faces[frame.is_beam] == pytest.approx(0.15 / math.sin(math.pi / 4))


def test_columns_with_no_beams_do_not_pass_as_frames():
    cells = building(1, (0, 5), (0,), Beams=None)
    results = results_of(cells, ["spectral"])
    assert "system-share" in {row["topic"] for row in results["omitted"]} - {row["topic"] for row in results["checks"]}


@pytest.mark.parametrize(("use", "irregular"), [("roof", False), ("floor", True)])
def test_roof_levels_are_exempt_from_the_tests_of_mass_and_geometry(use, irregular):
    cells = building(
        3, Slabs=[SLABS, ["A1", "C3", 1, 2, 5, 2, None], ["A1", "C3", 3, 3, 5, 1, use], ["A1", "B2", 4, 5, 3, 1, use]]
    )
    cells["Storeys"] += [[4, 3], [5, 3]]
    cells["Columns"].append(["A1", "B2", 4, 5, "C1"])
    cells["Beams"] += [[*line.split(), 4, 5, "B1", 0] for line in ("A1 B1", "A2 B2", "A1 A2", "B1 B2")]
    tests = report_of(cells, ["spectral"]).run.spectral.analysis.tests
    assert any(test.grade for test in tests if test.symbol in ("P/P(±1)", "L/L(±1)")) == irregular


def test_a_building_of_roofs_alone_is_exempt_at_every_level():
    cells = building(1, Slabs=[SLABS, ["A1", "C3", 1, 1, 5, 1, "roof"], ["A1", "B2", 2, 3, 3, 1, "roof"]])
    cells["Storeys"] += [[2, 3], [3, 3]]
    cells["Columns"].append(["A1", "B2", 2, 3, "C1"])
    cells["Beams"] += [[*line.split(), 2, 3, "B1", 0] for line in ("A1 B1", "A2 B2", "A1 A2", "B1 B2")]
    tests = report_of(cells, ["spectral"]).run.spectral.analysis.tests
    assert not any(test.grade for test in tests if test.symbol in ("P/P(±1)", "L/L(±1)"))


def test_cracked_walls_do_not_shed_their_weight_onto_the_frame():
    def dead_loads(factor):
        cells = building(12, (0, 5, 10), (0,), Walls=[WALLS, ["A1", "B1", 1, 12, 25, "C", factor]])
        model = report_of(cells, ["modal"]).run.modal.model
        free_column = [model.frame.label(member) for member in range(len(model.frame))].index("C1@1")
        return model.dead.basic_forces[free_column, 0]

    # Its own inertia still counts, but it is a small part of what holds the wall straight. Cracked areas add a tenth.
    assert dead_loads(0.35) == pytest.approx(dead_loads(1), rel=0.02)


def test_a_wall_does_not_loosen_the_columns_of_floors_with_no_slabs_or_beams():
    storeys = [["Storey", "Height [m]", "Weight [kN]"], *([name, 3, 1200] for name in (1, 2, 3))]
    cells = building(3, Slabs=None, Beams=None, Storeys=storeys, Walls=[WALLS, ["A1", "B1", 1, 3, 25, "C"]])
    frame = report_of(cells, ["modal"]).run.modal.model.frame
    assert not loose_joints(frame, frame.ends[frame.is_post, 1], np.array([0.0, 1.0])).any()
