"""Go through the body that a translator wrote, and set its filled text, tags and tables.

A block is a run of text lines between two requests, whichever nodes wrote it. That is also what
the formatter takes for a paragraph.
"""

from __future__ import annotations

import re
from typing import Final

from docutils import nodes

from ...doctree.scope import Scope
from ...options.documents import DocumentOptions
from ...prose.hyphens.word_breaks import has_unspaced_script
from ..synopsis import synopsis_of
from . import geometry, macros, option_lists, tables
from .completions import Completions
from .filled import FilledBlocks, ReportOverfull, joined
from .hanging import LINE_BLOCK, HangingBlocks
from .macros import IN_GROFF, FillMode
from .roff import escape_unseen, shown
from .source import PageSource

#: The translator puts these round raw roff. They do not reach the page.
RAW_START: Final = '.\\" kpbreak: raw\n'
RAW_END: Final = '.\\" kpbreak: end\n'

_LINES: Final = r"(?:.*\n)*?"
_TEXT: Final = r"(?:[^.'\n].*\n)+"
_PART: Final = re.compile(
    rf"""^(?:
      (?P<text>{_TEXT})
    | \.T[PQ]\b.*\n (?:\.B[ ])? (?P<tag>(?:\.BI[ ]|[^.\n]).*)\n
    | \.(?:IP[ ]"|S[HS][ ]"?) (?P<title>.*[^\x00-\x7f].*?) "?\n
    | (?P<unfilled>\.(?:EX|nf)\n {_LINES} (?:\.(?:EE|fi)\n|\Z) | \.ce\n {_TEXT})
    | (?P<table>\.TS\n {_LINES} \.TE\n)
    | {re.escape(RAW_START)} (?P<raw>{_LINES}) {re.escape(RAW_END)}
    )""",
    re.MULTILINE | re.VERBOSE,
)
_CALL: Final = re.compile(r"\w\(")
# Any other request may go on with the line of the text before it, as `.UR` does.
_BREAKING: Final = (
    r"(?:sp|(?:UN)?INDENT|S[HS]|[ILPT]P|TQ|R[SE]|E[XE]|T[SE]|br|ce|fi|in|nf)\b|\\\"|$"
)
_INLINE_REQUEST: Final = re.compile(rf"^[.'](?!{_BREAKING})", re.MULTILINE)
# A table's bottom rule is drawn on the next line, where a quotation or a line block would begin.
_TEXT_WITHOUT_SPACE: Final = re.compile(
    r"(?:\.(?:(?:UN)?INDENT|R[SE]|ce|in|nf)\b.*\n|\.(?:\\\".*)?\n)*[^.\n]"
)


