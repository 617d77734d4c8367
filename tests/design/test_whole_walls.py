"""A wall is one section with its flanges and end columns: its cage, its forces, its strength and its ends."""

import json
from functools import cache
from math import pi
from pathlib import Path

import numpy as np
import pytest

from rotula.design.member_ends import reinforcement_of
from rotula.design.quantities import quantities
from rotula.mechanics.linear.forces import M_B, M_H, V_B, P
from rotula.mechanics.sections.confinement import ConcreteModel, cores
from support.design import COLUMN, WALL, checks_of, failing, not_checked, review_of, sides, table
from support.workbooks import PERU, RANGE, building, settings

pytestmark = pytest.mark.slow

PEER = json.loads(Path(__file__).with_name("flanged_walls.json").read_text())
BARS = WALL | {"Bars": "6ø20", "Boundary length [cm]": 40}
PLANS = {
    "T": ["A1-A3", "A2-B2"],
    "L": ["A1-A3", "A1-B1"],
    "C": ["A1-A3", "A1-B1", "A3-B3"],
    "box": ["A1-A3", "B1-B3", "A1-B1", "A3-B3"],
    "barbell": ["A1-A3"],
}
WALLS = PERU | {"System": "walls"}


def tower(walls, columns=(), storeys=3, design=None, bars=None, y=(0, 2, 4), weight=600, **sheets):
    """Walls that stand alone under floors of a given weight, on the axes x = 0 and 3 and y = 0, 2 and 4."""
    rows = [BARS | {"Member": ", ".join(walls)}] + [COLUMN] * bool(columns) if bars is None else bars
    return building(
        storeys, (0, 3), y, WALLS,
        **{
            "Walls": [[*RANGE, "Thickness [cm]", "Material"], *([*w.split("-"), 1, storeys, 25, "C"] for w in walls)],
            "Columns": [[*RANGE, "Section"], *([c, c, 1, storeys, "C1"] for c in columns)] if columns else None,
            "Beams": None,
            "Slabs": None,
            "Storeys": [["Storey", "Height [m]", "Weight [kN]"], *([n + 1, 3, weight] for n in range(storeys))],
            "Reinforcement": table(*rows) if rows else None,
            "Design": settings({"Concrete code": "E.060 SI", **(design or {})}),
            **sheets,
        },
    )  # fmt: skip


@cache
def checked(name):
    return review_of(tower(PLANS[name], ("A1", "A3") * (name == "barbell")))


def fact(review, name, label):
    own = review.wall_facts.facts()[name]
    return np.asarray(getattr(own, "value", own))[review.walls.labels.index(label)]


@pytest.mark.parametrize("name", PLANS)
def test_strength_and_neutral_axis_agree_with_concreteproperties(name):
    whole, peer = checked(name).wall_facts.whole, PEER[name]
    which = whole.which(whole.biaxial[0])
    section = whole.design.nominal.sections[which]
    assert (section.outline.area, len(section.bars)) == pytest.approx((peer["area"], peer["bars"]), rel=1e-5)
    angles, loads, along_x, along_y, depths = np.transpose(peer["points"])
    # The longest web runs along +Y, so the side b is +Y and the side h is -X.
    point = whole.design.nominal.at_load(loads, np.radians(angles) + pi / 2, which)
    miss = np.hypot(point.moment_b - along_y, point.moment_h + along_x)
    assert (miss / np.hypot(along_x, along_y)).max() < 0.005
    assert point.depth == pytest.approx(depths, rel=0.005)


@pytest.mark.parametrize("model", ["wide column", "shell"])
@pytest.mark.parametrize("name", ["T", "box"])
def test_a_lone_section_carries_the_storey_forces_and_no_seismic_axial_load(name, model):
    """Its piers carry much axial load, which cancels only if it is added up in each mode."""
    options = {"Wall model": model, "Mesh size": "1.5 m"}
    review = review_of(tower(PLANS[name], storeys=2, analysis=options))
    basis, cut = review.basis, review.wall_facts.whole.biaxial[0]
    quake, dead = basis.walls.earthquakes[:, cut], basis.wall_demands.dead[cut]
    assert np.abs(quake[..., P]).max() < 1e-6 * np.max(basis.demands.earthquakes, axis=(0, 1, 2))[P]
    assert dead[0, P] == pytest.approx(basis.demands.dead[basis.members.storey == 0, 0, P].sum())
    top = basis.walls.earthquakes[1, review.wall_facts.whole.biaxial[review.walls.labels.index("A1-A3@2")]]
    assert top[0, M_B] == pytest.approx(3 * top[0, V_B], rel=1e-6)
    assert top[1, [M_H, M_B]] == pytest.approx(0, abs=1e-6 * top[0, M_B])


