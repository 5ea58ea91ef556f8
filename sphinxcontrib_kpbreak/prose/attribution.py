"""Set an author's name flush right, on the paragraph's last line if it fits, as in the paper."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Final, NamedTuple

from ..breaker.table import BreakTable, Sums, measure_of
from ..options.engine import MAX_PADDING, Options
from .layout import ANYWHERE, Paragraph, break_paragraph, solve_paragraph
from .metrics import positions
from .opportunities import BreakPolicy, Opportunities, Row
from .render import aligned_lines
from .runs import Passage
from .width import cell_width

#: The least space between a paragraph and an attribution on the same line.
LEAST_GAP: Final = 3
# Low enough that saving a line never spoils the paragraph above it.
_OWN_LINE_COST: Final = 10


class Attributed(NamedTuple):
    rows: list[Row]
    shares_last_line: bool


class _AttributedParagraph(Paragraph):
    """A paragraph whose table has one more breakpoint, after the attribution."""

    attribution_width: float

    def table(self, places: Opportunities) -> BreakTable:
        table = super().table(places)
        # Unlike the table's own end, this one counts a last mark that could have hung.
        text_end = positions(places, self.metrics)[0][-1]
        start = text_end + LEAST_GAP
        return replace(
            table,
            ends=[*table.ends[:-1], text_end, start + self.attribution_width],
            starts=[*table.starts[:-1], start, start],
            costs=[*table.costs[:-1], _OWN_LINE_COST, 0],
            flagged=places.flagged,
            free_ends=2,
            stretch=_extended(table.stretch),
            shrink=_extended(table.shrink),
        )


def _extended(sums: Sums | None) -> Sums | None:
    return sums and Sums([*sums.ends, sums.ends[-1]], [*sums.starts, sums.ends[-1]])


def break_before_attribution(
    passage: Passage,
    attribution_width: int,
    measures: Sequence[int],
    options: Options,
    policy: BreakPolicy = ANYWHERE,
) -> Attributed:
    """The rows of a paragraph that an attribution follows."""
    if not passage.text:
        return Attributed([], False)
    paragraph = _AttributedParagraph(passage, replace(options, last_line=0), policy)
    paragraph.attribution_width = min(attribution_width, measures[-1])
    places, _, (*breaks, _) = solve_paragraph(paragraph, measures)
    end = len(places.ends) - 1
    shares = not breaks or breaks[-1] != end
    return Attributed(places.rows([*breaks, end] if shares else breaks), shares)


def set_with_attribution(
    passage: Passage, attribution: Passage, measures: Sequence[int], options: Options
) -> list[str]:
    """The lines of a paragraph and its attribution."""
    options = replace(options, last_line=0)
    width = cell_width(attribution.text)
    rows, shares_last_line = break_before_attribution(passage, width, measures, options)
    lines = aligned_lines(passage, rows, measures, options)
    if shares_last_line:
        gap = int(measure_of(measures, len(lines) - 1)) - cell_width(lines[-1]) - width
        # A centred or right-aligned line may have taken the room that the breaker left.
        if gap >= LEAST_GAP:
            lines[-1] += " " * min(gap, MAX_PADDING) + attribution.text
            return lines
    rest = measures[len(lines) :] or measures[-1:]
    right = replace(options, align="right", looseness=0)
    rows = break_paragraph(Paragraph(attribution, right), rest)
    return lines + aligned_lines(attribution, rows, rest, right)
