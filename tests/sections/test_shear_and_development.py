import pytest

from rotula import InputError
from rotula.codes.concrete.aci318_19 import ACI318_19
from rotula.codes.concrete.e060_2009 import E060_SI
from rotula.codes.concrete.parts import BEAM_END_HOOPS
from rotula.codes.concrete.shear import Stirrups, Web
from rotula.core.trace.expression import given
from rotula.core.units import Quantity
from rotula_addin import functions as rt
from support.calculator import reproduces
from support.reference import case, within

WEB = 300 * 500 / 1e3  # kN for each MPa
SIZE, STRESS = Quantity.SIZE, Quantity.STRESS


def test_published_concrete_shear():
    assert rt.RT_VC("tonf", "E.060", 30, 54, 210) == within(case("peru", "e060-beam"), "Vc")
    assert rt.RT_VC("tonf", "E.060", 40, 69.1, 210) == within(case("capacity-design", "beam-steel-limits"), "Vc_053")
    assert rt.RT_VC("kN", "ACI", 300, 450, 30, As=942) == within(case("codes", "aci318-19-beam"), "Vc")
    example = case("capacity-design", "CA2-Vc-web")  # its constants are those of the SI text, converted with g = 9.81
    columns = [rt.RT_VC("tonf", "E.060 SI", 40, 99, 210, Nu, 6000) for Nu in example["inputs"]["Nu"]]
    assert columns == pytest.approx(example["expected"]["Vc_x"], rel=0.005)


@pytest.mark.parametrize(
    ("code", "fc", "stress", "expected"),
    [
        ("E.060", 25, 7, 0.85 * 1.5),
        ("E.060", 25, -1, 0.85 * 0.71),
        ("E.060", 25, -4, 0),
        ("E.060", 81, 0, 0.17 * 8.3),
        ("ACI", 25, 3, 0.85 + 0.5),
        ("ACI", 18, 12, 0.17 * 18**0.5 + 0.05 * 18),
        ("ACI", 49, 24, 0.42 * 7),
        ("ACI", 25, -3, 0.85 - 0.5),
        ("ACI", 25, -6, 0),
    ],
)
def test_concrete_shear_under_axial_stress_by_hand(code, fc, stress, expected):
    assert rt.RT_VC("kN", code, 300, 500, fc, stress * 180, 180_000) == pytest.approx(expected * WEB)


def test_annex_ii_has_its_own_axial_constants():
    plain = rt.RT_VC("tonf", "E.060", 30, 54, 210)
    assert [rt.RT_VC("tonf", "E.060", 30, 54, 210, Nu, 2000) / plain for Nu in (140, -35)] == pytest.approx([1.5, 0.5])


@pytest.mark.parametrize(("code", "phi"), [("E.060", 0.85), ("ACI", 0.75)])
def test_design_shear_by_hand_with_its_caps(code, phi):
    web = ("kN", code, 300, 500, 25)
    assert rt.RT_PHI_VN(*web, 420, 150, 150) == pytest.approx(phi * (0.85 * WEB + 210))
    assert rt.RT_PHI_VN(*web, 550, 150, 150, no_vc="yes") == pytest.approx(phi * 210)
    assert rt.RT_PHI_VN(*web, 420, 900, 50) == pytest.approx(phi * (0.85 + 3.3) * WEB)


@pytest.mark.parametrize(("code", "phi"), [("E.060", 0.85), ("ACI", 0.75)])
def test_each_limit_on_spacing_governs_in_turn(code, phi):
    def spacing(Av, Vs):
        return rt.RT_STIRRUP_SPACING("kN", code, 300, 500, 25, 420, Av, -phi * (0.85 * WEB + Vs))

    assert spacing(150, -100) == pytest.approx(250)
    assert spacing(56, 0) == pytest.approx(56 * 420 / (0.35 * 300))
    assert spacing(150, 210) == pytest.approx(150)
    assert spacing(300, 1.01 * 1.65 * WEB) == pytest.approx(125)
    with pytest.raises(InputError, match="Enlarge"):
        spacing(900, 1.01 * 3.3 * WEB)


