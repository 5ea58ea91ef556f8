"""Suboptimum-fit: the stripped-down algorithm of the paper's appendix.

It keeps one total for each breakpoint, so it knows no looseness and no demerits between adjacent
lines, and it hyphenates only where it cannot go on. Unlike the appendix it charges the cost of a
break, so that ties still count.
"""

from __future__ import annotations

from collections.abc import Sequence

from .breakpoints import Breakpoints, measure_of
from .cost import Criteria, line_demerits
from .greedy import least_bad


def suboptimum_fit(table: Breakpoints, measures: Sequence[float], criteria: Criteria) -> list[int]:
    breaks: list[int] = []
    a = 0
    while a < table.last:
        breaks += _as_far_as_feasible(table, a, len(breaks), measures, criteria.tolerance)
        a = breaks[-1] if breaks else 0
        if a < table.last:
            measure = measure_of(measures, len(breaks))
            a = least_bad(table, table.emergency_lines(a, measure)).end
            breaks.append(a)
    return breaks


def _as_far_as_feasible(
    table: Breakpoints, start: int, lines_before: int, measures: Sequence[float], tolerance: float
) -> list[int]:
    # breakpoint -> (total demerits, previous breakpoint, lines so far)
    best = {start: (0.0, start, lines_before)}
    a = farthest = start
    while a <= min(farthest, table.last - 1):
        if a in best:
            so_far, _, lines = best[a]
            for line in table.feasible_lines(a, measure_of(measures, lines), tolerance):
                b = line.end
                total = so_far + line_demerits(line.badness, table.cost[b]) + table.bias[b]
                if not table.hyphenated[b] and (b not in best or total <= best[b][0]):
                    best[b] = (total, a, lines + 1)
                    farthest = max(farthest, b)
        a += 1
    breaks = []
    while farthest != start:
        breaks.append(farthest)
        farthest = best[farthest][1]
    return breaks[::-1]
