"""Decide which of a paragraph's gaps may not change between a space and a line break."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Container, Iterator

from ...prose.runs import Kind
from ...upstream.markdown_blocks import MarkdownParagraph
from ..segment import ProseLines
from ..spans import Gaps, Span, gaps_between
from .dialects import Dialect
from .hazards import LINE_START, SPACED_BRACKETS, gaps_before_syntax, significant_gaps
from .prose_lines import DEFINITION, ends_of_tags, skip_tags
from .quirks import block_gaps, word_gaps

_WORD = re.compile(r"[^ \t\n]*")
# The gap before a tag, an expression or a statement, and that after a first word like "import".
_MDX_HAZARD = re.compile(
    r"(?s)[ \t\n](?:(?=[<{]|(?:im|ex)\xad?port)|(?<=\A(?:im|ex)port.)|(?<=\A(?:im|ex)\xadport.))"
)
_TASK = re.compile(r"[\f\v \t]*\[[ xX]\](?=[ \t\n])")
_LABEL = r"\[[^\[\]]*\]:\s*"
# A line of only a label and these is a link definition. A footnote's label may be taken for one.
_ADDRESS_AND_TITLE = r"""(\S+)(?=\s)(?:\s+(?:"[^"]*"|'[^']*'|\([^()]*\))(?=\s))?"""


def guard_rendering(
    gaps: Gaps,
    paragraph: MarkdownParagraph,
    starts: list[int],
    atoms: list[Span],
    groups: list[ProseLines],
    dialect: Dialect,
) -> None:
    """Add what renderers need. When marks are written, a tie may stand at any space."""
    text, marks = gaps.text, gaps.options.marks
    frozen = [*significant_gaps(text)]
    frozen += _gaps_after_openers(paragraph, text, starts, atoms, dialect)
    if dialect.has_jsx:
        frozen += (gap.start() for gap in _MDX_HAZARD.finditer(text) if not marks or gap[0] == "\n")
        frozen += map(re.Match.end, re.finditer("<", text))  # before U+00A0, it would open a tag
    if "[" in text and not dialect.has_commonmark_links:
        frozen += map(re.Match.end, SPACED_BRACKETS.finditer(text))
    # The text has no indentation, so a line feed is the last character of its gap.
    frozen += [gap for gap in gaps_before_syntax(text) if not marks or text[gap] == "\n"]
    for atom in atoms:
        if text.find("\n", atom.start, atom.end) >= 0:
            breaks = _kept_breaks(paragraph, text, starts, atom)
            gaps.ends.update(breaks)
            frozen += [atom.end] if breaks else []
    gaps.hold(block_gaps(paragraph, text, atoms, dialect))
    if gaps.fixed:
        frozen += before_own_indents(paragraph, starts, groups, gaps.fixed)
    gaps.freeze(frozen)
    if not marks:
        gaps.hold(word_gaps(text, atoms, dialect))


def before_own_indents(
    paragraph: MarkdownParagraph, starts: list[int], groups: list[ProseLines], feeds: Container[int]
) -> Iterator[int]:
    """Yield those of `feeds` whose next line is indented otherwise than a new line would be."""
    for first, end, continuation, _ in groups:
        for line in range(first + 1, end):
            if starts[line] - 1 in feeds and paragraph.prefixes[line] != continuation:
                yield starts[line] - 1


def _gaps_after_openers(
    paragraph: MarkdownParagraph, text: str, starts: list[int], atoms: list[Span], dialect: Dialect
) -> Iterator[int]:
    """Yield the gaps where a break would leave `***`, a tag or the like alone on its line."""
    tag_ends: dict[int, int] = {}
    for start in starts[:-1]:
        if text[start : start + 1] in ":~" and (definition := DEFINITION.match(text, start)):
            start = definition.end()  # the marker and its space count as prefix
        is_tag = text[start] in "<{" if dialect.has_jsx else start == 0 and text[0] == "<"
        if not (is_tag or LINE_START.match(text, start)):
            continue
        tag_ends = tag_ends or ends_of_tags(atoms)
        position = skip_tags(text, start, tag_ends)
        if position == start and (word := _WORD.match(text, start)):
            position = word.end() + 1
        yield from gaps_between(text, start, position)
    if task := _TASK.match(text):
        yield from (task.end() - 2, task.end())
    if "[^" in paragraph.prefixes[0] and (definition := re.match(_ADDRESS_AND_TITLE, text)):
        yield from (definition.end(1), definition.end())
    if text[0] == "[" and (definition := re.match(_LABEL + _ADDRESS_AND_TITLE, text)):
        yield from gaps_between(text, 0, definition.end() + 1)


def _kept_breaks(
    paragraph: MarkdownParagraph, text: str, starts: list[int], atom: Span
) -> list[int]:
    """Return the line breaks in an atom, or none if it can be joined unchanged."""
    start, end, kind, _ = atom
    lines = range(bisect_right(starts, start), bisect_right(starts, end - 1))
    if kind is Kind.CODE and all(
        (paragraph.indents[line] == 0 or not paragraph.prefixes[line])
        and text[starts[line] - 2] not in " \t"
        for line in lines
    ):
        return []
    return [starts[line] - 1 for line in lines]
