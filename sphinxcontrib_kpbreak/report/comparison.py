"""Set many paragraphs by each method, and keep what the report shows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Final, NamedTuple

from ..prose.layout import Paragraph
from .explanation import Explanation

METHODS: Final = ("first-fit", "best-fit", "optimum-fit")
#: The histogram has bins of a tenth up to a ratio of 1.5, and one for all that is looser.
BINS: Final = 16
WORST_SHOWN: Final = 12


@dataclass
class Totals:
    lines: int = 0
    demerits: float = 0
    broken_ties: int = 0
    overfull: int = 0
    histogram: Counter[int] = field(default_factory=Counter)

    def add(self, explanation: Explanation) -> None:
        self.lines += len(explanation.lines)
        self.demerits += explanation.demerits
        self.broken_ties += sum(tie.broken for tie in explanation.ties())
        self.overfull += sum(line.ratio < -1 for line in explanation.figures)
        # A last line may be as short as it likes, so its ratio says nothing.
        ratios = (line.ratio for line in explanation.figures[:-1] if line.ratio >= 0)
        self.histogram.update(int(min(ratio * 10, BINS - 1)) for ratio in ratios)


class Compared(NamedTuple):
    place: str
    measure: int
    by_method: dict[str, Explanation]


class Comparison:
    def __init__(self) -> None:
        self.files = 0
        self.paragraphs = 0
        self.totals = {method: Totals() for method in METHODS}
        #: The paragraphs whose optimum has the most demerits, the worst first.
        self.worst: list[Compared] = []

    def add(self, place: str, paragraph: Paragraph, measures: Sequence[int]) -> None:
        passage, options, policy = paragraph.passage, paragraph.options, paragraph.policy
        by_method = {
            method: Explanation(
                Paragraph(passage, replace(options, method=method), policy), measures
            )
            for method in METHODS
        }
        self.paragraphs += 1
        for method, explanation in by_method.items():
            self.totals[method].add(explanation)
        self.worst.append(Compared(place, max(measures), by_method))
        self.worst.sort(key=lambda compared: -compared.by_method["optimum-fit"].demerits)
        del self.worst[WORST_SHOWN:]
