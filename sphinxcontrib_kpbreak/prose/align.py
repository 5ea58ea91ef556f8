"""Turn chosen rows into lines of text."""

from __future__ import annotations

from collections.abc import Sequence

from ..breaker.breakpoints import measure_of
from ..options import MAX_PADDING, OptionError, Options
from .cuts import Row
from .metrics import HANGING_MARKS
from .runs import CODE_GOES_ON, Passage
from .width import SOFT_HYPHEN, cell_width


def row_text(passage: Passage, row: Row, options: Options) -> str:
    return _without_soft_hyphens(row.lead + passage.text[row.start : row.end] + row.hyphen, options)


def _without_soft_hyphens(text: str, options: Options) -> str:
    return text.replace(SOFT_HYPHEN, "") if options.hyphenates else text


def aligned_lines(
    passage: Passage, rows: Sequence[Row], measures: Sequence[int], options: Options
) -> list[str]:
    """The rows as text, padded on the left or between words as the alignment asks."""
    lines = [row_text(passage, row, options) for row in rows]
    if options.align == "left":
        return lines
    justified = options.align == "justify"
    unfilled = justified and options.last_line != "flush"
    for number, row in enumerate(rows[:-1] if unfilled else rows):
        gap = int(measure_of(measures, number)) - cell_width(lines[number])
        if gap > MAX_PADDING and not justified:
            raise OptionError(
                f"width is too large for align={options.align!r}: a line would need more than "
                f"{MAX_PADDING:,} spaces of padding"
            )
        if justified:
            if options.hanging_punctuation:
                gap += bool(row.hyphen) or passage.shadow[row.end - 1] in HANGING_MARKS
            if 0 < gap <= MAX_PADDING:
                lines[number] = _without_soft_hyphens(_spread(passage, row, gap, number), options)
        elif gap > 0:
            lines[number] = " " * (gap if options.align == "right" else gap // 2) + lines[number]
    return lines


def _spread(passage: Passage, row: Row, gap: int, line_number: int) -> str:
    """Share `gap` evenly among the spaces of a row, sparing those in code if there are others."""
    shadow = passage.shadow
    spaces = [at for at in range(row.start, row.end) if shadow[at] == " "]
    spaces = [at for at in spaces if shadow[at - 1] != CODE_GOES_ON] or spaces
    # The phase alternates, so that the wider spaces do not form a column.
    phase = len(spaces) // 4 if line_number % 2 else len(spaces) * 3 // 4
    pieces = [row.lead]
    start = row.start
    given = 0
    for count, at in enumerate(spaces, 1):
        due = (count * gap + phase) // len(spaces)
        pieces += (passage.text[start:at], " " * (due - given))
        start, given = at, due
    return "".join((*pieces, passage.text[start : row.end], row.hyphen))
