"""Design on frames that follow no grid, against hand calculation and against the same building turned."""

from math import cos, hypot, pi, radians, sin, sqrt

import numpy as np
import pytest

from rotula.design.demands.live_patterns import MOST_PATTERNS, governing_patterns
from rotula.mechanics.linear.forces import M_H, T
from support.design import BEAM, COLUMN, checks_of, not_checked, review_of, sections, sides, table
from support.workbooks import RANGE, building, report_of, settings

AS = 3 * pi * 20**2 / 4  # in mm², top and bottom
MN = AS * 420 * (540 - AS * 420 / (2 * 0.85 * 28 * 300)) / 1e3  # in N·m
SQUARE = {"P": (0, 0), "Q": (6, 0), "R": (6, 5), "S": (0, 5)}
AROUND = ("PQ", "QR", "SR", "PS")
SHELLS = {"Wall model": "shell", "Mesh size [m]": 1}


def rows(*given, storeys=2):
    """A sheet of members, each as its two points or as a dictionary with those under "at"."""
    given = [row if isinstance(row, dict) else {"at": row} for row in given]
    whole = [dict(zip(RANGE, (row["at"][0], row["at"][-1], 1, storeys), strict=True)) | row for row in given]
    return table(*({name: value for name, value in row.items() if name != "at"} for row in whole))


def plan(points, columns, beams, turn=0, angle=0, design=None, storeys=2, **sheets):
    c, s = cos(radians(turn)), sin(radians(turn))
    placed = [[name, c * x - s * y, s * x + c * y, *drop] for name, (x, y, *drop) in points.items()]
    loaded = {"Section": "B1", "Dead [kN/m]": 20, "Live [kN/m]": 8}
    cells = {
        "Grid": None,
        "Slabs": None,
        "Points": [["Name", "X [m]", "Y [m]", "Drop [m]"], *placed],
        "Columns": rows(*({"at": p, "Section": "C1", "Angle [°]": turn + angle} for p in columns), storeys=storeys),
        "Beams": rows(*(loaded | (b if isinstance(b, dict) else {"at": b}) for b in beams), storeys=storeys),
        "Reinforcement": table(BEAM, COLUMN),
        "Design": settings({"Concrete code": "E.060 SI", **(design or {})}),
    }
    return building(storeys, **(cells | sheets))


def of(review, label):
    return review.basis.members.labels.index(label)


def at_joint(review, name, label):
    """A fact of a joint, by line and sense."""
    joints = review.joints
    value = joints.facts()[name]
    return np.asarray(getattr(value, "value", value))[joints.labels.index(label)].reshape(-1, 2)


def omitted(cells):
    design = report_of(cells, ["design"]).run.design
    listed = [own for own in design.verdicts if getattr(own, "applies", False)]
    return design.designs.adopted.review, lambda words: {
        name for own in listed if words in own.reason.en or words in own.title.en for name in own.names
    }


def test_three_lines_at_a_joint_each_count_with_their_cosine():
    review = review_of(plan(SQUARE, "PQRS", (*AROUND, "PR")))
    along_x, along_y = 6 / hypot(6, 5), 5 / hypot(6, 5)
    shares = np.array([1 + along_x, 1 + along_y, 1 + along_x + along_y])[:, None] * np.ones(2)
    assert at_joint(review, "sum_Mnb", "P@1") == pytest.approx(MN * shares)
    assert at_joint(review, "As1", "P@1") + at_joint(review, "As2", "P@1") == pytest.approx(AS / 1e6 * shares)
    assert at_joint(review, "has_bars", "P@1").all()
    assert at_joint(review, "sum_Mnb", "Q@1")[:2] == pytest.approx(MN)


