"""Ecuador, NEC-SE-DS 2015, and Quito's microzonation. Numbers in comments are its sections."""

import pytest

from rotula.codes.seismic import classification, common
from rotula.codes.seismic.nec15 import provisions
from support.seismic_clauses import FAIL, NOT_APPLICABLE, NOT_CHECKED, PASS, WALL, Edition, close, sides

pytestmark = pytest.mark.clauses
NEC = Edition("NEC-15", zone="V", soil="D", region="Sierra", category="other", system_x="frames")
QUITO = Edition("NEC-15 Quito", fa=1.155, fd=0.575, fs=1.79, category="other", system_x="frames")
ZONES = ("I", "II", "III", "IV", "V", "VI")


def test_zone_region_and_importance():  # 3.1.1, 3.3.1, 4.1
    assert [NEC(zone=zone).site("Z") for zone in ZONES] == [0.15, 0.25, 0.30, 0.35, 0.40, 0.50]
    regions = {"Costa": 1.80, "Sierra": 2.48, "Esmeraldas": 2.48, "Galápagos": 2.48, "Oriente": 2.60}
    assert {region: NEC(region=region).site("η") for region in regions} == regions
    assert [NEC(category=use).site("I") for use in ("essential", "special", "other")] == [1.5, 1.3, 1.0]


@pytest.mark.parametrize(
    ("soil", "fa", "fd", "fs", "r"),
    [
        ("A", [0.9] * 6, [0.9] * 6, [0.75] * 6, 1),
        ("B", [1.0] * 6, [1.0] * 6, [0.75] * 6, 1),
        ("C", [1.40, 1.30, 1.25, 1.23, 1.20, 1.18], [1.36, 1.28, 1.19, 1.15, 1.11, 1.06],
         [0.85, 0.94, 1.02, 1.06, 1.11, 1.23], 1),
        ("D", [1.60, 1.40, 1.30, 1.25, 1.20, 1.12], [1.62, 1.45, 1.36, 1.28, 1.19, 1.11],
         [1.02, 1.06, 1.11, 1.19, 1.28, 1.40], 1),
        ("E", [1.80, 1.40, 1.25, 1.10, 1.00, 0.85], [2.10, 1.75, 1.70, 1.65, 1.60, 1.50],
         [1.50, 1.60, 1.70, 1.80, 1.90, 2.00], 1.5),
    ],
)  # fmt: skip
def test_soil_factors(soil, fa, fd, fs, r):  # 3.2.2
    found = [NEC(zone=zone, soil=soil).site("F_a", "F_d", "F_s", "r") for zone in ZONES]
    assert found == [[*factors, r] for factors in zip(fa, fd, fs, strict=True)]
    assert (NEC(soil=soil).status("site"), NEC(soil=soil, fa=2).status("site")) == (NOT_APPLICABLE, NOT_CHECKED)


def test_a_site_with_no_values_is_refused():
    assert NEC(soil="F").refusal() == NEC(soil="C", vs30=200).refusal() == "soil"
    assert [NEC(z=z).refusal() for z in sides(0.40)] == ["z", None]


def test_corner_periods():  # 3.3.1
    assert NEC.site("T_0", "T_c", "T_L") == close([0.10 * 1.28 * 1.19 / 1.2, 0.55 * 1.28 * 1.19 / 1.2, 2.4 * 1.19])
    assert [NEC(soil=soil, fd=2).site("T_L") for soil in "CDE"] == close([4.8, 4, 4])


def test_spectrum():  # 3.3.1, 3.4.2
    plateau, end = 2.48 * 0.4 * 1.2, 0.55 * 1.28 * 1.19 / 1.2
    assert NEC.sa([0.127, end, 2 * end, 10 * end]) == close([plateau, plateau, plateau / 2, plateau / 10])
    assert NEC(soil="E", category="special").sa(4 * 0.55 * 1.9 * 1.6, r=2) == close(1.3 * 2.48 * 0.4 / 8 / 2)
    assert NEC.sa_of_modes([end / 11, end / 11]) == close([plateau, 0.48 * (1 + 1.48 / 2)])  # only higher modes ramp
    assert NEC.vertical_sa(0.01) == close(plateau * 2 / 3)


def test_quito():
    assert QUITO.site("Z", "η", "r", "T_L") == close([0.40, 2.48, 1, 2.4 * 0.575])
    assert QUITO(earthquake="maximum").sa(0.3) == close(1.5 * 1.14576)
    ranges = {"fa": (0.755, 1.475), "fd": (0.575, 2.055), "fs": (0.58, 2.045)}
    assert all(QUITO.accepts(name, *limits) for name, limits in ranges.items())


