"""kramdown reads a paragraph as a table if each line has a `|`, and one of them is not in code."""

from __future__ import annotations

import re

from ...prose.runs import Passage
from ..layout import lay_out
from ..options import RewrapOptions
from ..segment import Segment
from .atoms import mask_code
from .blocks import Paragraph

_PIPE = r"(?<!\\)\|"
# These are gone by the time that kramdown runs.
_PREPROCESSED = r"\{\{[^{}]*\}\}|\{%[^{}]*%\}|\[\[[^\[\]]*\]\]"
_LONE_BACKTICK = r"(?<!\S)`\s"  # opens no code span in kramdown
_SENTENCE = r"(?:[^\s|]+\s+){5}.*[.!?:]\W{0,9}"


def has_pipe(paragraph: Paragraph) -> bool:
    """Whether there is one that kramdown may act on."""
    text = "\n".join(paragraph.texts)
    return "|" in text and _has_cells(text if "{:" in text else _without_code(text))


def would_change_table(
    paragraph: Paragraph, segments: list[Segment], options: RewrapOptions
) -> bool:
    """Whether wrapping the paragraph's `segments` would make a table, or alter one."""
    blocks: list[list[Segment]] = []  # what kramdown takes for paragraphs
    for segment in segments:
        if not blocks or blocks[-1][-1].end != segment.first or ":" in segment.prefix:
            blocks.append([])
        blocks[-1].append(segment)
    return any(_would_change(paragraph, block, options) for block in blocks)


def _would_change(paragraph: Paragraph, block: list[Segment], options: RewrapOptions) -> bool:
    first, end = block[0].first - paragraph.first, block[-1].end - paragraph.first
    old = paragraph.texts[first:end]
    if _is_table(old):
        # Nobody writes a table like that, so the document is not for kramdown unless that is said.
        is_sentence = len(old) == 1 and re.fullmatch(_SENTENCE, old[0])
        return options.dialect is not None or not is_sentence
    new = [
        line
        for segment in block
        for line in lay_out(
            Passage.from_runs(segment.runs),
            segment.measure(options.width),
            segment.breaks,
            options,
            segment.fixed,
        )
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
