"""Shell walls and slabs, and floors that are not rigid, in whole buildings."""

import numpy as np
import pytest

from rotula.core.errors import InputError
from rotula.mechanics.linear.forces import M_B, V_B, V_H, P
from rotula.mechanics.linear.lateral import static_case
from support.free_plans import POISSON, E, along, column, free_model, line, over, slab, wall

SHELLS = {"Wall model": "shell", "Shear deformation": "yes"}
WIDE = {"Shear deformation": "yes"}
SEMI = {"Diaphragm action": "semi-rigid"}


def pushed(model, direction=0):
    """The top's displacement, and the signed forces at both ends of each member, under 1 N on the top floor."""
    structure, frame = model.structure, model.frame
    case = static_case(structure.stiffness, structure.floors, direction, np.eye(len(frame.heights))[-1])
    forces = structure.forces_at(frame.length[:, None] * (0, 1), case.displacements, slice(None))[..., 0]
    return case.of_displacements(structure.floors.pick(direction))[-1], {
        frame.label(m): f for m, f in enumerate(forces)
    }


def test_a_shell_wall_is_a_timoshenko_cantilever_and_its_cuts_are_statics():
    model = free_model({"A": (0, 0), "B": (3, 0)}, 5, 24e3, SHELLS, walls=[wall("A", "B", 1, 5)])
    top, forces = pushed(model)
    assert top == pytest.approx(15**3 / (3 * E * 0.45) + 15 * 1.2 * 2 * (1 + POISSON) / (E * 0.6), rel=0.01)
    assert np.abs(forces["A-B@2"][:, [V_B, M_B]]) == pytest.approx(np.array([[1, 12], [1, 9]]))
    wide = pushed(free_model({"A": (0, 0), "B": (3, 0)}, 5, 24e3, WIDE, walls=[wall("A", "B", 1, 5)]))[1]
    assert forces["A-B@2"] == pytest.approx(wide["A-B@2"], abs=1e-7)
    assert along(model.dead, "A-B@2")[:, P] == pytest.approx(24e3 * 0.6 * np.array([12, 10.5, 9]))


def test_the_stiffness_factor_of_a_shell_wall_reduces_its_bending():
    tops = [
        pushed(
            free_model(
                {"A": (0, 0), "B": (2, 0)}, 8, 24e3, settings, walls=[wall("A", "B", 1, 8, Stiffness_factor=0.5)]
            )
        )[0]
        for settings in (SHELLS, WIDE)
    ]
    assert tops[0] == pytest.approx(tops[1], rel=0.01)


DOORS = {"A": (0, 0), "D": (3, 0), "E": (4.5, 0), "B": (7.5, 0)}


def coupled(settings, **tables):
    return free_model(DOORS, 4, 24e3, settings, **tables)


@pytest.mark.parametrize("settings", [SHELLS, WIDE])
def test_piers_and_spandrels_of_a_coupled_wall_balance_the_load(settings):
    model = coupled(settings, walls=[wall("A", "B", 1, 4)], openings=[line("D", "E", None, 1, 4, Height=2.2)])
    assert any("too flexible" in each.text.en for each in model.frame.warnings) == (settings is WIDE)
    forces = pushed(model)[1]
    left, right = forces["A-D@1"][0], forces["E-B@1"][0]
    assert abs(left[V_B] + right[V_B]) == pytest.approx(1)
    assert abs(left[M_B] + right[M_B]) + 4.5 * right[P] == pytest.approx(12)
    assert sum(abs(forces[f"D-E@{storey}"][0, V_H]) for storey in range(1, 5)) == pytest.approx(right[P])
    assert model.dead.reaction == pytest.approx(24e3 * 0.2 * 4 * (22.5 - 3.3))


def test_a_beam_built_into_a_shell_wall_is_as_stiff_as_the_same_lintel_in_fine_shells():
    piers = [wall("A", "D", 1, 4, 0.3), wall("E", "B", 1, 4, 0.3)]
    lintels = [wall("D", "E", 1, 3, 0.3, Sill=2.75, Panel_height=0.5), wall("D", "E", 4, 4, 0.3, Sill=2.5)]
    meshed = free_model(DOORS, [SEMI] * 4, 24e3, {**SHELLS, "Mesh size": 0.12}, walls=piers + lintels)
    top, forces = pushed(free_model(DOORS, [SEMI] * 4, 24e3, SHELLS, walls=piers, beams=[line("D", "E", "B", 1, 4)]))
    assert top == pytest.approx(pushed(meshed)[0], rel=0.05)
    left, right = forces["A-D@2"][0], forces["E-B@2"][0]
    assert abs(left[M_B] + right[M_B]) + 4.5 * right[P] == pytest.approx(9)


