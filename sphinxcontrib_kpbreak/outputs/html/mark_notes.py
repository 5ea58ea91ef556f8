"""The attributes that tell the script about a paragraph's soft hyphens and no-break spaces.

They are made from plain text, so they serve a page from any generator.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Final

from ...prose.runs import Kind, Run
from ...prose.width import NO_BREAK_SPACE, SOFT_HYPHEN

_GAP: Final = re.compile(r"[\s\u00ad]*([^\s\u00ad]|\Z)")
_MARK: Final = re.compile("[\u00a0\u00ad]")
# A word ends at white space, at an image, and at all of ASCII but its letters. So it needs no
# escaping in an attribute, and has no hyphen of its own.
_WORD: Final = re.compile(r"[^\s\x01-@\[-`{-~\ufffc]+")


def marks_attribute(texts: Iterable[tuple[str, str]]) -> str:
    """The value of `data-kp-marks`, which says what stood in the place of each mark.

    `texts` has each text outside code and math, as the author typed it and as it is written. A mark
    that is not named stands for a space or for nothing. `3:typed` says that the fourth is the
    author's, and `5:newline` that the sixth replaces a newline.
    """
    notes = [note for typed, written in texts for note in _notes(typed, written)]
    return " ".join(f"{number}:{note}" for number, note in enumerate(notes) if note)


def _notes(typed: str, written: str) -> Iterator[str]:
    """One note for each mark in `written`."""
    if NO_BREAK_SPACE not in written and SOFT_HYPHEN not in typed:
        yield from [""] * written.count(SOFT_HYPHEN)
        return
    # The two have the same visible characters, and differ only in what stands between them.
    for before, after in zip(_GAP.finditer(typed), _GAP.finditer(written), strict=False):
        for mark in _MARK.findall(after[0]):
            is_newline = mark == NO_BREAK_SPACE and before[0].startswith("\n")
            yield "typed" if mark in before[0] else "newline" * is_newline


def hyphens_attribute(runs: Iterable[Run], offsets: Iterable[int]) -> str:
    """The value of `data-kp-hyphens`: the words to divide, in order, such as `er-ror mar-gin`.

    `offsets` are the places of the hyphens in the text of the paragraph's `runs`. The script looks
    for each word after the one before, and skips math. Unlike an offset, a word cannot put a hyphen
    in a wrong place when a theme or another script adds text.
    """
    text = "".join(" " * len(run.text) if run.kind is Kind.MATH else run.text for run in runs)
    pieces = (text[start:end] for start, end in pairwise([0, *offsets, len(text)]))
    divided = "\0".join(pieces).replace(SOFT_HYPHEN, "")
    entries: list[str] = []
    done = 0
    for match in _WORD.finditer(divided):
        if "\0" in match[0]:
            word = match[0].replace("\0", "")
            # The same letters may come earlier and stay whole, as in code.
            entries += [word] * divided.count(word, done, match.start())
            entries.append(match[0].replace("\0", "-"))
            done = match.end()
    return " ".join(entries)
