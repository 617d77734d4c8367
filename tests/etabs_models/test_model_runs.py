"""Imported models run as they are, and agree with closed forms."""

import math

import numpy as np
import openpyxl
import pytest

import rotula
import rotula_addin
from rotula.core.units import G
from rotula.mechanics.linear.combination import ModalCombination
from rotula.mechanics.linear.forces import stations
from rotula.mechanics.linear.lateral import spectral_case, static_case
from rotula.mechanics.linear.storey_drifts import StoreyDrifts
from support.etabs_models import PORTAL, linear_model, modelled, portal, to_review

pytestmark = pytest.mark.slow

# In kN. The beams weigh their clear lengths, and half of each column is in the floor.
BEAMS, COLUMNS, SLAB = 0.125 * 24 * 2 * (5.4 + 3.7), 4 * 0.18 * 3 * 24, 24 * 0.2 * 24
DEAD, LIVE = BEAMS + COLUMNS + SLAB + 24 * 1.5, 24 * 2
WEIGHT = DEAD - COLUMNS / 2 + LIVE / 4


def sway_period(depth, width, softening=0.0):
    bending, shear = 3**3 / (3 * 2.5e7 * width * depth**3 / 12), 3 / (1e7 * depth * width / 1.2)
    return 2 * math.pi * math.sqrt(WEIGHT / G / (4 / (bending + shear) - softening))


def test_four_cantilevers_have_their_weight_and_their_periods(tmp_path):
    model = modelled(PORTAL, tmp_path)
    found = model.dead.reaction, model.live.reaction, model.structure.masses.weight[0]
    assert found == pytest.approx((1e3 * DEAD, 1e3 * LIVE, 1e3 * WEIGHT))
    along_x, along_y = (model.modes.periods[ratios.argmax()] for ratios in model.modes.mass_ratios[:2])
    assert (along_x, along_y) == pytest.approx((sway_period(0.6, 0.3), sway_period(0.3, 0.6)), rel=1e-6)


def test_p_delta_takes_the_factors_of_its_patterns(tmp_path):
    text = portal('PDELTA METHOD "ITERATIVE"', 'PDELTA LOAD "Dead" FACTOR 1.2', 'PDELTA LOAD "Live" FACTOR 1.6')
    softening = (1.2 * (DEAD - COLUMNS / 2) + 1.6 * LIVE) / 3
    assert modelled(text, tmp_path).modes.periods[0] == pytest.approx(sway_period(0.3, 0.6, softening), rel=1e-6)


LOAD = 'TYPE "UNIFF" DIR "GRAV" LC "Live" FVAL 2'


