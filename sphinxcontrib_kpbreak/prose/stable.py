"""Small diffs: keep a paragraph's breaks, and repair only the lines that are at fault."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import inf
from typing import Final

from ..breaker.cost import OPTIMUM_FIT, Criteria, badness, line_demerits
from ..breaker.solve import solve
from ..breaker.table import BreakTable, measure_of
from . import costs, earlier_releases

# Beyond this a charge would round away the differences between ordinary lines.
_WIDEST: Final = 200


def stable_breaks(
    table: BreakTable, measures: Sequence[float], criteria: Criteria, existing: list[int]
) -> list[int]:
    """Keep the `existing` breakpoints, except where a line is too long or very short.

    A repair makes neither kind of line, so a second run changes nothing.
    """
    breaks = [*existing, table.last]

    def lines() -> list[tuple[int, int, float]]:
        return [(a, b, measure_of(measures, n)) for n, (a, b) in enumerate(pairwise([0, *breaks]))]

    ends, starts = table.ends, table.starts
    if overfull := [a for a, b, room in lines() if ends[b] - starts[a] > room and b > a + 1]:
        breaks = _repaired(table, measures, criteria, breaks, overfull)
    stubs = [
        a
        for a, b, room in lines()[:-1]
        if ends[b] - starts[a] < (1 - costs.STUB_GAP) * room and ends[b + 1] - starts[a] <= room
    ]
    charge = _demerits_of_gap(costs.STUB_GAP, measures[-1])
    if stubs and not earlier_releases.kept_short_lines(table, measures, criteria, breaks, charge):
        breaks = _repaired(table, measures, criteria, breaks, stubs)
    return breaks


def _repaired(
    table: BreakTable,
    measures: Sequence[float],
    criteria: Criteria,
    old: list[int],
    faulty: list[int],
) -> list[int]:
    """Refill from each line that begins at one of `faulty`, until an old break is met again."""
    top, kept, starts_fault = faulty[0], {0, *old}, set(faulty)
    below = measures[bisect_right(old, top) :] or measures[-1:]
    gap = _tolerable_gap(table, measures, old, starts_fault)
    # A new break costs as much as a line with that gap. Only a tie is worth a wider one.
    charge = _demerits_of_gap(gap, measures[-1])
    # Both lines change anyway, so keeping a break between two faulty ones spares the diff nothing.
    free = kept - {b for a, b in pairwise([0, *old]) if a in starts_fault and b in starts_fault}
    rest = BreakTable(
        table.ends[top:],
        table.starts[top:],
        table.costs[top:],
        lambda b: table.cost(top + b),
        margin=table.margin,
        bias=[0 if b in free else charge for b in range(top, table.last + 1)],
        widest_gap=costs.WIDEST_REPAIRED_GAP * min(below),
    )
    optimum = replace(criteria, tolerance=inf, method=OPTIMUM_FIT)
    new = {top + b for b in solve(rest, below, optimum)}
    # The two layouts agree at some breaks. Between two of those, the old one stays unless faulty.
    breaks = [b for b in old if b <= top]
    for start, stop in pairwise([top, *sorted(new & kept)]):
        has_fault = bisect_left(faulty, start) < bisect_left(faulty, stop)
        breaks += filter((new if has_fault else kept).__contains__, range(start + 1, stop + 1))
    return breaks


def _tolerable_gap(
    table: BreakTable, measures: Sequence[float], old: list[int], faulty: set[int]
) -> float:
    """Return the share of a line that a repair may leave empty, going by the sound lines."""
    gaps = sorted(
        1 - (table.ends[b] - table.starts[a]) / measure_of(measures, number)
        for number, (a, b) in enumerate(pairwise([0, *old[:-1]]))
        if a not in faulty
    )
    usual = gaps[len(gaps) // 2] if gaps else 0
    return min(max(usual + costs.EXTRA_GAP, costs.FILLED_GAP), costs.WIDEST_REPAIRED_GAP)


def _demerits_of_gap(share: float, measure: float) -> float:
    """Return the demerits of a line that leaves this share of the measure empty."""
    return line_demerits(int(badness(share * min(measure, _WIDEST) / costs.RAGGED_STRETCH)), 0)
