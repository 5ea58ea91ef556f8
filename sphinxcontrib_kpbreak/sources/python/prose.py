"""A paragraph of a docstring or a comment, and how its lines are measured and held together."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Final, NamedTuple

from ...prose.runs import Kind, Run
from ...prose.width import cell_width
from ..segment import Segment

#: The columns of a tab, as ruff and black count them.
TAB_SIZE: Final = 4


class PythonParagraph(NamedTuple):
    """Lines of a docstring or comment, with the segments to wrap or the reason to leave them."""

    lines: range
    segments: list[Segment]
    reason: str = ""
    remedy: str = ""

    def moved(self, down: int) -> PythonParagraph:
        segments = [s._replace(first=s.first + down, end=s.end + down) for s in self.segments]
        lines = range(self.lines.start + down, self.lines.stop + down)
        return self._replace(lines=lines, segments=segments)


def is_long(line: str, width: int) -> bool:
    return columns(line.rstrip()) > width


def columns(text: str) -> int:
    return cell_width(text.expandtabs(TAB_SIZE))


def unbroken(segment: Segment, pattern: re.Pattern[str]) -> Segment:
    """Allow no new break at the spaces that lie in a match of `pattern`."""
    text = "".join(run.text for run in segment.runs)
    spaces = {at for match in pattern.finditer(text) for at in range(*match.span())}
    spaces = {at for at in spaces if text[at] == " "}.difference(segment.breaks)
    return segment._replace(runs=list(_with_whole(segment.runs, spaces))) if spaces else segment


def _with_whole(runs: list[Run], spaces: set[int]) -> Iterator[Run]:
    offset = 0
    for run in runs:
        start = 0
        is_free = run.kind is Kind.PROSE and not run.whole
        for at in range(len(run.text)):
            if is_free and offset + at in spaces:
                yield from (run._replace(text=run.text[start:at]), Run(" ", whole=True))
                start = at + 1
        yield run._replace(text=run.text[start:])
        offset += len(run.text)