@pytest.mark.parametrize("code", [E060_SI, ACI318_19])
def test_each_shear_check_fails_alone_in_a_batch(code):
    web = Web(
        bw=given("b", 0.3, SIZE),
        d=given("d", 0.5, SIZE),
        fc=given("fc", 25e6, STRESS),
        As=given("As", 2e-3, Quantity.AREA),
    )
    stirrups = Stirrups(
        Av=given("Av", [150e-6, 150e-6, 150e-6, 40e-6, 40e-6], Quantity.AREA),
        s=given("s", [0.15, 0.15, 0.3, 0.25, 0.25], SIZE),
        fyt=given("fyt", 420e6, STRESS),
    )
    Vu = given("Vu", [2e5, 3.5e5 * float(code.shear.phi), 1e5, 9e4, 3e4], Quantity.FORCE)
    facts = {"code": code, "web": web, "stirrups": stirrups, "Vu": Vu, "Vc": code.shear.concrete(web, stirrups)}
    on_shear = [
        own
        for own in code.catalogue.provisions
        if own.topic == "shear" and BEAM_END_HOOPS in own.parts and not own.where
    ]
    assert [(own(**facts).ratios > 1).nonzero()[0].tolist() for own in on_shear] == [[1], [2], [3]]


def test_wall_shear():
    wall = ("tonf", "E.060", 25, 350)
    assert rt.RT_WALL_PHI_VN(*wall, 21, 210, 4200, 1.42, 20) / 0.85 == within(case("peru", "e060-wall-shear"), "Vn")
    area, root = 0.85 * 25 * 350 / 1e3, 210**0.5
    for hm, Nu, alpha in ((3.5, 0, 0.8), (6.125, 50, 0.665), (21, -35 * 8.75 / 2, 0.265)):
        assert rt.RT_WALL_PHI_VN(*wall, hm, 210, 4200, 1.25, 20, Nu) == pytest.approx(area * (alpha * root + 10.5))
    assert rt.RT_WALL_PHI_VN(*wall, 21, 210, 4200, 10, 10) == pytest.approx(area * 2.6 * root)


def test_published_development_lengths():
    example = case("peru", "e060-development")
    assert rt.RT_LD("tonf", "E.060", '5/8"', 210, 4200, "no") == within(example, "ld_bottom")
    assert rt.RT_LD("tonf", "E.060", 2.54, 210, 4200, "sí") == within(example, "ld_top")
    assert rt.RT_LD_HOOK("tonf", "E.060", "#6", 210, 4200) == within(example, "ldg")
    assert rt.RT_LAP("tonf", "E.060", '1"', 210, 4200, "no", "compresión") == within(
        case("peru", "e060-compression-lap"), "lap"
    )


