"""The keys `design` and `imported` of results.json."""

from __future__ import annotations

from typing import Any

import numpy as np

from rotula.design.bars.schedule import Bars
from rotula.design.beams.strength import at_places
from rotula.design.cutting.bar_list import bar_list, stock_orders
from rotula.design.review import Review
from rotula.design.summary import design_totals, shortfalls
from rotula.model.kinds import Kind
from rotula.procedures.design.procedure import Design, Designs
from rotula.procedures.steps.run import Run
from rotula_addin.features.building.json_data import COMPONENTS
from rotula_addin.features.design.chapters.schedule import bar_fields
from rotula_addin.features.design.etabs.reading import Imported
from rotula_addin.report.content import Audience

_FACES_AND_MIDDLE = [0, 4, 2, 3, 5]
_KINDS = {Kind.COLUMN: "column", Kind.BEAM: "beam", Kind.WALL: "wall"}
# The key of each field of a member's bars. A field may be renamed, and its key may not.
_BAR_KEYS = {
    "top": "top",
    "bottom": "bottom",
    "top_start": "top_start",
    "top_end": "top_end",
    "bottom_middle": "bottom_middle",
    "side": "side",
    "face_bars": "face_bars",
    "curtains": "curtains",
    "mesh": "mesh",
    "diagonal": "diagonal",
    "embedment": "embedment",
    "bars": "bars",
    "bars_along_b": "bars_along_b",
    "hoop": "hoop",
    "legs_h": "legs_h",
    "legs_b": "legs_b",
    "end_spacing": "end_spacing",
    "middle_spacing": "middle_spacing",
    "end_zone": "end_zone",
    "first_hoop": "first_hoop",
    "start_length": "start_length",
    "end_length": "end_length",
    "middle_gap": "middle_gap",
    "slab_steel": "slab_steel",
    "redistribution": "redistribution",
    "hinge_offset": "hinge_offset",
    "boundary_length": "boundary_length",
    "vertical": "vertical",
    "vertical_spacing": "vertical_spacing",
    "horizontal": "horizontal",
    "horizontal_spacing": "horizontal_spacing",
}


def design_data(run: Run, audience: Audience) -> dict[str, Any]:
    """Return the key `design` if there are member forces, and `imported` if there are tables of another program."""
    found = {"design": _designs(run.design.designs)} if run.design.designs else {}
    if isinstance(tables := run.inputs.design.imported, Imported):
        found["imported"] = _imported(tables)
    return found


def _designs(designs: Designs) -> dict[str, Any]:
    review = designs.adopted.review
    basis, options = review.basis, review.basis.options
    found = {
        "mode": options.design_mode,
        "code": options.concrete_code,
        "detailing": [kind.name.lower() for kind in basis.ductilities],
        "combinations": [combination.name.en for combination in basis.demands.combinations],
        **_totals(designs.adopted),
        "members": _members(review),
        **_bar_list(review),
        "must_grow": [s.section for s in shortfalls(review, designs.adopted.given)]
        if options.design_mode == "design"
        else [],
    }
    if beams := review.beams:
        found["beams"] = {
            "names": beams.labels,
            "places": ["hogging start", "sagging middle", "hogging end", "sagging start", "sagging end"],
            "elastic": at_places(beams.elastic)[:, _FACES_AND_MIDDLE].round(3),
            "redistributed": at_places(beams.envelope)[:, _FACES_AND_MIDDLE].round(3),
            "strength": beams.phi_Mn.value[:, _FACES_AND_MIDDLE].round(3),
            "redistribution": beams.shares,
        }
    if capacity := review.capacity:
        found["capacity"] = {
            "system_factors": _with_nulls(capacity.beams.system_factors),
            "columns": capacity.columns.labels,
            "omega": capacity.omega[..., 0],
            "phi_o": capacity.phi_o,
            "rv": capacity.axial_reduction,
            "shear": np.broadcast_to(capacity.shear.value, capacity.phi_o.shape).round(3),
            "moment": capacity.moment.value.max(axis=-1).round(3),
        }
    if rounds := designs.adopted.rounds:
        found["stiffness"] = {
            "factors": rounds[-1].factors,
            "periods": [r.analysis.model.modes.periods[0] for r in rounds],
        }
    if designs.other:
        found["comparison"] = {totals["method"]: totals for totals in map(_totals, (designs.adopted, designs.other))}
    return found


def _imported(found: Imported) -> dict[str, Any]:
    storeys = found.storeys
    return {
        "rows": {case.name: count for case, count in found.rows},
        "mode_rows": found.mode_rows,
        "periods": storeys.periods,
        "mass_ratios": None if storeys.mass_ratios is None else dict(zip("xy", storeys.mass_ratios, strict=True)),
        "base_shear": {"xy"[direction]: shear for direction, shear in storeys.base_shears.items()},
    }


def _totals(design: Design) -> dict[str, Any]:
    found = design_totals(design.review)
    return {
        "method": design.review.basis.options.design_method.value,
        "quantities": {
            name: {"bars": part.bars, "hoops": part.hoops, "concrete": part.concrete, "formwork": part.formwork}
            for name, part in found.parts.items()
        },
        "steel_kg": found.whole.bars + found.whole.hoops,
        "cost": found.cost,
        "column_to_beam": {"least": found.minimum_strength_ratio, "median": found.median_strength_ratio},
        "failed": found.failed,
    }


def _bar_list(review: Review) -> dict[str, Any]:
    rows, stock = bar_list(review), review.basis.stock_length
    return {
        "bar_list": [
            {
                "mark": mark, "use": piece.use, "size": piece.size.name, "shape": piece.bend, "length": piece.length,
                "count": piece.number, "mass": piece.mass,
            }
            for _, mark, piece in rows
        ],
        "stock": [
            {
                "size": own.size.name, "length": stock, "bars": own.bars, "ordered": own.ordered, "placed": own.placed,
                "waste": own.waste, "overlong": own.overlong,
            }
            for own in stock_orders((row.piece for row in rows), stock)
        ],
    }  # fmt: skip


def _members(review: Review) -> list[dict[str, Any]]:
    members, demands = review.basis.members, review.basis.demands
    bounds = [demands.bounds(component) for component in range(6)]
    least = np.column_stack([low.min(axis=1) for low, _ in bounds]).round(3).tolist()
    greatest = np.column_stack([high.max(axis=1) for _, high in bounds]).round(3).tolist()
    ratios, shown = _with_nulls(np.minimum(review.ratios(), 1e9)), dict[int, dict[str, Any]]()
    for bars in review.schedule.values():
        shown[id(bars)] = shown.get(id(bars)) or _bars(bars)
    return [
        {
            "member": label,
            "kind": _KINDS[Kind(members.kind[member])],
            "section": members.sections[member].name,
            "least": dict(zip(COMPONENTS, least[member], strict=True)),
            "greatest": dict(zip(COMPONENTS, greatest[member], strict=True)),
            "bars": shown.get(id(review.schedule.get(member))),
            "mark": review.marks.get(member),
            "ratio": ratios[member],
        }
        for member, label in enumerate(members.labels)
    ]


def _bars(bars: Bars) -> dict[str, Any]:
    return {_BAR_KEYS[name]: value for name, value in bar_fields(bars).items() if value is not None}


def _with_nulls(values: np.ndarray) -> Any:
    return np.where(np.isnan(values), np.array(None), values).tolist()
