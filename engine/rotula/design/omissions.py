"""What a review leaves unchecked, and the rules that do not apply."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rotula.codes.concrete.detailing import Ductility
from rotula.design.columns.joints import JOINT_SHEAR, STRONG_COLUMN
from rotula.design.review import Review
from rotula.linear.forces import M_B
from rotula.model.building import Kind
from rotula.text import Text, some_of
from rotula.trace.checks import Omission

_SLAB_DEPTH = 0.35  # no usual floor slab is deeper
MEMBERS = Text("Strength of members", "Resistencia de los elementos")
_NO_RULES = Text("Rótula does not have these rules of {code}. ", "Rótula no tiene estas reglas de {code}. ")
_NO_CONNECTIVITY = Text(
    "The imported tables do not say which members meet.", "Las tablas importadas no dicen qué elementos se unen."
)
# For each topic that a code may lack: the kinds of member that it concerns, its clause, its title and a note.
_LACKING = {
    "walls": (
        (Kind.WALL,),
        "walls",
        Text("Boundary elements, thickness and joints of walls", "Elementos de borde, espesor y juntas de muros"),
        Text(
            "The ends that design proposes follow E.060, which asks for far fewer hoops.",
            "Los bordes que propone el diseño siguen la E.060, que pide muchos menos estribos.",
        ),
    ),
    "slenderness": (
        (Kind.COLUMN, Kind.WALL),
        "slenderness",
        Text("Slenderness", "Esbeltez"),
        Text("The moments carry the magnifiers of E.060.", "Los momentos llevan los amplificadores de la E.060."),
    ),
    "development": (
        (Kind.BEAM, Kind.COLUMN),
        "splice",
        Text("Straight anchorage and splices", "Anclajes rectos y empalmes"),
        Text("The lengths shown are those of E.060.", "Las longitudes mostradas son las de la E.060."),
    ),
    "torsion": (
        (Kind.BEAM,),
        "torsion",
        Text("Beam torsion", "Torsión en vigas"),
        Text("Check it apart.", "Verifíquela aparte."),
    ),
    "service": (
        (Kind.BEAM,),
        "deflection",
        Text("Deflection and cracking", "Deflexiones y fisuración"),
        Text("Check them apart.", "Verifíquelas aparte."),
    ),
    "ties": (
        (Kind.BEAM, Kind.COLUMN),
        "tie-size",
        Text("Hoop size and clear distance to a held bar", "Diámetro de estribos y distancia libre a una barra sujeta"),
        Text("Check them on the drawings.", "Verifíquelos en los planos."),
    ),
}


def omissions(review: Review) -> Iterator[Omission]:
    basis, members = review.basis, review.basis.members
    reason = Text("They are neither designed nor checked.", "No se diseñan ni se verifican.")
    title = Text(
        "Slabs, diaphragms, coupling beams and foundations", "Losas, diafragmas, vigas de acople y cimentación"
    )
    yield Omission(topic="design", title=title, reason=reason)
    bare = [label for member, label in enumerate(members.labels) if member not in review.schedule]
    reason = Text(
        "They have no bars in the Reinforcement sheet, or their section is general.",
        "No tienen barras en la hoja Refuerzo, o su sección es general.",
    )
    yield from _about(bare, "design", MEMBERS, reason)
    present = set(members.kind[list(review.schedule)].tolist())
    for topic in sorted(basis.rules.lacks):
        kinds, article, title, note = _LACKING[topic]
        if present & set(kinds):
            reason = _NO_RULES.format(code=basis.rules.name) + note
            yield Omission(topic=topic, title=title, reason=reason, clause=basis.rules.clause(article))
    if not any(combination.seismic for combination in basis.demands.combinations):
        reason = Text(
            "No case or combination is marked as seismic.", "Ningún caso ni combinación está marcado como sísmico."
        )
        yield Omission(topic="design", title=Text("Seismic forces", "Fuerzas sísmicas"), reason=reason)
    shaken = {combination.direction for combination in basis.demands.combinations if combination.seismic}
    if members.layout is None and shaken in ({0}, {1}):
        title = Text("Seismic forces along {axis}", "Fuerzas sísmicas en {axis}").format(axis="YX"[min(shaken)])
        reason = Text("No case with member forces has that Use.", "Ningún caso con fuerzas en elementos tiene ese Uso.")
        yield Omission(topic="design", title=title, reason=reason)
    yield from _on_beams(review)
    yield from _on_joints(review)
    if review.wall_rules and "walls" not in basis.rules.lacks:
        reason = Text(
            "Each wall is a rectangle alone. Its end columns raise its design shear, but a wall that crosses it is no "
            "flange. Openings, and the anchorage and laps of its bars, are not checked.",
            "Cada muro es un rectángulo aislado. Sus columnas de borde aumentan su cortante de diseño, pero un muro "
            "que lo cruce no cuenta como ala. No se verifican aberturas, ni anclajes y traslapes de sus barras.",
        )
        yield Omission(
            topic="walls",
            title=Text("Wall details", "Detalles de muros"),
            reason=reason,
            clause=basis.rules.clause("walls"),
        )
        reason = Text(
            "Vertical web bars over 1 % need ties, and an end hoop over 350 mm wide needs a leg along the wall. "
            "Check them on the drawings.",
            "Las barras verticales del alma que pasan del 1 % necesitan estribos, y un estribo de borde de más de "
            "350 mm de ancho necesita una rama a lo largo del muro. Verifíquelos en los planos.",
        )
        tied = _those(review.wall_rules.walls.labels, review.wall_rules.needs_crossties)
        title = Text("Crossties of walls", "Grapas de muros")
        yield from _about(tied, "boundary", title, reason, clause=basis.rules.clause("walls"))
    if review.capacity and max(sway.wall_share for sway in basis.sways) > 0.2:
        reason = Text(
            "Walls take over 20 % of the base shear. The method is for frames: the walls follow the code alone.",
            "Los muros toman más del 20 % del cortante basal. El método es para pórticos: los muros solo siguen la "
            "norma.",
        )
        yield Omission(
            topic="capacity-design",
            title=Text("Capacity design of walls", "Diseño por capacidad de muros"),
            reason=reason,
        )
    if review.capacity and review.columns:
        unknown = ~review.capacity.known[:, : len(basis.sways)].all(axis=1)
        reason = Text(
            "In some direction they follow the code alone: walls take 60 % of its shear or more, or they are skew or "
            "part of a wall, or a member of their stack has no bars.",
            "En alguna dirección solo siguen la norma: los muros toman el 60 % de su cortante o más, o están giradas o "
            "son parte de un muro, o falta el refuerzo de algún elemento de su línea.",
        )
        title = Text("Capacity design of columns", "Diseño por capacidad de columnas")
        yield from _about(_those(review.columns.labels, unknown), "capacity-design", title, reason)


def _on_beams(review: Review) -> Iterator[Omission]:
    beams, shear, basis = review.beams, review.beam_shear, review.basis
    if not (beams and shear):
        return
    rules, layout = basis.rules, basis.members.layout
    if basis.with_earthquake is None:
        reason = Text(
            "It needs the dead and live cases, apart from the combinations. The shear checked leaves out the gravity "
            "load that goes with them.",
            "Necesita los casos de carga muerta y viva, aparte de las combinaciones. El cortante verificado no incluye "
            "la gravedad que los acompaña.",
        )
        yield Omission(
            topic="shear",
            title=Text("Beam shear from hinge moments", "Cortante de vigas por momentos de rótula"),
            reason=reason,
            clause=rules.clause("beam-shear"),
        )
        if "service" not in rules.lacks:
            reason = Text("They need the dead and live cases.", "Necesitan los casos de carga muerta y viva.")
            yield Omission(
                topic="deflection", title=_LACKING["service"][2], reason=reason, clause=rules.clause("deflection")
            )
    if "development" not in rules.lacks:
        reason = Text(
            "Their places are not given. Keep them 2h from the faces, within hoops at d/4 and 150 mm or less.",
            "No se indica su ubicación. Hágalos a más de 2h de las caras, con estribos a no más de d/4 ni 150 mm.",
        )
        title = Text("Laps of beam bars", "Traslapes en vigas")
        yield Omission(topic="splice", title=title, reason=reason, clause=rules.edition.clause("21.5.2.3"))
    h, spans = beams.h.value[:, 0], beams.ln.value[:, 0]
    flat = (h <= basis.options.slab_thickness + 1e-9) | ((h <= _SLAB_DEPTH) & (basis.members.web[beams.index] > h))
    if rules.name == "E.060" and spans[flat].sum() > spans.sum() / 2:
        reason = Text(
            "Most beams are as shallow as a slab. Such a building may have 5 storeys and 18 m at most, walls that "
            "take 80 % of each storey's shear, a drift of 0.005, and deep beams round its edge. Check these limits.",
            "La mayoría de las vigas son chatas. Un edificio así admite a lo más 5 pisos y 18 m, con muros que tomen "
            "el 80 % del cortante de cada piso, deriva de 0.005 y vigas peraltadas en el perímetro. Verifique estos "
            "límites.",
        )
        title = Text("Building of shallow beams", "Edificio de vigas chatas")
        yield Omission(topic="system", title=title, reason=reason, clause=rules.edition.clause("21.8"))
    deep = (beams.ln.value <= 4 * beams.h.value * (1 - 1e-9))[:, 0]
    reason = Text(
        "The clear span is under 4h. They are checked only as slender beams.",
        "La luz libre es menor que 4h. Solo se verifican como vigas esbeltas.",
    )
    yield from _about(
        _those(beams.labels, deep),
        "geometry",
        Text("Deep beams", "Vigas de gran peralte"),
        reason,
        clause=rules.clause("deep-beam"),
    )
    sideways = basis.demands.largest(M_B)[beams.index].max(axis=1) > 0.05 * beams.design_strength.value.min(axis=1)
    reason = Text("Beams are checked in the vertical plane only.", "Las vigas solo se verifican en el plano vertical.")
    yield from _about(
        _those(beams.labels, sideways), "flexure", Text("Sideways bending of beams", "Flexión lateral de vigas"), reason
    )
    if not basis.by_capacity:
        reason = Text(
            "If they yield in sway, the sagging hinge forms within the span. Consider close hoops there too.",
            "Si fluyen por el sismo, la rótula positiva se forma dentro del tramo. Considere confinarlo también.",
        )
        title = Text("Hoops at span hinges", "Estribos en rótulas del tramo")
        yield from _about(
            _those(beams.labels, shear.hinges_in_span[:, 0]),
            "confinement",
            title,
            reason,
            clause=rules.clause("beam-hoops"),
        )
    if layout is None:
        yield Omission(
            topic="anchorage",
            title=Text("Hooks of beam bars", "Anclaje con gancho en vigas"),
            reason=_NO_CONNECTIVITY,
            clause=rules.clause("hook"),
        )
        if basis.options.most_redistribution or not np.isnan(beams.given("redistribution")).all():
            title, reason = (
                Text("Moment redistribution", "Redistribución de momentos"),
                _NO_CONNECTIVITY + Text(" None is applied.", " No se aplica."),
            )
            yield Omission(topic="redistribution", title=title, reason=reason, clause=rules.clause("redistribution"))
        return
    reason = Text(
        "They join two walls in their plane, and are checked only as ordinary beams.",
        "Unen dos muros en su plano, y solo se verifican como vigas comunes.",
    )
    yield from _about(
        _those(beams.labels, layout.on_wall[beams.index].all(axis=1)),
        "walls",
        Text("Coupling beams", "Vigas de acople"),
        reason,
    )
    on_beams = (~layout.framed & ~layout.free)[beams.index].any(axis=1)
    reason = Text(
        "They rest on other beams, which need hangers there.",
        "Se apoyan en otras vigas, que necesitan allí estribos de suspensión.",
    )
    yield from _about(_those(beams.labels, on_beams), "shear", Text("Hangers", "Estribos de suspensión"), reason)


def _on_joints(review: Review) -> Iterator[Omission]:
    basis, joints = review.basis, review.joints
    topics = (("strong-column", STRONG_COLUMN), ("joint-shear", JOINT_SHEAR))
    if not (basis.members.kind == Kind.COLUMN).any():
        return
    for topic, title in topics:
        clause = basis.rules.clause(topic)
        if max(basis.ductilities) != Ductility.FRAME:
            reason = Text(
                "Walls take 60 % or more of the base shear.", "Los muros toman el 60 % o más del cortante basal."
            )
            yield Omission(topic=topic, title=title, reason=reason, clause=clause, applies=False)
        elif basis.members.layout is None:
            yield Omission(topic=topic, title=title, reason=_NO_CONNECTIVITY, clause=clause)
        else:
            reason = Text(
                "A member of the joint has no bars, or its column is skew.",
                "Un elemento del nudo no tiene barras, o su columna está girada.",
            )
            if joints is None:
                yield Omission(topic=topic, title=title, reason=reason, clause=clause)
            else:
                yield from _about(
                    _those(joints.labels, (joints.in_frames & ~joints.known).any(axis=1)),
                    topic,
                    title,
                    reason,
                    clause=clause,
                )
    if joints:
        fc, at = basis.members.fc, joints.at
        weaker = (at.present & (1.4 * fc[at.joints.beams] < fc[at.joints.below, None, None] * (1 - 1e-9))).any(
            axis=(1, 2)
        )
        reason = Text(
            "The column's f'c is over 1.4 times the floor's.", "El f'c de la columna supera 1.4 veces el del piso."
        )
        title = Text("Column load through the floor", "Paso de la carga de la columna por el piso")
        yield from _about(_those(joints.labels, weaker), "axial-flexure", title, reason)
        reason = Text(
            "No column stands above, and Pu is at most 0.1·f'c·Ag.",
            "No hay columna encima, y Pu no pasa de 0.1·f'c·Ag.",
        )
        exempt = _those(joints.labels, joints.exempt & joints.in_frames.any(axis=1))
        yield from _about(
            exempt, "strong-column", STRONG_COLUMN, reason, clause=basis.rules.clause("strong-column"), applies=False
        )


def _those(labels: Sequence[str], mask: ArrayLike) -> list[str]:
    return [labels[place] for place in np.flatnonzero(mask).tolist()]


def _about(labels: Sequence[str], topic: str, title: Text, reason: Text, **more: Any) -> Iterator[Omission]:
    if labels:
        yield Omission(topic=topic, title=title, reason=reason, member=some_of(labels), **more)
