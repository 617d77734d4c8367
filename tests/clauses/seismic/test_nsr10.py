"""Colombia, NSR-10, Title A."""

import pytest

from rotula.codes.seismic import classification, common
from rotula.codes.seismic.nsr10 import provisions
from rotula.codes.seismic.seismic_code import period_of
from rotula.core.trace.expression import given
from support.seismic_clauses import FAIL, NOT_APPLICABLE, NOT_CHECKED, PASS, WALL, Edition, close, sides

pytestmark = pytest.mark.clauses
HIGH = NSR = Edition("NSR-10", aa=0.25, av=0.25, soil="B", category="I", system_x="DES", redundant=True)
INTERMEDIATE, LOW = NSR(aa=0.15, av=0.20), NSR(aa=0.10, av=0.10)
BARRED, ANY = "barred", "any"


@pytest.mark.parametrize(
    ("soil", "fa", "fv"),
    [
        ("A", [0.8] * 5, [0.8] * 5),
        ("B", [1.0] * 5, [1.0] * 5),
        ("C", [1.2, 1.2, 1.1, 1.0, 1.0], [1.7, 1.6, 1.5, 1.4, 1.3]),
        ("D", [1.6, 1.4, 1.2, 1.1, 1.0], [2.4, 2.0, 1.8, 1.6, 1.5]),
        ("E", [2.5, 1.7, 1.2, 0.9, 0.9], [3.5, 3.2, 2.8, 2.4, 2.4]),
    ],
)
def test_soil_factors(soil, fa, fv):  # Tables A.2.4-3 and A.2.4-4
    levels = (0.1, 0.2, 0.3, 0.4, 0.5)
    assert [NSR(soil=soil, aa=level).site("F_a") for level in levels] == close(fa)
    assert [NSR(soil=soil, av=level).site("F_v") for level in levels] == close(fv)
    assert NSR(soil=soil, aa=0.15, av=0.45).site("F_a", "F_v") == close([sum(fa[:2]) / 2, sum(fv[3:]) / 2])


def test_soil_f_needs_a_site_study():
    assert (NSR(soil="F").refusal(), NSR(soil="F", fa=1, fv=2).status("site")) == ("soil", NOT_CHECKED)


def test_importance():  # Table A.2.5-1
    assert [NSR(category=group).site("I") for group in ("I", "II", "III", "IV")] == [1.00, 1.10, 1.25, 1.50]


def test_spectrum():  # A.2.6.1
    code = NSR(aa=0.2, av=0.3, soil="D", category="IV")
    start, end, long = 0.1 * 0.54 / 0.28, 0.48 * 0.54 / 0.28, 2.4 * 1.8
    plateau, falling = 2.5 * 0.28 * 1.5, 1.2 * 0.54 * 1.5
    assert code.site("T_0", "T_C", "T_L") == close([start, end, long])
    assert code.sa([start, end, 1, long, 5]) == close([plateau, plateau, falling, falling / long, falling * long / 25])
    assert code.sa_of_modes([start / 2, start / 2]) == close([plateau, 0.7 * plateau])  # only higher modes ramp


def test_hazard_zones():  # A.2.3
    for name in ("aa", "av"):
        assert [
            LOW(system_x="DMO", **{name: level}).status(provisions.system_for_hazard) for level in (0.20, 0.2001)
        ] == [PASS, FAIL]
        assert [
            LOW(system_x="DMI", **{name: level}).status(provisions.system_for_hazard) for level in (0.10, 0.1001)
        ] == [PASS, FAIL]


@pytest.mark.parametrize(
    ("system", "r0", "heights"),
    [
        ("DES", 7, (ANY, ANY, ANY)), ("DMO", 5, (BARRED, ANY, ANY)), ("DMI", 2.5, (BARRED, BARRED, ANY)),
        ("walls-DES", 5, (50, ANY, ANY)), ("walls-DMO", 4, (BARRED, 50, ANY)), ("walls-DMI", 2.5, (BARRED, BARRED, 50)),
        ("combined-DES", 7, (72, ANY, ANY)), ("combined-DMO", 5, (BARRED, 72, ANY)),
        ("combined-DMI", 2.5, (BARRED, BARRED, 72)),
        ("combined-slab-DMO", 3.5, (BARRED, 18, 27)), ("combined-slab-DMI", 2.0, (BARRED, BARRED, 18)),
        ("dual-DES", 8, (ANY, ANY, ANY)), ("dual-DMO", 6, (BARRED, ANY, ANY)),
        ("slab-column-DMO", 2.5, (BARRED, 15, 21)), ("slab-column-DMI", 1.5, (BARRED, BARRED, 15)),
    ],
)  # fmt: skip
def test_systems(system, r0, heights):  # Tables A.3-1 to A.3-4
    assert NSR(system_x=system).r() == r0
    for site, limit in zip((HIGH, INTERMEDIATE, LOW), heights, strict=True):
        code = site(system_x=system)
        assert code.status(provisions.system_for_hazard) == (FAIL if limit == BARRED else PASS)
        if limit in (BARRED, ANY):
            assert code.status(provisions.system_height, height=300) == NOT_APPLICABLE
        else:
            assert code.around(provisions.system_height, "height", limit) == (PASS, FAIL)
            assert code.around(provisions.system_height, "height", limit, modelled=False) == (NOT_CHECKED, FAIL)


