"""The rules that several seismic codes share, the soil classes, and the engineer's own spectrum."""

import pytest

from rotula.codes.seismic import common
from rotula.codes.seismic.soil import profile_mean
from rotula.codes.seismic.spectrum_table import damping_reduction
from rotula.core.errors import InputError
from rotula.core.trace.expression import given
from rotula.core.units import Quantity
from rotula.model.kinds import Load
from support.seismic_clauses import FAIL, NOT_APPLICABLE, NOT_CHECKED, PASS, Edition, close, sides

pytestmark = pytest.mark.clauses
NEC = Edition("NEC-15", zone="V", soil="D", region="Sierra", category="other", system_x="frames")
NSR = Edition("NSR-10", aa=0.25, av=0.25, soil="D", category="I", system_x="DES")
E030_2003 = Edition("E.030-2003", zone=3, category="C", system_x="frames", soil="S1")
OWN = Edition("table", table=((0, 1, 2), (0.4, 1, 0.5)))


@pytest.mark.parametrize("code", [NEC, NSR], ids=lambda code: code.name)
def test_lettered_soil_classes(code):
    for limit, classes in ((1500, "BA"), (760, "CB"), (360, "DC"), (180, "ED")):
        assert "".join(code(soil=None, vs30=vs30).code.soil for vs30 in (sides(limit)[0], limit)) == classes
    assert code(soil="E", vs30=400).code.soil == "E"
    assert code(soil=None).refusal() == "soil"


def test_soil_means_are_harmonic_over_30_m():
    assert profile_mean([10, 19.5, 50], [100, 300, 900], every_layer=True) == close(30 / (0.1 + 0.065 + 0.5 / 900))
    assert profile_mean([10, 10, 10], [0.5, None, 30], every_layer=False) == close(20 / (20 + 1 / 3))
    for thicknesses, values in (([29.99], [100]), ([10, 20], [100, None]), ([10, 20], [0, 100])):
        with pytest.raises(InputError):
            profile_mean(thicknesses, values, every_layer=True)


def test_concrete():
    rules = NEC.code.model_rules()
    assert (rules.modulus(25e6), rules.poisson) == close((4700e6 * 5, 0.2))


@pytest.mark.parametrize(("period", "k"), [(0.49, 1), (0.5, 1), (0.51, 1.005), (2.48, 1.99), (2.6, 2)])
def test_distribution_over_the_height(period, k):
    assert NEC.storey_forces(period, [3, 1], [3, 6]) == close([3 / (3 + 2**k), 2**k / (3 + 2**k)])


def test_modal_combination():
    assert (NEC.code.modal_rule, NEC.code.modal_damping, NEC.code.shortest_period) == ("cqc", 0.05, 0)
    assert [NEC.code.admitted_modal_rules(plane=plane) for plane in (False, True)] == [("cqc",), ("cqc", "srss")]


def test_torsion_amplifier_runs_from_1_to_3():
    assert [NEC.torsion_amplifier(ratio, 1) for ratio in (1.19, 1.26, 2.04, 2.1)] == close([1, 1.1025, 2.89, 3])


def test_drift_against_its_limit():
    assert [NEC.status(common.storey_drift, drift=given("γ", ratio)) for ratio in sides(0.02)] == [PASS, FAIL]
    assert (OWN.status(common.storey_drift), OWN(limit=0.01).status(common.storey_drift)) == (NOT_CHECKED, PASS)


def test_stability_index_against_its_limit():
    assert NEC.around(common.stability_index, "elastic_drift", 0.30 * 100 * 3 / 1200) == (PASS, FAIL)
    assert [E030_2003.status(common.stability_index, elastic_drift=1, p_delta=on) for on in (False, True)] == [
        FAIL,
        NOT_APPLICABLE,
    ]


def test_base_shear_against_its_minimum():
    def around(code, share, **facts):
        shears = [given("V", value, Quantity.FORCE) for value in (1, *sides(share))]
        return [code.status(common.minimum_shear, static_shear=shears[0], design_shear=v, **facts) for v in shears[1:]]

    assert around(NEC, 0.80) == around(NEC(method="static"), 1, modelled=False) == [FAIL, PASS]
    assert NEC(method="static").status(common.minimum_shear) == OWN.status(common.minimum_shear) == NOT_APPLICABLE


