"""Layouts in which a rule is easy to miss."""

import pytest

from rotula.design.demands.spans import members_of
from support.design import checks_of, frame, imported, not_checked, one_column, review_of, sections, sides
from support.workbooks import PERU, RANGE, building, report_of, results_of, settings

pytestmark = pytest.mark.slow

DESIGN = settings({"Design mode": "design", "Concrete code": "E.060 SI"})
WALLS = [*RANGE, "Thickness [cm]", "Material"]


def columns(*rows):
    return [[*RANGE, "Section"], *([point, point, first, last, "C1"] for point, first, last in rows)]


def test_walls_take_no_share_across_their_length():
    party_walls = [WALLS, ["A1", "A3", 1, 2, 35, "C"], ["C1", "C3", 1, 2, 35, "C"]]
    seismic = PERU | {"Category": "A2", "Zone": 3, "System": "dual"}
    report = report_of(building(2, seismic=seismic, Walls=party_walls), ["spectral"])
    across, along = (shares.walls[0] for shares in report.run.spectral.analysis.shares)
    assert across == 0 and along > 0.9
    assert [check.all_pass for check in report.checks if check.topic == "system"] == [False, True]


@pytest.mark.parametrize(("last", "detailing"), [(3, "walls"), (1, "frame")])
def test_frames_above_the_last_wall_get_the_rules_of_frames(last, detailing):
    cells = building(3, y=(0,), Walls=[WALLS, ["A1", "B1", 1, last, 25, "C"]], Design=DESIGN)
    assert results_of(cells, ["design"])["design"]["detailing"] == [detailing]


def test_a_transfer_beam_takes_the_moment_on_both_sides_of_its_column():
    planted = columns(("A1", 1, 2), ("C1", 1, 2), ("B1", 2, 2))
    one, mirrored = (
        sides(review_of(frame(x=x, Columns=planted)), "Beam flexure", "A1-C1@1") for x in ((0, 2.5, 7), (0, 4.5, 7))
    )
    assert one == pytest.approx(mirrored, rel=1e-4)


@pytest.mark.parametrize("code", ["E.060 SI", "ACI 318-19", "NEC-SE-HM", "NSR-10"])
@pytest.mark.parametrize(("first", "named"), [(2, {"A1-C1@1"}), (1, None)])
def test_what_a_transfer_beam_still_owes_is_listed(code, first, named):
    posts = columns(("A1", 1, 2), ("C1", 1, 2), ("B1", first, 2))
    review = review_of(frame(design={"Concrete code": code}, x=(0, 3.5, 7), Columns=posts))
    assert not_checked(review).get("Beams under planted columns") == named


def test_a_cantilever_counts_in_the_strong_column_rule():
    two = columns(("A1", 1, 2), ("B1", 1, 2))
    bare, overhung = (
        sides(review_of(frame(x=x, Columns=two)), "Strong column", "B1@1")[0] for x in ((0, 6), (0, 6, 8))
    )
    assert overhung == pytest.approx(2 * bare)  # both beams have the same bars, top and bottom


def test_a_column_in_a_void_is_unbraced_over_both_storeys():
    lines = (("A1", "C1", 1), ("A2", "C2", 1), ("A3", "C3", 1), ("A1", "A3", 1), ("C1", "C3", 1), ("B2", "B3", 1))
    beams = [[*RANGE, "Section"], *([*line, 2, "B1"] for line in lines), ["B1", "B2", 2, 2, "B1"]]
    slabs = [[*RANGE, "Dead [kN/m2]", "Live [kN/m2]"], ["A2", "C3", 1, 1, 5, 2], ["A1", "C3", 2, 2, 5, 2]]
    report = report_of(building(2, Beams=beams, Slabs=slabs, Design=DESIGN), ["design"])
    review = report.run.design.designs.adopted.review
    held, loose = (sides(review, "Slenderness", member)[0] * 0.3 * 0.6 for member in ("B2@1", "B1@1"))
    assert loose == pytest.approx(held + 3)
    assert any("ends in a void" in warning.message("en") for warning in report.warnings)


