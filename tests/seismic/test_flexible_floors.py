"""The seismic procedure where floors are not one rigid body each, or a column is held between them."""

import numpy as np
import pytest

from rotula.core.units import G
from rotula.procedures.spectral.irregularity import floor_flexibility
from support.drawn_plans import analysis_of, drawn, open_topics, ratios
from support.workbooks import PERU, RANGE, building, results_of

STATIC = PERU | {"Method": "static", "Accidental eccentricity": 0, "Directions": "separate"}
WALLS = [*RANGE, "Thickness [cm]", "Material"]
MEMBRANE = [
    *RANGE,
    "Dead [kN/m2]",
    "Live [kN/m2]",
    "Slab model",
    "Slab thickness [cm]",
    "Slab material",
    "F11",
    "F22",
    "F12",
]


def semi_rigid(storeys):
    return [
        ["Storey", "Height [m]", "Diaphragm action"],
        *([number, 3, "semi-rigid"] for number in range(1, storeys + 1)),
    ]


def test_a_very_stiff_membrane_gives_what_a_rigid_floor_gives():
    sheets = {
        "Walls": [WALLS, ["A1", "A2", 1, 2, 20, "C"]],
        "analysis": {"Masses at joints": "yes", "Mesh size [m]": 6},
    }
    slabs = [MEMBRANE, ["A1", "C3", 1, 2, 5, 2, "membrane", 20, "C", 1e4, 1e4, 1e4]]
    rigid, stiff = (analysis_of(building(2, Slabs=slabs, **sheets | own)) for own in ({}, {"Storeys": semi_rigid(2)}))
    assert rigid.model.frame.is_rigid and not stiff.model.frame.is_rigid
    assert np.array(stiff.drifts) == pytest.approx(np.array(rigid.drifts), rel=0.01)
    assert ratios(stiff, "Δmax/Δavg") == pytest.approx(ratios(rigid, "Δmax/Δavg"), rel=0.01)
    for own, other in zip(stiff.actions, rigid.actions, strict=True):
        assert own.base_shears == pytest.approx(other.base_shears, rel=0.01)
        assert own.stability.index.value == pytest.approx(other.stability.index.value, rel=0.01)
        sways = (each.response.sways(own.direction) for each in (stiff, rigid))
        assert next(sways) == pytest.approx(next(sways), rel=0.01)


def test_a_long_floor_between_two_walls_drifts_as_a_shear_beam():
    length, depth, thickness, shear_modulus = 40, 8, 0.1, 0.001 * 25e9 / 2.3
    cells = building(
        1, (0, 20, 40), (0, depth), STATIC, {"Mesh size [m]": 1},
        Materials=[["Name", "fc [MPa]", "Ec [GPa]", "Unit weight [kN/m3]"], ["C", 28, 25, 0]],
        Storeys=semi_rigid(1),
        Walls=[WALLS, ["A1", "A2", 1, 1, 60, "C"], ["C1", "C2", 1, 1, 60, "C"]],
        Columns=[[*RANGE, "Section", "Releases"], ["B1", "B2", 1, 1, "C1", "both"]],
        Beams=None,
        Slabs=[MEMBRANE, ["A1", "C2", 1, 1, 5, 0, "thin shell", 100 * thickness, "C", 10, 10, 0.001]],
    )  # fmt: skip
    analysis = analysis_of(cells)
    side = analysis.actions[1]
    sag = float(side.static.shear) * length / (8 * shear_modulus * depth * thickness)
    assert analysis.drifts[1] * 3 / side.amplification / side.drift_factors[0] == pytest.approx(sag, rel=0.01)
    assert ratios(analysis, "Δmax/Δavg")[1] == pytest.approx(1)
    assert floor_flexibility(analysis.model, side) > 2
    period = 2 * length * np.sqrt(5e3 / G / (shear_modulus * thickness))
    assert analysis.model.modes.periods[analysis.model.modes.dominant(1)] == pytest.approx(period, rel=0.01)


