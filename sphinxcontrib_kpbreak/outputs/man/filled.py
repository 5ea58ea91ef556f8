"""Write the blocks of a page that formatters fill: paragraphs, attributions, tags and titles."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Final

from docutils import nodes

from ...doctree.scope import Scope, scope_of
from ...options.documents import DocumentOptions
from ...prose.runs import Passage
from ...prose.width import cell_width
from . import geometry, macros
from .completions import Completions, option_names
from .macros import AS_COMPUTED, IN_GROFF
from .paragraphs import ManParagraph, for_terminals
from .roff import RoffText, escape_unseen
from .source import NAME_HEADINGS, PageSource
from .words import unhyphenated, word_breaks

_LINE: Final = re.compile(".+")

ReportOverfull = Callable[[int, str, nodes.Node], None]


class FilledBlocks:
    """Rewrites blocks in the page's order. `start` and `end` are offsets in its source."""

    def __init__(
        self,
        source: PageSource,
        options: DocumentOptions,
        indentation: geometry.Indentation,
        completions: Completions,
        report: ReportOverfull,
    ) -> None:
        self._source = source
        self._options = for_terminals(options)
        self._adjustment = macros.page_adjustment(options)
        self._indentation = indentation
        self._completions = completions
        self._report_overfull = report

    def scope_of(self, block: nodes.Node | None) -> Scope:
        if block is None:
            return Scope(self._options)
        scope = scope_of(block, self._options)
        if scope.options is self._options:
            return scope
        return scope._replace(options=for_terminals(scope.options))

    def read(self, start: int, end: int) -> RoffText | None:
        pieces = self._source.pieces(start, end)
        if not self._completions.quoted and r"\%" in self._source.roff[start:end]:
            # They guard against hyphenation, which is off, and after a bracket groff breaks at one.
            pieces = [(roff.replace(r"\%", ""), context) for roff, context in pieces]
        text = RoffText.read(pieces)
        if text is None:
            return None
        return RoffText(text.roff, self._completions.without_signal_lines(text.passage, start))

    def block(
        self, start: int, end: int, block: nodes.Node | None, options: DocumentOptions
    ) -> str | None:
        """Return a block's roff with its breaks, or None if the roff is not understood."""
        roff = self._source.roff[start:end]
        if options.flush_attribution and isinstance(block, nodes.attribution):
            return self._attributed(start, self._source.start_of(block, start, end), end, options)
        if options.align in ("center", "right"):
            if not isinstance(block, (nodes.paragraph, nodes.attribution)):
                options = replace(options, align="left")
        elif options.looseness <= 0 and "\n" not in roff and "  " not in roff:
            narrow = geometry.narrow_measure(options.man_width, self._indentation.indent)
            if cell_width(roff) <= narrow:
                return escape_unseen(roff)
        # docutils indents the text of an image with spaces.
        if roff[0] == " " or (block is not None and _is_summary(block)):
            return joined(roff)
        if options.man_layout != "fixed" and self._completions.has_signal_line(roff, start):
            lines = (line.span() for line in _LINE.finditer(self._source.roff, start, end))
            indent = self._indentation.indent
            divided = [self.divided(*span, options, indent, True) for span in lines]
            return self._completions.with_signal_lines_kept("\n".join(divided), start)
        text = self.read(start, end)
        if text is None:
            return None
        return self._paragraph(ManParagraph(text, options, self._indentation.indent), block)

    def _paragraph(self, paragraph: ManParagraph, block: nodes.Node | None) -> str:
        if block is not None and paragraph.options.warn_overfull:
            for excess, line in paragraph.overfull_lines():
                self._report_overfull(excess, line, block)
        quoted = self._completions.quoted
        roff, adjustment = paragraph.roff(quoted), paragraph.adjustment()
        if adjustment == self._adjustment or quoted:
            return roff
        # The last line is adjusted when it is broken.
        flush = f"{IN_GROFF}.br\n" * (adjustment in ("c", "r"))
        return f"{IN_GROFF}.ad {adjustment}\n{roff}\n{flush}{IN_GROFF}.ad {self._adjustment}"

    def _attributed(self, start: int, split: int, end: int, options: DocumentOptions) -> str | None:
        """Write a paragraph, if there is one, and the attribution from `split` on flush right."""
        indent = self._indentation.indent
        name = self.read(split, end)
        text = self.read(start, split) if start < split else None
        if name is None or (text is None and start < split):
            return None
        width = cell_width(name.passage.text)
        is_short = width <= geometry.narrow_measure(options.man_width, indent)
        if is_short:
            attribution = f".rj 1\n{name.write(())}"
        else:
            ragged = ManParagraph(name, replace(options, align="left"), indent)
            attribution = f".br\n{self._paragraph(ragged, self._source.block(split, end))}"
        if text is None:
            return attribution
        block = self._source.block(start, split)
        paragraph = ManParagraph(text, self.scope_of(block).options, indent, width * is_short)
        if is_short and paragraph.shares_last_line:
            if macros.adapts(options):
                attribution = f"{AS_COMPUTED}.sp -1\n{attribution}"
            elif options.man_layout == "fixed":
                # The line end before the attribution makes one of the spaces.
                gap = paragraph.measure - paragraph.row_width(paragraph.rows[-1]) - width - 1
                return f"{self._paragraph(paragraph, block)}\\&\n\\h'{gap}n'{name.write(())}"
        return f"{self._paragraph(paragraph, block)}\n{attribution}"

    def divided(
        self, start: int, end: int, options: DocumentOptions, margin: int, has_options: bool = False
    ) -> str:
        """Return one source line, with marks where a word that is too long may break."""
        roff = self._source.roff[start:end]
        narrow = geometry.narrow_measure(options.man_width, margin)
        text = cell_width(roff) > narrow and RoffText.read(self._source.pieces(start, end))
        if not text:
            return roff
        measure = geometry.measures(options.man_width, margin)[0]
        passage = text.passage
        names = option_names(passage.text) if has_options else set()
        # A name cannot break, so its hyphens must not be counted on.
        signs = (
            "x" if at in names and sign == "-" else sign for at, sign in enumerate(passage.text)
        )
        passage = Passage("".join(signs), passage.shadow, passage.references, passage.tied)
        edits = word_breaks(passage, unhyphenated(options), narrow, measure)
        return text.write(edit for at, edit in edits.items() if at not in names)


def joined(roff: str) -> str:
    """Join source lines into one, which groff fills even where it keeps the source's line ends."""
    return roff.replace("\n", " ")


def _is_summary(block: nodes.Node) -> bool:
    section = block.parent
    return (
        isinstance(section, nodes.section)
        and len(section) > 1
        and section[1] is block
        and section[0].astext().strip().upper() in NAME_HEADINGS
    )
