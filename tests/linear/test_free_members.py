"""Members, supports and loads on free points, against closed forms."""

import numpy as np
import pytest

from rotula.core.errors import InputError
from rotula.mechanics.linear.forces import M_B, M_H, V_H, P, T
from rotula.mechanics.linear.lateral import static_case
from support.free_plans import E, along, column, free_model, line, over, reactions, slab, wall
from support.models import model_of
from support.workbooks import RANGE, building

HEAVY = [{"Weight": 1e6, "Gyration radius": 3}]
STIFF = {"Stiffness_factor": 1e7, "Area_factor": 1e7, "Torsion_factor": 1e7}
SPAN = {"A": (0, 0), "B": (3.6, 4.8), "H": (1.8, 2.4), "Z": (9, 9)}  # six metres, and skew
POSTS = [column("A", **STIFF), column("B", **STIFF)]
BAY = {"A": (0, 0), "B": (6, 0), "C": (6, 4), "D": (0, 4)}
ROUND = [line(a, b, "B") for a, b in ("AB", "BC", "CD", "DA")]


def beam(**own):
    return free_model(SPAN, HEAVY, columns=POSTS, beams=[line("A", "B", "B", **own)])


def sway(model, direction=0):
    structure = model.structure
    case = static_case(structure.stiffness, structure.floors, direction, np.ones(len(structure.floors)))
    return case.of_displacements(structure.floors.pick(direction))[-1]


@pytest.mark.parametrize(
    ("releases", "moments"),
    [
        (None, (-1 / 12, 1 / 24, -1 / 12)),
        ("start", (0, 1 / 16, -1 / 8)),
        ("end", (-1 / 8, 1 / 16, 0)),
        ("both", (0, 1 / 8, 0)),
    ],
)
def test_a_skew_beam_with_each_release(releases, moments):
    forces = along(beam(Dead=1e4, Releases=releases).dead, "A-B@1")
    assert forces[:, M_H] == pytest.approx(np.multiply(moments, 36e4), abs=1)


def test_a_release_stays_at_its_point_when_the_row_is_typed_backwards():
    model = free_model(SPAN, HEAVY, columns=POSTS, beams=[line("B", "A", "B", Dead=1e4, Releases="start")])
    assert along(model.dead, "A-B@1")[[0, 2], M_H] == pytest.approx([-45e3, 0], abs=1)


def test_a_point_load_cuts_the_beam_and_leaves_its_releases_at_the_ends():
    loads = [over(Point="H", Dead=1e4)]
    model = free_model(SPAN, HEAVY, columns=POSTS, beams=[line("A", "B", "B", Releases="both")], point_loads=loads)
    assert along(model.dead, "A-H@1")[:, M_H] == pytest.approx([0, 7.5e3, 15e3], abs=1e-3)


@pytest.mark.parametrize(
    ("load", "ends"),
    [
        (line("A", "B", Dead=0, Dead_at_end=1e4), (1 / 30, 1 / 20)),
        (line("B", "A", Dead=0, Dead_at_end=1e4), (1 / 20, 1 / 30)),
        (line("A", "B", Dead=1e4, Ends_at=3), (11 / 192, 5 / 192)),
        (line("H", "B", Dead=1e4), (5 / 192, 11 / 192)),
    ],
)
def test_fixed_end_moments_of_triangular_and_partial_loads(load, ends):
    model = free_model(SPAN, HEAVY, columns=POSTS, beams=[line("A", "B", "B")], line_loads=[load])
    assert along(model.dead, "A-B@1")[[0, 2], M_H] == pytest.approx(np.multiply(ends, -36e4), rel=1e-5)


def test_crossing_beams_are_joined_and_share_a_load_by_their_stiffness():
    points = {"W": (-3, 0), "E": (3, 0), "S": (0, -2), "N": (0, 2), "O": (0, 0)}
    beams = [line(a, b, "B", Releases="both") for a, b in ("WE", "SN")]
    columns = [column(name, **STIFF) for name in "WESN"]
    model = free_model(points, HEAVY, columns=columns, beams=beams, point_loads=[over(Point="O", Dead=1e4)])
    assert reactions(model.dead)["W"][2] == pytest.approx(5e3 * 4**3 / (4**3 + 6**3))
    del points["O"]
    assert "W-(0.00 0.00)" in map(free_model(points, HEAVY, columns=columns, beams=beams).frame.place, range(8))


