"""Why a passage breaks as it does: the figures of its lines, its ties, its network of breaks."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from math import inf
from typing import Final, NamedTuple

from ..breaker.cost import FITNESS_NAMES
from ..breaker.lines import LineFinder
from ..breaker.table import measure_of
from ..prose.clauses.rules import Rule
from ..prose.clauses.sentence import Sentence
from ..prose.costs import RELUCTANT
from ..prose.layout import Paragraph, solve_paragraph
from ..prose.render import aligned_lines

# A drawing of more would not be read.
_MOST_BREAKS_IN_A_ROW: Final = 7


class Tie(NamedTuple):
    left: str
    right: str
    rule: str
    cost: int
    broken: bool


class Edge(NamedTuple):
    """A feasible line, as line number `row`, between two breakpoints."""

    row: int
    start: int
    end: int
    demerits: float
    chosen: bool


class Explanation:
    """How a paragraph, which must not be empty, is broken. See `break_paragraph` for `existing`."""

    def __init__(
        self,
        paragraph: Paragraph,
        measures: Sequence[int],
        existing: Collection[int] | None = None,
    ) -> None:
        passage, options = paragraph.passage, paragraph.options
        self._passage, self._measures = passage, measures
        self._places, table, self._breaks = solve_paragraph(paragraph, measures, existing)
        self._finder = LineFinder(table)
        layout = self._finder.score(self._breaks, measures, paragraph.criteria())
        self.demerits = layout.demerits
        self.figures = layout.lines
        self.lines = aligned_lines(passage, self._places.rows(self._breaks), measures, options)
        #: For a sentence that is divided by clauses, the rule at the end of each line but the last.
        self.clause_rules: list[Rule] = []
        if isinstance(paragraph, Sentence):
            self.clause_rules = [paragraph.rule_at(self._places.ends[b]) for b in self._breaks[:-1]]

    def ties(self) -> list[Tie]:
        spaces, text = self._places.spaces, self._passage.text
        broken = {self._places.ends[b] for b in self._breaks}
        return [
            Tie(
                text[spaces.starts[i - 1] : spaces.ends[i]],
                text[spaces.starts[i] : spaces.ends[i + 1]],
                verdict.rule,
                verdict.cost,
                spaces.ends[i] in broken,
            )
            for i, verdict in spaces.verdicts.items()
            if verdict.grade >= RELUCTANT
        ]

    def word_before(self, breakpoint: int) -> str:
        end = self._places.ends[breakpoint]
        hyphen = self._places.hyphens.get(breakpoint, ("",))[0]
        return self._passage.text[max(end - 40, 0) : end].rpartition(" ")[2] + hyphen

    def edges(self, most_rows: int) -> list[Edge]:
        """The chosen lines, and the cheapest feasible ones that also lead to the end."""
        finder, table = self._finder, self._finder.table
        chosen = {(row, *ends) for row, ends in enumerate(pairwise([0, *self._breaks]))}
        tolerance = max([1, *(line.ratio for line in self.figures if line.ratio < inf)])
        totals = {0: 0.0}
        rows: list[list[Edge]] = []
        while totals and len(rows) < most_rows:
            row, edges = len(rows), []
            measure = measure_of(self._measures, row)
            arrivals: dict[int, float] = {}
            for a, so_far in totals.items():
                lines = {line.end: line for line in finder.feasible_lines(a, measure, tolerance)}
                if row < len(self._breaks) and (row, a, b := self._breaks[row]) in chosen:
                    lines[b] = finder.line(a, b, measure)
                for b, line in lines.items():
                    demerits = finder.demerits(line)
                    edges.append(Edge(row, a, b, demerits, (row, a, b) in chosen))
                    arrivals[b] = min(arrivals.get(b, inf), so_far + demerits)
            kept = sorted(arrivals, key=arrivals.__getitem__)[:_MOST_BREAKS_IN_A_ROW]
            kept += self._breaks[row : row + 1]
            rows.append([edge for edge in edges if edge.end in kept])
            totals = {b: arrivals[b] for b in kept if b != table.last}
        alive = {*totals, table.last}
        for edges in reversed(rows):
            edges[:] = [edge for edge in edges if edge.end in alive]
            alive = {table.last, *(edge.start for edge in edges)}
        return [edge for edges in rows for edge in edges]


def explanation_lines(place: str, explanation: Explanation) -> Iterator[str]:
    """The text of `--explain` for one paragraph."""
    count = len(explanation.lines)
    yield f"{place}: {count} line{'s' * (count != 1)}, demerits {explanation.demerits:,.0f}"
    yield f"  {'ratio':>6} {'badness':>8} {'demerits':>10}  {'fitness':<10}  line"
    for text, line in zip(explanation.lines, explanation.figures, strict=True):
        fitness = "overfull" if line.ratio < -1 else FITNESS_NAMES[line.fitness]
        figures = f"{line.ratio:6.2f} {line.badness:8.1f} {line.demerits:10.0f}"
        yield f"  {figures}  {fitness:<10}  {text}"
    for (above, below), rule in zip(
        pairwise(explanation.lines), explanation.clause_rules, strict=False
    ):
        words = f"{above.rpartition(' ')[2]} | {below.partition(' ')[0]}"
        yield f"  break {words}: {rule.name}, cost {rule.cost}"
    for tie in explanation.ties():
        broken = ", broken" * tie.broken
        yield f"  tie {tie.left}~{tie.right}: {tie.rule}, cost {tie.cost}{broken}"
    yield ""
