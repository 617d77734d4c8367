"""Tables of ETABS that are pasted beside a model are compared with it, and change nothing else."""

import pytest

from rotula_addin.report.content import Table
from support.workbooks import building, json_of, report_of, results_of

FLAT = [["T [s]", "Sa [g]"], [0, 0.3], [10, 0.3]]
_STEP = ["Story", "Output Case", "Case Type", "Step Type"]


def portal(**sheets):
    """One storey of 1000 kN, whose base shear is 300 kN."""
    storeys = [["Storey", "Height [m]", "Weight [kN]"], [1, 3, 1000]]
    return building(1, y=(0,), seismic=None, Spectrum=FLAT, Storeys=storeys, **sheets)


def forces(storey=1, unit="kN"):
    return [
        [*_STEP, "Location", "P", "VX", "VY"],
        [None] * 5 + [unit] * 3,
        [storey, "Dead", "LinStatic", None, "Bottom", 900, 0, 0],
        [storey, "Wind", "LinStatic", None, "Bottom", 0, 90, 0],
        [storey, "SX", "LinRespSpec", "Max", "Top", 0, 1, 0],
        [storey, "SX", "LinRespSpec", "Max", "Bottom", 0, 250, 3],
    ]


MODES = [["Case", "Mode", "Period", "UX", "UY", "SumUX"], [None, None, "sec"], ["Modal", 1, 0.1, 1, 0, 1]]
DRIFTS = [[*_STEP, "Direction", "Drift"], [1, "SX", "LinRespSpec", "Max", "X", 0.0002]]


def test_periods_shears_and_drifts_are_set_side_by_side():
    report, alone = report_of(portal(F=forces(), M=MODES, D=DRIFTS)), results_of(portal())
    results = json_of(report)
    period, (case,) = alone["modal"]["periods"][0], results["comparison"]["cases"]
    assert results["comparison"]["periods"]["difference"] == pytest.approx([period / 0.1 - 1])
    assert (case["name"], case["direction"]) == ("SX", "x")
    assert [case["storey_shears"][key][0] for key in ("etabs", "rotula", "difference")] == pytest.approx(
        [250e3, 300e3, 0.2]
    )
    assert case["drifts"]["rotula"] == pytest.approx([0.3 * 9.80665 * (period / 6.2831853) ** 2 / 3])
    assert results["checks"] == alone["checks"] and "comparison" not in alone
    (chapter,) = (each for each in report.chapters if each.key == "comparison")
    assert sum(isinstance(item, Table) for item in chapter.items) == 3


@pytest.mark.parametrize(("table", "said"), [(forces(storey="Story1"), "Story1"), (forces(unit=None), "not compared")])
def test_a_table_that_does_not_fit_is_warned_of_and_stops_nothing(table, said):
    results = results_of(portal(F=table))
    assert results["comparison"]["cases"] == []
    assert any(said in warning for warning in results["warnings"])


def test_sheet_cases_chooses_the_case_and_its_factor():
    cases = [["Case", "Use", "Factor"], ["Wind", "seismic X", 2], ["SX", "ignore", None], ["Dead", "dead", None]]
    (case,) = results_of(portal(F=forces(), Cases=cases))["comparison"]["cases"]
    assert (case["name"], case["storey_shears"]["etabs"]) == ("Wind", [180e3])


def test_a_model_with_points_and_no_grid_is_compared_too():
    points = [["Name", "X [m]", "Y [m]"], ["A1", 0, 0], ["C1", 10, 0]]
    columns = [["From", "To", "First storey", "Last storey", "Section"], *([p, p, 1, 1, "C1"] for p in ("A1", "C1"))]
    results = results_of(portal(F=forces(), Grid=None, Points=points, Columns=columns))
    assert results["comparison"]["cases"][0]["storey_shears"]["rotula"] == pytest.approx([300e3])


def test_a_gravity_case_that_sways_is_not_taken_for_an_earthquake():
    drifts = [DRIFTS[0], [1, "Dead", "LinStatic", None, "X", 1e-4], [1, "Live", "LinStatic", None, "X", 1e-18]]
    assert results_of(portal(F=forces()[:3], D=drifts))["comparison"]["cases"] == []