@pytest.mark.parametrize(
    ("records", "live", "reviewed"),
    [
        (['POINTLOAD "1" "Roof" TYPE "FORCE" LC "Live" FZ -7'], 7, None),
        (['LINELOAD "B1" "Roof" TYPE "POINTF" DIR "GRAV" LC "Live" FVAL 7 RDIST 0.3'], 7, None),
        (['LINELOAD "B1" "Roof" TYPE "TRAPF" DIR "2" LC "Live" FSTART -1 FEND -3 RDSTART 0.5 RDEND 1'], 6, None),
        (['LINELOAD "B1" "Roof" TYPE "UNIFF" DIR "Z" LC "Live" FVAL 1'], -6, None),
        ([f'LINELOAD "C1" "Roof" {LOAD}'], 6, None),
        (
            ['SHELLUNIFORMLOADSET "A b" LOADPAT "Live" VALUE 1', 'AREALOAD "F1" "Roof" TYPE "UNIFLOADSET" "A b"'],
            24,
            None,
        ),
        (['LINE "L" LINE "1" "3" 0', f'LINELOAD "L" "Roof" {LOAD}'], 2 * 52**0.5, None),
        (['AREA "A" AREA 3 "1" "2" "3" 0 0 0', f'AREALOAD "A" "Roof" {LOAD}'], 24, None),
        (
            ['LINE "D" BRACE "1" "2" 1', 'LINEASSIGN "D" "Roof" SECTION "V"', f'LINELOAD "D" "Roof" {LOAD}'],
            2 * 45**0.5,
            None,
        ),
        (
            [
                'AREA "R" FLOOR 4 "1" "2" "3" "4" 1 1 0 0',
                'AREAASSIGN "R" "Roof" SECTION "S"',
                f'AREALOAD "R" "Roof" {LOAD}',
            ],
            60,
            None,
        ),
        (
            [
                'AREA "W" PANEL 4 "1" "2" "2" "1" 1 1 0 0',
                'AREAASSIGN "W" "Roof" SECTION "W"',
                f'AREALOAD "W" "Roof" {LOAD}',
            ],
            36,
            None,
        ),
        (['POINT "5" 9 9', 'POINTLOAD "5" "Roof" TYPE "FORCE" LC "Live" FZ -7'], 0, "touch no member"),
        (
            ['POINT "5" 9 9', 'POINT "6" 9 12', 'LINE "B" BEAM "5" "6" 0', 'LINEASSIGN "B" "Roof" SECTION "V"'],
            0,
            "touch nothing",
        ),
        (
            ['LINE "B" BEAM "2" "1" 0', 'LINEASSIGN "B" "Roof" SECTION "V"', f'LINELOAD "B" "Roof" {LOAD}'],
            12,
            "lie over others",
        ),
        (
            [
                'POINT "5" 3 0',
                'POINT "6" 7 0',
                'LINE "B" BEAM "5" "6" 0',
                'LINEASSIGN "B" "Roof" SECTION "V"',
                f'LINELOAD "B" "Roof" {LOAD}',
            ],
            8,
            "lie over others",
        ),
        (
            [
                'POINT "5" 8 0',
                'LINE "B" BEAM "2" "5" 0',
                'LINEASSIGN "B" "Roof" SECTION "V" RELEASE "PINNED"',
                f'LINELOAD "B" "Roof" {LOAD}',
            ],
            4,
            "mechanism",
        ),
        (
            ['POINT "5" 3 0 1', 'POINT "6" 3 0', 'LINE "H" COLUMN "5" "6" 0', 'LINEASSIGN "H" "Roof" SECTION "V"'],
            0,
            None,
        ),
    ],
    ids=[
        "joint",
        "point",
        "trapezoid",
        "uplift",
        "column",
        "set",
        "line",
        "area",
        "brace",
        "ramp",
        "wall",
        "loose",
        "floating",
        "twice",
        "overlap",
        "pinned",
        "hanger",
    ],
)
def test_every_load_reaches_the_supports_or_awaits_a_review(records, live, reviewed, tmp_path):
    text = portal(*records)
    assert modelled(text, tmp_path).live.reaction == pytest.approx(1e3 * (LIVE + live), rel=1e-5)
    assert [reviewed in row["finding"] for row in to_review(text)] == [True] * bool(reviewed)


def test_a_wall_weighs_the_same_with_an_opening_or_with_a_gap_between_panels(tmp_path):
    points = 'POINT "5" 2 0', 'POINT "6" 3 0', 'POINT "7" 3 0 1', 'POINT "8" 2 0 1'
    whole = ['AREA "W" PANEL 4 "1" "2" "2" "1" 1 1 0 0', 'AREAASSIGN "W" "Roof" SECTION "W"']
    whole += ['AREA "O" PANEL 4 "5" "6" "7" "8" 1 1 0 0', 'AREAASSIGN "O" "Roof" OPENING "Yes"']
    outlines = '"1" "5" "5" "1" 1 1 0 0', '"6" "2" "2" "6" 1 1 0 0', '"8" "7" "6" "5" 0 0 0 0'
    panels = [f'AREA "W{n}" PANEL 4 {each}\nAREAASSIGN "W{n}" "Roof" SECTION "W"' for n, each in enumerate(outlines)]
    feet = [f'POINTASSIGN "{n}" "Base" RESTRAINT "UX UY UZ RX RY RZ"' for n in (5, 6)]
    first, second = (modelled(portal(*points, *feet, *each), tmp_path / str(len(each))) for each in (whole, panels))
    assert first.dead.reaction == pytest.approx(1e3 * (DEAD + 16 * 0.2 * 24))
    assert second.dead.reaction == pytest.approx(first.dead.reaction)
    assert second.modes.periods[:3] == pytest.approx(first.modes.periods[:3], rel=0.01)


def test_an_added_mass_counts_only_if_the_mass_source_includes_it(tmp_path):
    text = portal('POINTASSIGN "1" "Roof" MASSUXUY 2')
    assert modelled(text, tmp_path).structure.masses.weight == pytest.approx(1e3 * (WEIGHT + 2 * G))
    assert not to_review(text.replace('INCLUDEADDEDMASS "Yes"', 'INCLUDEADDEDMASS "No"'))