def test_bottom_bars_are_hooked_where_the_next_beam_is_much_shallower():
    def hooks(depth):
        sizes = [*sections(), ["B2", "rectangle", 30, depth, "C"]]
        beams = [[*RANGE, "Section"], ["A1", "B1", 1, 1, "B2"], ["B1", "C1", 1, 1, "B1"], ["C1", "D1", 1, 1, "B2"]]
        review = review_of(frame(storeys=1, x=(0, 5, 10, 15), Sections=sizes, Beams=beams))
        return [name for check in checks_of(review, "Hooks of beam bars") for name in check.members]

    assert ["B1-C1@1" in hooks(depth) for depth in (55, 40)] == [False, True]


def test_a_building_of_shallow_beams_is_told_of_its_limits():
    flat, usual = (results_of(frame(Sections=sections(beam=size)), ["design"]) for size in ((80, 30), (30, 60)))
    assert [
        any(row["applies"] and row["clause"] == "E.060 21.8" for row in found["omitted"]) for found in (flat, usual)
    ] == [
        True,
        False,
    ]


def test_imported_forces_do_not_escape_the_codes_bans():
    school = settings(PERU | {"Category": "A2"})
    found = results_of(imported(one_column(), {"U": "seismic combination"}, {"C7": "C1"}, Seismic=school))
    assert [row["passes"] for row in found["checks"] if row["topic"] == "system"] == [False, False]
    assert {"system-share", "gap"} <= {row["topic"] for row in found["omitted"]}


def test_a_factor_that_reaches_no_member_does_not_raise_the_base_shear():
    header = ["Story", "Output Case", "Case Type", "Step Type", "Location", "P", "VX", "VY"]
    rows = [header, [None] * 5 + ["kN"] * 3, ["S1", "EX", "LinStatic", None, "Bottom", 0, 100, 0]]
    tables = one_column() | {"Storey forces": [["TABLE:  Story Forces"], *rows]}
    report = report_of(imported(tables, {"U": "seismic combination", "EX": ("seismic X", 1.3)}, {"C7": "C1"}))
    assert report.project.design.imported.storeys.base_shears == pytest.approx({0: 100e3})
    assert any("Factor of 'EX' is not applied" in warning.message("en") for warning in report.warnings)


def test_uneven_columns_do_not_change_which_beams_are_cantilevers():
    sizes = [*sections(), ["C2", "rectangle", 35, 35, "C"]]
    stacks = (("B1", "C1", 1, 4, "C1"), ("B3", "C3", 1, 4, "C1"), ("B2", "C2", 1, 1, "C2"), ("B2", "C2", 2, 4, "C1"))
    cells = building(4, (0, 2.8, 9), (0, 5, 10), Sections=sizes, Columns=[[*RANGE, "Section"], *stacks])
    report = report_of(cells, ["modal"])
    members = members_of(report.run.modal.model.structure)
    free = {members.places[member] for member in range(len(members)) if members.layout.free[member].any()}
    assert (members.layout.free.sum(), free) == (12, {"A1-B1", "A2-B2", "A3-B3"})


def test_the_quarter_of_a_dual_system_is_the_columns_own_and_spares_every_wall():
    walls = [WALLS, ["A1", "B1", 1, 2, 25, "C"], ["A3", "B3", 1, 2, 25, "C"], ["C1", "C2", 1, 2, 40, "C"]]
    report = report_of(building(2, seismic=PERU | {"System": "dual"}, Walls=walls, Design=DESIGN), ["design"])
    design, shares = report.run.design.designs.adopted, report.run.spectral.analysis.shares[0]
    factors = dict(zip(design.review.basis.members.labels, design.amplification.dual[0], strict=True))
    assert factors["C1-C2@1"] == factors["C1@1"] == 1 and shares.crossing_walls[0] > 0
    assert factors["B2@1"] * (1 - shares.walls[0] - shares.crossing_walls[0]) == pytest.approx(0.25)
