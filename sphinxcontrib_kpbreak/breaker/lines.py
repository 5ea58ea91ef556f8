"""The lines that a table allows, and the figures of those that were chosen."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from math import inf
from typing import Final, NamedTuple

from .cost import NORMAL, Criteria, adjustment_ratio, badness, fitness, line_demerits
from .items import FILL
from .table import BreakTable, Sums, measure_of

# Widens each bisection, so that rounding never hides a line that the exact test would accept.
_SLACK: Final = 1e-6
# Only this many breakpoints on either side of a line's natural end are tried. No ordinary line has
# more, and without the limit a very wide measure would take quadratic time.
MOST_CHOICES: Final = 50


class Candidate(NamedTuple):
    """A possible line, ending at breakpoint `end`."""

    end: int
    ratio: float
    badness: float
    overflow: float = 0


@dataclass(frozen=True, slots=True)
class Line:
    """`items[start:end]`, and the penalty at `end` if the line breaks at one.

    `ratio` is below -1 for an overfull line, and infinite for one whose glue cannot give.
    `fitness` runs from 0 (tight) to 3 (very loose).
    """

    start: int
    end: int
    ratio: float
    demerits: float
    badness: float
    fitness: int


@dataclass(frozen=True, slots=True)
class Layout:
    lines: tuple[Line, ...]
    demerits: float


class LineFinder:
    """Finds and weighs lines in any table, however irregular."""

    def __init__(self, table: BreakTable) -> None:
        self.table = table
        count = len(table.ends)
        rigid = Sums([0] * count, [0] * count)
        stretch, shrink = table.stretch or rigid, table.shrink or rigid
        margins = [table.margin] * (count - table.free_ends) + [FILL.stretch] * table.free_ends
        stretches = [own + margin for own, margin in zip(stretch.ends, margins, strict=True)]
        # Width, stretch and shrink, for a line that ends at a breakpoint and one that follows it.
        self._ending = list(zip(table.ends, stretches, shrink.ends, strict=True))
        self._beginning = list(zip(table.starts, stretch.starts, shrink.starts, strict=False))
        self._boxes = table.boxes or range(count)
        self._reach: dict[float, list[float]] = {}
        self._index_sections()

    def _index_sections(self) -> None:
        """Make the sums monotonic between forced breaks, so that they can be bisected."""
        forced = filter(self.table.is_forced, range(1, len(self._ending)))
        self._sections = list(pairwise([0, *forced]))
        self._next_forced: list[int] = []
        self._least_natural: list[float] = [0]
        self._least_shrunk: list[float] = [0]
        for a, b in self._sections:
            self._next_forced += [b] * (b - a)
            backwards = self._ending[b:a:-1]
            self._least_natural += [*accumulate([w for w, _, _ in backwards], min)][::-1]
            self._least_shrunk += [*accumulate([w - z for w, _, z in backwards], min)][::-1]

    def _greatest_length(self, tolerance: float) -> list[float]:
        if tolerance not in self._reach:
            reach: list[float] = [0]
            for a, b in self._sections:
                lengths = [w + tolerance * y for w, y, _ in self._ending[a + 1 : b + 1]]
                reach += accumulate(lengths, max)
            self._reach[tolerance] = reach
        return self._reach[tolerance]

    def _fitting_range(self, a: int, measure: float) -> tuple[int, int]:
        """The breakpoints after `a` that end a line with a box in it, and that may fit."""
        stop = self._next_forced[a] + 1
        first = bisect_right(self._boxes, self._boxes[a], a + 1, stop - 1)
        width, _, shrink = self._beginning[a]
        limit = width + measure + _SLACK
        natural = bisect_right(self._least_natural, limit, first, stop)
        shrunk = bisect_right(self._least_shrunk, limit - shrink, natural, stop)
        if (widest := self.table.widest_gap) < inf:
            least = width + measure - widest
            first = bisect_left(self._least_natural, least, first, max(natural - 1, first))
        return max(first, natural - MOST_CHOICES), min(shrunk, natural + MOST_CHOICES)

    def feasible_lines(self, a: int, measure: float, tolerance: float) -> list[Candidate]:
        """The lines after `a` whose ratio is finite and lies between -1 and `tolerance`."""
        first, stop = self._fitting_range(a, measure)
        width, stretch, shrink = self._beginning[a]
        full = width + measure
        if tolerance < inf:
            needed = full - _SLACK
            first = min(
                bisect_left(
                    self._greatest_length(tolerance), needed + tolerance * stretch, first, stop
                ),
                bisect_left(self._greatest_length(0), needed, first, stop),
            )
        lines = []
        for b in range(first, stop):
            w, y, z = self._ending[b]
            ratio = adjustment_ratio(full - w, y - stretch, z - shrink)
            if -1 <= ratio <= tolerance and ratio < inf:
                lines.append(Candidate(b, ratio, badness(ratio, self.table.knee)))
        return lines

    def emergency_lines(self, a: int, measure: float) -> list[Candidate]:
        """Return the lines after `a` that fit, however loosely, or else the next piece alone."""
        first, stop = self._fitting_range(a, measure)
        ends = range(first, stop)
        fitting = [line for b in ends if not (line := self.line(a, b, measure)).overflow]
        if fitting:
            return fitting
        stop = bisect_right(self._boxes, self._boxes[first], first, self._next_forced[a] + 1)
        return [self.line(a, b, measure) for b in range(first, stop)]

    def line(self, a: int, b: int, measure: float) -> Candidate:
        width, stretch, shrink = self._beginning[a]
        w, y, z = self._ending[b]
        gap = width + measure - w
        ratio = adjustment_ratio(gap, y - stretch, z - shrink)
        overflow = -gap - max(z - shrink, 0) if ratio < -1 else 0
        if unit := self.table.length_unit:
            return Candidate(b, ratio, (w - width) / unit, overflow)
        return Candidate(b, ratio, badness(ratio, self.table.knee, gap / measure), overflow)

    def demerits(self, line: Candidate) -> float:
        """Return the demerits of a line alone, before it is compared with the line above."""
        table = self.table
        cost = table.cost(line.end)
        if table.length_unit:
            own = line_demerits(line.badness, 0) + cost
        else:
            own = line_demerits(line.badness, cost)
        return own + table.bias[line.end] if table.bias else own

    def score(self, breaks: Sequence[int], measures: Sequence[float], criteria: Criteria) -> Layout:
        """The lines that end at `breaks`. Their `start` and `end` are breakpoints, not items."""
        lines: list[Line] = []
        total, fitness_above = 0.0, NORMAL
        for a, b in pairwise([0, *breaks]):
            line = self.line(a, b, measure_of(measures, len(lines)))
            demerits = self.demerits(line)
            if a in self.table.flagged and b in self.table.flagged:
                demerits += criteria.flagged_demerits
            fit = fitness(line.ratio)
            if abs(fit - fitness_above) > 1:
                demerits += criteria.fitness_demerits
            lines.append(Line(a, b, line.ratio, demerits, line.badness, fit))
            total += demerits
            fitness_above = fit
        return Layout(tuple(lines), total)
