"""Turn chosen rows into lines of text."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from ..breaker.table import measure_of
from ..options.engine import MAX_PADDING, OptionError, Options
from .metrics import HANGING_MARKS, is_justified
from .opportunities import Row
from .runs import CODE_GOES_ON, Passage
from .width import SOFT_HYPHEN, cell_width


def _without_soft_hyphens(text: str, options: Options) -> str:
    return text.replace(SOFT_HYPHEN, "") if options.hyphenates else text


def aligned_lines(
    passage: Passage, rows: Sequence[Row], measures: Sequence[int], options: Options
) -> list[str]:
    """The rows as text, padded on the left or between words as the alignment asks."""
    text = passage.text
    lines = [row.lead + text[row.start : row.end] + row.hyphen for row in rows]
    if SOFT_HYPHEN in text:
        lines = [_without_soft_hyphens(line, options) for line in lines]
    if options.align == "left":
        return lines
    justified = options.align == "justify"
    # Such lines were chosen as ragged ones, and the odd space cannot take up all their slack.
    is_ideographic = justified and not is_justified(passage, options)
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
            most = lines[number].count(" ") if is_ideographic else MAX_PADDING
            if 0 < gap <= most:
                lines[number] = _without_soft_hyphens(_spread(passage, row, gap, number), options)
        elif gap > 0:
            lines[number] = " " * (gap if options.align == "right" else gap // 2) + lines[number]
    return lines


def spread_spaces(passage: Passage, row: Row, gap: int, line_number: int) -> list[tuple[int, int]]:
    """Share `gap` evenly among the spaces of a row. Return each one's offset, and what it gains.

    Spaces in code are spared if there are others.
    """
    shadow = passage.shadow
    spaces = [at for at in range(row.start, row.end) if shadow[at] == " "]
    spaces = [at for at in spaces if shadow[at - 1] != CODE_GOES_ON] or spaces
    return list(zip(spaces, _shares(gap, len(spaces), line_number % 2), strict=True))


@lru_cache(maxsize=1024)
def _shares(gap: int, count: int, parity: int) -> tuple[int, ...]:
    # The phase alternates, so that the wider spaces do not form a column.
    phase = count // 4 if parity else count * 3 // 4
    return tuple(
        ((k + 1) * gap + phase) // count - (k * gap + phase) // count for k in range(count)
    )


def _spread(passage: Passage, row: Row, gap: int, line_number: int) -> str:
    if passage.shadow is passage.text:
        *words, last = passage.text[row.start : row.end].split(" ")
        shares = _shares(gap, len(words), line_number % 2)
        widened = [word + " " * extra for word, extra in zip(words, shares, strict=True)]
        return row.lead + " ".join([*widened, last]) + row.hyphen
    pieces = [row.lead]
    start = row.start
    for at, extra in spread_spaces(passage, row, gap, line_number):
        pieces += (passage.text[start:at], " " * extra)
        start = at
    return "".join((*pieces, passage.text[start : row.end], row.hyphen))
