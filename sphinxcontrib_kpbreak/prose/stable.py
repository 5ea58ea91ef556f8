"""Small diffs: keep a paragraph's breaks unless a line overflows or the gain is large."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Final

from ..breaker.cost import Criteria, badness, line_demerits
from ..breaker.lines import LineFinder
from ..breaker.solve import solve
from ..breaker.table import BreakTable
from . import costs

# Beyond this the charge would round away the differences between ordinary lines.
_WIDEST: Final = 200


def stable_breaks(
    table: BreakTable, measures: Sequence[float], criteria: Criteria, existing: list[int]
) -> list[int]:
    """Charge for the distance from the existing layout.

    A distance obeys the triangle inequality, so the result is its own best repair. A layout also
    stays if it would under the tie rules that suit it best, which make its breaks free and all
    others dear. So no change to the real rules can unsettle a file that an earlier release wrote.
    """
    kept, wanted, charge = [*existing, table.last], set(existing), _charge(measures[-1])
    inner = range(1, table.last)
    table = replace(table, bias=[0, *(-charge if b in wanted else charge for b in inner), 0])
    kindest = replace(table, costs=[0, *(costs.LAST_RESORT * (b not in wanted) for b in inner), 0])
    if not _better_breaks(kindest, measures, criteria, kept):
        return kept
    return _better_breaks(table, measures, criteria, kept) or kept


def _charge(measure: float) -> float:
    """Demerits grow with the sixth power of a gap, so no one number suits every measure."""
    gap = costs.CHANGED_BREAK_GAP * min(measure, _WIDEST)
    return line_demerits(int(badness(gap / costs.RAGGED_STRETCH)), 0)


def _better_breaks(
    table: BreakTable, measures: Sequence[float], criteria: Criteria, kept: list[int]
) -> list[int] | None:
    best = solve(table, measures, criteria)
    if best == kept:
        return None
    finder = LineFinder(table)
    old, new = (finder.score(breaks, measures, criteria) for breaks in (kept, best))
    overflows = any(
        line.ratio < -1 and b - a > 1
        for line, (a, b) in zip(old.lines, pairwise([0, *kept]), strict=True)
    )
    is_better = old.demerits > new.demerits + 1e-9 * (1 + abs(new.demerits))
    return best if overflows or is_better else None
