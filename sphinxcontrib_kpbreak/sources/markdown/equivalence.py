"""Whether a rewritten paragraph means the same, and would be left alone by a second run."""

from __future__ import annotations

import re
from collections.abc import Mapping

from markdown_it.token import Token

from ...prose.runs import Kind
from ...upstream.markdown_blocks import MarkdownParagraph, read_inline
from ..segment import Segment
from ..spans import GAP
from ..treatments import as_compared
from ..verifying import damaging_paragraphs
from .blocks import markdown_parser
from .hazards import LINE_START
from .parsed_document import MarkdownDocument

_INLINE_NESTING = 8  # a run of brackets costs markdown-it this many passes
_MINDS_LINES = re.compile(r"<|\{|\+|\||=|\\|::|  |\t")
_CODE = Kind.CODE


def find_damage(
    before: MarkdownDocument,
    after: MarkdownDocument,
    growth: Mapping[int, int],
    thorough: bool,
) -> list[int]:
    def is_alike(index: int, twin: int) -> bool:
        if index not in growth:
            return before.exempt_flags(index) == after.exempt_flags(twin)
        old = before.paragraphs[index]
        return _same_inline(old, after.paragraphs[twin], before) and (
            before.options.marks  # they alter the segments on purpose
            or _is_plainly_settled(before.segments_by_words(index), old, after, twin)
            or _same_segments(before.segments_by_words(index), after, twin)
        )

    return damaging_paragraphs(before, after, growth, is_alike, thorough)


def same_document(before: MarkdownDocument, after: MarkdownDocument) -> bool:
    """Compare two documents, whatever the line numbers of their paragraphs."""
    return before.outline == after.outline and all(
        _same_inline(old, new, before)
        for old, new in zip(before.paragraphs, after.paragraphs, strict=True)
    )


def _same_segments(old: list[Segment], after: MarkdownDocument, index: int) -> bool:
    """Whether the new paragraph is cut up as the old was, so that a second run changes nothing."""
    new = after.segments_by_words(index)
    if len(old) != len(new):
        return index in after.bare_tables
    return all(
        (was.prefix, was.runs) == (now.prefix, now.runs)
        and (was.continuation == now.continuation or not now.breaks)
        for was, now in zip(old, new, strict=True)
    )


def _is_plainly_settled(
    old: list[Segment], was_read: MarkdownParagraph, after: MarkdownDocument, index: int
) -> bool:
    """Whether a rewritten paragraph is so ordinary that a second run would surely leave it.

    This is a shortcut for `_same_segments`, where no rule looks at line ends.
    """
    first, end, prefix, continuation, runs, *_ = old[0]
    now = after.paragraphs[index]
    return (
        (first, end) == (was_read.first, was_read.end)
        and " ".join(was_read.texts) == " ".join(now.texts)
        and now.prefixes == [prefix] + [continuation] * (len(now.texts) - 1)
        and 1 not in after.exempt_flags(index)
        and not any(map(LINE_START.match, was_read.texts + now.texts))
        and not _MINDS_LINES.search("`".join([run.text for run in runs if run.kind is not _CODE]))
    )


def _same_inline(old: MarkdownParagraph, new: MarkdownParagraph, parsed: MarkdownDocument) -> bool:
    old_text, new_text = "\n".join(old.texts), "\n".join(new.texts)
    if _differ_in_plain_gaps(old_text, new_text):
        return True
    return _inline_tokens(old_text, parsed) == _inline_tokens(new_text, parsed)


def _differ_in_plain_gaps(old: str, new: str) -> bool:
    """Whether only gaps differ that CommonMark treats alike. That is far quicker than parsing.

    Inline syntax tells a line break from a space only in a hard break and in an address within
    angle brackets. It tells one space from several only in code, tags, images and titles.
    """
    for text in old, new:
        if "\\\n" in text or " \n" in text or ("](" in text and re.search(r"\]\(\s*<", text)):
            return False
    if old.replace("\n", " ") == new.replace("\n", " "):
        return True
    keeps_spaces = "`" in old or "<" in old or ("]" in old and ("](" in old or "![" in old))
    return not keeps_spaces and GAP.sub(" ", old) == GAP.sub(" ", new)


def _inline_tokens(text: str, parsed: MarkdownDocument) -> list[tuple[object, ...]]:
    """Parse a paragraph, and drop the differences that do not show in the result."""
    parser = markdown_parser(footnotes=False, max_nesting=_INLINE_NESTING)
    tokens = read_inline(parser, text.rstrip(" \t"), parsed.document.env)
    summary: list[tuple[object, ...]] = []
    prose: list[str] = []
    for token in [*tokens, Token("end", "", 0)]:
        if token.type in ("text", "text_special", "softbreak"):
            prose.append(" " if token.type == "softbreak" else token.content)
            continue
        words = as_compared("".join(prose), parsed.options)
        summary.append((GAP.sub(" ", words), token.type, token.content, token.attrs))
        prose.clear()
    return summary
