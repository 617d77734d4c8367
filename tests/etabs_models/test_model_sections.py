"""The properties of frame and shell sections, against handbooks and closed forms."""

import math

import pytest

from rotula_addin.etabs_models.reader.rolled_shapes import rolled_shape
from support.etabs_models import converted, portal, read, to_review

BEAM = 'MATERIAL "C25" SHAPE "Concrete Rectangular" D 0.5 B 0.25'
SLAB = 'SLABTYPE "Slab" SLABTHICKNESS 0.2'


def with_beam(shape, *records):
    return portal(*records, replace=[(BEAM, shape)])


@pytest.mark.parametrize(
    ("shape", "area", "i33", "i22", "torsion"),
    [
        ('"Steel I/Wide Flange" D 0.4 B 0.2 TF 0.02 TW 0.01', 0.0116, (0.2 * 0.4**3 - 0.19 * 0.36**3) / 12,
         (0.04 * 0.2**3 + 0.36 * 0.01**3) / 12, (0.4 * 0.02**3 + 0.36 * 0.01**3) / 3),
        ('"Box/Tube" D 0.2 B 0.1 TF 0.01 TW 0.01', 0.0056, (0.1 * 0.2**3 - 0.08 * 0.18**3) / 12,
         (0.2 * 0.1**3 - 0.18 * 0.08**3) / 12, 4 * (0.19 * 0.09) ** 2 * 0.01 / 0.56),
        ('"Steel Pipe" D 0.2 T 0.01', math.pi * 0.0019, 2.701e-5, 2.701e-5, 5.402e-5),
        ('"Steel Angle" D 0.1 B 0.1 TF 0.01 TW 0.01', 0.0019, 1.8e-6, 1.8e-6, 0.19e-6 / 3),
        ('"General" D 0.3 B 0.2 AREA 0.01 I33 2E-4 I22 1E-4 TORSION 3E-6', 0.01, 2e-4, 1e-4, 3e-6),
    ],
)  # fmt: skip
def test_steel_shapes_are_general_sections_with_their_true_properties(shape, area, i33, i22, torsion):
    sheets = converted(with_beam(f'MATERIAL "A36" SHAPE {shape}'))
    row = sheets["Sections"][1]
    assert (row["shape"], sheets["Materials"][1]["kind"]) == ("general", "steel")
    found = row["area"] / 1e6, row["inertia_h"] / 1e12, row["inertia_b"] / 1e12
    assert found == pytest.approx((area, i33, i22), rel=1e-3)
    assert row["torsion"] / 1e12 == pytest.approx(torsion, rel=0.07)  # the thin-plate formula ignores the free ends


@pytest.mark.parametrize(
    ("name", "area", "inertia"),  # of the makers' tables, in cm² and cm⁴
    [("IPE300", 53.8, 8356), ("IPE160", 20.1, 869), ("HE200B", 78.1, 5696), ("HEA300", 112.5, 18260),
     ("W18X35", 66.5, 21230), ("W12X26", 49.4, 8490), ("HSS6X6X1/4", 33.8, 1190), ("L4X4X1/2", 24.2, 230)],
)  # fmt: skip
def test_a_catalogue_shape_is_estimated_within_a_fifth_and_awaits_a_review(name, area, inertia):
    shape = rolled_shape(name)
    assert (shape.area * 1e4, shape.i33 * 1e8) == pytest.approx((area, inertia), rel=0.2)
    assert "estimated" in to_review(with_beam(f'MATERIAL "A36" SHAPE "{name}" FILE "AISC14"'))[0]["finding"]


def test_a_filled_tube_has_the_stiffness_and_the_weight_of_both_materials():
    shape = 'MATERIAL "A36" SHAPE "Filled Steel Tube" D 0.4 B 0.4 TF 0.01 TW 0.01 FILLMATERIAL "C25"'
    section = read(with_beam(shape)).lines[1].section
    assert section.properties.i33 == pytest.approx((0.4**4 - 0.38**4 + 0.38**4 / 8) / 12)
    assert section.properties.area * section.factors.weight * 77 == pytest.approx(0.0156 * 77 + 0.1444 * 24)