def test_a_pinned_brace_adds_its_axial_stiffness_and_bends_under_its_own_weight():
    points, frame = {"A": (0, 0), "B": (4, 0)}, {"beams": [line("A", "B", "B", Releases="both")]}
    frame["columns"] = [column(name, Area_factor=1e7) for name in "AB"]
    brace = [line("A", "B", "J", Releases="both")]
    bare, braced = (free_model(points, HEAVY, 24e3, **frame, inclined=rows) for rows in ([], brace))
    assert 1 / sway(braced) - 1 / sway(bare) == pytest.approx(E * 0.045 / 5 * 0.8**2)
    forces = along(braced.dead, "A/B@1")
    assert forces[1, M_H] == pytest.approx(24e3 * 0.045 * 0.8 * 25 / 8)
    assert forces[0, P] - forces[2, P] == pytest.approx(24e3 * 0.045 * 3)


def test_springs_add_their_flexibility_to_a_cantilever():
    supports = [{"Point": "A", "Kind": "springs", "Kx": 2e7, "Kry": 5e7, "Kz": 1e8}]
    model = free_model({"A": (0, 0)}, HEAVY, columns=[column("A")], supports=supports)
    assert sway(model) == pytest.approx(27 / (3 * E * 0.6 * 0.4**3 / 12) + 1 / 2e7 + 9 / 5e7)
    structure = model.structure
    case = static_case(structure.stiffness, structure.floors, 0, np.array([1e3]))
    assert (structure.unit_reactions @ case.displacements)[0, :, 0] == pytest.approx([-1e3, 0, 0, 0, -3e3, 0], abs=1e-6)


def test_a_foot_on_a_step_of_the_ground_does_not_hold_the_floor_beside_it():
    points = {"A": (0, 0), "B": (5, 0)}
    storeys, beams = [{"Weight": 1.0}, {"Weight": 1e6}], [line("A", "B", "B", 2, Releases="both")]
    columns, supports = [column("A", 1, 2), column("B", 2)], [{"Point": "B", "Kind": "fixed"}]
    model = free_model(points, storeys, columns=columns, beams=beams, supports=supports)
    stiffness = 3 * E * 0.6 * 0.4**3 / 12 * (1 / 27 + 1 / 216)
    assert model.modes.periods[0] == pytest.approx(2 * np.pi * np.sqrt(1e6 / 9.80665 / stiffness), rel=1e-5)
    assert (model.frame.basements, model.structure.footings.names) == (0, ("A", "B@1"))


def test_a_floor_that_supports_hold_is_the_seismic_base_and_gives_its_reaction():
    supports = [{"Point": "A", "Kind": "springs", "Storey": 1, "Kz": 0, "Kry": 0}]
    model = free_model({"A": (0, 0)}, HEAVY * 2, columns=[column("A", 1, 2)], supports=supports)
    case = static_case(model.structure.stiffness, model.structure.floors, 0, np.array([0, 1e3]))
    assert model.frame.basements == 1
    assert (model.structure.unit_reactions @ case.displacements)[:, 0, 0] == pytest.approx([1500, -2500], rel=1e-4)


def test_a_beam_hung_from_its_top_under_a_rigid_floor_bends_about_that_face():
    def portal(**own):
        columns = [column(name, Area_factor=1e7) for name in "AB"]
        beams = [line("A", "B", "B", Dead=1e4, **own)]
        return free_model({"A": (0, 0), "B": (6, 0)}, HEAVY, columns=columns, beams=beams)

    hung = portal(Insertion_point="top")
    moved = portal(Offset_Z_at_start=-0.25, Offset_Z_at_end=-0.25)
    assert along(hung.dead, "A-B@1") == pytest.approx(along(moved.dead, "A-B@1"), abs=1e-6)
    column_k, beam_k = 4 * E * 0.6 * 0.4**3 / 12 / 3, 2 * E * (0.3 * 0.5**3 / 12 + 0.15 * 0.25**2) / 6
    assert abs(along(hung.dead, "A@1")[2, M_B]) == pytest.approx(3e4 * column_k / (column_k + beam_k))


def test_a_column_off_its_node_takes_the_moment_of_the_eccentricity():
    columns, loads = [column("A", Offset_X_at_start=0.1, Offset_X_at_end=0.1)], [over(Point="A", Dead=1e5)]
    model = free_model({"A": (0, 0)}, HEAVY, columns=columns, point_loads=loads)
    assert np.abs(along(model.dead, "A@1")[:, M_B]) == pytest.approx([1e4] * 3)
    assert reactions(model.dead)["A"] == pytest.approx([0, 0, 1e5, 0, 0, 0], abs=1e-6)