@pytest.mark.parametrize("code", ["E.060 SI", "ACI 318-19"])
def test_a_wall_in_two_rows_is_the_wall_in_one(code):
    others, design = ["B1-B3", "A4-B4"], {"Concrete code": code, "Design mode": "design"}
    one, two = (
        review_of(tower([*own, *others], y=(0, 1, 4, 7), design=design, bars=[], weight=400))
        for own in (["A1-A3"], ["A1-A2", "A2-A3"])
    )
    whole, first, second = (r.schedule[r.basis.members.labels.index(label)] for r, label in
                            ((one, "A1-A3@1"), (two, "A1-A2@1"), (two, "A2-A3@1")))  # fmt: skip
    assert whole == first == second
    for name in ("interaction", "c", "Vu", "lw", "Ast"):
        # The analysis, not the section, makes two wide columns a little softer than one.
        close = 0.03 if name in ("interaction", "Vu") else 1e-6
        assert fact(two, name, "A1-A2@1") == pytest.approx(fact(one, name, "A1-A3@1"), rel=close)
    assert quantities(two)["walls"][:3] == pytest.approx(quantities(one)["walls"][:3])


def test_the_bars_of_end_columns_are_counted_once():
    """Between the columns are 17 pairs of ø10. The wall's own 6ø20 would lie within the columns, and are not placed."""
    review = checked("barbell")
    web, columns = 34 * pi * 25e-6, 24 * pi * 100e-6
    assert fact(review, "Ast", "A1-A3@1") == pytest.approx(web + columns)
    assert 3 < quantities(review)["walls"].bars / (3 * 7850 * web) < 3.7  # a storey, a lap and a footing
    hinges = [ends[0] for ends in reinforcement_of(review).ends]
    assert sum(end.section.steel_area for end in hinges) == pytest.approx(3 * (web + columns))
    assert fact(review, "lb", "A1-A3@1") == pytest.approx([0.6, 0.6])
    assert sides(review, "Hoop spacing at wall ends: end columns", "A1-A3@1")[0] == pytest.approx(0.125)


def test_capacity_shear_follows_the_strength_of_the_whole_section():
    review = review_of(tower(PLANS["barbell"], ("A1", "A3"), weight=2000))
    demands, cut = review.basis.wall_demands, review.wall_facts.whole.biaxial[0]
    Mua, Vua = (max(c.largest(force)[cut, 0] for c in demands.seismic) for force in (M_B, V_B))
    (_, _, _, unloaded, _), (_, load, _, loaded, _) = PEER["barbell"]["points"][:2]
    least = unloaded + (loaded - unloaded) * demands.bounds(P, demands.seismic)[1][cut, 0] / load
    assert 1 < least / Mua < 6  # the chord lies under the curve, and at this light load not far under
    assert least <= sides(review, "Wall shear", "A1-A3@1")[0] / Vua * Mua <= 1.05 * least


def test_a_section_with_a_member_that_has_no_bars_gets_no_pass_that_rests_on_its_strength():
    review = review_of(tower(PLANS["T"], bars=[BARS | {"Member": "A2-B2"}]))
    stem = {f"A2-B2@{storey}" for storey in (1, 2, 3)}
    assert not_checked(review)["Wall shear"] == not_checked(review)["Length of boundary elements"] == stem


def test_a_short_return_takes_the_curtains_of_its_wall():
    review = review_of(
        tower(["A1-B1", "A1-A2", "B1-B3"], y=(0, 0.3, 4), design={"Design mode": "design"}, bars=[], weight=200)
    )
    assert "A1-A2@1" not in review.walls.labels
    assert not review.unproven_walls
    bars = review.walls.cages[review.walls.webs[0].group].bars
    assert ((bars[:, 0] < 0.125) & (bars[:, 1] > 0.125)).sum() == 2


