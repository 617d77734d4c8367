"""What mends a failed check, and which piece of the input it is done in."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

from rotula.core.text import Text


class Target(Enum):
    """The piece of input that a cure changes. Each comment says what the cure's `field` may be."""

    SECTION = auto()  # of the failing member: "h", "b", "short" or "long"; a wall's "short" side is its thickness
    SUPPORT = auto()  # the section of the column, wall or girder in which a beam ends
    BARS = auto()  # the member's row of sheet Reinforcement: the field of a column, such as "end_spacing"
    MATERIAL = auto()  # of the member, or the one that the check names: "fc" or "fy"
    SETTING = auto()  # the field of a setting, in which {axis} stands for x or y
    SHEET = auto()  # the key of a sheet, such as "walls"


@dataclass(frozen=True)
class Cure:
    """A whole sentence that says what to change, and the input in which it is changed.

    The sentence may use {section}, {support} and {material}, which are filled in with those of the failing member.
    A cure in the bars needs `otherwise`, which serves where Rótula chose them: it has then already tried all of the
    list, so something else must change.
    """

    text: Text
    target: Target
    field: str | tuple[str, ...] = ""  # or one for each of the places at which the limit is evaluated
    otherwise: Cure | None = None

    def __post_init__(self) -> None:
        if self.target is Target.BARS and self.otherwise is None:
            raise ValueError(f"'{self.text.en}' needs a cure for members whose bars Rótula chose")


REVISE = Cure(
    Text(
        "Change the structure until it meets this clause, starting from the sizes of its sections.",
        "Modifique la estructura hasta que cumpla este artículo, empezando por las dimensiones de sus secciones.",
    ),
    Target.SHEET,
    "section",
)  # the last resort, for a provision that names no cure and whose part has none
