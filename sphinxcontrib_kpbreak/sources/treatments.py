"""The two things that can be done to a paragraph: wrap its lines, or write marks into them."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise
from typing import Final

from ..prose.hyphens.word_breaks import has_ideographs
from ..prose.width import cell_width, is_ideographic
from .layout import lay_out, write_marks
from .options import RewrapOptions
from .outcome import LeftLong, Solved
from .segment import Segment, line_starts

_WITHOUT_MARKS: Final = {0xA0: " ", 0xAD: None}
_STOPS: Final = tuple(".!?:;,")
_CLOSERS: Final = " )]\"'”’*_"
_SHORTEST_PHRASE: Final = 10
_UNSPACED: Final = "Chinese or Japanese text, in which a line break would show as a space"


def is_in_order(lines: list[str], width: int, tab_size: int) -> bool:
    """Whether every line fits, and each but the last is over half full or ends a clause.

    >>> is_in_order(["The tide turns", "at noon."], 16, 4), is_in_order(["The", "tide."], 16, 4)
    (True, False)
    """
    return all(cell_width(line.expandtabs(tab_size)) <= width for line in lines) and all(
        2 * len(line.strip()) > width
        or line.rstrip(_CLOSERS).endswith(_STOPS)
        or below.lstrip(" \t>#").startswith("(")
        for line, below in pairwise(lines)
    )


def _is_unspaced(line: str) -> bool:
    """Whether a line has a phrase of ideographs, and not just a name."""
    return has_ideographs(line) and sum(map(is_ideographic, line)) >= _SHORTEST_PHRASE


class Wrapping:
    """Moves line breaks. A document is parsed with the `options` of its treatment."""

    def __init__(self, options: RewrapOptions, tab_size: int, records: bool = False) -> None:
        if options.marks:  # they are written beforehand, by `Marking`
            options = replace(options, marks=False, keep_spaces=bool(options.keep_spaces))
        self.options, self._tab_size = options, tab_size
        self.record: list[Solved] | None = [] if records else None
        self.left_long: list[LeftLong] = []

    def leaves(self, first: int, lines: list[str]) -> bool:
        """Whether the paragraph that has these lines, from `first` on, needs no closer look."""
        options = self.options
        is_left = options.only_repairs and is_in_order(lines, options.width, self._tab_size)
        if is_left and self.record is not None:
            self.record.append(Solved(range(first + 1, first + 1 + len(lines))))
        return is_left

    def new_lines(self, segment: Segment, old: list[str]) -> list[str]:
        passage = segment.passage()
        measure = segment.measure(self.options.width, self._tab_size)
        lines, parts = lay_out(passage, measure, segment.breaks, self.options, segment.fixed)
        new = segment.with_prefixes(lines)
        # Breaks at its few spaces would only part names, and leave the line too long.
        if not passage.is_ascii and any(_is_unspaced(s) and not self._fits(s) for s in new):
            self.left_long.append(LeftLong(segment.first + 1, _UNSPACED))
            return old
        if self.record is not None:
            self.record.append(Solved(range(segment.first + 1, segment.end + 1), parts))
        if not self.options.keeps_breaks:
            return new
        # A line whose ends have not moved keeps its bytes, unless tidying it makes it fit.
        was = list(pairwise([0, *(at + 1 for at in segment.breaks), len(passage.text) + 1]))
        now = list(pairwise(line_starts(lines)))
        if len(was) != len(old):  # a line break in code has become a space, or the format adds one
            return old if was == now and all(map(self._fits, old)) else new
        written = dict(zip(was, old, strict=True))
        return [
            kept
            if (kept := written.get(ends)) and (self._fits(kept) or not self._fits(line))
            else line
            for ends, line in zip(now, new, strict=True)
        ]

    def _fits(self, line: str) -> bool:
        return cell_width(line.expandtabs(self._tab_size)) <= self.options.width


class Marking:
    """Writes ties and soft hyphens into the lines as they are, so that their breaks stay."""

    def __init__(self, options: RewrapOptions) -> None:
        self.options = options

    def leaves(self, first: int, lines: list[str]) -> bool:
        return False

    def new_lines(self, segment: Segment, old: list[str]) -> list[str]:
        marked = write_marks(segment.passage(), segment.breaks, self.options, segment.fixed)
        return segment.with_prefixes(marked.split("\n"))


Treatment = Wrapping | Marking


def as_compared(text: str, options: RewrapOptions) -> str:
    """Return prose without the marks that the treatment with these options may have written."""
    return text.translate(_WITHOUT_MARKS) if options.marks else text