class Page:
    def __init__(
        self, source: PageSource, options: DocumentOptions, report: ReportOverfull
    ) -> None:
        self._source = source
        self._adjustment = macros.page_adjustment(options)
        self._indentation = geometry.Indentation()
        self._completions = Completions(source.roff)
        self._filled = FilledBlocks(source, options, self._indentation, self._completions, report)
        self._hanging = HangingBlocks(source, self._indentation, self._completions)
        self._mode: FillMode | None = FillMode.OWN
        self._written: list[str] = []

    def write(self) -> str:
        roff, written = self._source.roff, self._written
        done = 0
        for part in _PART.finditer(roff):
            requests = roff[done : part.start()]
            done = part.end()
            is_inline = self._pass_requests(requests)
            if part.lastgroup == "text":
                self._text(part.start(), done, is_inline or bool(_INLINE_REQUEST.match(roff, done)))
            elif part.lastgroup == "tag":
                self._tag(part)
            elif part.lastgroup == "title":
                self._title(part)
            elif part.lastgroup == "table":
                self._table(part.start(), done)
            elif part.lastgroup == "raw":
                self._switch(FillMode.STOCK if self._scope(*part.span()).off else FillMode.FILLED)
                self._indentation.read(part["raw"])
                written.append(part["raw"])
            elif lines := LINE_BLOCK.fullmatch(roff, *part.span()):
                self._line_block(*lines.span(1))
            else:
                written.append(part[0])
        self._pass_requests(roff[done:])
        return "".join(written)

    def _pass_requests(self, requests: str) -> bool:
        """Copy requests to the page. Return whether one of them may continue a line of text."""
        is_inline = False
        if requests != ".sp\n":
            self._indentation.read(requests)
            is_inline = bool(_INLINE_REQUEST.search(requests))
            if is_inline and self._mode is FillMode.OWN:
                self._switch(FillMode.FILLED)
        self._written.append(requests)
        return is_inline

    def _switch(self, mode: FillMode) -> None:
        if mode is not self._mode:
            self._mode = mode
            self._written.append(mode.value)

    def _scope(self, start: int, end: int) -> Scope:
        return self._filled.scope_of(self._source.block(start, end))

    def _text(self, start: int, end: int, is_inline: bool) -> None:
        roff = self._source.roff[start : end - 1]
        block = self._source.block(start, end)
        options, is_off, _ = self._filled.scope_of(block)
        quoted = self._completions.quoted
        written = None
        if not (is_off or is_inline):
            if block is not None and not quoted:
                requests = self._written[-1]
                if hung := self._hanging.synopsis(start, end - 1, block, options, requests):
                    del self._written[-1]
                    self._switch(FillMode.OWN)
                    self._write_ragged(hung)
                    return
            written = self._filled.block(start, end - 1, block, options)
        mode = (
            FillMode.OWN if written is not None else FillMode.STOCK if is_off else FillMode.FILLED
        )
        if not quoted or is_inline:
            self._switch(mode)
        if written is None:
            written = joined(roff) if self._mode is FillMode.OWN else roff
        self._written.append(f"{written}\n")
        if quoted:
            self._completions.pass_text(len(shown(roff)))

    def _tag(self, part: re.Match[str]) -> None:
        start, end = part.span("tag")
        opening, roff = self._source.roff[part.start() : start], part["tag"]
        block = self._source.block(start, end)
        # docutils joins the chunks of an option, so only its description shows where it stands.
        options, is_off, _ = self._filled.scope_of(block or self._source.block_after(end))
        self._switch(FillMode.STOCK if is_off else FillMode.OWN)
        self._indentation.read(opening)
        is_read = self._completions.pass_tag(roff, start)
        margin = self._indentation.margin
        if roff.startswith(".BI"):
            if not is_off:
                measure = geometry.narrow_measure(options.man_width, margin)
                roff = option_lists.with_breaks(roff, measure)
        elif not is_off:
            is_synopsis = isinstance(block, nodes.term) and bool(synopsis_of(block, options))
            may_hang = is_synopsis or (options.break_signatures and _is_signature(block))
            # A line before its tag would hide an option from fish.
            is_option = is_read and not _CALL.search(roff)
            hangs = may_hang and not is_option
            if hangs and (hung := self._hanging.tag(start, end, options, opening, is_synopsis)):
                self._write_ragged(hung)
                return
            roff = self._filled.divided(start, end, options, margin, is_read)
        self._written.append(f"{opening}{roff}\n")

    def _title(self, part: re.Match[str]) -> None:
        """Write a heading, or the title of an admonition, that is not ASCII and may need breaks."""
        (start, end), source, roff = part.span("title"), self._source.roff, part["title"]
        self._indentation.read(source[part.start() : start])
        options, is_off, _ = self._scope(start, end)
        if has_unspaced_script(roff) and not is_off:
            roff = self._filled.divided(start, end, options, self._indentation.margin)
        self._written += (source[part.start() : start], roff, source[end : part.end()])

    def _line_block(self, start: int, end: int) -> None:
        is_quoted = self._completions.quoted
        if (lines := self._hanging.lines(start, end, self._filled.scope_of)) is None:
            self._written.append(f".nf\n{self._source.roff[start:end]}.fi\n")
        elif is_quoted:
            self._written.append(f".nf\n{lines}.fi\n")
        else:
            self._switch(FillMode.FILLED)
            self._write_ragged(f".nf\n{lines}.fi\n")

    def _write_ragged(self, roff: str) -> None:
        if self._adjustment != "l":
            roff = macros.adjusting("l") + roff + macros.adjusting(self._adjustment)
        self._written.append(roff)

    def _table(self, start: int, end: int) -> None:
        options, is_off, _ = self._scope(start, end)
        source = self._source.roff
        table = source[start:end]
        if is_off:
            self._switch(FillMode.STOCK)
            self._written.append(table)
            return
        layout = tables.Table(table, self._indentation, options.man_width)
        if options.hyphenates or has_unspaced_script(table):
            divided = tables.with_word_breaks(
                table, options, lambda a, b: self._filled.read(start + a, start + b)
            )
            divided_layout = tables.Table(divided, self._indentation, options.man_width)
            # More breaks would only add lines to a table that is far too wide with them too.
            if divided_layout.least_length <= options.man_width * 3 // 2:
                layout = divided_layout
        table = escape_unseen(layout.roff(options))
        self._written.append(table.replace(RAW_START, "").replace(RAW_END, ""))
        self._mode = None
        self._switch(FillMode.OWN)
        if _TEXT_WITHOUT_SPACE.match(source, end):
            self._written.append(f"{IN_GROFF}.sp\n")


def _is_signature(block: nodes.Node | None) -> bool:
    return isinstance(block, nodes.Element) and block.tagname == "desc_signature"
