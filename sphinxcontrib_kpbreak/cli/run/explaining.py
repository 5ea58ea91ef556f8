"""`--explain` and `--report`: show why the paragraphs of a source break as they do."""

from __future__ import annotations

from dataclasses import replace
from operator import itemgetter

from ...report.comparison import Comparison
from ...report.explanation import Explanation, explanation_lines
from ...report.page import report_page
from ...sources.outcome import Rewrapped
from ..console import CommandError
from .jobs import Source, rewrap_source


def _recorded_run(text: str, source: Source) -> Rewrapped:
    if source.options.marks:
        raise CommandError("marks cannot be explained; add --no-marks")
    return rewrap_source(text, source, records=True)


def explain_source(text: str, source: Source) -> Rewrapped:
    run = _recorded_run(text, source)
    entries: list[tuple[int, str]] = []
    for lines, parts in run.record:
        line, place = lines.start, f"{source.name}:{lines.start}"
        if not parts:
            entries.append((line, f"{place}: in order, so left as it is\n"))
        for part in parts:
            if part.paragraph.passage.text:
                entries.append((line, "\n".join(explanation_lines(place, Explanation(*part)))))
    for left in run.left_long:
        entries.append((left.line, f"{source.name}:{left.line}: stays too long: {left.cause()}\n"))
    entries.sort(key=itemgetter(0))
    return Rewrapped("".join(f"{entry}\n" for _, entry in entries), run.notices, run.left_long)


class Reporter:
    def __init__(self) -> None:
        self.comparison = Comparison()

    def add(self, text: str, source: Source) -> Rewrapped:
        """Compare the methods on every paragraph, even one that `stable` would leave."""
        refilling = source._replace(options=replace(source.options, stable=False))
        for lines, parts in _recorded_run(text, refilling).record:
            for paragraph, measure, _ in parts:
                if paragraph.passage.text:
                    self.comparison.add(f"{source.name}:{lines.start}", paragraph, measure)
        self.comparison.files += 1
        return Rewrapped(text, [])

    def page(self) -> bytes:
        return report_page(self.comparison).encode(errors="replace")
