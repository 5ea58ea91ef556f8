"""Choose the widths of a table's columns, and the places where the words of its cells may break."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Final

from ...options.documents import DocumentOptions
from ...options.engine import Options
from ...prose.hyphens.word_breaks import has_unspaced_script
from ...prose.layout import AT_SPACES, Paragraph
from ...prose.runs import Passage
from ...prose.width import cell_width
from ..columns import RULE, CellPlace, CellText, Content, column_widths, holding
from . import geometry, macros
from .roff import RoffText, shown
from .words import word_breaks

# Group 1 is the content of a cell. Group 2 is a tab, or a line end after the last of a row.
_CELL: Final = re.compile(r"T\{\n((?:.*\n)*?)T\}(\t|\n)")
_UNFILLED: Final = re.compile(r"^\.(?:EX|nf)$", re.MULTILINE)
_FILLING: Final = re.compile(r"^\.(EX|EE|nf|fi)$", re.MULTILINE)
_FONT_MACRO: Final = re.compile(r"^\.BI? ", re.MULTILINE)
# Rather than squeeze prose further, groff may hyphenate the table as it does a stock one.
_NARROWEST_PROSE: Final = 12
_AS_GROFF_FILLS: Final = Options(method="first-fit", ties=False)
_TEXT_LINES: Final = re.compile(r"^(?:[^.'\n].*\n)+", re.MULTILINE)
# About what tbl gives a cell in a table of two columns.
_CELL_MEASURE: Final = 26


def with_word_breaks(
    table: str, options: DocumentOptions, read: Callable[[int, int], RoffText | None]
) -> str:
    """Mark where the words of a table may break. `read` takes two offsets in the table.

    Cells get no ties, since one could widen a column.
    """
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


class Table:
    """A table whose columns grow with the terminal.

    They have their least widths where the table just fits, those that make it shortest at
    `man_width`, and their full widths where no cell has to wrap. In between they grow evenly.
    """

    def __init__(self, roff: str, indentation: geometry.Indentation, terminal: int) -> None:
        self._roff = roff
        cells: dict[CellPlace, str] = {}
        row = column = 0
        for cell, separator in _CELL.findall(roff):
            cells[CellPlace(row, column, 1, 1)] = cell
            row, column = (row, column + 1) if separator == "\t" else (row + 1, 0)
        columns = [1] * max((place.column + 1 for place in cells), default=0)
        # Among many columns, tbl itself would give a cell even less.
        prose = min(geometry.narrow_measure(terminal, 0) // (len(columns) + 1), _NARROWEST_PROSE)
        self._contents = [
            _content(cell, place, indentation, prose) for place, cell in cells.items()
        ]
        self._least = holding([(c.place, c.narrowest(None)) for c in self._contents], columns)
        self._most = holding([(c.place, c.widest()) for c in self._contents], columns)
        # The columns of a line that the cells cannot use.
        self._frame = indentation.indent + RULE * len(columns) + 1
        #: The line length from which on the table fits with all its words whole.
        self.least_length = self._frame + sum(self._least)

    def roff(self, options: DocumentOptions) -> str:
        """Write the table with the requests that set its widths."""
        room = geometry.line_length(options.man_width) - self._frame
        chosen = self._least
        if sum(chosen) < room:
            chosen = column_widths(self._contents, len(chosen), room, (), False)
        stages = [(self._frame + sum(each), each) for each in (self._least, chosen, self._most)]
        opening = macros.table_opening(self.least_length, options.hyphenate is not False)
        return opening + macros.column_widths(stages) + self._roff


def _content(cell: str, place: CellPlace, outside: geometry.Indentation, prose: int) -> Content:
    """Estimate what a cell needs from its roff. Its prose gets at least `prose` columns.

    A place to break inside a word counts as a space.
    """
    cell = _FONT_MACRO.sub("", cell.replace(macros.SPACE_IN_MANDOC, "").replace(r"\:", " "))
    indentation = outside.in_cell()
    texts: list[CellText] = []
    floors = [0]
    done, is_filled = 0, True
    for lines in _TEXT_LINES.finditer(cell):
        requests, done = cell[done : lines.start()], lines.end()
        indentation.read(requests)
        for request in _FILLING.findall(requests):
            is_filled = request in ("EE", "fi")
        indent, text = indentation.indent, shown(lines[0])
        if not is_filled:
            floors += (indent + cell_width(line) for line in text.splitlines())
        elif (passage := Passage.plain(text)).text:
            texts.append(CellText(Paragraph(passage, _AS_GROFF_FILLS, AT_SPACES), indent))
            floors.append(min(texts[-1].widest, indent + prose))
    return Content(place, max(floors), len(floors) - 1, texts)