def test_a_system_with_no_grade_is_judged_by_its_r0():
    def code(system, r0, site=HIGH):
        return site(system_x=system, r0_x=r0, r0_y=r0)

    assert NSR(system_x="walls").refusal() == "r0_x"
    assert "DES bearing walls" in code("walls", 5).says(provisions.system_for_hazard, height=50)
    assert "DES combined" in code("walls", 5).says(provisions.system_for_hazard, height=50.01)
    assert "DMO bearing walls" in code("walls", 4, INTERMEDIATE).says(provisions.system_for_hazard)
    assert code("walls", 5).around(provisions.system_height, "height", 72) == (PASS, FAIL)
    assert [code("walls", r0).status(classification.gravity_on_walls, bearing_share=1) for r0 in sides(5)] == [
        NOT_APPLICABLE,
        FAIL,
    ]
    for system, most in (("walls", 7), ("dual", 8)):
        assert [code(system, r0).status(classification.basic_reduction) for r0 in sides(most)] == [PASS, FAIL]


def test_what_makes_each_system():  # A.3.2.1
    dual, combined = NSR(system_x="dual-DES"), NSR(system_x="combined-DES")
    assert (
        dual.around(classification.walls_share, "walls", 0.75)
        == combined.around(classification.walls_share, "walls", 0.20)
        == (FAIL, PASS)
    )
    assert NSR.around(classification.walls_share, "walls", 0.20) == (PASS, FAIL)
    assert (dual.status("dual-frames"), dual.status("dual-frames", has_frames=False)) == (NOT_CHECKED, FAIL)
    assert combined.around(classification.gravity_on_walls, "bearing_share", 0.5) == (PASS, FAIL)
    assert combined.status(classification.gravity_on_walls, bearing_share=None) == NOT_CHECKED


def test_slab_column_frames():
    systems = ("DES", "combined-DES", "dual-DES", "walls-DES", "slab-column-DMO", "combined-slab-DMO")
    assert [NSR(system_x=name).status(provisions.no_slab_column_frames, band_share=1) for name in systems] == [
        FAIL
    ] * 3 + [NOT_APPLICABLE] * 3


def test_systems_mixed_in_plan():  # A.3.2.5
    mixed = NSR(system_x="walls-DES", system_y="DES")
    assert (mixed.r(0), mixed.r(1), mixed.drift_factor(1), mixed.r(1, torsion=1)) == close((5, 6.25, 6.25, 0.9 * 6.25))
    assert NSR(system_y="walls-DES").r(0) == 6.25
    assert [mixed(r0_y=r0).r(1) for r0 in (6.24, 6.26)] == [6.24, 6.25]


def test_systems_mixed_in_height():  # A.3.2.4
    assert NSR.status("mixed-in-height", walls_stop=True) == NOT_CHECKED
    cases = ({}, {"wall": WALL}, {"wall": WALL, "interrupted_walls": ("B1@2",)}, {"modelled": False})
    assert [NSR.status(provisions.stiff_over_flexible, **facts) for facts in cases] == [
        NOT_APPLICABLE,
        PASS,
        FAIL,
        NOT_CHECKED,
    ]


def test_irregularity_factors():  # Tables A.3-6 and A.3-7
    table = {
        "soft_storey": (0.9, 0.8), "weak_storey": (0.9, 0.8), "mass": (0.9,), "geometry": (0.9,),
        "discontinuity": (0.8,), "torsion": (0.9, 0.8), "corners": (0.9,), "diaphragm": (0.9,), "out_of_plane": (0.8,),
        "non_parallel": (0.9,),
    }  # fmt: skip
    for kind, factors in table.items():
        assert [NSR.r(**{kind: grade}) / 7 for grade in range(1, len(factors) + 1)] == close(factors)
    assert NSR.r(mass=1, discontinuity=1, torsion=1, corners=1) == close(7 * 0.8 * 0.9)
    assert NSR(system_x="slab-column-DMI").r(torsion=2, soft_storey=2) == 1


