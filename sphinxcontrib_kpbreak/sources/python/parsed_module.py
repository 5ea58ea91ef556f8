"""A Python file, with what may be wrapped in it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property

from ..document import Lines
from ..options import PythonOptions
from ..outcome import LeftLong, Notice
from ..segment import Segment
from . import pragmas
from .comments import comment_paragraphs, find_blocks
from .docstrings import DocstringReader
from .module import Docstring, find_comments, find_docstrings
from .obstacles import Readers, docstring_obstacle
from .prose import PythonParagraph, is_long

#: A docstring, or the lines of a block of comments.
Owner = Docstring | range


class ParsedModule:
    """A Python file. Only the docstrings and comments that may need wrapping are read."""

    def __init__(self, text: str, options: PythonOptions) -> None:
        self.options = options
        self.lines = Lines(text).texts
        self.notices: list[Notice] = []
        self.docstrings = find_docstrings(self.lines)
        self._readers = Readers.of(text)
        needs_comments = options.comments or pragmas.MAY_EXEMPT.search(text)
        self._comments, self._indents = find_comments(self.lines) if needs_comments else ([], {})
        self._blocks = list(find_blocks(self._comments)) if options.comments else []

    @cached_property
    def paragraphs(self) -> list[tuple[PythonParagraph, Owner]]:
        extents = [docstring.lines for docstring in self.docstrings] + self._blocks
        extents.sort(key=lambda lines: lines.start)
        exempt = bytearray(len(self.lines))
        off = pragmas.exempted(self._comments, self._indents, extents, len(exempt), self._notify)
        for lines in set(off):
            exempt[lines.start : lines.stop] = b"\1" * len(lines)
        found = [*self._in_docstrings(), *self._in_comments()]
        found.sort(key=lambda pair: pair[0].lines.start)
        return [pair for pair in found if not exempt[pair[0].lines.start]]

    @cached_property
    def extents(self) -> list[range]:
        return [paragraph.lines for paragraph, _ in self.paragraphs]

    def segments(self, index: int) -> list[Segment]:
        return self.paragraphs[index][0].segments

    def left_long(self, width: int) -> list[LeftLong]:
        return [
            LeftLong(number + 1, paragraph.reason, paragraph.remedy)
            for paragraph, _ in self.paragraphs
            if paragraph.reason
            for number in self._long_lines(paragraph.lines)[:1]
        ]

    def code(self) -> list[str]:
        """The source without the text of its docstrings, or the comments that may change."""
        lines: list[str | None] = list(self.lines)
        for block in self._blocks:
            lines[block.start : block.stop] = [None] * len(block)
        for extent, before, after, opening, *_ in self.docstrings:
            if opening:
                lines[extent.start : extent.stop] = [None] * len(extent)
                lines[extent.start] = before + opening + after.rstrip()
        return [line for line in lines if line is not None]

    def _in_docstrings(self) -> Iterator[tuple[PythonParagraph, Owner]]:
        for docstring in self.docstrings:
            long_lines = self._long_lines(docstring.lines)
            if not (long_lines or self.options.refills):
                continue
            if pragmas.ALLOWS_LONG_LINE.search(docstring.after):
                continue
            lines = self.lines[docstring.lines.start : docstring.lines.stop]
            literal = docstring.literal(lines)
            if reason := docstring_obstacle(docstring, literal, self._readers):
                yield PythonParagraph(docstring.lines, [], reason), docstring
            else:
                for paragraph in DocstringReader(docstring, lines, self.options).paragraphs():
                    yield paragraph, docstring

    def _in_comments(self) -> Iterator[tuple[PythonParagraph, Owner]]:
        is_code = re.compile(r"\s*[^\s#]").match
        first_code = next(
            (n for n, line in enumerate(self.lines) if is_code(line)), len(self.lines)
        )
        for block in filter(self._long_lines, self._blocks):
            lines, at_top = self.lines[block.start : block.stop], block.start < first_code
            for paragraph in comment_paragraphs(
                lines, block.start, self.options, precedes_code=at_top
            ):
                yield paragraph, block

    def _long_lines(self, lines: range) -> list[int]:
        """Return those of the lines that are too long and have a space to break at."""
        return [
            number
            for number in lines
            if is_long(line := self.lines[number], self.options) and " " in line.strip()
        ]

    def _notify(self, line: int, message: str) -> None:
        self.notices.append(Notice(line + 1, message))