def test_a_rigid_zone_and_a_face_of_one_member_replace_the_setting():
    columns = [column("A", Rigid_zone=0.5, Face_at_start=1.0, Stiffness_factor=0.7)]
    assert sway(free_model({"A": (0, 0)}, HEAVY, columns=columns)) == pytest.approx(
        2.5**3 / (2.1 * E * 0.6 * 0.4**3 / 12)
    )


def test_end_offsets_under_the_beams_and_self_weight_between_faces():
    settings = {"End offsets": "under the beams", "Self-weight between faces": "yes"}
    model = free_model(BAY, 1, 24e3, settings, columns=[column(name) for name in BAY], beams=ROUND)
    assert model.frame.faces[0] == pytest.approx([0, 0.5])
    assert model.dead.reaction == pytest.approx(24e3 * (4 * 0.24 * 3 + 0.15 * 2 * (5.6 + 3.4)))


def test_a_balcony_with_no_slab_behind_it_twists_its_beam():
    points = {**BAY, "E": (6, -1.5), "F": (0, -1.5)}
    model = free_model(points, columns=[column(name) for name in BAY], beams=ROUND, slabs=[slab("A, B, E, F")])
    assert np.abs(along(model.dead, "A-B@1")[:, T]) == pytest.approx(
        [5e3 * 1.5**2 / 2 * 3, 0, 5e3 * 1.5**2 / 2 * 3], abs=1e-6
    )
    model = free_model(
        points, settings={"Torsion factor": 0}, columns=[column(name) for name in BAY], beams=ROUND,
        slabs=[slab("A, B, E, F")],
    )  # fmt: skip
    moment = sum(r[3] + r[2] * points[name][1] for name, r in reactions(model.dead).items())
    assert moment == pytest.approx(5e3 * 9 * -0.75)


def test_joists_pinned_to_one_another_leave_no_mechanism():
    points = {**BAY, "P": (2, 0), "Q": (4, 4)}
    joist = line("P", "Q", "J", Dead=1e3, Releases="both", Torsion_factor=0)
    beams = [*ROUND[1:], line("A", "P", "B", Releases="end"), line("P", "B", "B", Releases="start"), joist]
    model = free_model(
        points, HEAVY, settings={"Torsion factor": 0}, columns=[column(name) for name in BAY], beams=beams
    )
    assert along(model.dead, "P-Q@1")[1, M_H] == pytest.approx(1e3 * 20 / 8)


def test_patterns_set_the_seismic_weight_and_leave_the_gravity_loads():
    patterns = [
        {"Name": "Self-weight", "Share in weight": 0},
        {"Name": "Stair", "Share in weight": 0.5, "Share in P-delta": 1.2},
    ]
    model = free_model(
        BAY, 1, 24e3, columns=[column(name) for name in BAY], beams=ROUND, load_patterns=patterns,
        slabs=[slab("A, B, C, D", Slab_name="L1")], area_loads=[over(Slabs="L1", Live=2e3, Load_pattern="Stair")],
    )  # fmt: skip
    floors = model.structure.floors
    assert (floors.weight, floors.p_delta_weight) == (pytest.approx([24 * 6e3]), pytest.approx([24 * 7.4e3]))
    assert (model.live.reaction, floors.gyration[0] ** 2) == pytest.approx((48e3, 52 / 12))


def test_a_triangular_load_has_its_mass_at_its_centroid():
    loads = [line("A", "B", Dead=0, Dead_at_end=1e4)]
    floors = free_model(BAY, columns=[column(name) for name in BAY], beams=ROUND, line_loads=loads).structure.floors
    assert (*floors.weight, *floors.centre[0], *floors.gyration**2) == pytest.approx((3e4, 4, 0, 36 / 18))


def test_masses_at_joints_lie_at_the_corners():
    tables = {"columns": [column(name) for name in BAY], "beams": ROUND, "slabs": [slab("A, B, C, D")]}
    assert free_model(
        BAY, settings={"Masses at joints": "yes"}, **tables
    ).structure.floors.gyration ** 2 == pytest.approx([13])


