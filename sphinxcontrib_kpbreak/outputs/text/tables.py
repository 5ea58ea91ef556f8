"""Set a table. Each cell is written twice: to be measured, and then at its columns' width."""

from __future__ import annotations

from typing import NamedTuple

from docutils import nodes

from ...doctree.scope import Scope
from ...prose.width import cell_width
from ...upstream.sphinx_text import TextStack
from ..columns import RULE, CellPlace, CellText, Content, column_widths, cutting_widths, holding
from .grid import drawn, header_rows, placed_entries, stock_widths


class OpenCell(NamedTuple):
    """The cell that the translator is writing."""

    #: The columns of its left and right margins.
    indent: int
    edge: int
    #: While the cell is only measured, its paragraphs are collected here and not set.
    texts: list[CellText] | None
    #: Whether a word that is too long for the cell is cut.
    cuts_words: bool


class TableSetter:
    """Sets the tables of one document. With `stays_within_stock`, none is wider than Sphinx's."""

    def __init__(self, translator: TextStack, stays_within_stock: bool) -> None:
        self.cell: OpenCell | None = None
        self._translator = translator
        self._stays_within_stock = stays_within_stock
        # A table inside a cell is written twice as well, but its cells are measured only once.
        self._contents: dict[nodes.Element, Content] = {}

    def lines(self, group: nodes.tgroup, scope: Scope, measure: int) -> list[str]:
        if not (entries := placed_entries(group)):
            return []
        columns = max(place.column + place.columns for place in entries)
        room = measure - RULE * columns - 1
        stock = stock_widths(group)
        is_given = len(stock) == columns and "colwidths-given" in group.parent["classes"]
        if len(stock) != columns or not (is_given or self._stays_within_stock):
            stock = []
        contents = [self._content(place, entry, room // 2) for place, entry in entries.items()]
        widths = column_widths(contents, columns, room, stock, is_given)
        # Sphinx cuts words to keep to its widths. We do so only beyond both those and the page.
        is_bounded = stock and self._stays_within_stock and not self.cell
        limit = max(room, sum(stock))
        cut = is_bounded and sum(widths) > limit and cutting_widths(contents, columns, limit)
        widths = cut or widths
        cells = {
            place: self._cell_lines(entry, place.width(widths), cuts_words=bool(cut))
            for place, entry in entries.items()
        }
        needs = [(place, max(map(cell_width, lines), default=0)) for place, lines in cells.items()]
        snug = holding(needs, [1] * columns)
        keeps_widths = is_given or scope.options.align == "center" or sum(snug) > sum(widths)
        return drawn(cells, holding(needs, widths) if keeps_widths else snug, header_rows(group))

    def _content(self, place: CellPlace, entry: nodes.Element, width: int) -> Content:
        """Measure a cell. `width` is a guess, for what cannot wait, such as a table in the cell."""
        if entry not in self._contents:
            texts: list[CellText] = []
            lines = self._cell_lines(entry, width, texts)
            widest = max(map(cell_width, lines), default=0)
            self._contents[entry] = Content(place, widest, len(lines), texts)
        return self._contents[entry]

    def _cell_lines(
        self,
        entry: nodes.Element,
        width: int,
        texts: list[CellText] | None = None,
        cuts_words: bool = False,
    ) -> list[str]:
        outer, indent = self.cell, self._translator.kpbreak_indent
        self.cell = OpenCell(indent, indent + max(width, 1), texts, cuts_words)
        lines = self._translator.kpbreak_lines_of(entry.children)
        self.cell = outer
        while lines and not lines[-1].strip():
            lines.pop()
        return lines
