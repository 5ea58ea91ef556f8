"""Where one renderer tells a line break from a space, within what all take for prose."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby

from ...upstream.markdown_blocks import MarkdownParagraph
from ..layout import lay_out
from ..options import RewrapOptions
from ..segment import Segment
from ..spans import Span, gaps_between
from .atoms import mask, mask_code
from .dialects import PANDOC_LABEL, Dialect
from .hazards import LINE_START

_PANDOC_ABBREVIATIONS = """
    aet aetat al Apr Aug bk Bros c Capt cf ch chap chs Co col Corp cp d Dec Dr e.g ed eds esp f
    fasc Feb ff fig fl fol fols Fr Gen Gov Hon i.e ill Inc incl Jan Jr Jul Jun Ltd M.A M.D Mar Mr
    Mrs Ms n n.b nn No Nov Oct p Ph.D pp Pres Prof pt q.v Rep Rev s.v s.vv saec sec Sen Sep Sept
    Sgt Sr St univ viz vol vs
"""
# Searching for the full stop is far quicker. A look-behind has one length, so words are grouped.
_ABBREVIATION = re.compile(
    r"\.(?=[ \t\n])(?:{})".format(
        "|".join(
            rf"(?<=(?<![^\W_])(?<![^\W_]\.)(?:{'|'.join(map(re.escape, words))})\.)"
            for _, words in groupby(sorted(_PANDOC_ABBREVIATIONS.split(), key=len), len)
        )
    )
)
_APOSTROPHE = r"'(?=[ \t\n])"
_GUILLEMET = r"<<(?=[ \t\n])"  # kramdown ties it to the next word
_EMPHASIS = r"\*\**|_(?<!\S_)_*(?=\s)"
_COMPONENT = r"</?(?:[A-Z][\w.-]*|[a-z]\w*-[\w-]*)(?=[\s/>])"
_FIELD = r"::(?<=[^\s:]::)(?!\S)"
_BRACKETED_FIELD = r"\[[^\[\]:]*::[^\[\]]*\]|\([^():]*::[^()]*\)"
_EXAMPLE = r"(?<![^ \t\n])\(@[\w-]*\)(?!\S)"
_ITEM = rf"(?<![^ \t\n])(?:\({PANDOC_LABEL}\)|@[\w-]*[.)])(?!\S)"
_MAY_HOLD_ITEM = re.compile(r"\((?:\w{1,9}|#)\)")
_PIPE = r"(?<!\\)\|"
# These are gone by the time that kramdown runs.
_PREPROCESSED = r"\{\{[^{}]*\}\}|\{%[^{}]*%\}|\[\[[^\[\]]*\]\]"
_LONE_BACKTICK = r"(?<!\S)`\s"  # opens no code span in kramdown
_SENTENCE = r"(?:[^\s|]+\s+){5}.*[.!?:]\W{0,9}"


def word_gaps(text: str, atoms: list[Span], dialect: Dialect) -> Iterator[int]:
    """Yield an offset in each gap that decides how a character beside it is set."""
    if dialect.ties_abbreviations:
        yield from map(re.Match.end, _ABBREVIATION.finditer(text))
    if dialect.opens_emphasis_at_line_end and ("*" in text or " _" in text or "\n_" in text):
        yield from _after_idle_emphasis(mask(text, atoms))
    if dialect.curls_before_space and "'" in text:
        yield from (match.end() for match in re.finditer(_APOSTROPHE, text))
    if dialect.has_bare_tables and "<<" in text:
        yield from (match.end() for match in re.finditer(_GUILLEMET, text))


def block_gaps(
    paragraph: MarkdownParagraph, text: str, atoms: list[Span], dialect: Dialect
) -> Iterator[int]:
    """Yield an offset in each gap that decides where a block begins or ends."""
    if dialect.has_jsx:  # VitePress and Obsidian read no MDX
        return
    if "<" in text:
        yield from (tag.start() - 1 for tag in re.finditer(_COMPONENT, text) if tag.start())
    if "::" in text and re.search(_FIELD, text):
        for field in re.finditer(_BRACKETED_FIELD, text):
            if re.search(_FIELD, field[0]):
                yield from gaps_between(text, *field.span())
    for start, end, _ in whole_lines(text, atoms):
        yield from gaps_between(text, max(start - 1, 0), end + 1)
    if dialect.has_pandoc_blocks and ("@" in text or _MAY_HOLD_ITEM.search(text)):
        for item in re.finditer(_ITEM if _may_be_in_list(paragraph, text) else _EXAMPLE, text):
            start, end = item.span()
            if start:
                yield start - 1
            if start == 0 or text[start - 1] == "\n":
                yield end


def may_have_whole_lines(text: str) -> bool:
    return text[:1] == "<" or "\n<" in text or ("::" in text and bool(re.search(_FIELD, text)))


def whole_lines(text: str, atoms: list[Span]) -> Iterator[tuple[int, int, bool]]:
    """Yield the span of each line that is a block by itself, and whether it is a field.

    VitePress makes one of a line that starts with a component, and Obsidian of `key:: value`.
    """
    if not may_have_whole_lines(text):
        return
    shown = mask(text, atoms)
    shown = re.sub(_BRACKETED_FIELD, lambda field: "`" * len(field[0]), shown)
    start = 0
    for line in text.split("\n"):
        end = start + len(line)
        is_field = re.compile(_FIELD).search(shown, start, end) is not None
        if is_field or re.compile(_COMPONENT).match(text, start):
            yield start, end, is_field
        start = end + 1


def _after_idle_emphasis(text: str) -> Iterator[int]:
    """Yield the gap after each run of asterisks or underscores that closes nothing."""
    opened = 0
    for marks in re.finditer(_EMPHASIS, text):
        start, end = marks.span()
        if opened and not text[start - 1].isspace():
            opened = max(opened - len(marks[0]), 0)
        elif text[end : end + 1].isspace():
            yield end
        else:
            opened += len(marks[0])


def _may_be_in_list(paragraph: MarkdownParagraph, text: str) -> bool:
    """Whether Pandoc may take the paragraph for part of a list, where any line can be an item."""
    return bool(
        re.sub("> ?", "", paragraph.prefixes[0])
        or re.match(_ITEM, text)
        or any(map(LINE_START.match, paragraph.texts))
    )


def has_pipe(paragraph: MarkdownParagraph) -> bool:
    """Whether the paragraph has a `|` that could make a table of it.

    kramdown makes a table of a paragraph with a `|` in each line, one of them outside code.
    """
    text = "\n".join(paragraph.texts)
    return "|" in text and _has_cells(text if "{:" in text else _without_code(text))


def would_change_table(
    paragraph: MarkdownParagraph, segments: list[Segment], options: RewrapOptions
) -> bool:
    """Whether wrapping the paragraph's `segments` would make a table, or alter one."""
    blocks: list[list[Segment]] = []  # what kramdown takes for paragraphs
    for segment in segments:
        if not blocks or blocks[-1][-1].end != segment.first or ":" in segment.prefix:
            blocks.append([])
        blocks[-1].append(segment)
    return any(_would_change(paragraph, block, options) for block in blocks)


