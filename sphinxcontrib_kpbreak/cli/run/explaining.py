"""`--explain` and `--report`: show why the paragraphs of a source break as they do."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from operator import itemgetter

from ...prose.layout import ANYWHERE, AT_SPACES, Paragraph
from ...report.comparison import Comparison
from ...report.explanation import Explanation, explanation_lines
from ...report.page import report_page
from ...sources.layout import Part, paragraph_of, parts_of
from ...sources.options import RewrapOptions
from ...sources.outcome import Rewrapped
from ..console import CommandError
from ..formats import FORMATS
from .jobs import Source, chosen_lines, lines_of, rewrap_source


def _options_used(source: Source) -> tuple[RewrapOptions, bool]:
    """The options that the re-wrapper would use, and whether it would break only at spaces."""
    if source.options.marks:
        raise CommandError("marks cannot be explained; add --no-marks")
    spaces_only = source.format != "text" or source.options.breaks_only_at_spaces
    return source.options.for_source() if spaces_only else source.options, spaces_only


def _parts(text: str, source: Source, options: RewrapOptions) -> Iterator[tuple[int, Part]]:
    """What the re-wrapper would break, each with the number of its paragraph's first line."""
    lines = chosen_lines(text, source)
    for placed in FORMATS[source.format].load().passages(text, source.options):
        if lines is not None and lines.isdisjoint(lines_of(placed)):
            continue
        passage, line, measure, breaks, fixed = placed
        for part in parts_of(passage, measure, breaks, options, fixed):
            if part.passage.text:
                yield line, part


def explain_source(text: str, source: Source) -> Rewrapped:
    entries: list[tuple[int, Iterable[str]]] = []
    options, spaces_only = _options_used(source)
    for line, (passage, measure, existing) in _parts(text, source, options):
        paragraph = paragraph_of(passage, options) if spaces_only else Paragraph(passage, options)
        explanation = Explanation(paragraph, measure, existing)
        entries.append((line, list(explanation_lines(f"{source.name}:{line}", explanation))))
    left_long = rewrap_source(text, source).left_long
    for left in left_long:
        entries.append(
            (left.line, [f"{source.name}:{left.line}: stays too long: {left.cause()}\n"])
        )
    entries.sort(key=itemgetter(0))
    return Rewrapped("".join(f"{row}\n" for _, rows in entries for row in rows), [], left_long)


class Reporter:
    def __init__(self) -> None:
        self.comparison = Comparison()

    def add(self, text: str, source: Source) -> Rewrapped:
        options, spaces_only = _options_used(source)
        policy = AT_SPACES if spaces_only else ANYWHERE
        for line, (passage, measure, _) in _parts(text, source, options):
            self.comparison.add(f"{source.name}:{line}", passage, measure, options, policy)
        self.comparison.files += 1
        return Rewrapped(text, [])

    def page(self) -> bytes:
        return report_page(self.comparison).encode(errors="replace")
