"""Files of every encoding and unit are read, and foreign, cut or damaged ones are refused."""

import random
import re

import pytest

from rotula import InputError
from rotula_addin import cli
from rotula_addin.etabs_models.conversion.workbook import workbook_of
from rotula_addin.etabs_models.reader import records
from rotula_addin.etabs_models.reader.model import read_model
from support.etabs_models import PORTAL, converted, line_of, portal, read, to_review


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_encoding_keeps_names_and_line_numbers(encoding, line_end):
    text = PORTAL.replace("Roof", "Año – 1").replace("\n", line_end)
    assert read_model(text.encode(encoding)).storeys[1] == ("Año – 1", 4, 3.0)


def test_decimal_commas_leave_names_alone():
    text = re.sub(r"(?<= )(\d+)\.(\d)", r"\1,\2", PORTAL).replace('"V"', '"V0,25.x"')
    section = read(text).lines[1].section
    assert (section.name, section.properties.depth, section.material.modulus) == ("V0,25.x", 0.5, 2.5e10)


@pytest.mark.parametrize(("typed", "name"), [('"V2""-a"', 'V2"-a'), ('"V3/8""', 'V3/8"')])
def test_a_name_may_hold_an_inch_mark(typed, name):
    text = PORTAL.replace('"V"', typed).replace('"CARDINALPT', '" CARDINALPT')
    assert read(text).lines[1].section.name == name


@pytest.mark.parametrize(
    ("units", "newtons", "metres"),
    [('"N" "MM"', 1, 0.001), ('"KGF" "CM"', 9.80665, 0.01), ('"TON" "M"', 9806.65, 1), ('"Tonf" "m"', 9806.65, 1),
     ('"LB" "IN"', 4.448222, 0.0254), ('"KIP" "FT"', 4448.222, 0.3048)],
)  # fmt: skip
def test_the_units_govern_every_number(units, newtons, metres):
    model = read(PORTAL.replace('"KN" "M"', units))
    slab = model.areas[0]
    found = model.storeys[1].elevation, slab.loads[0].value, slab.section.material.weight
    assert found == pytest.approx((3 * metres, 1.5 * newtons / metres**2, 24 * newtons / metres**3))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("HEIGHT 3", "HEIGHT 3x", "not a number"),
        ("HEIGHT 3", "HEIGHT nan", "not a number"),
        ("HEIGHT 3", "HEIGHT 1e999", "not a number"),
        ("HEIGHT 3", "HEIGHT -3", "greater than zero"),
        ('"KN"', '"STONE"', "units 'STONE M C' are not known"),
        ('SECTION "S"', 'SECTION "Q"', "SHELLPROP 'Q' is used, but is not defined"),
        ('SECTION "S"', 'SECTION "S', "quotation mark"),
        ('"F1" "Roof" SECTION', '"F1" "Attic" SECTION', "STORY 'Attic'"),
        ('LC "Live"', 'LC "Snow"', "LOADPATTERN 'Snow'"),
        ("FLOOR 4", "FLOOR 5", "corners"),
        ('POINT "4" 0 4', 'POINT "3" 0 4', "defined twice"),
        ('POINT "4" 0 4', 'POINT "4" 0', "incomplete"),
        ('POINT "4" 0 4', 'POINT "4" 0 \0', "not text"),
        ('"Concrete Rectangular" D 0.5', '"Precast U" D 0.5', "shape 'Precast U'"),
        ("D 0.5 B 0.25", "D 0.5 ", "has no B"),
        ('"Roof" HEIGHT 3', '"Roof" ELEV 3', "towers"),
    ],
)
def test_damage_is_refused_with_its_line_in_both_languages(old, new, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        read(portal(replace=[(old, new)]))
    assert refusal.value.message("en").startswith(f"Line {line_of(PORTAL, old)}: ")
    assert refusal.value.message("es").startswith(f"Línea {line_of(PORTAL, old)}: ")


def test_a_file_that_is_cut_anywhere_is_refused():
    for length in range(60, PORTAL.index("  ENDCOMMENTS"), 7):
        with pytest.raises(InputError, match=f"Line {PORTAL[:length].rstrip().count(chr(10)) + 1}: The file is cut"):
            read(PORTAL[:length])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "not an ETABS text model"),
        (b"PK\x03\x04\x14\x00", "is a workbook"),
        (bytes(range(256)), "may be an .EDB"),
        (b'File a.s2k was saved\n\nTABLE:  "PROGRAM CONTROL"\n   ProgramName=SAP2000\nEND TABLE DATA', "SAP2000"),
        (PORTAL.encode() * 2, "goes on after its end"),
    ],
    ids=["empty", "workbook", "binary", "tables", "two models"],
)
def test_a_foreign_file_gets_status_2_and_no_workbook(content, cause, tmp_path, capsys):
    (model := tmp_path / "model.e2k").write_bytes(content)
    assert cli.main(["import", str(model), str(tmp_path / "book.xlsx"), "--language", "en"]) == 2
    assert re.match(rf"model.e2k: Line \d+: .*{cause}", capsys.readouterr().err)
    assert list(tmp_path.iterdir()) == [model]


