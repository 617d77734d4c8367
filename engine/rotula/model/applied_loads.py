"""The rows that put gravity loads on points, lines and slabs, and the patterns that weigh them. Units are SI."""

from __future__ import annotations

import math
from dataclasses import dataclass

from rotula.core.errors import out_of_range, refuse, upward
from rotula.core.text import Text, unaccented
from rotula.model.grid import Point
from rotula.model.kinds import Load
from rotula.model.ranges import Segment, StoreyRange

SELF_WEIGHT = Text("Self-weight", "Peso propio")


@dataclass(frozen=True, kw_only=True)
class LoadPattern:
    """A named group of loads, with the share of them that counts in the seismic weight and in P-delta."""

    name: str
    use: Load | None = None  # of its live loads
    weight_share: float | None = None  # None: all of a dead load, and the code's share of a live one
    p_delta_share: float | None = None  # None: as in the weight

    def __post_init__(self) -> None:
        shares = {"weight_share": self.weight_share, "p_delta_share": self.p_delta_share}
        refuse(out_of_range("pattern", self.name, 0, 10, **shares))

    @property
    def is_self_weight(self) -> bool:
        """Whether it is the pattern that holds the weight of the members and walls."""
        bare = [unaccented(name).replace("-", "") for name in (self.name, SELF_WEIGHT.en, SELF_WEIGHT.es)]
        return bare[0] in bare[1:]


@dataclass(frozen=True, kw_only=True)
class Loaded(StoreyRange):
    """A dead and a live load, downwards, at the top of each storey. Only the loads of a pattern may act upwards."""

    dead: float = 0.0
    live: float = 0.0
    pattern: int | None = None  # an index of the building's patterns

    def __post_init__(self) -> None:
        super().__post_init__()
        refuse(upward("extent", "", dead=self.dead, live=self.live) if self.pattern is None else ())


@dataclass(frozen=True, kw_only=True)
class PointLoads(Loaded):
    """Forces at a point, in N."""

    point: Point


@dataclass(frozen=True, kw_only=True)
class LineLoads(Loaded, Segment):
    """Loads in N/m on a line or on a part of it. They vary linearly if their values at the end are given."""

    end_dead: float | None = None
    end_live: float | None = None
    begins: float = 0.0  # this and the next: the distance from From, in m
    stops: float | None = None  # None: at To

    def __post_init__(self) -> None:
        super().__post_init__()
        problems = out_of_range("extent", "", 0, math.inf, begins=self.begins)
        problems += out_of_range("extent", "", self.begins, math.inf, stops=self.stops)
        ends = {"end_dead": self.end_dead, "end_live": self.end_live}
        refuse(problems + (upward("extent", "", **ends) if self.pattern is None else []))


@dataclass(frozen=True, kw_only=True)
class AreaLoads(Loaded):
    """Loads in Pa on named slabs, besides those of the slabs' own rows."""

    slabs: tuple[str, ...]
