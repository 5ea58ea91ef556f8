"""Compare two versions of a file: for `--since`, for `--diff` and for annotations."""

from __future__ import annotations

import os
import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

_CONTEXT = 3  # lines
# So many pairs of equal lines are tried, which keeps the time linear where lines repeat.
_MOST_PAIRS = 1_000_000
# Quotes, backslashes, control characters, bytes that are not UTF-8, and spaces at either end.
_NEEDS_QUOTES = re.compile(r'["\\\x00-\x1f\x7f\udc80-\udcff]|^ | $')
_ESCAPES = {b'"': b'\\"', b"\\": b"\\\\", b"\t": b"\\t", b"\n": b"\\n", b"\r": b"\\r"}


class Change(NamedTuple):
    old: range
    new: range


def _common_lines(old: Sequence[Hashable], new: Sequence[Hashable]) -> list[tuple[int, int]]:
    """Pair as many equal lines as possible, in order, by the method of Hunt and Szymanski.

    difflib pairs the longest block first, which goes astray where paragraphs repeat.

    >>> _common_lines("abcb", "bxb")
    [(1, 0), (3, 2)]
    """
    places = defaultdict(list)
    for index, line in enumerate(old):
        places[line].append(index)
    reach, seen = _MOST_PAIRS // (2 * len(new) + 1) + 1, Counter[Hashable]()
    # For each number of pairs: the least index in `old` at which they can end, and those pairs.
    ends: list[int] = []
    chains: list[Any] = [None]
    for at, line in enumerate(new):
        rank = seen[line]
        seen[line] += 1
        for index in reversed(places[line][max(rank - reach, 0) : rank + reach]):
            count = bisect_left(ends, index)
            if ends[count : count + 1] != [index]:
                ends[count : count + 1] = [index]
                chains[count + 1 : count + 2] = [((index, at), chains[count])]
    pairs, chain = [], chains[-1]
    while chain:
        pair, chain = chain
        pairs.append(pair)
    return pairs[::-1]


def changed_lines(old_text: str, new_text: str) -> tuple[set[int], set[int]]:
    """Return the lines that were written, and those above which others were deleted.

    They are numbered from 1 in the new text. Line ends and blank lines do not count.
    """
    old, new = (
        {number: line for number, line in enumerate(re.split("\r\n?|\n", text), 1) if line.strip()}
        for text in (old_text, new_text)
    )
    before, after = list(old), list(new)
    was = {after[j]: before[i] for i, j in _common_lines([*old.values()], [*new.values()])}
    joined = {line for line in was if line - 1 in was and was[line - 1] != was[line] - 1}
    return new.keys() - was.keys(), joined


def diff(name: str, old: bytes, new: bytes) -> bytes:
    old_lines, new_lines = _lines(old), _lines(new)
    hunks: list[list[Change]] = []
    for change in _changes(old_lines, new_lines):
        if not hunks or change.old.start - hunks[-1][-1].old.stop > 2 * _CONTEXT:
            hunks.append([])
        hunks[-1].append(change)
    output = [b"%s %s\n" % (sign, _label(name)) for sign in (b"---", b"+++")]
    for hunk in hunks:
        output += _hunk_lines(hunk, old_lines, new_lines)
    return b"".join(
        line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n"
        for line in output
    )


def _label(name: str) -> bytes:
    """Spell a name as git's diffs do: quoted as in C if need be, and with a tab after spaces."""
    label = os.fsencode(name.replace(os.sep, "/"))
    if _NEEDS_QUOTES.search(os.fsdecode(label)):
        label = b'"%s"' % re.sub(
            rb'["\\]|[^ -~]', lambda byte: _ESCAPES.get(byte[0], b"\\%03o" % ord(byte[0])), label
        )
    return label + b"\t" * (b" " in label)


def changed_ranges(old: bytes, new: bytes) -> list[tuple[int, int]]:
    """Return the first and last line, numbered from 1, of each changed part of `old`."""
    changes = _changes(_lines(old), _lines(new))
    return [(lines.start + 1, max(lines.stop, lines.start + 1)) for lines, _ in changes]


def _lines(data: bytes) -> list[bytes]:
    return re.findall(rb"[^\n]*\n|[^\n]+", data)  # as `patch` splits them


def _changes(old: list[bytes], new: list[bytes]) -> Iterator[Change]:
    """Yield the changed lines. Wrapping keeps blank lines, so each block is compared alone."""
    old_edges, new_edges = (
        [0, *(number for number, line in enumerate(lines) if line.isspace()), len(lines)]
        for lines in (old, new)
    )
    if len(old_edges) != len(new_edges):
        old_edges, new_edges = [0, len(old)], [0, len(new)]
    for (a, b), (c, d) in zip(pairwise(old_edges), pairwise(new_edges), strict=True):
        if old[a:b] != new[c:d]:
            kept = [(a + i, c + j) for i, j in _common_lines(old[a:b], new[c:d])]
            for (i, k), (j, m) in pairwise([(a - 1, c - 1), *kept, (b, d)]):
                if j > i + 1 or m > k + 1:
                    yield Change(range(i + 1, j), range(k + 1, m))


def _hunk_lines(hunk: list[Change], old: list[bytes], new: list[bytes]) -> Iterator[bytes]:
    first, last = hunk[0], hunk[-1]
    before, after = min(first.old.start, _CONTEXT), min(len(old) - last.old.stop, _CONTEXT)
    spans = [
        b"%d,%d" % (head.start - before + 1, tail.stop - head.start + before + after)
        for head, tail in zip(first, last, strict=True)
    ]
    yield b"@@ -%s +%s @@\n" % tuple(spans)
    position = first.old.start - before
    for removed, added in hunk:
        yield from (b" " + line for line in old[position : removed.start])
        yield from (b"-" + old[number] for number in removed)
        yield from (b"+" + new[number] for number in added)
        position = removed.stop
    yield from (b" " + line for line in old[position : position + after])