def _would_change(
    paragraph: MarkdownParagraph, block: list[Segment], options: RewrapOptions
) -> bool:
    first, end = block[0].first - paragraph.first, block[-1].end - paragraph.first
    old = paragraph.texts[first:end]
    if _is_table(old):
        # One whole sentence is not meant as a table, unless the user has named kramdown.
        is_sentence = len(old) == 1 and re.fullmatch(_SENTENCE, old[0])
        return options.dialect is not None or not is_sentence
    new = [
        line
        for segment in block
        for line in lay_out(
            segment.passage(),
            segment.measure(options.width),
            segment.breaks,
            options,
            segment.fixed,
        ).lines
    ]
    # A first line that might start a table loses the attributes above it, table or not.
    has_attributes = first and paragraph.texts[first - 1].startswith("{:")
    return _is_table(new) or bool(has_attributes and _has_cells(old[0]) != _has_cells(new[0]))


def _is_table(lines: list[str]) -> bool:
    return all(map(_has_cells, lines)) and _has_cells(_without_code("\n".join(lines)))


def _without_code(text: str) -> str:
    return text if re.search(_LONE_BACKTICK, text) else mask_code(text)


def _has_cells(text: str) -> bool:
    return re.search(_PIPE, re.sub(_PREPROCESSED, "", text)) is not None
