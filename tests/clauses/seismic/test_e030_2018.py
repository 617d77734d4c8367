"""Peru, E.030-2018: what differs from 2026, and a sample of what does not."""

import pytest

from support.seismic_clauses import FAIL, NOT_CHECKED, PASS, Edition, close

pytestmark = pytest.mark.clauses
E030 = Edition("E.030-2018", zone=4, category="C", system_x="frames", soil="S1")


def test_soil_factors_and_periods():
    table = {
        4: [0.80, 1.00, 1.05, 1.10],
        3: [0.80, 1.00, 1.15, 1.20],
        2: [0.80, 1.00, 1.20, 1.40],
        1: [0.80, 1.00, 1.60, 2.00],
    }
    assert {zone: [E030(zone=zone, soil=f"S{n}").site("S") for n in range(4)] for zone in table} == table
    assert [E030(soil=f"S{n}").site("T_P", "T_L") for n in range(4)] == [[0.3, 3.0], [0.4, 2.5], [0.6, 2.0], [1.0, 1.6]]


def test_only_the_vertical_spectrum_has_a_ramp():
    assert E030.sa([0, 0.4, 1, 5]) == close([0.45 * c for c in (2.5, 2.5, 1, 0.1)])
    assert E030.vertical_sa([0, 0.4]) == close([0.3, 0.75])


def test_systems():
    assert [E030(system_x=name).r() for name in ("frames", "dual", "walls", "limited-ductility")] == [8, 7, 6, 4]
    walls = E030(system_x="limited-ductility")
    assert (E030.drift_limit(), walls.drift_limit()) == (0.007, 0.005)
    assert walls.around("system", "storeys", 8, walls=1) == (PASS, FAIL)


def test_directions_act_alone_only_in_a_regular_building():
    assert E030.direction_rules()[0] == "separate"
    assert E030.direction_rules(mass=1) == ("srss", "100-30")


def test_gap():
    assert [E030.setback(height=height) for height in (4.9, 5.1)] == close([0.03 / 2, 0.006 * 5.1 / 2])


def test_rules_that_are_only_listed():
    assert E030.status("site") == E030.status("instruments") == NOT_CHECKED
