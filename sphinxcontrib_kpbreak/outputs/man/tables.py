"""The room that tbl needs for a table, and the places where the words of its cells may break."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable
from typing import Final

from ...options.documents import DocumentOptions
from ...prose.hyphens.word_breaks import has_unspaced_script
from ...prose.width import cell_width
from .macros import SPACE_IN_MANDOC
from .roff import RoffText, shown
from .words import word_breaks

# Group 1 is the content of a cell. Group 2 is a tab, or a line end after the last of a row.
_CELL: Final = re.compile(r"T\{\n((?:.*\n)*?)T\}(\t|\n)")
_UNFILLED: Final = re.compile(r"^\.(?:EX|nf)$", re.MULTILINE)
_INDENTING: Final = re.compile(r"^\.(?:INDENT|RS|TP|IP)\b", re.MULTILINE)
_REQUEST: Final = re.compile(r"^\.(?:BI? |.*\n)", re.MULTILINE)
# A list in a cell begins at the margin of the text round the table, and its items go further in.
_ITEM_INDENT: Final = 7
_RULE: Final = len(" | ")
_LONGEST_LINE: Final = 10_000
_TEXT_LINES: Final = re.compile(r"^(?:[^.'\n].*\n)+", re.MULTILINE)
# About what tbl gives a cell in a table of two columns.
_CELL_MEASURE: Final = 26


def with_word_breaks(
    table: str, options: DocumentOptions, read: Callable[[int, int], RoffText | None]
) -> str:
    """`read` takes a stretch of the table. Cells have no ties, since one could widen a column."""
    pieces: list[str] = []
    done = 0
    for cell in _CELL.finditer(table):
        if _UNFILLED.search(cell[1]) or not (options.hyphenates or has_unspaced_script(cell[1])):
            continue
        for lines in _TEXT_LINES.finditer(table, *cell.span(1)):
            if text := read(*lines.span()):
                edits = word_breaks(text.passage, options, 0, _CELL_MEASURE)
                pieces += (table[done : lines.start()], text.write(edits.values()))
                done = lines.end() - 1
    return "".join(pieces) + table[done:]


def least_line_length(table: str, indent: int) -> int:
    """The line length from which on the table fits."""
    # For each column: its widest word, and its widest cell if that were one line.
    widths: dict[int, tuple[int, int]] = {}
    column = 0
    for cell, separator in _CELL.findall(table):
        inset = indent + _ITEM_INDENT if _INDENTING.search(cell) else 0
        text = shown(_REQUEST.sub("", cell).replace(SPACE_IN_MANDOC, "").replace(r"\:", " "))
        pieces = re.split("\n" if _UNFILLED.search(cell) else "[ \n]", text)
        word, whole = widths.get(column, (0, 0))
        widths[column] = (
            max(word, inset + max(map(cell_width, pieces))),
            max(whole, inset + cell_width(text.replace("\n", " "))),
        )
        column = column + 1 if separator == "\t" else 0

    def fits(length: int) -> bool:
        share = -(-length // (len(widths) + 1))
        columns = sum(max(word, min(whole, share)) for word, whole in widths.values())
        return indent + columns + _RULE * len(widths) + 1 <= length

    return bisect_left(range(_LONGEST_LINE), True, key=fits)
