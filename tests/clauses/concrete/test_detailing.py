"""Laps, hooks and anchorages, on both sides of each limit."""

import pytest

from rotula.codes.concrete import detailing, roles
from rotula.codes.concrete.aci318_19 import wall_ends
from rotula.codes.concrete.editions import CONCRETE_CODES
from rotula.core.trace.expression import given
from support.concrete_clauses import FRAME, INTERMEDIATE, WALLS, Member, at_least, at_most

pytestmark = pytest.mark.clauses
ACI, E060 = (Member(CONCRETE_CODES[name], fc=25, fy=420) for name in ("ACI 318-19", "E.060 SI"))


def test_laps_of_beams():
    assert ACI.asks(detailing.beam_lap_length, lap=at_least(1300), ld=1000)
    assert ACI.asks(detailing.beam_lap_place, lap_distance=at_least(1200), h=600)
    for code, d, widest in ((ACI, 360, 90), (ACI, 700, 100), (E060, 540, 135), (E060, 700, 150)):
        assert code.asks(detailing.beam_lap_hoops, s=at_most(widest), d=d)
    lapped = ACI(is_lapped=True, is_as_listed=True)
    assert [lapped.covers(detailing.beam_lap_place, ductility=own) for own in (FRAME, WALLS, INTERMEDIATE)] == [1, 1, 0]


@pytest.mark.parametrize(("code", "dh", "tail"), [(ACI, 10, 75), (ACI, 14, 84), (E060, 8, 75), (E060, 12, 96)])
def test_seismic_hooks(code, dh, tail):
    assert code.asks(detailing.hook_angle, bend=at_least(135))
    assert code.asks(detailing.hook_tail, tail=at_least(tail), dh=dh)


def test_laps_of_walls():
    wall = ACI(limited_ductility=False)
    assert E060.asks(detailing.wall_lap_length, lap=at_least(2000), ld=1000, may_yield=False, limited_ductility=True)
    assert wall.asks(detailing.wall_lap_length, lap=at_least(1625), ld=1000, may_yield=True)
    assert wall.asks(detailing.wall_lap_length, lap=at_least(1300), ld=1000, may_yield=False)
    assert ACI.asks(detailing.wall_lap_place, lap_distance=at_least(3000), storey_height=3000)
    assert ACI.asks(detailing.wall_lap_place, lap_distance=at_least(6000), storey_height=7000)


def test_anchorages_and_crossties_of_walls():
    """A hook of E.060 12.5 takes 0.24·420/5 = 20.16 diameters."""
    assert E060.asks(detailing.wall_bar_development, embedment=at_least(1.25 * 403.2), db=20)
    assert E060.asks(detailing.horizontal_bar_anchorage, lb=at_least(201.6 + 80), db_horizontal=10, r=40)
    assert ACI.asks(detailing.horizontal_bar_reach, hook_setback=at_most(150))
    assert ACI.asks(detailing.web_crossties, s=at_most(300))


def test_half_of_the_least_end_steel_goes_on():
    assert ACI.asks(wall_ends.end_steel_that_goes_on, rho_end=at_least(0.25 * 5 / 420))
    wall = ACI(hw=20000, lw=4000, lever_at_base=9000, storey_below=3000, height_is_known=True)
    covered = [wall.covers(wall_ends.end_steel_that_goes_on, height_above_base=z) for z in (0, 6000, 9000)]
    assert covered == [False, True, False]


def test_bars_round_openings():
    assert ACI.asks(detailing.bars_round_openings, db_trim=at_least(15.8))
    assert ACI.asks(detailing.trim_development, past_corner=at_least(1.3 * 420 * 16 / (2.1 * 5)), db_trim=16)


@pytest.mark.parametrize(("stated", "taken"), [(None, 2.5), (3.0, 3.0)])
def test_the_overstrength_under_a_wall_is_the_stated_one(stated, taken):
    limit = roles.under_wall_strength(
        interaction_with_earthquake_times=lambda factor: given("", factor), system_overstrength=stated
    )
    assert float(limit.demand) == taken