def towers(*own):
    """Towers of one bay, each given by its name, its place along X, its length and its storeys."""
    points, rows = {}, {"Columns": [], "Beams": [], "Slabs": []}
    for name, x, length, storeys in own:
        corners = [f"{name}{number}" for number in range(1, 5)]
        points |= dict(zip(corners, [(x, 0), (x + length, 0), (x + length, 6), (x, 6)], strict=True))
        rows["Columns"] += [[at, at, 1, storeys, "C1", 0] for at in corners]
        rows["Beams"] += [[corners[i - 1], corners[i], 1, storeys, "B1"] for i in range(4)]
        rows["Slabs"].append([" ".join(corners), 1, storeys, 5, 0, name])
    table = {"Code": "table", "Accidental eccentricity": 0.05}
    cells = drawn(points, [], [], max(tower[3] for tower in own), seismic=table, analysis={"Masses at joints": "yes"})
    cells["Slabs"][0].append("Diaphragm")
    spectrum = [["T [s]", "Sa [g]"], [0, 0.4], [0.2, 1], [4, 0.1]]
    return cells | {name: [cells[name][0], *rows[name]] for name in rows} | {"Spectrum": spectrum}


def test_separate_towers_drift_and_twist_as_each_does_alone():
    first, second = ("P", 0, 5, 3), ("Q", 12, 11, 2)
    both, tall, long = (analysis_of(towers(*own)) for own in ((first, second), (first,), (second,)))
    for d in (0, 1):
        assert both.drifts[d] == pytest.approx(np.maximum(tall.drifts[d], np.append(long.drifts[d], 0)), rel=1e-3)
        sways = np.maximum(tall.response.sways(d), np.append(long.response.sways(d), 0))
        assert both.response.sways(d) == pytest.approx(sways, rel=1e-3)
    assert "separate-blocks" in open_topics(results_of(towers(first, second), ["spectral"]))


def test_a_semi_rigid_floor_with_no_stiffness_is_doubted_once():
    warnings = results_of(building(3, Storeys=semi_rigid(3)), ["modal"])["warnings"]
    assert [warning[-23:] for warning in warnings if "only beams hold it" in warning] == ["Other cases like it: 2."]


def vertical_drift(analysis, foot, top, direction=0):
    """The amplified drift ratio between two places under the static forces, straight from the nodes."""
    model, side = analysis.model, analysis.actions[direction]
    nodes = [np.abs(model.frame.xyz - place).sum(axis=1).argmin() for place in (foot, top)]
    moved = (model.structure.whole.unit_nodes @ side.static.case.displacements).reshape(-1, 6)[nodes, direction]
    return abs(moved[1] - moved[0]) / (top[2] - foot[2]) * side.amplification * side.drift_factors[0]


def test_a_column_that_passes_a_floor_drifts_over_its_whole_height():
    cells = building(2, (0, 5, 10), (0, 6), STATIC)
    cells["Beams"][1:] = [[*line.split(), 1, 2, "B1", 0] for line in ("A1 B1", "A2 B2", "A1 A2", "B1 B2")]
    cells["Beams"] += [[*line.split(), 2, 2, "B1", 0] for line in ("B1 C1", "B2 C2", "C1 C2")]
    cells["Slabs"] = [[*cells["Slabs"][0], "Diaphragm"], ["A1", "B2", 1, 1, 5, 2, "M"], ["A1", "C2", 2, 2, 5, 2, None]]
    analysis = analysis_of(cells)
    lower, upper = (vertical_drift(analysis, (0, 0, z), (0, 0, z + 3)) for z in (0, 3))
    through = vertical_drift(analysis, (10, 0, 0), (10, 0, 6))
    assert through > min(lower, upper)
    assert analysis.drifts[0] == pytest.approx(np.maximum((lower, upper), through), rel=0.005)


def test_a_mezzanine_does_not_hide_the_drift_of_half_the_storey():
    cells = building(1, (0, 5), (0,), STATIC, Storeys=[["Storey", "Height [m]"], [1, 6]])
    cells["Points"] = [["Name", "X [m]", "Y [m]", "Drop [m]"], ["M", 0, 0, 3], ["N", 5, 0, 3]]
    cells["Beams"].append(["M", "N", 1, 1, "B1", 10])
    analysis = analysis_of(cells)
    under, over, whole = (vertical_drift(analysis, (0, 0, a), (0, 0, b)) for a, b in ((0, 3), (3, 6), (0, 6)))
    assert analysis.drifts[0] == pytest.approx(max(under, over)) and max(under, over) > 1.05 * whole


def test_modes_that_have_not_settled_are_doubted(monkeypatch):
    monkeypatch.setattr("rotula.mechanics.linear.flexible_floors.MOST_VECTORS", 6)
    assert any(
        "had not settled" in text for text in results_of(building(2, Storeys=semi_rigid(2)), ["modal"])["warnings"]
    )
