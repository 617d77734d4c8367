"""The worked cases on NEC-15 and NSR-10 of reference/aci-nec-nsr.json."""

import pytest

from rotula.codes.concrete.nsr10_title_c import NSR10_DMO, moderate
from rotula.codes.seismic.nec15.provisions import cracked_walls
from rotula.codes.seismic.nsr10.provisions import floor_acceleration
from rotula.codes.seismic.seismic_code import period_of
from support.concrete_clauses import Member
from support.reference import case, within
from support.seismic_clauses import FAIL, Edition

NEC = Edition("NEC-15", zone="V", region="Sierra", soil="D", category="other", system_x="frames")
NSR = Edition("NSR-10", aa=0.25, av=0.25, soil="D", category="IV", system_x="DES", redundant=True)


@pytest.fixture
def example(request):
    return case("aci-nec-nsr", request.node.name.removeprefix("test_").replace("_", "-"))


def test_nec_cantilever(example):
    assert NEC.site("I", "η", "Z", "F_a") == list(example["inputs"].values())
    assert float(NEC.code.cantilever_share()) == within(example, "Frev_over_Wp")


def test_nec_cracked_storeys(example):
    height = example["inputs"]["storey_height"]

    def must_crack(length, storey):
        wall = {"storey": storey, "bottom": storey * height, "length": length, "stiffness_factor": 1}
        return NEC.status(cracked_walls, wall=wall) == FAIL

    found = [sum(must_crack(length, storey) for storey in range(6)) for length in example["inputs"]["lw"]]
    assert found == within(example, "storeys")


def test_nsr_r_of_two_systems(example):
    code = NSR(system_x="walls-DES", system_y="DES")
    assert [code.code.r0_x, code.code.r0_y] == example["inputs"]["R"]
    assert [code.r(0), code.r(1)] == within(example, "R_used")


def test_nsr_floor_acceleration(example):
    given = example["inputs"]
    assert [floor_acceleration(given["As"], given["Sa"], h / given["hn"]) for h in given["hi"]] == within(example, "a")


def test_nsr_damage_spectrum(example):
    found = NSR(ad=example["inputs"]["Ad"]).code.threshold_spectrum(period_of(example["inputs"]["T"]))
    assert found.value.tolist() == within(example, "Sad")


def test_nsr_dmo_column(example):
    given = example["inputs"]
    side, core = given["b"], given["b"] - 2 * given["cover"]
    column = Member(NSR10_DMO, **given, fy=given["fyt"], long_side=side, b_min=side, db_min=given["db"], core=core)
    assert column.value(NSR10_DMO.column_end_zone) == within(example, "Lo")
    assert column.plain(column.call(moderate.spacing_at_ends.formula).capacity) == within(example, "s_max")
    assert column.value(NSR10_DMO.confining_area, Ag=side**2, Ach=core**2) == within(example, "Ash")
