"""ACI 318-19: loads, materials, cover and development."""

import pytest

from rotula.codes.concrete.aci318_19 import ACI318_19, development, general
from support.concrete_clauses import Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
ACI = Member(ACI318_19, fc=25, fy=420, db=25, top=0)  # √f'c = 5


def test_load_factors_and_sway():  # Table 5.3.1 and 6.6.4.3
    assert ACI318_19.gravity_factors == ((1.2, 1.6), (1.4, 0))
    assert ACI318_19.seismic_factors == ((1.2, 1.0), (0.9, 0))
    assert ACI318_19.sway_above == 0.05
    assert (ACI318_19.probable_by_steel, ACI318_19.hinges_lose_concrete) == (True, True)  # 18.6.5


def test_strengths_of_materials():  # 19.2.1.1 and 20.2.2.4
    assert ACI.asks(general.weakest_concrete, fc=at_least(17))
    assert ACI.asks(general.minimum_concrete_strength, fc=at_least(210 * 0.0980665))  # 210 kgf/cm² stands for 21 MPa
    assert ACI.asks(general.strongest_bars, fy=at_most(690))
    assert ACI.asks(general.strongest_bars_of_frames, fy=at_most(552))  # 80 ksi


def test_cover():  # 20.5.1.3.1, in the inches that the SI edition rounds up
    assert ACI.asks(general.cover_of_frames, r=at_least(1.5 * 25.4))
    assert ACI.asks(general.cover_of_walls, r=at_least(19))


@pytest.mark.parametrize(
    ("facts", "length"),
    [
        ({"db": 19.05}, 420 * 19.05 / (2.1 * 5)),
        ({"db": 19.2}, 420 * 19.2 / (1.7 * 5)),
        ({"top": 1}, 1.3 * 420 * 25 / (1.7 * 5)),
        ({"fy": 421}, 1.15 * 421 * 25 / (1.7 * 5)),
        ({"fy": 551.6}, 1.15 * 551.6 * 25 / (1.7 * 5)),
        ({"fy": 553}, 1.3 * 553 * 25 / (1.7 * 5)),
        ({"fc": 81}, 420 * 25 / (1.7 * 8.3)),
        ({"db": 6}, 300),
    ],
)
def test_development_length(facts, length):  # 25.4.2.3 and 25.4.2.5
    assert ACI.value(development.development_length, **facts) == close(length)
