"""Find the inline markup at which a line may break: links, emphasis and names."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator

from ...prose.runs import Kind
from ...upstream.markdown_blocks import normalizeReference
from ..spans import Span
from .atoms import mask, mask_code, merge
from .quirks import whole_lines

#: The end of a link to a Markdown file of the same site.
LINK_TO_PAGE = re.compile(
    r"\]\(\s*<?(?![\w+.-]+:|//)[^\[\]()#?\n]{0,500}\.(?i:mdx?|markdown|mkdn?)(?![\w./-])"
    r"[^\[\]()]{0,500}\)"
)
_EMPHASIS = re.compile(r"__*|~~")
_LABEL = r"(?<!\])\[[^\[\]]*\](?!\([^()]*\)|\[[^\[\]]+\])"
_NAME = (
    r"(?<![^ \t\n])[^ \t\n]*?(?:://|www\.|@)[^ \t\n]*"
    r"|(?<!\S)\S*?(?:#\w|&\w+;|:[\w+-]+[:\[{]|\\\w|\+\+|[^\W_]_[^\W_])\S*"
)
_BRACKET = r"\\.|[\[\]]"
_ANCHOR = r"(?i)<a\s[^<>]*>([^<]*(?:<(?!/?a[\s>])[^<]*){0,50})</a>"
_LONGEST_TEXT = 999  # CommonMark's limit for a label; it bounds the work on nested brackets


def link_texts(text: str, atoms: list[Span], labels: Container[str]) -> Iterator[tuple[int, int]]:
    """Yield spans, which may overlap. `labels` are those that the document defines."""
    # Such an atom holds the bracket that closes the text, and the destination or label.
    closers = {start for start, *_ in atoms if text[start] == "]"}
    shown = mask(
        text, [atom._replace(start=atom.start + (atom.start in closers)) for atom in atoms]
    )
    opened: list[int] = []
    for bracket in re.finditer(_BRACKET, shown):
        end = bracket.start()
        if bracket[0] == "[":
            opened.append(end)
        elif bracket[0] == "]" and opened:
            start = opened.pop() + 1
            is_short = end - start <= _LONGEST_TEXT
            if is_short and (end in closers or normalizeReference(text[start:end]) in labels):
                yield start, end
    if "<" in text:
        yield from (anchor.span(1) for anchor in re.finditer(_ANCHOR, text))


def emphasis_marks(text: str) -> list[Span]:
    """Hide them from the tie rules, to which "_Figure_ 2" and "stop._" should read as prose."""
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


def with_names(text: str, atoms: list[Span]) -> list[Span]:
    """Add what would refer to something else with a soft hyphen or U+00A0 in it.

    That is reference labels, bare addresses, mentions, entities, emoji and fields.
    """
    fields = [
        Span(start, end, Kind.MARKUP) for start, end, field in whole_lines(text, atoms) if field
    ]
    atoms = merge(atoms + fields)
    labels = re.finditer(_LABEL, mask_code(text, atoms))
    atoms = merge(atoms + [Span(*label.span(), Kind.MARKUP) for label in labels])
    names = [
        Span(*name.span(), Kind.ADDRESS) for name in re.finditer(_NAME, mask(text, atoms, " "))
    ]
    return merge(atoms + names)
