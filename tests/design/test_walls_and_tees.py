"""Walls and T beams of a 3D building: E.060 by hand, on the sections of benchmarks/member_answers.py."""

import json
from math import pi, sqrt
from pathlib import Path

import numpy as np
import pytest
from scipy.interpolate import CubicHermiteSpline

from rotula.mechanics.linear.forces import M_B, M_H, V_B, V_H, P
from support.design import WALL, checks_of, failing, frame, not_checked, review_of, sections, sides
from support.workbooks import PERU, RANGE

PEER = json.loads(Path(__file__).with_name("concreteproperties.json").read_text())
LOADS, MOMENTS, DEPTHS = np.transpose(PEER["wall"])
TEE, BEAM, BASE = PEER["tee"], "B3-C3@3", "A1-B1@1"
ROOT, EC = sqrt(28) * 1e6, 4700e6 * sqrt(28)
VERTICAL = 2 / 3 * 0.45 * 1.05  # ⅔·Z·U·S


@pytest.fixture(scope="module")
def office():
    """Seven storeys, with a wall along X and one along Y. The beams are given a wider flange than counts."""
    bars = WALL | {"Bars": "10ø20", "Boundary length [cm]": 60, "Horizontal": "ø12"}
    lines = (("B1", "D1"), ("A2", "D2"), ("A3", "D3"), ("A1", "A3"), ("B1", "B3"), ("C1", "C3"), ("D2", "D3"))
    cells = frame(
        beam={"Top": "4ø20", "Bottom": "3ø25"},
        storeys=7,
        x=(0, 4, 11, 18),
        y=(0, 3, 10),
        seismic=PERU | {"System": "walls"},
        more=[bars, bars | {"Member": "D1-D2"}],
        Walls=[[*RANGE, "Thickness [cm]", "Material"], ["A1", "B1", 1, 7, 25, "C"], ["D1", "D2", 1, 7, 25, "C"]],
        Columns=[[*RANGE, "Section"], ["C1", "C3", 1, 7, "C1"], ["A2", "B3", 1, 7, "C1"], ["D3", "D3", 1, 7, "C1"]],
        Beams=[[*RANGE, "Section", "Dead [kN/m]"], *([*line, 1, 7, "B1", 30] for line in lines)],
        Sections=[
            ["Name", "Shape", "b [cm]", "h [cm]", "Material", "Web [cm]", "Flange [cm]"],
            ["C1", "rectangle", 60, 60, "C", None, None],
            ["B1", "T", 300, 55, "C", 30, 12],
        ],
        Storeys=[["Storey", "Height [m]", "Weight [kN]"], *([n + 1, 3, 900] for n in range(7))],
    )
    return review_of(cells)


def seismic_forces(review, label):
    """The greatest Pu at the foot, and the greatest in-plane moment and shear."""
    demands, member = review.basis.demands, review.basis.members.labels.index(label)
    dead, live, quake = demands.dead[member], demands.live[member], np.max(demands.earthquakes, axis=0)[member]
    gravity, swing = np.array([0.9 * dead, 1.25 * (dead + live)]), quake[0, P] + VERTICAL * (dead + live / 4)[0, P]
    return gravity[1, 0, P] + swing, *(abs(gravity) + quake).max(axis=(0, 1))[[M_B, V_B]]


def design_moment(Pu):
    phi = np.clip(0.9 - 0.2 * Pu / (0.1 * 28e6), 0.7, 0.9)
    return phi * np.interp(Pu / phi, LOADS, MOMENTS)


def test_wall_shear_and_boundary_elements(office):
    Pu, Mua, Vua = seismic_forces(office, BASE)
    Mn, c = np.interp(Pu, LOADS, MOMENTS), np.interp(Pu, LOADS, DEPTHS)
    sway = office.basis.sways[0]
    assert sides(office, "Wall shear", BASE)[0] == pytest.approx(Vua * np.clip(Mn / Mua, 1, sway.reduction), rel=2e-3)
    assert c > 4 / (600 * max(sway.roof_displacement / 21, 0.005))
    assert sides(office, "Length of boundary", BASE) == pytest.approx((max(c - 0.4, c / 2), 0.6), rel=2e-3)


def test_wall_strength_over_cracking(office):
    Pu = seismic_forces(office, BASE)[0]
    expected = ((0.62 * ROOT + Pu / 1.0) * 0.25 * 4**2 / 6, design_moment(Pu))
    assert sides(office, "Wall strength over cracking", BASE) == pytest.approx(expected, rel=2e-3)