def test_a_turned_column_resists_at_its_angle():
    sheets = {"Sections": sections((90, 40)), "Reinforcement": table(BEAM, COLUMN | {"Legs h": 3, "Legs b": 3})}
    square, turned = (review_of(plan(SQUARE, "PQRS", AROUND, angle=angle, **sheets)) for angle in (0, 45))
    # Along b the joint has 0.9·0.4, and along h 0.4·(0.3 + 0.4). At 45° they combine on an ellipse.
    area = at_joint(turned, "hc", "P@1") * at_joint(turned, "bc", "P@1")
    assert area == pytest.approx(1 / sqrt(0.5 / 0.36**2 + 0.5 / 0.28**2))
    strong, weak = at_joint(square, "sum_Mnc", "P@1")[:, 0]
    between = at_joint(turned, "sum_Mnc", "P@1")
    straight, elliptic = sqrt(2) / (1 / strong + 1 / weak), sqrt(2) / hypot(1 / strong, 1 / weak)
    assert (straight < between).all() and (between < 1.08 * elliptic).all()
    assert "P@1" in checks_of(turned, "Joint shear")[0].members
    # Under the roof one column takes all that two beams at 45° can deliver about each of its axes.
    probable = turned.beams.Mpr.value[0, 0]
    assert turned.at_joints.delivered[of(turned, "P@2"), 1] == pytest.approx(sqrt(2) * probable)


def test_a_beam_off_the_columns_axis_narrows_the_joint():
    aside = {"at": "PQ", "Offset Y at start [m]": 0.15, "Offset Y at end [m]": 0.15}
    review = review_of(plan(SQUARE, "PQRS", (aside, *AROUND[1:])))
    assert at_joint(review, "bc", "P@1")[:, 0] == pytest.approx([0.3, 0.6])


@pytest.mark.slow
@pytest.mark.parametrize("turn", [90, 37, 136])
def test_a_turned_building_keeps_its_gravity_forces_and_its_capacity_demands(turn):
    points = SQUARE | {"T": (11, 0), "U": (12, 5), "M": (2, 0), "N": (2, 5), "V": (-2, 0)}
    beams = ("VT", "SU", "PS", "QR", "TU", "MN", "QU")
    slabs = [["Corners", *RANGE[2:], "Dead [kN/m2]", "Live [kN/m2]"], ["P, T, U, S", 1, 2, 5, 3]]
    options = {"Design method": "capacity", "Slab thickness [cm]": 15, "Slab steel ratio": 0.003}
    found = []
    for review in (review_of(plan(points, "PQRSTU", beams, t, design=options, Slabs=slabs)) for t in (0, turn)):
        members, own = review.basis.members, {}
        gravity = [c.signed for c in review.basis.demands.combinations if not c.seismic]
        for member, place in enumerate(members.places):
            values = [*np.abs(gravity)[:, member].max(axis=(0, 1)), members.clear_length[member]]
            if members.is_beam[member]:
                row = review.beams.labels.index(members.labels[member])
                values += [*np.sort(review.capacity.beams.sway[0][row]), review.beams.slab_steel[row].sum() * 1e9]
            else:
                label = members.labels[member]
                values += [at_joint(review, name, label).max() * 1e6 for name in ("sum_Mnb", "Vcol", "hc", "bw")]
                values += [*review.at_joints.delivered[member, 1] * (members.storey[member] == 1)]
                values += [np.abs(review.capacity.beams.pressing[member]).sum()]
            own[frozenset(place.split("-")), members.storey[member]] = values
        found.append(own)
    assert found[0].keys() == found[1].keys()
    for key, values in found[0].items():
        assert found[1][key] == pytest.approx(values, rel=1e-5, abs=0.05), key


def test_a_released_end_gives_no_moment_to_shear_or_joint():
    beams = ({"at": "PQ", "Releases": "end"}, {"at": "SR", "Releases": "both"}, "QR", "PS")
    review = review_of(plan(SQUARE, "PQRS", beams, design={"Design method": "capacity"}))
    sway = dict(zip(review.beams.labels, review.beam_shear.overstrength_sway.value, strict=True))
    assert sway["P-Q@1"] == pytest.approx(1.4 * MN / 5.4)
    assert sway["S-R@1"] == pytest.approx(0)
    assert at_joint(review, "sum_Mnb", "Q@1") == pytest.approx(np.array([[0, 0], [MN, MN]]))
    assert at_joint(review, "sum_Mnb", "P@1") == pytest.approx(MN)


def test_a_kinked_span_is_one_beam_whichever_way_its_pieces_run():
    points = {"P": (0, 0), "K": (2.2, 0.15), "Q": (6, 0), "R": (6, 5), "S": (0, 5)}
    one, other = (review_of(plan(points, "PQRS", ("PK", "KQ", *AROUND[1:]), turn)) for turn in (0, 135))
    assert other.basis.members.layout.flipped.any()
    label = next(label for label in other.beams.labels if label in ("P-Q@1", "Q-P@1"))
    moments = other.basis.demands.dead[of(other, label), :: 1 if label == "P-Q@1" else -1, M_H]
    assert moments == pytest.approx(one.basis.demands.dead[of(one, "P-Q@1"), :, M_H], rel=1e-4, abs=1)
    assert not_checked(one)["Kinked beams"] == {"P-Q@1", "P-Q@2"}