@pytest.mark.parametrize("language", ["en", "es"])
def test_every_run_warns_of_a_finding_until_it_is_reviewed(language, tmp_path):
    (model := tmp_path / "portal.e2k").write_text(portal('LINKASSIGN "K1" "Roof" LINKPROP "L"'))
    book = tmp_path / "portal.xlsx"
    assert len(rotula_addin.import_etabs(model, book, language)) == 1

    def said():
        results = rotula.analyse(rotula_addin.load(book), "modal")
        data = rotula_addin.results_data(results)
        unchecked = [each for each in data["omitted"] if each["topic"] == "import" and each["applies"]]
        return len(unchecked), sum("[K1]" in str(warning) for warning in data["warnings"])

    assert said() == (1, 1)
    edited = openpyxl.load_workbook(book)
    edited.worksheets[0]["B5"] = "yes"
    edited.save(book)
    assert said() == (0, 0)


def test_a_beam_that_a_joist_cuts_has_its_own_weight_at_its_ends(tmp_path):
    joist = 'POINT "5" 3 0', 'POINT "6" 3 4', 'LINE "J" BEAM "5" "6" 0', 'LINEASSIGN "J" "Roof" SECTION "V" PROPMODW 0'
    text = portal(
        *joist, replace=[("FVAL 1.5", "FVAL 0"), ("FVAL 2", "FVAL 0"), ('DIAPH "D1"', 'DIAPH "D1" PROPMODW 0')]
    )
    assert modelled(text, tmp_path).structure.masses.gyration == pytest.approx([13**0.5])


def test_a_typed_centre_and_radius_serve_on_a_rigid_floor_beside_one_that_is_not(tmp_path):
    upper = [f'LINEASSIGN "C{n}" "Top" SECTION "C" PROPMODW 1E-6' for n in range(1, 5)]
    typed = {
        "Storey": "Roof",
        "Height [m]": 3,
        "Weight [kN]": 500,
        "Xcm [m]": 4,
        "Ycm [m]": 1,
        "Gyration radius [m]": 5,
    }
    periods = []
    for records, rows in (([], []), (upper, [{"Storey": "Top", "Height [m]": 3, "Diaphragm action": "semi-rigid"}])):
        text = portal(*records, replace=[('STORY "Roof"', 'STORY "Top" HEIGHT 3\nSTORY "Roof"')])
        modelled(text, folder := tmp_path / str(len(rows)))
        project = rotula_addin.load(folder / "model.xlsx")
        periods.append(linear_model(project.changed(storeys=[typed, *rows])).modes.periods[:3])
    assert periods[1] == pytest.approx(periods[0], rel=1e-4)  # the upper storey weighs next to nothing
    with pytest.raises(rotula.InputError, match="not one rigid body"):
        linear_model(project.changed(storeys=[typed, rows[0] | {"Xcm [m]": 1}]))


def shell(name, corners, section, storey="Roof"):
    return (
        f'AREA "{name}" FLOOR {len(corners.split()) // 2} {corners}\nAREAASSIGN "{name}" "{storey}" SECTION "{section}"'
    )


@pytest.mark.parametrize(
    ("records", "weight"),
    [
        ([shell("G", "1 2 3 4 0 0 0 0", "S", "Base")], 24 * 4.8),
        (['POINT "a" 0 0 1', shell("G", "a 2 3 4 0 0 0 0", "W")], None),
        (['LINEASSIGN "C1" "Top" SECTION "C"'], 0.18 * 2 * 24),
        (['POINT "a" 3 0', shell("A", "1 2 2 1 1 1 0 0", "W"), shell("G", "1 2 a 1 1 0", "W", "Top")], 24 * 4.8),
        (
            [
                'POINT "a" 3 0',
                'POINT "b" 3 4',
                shell("A", "1 a b 4 1 0 0 1", "S", "Top"),
                shell("B", "2 a b 3 1 0 0 1", "S", "Top"),
            ],
            8 * 13**0.5 * 4.8,
        ),
        (
            [
                'POINT "a" 2 0 2',
                'POINT "b" 4 0 2',
                'POINT "c" 3 0 1',
                shell("A", "1 2 2 1 1 1 0 0", "W"),
                'AREA "O" PANEL 3 a b c 0 0 0',
                'AREAASSIGN "O" "Roof" OPENING "Yes"',
            ],
            17 * 4.8,
        ),
        (['POINT "a" 0.004 0', 'POINTASSIGN "a" "Base" RESTRAINT "UX UY UZ"'], 0),
    ],
    ids=["slab on the ground", "warped slab", "lone post", "gable", "pitched roof", "triangular window", "near points"],
)
def test_what_etabs_accepts_runs_with_all_its_weight(records, weight, tmp_path):
    model = modelled(portal(*records, replace=[('STORY "Roof"', 'STORY "Top" HEIGHT 2\nSTORY "Roof"')]), tmp_path)
    expected = pytest.approx(4.8 * 24.4, rel=0.01) if weight is None else pytest.approx(weight, abs=1e-3)
    assert model.dead.reaction / 1e3 - DEAD == expected


