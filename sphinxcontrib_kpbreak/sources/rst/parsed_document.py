"""A reStructuredText document's paragraphs, which of them may be wrapped, and why not."""

from __future__ import annotations

import re
from typing import Final

from ...prose.width import cell_width
from ...upstream.rst_inline import LONGEST_WORD
from ..document import SWITCH, Lines, SourceDocument
from ..options import RewrapOptions
from ..outcome import LeftLong
from ..segment import ProseLines, Segment, cut_segments, line_starts
from .blocks import ODD_CHARACTER, TAB_SIZE, RstBlocks, RstParagraph
from .hazards import find_gaps, is_laid_out, opens_like_an_item
from .prefixes import continuation_of, split_prefixes
from .spans import find_spans

#: docutils takes quadratic time over the inline markup of a paragraph.
LONGEST_PARSED: Final = 5000

_HEADER: Final = re.compile(r"[A-Za-z][\w-]*:(?: |$)")
_NAME_OF_CODE: Final = (
    r"code|console|shell|terminal|prompt|(?:\b|_)(?:ba|z)?sh\b|python|jupyter|plot"
)
_COMMAND: Final = re.compile(r"\S*[$#>] \S|.* \\$")
_SENTENCE: Final = re.compile(r"[^\W\d_]{2} [^\W\d_]+[`*_)]*[.:!?,](?!\S)|(?:(?<!\S)[^\W\d_]+ ){6}")


class RstDocument(SourceDocument):
    def __init__(self, text: str, options: RewrapOptions, *, is_fragment: bool = False) -> None:
        """Parse `text`. A fragment, such as a docstring, has no header and no page's fields."""
        self._is_fragment = is_fragment
        self._lines = Lines(text).texts
        self.document = RstBlocks(self._lines, options.prose_directives)
        self.paragraphs = self.document.paragraphs
        extents = [range(paragraph.first, paragraph.end) for paragraph in self.paragraphs]
        super().__init__(options, extents, self.document.outline, len(self._lines))
        self._header_end = 0 if is_fragment else _header_end(self._lines)
        switches = [
            (number, switch["own"])
            for number, comment in self.document.comments
            if (switch := re.fullmatch(SWITCH, comment))
        ]
        for lines in self.switched_off(switches):
            self.exempt(lines)

    def segments(self, index: int) -> list[Segment]:
        paragraph = self.paragraphs[index]
        if self.is_exempt[paragraph.first] or self._obstacle(paragraph):
            return []
        if not (split := split_prefixes(paragraph, self._lines[paragraph.first : paragraph.end])):
            return []
        prefixes, text = split
        needs_second_line = paragraph.needs_second_line or (
            len(prefixes) > 1 and opens_like_an_item(text)
        )
        if self.options.marks and (
            needs_second_line or paragraph.place.is_metadata or _is_huge(text)
        ):
            return []
        gaps = find_gaps(text, self.options)
        spans = find_spans(gaps, self.document.defined_roles)
        whole = ProseLines(0, len(prefixes), continuation_of(paragraph, prefixes))
        starts = line_starts(text.split("\n"))
        segments = list(cut_segments(paragraph.first, prefixes, starts, [whole], spans, gaps))
        if (
            needs_second_line
            and len(segments) == 1
            and segments[0].fits_on_one_line(self.options.width, TAB_SIZE)
        ):
            return []
        return segments

    def left_long(self, width: int) -> list[LeftLong]:
        candidates = [
            (lines, f"the unknown directive '{name}'", f"--prose-directives {name}")
            for name, lines in self.document.unknown_directives
            if not re.search(_NAME_OF_CODE, name)
            and _holds_prose(self._lines[lines.start + 1 : lines.stop])
        ]
        for paragraph, lines in zip(self.paragraphs, self.extents, strict=True):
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
            if cell_width(line) > width and " " in line.lstrip() and not self.is_exempt[number]:
                return number + 1
        return 0

    def _obstacle(self, paragraph: RstParagraph) -> str:
        source = " ".join(self._lines[paragraph.first : paragraph.end])
        if paragraph.first < self._header_end:
            return "the header lines of a PEP"
        if paragraph.place.is_data:
            return "a field that holds a type, an address or a version control keyword"
        # Sphinx puts rst_prolog below the last line that starts a field, and rst2man copies
        # such fields into a request, with their line breaks.
        if paragraph.place.is_metadata and not self._is_fragment:
            return "a field above the first paragraph"
        if paragraph.is_link_text:
            return "the caption of a figure that has a label"
        if ">>>" in source and any(text.startswith(">>>") for text in paragraph.texts):
            return "a doctest example directly below text"
        if paragraph.place.is_stuck:
            return "a block that starts on the line of a field, footnote or directive"
        if not source.isprintable() and ODD_CHARACTER.search(source):
            return "a control character"
        if is_laid_out(paragraph.texts):
            return "a rule or template tag inside a paragraph"
        if len(source) > LONGEST_WORD and max(map(len, source.split(" "))) > LONGEST_WORD:
            return f"a word of more than {LONGEST_WORD:,} characters"
        return ""


def _holds_prose(lines: list[str]) -> bool:
    """Guess whether a directive's content is prose. What is indented further may be code."""
    lines = [line.expandtabs(TAB_SIZE) for line in lines if line.strip()]
    margin = min((len(line) - len(line.lstrip()) for line in lines), default=0)
    return not any(_COMMAND.match(line, margin) for line in lines if line[margin] != " ") and any(
        map(_SENTENCE.search, lines)
    )


def _is_huge(text: str) -> bool:
    return len(text) > LONGEST_PARSED and len(" ".join(text.split())) > LONGEST_PARSED


def _header_end(lines: list[str]) -> int:
    """Count the `Key: value` lines that open a PEP, which its own reader takes line by line."""
    end = next((number for number, line in enumerate(lines) if not line.strip()), len(lines))
    keys = [line for line in lines[:end] if not line[0].isspace()]
    return end if len(keys) > 1 and all(map(_HEADER.match, keys)) else 0
