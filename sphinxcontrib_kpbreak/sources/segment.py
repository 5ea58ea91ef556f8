"""Cut a paragraph into segments: the prose between two line breaks that have to stay."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import Final, NamedTuple

from ..prose.runs import Kind, Passage, Run
from ..prose.width import cell_width
from .spans import GAP, Gaps, Spacing, Span, has_uneven_gaps

_FEED: Final = re.compile("\n")
# Looking a member up in its class is slow in Python 3.11.
_PROSE, _FREE, _KEPT = Kind.PROSE, Spacing.FREE, Spacing.KEPT


class Segment(NamedTuple):
    """Prose that may be broken anew, and the lines it now takes."""

    first: int
    end: int
    prefix: str
    continuation: str
    runs: list[Run]  # line breaks are spaces here
    breaks: list[int]  # offsets of today's line breaks in the runs' text
    #: Those of the breaks that have to stay. Ending the segment at one would keep it too, but would
    #: make a last line of the line above, and so move the breaks of a paragraph that was in order.
    fixed: frozenset[int] = frozenset()

    def text(self) -> str:
        return "".join([run.text for run in self.runs])

    def unbroken(self, spans: Iterable[tuple[int, int]]) -> Segment:
        """Allow no new break at the spaces within these spans of the text."""
        inside = {at for span in spans for at in range(*span)}.difference(self.breaks)
        if not inside:
            return self
        runs: list[Run] = []
        offset = 0
        for run in self.runs:
            start = 0
            if run.kind is _PROSE and not run.whole:
                for at in map(re.Match.start, re.finditer(" ", run.text)):
                    if offset + at in inside:
                        runs += run._replace(text=run.text[start:at]), Run(" ", whole=True)
                        start = at + 1
            runs.append(run._replace(text=run.text[start:]))
            offset += len(run.text)
        return self._replace(runs=runs)

    def passage(self) -> Passage:
        return Passage.from_runs(self.runs)

    def measure(self, width: int, tab_size: int = 4) -> list[int]:
        """The room that the prefixes leave on the first line, and on the others."""
        if not (self.prefix or self.continuation):
            return [width, width]
        return [
            max(width - cell_width(prefix.expandtabs(tab_size)), 1)
            for prefix in (self.prefix, self.continuation)
        ]

    def with_prefixes(self, lines: list[str]) -> list[str]:
        first, *rest = lines
        return [self.prefix + first, *(self.continuation + line for line in rest)]

    def fits_on_one_line(self, width: int, tab_size: int = 4) -> bool:
        return cell_width((self.prefix + self.text()).expandtabs(tab_size)) <= width


class ProseLines(NamedTuple):
    """Consecutive lines of prose, numbered from the paragraph's first."""

    first: int
    end: int
    continuation: str  # the prefix of a new line
    marker: int = 0  # characters of the first line's text that belong to its prefix


def line_starts(texts: Iterable[str]) -> list[int]:
    """The offset of each line once they are joined, and that of one line more."""
    return [0, *accumulate([len(line) + 1 for line in texts])]


def cut_segments(
    first_line: int,
    prefixes: list[str],
    starts: list[int],
    groups: Iterable[ProseLines],
    spans: list[Span],
    gaps: Gaps,
) -> Iterator[Segment]:
    """Cut the `groups` of a paragraph's text at each of `gaps.ends`.

    An end may also lie inside a line. What follows it then takes the place of that line, and
    what precedes it goes above.
    """
    text, spans, ends = gaps.text, gaps.among(spans), sorted(gaps.ends)
    for line, end_line, continuation, marker in groups:
        start, last = starts[line] + marker, starts[end_line] - 1
        prefix = prefixes[line] + text[starts[line] : start]
        for end in *ends[bisect_left(ends, start) : bisect_left(ends, last)], last:
            stop = start + len(text[start:end].rstrip(" \t"))
            runs, breaks = _runs(text, start, stop, spans)
            if stop < end and not text.startswith(" ", end):
                runs.append(Run(text[stop:end], Kind.MARKUP, whole=True))
            fixed: frozenset[int] = frozenset()
            if gaps.fixed:
                feeds = zip(breaks, _FEED.finditer(text, start, stop), strict=True)
                fixed = frozenset(at for at, feed in feeds if feed.start() in gaps.fixed)
            following = bisect_right(starts, end + 1) - 1
            lines = first_line + line, first_line + following
            yield Segment(*lines, prefix, continuation, runs, breaks, fixed)
            line, start = following, end + 1
            prefix = prefixes[line] if 0 < line < end_line else continuation


def _runs(text: str, start: int, stop: int, spans: list[Span]) -> tuple[list[Run], list[int]]:
    """Return the runs of text[start:stop], and the offsets at which they had line breaks."""
    part = text[start:stop]
    is_uneven = has_uneven_gaps(part)
    runs: list[Run] = []
    pieces: list[str] = []
    inside = spans[max(bisect_left(spans, (start + 1,)) - 1, 0) : bisect_left(spans, (stop,))]
    for begin, end, kind, spacing in *inside, (stop, stop, _PROSE, _FREE):
        if start < begin:
            piece = GAP.sub(_one_character, text[start:begin]) if is_uneven else text[start:begin]
            pieces.append(piece)
            runs.append(Run(piece.replace("\n", " ")))
            start = begin
        if start < end and start < stop:
            piece = text[start : end if end < stop else stop]
            if is_uneven and spacing is not _KEPT:
                piece = GAP.sub(_one_character, piece)
            pieces.append(piece)
            runs.append(Run(piece.replace("\n", " "), kind, spacing is not _FREE))
            start = end
    return runs, list(map(re.Match.start, _FEED.finditer("".join(pieces) if is_uneven else part)))


def _one_character(gap: re.Match[str]) -> str:
    return "\n" if "\n" in gap[0] else " "
