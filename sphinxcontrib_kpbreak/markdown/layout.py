"""Break one passage at its spaces, or mark it, in the manner that the options ask for."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence

from ..prose.lines import break_passage
from ..prose.marks import find_marks
from ..prose.runs import ADDRESS, Passage
from ..prose.sentences import split_sentences
from .options import RewrapOptions


def lay_out(
    passage: Passage, measure: Sequence[int], breaks: Sequence[int], options: RewrapOptions
) -> list[str]:
    """Return lines without prefixes. `breaks` are the offsets of today's line breaks, in order."""
    lines: list[str] = []
    for offset, part in _parts(passage, options):
        existing = None
        if options.stable:
            inside = breaks[
                bisect_left(breaks, offset) : bisect_left(breaks, offset + len(part.text))
            ]
            existing = {position - offset for position in inside}
        widths = measure[-1:] if lines else measure
        rows = break_passage(part, widths, options, spaces_only=True, existing=existing)
        lines += [part.text[row.start : row.end] for row in rows]
    return lines


def write_marks(passage: Passage, breaks: Sequence[int], options: RewrapOptions) -> str:
    """Return the passage's text with marks, and with a line feed at each break that is not tied."""
    characters = list(passage.text)
    for position in breaks:
        characters[position] = "\n"
    # A renderer that links bare addresses would take U+00A0, and the next word, for part of one.
    addresses = re.finditer(f"(?<![^ ])[^ {ADDRESS}]*{ADDRESS}[^ ]*", passage.shadow)
    untied = {offset for word in addresses for offset in (word.start() - 1, word.end())}
    for start, end, mark in find_marks(passage, options):
        if start == end:
            characters[start] = mark + characters[start]
        elif start not in untied:
            characters[start] = mark
    return "".join(characters)


def _parts(passage: Passage, options: RewrapOptions) -> Iterator[tuple[int, Passage]]:
    if not options.sentences:
        yield 0, passage
        return
    offset = 0
    for sentence in split_sentences(passage, options):
        yield offset, sentence
        offset += len(sentence.text) + 1
