"""Optimum-fit for the commonest case: whole-number widths, rigid spaces, one ragged margin.

There a line's badness depends on its gap alone, so the paragraph needs no items and each badness
can be looked up. The breaks are those of the general algorithm with unlimited tolerance.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Container, Sequence
from functools import lru_cache
from itertools import compress
from typing import Final

from .cost import badness

_TABULATED_GAPS: Final = 256
# Keeps a bound above the total that it was made from, in whatever order that is added up.
_SAFETY_FACTOR: Final = 1.000001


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
    costs: Sequence[float],
    flagged: Container[int],
    first_measure: int,
    measure: int,
    stretch: float,
    flagged_demerits: float,
) -> list[int]:
    """The best breakpoints, as indices into the arrays.

    A line from breakpoint `a` to `b` has the width `ends[b] - starts[a]`. Entry 0 is the beginning
    and the last entry is the end, whose line is free to be short. No cost may be negative.
    """
    last = len(ends) - 1
    is_narrow = max(first_measure, measure) < _TABULATED_GAPS
    bases = _tabulated_bases(stretch) if is_narrow else _Bases(stretch)

    bound = _bound(ends, starts, costs, flagged, first_measure, measure, bases, flagged_demerits)
    totals = [bound] * (last + 1)
    totals[0] = 0.0
    previous = [0] * (last + 1)
    reached = [False] * (last + 1)
    reached[0] = True
    room = first_measure
    for a in compress(range(last), reached):
        so_far = totals[a]
        if so_far > bound:
            continue
        full = starts[a] + room
        room = measure
        b = bisect_right(ends, full, a + 1) - 1
        if b == a:
            # An overlong piece stands alone in every layout, so its line is free.
            totals[a + 1], previous[a + 1], reached[a + 1] = so_far, a, True
            continue
        repeat = flagged_demerits if a in flagged else 0.0
        if b == last:
            total = so_far + (1.0 + repeat)
            if total <= totals[b]:
                totals[b], previous[b] = total, a
                bound = total * _SAFETY_FACTOR
            if not repeat:
                # A further line could only add to this.
                continue
            b -= 1
        spare = bound - so_far
        while b > a:
            base = bases[full - ends[b]]
            if base * base > spare:
                break
            base += costs[b]
            own = base * base
            if repeat and b in flagged:
                own += repeat
            if so_far + own <= totals[b]:
                totals[b], previous[b], reached[b] = so_far + own, a, True
            b -= 1

    breaks = []
    while last:
        breaks.append(last)
        last = previous[last]
    return breaks[::-1]


def _bound(
    ends: Sequence[int],
    starts: Sequence[int],
    costs: Sequence[float],
    flagged: Container[int],
    first_measure: int,
    measure: int,
    bases: list[float] | _Bases,
    flagged_demerits: float,
) -> float:
    """The demerits of a quick layout. No path that is already dearer can win."""
    last = len(ends) - 1
    bound = 1.0
    a, full = 0, starts[0] + first_measure
    while (b := bisect_right(ends, full, a + 1) - 1) < last:
        if b == a:
            b, base = a + 1, 0.0
            if b == last:
                break
        else:
            base = bases[full - ends[b]] + costs[b]
            if costs[b] and b - 1 > a:
                earlier = bases[full - ends[b - 1]] + costs[b - 1]
                if earlier < base:
                    b, base = b - 1, earlier
        bound += base * base
        if a in flagged and b in flagged:
            bound += flagged_demerits
        a, full = b, starts[b] + measure
    if a in flagged:
        bound += flagged_demerits
    return bound * _SAFETY_FACTOR