@pytest.mark.parametrize(("code", "overhangs"), [("E.060 SI", (0.9, 0.9)), ("ACI 318-19", (1.875, 0.75))])
def test_effective_flanges(code, overhangs):
    """E.060 takes a tenth of the wall's height, and ACI a quarter of that above. The flange offers 1.875 m a side."""
    review = review_of(tower(PLANS["T"], design={"Concrete code": code}))
    found = [fact(review, "A_effective", f"A2-B2@{storey}")[0] for storey in (1, 3)]
    assert found == pytest.approx([0.25 * (3.125 + 2 * overhang) for overhang in overhangs], rel=1e-5)


def test_a_low_perimeter_is_checked_web_by_web_with_the_load_of_its_effective_flanges():
    review = review_of(tower(PLANS["box"], storeys=1))
    assert fact(review, "Ag", "A1-A3@1") == pytest.approx(0.25 * (4.25 + 2 * 0.3), rel=1e-5)
    load = review.basis.wall_demands.dead[review.wall_facts.whole.biaxial[review.walls.labels.index("A1-A3@1")], 0, P]
    assert load == pytest.approx(24e3 * 3 * 0.25 * (4 + 2 * 0.425), rel=1e-3)


def test_a_section_turned_in_plan_with_a_skew_junction_keeps_its_strength():
    def turned(angle):
        corners = np.array([(0, 0), (4, 0), (5.5, 2.6)]) @ [
            [np.cos(angle), np.sin(angle)],
            [-np.sin(angle), np.cos(angle)],
        ]
        points = [["Name", "X [m]", "Y [m]"], *([name, *at] for name, at in zip("PQR", corners.tolist(), strict=True))]
        review = review_of(tower(["P-Q", "Q-R"], Points=points, Grid=None))
        whole = review.wall_facts.whole
        contour = whole.design.nominal.at_load(
            1e6, np.linspace(0, 2 * pi, 12, endpoint=False), whole.which(whole.biaxial[0])
        )
        return review.wall_facts.actions.Ag.value[0, 0], *np.sort(np.hypot(contour.moment_h, contour.moment_b))

    assert turned(0.5) == pytest.approx(turned(0), rel=1e-3)
    assert turned(0)[0] == pytest.approx(0.25 * (4 + np.hypot(1.5, 2.6)), rel=1e-3)


@pytest.fixture(scope="module")
def tee_building():
    """Six storeys with two T walls: stems of 3.5 m, and flanges of 4 m."""

    def wall(names, bars, length, legs, web):
        return WALL | {
            "Member": names, "Bars": bars, "Boundary length [cm]": length, "Hoop": '3/8"', "Legs h": legs,
            "End spacing [cm]": 25, "Vertical": web, "Vertical spacing [cm]": 17.5, "Horizontal": web,
            "Horizontal spacing [cm]": 12.5,
        }  # fmt: skip

    lines = [(f"A{j}", f"E{j}") for j in (1, 3, 5)] + [(f"{a}1", f"{a}5") for a in "ACE"]
    return review_of(building(
        6, (0, 3.5, 9, 14.5, 18), (0, 5, 7, 9, 14),
        {"Code": "E.030-2026", "System": "walls", "Zone": 3, "Category": "C", "Soil": "S1"},
        Columns=[[*RANGE, "Section"], *([*ends, 1, 6, "C1"] for ends in (("A1", "E1"), ("A5", "E5"), ("C3", "C3")))],
        Beams=[[*RANGE, "Section"], *([*line, 1, 6, "B1"] for line in lines)],
        Slabs=[[*RANGE, "Dead [kN/m2]", "Live [kN/m2]", "Span"], ["A1", "E5", 1, 6, 5, 2, "X"]],
        Walls=[[*RANGE, "Thickness [cm]", "Material"],
               *([*own.split("-"), 1, 6, 25, "C"] for own in ("A3-B3", "D3-E3", "A2-A4", "E2-E4"))],
        Reinforcement=table(wall("A3-B3, D3-E3", '6ø1"', 40, 2, '1/2"'), wall("A2-A4, E2-E4", '10ø1"', 65, 3, '3/8"')),
    ))  # fmt: skip