def test_a_landing_cuts_its_columns_and_names_the_parts():
    points = {**BAY, "P": (0, 0, 1.2), "Q": (6, 0, 1.2)}
    model = free_model(
        points, HEAVY, columns=[column(name) for name in BAY], beams=[*ROUND, line("P", "Q", "B", Dead=1e4)]
    )
    assert along(model.dead, "A-B(-1.20)@1")[0, V_H] == pytest.approx(3e4)
    assert along(model.dead, "A(-1.20)@1")[0, P] - along(model.dead, "A@1")[0, P] == pytest.approx(3e4)


def test_an_unused_axis_changes_nothing_even_inside_a_column():
    def model(*extra):
        grid = [["Axis", "X [m]", "Y [m]"], ["A", 0], *extra, ["C", 6], [1, None, 0], [2, None, 5]]
        columns = [[*RANGE, "Section"], ["A1", "A2", 1, 2, "C1"], ["C1", "C2", 1, 2, "C1"]]
        beams = [
            [*RANGE, "Section"],
            *([a, b, 1, 2, "B1"] for a, b in (["A1", "A2"], ["C1", "C2"], ["A1", "C1"], ["A2", "C2"])),
        ]
        slabs = [[*RANGE, "Dead [kN/m2]", "Live [kN/m2]"], ["A1", "C2", 1, 2, 5, 2]]
        return model_of(building(2, analysis={"Rigid zones": 1}, Grid=grid, Columns=columns, Beams=beams, Slabs=slabs))

    plain, other = model(), model(["B", 0.2])
    assert other.modes.periods == pytest.approx(plain.modes.periods, rel=1e-12)
    assert along(other.dead, "A1-C1@1") == pytest.approx(along(plain.dead, "A1-C1@1"), rel=1e-12)


CORNERS = [column(name) for name in BAY]


@pytest.mark.parametrize(
    ("tables", "says"),
    [
        ({"columns": [line("A", "C", "C")]}, "Only grid points make a rectangle"),
        ({"beams": [*ROUND, line("H", "B", "B")]}, "repeats"),
        ({"beams": [*ROUND, line("B", "Z", "B", Releases="start")]}, "mechanism"),
        ({"beams": [line("A", "B", "B", Other_releases="V1")]}, "'V1' is not a release"),
        ({"beams": [], "supports": [{"Point": name, "Kind": "pinned"} for name in BAY]}, "mechanism"),
        ({"supports": [{"Point": "Z", "Kind": "pinned"}]}, "No member, wall or shell slab reaches Z"),
        ({"supports": [{"Point": "A", "Kind": "pinned"}] * 2}, "already gives the support"),
        ({"supports": [{"Point": "A", "Kind": "pinned", "Kz": 1}]}, "Only a support of Kind springs"),
        ({"point_loads": [over(Point="Z", Dead=1)]}, "lies on no member"),
        ({"line_loads": [line("A", "Z", Dead=1)]}, "lies on no member"),
        ({"line_loads": [line("A", "B", Dead=1, Ends_at=7)]}, "beyond To"),
        ({"slabs": [slab("A, C, B, D")]}, "no side crossing"),
        ({"slabs": [slab("A, B, C, D")], "area_loads": [over(Slabs="L9", Dead=1)]}, "no slab named 'L9'"),
        ({"slabs": [slab("A, B, D")], "slab_holes": [over(Corners="B, Z, C")]}, "cuts no slab"),
        ({"walls": [wall("A", "B")], "openings": [line("H", "Z", Height=2)]}, "not wholly within a wall"),
        ({"walls": [wall("A", "B")], "openings": [line("A", "H", Sill=1, Height=2.5)]}, "not wholly within a wall"),
        ({"walls": [wall("A", "B", Panel_height=1)]}, "Set Wall model to shell"),
        ({"settings": {"Seismic base": "1"}}, "has another above it"),
        ({"beams": [line("A", "C", "B")], "settings": {"Floor coordinates": "yes"}}, "Floor coordinates need"),
    ],
)
def test_refusals(tables, says):
    def analyse():
        return free_model(
            {**BAY, "H": (3, 0), "Z": (9, 0)}, HEAVY, **{"columns": CORNERS, "beams": ROUND, **tables}
        ).dead

    with pytest.raises(InputError, match=says):
        analyse()


def test_a_beam_that_just_misses_its_support_is_warned_of():
    points = {**BAY, "P": (3, 0), "Q": (3, 3.95)}
    frame = free_model(points, HEAVY, columns=CORNERS, beams=[*ROUND, line("P", "Q", "J")]).frame
    assert ["analysed as a cantilever" in warning.text.en for warning in frame.warnings] == [True]
