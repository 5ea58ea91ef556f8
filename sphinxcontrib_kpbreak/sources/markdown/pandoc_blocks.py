"""Find Pandoc's tables and metadata, in which GitHub sees rules, headings and paragraphs."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from operator import itemgetter

from .blocks import MarkdownBlocks
from .dialects import Dialect

_DASH_AT_LINE_END = re.compile(r"-(?<=[- \t]-)[ \t]*\n")
_PREFIX = r"(?:[ \t>]|[+*:] |\d{1,9}[.)] )*"
_YAML_KEY = r"""[ \t>]*(?:[\w.-]+|"[^"]*"|'[^']*'|\w[\w -]{0,30}):(?:[ \t]|$)"""
_TITLE_BLOCK = r"(?:%.*\n(?:[ \t]+\S.*\n)*){1,3}"


def tables_and_metadata(document: MarkdownBlocks, dialect: Dialect) -> Iterator[tuple[range, bool]]:
    """Yield ranges of line numbers, and whether the dashes are `- - -`, as in a common rule.

    Such a rule counts only if the dialect has Pandoc's blocks. The other forms mean nothing to
    any other renderer, so they are left in every dialect.
    """
    source = document.source
    if source[0] == "%" and dialect.has_pandoc_blocks and (title := re.match(_TITLE_BLOCK, source)):
        yield range(title[0].count("\n")), False
    if not (lines_of_dashes := dict(_lines_of_dashes(document))):
        return
    scanner = _Scanner(source.split("\n"), lines_of_dashes)
    end = 0
    for line, dashes in lines_of_dashes.items():
        may_be_rule = "--" not in dashes
        if may_be_rule and not dialect.has_pandoc_blocks:
            continue
        if line >= end and (block := scanner.block_at(line)):
            end = block.stop
            yield block, may_be_rule


def _lines_of_dashes(document: MarkdownBlocks) -> Iterator[tuple[int, str]]:
    """Yield each line outside code that holds only dashes and spaces, with its number."""
    source, code = document.source, [(0, document.body_start), *document.fences]
    line = position = 0
    for last in _DASH_AT_LINE_END.finditer(source):
        line, position = line + source.count("\n", position, last.start()), last.start()
        if line >= code[bisect_right(code, line, key=itemgetter(0)) - 1][1]:
            text = source[source.rfind("\n", 0, position) + 1 : position + 1]
            prefix = re.match(_PREFIX, text)
            dashes = text[prefix.end() if prefix else 0 :]
            if len(dashes) > 1 and not dashes.strip("- \t"):
                yield line, dashes


class _Scanner:
    def __init__(self, lines: list[str], dashes: dict[int, str]) -> None:
        self._lines = lines
        self._dashes = dashes
        self._blanks = [number for number in range(len(lines)) if self._is_blank(number)]
        self._table_ends = [number for number in dashes if self._is_blank(number + 1)]
        self._yaml_ends = [
            number for number, line in enumerate(lines) if line.strip(" \t>") in ("---", "...")
        ]
        self._column_marks = [number for number in dashes if dashes[number].strip("-")]

    def block_at(self, line: int) -> range | None:
        """The table or metadata block whose first line of dashes this is."""
        if self._is_blank(line + 1):
            return None
        blank = _next(self._blanks, line)
        has_columns = bool(self._dashes[line].strip("-"))
        if not self._is_blank(line - 1) and not self._lines[line - 1].lstrip().startswith("#"):
            # Under a header. With no indent, a single run of dashes makes that a heading.
            is_table = has_columns or self._lines[line][0] in " \t"
            return range(line - 1, blank) if is_table else None
        if self._dashes[line] == "---" and self._starts_yaml(line + 1, blank):
            return range(line, _next(self._yaml_ends, line))
        if has_columns or line < _next(self._column_marks, line) < blank:
            return range(line, max(_next(self._table_ends, line), blank))
        return None

    def _starts_yaml(self, first: int, end: int) -> bool:
        while first < end and self._lines[first].lstrip(" \t>").startswith("#"):
            first += 1
        return first < end and re.match(_YAML_KEY, self._lines[first]) is not None

    def _is_blank(self, line: int) -> bool:
        """Whether a line is blank, or is the edge of a division, which ends a table too."""
        text = self._lines[line].lstrip(" \t>") if line >= 0 else ""
        return not text or text.startswith((":::", "<div", "</div"))


def _next(lines: list[int], after: int) -> int:
    """The first of `lines` past `after`, or `after` itself."""
    index = bisect_right(lines, after)
    return lines[index] if index < len(lines) else after
