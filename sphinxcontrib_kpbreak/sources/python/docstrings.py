"""Find the paragraphs of one docstring, as segments of the Python file."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import dropwhile
from typing import Final

from ...prose.runs import Kind, Run
from ...prose.width import cell_width
from ..layout import lay_out
from ..options import PythonOptions
from ..plain.syntax import SAMPLE, is_prose
from ..segment import Segment
from .module import Docstring
from .obstacles import UNMARKED_LIST, is_signature, paragraph_obstacle
from .pragmas import ALLOWS_LONG_LINE
from .prose import PythonParagraph, columns, is_long, unbroken, with_remarks_apart
from .styles import HEADING_WORDS, TYPE_LINE, View, indent_of

_TEX: Final = re.compile(r"(?<![\w$])\$[^\s$][^$]{0,200}(?<! )\$(?!\d)")
# The space before what would pass for a heading, a tag or a link definition at a line's start.
_UNBROKEN: Final = re.compile(rf"(?i) (?={HEADING_WORDS}|@[a-z]|#+ |\[[^\[\]]{{1,99}}\]: )")
_OPENS_LIKE_HEADING: Final = re.compile(rf"(?i)\A{HEADING_WORDS.removesuffix('$')} ")
_WORD: Final = re.compile(r"[\w`\"'(]")
_BULLET: Final = re.compile(r"\s*(?:[-*+•]|\d\d?[.)]) ")
_RUNNING_TEXT: Final = re.compile(r"[a-z]+(?:[.,]$|[.,]? (?!:))")
_TOO_WIDE: Final = "a link, literal or word that is wider than a line"
_SUMMARY: Final = "a summary line", "--summaries"


class DocstringReader:
    """Finds the paragraphs of one docstring. Lines are numbered from its first."""

    def __init__(self, docstring: Docstring, lines: list[str], options: PythonOptions) -> None:
        self._docstring, self._lines, self._options = docstring, lines, options
        texts = docstring.literal(lines)[len(docstring.opening) : -3].split("\n")
        indents = [indent_of(text) for text in texts[1:] if text.strip()]
        self._margin = min(indents, key=len, default=indent_of(docstring.before))
        self._opening = docstring.before + docstring.opening + indent_of(texts[0])
        self._closing = texts[-1][len(texts[-1].rstrip(" \t")) :] + docstring.opening[-3:]
        bodies = [texts[0].lstrip(" \t"), *(text[len(self._margin) :] for text in texts[1:])]
        self._bodies = [body.rstrip(" \t") for body in bodies]
        self._has_margin = all(indent.startswith(self._margin) for indent in indents)
        view = View
        if options.docstrings == "markdown":
            from .markdown_view import MarkdownView as view
        self._view = view(self._bodies, is_attribute=docstring.kind in ("attribute", "property"))
        self._summary = self._find_summary()

    def paragraphs(self) -> list[PythonParagraph]:
        """The paragraphs to wrap, and the long lines that are in none, in the file's numbering."""
        long_lines = set(filter(self._is_long, range(len(self._lines))))
        found: list[PythonParagraph] = []
        if self._options.refills or long_lines.difference(self._view.kept, [self._summary]):
            found += self._parsed_paragraphs()
        long_lines.difference_update(*(paragraph.lines for paragraph in found))
        found += map(self._line_left, long_lines)
        return [paragraph.moved(self._docstring.lines.start) for paragraph in found]

    def _find_summary(self) -> int | None:
        """Hide what precedes the summary line. Return its number, unless it may be wrapped."""
        view, bodies = self._view, self._bodies
        first = next((n for n, body in enumerate(bodies) if body not in ("", "\\")), len(bodies))
        view.hide(range(first), "")
        end = first
        while end < len(bodies) and is_signature(bodies[end]):
            end += 2 if bodies[end].endswith(",") and "".join(bodies[end + 1 : end + 2]) else 1
        view.hide(range(first, end), "a signature")
        if self._options.summaries or first in view.kept or first == len(bodies):
            return None
        if _WORD.match(bodies[first]) and _WORD.match("".join(view.lines[first + 1 : first + 2])):
            view.hide(range(first, first + 1), "")  # the rest of its paragraph may be wrapped
        return first

    def _parsed_paragraphs(self) -> Iterator[PythonParagraph]:
        width = max(self._options.width - columns(self._margin, self._options), 1)
        document = self._view.parse(replace(self._options, width=width))

        def left_by_document(lines: range) -> PythonParagraph:
            each = next(filter(None, map(document.left.get, lines)), None)
            return (
                PythonParagraph(lines, [], each.reason, each.remedy)
                if each
                else PythonParagraph(lines, [])
            )

        for lines in document.unknown_directives:
            yield left_by_document(lines)
        for index, lines in enumerate(document.extents):
            # Joined into one line, a lone summary would need its closing quotes moved too.
            below = self._bodies[lines.stop :]
            is_lone_summary = lines.start == 0 and below and not any(below)
            # `stable` may wrap what a release left too long, but not divide its sentences.
            is_settled = self._options.stable and lines.start in self._view.newly_read
            refills = self._options.refills and not (is_lone_summary or is_settled)
            if not (refills or any(map(self._is_long, lines))):
                continue
            if lines.start == self._summary:
                yield PythonParagraph(lines, [], *_SUMMARY)
            elif reason := self._obstacle(lines, document.texts[index]):
                yield PythonParagraph(lines, [], reason)
            elif segments := document.segments(index):
                yield self._placed(lines, segments)
            elif not document.left.keys().isdisjoint(lines):
                yield left_by_document(lines)

    def _line_left(self, number: int) -> PythonParagraph:
        lines = range(number, number + 1)
        if number == self._summary:
            return PythonParagraph(lines, [], *_SUMMARY)
        reads_as_prose = is_prose(self._bodies[number][:SAMPLE])
        usual = "a title, a term, a table or an indented block" if reads_as_prose else ""
        return PythonParagraph(lines, [], self._view.kept.get(number, usual))

    def _is_long(self, number: int) -> bool:
        return is_long(self._lines[number], self._options)

    def _obstacle(self, lines: range, texts: list[str]) -> str:
        docstring = self._docstring
        source = self._lines[lines.start : lines.stop]
        if not self._has_margin:
            return "a docstring that mixes tabs and spaces"
        is_raw = docstring.opening[0] in "rR"
        if not is_raw and any("\\" in self._bodies[number] for number in lines):
            return "a paragraph with an escape"
        if (lines.start == 0 and docstring.before.strip()) or (
            lines.stop == len(self._lines) and docstring.after.strip()
        ):
            return "a line that a docstring shares with code or a comment"
        if any(map(ALLOWS_LONG_LINE.search, source)):
            return "a line with a noqa comment"
        if any("\t" in self._bodies[number].lstrip() for number in lines):
            return "text that is set in columns"
        if any(line.endswith("  ") for line in source[:-1]):
            return "a hard line break of Markdown"
        # An item that lacks the blank line above its list cannot hang, or docutils would complain.
        items = dropwhile(lambda number: not _BULLET.match(self._bodies[number]), lines[1:])
        if any(map(self._is_long, items)):
            return UNMARKED_LIST
        if self._runs_on_unindented(lines):
            return "an item whose next line is not indented"
        has_head = lines.start in self._view.entries or lines.start in self._view.heads
        return paragraph_obstacle(texts, stands_alone=not has_head)

    def _runs_on_unindented(self, lines: range) -> bool:
        """Whether the text of an item goes on below its mark, where no new line would hang."""
        first, below = self._bodies[lines.start], "".join(self._bodies[lines.stop :][:1])
        entries = self._view.entries
        return bool(
            (lines.start in entries or _BULLET.match(first))
            and indent_of(below) == indent_of(first)
            and _RUNNING_TEXT.match(below.lstrip())
            and lines.stop not in entries
        )

    def _placed(self, lines: range, segments: list[Segment]) -> PythonParagraph:
        """Give the segments the file's own prefixes, and the closing quotes."""
        view, options = self._view, self._options
        placed = [self._guarded(segment, lines.start) for segment in segments]
        if lines.stop == len(self._lines):
            placed[-1] = self._closed(placed[-1])
        first, has_head = placed[0], bool(view.heads.get(lines.start, [""])[0].strip())
        room = options.width - _widths_of_words(first)[0]
        is_entry = lines.start in view.entries or (lines.start > 0 and has_head)
        is_crowded = first.prefix.strip() and columns(first.prefix, options) > room
        if is_crowded and first.prefix.endswith(" "):
            if is_entry and columns(first.continuation, options) <= room:
                placed[0] = _below_its_head(first)
            elif has_head and is_long(first.prefix, options):
                return PythonParagraph(lines, [], TYPE_LINE)
        if has_head and is_long(first.prefix, options):
            return PythonParagraph(lines, placed, TYPE_LINE)
        for segment in placed:
            if max(_widths_of_words(segment)) > self._measure(segment)[-1]:
                return PythonParagraph(lines, placed, _TOO_WIDE)
        return PythonParagraph(lines, placed)

    def _guarded(self, segment: Segment, start: int) -> Segment:
        """Place one segment of the paragraph on line `start`, and restrict where it may break."""
        prefix, continuation = self._view.prefixes(segment, start)
        segment = unbroken(unbroken(segment, _OPENS_LIKE_HEADING), _UNBROKEN)._replace(
            prefix=(self._margin if segment.first else self._opening) + prefix,
            continuation=self._margin + continuation,
        )
        room = self._measure(segment)[-1]
        formulas = _TEX.finditer(segment.text())
        segment = segment.unbroken(tex.span() for tex in formulas if len(tex[0]) <= max(room, 42))
        return with_remarks_apart(segment, self._options) if self._options.only_repairs else segment

    def _closed(self, last: Segment) -> Segment:
        """Add the closing quotes. If a docstring outgrows its one line, they get their own."""
        closed = last._replace(runs=[*last.runs, Run(self._closing, Kind.MARKUP, whole=True)])
        if len(self._lines) > 1:
            return closed
        # Formatters would pull the quotes back if the text alone took one line, so it takes two.
        breaks = lay_out(closed.passage(), self._measure(last), [], self._options).breaks()
        if not breaks:
            return closed
        breaks.append(len(last.passage().text))
        runs = [*last.runs, Run(" "), Run(self._closing.lstrip(), Kind.MARKUP)]
        return last._replace(runs=runs, breaks=breaks, fixed=frozenset(breaks))

    def _measure(self, segment: Segment) -> list[int]:
        return segment.measure(self._options.width, self._options.tab_size)


def _widths_of_words(segment: Segment) -> list[int]:
    """Return the width of each piece of text that cannot be broken."""
    passage = segment.passage()
    words = re.finditer("[^ ]+", passage.shadow)
    return [cell_width(passage.text[word.start() : word.end()]) for word in words] or [0]


def _below_its_head(segment: Segment) -> Segment:
    """Start an entry's description on the line after its name and type."""
    head = segment.prefix.strip()
    return segment._replace(
        prefix=indent_of(segment.prefix),
        runs=[Run(head, Kind.MARKUP, whole=True), Run(" "), *segment.runs],
        breaks=[len(head), *(at + len(head) + 1 for at in segment.breaks)],
        fixed=frozenset([len(head), *(at + len(head) + 1 for at in segment.fixed)]),
    )