def test_irregularity_limits():
    assert NSR.grades_around("soft_storey", 0.60, 0.70) == NSR.grades_around("weak_storey", 0.65, 0.80) == [2, 1, 1, 0]
    assert NSR.grades_against_the_mean(0.70, 0.80) == [2, 1, 1, 0]
    assert NSR.grades_around("torsion", 1.2, 1.4) == [0, 1, 1, 2]
    for kind, limit in (("mass", 1.5), ("geometry", 1.3), ("discontinuity", 0)):
        assert NSR.grades_around(kind, limit) == [0, 1]
    for kind, limit in (("corners", 0.15), ("diaphragm", 0.50), ("non_parallel", 0.02)):
        assert NSR.grades_around(kind, limit) == [0, 1]
    assert (NSR.code.torsion_gate, NSR.code.least_net_section, NSR.code.skew_angle) == (0, None, 5)
    assert (NSR.code.column_shift, NSR.code.flexible_floor_ratio) == (1, 2)


def test_redundancy():  # A.3.3.8
    assert (NSR(redundant=False).r(), LOW(system_x="DMI", redundant=False).r()) == (7 * 0.75, 2.5)
    assert [NSR.status("redundancy", torsion=grade) for grade in (1, 2)] == [NOT_CHECKED, FAIL]
    found = [NSR.status(provisions.redundancy_without_extreme_torsion, torsion=grade) for grade in (1, 2, None)]
    assert found == [PASS, FAIL, NOT_CHECKED]
    assert NSR(redundant=False).status("redundancy") == LOW(system_x="DMI").status("redundancy") == NOT_APPLICABLE


def test_where_the_static_method_is_permitted():  # A.3.4.2.1
    static = NSR(method="static")
    for fact, limit, mass in (("storeys", 20, 0), ("height", 60, 0), ("storeys", 6, 1), ("height", 18, 1)):
        assert static.around(provisions.equivalent_horizontal_force, fact, limit, mass=mass) == (PASS, FAIL)
    assert static.status(provisions.equivalent_horizontal_force, storeys=7, mass=None) == NOT_CHECKED
    assert static(soil="D", fa=1, fv=1).around(provisions.equivalent_horizontal_force, "period", 2 * 0.48) == (
        PASS,
        FAIL,
    )
    sites = (LOW(category="IV"), INTERMEDIATE, INTERMEDIATE(category="II"))
    assert [site(method="static").status(provisions.equivalent_horizontal_force, storeys=30) for site in sites] == [
        PASS,
        PASS,
        FAIL,
    ]


def test_soil_structure_interaction():  # A.3.4.2.2
    soft = NSR(soil="D", fa=1, fv=1)
    assert soft.around("soil-structure", "modal_period", 2 * 0.48) == (NOT_APPLICABLE, NOT_CHECKED)
    assert "0.96 s" in soft.says("soil-structure", modal_period=1)
    assert soft.status("soil-structure", modelled=False) == NOT_CHECKED
    assert NSR(soil="C").status("soil-structure", modal_period=9) == NOT_APPLICABLE


def test_period():  # A.4.2
    formula = NSR(period_rule="formula")
    assert [formula(system_x=name).period(20) for name in ("DES", "slab-column-DMO")] == close([0.047 * 20**0.9] * 2)
    assert formula(system_x="walls-DES").period(20) == close(0.049 * 20**0.75)
    assert [NSR(av=av).period(20) / formula.period(20) for av in (0.25, 0.45, 0.46)] == close([1.45, 1.21, 1.2])


def test_weight_directions_torsion_and_minimum_shear():  # A.3.6.3, A.3.6.7, A.4, A.5.4
    assert NSR.live_shares() == [0, 0, 0.25, 1]
    assert HIGH.direction_rules() == INTERMEDIATE.direction_rules() == ("100-30", "srss")
    assert "separate" in LOW.direction_rules()
    assert (NSR.code.eccentricity, NSR.torsion_amplifier(1.5, 1)) == close((0.05, 1.5625))
    assert (NSR.minimum_share(), NSR.minimum_share(mass=1), NSR.scales_drifts()) == (0.80, 0.90, True)


def test_drift_and_stability():  # A.6
    assert (NSR.drift_factor(), NSR(cracked=True).drift_factor(), NSR.drift_limit()) == close((7, 4.9, 0.010))
    assert NSR(category="IV", importance_in_drift=False).drift_factor() == close(7 / 1.5)
    assert [
        NSR(cracked=True).status(provisions.every_section_cracked, stiffness_range=(0.5, most)) for most in (0.999, 1)
    ] == [PASS, FAIL]
    assert (NSR.drift_place(), NSR.drift_place(torsion=1)) == ("centre", "corners")
    assert NSR.stability() == close((0.06, 0.30, 0.10))


