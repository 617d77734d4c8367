"""The load path of slabs, against closed forms, statics and invariance."""

from itertools import pairwise

import numpy as np
import pytest
import shapely
from shapely import Polygon, box

from rotula.model.takedown.floor import SlabPlan, UnsupportedSlabError, take_down

NO_POSTS = np.zeros((0, 2))
ALONG_Y = np.pi / 2


def chain(*points):
    return [list(pair) for pair in pairwise(points)]


def loop(*points):
    return chain(*points, points[0])


BAY = loop((0, 0), (6, 0), (6, 4), (0, 4))


def down(polygon, supports, span=None, posts=NO_POSTS, strict=True):
    return take_down([SlabPlan(polygon, span, strict)], np.array(supports, float), np.array(posts, float))[0]


def totals(result, supports, values="width"):
    return np.bincount(result.support, np.diff(result.span)[:, 0] * getattr(result, values).mean(1), len(supports))


def resultant(result, supports):
    """The force, and the first moments in x and y, of all that lands on the supports."""
    ends = (np.array(supports, float) @ [1, 1j])[result.support]
    direction = (ends[:, 1] - ends[:, 0]) / abs(ends[:, 1] - ends[:, 0])
    (a, b), (p, q) = result.span.T, result.width.T
    force = (b - a) * (p + q) / 2
    along = (b - a) * (p * (2 * a + b) + q * (a + 2 * b)) / 6
    first = (force * ends[:, 0] + direction * (along - 1j * (b - a) * result.torque.mean(1))).sum()
    return force.sum(), first.real, first.imag


def assert_balanced(result, supports, polygon):
    expected = polygon.area * np.array([1, polygon.centroid.x, polygon.centroid.y])
    assert resultant(result, supports) == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize(
    ("held", "span", "areas", "stretches"),
    [
        ([0, 1, 2, 3], None, [8, 4, 8, 4], 10),
        ([0, 1, 2, 3], 0.0, [0, 12, 0, 12], 2),
        ([0, 1, 2, 3], ALONG_Y, [12, 0, 12, 0], 2),
        ([0, 2], None, [12, 12], 2),
        ([0, 1, 3], None, [9, 7.5, 7.5], 6),
    ],
)
def test_a_rectangle_follows_the_45_degree_lines_or_the_half_spans(held, span, areas, stretches):
    supports = [BAY[k] for k in held]
    result = down(box(0, 0, 6, 4), supports, span)
    assert totals(result, supports) == pytest.approx(areas, abs=1e-12)
    assert len(result.support) == stretches
    assert (result.side == 1).all()
    assert not (result.torque.any() or result.cantilevers or result.doubtful)


def test_a_triangle_is_divided_at_its_incentre():
    corners = [(0, 0), (4, 0), (0, 3)]
    result = down(Polygon(corners), loop(*corners))
    assert totals(result, loop(*corners)) == pytest.approx([2, 2.5, 1.5])
    assert result.width.max() == pytest.approx(1)


def test_a_hole_unloads_the_beam_that_it_faces():
    assert totals(down(box(0, 0, 6, 4) - box(2.5, 0.5, 3.5, 1.5), BAY), BAY) == pytest.approx([7, 4, 8, 4])


def test_a_panel_that_is_not_convex_loads_the_nearest_support():
    corners = [(0, 0), (9, 0), (9, 4), (5, 4), (5, 8), (0, 8)]
    supports = [*loop(*corners), [(2, 2), (2, 5)]]
    points = shapely.points((np.indices((180, 160)).reshape(2, -1).T + np.array([0.4, 0.7])) / 20)
    points = points[shapely.contains(Polygon(corners), points)]
    shortened = np.array([[0.999, 0.001], [0.001, 0.999]]) @ supports  # a bisector then divides each corner's fan
    nearest = shapely.distance(points[:, None], shapely.linestrings(shortened)).argmin(axis=1)
    found = totals(down(Polygon(corners), supports), supports)
    assert found == pytest.approx(np.bincount(nearest) / 400, rel=0.02)
    assert found.sum() == pytest.approx(56, rel=1e-12)


