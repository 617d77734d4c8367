"""The rules on columns and joints that E.060 and ACI 318 have in common."""

import math

import numpy as np
import pytest

from rotula.codes.concrete import cases, columns, ductility
from rotula.codes.concrete.e060_2009 import E060_SI
from rotula.codes.concrete.shear import Web
from rotula.core.errors import InputError
from support.concrete_clauses import Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
COLUMN = Member(E060_SI, fc=25, Ag=160_000)


def test_frames_of_a_dual_system():  # E.060 21.1
    assert ductility.DUAL_FRAME_SHARE == 0.25


def test_light_axial_load():  # ACI 18.7.6.2.1
    assert COLUMN.holds(columns.lightly_loaded, Nu=at_most(160_000 * 25 / 20))


def test_an_axial_load_needs_a_plausible_gross_area():
    """The tenth of slack is Rótula's own. It admits a circle, whose area is 0.98 of bw·d."""
    assert COLUMN.call(Web, bw=400, d=340, Nu=1, Ag=0.901 * 400 * 340).Ag
    with pytest.raises(InputError, match="gross area"):
        COLUMN.call(Web, bw=400, d=340, Nu=1, Ag=0.899 * 400 * 340)


@pytest.mark.parametrize(("end_ratio", "limit"), [(1, 34 - 12), (0, 34), (-1, 40)])
def test_slenderness_that_counts(end_ratio, limit):  # E.060 (10-7)
    assert COLUMN.holds(columns.is_slender, slenderness=at_least(limit), end_ratio=end_ratio)
    assert columns.GYRATION_OF_RECTANGLE == 0.3


def test_stable_load():  # E.060 10.12.3
    critical = math.pi**2 * 0.4 * 23_500 * 2e9 / (1 + 0.6) / 5000**2
    assert COLUMN.value(columns.stable_load, Ec=23_500, Ig=2e9, beta_d=0.6, lu=5000) == close(0.75 * critical)


@pytest.mark.parametrize(
    ("load", "end_ratio", "magnifier"),
    [(0.5, 0.5, (0.6 + 0.4 * 0.5) / 0.5), (0.8, -1, 0.4 / 0.2), (0.1, 0, 1), (1.2, 1, 100)],  # it stops at 100
)
def test_moment_magnifier(load, end_ratio, magnifier):  # E.060 (10-9)
    assert COLUMN.value(columns.moment_magnifier, Pu=load * 1e6, P_max=1e6, end_ratio=end_ratio, least_Cm=0.4) == close(
        magnifier
    )


def test_minimum_moment():  # E.060 (10-14), in N·m
    moment = 1e6 * (15 + 0.03 * 400) / 1000
    assert COLUMN.call(columns.minimum_moment, Pu=1e6, P_max=4e6, h=400) == close(moment / (1 - 1 / 4))


def test_a_beam_that_confines_a_joint():  # E.060 21.7.4.1, with the faces in metres
    beam = COLUMN(bw=400, h=600, ln=5000, face_width=0.4, face_depth=0.6)
    assert beam.holds(columns.confines, bw=at_least(0.75 * 400))
    assert beam.holds(columns.confines, h=at_least(0.75 * 600), bw=800)
    assert beam.holds(columns.confines, ln=at_least(600))


def test_joint_shear_is_never_negative():
    assert COLUMN.value(columns.joint_shear, As1=100, As2=0, fy=420, Vcol=1e5) == 0


def test_only_a_lightly_loaded_roof_column_may_be_weaker_than_its_beams():  # ACI 18.7.3.1 and E.060 21.6.1
    at_roof, share = np.array([True, True, False]), np.array([0.0999, 0.1001, 0.0999])
    checked = cases.NOT_A_LIGHT_ROOF_COLUMN.test(at_roof=at_roof, Pu=share * 25e6 * 0.16, fc_column=25e6, Ag=0.16)
    assert checked.tolist() == [False, True, True]


def test_core_to_the_outside_of_the_hoops():
    assert columns.core_area(Ag=0.4 * 0.6, b=0.4, h=0.6, cover=0.04) == close(0.32 * 0.52)
