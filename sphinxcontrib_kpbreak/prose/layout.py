"""The pipeline from a passage to its lines. Every host goes through `break_paragraph`."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import lru_cache
from math import inf
from typing import Final

from ..breaker.cost import OPTIMUM_FIT, Criteria
from ..breaker.solve import solve, solve_within
from ..breaker.table import BreakTable
from ..options.engine import Options
from . import allowed_ends, costs
from .metrics import Cells, Metrics, break_table, is_justified
from .opportunities import BreakPolicy, Opportunities, Row, find_opportunities
from .runs import Passage
from .stable import stable_breaks
from .ties.spaces import Spaces

ANYWHERE: Final = BreakPolicy()
AT_SPACES: Final = BreakPolicy(inside_words=False)

#: The places that were on offer, their table, and the indexes of those that were chosen.
Solution = tuple[Opportunities, BreakTable, list[int]]


def break_paragraph(
    paragraph: Paragraph, measures: Sequence[float], existing: Collection[int] | None = None
) -> list[Row]:
    """The lines of a paragraph. The last of the `measures` repeats.

    `existing` holds the offsets of the spaces where lines end now, if those should be kept.
    """
    length = len(paragraph.passage.text)
    if not length:
        return []
    if (width := paragraph.metrics.width(0, length)) <= measures[0] and not (
        existing or paragraph.options.looseness > 0 or width > paragraph.longest_whole
    ):
        return [Row(0, length)]
    places, _, breaks = solve_paragraph(paragraph, measures, existing)
    return places.rows(breaks)


def solve_paragraph(
    paragraph: Paragraph, measures: Sequence[float], existing: Collection[int] | None = None
) -> Solution:
    if paragraph.hyphenates and (unhyphenated := _first_pass(paragraph, measures)):
        return unhyphenated
    places = paragraph.allowed(measures, paragraph.hyphenates)
    table = paragraph.table(places)
    if existing is None:
        return places, table, solve(table, measures, paragraph.criteria())
    kept = [b for b, end in enumerate(places.ends[:-1]) if b and end in existing]
    return places, table, stable_breaks(table, measures, paragraph.criteria(), kept)


def _first_pass(paragraph: Paragraph, measures: Sequence[float]) -> Solution | None:
    """Try to break without hyphenating. Return None if lines are too loose or a tie breaks."""
    options = paragraph.options
    if options.method != OPTIMUM_FIT or options.looseness or options.tolerance == 0:
        return None
    places = paragraph.allowed(measures, False)
    table = paragraph.table(places)
    breaks = solve_within(table, measures, paragraph.criteria(is_first_pass=True))
    if breaks and all(table.cost(b) < costs.TIE for b in breaks):
        return places, table, breaks
    return None


class Paragraph:
    """A passage, with the options and the metrics by which it is broken.

    Without `metrics`, widths are terminal cells.
    """

    __slots__ = ("_places", "_spaces", "hyphenates", "metrics", "options", "passage", "policy")
    #: A longer passage goes to the breaker even if it fits on one line.
    longest_whole: float = inf

    def __init__(
        self,
        passage: Passage,
        options: Options,
        policy: BreakPolicy = ANYWHERE,
        metrics: Metrics | None = None,
    ) -> None:
        self.passage = passage
        self.options = options
        self.policy = policy
        self.hyphenates = options.hyphenates and policy.inside_words
        self.metrics: Metrics = metrics or Cells(passage)
        self._spaces: Spaces | None = None
        self._places: dict[bool, Opportunities] = {}

    @property
    def spaces(self) -> Spaces:
        if self._spaces is None:
            self._spaces = Spaces(self.passage, self.options)
        return self._spaces

    def opportunities(self, hyphenate: bool) -> Opportunities:
        if hyphenate not in self._places:
            self._places[hyphenate] = find_opportunities(
                self.passage, self.spaces, self.options, self.policy, hyphenate
            )
        return self._places[hyphenate]

    def allowed(self, measures: Sequence[float], hyphenate: bool) -> Opportunities:
        """Return the places where a line may end, given how wide the lines are."""
        passage, options, metrics = self.passage, self.options, self.metrics
        places = self.opportunities(hyphenate)
        if passage.tied:
            places = allowed_ends.with_phrases_whole(places, passage, metrics.width, min(measures))
        if places.spaces.divisible and self.policy.inside_words:
            places = allowed_ends.with_overlong_words_divided(
                places, options, metrics.width, min(measures)
            )
        if self.policy.chops:
            places = allowed_ends.with_overlong_words_chopped(places, passage, measures)
        if (least := options.last_line) and isinstance(least, int):
            places = allowed_ends.with_least_last_line(places, metrics.width, least, min(measures))
        return places

    def table(self, places: Opportunities) -> BreakTable:
        return break_table(self.passage, places, self.options, self.metrics)

    def criteria(self, is_first_pass: bool = False) -> Criteria:
        options = self.options
        justified = is_justified(self.passage, options)
        return _criteria(
            options.method, options.tolerance, options.looseness, justified, is_first_pass
        )


@lru_cache(maxsize=64)
def _criteria(
    method: str, tolerance: float | None, looseness: int, justified: bool, is_first_pass: bool
) -> Criteria:
    tolerance = tolerance or (costs.JUSTIFIED_TOLERANCE if justified else costs.RAGGED_TOLERANCE)
    if not is_first_pass:
        # The optimum may need any line. The other methods hyphenate when this is not met.
        tolerance = inf if method == OPTIMUM_FIT else 2 * tolerance
    fitness_demerits = costs.FITNESS_DEMERITS if justified else 0
    return Criteria(tolerance, looseness, costs.FLAGGED_DEMERITS, fitness_demerits, method)
