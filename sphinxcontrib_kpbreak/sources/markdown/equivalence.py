"""Check that a rewritten document parses to the same document, and say which paragraph does not."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator, Mapping

from markdown_it.token import Token
from markdown_it.utils import EnvType

from ...prose.runs import Kind
from ..rewriting import OldSegments
from ..segment import Segment
from .blocks import Paragraph, markdown_parser
from .hazards import GAP, LINE_START
from .parsed_document import ParsedDocument

_INLINE_NESTING = 8  # a run of brackets costs markdown-it this many passes
_MINDS_LINES = re.compile(r"<|\{|\+|\||=|\\|::|  |\t")
_CODE = Kind.CODE
_MARKS = {0xA0: " ", 0xAD: None}


def find_damage(
    before: ParsedDocument,
    after: ParsedDocument,
    growth: Mapping[int, int],
    segments: OldSegments,
    thorough: bool,
) -> list[int]:
    """Return the indexes of rewritten paragraphs to put back; none if the documents agree.

    `growth` maps each rewritten paragraph to the number of lines it gained, and `segments` to
    the segments it had; that is None when marks were written, which alters them on purpose.

    One fault can derail the parse of what follows, so only the first of adjacent suspects is named,
    unless `thorough`.
    """
    same_outline = before.document.outline == after.document.outline
    faulty = dict.fromkeys(_faulty_paragraphs(before, after, growth, segments))
    if same_outline and not faulty:
        return []
    suspects = [
        index
        for index in faulty
        if index in growth and (thorough or same_outline or index - 1 not in faulty)
    ]
    if suspects:
        return suspects
    rewritten = sorted(growth)
    nearest = bisect_right(rewritten, next(iter(faulty), _paragraphs_in_common(before, after)))
    return [rewritten[max(nearest - 1, 0)]]


def _faulty_paragraphs(
    before: ParsedDocument, after: ParsedDocument, growth: Mapping[int, int], segments: OldSegments
) -> Iterator[int]:
    index_at = {paragraph.first: index for index, paragraph in enumerate(after.paragraphs)}
    marks = segments is None
    shift = 0
    for index, old in enumerate(before.paragraphs):
        twin = index_at.get(old.first + shift)
        shift += growth.get(index, 0)
        if twin is None or after.paragraphs[twin].end != old.end + shift:
            yield index
        elif index not in growth:
            if before.exempt(index) != after.exempt(twin):
                yield index
        elif not _same_inline(old, after.paragraphs[twin], before.document.env, marks) or not (
            segments is None
            or _is_plainly_settled(segments[index], old, after, twin)
            or _same_segments(segments[index], after, twin)
        ):
            yield index


def _paragraphs_in_common(before: ParsedDocument, after: ParsedDocument) -> int:
    count = 0
    for old, new in zip(before.document.outline, after.document.outline, strict=False):
        if old != new:
            break
        count += old[0] == "paragraph"
    return count


def _same_segments(old: list[Segment], after: ParsedDocument, index: int) -> bool:
    """Whether the dialect rules make the same of a paragraph, so that a second run is idle."""
    new = after.segments(index)
    if len(old) != len(new):
        return index in after.bare_tables
    return all(
        (was.prefix, was.runs) == (now.prefix, now.runs)
        and (was.continuation == now.continuation or not now.breaks)
        for was, now in zip(old, new, strict=True)
    )


def _is_plainly_settled(
    old: list[Segment], was_read: Paragraph, after: ParsedDocument, index: int
) -> bool:
    """Settle most paragraphs without cutting them up again: no rule minds where their lines end."""
    first, end, prefix, continuation, runs, *_ = old[0]
    now = after.paragraphs[index]
    return (
        (first, end) == (was_read.first, was_read.end)
        and " ".join(was_read.texts) == " ".join(now.texts)
        and now.prefixes == [prefix] + [continuation] * (len(now.texts) - 1)
        and 1 not in after.exempt(index)
        and not any(map(LINE_START.match, was_read.texts + now.texts))
        and not _MINDS_LINES.search("`".join([run.text for run in runs if run.kind is not _CODE]))
    )


def _same_inline(old: Paragraph, new: Paragraph, env: EnvType, marks: bool) -> bool:
    old_text, new_text = "\n".join(old.texts), "\n".join(new.texts)
    if _differ_in_plain_gaps(old_text, new_text):
        return True
    return _inline_tokens(old_text, env, marks) == _inline_tokens(new_text, env, marks)


def _differ_in_plain_gaps(old: str, new: str) -> bool:
    """Settle most paragraphs from the spec, which is far quicker than parsing them.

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


def _inline_tokens(text: str, env: EnvType, marks: bool) -> list[tuple[object, ...]]:
    """Parse a paragraph, and drop the differences that do not show in the result."""
    parser = markdown_parser(footnotes=False, max_nesting=_INLINE_NESTING)
    tokens: list[Token] = []
    parser.inline.parse(text.rstrip(" \t"), parser, env, tokens)
    summary: list[tuple[object, ...]] = []
    prose: list[str] = []
    for token in [*tokens, Token("end", "", 0)]:
        if token.type in ("text", "text_special", "softbreak"):
            prose.append(" " if token.type == "softbreak" else token.content)
            continue
        words = "".join(prose).translate(_MARKS) if marks else "".join(prose)
        summary.append((GAP.sub(" ", words), token.type, token.content, token.attrs))
        prose.clear()
    return summary
