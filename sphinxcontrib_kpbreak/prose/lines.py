"""Choose the lines of a passage: two passes, the fast path, and small diffs."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..breaker.ragged import ragged_optimum
from ..options import Options
from . import costs
from .cuts import Cuts, Row, find_cuts, with_least_last_line
from .metrics import Cells, Metrics
from .network import Network
from .runs import Passage
from .ties import Spaces
from .width import cell_width, one_cell_each


class Solution(NamedTuple):
    cuts: Cuts
    breaks: list[int]


def break_passage(
    passage: Passage,
    measure: Sequence[int],
    options: Options,
    *,
    spaces_only: bool = False,
    existing: Collection[int] | None = None,
) -> list[Row]:
    """The lines of a passage in terminal cells. The last value of `measure` repeats.

    `existing` holds the offsets of the spaces where lines end now; they are kept unless a line
    overflows or the gain is large.
    """
    text = passage.text
    if not text:
        return []
    if not existing and options.looseness <= 0 and cell_width(text) <= measure[0]:
        return [Row(0, len(text))]
    spaces = Spaces(passage, options)
    cuts, breaks = solve(
        passage, spaces, measure, options, spaces_only=spaces_only, existing=existing
    )
    return cuts.rows(breaks)


def solve(
    passage: Passage,
    spaces: Spaces,
    measures: Sequence[float],
    options: Options,
    *,
    metrics: Metrics | None = None,
    spaces_only: bool = False,
    longest_code: int | None = None,
    respell: bool = True,
    existing: Collection[int] | None = None,
) -> Solution:
    """The cuts of a passage that is not empty, and which of them end its lines."""

    def cuts_of(hyphenate: bool) -> Cuts:
        cuts = find_cuts(
            passage,
            spaces,
            options,
            hyphenate=hyphenate,
            spaces_only=spaces_only,
            longest_code=longest_code,
            respell=respell,
        )
        if options.last_line and isinstance(options.last_line, int) and metrics is None:
            return with_least_last_line(cuts, passage.text, options.last_line, measures[-1])
        return cuts

    def network_of(cuts: Cuts) -> Network:
        return Network(passage, cuts, measures, options, metrics or Cells(passage))

    hyphenates = options.hyphenates and not spaces_only
    if hyphenates and options.method == "optimum-fit" and not options.looseness:
        cuts = cuts_of(False)
        if breaks := network_of(cuts).solve_within_tolerance():
            return Solution(cuts, breaks)
    cuts = cuts_of(hyphenates)
    if existing is not None:
        return Solution(cuts, _patched(network_of(cuts), existing))
    if metrics is None and _has_fast_path(cuts, measures, options):
        return Solution(cuts, fast_breaks(passage.text, cuts, int(measures[0]), int(measures[-1])))
    return Solution(cuts, network_of(cuts).solve())


def _has_fast_path(cuts: Cuts, measures: Sequence[float], options: Options) -> bool:
    return (
        options.align != "justify"
        and options.method == "optimum-fit"
        and options.last_line != "flush"
        and not options.looseness
        and not cuts.hyphens
        and len(measures) <= 2
    )


def fast_breaks(text: str, cuts: Cuts, first_measure: int, measure: int) -> list[int]:
    ends, starts = cuts.ends, cuts.starts
    if not one_cell_each(text):
        steps = [cell_width(text[a:b]) for a, b in pairwise(starts)]
        steps[-1] += 1
        columns = list(accumulate(steps, initial=0))
        ends = [
            column - start + end for column, start, end in zip(columns, starts, ends, strict=True)
        ]
        starts = columns
    return ragged_optimum(
        ends,
        starts,
        cuts.costs,
        cuts.flagged,
        first_measure,
        measure,
        costs.RAGGED_STRETCH,
        costs.FLAGGED_DEMERITS,
    )


def _patched(network: Network, existing: Collection[int]) -> list[int]:
    """Charge for the distance from the existing layout.

    A distance obeys the triangle inequality, so the result is its own best patch, provided that
    the existing layout wins when totals are equal.
    """
    wanted = set(existing)
    ends, bias = network.cuts.ends, network.table.bias
    last = len(ends) - 1
    for b in range(1, last):
        bias[b] = -costs.CHANGED_BREAK if ends[b] in wanted else costs.CHANGED_BREAK
    kept = [*(b for b in range(1, last) if bias[b] < 0), last]
    best = network.solve()
    if best == kept:
        return kept
    old, new = network.score(kept), network.score(best)
    overflows = any(
        line.ratio < -1 and b - a > 1
        for line, (a, b) in zip(old.lines, pairwise([0, *kept]), strict=True)
    )
    rounding = 1e-9 * (1 + abs(new.demerits))
    return best if overflows or old.demerits > new.demerits + rounding else kept