def test_the_stem_of_a_tee_needs_a_boundary_element(tee_building):
    """At 1.25(D + L), c is 1.62 m with the flange in tension, and 0.98 m without. The earthquake adds more load."""
    flanged, free = fact(tee_building, "c", "A3-B3@1")
    assert flanged < 0.25
    whole, row = tee_building.wall_facts.whole, tee_building.walls.labels.index("A3-B3@1")
    heavier, cut = tee_building.basis.wall_demands.seismic[0], whole.bending[row]
    loads = [heavier.signed[cut, 0, P], heavier.bounds(P)[1][cut, 0]]
    assert whole.design.nominal.at_load(loads, pi / 2, whole.which(cut)).depth == pytest.approx([1.62, free], rel=0.005)
    assert sides(tee_building, "Length of boundary", "A3-B3@1") == pytest.approx((free - 0.3625, 0.4))
    assert not tee_building.unproven_walls


def test_a_stem_in_tension_keeps_its_shear_strength_out_of_its_plane(tee_building):
    stem = tee_building.basis.members.labels.index("A3-B3@1")
    assert tee_building.basis.demands.axial_bounds[0][stem] < 0
    assert sides(tee_building, "Wall shear out", "A3-B3@1")[1] > 0.85 * 0.16 * 28**0.5 * 1e6 * 3.5 * 0.19


@pytest.mark.parametrize(("code", "reach"), [("E.060 SI", 0.8 * 4), ("ACI 318-19", 3)])
def test_bars_that_stop_must_not_be_needed_within_their_extension(code, reach):
    light = {"Member": "A1-A3, B1-B3", "Bars": "4ø12", "Boundary length [cm]": 25, "Legs h": 2, "First storey": 3}
    heavy = [BARS | {"Member": "A1-A3, B1-B3", "Last storey": 2, "Bars": "6ø25"}, BARS | {"Member": "A4-B4"}]
    cells = tower(
        ["A1-A3", "B1-B3", "A4-B4"], (), 5, {"Concrete code": code}, [*heavy, BARS | light], (0, 2, 4, 7), 250
    )
    review = review_of(cells)
    assert [check.members for check in checks_of(review, "Extension of wall bars")] == [("A1-A3@3", "B1-B3@3")]
    assert fact(review, "interaction", "A1-A3@3") < 1 < sides(review, "Extension of wall bars", "A1-A3@3")[0]
    ratio = next(iter(checks_of(review, "Extension of wall bars"))).sides_at(0)[0]
    moments = review.basis.demands.largest(M_B)[[review.basis.members.labels.index(f"A1-A3@{n}") for n in (1, 2)]]
    moment = np.interp(6 - reach, [0, 3, 6], [moments[0, 0], moments[1, 0], moments[1, -1]])
    assert next(float(own) for own in leaves(ratio) if own.symbol == "M_u") == pytest.approx(moment, rel=1e-3)


def leaves(traced):
    yield traced
    for operand in traced.args:
        yield from leaves(operand)


@pytest.mark.parametrize("code", ["E.060", "ACI 318-19"])
@pytest.mark.parametrize("name", ["T", "C", "barbell"])
def test_design_passes_and_never_adds_steel_upwards(name, code):
    design = {"Concrete code": code, "Design mode": "design", "Storeys per group": 1}
    walls, columns = (PLANS[name], ()) if name != "barbell" else (["A1-A3", "B1-B3", "A1-B1"], ("A1", "A3", "B1", "B3"))
    review = review_of(tower(walls, columns, 5, design, [], weight=300))
    assert all(check.all_pass for check in review.checks["walls"]), failing(review)
    steel = [fact(review, "Ast", f"A1-A3@{storey}")[0] for storey in range(1, 6)]
    assert steel == sorted(steel, reverse=True)
    assert not review.unproven_walls


@pytest.mark.parametrize("name", ["L", "barbell"])
def test_every_pier_and_column_gives_a_hinge_its_own_bars_within_its_own_concrete(name):
    review = checked(name)
    ends = [own[0] for own in reinforcement_of(review).ends]
    assert sum(end.section.steel_area for end in ends) == pytest.approx(3 * fact(review, "Ast", "A1-A3@1"))
    for end in ends:
        assert min(end.section.outline.clearance(bar.u, bar.v) for bar in end.section.bars) > 0.04
        assert not end.hoops or cores(end.section, end.hoops, ConcreteModel.MANDER, end.fc, 25e9)