@pytest.mark.parametrize("span", [None, ALONG_Y])
@pytest.mark.parametrize(("back", "couple"), [(None, 0.5), (ALONG_Y, 0.5), (0.0, 0), ("none", 0)])
def test_a_balcony_lifts_its_back_span_or_twists_its_beam(span, back, couple):
    slabs = [SlabPlan(box(0, -2, 6, 0), span)] + ([] if back == "none" else [SlabPlan(box(0, 0, 6, 4), back)])
    result = take_down(slabs, np.array(BAY, float), NO_POSTS)[0]
    assert totals(result, BAY) == pytest.approx([6 * (2 + couple), 0, -6 * couple, 0])
    assert totals(result, BAY, "torque") == pytest.approx([0 if couple else 6 * 2, 0, 0, 0])
    assert len(result.cantilevers) == 1


@pytest.mark.parametrize("span", [None, 0.0, 1.1])
@pytest.mark.parametrize(
    "balcony",
    [
        box(0, -2, 6, 0),
        Polygon([(0, 0), (-1, -2), (8, -1), (6, 0)]),
        box(-1, -1.5, 7, 5) - box(0, 0, 6, 4),
        box(6, -2, 9, 0) | box(6, 0, 8, 4),
    ],
)
@pytest.mark.parametrize("backed", [True, False])
def test_a_cantilever_keeps_its_force_and_both_moments(balcony, span, backed):
    slabs = [SlabPlan(balcony, span, strict=False)] + [SlabPlan(box(0, 0, 6, 4))] * backed
    assert_balanced(take_down(slabs, np.array(BAY, float), NO_POSTS)[0], BAY, balcony)


def test_a_corner_balcony_hangs_from_both_its_sides():
    supports = chain((3, 0), (0, 0), (0, 3))
    result = down(box(0, 0, 3, 3), supports)
    assert totals(result, supports) == pytest.approx([4.5, 4.5])
    assert totals(result, supports, "torque") == pytest.approx([4.5, 4.5])
    assert_balanced(result, supports, box(0, 0, 3, 3))
    assert result.cantilevers


def test_joists_run_on_through_a_second_slab():
    slabs = [SlabPlan(box(0, 0, 2, 4), 0.0), SlabPlan(box(2, 0, 6, 4), 0.0)]
    first, second = take_down(slabs, np.array(BAY, float), NO_POSTS)
    assert totals(first, BAY) == pytest.approx([0, 8 / 6, 0, 8 * 5 / 6])
    assert totals(second, BAY) == pytest.approx([0, 16 * 4 / 6, 0, 16 * 2 / 6])
    assert not first.cantilevers + second.cantilevers


def test_a_slab_that_cannot_span_alone_takes_the_supports_of_its_whole_panel():
    corner = box(0, 0, 3, 2)
    result = take_down([SlabPlan(corner), SlabPlan(box(0, 0, 6, 4) - corner)], np.array(BAY, float), NO_POSTS)[0]
    assert totals(result, BAY) == pytest.approx([4, 0, 0, 2])
    assert not (result.cantilevers or result.torque.any())


@pytest.mark.parametrize("span", [None, 0.0, 0.003, -0.003])
@pytest.mark.parametrize("seed", range(5))
def test_millimetres_of_noise_change_little(seed, span):
    random = np.random.default_rng(seed)
    polygon = Polygon(np.array(BAY)[:, 0] + random.uniform(-0.0035, 0.0035, (4, 2)))
    result = down(polygon, BAY, span)
    assert totals(result, BAY) == pytest.approx([8, 4, 8, 4] if span is None else [0, 12, 0, 12], abs=0.06)
    assert totals(result, BAY).sum() == pytest.approx(polygon.area, rel=1e-12)
    assert not (result.torque.any() or result.cantilevers or result.doubtful)


def test_a_panel_with_only_columns_goes_to_the_nearest():
    result = down(box(0, 0, 6, 4), [], posts=[(0, 0), (6, 0), (6, 4), (0, 4), (20, 0)])
    assert result.on_posts == pytest.approx([6, 6, 6, 6, 0])
    assert result.doubtful


def test_joists_with_only_parallel_beams_are_refused_unless_the_slab_may_span_both_ways():
    supports = [BAY[0], BAY[2]]
    with pytest.raises(UnsupportedSlabError):
        down(box(0, 0, 6, 4), supports, 0.005)
    for result in (down(box(0, 0, 6, 4), supports, 0.0, strict=False), down(box(0, 0, 6, 4), supports, 0.0, [(0, 0)])):
        assert totals(result, supports) == pytest.approx([12, 12])
        assert result.doubtful