def test_a_wall_may_stand_on_a_beam_only_as_a_shell():
    points = {"A": (0, 0), "D": (2, 0), "E": (4, 0), "B": (6, 0)}
    tables = {"columns": [column("A"), column("B")], "beams": [line("A", "B", "B")], "walls": [wall("D", "E", 2)]}
    model = free_model(points, 2, 24e3, SHELLS, **tables)
    assert along(model.dead, "A-D@1")[2, V_H] == pytest.approx(24e3 * (0.6 + 0.15))
    with pytest.raises(InputError, match="set Wall model to shell"):
        free_model(points, 2, 24e3, **tables)


def test_a_shell_slab_on_thin_walls_is_timoshenkos_simply_supported_plate():
    points = {"A": (0, 0), "B": (4, 0), "C": (4, 4), "D": (0, 4), "O": (2, 2)}
    walls = [wall(a, b, M11=1e-6, M22=1e-6, M12=1e-6, F22=1e3) for a, b in ("AB", "BC", "CD", "DA")]
    model = free_model(
        points, 1, 0, {**SHELLS, "Mesh size": 0.25}, walls=walls, slabs=[slab("A, B, C, D", model="thin shell")]
    )
    loads, frame = np.zeros((len(model.frame.xyz), 6)), model.frame
    np.add.at(loads[:, 2], model.loads.node, model.loads.force)
    sag = model.structure.whole.held(loads.reshape(-1, 1))[0].reshape(-1, 6)[
        np.linalg.norm(frame.xyz - (2, 2, 3), axis=1).argmin(), 2
    ]
    assert sag == pytest.approx(0.00406 * 5e3 * 4**4 * 12 * (1 - POISSON**2) / (E * 0.15**3), rel=0.02)


def test_a_raft_on_its_subgrade_holds_the_columns():
    points = {"A": (0, 0), "B": (4, 0), "C": (4, 4), "D": (0, 4)}
    raft = slab("A, B, C, D", "Base", model="thin shell", thickness=3, dead=0, Subgrade_modulus=2e7)
    beams = [line(a, b, "B") for a, b in ("AB", "BC", "CD", "DA")]
    tables = {"columns": [column(name) for name in points], "beams": beams, "settings": {"Mesh size": 0.25}}
    fixed, floating = (free_model(points, slabs=[slab("A, B, C, D"), *own], **tables) for own in ([], [raft]))
    assert pushed(floating)[0] - pushed(fixed)[0] == pytest.approx(9 / (2e7 * 4**4 / 12), rel=0.02)
    assert floating.dead.reaction == pytest.approx(8e4)


TOWERS = {"A": (0, 0), "B": (5, 0), "C": (5, 4), "D": (0, 4), "E": (9, 0), "F": (15, 0), "G": (15, 4), "H": (9, 4)}


def towers(*blocks, storeys=({},) * 3, **own):
    return free_model(
        TOWERS, list(storeys), 24e3, {"Masses at joints": "yes"},
        columns=[column(name, 1, 3) for block in blocks for name in block],
        beams=[line(a, b, "B", 1, 3) for block in blocks for a, b in zip(block, block[1:] + block[0], strict=True)],
        slabs=[slab(", ".join(block), 1, 3, **{k: v or block for k, v in own.items()}) for block in blocks],
    )  # fmt: skip


def test_two_diaphragms_on_a_level_are_two_buildings():
    apart = np.sort(np.concatenate([towers(block).modes.periods for block in ("ABCD", "EFGH")]))[::-1]
    together = towers("ABCD", "EFGH", Diaphragm=None)
    assert together.modes.periods == pytest.approx(apart, rel=1e-6)


def test_a_very_stiff_membrane_is_a_rigid_floor():
    stiff, rigid = towers("ABCD", storeys=[SEMI] * 3, model="membrane", F11=1e4, F22=1e4, F12=1e4), towers("ABCD")
    assert stiff.modes.periods[:2] == pytest.approx(rigid.modes.periods[:2], rel=2e-3)
    assert pushed(stiff)[0] == pytest.approx(pushed(rigid)[0], rel=2e-3)


def building(seed, turn, settings, floor):
    """A random trapezoid with a brace, a joist, a cantilever, a pinned foot, a wall with windows, and a hole."""
    rng = np.random.default_rng(seed)
    a, b, c, d = np.array([(0, 0), (7, 0), (6.5, 6), (0.5, 5)]) + rng.uniform(-0.5, 0.5, (4, 2))
    points = {"A": a, "B": b, "C": c, "D": d, "P": a + 0.4 * (b - a), "Q": d + 0.5 * (c - d), "T": b + 0.2 * (b - a)}
    points |= {"V": a + 0.3 * (d - a), "W": a + 0.6 * (d - a), "K": (4.5, 2), "L": (5.5, 2.2), "N": (5, 3)}
    degrees = {"Angle [°]": np.degrees(turn) + rng.uniform(0, 90)}
    beams = [line(*ends, "B", 1, 2, Dead=3e3) for ends in ("AT", "BC", "CD")] + [
        line("P", "Q", "J", 1, 2, Releases="both")
    ]
    model = floor.get("model")
    return free_model(
        points, [SEMI if floor.get("semi") else {}] * 2, 24e3, settings, turn,
        columns=[column(name, 1, 2) | degrees for name in "BC"], beams=beams, inclined=[line("B", "C", "J")],
        walls=[wall("A", "D", 1, 2)], openings=[line("V", "W", None, 1, 2, Sill=1, Height=1.2)],
        supports=[{"Point": "B", "Kind": "pinned"}], point_loads=[over(1, 2, Point="T", Dead=2e4)],
        slabs=[slab("A, B, C, D", 1, 2, model=model, Span=floor.get("span"), Span_angle=turn + 0.1)],
        slab_holes=[over(2, Corners="K, L, N")] * (model == "thin shell"),
    )  # fmt: skip


