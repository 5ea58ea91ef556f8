"""The unit that a format hands over to be wrapped."""

from __future__ import annotations

from typing import NamedTuple

from ..prose.runs import Run
from ..prose.width import cell_width


class Segment(NamedTuple):
    """Prose that may be broken anew, and the lines it now takes."""

    first: int
    end: int
    prefix: str
    continuation: str
    runs: list[Run]  # line breaks are spaces here
    breaks: list[int]  # offsets of today's line breaks in the runs' text
    #: Those of the breaks that have to stay. Ending the segment at one would keep it too, but would
    #: make a last line of the line above, and so move the breaks of a paragraph that was in order.
    fixed: frozenset[int] = frozenset()

    def measure(self, width: int) -> list[int]:
        if not (self.prefix or self.continuation):
            return [width, width]
        return [
            max(width - cell_width(prefix.expandtabs(4)), 1)
            for prefix in (self.prefix, self.continuation)
        ]