def test_a_span_that_changes_section_is_designed_by_stretches():
    cells = plan(SQUARE | {"K": (2, 0)}, "PQRS", ({"at": "PK", "Section": "B2"}, "KQ", *AROUND[1:]))
    cells["Sections"].append(["B2", "rectangle", 30, 80, "C", None])
    cells["Reinforcement"] = table(BEAM, BEAM | {"Section": "B2"}, COLUMN)
    review = review_of(cells)
    assert {"P-K@1", "K-Q@1"} <= not_checked(review)["Spans that change section"]
    assert sides(review, "Beam flexure", "K-Q@1")[1] == pytest.approx(0.9 * MN)
    assert not any("K-Q@1" in check.members for check in checks_of(review, "Deflection"))


def test_a_landing_makes_short_columns_and_braces_them_along_itself_only():
    points = SQUARE | {"L": (0, 0, 1.5), "M": (6, 0, 1.5)}
    review = review_of(plan(points, "PQRS", (*AROUND, {"at": "LM", "Last storey": 1})))
    members, lower = review.basis.members, of(review, "P(-1.50)@1")
    assert members.clear_length[[lower, of(review, "P@1")]] == pytest.approx([0.9, 0.9])
    assert members.layout.unbraced[lower] == pytest.approx([2.4, 0.9])
    assert at_joint(review, "sum_Mnb", "P(-1.50)@1")[0] == pytest.approx(MN)


def test_a_point_load_does_not_cut_a_column():
    loads = {"Point loads": [["Point", *RANGE[2:], "Dead [kN]"], ["L", 1, 1, 100]]}
    members = review_of(plan(SQUARE | {"L": (0, 0, 1.5)}, "PQRS", AROUND, **loads)).basis.members
    assert members.clear_length[~members.is_beam] == pytest.approx([2.4] * 8)


def test_a_girder_with_thirty_joists_keeps_few_stations_and_its_peak():
    xs = np.linspace(0, 6, 32)[1:-1]
    points = SQUARE | {f"{side}{i}": (x, y) for i, x in enumerate(xs) for side, y in (("a", 0), ("b", 5))}
    joists = [{"at": (f"a{i}", f"b{i}"), "Releases": "both"} for i in range(30)]
    girders = [{"at": name, "Releases": "both"} for name in ("PQ", "SR")]
    review = review_of(plan(points, "PQRS", (*girders, "QR", "PS", *joists), storeys=1))
    assert review.basis.demands.where.shape[1] == 25
    live = review.basis.demands.live[of(review, "P-Q@1"), :, M_H]
    # The girder is pinned at the axes, and each joist brings 8 kN/m over 2.5 m.
    assert live.max() == pytest.approx(20e3 * np.minimum(xs, 6 - xs).sum() / 2 + 8e3 * 6**2 / 8, rel=2e-3)


def test_many_patterns_keep_the_extremes_of_each_member():
    patterns = np.random.default_rng(3).normal(size=(40, 5, 7, 6))
    kept = np.array(governing_patterns(iter(patterns)))
    assert len(kept) <= MOST_PATTERNS
    assert kept[..., M_H].max(axis=(0, 2)) == pytest.approx(patterns[..., M_H].max(axis=(0, 2)))
    assert kept[:, :, [0, -1], M_H].min(axis=0) == pytest.approx(patterns[:, :, [0, -1], M_H].min(axis=0))


def test_the_torque_of_a_balcony_is_not_cut_to_the_cracking_one():
    slabs = [["Corners", *RANGE[2:], "Dead [kN/m2]", "Live [kN/m2]"], ["P, Q, B, A", 1, 2, 6, 4]]
    points, options = SQUARE | {"A": (0, -2), "B": (6, -2)}, {"Compatibility torsion": "yes"}
    review = review_of(plan(points, "PQRS", AROUND, design=options, Slabs=slabs))
    beam = of(review, "P-Q@1")
    torque = review.beams.torsion.Tu.value[review.beams.labels.index("P-Q@1"), 0]
    assert torque == pytest.approx(review.basis.demands.largest(T)[beam].max())
    assert torque == pytest.approx((1.4 * 6e3 + 1.7 * 4e3) * 2**2 / 2 * 2.7, rel=0.03)
    assert sorted(review.basis.members.layout.slab_reach[beam]) == pytest.approx([0, 2])


