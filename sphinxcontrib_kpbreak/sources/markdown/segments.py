"""Cut paragraphs into segments: the runs between line breaks that have to stay."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Container
from itertools import accumulate
from operator import itemgetter
from typing import NamedTuple

from ...prose.runs import Kind, Run
from ..segment import Segment
from .atoms import Span, find_atoms, merge
from .blocks import Paragraph
from .dialects import Dialect
from .gaps import find_gaps
from .hazards import GAP
from .links import link_texts
from .names import with_names
from .prose_lines import ProseLines, find_prose_lines

_EMPHASIS = re.compile(r"__*|~~")


class Context(NamedTuple):
    """What holds for all the paragraphs of a document."""

    dialect: Dialect
    terms: re.Pattern[str] | None  # matches phrases to keep whole
    link_labels: Container[str] | None  # those that are defined, if links are to be kept whole


def find_segments(
    paragraph: Paragraph, exempt: bytearray, context: Context, *, marks: bool
) -> list[Segment]:
    """`exempt` flags the lines to leave.

    With `marks`, the runs say where a character may be written, not where a line may end.
    """
    text = "\n".join(paragraph.texts)
    starts = [0, *accumulate([len(line) + 1 for line in paragraph.texts])]
    dialect, terms, link_labels = context
    atoms = find_atoms(text, dialect)
    stretches = find_prose_lines(paragraph, text, starts, atoms, exempt, dialect)
    if not stretches or _code_crosses(stretches, atoms, starts):
        return []

    if terms:
        atoms = merge(atoms + [(*term.span(), Kind.ADDRESS) for term in terms.finditer(text)])
    frozen, ends, joined, fixed = find_gaps(
        paragraph, text, starts, atoms, stretches, dialect, marks
    )
    if marks:
        atoms = with_names(text, atoms)
    elif link_labels is not None:
        for start, end in link_texts(text, atoms, link_labels):
            joined += ((*gap.span(), Kind.PROSE) for gap in GAP.finditer(text, start, end))
    others = frozen + joined + _emphasis_marks(text)
    spans = merge(atoms + others) if others else atoms
    single = set(joined).difference(frozen)

    segments = []
    for stretch in stretches:
        first = stretch.first
        stops = (
            [end for end in range(first + 1, stretch.end) if starts[end] - 1 in ends]
            if ends
            else []
        )
        for end in *stops, stretch.end:
            start = starts[first] + (stretch.marker if first == stretch.first else 0)
            stop = starts[end - 1] + len(paragraph.texts[end - 1].rstrip(" \t"))
            runs, offsets = _runs(text, start, stop, spans, single)
            kept = _fixed_offsets(offsets, starts[first + 1 : end], spans, fixed)
            prefix = paragraph.prefixes[first] + text[starts[first] : start]
            lines = paragraph.first + first, paragraph.first + end
            if trailing := text[stop : starts[end] - 1]:
                runs.append(Run(trailing, Kind.MARKUP, whole=True))
            segments.append(Segment(*lines, prefix, stretch.continuation, runs, offsets, kept))
            first = end
    return segments


def _code_crosses(stretches: list[ProseLines], atoms: list[Span], starts: list[int]) -> bool:
    """If a code span runs into dialect syntax, the dialect pairs the backticks differently."""
    if stretches[0][:2] == (0, len(starts) - 1):
        return False
    edges = sorted(starts[line] - 1 for stretch in stretches for line in stretch[:2])
    return any(
        kind is Kind.CODE and bisect_right(edges, start) != bisect_right(edges, end - 1)
        for start, end, kind in atoms
    )


def _emphasis_marks(text: str) -> list[Span]:
    """Hide them from the tie rules, to which "_Figure_ 2" and "stop._" should read as prose."""
    if "_" not in text and "~~" not in text:
        return []
    return [
        (*mark.span(), Kind.MARKUP)
        for mark in _EMPHASIS.finditer(text)
        if not (
            text[mark.start() - 1 : mark.start()].isalnum()
            and text[mark.end() : mark.end() + 1].isalnum()
        )
    ]


def _runs(
    text: str, start: int, stop: int, spans: list[Span], single: set[Span]
) -> tuple[list[Run], list[int]]:
    """Return the runs of text[start:stop], and the offsets at which they had line breaks.

    The `spans` stay whole. Those in `single` are white space, and count as one space.
    """
    part = text[start:stop]
    is_uneven = "  " in part or "\t" in part or " \n" in part
    runs: list[Run] = []
    pieces: list[str] = []
    first = max(bisect_left(spans, (start + 1,)) - 1, 0)
    inside = spans[first : bisect_left(spans, (stop,))]
    for span in *inside, (stop, stop, Kind.PROSE):
        begin, end, kind = span
        if start < begin:
            piece = GAP.sub(_one_sign, text[start:begin]) if is_uneven else text[start:begin]
            pieces.append(piece)
            runs.append(Run(piece.replace("\n", " ")))
            start = begin
        if start < end and start < stop:
            piece = text[start : end if end < stop else stop]
            if is_uneven and span in single:
                piece = GAP.sub(_one_sign, piece)
            run = Run(piece.replace("\n", " "), kind, True)
            pieces.append(run.text if "\n" in piece and kind is Kind.CODE else piece)
            runs.append(run)
            start = end
    *lines, _ = "".join(pieces).split("\n")
    return runs, [end - 1 for end in accumulate([len(line) + 1 for line in lines])]


def _one_sign(gap: re.Match[str]) -> str:
    return "\n" if "\n" in gap[0] else " "


def _fixed_offsets(
    offsets: list[int], line_starts: list[int], spans: list[Span], fixed: set[int]
) -> frozenset[int]:
    """`offsets` has an entry for each line break that is not in code."""
    if not fixed:
        return frozenset()

    def is_in_code(position: int) -> bool:
        index = bisect_right(spans, position, key=itemgetter(0)) - 1
        return index >= 0 and position < spans[index][1] and spans[index][2] is Kind.CODE

    feeds = [start - 1 for start in line_starts if not is_in_code(start - 1)]
    return frozenset(at for at, feed in zip(offsets, feeds, strict=True) if feed in fixed)
