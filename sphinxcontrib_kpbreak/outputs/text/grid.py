"""Find the place of each cell of a table, and draw the table as Sphinx does.

Sphinx's own drawing takes time in the square of the rows, and wraps each cell a second time.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise

from docutils import nodes

from ...prose.width import cell_width
from ..columns import CellPlace


def placed_entries(group: nodes.tgroup) -> dict[CellPlace, nodes.Element]:
    entries: dict[CellPlace, nodes.Element] = {}
    taken: set[tuple[int, int]] = set()
    rows = [row for part in group.children for row in part.children if isinstance(row, nodes.row)]
    for number, row in enumerate(rows):
        column = 0
        for entry in row.children:
            if isinstance(entry, nodes.Element):
                while (number, column) in taken:
                    column += 1
                height = min(entry.get("morerows", 0) + 1, len(rows) - number)
                place = CellPlace(number, column, height, entry.get("morecols", 0) + 1)
                taken.update(_squares(place))
                entries[place] = entry
    return entries


def _squares(place: CellPlace) -> Iterator[tuple[int, int]]:
    for row in range(place.row, place.row + place.rows):
        for column in range(place.column, place.column + place.columns):
            yield row, column


def header_rows(group: nodes.tgroup) -> int:
    return sum(len(part) for part in group.children if isinstance(part, nodes.thead))


def stock_widths(group: nodes.tgroup) -> list[int]:
    """Return the widths that Sphinx would give the columns, or an empty list if one is "auto"."""
    given = [
        str(spec.get("colwidth")) for spec in group.children if isinstance(spec, nodes.colspec)
    ]
    return [*map(int, given)] if all(map(str.isdecimal, given)) else []


def drawn(cells: Mapping[CellPlace, Sequence[str]], widths: Sequence[int], head: int) -> list[str]:
    """Draw the table as lines of text. The first `head` rows are its header."""
    owners = {square: place for place in cells for square in _squares(place)}
    # With the rule above it.
    heights = [2] * max(place.row + place.rows for place in cells)
    for place in sorted(cells, key=lambda place: place.rows):
        stop = place.row + place.rows
        heights[stop - 1] += max(len(cells[place]) + 1 - sum(heights[place.row : stop]), 0)
    tops = list(accumulate(heights, initial=0))

    def line(row: int, number: int) -> str:
        rule = "=" if row == head and 0 < row < len(heights) else "-"
        parts, column = [], 0
        while column < len(widths):
            place = owners.get((row, column)) or CellPlace(row, column, 1, 1)
            if (index := number - tops[place.row] - 1) < 0:
                parts.append(rule * (widths[column] + 2))
                column += 1
            else:
                text = "".join(cells.get(place, ())[index : index + 1])
                parts.append(f" {text}{' ' * (place.width(widths) - cell_width(text))} ")
                column += place.columns
        joined = (
            ("+" if "-" in (left[0], right[0]) else "|") + right
            for left, right in pairwise([" ", *parts, " "])
        )
        return "".join(joined)[:-1]

    body = [line(row, n) for row in range(len(heights)) for n in range(tops[row], tops[row + 1])]
    return [*body, line(len(heights), tops[-1])]
