"""The settings of the linear model, and the values that a building code supplies for it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from rotula.core.parameters import choice, parameter, switch, validate
from rotula.core.text import Text, same
from rotula.core.units import Quantity
from rotula.model.kinds import Kind, Load


@dataclass(frozen=True, kw_only=True)
class ModelOptions:
    """The settings that the user gives for the linear model."""

    rigid_zones: float = parameter(
        Text("Rigid zones", "Zonas rígidas"),
        Text("Share of each joint that is rigid, 0 to 1.", "Fracción de cada nudo que es rígida, de 0 a 1."),
        default=0.0, limits=(0, 1), also=("Brazos rígidos",),
    )  # fmt: skip
    shear_deformation: bool = switch(
        Text("Shear deformation", "Deformación por corte"),
        Text("Whether members deform in shear.", "Si los elementos se deforman por corte."),
        default=True, also=("Deformación por cortante",),
    )  # fmt: skip
    torsion_factor: float = parameter(
        Text("Torsion factor", "Factor de torsión"),
        Text("Multiplies the members' GJ, 0 to 1.", "Multiplica el GJ de los elementos, de 0 a 1."),
        default=1.0, limits=(0, 1),
    )  # fmt: skip
    p_delta: bool = switch(
        same("P-delta"),
        Text(
            "Each storey loses (weight above)/height of stiffness, in the modes too.",
            "Cada entrepiso pierde (peso encima)/altura de rigidez, también en los modos.",
        ),
        default=False, also=("P-Δ", "Pdelta"),
    )  # fmt: skip
    floor_coordinates: bool = switch(
        Text("Floor coordinates", "Coordenadas de piso"),
        Text(
            "Independent plane frames joined by the floors (pseudo-3D), in place of the 3D frame.",
            "Pórticos planos independientes unidos por los pisos (pseudo-3D), en lugar del pórtico espacial.",
        ),
        default=False, also=("Pseudo-3D",),
    )  # fmt: skip
    shell_walls: bool = choice(
        Text("Wall model", "Modelo de muros"),
        Text(
            "How the rows of sheet Walls are analysed: as wide columns, or as meshed shells.",
            "Cómo se analizan las filas de la hoja Muros: como columnas anchas, o como cáscaras malladas.",
        ),
        {False: Text("wide column", "columna ancha"), True: Text("shell", "cáscara")}, default=False,
    )  # fmt: skip
    mesh_size: float | None = parameter(
        Text("Mesh size", "Tamaño de malla"),
        Text(
            "Longest side of a shell element. Blank: 0.5 m in walls, 0.35 m in those with openings, and 1 m in slabs.",
            "Lado máximo de un elemento de cáscara. Vacío: 0.5 m en muros, 0.35 m en los que tienen aberturas, y 1 m "
            "en losas.",
        ),
        Quantity.LENGTH, default=None, limits=(0.05, 20),
    )  # fmt: skip
    seismic_base: str | None = parameter(
        Text("Seismic base", "Base sísmica"),
        Text(
            "The storey whose top is the seismic base. It and those below are basements. Blank: the foundation, or the "
            "highest floor that supports hold.",
            "El piso cuyo techo es la base sísmica. Él y los inferiores son sótanos. Vacío: la cimentación, o el nivel "
            "más alto que los apoyos sujetan.",
        ),
        None, default=None,
    )  # fmt: skip
    beams_hang: bool = choice(
        Text("End offsets", "Extremos de columnas"),
        Text(
            "Where a column's joints lie: half the beams' depth on each side of the floor, or all of it below.",
            "Dónde están los nudos de una columna: medio peralte de viga a cada lado del nivel, o todo debajo.",
        ),
        {False: Text("centred", "centrados"), True: Text("under the beams", "bajo las vigas")}, default=False,
    )  # fmt: skip
    weight_between_faces: bool = switch(
        Text("Self-weight between faces", "Peso propio entre caras"),
        Text(
            "Whether a beam weighs only its clear length, and not its length between axes.",
            "Si una viga pesa solo su luz libre, y no su longitud entre ejes.",
        ),
        default=False,
    )  # fmt: skip
    masses_at_joints: bool = switch(
        Text("Masses at joints", "Masas en los nudos"),
        Text(
            "Whether the weight is gathered at the joints, which gives a floor more rotational inertia than it has.",
            "Si el peso se concentra en los nudos, lo que da al piso más inercia rotacional de la que tiene.",
        ),
        default=False,
    )  # fmt: skip
    beams_in_walls: bool = choice(
        Text("Beams within walls", "Vigas dentro de muros"),
        Text(
            "With loads only, a beam along a wall just brings it its loads, and one that ends at a shell wall is built "
            "into it. As members, beams have their stiffness and weight wherever they are drawn, and no further.",
            "Con solo cargas, una viga sobre un muro solo le entrega sus cargas, y la que llega a un muro de cáscara "
            "se empotra en él. Como elementos, las vigas tienen rigidez y peso donde se dibujan, y no más allá.",
        ),
        {False: Text("loads only", "solo cargas"), True: Text("members", "elementos")}, default=False,
    )  # fmt: skip

    def __post_init__(self) -> None:
        validate(self)


@dataclass(frozen=True, kw_only=True)
class ModelRules:
    """The values that a building code supplies where the engineer leaves a blank."""

    modulus: Callable[[float], float]  # from f'c
    poisson: float
    stiffness_factor: Callable[[Kind, int], float]  # by kind of member and storey; those of basements are negative
    live_shares: Mapping[Load, float]
