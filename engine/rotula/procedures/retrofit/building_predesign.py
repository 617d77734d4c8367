"""The predesign's storey table, and the eccentricities, taken from an analysed building."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from rotula.codes.seismic.seismic_code import UNREDUCED
from rotula.core.arrays import Floats
from rotula.core.trace.expression import given
from rotula.core.units import Quantity
from rotula.mechanics.dampers.storeys import centre_of_rigidity, frame_stiffnesses, suits_wilbur
from rotula.model.lines import plan_lines
from rotula.procedures.retrofit.analysis import Retrofit
from rotula.procedures.retrofit.equivalent_linear import earthquake_level
from rotula.procedures.retrofit.predesign import Predesign, concrete_shear
from rotula.procedures.spectral.actions import spectral_response
from rotula.procedures.spectral.irregularity import storey_stiffness

_SOURCE_DRIFT = 0.02


@dataclass(frozen=True, eq=False, kw_only=True)
class DirectionPredesign:
    """The predesign of the dampers along one direction. Arrays have one value for each storey."""

    direction: int
    routes: Predesign
    by_wilbur: bool  # Wilbur's formulas hold only for frames; otherwise the model's stiffness is used
    model_stiffness: Floats
    added_stiffness: Floats  # the secant stiffness of the chevrons as laid out, in N/m
    eccentricities: tuple[Floats, Floats] | None  # from the centre of mass to that of rigidity, before and after


def predesign_along(retrofit: Retrofit, direction: int) -> DirectionPredesign:
    """Predesign one direction with the layout's commonest plate, its mean bay and its number of chevrons."""
    model, layout, options = retrofit.before.model, retrofit.layout, retrofit.options
    frame, floors, links = model.frame, model.structure.floors, layout.links
    own = np.flatnonzero(links.direction == direction)
    like = own if own.size else np.arange(len(layout))
    plate = Counter(replace(layout.chevrons[i].device, plates=1) for i in like).most_common(1)[0][0]
    counts = np.bincount(links.storey[own], minlength=len(floors))
    frames, modelled = frame_stiffnesses(model.structure, direction), storey_stiffness(model, direction)
    by_wilbur = bool(frames.sum(axis=0).all() and suits_wilbur(model.structure))
    fc = given("f'_c", np.array([section.material.fc for section in frame.sections])[frame.section], Quantity.STRESS)
    strength = concrete_shear(fc, given("A_g", frame.shape_values("area"), Quantity.AREA)).value
    counted = ~frame.is_beam & (~frame.is_panel | (np.abs(frame.heading[:, direction]) > 0.5))
    counted &= frame.is_concrete & frame.is_plumb & frame.on_level[frame.ends[:, 1]]
    elastic = spectral_response(model, model.modes, direction, UNREDUCED)[1]
    routes = Predesign(
        heights=frame.heights,
        shears=earthquake_level(model.code, direction) * elastic.of_forces(floors.shear(direction)),
        capacities=options.predesign_phi * np.bincount(frame.storey, strength * counted).astype(float),
        stiffness=frames.sum(axis=0) if by_wilbur else modelled,
        chevrons=np.where(counts > 0, counts, max(counts.max(), 1 if frame.is_plane else 2)).astype(float),
        bay=float(links.span[like].mean()),
        plate=plate,
        drift=retrofit.drift_target(direction) or _SOURCE_DRIFT,
        alpha=options.predesign_alpha,
        beta=options.predesign_beta,
    )
    added = np.zeros_like(frames)
    of_links = retrofit.equivalent.structure.link_stiffness * links.heading[:, direction] ** 2
    np.add.at(added, (links.line[own], links.storey[own]), of_links[own])
    lines, centre = (
        np.array([line.origin[1 - direction] for line in plan_lines(frame, direction)]),
        floors.centre[:, 1 - direction],
    )
    before, after = (centre_of_rigidity(stiffness, lines) - centre for stiffness in (frames, frames + added))
    return DirectionPredesign(
        direction=direction,
        routes=routes,
        by_wilbur=by_wilbur,
        model_stiffness=modelled,
        added_stiffness=np.bincount(links.storey, of_links, len(floors)).astype(float),
        eccentricities=(before, after) if by_wilbur and not frame.is_plane else None,
    )
