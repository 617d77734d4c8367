"""The step `size`: its search against an exhaustive one, and its proposal run again as the user would."""

import itertools
import math

import pytest

import rotula
from rotula.core.errors import InputError, Problem, Subject
from rotula.core.text import same
from rotula.design.quantities import Quantities
from rotula.procedures.section_sizing.groups import Size, SizeGroup
from rotula.procedures.section_sizing.search import BUDGET, Obstacle, SizeSearch, Trial
from rotula_addin import load
from rotula_addin.excel.buttons import all_buttons
from rotula_addin.project.reading import read_project
from rotula_addin.sheets.results import result_sheets
from support.design import frame, sections
from support.workbooks import PERU, RANGE, building, json_of, report_of, results_of, save, settings

HEADER = ["Group", "b [cm]", "h [cm]", "Thickness [cm]"]


def searched(counts, ratios):
    """A search among square sections of 0.3, 0.4… m, whose checks are `ratios(sides)`, each cured by its own group."""
    groups = [
        SizeGroup(name=str(g), sections=frozenset([str(g)]), sizes=tuple(Size(*[0.3 + 0.1 * i] * 2) for i in range(n)))
        for g, n in enumerate(counts)
    ]

    def attempt(choice):
        found = ratios([group.sizes[index].b for group, index in zip(groups, choice, strict=True)])
        cures = (Problem(same(""), Subject("section", str(g), "b")) for g in itertools.count())
        failing = [Obstacle(same(""), "", r, cure) for r, cure in zip(found, cures, strict=False) if r > 1]
        return Trial(obstacles=tuple(failing), quantities=Quantities(0, 0, 1, 0))

    search = SizeSearch(groups, [[(g + 1) * s.b**2 for s in own.sizes] for g, own in enumerate(groups)], attempt)
    search.run()
    return search


@pytest.mark.parametrize(
    "ratios",
    [
        lambda s: (0.55 / s[0], 0.38 / s[1], 0.61 / s[2]),
        lambda s: (0.21 / (s[0] * s[1]), 0.35 / s[1], 0.1),  # drift, which two groups share
        lambda s: (1.25 * s[1] / s[0], 0.45 / s[1], 0.35 / s[2]),  # a larger beam needs a larger column
        lambda s: (0.45 / s[1], 0.1, 0.1),  # the cure names the wrong group
    ],
)
def test_the_search_finds_what_trying_everything_finds(ratios):
    search = searched((5, 4, 5), ratios)
    passing = [choice for choice in itertools.product(range(5), range(4), range(5)) if search.attempt(choice).passes]
    assert search.best == min(passing, key=lambda c: sum(v[i] for v, i in zip(search.volumes, c, strict=True)))


def test_the_search_keeps_to_its_budget_among_many_groups():
    search = searched((8,) * 10, lambda sides: [(0.35 + 0.06 * g) / side for g, side in enumerate(sides)])
    assert len(search.trials) <= BUDGET + 1 < 30
    assert search.best == tuple(math.ceil(round((0.05 + 0.06 * g) / 0.1, 6)) for g in range(10))


def small(*rows, **sheets):
    sheets = {"Sections": sections((80, 80), (40, 80)), "Design": settings({"Design mode": "design"}), **sheets}
    return building(2, (0, 6), (0,), **{"Sizes": [HEADER, *map(list, rows)], **sheets})


def pasted(report, cells):
    """The workbook with the result sheets Sections and Walls in place of its own, and without sheet Sizes."""
    cells = {name: rows for name, rows in cells.items() if name != "Sizes"}
    for chapter in report.chapters_of("size")[1:]:
        fields, say = chapter.items[-1].fields, report.audience
        header = [say.titled(field.name, field.quantity) for field in fields]
        cells[chapter.sheet.en] = [header, *map(list, zip(*(field.cells(say) for field in fields), strict=True))]
    return cells


@pytest.mark.slow
def test_the_proposal_passes_when_it_is_pasted_and_saves_what_it_says():
    cells = small(("C1", 50, 50), ("C1", 20, 20), ("C1", 80, 80), ("B1", 30, 60), ("B1", 40, 80))
    cells["Project"] = settings({"Name": "P", "Language": "es", "Units": "tonf-m"})
    report = report_of(cells)
    results = json_of(report)
    size = results["size"]
    assert [(g["group"], g["b"], g["h"]) for g in size["groups"]] == [("C1", 0.5, 0.5), ("B1", 0.3, 0.6)]
    assert {"Propuesta", "Secciones"} <= {sheet.name for sheet in result_sheets(report)}
    again = report_of(pasted(report, cells))
    assert "size" not in again.run.steps
    assert (again.counts["failed"], again.counts["passed"]) == (0, size["proposed"]["checks"])
    # Four columns 3 m high, and two beams between their faces.
    concrete = 4 * 3 * (0.8**2 - 0.5**2) + 2 * (0.4 * 0.8 * 5.2 - 0.3 * 0.6 * 5.5)
    assert size["saving"]["concrete"] == pytest.approx(concrete)
    assert size["saving"]["steel"] == pytest.approx(
        size["typed"]["quantities"]["steel"] - size["proposed"]["quantities"]["steel"]
    )


@pytest.mark.slow
def test_walls_are_sized_from_python(tmp_path):
    walls = [[*RANGE, "Thickness [cm]", "Material"], ["A1", "B1", 1, 1, 40, "C"]]
    cells = building(
        1, (0, 3), (0,), PERU | {"System": "walls"}, Walls=walls, Columns=None, Beams=None,
        Sizes=[HEADER, *(["B1-A1", None, None, thickness] for thickness in (8, 25))],
    )  # fmt: skip
    results = rotula.analyse(load(save(cells, tmp_path / "w.xlsx")), "size")
    sized = results.sized_project()
    assert sized.table("walls")[0]["Thickness"] == 0.25
    proved = rotula.analyse(sized)
    assert all(check.passes for check in proved.checks)
    assert results.size_saving() == pytest.approx((0.15 * 3 * 3, results.steel_mass() - proved.steel_mass()))


@pytest.mark.slow
def test_if_nothing_passes_it_says_what_limits_it():
    report = report_of(small(("C1", 25, 25), ("C1", 20, 20)))
    results = json_of(report)
    size = results["size"]
    assert (size["found"], size["groups"][0]["b"], "saving" in size) == (False, 0.25, False)
    assert any("section C1" in failure["cure"] for failure in size["nearest"]["failures"])
    assert any(warning.startswith("Sizes!A1: None of the sizes") for warning in results["warnings"])
    assert [chapter.key for chapter in report.chapters_of("size")] == ["section_sizing"]


def test_it_runs_only_when_its_sheet_has_rows():
    assert "size" in all_buttons()
    with pytest.raises(InputError, match="nothing to size"):
        results_of(frame(), ["size"])


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([("C9", 30, 30)], "Sizes!A2: 'C9' is neither a section"),
        ([("walls", None, None, 20)], "Sizes!A2: 'walls' is neither a section"),
        ([("C1", 30, None)], "Sizes!C2: h is blank"),
        ([("C1", 30, 30, 20)], "Sizes!D2: This group takes no Thickness"),
        ([("C1", 30, 30), ("C1", -30, 30)], "Sizes!B3: b must be greater than zero"),
        ([("C1", 30, 3000)], "Sizes!C2: No side is that long"),
        ([("C1", 30, 30), ("B1, C1", 40, 40)], "Sizes!A3: Part of this group is already in the group 'C1'"),
    ],
)
def test_a_faulty_row_is_refused_at_its_cell(rows, message):
    with pytest.raises(InputError, match=message):
        read_project(small(*rows), None)
