"""Which lines of a text its author has changed. Line ends and blank lines do not count."""

from __future__ import annotations

import re
from typing import NamedTuple

# The exact search takes the square of this many steps, so past it difflib's guess has to do.
_MOST_EDITS = 1000


class Changed(NamedTuple):
    """Lines of the new text, numbered from 1."""

    written: set[int]
    #: Unchanged lines that now follow another, because what stood between them was deleted.
    joined: set[int]


def changed_lines(old_text: str, new_text: str) -> Changed:
    old, new = _filled_lines(old_text), _filled_lines(new_text)
    # Only a line that both texts have can be kept. Leaving out the others shortens the search.
    common = set(old.values()) & set(new.values())
    before, after = (
        [number for number in lines if lines[number] in common] for lines in (old, new)
    )
    pairs = _common_subsequence(
        [old[number] for number in before], [new[number] for number in after]
    )
    was = {after[j]: before[i] for i, j in pairs}
    joined = {line for line in was if line - 1 in was and was[line - 1] != was[line] - 1}
    return Changed(new.keys() - was.keys(), joined)


def _filled_lines(text: str) -> dict[int, str]:
    return {
        number: line for number, line in enumerate(re.split("\r\n?|\n", text), 1) if line.strip()
    }


class _Run(NamedTuple):
    """Equal lines that end before old[end] and new[end - shift], and the run that led here."""

    end: int
    shift: int
    length: int
    previous: _Run | None


def _common_subsequence(old: list[str], new: list[str]) -> list[tuple[int, int]]:
    """The indexes of the most lines that can be paired in order: Myers's method, as in git.

    difflib pairs the longest block first, which goes astray where paragraphs repeat.
    """
    furthest: dict[int, _Run] = {1: _Run(0, 1, 0, None)}
    for edits in range(_MOST_EDITS):
        for shift in range(-edits, edits + 1, 2):
            is_insertion = shift == -edits or (
                shift != edits and furthest[shift - 1].end < furthest[shift + 1].end
            )
            previous = furthest[shift + 1 if is_insertion else shift - 1]
            start = end = previous.end + (not is_insertion)
            while end < len(old) and end - shift < len(new) and old[end] == new[end - shift]:
                end += 1
            furthest[shift] = _Run(end, shift, end - start, previous)
            if end >= len(old) and end - shift >= len(new):
                return _pairs(furthest[shift])
    from difflib import SequenceMatcher

    blocks = SequenceMatcher(None, old, new).get_matching_blocks()
    return [(i + step, j + step) for i, j, length in blocks for step in range(length)]


def _pairs(run: _Run | None) -> list[tuple[int, int]]:
    pairs = []
    while run:
        pairs += [(index, index - run.shift) for index in range(run.end - run.length, run.end)]
        run = run.previous
    return pairs
