"""Optimum-fit for a regular table, one or two measures and no looseness.

It finds the breaks of the general loop in a fraction of the time, because it makes no object for
a line and gives up a path as soon as that is dearer than a layout already known.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import compress
from math import inf
from typing import Any, Final

from .cost import NORMAL, Criteria, badness, fitness, line_demerits
from .lines import MOST_CHOICES
from .table import BreakTable, Sums

#: Keeps a bound above the total that it was made from, in whatever order that is added up.
SAFETY_FACTOR: Final = 1.000001
_GREEDY_CHOICES: Final = 3

# Demerits, minus the previous breakpoint, this breakpoint, fitness, the previous node.
_Node = tuple[float, int, int, int, Any]


def flat_optimum(
    table: BreakTable, measures: Sequence[float], criteria: Criteria
) -> list[int] | None:
    """The best breakpoints within the tolerance, if there are any."""
    ends, starts, costs, flagged = table.ends, table.starts, table.costs, table.flagged
    last, shrink, knee = table.last, table.shrink, table.knee
    stretch_ends, stretch_starts = stretch = table.stretch or Sums(*[[0] * len(ends)] * 2)
    tolerance, contrast = criteria.tolerance, criteria.fitness_demerits
    bound = _bound(table, stretch, measures, criteria) if tolerance == inf else inf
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
        while shrink and b < last and ends[b + 1] - full <= shrink.ends[b + 1] - shrink.starts[a]:
            b += 1
        repeat = criteria.flagged_demerits if a in flagged else 0
        give = table.margin - stretch_starts[a]
        spare = bound - least
        for b in range(b, stop, -1):  # noqa: B020
            gap = full - ends[b]
            if gap < 0:
                assert shrink
                ratio = gap / (shrink.ends[b] - shrink.starts[a])
            elif b == last or not gap:
                ratio = 0
            elif not (elastic := give + stretch_ends[b]) or (ratio := gap / elastic) > tolerance:
                break
            line_badness = badness(ratio, knee)
            if gap > 0 and line_badness * line_badness > spare:
                break
            if (cost := costs[b]) is None:
                cost = table.cost(b)
            own = line_demerits(line_badness, cost)
            if repeat and b in flagged:
                own += repeat
            if own > spare:
                continue
            if (arrivals := reached[b]) is None:
                arrivals = reached[b] = {}
                if b > farthest:
                    farthest = b
            fit = fitness(ratio) if contrast else NORMAL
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


def _bound(
    table: BreakTable, stretch: Sums, measures: Sequence[float], criteria: Criteria
) -> float:
    """Return the demerits of a quick layout, or more. A path that is dearer cannot win."""
    ends, starts, flagged, last = table.ends, table.starts, table.flagged, table.last
    bound = 1.0
    a, full = 0, starts[0] + measures[0]
    while (fullest := bisect_right(ends, full, a + 1) - 1) < last:
        least, chosen, is_very_loose = inf, a, False
        for b in range(fullest, max(a, fullest - _GREEDY_CHOICES), -1):
            gap, elastic = full - ends[b], table.margin + stretch.ends[b] - stretch.starts[a]
            if gap and not elastic:
                break
            line_badness = badness(gap and gap / elastic, table.knee)
            if line_badness * line_badness >= least:
                break
            if (own := line_demerits(line_badness, table.cost(b))) < least:
                least, chosen, is_very_loose = own, b, gap > elastic
        if chosen == a:
            return inf
        bound += least + 2 * criteria.fitness_demerits * is_very_loose
        if a in flagged and chosen in flagged:
            bound += criteria.flagged_demerits
        a, full = chosen, starts[chosen] + measures[-1]
    return (bound + criteria.flagged_demerits * (a in flagged)) * SAFETY_FACTOR
