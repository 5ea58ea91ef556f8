"""Go through the body that a translator wrote, and set its filled text, tags and tables.

A block is a run of text lines between two requests, whichever nodes wrote it. That is also what
the formatter takes for a paragraph.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Final

from docutils import nodes

from ...doctree.scope import Scope, scope_of
from ...options.documents import DocumentOptions
from ...prose.hyphens.word_breaks import has_unspaced_script
from ...prose.width import cell_width
from . import geometry, macros, tables
from .completions import Completions, option_names
from .hanging import LINE_BLOCK, HangingBlocks
from .macros import AS_COMPUTED, IN_GROFF, Mode
from .paragraphs import ManParagraph, for_terminals, unhyphenated, word_breaks
from .roff import RoffText, escape_unseen, shown
from .source import Source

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
_LINE: Final = re.compile(".+")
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
# The headings under which whatis(1) looks for a page's summary.
_NAME_HEADINGS: Final = frozenset({"name", "nom", "nombre", "bezeichnung", "nazwa", "jméno", "имя"})

ReportOverfull = Callable[[int, str, nodes.Node], None]


class Page:
    def __init__(self, source: Source, options: DocumentOptions, report: ReportOverfull) -> None:
        self._source = source
        self._options = for_terminals(options)
        self._report_overfull = report
        self._adjustment = macros.page_adjustment(options)
        self._indentation = geometry.Indentation()
        self._completions = Completions(source.roff)
        self._hanging = HangingBlocks(source, self._indentation, self._completions)
        self._mode: Mode | None = Mode.OWN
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
                self._switch(Mode.STOCK if self._scope(*part.span()).off else Mode.FILLED)
                self._indentation.read(part["raw"])
                written.append(part["raw"])
            elif lines := LINE_BLOCK.fullmatch(roff, *part.span()):
                self._line_block(*lines.span(1))
            else:
                written.append(part[0])
        self._pass_requests(roff[done:])
        return "".join(written)

    def _pass_requests(self, requests: str) -> bool:
        """Whether one of them may continue a line."""
        is_inline = False
        if requests != ".sp\n":
            self._indentation.read(requests)
            is_inline = bool(_INLINE_REQUEST.search(requests))
            if is_inline and self._mode is Mode.OWN:
                self._switch(Mode.FILLED)
        self._written.append(requests)
        return is_inline

    def _switch(self, mode: Mode) -> None:
        if mode is not self._mode:
            self._mode = mode
            self._written.append(mode.value)

    def _scope(self, start: int, end: int) -> Scope:
        return self._scope_of(self._source.block(start, end))

    def _scope_of(self, block: nodes.Node | None) -> Scope:
        if block is None:
            return Scope(self._options)
        scope = scope_of(block, self._options)
        if scope.options is self._options:
            return scope
        return scope._replace(options=for_terminals(scope.options))

    def _read(self, start: int, end: int) -> RoffText | None:
        pieces = self._source.pieces(start, end)
        if not self._completions.quoted and r"\%" in self._source.roff[start:end]:
            # They guard against hyphenation, which is off, and after a bracket groff breaks at one.
            pieces = [(roff.replace(r"\%", ""), context) for roff, context in pieces]
        text = RoffText.read(pieces)
        if text is None:
            return None
        return RoffText(text.roff, self._completions.without_signal_lines(text.passage, start))

    def _text(self, start: int, end: int, is_inline: bool) -> None:
        roff = self._source.roff[start : end - 1]
        block = self._source.block(start, end)
        options, is_off, _ = self._scope_of(block)
        quoted = self._completions.quoted
        written = None
        if not (is_off or is_inline):
            if block is not None and not quoted:
                requests = self._written[-1]
                if hung := self._hanging.synopsis(start, end - 1, block, options, requests):
                    del self._written[-1]
                    self._switch(Mode.OWN)
                    self._write_ragged(hung)
                    return
            written = self._block(start, end - 1, block, options)
        mode = Mode.OWN if written is not None else Mode.STOCK if is_off else Mode.FILLED
        if not quoted or is_inline:
            self._switch(mode)
        if written is None:
            written = _joined(roff) if self._mode is Mode.OWN else roff
        self._written.append(f"{written}\n")
        if quoted:
            self._completions.pass_text(len(shown(roff)))

    def _block(
        self, start: int, end: int, block: nodes.Node | None, options: DocumentOptions
    ) -> str | None:
        """None if the roff is not understood."""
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
            return _joined(roff)
        if options.man_layout != "fixed" and self._completions.has_signal_line(roff, start):
            lines = (line.span() for line in _LINE.finditer(self._source.roff, start, end))
            indent = self._indentation.indent
            divided = [self._divided(*span, options, indent, True) for span in lines]
            return self._completions.with_signal_lines_kept("\n".join(divided), start)
        text = self._read(start, end)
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
        flush = f"{IN_GROFF}.br\n" * (adjustment in "cr")
        return f"{IN_GROFF}.ad {adjustment}\n{roff}\n{flush}{IN_GROFF}.ad {self._adjustment}"

    def _attributed(self, start: int, split: int, end: int, options: DocumentOptions) -> str | None:
        """A paragraph, if there is one, and from `split` on an attribution to set flush right."""
        indent = self._indentation.indent
        name = self._read(split, end)
        text = self._read(start, split) if start < split else None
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
        paragraph = ManParagraph(text, self._scope_of(block).options, indent, width * is_short)
        if is_short and paragraph.shares_last_line:
            if macros.adapts(options):
                attribution = f"{AS_COMPUTED}.sp -1\n{attribution}"
            elif options.man_layout == "fixed":
                # The line end before the attribution makes one of the spaces.
                gap = paragraph.measure - paragraph.row_width(paragraph.rows[-1]) - width - 1
                return f"{self._paragraph(paragraph, block)}\\&\n\\h'{gap}n'{name.write(())}"
        return f"{self._paragraph(paragraph, block)}\n{attribution}"

    def _tag(self, part: re.Match[str]) -> None:
        start, end = part.span("tag")
        opening, roff = self._source.roff[part.start() : start], part["tag"]
        block = self._source.block(start, end)
        # docutils joins the chunks of an option, so only its description shows where it stands.
        options, is_off, _ = self._scope_of(block or self._source.block_after(end))
        self._switch(Mode.STOCK if is_off else Mode.OWN)
        self._indentation.read(opening)
        is_read = self._completions.pass_tag(roff, start)
        if not (is_off or roff.startswith(".BI")):
            # A line before its tag would hide an option from fish.
            is_option = is_read and not _CALL.search(roff)
            hangs = options.break_signatures and _is_signature(block) and not is_option
            if hangs and (hung := self._hanging.signature(start, end, options, opening)):
                self._write_ragged(hung)
                return
            roff = self._divided(start, end, options, self._indentation.margin, is_read)
        self._written.append(f"{opening}{roff}\n")

    def _title(self, part: re.Match[str]) -> None:
        """A heading, or the title of an admonition, that is not ASCII."""
        (start, end), source, roff = part.span("title"), self._source.roff, part["title"]
        self._indentation.read(source[part.start() : start])
        options, is_off, _ = self._scope(start, end)
        if has_unspaced_script(roff) and not is_off:
            roff = self._divided(start, end, options, self._indentation.margin)
        self._written += (source[part.start() : start], roff, source[end : part.end()])

    def _divided(
        self, start: int, end: int, options: DocumentOptions, margin: int, has_options: bool = False
    ) -> str:
        """One source line, with the places where a word of it that is too long may break."""
        roff = self._source.roff[start:end]
        narrow = geometry.narrow_measure(options.man_width, margin)
        text = cell_width(roff) > narrow and RoffText.read(self._source.pieces(start, end))
        if not text:
            return roff
        measure = geometry.measures(options.man_width, margin)[0]
        edits = word_breaks(text.passage, unhyphenated(options), narrow, measure)
        names = option_names(text.passage.text) if has_options else set()
        return text.write(edit for at, edit in edits.items() if at not in names)

    def _line_block(self, start: int, end: int) -> None:
        is_quoted = self._completions.quoted
        if (lines := self._hanging.lines(start, end, self._scope_of)) is None:
            self._written.append(f".nf\n{self._source.roff[start:end]}.fi\n")
        elif is_quoted:
            self._written.append(f".nf\n{lines}.fi\n")
        else:
            self._switch(Mode.FILLED)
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
            self._switch(Mode.STOCK)
            self._written.append(table)
            return
        least = tables.least_line_length(table, self._indentation.indent)
        if options.hyphenates or has_unspaced_script(table):
            divided = tables.with_word_breaks(
                table, options, lambda a, b: self._read(start + a, start + b)
            )
            least_divided = tables.least_line_length(divided, self._indentation.indent)
            # More breaks would only add lines to a table that is far too wide with them too.
            if least_divided <= options.man_width * 3 // 2:
                table, least = divided, least_divided
        table = escape_unseen(table).replace(RAW_START, "").replace(RAW_END, "")
        self._written += (macros.table_opening(least, options.hyphenate is not False), table)
        self._mode = None
        self._switch(Mode.OWN)
        if _TEXT_WITHOUT_SPACE.match(source, end):
            self._written.append(f"{IN_GROFF}.sp\n")


def _joined(roff: str) -> str:
    """Lines as one, which the formatter fills in any mode."""
    return roff.replace("\n", " ")


def _is_signature(block: nodes.Node | None) -> bool:
    return isinstance(block, nodes.Element) and block.tagname == "desc_signature"


def _is_summary(block: nodes.Node) -> bool:
    section = block.parent
    return (
        isinstance(section, nodes.section)
        and len(section) > 1
        and section[1] is block
        and section[0].astext().strip().lower() in _NAME_HEADINGS
    )
