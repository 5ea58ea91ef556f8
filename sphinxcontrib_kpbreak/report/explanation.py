"""The text of `--explain`."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from ..breaker.cost import FITNESS_NAMES
from .figures import Explanation


def explanation_lines(place: str, explanation: Explanation) -> Iterator[str]:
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
