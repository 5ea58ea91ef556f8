"""The result of breaking a paragraph, with the figures of each line."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from .breakpoints import Breakpoints, measure_of
from .cost import NORMAL, Criteria, fitness, line_demerits


@dataclass(frozen=True, slots=True)
class Line:
    """`items[start:end]`, and the penalty at `end` if the line breaks at one.

    `ratio` is below -1 for an overfull line, and infinite for one whose glue cannot give.
    `fitness` runs from 0 (tight) to 3 (very loose).
    """

    start: int
    end: int
    ratio: float
    demerits: float
    badness: float
    fitness: int


@dataclass(frozen=True, slots=True)
class Layout:
    lines: tuple[Line, ...]
    demerits: float


def score(
    table: Breakpoints, breaks: Sequence[int], measures: Sequence[float], criteria: Criteria
) -> Layout:
    """The lines that end at `breaks`, whichever method chose them."""
    lines: list[Line] = []
    total = 0.0
    a, fitness_above = 0, NORMAL
    for b in breaks:
        _, ratio, badness, _ = table.line(a, b, measure_of(measures, len(lines)))
        demerits = line_demerits(badness, table.cost[b]) + table.bias[b]
        if table.flagged[a] and table.flagged[b]:
            demerits += criteria.flagged_demerits
        fit = fitness(ratio)
        if abs(fit - fitness_above) > 1:
            demerits += criteria.fitness_demerits
        end = table.item[b]
        lines.append(Line(min(table.first_item[a], end), end, ratio, demerits, badness, fit))
        total += demerits
        a, fitness_above = b, fit
    return Layout(tuple(lines), total)
