"""The worked examples of Burgos (2007), through the worksheet functions and the engine."""

import numpy as np
import pytest

from rotula.codes.concrete.capacity_design import formulas
from rotula.codes.concrete.columns import confining_share
from rotula.codes.concrete.e060_2009 import E060_KGF
from rotula.codes.concrete.shear import Stirrups, Web
from rotula.core.errors import InputError
from rotula.core.trace.expression import given
from rotula.core.units import KGF_CM2, Quantity
from rotula.design import stiffness
from rotula.design.beams import redistribution
from rotula.design.cutting.pieces import spaces
from rotula.design.options import DesignOptions
from rotula.design.quantities import Quantities
from rotula.model.kinds import Kind
from rotula_addin.features.design.functions import capacity
from rotula_addin.features.design.functions import members as design
from support.design import TONF
from support.reference import case, within

BEAM = (40, 69.1, 210, 4200)


def example(name):
    found = case("capacity-design", name)
    return found, found["inputs"]


def column_of(cells, place):
    return [row[place] for row in cells[1:] if row[place] != ""]


@pytest.mark.parametrize("name", ["ex46-factor-iteration", "ex46-factor-iteration-support-3"])
def test_each_pass_of_the_redistribution_factor(name):
    found, data = example(name)
    beam, moment = (
        design.web_of(0.4, 0.691, 210 * KGF_CM2.factor, 4200 * KGF_CM2.factor),
        np.asarray(data["Mu_face"] * TONF),
    )
    shares = [100 * float(redistribution.settled_share(E060_KGF.materials, beam, moment, n)) for n in range(1, 6)]
    assert shares == within(found, "FR")


@pytest.mark.parametrize("name", ["ex46", "VA1", "VA2", "VA3", "VA4"])
def test_redistributed_moments(name):
    found, data = example(f"{name}-redistribution")
    elastic, expected = np.array(data["M_elastic"]), np.array(found["expected"]["M_redistributed"])
    peaks = -elastic[:, :, [1, 3]].min(axis=0)
    shares = [[design.RT_REDISTRIBUTION("tonf", "E.060", *BEAM, float(peak)) for peak in span] for span in peaks]
    assert 100 * np.array(shares) == within(found, "FR_percent")
    for before, after, action in zip(elastic, expected, ["gravity", "+E", "-E", "+E", "-E"], strict=True):
        cells = design.RT_REDISTRIBUTE("tonf", before[:, ::2].tolist(), shares, action)
        assert np.array(cells[1:]) == pytest.approx(after[:, ::2], abs=0.025)


def test_six_spans_keep_their_storey_shear():
    found, data = example("V201-redistribution")
    for sense, action in (("plus", "+E"), ("minus", "-E")):
        moments = [[left, 0, right] for left, right in data[f"M_{sense}_E"]]
        after = np.array(design.RT_REDISTRIBUTE("tonf", moments, [[0.2, 0.2]] * 6, action)[1:])[:, ::2]
        assert after == within(found, f"{sense}_E")
        assert np.diff(after).sum() == pytest.approx(np.diff(data[f"M_{sense}_E"]).sum())


def test_no_redistribution_under_the_least_strain():
    assert design.RT_REDISTRIBUTION("tonf", "E.060", *BEAM, 70) == 0
    assert design.RT_REDISTRIBUTION("tonf", "E.060", *BEAM, 500) == 0


@pytest.mark.parametrize("name", ["VA1", "VA2", "VA3", "VA4", "V201", "V203", "V204"])
def test_overstrength_at_the_axes(name):
    found, data = example(f"{name}-overstrength")
    top, bottom = (
        [[capacity.RT_OVERSTRENGTH("tonf", *BEAM, a) for a in span] for span in data[f"As_{face}"]]
        for face in ("top", "bottom")
    )
    spans = [[length, *faces] for length, faces in zip(data["spans"], data["axis_to_face"], strict=True)]
    for sense, (left, right) in (("plus", (bottom, top)), ("minus", (top, bottom))):
        hinges = [[a[0], b[1]] for a, b in zip(left, right, strict=True)]
        cells = capacity.RT_JOINT_FACTORS("tonf", spans, hinges, data["ME_axis"])
        for key, values in (("phi_o", column_of(cells, 2)), ("VEo", column_of(cells, 3)), ("psi_o", cells[1][4])):
            if f"{key}_{sense}" in found["expected"]:
                assert values == within(found, f"{key}_{sense}")
    assert "phi_o_plus" in found["expected"]


