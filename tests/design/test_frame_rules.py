"""The rules of ACI 318-19 on whole frames, and those that both codes lay on unusual beams and columns."""

from math import pi

import numpy as np
import pytest
from scipy.optimize import brentq

from rotula.codes.concrete.ductility import Ductility
from support.design import BEAM, HEADER, UNITS, failing, frame, imported, not_checked, review_of, sections, sides, table
from support.workbooks import PERU, RANGE, building, settings

pytestmark = pytest.mark.slow
ACI = {"Concrete code": "ACI 318-19"}
ASCE = {"Code": "ASCE 7-22", "SMS": 0.4, "SM1": 0.15, "S1": 0.1, "TL [s]": 8, "Category": "II", "Design category": "B"}
CODES = ("ACI 318-19", "E.060 SI")


def designed(code="ACI 318-19", x=(0, 5), y=(0, 5), seismic=PERU, design=None, **sheets):
    options = settings({"Design mode": "design", "Concrete code": code, **(design or {})})
    return building(2, x, y, seismic, Design=options, **sheets)


def test_a_special_frame_with_secondary_beams_is_designed_to_every_rule():
    beams = [
        [*RANGE, "Section"],
        *([a, b, 1, 2, "B1"] for a, b in (("A1", "C1"), ("A2", "C2"), ("A1", "A2"), ("C1", "C2"))),
        ["B1", "B2", 1, 2, "S"],
    ]
    review = review_of(
        designed(
            x=(0, 3.5, 7), y=(0, 6), Beams=beams,
            Sections=[*sections((60, 60), (30, 70)), ["S", "rectangle", 30, 60, "C"]],
            Columns=[[*RANGE, "Section"], ["A1", "A2", 1, 2, "C1"], ["C1", "C2", 1, 2, "C1"]],
        )
    )  # fmt: skip
    assert not failing(review)
    assert sides(review, "Hooks outside a confined joint", "B1-B2@1")[1] == pytest.approx(0.25)
    of_members = {v.title.en for part, v in review.verdicts if part.name in ("beams", "columns", "joints")}
    assert of_members & not_checked(review).keys() <= {"Hangers"}


@pytest.mark.parametrize(
    ("system", "asked", "kind"),
    [
        ("intermediate frames", "intermediate", Ductility.INTERMEDIATE),
        ("ordinary frames", "ordinary", Ductility.ORDINARY),
        ("intermediate frames", "ordinary", Ductility.INTERMEDIATE),
        ("intermediate frames", None, Ductility.FRAME),
        ("special frames", "intermediate", Ductility.FRAME),
    ],
)
def test_frames_are_never_detailed_for_less_than_their_system(system, asked, kind):
    cells = designed(y=(0,), seismic=ASCE | {"System": system}, design={"Detailing": asked})
    review = review_of(cells)
    assert review.basis.ductilities == (kind,)
    assert not failing(review)
    assert bool(review.ratios("strong-column")[review.columns.index[0]] > 0) == (kind == Ductility.FRAME)


def test_the_joint_of_an_intermediate_frame_takes_nominal_moments():
    cells = frame(design=ACI | {"Detailing": "intermediate"}, seismic=ASCE | {"System": "intermediate frames"})
    pull = 3 * pi * 20**2 / 4 * 420
    Mn = pull * (540 - pull / (2 * 0.85 * 28 * 300)) / 1e3
    expected = (2 * pull - 2 * Mn / 3, 0.75 * 1.25 * 28**0.5 * 600 * 600)
    assert sides(review_of(cells), "Joint shear", "B1@1") == pytest.approx(expected)


def test_a_columns_lap_takes_credit_for_its_cover_and_hoops():
    """With 12ø20 in 60 by 60 cm, (cb + Ktr)/db passes its cap of 2.5."""
    lap = 1.3 * 420 * 0.020 / (1.1 * 28**0.5 * 2.5)
    assert sides(review_of(frame(design=ACI)), "Room for column laps", "A1@1") == pytest.approx((lap, 2.4 / 2))


def test_a_wide_beam_with_two_bars_cracks_and_is_not_held():
    wide = frame({"Top": "2ø25", "Bottom": "2ø25"}, design=ACI, Sections=sections(beam=(50, 60)))
    review = review_of(wide)
    assert {"Crack control", "Leg spacing in beams"} <= failing(review)
    assert sides(review, "Crack control", "A1-B1@1") == pytest.approx((0.5 - 0.1 - 0.025, 0.38 - 2.5 * 0.05))


def test_a_slender_column_may_not_grow_its_moments_past_1_4():
    tall = [["Storey", "Height [m]"], [1, 7]]
    beams = [[*RANGE, "Section", "Dead [kN/m]"], ["A1", "C1", 1, 1, "B1", 90]]
    cells = frame(column={"Bars": "8ø20", "Legs h": 3, "Legs b": 3}, design=ACI, storeys=1, Storeys=tall, Beams=beams)
    assert "Second-order moments: columns" not in failing(review_of(cells))
    assert "Second-order moments: columns" in failing(review_of(cells | {"Sections": sections((30, 30))}))


