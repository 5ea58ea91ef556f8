"""Wrapping that keeps the white space between words, as `textwrap` does."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import inf

from ...breaker.items import Glue
from ...breaker.table import measure_of
from ..costs import RAGGED_STRETCH
from ..opportunities import Row
from ..runs import MARKUP, WHITE_RUN, WHITE_SPACE, Passage
from ..width import cell_width


class KeptSpace:
    """The metrics of a passage whose spaces are as wide as they were in its source.

    Unless `drops`, white space stays at the end of its line and counts there.
    """

    ragged_stretch = RAGGED_STRETCH
    knee = inf

    def __init__(self, source: str, drops: bool, first_measure: int) -> None:
        self.passage = passage = Passage.plain(source)
        self._source, self._drops = source, drops
        end = len(source.rstrip(WHITE_SPACE)) if drops else len(source)
        # Where each character begins in the source.
        self._origins = [*map(passage.origin, range(len(passage.text))), end]
        first_word = passage.text.partition(" ")[0]
        indent = self._origins[0] if first_word else end
        #: The length of an indent that leaves no room for the first word.
        self.lone_indent = indent if indent + cell_width(first_word) > first_measure else 0
        self._origins[0] = self.lone_indent

    def _end(self, offset: int) -> int:
        takes_space = not self._drops and self.passage.shadow[offset : offset + 1] == " "
        return self._origins[offset + takes_space]

    def width(self, start: int, end: int) -> int:
        return cell_width(self._source[self._end(start) : self._end(end)])

    def added_width(self, text: str, offset: int) -> int:
        return cell_width(text)

    def space(self, offset: int) -> Glue:
        return Glue(self.width(offset, offset + 1), 1, 0)

    def in_source(self, rows: Sequence[Row]) -> tuple[Passage, list[Row]]:
        """The source as a passage, and the same rows in it."""
        shadow = WHITE_RUN.sub(lambda run: MARKUP * (len(run[0]) - 1) + " ", self._source)
        moved = [
            row._replace(start=self._origins[row.start], end=self._end(row.end)) for row in rows
        ]
        return Passage(self._source, shadow), moved


def with_spare_space_below(rows: Sequence[Row], text: str, measures: Sequence[int]) -> list[Row]:
    """Give white space that overflows a line, and may not be dropped, lines of its own."""
    fitted: list[Row] = []
    for row in rows:
        words_end = row.start + len(text[row.start : row.end].rstrip(WHITE_SPACE))
        room = int(measure_of(measures, len(fitted))) - cell_width(text[row.start : words_end])
        edges = [*range(words_end + max(room, 0), row.end, measures[-1]), row.end]
        fitted += [row._replace(end=edges[0]), *(Row(*edge) for edge in pairwise(edges))]
    return fitted
