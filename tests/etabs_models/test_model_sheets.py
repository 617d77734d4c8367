"""What the sheets of an imported workbook hold."""

import openpyxl
import pytest

import rotula_addin
from rotula import InputError
from rotula_addin import cli
from support.etabs_models import PORTAL, converted, portal, to_review

UPPER = ('STORY "Roof"', 'STORY "Top" HEIGHT 3\n  STORY "Roof"')
SPECTRUM = ('LOADCASE "EX" TYPE "Response Spectrum"', 'LOADCASE "EX" ACCEL "U1" FUNC "F" SF 4.903325')


def cells(rows, *fields):
    return [tuple(row.get(field) for field in fields) for row in rows]


def test_a_column_has_its_depth_along_b_and_a_beam_along_h():
    sheets = converted(portal('FRAMESECTION "C" I3MOD 0.5 I2MOD 0.8', 'FRAMESECTION "V" I3MOD 0.5 I2MOD 0.8'))
    assert cells(sheets["Sections"], "b", "h", "stiffness_factor", "inertia_b_factor") == [
        (600, 300, 0.8, 0.625),
        (250, 500, 0.5, 1.6),
    ]


def test_the_modifiers_of_a_member_multiply_those_of_its_section():
    sheets = converted(portal('FRAMESECTION "V" JMOD 0.5', 'LINEASSIGN "B1" "Roof" PROPMODT 0.2'))
    assert cells(sheets["Beams"][:2], "torsion_factor") == [(0.1,), (None,)]


def test_releases_follow_the_axes_and_the_direction_of_the_member():
    sheets = converted(
        portal(
            'LINEASSIGN "C1" "Roof" RELEASE "M3I M2J M3J"', 'LINEASSIGN "B1" "Roof" RELEASE "M3J PI"',
            'LINE "D1" BRACE "1" "4" -1', 'LINEASSIGN "D1" "Base" SECTION "V" RELEASE "M2I M3I" ANG 30',
        )
    )  # fmt: skip
    assert cells(sheets["Columns"][:1], "releases", "other_releases") == [("end", "Mb1")]
    assert cells(sheets["Beams"][:2], "releases", "other_releases") == [(None, "P1 Mh2"), ("both", "T1")]
    assert cells(sheets["Inclined"], "start", "end", "releases", "angle") == [("4", "1", "end", -30)]


def test_offsets_are_brought_only_where_they_change_the_stiffness():
    offset = 'LINEASSIGN "B2" "Roof" OFFSETSYS LOCAL OFFSETZI 0.1 OFFSETYJ -0.2'
    assert cells(converted(portal(offset))["Beams"][1:2], "insertion", "start_x") == [(None, None)]
    beams = converted(portal(offset + ' TRANSFORMSTIFF "Yes"'))["Beams"]
    assert cells(beams[1:2], "insertion", "start_x", "end_z") == [((0, 1), 0.1, -0.2)]  # axis 3 of a beam along Y is X


def test_rows_that_repeat_are_merged_over_their_storeys():
    sheets = converted(
        portal('LINEASSIGN "C1" "Top" SECTION "C"', 'LINEASSIGN "C2" "Top" SECTION "V"', replace=[UPPER])
    )
    assert cells(sheets["Columns"], "start", "first_storey", "last_storey", "section") == [
        ("1", "Roof", "Top", "C"),
        *((point, "Roof", "Roof", "C") for point in "234"),
        ("2", "Top", "Top", "V_2"),
    ]


def test_a_storey_with_no_mass_is_merged_and_its_members_keep_their_place():
    sheets = converted(portal('LINEASSIGN "C1" "Top" SECTION "C" PROPMODW 0', replace=[UPPER]))
    assert cells(sheets["Storeys"], "name", "height") == [("Roof", 3)]
    drops = {row["name"]: row.get("drop") for row in sheets["Points"]}
    assert [(drops[start], drops[end]) for start, end in cells(sheets["Inclined"], "start", "end")] == [(-3, -3)]
    assert any(row.get("objects") == "Top" for row in sheets["Import report"])


def test_a_floor_is_rigid_as_far_as_its_diaphragm_holds_it():
    assert cells(converted(PORTAL)["Storeys"], "rigid") == [(True,)]
    free = converted(portal(replace=[("TYPE RIGID", "TYPE SEMIRIGID")]))
    assert cells(free["Storeys"], "rigid") + cells(free["Slabs"], "model") == [(False,), ("membrane",)]
    partly = converted(portal('POINTASSIGN "3" "Roof" DIAPH "DISCONNECTED"'))
    assert cells(partly["Storeys"], "rigid") + cells(partly["Diaphragms"], "points") == [(None,), ("1, 2, 4",)]


