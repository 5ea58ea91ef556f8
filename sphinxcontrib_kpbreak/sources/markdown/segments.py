"""Find the prose, the atoms and the gaps of a paragraph, and cut it into segments."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Container
from typing import NamedTuple

from ...prose.runs import Kind
from ..segment import ProseLines, Segment, cut_segments, line_starts
from ..spans import Gaps, Span, gaps_between
from .atoms import find_atoms, mask, merge
from .blocks import Paragraph
from .dialects import Dialect
from .gaps import find_gaps
from .inline import emphasis_marks, link_texts, with_names
from .prose_lines import find_prose_lines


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
    starts = line_starts(paragraph.texts)
    dialect, terms, link_labels = context
    atoms = find_atoms(text, dialect)
    stretches = find_prose_lines(paragraph, text, starts, atoms, exempt, dialect)
    if not stretches or _code_crosses(stretches, atoms, starts):
        return []

    if terms:
        atoms = merge(atoms + [Span(*term.span(), Kind.ADDRESS) for term in terms.finditer(text)])
    gaps = find_gaps(paragraph, text, starts, atoms, stretches, dialect, marks)
    if marks:
        atoms = with_names(text, atoms)
    elif link_labels is not None:
        for start, end in link_texts(text, atoms, link_labels):
            gaps.join(gaps_between(text, start, end))
    if emphasis := emphasis_marks(text):
        atoms = merge(atoms + emphasis)
    _join_code(gaps, atoms)
    return list(cut_segments(paragraph.first, paragraph.prefixes, starts, stretches, atoms, gaps))


def _join_code(gaps: Gaps, atoms: list[Span]) -> None:
    """Make spaces of the line breaks in code, unless they have to stay."""
    text = gaps.text
    feeds = [
        feed
        for start, end, kind, _ in atoms
        if kind is Kind.CODE and text.find("\n", start, end) >= 0
        for feed in range(start, end)
        if text[feed] == "\n" and feed not in gaps.ends
    ]
    if feeds:
        gaps.text = mask(text, [Span(feed, feed + 1, Kind.CODE) for feed in feeds], " ")


def _code_crosses(stretches: list[ProseLines], atoms: list[Span], starts: list[int]) -> bool:
    """If a code span runs into dialect syntax, the dialect pairs the backticks differently."""
    if stretches[0][:2] == (0, len(starts) - 1):
        return False
    edges = sorted(starts[line] - 1 for stretch in stretches for line in stretch[:2])
    return any(
        kind is Kind.CODE and bisect_right(edges, start) != bisect_right(edges, end - 1)
        for start, end, kind, _ in atoms
    )
