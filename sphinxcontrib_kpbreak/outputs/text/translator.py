"""The mixin over Sphinx's text translator: it sets each block at the room that it has."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from docutils import nodes
from sphinx import addnodes

from ...doctree.mixin import TranslatorMixin
from ...doctree.scope import Scope
from ...options.engine import MAX_PADDING
from ...prose.layout import Paragraph
from ...prose.width import cell_width
from ...upstream.sphinx_text import STOCK_WIDTH, Fragment, Piece, TextStack
from ..columns import CellText
from ..inline_nodes import is_hard_break
from .blocks import (
    BlockSetter,
    block_of,
    line_block_lines,
    narrowed,
    paragraphs_in,
    passage_of,
    set_signature,
    text_of,
)
from .grid import stock_widths
from .links import show_addresses
from .tables import TableSetter


class TextMixin(TranslatorMixin, TextStack):
    #: False outside a Sphinx project, where no stock table limits the width of ours.
    kpbreak_has_stock_widths = True

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        self._kpbreak_setter = BlockSetter()
        self._kpbreak_tables = TableSetter(self, self.kpbreak_has_stock_widths)
        self._kpbreak_addresses: list[nodes.Node] = []
        super().__init__(*args, **kwargs)

    def dispatch_visit(self, node: nodes.Node) -> None:
        self.kpbreak_node = node
        if isinstance(node, nodes.transition):
            with self.kpbreak_stock_margin_at(min(self._kpbreak_edge(node), MAX_PADDING)):
                super().dispatch_visit(node)
            return
        if isinstance(node, nodes.raw) and is_hard_break(node):
            self.add_text(" ")
        elif isinstance(node, nodes.table) and self._kpbreak_draws(node):
            self._kpbreak_write_table(node)
            raise nodes.SkipNode
        elif node is self.document and self.kpbreak_options.text_links in ("inline", "notes"):
            self._kpbreak_addresses = show_addresses(self.document, self.kpbreak_options.text_links)
        super().dispatch_visit(node)
        if isinstance(node, nodes.line_block) and isinstance(node.parent, nodes.entry):
            # An indent would put it out of line with its column.
            self.kpbreak_drop_indent()

    def dispatch_departure(self, node: nodes.Node) -> None:
        self.kpbreak_node = node
        if isinstance(node, nodes.Admonition):
            with self.kpbreak_stock_margin_at(min(self._kpbreak_edge(node), MAX_PADDING)):
                super().dispatch_departure(node)
            return
        super().dispatch_departure(node)
        if isinstance(node, nodes.paragraph) and isinstance(node.parent, nodes.Admonition):
            # Sphinx runs these together. An empty fragment marks the end of each.
            if self.kpbreak_has_loose_text:
                self.add_text("")
        elif node is self.document:
            # The tree may go to another writer next.
            for added in self._kpbreak_addresses:
                added.parent.children.pop()

    def kpbreak_finish(self, loose: list[Fragment], wrap: bool, end: Sequence[str]) -> list[Piece]:
        closing = self.kpbreak_node
        if wrap:
            return [
                piece
                for fragments, is_last in paragraphs_in(loose)
                for piece in self._kpbreak_set_paragraph(fragments, end if is_last else ())
            ]
        if isinstance(closing, nodes.line_block) and (scope := self._kpbreak_scope_of(closing)):
            lines = [self._kpbreak_set_line(line, scope) for line in line_block_lines(loose)]
            return [[line for some in lines for line in some]]
        if isinstance(closing, addnodes.desc_signature):
            scope = self._kpbreak_scope_of(closing)
            if scope and scope.options.break_signatures:
                measure = self._kpbreak_measure(scope)
                return [
                    self._kpbreak_checked(set_signature(text_of(loose), measure), closing, scope)
                ]
        return [*loose]

    def _kpbreak_scope_of(self, block: nodes.Node) -> Scope | None:
        """Return the options in force at a block, or None if it is left to Sphinx."""
        scope = self.kpbreak_scope(block)
        return None if scope.off or self.kpbreak_is_in_stock_table else scope

    def _kpbreak_edge(self, node: nodes.Node) -> int:
        """The column of the right margin."""
        scope = self.kpbreak_scope(node)
        return STOCK_WIDTH if scope.off else self._kpbreak_measure(scope) + self.kpbreak_indent

    def _kpbreak_measure(self, scope: Scope) -> int:
        cell = self._kpbreak_tables.cell
        return (cell.edge if cell else scope.options.width) - self.kpbreak_indent

    def _kpbreak_set_paragraph(self, fragments: list[Fragment], end: Sequence[str]) -> list[Piece]:
        block = block_of(fragments)
        if block is None:
            return [[*end]]
        if isinstance(block, nodes.transition):
            return [[text_of(fragments), *end]]
        if not (scope := self._kpbreak_scope_of(block)):
            return [*fragments]
        lines = self._kpbreak_set(block, fragments, scope, end)
        return [lines] if lines else []

    def _kpbreak_set_line(self, fragments: list[Fragment], scope: Scope) -> list[str]:
        """Break one line of a line block. A line that fits keeps its spaces."""
        text, cell = text_of(fragments), self._kpbreak_tables.cell
        fits = "\n" not in text and cell_width(text) <= self._kpbreak_measure(scope)
        block = block_of(fragments)
        if block is None or (fits and not (cell and cell.texts is not None)):
            return [text]
        return self._kpbreak_set(block, fragments, scope, ())

    def _kpbreak_set(
        self, block: nodes.Node, fragments: list[Fragment], scope: Scope, end: Sequence[str]
    ) -> list[str]:
        passage, measure = passage_of(fragments), self._kpbreak_measure(scope)
        if cell := self._kpbreak_tables.cell:
            if scope.options.hanging_punctuation:
                scope = scope._replace(options=replace(scope.options, hanging_punctuation=False))
            if cell.texts is not None:
                options = narrowed(scope.options, measure, isinstance(block, nodes.paragraph))
                indent = self.kpbreak_indent - cell.indent
                cell.texts.append(CellText(Paragraph(passage, options), indent))
                return ["x", *end]
        must_fit = cell is not None and cell.cuts_words
        lines = self._kpbreak_setter.lines(block, passage, scope, measure, end, must_fit)
        return self._kpbreak_checked(lines, block, scope)

    def _kpbreak_checked(self, lines: list[str], block: nodes.Node, scope: Scope) -> list[str]:
        """Warn of the lines that are too long, if that is wanted."""
        options = scope.options
        is_shaped = options.shape and isinstance(block, nodes.paragraph)
        if options.warn_overfull and not is_shaped and not self._kpbreak_tables.cell:
            measure = max(self._kpbreak_measure(scope), 1) + options.hanging_punctuation
            for line in lines:
                if (excess := cell_width(line) - measure) > 0:
                    self.kpbreak_report_overfull(excess, line, block)
        return lines

    def _kpbreak_draws(self, table: nodes.table) -> bool:
        """Whether we draw a table: not if an extension does, or the author wants Sphinx's."""
        if not self.kpbreak_has_stock_visitors(table):
            return False
        groups = (child for child in table.children if isinstance(child, nodes.tgroup))
        return not (self.kpbreak_scope(table).off and all(map(stock_widths, groups)))

    def _kpbreak_write_table(self, table: nodes.table) -> None:
        scope = self.kpbreak_scope(table)
        self.new_state(0)
        for child in table.children:
            if isinstance(child, nodes.tgroup):
                lines = self._kpbreak_tables.lines(child, scope, self._kpbreak_measure(scope))
                self._kpbreak_checked(lines[:1], table, scope)
                self.add_text("".join(f"{line}\n" for line in lines))
            else:
                child.walkabout(self)
        self.kpbreak_node = table
        self.end_state(wrap=False)