def test_tee_strength_and_cracking_take_the_effective_flange(office):
    found = office.beams.Mn.value[office.beams.labels.index(BEAM)]
    assert found[[0, 4]] == pytest.approx([TEE["hogging"]["Mn"], TEE["sagging"]["Mn"]], rel=1e-3)
    assert 0.93 < found[4] / TEE["sagging"]["Mn_all_bars"] < 1  # its top bars pull too, and are left out
    expected = (1.2 * TEE["hogging"]["Mcr"], 0.9 * TEE["hogging"]["Mn"])
    assert sides(office, "Beam strength against cracking moment", BEAM) == pytest.approx(expected, rel=1e-3)


def test_a_cracked_tee_deflects_with_its_flange(office):
    member, demands = office.basis.members.labels.index(BEAM), office.basis.demands
    cases = np.array([demands.live, *demands.live_patterns])[:, member]
    service, live = demands.dead[member, :, M_H] + cases[..., M_H], cases[cases[:, 6, M_H].argmax()]
    ends = [TEE["hogging"]["Icr"] if TEE["hogging"]["Mcr"] < -M else TEE["Ig"] for M in service.min(axis=0)[[0, -1]]]
    assert service.max() > TEE["sagging"]["Mcr"]
    x, inertia = np.linspace(0, 6.4, 641), (sum(ends) + 2 * TEE["sagging"]["Icr"]) / 4
    rise = CubicHermiteSpline(demands.where[member], live[:, M_H], live[:, V_H]).antiderivative(2)(x) / (EC * inertia)
    expected = (rise[-1] * x / 6.4 - rise).max()
    assert sides(office, "Deflection under live load", BEAM)[0] == pytest.approx(expected, rel=2e-3)


def lone_wall(bars=None, lengths=(4,), weight=300, thickness=25, **more):
    """One storey for each length, all with the same centre."""
    shapes = [[f"W{n}", "wall", 100 * length, thickness, "C"] for n, length in enumerate(lengths)]
    storeys = range(1, len(lengths) + 1)
    return frame(
        storeys=len(lengths),
        x=(0, 8),
        seismic=PERU | {"System": "walls"},
        more=[WALL | {"Member": "A1"} | (bars or {})],
        Sections=[*sections(), *shapes],
        Columns=[
            [*RANGE, "Section"],
            ["B1", "B1", 1, len(lengths), "C1"],
            *(["A1", "A1", n, n, f"W{n - 1}"] for n in storeys),
        ],
        Storeys=[["Storey", "Height [m]", "Weight [kN]"], *([n, 3, weight] for n in storeys)],
        **more,
    )


def test_a_squat_wall_needs_as_much_vertical_steel_as_horizontal_however_light_its_shear():
    review = review_of(lone_wall({"Vertical spacing [cm]": 35}, weight=100))
    assert sides(review, "Wall shear", "A1@1")[0] < 0.085 * ROOT * 0.25 * 4
    expected = [2 * pi * 25 / (250 * spacing) for spacing in (200, 350)]
    assert sides(review, "Minimum vertical wall steel", "A1@1") == pytest.approx(expected)


def test_a_wall_that_narrows_about_its_centre_has_a_second_critical_section():
    review = review_of(lone_wall(lengths=(6, 6, 6, 2, 2, 2, 2), weight=600))
    Pu, Mu, _ = seismic_forces(review, "A1@4")
    assert Pu / 0.5 + Mu / (0.25 * 2**2 / 6) > 0.2 * 28e6
    assert "A1@4" in checks_of(review, "Length of boundary")[0].members


@pytest.mark.parametrize(
    ("bars", "length", "legs", "fails"),
    [
        ("8ø16", 45, 3, set()),
        ("8ø16", 45, 2, {"Bars between adjacent legs at wall ends"}),
        ("6ø16", 46, 2, {"Distance from an unsupported bar to a supported one at wall ends"}),
    ],
)
def test_ties_hold_every_other_bar_of_an_unconfined_end(bars, length, legs, fails):
    review = review_of(lone_wall({"Bars": bars, "Boundary length [cm]": length, "Legs h": legs}))
    assert {title for title in failing(review) if "wall ends" in title} == fails


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "listed"),
    [({}, False), ({"bars": {"Vertical": "ø16", "Vertical spacing [cm]": 15}}, True)],
)
def test_crossties_that_the_sheet_cannot_describe_are_listed(changes, listed):
    titles = not_checked(review_of(lone_wall(**changes)))
    assert ("Crossties of walls" in titles) == listed
