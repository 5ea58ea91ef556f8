"""Optimum-fit for a paragraph that is given in the paper's normal form, and so needs no items.

It serves one or two measures, no looseness, and a last line that is free to be short. There it
finds the breaks of the general algorithm, in a fraction of the time.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Container, Sequence
from itertools import compress
from math import inf
from typing import Any, Final, NamedTuple

from .breakpoints import MOST_CHOICES
from .cost import LOOSE, NORMAL, TIGHT, VERY_LOOSE, Criteria, badness_with_knee

#: Keeps a bound above the total that it was made from, in whatever order that is added up.
SAFETY_FACTOR: Final = 1.000001
_GREEDY_CHOICES: Final = 3

# Demerits, minus the previous breakpoint, this breakpoint, fitness, the previous node.
_Node = tuple[float, int, int, int, Any]


class NormalForm(NamedTuple):
    """One entry for each breakpoint. Entry 0 is the beginning, and the last is the end.

    A line from `a` to `b` has the width `ends[b] - starts[a]`, and `ends` must not fall. It can
    stretch by `margin + stretch[b - 1] - stretch[a]`, and shrink by the same sums of `shrink`.
    """

    ends: Sequence[float]
    starts: Sequence[float]
    stretch: Sequence[float]
    shrink: Sequence[float] | None
    margin: float
    #: None stands for a cost that `price` will tell. No cost is negative.
    costs: list[int | None]
    price: Callable[[int], int]
    #: The end counts as flagged too.
    flagged: Container[int]
    knee: float = inf


def flat_optimum(
    form: NormalForm, measures: Sequence[float], criteria: Criteria, tolerance: float
) -> list[int] | None:
    """The best breakpoints within `tolerance`, if there are any."""
    ends, starts, stretch, shrink, margin, costs, price, flagged, knee = form
    last = len(ends) - 1
    contrast = criteria.fitness_demerits
    bound = _bound(form, measures, criteria) if tolerance == inf else inf
    reached: list[Any] = [None] * (last + 1)
    reached[0] = {NORMAL: (0.0, 0, 0, NORMAL, None)}
    measure, farthest = measures[0], 0
    for a in compress(range(last), reached):
        group: list[_Node] = sorted(reached[a].values())
        reached[a] = None  # Frees the nodes that no path goes on from.
        least = group[0][0]
        if len(group) > 1:
            group = [node for node in group if node[0] <= least + contrast]
        if least and a == farthest:
            # All paths meet here, and one dreadful line must not round away later choices.
            group = [(node[0] - least, *node[1:]) for node in group]
            bound, least = bound - least, 0.0
        full = starts[a] + measure
        measure = measures[-1]
        b = bisect_right(ends, full, a + 1) - 1
        stop = b - MOST_CHOICES if b - MOST_CHOICES > a else a
        while shrink and b < last and ends[b + 1] - full <= shrink[b] - shrink[a]:
            b += 1
        repeat = criteria.flagged_demerits if a in flagged else 0
        give = margin - stretch[a]
        spare = bound - least
        for b in range(b, stop, -1):  # noqa: B020
            gap = full - ends[b]
            if gap < 0:
                assert shrink
                ratio = -gap / (shrink[b - 1] - shrink[a])
                base, fit = 1 + 100 * ratio * ratio * ratio, TIGHT if ratio > 0.5 else NORMAL
            elif b == last or not gap:
                base, fit = 1.0, NORMAL
            else:
                elastic = give + stretch[b - 1]
                if not elastic or (ratio := gap / elastic) > tolerance:
                    break
                if ratio > knee:
                    base = 1 + badness_with_knee(ratio, knee)
                else:
                    base = 1 + 100 * ratio * ratio * ratio
                if base * base > spare:
                    break
                fit = NORMAL if ratio <= 0.5 else LOOSE if ratio <= 1 else VERY_LOOSE
            if (cost := costs[b]) is None:
                cost = costs[b] = price(b)
            base += cost
            own = base * base
            if repeat and (b == last or b in flagged):
                own += repeat
            if own > spare:
                continue
            if (arrivals := reached[b]) is None:
                arrivals = reached[b] = {}
                if b > farthest:
                    farthest = b
            if not contrast:
                fit = NORMAL
            for node in group:
                total = node[0] + own
                if not -1 <= fit - node[3] <= 1:
                    total += contrast
                if fit not in arrivals or total <= arrivals[fit][0]:
                    arrivals[fit] = (total, -a, b, fit, node)
    if reached[last] is None:
        return None
    breaks = []
    node = min(reached[last].values())
    while node[4] is not None:
        breaks.append(node[2])
        node = node[4]
    return breaks[::-1]


def _bound(form: NormalForm, measures: Sequence[float], criteria: Criteria) -> float:
    """No less than the demerits of a quick layout. No path that is already dearer can win."""
    ends, starts, stretch, _, margin, costs, price, flagged, knee = form
    last = len(ends) - 1
    bound = 1.0
    a, full = 0, starts[0] + measures[0]
    while (fullest := bisect_right(ends, full, a + 1) - 1) < last:
        least, chosen, is_very_loose = inf, a, False
        for b in range(fullest, max(a, fullest - _GREEDY_CHOICES), -1):
            gap, elastic = full - ends[b], margin + stretch[b - 1] - stretch[a]
            if gap and not elastic:
                break
            base = 1 + badness_with_knee(gap and gap / elastic, knee)
            if base >= least:
                break
            if (cost := costs[b]) is None:
                cost = costs[b] = price(b)
            if base + cost < least:
                least, chosen, is_very_loose = base + cost, b, gap > elastic
        if chosen == a:
            return inf
        bound += least * least + 2 * criteria.fitness_demerits * is_very_loose
        if a in flagged and chosen in flagged:
            bound += criteria.flagged_demerits
        a, full = chosen, starts[chosen] + measures[-1]
    return (bound + criteria.flagged_demerits * (a in flagged)) * SAFETY_FACTOR
