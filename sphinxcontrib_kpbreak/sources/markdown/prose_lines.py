"""Sort a paragraph's lines into prose and the syntax of dialects that GitHub does not know."""

from __future__ import annotations

import re

from ...prose.runs import Kind
from ...upstream.markdown_blocks import MarkdownParagraph
from ..segment import ProseLines
from ..spans import Span
from .atoms import mask_code
from .dialects import Dialect
from .hazards import BLOCK_OPENER, LINE_START, LINE_SYNTAX, TAG

_ADMONITION = ("!!!", "???", "===")
DEFINITION = re.compile(r"[:~][ \t]+(?=\S)")
_UNDERLINE_OR_TABLE_RULE = r"[|:\s]*[-=][-=|:\s]*"
_LIST_MARKER = re.compile(r"[^ \t>]")
_FOOTNOTE_LABEL = r"\[\^[^\]]*\]:[ \t]*"


def find_prose_lines(
    paragraph: MarkdownParagraph,
    text: str,
    starts: list[int],
    atoms: list[Span],
    exempt: bytearray,
    dialect: Dialect,
) -> list[ProseLines]:
    """Return the groups of a paragraph's lines that are prose.

    `text` is the paragraph's lines joined, `starts` their offsets, `exempt` a flag for each.
    """
    count = len(paragraph.texts)
    continuation = continuation_of(paragraph.prefixes[0])
    suspects = {line for line in range(count) if LINE_START.match(text, starts[line])}
    plain: set[int] = set()
    if suspects and dialect.plain_start:
        plain = {line for line in suspects if re.match(dialect.plain_start, paragraph.texts[line])}
        suspects -= plain
    if not suspects and 1 not in exempt and "<" not in text and ")=" not in text:
        return [ProseLines(0, count, continuation)]
    if any(re.fullmatch(_UNDERLINE_OR_TABLE_RULE, paragraph.texts[line]) for line in suspects):
        return []

    sorter = _LineSorter(paragraph, continuation, dialect)
    tag_ends = ends_of_tags(atoms)
    for line, written in enumerate(paragraph.texts):
        indent, end = paragraph.indents[line], starts[line + 1] - 1
        is_suspect = line in suspects
        if is_suspect and not exempt[line] and (definition := DEFINITION.match(written)):
            if len(definition[0]) > 4 or not 0 <= indent < 4 or sorter.is_in_skipped(indent):
                sorter.drop_terms()
                break
            if _opens_block(text, starts[line] + definition.end(), end, tag_ends):
                sorter.skip_definition(line)
            else:
                sorter.add_definition(line, definition[0])
        elif sorter.skipped_indent is not None:
            continue
        elif exempt[line] or (line not in plain and _is_syntax(text, starts[line], end, tag_ends)):
            sorter.add_syntax(line)
        else:
            opens_block = is_suspect and re.match(BLOCK_OPENER, written)
            if (opens_block and not sorter.is_plain_text(line)) or not sorter.add_prose(line):
                break
    return sorter.groups


def is_term(paragraph: MarkdownParagraph, following: MarkdownParagraph) -> bool:
    """Whether `following` defines `paragraph`, each line of which is then a term."""
    return (
        DEFINITION.match(following.texts[0]) is not None
        and following.first <= paragraph.end + 1
        and not any(map(DEFINITION.match, paragraph.texts))
    )


def definition_columns(paragraphs: list[MarkdownParagraph]) -> dict[int, int]:
    """Map the first line of each later paragraph of a definition to its margin in MyST."""
    columns, margin = {}, 0
    for first, prefixes, texts, _ in paragraphs:
        if 0 < margin <= len(prefixes[0]):
            columns[first] = margin
        else:
            margin = 0
        for prefix, text in zip(prefixes, texts, strict=True):
            margin = len(prefix) + 2 if DEFINITION.match(text) else margin
    return columns


def without_excess_indent(
    group: ProseLines, paragraph: MarkdownParagraph, least: int
) -> ProseLines:
    """Give new lines no more indent than their container needs.

    MyST takes only a container's own indent off a line. The rest is in its gettext message.
    """
    prefix, indent = paragraph.prefixes[group.first], paragraph.indents[group.first]
    if indent <= 0 and group.marker <= 2:
        return group
    column = len(prefix.expandtabs(4))
    margin = column + 2 if group.marker else max(column - indent, least)
    return group._replace(continuation=group.continuation.expandtabs(4)[:margin])


def continuation_of(prefix: str) -> str:
    """Turn a first line's prefix into that of the lines below it.

    >>> continuation_of("> 1. ")
    '>    '
    """
    if not prefix.strip():
        return prefix
    if "[" in prefix:
        prefix = re.sub(_FOOTNOTE_LABEL, "    ", prefix)
    # A quote mark swallows one space, so `>- a` continues as `>   b`.
    prefix = _LIST_MARKER.sub(" ", re.sub(r">(?=[^ \t>])", "> ", prefix))
    return prefix.lstrip(" ") if prefix.find("\t", 0, 4) > 0 and ">" not in prefix else prefix