def test_a_foot_with_no_restraint_is_free_and_springs_along_a_line_add_up():
    sheets = converted(
        portal(
            'LINESPRING "K" U2 500 U3 100', 'LINEASSIGN "B1" "Base" SECTION "V" SPRINGPROP "K"',
            replace=[(f'POINTASSIGN "{n}" "Base" RESTRAINT "UX UY UZ RX RY RZ"', "") for n in (1, 2, 3)],
        )
    )  # fmt: skip
    sprung = [row for row in sheets["Supports"] if row["kind"] == "springs"]
    assert [sum(row[k] for row in sprung) for k in ("kx", "ky", "kz")] == pytest.approx([0, 600, 3000])
    assert [(row["point"], row["kind"]) for row in sheets["Supports"] if row not in sprung] == [
        ("4", "fixed"),
        ("3", "free"),
    ]


def test_names_that_a_workbook_would_confuse_are_told_apart():
    text = PORTAL.replace('"V"', '"c "').replace('"Roof"', '"base "').replace('"Dead" FVAL', '"Self weight" FVAL')
    sheets = converted(text.replace("$ LOG", 'LOADPATTERN "Self weight" TYPE "Dead"\n$ LOG'))
    assert cells(sheets["Sections"] + sheets["Storeys"], "name") == [("C",), ("c_2",), ("base_2",)]
    assert cells(sheets["Load patterns"], "name") == [("Self-weight",), ("Live",), ("Self weight (ETABS)",)]


def test_a_spectrum_has_the_scale_damping_and_eccentricity_of_its_case():
    function = 'FUNCTION "F" FUNCTYPE "SPECTRUM" SPECTYPE "USER"', 'FUNCTION "F" TIMEVAL "0 1 0,5 1 2 0,25"'
    sheets = converted(portal(*function, *SPECTRUM, 'LOADCASE "EX" CONSTDAMP 0.03 ECCENRATIOTYPICAL 0.1'))
    assert cells(sheets["Spectrum"], "period", "ordinate") == [(0, 0.5), (0.5, 0.5), (2, 0.125), (10, 0.125)]
    assert (sheets["settings"]["damping_ratio"], sheets["settings"]["eccentricity"]) == (0.03, 0.1)
    partly = converted(portal(*function, *SPECTRUM, 'LOADCASE "EX" ACCEL "U2" FUNC "F" SF 1.471'))
    assert partly["settings"]["direction_rule"] == "100-30-srss"
    across = 'LOADCASE "EY" TYPE "Response Spectrum" ACCEL "U2" FUNC "F" SF 9.80665'
    assert "along Y the model has 'F' times 1 g" in to_review(portal(*function, *SPECTRUM, across))[0]["finding"]


@pytest.mark.parametrize(
    ("parameters", "plateau", "at_two_seconds"),
    [
        ('"PERU NTE E.030 2014" ZONE ZONE4 CATEGORY B SOILTYPE S1 IA 1 IP 0.9 R0 8', 0.45 * 1.3 * 2.5 / 7.2, 0.4 / 2),
        ('"ECUADOR NORMA NEC-SE-DS 2015" ZONE 0.4 ETA 2.48 FA 1.2 FD 1.19 SOILTYPE D FS 1.28 I 1.3 R 6',
         2.48 * 0.4 * 1.2 * 1.3 / 6, 0.55 * 1.28 * 1.19 / 1.2 / 2),
    ],
)  # fmt: skip
def test_the_parameters_of_a_known_code_are_tabulated(parameters, plateau, at_two_seconds):
    table = dict(
        cells(converted(portal(f'FUNCTION "F" SPECTYPE {parameters}', *SPECTRUM))["Spectrum"], "period", "ordinate")
    )
    assert (table[0.3], table[2]) == pytest.approx((plateau / 2, plateau * at_two_seconds / 2), rel=1e-5)


@pytest.mark.parametrize(
    ("function", "said"), [('FILE "site.txt"', "'site.txt'"), ('SPECTYPE "UBC97" CA 0.4', "CA 0.4")]
)
def test_a_spectrum_without_values_is_named(function, said):
    sheets = converted(portal(f'FUNCTION "F" {function}', *SPECTRUM))
    assert "Spectrum" not in sheets
    assert any(said in row["finding"] and "Choose a Code" in row["finding"] for row in sheets["Import report"])


@pytest.mark.slow
def test_the_command_writes_a_new_workbook_in_the_language_asked_for(tmp_path, capsys):
    (model := tmp_path / "portal.$et").write_text(portal('LINEASSIGN "B1" "Roof" ODD 1'))
    arguments = ["import", str(model), str(book := tmp_path / "portal.xlsx"), "--language", "es"]
    assert cli.main(arguments) == 0
    assert "La clave ODD de LINEASSIGN no se entiende" in capsys.readouterr().err
    assert openpyxl.load_workbook(book, read_only=True).sheetnames[:2] == ["Informe de importación", "Proyecto"]
    written = book.read_bytes()
    assert cli.main(arguments) == 2
    with pytest.raises(InputError, match="already exists"):
        rotula_addin.import_etabs(model, book)
    assert book.read_bytes() == written
