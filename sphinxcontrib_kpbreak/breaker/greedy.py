"""The paper's three simpler methods, which never look at the whole paragraph."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from .lines import Candidate, LineFinder
from .table import measure_of


def first_fit(finder: LineFinder, measures: Sequence[float], tolerance: float) -> list[int]:
    """End each line as soon as it is full, hyphenating only if nothing else is feasible."""

    def choose(lines: list[Candidate]) -> Candidate:
        lines = [line for line in lines if line.end not in finder.table.hyphenated] or lines
        return next((line for line in lines if line.ratio < 0), lines[-1])

    return _line_by_line(finder, measures, tolerance, choose)


def best_fit(finder: LineFinder, measures: Sequence[float], tolerance: float) -> list[int]:
    """End each line where its badness plus penalty is least."""
    return _line_by_line(finder, measures, tolerance, partial(_least_bad, finder))


def _least_bad(finder: LineFinder, lines: list[Candidate]) -> Candidate:
    if finder.table.is_forced(lines[-1].end):
        return lines[-1]
    return min(reversed(lines), key=lambda line: line.badness + finder.table.cost(line.end))


def _line_by_line(
    finder: LineFinder,
    measures: Sequence[float],
    tolerance: float,
    choose: Callable[[list[Candidate]], Candidate],
) -> list[int]:
    breaks: list[int] = []
    a = 0
    while a < finder.table.last:
        measure = measure_of(measures, len(breaks))
        lines = finder.feasible_lines(a, measure, tolerance) or finder.emergency_lines(a, measure)
        a = lines[-1].end if finder.table.is_forced(lines[-1].end) else choose(lines).end
        breaks.append(a)
    return breaks


def suboptimum_fit(finder: LineFinder, measures: Sequence[float], tolerance: float) -> list[int]:
    """The stripped-down algorithm of the paper's appendix.

    It keeps one total for each breakpoint, so it knows no looseness and no demerits between
    adjacent lines, and it hyphenates only where it cannot go on. Unlike the appendix it charges
    the cost of a break, so that ties still count.
    """
    breaks: list[int] = []
    a = 0
    while a < finder.table.last:
        breaks += _as_far_as_feasible(finder, a, len(breaks), measures, tolerance)
        a = breaks[-1] if breaks else 0
        if a < finder.table.last:
            measure = measure_of(measures, len(breaks))
            a = _least_bad(finder, finder.emergency_lines(a, measure)).end
            breaks.append(a)
    return breaks


def _as_far_as_feasible(
    finder: LineFinder, start: int, lines_before: int, measures: Sequence[float], tolerance: float
) -> list[int]:
    # breakpoint -> (total demerits, previous breakpoint, lines so far)
    best = {start: (0.0, start, lines_before)}
    a = farthest = start
    while a <= min(farthest, finder.table.last - 1):
        if a in best:
            so_far, _, lines = best[a]
            for line in finder.feasible_lines(a, measure_of(measures, lines), tolerance):
                b = line.end
                total = so_far + finder.demerits(line)
                if b not in finder.table.hyphenated and (b not in best or total <= best[b][0]):
                    best[b] = (total, a, lines + 1)
                    farthest = max(farthest, b)
        a += 1
    breaks = []
    while farthest != start:
        breaks.append(farthest)
        farthest = best[farthest][1]
    return breaks[::-1]
