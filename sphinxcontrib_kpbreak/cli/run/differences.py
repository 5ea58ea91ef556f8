"""Describe what changed in a file: as a unified diff, or as ranges of lines."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import pairwise
from typing import NamedTuple

_CONTEXT = 3  # lines
# Quotes, backslashes, control characters, bytes that are not UTF-8, and spaces at either end.
_NEEDS_QUOTES = re.compile(r'["\\\x00-\x1f\x7f\udc80-\udcff]|^ | $')
_ESCAPES = {b'"': b'\\"', b"\\": b"\\\\", b"\t": b"\\t", b"\n": b"\\n", b"\r": b"\\r"}


class Change(NamedTuple):
    old: range
    new: range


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
    """As git writes a name: quoted as in C if need be, and ended by a tab if it has a space."""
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
    """Wrapping keeps blank lines, and comparing between them spares difflib's quadratic time."""
    old_edges, new_edges = (
        [0, *(number for number, line in enumerate(lines) if line.isspace()), len(lines)]
        for lines in (old, new)
    )
    if len(old_edges) != len(new_edges):
        old_edges, new_edges = [0, len(old)], [0, len(new)]
    for (a, b), (c, d) in zip(pairwise(old_edges), pairwise(new_edges), strict=True):
        if old[a:b] != new[c:d]:
            for tag, i, j, k, m in SequenceMatcher(None, old[a:b], new[c:d]).get_opcodes():
                if tag != "equal":
                    yield Change(range(a + i, a + j), range(c + k, c + m))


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
