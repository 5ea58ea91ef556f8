"""Decide how the later lines of a paragraph are indented, from its first line and the next."""

from __future__ import annotations

import re

from ..options import PlainOptions
from . import syntax
from .lines import Parts, blanked, columns

_DEEPEST_FIRST_LINE = 8
_LONGEST_TAG = 3  # words
# A line of this length was probably ended by its margin, whatever the width was then.
_FULL_LINE = 45
_FULL_ITEM = 60  # text that is flush with an item's mark may also follow the list
_GAP = re.compile(r"[ \t]{2,}|\t")


def find_tag(line: Parts, below: Parts | None, is_row: bool, options: PlainOptions) -> str:
    """The start of a line that its paragraph hangs from, with the space after it."""
    if not (below or is_row):
        return ""
    body = line.body
    gap = None if options.uniform_spacing else _GAP.search(body, 0, syntax.SAMPLE)
    for found in filter(None, (gap, syntax.TAG.match(body, 0, syntax.SAMPLE))):
        tag = body[: found.end()]
        if options.keeps_spacing and syntax.WIDE_GAP.search(body, len(tag)):
            continue
        column = columns(line.margin + tag)
        if below and below.column == column:
            return tag
        is_short = len(tag.split()) <= _LONGEST_TAG and column <= options.width * 0.6
        if is_row and found is gap and is_short and not syntax.ends_sentence(tag.rstrip()):
            return tag
    return ""


def hanging_margin(line: Parts, tag: str, below: Parts | None) -> str:
    """Return the margin for the later lines of an item or a tagged paragraph.

    They hang from the mark, unless the next line goes on with the sentence at another indent.
    """
    margin = blanked(line.margin, tag)
    if not below or below.column < line.column:
        return margin
    if below.column == columns(margin):
        return below.margin
    if not _runs_on(line, below):
        return margin
    if below.column == line.column:
        return below.margin if _reach(line, below) > _FULL_ITEM else margin
    is_near = below.column - columns(margin) <= 2 and syntax.is_prose(line.body)
    return below.margin if is_near else margin


def describes_parameter(line: Parts, introduction: Parts, below: Parts) -> bool:
    """Whether a line begins an entry in a docstring's list of parameters, and so has to hang."""
    if below.body and below.column == line.column and not _starts_parameter(below):
        return False
    if syntax.FIELD.match(line.body):
        return True
    if line.indent <= 0 or not syntax.ARGUMENT.match(line.body):
        return False
    # Under these two headings, napoleon reads an indented line as a definition.
    if introduction.body.lower().rstrip("s:") in ("return", "yield"):
        return False
    if introduction.column < line.column:
        return introduction.body.endswith(":")
    return introduction.column > line.column or _starts_parameter(introduction)


def _starts_parameter(line: Parts) -> bool:
    return bool(syntax.FIELD.match(line.body) or syntax.ARGUMENT.match(line.body))


def shares_paragraph(line: Parts, above: Parts, below: Parts, options: PlainOptions) -> bool:
    """Whether a first line and a next one with another indent are one paragraph."""
    body = line.body
    if _reach(line, below) < min(options.width * 0.7, _FULL_LINE):
        return False
    runs_on = _runs_on(line, below)
    if below.column > line.column:
        is_entry = syntax.OPENER.match(body) or syntax.ENTRY.match(body)
        if is_entry and not body.endswith(":"):
            return runs_on or syntax.is_prose(below.body)
        return runs_on and not syntax.looks_like_code(below.body)
    if line.column - below.column > _DEEPEST_FIRST_LINE or syntax.looks_like_code(body):
        return False
    if above.body:
        return syntax.ends_sentence(above.body) and not body[0].islower()
    return runs_on or not body[0].islower()


def _reach(line: Parts, below: Parts) -> int:
    """The length that a line would have with the next word."""
    return columns(f"{line.margin}{line.body} {below.body.partition(' ')[0]}")


def _runs_on(line: Parts, below: Parts) -> bool:
    return syntax.needs_more(line.body) or syntax.runs_on(line.body, below.body)
