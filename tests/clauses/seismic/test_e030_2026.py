"""Peru, E.030-2026. Numbers in comments are its articles."""

import pytest

from rotula.codes.seismic import classification, common
from rotula.codes.seismic.e030 import provisions
from support.seismic_clauses import FAIL, NOT_APPLICABLE, NOT_CHECKED, PASS, Edition, close, sides

pytestmark = pytest.mark.clauses
E030 = Edition("E.030-2026", zone=4, category="C", system_x="frames", soil="S1")
MEASURED = E030(zone=3, soil=None)


def test_zone_and_use_factors():  # 11, 19
    assert [E030(zone=zone).site("Z") for zone in (4, 3, 2, 1)] == [0.45, 0.35, 0.25, 0.10]
    assert [E030(category=use).site("U") for use in ("A1", "A2", "B", "C")] == [1.5, 1.5, 1.3, 1.0]


def test_soil_classes():  # 14
    def around(name, limit):
        return [MEASURED(**{name: value}).code.soil for value in (sides(limit)[0], limit, sides(limit)[1])]

    for limit, softer, stiffer in ((800, "S1", "S0"), (550, "S2", "S1"), (350, "S3", "S2"), (200, "S4", "S3")):
        assert around("vs30", limit) == [softer, stiffer, stiffer]
    for name, first, second, third in (("n60", 50, 30, 15), ("su", 100e3, 80e3, 50e3)):
        assert around(name, first) == ["S2", "S2", "S1"]
        assert around(name, second) == ["S3", "S3", "S2"]
        assert around(name, third) == ["S4", "S3", "S3"]
    assert MEASURED(n60=60, su=90e3).code.soil == "S2"
    assert MEASURED(vs30=600, n60=10).code.soil == "S1"


def test_soil_factors_and_periods():  # 17
    table = {
        4: [0.80, 1.00, 1.10, 1.20],
        3: [0.80, 1.00, 1.15, 1.20, 1.30],
        2: [0.80, 1.00, 1.30, 1.40, 1.70],
        1: [0.80, 1.00, 1.30, 1.60, 2.40],
    }
    for zone, row in table.items():
        assert [E030(zone=zone, soil=f"S{n}").site("S") for n in range(len(row))] == row
    periods = [E030(zone=3, soil=f"S{n}").site("T_P", "T_L") for n in range(5)]
    assert periods == [[0.3, 3.0], [0.4, 2.5], [0.6, 2.0], [0.9, 1.6], [1.2, 1.6]]


def test_soils_s2_and_s3_are_interpolated():  # 17
    assert MEASURED(vs30=500).site("S", "T_P", "T_L") == close([1.0375, 0.45, 2.375])
    assert MEASURED(zone=1, vs30=300).site("S", "T_P", "T_L") == close([1.4, 0.7, 2.0 - 0.4 / 3])


@pytest.mark.parametrize(
    ("settings", "field"),
    [({"vs30": 199}, "vs30"), ({"soil": "S5", "zone": 2}, "soil"), ({}, "vs30"), ({"vs30": 250, "soil": "S2"}, "soil"),
     ({"vs30": 300, "category": "B", "site_period": 0.6}, "site_period"), ({"vs30": 400, "zone": 5}, "zone")],
)  # fmt: skip
def test_a_site_with_no_values_is_refused(settings, field):
    assert E030(soil=None)(**settings).refusal() == field


def test_site_period():  # 14.2, 14.8
    site = MEASURED(zone=4, category="B", vs30=450)
    under = site(site_period=sides(0.65 * 0.5)[0])
    assert (under.site("S", "T_P", "T_L"), under.status(provisions.measured_site_period)) == (
        close([1.05, 0.5, 2.25]),
        PASS,
    )
    assert site(site_period=0.325).site("S", "T_P", "T_L") == [1.2, 0.9, 1.6]
    assert site.status(provisions.measured_site_period) == NOT_CHECKED
    assert "0.325 s, so the soil keeps" in under.says(provisions.measured_site_period)
    assert "softer class" in site(site_period=0.325).says(provisions.measured_site_period)
    assert site.site("S") == site(category="C", site_period=0.9).site("S") == close(1.05)
    assert {
        site(**other).status(provisions.measured_site_period)
        for other in ({"category": "C"}, {"zone": 3}, {"vs30": 900})
    } == {NOT_APPLICABLE}


