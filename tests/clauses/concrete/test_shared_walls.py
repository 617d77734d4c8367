"""The provisions on walls that every concrete code adopts."""

from types import SimpleNamespace

import numpy as np
import pytest

from rotula.codes.concrete import walls
from rotula.codes.concrete.e060_2009 import E060_SI
from support.concrete_clauses import Member, at_least, at_most

pytestmark = pytest.mark.clauses
WALL = Member(E060_SI)


@pytest.mark.parametrize(
    ("provision", "ratio", "case"),
    [
        (walls.axial_load_and_bending, "interaction", None),
        (walls.effective_section, "effective_interaction", "has_idle_flanges"),
        (walls.bending_across, "interaction_across", "is_joined"),
        (walls.bar_extension, "cut_off_interaction", "stops_bars"),
    ],
)
def test_strength(provision, ratio, case):
    assert WALL.asks(provision, **{ratio: at_most(1)})
    assert not case or [WALL.covers(provision, **{case: own}) for own in (True, False)] == [True, False]


@pytest.mark.parametrize(("needed", "flanged"), [(True, True), (True, False), (False, True)])
def test_a_boundary_element_with_a_flange(needed, flanged):
    assert WALL.asks(walls.boundary_into_web, lb=at_least(250 + 300), flange_thickness=250)
    end = WALL(boundary=SimpleNamespace(needed=np.array([needed])), is_flanged=flanged, has_flange_hoops=False)
    assert not end.covers(walls.confined_flanges, has_flange_hoops=True)
    assert end.covers(walls.boundary_into_web) == end.covers(walls.confined_flanges) == (needed and flanged)


def test_web_bars_that_need_ties_are_listed():
    assert WALL.applies(walls.tied_web_bars, rho_v=at_least(0.01))