def test_a_beam_named_from_its_other_end_starts_there():
    bars = table(BEAM, COLUMN, BEAM | {"Section": None, "Member": "Q-P", "Top start": "2ø16"})
    review = review_of(plan(SQUARE, "PQRS", AROUND, Reinforcement=bars))
    own = review.schedule[of(review, "P-Q@1")]
    assert (len(own.top_start), len(own.top_end)) == (0, 2)


def test_members_that_cannot_be_designed_are_listed_and_stop_no_other():
    beams = ({"at": "PQ", "Section": "W"}, {"at": "SR", "Section": "thin"}, "QR", "PS")
    brace = rows({"at": "PS", "Section": "C1", "Last storey": 1})
    cells = plan(SQUARE, "PQRS", beams, design={"Design mode": "design"}, Reinforcement=None, Inclined=brace)
    cells["Materials"] = [
        [*cells["Materials"][0], "Material kind"],
        cells["Materials"][1],
        ["A36", None, 250, 2e5, 77, "steel"],
    ]
    cells["Sections"] += [["W", "rectangle", 3, 30, "A36"], ["thin", "rectangle", 12, 40, "C"]]
    review, listed = omitted(cells)
    assert listed("not of concrete") == {"P-Q@1", "P-Q@2"}
    assert listed("no room") == {"S-R@1", "S-R@2"}
    assert listed("Inclined members") == {"P/S@1"} and "P/S@1" in checks_of(review, "Axial load and bending")[0].members
    assert len(review.schedule) == len(review.basis.members) - 4
    assert not at_joint(review, "has_bars", "Q@1")[0].any() and at_joint(review, "has_bars", "Q@1")[1].all()
    assert not at_joint(review, "has_bars", "S@1").any()


@pytest.mark.slow
@pytest.mark.parametrize(("analysis", "height"), [(None, 2.1), (SHELLS, 2.1), (None, 2.65)])
def test_piers_beside_a_door_and_the_spandrel_over_it(analysis, height):
    points = SQUARE | {"D": (2, 0), "E": (3.5, 0), "F": (1.5, 0)}
    doors = rows(
        {"at": "DE", "Height [m]": height, "Last storey": 2},
        {"at": "FE", "Height [m]": height, "First storey": 3},
        storeys=3,
    )
    walls = rows({"at": "PQ", "Thickness [cm]": 25, "Material": "C"}, storeys=3)
    cells = plan(
        points,
        "RS",
        AROUND[1:],
        30,
        design={"Design mode": "design"},
        storeys=3,
        analysis=analysis,
        Walls=walls,
        Openings=doors,
        Reinforcement=None,
    )
    review, listed = omitted(cells)
    assert not listed("spandrels")
    assert list(review.coupling_facts.labels) == ["D-E@1", "D-E@2", "F-E@3"]
    facts, labels = review.wall_facts.facts(), review.walls.labels
    assert facts["hw"].value == pytest.approx(9)
    above_base = dict(zip(labels, facts["height_above_base"][:, 0].round(6), strict=True))
    assert [above_base[label] for label in ("P-D@2", "P-F@3", "E-Q@3")] == [3, 0, 6]
    assert not facts["runs_base_to_roof"].any()