def test_scaling_raises_the_modal_shear_and_never_lowers_it():
    assert [float(NEC.code.shear_scale(given("V", 80), given("V", modal))) for modal in (64, 100)] == [1.25, 1]


def test_the_vertical_force_acts_on_whole_tanks():
    assert NEC.code.shaken_shares() == {Load.TANK: 1}


def test_modes_reach_90_percent_of_the_mass():
    assert [NEC.status(common.modal_mass, modal_mass=(1, share)) for share in sides(0.90)] == [FAIL, PASS]
    assert NEC(method="static").status(common.modal_mass) == NOT_APPLICABLE


def test_rules_of_combination():
    assert [NEC.status(common.modal_combination, modal_rule="srss", plane=p) for p in (True, False)] == [PASS, FAIL]
    assert [NSR.status(common.combined_directions, direction_rule=r) for r in ("srss", "separate")] == [PASS, FAIL]
    assert NSR.status(common.combined_directions, plane=True) == NEC.status("directions") == NOT_CHECKED


def test_accidental_eccentricity():
    assert NEC.around(common.accidental_eccentricity, "eccentricity", 0.05) == (FAIL, PASS)
    assert NEC.status(common.accidental_eccentricity, plane=True) == NOT_CHECKED


@pytest.mark.parametrize("code", [NEC, NSR, E030_2003], ids=lambda code: code.name)
def test_load_patterns_must_leave_the_codes_weight(code):
    assert [code.status(common.seismic_weight, pattern_weight=(own, 100)) for own in sides(100)] == [FAIL, PASS]
    assert code.status(common.seismic_weight) == NOT_APPLICABLE


@pytest.mark.parametrize("code", [NEC, NSR, E030_2003, OWN], ids=lambda code: code.name)
def test_basements_and_separate_blocks_are_not_passed_over(code):
    assert [code.status("basements", basements=count) for count in (0, 1)] == [NOT_APPLICABLE, NOT_CHECKED]
    found = [code.status("separate-blocks", separate_blocks=apart) for apart in (False, True)]
    assert found == [NOT_APPLICABLE, NOT_CHECKED]


def test_nec_cracks_the_walls_of_the_first_basement_too():
    assert [NEC.stiffness("wall", storey) for storey in (-1, 0, 1, 2, 3)] == [1, 0.6, 0.6, 0.6, 1]


def test_the_limits_in_plan_of_the_older_peruvian_editions():
    assert E030_2003.grades_around("corners", 0.20) == E030_2003.grades_around("diaphragm", 0.50) == [0, 1]
    of_2018 = Edition("E.030-2018", zone=4, category="C", system_x="frames", soil="S1")
    assert (of_2018.code.least_net_section, E030_2003.code.least_net_section) == (0.25, None)


def test_reduction_for_damping():  # Aguiar, Rodríguez and Mora (2016)
    assert [float(damping_reduction(ratio)) for ratio in (0.05, 0.20)] == close([1, 4**0.3])


def test_the_engineers_own_spectrum_has_only_the_rules_that_are_given():
    assert (OWN.sa([0.5, 2]), OWN.r(), OWN(r=4).drift_factor()) == (close([0.7, 0.5]), 1, 4)
    assert (OWN.code.eccentricity, OWN.code.modal_damping, OWN.minimum_share()) == (0, 0.05, None)
    assert OWN.live_shares() == [0.25, 0.25, 0.25, 1]
    assert OWN.status("system") == NOT_CHECKED
    with pytest.raises(InputError):
        OWN.sa(2.001)


def test_a_spectrum_needs_two_rising_periods_and_some_acceleration():
    tables = (((0, 1), (0, 0.1)), ((0,), (1,)), ((1, 1), (1, 1)), ((0, 1), (1, -0.01)), ((0, 1), (0, 0)))
    assert [OWN(table=table).refusal() for table in tables] == [None, "period", "period", "ordinate", "ordinate"]


def test_ranges_of_the_settings():
    ranges = {"r": (1, 10), "limit": (0.0005, 0.1), "share_of_static": (0.1, 1), "live_share": (0, 1)}
    assert all(OWN.accepts(name, *limits) for name, limits in ranges.items())
    ranges = {"eccentricity": (0, 0.5), "r0_x": (1, 10), "r0_y": (1, 10)}
    assert all(NEC.accepts(name, *limits) for name, limits in ranges.items())