def test_spectrum():  # 18, 41
    periods, factors = [0, 0.079, 0.081, 0.4, 0.41, 2.5, 2.6], [1, 2.48125, 2.5, 2.5, 1 / 0.41, 0.4, 2.5 / 2.6**2]
    assert E030(category="B").sa(periods, r=8) == close([0.45 * 1.3 * c / 8 for c in factors])
    assert E030.sa_of_modes([0.04]) == close([0.45 * 1.75])


def test_vertical_action():  # 38.1, 41.2
    assert E030.vertical_sa([0.04, 0.2]) == close([0.3 * 1.75, 0.3 * 2.5])
    assert float(E030(category="B", soil="S2").code.vertical_coefficient()) == close(0.3 * 1.3 * 1.1)


def test_systems():  # 22, 36.1, 51
    table = {
        "frames": (8, 35, 0.007), "frames-with-core": (8, 45, 0.007), "dual": (7, 60, 0.007), "walls": (6, 60, 0.007),
        "limited-ductility": (3.5, 60, 0.004),
    }  # fmt: skip
    for system, (r0, ct, drift) in table.items():
        code = E030(system_x=system)
        assert (code.r(), code.period(21), code.drift_limit()) == close((r0, 21 / ct, drift))
    pendulum = E030(system_x="inverted-pendulum")
    assert (pendulum.r(), pendulum.period(21, computed=2)) == close((2.5, 0.85 * 2))
    assert pendulum(period_rule="formula").refusal() == "period_rule"
    assert (E030(system_y="walls").r(0), E030(system_y="walls").r(1)) == (8, 6)


def test_system_by_the_walls_share():  # 20
    assert E030.around(provisions.r0_by_walls_share, "walls", 0.20) == (PASS, FAIL)
    assert E030(system_x="dual").around(provisions.r0_by_walls_share, "walls", 0.70) == (PASS, FAIL)
    assert [E030(system_x="walls").status(classification.has_its_walls, walls=w) for w in (0, 0.1)] == [FAIL, PASS]
    assert E030.status(classification.has_its_walls) == NOT_APPLICABLE
    assert E030.status(provisions.r0_by_walls_share, has_beams=False) == NOT_CHECKED
    assert E030.around(provisions.period_coefficient, "walls", 0.20) == (PASS, FAIL)
    assert E030(period_rule="modal").status(provisions.period_coefficient) == NOT_APPLICABLE
    assert [E030(r0_x=r0).status(classification.basic_reduction) for r0 in sides(8)] == [PASS, FAIL]


def test_permitted_systems():  # 21
    def permitted(category, system, walls):
        return [
            z
            for z in (1, 2, 3, 4)
            if E030(zone=z, category=category, system_x=system).status(provisions.system_for_category, walls=walls)
            != FAIL
        ]

    assert [permitted(use, "frames", 0) for use in ("A1", "A2", "B", "C")] == [[], [1], [1, 2, 3, 4], [1, 2, 3, 4]]
    assert [permitted(use, "dual", 0.5) for use in ("A1", "A2")] == [[1, 2], [1, 2, 3, 4]]
    assert [permitted(use, "limited-ductility", 1) for use in ("A2", "B", "C")] == [[1], [1], [1, 2, 3, 4]]
    assert permitted("A2", "dual", 0.1) == [1]
    assert E030(system_x="limited-ductility").around(provisions.limited_ductility_storeys, "storeys", 5) == (PASS, FAIL)
    densities = ((0.025, 0.025), (0.0249, 0.02), (0.05, 0.0249), None)
    thin = E030(system_x="limited-ductility", system_y="limited-ductility")
    found = [thin.status(provisions.limited_ductility_walls, wall_density=own) for own in densities]
    assert found == [PASS, FAIL, NOT_CHECKED, NOT_CHECKED]
    assert "reach 5 storeys" in E030(system_x="limited-ductility").says("system", storeys=6, walls=1)


def test_imported_tables_show_a_barred_system_but_not_a_permitted_one():  # 21
    school = E030(category="A2")
    found = [
        school(system_x=name).status(provisions.system_for_category, modelled=False) for name in ("frames", "dual")
    ]
    assert found == [FAIL, NOT_CHECKED]
    assert E030.status(provisions.system_for_category, modelled=False) == PASS


