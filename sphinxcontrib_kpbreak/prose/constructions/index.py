"""The paper's complex index: a ragged-right name, dot leaders, ragged-left references."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import inf
from typing import Final

from ...breaker.cost import Criteria
from ...breaker.items import (
    EMPTY_BOX,
    FILL,
    FORCED,
    NO_BREAK,
    Box,
    Glue,
    Item,
    Penalty,
    optional_break,
)
from ...breaker.solve import solve_items
from ...options.engine import MAX_PADDING, Options
from ..costs import HYPHEN, RAGGED_STRETCH
from ..hyphens.word_breaks import natural_divisions
from ..runs import Passage
from ..width import cell_width
from ..wrap import wrap

# The paper's w1 and w2: how far leaders and names stay from the right margin.
_LEADER_MARGIN: Final = 4
_NAME_MARGIN: Final = 2
# Room for two dots, wherever the columns of dots happen to fall.
_LEADERS: Final = Glue(4, FILL.stretch, 0)
# High, to keep the references on few lines; higher still inside one of them.
_BETWEEN_REFERENCES: Final = 700
_INSIDE_REFERENCE: Final = 999

_SPACE: Final = Glue(1)
_RAGGED: Final = Glue(0, RAGGED_STRETCH, 0)
_NAME_END: Final = Glue(_NAME_MARGIN, RAGGED_STRETCH, 0)
_NAME_SPACE: Final = optional_break(_SPACE, before=_NAME_END)
_INSIDE_NAME_WORD: Final = optional_break(before=_NAME_END, penalty=Penalty(0, HYPHEN))


def index_entry(
    name: str, references: Iterable[str | int], width: int = 70, *, indent: int = 0, hang: int = 4
) -> list[str]:
    """The lines of one entry of an index.

    The name begins at `indent`, and later lines `hang` columns further in. The references end at
    the right margin. Dots stand in even columns, so that those of all entries line up.
    """
    width = min(Options(width).width, MAX_PADDING)
    if not (0 <= indent <= MAX_PADDING and 0 <= hang <= MAX_PADDING):
        raise ValueError(f"indent and hang must be from 0 to {MAX_PADDING:,}")
    cited = [
        _words(str(text)) for text in ([references] if isinstance(references, str) else references)
    ]
    cited = [words for words in cited if words]
    if not cited:
        later = " " * (indent + hang)
        return wrap(name, width, initial_indent=" " * indent, subsequent_indent=later)
    items = [*_name_items(_words(name)), *_reference_items(cited)]
    leaders = next(i for i, item in enumerate(items) if item is _LEADERS)
    measures = [max(width - indent, 1), max(width - indent - hang, 1)]
    layout = solve_items(items, measures, Criteria(inf, 0, 0, 0))
    lines: list[str] = []
    for line in layout.lines:
        margin = " " * (indent + hang if lines else indent)
        left = margin + _text(items[line.start : min(line.end, leaders)])
        right = _text(items[max(line.start, leaders) : line.end])
        if line.start <= leaders < line.end:
            stop = width - cell_width(right) - 1 if right else width - _LEADER_MARGIN
            first = cell_width(left) + (left != margin)
            dots = "".join(
                " ."[first <= column and column % 2 == 0]
                for column in range(cell_width(left), stop)
            )
            lines.append(f"{left}{dots} {right}".rstrip())
        else:
            lines.append(
                left + " " * (width - len(left) - cell_width(right)) + right if right else left
            )
    return lines


def _words(text: str) -> list[str]:
    return [word for word in Passage.plain(text).text.split(" ") if word]


def _word_box(word: str) -> Box:
    """Make a box for a word. Its content includes the space that follows it within a line."""
    return Box(cell_width(word), f"{word} ")


def _name_items(words: Sequence[str]) -> list[Item]:
    items: list[Item] = []
    for word in words:
        start = 0
        for division in natural_divisions(word):
            if not division.before:
                piece, start = word[start : division.end], division.end
                items += [Box(cell_width(piece), piece), *_INSIDE_NAME_WORD]
        items += [_word_box(word[start:]), *_NAME_SPACE]
    return [*items, EMPTY_BOX, NO_BREAK, _LEADERS]


def _reference_items(references: Sequence[Sequence[str]]) -> list[Item]:
    items = optional_break(_SPACE, before=Glue(_LEADER_MARGIN), after=_RAGGED)
    for number, words in enumerate(references, 1):
        is_last = number == len(references)
        for word in words[:-1]:
            items.append(_word_box(word))
            items += optional_break(_SPACE, after=_RAGGED, penalty=Penalty(0, _INSIDE_REFERENCE))
        word = words[-1] if is_last else f"{words[-1]},"
        items.append(_word_box(word))
        if not is_last:
            items += optional_break(_SPACE, after=_RAGGED, penalty=Penalty(0, _BETWEEN_REFERENCES))
    return [*items, Penalty(0, FORCED)]


def _text(items: Iterable[Item]) -> str:
    return "".join(item.content or "" for item in items if isinstance(item, Box)).rstrip(" ")
