"""ASCE 7-22, with all that it shares with 7-16. Numbers in comments are its sections."""

import pytest

from rotula.codes.seismic import classification
from rotula.codes.seismic.asce7 import provisions
from support.seismic_clauses import FAIL, NOT_APPLICABLE, NOT_CHECKED, PASS, Edition, close, sides

pytestmark = pytest.mark.clauses
ASCE = Edition(
    "ASCE 7-22", sms=1.5, sm1=0.9, s1=0.5, long_period=8, category="II", design_category="D", system_x="special-frames"
)


def test_spectrum():  # 11.4
    assert ASCE.site("S_DS", "S_D1", "T_0", "T_S") == close([1, 0.6, 0.12, 0.6])
    assert ASCE.sa([0, 0.06, 0.12, 0.6, 0.8, 8, 10]) == close([0.4, 0.7, 1, 1, 0.75, 0.075, 0.048])
    assert ASCE(category="IV").sa(0.3, r=8) == close(1.5 / 8)


def test_the_multi_period_spectrum_serves_the_modes():  # 11.4.5
    tabled = ASCE(table=((0.01, 2), (2, 1)))
    assert (tabled.sa(2), tabled.shear(0.3, r=1)) == close((1, 1))
    assert (tabled.code.shortest_period, ASCE.code.shortest_period) == (0.01, 0)
    assert ["fallback" in code.says("site") for code in (ASCE, tabled)] == [True, False]


def test_risk_categories():  # Tables 1.5-2 and 12.12-1
    table = {"I": (1.0, 0.020), "II": (1.0, 0.020), "III": (1.25, 0.015), "IV": (1.5, 0.010)}
    for category, (importance, limit) in table.items():
        code = ASCE(category=category, design_category="C")
        assert (code.site("I_e"), code.drift_limit(), code.drift_factor()) == close(
            (importance, limit, 5.5 / importance)
        )


def test_systems():  # Table 12.2-1, 12.8.2
    frame, other = 0.0466 * 20**0.9, 0.0488 * 20**0.75
    table = {
        "special-frames": (8, 5.5, frame), "intermediate-frames": (5, 4.5, frame), "ordinary-frames": (3, 2.5, frame),
        "dual": (7, 5.5, other), "walls": (6, 5, other), "bearing-walls": (5, 5, other),
    }  # fmt: skip
    for system, expected in table.items():
        code = ASCE(system_y=system, period_rule="formula")
        assert (code.r(1, torsion=2), code.drift_factor(1), code.period(20, direction=1)) == close(expected)
    assert ASCE(system_y="walls").drift_factor(0) == 5.5
    assert [ASCE(cd_x=cd).status(provisions.deflection_amplification) for cd in sides(5.5)] == [FAIL, PASS]


def test_what_makes_each_system():  # 12.2
    dual, walls = ASCE(system_x="dual"), ASCE(system_x="walls")
    assert dual.around(classification.walls_share, "walls", 0.20) == (FAIL, PASS)
    assert (
        ASCE.around(classification.walls_share, "walls", 0.20)
        == walls.around(classification.gravity_on_walls, "bearing_share", 0.5)
        == (PASS, FAIL)
    )
    assert [walls(r0_x=r).status(classification.gravity_on_walls, bearing_share=1) for r in sides(5)] == [
        NOT_APPLICABLE,
        FAIL,
    ]
    assert dual.status("dual-frames") == NOT_CHECKED
    assert [code.status(provisions.beams_of_special_frames, band_share=1) for code in (ASCE, dual, walls)] == [
        FAIL,
        FAIL,
        NOT_APPLICABLE,
    ]


def test_irregularity_limits():  # Tables 12.3-1 and 12.3-2 of 7-16
    assert (
        ASCE.grades_around("soft_storey", 0.60, 0.70) == ASCE.grades_around("weak_storey", 0.65, 0.80) == [2, 1, 1, 0]
    )
    assert ASCE.grades_around("torsion", 1.2, 1.4) == [0, 1, 1, 2]
    assert ASCE.grades_around("mass", 1.5) == ASCE.grades_around("geometry", 1.3) == [0, 1]


