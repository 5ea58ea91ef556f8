"""The paper's normal form: a paragraph as flat arrays, with one entry for each breakpoint."""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from .items import FORBIDDEN, FORCED, Box, Glue, Item


class Sums(NamedTuple):
    """Running totals. The line from breakpoint `a` to `b` has `ends[b] - starts[a]`."""

    ends: Sequence[float]
    starts: Sequence[float]


@dataclass(slots=True)
class BreakTable:
    """What every loop of the breaker reads. Entry 0 is the beginning, and the last is the end."""

    #: The line from breakpoint `a` to `b` has the width `ends[b] - starts[a]`.
    ends: Sequence[float]
    starts: Sequence[float]
    #: None until `price` is asked, since few breakpoints are near the end of a line.
    costs: list[float | None]
    price: Callable[[int], float]
    flagged: Container[int] = ()
    #: The stretch that every line has, as at a ragged margin.
    margin: float = 0
    #: How many of the last breakpoints end a line that is free to be short.
    free_ends: int = 1
    #: Whether `ends` never falls, no cost or bias is negative, and a box precedes each breakpoint.
    is_regular: bool = True
    #: The breakpoints that add a hyphen.
    hyphenated: Container[int] = ()
    stretch: Sums | None = None
    shrink: Sums | None = None
    #: See `badness`.
    knee: float = inf
    #: Demerits added for each break, whatever the line before it.
    bias: Sequence[float] | None = None
    #: No line leaves more of its measure empty than this, unless nothing more fits on it.
    widest_gap: float = inf
    #: If set, a line's badness is its length in this unit, so that short lines are preferred.
    #: A cost is then added to the demerits as it is, like a bias.
    length_unit: float = 0
    #: The number of boxes before each breakpoint, if that is not simply its index.
    boxes: Sequence[int] | None = None

    @property
    def last(self) -> int:
        return len(self.ends) - 1

    def cost(self, b: int) -> float:
        if (cost := self.costs[b]) is None:
            cost = self.costs[b] = self.price(b)
        return cost

    def is_forced(self, b: int) -> bool:
        return b == self.last or (self.costs[b] or 0) <= FORCED


class CompiledItems(NamedTuple):
    table: BreakTable
    #: For each breakpoint, the index of its item, and that of the first item on the next line.
    item: list[int]
    next_item: list[int]


def compile_items(items: Sequence[Item]) -> CompiledItems:
    """Turn boxes, glue and penalties into a table.

    The sums start again after each forced break, lest a huge finishing glue cost precision.
    """
    width: float = 0
    stretch: float = 0
    shrink: float = 0
    ending, beginning = [(width, stretch, shrink)], [(width, stretch, shrink)]
    at_item, next_item, boxes = [-1], [0], [0]
    costs: list[float] = [0]
    flagged, hyphenated = set(), set()
    box_count, after_box = 0, False

    def begin_lines(index: int) -> None:
        waiting = len(ending) - len(beginning)
        next_item.extend([index] * waiting)
        beginning.extend([(width, stretch, shrink)] * waiting)

    def add_breakpoint(index: int, added_width: float, cost: float) -> None:
        at_item.append(index)
        boxes.append(box_count)
        ending.append((width + added_width, stretch, shrink))
        costs.append(cost)

    for index, item in enumerate(items):
        if isinstance(item, Box):
            begin_lines(index)
            width += item.width
            box_count += 1
        elif isinstance(item, Glue):
            if after_box:
                add_breakpoint(index, 0, 0)
            width += item.width
            stretch += item.stretch
            shrink += item.shrink
        elif item.cost < FORBIDDEN:
            if item.flagged:
                flagged.add(len(ending))
                if item.width and item.cost > FORCED:
                    hyphenated.add(len(ending))
            if item.cost <= FORCED:
                begin_lines(index)
            add_breakpoint(index, item.width, item.cost)
            if item.cost <= FORCED:
                width = stretch = shrink = 0
        after_box = isinstance(item, Box)
    begin_lines(len(items))
    widths, stretches, shrinks = map(Sums, zip(*ending, strict=True), zip(*beginning, strict=True))
    table = BreakTable(
        *widths,
        costs=[*costs],
        price=costs.__getitem__,
        flagged=flagged,
        free_ends=0,
        is_regular=False,
        hyphenated=hyphenated,
        stretch=stretches,
        shrink=shrinks,
        boxes=boxes,
    )
    return CompiledItems(table, at_item, next_item)


def measure_of(measures: Sequence[float], lines_before: int) -> float:
    """The measure of a line; the last one given repeats."""
    return measures[lines_before] if lines_before < len(measures) else measures[-1]