@pytest.mark.parametrize("name", ["VA1", "VA2", "VA4"])
def test_beam_shear_at_overstrength(name):
    found, data = example(f"{name}-capacity-shear")
    top, bottom = (
        np.array([[capacity.RT_OVERSTRENGTH("tonf", *BEAM, a) for a in span] for span in data[f"As_{face}"]])
        for face in ("top", "bottom")
    )
    clear = np.array(data["clear_spans"])
    sway, _ = formulas.sway_at_axes(bottom, top, clear, np.zeros((2, 2)))
    shears = sway[:, ::-1] + (data["w_12D_plus_L"] * clear / 2)[:, None]
    assert shears == within(found, "Vu")
    beam = design.web_of(0.4, 0.691, 210 * KGF_CM2.factor, 4200 * KGF_CM2.factor)
    metre = Stirrups(Av=given("A", data["Av"] / 1e4, Quantity.AREA), s=given("s", 1, Quantity.SIZE), fyt=beam.fy)
    steel = float(E060_KGF.shear.steel(Web(bw=beam.bw, d=beam.d, fc=beam.fc), metre))
    assert 100 * steel / TONF / shears == within(found, "s")


def test_confinement_of_the_l_column_by_direction():
    found, data = example("CA2-confinement-by-direction")
    areas = {name: given(name, data[name], Quantity.AREA) for name in ("Ag", "Ach")}
    stresses = {name: given(name, data[name], Quantity.STRESS) for name in ("fc", "fyt")}
    share = float(confining_share(**areas, fc=stresses["fc"], fy=stresses["fyt"]))
    assert [area / (core * share) for area, core in zip(data["Ash"], data["bc"], strict=True)] == within(found, "s")


def test_antibuckling_spacing():
    found, data = example("beam-antibuckling")
    assert [capacity.RT_ANTIBUCKLING("tonf", 0.71, held, 4200) for held in data["sum_Ab"]] == within(found, "s")


def test_hoops_cover_the_whole_hinge_zone():
    found, _ = example("beam-stirrup-layout")
    assert spaces(1.5, 0.12) == found["expected"]["spaces"]


def test_rm_table():
    found, data = example("Rm-table")
    assert np.array([[capacity.RT_RM(omega, n) for n in data["n"]] for omega in data["omega"]]) == within(found, "Rm")


def test_magnification_by_level():
    found, data = example("CA2-omega")
    for axis in "xy":
        cells = capacity.RT_MAGNIFICATION([data["storey_heights_from_base"]], data[f"T1_{axis}"])
        assert [row[0] for row in cells][::-1] == within(found, f"omega_{axis}")


def test_magnification_of_one_way_and_cantilever_columns():
    levels = np.arange(3.0, 31, 3)
    assert formulas.magnification(levels, 1.75, False) == pytest.approx([1, 1.3, 1.5, *[1.75] * 6, 1.3, 1])
    assert formulas.magnification(levels, 1.9, True, 4)[:7] == pytest.approx([1.1, 1.5, 1.6, 1.7, 1.8, 1.9, 1.9])


def test_rv():
    found, data = example("CA2-axial")
    assert list(map(capacity.RT_RV, data["floors_above"], data["omega_max"])) == within(found, "Rv")
    assert capacity.RT_RV(30, 1.9) == pytest.approx(0.54)


