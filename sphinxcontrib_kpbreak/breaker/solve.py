"""The breaker's front door. Only this module chooses a loop."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import inf
from typing import Final

from .checks import check_criteria, check_items, checked_measures
from .cost import OPTIMUM_FIT, Criteria
from .flat import flat_optimum
from .greedy import best_fit, first_fit, suboptimum_fit
from .items import Item
from .lines import Layout, LineFinder
from .optimum import emergency_optimum, general_optimum
from .ragged import WIDEST, ragged_optimum
from .short_lines import short_lines_optimum
from .table import BreakTable, compile_items

_GREEDY: Final = {"first-fit": first_fit, "best-fit": best_fit, "suboptimum-fit": suboptimum_fit}
METHODS: Final = (OPTIMUM_FIT, *_GREEDY)
_RELAXED_TOLERANCE: Final = 10


def solve(table: BreakTable, measures: Sequence[float], criteria: Criteria) -> list[int]:
    """The breakpoint that ends each line. The tolerance is relaxed if it cannot be met."""
    if criteria.method != OPTIMUM_FIT:
        return _GREEDY[criteria.method](LineFinder(table), measures, criteria.tolerance)
    if table.length_unit:
        return short_lines_optimum(table, measures)
    breaks = None
    if _is_ragged(table, measures, criteria):
        breaks = ragged_optimum(table, measures, criteria)
    breaks = breaks or solve_within(table, measures, criteria)
    if not breaks and criteria.tolerance < _RELAXED_TOLERANCE:
        breaks = solve_within(table, measures, replace(criteria, tolerance=_RELAXED_TOLERANCE))
    return breaks or emergency_optimum(table, measures, criteria)


def solve_within(
    table: BreakTable, measures: Sequence[float], criteria: Criteria
) -> list[int] | None:
    """The optimum within the tolerance, if there is one."""
    is_flat = _is_plain(table, measures, criteria) and not table.bias and table.widest_gap == inf
    return (flat_optimum if is_flat else general_optimum)(table, measures, criteria)


def _is_plain(table: BreakTable, measures: Sequence[float], criteria: Criteria) -> bool:
    """Whether the number of lines above a break makes no difference to those below."""
    return (
        table.is_regular and table.free_ends == 1 and len(measures) <= 2 and not criteria.looseness
    )


def _is_ragged(table: BreakTable, measures: Sequence[float], criteria: Criteria) -> bool:
    return (
        not (table.stretch or criteria.fitness_demerits)
        and criteria.tolerance == inf
        and measures[0] <= WIDEST >= measures[-1]
        and isinstance(measures[0] + measures[-1] + table.ends[-1], int)
        and _is_plain(table, measures, criteria)
    )


def solve_items(items: Sequence[Item], measures: Sequence[float], criteria: Criteria) -> Layout:
    table, item, next_item = compile_items(items)
    layout = LineFinder(table).score(solve(table, measures, criteria), measures, criteria)
    lines = (
        replace(line, start=min(next_item[line.start], item[line.end]), end=item[line.end])
        for line in layout.lines
    )
    return Layout(tuple(lines), layout.demerits)


def break_lines(
    items: Iterable[Item],
    measure: float | Sequence[float],
    *,
    tolerance: float = 2,
    looseness: int = 0,
    flagged_demerits: float = 3000,
    fitness_demerits: float = 3000,
    method: str = "optimum-fit",
) -> Layout:
    """Break a paragraph of boxes, glue and penalties that ends with a forced break.

    `measure` is the length of every line, or a sequence whose last value repeats. No line has a
    ratio above `tolerance` if that can be avoided; if not, the tolerance is relaxed, and only a
    piece that is wider than the measure overflows. `looseness` asks for that many lines more or
    fewer than the optimum has. `flagged_demerits` are charged for two flagged breaks in a row, and
    `fitness_demerits` for a tight line next to a loose one.

    Raises ValueError for numbers that are not finite and for items that break the paper's two
    restrictions.
    """
    if method not in METHODS:
        raise ValueError(f"method must be one of {', '.join(METHODS)}, not {method!r}")
    criteria = Criteria(tolerance, looseness, flagged_demerits, fitness_demerits, method)
    check_criteria(criteria)
    measures = checked_measures(measure)
    paragraph = list(items)
    check_items(paragraph)
    return solve_items(paragraph, measures, criteria)
