"""These result sheets give the internal forces at stations along every member."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from rotula.core.arrays import Floats
from rotula.core.text import Text
from rotula.core.units import Quantity
from rotula.mechanics.linear.forces import FORCE_NAMES
from rotula.model.frame import Frame
from rotula.model.kinds import KIND_NAMES, Kind
from rotula.procedures.spectral.modelling import LinearModel
from rotula.procedures.spectral.procedure import SeismicAnalysis
from rotula_addin.report.content import Audience, Chapter, Field, Paragraph, Table

FORCE_QUANTITIES = (Quantity.FORCE, Quantity.FORCE, Quantity.MOMENT, Quantity.FORCE, Quantity.MOMENT, Quantity.MOMENT)
_SIGNS = Text(
    "Stations run from face to face, and s from the first node. P is positive in compression; Vh and Mh act along "
    "side h, Vb and Mb along side b. A beam's sagging moment is positive.",
    "Las estaciones van de cara a cara, y s desde el primer nudo. P es positiva en compresión; Vh y Mh actúan según "
    "el lado h, y Vb y Mb según el lado b. En una viga, el momento que tracciona abajo es positivo.",
)
_BALANCE = Text(
    "Unfactored. D: applied {dead}, at the base {dead_base}. L: applied {live}, at the base {live_base}.",
    "Sin amplificar. D: aplicada {dead}, en la base {dead_base}. L: aplicada {live}, en la base {live_base}.",
)
_MAGNITUDES = Text(
    "Magnitudes, for either sense, with X or Y leading. They are scaled and hold eccentricity and the other "
    "direction, but not the redundancy factor of the last columns.",
    "Magnitudes, para ambos sentidos, con X o Y como dirección principal. Están escaladas e incluyen la excentricidad "
    "y la otra dirección, pero no el factor de redundancia de las últimas columnas.",
)


def under_gravity(model: LinearModel, where: Floats, forces: Mapping[str, Floats], audience: Audience) -> Chapter:
    """Return the sheet of the unfactored forces under the "dead" and "live" cases.

    `where` holds the stations, in m, with shape (members, stations). Each case has shape (members, stations, 6), in N
    and N·m.
    """
    totals = {
        "dead": model.dead.applied,
        "dead_base": model.dead.reaction,
        "live": model.live.applied,
        "live_base": model.live.reaction,
    }
    balance = _BALANCE.format(
        **{name: audience.amount(round(value, 3), Quantity.FORCE) for name, value in totals.items()}
    )
    title = Text("Gravity forces", "Fuerzas de gravedad")
    table = Table(title, _fields(model.frame, where, {"D": forces["dead"], "L": forces["live"]}))
    items = (Paragraph(balance, in_sheet=True), Paragraph(_SIGNS, in_sheet=True), table)
    return Chapter("gravity_forces", 180, title, items, title, in_memo=False)


def under_earthquake(analysis: SeismicAnalysis, where: Floats, forces: Mapping[str, Floats]) -> Chapter:
    """Return the sheet of the seismic forces by direction. The arrays are shaped as for `under_gravity`."""
    fields = _fields(analysis.model.frame, where, {f"E{name}": values for name, values in forces.items()})
    fields += [
        Field(Text("Redundancy ", "Redundancia ") + side.name, np.repeat(factors, where.shape[1]), Quantity.RATIO, 2)
        for side, factors in zip(analysis.actions, analysis.redundancy, strict=True)
    ]
    title = Text("Seismic forces", "Fuerzas de sismo")
    items = (Paragraph(_MAGNITUDES, in_sheet=True), Paragraph(_SIGNS, in_sheet=True), Table(title, fields))
    return Chapter("seismic_forces", 181, title, items, title, in_memo=False)


def _fields(frame: Frame, where: Floats, cases: Mapping[str, Floats]) -> list[Field]:
    members = np.repeat(np.arange(len(frame)), where.shape[1]).tolist()
    labels, kinds = [frame.label(m) for m in range(len(frame))], [KIND_NAMES[Kind(kind)] for kind in frame.kind]
    return [
        Field(Text("Member", "Elemento"), [labels[m] for m in members]),
        Field(Text("Kind", "Tipo"), [kinds[m] for m in members]),
        Field(Text("Section", "Sección"), [frame.sections[frame.section[m]].name for m in members]),
        Field("s", where.ravel(), Quantity.LENGTH, 2),
        *(
            Field(f"{case}: {name}", forces[..., component].ravel().round(3) + 0.0, quantity, 2)
            for case, forces in cases.items()
            for component, (name, quantity) in enumerate(zip(FORCE_NAMES, FORCE_QUANTITIES, strict=True))
            if not (frame.is_plane and not forces[..., component].round(3).any())
        ),
    ]