def test_systems():  # 6.3.3, 6.3.4
    table = {
        "frames": (8, 0.90), "dual": (8, 0.75), "dual-band-beams": (7, 0.75), "band-beams": (5, 0.90),
        "walls": (5, 0.75), "small-sections": (3, 0.90),
    }  # fmt: skip
    for system, (r, power) in table.items():
        code = NEC(system_x=system, period_rule="formula")
        assert (code.r(), code.period(20)) == close((r, 0.055 * 20**power))
    assert (NEC.period(20), NEC.period(20, computed=0.5)) == close((1.3 * 0.055 * 20**0.9, 0.5))


def test_mixed_systems_take_the_least_r():  # 6.3.4
    for code in (NEC(system_y="walls"), NEC(system_x="band-beams", system_y="frames")):
        assert (code.r(0), code.r(1), code.drift_factor(0), code.drift_factor(1)) == (5, 5, 3.75, 3.75)
    assert (NEC.status("mixed-in-height"), NEC.status("mixed-in-height", walls_stop=True)) == (
        NOT_APPLICABLE,
        NOT_CHECKED,
    )


def test_walls_share_of_each_system():  # 1.2
    for dual in ("dual", "dual-band-beams"):
        assert NEC(system_x=dual).around(classification.walls_share, "walls", 0.75) == (FAIL, PASS)
    assert NEC.around(classification.walls_share, "walls", 0.20) == (PASS, FAIL)
    assert NEC(system_x="walls").around(classification.walls_share, "walls", 0.20) == (FAIL, PASS)
    assert "Walls take 50.0 % of the base shear. The system (frames) needs 20 % at" in NEC.says(
        classification.walls_share, walls=0.5
    )


def test_a_dual_system_has_frames():  # 1.2
    dual = NEC(system_x="dual")
    assert (
        dual.status(classification.has_its_frames),
        dual.status(classification.has_its_frames, has_frames=False),
    ) == (PASS, FAIL)
    assert dual.around(classification.gravity_on_walls, "bearing_share", 0.5) == (PASS, FAIL)
    assert "carry 60 %" in dual.says(classification.gravity_on_walls, bearing_share=0.6)
    assert [dual(r0_x=r).status(classification.gravity_on_walls, bearing_share=1) for r in sides(5)] == [
        NOT_APPLICABLE,
        FAIL,
    ]


def test_band_beams():  # Table 15
    assert NEC.around(provisions.beams_for_r, "band_share", 0.5, shallow_beams=True) == (NOT_CHECKED, FAIL)
    assert (NEC.status(provisions.beams_for_r), NEC.status(provisions.beams_for_r, modelled=False)) == (
        PASS,
        NOT_CHECKED,
    )
    for system, most in (("frames", 5), ("dual", 7)):
        found = [NEC(system_x=system, r0_x=r).status(provisions.beams_for_r, band_share=1) for r in sides(most)]
        assert found == [NOT_APPLICABLE, FAIL]
    assert NEC(system_x="band-beams").status("band-connections") == NOT_CHECKED
    assert NEC.status("band-connections") == NOT_APPLICABLE


def test_small_sections():  # 6.3.4, Table 16
    small = NEC(system_x="small-sections")
    assert small.around(provisions.small_sections_storeys, "storeys", 2) == (PASS, FAIL)
    assert small.status("system", storeys=2) == NOT_CHECKED  # that it is a house stays to be confirmed
    assert small.around(provisions.small_sections_span, "longest_span", 5) == (PASS, FAIL)
    assert small.status(provisions.small_sections_span, longest_span=None) == NOT_CHECKED
    assert [
        small(category=use).status(provisions.small_sections_category) for use in ("essential", "special", "other")
    ] == [FAIL, FAIL, PASS]
    assert NEC(category="essential").status("system") == NOT_APPLICABLE


def test_irregularity_factors():  # 5.2.3
    height, plan = ("soft_storey", "mass", "geometry"), ("torsion", "corners", "diaphragm", "non_parallel")
    assert [NEC.r(**{kind: 1}) for kind in height + plan] == close([8 * 0.9] * 7)
    every = dict.fromkeys(height + plan, 1)
    assert NEC.r(**every) == close(8 * 0.9**4)
    assert [NEC.r(**every, drift_growth=ratio) for ratio in (sides(1.3)[0], 1.3)] == close([8 * 0.9**2, 8 * 0.9**4])
    assert NEC(system_y="dual").r(1, **every) == close(8 * 0.9**2)
    assert NEC.r(weak_storey=1, discontinuity=1) == 8


