"""Measure a passage for the breaker. Terminal cells are the default; a host may bring fonts."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from math import inf
from operator import add
from typing import Final, Protocol

from ..breaker.items import NO_GLUE, Glue
from ..breaker.table import BreakTable, Sums
from ..options.engine import Options
from .costs import RAGGED_STRETCH
from .hyphens.word_breaks import has_ideographs
from .opportunities import Opportunities
from .runs import CODE_GOES_ON, Passage
from .width import cell_width, one_cell_each

HANGING_MARKS: Final = ".,;:!?-\u2010"

_RIGID_SPACE: Final = Glue(1, 0, 0)
# A cell cannot shrink. At a ratio of 1, every space is doubled.
_JUSTIFIED_SPACE: Final = Glue(1, 1, 0)


class Metrics(Protocol):
    """Measures the text of a passage. All offsets are into that text."""

    @property
    def ragged_stretch(self) -> float:
        """The stretch of a ragged margin: the gap whose badness is 100."""

    @property
    def knee(self) -> float:
        """The ratio past which a justified line is given up as loose; see `badness`."""

    def width(self, start: int, end: int) -> float: ...

    def added_width(self, text: str, offset: int) -> float:
        """The width of a hyphen or other text that a break adds at `offset`."""

    def space(self, offset: int) -> Glue:
        """Return the width, stretch and shrink of a space in justified text."""


def hanging_width(passage: Passage, end: int, metrics: Metrics) -> float:
    """How far a line that stops before `end` would hang into the margin."""
    return metrics.width(end - 1, end) if passage.shadow[end - 1] in HANGING_MARKS else 0


class Cells:
    __slots__ = ("_passage", "one_each")
    ragged_stretch = RAGGED_STRETCH
    knee = inf

    def __init__(self, passage: Passage) -> None:
        self._passage = passage
        self.one_each = passage.is_ascii or one_cell_each(passage.text)

    def width(self, start: int, end: int) -> int:
        return end - start if self.one_each else cell_width(self._passage.text[start:end])

    def added_width(self, text: str, offset: int) -> int:
        return cell_width(text)

    def space(self, offset: int) -> Glue:
        in_code = self._passage.shadow[offset - 1] == CODE_GOES_ON
        return _RIGID_SPACE if in_code else _JUSTIFIED_SPACE


def is_justified(passage: Passage, options: Options) -> bool:
    """Whether the lines are justified. Ideographs never are, having no spaces to stretch."""
    return options.align == "justify" and (passage.is_ascii or not has_ideographs(passage.shadow))


def break_table(
    passage: Passage, places: Opportunities, options: Options, metrics: Metrics
) -> BreakTable:
    """Measure a passage for the breaker. Its breakpoint `i` is place `i`."""
    ends, starts = positions(places, metrics)
    # As in the paper, the end is flagged, to discourage a hyphen just before the last line.
    flagged = places.flagged and {*places.flagged, len(ends) - 1}
    table = BreakTable(ends, starts, places.costs, places.price, flagged, metrics.ragged_stretch)
    hangs = options.hanging_punctuation and options.align == "justify"
    if places.hyphens or hangs:
        _adjust_line_ends(table, passage, places, metrics, hangs)
    if options.align == "justify" and is_justified(passage, options):
        table.margin, table.knee = 0, metrics.knee
        table.stretch, table.shrink = _elasticity(passage.shadow, places.ends[1:-1], metrics)
    if options.last_line == "flush":
        table.free_ends = 0
    return table


def positions(places: Opportunities, metrics: Metrics) -> tuple[Sequence[float], Sequence[float]]:
    """How far along the unbroken paragraph each place ends a line, and begins the next."""
    if isinstance(metrics, Cells) and metrics.one_each:
        return places.ends, places.starts
    pieces = list(map(metrics.width, places.starts, places.ends[1:]))
    gaps = map(metrics.width, places.ends[1:-1], places.starts[1:])
    starts = list(accumulate(map(add, pieces, gaps), initial=0))
    ends = [0, *map(add, starts, pieces)]
    return ends, [*starts, ends[-1]]


def _adjust_line_ends(
    table: BreakTable, passage: Passage, places: Opportunities, metrics: Metrics, hangs: bool
) -> None:
    """Count the text that a break adds, and leave out what hangs in the margin."""
    ends, starts = [*table.ends], [*table.starts]
    in_cells = isinstance(metrics, Cells)
    for i, (before, after) in places.hyphens.items():
        ends[i] += 1 if in_cells and before == "-" else metrics.added_width(before, places.ends[i])
        if after:
            starts[i] -= metrics.added_width(after, places.starts[i])
    for i, end in enumerate(places.ends[1:] if hangs else (), 1):
        is_hyphen = i in places.hyphens
        ends[i] -= (
            metrics.added_width("-", end) if is_hyphen else hanging_width(passage, end, metrics)
        )
    table.ends, table.starts, table.hyphenated = ends, starts, places.hyphens
    # After a wide hyphen, a line can get shorter by ending later.
    table.is_regular = ends == sorted(ends)


def _elasticity(shadow: str, offsets: list[int], metrics: Metrics) -> tuple[Sums, Sums | None]:
    """The stretch and the shrink of the spaces at `offsets`."""
    if isinstance(metrics, Cells) and CODE_GOES_ON not in shadow:
        return _running([shadow[at] == " " for at in offsets]), None
    glues = [metrics.space(at) if shadow[at] == " " else NO_GLUE for at in offsets]
    return _running([glue.stretch for glue in glues]), _running([glue.shrink for glue in glues])


def _running(amounts: Sequence[float]) -> Sums:
    """Sum the spaces up to each break. The space at a break belongs to neither line."""
    totals = list(accumulate(amounts, initial=0))
    return Sums([0, *totals], totals)
