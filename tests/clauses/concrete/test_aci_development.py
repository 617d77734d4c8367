"""ACI 318-19: development, hooks and laps, by 25.4 and 25.5."""

import pytest

from rotula.codes.concrete.aci318_19 import ACI318_19, beams, columns, development
from rotula.core.errors import InputError
from support.concrete_clauses import FRAME, GRAVITY, INTERMEDIATE, Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
ACI = Member(ACI318_19, fc=25, fy=420, db=25, top=0)  # √f'c = 5
HOOK = (25 / 105 + 0.6) * 420 * 125 / (23 * 5)


def bar(**facts):
    return ACI.call(development.ACIDevelopment, **facts)


@pytest.mark.parametrize(
    ("facts", "length"),
    [
        ({}, 420 * 25 / (1.1 * 5 * (40 + 10) / 25)),
        ({"cb": 80}, 420 * 25 / (1.1 * 5 * 2.5)),
        ({"db": 19}, 0.8 * 420 * 19 / (1.1 * 5 * 2.5)),
        ({"db": 8}, 300),
    ],
)
def test_general_formula(facts, length):  # 25.4.2.4, with Ktr = 40·25/100
    assert ACI(cb=40, Atr=25, s=100).value(development.column_development, **facts) == close(length)


@pytest.mark.parametrize(
    ("facts", "covered", "tied", "length"),
    [
        ({}, True, True, HOOK),
        ({}, False, True, 1.25 * HOOK),
        ({}, True, False, 1.6 * HOOK),
        ({"fc": 49}, True, True, 420 * 125 / (23 * 7)),
        ({"db": 36, "fc": 49}, True, True, 420 * 216 / (23 * 7)),
        ({"db": 36.01, "fc": 49}, True, True, 2 * 420 * 36.01**1.5 / (23 * 7)),
        ({"fy": 200}, True, True, 8 * 25),
        ({"db": 10}, True, True, 150),
    ],
)
def test_hook(facts, covered, tied, length):  # 25.4.3
    assert ACI.plain(bar(**facts).hooked(covered, tied)) == close(length)


@pytest.mark.parametrize(
    ("facts", "factor"),
    [
        ({}, 1),
        ({"side_cover": 149.9}, 1.25),
        ({"side_cover": 65.01, "on_columns": True}, 1),
        ({"side_cover": 64.9, "on_columns": True}, 1.25),
        ({"hook_pitch": 149.9}, 1.6),
    ],
)
def test_hooks_outside_a_special_joint(facts, factor):  # 25.4.3.2
    beam = ACI(side_cover=150.1, hook_pitch=150.1, on_columns=False)
    assert beam.asks(beams.other_hooks, room=at_least(factor * HOOK), **facts)


@pytest.mark.parametrize(("ductility", "on_columns"), [(FRAME, True), (FRAME, False), (GRAVITY, True)])
def test_each_hook_has_one_rule(ductility, on_columns):
    beam = ACI(ductility=ductility, on_columns=on_columns, hooked=True)
    assert beam.covers(beams.hooks) == (ductility == FRAME and on_columns) != beam.covers(beams.other_hooks)


@pytest.mark.parametrize(
    ("facts", "length"), [({}, 0.24 * 420 * 25 / 5), ({"fc": 49}, 0.043 * 420 * 25), ({"db": 8}, 200)]
)
def test_compression(facts, length):  # 25.4.9
    assert ACI.plain(bar(**facts).compressed()) == close(length)


@pytest.mark.parametrize(
    ("facts", "length"),
    [
        ({}, 0.071 * 420 * 25),
        ({"db": 8}, 300),
        ({"fy": 550}, (0.13 * 550 - 24) * 25),
        ({"fy": 690}, 1.3 * 1.3 * 690 * 25 / (1.7 * 5)),
        ({"fc": 20.59}, 0.071 * 420 * 25),
        ({"fc": 20.49}, 4 / 3 * 0.071 * 420 * 25),
    ],
)
def test_compression_lap(facts, length):  # 25.5.5.1
    assert ACI.plain(bar(**facts).compression_lap()) == close(length)


def test_tension_laps():  # 25.5.1.1 and 25.5.2.1
    ld = ACI.traced("ld", 1000)
    assert [ACI.plain(bar(db=36).tension_lap(ld, class_a)) for class_a in (True, False)] == close([1000, 1300])
    assert ACI.value(ACI318_19.lap_length) == close(1.3 * 420 * 25 / (1.7 * 5))
    assert ACI.asks(columns.size_of_lapped_bars, db_max=at_most(36))
    with pytest.raises(InputError, match="mechanical"):
        bar(db=36.1).tension_lap(ld)


def test_room_in_a_column():  # 18.7.4.3 and 18.7.4.4
    assert ACI.asks(columns.bond, ld=at_most(2500 / 2 / 1.25), ln=2500)
    assert ACI.asks(columns.laps, lap=at_most(1250), ln=2500, ductility=FRAME)
    assert ACI.asks(columns.laps, lap=at_most(2500), ln=2500, ductility=INTERMEDIATE)
