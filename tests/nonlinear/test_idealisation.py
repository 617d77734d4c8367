"""What the nonlinear analyses make of shells, and of floors that are not rigid."""

import numpy as np
import pytest

from rotula import InputError
from rotula.mechanics.nonlinear.options import NonlinearOptions
from rotula.procedures.hinges.idealisation import Idealisation, idealisation_of, idealised
from rotula.procedures.hinges.model import elastic_model, hinge_model
from rotula.procedures.hinges.options import PerformanceOptions
from support.free_plans import column, free_model, line, slab, wall
from support.hinged_frames import frame
from support.workbooks import PERU, RANGE, json_of, report_of

BOX = {"A": (0, 0), "B": (6, 0), "C": (6, 5), "D": (0, 5)}
COLUMNS, BEAMS = [column(p, 1, 2) for p in "ABCD"], [line(*ends, "B", 1, 2) for ends in ("AB", "BC", "CD", "DA")]
SHELLS, WEIGHED = {"Wall model": "shell"}, {"Weight": 5e5}


def box(points=(), storeys=(WEIGHED, WEIGHED), **tables):
    return free_model(BOX | dict(points), list(storeys), **{"columns": COLUMNS, "beams": BEAMS, **tables})


def pierced(storeys, width, sill, height, **more):
    points = {"A": (0, 0), "B": (6, 0), "C": (3 - width / 2, 0), "D": (3 + width / 2, 0)}
    openings = [line("C", "D", None, 1, storeys, Sill=sill, Height=height)]
    walls = [wall("A", "B", 1, storeys, **more)]
    return free_model(points, [WEIGHED] * storeys, settings=SHELLS, walls=walls, openings=openings)


def test_a_frame_with_rigid_floors_is_left_as_it_is():
    linear = box()
    assert idealised(linear) is linear
    assert idealisation_of(linear) is None


@pytest.mark.parametrize(
    ("storeys", "opening", "within"),
    [(6, (1.2, 0, 2.25), 0.04), (6, (2, 1, 1.25), 0.02), (2, (1.2, 0, 2.25), 0.05), (2, (2, 1, 1.25), 0.1)],
)
def test_piers_and_spandrels_have_nearly_the_period_of_their_shells(storeys, opening, within):
    found = idealisation_of(pierced(storeys, *opening))
    assert found.changes == ("walls",)
    assert found.after == pytest.approx(found.before, rel=within)


def test_a_shells_factors_go_to_its_piers():
    found = idealisation_of(pierced(6, 1.2, 0, 2.25, F12=0.3))
    assert found.after == pytest.approx(found.before, rel=0.05)


def test_the_members_masses_and_gravity_load_are_kept():
    storeys = [{"Diaphragm action": "semi-rigid"}] * 2
    linear = box(storeys=storeys, unit_weight=24e3, slabs=[slab("A B C D", 1, 2, model="thin shell")])
    plain = idealised(linear)
    assert idealisation_of(linear).changes == ("slabs", "floors")
    assert plain.frame.is_rigid
    assert not plain.frame.shells
    assert np.array_equal(plain.frame.ends, linear.frame.ends)
    assert plain.structure.floors.weight == pytest.approx(linear.structure.floors.weight)
    assert plain.dead.reaction == pytest.approx(linear.dead.reaction)


@pytest.mark.parametrize(("after", "doubted"), [(1.149, False), (1.151, True), (0.851, False), (0.849, True)])
def test_a_period_may_change_by_fifteen_percent(after, doubted):
    found = Idealisation(("slabs",), np.array([1.0, 1.0]), np.array([1.0, after]))
    assert bool(found.doubt) == bool(found.omissions) == doubted
    assert f"{after:.3f} s along Y" in found.warning.text.en


def test_a_model_that_changes_much_is_in_doubt_even_with_no_hinges():
    beams = [row | {"Section": "J"} for row in BEAMS]
    linear = box(beams=beams, slabs=[slab("A B C D", 1, 2, model="thin shell", thickness=0.35)])
    assert "not a pass" in elastic_model(linear, NonlinearOptions()).doubt.en


def test_a_coupling_beam_with_no_bars_is_refused():
    with pytest.raises(InputError, match="C-D of storey 1 couples two piers"):
        hinge_model(pierced(2, 1.2, 0, 2.25), NonlinearOptions())


def test_a_coupling_beam_that_is_left_elastic_lets_nothing_pass():
    hinged = hinge_model(pierced(2, 1.2, 0, 2.25), NonlinearOptions(), PerformanceOptions(elastic_walls=True))
    assert "coupling beams have no bars" in hinged.model.doubt.en


TOWER = {"E": (9, 0), "F": (9, 5)}
REFUSED = {
    "stands on beams": ("walls", {"settings": SHELLS, "walls": [wall("A", "B", 2)]}),
    "no strip of this wall": ("walls", {"settings": SHELLS, "walls": [wall("A", "B", 2, Panel_height=1.0)]}),
    "with no beam": ("slabs", {"beams": [], "slabs": [slab("A B C D", 1, 2, model="thin shell")]}),
    "is a raft": ("slabs", {"slabs": [slab("A B C D", "Base", model="thick shell", Subgrade_modulus=3e7)]}),
    "is sloped": (
        "slabs",
        {"points": {"E": (6, 5, 1), "F": (0, 5, 1)}, "slabs": [slab("A B E F", 2, model="thin shell")]},
    ),
    "separate towers": (
        "storey",
        {
            "points": TOWER,
            "storeys": [{"Diaphragm action": "semi-rigid"}] * 2,
            "unit_weight": 24e3,
            "columns": [*COLUMNS, *(column(p, 1, 2) for p in TOWER)],
            "beams": [*BEAMS, line("E", "F", "B", 1, 2)],
        },
    ),
}


@pytest.mark.parametrize("reason", REFUSED)
def test_what_wide_columns_and_rigid_floors_cannot_represent_is_refused(reason):
    table, tables = REFUSED[reason]
    linear = box(**tables)
    with pytest.raises(InputError, match=reason) as error:
        idealised(linear)
    assert error.value.problems[0].subject.kind == table


@pytest.mark.parametrize(("thickness", "is_close"), [(0.05, True), (0.45, False)])
def test_the_results_give_the_periods_and_pass_only_if_they_are_close(thickness, is_close):
    slabs = [
        [*RANGE, "Dead [kN/m2]", "Live [kN/m2]", "Slab model", "Slab thickness [m]", "Slab material"],
        ["A1", "B2", 1, 2, 2, 0, "thin shell", thickness, "C"],
    ]
    cells = frame(2, (0, 5), (0, 5), seismic=PERU, analysis={"Performance objective": "design earthquake"})
    report = report_of(cells | {"Slabs": slabs}, ["pushover"])
    results = json_of(report)
    found = results["hinges"]["idealisation"]
    assert (found["changes"], found["is_close"]) == (["slabs"], is_close)
    assert any(f"to {found['periods_after'][0]:.3f} s along X" in warning.text.en for warning in report.run.warnings)
    assert (results["levels"]["pushover"] is not None) == is_close
    assert any(check.all_pass for check in report.run.checks if check.topic == "performance-drift") == is_close
