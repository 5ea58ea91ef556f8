"""A parsed document together with what may be wrapped in it."""

from __future__ import annotations

import re
from typing import Final

from ...prose.width import cell_width
from ..options import RewrapOptions
from ..outcome import LeftLong, Notice
from ..segment import Segment
from ..splice import Lines
from ..switches import SWITCH, exempted_lines
from .blocks import ODD_CHARACTER, TAB_SIZE, Document, Paragraph
from .hazards import is_laid_out, opens_like_an_item, with_frozen_gaps
from .inline import LONGEST_WORD
from .segments import cut_segments, split_prefixes
from .spans import find_spans

#: docutils takes quadratic time over the inline markup of a paragraph.
LONGEST_PARSED: Final = 5000

_HEADER: Final = re.compile(r"[A-Za-z][\w-]*:(?: |$)")


class ParsedDocument:
    def __init__(self, text: str, options: RewrapOptions) -> None:
        self._options = options
        self._lines = Lines(text).texts
        self.document = Document(self._lines, options.prose_directives)
        self.paragraphs = self.document.paragraphs
        self.extents = [range(paragraph.first, paragraph.end) for paragraph in self.paragraphs]
        self.notices: list[Notice] = []
        self._header_end = _header_end(self._lines)
        switches = [
            (number, switch["own"])
            for number, comment in self.document.comments
            if (switch := re.fullmatch(SWITCH, comment))
        ]
        self._exempt = bytearray(len(self._lines))
        exempted = exempted_lines(switches, self.extents, len(self._lines), self._notify)
        for lines in set(exempted):
            self._exempt[lines.start : lines.stop] = b"\1" * len(lines)

    def segments(self, index: int, *, marks: bool = False) -> list[Segment]:
        paragraph = self.paragraphs[index]
        if self._exempt[paragraph.first] or self._obstacle(paragraph):
            return []
        if not (split := split_prefixes(paragraph, self._lines[paragraph.first : paragraph.end])):
            return []
        prefixes, text = split
        needs_second_line = paragraph.needs_second_line or (
            len(prefixes) > 1 and opens_like_an_item(text)
        )
        if marks and (needs_second_line or paragraph.place.is_metadata or _is_huge(text)):
            return []
        spans = find_spans(text, self.document.defined_roles, self._options, marks=marks)
        frozen = with_frozen_gaps(text, marks=marks)
        segments = cut_segments(paragraph, prefixes, frozen, spans, marks)
        if needs_second_line and len(segments) == 1:
            joined = prefixes[0] + "".join(run.text for run in segments[0].runs)
            if cell_width(joined.expandtabs(TAB_SIZE)) <= self._options.width:
                return []
        return segments

    def left_long(self, width: int) -> list[LeftLong]:
        candidates = [
            (lines, f"the unknown directive '{name}'", f"--prose-directives {name}")
            for name, lines in self.document.unknown_directives
        ]
        for paragraph in self.paragraphs:
            lines = range(paragraph.first, paragraph.end)
            if self._first_long(lines, width) and (reason := self._obstacle(paragraph)):
                candidates.append((lines, reason, ""))
        return sorted(
            LeftLong(line, reason, remedy)
            for lines, reason, remedy in candidates
            if (line := self._first_long(lines, width))
        )

    def _first_long(self, lines: range, width: int) -> int:
        """The number, from 1, of the first line that is too long and has a space; else 0."""
        for number in lines:
            line = self._lines[number].rstrip().expandtabs(TAB_SIZE)
            if cell_width(line) > width and " " in line.lstrip() and not self._exempt[number]:
                return number + 1
        return 0

    def _obstacle(self, paragraph: Paragraph) -> str:
        source = " ".join(self._lines[paragraph.first : paragraph.end])
        if paragraph.first < self._header_end:
            return "the header lines of a PEP"
        if paragraph.place.is_data:
            return "a field that holds a type, an address or a version control keyword"
        if paragraph.place.is_stuck:
            return "a block that starts on the line of a field, footnote or directive"
        if not source.isprintable() and ODD_CHARACTER.search(source):
            return "a control character"
        if is_laid_out(paragraph.texts):
            return "a rule or template tag inside a paragraph"
        if len(source) > LONGEST_WORD and max(map(len, source.split(" "))) > LONGEST_WORD:
            return f"a word of more than {LONGEST_WORD:,} characters"
        return ""

    def _notify(self, line: int, message: str) -> None:
        self.notices.append(Notice(line + 1, message))


def _is_huge(text: str) -> bool:
    return len(text) > LONGEST_PARSED and len(" ".join(text.split())) > LONGEST_PARSED


def _header_end(lines: list[str]) -> int:
    """Count the `Key: value` lines that open a PEP, which its own reader takes line by line."""
    end = next((number for number, line in enumerate(lines) if not line.strip()), len(lines))
    keys = [line for line in lines[:end] if not line[0].isspace()]
    return end if len(keys) > 1 and all(map(_HEADER.match, keys)) else 0
