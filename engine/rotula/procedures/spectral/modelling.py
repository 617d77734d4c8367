"""From a building and a code to the linear model, its modes and its gravity cases."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from rotula.codes.seismic.seismic_code import SeismicCode
from rotula.core.arrays import Floats
from rotula.core.errors import Problem
from rotula.core.trace.expression import Sym
from rotula.core.units import UnitSystem
from rotula.mechanics.linear.gravity import GravityCase, gravity_case
from rotula.mechanics.linear.members import elasticity
from rotula.mechanics.linear.modes import Modes
from rotula.mechanics.linear.storey_drifts import StoreyDrifts
from rotula.mechanics.linear.structure import Structure
from rotula.model.building import Building
from rotula.model.frame import Frame
from rotula.model.loads import DEAD, LIVE, GravityLoads
from rotula.model.mass import floor_masses
from rotula.model.meshing import mesh
from rotula.model.options import ModelOptions
from rotula.model.slab_loads import gravity_loads
from rotula.procedures.spectral.orientation import turn_of
from rotula.procedures.spectral.plausibility import plausibility_warnings


@dataclass(frozen=True, eq=False, kw_only=True)
class Damping:
    """The damping of a building with dampers, under the action along one direction."""

    ratio: Sym  # of every mode, the frame's own included
    reduction: Sym  # B, which divides the spectrum
    minimum_shear: Sym  # the share of the undamped static shear below which B does not take design forces


@dataclass(frozen=True, eq=False)
class LinearModel:
    """A building's elastic structure and its modes, under one seismic code."""

    code: SeismicCode
    structure: Structure
    modes: Modes
    damping: tuple[Damping, ...] = ()  # one a direction; none leaves the code's spectrum as it is

    @property
    def frame(self) -> Frame:
        """The nodes and members of the structure."""
        return self.structure.frame

    def warnings(self, units: UnitSystem) -> tuple[Problem, ...]:
        """Return the warnings on input that can be analysed but is unusual, with values in the reader's units."""
        return (
            *self.frame.warnings,
            *self.structure.masses.warnings,
            *plausibility_warnings(self.structure, self.modes, units),
        )

    @property
    def height(self) -> float:
        """The height of the building over its seismic base, in m."""
        return float(self.frame.heights[self.frame.basements :].sum())

    @cached_property
    def turn(self) -> float:
        """The angle from X to the building's own axes, in degrees. It is zero unless the plan is drawn turned."""
        return turn_of(self.frame)

    @cached_property
    def storey_drifts(self) -> StoreyDrifts:
        """The rows that give the storey drifts from the floor coordinates."""
        return StoreyDrifts(self.structure)

    def base_shear_row(self, direction: int) -> Floats:
        """Return the matrix (1, floor coordinates) that gives the shear at the seismic base from the floor forces."""
        return self.structure.floors.shear(direction)[[self.frame.basements]]

    @cached_property
    def loads(self) -> GravityLoads:
        """The gravity loads on the members."""
        return gravity_loads(self.frame)

    @cached_property
    def dead(self) -> GravityCase:
        """The response to the dead load."""
        return gravity_case(self.structure, self.loads, DEAD)

    @cached_property
    def live(self) -> GravityCase:
        """The response to the whole live load."""
        return gravity_case(self.structure, self.loads, LIVE)


def build_model(building: Building, options: ModelOptions, code: SeismicCode) -> LinearModel:
    """Mesh a building, give it the code's stiffness and masses, and find its modes."""
    frame, rules = mesh(building, options), code.model_rules()
    return model_of(Structure(frame, floor_masses(frame, rules.live_shares), elasticity(frame, rules), options), code)


def model_of(structure: Structure, code: SeismicCode) -> LinearModel:
    """Find the modes of a structure that is already built, and return its model."""
    return LinearModel(code, structure, structure.modes())