def test_irregularity_factors():  # 24, 26
    table = {
        "soft_storey": (0.75, 0.50), "weak_storey": (0.75, 0.50), "mass": (0.90,), "geometry": (0.90,),
        "discontinuity": (0.80, 0.60), "torsion": (0.75, 0.60), "corners": (0.90,), "diaphragm": (0.85,),
        "non_parallel": (0.90,),
    }  # fmt: skip
    for kind, factors in table.items():
        assert [E030.r(**{kind: grade}) / 8 for grade in range(1, len(factors) + 1)] == close(factors)
    assert E030.r(mass=1, soft_storey=1, corners=1, diaphragm=1) == close(8 * 0.75 * 0.85)


def test_irregularity_limits():  # Tables 11 and 12
    assert E030.grades_around("soft_storey", 0.60, 0.70) == [2, 1, 1, 0]
    assert E030.grades_against_the_mean(0.70, 0.80) == [2, 1, 1, 0]
    assert E030.grades_around("weak_storey", 0.65, 0.80) == [2, 1, 1, 0]
    assert E030.grades_around("mass", 1.5) == E030.grades_around("geometry", 1.3) == [0, 1]
    assert E030.grades_around("discontinuity", 0.10, 0.25) == E030.grades_around("torsion", 1.3, 1.5) == [0, 1, 1, 2]
    assert (E030.code.torsion_gate, E030.code.exempts_roof) == (0.50, True)
    for kind, limit in (("corners", 0.20), ("diaphragm", 0.50), ("non_parallel", 0.10)):
        assert E030.grades_around(kind, limit) == [0, 1]
    assert (E030.code.least_net_section, E030.code.skew_angle, E030.code.column_shift) == (0.50, 30, 0.25)
    assert [E030.direction_rules(non_parallel=grade)[0] for grade in (0, 1)] == ["100-30-srss", "srss"]


def test_banned_irregularities():  # 25.1
    def banned(category, **grades):
        return [
            z
            for z in (1, 2, 3, 4)
            if E030(zone=z, category=category).status(provisions.banned_irregularities, **grades) == FAIL
        ]

    assert [banned(use, mass=1) for use in ("A1", "A2", "B", "C")] == [[2, 3, 4], [2, 3, 4], [], []]
    assert [banned(use, torsion=2) for use in ("A2", "B", "C")] == [[1, 2, 3, 4], [2, 3, 4], [2, 3, 4]]
    assert E030(zone=2).around(provisions.banned_irregularities, "storeys", 2, torsion=2) == (NOT_APPLICABLE, FAIL)
    assert E030(zone=2).around(provisions.banned_irregularities, "height", 8, torsion=2) == (NOT_APPLICABLE, FAIL)
    assert (
        E030.status(provisions.banned_irregularities),
        E030.status(provisions.banned_irregularities, torsion=None),
    ) == (PASS, NOT_CHECKED)


def test_transfers():  # 25.2
    assert E030(zone=2).around(provisions.transfer_structures, "transferred", 0.25, transferred_gravity=0) == (
        PASS,
        FAIL,
    )
    assert E030.around(provisions.transfer_structures, "transferred_gravity", 0.25, transferred=0.1) == (PASS, FAIL)
    assert E030.around(provisions.transfer_structures, "transferred", 0.25) == (NOT_CHECKED, FAIL)
    assert E030.status(provisions.transfer_structures, discontinuity=1) == NOT_CHECKED
    assert (
        E030(zone=1).status(provisions.transfer_structures, transferred=1)
        == E030.status(provisions.transfer_structures)
        == NOT_APPLICABLE
    )


def test_model():  # 30, 31
    assert [E030.stiffness(kind) for kind in ("beam", "column", "wall")] == [1, 1, 1]
    assert [E030.status(provisions.gross_sections, stiffness_range=r) for r in ((1, 1), (0.999, 1), (1, 1.001))] == [
        PASS,
        FAIL,
        FAIL,
    ]
    assert E030.live_shares() == [0.25, 0.25, 0.80, 1.0]
    assert {E030(category=use).live_shares()[0] for use in ("A1", "A2", "B")} == {0.50}
    assert E030.code.poisson == close(2.3 / 2 - 1)  # E.060 8.5


def test_where_the_static_method_is_permitted():  # 33.2
    static = E030(method="static")
    assert static(zone=2).around(provisions.static_method_by_height, "height", 30) == (PASS, FAIL)
    assert static(system_x="walls").around(provisions.static_method_by_height, "height", 15, walls=1, mass=1) == (
        PASS,
        FAIL,
    )
    assert (
        static.status(provisions.static_method_by_height, mass=1),
        static.status(provisions.static_method_by_height, mass=None),
    ) == (FAIL, NOT_CHECKED)
    assert static(zone=1).status(provisions.static_method_by_height, height=99, mass=1) == PASS


