"""What the input leaves out, so that the provisions are checked on only some members or under only some forces."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from rotula.core.text import Text, some_of
from rotula.core.trace.checks import Omission
from rotula.design.bars.schedule import Schedule
from rotula.design.demands.basis import DesignBasis
from rotula.design.scope import exclusions

MEMBERS = Text("Strength of members", "Resistencia de los elementos")
NO_BARS = Text(
    "They have no bars in the Reinforcement sheet, or they are not designed.",
    "No tienen barras en la hoja Refuerzo, o no se diseñan.",
)
NO_ROOM = Text(
    "Their section has no room for the least bars of the list, with its cover. Enlarge it, or check its units.",
    "En su sección no caben ni las barras mínimas de la lista, con su recubrimiento. Auméntela, o revise sus unidades.",
)


def without_bars(basis: DesignBasis, schedule: Schedule) -> dict[Text, list[int]]:
    """Return the members that are not designed, by the reason for it."""
    left, found = ~np.isin(np.arange(len(basis.members)), list(schedule)), {}
    reasons = [(own.reason, own.members) for own in exclusions(basis.members)]
    for reason, members in [*reasons, (NO_ROOM if basis.options.design_mode == "design" else NO_BARS, left.copy())]:
        if (left & members).any():
            found[reason], left = np.flatnonzero(left & members).tolist(), left & ~members
    return found


def input_gaps(basis: DesignBasis, schedule: Schedule) -> Iterator[Omission]:
    """List the members that have no bars, and the forces that the input lacks."""
    members, combinations = basis.members, basis.demands.combinations
    for reason, bare in without_bars(basis, schedule).items():
        names = tuple(members.labels[member] for member in bare)
        yield Omission(topic="design", title=MEMBERS, reason=reason, member=some_of(names), names=names)
    shaken = {combination.direction for combination in combinations if combination.seismic}
    if not shaken:
        reason = Text(
            "No case or combination is marked as seismic.", "Ningún caso ni combinación está marcado como sísmico."
        )
        yield Omission(topic="design", title=Text("Seismic forces", "Fuerzas sísmicas"), reason=reason)
    if members.layout is None and shaken in ({0}, {1}):
        title = Text("Seismic forces along {axis}", "Fuerzas sísmicas en {axis}").format(axis="YX"[min(shaken)])
        reason = Text("No case with member forces has that Use.", "Ningún caso con fuerzas en elementos tiene ese Uso.")
        yield Omission(topic="design", title=title, reason=reason)
    if basis.with_earthquake is None and members.is_beam[list(schedule)].any():
        reason = Text(
            "It needs the dead and live cases, apart from the combinations. The shear checked leaves out the gravity "
            "load that goes with them.",
            "Necesita los casos de carga muerta y viva, aparte de las combinaciones. El cortante verificado no incluye "
            "la gravedad que los acompaña.",
        )
        title = Text("Beam shear from hinge moments", "Cortante de vigas por momentos de rótula")
        yield Omission(topic="shear", title=title, reason=reason, clause=basis.code.clause("hinge-shear"))
