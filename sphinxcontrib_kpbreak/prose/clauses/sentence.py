"""One sentence as a paragraph for the breaker, with the costs of the clause rules as its bias."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from math import inf
from typing import Final

from ...breaker.cost import Criteria
from ...breaker.short_lines import PROHIBITIVE
from ...breaker.table import BreakTable
from ...options.engine import Options
from ..costs import TIE
from ..layout import AT_SPACES, Paragraph
from ..opportunities import Opportunities
from ..runs import Passage
from .classes import classes_of
from .rules import WEAKEST_CLAUSE, WEAKEST_JOINT, Rule, cases_of, rule_for

#: The lengths of the rules hold up to this width, and grow in proportion to a greater one.
_USUAL_WIDTH: Final = 80
#: From here on, the width is taken for no limit at all.
_UNLIMITED: Final = 1000
#: Authors leave a sentence of this length in one piece, whatever its commas.
_SHORT_SENTENCE: Final = 64
#: It makes the cost of every space that is no joint prohibitive.
_LAST_RESORT_FACTOR: Final = PROHIBITIVE // 2500
_OPTIMUM: Final = Criteria(inf, flagged_demerits=0, fitness_demerits=0)


class _Biases(dict[tuple[int, int, int], int]):
    """Caches the cost of a break by the classes of the words round it.

    A rule that is weaker than `weakest` is used only if nothing else fits.
    """

    def __init__(self, weakest: int) -> None:
        self._weakest = weakest

    def __missing__(self, case: tuple[int, int, int]) -> int:
        rule = rule_for(*case)
        factor = 1 if rule.length <= self._weakest else _LAST_RESORT_FACTOR
        bias = self[case] = rule.cost * factor
        return bias


_AT_JOINTS: Final = _Biases(WEAKEST_JOINT)
_BETWEEN_CLAUSES: Final = _Biases(WEAKEST_CLAUSE)


class Sentence(Paragraph):
    """A sentence to be broken by clause. With `only_to_fit`, only if it is too long."""

    __slots__ = ("_biases", "_cases", "_unit", "longest_whole")

    def __init__(self, passage: Passage, options: Options, only_to_fit: bool = False) -> None:
        super().__init__(passage, options, AT_SPACES)
        if options.width < _UNLIMITED:
            self._unit, self._biases = max(options.width / _USUAL_WIDTH, 1), _AT_JOINTS
        else:
            # With no width to keep to, there is no reason to divide a clause.
            self._unit, self._biases = 1, _BETWEEN_CLAUSES
        self.longest_whole = inf if only_to_fit else _SHORT_SENTENCE * self._unit
        self._cases: list[tuple[int, int, int]] = []

    @property
    def cases(self) -> list[tuple[int, int, int]]:
        """The classes round each space."""
        if not self._cases:
            self._cases = cases_of(classes_of(self.passage, self.spaces, self.options.language))
        return self._cases

    def rule_at(self, offset: int) -> Rule:
        return rule_for(*self.cases[bisect_left(self.spaces.ends, offset) - 1])

    def is_joint(self, offset: int) -> bool:
        """Whether an author may have chosen the space at `offset` for its sense."""
        tie, rule = self.spaces.cost(bisect_left(self.spaces.ends, offset)), self.rule_at(offset)
        # We add no break after "However,", but an author may want one.
        is_opening = rule.name == "first-word" and self.passage.text[offset - 1] in ",:"
        return (is_opening or rule.length <= WEAKEST_JOINT) and tie < TIE

    def allowed(self, measures: Sequence[float], hyphenate: bool) -> Opportunities:
        places = super().allowed(measures, hyphenate)
        width = self.metrics.width(0, len(self.passage.text))
        is_whole = width <= min(measures[0], self.longest_whole)
        return places.only((0, len(places.ends) - 1)) if is_whole else places

    def table(self, places: Opportunities) -> BreakTable:
        table, spaces = super().table(places), self.spaces
        bias = [0, *map(self._biases.__getitem__, self.cases), 0]
        if places.ends is not spaces.ends:
            bias = [bias[bisect_left(spaces.ends, end)] for end in places.ends]
        table.bias, table.length_unit = bias, self._unit
        # A tie is dearer than any rule. Slighter costs only serve an even margin, and are dropped.
        table.price = lambda b: tie * PROHIBITIVE if (tie := places.price(b)) >= TIE else 0
        return table

    def criteria(self, is_first_pass: bool = False) -> Criteria:
        return _OPTIMUM
