"""First-fit and best-fit: one line at a time, with no look ahead."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from .breakpoints import Breakpoints, Candidate, measure_of
from .cost import Criteria
from .items import FORCED


def first_fit(table: Breakpoints, measures: Sequence[float], criteria: Criteria) -> list[int]:
    """End each line as soon as it is full, hyphenating only if nothing else is feasible."""

    def choose(lines: list[Candidate]) -> Candidate:
        lines = [line for line in lines if not table.hyphenated[line.end]] or lines
        return next((line for line in lines if line.ratio < 0), lines[-1])

    return _line_by_line(table, measures, criteria.tolerance, choose)


def best_fit(table: Breakpoints, measures: Sequence[float], criteria: Criteria) -> list[int]:
    """End each line where its badness plus penalty is least."""
    return _line_by_line(table, measures, criteria.tolerance, lambda ls: least_bad(table, ls))


def least_bad(table: Breakpoints, lines: list[Candidate]) -> Candidate:
    if table.cost[lines[-1].end] <= FORCED:
        return lines[-1]
    return min(reversed(lines), key=lambda line: line.badness + table.cost[line.end])


def _line_by_line(
    table: Breakpoints,
    measures: Sequence[float],
    tolerance: float,
    choose: Callable[[list[Candidate]], Candidate],
) -> list[int]:
    breaks: list[int] = []
    a = 0
    while a < table.last:
        measure = measure_of(measures, len(breaks))
        lines = table.feasible_lines(a, measure, tolerance) or table.emergency_lines(a, measure)
        a = lines[-1].end if table.cost[lines[-1].end] <= FORCED else choose(lines).end
        breaks.append(a)
    return breaks
