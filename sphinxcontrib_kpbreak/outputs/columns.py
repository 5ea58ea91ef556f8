"""Choose the column widths that make a table shortest, in text and in man pages."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from itertools import combinations
from typing import Final, NamedTuple

from ..prose import costs
from ..prose.layout import Paragraph, break_paragraph
from ..prose.metrics import positions

# These bound the search, so that a table takes time in proportion to its size.
_ROWS_JUDGED: Final = 100
_STEPS: Final = 64
_MOST_TRIALS: Final = 4000
_FINALISTS: Final = 6
#: Words in shorter pieces are harder to read than lines that are too long.
SHORTEST_PIECE: Final = 16
#: What stands between two columns.
RULE: Final = len(" | ")


class CellPlace(NamedTuple):
    row: int
    column: int
    rows: int
    columns: int

    def width(self, widths: Sequence[int]) -> int:
        return sum(widths[self.column : self.column + self.columns]) + RULE * (self.columns - 1)


class CellText:
    """A paragraph in a cell, which can be asked how it would fare at any width."""

    def __init__(self, paragraph: Paragraph, indent: int) -> None:
        self._paragraph = paragraph
        self._indent = indent
        self.widest = indent + int(paragraph.metrics.width(0, len(paragraph.passage.text)))

    @cached_property
    def _places(self) -> tuple[Sequence[float], Sequence[float]]:
        """The columns at which lines may end and start again, if no strong tie is broken."""
        places = self._paragraph.allowed([self.widest], False)
        table = self._paragraph.table(places)
        free = (b for b in range(table.last + 1) if table.cost(b) < costs.STRONG_TIE)
        return positions(places.only(free), self._paragraph.metrics)

    def narrowest(self, squeezed_to: int | None) -> int:
        """Return the width of the widest piece that cannot be broken.

        Squeezed text also breaks at ties, and wherever it can in a word wider than `squeezed_to`.
        """
        paragraph = self._paragraph
        if squeezed_to:
            table = paragraph.table(paragraph.allowed([squeezed_to], paragraph.hyphenates))
            ends, starts = table.ends, table.starts
        else:
            ends, starts = self._places
        return self._indent + int(max(b - a for a, b in zip(starts, ends[1:], strict=False)))

    def lines(self, width: int, is_exact: bool) -> int:
        """Count the lines at a width. Unless `is_exact`, just fill each as far as it goes."""
        if width >= self.widest:
            return 1
        measure = max(width - self._indent, 1)
        if is_exact:
            return len(break_paragraph(self._paragraph, [measure]))
        ends, starts = self._places
        count = at = 0
        while at < len(ends) - 1:
            at = max(bisect_right(ends, starts[at] + measure) - 1, at + 1)
            count += 1
        return count


class Content(NamedTuple):
    """What a cell holds."""

    place: CellPlace
    #: Its lines, with a short one in the place of each of the texts.
    outline_width: int
    outline_height: int
    texts: list[CellText]

    def widest(self) -> int:
        return max([self.outline_width, *(text.widest for text in self.texts)])

    def narrowest(self, squeezed_to: int | None) -> int:
        return max([self.outline_width, *(text.narrowest(squeezed_to) for text in self.texts)])

    def height(self, width: int, is_exact: bool) -> int:
        """Count the lines that the cell takes in each of the rows that it spans."""
        more = sum(text.lines(width, is_exact) - 1 for text in self.texts)
        return (self.outline_height + more) // self.place.rows


def holding(needs: Sequence[tuple[CellPlace, int]], widths: Sequence[int]) -> list[int]:
    """Widen `widths` until each cell has the width that it needs."""
    widths = [*widths]
    # The last column of a span takes what it lacks, as it serves most of the spans still to come.
    for place, need in sorted(needs, key=lambda cell: cell[0].column + cell[0].columns):
        widths[place.column + place.columns - 1] += max(need - place.width(widths), 0)
    return widths


def column_widths(
    cells: Sequence[Content], columns: int, room: int, stock: Sequence[int], is_given: bool
) -> list[int]:
    """Choose widths whose sum is at most `room`, unless the longest words need more.

    `stock` has the widths that Sphinx would use, if any. `is_given` says that the author set them.
    """
    most = holding([(cell.place, cell.widest()) for cell in cells], [1] * columns)
    if not is_given and sum(most) <= min(room, sum(stock or most)):
        return most
    for squeezed_to in (None, 1):
        needs = [(cell.place, cell.narrowest(squeezed_to)) for cell in cells]
        least = holding(needs, [1] * columns)
        if sum(least) <= room:
            break
    else:
        # The table overflows anyway, so a short word such as 2018-09 had better stay whole.
        needs = [(cell.place, cell.narrowest(SHORTEST_PIECE)) for cell in cells]
        whole = holding(needs, [1] * columns)
        return least if sum(least) <= sum(stock) < sum(whole) else whole
    # Where Sphinx would have to cut words into pieces, its width is no guide.
    if stock and sum(least) <= sum(stock):
        room = min(room, sum(stock))
    if is_given:
        shares = _in_proportion(stock, most, room)
        if holding(needs, shares) == shares and min(shares) > 0:
            return shares
    return most if sum(most) <= room else _Search(cells, needs, room).best(least, most)


def cutting_widths(cells: Sequence[Content], columns: int, room: int) -> list[int] | None:
    """Choose widths that fit `room` if the longest words are cut. None if that is not enough."""
    words = [(cell, cell.narrowest(SHORTEST_PIECE)) for cell in cells]

    def widths(longest: int) -> list[int]:
        needs = [(cell.place, max(cell.outline_width, min(word, longest))) for cell, word in words]
        return holding(needs, [1] * columns)

    longest = bisect_right(range(room + 1), room, key=lambda longest: sum(widths(longest))) - 1
    return widths(longest) if longest >= SHORTEST_PIECE else None


def _shared(total: int, weights: Sequence[int]) -> list[int]:
    """Divide `total` into whole numbers, in proportion to `weights`."""
    shares, whole = [], sum(weights)
    for weight in weights:
        shares.append(share := (2 * total * weight + whole) // (2 * whole or 1))
        total, whole = total - share, whole - weight
    return shares


def _in_proportion(given: Sequence[int], most: Sequence[int], room: int) -> list[int]:
    """Scale the author's widths to the room, but no further than the text can use."""
    if sum(given) == room:
        return [*given]
    enough = max(
        -(-need * sum(given) // (share or 1)) for need, share in zip(most, given, strict=True)
    )
    return _shared(min(room, enough), given)


class _Search:
    """Shares the room among three columns at a time in every way, or among two if there are many.

    It goes by quick counts of lines, and asks the breaker only about the best few results.
    """

    def __init__(
        self, cells: Sequence[Content], needs: Sequence[tuple[CellPlace, int]], room: int
    ) -> None:
        rows = 1 + max(cell.place.row for cell in cells)
        step = -(-rows // _ROWS_JUDGED)
        self._rows = range(0, rows, step)
        self._room = room
        # A lane is the cells that take the same columns. Each has its cells by row, and a least
        # width.
        self._lanes: dict[CellPlace, dict[int, Content]] = defaultdict(dict)
        self._least: dict[CellPlace, int] = defaultdict(int)
        for cell, (place, need) in zip(cells, needs, strict=True):
            lane = place._replace(row=0, rows=1)
            self._lanes[lane].update(dict.fromkeys(range(place.row, place.row + place.rows), cell))
            self._least[lane] = max(self._least[lane], need)
        self._heights = cache(self._lane_heights)

    def best(self, least: list[int], most: list[int]) -> list[int]:
        wanted = [max(high - low, 0) for low, high in zip(least, most, strict=True)]
        extra = _shared(self._room - sum(least), wanted)
        best = tuple(low + more for low, more in zip(least, extra, strict=True))
        tried = {best: self._cost(best, False)}
        floors = [self._least.get(CellPlace(0, column, 1, 1)) or 1 for column in range(len(least))]
        spanned = {
            c for p in self._lanes if p.columns > 1 for c in range(p.column, p.column + p.columns)
        }
        movable = [column for column, more in enumerate(wanted) if more or column in spanned]
        size = min(len(movable), 3 if len(movable) <= 4 else 2)
        start = None
        while start != best:
            start = best
            for group in combinations(movable, size):
                if len(tried) * max(len(least) // 8, 1) > _MOST_TRIALS:
                    break
                for widths in _reshared(best, group, floors):
                    if widths not in tried:
                        tried[widths] = self._cost(widths, False)
                        best = widths if tried[widths] < tried[best] else best
        finalists = sorted(tried, key=tried.__getitem__)[:_FINALISTS]
        return [*min(finalists, key=lambda widths: self._cost(widths, True))]

    def _cost(self, widths: Sequence[int], is_exact: bool) -> tuple[bool, int, int]:
        """Rate widths: whether a word overflows, the table's lines, and those of all cells."""
        lanes = [(lane, lane.width(widths)) for lane in self._lanes]
        if any(width < self._least[lane] for lane, width in lanes):
            return True, 0, 0
        heights = [self._heights(lane, width, is_exact) for lane, width in lanes]
        return False, sum(map(max, zip(*heights, strict=True))), sum(map(sum, heights))

    def _lane_heights(self, lane: CellPlace, width: int, is_exact: bool) -> list[int]:
        cells = self._lanes[lane]
        return [cells[row].height(width, is_exact) if row in cells else 0 for row in self._rows]


def _reshared(
    widths: tuple[int, ...], group: Sequence[int], floors: Sequence[int]
) -> Iterator[tuple[int, ...]]:
    """Yield each way to share out the room of the columns in `group`, with none below its floor."""
    if len(group) < 2:
        yield widths
        return
    first, second = group[:2]
    spare = sum(widths[column] - floors[column] for column in group)
    changed = [floors[c] if c in group else width for c, width in enumerate(widths)]
    for extra in range(0, spare + 1, spare // _STEPS + 1):
        changed[first], changed[second] = floors[first] + extra, floors[second] + spare - extra
        yield from _reshared(tuple(changed), group[1:], floors)
