"""The bar list of a building, and the stock bars from which it is cut."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple, get_args

from rotula.design.cutting.beams import detailed_lines, diagonal_pieces
from rotula.design.cutting.pieces import STEEL_DENSITY, Piece, Use
from rotula.design.cutting.uprights import column_pieces, wall_pieces
from rotula.design.reinforced_members import ReinforcedMembers
from rotula.mechanics.sections.bar_notation import BarSize

_USES = get_args(Use)


class ListedBars(NamedTuple):
    """A row of the bar list: the equal pieces of all the members that have one mark."""

    part: str  # beams, columns, walls or coupling
    mark: str
    piece: Piece


class StockOrder(NamedTuple):
    """The stock bars of one size, with masses in kg."""

    size: BarSize
    bars: int
    ordered: float
    placed: float  # of the pieces that are cut from them
    overlong: float  # of the pieces that are longer than a stock bar, which must be ordered apart or coupled

    @property
    def waste(self) -> float:
        """The share of the stock that is left as offcuts."""
        return 1 - self.placed / self.ordered if self.bars else 0.0


def bar_list(review: ReinforcedMembers) -> list[ListedBars]:
    """List every piece of the members that have bars, by mark."""
    found = [("beams", mark, piece) for mark, _, line in detailed_lines(review) for piece in line.pieces]
    for part, pieces in (("coupling", diagonal_pieces), ("columns", column_pieces), ("walls", wall_pieces)):
        found += [(part, review.marks[member], piece) for member, piece in pieces(review)]
    numbers, order = Counter[tuple[str, str, Piece]](), {own.mark: place for place, own in enumerate(review.types)}
    for (part, mark, piece), times in Counter(found).items():
        numbers[part, mark, piece._replace(number=0)] += times * int(piece.number)
    rows = [ListedBars(part, mark, piece._replace(number=number)) for (part, mark, piece), number in numbers.items()]
    return sorted(
        rows, key=lambda row: (order[row.mark], _USES.index(row.piece.use), -row.piece.size.diameter, -row.piece.length)
    )


def stock_orders(pieces: Iterable[Piece], stock: float) -> list[StockOrder]:
    """Find how many stock bars of that length, in m, each size needs. The thinnest comes first."""
    by_size: dict[BarSize, list[Piece]] = {}
    for piece in pieces:
        by_size.setdefault(piece.size, []).append(piece)
    orders = []
    for size in sorted(by_size, key=lambda own: own.diameter):
        fitting, lengths = [piece for piece in by_size[size] if piece.length <= stock], Counter[int]()
        for piece in fitting:
            lengths[round(1000 * piece.length)] += piece.number
        bars, placed = stock_bars(lengths, round(1000 * stock)), sum(piece.mass for piece in fitting)
        overlong = sum(piece.mass for piece in by_size[size] if piece.length > stock)
        orders.append(StockOrder(size, bars, bars * stock * size.area * STEEL_DENSITY, placed, overlong))
    return orders


def stock_bars(numbers: Mapping[int, int], stock: int) -> int:
    """Count the stock bars from which so many pieces of each length are cut, the longest that fits first."""
    left, bars = dict(sorted(numbers.items(), reverse=True)), 0
    while left:
        pattern, spare = {}, stock
        for length, number in left.items():
            if taken := min(number, spare // length):
                pattern[length], spare = taken, spare - taken * length
        times = min(left[length] // taken for length, taken in pattern.items())
        left = {length: rest for length, number in left.items() if (rest := number - times * pattern.get(length, 0))}
        bars += times
    return bars