KINDS = [
    (WIDE, {}),
    (WIDE, {"span": "X"}),
    (SHELLS, {}),
    (WIDE, {"model": "thin shell"}),
    (WIDE, {"model": "membrane", "semi": True}),
    (SHELLS, {"model": "thin shell", "semi": True}),
]


@pytest.mark.parametrize(("seed", "kind"), list(enumerate(KINDS * 2)))
def test_turning_a_whole_building_changes_no_period_or_gravity_force(seed, kind):
    turn = np.random.default_rng(seed).uniform(0, 2 * np.pi)
    first, second = (building(seed, angle, *kind) for angle in (0.0, turn))
    assert second.modes.periods[:6] == pytest.approx(first.modes.periods[:6], rel=1e-5)

    def sizes(model):  # a beam or a pier may run the other way once it is turned
        frame = model.frame
        forces = np.sort(np.abs(model.dead.forces(frame.length[:, None] * (0, 1))), axis=1)
        return {(frozenset(frame.place(m).split("-")), frame.storey[m]): forces[m] for m in range(len(frame))}

    turned = sizes(second)
    for member, forces in sizes(first).items():
        assert turned[member] == pytest.approx(forces, rel=1e-5, abs=0.5)


@pytest.mark.parametrize(("seed", "kind"), list(enumerate(KINDS * 2)))
def test_reactions_balance_gravity_and_lateral_loads(seed, kind):
    model = building(seed, seed, *kind)
    structure, frame = model.structure, model.frame

    def resultant(forces):
        return np.append(
            forces[:, :3].sum(axis=0), (forces[:, 3:] + np.cross(structure.footings.xyz, forces[:, :3])).sum(axis=0)
        )

    # The weights are found from the input's geometry, and not from the loads that the analysis took.
    parts = [
        (frame.self_weight[m] * frame.length[m], frame.xy[frame.ends[m]].mean(axis=0))
        for m in np.flatnonzero(~frame.from_walls)
    ]
    point = {each.name: np.array(each[1:3]) for each in frame.building.grid.points}
    for (a, b), per_metre in (("AT", 6e3), ("BC", 6e3), ("CD", 6e3), ("AD", 4800 * 6), ("VW", -4800 * 2.4)):
        parts.append((per_metre * np.linalg.norm(point[b] - point[a]), (point[a] + point[b]) / 2))
    parts += [(4e4, point["T"]), *((5e3 * s.plan.area, np.array(s.plan.centroid.coords[0])) for s in frame.slabs)]
    weight, (x, y) = sum(w for w, _ in parts), sum(w * place for w, place in parts)
    found = resultant(model.dead.reactions)
    assert found[[0, 1, 2, 5]] == pytest.approx([0, 0, weight, 0], abs=1e-3)
    if kind[1].get("span") or kind[1].get("model") == "thin shell":  # 45° lines keep the force, but not its place
        assert found[3:5] == pytest.approx([y, -x], abs=1e-3 * weight)

    case = static_case(structure.stiffness, structure.floors, 1, np.array([1.0, 2.0]))
    torque = structure.floors.centre[:, 0] @ (1, 2)
    assert resultant((structure.unit_reactions @ case.displacements)[..., 0]) == pytest.approx(
        [0, -3, 0, 15, 0, -torque], abs=1e-6
    )


def test_the_default_mesh_of_a_core_with_a_wide_door_agrees_with_opensees():
    points = {"A": (0, 0), "B": (4, 0), "C": (4, 2), "D": (0, 2), "F": (0.5, 2), "G": (3.5, 2)}
    model = free_model(
        points,
        [{"Weight": 9e5, "Xcm": 2, "Ycm": 1, "Gyration radius": 4}] * 2,
        settings=SHELLS,
        walls=[wall(*ends, 1, 2) for ends in ("AB", "BC", "CD", "DA")],
        openings=[line("F", "G", None, 1, 2, Sill=0, Height=2.25)],
    )
    opensees = np.array([0.214610, 0.126565, 0.076021])  # ASDShellQ4 at 0.25 m, with E = 23 GPa
    assert model.modes.periods[:3] == pytest.approx(opensees * np.sqrt(23e9 / E), rel=0.005)