def test_live_load_on_a_shell_slab_is_patterned_by_the_spans_of_its_beams():
    points = SQUARE | {"T": (12, 0), "U": (12, 5)}
    header = [
        "Corners",
        *RANGE[2:],
        "Dead [kN/m2]",
        "Live [kN/m2]",
        "Slab model",
        "Slab thickness [cm]",
        "Slab material",
    ]
    beams = [{"at": name, "Live [kN/m]": None} for name in ("PT", "SU", "PS", "QR", "TU")]

    def slabs(*live):
        halves = zip(("P, Q, R, S", "Q, T, U, R"), live, strict=True)
        rows = [[corners, 1, 1, 5, load, "thin shell", 15, "C"] for corners, load in halves]
        return plan(points, "PQRSTU", beams, 25, storeys=1, analysis={"Mesh size [m]": 1}, Slabs=[header, *rows])

    (review, listed), one_span = omitted(slabs(4, 4)), review_of(slabs(4, 0))
    beam, demands = of(review, "P-Q@1"), review.basis.demands
    patterned = max(forces[beam, :, M_H].max() for forces in demands.live_patterns)
    assert patterned == pytest.approx(one_span.basis.demands.live[beam, :, M_H].max(), rel=0.01)
    assert patterned > 1.05 * demands.live[beam, :, M_H].max()
    assert len(listed("Slabs that bend")) == 2


def test_tie_beams_on_pinned_feet_leave_that_joint_not_checked():
    ties = [{"at": name, "First storey": "Base", "Last storey": "Base"} for name in AROUND]
    supports = [["Point", "Kind"], *([point, "pinned"] for point in "PQRS")]
    review = review_of(plan(SQUARE, "PQRS", (*AROUND, *ties), Supports=supports))
    assert review.basis.members.clear[of(review, "P-Q(Base)@1")] == pytest.approx(5.4)
    assert not_checked(review)["Joints at the foot of columns"] == {f"{point}@1" for point in "PQRS"}
    bare = review_of(plan(SQUARE, "PQRS", AROUND, Supports=supports))
    assert bare.basis.members.takes_moment[of(bare, "P@1")].tolist() == [[False, False], [True, True]]


def test_a_wall_has_its_critical_section_at_the_seismic_base():
    walls = rows({"at": "PQ", "Thickness [cm]": 25, "Material": "C"}, storeys=3)
    sheets = {"Walls": walls, "Reinforcement": None, "analysis": {"Seismic base": 1}}
    review = review_of(plan(SQUARE, "RS", AROUND[1:], design={"Design mode": "design"}, storeys=3, **sheets))
    facts = review.wall_facts.facts()
    assert facts["height_above_base"][:, 0] == pytest.approx([0, 0, 3])
    assert facts["hw"].value[1:, 0] == pytest.approx([6, 6])


def test_a_beam_is_not_held_by_a_post_that_hangs_from_it():
    points = SQUARE | {"H": (3, 0), "L": (3, 0, -2), "N": (3, 0, 1), "M": (6, 0, 1)}
    hanger = rows({"at": "LH", "Section": "C1", "Last storey": 1})
    landing = {"at": "NM", "Last storey": 1, "Releases": "end"}
    review = review_of(plan(points, "PQRS", (*AROUND, landing), Inclined=hanger))
    assert review.basis.members.clear[of(review, "P-Q@1")] == pytest.approx(5.4)


def test_capacity_shear_of_a_turned_column_is_resolved_onto_its_sides():
    review = review_of(plan(SQUARE, "PQRS", AROUND, angle=30, design={"Design method": "capacity"}))
    actions, column = review.capacity, review.columns.labels.index("P@1")
    along_x, along_y = np.broadcast_to(actions.shear.value, actions.phi_o.shape)[column].max(axis=(0, 2))
    c, s = cos(radians(30)), sin(radians(30))
    expected = [max(along_x * s, along_y * c), max(along_x * c, along_y * s)]
    assert actions.known.all() and actions.shear_facts["Vo"].value[column] == pytest.approx(expected)
    # Spectral moments have no signs, so those resolved along the line are never less than the beam's that they balance.
    joint, upper = review.joints.labels.index("P@1"), review.columns.labels.index("P@2")
    columns = actions.elastic[0][column, 1, 0, 0] + actions.elastic[0][upper, 0, 0, 0]
    assert columns >= actions.beams.sums[1][joint, 0, 0]


@pytest.mark.parametrize(("most", "left_out"), [(1, set()), (0, {"P-Q@1", "S-R@1"})])
def test_beams_whose_strips_are_not_analysed_are_listed(monkeypatch, most, left_out):
    monkeypatch.setattr("rotula.design.demands.live_patterns.MOST_DIVISIONS", most)
    _, listed = omitted(plan(SQUARE | {"M": (2, 0), "N": (2, 5)}, "PQRS", (*AROUND, "MN"), storeys=1))
    assert listed("Live load patterns") == left_out
