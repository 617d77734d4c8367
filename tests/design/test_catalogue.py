"""Every provision of the chosen codes ends a run with a status, whatever the building lacks."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from rotula.codes.concrete import parts
from rotula.codes.concrete.editions import CONCRETE_CODES
from rotula.core.text import same
from rotula.core.trace.checks import Check
from rotula.core.trace.expression import given
from rotula.core.trace.limits import at_least, at_most
from rotula.core.trace.provisions import Catalogue, Facts, Part, Situation
from rotula.core.units import Quantity
from support.design import BEAM, WALL, failing, frame, imported, not_checked, one_column, review_of, table
from support.workbooks import RANGE, building, settings

PART = Part("members")
NSR = {
    "Code": "NSR-10",
    "System": "DES frames",
    "Aa": 0.25,
    "Av": 0.25,
    "Category": "I",
    "Soil": "D",
    "Redundant": "yes",
}
NEC = {"Code": "NEC-15", "System": "frames", "Zone": "V", "Region": "Sierra", "Category": "other", "Soil": "C"}
ACI = {"Concrete code": "ACI 318-19"}


def statuses(facts=None, **cases):
    """Of four members a to d, under the rule x ≤ 1, which only d breaks."""
    catalogue = Catalogue("Code")
    catalogue.provision(PART, "1.1", "topic", same("Rule"), **cases)(lambda x: at_most(x, given("", 1)))
    facts = facts or Facts(({"x": given("x", [0.5, 0.5, 0.5, 2])},), "abcd")
    found = {}
    for _, verdict in catalogue.verdicts(lambda part: [facts]):
        if isinstance(verdict, Check):
            found |= dict(zip(verdict.members, verdict.passes.tolist(), strict=True))
        else:
            found["".join(verdict.names) or "all"] = ("not checked" if verdict.applies else "n/a", verdict.reason.en)
    return found


def picking(names, **more):
    return Situation(lambda: np.isin(list("abcd"), list(names)), same("why"), **more)


def test_each_member_is_checked_set_aside_or_listed():
    assert statuses() == {"a": True, "b": True, "c": True, "d": False}
    assert statuses(where=picking("")) == {"all": ("n/a", "why")}
    assert statuses(where=picking("ad", by_name=True)) == {"bc": ("n/a", "why"), "a": True, "d": False}
    assert statuses(needs=picking("ab")) == {"cd": ("not checked", "why"), "a": True, "b": True}
    assert statuses(doubted=picking("cd")) == {"c": ("not checked", "why"), "a": True, "b": True, "d": False}
    assert statuses(Facts((), "abcd", unknown=same("no x"))) == {"all": ("not checked", "no x")}
    assert statuses(Facts((), (), absent=same("none"))) == {"all": ("n/a", "none")}


def test_a_formula_cannot_drop_a_member_to_which_it_applies():
    catalogue = Catalogue("Code")
    catalogue.provision(PART, "1.1", "topic", same("Rule"))(lambda x: at_most(x, given("", 1), at=x.value <= 1))
    with pytest.raises(ValueError, match="none of its places"):
        list(catalogue.verdicts(lambda part: [Facts(({"x": given("x", [0.5, 2])},), "ab")]))


def buildings(code):
    design, walls = {"Concrete code": code}, [[*RANGE, "Thickness [cm]", "Material"], ["A1", "B1", 1, 2, 25, "C"]]
    return {
        "plane": frame(design=design),
        "by capacity, with a wall": frame(
            design=design | {"Design method": "capacity"}, y=(0, 6), more=[WALL], Walls=walls
        ),
        "beams alone": frame(design=design | {"Design method": "capacity"}, Reinforcement=table(BEAM)),
        "under NSR-10": frame(design=design, seismic=NSR),
        "imported": imported(
            one_column(),
            {"U": "seismic combination"},
            {"C7": "C1"},
            Design=settings(design | {"Design mode": "design"}),
        ),
    }


@pytest.mark.slow
@pytest.mark.parametrize(
    ("code", "name"),
    [
        *product(("E.060", "E.060 SI", "ACI 318-19"), buildings("")),
        *product(("NEC-SE-HM", "NSR-10"), ("by capacity, with a wall", "imported")),
    ],
)
def test_every_provision_has_a_status(code, name):
    review = review_of(buildings(code)[name])
    reported = {(verdict.clause, verdict.title) for _, verdict in review.verdicts}
    for catalogue in review.basis.catalogues:
        for provision in catalogue.provisions:
            for part in provision.parts:
                assert (catalogue.citation(provision), provision.title.format(**part.words)) in reported


def test_a_new_code_needs_nothing_outside_its_own_catalogue(monkeypatch):
    catalogue, code = Catalogue("New"), CONCRETE_CODES["ACI 318-19"]
    catalogue.provision(parts.BEAM, "1", "geometry", same("Wide"))(
        lambda bw: at_least(bw, given("b", 0.9, Quantity.SIZE))
    )
    with pytest.raises(ValueError, match="WALL_END_BARS"):
        replace(code, catalogue=catalogue)
    others = tuple(part for part in vars(parts).values() if isinstance(part, Part) and part is not parts.BEAM)
    catalogue.not_built(others, "2", "design", same("The rest"))
    monkeypatch.setitem(CONCRETE_CODES, "ACI 318-19", replace(code, catalogue=catalogue))
    review = review_of(frame(design=ACI))
    assert {verdict.clause.source for _, verdict in review.verdicts} == {"New"}
    assert set(failing(review)) == {"Wide"}
    assert "The rest" in not_checked(review)


@pytest.mark.parametrize(("cover", "fails"), [("40 mm", False), ("35 mm", True)])
def test_cover_is_checked_under_aci(cover, fails):
    assert ("Cover of beams and columns" in failing(review_of(frame(design=ACI | {"Cover": cover})))) == fails


@pytest.mark.parametrize(("fy", "fails"), [(550, False), (690, True)])
def test_special_frames_stop_at_grade_550(fy, fails):
    materials = [["Name", "fc [MPa]", "fy [MPa]", "Unit weight [kN/m3]"], ["C", 28, fy, 24]]
    found = failing(review_of(frame(design=ACI, Materials=materials)))
    assert ("Strongest bars of a special moment frame" in found) == fails


@pytest.mark.parametrize(("bars", "fails"), [("16ø32", False), ("20ø32", True)])
def test_nsr_stops_column_steel_at_four_percent(bars, fails):
    """In 60 by 60 cm these are 3.6 and 4.5 %."""
    found = failing(review_of(frame(column={"Bars": bars}, design=ACI, seismic=NSR)))
    assert ("National limit on column steel" in found) == fails


@pytest.mark.slow
def test_the_national_rules_that_are_not_built_are_listed():
    listed = not_checked(review_of(building(1, seismic=NEC, Design=settings({"Design mode": "design"}))))
    assert {"National limit on beam steel", "National limit on column steel"} <= listed.keys()


@pytest.mark.parametrize(("hoop", "fails"), [("ø10 1@5, 12@10, rto@20", False), ("ø10 12@10, rto@20", True)])
def test_a_drawn_first_hoop_is_checked(hoop, fails):
    drawn = {"Hoop": hoop, "End spacing [cm]": None, "Middle spacing [cm]": None}
    assert ("Distance to the first hoop of a beam" in failing(review_of(frame(beam=drawn)))) == fails
