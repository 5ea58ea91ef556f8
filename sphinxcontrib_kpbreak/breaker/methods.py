"""The breaker's front door."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Final

from .breakpoints import Breakpoints
from .checks import check_criteria, check_items, checked_measures
from .cost import Criteria
from .greedy import best_fit, first_fit
from .items import Item
from .optimum import optimum_fit
from .score import Layout, score
from .suboptimum import suboptimum_fit

METHODS: Final[dict[str, Callable[[Breakpoints, Sequence[float], Criteria], list[int]]]] = {
    "optimum-fit": optimum_fit,
    "first-fit": first_fit,
    "best-fit": best_fit,
    "suboptimum-fit": suboptimum_fit,
}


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
    criteria = Criteria(tolerance, looseness, flagged_demerits, fitness_demerits)
    check_criteria(criteria)
    measures = checked_measures(measure)
    paragraph = list(items)
    check_items(paragraph)
    table = Breakpoints(paragraph)
    return score(table, METHODS[method](table, measures, criteria), measures, criteria)
