"""The university block of Burgos (2007). "Recomputed" values are from OpenSees, not from the thesis."""

import numpy as np
import pytest

from rotula.mechanics.linear.combination import ModalCombination
from rotula.mechanics.linear.forces import M_B, M_H, V_B, V_H
from rotula.mechanics.linear.lateral import spectral_case
from support.models import member, model_of
from support.reference import case, within
from support.workbooks import RANGE, settings

TONF = 9806.65


def burgos(calibrated=False, factor=0.4, wall_y=15.375, wall_factor=1, analysis=None):
    data = case("burgos-building", "burgos-building-data")["inputs"]
    grid, weights, sections = data["grid"], data["weights"], data["sections"]
    wall = sections["stair_wall"] | (
        {"I_x": 1.318, "I_y": 0.00844, "Av_x": 0.9375, "Av_y": 0.9375} if calibrated else {}
    )
    beam = sections["beam"]
    posts = (("L", sections["column_L"], factor), ("R", sections["column_rect"], factor), ("W", wall, wall_factor))
    line = next((name for name, y in grid["y"].items() if y == wall_y), "W")
    third = [("A3", "G3")] if calibrated else [("A3", "C3"), ("D3", "G3")]
    beams = [*((f"{name}1", f"{name}3") for name in "ABCDEFG"), ("A1", "G1"), ("A2", "G2"), *third]
    radii = np.sqrt(np.divide(weights["polar_mass"], weights["floor_mass"])).tolist()
    storeys = zip(
        range(1, 5),
        grid["storey_heights"],
        weights["floor_tf"],
        *zip(*weights["centre_of_mass_xy"], strict=True),
        radii,
        strict=True,
    )
    return model_of(
        {
            "Materials": [["Name", "fc [kg/cm2]", "Ec [t/m2]", "Unit weight [t/m3]"], ["C", 210, 2173710, 0]],
            "Sections": [
                [
                    "Name",
                    "Shape",
                    "b [m]",
                    "h [m]",
                    "Material",
                    "Stiffness factor",
                    "General area [m2]",
                    "Ih [m4]",
                    "Ib [m4]",
                    "J [m4]",
                    "Avh [m2]",
                    "Avb [m2]",
                ],
                [
                    "B",
                    "general",
                    0.4,
                    0.75,
                    "C",
                    factor,
                    beam["A"],
                    beam["I"],
                    beam["I_lateral"],
                    beam["J"],
                    beam["Av"],
                    beam["Av"],
                ],
                *(
                    [name, "general", 0.4, 0.4, "C", f, s["A"], s["I_y"], s["I_x"], s["J"], s["Av_y"], s["Av_x"]]
                    for name, s, f in posts
                ),
            ],
            "Grid": [
                ["Axis", "X [m]", "Y [m]"],
                *([name, x, None] for name, x in {**grid["x"], "4": 18.0}.items()),
                *([name, None, y] for name, y in {**grid["y"], line: wall_y}.items()),
            ],
            "Storeys": [
                ["Storey", "Height [m]", "Weight [tonf]", "Xcm [m]", "Ycm [m]", "Gyration radius [m]"],
                *storeys,
            ],
            "Columns": [
                [*RANGE, "Section"],
                *([f"{name}1", f"{name}3", 1, 4, "L" if name in "AG" else "R"] for name in "ABCDEFG"),
                *[[f"{line}4", f"{line}4", 1, 3, "W"]] * bool(wall_factor),
            ][: None if wall_factor else 8],
            "Beams": [[*RANGE, "Section"], *([*ends, 1, 4, "B"] for ends in beams)],
            "Analysis": settings(analysis or {}),
        }
    )


def spectral(model, direction):
    """As the thesis does it: eight modes, and the floor on C/R in the spectrum."""
    modes = model.modes
    ordinates = 0.6 * np.maximum(np.minimum(2.5, 1 / modes.periods) / 8, 0.125) * (np.arange(12) < 8)
    return spectral_case(modes, direction, ordinates, ModalCombination("abs-srss", modes.omega))


def example(name):
    return case("burgos-building", f"burgos-{name}")


