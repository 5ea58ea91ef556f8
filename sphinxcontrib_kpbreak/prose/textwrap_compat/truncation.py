"""At most so many lines, with a placeholder for the rest, as in `textwrap`."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence

from ...breaker.table import measure_of
from ..costs import LAST_RESORT
from ..layout import Paragraph, break_paragraph
from ..metrics import positions
from ..opportunities import Opportunities, Row


def truncated_rows(
    paragraph: Paragraph,
    measures: Sequence[int],
    max_lines: int,
    placeholder_width: int,
) -> tuple[list[Row], bool, bool]:
    """The rows that show as much as greedy filling could.

    Also whether text was left out, and if so whether the placeholder fits on the last row.
    """
    places = paragraph.allowed(measures, False)
    ends, starts = positions(places, paragraph.metrics)
    last = len(ends) - 1
    breaks = [0]
    while len(breaks) <= max_lines and (a := breaks[-1]) < last:
        full = starts[a] + measure_of(measures, len(breaks) - 1)
        breaks.append(max(bisect_right(ends, full, a + 1) - 1, a + 1))
    if breaks[-1] == last:
        return places.rows(breaks[1:]), False, False

    widths = [int(measure_of(measures, number)) for number in range(max_lines)]
    a, b = breaks[-2:]
    while b > a and (ends[b] - starts[a] + placeholder_width > widths[-1] or _is_chop(places, b)):
        b -= 1
    if b > a:
        breaks[-1], placeholder_fits = b, True
    else:
        del breaks[-1], widths[-1]
        placeholder_fits = a > 0 and ends[a] - starts[breaks[-2]] + placeholder_width <= widths[-1]
    rows = places.rows(breaks[1:])
    if len(rows) > 1:
        widths[-1] = max(widths[-1] - placeholder_width * placeholder_fits, 1)
        shown = paragraph.passage.slice(0, rows[-1].end)
        optimum = break_paragraph(
            Paragraph(shown, paragraph.options, paragraph.policy, paragraph.metrics), widths
        )
        if len(optimum) == len(rows):
            rows = optimum
    return rows, True, placeholder_fits


def _is_chop(places: Opportunities, i: int) -> bool:
    return places.ends[i] == places.starts[i] and places.costs[i] == LAST_RESORT
