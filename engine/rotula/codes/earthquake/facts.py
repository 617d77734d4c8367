"""What a code's rules need to know of an analysed building."""

from __future__ import annotations

from dataclasses import dataclass

from rotula.codes.earthquake.regularity import Regularity
from rotula.trace.expression import Clause, Sym


@dataclass(frozen=True, kw_only=True)
class DirectionFacts:
    direction: int
    name: str
    period: float  # of the static method
    wall_share: float  # of the base shear
    roof_displacement: float  # amplified, at the worse edge
    has_beams: bool = True


@dataclass(frozen=True, kw_only=True)
class Facts:
    storeys: int
    height: float
    floor_area: float  # of all floors, between outer axes
    regularity: Regularity
    directions: tuple[DirectionFacts, ...]
    transferred: float | None = None  # largest share of shear in columns on beams, below the top storey
    stiffness_range: tuple[float, float]  # least and greatest stiffness factor, each over the code's own


@dataclass(frozen=True, eq=False, kw_only=True)
class StoreyState:
    """First-order values under the static forces of one direction, one a storey."""

    service_load: Sym  # dead and live, above the storey
    weight: Sym  # seismic, above the storey
    drift: Sym  # elastic, at the centre of mass
    shear: Sym
    height: Sym


@dataclass(frozen=True, eq=False, kw_only=True)
class Stability:
    index: Sym
    limit: Sym
    clause: Clause
    amplifies_above: float | None = None  # past this index, effects grow by 1/(1 − Q) unless P-delta is analysed
    waived_by_p_delta: bool = False  # the limit only says when second-order effects may be left out
