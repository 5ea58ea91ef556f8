"""Choose the lines of a passage: analyse it once, then take the quickest breaker that serves."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from math import inf
from typing import Any, NamedTuple

from ..breaker.flat import flat_optimum
from ..breaker.items import Item
from ..breaker.ragged import ragged_optimum
from ..options.engine import Options
from . import allowed_ends
from .costs import FLAGGED_DEMERITS, RAGGED_STRETCH, TIE
from .line_ends import Cuts, Row, find_cuts, lines_between
from .metrics import Cells, Metrics
from .network import Network, criteria_for, is_justified, tolerance_for
from .normal_form import normal_form, positions
from .patching import patched
from .runs import Passage
from .ties.spaces import Spaces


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
    if not existing and options.looseness <= 0 and passage.fits(measure[0]):
        return [Row(0, len(text))]
    cuts, breaks = Compositor(passage, options, None, spaces_only).solve(measure, existing)
    return cuts.rows(breaks)


def plain_lines(
    passage: Passage, measures: Sequence[int], options: Options, spaces_only: bool = False
) -> list[str] | None:
    """The text of `break_passage`'s lines, without the cost of a `Compositor`.

    None unless the passage is ragged and ASCII, with no overlong word to divide, as most are.
    """
    text = passage.text
    if not (text and options.is_plain and passage.is_ascii) or passage.tied or len(measures) > 2:
        return None
    if len(text) <= measures[0]:
        return [text]
    spaces = Spaces(passage, options)
    if spaces_only or not spaces.divisible:
        ends, starts = spaces.ends, spaces.starts
        unknown: list[int | None] = [None] * len(ends)
        breaks = ragged_optimum(ends, starts, unknown, spaces.cost, (), measures, RAGGED_STRETCH, 0)
    else:
        narrowest = min(measures)
        for i in spaces.divisible:
            if len(spaces.words[i]) > narrowest:
                return None
        cuts = find_cuts(passage, spaces, options)
        ends, starts = cuts.ends, cuts.starts
        breaks = _ragged_breaks(cuts, ends, starts, measures)
    return None if breaks is None else lines_between(text, ends, starts, breaks)


def _ragged_breaks(
    cuts: Cuts, ends: Sequence[int], starts: Sequence[int], measures: Sequence[Any]
) -> list[int] | None:
    known, price, flagged = cuts.known_costs, cuts.price, cuts.flagged
    return ragged_optimum(
        ends, starts, known, price, flagged, measures, RAGGED_STRETCH, FLAGGED_DEMERITS
    )


def _seeks_optimum(options: Options) -> bool:
    return options.method == "optimum-fit" and not options.looseness


class Compositor:
    """Sets one passage that is not empty, at as many measures as are wanted.

    Without `metrics`, widths are terminal cells. An `ending` takes the place of the usual last
    items, and its breakpoints follow the cuts. With `chop`, a piece that no line can hold breaks
    anywhere. For the other arguments see `find_cuts`.
    """

    def __init__(
        self,
        passage: Passage,
        options: Options,
        metrics: Metrics | None = None,
        spaces_only: bool = False,
        longest_code: int | None = None,
        respell: bool = True,
        ending: Sequence[Item] | None = None,
        chop: bool = False,
    ) -> None:
        self.passage = passage
        self.options = options
        self.spaces = Spaces(passage, options)
        self.hyphenates = options.hyphenates and not spaces_only
        self.metrics: Metrics = metrics or Cells(passage)
        self._in_cells = metrics is None
        self._ending = ending
        self._chop = chop
        self._spaces_only = spaces_only
        self._limits = (longest_code, respell)
        self._cuts: dict[bool, Cuts] = {}
        self._networks: dict[Cuts, Network] = {}

    def cuts(self, hyphenate: bool) -> Cuts:
        if hyphenate not in self._cuts:
            self._cuts[hyphenate] = find_cuts(
                self.passage, self.spaces, self.options, hyphenate, self._spaces_only, *self._limits
            )
        return self._cuts[hyphenate]

    def allowed_cuts(self, hyphenate: bool, measures: Sequence[float]) -> Cuts:
        passage, options, width = self.passage, self.options, self.metrics.width
        cuts = self.cuts(hyphenate)
        if passage.tied:
            cuts = allowed_ends.with_phrases_whole(cuts, passage, width, min(measures))
        if self.spaces.divisible and not self._spaces_only:
            cuts = allowed_ends.with_overlong_words_divided(cuts, options, width, min(measures))
        if self._chop:
            cuts = allowed_ends.with_overlong_words_chopped(cuts, passage, width, measures)
        if (least := options.last_line) and isinstance(least, int):
            cuts = allowed_ends.with_least_last_line(cuts, width, least, min(measures))
        return cuts

    def network(self, cuts: Cuts) -> Network:
        if cuts not in self._networks:
            network = Network(self.passage, cuts, self.options, self.metrics, self._ending)
            self._networks[cuts] = network
        return self._networks[cuts]

    def rows(self, measure: float) -> list[Row]:
        length = len(self.passage.text)
        if self.metrics.width(0, length) <= measure and self.options.looseness <= 0:
            return [Row(0, length)]
        cuts, breaks = self.solve([measure])
        return cuts.rows(breaks)

    def solve(self, measures: Sequence[float], existing: Collection[int] | None = None) -> Solution:
        options = self.options
        if self.hyphenates and _seeks_optimum(options) and options.tolerance != 0:
            # The first of the two passes. It fails rather than break a tie.
            cuts = self.allowed_cuts(False, measures)
            tolerance = tolerance_for(options.tolerance, is_justified(self.passage, options))
            if breaks := self._optimum(cuts, measures, tolerance):
                end = len(cuts.ends) - 1
                if all(cuts.cost(b) < TIE for b in breaks if b < end):
                    return Solution(cuts, breaks)
        cuts = self.allowed_cuts(self.hyphenates, measures)
        if existing is not None:
            return Solution(cuts, patched(self.network(cuts), measures, existing))
        is_simplest = options.is_plain and self._in_cells and not (cuts.hyphens or self._ending)
        if is_simplest and len(measures) <= 2:
            breaks = _ragged_breaks(cuts, *positions(cuts, self.metrics), measures)
        else:
            breaks = self._optimum(cuts, measures, inf) if self._is_flat(measures) else None
        return Solution(cuts, breaks or self.network(cuts).solve(measures))

    def _is_flat(self, measures: Sequence[float]) -> bool:
        options = self.options
        hangs = options.hanging_punctuation and options.align == "justify"
        return (
            _seeks_optimum(options)
            and not (hangs or options.last_line == "flush" or self._ending)
            and len(measures) <= 2
        )

    def _optimum(self, cuts: Cuts, measures: Sequence[float], tolerance: float) -> list[int] | None:
        options, metrics = self.options, self.metrics
        if not self._is_flat(measures):
            return self.network(cuts).solve_within(tolerance, measures)
        justified = is_justified(self.passage, options)
        form = normal_form(self.passage, cuts, metrics, justified)
        if form is None:
            return self.network(cuts).solve_within(tolerance, measures)
        criteria = criteria_for(options.method, options.tolerance, 0, justified)
        return flat_optimum(form, measures, criteria, tolerance)