def test_static_shear_has_a_floor_and_no_ramp():  # 18.3, 34, 50
    assert [E030.shear(period, r=8) for period in (0.01, 1.13, 1.14)] == close(
        [0.45 * c for c in (2.5 / 8, 1 / 1.13 / 8, 0.11)]
    )
    assert E030.shear_for_drift(2, r=8) == close(0.45 * 0.5 / 8)


def test_modal_method():  # 42, 43, 44, 45
    assert E030.code.admitted_modal_rules(plane=True) == ("cqc", "abs-srss")
    assert (E030.minimum_share(), E030.minimum_share(mass=1), E030.scales_drifts()) == (0.80, 0.90, False)
    assert E030.direction_rules() == ("100-30-srss", "100-30", "srss")
    assert E030(method="static").direction_rules() == ("100-30",)
    assert (E030.code.eccentricity, E030.torsion_amplifier(2, 1)) == (0.05, 1)


def test_drift_factor():  # 50
    assert (E030.drift_factor(), E030.drift_factor(mass=1)) == close((0.75 * 8, 0.85 * 8 * 0.9))
    assert E030.around("beams", "band_share", 0.5) == (NOT_APPLICABLE, NOT_CHECKED)  # E.060 21.8.2


def test_stability_index_of_e060():  # E.060 10.11
    assert E030.stability() == (close(1.25 * 0.75 * 8 * 0.05), close(1 / 3), None)
    assert {kind.name: factor for kind, factor in E030.code.stability_sections.items()} == {
        "BEAM": 0.35,
        "COLUMN": 0.70,
        "WALL": 0.70,
    }


def test_gap():  # 52
    assert E030(soil="S2").setback(height=20) == close(0.02 * 0.45 * 1.1 * 20 / 2)
    assert E030.setback(height=3) == close(0.03 / 2)
    assert E030.setback(sway=0.3) == close(0.2)
    assert E030(neighbour_displacement=0.6).setback(sway=0.3) == close(0.6 / 2)
    assert E030(neighbour_has_gap=False).setback(sway=0.3) == close(0.2 + 0.2 / 2)
    assert [E030(setback_x=built).status(common.setback, sway=0.3) for built in (*sides(0.2), 0, None)] == [
        FAIL,
        PASS,
        FAIL,
        NOT_CHECKED,
    ]


def test_redundancy():  # 53
    assert (E030.code.heavy_frame, E030.code.design_factor()) == ((0.30, 1.25), 1)
    found = [E030.status(provisions.heavy_frames, axis_shares={"A": share}) for share in (sides(0.30)[0], 0.30)]
    assert found == [NOT_APPLICABLE, NOT_CHECKED]
    said = E030.says(provisions.heavy_frames, axis_shares={"A": 0.2, "B": 0.4})
    assert "Axes B take 30 % or more" in said
    assert "designed for 125 %" in said
    assert E030.status(provisions.heavy_frames, plane=True) == NOT_CHECKED


def test_non_structural_parts():  # 57 to 59
    assert [E030.non_structural_force(floor, 3.0) for floor in (0.07, 0.08)] == close([0.5 * 0.45, 0.24])
    assert E030.code.part_coefficients == (1.5, 2, 3)


def test_rules_that_are_only_listed():  # 14, 28.2, 70
    assert E030.status("soil-profile") == NOT_CHECKED
    assert (E030.status("skew-axes"), E030.status("skew-axes", non_parallel=1)) == (NOT_APPLICABLE, NOT_CHECKED)
    assert E030.around("instruments", "storeys", 20) == (NOT_APPLICABLE, NOT_CHECKED)
    assert E030.around("instruments", "floor_area", 10_000) == (NOT_APPLICABLE, NOT_CHECKED)
    assert E030.status("instruments", floor_area=10_000) == E030(category="A1").status("instruments") == NOT_CHECKED


def test_ranges_of_the_settings():
    ranges = {"vs30": (30, 3500), "n60": (0.5, 150), "su": (1e3, 1e6), "period_factor": (0.5, 1)}
    assert all(MEASURED(vs30=400).accepts(name, *limits) for name, limits in ranges.items())
