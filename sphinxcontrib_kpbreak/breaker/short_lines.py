"""Optimum-fit for a table that charges a line for its length, and not for its gap.

The demerits of a line then grow as a square. So if one breakpoint has beaten an earlier one as the
start of a line, it does so for every longer line too, and the earlier one need not be tried again.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from typing import Final

from .table import BreakTable

#: A breakpoint with this bias is tried only if the best layout without it is as dear.
PROHIBITIVE: Final = 1_000_000


def short_lines_optimum(table: BreakTable, measures: Sequence[float]) -> list[int]:
    """The best breakpoints. The lines after the first all get the narrowest of their measures."""
    bias = table.bias or [0] * len(table.ends)
    # Few chosen breaks are prohibitive or have a cost, so the first try is mostly the last.
    breaks, total = _shortest_path(table, bias, measures, PROHIBITIVE)
    if total < PROHIBITIVE and not any(map(table.cost, breaks)):
        return breaks
    priced = [added + table.cost(b) for b, added in enumerate(bias)]
    return _shortest_path(table, priced, measures, inf)[0]


def _shortest_path(
    table: BreakTable, bias: Sequence[float], measures: Sequence[float], limit: float
) -> tuple[list[int], float]:
    """The best breaks of those with a bias below `limit`, and their demerits if the lines fit."""
    offered = [b for b, added in enumerate(bias) if added < limit]
    ends, unit = table.ends, table.length_unit
    starts = [table.starts[b] for b in offered]
    first_measure, measure = measures[0], min(measures[1:] or measures)
    totals, previous = [0.0], [0]
    earliest, overflows = 1, False
    for i, b in enumerate(offered[1:], 1):
        end, least = ends[b], inf
        for a in range(earliest, i):
            if (length := end - starts[a]) <= measure:
                base = 1 + length / unit
                if (total := totals[a] + base * base) <= least:
                    least, earliest = total, a
        best = earliest
        if (length := end - starts[0]) <= first_measure:
            base = 1 + length / unit
            if base * base < least:
                least, best = base * base, 0
        if least == inf:
            # An overlong piece stands alone in every layout, so its line is free.
            least, best, earliest = totals[-1], i - 1, i
            overflows = True
        totals.append(least + bias[b])
        previous.append(best)

    breaks, i = [], len(offered) - 1
    while i:
        breaks.append(offered[i])
        i = previous[i]
    return breaks[::-1], inf if overflows else totals[-1]