@pytest.mark.parametrize("planar", [False, True])
@pytest.mark.parametrize("variant", ["documented", "calibrated"])
def test_modes_and_response_against_recomputed_values(variant, planar):
    expected = example(f"{'planar' if planar else 'modal'}-{variant}")["recomputed"]
    model = burgos(variant == "calibrated", analysis={"Floor coordinates": "yes" if planar else "no"})
    floors = model.structure.floors
    assert model.modes.periods[:7] == pytest.approx(expected["T"], rel=0.005)
    for direction, (axis, edge) in enumerate((("x", "line_A"), ("y", "axis_1"))):
        case_ = spectral(model, direction)
        assert model.modes.mass_ratios[direction, :7] == pytest.approx(expected[f"mass_{axis}"], abs=0.002)
        assert case_.of_forces(floors.shear(direction))[0] / TONF == pytest.approx(expected[f"V_{axis}"], rel=0.005)
        assert 600 * case_.of_displacements(floors.pick(direction)) == pytest.approx(
            expected[f"disp_{axis}_cm"], rel=0.005
        )
        drifts = 600 * case_.of_displacements(floors.drift(direction, 0)) / floors.heights
        assert drifts == pytest.approx(expected[f"drift_{axis}_{edge}"], rel=0.005)


def test_lateral_stiffness_of_its_frames_against_recomputed_values():
    frames = {frame.line.name: frame for frame in burgos(analysis={"Floor coordinates": "yes"}).structure.axis_frames}
    for name in "AB13":
        expected = np.array(example("planar-documented")["recomputed"]["K_lateral"][name])
        assert frames[name].body.stiffness / TONF == pytest.approx(expected, rel=0.005)


def test_printed_periods():
    modes = burgos().modes
    along_y = np.sort(np.argsort(-modes.mass_ratios[1])[:3])
    assert modes.periods[along_y] == within(example("modal-y"), "T")
    assert modes.mass_ratios[1, along_y] == within(example("modal-y"), "mass_y")
    assert burgos(True, factor=1).modes.periods[:4] == within(example("modal-uncracked"), "T")


@pytest.mark.parametrize(
    ("key", "change"),
    [
        ("no_wall", {"wall_factor": None}),
        ("wall_factor_040", {"wall_factor": 0.4}),
        ("wall_on_line_C", {"wall_y": 12.3}),
        ("wall_on_line_D", {"wall_y": 18.45}),
        ("no_shear_deformation", {"analysis": {"Shear deformation": "no"}}),
    ],
)
def test_sensitivity_against_recomputed_values(key, change):
    assert burgos(**change).modes.periods[:3] == pytest.approx(example("sensitivity")["recomputed"][key], rel=0.005)


def forces_at_the_axes(direction, place):
    model = burgos(True)
    forces = spectral(model, direction).member_forces(model.structure, np.outer(model.frame.length, [0, 1])) / TONF
    return forces[[member(model, f"{place}@{storey}") for storey in range(1, 5)]]


def test_printed_member_forces_along_y():
    printed, column, beam = example("member-forces-y"), forces_at_the_axes(1, "A2"), forces_at_the_axes(1, "A2-B2")
    assert column[:, 0, V_H] == within(printed, "CA2_V")
    assert column[:, 0, M_H] == within(printed, "CA2_M_bottom")
    assert column[:, 1, M_H] == within(printed, "CA2_M_top")
    assert beam[:, 0, M_H] == within(printed, "beam_M_at_A")
    assert beam[:, 1, M_H] == within(printed, "beam_M_at_B")


def test_member_forces_along_x_against_recomputed_values():
    expected, column = example("member-forces-x")["recomputed"], forces_at_the_axes(0, "A2")
    assert column[:, 0, V_B] == pytest.approx(expected["CA2_V"], rel=0.005)
    assert column[:, 0, M_B] == pytest.approx(expected["CA2_M_bottom"], rel=0.005)
    assert forces_at_the_axes(0, "A1-A2")[:, :, M_H] == pytest.approx(np.array(expected["beam_M"])[:, 0], rel=0.005)