def test_a_drawn_section_has_the_inertias_of_its_outline():
    corners = [(0, 0), (0.2, 0), (0.2, 0.6), (0, 0.6)]
    text = with_beam(
        'MATERIAL "C25" SHAPE "SD Section"',
        'SDSECTION "V" TYPE "FRAME" ANGLE 90 NUMSHAPES 1',
        'SDSECTION "V" SHAPE 1 MATERIAL "C25" SHAPETYPE "POLYGON" NUMCORNERPTS 4',
        *(f'SDSECTION "V" SHAPE 1 POLYCORNER {n} X {x} Y {y}' for n, (x, y) in enumerate(corners, 1)),
    )
    found = read(text).lines[1].section.properties
    assert (found.area, found.i33, found.i22) == pytest.approx((0.12, 0.0036, 0.0004))
    assert "Section Designer" in to_review(text)[0]["finding"]


def test_an_auto_select_list_takes_its_middle_section_and_awaits_a_review():
    text = with_beam('SHAPE "Auto Select List"', 'AUTOSECTION "V" "Small" "C" "Large"')
    assert read(text).lines[1].section.properties.depth == 0.6
    assert "auto select" in to_review(text)[0]["finding"]


def test_a_concrete_tee_keeps_its_shape():
    row = converted(with_beam('MATERIAL "C25" SHAPE "Concrete Tee" D 0.5 B 0.9 TF 0.1 TW 0.3'))["Sections"][1]
    assert [row[name] for name in ("shape", "h", "b", "flange", "web")] == ["T", 500, 900, 100, 300]


def test_a_ribbed_slab_has_the_inertia_and_the_weight_of_its_tees():
    ribs = 'SLABTYPE "Ribbed" SLABTHICKNESS 0.05 OVERALLDEPTH 0.2 SLABRIBWIDTHTOP 0.1 SLABRIBSPACING 0.4'
    slab = read(portal(replace=[(SLAB, ribs)])).areas[0].section
    assert slab.volume == pytest.approx(0.035 / 0.4)
    assert slab.factors.m11 * 0.4 * 0.2**3 / 12 == pytest.approx(11801e-8, rel=1e-4)  # the usual 20 cm joist
    assert slab.factors.m22 == pytest.approx(0.25**3)


def test_a_waffle_slab_counts_the_crossings_of_its_ribs_once():
    ribs = 'SLABTYPE "Waffle" SLABTHICKNESS 0.05 OVERALLDEPTH 0.25 SLABRIBWIDTHTOP 0.1 '
    ribs += "SLABRIBSPACING1 0.5 SLABRIBSPACING2 0.5"
    assert read(portal(replace=[(SLAB, ribs)])).areas[0].section.volume == pytest.approx(0.25 - 0.2 * 0.8**2)


def test_a_deck_spans_one_way_and_weighs_its_topping_ribs_and_sheet():
    deck = (
        'SHELLPROP "K" PROPTYPE "Deck" DECKTYPE "Filled" CONCMATERIAL "C25" DECKSLABDEPTH 0.06 DECKRIBDEPTH 0.08 '
        "DECKRIBWIDTHTOP 0.2 DECKRIBWIDTHBOTTOM 0.1 DECKRIBSPACING 0.3 DECKUNITWEIGHT 0.1"
    )
    (row,) = converted(portal(deck, replace=[('SECTION "S"', 'SECTION "K" ANG 90')]))["Slabs"]
    assert (row["span"], row["dead"]) == ("y", pytest.approx(0.1 * 24 + 0.1))


def test_given_bars_are_brought_and_placeholders_are_not():
    bars = (
        'CONCRETESECTION "C" LONGBARMATERIAL "Bars" TYPE "Column" PATTERN "R-5-3" DESIGNCHECK "CHECK" COVER 0.04 '
        "LONGBARAREA 0.0002011 CORNERBARAREA 0.00028387 CONFINEBARAREA 7.85E-05 CONFINEBARSPACING 0.1 "
        "NUMCONFINEBARS3 4 NUMCONFINEBARS2 2"
    )
    sheets = converted(portal(bars))
    assert sheets["Materials"][0]["fy"] == 420
    assert sheets["Reinforcement"] == [
        {"section": "C", "bars": "4#6 + 8ø16", "hoop": "ø10", "end_spacing": 100, "middle_spacing": 100}
        | {"bars_along_b": 5, "legs_b": 2, "legs_h": 4}
    ]
    assert not converted(portal(bars.replace('"CHECK"', '"DESIGN"'))).get("Reinforcement")
    assert not converted(portal(bars.replace("R-5-3", "R-5-30"))).get("Reinforcement")