def test_irregularity_limits():  # Tables 13 and 14
    assert NEC.grades_around("soft_storey", 0.70) == NEC.grades_around("weak_storey", 0.70) == [1, 0]
    assert NEC.grades_against_the_mean(0.80) == [1, 0]
    for kind, limit in (("mass", 1.5), ("geometry", 1.3), ("torsion", 1.2), ("discontinuity", 0)):
        assert NEC.grades_around(kind, limit) == [0, 1]
    for kind, limit in (("corners", 0.15), ("diaphragm", 0.50), ("non_parallel", 0.02)):
        assert NEC.grades_around(kind, limit) == [0, 1]
    assert (NEC.code.torsion_gate, NEC.code.least_net_section, NEC.code.skew_angle) == (0, None, 5)
    assert (NEC.code.column_shift, NEC.code.flexible_floor_ratio) == (1, None)


def test_irregularities_that_need_a_proof_of_performance():
    assert NEC.status("banned-irregularity") == NOT_CHECKED
    assert "needs it, for: Weak storey" in NEC.says("banned-irregularity", weak_storey=1)
    assert [
        NEC.status(provisions.continuous_walls, wall=WALL, interrupted_walls=names) for names in ((), ("B1@2",))
    ] == [PASS, FAIL]


def test_weight_and_cracked_sections():  # 6.1.6, 6.1.7
    assert NEC.live_shares() == [0, 0, 0.25, 1]
    assert [NEC.stiffness("beam"), NEC.stiffness("column")] == [0.5, 0.8]
    assert [NEC.stiffness("wall", storey) for storey in (1, 2, 3)] == [0.6, 0.6, 1]
    assert [NEC.status(common.cracked_sections, stiffness_range=(0.5, most)) for most in sides(1)] == [PASS, FAIL]


@pytest.mark.parametrize(("length", "storeys"), [(2, 2), (4, 2), (6, 2), (6.01, 3), (8, 3), (10, 4)])
def test_walls_are_cracked_over_their_length(length, storeys):  # 6.1.6 b
    def status(storey, factor):
        wall = {"storey": storey - 1, "bottom": 3 * (storey - 1), "length": length, "stiffness_factor": factor}
        return NEC.status(provisions.cracked_walls, wall=wall)

    assert [status(storeys, 0.6), status(storeys, 0.601), status(storeys + 1, 1)] == [PASS, FAIL, PASS]


def test_methods():  # 3.5, 6.2.2, 6.3.2
    assert NEC.shear(0.01, r=8) == close(1.1904 / 8)
    assert (NEC.minimum_share(), NEC.minimum_share(mass=1), NEC.scales_drifts()) == (0.80, 0.85, True)
    assert NEC.direction_rules()[0] == "srss"
    static = NEC(method="static")
    assert [static.status(provisions.static_method_if_regular, mass=grade) for grade in (0, 1, None)] == [
        PASS,
        FAIL,
        NOT_CHECKED,
    ]


def test_torsion_stability_and_drift():  # 6.3.6 to 6.3.9
    assert (NEC.code.eccentricity, NEC.torsion_amplifier(1.5, 1)) == close((0.05, 1.5625))
    assert NEC.stability() == close((0.06, 0.30, 0.10))
    assert (NEC.drift_factor(), NEC.drift_factor(torsion=1), NEC.drift_limit()) == (6, 6, 0.02)


def test_essential_and_special_buildings():
    for topic in ("higher-performance", "near-fault"):
        found = [NEC(category=use).status(topic) for use in ("essential", "special", "other")]
        assert found == [NOT_CHECKED, NOT_CHECKED, NOT_APPLICABLE]
    essential, special = (NEC(category=use).says("higher-performance") for use in ("essential", "special"))
    assert ("2500" in essential, "475" in essential, "2500" in special, "475" in special) == (True, True, True, False)


def test_rules_that_are_only_listed():
    assert "= 0.794 times" in NEC.says("cantilevers")  # 3.4.4
    assert float(NEC(category="essential").code.cantilever_share()) == close(2 / 3 * 1.5 * 2.48 * 0.4 * 1.2)
    assert "hail above 1500 m" in NEC.says("gravity-loads")
    assert (NEC.status("gap"), NEC.status("redundancy")) == (NOT_CHECKED, NOT_APPLICABLE)


def test_ranges_of_the_settings():
    ranges = {"z": (0.15, 1.5), "fa": (0.5, 4), "fd": (0.5, 4), "fs": (0.5, 4), "power": (0.5, 2)}
    assert all(NEC(zone="I").accepts(name, *limits) for name, limits in ranges.items())


def test_other_systems_of_limited_ductility():  # Table 16
    mesh, walls = NEC(system_x="welded-mesh"), NEC(system_x="limited-walls")
    assert (mesh.r(), walls.r()) == (2.5, 3)
    assert walls.around(provisions.limited_walls_storeys, "storeys", 4) == (PASS, FAIL)
    for system in (mesh, walls):
        found = [system(category=use).status(provisions.small_sections_category) for use in ("other", "special")]
        assert found == [PASS, FAIL]