@pytest.mark.parametrize("span", [None, 0.0])
def test_an_island_is_refused_with_its_place(span):
    with pytest.raises(UnsupportedSlabError) as caught:
        take_down([SlabPlan(box(0, 0, 6, 4)), SlabPlan(box(500, 0, 502, 2), span, False)], np.array(BAY), NO_POSTS)
    assert (caught.value.slab, caught.value.place) == (1, pytest.approx((501, 1)))


@pytest.mark.parametrize("seed", range(24))
def test_turning_moving_and_cutting_change_no_load(seed):
    random = np.random.default_rng(seed)
    nodes = 5.0 * np.indices((4, 3)).transpose(1, 2, 0) + random.uniform(-1, 1, (4, 3, 2)) * (seed % 3 > 0)
    supports = np.array([pair for line in [*nodes, *nodes.transpose(1, 0, 2)] for pair in chain(*line)])
    supports = supports[random.permutation(len(supports))[3:]]
    polygon = box(-2, -1.5, 17, 11.5) - box(6.3, 1.7, 8.1, 3.2)
    span = random.uniform(0, np.pi) if seed % 2 else None
    result = down(polygon, supports, span, strict=False)
    if span is not None and not result.doubtful:
        assert_balanced(result, supports, polygon)

    angle, shift = random.uniform(0, 2 * np.pi), random.uniform(-1000, 1000, 2)
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    cut = supports[:, 0] + random.uniform(0.2, 0.8, (len(supports), 1)) * (supports[:, 1] - supports[:, 0])
    halves = np.concatenate([np.stack([supports[:, k], cut], axis=1) for k in (0, 1)]) @ turn + shift
    moved = shapely.transform(polygon, lambda xy: xy @ turn + shift)
    other = down(moved, halves, None if span is None else span + angle, strict=False)
    for values, second in (("width", 1), ("torque", -1)):
        joined = [1, second] @ totals(other, halves, values).reshape(2, -1)
        assert joined == pytest.approx(totals(result, supports, values), abs=1e-5)


@pytest.mark.parametrize(("apart", "lifted"), [(0.1, [-3, 0]), (0.5, [0, -24])])
def test_a_support_right_behind_a_cantilever_is_no_back_span(apart, lifted):
    supports = [BAY[0], BAY[2], [(0, apart), (6, apart)]]
    slabs = [SlabPlan(box(0, -2, 6, 0)), SlabPlan(box(0, 0, 6, 4))]
    assert totals(take_down(slabs, np.array(supports), NO_POSTS)[0], supports)[1:] == pytest.approx(lifted)


def test_joists_pass_over_a_beam_that_is_nearly_parallel_to_them():
    supports = [*BAY, [(0, 2), (6, 2.05)]]
    assert totals(down(box(0, 0, 6, 4), supports, 0.0), supports) == pytest.approx([0, 12, 0, 12, 0])


@pytest.mark.parametrize("span", [None, 0.0])
def test_a_sliver_and_a_doubled_support_lose_no_load(span):
    supports = np.array([*BAY, [(0, 3), (0, 1)]], float)
    slabs = [SlabPlan(box(0, 0, 6, 4), span), SlabPlan(box(1, -0.003, 5, 0), span), SlabPlan(Polygon(), span)]
    bay, sliver, nothing = (totals(result, supports) for result in take_down(slabs, supports, NO_POSTS))
    assert bay[3] + bay[4] == pytest.approx(4 if span is None else 12)
    assert sliver == pytest.approx([0.012, 0, 0, 0, 0])
    assert not nothing.any()


def test_a_cantilever_that_ignores_columns_under_it_is_doubtful():
    assert down(box(0, 0, 6, 4), BAY[:1], posts=[(0, 0), (0, 4)]).doubtful
    assert not down(box(0, 0, 6, 4), BAY[:1], posts=[(0, 0), (6, 0)]).doubtful


def test_a_back_span_that_narrows_to_a_point_leaves_torque_there():
    corners = [(0, 0), (6, 0), (0, 3)]
    slabs = [SlabPlan(box(0, -2, 6, 0)), SlabPlan(Polygon(corners))]
    result = take_down(slabs, np.array(loop(*corners), float), NO_POSTS)[0]
    assert totals(result, loop(*corners), "torque") == pytest.approx([2 * 0.58, 0, 0])
    assert_balanced(result, loop(*corners), slabs[0].polygon)
