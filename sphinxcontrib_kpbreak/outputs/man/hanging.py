"""The requests that give synopses, signatures and lines of a line block a hanging indent.

groff and mandoc obey them. pandoc skips them, and so finds the blocks of the stock page.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import groupby, pairwise
from typing import Final

from docutils import nodes

from ...doctree.scope import Scope
from ...doctree.text_runs import Context
from ...options.documents import DocumentOptions
from ...prose.runs import Kind
from ...prose.width import cell_width
from ..synopsis import synopsis_of
from . import geometry
from .completions import Completions
from .groups import Hanger, Hung
from .macros import IN_FORMATTERS
from .roff import RoffText, shown
from .source import PageSource

_ITEM_START: Final = re.compile(r"^(\.IP \S+ )(\d+)\n(?:\.\n)?\Z", re.MULTILINE)
_SOURCE_LINE: Final = re.compile(r".*\n")
#: Group 1 holds its lines, and the requests that nest them.
LINE_BLOCK: Final = re.compile(r"\.nf\n((?:[^.\n].*\n|\n|\.in [-+]\d+\n)*)\.fi\n")


class HangingBlocks:
    """Rewrites the source from `start` to `end`. A method returns None to leave it as it is."""

    def __init__(
        self, source: PageSource, indentation: geometry.Indentation, completions: Completions
    ) -> None:
        self._source = source
        self._indentation = indentation
        self._completions = completions

    def synopsis(
        self, start: int, end: int, block: nodes.Node, options: DocumentOptions, requests: str
    ) -> str | None:
        """Return the `requests` before a paragraph and the paragraph, if it is a synopsis."""
        roff, indent = self._source.roff[start:end], self._indentation.indent
        synopsis = synopsis_of(block, options)
        if synopsis is None or _always_fits(roff, options, indent):
            return None
        if (text := RoffText.read(self._source.pieces(start, end))) is None:
            return None
        hung = Hanger(options, indent).synopsis(text, synopsis)
        if self._completions.has_signal_line(roff, start):
            hung = hung._replace(roff=self._completions.with_signal_lines_kept(roff, start))
        if not hung.hang:
            return f"{requests}{hung.roff}\n"
        # A change of indent would leave the bullet of an item alone on its line.
        if item := _ITEM_START.search(requests):
            opening = f"{requests[: item.end(1)]}{int(item[2]) + hung.hang}\n"
            return f"{opening}{_outdent(hung)}{hung.roff}\n{_indent_by(-hung.hang)}"
        return requests + _new_line(hung, 0) + _indent_by(-hung.hang)

    def tag(
        self, start: int, end: int, options: DocumentOptions, opening: str, is_synopsis: bool
    ) -> str | None:
        """Return a hanging tag with its `opening`: a `.TP` line, and perhaps the start of `.B`.

        mandoc allows no request in a tag but `.in`. pandoc allows only one line of text, so it is
        given the lines above the last in a string.
        """
        source, margin = self._source, self._indentation.margin
        spans = list(pairwise([start, *source.line_starts(start, end), end]))
        if len(spans) == 1 and _always_fits(source.roff[start:end], options, margin):
            return None
        texts = list(filter(None, (RoffText.read(source.pieces(*span)) for span in spans)))
        if len(texts) < len(spans):
            return None
        *above, last = (Hanger(options, margin).tag(text, is_synopsis) for text in texts)
        request, _, font = opening.partition("\n")
        roff = f"{request}\n{_indent_by(last.hang)}"
        for line in above:
            bold = r"\fB" * bool(font)
            roff += f"{IN_FORMATTERS}{_outdent(line)}{bold}{line.roff}\\fR\\c\n{_indent_by(0)}"
        if above:
            plain = " ".join(text.write(()).rstrip() for text in texts[:-1])
            roff = f".ds kpl \\&{plain} \\&\n{IN_FORMATTERS}.ds kpl\n{roff}"
            font += r"\*[kpl]"
        return f"{roff}{font}{_outdent(last)}{last.roff}\n"

    def lines(
        self, start: int, end: int, scope_of: Callable[[nodes.Node | None], Scope]
    ) -> str | None:
        """Rewrite the lines between `.nf` and `.fi` to wrap and hang, if any of them is long."""
        source, completions = self._source, self._completions
        written: list[str] = []
        is_long = False
        hang: int | None = None
        source_lines = _SOURCE_LINE.finditer(source.roff, start, end)
        for block, group in groupby(source_lines, lambda line: source.block(*line.span())):
            spans = [line.span() for line in group]
            first, stop = spans[0][0], spans[-1][1] - 1
            roff = source.roff[first:stop]
            options, is_off, _ = scope_of(block)
            if is_off or completions.quoted or not isinstance(block, nodes.line):
                self._indentation.read(roff)
                completions.pass_text(len(shown(roff)))
                written.append(f"{roff}\n")
                continue
            is_long = is_long or not _always_fits(roff, options, self._indentation.indent)
            hung = self._line(first, stop, block, options)
            written += (f"{IN_FORMATTERS}.fi\n" * (hang is None), _new_line(hung, hang or 0))
            hang = hung.hang
        if not is_long or hang is None:
            return None
        return f"{''.join(written)}{_indent_by(-hang)}{IN_FORMATTERS}.nf\n"

    def _line(self, start: int, end: int, line: nodes.line, options: DocumentOptions) -> Hung:
        roff = self._source.roff[start:end]
        # Runs of spaces may line up columns, and only in code do they stay.
        is_spaced = bool(re.search(r"\s\s", roff))
        pieces = [(roff, Context(Kind.CODE))] if is_spaced else self._source.pieces(start, end)
        if (text := RoffText.read(pieces)) is None:
            return Hung(roff, 0)
        newlines = {found.start() for found in re.finditer("\n", shown(roff))}
        hanger = Hanger(options, self._indentation.indent)
        if synopsis := synopsis_of(line, options):
            return hanger.synopsis(text, synopsis, newlines)
        return hanger.prose(text, newlines)


def _always_fits(roff: str, options: DocumentOptions, indent: int) -> bool:
    narrow = geometry.narrow_measure(options.man_width, indent)
    return cell_width(roff) <= narrow or cell_width(shown(roff)) <= narrow


def _indent_by(columns: int) -> str:
    return f"{IN_FORMATTERS}.in {columns:+}n\n"


def _outdent(hung: Hung) -> str:
    return rf"\h'-{hung.hang}n'"


def _new_line(hung: Hung, hang_above: int) -> str:
    """Start a line at the margin, and leave the indent at its hang."""
    return f"{_indent_by(hung.hang - hang_above)}{IN_FORMATTERS}.ti -{hung.hang}n\n{hung.roff}\n"
