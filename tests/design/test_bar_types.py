"""Beam lines and columns are grouped into a few types that can be built."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from rotula.design.bars.placing import bars_across, beam_section
from rotula.design.bars.schedule import ColumnBars
from rotula.design.quantities import quantities, summed
from rotula.design.selection.column_stack import planned_rungs
from rotula.design.selection.grouping import levelled, merged
from rotula.mechanics.sections.bar_notation import round_bar
from rotula.model.kinds import Kind
from rotula.model.shapes import rectangle
from rotula.procedures.design.procedure import _selected, select_and_review
from support.design import BEAM, failing, frame, review_of, sections
from support.workbooks import building, settings


def redesigned(review, **options):
    return select_and_review(replace(review.basis, options=replace(review.basis.options, **options)), {})


@pytest.fixture(scope="module")
def review():
    options = settings({"Design mode": "design", "Storeys per group": 1})
    return review_of(building(5, (0, 6, 10), (0, 4, 10), Design=options, Sections=sections((65, 65))))


@pytest.mark.parametrize(
    ("allowance", "types"), [(0, [0, 1, 2]), (0.024, [0, 1, 2]), (0.025, [0, 0, 1]), (0.47, [0] * 3)]
)
def test_merging_stops_at_the_allowance(allowance, types):
    # The steel is 10 + 11 + 20 = 41. The first merge adds 1, and the second 18.
    steel = np.array([[10.0], [11.0], [20.0]])
    assert merged(steel, np.ones((3, 1)), np.zeros(3, dtype=int), allowance).tolist() == types


def test_families_are_never_merged():
    assert merged(np.ones((2, 1)), np.ones((2, 1)), np.arange(2), 1.0).tolist() == [0, 1]


def test_levelling_only_raises():
    assert levelled(np.array([9.0, 12.0, 10.0, 8.0]), 0.2).tolist() == [9, 12, 12, 9]


@pytest.mark.slow
def test_the_setting_trades_steel_for_types(review):
    designs = [redesigned(review, steel_for_types=0), review, redesigned(review, steel_for_types=0.6)]
    counts = [sum(own.kind == Kind.BEAM for own in design.types) for design in designs]
    steel = [sum(summed(quantities(design))[:2]) for design in designs]
    assert counts[0] > counts[1] > counts[2] == 1  # the lines along Y are those along X, end for end
    assert steel[0] < steel[1] < steel[2]
    assert steel[1] < 1.2 * steel[0]
    assert [failing(design) for design in designs] == [set()] * 3


def test_a_type_has_one_set_of_bars(review):
    for own in review.types:
        for run, sense in zip(own.runs, own.senses, strict=True):
            bars = [review.schedule[m] if sense > 0 else review.schedule[m].mirrored for m in run]
            assert bars == [review.schedule[m] for m in own.runs[0]]
            if own.kind == Kind.BEAM:
                assert all((a.top, a.bottom, a.top_end) == (b.top, b.bottom, b.top_start) for a, b in pairwise(bars))
    assert {"V-101", "C-1"} <= set(review.marks.values())
    assert review.marks.keys() == review.schedule.keys()


def test_square_columns_have_equal_faces_and_never_grow(review):
    for section, bars in zip(review.columns.sections, review.columns.bars, strict=True):
        along_b, along_h = bars_across(section)
        assert (along_b, bars.legs_h) == (along_h, bars.legs_b)
        assert along_b % 2 or bars.legs_h % 2 == 0
    for own in (own for own in review.types if own.kind == Kind.COLUMN):
        stack = [review.schedule[member].bars for member in own.runs[0]]
        areas = [len(bars) * bars[0].area for bars in stack]
        assert areas == sorted(areas, reverse=True)
        assert len({bars[0] for bars in stack}) <= 2
    assert min(bars.end_spacing for bars in review.schedule.values()) >= 0.075


LADDER = tuple(
    sorted(
        ((round_bar(d / 1000),) * n for d in (16, 20, 22) for n in (8, 12, 16, 20)), key=lambda g: len(g) * g[0].area
    )
)


@pytest.mark.parametrize(
    ("needs", "planned"),
    [
        ([(8, 20), (16, 16), (8, 22)], [(16, 16)] * 3),  # a little more above is carried down
        ([(16, 22), (12, 22), (8, 22)], [(16, 22), (12, 22), (8, 22)]),
        ([(8, 16)] * 3 + [(20, 22)], [(8, 16)] * 3 + [(20, 22)]),  # a great deal more is not
    ],
)
def test_a_stack_changes_simply(needs, planned):
    names = [(len(bars), round(1000 * bars[0].diameter)) for bars in LADDER]
    rungs = planned_rungs([LADDER] * len(needs), [names.index(need) for need in needs], 0.2)
    assert [names[rung] for rung in rungs] == planned


def test_given_bars_are_marked_by_what_they_are():
    other = BEAM | {"Section": None, "Member": "A1-B1", "Top": "4ø20", "First storey": 2}
    review = review_of(frame(more=[other], storeys=3))
    marks = {label: review.marks[member] for member, label in enumerate(review.basis.members.labels)}
    assert [marks[f"B1-C1@{storey}"] for storey in (1, 2, 3)] == ["V-101", "V-201", "V-201"]
    assert {marks[f"{axis}1@2"] for axis in "ABC"} == {"C-1"}


def test_an_odd_bar_lies_in_the_middle_of_its_layer():
    thick, thin = round_bar(0.025), round_bar(0.02)
    top = beam_section(rectangle(0.3, 0.6), (thick, thin, thin), (thin, thin), 0.05).bars[:3]
    assert [bar.diameter for bar in top] == [0.02, 0.025, 0.02]
    assert top[1].u == pytest.approx(0.15)


@pytest.mark.slow
def test_grouping_never_turns_a_pass_into_a_failure():
    options = settings({"Design mode": "design", "Storeys per group": 1, "Steel for fewer types": 1})
    guarded = review_of(building(3, (0, 6, 10), (0,), Sections=sections((40, 45), (30, 55)), Design=options))
    members = guarded.basis.members
    unguarded = _selected(guarded.basis, np.arange(len(members)), {}, lambda kind: None, np.zeros(len(members), bool))
    assert failing(unguarded) == {"Joint shear"}
    assert failing(guarded) == set()


@pytest.mark.slow
def test_the_loads_that_are_not_solved_cannot_govern(review):
    points, count = review.columns.points, len(review.columns)
    for number, diameter in ((4, 0.016), (12, 0.02), (24, 0.032)):
        bars = ColumnBars(bars=(round_bar(diameter),) * number, hoop=round_bar(0.01), end_spacing=1, middle_spacing=1)
        for axial in (-0.3, 0.2, 1, 5):
            columns = replace(review.columns, bars=[bars] * count)
            vars(columns)["points"] = replace(points, axial=axial * points.axial)
            exact = columns.strength.ratio(axial * points.axial[::9], points.along_h[::9], points.along_b[::9], 0)
            assert columns.ratios[::9].max(axis=1) == pytest.approx(exact.ratio.value.max(axis=1))