@pytest.mark.parametrize("name", ["X-plus", "X-minus", "Y-plus", "Y-minus"])
def test_column_shear_and_moment_away_from_hinges(name):
    found, data = example(f"CA2-shear-moment-{name}")
    expected = found["expected"]
    for i in range(1, 7):
        for relief, moment in zip(expected["Rm"][i], expected["Mu"][i], strict=True):
            cells = capacity.RT_COLUMN_ACTIONS(
                "tonf", data["phi_o"][i], data["omega"][i], data["ME"][i], data["VE"][i], 75, relief
            )
            assert cells[0][1] == pytest.approx(expected["Vu"][i], abs=0.04)
            assert cells[1][1] == pytest.approx(moment, abs=0.06 + 0.0005 * moment)  # Rm is printed to three places


def test_moments_of_a_column_in_tension():
    found, data = example("CA1-moments-in-tension")
    moments = formulas.column_moment(
        phi_o=given("φ", data["phi_o"]), omega=given("ω", 1.5), ME=given("M", data["ME"], Quantity.MOMENT),
        hb=given("h", 0.75, Quantity.SIZE), Vu=given("V", data["Vu"], Quantity.FORCE),
    )  # fmt: skip
    assert moments.value[:, None] * found["expected"]["Rm"] == within(found, "Mu")


def test_base_shear_comes_from_the_hinge_as_built():
    found, data = example("CA2-base-shear-as-built")
    for axis in "xy":
        hinge = data["lambda_o"] * data[f"Mn_{axis}"]
        shear = capacity.RT_HINGED_COLUMN_SHEAR("tonf", hinge, data[f"phi_o_{axis}"], data[f"ME_top_{axis}"], 3.3, 75)
        assert shear == within(found, f"Vu_{axis}")
    factors = formulas.column_overstrength(given("λ", 1.4), given("n", [0, 188.97 / 1260]))
    assert factors.value == pytest.approx([1.4, data["lambda_o"]], abs=1e-4)


def test_splice_ties():
    found, data = example("CA2-transverse")
    fy = given("f", 1, Quantity.STRESS)
    spacing = formulas.splice_spacing(
        leg=given("A", 0.71, Quantity.AREA), db=given("d", data["db"], Quantity.SIZE), fy=fy, fyt=fy
    )
    assert spacing.value.tolist() == within(found, "s_splice")


def test_probable_shear_against_the_recomputed_value():
    """The case is indicative: its recomputed values are not published ones."""
    found, data = example("strength-VA1-shear")
    spans = zip(data["As_top"], data["clear_spans"], data["Vg"], strict=True)
    shears = [
        [design.RT_CAPACITY_SHEAR("tonf", "E.060", *BEAM, top, 9.66, ln, vg)[2][1] for top in tops]
        for tops, ln, vg in spans
    ]
    assert np.array(shears) == pytest.approx(np.array(found["recomputed"]["Vu"]), rel=1e-3)


def test_yield_curvatures():
    found, data = example("yield-curvature-formula")
    steel = {"fy": given("f", 420, Quantity.STRESS), "Es": given("E", 2e5, Quantity.STRESS)}
    k = stiffness.CURVATURE_FACTORS
    columns = stiffness.yield_curvature(k=given("k", k["column"]), h=given("h", data["h"], Quantity.SIZE), **steel)
    assert columns.value.tolist() == within(found, "phi_y")
    beam = stiffness.yield_curvature(k=given("k", k["rectangular beam"]), h=given("h", 0.75, Quantity.SIZE), **steel)
    assert float(beam) == within(example("yield-curvature-rect-beam")[0], "phi_y")


def test_stiffness_of_a_t_beam_from_its_strength():
    found, data = example("priestley-table-3-3")
    ratios = stiffness.inertia_ratio(data["MN"], data["phi_y"], data["EcIg"])
    assert [*ratios, ratios.mean()] == within(found, "I_over_Ig")
    assert stiffness.CURVATURE_FACTORS["flanged beam"] == round(found["expected"]["k_mean"], 1)


def test_stiffness_tables():
    kinds, loads = [Kind.BEAM, Kind.BEAM, Kind.COLUMN, Kind.COLUMN, Kind.COLUMN], [0, 0, -0.05, 0.2, 0.6]
    flanged = [False, True, False, False, False]
    assert stiffness.table_factors("paulay", kinds, flanged, loads) == pytest.approx([0.4, 0.35, 0.4, 0.6, 0.8])
    assert stiffness.table_factors("fema", kinds, flanged, loads) == pytest.approx([0.5, 0.5, 0.5, 0.5, 0.7])
    assert stiffness.table_factors("aci", kinds, flanged, loads) == pytest.approx([0.35, 0.35, 0.7, 0.7, 0.7])


