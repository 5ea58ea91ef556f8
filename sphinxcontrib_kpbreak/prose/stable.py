"""Small diffs: keep a paragraph's breaks, and repair only the lines that are at fault."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import inf
from typing import Final

from ..breaker.cost import OPTIMUM_FIT, Criteria, badness, line_demerits
from ..breaker.lines import LineFinder
from ..breaker.solve import solve
from ..breaker.table import BreakTable, measure_of
from . import costs

# Beyond this a charge would round away the differences between ordinary lines.
_WIDEST: Final = 200


def stable_breaks(
    table: BreakTable, measures: Sequence[float], criteria: Criteria, existing: list[int]
) -> list[int]:
    """The `existing` breakpoints, except where a line overflows or is a mere stub.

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
    if stubs and _is_worth_refilling(table, measures, criteria, breaks):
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
    top, kept = faulty[0], {0, *old}
    below = measures[bisect_right(old, top) :] or measures[-1:]
    charge = _demerits_of_gap(costs.NEW_BREAK_GAP, measures[-1])
    # Both lines change anyway, so keeping a break between two faulty ones spares the diff nothing.
    starts_fault = set(faulty)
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


def _is_worth_refilling(
    table: BreakTable, measures: Sequence[float], criteria: Criteria, old: list[int]
) -> bool:
    """Whether another layout gains more than a stub's demerits for each break that it changes.

    Every release has kept a layout that passes this test, so it must not become stricter. It is
    also tried with the tie costs that suit the layout best, so that no new rule unsettles a file.
    """
    kept, inner = set(old), range(1, table.last)
    charge = _demerits_of_gap(costs.STUB_GAP, measures[-1])
    bias = [0, *(-charge if b in kept else charge for b in inner), 0]
    real = replace(table, bias=bias, is_regular=False)
    kindest = replace(real, costs=[0, *(costs.LAST_RESORT * (b not in kept) for b in inner), 0])
    for biased in kindest, real:
        best = solve(biased, measures, criteria)
        if best == old:
            return False
        finder = LineFinder(biased)
        before, after = (finder.score(each, measures, criteria).demerits for each in (old, best))
        if before <= after + 1e-9 * (1 + abs(after)):
            return False
    return True


def _demerits_of_gap(share: float, measure: float) -> float:
    """Demerits grow with the sixth power of a gap, so no one charge suits every measure."""
    return line_demerits(int(badness(share * min(measure, _WIDEST) / costs.RAGGED_STRETCH)), 0)