@pytest.mark.parametrize("code", CODES)
def test_a_deep_beam_gets_the_web_steel_of_one(code):
    review = review_of(designed(code, x=(0, 2.95), y=(0,)))
    spacing, widest = sides(review, "Side bars of a deep beam", "A1-B1@1")
    assert spacing <= widest == pytest.approx(0.54 / 5, rel=0.02)
    assert not {title for title in failing(review) if "deep beam" in title}
    short = frame(design={"Concrete code": code}, x=(0, 2.95, 8))
    assert "Side bars of a deep beam" in failing(review_of(short))


@pytest.mark.parametrize("code", CODES)
def test_a_column_is_checked_with_the_concrete_of_a_much_weaker_floor(code):
    def review(fc):
        materials = [["Name", "fc [MPa]", "fy [MPa]", "Ec [MPa]", "Unit weight [kN/m3]"]]
        materials += [["C", 21, 420, 25e3, 24], ["K", fc, 420, 25e3, 24]]
        shapes = sections()
        shapes[1][-1] = "K"
        return review_of(frame(design={"Concrete code": code}, Materials=materials, Sections=shapes))

    alike = sides(review(21), "Axial load and bending of columns", "B1@1")
    assert sides(review(42), "Column load through the floor", "B1@1") == pytest.approx(alike)


@pytest.mark.parametrize("code", CODES)
def test_a_skew_beam_shears_both_sides_of_its_column_at_once(code):
    columns = [[*RANGE, "Section", "Angle [°]"], ["A1", "B2", 1, 1, "C1", 45]]
    review = review_of(frame(design={"Concrete code": code}, storeys=1, x=(0, 5), y=(0, 5), Columns=columns))
    hoops = review.column_hoops
    strength = sides(review, "Shear strength: columns, end zones", "A1@1")[1]
    total, most = sides(review, "Shear along both sides of a column: end zones", "A1@1")
    # At 45° the hinges of a square section shear each side by 1/√2 of what they would along it.
    hinges = hoops._hinge_moments(probable=True)[0].sum(axis=0) / 2.4
    assert (total, most) == pytest.approx(
        (np.minimum(hinges / 2**0.5, hoops.Vu.value[0]).sum() / strength, 1.5), rel=1e-3
    )


def test_beams_of_a_floor_that_is_not_rigid_are_designed_sideways():
    storeys = [["Storey", "Height [m]", "Diaphragm action"], [1, 3, "semi-rigid"], [2, 3, "semi-rigid"]]
    columns = [[*RANGE, "Section"], ["A1", "A2", 1, 2, "C1"], ["C1", "C2", 1, 2, "C1"]]
    review = review_of(designed("E.060 SI", x=(0, 3.5, 7), Storeys=storeys, Columns=columns))
    for title in ("Sideways bending of beams", "Sideways shear of beams", "Shear of beams in both planes"):
        demand, capacity = sides(review, title, "A1-C1@1")
        assert 0 < demand <= capacity


@pytest.mark.parametrize("code", CODES)
def test_sideways_strength_by_hand(code):
    """Across its 300 mm the beam has pairs of ø20 at 60, 150 and 240 mm, all in tension."""
    header = [name.replace("Column", "Beam") for name in HEADER]
    rows = [["S1", "V1", "U", "Combination", None, x, 0, 0, 30, 0, 60, 0] for x in (0, 2.5, 5)]
    forces = {"Forces": [["TABLE:  Element Forces - Beams"], header, UNITS, *rows]}
    sheets = {"Reinforcement": table(BEAM), "Design": settings({"Concrete code": code})}
    review = review_of(imported(forces, {"U": "seismic combination"}, {"V1": "B1"}, **sheets))
    depths = np.array([60, 150, 240])

    def pulls(c):
        return 200 * pi * np.minimum(600 * (depths - c) / c, 420)

    c = brentq(lambda c: 0.85 * 28 * 600 * 0.85 * c - pulls(c).sum(), 10, 60)
    Mn = pulls(c) @ (depths - 0.85 * c / 2) / 1e3
    assert sides(review, "Sideways bending of beams", "V1@S1")[0] == pytest.approx(60e3 / (0.9 * Mn), rel=1e-3)
    assert sides(review, "Sideways shear of beams: middle", "V1@S1")[0] == pytest.approx(30e3)


@pytest.mark.parametrize(
    ("added", "gap", "spacing", "fails"),
    [(None, None, 20, True), (None, None, 10, False), ("3ø25", 0.3, 20, False), ("3ø25", 2.5, 20, True)],
)
def test_a_hinge_within_the_span_needs_close_hoops(added, gap, spacing, fails):
    """With 3ø20 at its faces, a span of 9 m under 30 kN/m yields near its middle, or where its added bars stop."""
    beam = {"Bottom middle": added, "Middle gap [m]": gap, "Middle spacing [cm]": spacing}
    assert ("Hoops at span hinges" in failing(review_of(frame(beam, design=ACI, storeys=1, x=(0, 9))))) == fails
