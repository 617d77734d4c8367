"""This chapter reports the modal-spectral response."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from rotula.codes.seismic.systems import along
from rotula.core.arrays import above
from rotula.core.text import Text
from rotula.core.ties import first_smallest
from rotula.core.units import G, Quantity
from rotula.mechanics.linear.combination import MODAL_RULES, modal_shares
from rotula.mechanics.linear.flexible_floors import FlexibleFrame
from rotula.procedures.spectral.actions import Action
from rotula.procedures.spectral.procedure import SeismicAnalysis
from rotula_addin.features.building.chapters.modes import mode_numbers, shown_modes
from rotula_addin.report.chapter_parts import by_storey
from rotula_addin.report.content import Chapter, Equations, Field, Heading, Item, Paragraph, Plot, Table

_METHOD = Text(
    "Each quantity is found mode by mode and then combined by {rule}{damping}. Shears, drifts and member forces are "
    "never sums or differences of combined values.",
    "Cada respuesta se calcula modo por modo y luego se combina por {rule}{damping}. Cortantes, derivas y fuerzas "
    "internas nunca son sumas ni restas de valores ya combinados.",
)
_DAMPING = Text(", with {damping:.3g} % damping", ", con {damping:.3g} % de amortiguamiento")
_ECCENTRIC = Text(
    "The modes are found again with the masses moved by ±e, {share:.3g} % of the plan size, and the worst case is "
    "kept.",
    "Los modos se recalculan con las masas desplazadas ±e, el {share:.3g} % de la planta, y se toma el peor caso.",
)
DIRECTIONS = {
    "separate": Text("Each direction acts alone.", "Cada dirección actúa por separado."),
    "100-30": Text("Directions combine as |r1| + 0.3·|r2|.", "Las direcciones se combinan como |r1| + 0.3·|r2|."),
    "100-30-srss": Text(
        "Directions combine as √(r1² + (0.3·r2)²).", "Las direcciones se combinan como √(r1² + (0.3·r2)²)."
    ),
    "srss": Text("Directions combine as √(r1² + r2²).", "Las direcciones se combinan como √(r1² + r2²)."),
}
_RITZ = Text(
    "The floors are not one rigid body each. The modes are found from {count} load-dependent Ritz vectors (Wilson, "
    "Yuan and Dickens 1982), which hold all the mass. Vectors are added until the periods that hold 90 % of it change "
    "by under 0.1 %{outcome}. A floor's displacement is the mean of its nodes', weighted by mass. The eccentricity "
    "adds the torque of moving the floor's whole mass, spread over the floor as its mass is. Where a floor is in "
    "separate blocks, each takes the eccentricity of its own size.",
    "Los pisos no son un solo cuerpo rígido cada uno. Los modos se obtienen con {count} vectores de Ritz dependientes "
    "de la carga (Wilson, Yuan y Dickens 1982), que reúnen toda la masa. Se agregan vectores hasta que los periodos "
    "con el 90 % de ella cambian menos del 0.1 %{outcome}. El desplazamiento de un piso es el promedio de sus nudos, "
    "ponderado por la masa. La excentricidad agrega el torsor de desplazar toda la masa del piso, repartido como su "
    "masa. Si un piso tiene bloques separados, cada uno toma la excentricidad de su propio tamaño.",
)
_UNSETTLED = Text(", which this model did not reach", ", lo que este modelo no alcanzó")
_TURNED = Text(
    "The building's own axes lie at {turn:.1f}° from X and Y. Frames and walls along them are parallel to one another, "
    "so they are no irregularity. Only SRSS of the two directions covers an earthquake along those axes, so it is the "
    "default where the code admits it. Drifts are checked along those axes too.",
    "Los ejes propios del edificio están a {turn:.1f}° de X e Y. Los pórticos y muros que los siguen son paralelos "
    "entre sí, y no son una irregularidad. Solo la SRSS de las dos direcciones cubre un sismo según esos ejes, y por "
    "eso se usa por defecto si la norma la admite. Las derivas se verifican también según esos ejes.",
)
_CASES = (
    Text("No accidental eccentricity", "Sin excentricidad accidental"),
    Text("Masses at +e", "Masas a +e"),
    Text("Masses at −e", "Masas a −e"),
)
_SCALED = {
    True: Text(
        "The factor multiplies forces and drifts. For the case with the least shear:",
        "El factor multiplica fuerzas y derivas. Para el caso de menor cortante:",
    ),
    False: Text(
        "The factor multiplies forces, not drifts. For the case with the least shear:",
        "El factor multiplica las fuerzas, no las derivas. Para el caso de menor cortante:",
    ),
}


def chapter(analysis: SeismicAnalysis) -> Chapter:
    """Return the chapter with each direction's response by mode, its scaling, and its storey shears."""
    code = analysis.model.code
    damping = _DAMPING.format(damping=100 * code.modal_damping) if code.modal_rule == "cqc" else ""
    text = _METHOD.format(rule=MODAL_RULES[code.modal_rule], damping=damping)
    if code.method == "static":
        text += Text(" It is shown only for comparison.", " Se muestra solo como comparación.")
    elif any(side.eccentricity.any() for side in analysis.actions):
        text += " " + _ECCENTRIC.format(share=100 * code.eccentricity)
    if len(analysis.actions) > 1:
        text += " " + DIRECTIONS[analysis.response.rule]
    items: list[Item] = [Paragraph(text)]
    structure = analysis.model.structure
    if not structure.frame.is_rigid and isinstance(structure.whole, FlexibleFrame):
        outcome = "" if structure.whole.has_settled else _UNSETTLED
        items.append(Paragraph(_RITZ.format(count=structure.floors.size, outcome=outcome)))
    if analysis.model.turn:
        items.append(Paragraph(_TURNED.format(turn=analysis.model.turn), in_sheet=True))
    for side in analysis.actions:
        items += [
            Heading(along(side.name)),
            _by_mode(analysis, side),
            *_scaling(analysis, side),
            _by_storey(analysis, side),
        ]
    title = Text("Modal-spectral analysis", "Análisis dinámico modal espectral")
    return Chapter("dynamic", 100, title, items, Text("Spectral", "Espectral"))


