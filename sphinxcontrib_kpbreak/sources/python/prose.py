"""A paragraph of a docstring or a comment, and how its lines are measured and held together."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import Final, NamedTuple

from ...prose.width import cell_width
from ..options import PythonOptions
from ..plain import syntax
from ..segment import Segment

# How the lines of a legend begin: "mode 0 = ", "a -> ", "name: ".
_KEY: Final = re.compile(r"(?:\S+ ){1,2}(?:=|-+>?|:) |\S+: ")
_CAPITALISED: Final = re.compile(r"(?!None|True|False)[A-Z](?:[a-z]*(?:['’][a-z]+)?,?|[A-Z]+:)$")
# A line that would fill less of the width than this, even with the next word, was ended by choice.
_FILLED: Final = 0.7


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


def is_long(line: str, options: PythonOptions) -> bool:
    if columns(line.rstrip(), options) <= options.width:
        return False
    before, _, last_word = line.rstrip().rpartition(" ")
    is_address = options.spares_addresses and "://" in last_word
    return not (is_address and columns(before, options) < options.width)


def columns(text: str, options: PythonOptions) -> int:
    return cell_width(text.expandtabs(options.tab_size))


def unbroken(segment: Segment, pattern: re.Pattern[str]) -> Segment:
    """Allow no new break at the spaces that lie in a match of `pattern`."""
    return segment.unbroken(map(re.Match.span, pattern.finditer(segment.text())))


def with_remarks_apart(segment: Segment, options: PythonOptions) -> Segment:
    """Fix each line break that may part two remarks, so that no repair runs them together."""
    text = segment.text()
    lines = [text[a + 1 : b] for a, b in pairwise([-1, *segment.breaks, len(text)])]
    is_row_of_sentences = all(map(syntax.ends_sentence, lines[:-1]))
    names = {word.strip(".,") for line in lines for word in line.split()[1:]}
    margin, fixed = columns(segment.continuation, options), set(segment.fixed)
    for number, (at, (above, below)) in enumerate(
        zip(segment.breaks, pairwise(lines), strict=True)
    ):
        word = below.partition(" ")[0]
        indent = margin if number else columns(segment.prefix, options)
        is_short = indent + columns(f"{above} {word}", options) < _FILLED * options.width
        is_parallel = (above.startswith(f"{word} ") and not syntax.needs_more(word)) or (
            _KEY.match(above) and _KEY.match(below)
        )
        is_new = _CAPITALISED.match(word) and word not in names and syntax.is_unfinished(above)
        may_end = not (syntax.needs_more(above) or above.endswith(","))
        if is_row_of_sentences or is_short or (may_end and (is_parallel or is_new)):
            fixed.add(at)
    return segment._replace(fixed=frozenset(fixed))
