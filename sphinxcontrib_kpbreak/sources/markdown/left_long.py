"""Say which prose stays too long because of a dialect's construct, and what would wrap it."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...prose.width import NO_BREAK_SPACE, cell_width
from ...upstream.markdown_blocks import MarkdownParagraph
from ..outcome import DocumentError, LeftLong
from ..segment import Segment, line_starts
from .atoms import find_atoms, mask
from .dialects import DIALECT_NAMED, Dialect, likely_dialects
from .hazards import LINE_SYNTAX, SPACED_BRACKETS
from .links import LINK_TO_PAGE
from .parsed_document import MarkdownDocument
from .prose_lines import DEFINITION
from .quirks import may_have_whole_lines, whole_lines
from .regions import doubtful_container

_WORDS = r"(?<!\S)(?:[^\W\d_]{1,30},? ){4}[^\W\d_]"
_MARKER = r"(?m)^[ >]*(?:[:~]|\(?[\w@#-]{1,9}[.)])[ \t]"
_SHORTCODE_PAIR = r"(?s)\{\{[<%]\s*([\w./-]+)(?![\w./-]).*\{\{[<%] */"


def find_left_long(parsed: MarkdownDocument, width: int) -> list[LeftLong]:
    """Return the paragraphs that stay too long, each with its reason and any remedy.

    The remedy is found by trying it: the document is read again as that dialect.
    """
    lines = parsed.document.source.split("\n")
    long_lines = {n for n, line in enumerate(lines) if cell_width(line.expandtabs(4)) > width}
    # A line is not reported if any region knows it to be switched off, or to be no prose.
    regions = sorted(parsed.regions, key=lambda region: not region.reason)
    of_regions = {line: reason for numbers, reason in regions for line in numbers}
    reasons = {
        line: of_regions.get(line, reason)
        for index, extent in enumerate(parsed.extents)
        if not long_lines.isdisjoint(extent)
        for line, reason in _unwrapped_lines(parsed, index)
    }
    pending = [
        line
        for line in sorted([*reasons, *_code_lines(parsed)])
        if line in long_lines and of_regions.get(line) != ""
    ]
    if not pending:
        return []
    found: dict[int, LeftLong] = {}
    for dialect in _candidates(parsed, not reasons.keys().isdisjoint(pending)):
        try:
            other = MarkdownDocument(
                parsed.document.source, replace(parsed.options, dialect=dialect.name)
            )
        except DocumentError:  # nested too deeply in that reading
            continue
        of_bodies = {line: reason for body, reason in other.document.bodies for line in body}
        wrapped = _wrapped_lines(other, pending)
        for line, first in wrapped.items():
            if reason := of_bodies.get(line) or reasons.get(line):
                found.setdefault(first, LeftLong(first + 1, reason, f"--dialect {dialect.name}"))
        if not (pending := [line for line in pending if line not in wrapped]):
            break
    for line in filter(reasons.__contains__, pending):
        paragraph = parsed.paragraphs[_index_at(parsed, line)]
        text = paragraph.texts[line - paragraph.first]
        if SPACED_BRACKETS.search(text) or _reads_as_prose(text, parsed.dialect):
            found.setdefault(paragraph.first, LeftLong(paragraph.first + 1, reasons[line]))
    return sorted(found.values())


def _index_at(parsed: MarkdownDocument, line: int) -> int:
    return bisect_right(parsed.paragraphs, line, key=lambda paragraph: paragraph.first) - 1


def _unwrapped_lines(parsed: MarkdownDocument, index: int) -> Iterator[tuple[int, str]]:
    """Yield each line of a paragraph that has words but is not wrapped, with the reason."""
    paragraph, segments = parsed.paragraphs[index], parsed.segments(index)
    text = "\n".join(paragraph.texts)
    for line in paragraph.lines:
        if reason := parsed.rules.pinned.get(line):
            yield line, reason
    if "] [" in text or LINK_TO_PAGE.search(text):
        yield from _overlong_links(segments, parsed.options.width)
    is_reached = sum(part.end - part.first for part in segments) == len(paragraph.texts)
    if is_reached and not may_have_whole_lines(text) and "{{" not in text:
        return
    starts = line_starts(paragraph.texts)
    atoms = find_atoms(text, parsed.dialect)
    whole = {start: is_field for start, _, is_field in whole_lines(text, atoms)}
    reached = {line for part in segments for line in range(part.first, part.end)}
    shown = mask(text, atoms)
    usual = _usual_reason(paragraph, index in parsed.bare_tables)
    for number, (written, start) in enumerate(zip(paragraph.texts, starts, strict=False)):
        line = paragraph.first + number
        if " " not in shown[start : start + len(written.rstrip())]:
            continue
        if start in whole and not parsed.dialect.has_jsx:
            yield line, "a field" if whole[start] else "a line that starts with a component"
        elif line not in reached:
            starts_oddly = written[0] in ":#%" and not DEFINITION.match(written)
            yield (
                line,
                "a line that starts like a field, heading or comment" if starts_oddly else usual,
            )
    for start, end, _, _ in atoms:
        if (pair := re.match(_SHORTCODE_PAIR, text[start:end])) and (
            reason := doubtful_container("a shortcode", pair[1])
        ):
            for number in range(bisect_right(starts, start), bisect_right(starts, end - 1) - 1):
                yield paragraph.first + number, reason


def _overlong_links(segments: list[Segment], width: int) -> Iterator[tuple[int, str]]:
    for segment in segments:
        passage, room = segment.passage(), segment.measure(width)[-1]
        for word in re.finditer("[^ ]+", passage.shadow):
            if len(word[0]) > room and NO_BREAK_SPACE in word[0]:
                written = passage.text[word.start() : word.end()]
                line = segment.first + bisect_right(segment.breaks, word.start())
                if SPACED_BRACKETS.search(written):
                    yield line, "links with only a space between them"
                elif LINK_TO_PAGE.search(written):
                    yield line, "a link to a Markdown file, which Jekyll needs on one line"


def _usual_reason(paragraph: MarkdownParagraph, is_bare_table: bool) -> str:
    if is_bare_table:
        return "a | that makes a table in kramdown"
    if any(map(DEFINITION.match, paragraph.texts)):
        return "a part of a definition list"
    return "text beside syntax on which the dialects disagree"


def _code_lines(parsed: MarkdownDocument) -> Iterator[int]:
    """Yield the lines of the code blocks that a dialect may read as Markdown."""
    if parsed.dialect.name:
        return
    for token in parsed.document.tokens:
        if token.map and (token.type == "code_block" or token.info.lstrip().startswith("{")):
            yield from range(*token.map)


def _candidates(parsed: MarkdownDocument, has_paragraphs: bool) -> list[Dialect]:
    if parsed.dialect.name:
        return []
    source = parsed.document.source
    if likely := likely_dialects(source):
        return likely
    may_be_pandoc = ":::" in source or re.search(_MARKER, source)
    names = ["gfm"] * has_paragraphs + ["pandoc"] * bool(may_be_pandoc)
    return [DIALECT_NAMED[name] for name in names]


def _wrapped_lines(parsed: MarkdownDocument, lines: Iterable[int]) -> dict[int, int]:
    """Map those of `lines` that would be wrapped to the first line of their paragraph."""
    wanted = set(lines)
    found = {}
    for index in sorted({_index_at(parsed, line) for line in wanted} - {-1}):
        left = dict(_unwrapped_lines(parsed, index))
        for segment in parsed.segments(index):
            if " " in segment.passage().shadow:
                for line in range(segment.first, segment.end):
                    if line in wanted and line not in left:
                        found[line] = parsed.paragraphs[index].first
    return found


def _reads_as_prose(text: str, dialect: Dialect) -> bool:
    """Whether a line is running text, and no title, option, comment or row of a table."""
    if re.match(LINE_SYNTAX, text) and not DEFINITION.match(text):
        return False
    return re.search(_WORDS, mask(text, find_atoms(text, dialect))) is not None
