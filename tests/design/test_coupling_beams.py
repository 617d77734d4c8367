"""Spandrels, and beams between two walls in their plane, are designed as coupling beams."""

import math
from functools import cache

import pytest

from rotula.codes.concrete.ductility import Ductility
from rotula.core.errors import InputError
from rotula.design.bars.schedule import BeamBars, DiagonalBars
from rotula.design.member_ends import reinforcement_of
from rotula.design.quantities import quantities
from rotula.mechanics.nonlinear.options import NonlinearOptions
from rotula.procedures.hinges.model import hinge_model
from rotula_addin.features.design.chapters.schedule import bar_fields
from support.design import not_checked, review_of, sections, sides, table
from support.workbooks import PERU, RANGE, building, report_of, settings

pytestmark = pytest.mark.slow
DIAGONAL = {
    "Member": "B1-C1", "Diagonal": "4ø20", "Top": "2ø14", "Bottom": "2ø14", "Side": "4ø14", "Hoop": "ø12", "Legs b": 6,
    "End spacing [cm]": 10,
}  # fmt: skip
CONVENTIONAL = {"Member": "B1-C1", "Top": "4ø25", "Bottom": "4ø25", "Hoop": "ø12", "End spacing [cm]": 10}


def coupled_cells(code="E.060 SI", gap=1.5, depth=100, bars=None, spandrel=False, load=300):
    """Two walls of 3.00 x 0.30 in one plane, and four storeys."""
    ends = [("A1", "D1")] if spandrel else [("A1", "B1"), ("C1", "D1")]
    sheets = {
        "Sections": sections(beam=(30, depth)),
        "Walls": [[*RANGE, "Thickness [cm]", "Material"], *([*pair, 1, 4, 30, "C"] for pair in ends)],
        "Columns": [[*RANGE, "Section"], ["E1", "E1", 1, 4, "C1"]],
        "Beams": [[*RANGE, "Section", "Dead [kN/m]"], ["D1", "E1", 1, 4, "B1", load]]
        + [["B1", "C1", 1, 4, "B1", 0]] * (not spandrel),
        "Design": settings({"Concrete code": code, "Design mode": "check" if bars else "design"}),
    }
    if spandrel:
        sheets["Openings"] = [[*RANGE, "Height [m]"], ["B1", "C1", 1, 4, 3 - depth / 100]]
    if bars:
        sheets["Reinforcement"] = table(bars)
    return building(4, (0, 3, 3 + gap, 6 + gap, 14 + gap), (0,), {**PERU, "System": "walls"}, **sheets)


def coupled(*code, **changes):
    return review_of(coupled_cells(*code, **changes))


designed = cache(coupled)


def failures(review):
    labels = {review.basis.members.labels[member] for member in review.coupling_beams}
    checks = (check for name in ("beams", "coupling") for check in review.checks[name])
    return {
        c.title.en for c in checks for name, ok in zip(c.members, c.passes, strict=True) if name in labels and not ok
    }


@pytest.mark.parametrize(("code", "spandrel"), [("E.060 SI", False), ("ACI 318-19", True)])
def test_design_gives_diagonal_bars_to_short_beams_with_a_high_shear(code, spandrel):
    review = designed(code, spandrel=spandrel)
    assert len(review.coupling_beams) == 4
    assert not failures(review)
    assert not {"Strength of members", "Deep beams"} & not_checked(review).keys()
    high = review.coupling_facts["Vu"].value[:, 0] > 0.33 * math.sqrt(review.basis.members.fc[0] / 1e6) * 300_000
    assert high.any()
    assert all(isinstance(review.schedule[member], DiagonalBars) for member in review.coupling_beams[high])


def test_a_slender_coupling_beam_is_a_ductile_frames_beam_in_a_wall_building():
    review = coupled(gap=2.4, depth=50)
    assert review.basis.ductilities == (Ductility.WALLS,)
    assert set(review.basis.ductility[review.coupling_beams]) == {Ductility.FRAME}
    assert all(isinstance(review.schedule[member], BeamBars) for member in review.coupling_beams)


