"""Public ETABS models run to their modes with no edit, and agree with ETABS' results and with an independent count."""

import json
from functools import cache

import numpy as np
import pytest

import rotula_addin
from rotula.core.units import G
from rotula.model.frame import ABSENT
from rotula_addin.etabs_models.conversion.geometry import is_plumb, is_upright, size_of
from rotula_addin.etabs_models.reader.model import read_model
from support.etabs_models import linear_model
from support.reference import shared

pytestmark = pytest.mark.slow

EXPECTED = json.loads(shared("models/expected.json").read_text(encoding="utf-8"))["models"]
TONNE = 1e3 * G


def having(key):
    return [name for name, model in EXPECTED.items() if key in (model["etabs"] or {})]


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    @cache
    def imported(name):
        path = tmp_path_factory.mktemp("models") / f"{name}.xlsx"
        rotula_addin.import_etabs(shared(f"models/{EXPECTED[name]['file']}"), path, "es" if "-v" in name else "en")
        return path

    return imported


@pytest.fixture(scope="module")
def solved(book):
    @cache
    def summary(name):
        """Only numbers are kept, since the largest models take much memory."""
        model = linear_model(rotula_addin.load(book(name)))
        frame, masses = model.frame, model.structure.masses
        floors = np.column_stack([masses.weight, masses.weight * masses.gyration**2, masses.centre])
        whole = floors / (TONNE, TONNE, 1, 1)
        if masses.at_nodes is not None:  # ETABS lists only what its diaphragms hold
            for index in range(len(floors)):
                if (weights := masses.at_nodes * (frame.level == index + 1) * (frame.diaphragm != ABSENT)).any():
                    centre = weights @ frame.xy / weights.sum()
                    floors[index] = weights.sum(), weights @ ((frame.xy - centre) ** 2).sum(axis=1), *centre
        return {
            "periods": model.modes.periods[:3],
            "mass ratios": model.modes.mass_ratios,
            "floors": whole,
            "diaphragms": floors / (TONNE, TONNE, 1, 1),
            "gravity": (model.dead.reaction + model.live.reaction) / 1e3,
        }

    return summary


@cache
def read(name):
    return read_model(shared(f"models/{EXPECTED[name]['file']}").read_bytes())


@pytest.mark.parametrize("name", EXPECTED)
def test_the_objects_and_their_loads_are_those_counted(name):
    model, counted = read(name), EXPECTED[name]["counted"]
    members, shells = ([each for each in objects if each.section] for objects in (model.lines, model.areas))
    groups = {
        ("columns", "column_length_m"): [line for line in members if is_plumb(line)],
        ("beams", "beam_length_m"): [line for line in members if not is_plumb(line)],
        ("wall_panels", "wall_area_m2"): [area for area in shells if is_upright(area)],
        ("floor_areas", "slab_area_m2"): [area for area in shells if not is_upright(area)],
    }
    for (count, size), group in groups.items():
        assert (len(group), sum(map(size_of, group))) == pytest.approx((counted[count], counted[size]), abs=0.02)
    totals = dict.fromkeys(counted["applied_gravity_load_kN"], 0.0)
    for each in (*model.joints, *model.lines, *model.areas):
        for load in each.loads:
            mean = load.value if load.end_value is None else (load.value + load.end_value) / 2
            totals[load.pattern] += mean * (load.end - load.start) * size_of(each) / 1e3
    assert totals == pytest.approx(counted["applied_gravity_load_kN"], abs=0.1)
    assert not [each.text.en for each in model.findings.in_order() if each.status.name == "NOT_UNDERSTOOD"]


@pytest.mark.parametrize("name", EXPECTED)
def test_it_runs_to_modes_that_hold_its_mass_and_its_supports_carry_its_weight(name, solved):
    found, counted = solved(name), EXPECTED[name]["counted"]
    assert found["mass ratios"].sum(axis=1) == pytest.approx(1, abs=1e-6)
    applied, own = sum(counted["applied_gravity_load_kN"].values()), counted["self_weight_kN"]
    if name == "xx-core-12":  # the count does not deduct openings; the slabs are 0.25 m of 23.56161 kN/m³
        net = counted["slab_area_m2"] - counted["opening_area_m2"]
        applied, own = applied * net / counted["slab_area_m2"], own | {"slabs": net * 0.25 * 23.56161}
    if own is None:  # the count has no weight for steel shapes
        assert found["gravity"] > applied
    else:
        weight = sum(own[part] for part in ("columns", "beams_between_faces", "walls", "slabs"))
        # The count takes half of a column's side, even at a skew beam. The plane frame has no self-weight.
        assert found["gravity"] == pytest.approx(applied + weight * (name != "tw-plane-12"), rel=0.003)


@pytest.mark.parametrize("name", [name for name in having("periods_s") if not name.startswith("in-shop")])
def test_the_first_periods_are_those_of_etabs(name, solved):
    tolerance = 0.04 if name == "co-joists-2" else 0.02
    assert solved(name)["periods"] == pytest.approx(EXPECTED[name]["etabs"]["periods_s"][:3], rel=tolerance)


def test_the_shop_has_the_periods_of_etabs_once_it_has_its_masses(book):
    etabs, storeys = EXPECTED["in-shop-5"]["etabs"], read("in-shop-5").storeys
    rows = [{"Storey": storeys[1].name, "Height [m]": 2, "Diaphragm action": "semi-rigid"}]
    rows += [
        {"Storey": storey.name, "Height [m]": 3, "Weight [tonf]": floor["mass_t"], "Xcm [m]": floor["x_m"]}
        | {"Ycm [m]": floor["y_m"], "Gyration radius [m]": (floor["inertia_t_m2"] / floor["mass_t"]) ** 0.5}
        for storey, floor in zip(storeys[2:], etabs["diaphragms"], strict=True)
    ]
    periods = linear_model(rotula_addin.load(book("in-shop-5")).changed(storeys=rows)).modes.periods
    assert periods[:3] == pytest.approx(etabs["periods_s"][:3], rel=0.02)


@pytest.mark.parametrize("name", [name for name in having("diaphragms") if not name.startswith("in-shop")])
def test_the_diaphragms_have_the_masses_of_etabs(name, solved):
    keys = "mass_t", "inertia_t_m2", "x_m", "y_m"
    etabs = np.array([[floor[key] for key in keys] for floor in EXPECTED[name]["etabs"]["diaphragms"]])
    found = solved(name)["diaphragms"]
    if name == "ir-frame-6":
        # Under the roof, ETABS also counts the landings and a joint of the stairwell that no slab reaches.
        found = np.vstack([solved(name)["floors"][:5], found[5]])
    assert found[:, 0] == pytest.approx(etabs[:, 0], rel=0.001)
    assert found[:, 1] == pytest.approx(etabs[:, 1], rel=0.015)
    assert found[:, 2:] == pytest.approx(etabs[:, 2:], abs=0.02)


def test_the_plane_frame_has_the_masses_of_etabs(solved):
    masses = EXPECTED["tw-plane-12"]["etabs"]["storey_mass_t"]
    assert solved("tw-plane-12")["diaphragms"][:, 0] == pytest.approx(masses, rel=1e-4)


@pytest.mark.parametrize(("first", "second"), [("in-shop-5", "in-shop-5-v23"), ("tw-tower-22", "tw-tower-22-v16")])
def test_two_files_of_one_building_agree(first, second, solved):
    for key in ("periods", "diaphragms", "gravity"):
        assert solved(first)[key] == pytest.approx(solved(second)[key], rel=1e-4)