@pytest.mark.parametrize(
    ("function", "cells", "expected"),
    [
        (rt.RT_LD, (8, 25, 420, False), 300),
        (rt.RT_LD, ('3/4"', 25, 420, False), 84 * 19.05 / 2.6),
        (rt.RT_LD, (20, 25, 420, False), 84 * 20 / 2.1),
        (rt.RT_LD, (25, 81, 420, False), 420 * 25 / (2.1 * 8.3)),
        (rt.RT_LD, (16, 25, 420, True, 24, 8), 84 * 16 * 1.3 * 0.8 / (1.1 * 2)),
        (rt.RT_LD, (25, 25, 420, False, 100), 84 * 25 / (1.1 * 2.5)),
        (rt.RT_LD_HOOK, (25, 25, 420, True, True), 0.24 * 84 * 25 * 0.56),
        (rt.RT_LD_HOOK, (25, 64, 420, True, True), 200),
        (rt.RT_LD_HOOK, (8, 64, 420), 150),
        (rt.RT_LD_COMPRESSION, (25, 25, 420), 0.24 * 84 * 25),
        (rt.RT_LD_COMPRESSION, (25, 49, 420), 0.043 * 420 * 25),
        (rt.RT_LD_COMPRESSION, (8, 25, 420), 200),
        (rt.RT_LAP, (25, 25, 420, False), 1300),
        (rt.RT_LAP, (25, 25, 420, False, "A"), 1000),
        (rt.RT_LAP, (20, 18, 500, False, "compression"), 1.3 * 41 * 20),
    ],
)
def test_lengths_by_hand(function, cells, expected):
    assert function("kN", "E.060", *cells) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: rt.RT_LAP("kN", "ACI", "#14", 25, 420, False), "mechanical"),
        (lambda: rt.RT_LD("kN", "E.060", 20, 25, 420, None), "blank"),
        (lambda: rt.RT_LD("kN", "E.060", 20, 25, 420, False, None, 10), "with cb"),
        (lambda: rt.RT_LAP("kN", "E.060", "#14", 25, 420, False), "mechanical"),
        (lambda: rt.RT_VC("kN", "E.060", 300, 500, 25, -100), "Ag"),
        (lambda: rt.RT_VC("kN", "E.060", 300, 500, 25, 100, 1800), "Ag"),
        (lambda: rt.RT_VC("kN", "E.060", 300, 500, 210), "units"),
        (lambda: rt.RT_PHI_VN("kN", "ACI", 300, 500, 25, 420, 30, 250), "Give As"),
        (lambda: rt.RT_PHI_VN("kN", "E.060", 300, 500, 25, 420, 150, 300), "d/2"),
        (lambda: rt.RT_PHI_VN("tonf", "E.060", 30, 54, 210, 4200, 1.42, 0.15), "unit"),
        (lambda: rt.RT_WALL_PHI_VN("tonf", "E.060", 25, 350, 21, 210, 4200, 1.42, 0.2), "unit"),
        (lambda: rt.RT_WALL_PHI_VN("kN", "ACI", 250, 3000, 20, 25, 420, 150, 200), "E.060 only"),
    ],
)
def test_refusals(call, reason):
    with pytest.raises(InputError, match=reason):
        call()


@pytest.mark.parametrize("code", ["E.060", "E.060 SI", "ACI"])
def test_every_printed_substitution_gives_its_printed_result(code, column_c):
    calls = [
        ("RT_PHI_MN", *column_c, 15),
        ("RT_PHI_MN", *column_c, 60),
        ("RT_PM_RATIO", *column_c, 60, 10, 5),
        ("RT_AS_DOUBLY", 30, 54, 210, 4200, 110, 6, 90, 10),
        ("RT_AS_REQUIRED", 30, 54, 210, 4200, 20),
        ("RT_AS_MIN", "30x60", 54, 210, 4200),
        ("RT_AS_MAX", 30, 54, 350, 4200),
        ("RT_VC", 30, 54, 210, -10, 1800, 10),
        ("RT_PHI_VN", 30, 54, 210, 4200, '2ø3/8"', 15, 30, 1800),
        ("RT_STIRRUP_SPACING", 30, 54, 210, 4200, 1.42, 25),
    ]
    if code != "ACI":
        calls += [
            ("RT_WALL_PHI_VN", 25, 350, 6, 210, 4200, 1.42, 20, -10),
            ("RT_LAP", '1"', 210, 4200, True, "B", 5),
            ("RT_LD_HOOK", '1"', 210, 4200, True),
        ]
    for name, *cells in calls:
        lines = [line for line in rt.RT_WORKING("es", name, "tonf", code, *cells)[1:] if line[2]]
        assert lines[-1][5].startswith(code.split()[0])
        assert ("Anexo II" in lines[-1][5]) == (code == "E.060")
        for line in lines:
            assert reproduces(line[2], line[3]), line
