"""Decide which of a paragraph's gaps may not change between a space and a line break."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...prose.runs import Kind
from .atoms import Span
from .blocks import Paragraph
from .dialects import Dialect
from .hazards import GAP, LINE_START, gaps_before_syntax, significant_gaps
from .prose_lines import DEFINITION, ProseLines, skip_tags
from .quirks import block_gaps, word_gaps

_WORD = re.compile(r"[^ \t\n]*")
_TASK = re.compile(r"[\f\v \t]*\[[ xX]\](?=[ \t\n])")
# Alone on a line, these make a link definition of a footnote where footnotes are unknown.
_ADDRESS_AND_TITLE = r"""(\S+)(?=\s)(?:\s+(?:"[^"]*"|'[^']*'|\([^()]*\))(?=\s))?"""


class Gaps(NamedTuple):
    """Line breaks are known by the offset of their line feed."""

    frozen: list[Span]  # white space that stays exactly as it is
    ends: set[int]  # line breaks that end a segment
    joined: list[Span]  # white space that stands for one space, where no line may break
    fixed: set[int]  # line breaks that stay, within their segment


def find_gaps(
    paragraph: Paragraph,
    text: str,
    starts: list[int],
    atoms: list[Span],
    stretches: list[ProseLines],
    dialect: Dialect,
    marks: bool,
) -> Gaps:
    """With `marks`, a tie is welcome wherever it joins no line: before "2.", say."""
    frozen = [*significant_gaps(text), *_gaps_after_openers(paragraph, text, starts, atoms)]
    # Lines are held without their indentation, so a line feed ends its gap.
    frozen += [gap for gap in gaps_before_syntax(text) if not marks or text[gap] == "\n"]
    ends: set[int] = set()
    for atom in atoms:
        if text.find("\n", atom[0], atom[1]) >= 0:
            breaks = _kept_breaks(paragraph, text, starts, atom)
            ends.update(breaks)
            frozen += [atom[1]] if breaks else []

    quirks = _whole_gaps(text, block_gaps(paragraph, text, atoms, dialect))
    if quirks:
        frozen += _before_own_indents(paragraph, starts, stretches, _line_feeds(text, quirks))
    if not marks:
        quirks += _whole_gaps(text, word_gaps(text, atoms, dialect))
    if not frozen and not quirks:
        return Gaps([], ends, [], set())
    joined = [] if marks else [gap for gap in quirks if text[gap[1] - 1] != "\n"]
    exact = _whole_gaps(text, frozen)
    return Gaps(exact, ends | _line_feeds(text, exact), joined, _line_feeds(text, quirks))


def _line_feeds(text: str, gaps: list[Span]) -> set[int]:
    return {end - 1 for _, end, _ in gaps if text[end - 1] == "\n"}


def _before_own_indents(
    paragraph: Paragraph, starts: list[int], stretches: list[ProseLines], feeds: set[int]
) -> Iterator[int]:
    """Yield those of `feeds` before a line with an indent of its own: a nested item, say."""
    for first, end, continuation, _ in stretches:
        for line in range(first + 1, end):
            if starts[line] - 1 in feeds and paragraph.prefixes[line] != continuation:
                yield starts[line] - 1


def _gaps_after_openers(
    paragraph: Paragraph, text: str, starts: list[int], atoms: list[Span]
) -> Iterator[int]:
    """Yield the gaps where a break would leave `***`, a tag or the like alone on its line."""
    tag_ends: dict[int, int] = {}
    for start in starts[:-1]:
        if text[start : start + 1] in ":~" and (definition := DEFINITION.match(text, start)):
            start = definition.end()  # the marker and its space count as prefix
        if not (LINE_START.match(text, start) or (start == 0 and text[0] == "<")):
            continue
        tag_ends = tag_ends or {begin: end for begin, end, kind in atoms if kind is not Kind.CODE}
        position = skip_tags(text, start, tag_ends)
        if position == start and (word := _WORD.match(text, start)):
            position = word.end() + 1
        yield from (gap.start() for gap in GAP.finditer(text, start, position))
    if task := _TASK.match(text):
        yield from (task.end() - 2, task.end())
    if "[^" in paragraph.prefixes[0] and (definition := re.match(_ADDRESS_AND_TITLE, text)):
        yield from (definition.end(1), definition.end())


def _kept_breaks(paragraph: Paragraph, text: str, starts: list[int], atom: Span) -> list[int]:
    """Return the line breaks in an atom, or none if it can be joined unchanged."""
    start, end, kind = atom
    lines = range(bisect_right(starts, start), bisect_right(starts, end - 1))
    if kind is Kind.CODE and all(
        (paragraph.indents[line] == 0 or not paragraph.prefixes[line])
        and text[starts[line] - 2] not in " \t"
        for line in lines
    ):
        return []
    return [starts[line] - 1 for line in lines]


def _whole_gaps(text: str, offsets: Iterable[int]) -> list[Span]:
    """Widen each offset that lies in white space to all of that white space."""
    gaps: list[Span] = []
    end = 0
    for start in sorted(offsets):
        if start >= end and (gap := GAP.match(text, start)):
            end = gap.end()
            while start and text[start - 1] in " \t\n":
                start -= 1
            gaps.append((start, end, Kind.PROSE))
    return gaps