def ends_of_tags(atoms: list[Span]) -> dict[int, int]:
    """Map the start of each atom that is not code to its end."""
    return {start: end for start, end, kind, _ in atoms if kind is not Kind.CODE}


def skip_tags(text: str, position: int, tag_ends: dict[int, int]) -> int:
    """Return the offset of the first thing on the line that is neither a tag nor a space."""
    while position < len(text) and (position in tag_ends or text[position] in " \t"):
        position = tag_ends.get(position, position + 1)
    return position


def _is_syntax(text: str, start: int, end: int, tag_ends: dict[int, int]) -> bool:
    if text[start] == "(" and text[start:end].rstrip().endswith(")="):
        return True
    starts_with_tag = start == 0 and text[0] == "<"
    if not starts_with_tag and not LINE_START.match(text, start):
        return False
    if re.compile(LINE_SYNTAX).match(text, start):
        return True
    if not starts_with_tag and not re.compile(TAG).match(text, start):
        return False
    # A template may expand to nothing, which leaves what follows it at the start of the line.
    after = skip_tags(text, start, tag_ends)
    return after >= end or (after > start and LINE_START.match(text, after) is not None)


def _opens_block(text: str, start: int, end: int, tag_ends: dict[int, int]) -> bool:
    """Whether the rest of a line is something other than prose, which may follow a tag."""
    if not LINE_START.match(text, start):
        return False
    return not text.startswith("{{", start) or _is_syntax(text, start, end, tag_ends)


class _LineSorter:
    """Groups prose lines. Below a line of dialect syntax, a change of indent ends a group."""

    def __init__(self, paragraph: MarkdownParagraph, continuation: str, dialect: Dialect) -> None:
        self.groups: list[ProseLines] = []
        self.skipped_indent: int | None = None  # of the definition that is being passed over
        self._paragraph = paragraph
        self._continuation = continuation
        self._in_dialect = False
        self._has_definitions = False
        self._may_be_lazy = dialect.name is not None
        self._has_commonmark_links = dialect.has_commonmark_links
        self._is_lazy = False
        self._body_indent = 0  # of the innermost admonition or tab

    def add_syntax(self, line: int) -> None:
        self._in_dialect = True
        if self._paragraph.texts[line].startswith(_ADMONITION):
            self._body_indent = (self._paragraph.indents[line] if line else 0) + 4

    def drop_terms(self) -> None:
        if not self._has_definitions:
            self.groups.clear()

    def skip_definition(self, line: int) -> None:
        self.drop_terms()
        self._in_dialect = self._has_definitions = True
        self.skipped_indent = self._paragraph.indents[line]

    def is_in_skipped(self, indent: int) -> bool:
        return self.skipped_indent is not None and indent > self.skipped_indent

    def add_definition(self, line: int, marker: str) -> None:
        self.drop_terms()
        self._in_dialect = self._has_definitions = True
        self.skipped_indent = None
        prefix = continuation_of(self._paragraph.prefixes[line])
        continuation = prefix + (marker[1:] if "\t" in marker else " " * len(marker))
        self._is_lazy = self._may_be_lazy and self._continues_lazily(line)
        continuation = self._paragraph.prefixes[line + 1] if self._is_lazy else continuation
        self.groups.append(ProseLines(line, line + 1, continuation, len(marker)))

    def _continues_lazily(self, line: int) -> bool:
        """Whether the rest of the paragraph is this definition's, with no indent."""
        _, _, texts, indents = self._paragraph
        return (
            line + 1 < len(texts)
            and all(
                indents[other] == indents[line] and not LINE_START.match(texts[other])
                for other in range(line + 1, len(texts))
            )
            # For kramdown, a lazy line that came to start with `<` would end the definition.
            and "<" not in mask_code("\n".join(texts[line:]))
        )

    def is_plain_text(self, line: int) -> bool:
        """Whether every dialect reads this line as text, although it looks like a block's start."""
        if self._paragraph.texts[line][0] == "[":
            return line == 0 and self._has_commonmark_links
        return line == 0 or (not self._in_dialect and 0 <= self._paragraph.indents[line] < 4)

    def add_prose(self, line: int) -> bool:
        """Return False if the dialects disagree about this line, so that the rest must be left."""
        indents = self._paragraph.indents
        indent = indents[line]
        if self.groups and (last := self.groups[-1]).end == line:
            if last.marker and indent <= indents[last.first] and not self._is_lazy:
                self.groups.pop()  # either a lazy line or the next term
                return False
            if last.marker or not self._in_dialect or indent == indents[last.first]:
                self.groups[-1] = last._replace(end=line + 1)
                return True
        if line == 0:
            self.groups.append(ProseLines(0, 1, self._continuation))
        elif 0 <= indent < 4 or 0 <= indent - self._body_indent < 4:
            self.groups.append(ProseLines(line, line + 1, self._paragraph.prefixes[line]))
        return True
