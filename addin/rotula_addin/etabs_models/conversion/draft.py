"""This module holds a workbook while it is made: its levels, its named points and its rows, in SI."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import count
from typing import Any

from rotula.core.text import Language, folded
from rotula.description.schema import SheetSpec
from rotula.description.sheets.building import POINTS
from rotula.model.grid import TOLERANCE
from rotula_addin.etabs_models.findings import ImportFindings
from rotula_addin.etabs_models.reader.objects import EtabsSpot, EtabsStorey

DraftRow = dict[str, Any]
_NAMES_IN_A_CELL = 30


class DistinctNames:
    """The names of one sheet. Those of ETABS are kept, unless a workbook could not tell them apart or list them."""

    def __init__(self, *reserved: str) -> None:
        self._given: dict[Hashable, str] = {}
        self._taken = set(map(folded, reserved))

    def of(self, key: Hashable, wanted: str) -> str:
        """Return the name of `key`. The first time, it is `wanted` with a number added if that is taken."""
        if key not in self._given:
            stem = re.sub(r"[,;]", ".", wanted).strip().lstrip("=#")[:80]
            stem = stem if any(letter.isalnum() for letter in stem) else f"X{stem}"
            names = (f"{stem}_{n}" if n > 1 else stem for n in count(1))
            self._given[key] = next(name for name in names if folded(name) not in self._taken)
            self._taken.add(folded(self._given[key]))
        return self._given[key]


class WorkbookDraft:
    """The rows and settings of an imported workbook. A level is an index of `levels`, in which 0 is the base."""

    def __init__(self, levels: Sequence[EtabsStorey], findings: ImportFindings, language: Language) -> None:
        self.levels, self.findings, self.language = levels, findings, language
        self.settings: dict[str, Any] = {}
        self.rows: dict[SheetSpec, list[DraftRow]] = defaultdict(list)
        self._point_names, self._points = DistinctNames(), dict[tuple[int, int, int], str]()
        self._labels: dict[tuple[int, int], str] = {}
        self._open: dict[tuple[SheetSpec, Hashable], list[DraftRow]] = defaultdict(list)

    def level_over(self, z: float) -> int:
        """Return the lowest level that is not under this elevation, or else the top one."""
        return next((i for i, each in enumerate(self.levels) if each.elevation > z - TOLERANCE), len(self.levels) - 1)

    def level_at(self, z: float) -> int | None:
        """Return the level that is at this elevation, or None."""
        level = self.level_over(z)
        return level if abs(self.levels[level].elevation - z) < TOLERANCE else None

    def learn_labels(self, spots: Sequence[EtabsSpot]) -> None:
        """Remember ETABS' name of each place on a floor, for the points that the conversion adds there."""
        for spot in (spot for spot in spots if self.level_at(spot.z) is not None):
            self._labels.setdefault(_millimetres(spot.x, spot.y), spot.point)

    def point(self, spot: EtabsSpot, level: int) -> str:
        """Return the name of the point that lies at this spot when it is used at this level."""
        drop = self.levels[level].elevation - spot.z
        drop = drop if abs(drop) >= TOLERANCE else 0.0
        plan = _millimetres(spot.x, spot.y)
        if (key := (*plan, round(drop * 1000))) not in self._points:
            label = spot.point or self._labels.get(plan) or f"N{len(self._points) + 1}"
            if drop and label == self._labels.get(plan):  # the plain name is kept for the floor's own point
                label += f"_{round(drop * 100)}"
            name = self._points[key] = self._point_names.of(key, label)
            place = {"x": round(spot.x, 5), "y": round(spot.y, 5), "drop": round(drop, 5) or None}
            self.rows[POINTS].append({"name": name, **place})
        return self._points[key]

    def listing(self, spots: Sequence[EtabsSpot], level: int) -> str:
        """Return the names of the points at these spots, as a cell lists them."""
        return ", ".join(dict.fromkeys(self.point(spot, level) for spot in spots))

    def place(self, spec: SheetSpec, level: int, **values: Any) -> None:
        """Add a row for one level. It joins the same row of the levels next to it."""
        row = {name: _rounded(value) for name, value in values.items() if value is not None}
        self._open[spec, tuple(sorted(row.items()))].append({**row, "first_storey": level, "last_storey": level})

    def place_names(self, spec: SheetSpec, level: int, field: str, names: Sequence[str], **values: Any) -> None:
        """Add the rows that list these names in one field, a few in each."""
        for first in range(0, len(names), _NAMES_IN_A_CELL):
            self.place(spec, level, **{field: ", ".join(names[first : first + _NAMES_IN_A_CELL])}, **values)

    def close(self) -> None:
        """Merge the rows that were placed, over ranges of storeys."""
        for key, rows in self._open.items():
            merged: list[DraftRow] = []
            for row in sorted(rows, key=lambda row: row["first_storey"]):
                if below := next((each for each in merged if each["last_storey"] + 1 == row["first_storey"]), None):
                    below["last_storey"] = row["last_storey"]
                else:
                    merged.append(row)
            self.rows[key[0]] += merged
        self._open.clear()


def unless(default: float, value: float) -> float | None:
    """Return a value, or None if a blank cell means the same."""
    return None if math.isclose(value, default, rel_tol=1e-6, abs_tol=1e-9) else value


def _millimetres(x: float, y: float) -> tuple[int, int]:
    return round(x * 1000), round(y * 1000)


def _rounded(value: Any) -> Any:
    return float(f"{value:.9g}") if isinstance(value, float) else value