@pytest.mark.parametrize("method", ["capacity", "strength"])
def test_cost(method):
    found, data = example("cost-comparison")
    cost = 0
    for part in (0, 1):
        concrete, formwork = data["prices"][2 * part : 2 * part + 2]
        prices = DesignOptions(
            steel_price=data["steel_prices_beam_column"][part], concrete_price=concrete, formwork_price=formwork
        )
        cost += Quantities(data[f"steel_{method}"][part], 0, *data["quantities"][2 * part : 2 * part + 2]).cost(prices)
    assert cost == within(found, method)


def test_joint_and_hoops_of_e060():
    """The case is indicative: it was computed from the clauses, not published."""
    found = case("peru", "e060-joint-and-hoops")
    assert design.RT_CONFINEMENT("tonf", "E.060", 50, 50, 210, 4200, 10, 4, 0.953)[0][1] == within(found, "Ash_21_3")
    cells = design.RT_JOINT_SHEAR("tonf", "E.060", 50, 50, 30, 210, 4200, 15.3, 10.2, 1.25 * 52.2648 / 3)
    assert cells[0][1] == within(found, "Vu")
    assert cells[1][1] == within(found, "phiVn")


def test_probable_moments_differ_between_codes():
    arguments = (30, 54, 210, 4200, 15.3, 10.2, 5.4, 1.25 * 3.5 * 2.7)
    cells = design.RT_CAPACITY_SHEAR("tonf", "E.060", *arguments)
    assert cells[2][1] == within(case("peru", "e060-beam-capacity-shear"), "Vu_21_5")
    assert design.RT_CAPACITY_SHEAR("tonf", "ACI 318-19", *arguments)[0][1] == pytest.approx(37.351, rel=1e-4)


def test_aci_confinement_grows_with_the_load():
    light, heavy = (
        design.RT_CONFINEMENT("kN", "ACI 318-19", 600, 600, 28, 420, 100, 40, 12, load, 12)[0][1]
        for load in (1000, 5000)
    )
    assert light == pytest.approx(100 * 520 * 0.3 * (600**2 / 520**2 - 1) * 28 / 420)
    assert heavy == pytest.approx(100 * 520 * 0.2 * 1.2 * 5e6 / (420 * 520**2))


@pytest.mark.parametrize(
    ("bottom", "crossed", "roof", "gamma"),
    [(900, "yes", "no", 1.66), (900, "no", "no", 1.25), (None, "no", "no", 1.0), (None, "no", "yes", 0.66)],
)
def test_aci_joint_table(bottom, crossed, roof, gamma):
    cells = design.RT_JOINT_SHEAR("kN", "ACI 318-19", 500, 500, 400, 25, 420, 1200, bottom, 0, crossed, roof)
    assert cells[1][1] == pytest.approx(0.85 * gamma * 5 * 250)


def test_a_moved_hinge():
    assert [row[1] for row in capacity.RT_HINGE_ZONE("tonf", 60, 70)] == pytest.approx([40, 160])


@pytest.mark.parametrize(
    "call",
    [
        lambda: capacity.RT_HINGE_ZONE("tonf", 60, 30),
        lambda: capacity.RT_RM(2.5, 0),
        lambda: capacity.RT_OVERSTRENGTH("tonf", *BEAM, 300),
        lambda: capacity.RT_JOINT_FACTORS("tonf", [[1, 0.6, 0.6]], [[1, 1]], [[1, 1]]),
        lambda: design.RT_REDISTRIBUTE("tonf", [[-1, 1, -1]], [[20, 20]], "+E"),
        lambda: design.RT_CONFINEMENT("kN", "ACI 318-19", 600, 600, 28, 420, 100, 40, 12),
    ],
)
def test_refusals(call):
    with pytest.raises(InputError):
        call()
