"""The mixin over Sphinx's text translator: it sets each block at the room that it has."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import Any, NamedTuple

from docutils import nodes
from docutils.utils import column_width
from sphinx import addnodes
from sphinx.writers import text as stock

from ...doctree.mixin import TranslatorMixin
from ...options.documents import DocumentOptions
from ...options.engine import MAX_PADDING
from ...prose.runs import Passage
from ...prose.width import cell_width
from ...prose.wrap import set_attributed
from ...upstream.sphinx_text import STOCK_WIDTH, Fragment, Piece, TextStack
from ..inline_nodes import is_hard_break
from .blocks import BlockSetter, block_of, passage_of, set_signature
from .tables import RULE, give_widths, least_widths


class _FinishedCell(stock.Cell):
    def wrap(self, width: int) -> None:
        """The lines were set at this width already; wrapping them again would join them."""


class SnugTable(stock.Table):
    """Sphinx's table widens the columns under a spanning cell even when the cell fits."""

    def rewrap(self) -> None:
        self.measured_widths = self.colwidth[:]
        for cell in self.cells:
            cell.wrap(self.cell_width(cell, self.colwidth))
            needed = max(map(column_width, cell.wrapped), default=0)
            lacking = needed - self.cell_width(cell, self.measured_widths)
            self.measured_widths[cell.col or 0] += max(lacking, 0)


class _LastBlock(NamedTuple):
    node: nodes.Node
    passage: Passage
    options: DocumentOptions
    lines: list[str]


class TextMixin(TranslatorMixin, TextStack):
    table: stock.Table
    entry: stock.Cell

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        self._kpbreak_setter = BlockSetter()
        self._kpbreak_last: _LastBlock | None = None
        # Inside a table cell: its width, plus the indent of the table.
        self._kpbreak_cell_edge: int | None = None
        super().__init__(*args, **kwargs)

    def dispatch_visit(self, node: nodes.Node) -> None:
        self.kpbreak_node = node
        if isinstance(node, nodes.transition):
            with self._kpbreak_stock_margin(node):
                super().dispatch_visit(node)
            return
        if isinstance(node, nodes.raw) and is_hard_break(node):
            self.add_text(" ")
        elif isinstance(node, nodes.tgroup):
            give_widths(node, self._kpbreak_edge(node) - self.kpbreak_indent)
        super().dispatch_visit(node)
        if isinstance(node, nodes.entry) and not self.kpbreak_scope(node).off:
            self._kpbreak_open_cell()
        elif isinstance(node, (nodes.thead, nodes.tbody)) and not self.table.lines:
            self._kpbreak_widen_columns(node.parent)

    def dispatch_departure(self, node: nodes.Node) -> None:
        self.kpbreak_node = node
        if isinstance(node, nodes.Admonition):
            with self._kpbreak_stock_margin(node):
                super().dispatch_departure(node)
            return
        if isinstance(node, nodes.entry) and self._kpbreak_cell_edge is not None:
            self._kpbreak_close_cell()
        super().dispatch_departure(node)
        if isinstance(node, nodes.paragraph) and isinstance(node.parent, nodes.Admonition):
            # Sphinx runs these together. An empty fragment marks the end of each.
            self.add_text("")

    def kpbreak_finish(self, loose: list[Fragment], wrap: bool, end: Sequence[str]) -> list[Piece]:
        if not wrap:
            is_signature = isinstance(self.kpbreak_node, addnodes.desc_signature)
            return self._kpbreak_set_signature(loose) if is_signature else [*loose]
        pieces: list[Piece] = []
        start = 0
        for stop, (text, node) in enumerate(loose, 1):
            if text == " " and isinstance(node, nodes.raw):
                pieces += self._kpbreak_set(loose[start:stop], ())
                start = stop
            elif not text and isinstance(node, nodes.paragraph):
                pieces += self._kpbreak_set(loose[start : stop - 1], end)
                start = stop
        return pieces + self._kpbreak_set(loose[start:], end)

    def _kpbreak_stock_margin(self, node: nodes.Node) -> AbstractContextManager[None]:
        return self.kpbreak_stock_margin_at(min(self._kpbreak_edge(node), MAX_PADDING))

    def _kpbreak_edge(self, node: nodes.Node) -> int:
        """The column of the right margin."""
        scope = self.kpbreak_scope(node)
        return STOCK_WIDTH if scope.off else self._kpbreak_cell_edge or scope.options.width

    def _kpbreak_set(self, fragments: list[Fragment], end: Sequence[str]) -> list[Piece]:
        block = block_of(fragments)
        if block is None or (scope := self.kpbreak_scope(block)).off:
            return [*fragments]
        if isinstance(block, nodes.transition):
            return [["".join(text for text, _ in fragments), *end]]
        measure = (self._kpbreak_cell_edge or scope.options.width) - self.kpbreak_indent
        options = self._kpbreak_setter.options_for(block, scope, measure)
        if self._kpbreak_cell_edge and options.hanging_punctuation:
            options = replace(options, hanging_punctuation=False)
        passage = passage_of(fragments)
        if isinstance(block, nodes.attribution) and options.flush_attribution:
            last = self._kpbreak_last
            if last and last.node.parent is block.parent and last.node is block.parent[-2]:
                last.lines[:] = [*set_attributed(last.passage, passage, last.options), *end]
                return []
            options = replace(options, align="right")
        lines = self._kpbreak_setter.set(passage, options, scope)
        if options.warn_overfull and not options.shape and not self._kpbreak_cell_edge:
            self._kpbreak_check(lines, options.width + options.hanging_punctuation, block)
        lines += end
        self._kpbreak_last = _LastBlock(block, passage, options, lines)
        return [lines]

    def _kpbreak_set_signature(self, fragments: list[Fragment]) -> list[Piece]:
        node = self.kpbreak_node
        scope = self.kpbreak_scope(node)
        if scope.off or not scope.options.break_signatures:
            return [*fragments]
        measure = self._kpbreak_edge(node) - self.kpbreak_indent
        lines = set_signature("".join(text for text, _ in fragments), measure)
        if scope.options.warn_overfull:
            self._kpbreak_check(lines, measure, node)
        return [lines]

    def _kpbreak_check(self, lines: list[str], measure: int, node: nodes.Node) -> None:
        for line in lines:
            if (excess := cell_width(line) - measure) > 0:
                self.kpbreak_report_overfull(excess, line, node)

    def _kpbreak_widen_columns(self, group: nodes.Element) -> None:
        """A column will grow to hold its widest piece, so its other text may use that room."""
        if not self.kpbreak_scope(group).off:
            widths = self.table.colwidth
            widths[:] = map(max, widths, least_widths(group, len(widths)))

    def _kpbreak_open_cell(self) -> None:
        table, span = self.table, self.entry.colspan
        column = table.current_col
        while table[table.current_line, column]:
            column += 1
        width = sum(table.colwidth[column : column + span]) + RULE * (span - 1)
        self._kpbreak_cell_edge = max(width, 1) + self.kpbreak_indent
        self.entry = _FinishedCell(rowspan=self.entry.rowspan, colspan=span)

    def _kpbreak_close_cell(self) -> None:
        self.states.insert(-1, [])
        self.stateindent.append(0)
        self.end_state()
        lines = [
            line and " " * indent + line
            for indent, content in self.states[-1]
            for block in content
            for line in block.splitlines() or [""]
        ]
        while lines and not lines[-1].strip():
            lines.pop()
        self.entry.wrapped = lines
        self._kpbreak_cell_edge = None
