"""The bar list: hooks, laps, cut lengths and stock bars, against lengths worked by hand."""

from collections import Counter

import pytest
from hypothesis import given, strategies

from rotula.core.errors import InputError
from rotula.core.units import UnitSystem
from rotula.design.cutting.bar_list import bar_list, stock_bars, stock_orders
from rotula.design.cutting.beams import detailed_lines
from rotula.design.cutting.pieces import HoopStretch, Piece, hoop_count, hoop_runs
from rotula.design.cutting.uprights import column_laps
from rotula.mechanics.sections.bar_notation import round_bar
from rotula_addin.features.design.chapters.bar_list import elevations
from rotula_addin.report.canvas import png_of
from rotula_addin.report.content import Audience, Figure
from support.design import COLUMN, frame, review_of
from support.workbooks import results_of

LONG = (0, 6, 12, 18, 24)
MIDDLE = {"Bottom middle": "2ø20"}  # which keeps the hinges out of the spans


def pieces(review, mark, use):
    return Counter({
        (row.piece.bend, row.piece.length): row.piece.number
        for row in bar_list(review) if (row.mark, row.piece.use) == (mark, use)
    })  # fmt: skip


def line_of(review):
    return next(detailed_lines(review))[2]


def test_a_line_is_one_member():
    added = {"Top start": "2ø16", "Top end": "2ø16", "Start length [m]": 1.5, "End length [m]": 1.2}
    review = review_of(frame(added, storeys=1, design={"Stock length [m]": 12}))
    # 10 m between axes, 0.25 m past each to the hoops of the column, and two hooks of 16 diameters: 11.14 m.
    assert pieces(review, "V-101", "top") == pieces(review, "V-101", "bottom") == {("U", 11.15): 3}
    # One bar crosses the middle column: 1.2 + 0.6 + 1.5. Those at the ends take 0.55 m and a hook of 0.256 m.
    assert pieces(review, "V-101", "added top") == {("straight", 3.3): 2, ("L", 2.35): 2, ("L", 2.05): 2}


@pytest.mark.parametrize(("code", "closest"), [("E.060 SI", 0.135), ("ACI 318-19", 0.1)])
def test_laps_keep_clear_of_the_hinges_within_close_hoops(code, closest):
    line = line_of(review_of(frame(MIDDLE, storeys=1, x=LONG, design={"Concrete code": code})))
    assert {use for use, _, _ in line.laps} == {"top", "bottom"}
    assert max(piece.length for piece in line.pieces) <= 9
    for _, start, end in line.laps:
        (place,) = (
            i for i, (left, right) in enumerate(line.faces) if left + 1.2 - 1e-9 <= start < end <= right - 1.2 + 1e-9
        )
        left = line.faces[place][0]
        over = [run for run in line.hoops[place] if run.start < end - left - 1e-6 and run.end > start - left + 1e-6]
        assert max(run.spacing for run in over) <= closest  # d/4, and 150 or 100 mm
    for lengths in line.running:
        laps = sum(end - start for use, start, end in line.laps if use == lengths[0].use)
        assert sum(own.end - own.start for own in lengths) == pytest.approx(24.5 + laps)


def test_the_length_of_a_lap():
    # E.060 12.2.2: ld = fy·db/(2.6·√f'c) = 611 mm for a small bar, times 1.3 on top, and 1.3 for class B.
    line = line_of(review_of(frame({"Top": "3ø16", "Bottom": "3ø16", **MIDDLE}, storeys=1, x=LONG)))
    ld = 420 * 0.016 / (2.6 * 28**0.5)
    for use, start, end in line.laps:
        assert 0 <= end - start - 1.3 * ld * (1.3 if use == "top" else 1) < 0.05


def test_a_bar_with_nowhere_to_lap_is_ordered_apart():
    review = review_of(frame(storeys=1, x=(0, 3, 6, 9, 12)))  # the hinge zones fill every span
    assert pieces(review, "V-101", "top") == {("U", 13.15): 3}
    orders = {own.size.name: own for own in stock_orders((row.piece for row in bar_list(review)), 9)}
    assert orders["ø20"].overlong == pytest.approx(6 * 13.15 * 2.466, rel=1e-3)


def test_column_bars_are_lapped_at_mid_height():
    upper = COLUMN | {"Bars": "8ø20", "Legs h": 3, "Legs b": 3, "First storey": 2}
    review = review_of(frame(column={"Last storey": 1}, more=[upper]))
    ((start, end),) = set(column_laps(review).values())
    assert start + end == pytest.approx(2.4, abs=0.011)
    found = pieces(review, "C-1", "vertical")
    # Eight bars of each column go on to the next lap. Four stop in the first joint, and eight under the roof.
    assert {bend: number for (bend, _), number in found.items()} == {"straight": 3 * 8, "L": 3 * 12}
    assert found["straight", round(3 + end - start, 2)]
    assert pieces(review, "C-1", "starter").total() == 3 * 12


def test_hoops_close_up_along_a_lap():
    assert hoop_count(hoop_runs(4.4, None, 1.2, 0.1, 0.2)) == 35
    runs = hoop_runs(4.5, None, 1.05, 0.1, 0.2, [HoopStretch(1.85, 2.65, 0.1)])
    assert [run.spaces for run in runs] == [10, 4, 8, 4, 10]


def test_stock_bars_by_hand():
    assert stock_bars({5000: 3, 4000: 4, 2000: 2}, 9000) == 4
    (order,) = stock_orders([Piece("top", round_bar(0.02), "straight", 4.0, 4)], 9)
    assert (order.bars, order.waste) == (2, pytest.approx(1 / 9))


@given(strategies.dictionaries(strategies.integers(300, 9000), strategies.integers(1, 50), min_size=1))
def test_the_stock_holds_every_piece(numbers):
    assert sum(length * n for length, n in numbers.items()) <= 9000 * stock_bars(numbers, 9000)
    assert stock_bars(numbers, 9000) <= sum(-(-n // (9000 // length)) for length, n in numbers.items())


def test_the_list_the_stock_and_the_quantities_agree():
    design = results_of(frame(MIDDLE, x=LONG), ["design"])["design"]
    assert sum(row["mass"] for row in design["bar_list"]) == pytest.approx(design["steel_kg"])
    assert sum(own["placed"] + own["overlong"] for own in design["stock"]) == pytest.approx(design["steel_kg"])
    assert {row["mark"] for row in design["bar_list"]} == {member["mark"] for member in design["members"]}
    assert {own["length"] for own in design["stock"]} == {9}


def test_the_stock_is_longer_outside_peru():
    quito = {"Code": "NEC-15", "Zone": "V", "Region": "Sierra", "Soil": "D", "Category": "other", "System": "frames"}
    assert review_of(frame(storeys=1, seismic=quito, design={"Concrete code": None})).basis.stock_length == 12
    with pytest.raises(InputError, match="stock length must be from 6 to 24 m"):
        review_of(frame(design={"Stock length [m]": 900}))


@pytest.mark.slow
def test_the_elevation_is_drawn():
    (figure,) = (item for item in elevations(review_of(frame(MIDDLE, storeys=1, x=LONG))) if isinstance(item, Figure))
    assert figure.title.en == "Elevation of V-101"
    assert png_of(figure, Audience("es", UnitSystem.TONF))[:4] == b"\x89PNG"
