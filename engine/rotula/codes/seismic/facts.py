"""What the provisions of a seismic code need to know of a building, and the parts of it that they are about."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from rotula.codes.seismic import wording
from rotula.codes.seismic.cures import BY_TOPIC
from rotula.codes.seismic.regularity import Regularity
from rotula.core.text import Text
from rotula.core.trace.expression import Clause, Sym
from rotula.core.trace.provisions import Part, UnknownFactError
from rotula.mechanics.linear.combination import DirectionRule, ModalRule

ROUND_OFF = 1e-9  # keeps a value that is on a limit there, after it is summed or converted

BUILDING = Part("building", by_topic=BY_TOPIC)
DIRECTION = Part("direction", by_topic=BY_TOPIC)  # each direction of analysis
BOTH_DIRECTIONS = Part("directions", by_topic=BY_TOPIC)  # one check, whose members are the directions
STOREYS = Part("storeys", by_topic=BY_TOPIC)  # those of each direction
DRIFTS = Part("drifts", by_topic=BY_TOPIC)  # the same, with the storeys that imported tables leave out
WALLS = Part("walls", Text("Walls", "Muros"), by_topic=BY_TOPIC)
INTERRUPTED_WALLS = Part("interrupted walls")
UNSETTLED_IRREGULARITIES = Part("irregularities")  # each kind that is neither tested nor declared


@dataclass(frozen=True)
class _Unknown:
    reason: Text


def unknown(reason: Text = wording.NEEDS_A_MODEL) -> Any:
    """Stand in for a fact that the input does not show. A provision that reads it is not checked, for this reason."""
    return _Unknown(reason)


_NOT_SHOWN = unknown()


class _MayBeUnknown:
    def __getattribute__(self, name: str) -> Any:
        if isinstance(value := super().__getattribute__(name), _Unknown):
            raise UnknownFactError(value.reason)
        return value


@dataclass(frozen=True, kw_only=True)
class Framing:
    """What the model shows of the frames along one direction."""

    band_share: float  # of the length of a storey's frame beams, at its greatest; 1 where columns have no beams
    shallow_beams: bool  # some frame beam may lie within the slab
    has_frames: bool  # some beam meets a column outside the walls, in the first storey
    longest_span: float | None  # between the axes of its supports, in m; None with no beams
    walls_stop: bool  # some storeys have walls and others have none
    wall_density: tuple[float, float] | None = None  # the least wall area over floor area: of all, and along it
    perimeter_bays: int = 0  # from column to column, on whichever side and storey has the fewest


@dataclass(frozen=True, kw_only=True)
class WallFacts:
    """One storey of one wall. Lengths are in m."""

    label: str
    storey: int  # counted from zero at the seismic base
    bottom: float  # the height of its foot above the base
    length: float
    stiffness_factor: float


@dataclass(frozen=True, eq=False, kw_only=True)
class StoreyState:
    """First-order values under the static forces of one direction. Each holds one value a storey, in SI."""

    service_load: Sym  # the dead and live load above the storey
    weight: Sym  # the seismic weight above the storey
    drift: Sym  # the elastic drift at the centre of mass
    shear: Sym
    height: Sym


@dataclass(frozen=True, eq=False, kw_only=True)
class Stability:
    """The stability index of each storey along one direction, and the code's limit on it."""

    index: Sym
    limit: Sym
    clause: Clause
    amplifies_above: float | None = None  # past this index, effects grow by 1/(1 − Q) unless P-delta is analysed


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class DirectionFacts(_MayBeUnknown):
    """What is known along one direction, in SI. Reading a fact that was left out raises `UnknownFactError`."""

    direction: int
    name: str
    storey_labels: tuple[Text, ...] = ()  # one for each value of `drift` and `stability`
    drift: Sym = _NOT_SHOWN  # the amplified drift ratio of each storey
    threshold_drift: Sym = _NOT_SHOWN  # that under the earthquake of the damage threshold
    missing_drifts: Mapping[Text, Text] = field(default_factory=dict)  # the reason, by the storey's label
    stability: Stability = _NOT_SHOWN
    static_shear: Sym = _NOT_SHOWN
    design_shear: Sym = _NOT_SHOWN  # the least base shear of the seismic cases, after scaling
    period: float = _NOT_SHOWN  # that of the static method
    modal_period: float = _NOT_SHOWN  # that of the mode with the most mass
    wall_share: float = _NOT_SHOWN  # of the base shear
    axis_shares: Mapping[str, float] = _NOT_SHOWN  # by the name of an axis, its largest share of a storey's shear
    roof_displacement: float = _NOT_SHOWN  # amplified, at the edge that moves most
    has_beams: bool = _NOT_SHOWN
    framing: Framing = _NOT_SHOWN


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class BuildingFacts(_MayBeUnknown):
    """What is known of the whole building, in SI. Reading a fact that was left out raises `UnknownFactError`."""

    regularity: Regularity
    directions: tuple[DirectionFacts, ...]
    imported: bool = False  # another program made the analysis
    storeys_shown: int  # imported tables of members may show only some of the storeys
    storeys: int = _NOT_SHOWN
    height: float = _NOT_SHOWN
    floor_area: float = _NOT_SHOWN  # of all floors, basements included
    basements: int = 0  # the storeys under the seismic base, from which `storeys` and `height` count
    flexible_floors: bool = False  # the floors of the model are not one rigid body each
    separate_blocks: bool = False  # some floor over the seismic base is in parts that nothing joins
    pattern_weight: tuple[float, float] | None = None  # the worst floor's by the load patterns, and by the code
    p_delta: bool = _NOT_SHOWN
    modal_mass: tuple[float, ...] = _NOT_SHOWN  # by direction, the share of the mass that the modes reach
    modal_rule: ModalRule = _NOT_SHOWN  # this and the next two are those that the analysis used
    direction_rule: DirectionRule = _NOT_SHOWN
    eccentricity: float = _NOT_SHOWN
    transferred: float | None = _NOT_SHOWN  # the largest share of shear in discontinued members below the top storey
    transferred_gravity: float | None = _NOT_SHOWN  # their largest share of the gravity load
    interrupted_walls: tuple[str, ...] = _NOT_SHOWN  # the labels of those that stand on beams or on something smaller
    walls: tuple[WallFacts, ...] = _NOT_SHOWN
    bearing_share: float | None = _NOT_SHOWN  # of the gravity load at the base, in walls with no column at an end
    stiffness_range: tuple[float, float] = _NOT_SHOWN  # the least and greatest stiffness factor, over the code's own

    @property
    def is_plane(self) -> bool:
        """Whether the model is a single plane frame."""
        return len(self.directions) == 1
