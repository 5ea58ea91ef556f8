"""Optimum-fit for any table: the shortest path through the network of feasible breaks.

The paper keeps a list of active nodes and looks back from each breakpoint. Looking forward from
each node that was reached explores the same network, and lets bisection skip the lines that are
too short. Of two paths with equal demerits, the one whose last break but one is later wins.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import inf
from typing import Final, NamedTuple

from .cost import NORMAL, Criteria, badness, fitness, line_demerits
from .greedy import best_fit
from .items import FORCED
from .lines import Candidate, LineFinder
from .table import BreakTable, measure_of

_QUICK_TOLERANCE: Final = 2
# Looseness and shapes keep a node for each line count: quadratic. In a paragraph with more
# breakpoints than this, only counts near that of the cheapest path are kept.
_EXACT_BREAKPOINTS: Final = 600
_LINE_COUNT_MARGIN: Final = 2


class _Node(NamedTuple):
    overflow: float
    demerits: float
    position: int
    lines: int
    fitness: int
    previous: _Node | None


def general_optimum(
    table: BreakTable, measures: Sequence[float], criteria: Criteria
) -> list[int] | None:
    """The best breakpoints within the tolerance, if there are any."""
    finder, tolerance = LineFinder(table), criteria.tolerance
    if tolerance == inf and not criteria.looseness:
        tolerance = _useful_tolerance(finder, measures, criteria)
    return _shortest_path(
        finder, measures, criteria, lambda a, measure: finder.feasible_lines(a, measure, tolerance)
    )


def emergency_optimum(
    table: BreakTable, measures: Sequence[float], criteria: Criteria
) -> list[int]:
    """The best breakpoints of those with the least overflow, however loose their lines are."""
    finder = LineFinder(table)
    breaks = _shortest_path(finder, measures, criteria, finder.emergency_lines)
    assert breaks is not None, "an emergency offers a line after every breakpoint"
    return breaks


def _useful_tolerance(finder: LineFinder, measures: Sequence[float], criteria: Criteria) -> float:
    """Return the ratio beyond which one line would cost more than a whole known layout."""
    known = finder.score(best_fit(finder, measures, _QUICK_TOLERANCE), measures, criteria)
    if any(not -1 <= line.ratio < inf for line in known.lines):
        return inf
    table = finder.table
    bonuses = sum(cost * cost for cost in table.costs if cost and FORCED < cost < 0)
    bound = known.demerits + bonuses - sum(bias for bias in table.bias or () if bias < 0)
    ratio = 0.25
    while line_demerits(badness(ratio, table.knee), 0) <= bound:
        ratio *= 1.125
    return ratio


def _shortest_path(
    finder: LineFinder,
    measures: Sequence[float],
    criteria: Criteria,
    lines_after: Callable[[int, float], list[Candidate]],
) -> list[int] | None:
    table, contrast = finder.table, criteria.fitness_demerits
    # The paper's j0: from here on, the number of lines above makes no difference.
    alike_from = table.last if criteria.looseness else len(measures) - 1
    band = abs(criteria.looseness) + _LINE_COUNT_MARGIN
    banded = alike_from > _LINE_COUNT_MARGIN and table.last > _EXACT_BREAKPOINTS
    # For each breakpoint: line class -> fitness -> the best way to get there.
    reached: dict[int, dict[int, dict[int, _Node]]] = {
        0: {0: {NORMAL: _Node(0, 0, 0, 0, NORMAL, None)}}
    }
    for a in range(table.last):
        if a not in reached:
            continue
        groups = [_undominated(nodes, contrast) for nodes in reached.pop(a).values()]
        if banded:
            likeliest = min((group[0] for group in groups), key=_rank).lines
            groups = [group for group in groups if abs(group[0].lines - likeliest) <= band]
        if not reached:
            groups = _rebased(groups)
        offered: dict[float, list[Candidate]] = {}
        for group in groups:
            measure = measure_of(measures, group[0].lines)
            if measure not in offered:
                offered[measure] = lines_after(a, measure)
            line_class = min(group[0].lines + 1, alike_from)
            for line in offered[measure]:
                b, ratio, _, overflow = line
                own = finder.demerits(line)
                if a in table.flagged and b in table.flagged:
                    own += criteria.flagged_demerits
                fit = fitness(ratio) if contrast else NORMAL
                arrivals = reached.setdefault(b, {}).setdefault(line_class, {})
                for node in group:
                    total = node.demerits + own
                    if not -1 <= fit - node.fitness <= 1:
                        total += contrast
                    excess = node.overflow + overflow
                    rival = arrivals.get(fit)
                    if rival is None or (excess, total) <= rival[:2]:
                        arrivals[fit] = _Node(excess, total, b, node.lines + 1, fit, node)
        if not reached:
            return None
    endings = [node for nodes in reached[table.last].values() for node in nodes.values()]
    return _path(_choose(endings, criteria.looseness))


def _rank(node: _Node) -> tuple[float, float, int]:
    return node.overflow, node.demerits, -node.previous.position if node.previous else 0


def _undominated(nodes: dict[int, _Node], contrast: float) -> list[_Node]:
    """Drop the nodes that cannot win, even if they save the demerits for a change of fitness."""
    if len(nodes) == 1:
        return list(nodes.values())
    ranked = sorted(nodes.values(), key=_rank)
    limit = (ranked[0].overflow, ranked[0].demerits + contrast)
    return [node for node in ranked if node[:2] <= limit]


def _rebased(groups: list[list[_Node]]) -> list[list[_Node]]:
    """Reset the total demerits where all paths meet, so that huge ones cost no precision."""
    least = min(group[0].demerits for group in groups)
    return [[node._replace(demerits=node.demerits - least) for node in group] for group in groups]


def _choose(endings: list[_Node], looseness: int) -> _Node:
    best = min(endings, key=_rank)
    fewest, most = sorted((best.lines, best.lines + looseness))
    allowed = [n for n in endings if fewest <= n.lines <= most and n.overflow == best.overflow]
    return min(allowed, key=lambda node: (-abs(node.lines - best.lines), _rank(node)))


def _path(node: _Node) -> list[int]:
    breaks = []
    while node.previous is not None:
        breaks.append(node.position)
        node = node.previous
    return breaks[::-1]
