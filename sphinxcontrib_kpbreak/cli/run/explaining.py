"""`--explain` and `--report`: show why the paragraphs of a source break as they do."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from operator import itemgetter
from typing import NamedTuple

from ...prose.layout import Paragraph
from ...report.comparison import Comparison
from ...report.explanation import explanation_lines
from ...report.figures import Explanation
from ...report.left_long import left_line
from ...report.page import report_page
from ...sources.layout import Part, paragraph_of, parts_of
from ...sources.options import RewrapOptions
from ...sources.outcome import Rewrapped
from ..console import CommandError
from ..formats import FORMATS
from .jobs import Source, chosen_lines, lines_of, rewrap_source


class _Placed(NamedTuple):
    line: int
    part: Part
    options: RewrapOptions
    spaces_only: bool


def _parts(text: str, source: Source) -> Iterator[_Placed]:
    """What the re-wrapper would break, with the options that it would use."""
    if source.options.marks:
        raise CommandError("marks cannot be explained; add --no-marks")
    spaces_only = source.format != "text" or source.options.breaks_only_at_spaces
    options = source.options.for_source() if spaces_only else source.options
    lines = chosen_lines(text, source)
    for placed in FORMATS[source.format].load().passages(text, source.options):
        if lines is not None and lines.isdisjoint(lines_of(placed)):
            continue
        passage, line, measure, breaks, fixed = placed
        for part in parts_of(passage, measure, breaks, options, fixed):
            if part.passage.text:
                yield _Placed(line, part, options, spaces_only)


def explain_source(text: str, source: Source) -> Rewrapped:
    entries: list[tuple[int, Iterable[str]]] = []
    for line, (passage, measure, existing), options, spaces_only in _parts(text, source):
        paragraph = paragraph_of(passage, options) if spaces_only else Paragraph(passage, options)
        explanation = Explanation(paragraph, measure, existing)
        entries.append((line, list(explanation_lines(f"{source.name}:{line}", explanation))))
    left_long = rewrap_source(text, source).left_long
    for line, reason, remedy in left_long:
        entries.append((line, [left_line(f"{source.name}:{line}", reason, remedy), ""]))
    entries.sort(key=itemgetter(0))
    return Rewrapped("".join(f"{row}\n" for _, rows in entries for row in rows), [], left_long)


class Reporter:
    def __init__(self) -> None:
        self.comparison = Comparison()

    def add(self, text: str, source: Source) -> Rewrapped:
        for line, (passage, measure, _), options, spaces_only in _parts(text, source):
            self.comparison.add(f"{source.name}:{line}", passage, measure, options, spaces_only)
        self.comparison.files += 1
        return Rewrapped(text, [])

    def page(self) -> bytes:
        return report_page(self.comparison).encode(errors="replace")
