"""Optimum-fit for the commonest table: terminal cells, rigid spaces and a ragged margin.

There a line's demerits depend on its gap alone and can be looked up, and a breakpoint needs only
one total. The breaks are those of the general loop with unlimited tolerance.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from functools import lru_cache
from itertools import compress
from typing import Any, Final

from .cost import Criteria, badness, line_demerits
from .flat import SAFETY_FACTOR
from .table import BreakTable

#: The widest measure that this loop serves.
WIDEST: Final = 255


@lru_cache(maxsize=16)
def _by_gap(margin: float) -> tuple[list[float], list[float]]:
    """The badness of each gap, and its demerits where the break is free."""
    badnesses = [badness(gap / margin) for gap in range(WIDEST + 1)]
    return badnesses, [line_demerits(each, 0) for each in badnesses]


def ragged_optimum(
    table: BreakTable, measures: Sequence[Any], criteria: Criteria
) -> list[int] | None:
    """Find the best breakpoints for a ragged margin, quickly.

    Return None if a piece fits on the first line alone, since overflow is not weighed here.
    """
    ends: Sequence[Any] = table.ends
    starts, costs, price, flagged = table.starts, table.costs, table.price, table.flagged
    badnesses, demerits = _by_gap(table.margin)
    bias, widest = table.bias, table.widest_gap
    room, measure, last = measures[0], measures[-1], len(ends) - 1

    # First the demerits of a quick layout. No path that is already dearer can win.
    bound = 1.0
    a, full = 0, starts[0] + room
    while (b := bisect_right(ends, full, a + 1) - 1) < last:
        if b == a:
            b, own = a + 1, 0.0
            if b == last:
                break
        else:
            if (cost := costs[b]) is None:
                cost = costs[b] = price(b)
            gap = full - ends[b]
            own = line_demerits(badnesses[gap], cost) if cost else demerits[gap]
            if cost and b - 1 > a and (gap := full - ends[b - 1]) <= widest and demerits[gap] < own:
                earlier = line_demerits(badnesses[gap], table.cost(b - 1))
                if earlier < own:
                    b, own = b - 1, earlier
            if bias:
                own += bias[b]
        bound += own
        if a in flagged and b in flagged:
            bound += criteria.flagged_demerits
        a, full = b, starts[b] + measure
    if a in flagged:
        bound += criteria.flagged_demerits
    bound *= SAFETY_FACTOR

    length, is_limited = ends[last], widest < WIDEST
    totals = [bound] * (last + 1)
    totals[0] = 0.0
    # One more than the breakpoint before, so that 0 marks those that were not reached.
    previous = [0] * (last + 1)
    previous[0] = 1
    for a in compress(range(last), previous):
        so_far = totals[a]
        if so_far > bound:
            continue
        full = starts[a] + room
        room = measure
        repeat = criteria.flagged_demerits if a in flagged else 0.0
        if length <= full:
            b = last
            if (total := so_far + (demerits[0] + repeat)) <= totals[b]:
                totals[b], previous[b] = total, a + 1
                bound = total * SAFETY_FACTOR
            if not repeat:
                # A further line could only add to this.
                continue
        elif (b := bisect_right(ends, full, a + 1) - 1) == a:
            if ends[a + 1] - starts[0] <= measures[0]:
                return None
            # An overlong piece stands alone in every layout, so its line is free.
            totals[a + 1], previous[a + 1] = so_far, a + 1
            continue
        spare = bound - so_far
        if is_limited:
            spare = min(spare, demerits[max(int(widest), full - ends[b])])
        if b == last:
            b -= 1
        while b > a and (own := demerits[full - ends[b]]) <= spare:
            if (cost := costs[b]) is None:
                cost = costs[b] = price(b)
            if cost:
                own = line_demerits(badnesses[full - ends[b]], cost)
            if bias:
                own += bias[b]
            if repeat and b in flagged:
                own += repeat
            if (total := so_far + own) <= totals[b]:
                totals[b] = total
                previous[b] = a + 1
            b -= 1

    breaks = []
    while last:
        breaks.append(last)
        last = previous[last] - 1
    breaks.reverse()
    return breaks