@pytest.mark.parametrize(("storeys", "shares"), [(2, [None] * 3), (3, [None, 0.01, None]), (4, [0.02, 0.03, 0.01])])
def test_gap(storeys, shares):  # Table A.6.5-1
    neighbours = ({"slabs_align": True}, {}, {"neighbour_has_gap": True})
    assert [INTERMEDIATE(**neighbour).setback(storeys=storeys, height=1) for neighbour in neighbours] == shares


def test_gap_against_the_setback():
    found = [NSR(setback_x=built).status(common.setback, storeys=4, height=10) for built in (*sides(0.3), None)]
    assert found == [FAIL, PASS, NOT_CHECKED]
    assert LOW.status(common.setback, storeys=9) == NOT_APPLICABLE


def test_rules_that_are_only_listed():
    groups = [NSR(category=group).status("damage-threshold") for group in ("I", "II", "III", "IV")]  # A.12
    assert groups == [NOT_APPLICABLE, NOT_APPLICABLE, NOT_CHECKED, NOT_CHECKED]
    assert "of 30 %" in HIGH.says("cantilevers")  # A.3.6.13
    assert "of 15 %" in INTERMEDIATE.says("cantilevers")
    assert [site.status("transfer", discontinuity=1) for site in (INTERMEDIATE, LOW)] == [NOT_CHECKED, NOT_APPLICABLE]
    assert LOW.status("cantilevers") == NSR.status("transfer") == NOT_APPLICABLE
    assert NSR.status("blocks") == NSR.status("site") == NOT_CHECKED
    assert "hail above 2000 m" in NSR.says("gravity-loads")


def test_ranges_of_the_settings():
    ranges = {"aa": (0.05, 0.6), "av": (0.05, 0.6), "fa": (0.5, 4), "fv": (0.5, 4)}
    assert all(NSR.accepts(name, *limits) for name, limits in ranges.items())


def test_two_perimeter_bays_of_a_regular_plan_are_redundant():  # A.3.3.8.2
    rule = provisions.redundant_perimeter
    assert [NSR.status(rule, perimeter_bays=bays) for bays in (1, 2)] == [NOT_CHECKED, PASS]
    assert NSR.status(rule, perimeter_bays=2, corners=1) == NSR.status(rule, perimeter_bays=2, corners=None) != PASS
    assert NSR.status(rule, perimeter_bays=2, plane=True) == NOT_CHECKED
    assert [NSR(system_x=key).status(rule, perimeter_bays=2) for key in ("dual-DES", "walls-DES")] == [
        PASS,
        NOT_CHECKED,
    ]


def test_damage_threshold():  # A.12.3, A.12.5.3
    hospital, rule = NSR(category="IV", soil="D", ad=0.06), provisions.damage_threshold
    periods = [0.24, 0.251, 1.49, 1.51, 7.19, 7.21]
    expected = [0.06 * 2.92, 0.18, 0.18, 0.27 / 1.51, 0.27 / 7.19, 0.27 * 7.2 / 7.21**2]
    assert hospital.code.threshold_spectrum(period_of(periods)).value.tolist() == close(expected)
    assert [hospital.status(rule, threshold_drift=given("γ", drift)) for drift in sides(0.004)] == [PASS, FAIL]
    for unknown in ({"ad": None}, {"fv": 2.0}, {"soil": "F", "fa": 1, "fv": 2}):
        assert hospital(**unknown).status(rule, threshold_drift=given("γ", 0.001)) == NOT_CHECKED
    assert hospital.accepts("ad", 0.01, 0.2)


def test_accelerations_of_floors():  # A.3.6.8.2
    assert [provisions.floor_acceleration(0.2, 0.8, share) for share in (0.375, 0.74, 0.76, 1)] == close(
        [0.5, 0.2 + 0.6 * 0.74 / 0.75, 0.8 * 0.76 / 0.75, 0.8 / 0.75]
    )
    said = NSR.says(provisions.forces_on_diaphragms)
    assert all(value in said for value in ("0.250 g at the base", "0.625 g at three", "0.833 g at the roof"))


def test_share_of_a_dual_systems_frames():  # A.3.2.1.4
    assert NSR.code.share_of_frames_alone == 0.25


def test_moderate_detailing_needs_both_systems_to_allow_it():  # A.3.2.6
    pairs = (("DMO", "walls-DMI"), ("DES", "DMO"), ("DMO", "DES"))
    assert [LOW(system_x=x, system_y=y).code.is_moderate for x, y in pairs] == [True, False, False]


def test_force_at_the_tips_of_cantilevers():  # A.3.6.13
    assert [float(zone.code.cantilever_share()) for zone in (HIGH, INTERMEDIATE)] == [0.30, 0.15]
    assert LOW.code.cantilever_share() is None
