"""E.060: loads, systems, materials and cover."""

import pytest

from rotula.codes.concrete.e060_2009 import E060_KGF, E060_SI, general
from rotula.core.errors import InputError
from support.concrete_clauses import FRAME, WALLS, Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
SI, KGF = Member(E060_SI), Member(E060_KGF)


@pytest.mark.parametrize("code", [E060_SI, E060_KGF])
def test_load_factors_and_sway(code):  # (9-1), (9-4), (9-5) and 10.11.4
    assert code.gravity_factors == ((1.4, 1.7),)
    assert code.seismic_factors == ((1.25, 1.25), (0.9, 0))
    assert (code.sway_above, code.least_Cm, code.slender_in_sway) == (0.06, 0.4, False)
    assert (code.probable_by_steel, code.hinges_lose_concrete) == (False, False)  # 21.5.4.1


@pytest.mark.parametrize(
    ("walls", "ductility", "dual"),
    [
        (0.2, FRAME, False),
        (0.201, FRAME, True),
        (0.599, FRAME, True),
        (0.6, WALLS, True),
        (0.799, WALLS, True),
        (0.8, WALLS, False),
    ],
)
def test_structural_system(walls, ductility, dual):  # 21.1 and 21.2
    assert (general.ductility(walls), general.is_dual(walls)) == (ductility, dual)


@pytest.mark.parametrize(("code", "megapascal"), [(SI, 1), (KGF, 10)])
def test_strengths_of_materials(code, megapascal):  # 9.4, 9.5 and 21.3.2
    assert code.asks(general.weakest_concrete, fc=at_least(17 * megapascal))
    assert code.asks(general.minimum_concrete_strength, fc=at_least(21 * megapascal))
    assert code.asks(general.maximum_concrete_strength, fc=at_most(55 * megapascal))
    assert code.asks(general.strongest_bars, fy=at_most(550 * megapascal))


@pytest.mark.parametrize(("fc", "fy"), [(16.99e6, 420e6), (21e6, 550.1e6)])
def test_a_lone_formula_refuses_other_materials(fc, fy):
    materials = E060_SI.within_scope.materials
    assert materials.design_block(17e6, 550e6).fc == 17e6
    with pytest.raises(InputError, match="17 MPa or more and fy of 550 MPa or less"):
        materials.design_block(fc, fy)


@pytest.mark.parametrize(
    ("code", "fc", "moduli"), [(SI, 25, [4700 * 5, 0.62 * 5, 200_000]), (KGF, 225, [15_000 * 15, 2 * 15, 2e6])]
)
def test_moduli(code, fc, moduli):  # (8-3), (9-12) and 8.5.5
    materials = code.code.materials
    concrete = [code.value(formula, fc=fc) for formula in (materials.modulus, materials.rupture_modulus)]
    assert [*concrete, code.plain(materials.steel_modulus)] == close(moduli)


@pytest.mark.parametrize(("fc", "beta"), [(21, 0.85), (28, 0.85), (42, 0.75), (56, 0.65), (70, 0.65)])
def test_depth_of_the_stress_block(fc, beta):  # 10.2.7.3
    assert SI.value(E060_SI.materials.beta1, fc=fc) == close(beta)
    assert KGF.value(E060_KGF.materials.beta1, fc=10 * fc) == close(beta)


def test_cover():  # 7.7.1 and 21.9.7.3
    assert SI.asks(general.cover_of_frames, r=at_least(40))
    assert SI.asks(general.cover_of_walls, r=at_least(25))