def test_given_bars_are_checked_once_there_is_a_spectrum(tmp_path):
    bars = 'CONCRETESECTION "C" LONGBARMATERIAL "Bars" PATTERN "R-4-3" DESIGNCHECK "CHECK" LONGBARAREA 0.000314'
    modelled(portal(bars), tmp_path)
    project = rotula_addin.load(tmp_path / "model.xlsx")
    assert "design" not in rotula.analyse(project).steps
    shaken = project.changed(spectrum=[{"T [s]": period, "Sa [g]": 0.2} for period in (0, 5)])
    assert "design" in rotula.analyse(shaken).steps


def test_a_wall_that_rests_only_on_a_membrane_makes_it_a_shell(tmp_path):
    wall = ['POINT "a" 2 2', 'POINT "b" 4 2', shell("A", "a b b a 1 1 0 0", "W", "Top")]
    text = portal(*wall, replace=[('STORY "Roof"', 'STORY "Top" HEIGHT 2\nSTORY "Roof"')])
    assert modelled(text, tmp_path).dead.reaction / 1e3 == pytest.approx(DEAD + 4 * 4.8)
    assert ["rest only on these membranes" in row["finding"] for row in to_review(text)] == [True]


def test_a_twisted_wall_is_made_plumb_and_keeps_its_supports(tmp_path):
    held = [f'POINTASSIGN "{point}" "Base" RESTRAINT "UX UY UZ"' for point in "ab"]
    text = portal('POINT "a" 1 0', 'POINT "b" 4 0', 'POINT "c" 4 0.02', shell("A", "a b c a 1 1 0 0", "W"), *held)
    assert modelled(text, tmp_path).dead.reaction / 1e3 == pytest.approx(DEAD + 9 * 4.8)


def test_a_lifted_joint_has_no_mass(tmp_path):
    model = modelled(portal('POINTLOAD "1" "Roof" TYPE "FORCE" LC "Dead" FZ 100'), tmp_path)
    assert model.structure.masses.weight[0] / 1e3 == pytest.approx(0.75 * WEIGHT)
    assert model.dead.reaction / 1e3 == pytest.approx(DEAD - 100)


def test_a_flexible_floor_may_have_its_mass_on_supports(tmp_path):
    held = [f'POINTASSIGN "{point}" "Roof" RESTRAINT "UX UY UZ RX RY RZ"' for point in "1234"]
    flexible = [('"Membrane"', '"ShellThin"'), (' DIAPH "D1"', "")]
    assert 0 < modelled(portal(*held, replace=flexible), tmp_path / "flexible").modes.periods[0] < 0.02
    with pytest.raises(rotula.InputError, match="Supports hold every joint"):
        modelled(portal(*held), tmp_path / "rigid")


@pytest.mark.parametrize("rule", ["cqc", "srss", "abs-srss"])
def test_member_forces_at_many_stations_are_combined_mode_by_mode(rule, tmp_path):
    text = portal(shell("A", "1 2 2 1 1 1 0 0", "W"), replace=[('"Membrane"', '"ShellThin"'), (' DIAPH "D1"', "")])
    model = modelled(text, tmp_path)
    structure, modes, combine = model.structure, model.modes, ModalCombination(rule, model.modes.omega)
    case, where = spectral_case(modes, 1, np.ones(len(modes.omega)), combine), stations(model.frame, np.arange(41) / 40)
    expected = combine(structure.forces_at(where, case.displacements, slice(None)))
    assert case.member_forces(structure, where) == pytest.approx(expected, abs=1e-7 * expected.max())
    # A structure with no Ritz vectors drifts alike under forces at the centres of mass.
    drifts = [
        static_case(each.stiffness, each.floors, 1, np.ones(1)).of_displacements(StoreyDrifts(each).at_centres(1))
        for each in (structure, structure.rebuilt(structure.elastic, structure.options))
    ]
    assert drifts[1] == pytest.approx(drifts[0], rel=1e-6, abs=0)
