"""Measure how a project's documents are wrapped now."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Final, NamedTuple

from ...options.engine import MAX_WIDTH
from ...prose.width import cell_width
from ...sources.options import RewrapOptions
from ...sources.outcome import Rewrapped
from ..run.jobs import Source, rewrap_source

_USUAL_WIDTHS: Final = (60, 70, 72, 79, 80, 88, 90, 100, 120)
_ROUNDED_UP_BY: Final = 3
_ENOUGH_LINES: Final = 50
#: So many of the lines keep to a width, or to a usual one. The others have slipped past it.
_KEEPING, _KEEPING_USUAL = 0.98, 0.85
#: In filled text, most lines have this share of the width.
_FILLED: Final = 0.75
#: Nobody who wraps writes a line as long as this, unless the width is greater.
_UNWRAPPED: Final = 100
#: Sentences are kept apart if so many end a line, and there are at least a few.
_APART, _A_FEW = 0.85, 3
_STOP: Final = r"""[a-z)`*_][.!?][)"'”’*_]*"""
# An address or code may make a line too long for any width.
_UNBREAKABLE: Final = re.compile(r"\S{30}|(?<!\S)`[^`]{30,}`")


class Habits(NamedTuple):
    #: None if the documents do not tell.
    width: int | None
    #: "sentences", "clauses", or neither.
    mode: str | None


def paragraphs_in(text: str, source: Source) -> Rewrapped:
    """Return the lines of the prose as a text, with a blank line after each paragraph."""
    lines = re.split("\r\n?|\n", text)
    record = rewrap_source(text, source, records=True).record
    paragraphs = (lines[extent.start - 1 : extent.stop - 1] for extent, _ in record)
    return Rewrapped("".join("\n".join(each) + "\n\n" for each in paragraphs), [])


def habits_of(texts: Iterable[str]) -> Habits:
    """Find the width and the mode that these results of `paragraphs_in` keep."""
    paragraphs = [each.split("\n") for text in texts for each in text.split("\n\n") if each]
    breaks = [pair for lines in paragraphs for pair in pairwise(lines)]
    inside = [(above, below) for above, below in breaks if not re.search(f"{_STOP}\\s*$", above)]
    at_ends = len(breaks) - len(inside)
    in_lines = sum(len(re.findall(f"{_STOP} +[A-Z]", line)) for each in paragraphs for line in each)
    is_apart = at_ends >= max(_A_FEW, _APART * (at_ends + in_lines))
    longest = [max(_lengths(lines), default=0) for lines in paragraphs]
    broken = sorted(_lengths(above for above, _ in inside))
    # Lines that end with their sense may all stop short of the width, the last ones least so.
    width = _width(sorted(longest) if is_apart and broken else broken, longest)
    wrapped = sum(
        len(lines) > 1 and most <= width for lines, most in zip(paragraphs, longest, strict=True)
    )
    is_unwrapped = sum(most > max(width, _UNWRAPPED) for most in longest) > wrapped
    is_unwrapped = is_unwrapped or width > _USUAL_WIDTHS[-1]
    if is_apart:
        # Lines that were broken by clause often had room for several more words.
        early = sum(
            len(above) + len(" ".join(below.split()[:2])) < width for above, below in inside
        )
        is_by_clause = len(inside) >= max(_A_FEW, at_ends / 4) and early > len(inside) / 3
        is_limited = width and not is_unwrapped
        width = max(width, RewrapOptions.width) if is_by_clause else width
        return Habits(
            width if is_limited else MAX_WIDTH, "clauses" if is_by_clause else "sentences"
        )
    if width and not is_unwrapped and broken[len(broken) // 2] >= _FILLED * width:
        return Habits(width, None)
    if not (is_unwrapped or width):
        return Habits(None, None)
    return Habits(MAX_WIDTH, None)


def _width(broken: list[int], longest: list[int]) -> int:
    """Return the width that nearly all lines keep, or 0 if no line ends inside a sentence.

    `broken` are the lengths of those that do, and `longest` that of each paragraph's longest line.
    """
    if not broken:
        return 0
    width = broken[int(_KEEPING * len(broken))]
    if len(broken) < _ENOUGH_LINES:  # then a last line may well be the longest
        width = max(most for most in [width, *longest] if most <= width + 2 * _ROUNDED_UP_BY)
    else:
        most_keep = broken[int(_KEEPING_USUAL * len(broken))]
        width = next((each for each in _USUAL_WIDTHS if most_keep <= each <= width), width)
    usual = [each for each in _USUAL_WIDTHS if 0 <= each - width <= _ROUNDED_UP_BY]
    # Of two close widths, the greater wins unless only a few slips speak for it.
    slips = int((1 - _KEEPING) * len(longest))
    if len(usual) > 1 and sum(usual[0] < most <= usual[1] for most in longest) > slips:
        return usual[1]
    return usual[0] if usual else width


def _lengths(lines: Iterable[str]) -> Iterator[int]:
    breakable = (line for line in lines if not _UNBREAKABLE.search(line))
    return (cell_width(line.rstrip().expandtabs(4)) for line in breakable)
