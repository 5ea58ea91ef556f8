"""Find the inline markup that ties and hyphens must not see: emphasis marks and names."""

from __future__ import annotations

import re

from ...prose.runs import Kind
from ..spans import Span
from .atoms import mask, mask_code, merge
from .dialects import Dialect
from .links import LINK_BY_TEXT, link_texts
from .quirks import whole_lines

_EMPHASIS = re.compile(r"__*|~~")
_LABEL = r"(?<!\])\[[^\[\]]*\](?!\([^()]*\)|\[(?!\^)[^\[\]]+\])"
_NAME = (
    r"(?<![^ \t\n])[^ \t\n]*?(?:://|www\.|@)[^ \t\n]*"
    r"|(?<!\S)\S*?(?:#\w|&\w+;|:[\w+-]+[:\[{]|\\\w|\+\+|[^\W_]_[^\W_])\S*"
)


def emphasis_marks(text: str) -> list[Span]:
    """Find the underscores and tildes that mark emphasis.

    They are hidden from the tie rules, to which "_Figure_ 2" and "stop._" should read as prose.
    """
    if "_" not in text and "~~" not in text:
        return []
    return [
        Span(*mark.span(), Kind.MARKUP)
        for mark in _EMPHASIS.finditer(text)
        if not (
            text[mark.start() - 1 : mark.start()].isalnum()
            and text[mark.end() : mark.end() + 1].isalnum()
        )
    ]


def with_names(text: str, atoms: list[Span], dialect: Dialect) -> list[Span]:
    """Add what would refer to something else with a soft hyphen or U+00A0 in it.

    That is reference labels, link texts that are looked up, bare addresses, mentions, entities,
    emoji and fields.
    """
    fields = [
        Span(start, end, Kind.MARKUP) for start, end, field in whole_lines(text, atoms) if field
    ]
    keys = [
        Span(start, end, Kind.ADDRESS)
        for start, end in link_texts(text, atoms, ())
        if dialect.has_link_hooks and LINK_BY_TEXT.match(text, end)
    ]
    atoms = merge(atoms + fields + keys)
    labels = re.finditer(_LABEL, mask_code(text, atoms))
    atoms = merge(atoms + [Span(*label.span(), Kind.MARKUP) for label in labels])
    names = [
        Span(*name.span(), Kind.ADDRESS) for name in re.finditer(_NAME, mask(text, atoms, " "))
    ]
    return merge(atoms + names)