def _by_mode(analysis: SeismicAnalysis, side: Action) -> Table:
    model, floors = analysis.model, analysis.model.structure.floors
    shears = model.base_shear_row(side.direction)[0] @ side.spectral.forces
    roof = floors.pick(side.direction)[-1] @ side.spectral.displacements
    fields = [
        mode_numbers(model),
        Field("T", model.modes.periods, Quantity.PERIOD, 4),
        Field("Sa", G * side.ordinates, Quantity.ACCELERATION, 4),
        Field(Text("Base shear", "Cortante basal"), shears, Quantity.FORCE),
        Field(Text("Share", "Aporte"), modal_shares(shears), Quantity.PERCENT, 1),
        Field(Text("Roof displacement", "Desplazamiento de azotea"), roof, Quantity.DISPLACEMENT),
        Field(Text("Share", "Aporte"), modal_shares(roof), Quantity.PERCENT, 1),
    ]
    title = Text(
        "Reduced response of each mode along {axis}; a share is r²/Σr²",
        "Respuesta reducida de cada modo en {axis}; el aporte es r²/Σr²",
    )
    return Table(title.format(axis=side.name), fields, memo_rows=shown_modes(model))


def _scaling(analysis: SeismicAnalysis, side: Action) -> Iterator[Item]:
    if side.scale is None:
        return
    fields = [
        Field(Text("Case", "Caso"), _CASES[: len(side.cases)]),
        Field(Text("Dynamic shear Vd", "Cortante dinámico Vd"), side.base_shears, Quantity.FORCE),
        Field(
            Text("Of the static shear", "Del cortante estático"),
            side.base_shears / float(side.static.shear),
            Quantity.PERCENT,
            1,
        ),
        Field("Factor f", side.scale.value, Quantity.RATIO, 3),
        Field(Text("Scaled shear", "Cortante escalado"), side.base_shears * side.scale.value, Quantity.FORCE),
    ]
    yield Table(
        Text("Minimum base shear along {axis}", "Cortante basal mínimo en {axis}").format(axis=side.name), fields
    )
    yield Paragraph(_SCALED[analysis.model.code.scales_drifts(side.static.period, side.reduction)])
    yield Equations(side.scale.at(first_smallest(side.base_shears)))


def _by_storey(analysis: SeismicAnalysis, side: Action) -> Table:
    floors, direction = analysis.model.structure.floors, side.direction

    def design(rows: np.ndarray) -> np.ndarray:
        return np.asarray(analysis.response.forces(rows)[direction])

    shears = side.spectral.of_forces(floors.shear(direction))
    fields = [
        Field(Text("Static shear", "Cortante estático"), above(side.static.on_floors), Quantity.FORCE),
        Field(Text("Modal shear", "Cortante modal"), shears, Quantity.FORCE),
        Field(Text("Design shear", "Cortante de diseño"), design(floors.shear(direction)), Quantity.FORCE),
        Field(
            Text("Floor force, by difference of modal shears", "Fuerza de piso, por resta de cortantes modales"),
            -np.diff(shears, append=0),
            Quantity.FORCE,
        ),
        Field(Text("Design overturning", "Volteo de diseño"), design(floors.overturning(direction)), Quantity.MOMENT),
    ]
    if not floors.plane:
        fields.append(Field(Text("Design torque", "Torsor de diseño"), design(floors.torque()), Quantity.MOMENT))
    title = Text("Storey shears along {axis}", "Cortantes de entrepiso en {axis}").format(axis=side.name)
    return by_storey(
        analysis.model.frame,
        title,
        fields,
        plots=(Plot(title, (2, 3, 4), (1,), Text("Shear", "Cortante"), dashed=(2,), in_memo=False),),
    )