def test_redundancy():  # 12.3.4, 12.12.1.1
    assert [ASCE(design_category=letter).code.design_factor() for letter in "BCDEF"] == [1, 1, 1.3, 1.3, 1.3]
    assert (ASCE.drift_limit(), ASCE(system_x="dual").drift_limit()) == close((0.02 / 1.3, 0.02))
    found = [code.status("redundancy") for code in (ASCE, ASCE(rho=1.299), ASCE(design_category="C"))]
    assert found == [NOT_APPLICABLE, NOT_CHECKED, NOT_APPLICABLE]


def test_model_and_vertical_action():  # 12.4.2, 12.7
    assert [ASCE.stiffness(kind) for kind in ("beam", "column", "wall")] == [0.35, 0.70, 0.70]
    assert ASCE.live_shares() == [0, 0, 0.25, 1]
    assert float(ASCE.code.vertical_coefficient()) == close(0.2)


def test_seismic_coefficient():  # 12.8.1
    assert [ASCE.shear(period, r=8) for period in (0.01, 1.7, 1.71)] == close([1 / 8, 0.6 / 1.7 / 8, 0.044])
    assert (ASCE(category="IV").shear(5, r=8), ASCE(sms=0.3, sm1=0.1).shear(5, r=8)) == close((0.044 * 1.5, 0.01))
    assert [ASCE(s1=s1).shear(5, r=4) for s1 in (0.5999, 0.6)] == close([0.044, 0.5 * 0.6 / 4])


def test_cap_on_the_period():  # 12.8.2
    table = {0.05: 1.7, 0.1: 1.7, 0.125: 1.65, 0.15: 1.6, 0.2: 1.5, 0.25: 1.45, 0.3: 1.4, 0.5: 1.4}
    assert {sd1: ASCE(sm1=1.5 * sd1).period(20) / (0.0466 * 20**0.9) for sd1 in table} == close(table)


def test_torsion_and_stability():  # 12.8.4, 12.8.7
    assert (ASCE.code.eccentricity, ASCE.torsion_amplifier(1.5, 1)) == close((0.05, 1.5625))
    assert ASCE.stability() == close((0.06, 0.5 / 5.5, 0.10))
    assert ASCE(cd_x=1.9).stability()[1] == 0.25


def test_scaling():  # 12.9.1.4
    assert ASCE.minimum_share() == ASCE.minimum_share(mass=1) == 1
    assert [ASCE(s1=0.75).scales_drifts(period) for period in (1.59, 1.61)] == [False, True]
    assert ASCE(always_scale_drifts=True).scales_drifts()


def test_rules_that_are_only_listed():
    topics = ("site", "system", "irregularity", "banned-irregularity", "gap", "static-method")
    assert {ASCE(method="static").status(topic) for topic in topics} == {NOT_CHECKED}
    assert "this building: Weak storey" in ASCE.says("banned-irregularity", weak_storey=2)
    assert (ASCE.status("transfer"), ASCE.status("transfer", discontinuity=1)) == (NOT_APPLICABLE, NOT_CHECKED)


def test_ranges_of_the_settings():
    ranges = {
        "s1": (0.001, 3), "sms": (0.001, 5), "sm1": (0.001, 5), "long_period": (2, 20), "cd_x": (1, 10),
        "cd_y": (1, 10), "rho": (1, 1.3), "beam_factor": (0.1, 1), "column_factor": (0.1, 1), "storage_share": (0, 1),
    }  # fmt: skip
    assert all(ASCE.accepts(name, *limits) for name, limits in ranges.items())


def test_share_of_a_dual_systems_frames():  # 12.2.5.1
    assert ASCE.code.share_of_frames_alone == 0.25