def test_a_missing_or_huge_file_is_refused_unread(tmp_path, monkeypatch):
    with pytest.raises(InputError, match="There is no file"):
        records.model_bytes(tmp_path)
    (model := tmp_path / "model.e2k").write_text(PORTAL)
    monkeypatch.setattr(records, "MODEL_BYTES", 100)
    with pytest.raises(InputError, match="more than Rótula imports"):
        records.model_bytes(model)


@pytest.mark.parametrize(
    ("record", "named", "about"),
    [
        ('LINEASSIGN "B1" "Roof" SOFTENING 0.5', "SOFTENING of LINEASSIGN", "B1@Roof"),
        ('FRAMESECTION "C" HAUNCH 2', "HAUNCH of FRAMESECTION", "C"),
        ('MATERIAL "C25" CRACKED "Yes"', "CRACKED of MATERIAL", "C25"),
        ('POINTASSIGN "1" "Roof" PANELZONE "P"', "PANELZONE of POINTASSIGN", "1@Roof"),
        ('POINTASSIGN "1" "Roof" MASSRZ 5', "MASSRZ of POINTASSIGN", "1@Roof"),
        ('LINEASSIGN "C1" "Roof" RELEASE "HALF"', "RELEASE 'HALF'", "C1@Roof"),
        ('AREALOAD "F1" "Roof" TYPE "PONDING" LC "Live"', "TYPE 'PONDING'", "F1@Roof"),
        ('POINTLOAD "1" "Roof" TYPE "FORCE" LC "Dead" FX 5', "horizontal forces", "1@Roof"),
        ('LINEASSIGN "B1" "Roof" AUTOMESH "NO"', "joined to all", "B1@Roof"),
        ('LINKASSIGN "K1" "Roof" LINKPROP "L"', "Links", "K1"),
        ('LINECURVEDATA "B1" TYPE "Circular"', "Curved", "B1"),
        ('AREAEDGERELEASE "F1" "Roof"', "record AREAEDGERELEASE", "F1"),
    ],
)
def test_what_is_not_understood_is_named_with_its_line(record, named, about):
    (row,) = to_review(text := portal(record))
    assert named in row["finding"]
    assert (row["objects"], row["line"]) == (about, line_of(text, record))


def test_definitions_that_nothing_uses_are_not_judged():
    assert to_review(portal('FRAMESECTION "X" MATERIAL "None" SHAPE "Odd" HAUNCH 2', 'MATERIAL "Bars" ODD 1')) == []


BUSY = portal(
    'POINT "5" 2 0', 'POINT "6" 3 0', 'POINT "7" 3 0 1', 'POINT "8" 2 0 1',
    'AREA "W1" PANEL 4 "1" "2" "2" "1" 1 1 0 0', 'AREAASSIGN "W1" "Roof" SECTION "W" PIER "P1"',
    'AREA "W2" PANEL 4 "5" "6" "7" "8" 1 1 0 0', 'AREAASSIGN "W2" "Roof" OPENING "Yes"',
    'FRAMESECTION "T" MATERIAL "A36" SHAPE "Steel Tube" D 0.2 B 0.1 TF 0.01 TW 0.01',
    'LINESPRING "K" U2 500', 'LINE "D1" BRACE "3" "4" 1', 'LINEASSIGN "D1" "Roof" SECTION "T" SPRINGPROP "K" ANG 30',
    'CONCRETESECTION "C" LONGBARMATERIAL "Bars" PATTERN "R-3-4" DESIGNCHECK "CHECK" COVER 0.04 LONGBARAREA 0.000314',
    'LINELOAD "B1" "Roof" TYPE "TRAPF" DIR "GRAV" LC "Live" FSTART 1 FEND 2 RDSTART 0.1 RDEND 0.9',
    'FUNCTION "F" FUNCTYPE "SPECTRUM" TIMEVAL "0 1 2 0.5"', 'LOADCASE "E" TYPE "Response Spectrum"',
    'LOADCASE "E" ACCEL "U1" FUNC "F" SF 2', 'PDELTA METHOD "ITERATIVE"', 'PDELTA LOAD "Dead" FACTOR 1.2',
)  # fmt: skip
ODD_WORDS = ["0", "-1", "1", "2", "7", "0.004", "1e-300", "1e25", "-1e6", '""', '"', '"1"', '"3"', '"Base"', "x", ""]


def mutated(seed):
    chance, lines = random.Random(seed), [line.split(" ") for line in BUSY.split("\n")]
    for _ in range(chance.randint(1, 4)):
        line, action = chance.choice(lines), chance.random()
        numbers = [index for index, word in enumerate(line) if word[:1].isdigit()]
        if action < 0.6 and numbers:
            line[chance.choice(numbers)] = chance.choice(ODD_WORDS[:9])
        elif action < 0.8:
            line[chance.randrange(len(line))] = chance.choice([*ODD_WORDS, *chance.choice(lines)])
        else:
            line[:] = chance.choice([[""], line[: chance.randrange(len(line)) + 1], chance.choice(lines)])
    return "\n".join(map(" ".join, lines))


@pytest.mark.slow
def test_a_mutated_model_gives_a_workbook_or_an_input_error():
    assert converted(BUSY)["Openings"]
    imported = 0
    for seed in range(400):
        try:
            imported += bool(workbook_of(read(mutated(seed)), "model", "es").tables)
        except InputError as error:
            assert error.message("es") != error.message("en")
    assert 50 < imported < 350