def test_longitudinal_bars_alone_fail_in_such_a_beam():
    found = failures(coupled(bars=CONVENTIONAL))
    assert "Shear of a short coupling beam with no diagonal bars" in found
    assert "Clear span of a beam" not in found


def test_given_diagonal_bars_against_hand_values():
    review = coupled(bars=DIAGONAL)
    angle = review.diagonal_beams.angles[0]
    # The group is 20 + 25 + 20 mm deep, and lies between bars that are 1000 - 2·(40 + 12 + 14) mm apart.
    assert 1500 * math.sin(angle) + 65 == pytest.approx(868 * math.cos(angle))
    Vn = 2 * math.pi * 400 * 420 * math.sin(angle)
    assert sides(review, "Shear on diagonal bars", "B1-C1@2")[1] == pytest.approx(0.85 * Vn, rel=2e-3)
    length = 1.5 / math.cos(angle) + 2 * review.diagonal_beams.bar_length.value[0, 0]
    steel = 4 * 7850 * math.pi / 4 * (8 * 0.02**2 * length + 12 * 0.014**2 * 1.8)
    assert quantities(review)["coupling"].bars == pytest.approx(steel, rel=2e-3)
    # At the hinges, the couple of the two groups gives the same shear.
    end = reinforcement_of(review).ends[review.basis.members.layout.bays[review.coupling_beams[0]][0]][0]
    moment = sum(bar.area * end.fy * abs(bar.v - 0.5) for bar in end.section.bars)
    assert 2 * moment / 1.5 == pytest.approx(Vn, rel=2e-3)
    assert end.steel_shear[0] > Vn


def test_designed_bars_pass_when_they_are_typed_back():
    review = designed("E.060 SI", spandrel=False)
    own = bar_fields(max(review.diagonal_beams.bars, key=lambda bars: sum(bar.area for bar in bars.diagonal)))
    row = {name.replace("_", " "): value for name, value in own.items() if value and name != "end_spacing"}
    assert not failures(coupled(bars={"Member": "B1-C1", **row, "End spacing [m]": own["end_spacing"]}))


@pytest.mark.parametrize(
    ("change", "words"), [({"Member": "D1-E1"}, "joins two walls"), ({"Diagonal": "4ø36"}, "cannot cross")]
)
def test_diagonal_bars_are_refused_where_they_cannot_be(change, words):
    with pytest.raises(InputError) as refused:
        coupled(bars=DIAGONAL | change)
    assert words in refused.value.problems[0].text.en


def test_spandrels_with_diagonal_bars_have_hinges_as_strong_as_their_couple():
    run = report_of(coupled_cells(spandrel=True), ["design"]).run
    designs = run.design.designs
    hinged = hinge_model(run.spectral.analysis.model, NonlinearOptions(), reinforcement=designs.reinforcement[0])
    assert not hinged.elastic.any()
    beams = designs.adopted.review.diagonal_beams
    couple = (beams.Avd * beams.fy * beams.sin_alpha * beams.ln).value[0, 0]
    member = beams.layout.bays[beams.index[0]][0]
    # Strain hardening, and the concrete outside the group, add to the couple of the yielding bars.
    ratios = hinged.sections.strength[hinged.places.member == member] / couple
    assert ratios.shape == (2, 2)
    assert ((ratios > 0.95) & (ratios < 1.6)).all(), ratios


def test_design_gives_a_loaded_beam_the_bottom_bars_that_it_needs_under_its_diagonals():
    cells = coupled_cells()
    cells["Beams"][-1][-1] = 250
    review = review_of(cells)
    bars = review.schedule[review.basis.members.labels.index("B1-C1@4")]
    assert bars.bottom[0].area > bars.top[0].area
    assert "Moment where diagonal bars cross" not in failures(review)
