"""Optimum-fit for the commonest case: whole-number widths, rigid spaces, one ragged margin.

There a line's badness depends on its gap alone, so the paragraph needs no items and each badness
can be looked up. The breaks are those of the general algorithm with unlimited tolerance.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Container, Sequence
from functools import lru_cache
from itertools import compress
from typing import Final

from .cost import badness
from .flat import SAFETY_FACTOR

_TABULATED_GAPS: Final = 256


class _Bases:
    """1 + badness, by gap."""

    def __init__(self, stretch: float) -> None:
        self._stretch = stretch

    def __getitem__(self, gap: int) -> float:
        return 1 + badness(gap / self._stretch)


@lru_cache(maxsize=16)
def _tabulated_bases(stretch: float) -> list[float]:
    bases = _Bases(stretch)
    return [bases[gap] for gap in range(_TABULATED_GAPS)]


def ragged_optimum(
    ends: Sequence[int],
    starts: Sequence[int],
    costs: list[int | None],
    price: Callable[[int], int],
    flagged: Container[int],
    measures: Sequence[int],
    stretch: float,
    flagged_demerits: float,
) -> list[int] | None:
    """The best breakpoints for one or two measures. The arrays are those of a `NormalForm`.

    None if a piece fits on the first line alone, since overflow is not weighed here.
    """
    last = len(ends) - 1
    room, measure = measures[0], measures[-1]
    is_narrow = room < _TABULATED_GAPS and measure < _TABULATED_GAPS
    bases = _tabulated_bases(stretch) if is_narrow else _Bases(stretch)

    # First the demerits of a quick layout. No path that is already dearer can win.
    bound = 1.0
    a, full = 0, starts[0] + room
    while (b := bisect_right(ends, full, a + 1) - 1) < last:
        if b == a:
            b, base = a + 1, 0.0
            if b == last:
                break
        else:
            if (cost := costs[b]) is None:
                cost = costs[b] = price(b)
            if not (a or cost) and ends[last] - starts[b] <= measure and b not in flagged:
                # Of two lines, the first is best when it is fullest.
                return [b, last]
            base = bases[full - ends[b]] + cost
            if cost and b - 1 > a and (earlier := bases[full - ends[b - 1]]) < base:
                if (cost := costs[b - 1]) is None:
                    cost = costs[b - 1] = price(b - 1)
                if earlier + cost < base:
                    b, base = b - 1, earlier + cost
        bound += base * base
        if a in flagged and b in flagged:
            bound += flagged_demerits
        a, full = b, starts[b] + measure
    if a in flagged:
        bound += flagged_demerits
    bound *= SAFETY_FACTOR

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
        b = bisect_right(ends, full, a + 1) - 1
        if b == a:
            if ends[a + 1] - starts[0] <= measures[0]:
                return None
            # An overlong piece stands alone in every layout, so its line is free.
            totals[a + 1], previous[a + 1] = so_far, a + 1
            continue
        repeat = flagged_demerits if a in flagged else 0.0
        if b == last:
            total = so_far + (1.0 + repeat)
            if total <= totals[b]:
                totals[b], previous[b] = total, a + 1
                bound = total * SAFETY_FACTOR
            if not repeat:
                # A further line could only add to this.
                continue
            b -= 1
        spare = bound - so_far
        while b > a:
            base = bases[full - ends[b]]
            if base * base > spare:
                break
            if (cost := costs[b]) is None:
                cost = costs[b] = price(b)
            base += cost
            own = base * base
            if repeat and b in flagged:
                own += repeat
            if so_far + own <= totals[b]:
                totals[b], previous[b] = so_far + own, a + 1
            b -= 1

    breaks = []
    while last:
        breaks.append(last)
        last = previous[last] - 1
    breaks.reverse()
    return breaks
