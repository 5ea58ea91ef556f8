"""Unicode's line breaking (UAX #14), as wcwidth has it, inside the words that are not ASCII.

Its breaks are free in writing that has no spaces. In other writing, Korean included, they only
save a word from overflowing. Hyphens and dashes have rules of their own.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Final
from unicodedata import category

from ..runs import MARKUP
from ..width import SOFT_HYPHEN, is_ideographic

_FIRST_NON_STARTER: Final = "\u203c"

# The signs of code in a shadow would count as combining marks.
_CODE_AS_LETTERS: Final = dict.fromkeys(range(2, 8), "x")
_DASHES: Final = f"-\u2010\u2012\u2013\u2014{SOFT_HYPHEN}"
_FIRST_UNSPACED: Final = "\u0f00"
_CODE_OR_URL: Final = "`[^`]{1,200}`|://[!-~]*"
# Other writing that follows one of these marks may be more of the URL, up to the next punctuation.
_DOUBTFUL_PATH: Final = (
    r"[a-z]{0,9}://[!-~]{0,2000}[/=#?_](?=[^\W\x00-\x7f])([^、。，；！？）」』]*)"
)


def _opportunities(word: str) -> Iterator[int]:
    from wcwidth import iter_line_breaks

    masked = re.sub(_CODE_OR_URL, lambda match: "x" * len(match[0]), word)
    for found in iter_line_breaks(masked.translate(_CODE_AS_LETTERS)):
        at = found.index
        if at < len(word) and MARKUP not in word[at - 1 : at + 1]:
            yield at


def _frees_breaks(char: str) -> bool:
    """Whether a break after a character is as good as one at a space. This needs no wcwidth."""
    if char < _FIRST_UNSPACED:
        return False
    # The dots between the syllables of Tibetan and the words of Ethiopic.
    is_dot = char < "\u1e00" and not char.isalnum()
    return is_dot or char == "\u200b" or char.isspace() or is_ideographic(char)


def usual_breaks(word: str) -> Iterator[tuple[int, int]]:
    """Yield where a line may end and the next begin. A typographic space between is dropped."""
    if not any(map(_frees_breaks, word)):
        return
    paths = re.finditer(_DOUBTFUL_PATH, word) if "://" in word else ()
    doubtful = {at for path in paths for at in range(*path.span(1))}
    for start in _opportunities(word):
        if start not in doubtful and (
            _frees_breaks(word[start - 1]) or is_ideographic(word[start])
        ):
            end = start
            while end and word[end - 1].isspace() and word[end - 1] != "\u3000":
                end -= 1
            if end:
                yield end, start


def reluctant_breaks(word: str, measure: float, is_code: bool) -> list[int]:
    """Where Unicode lets a word break that would otherwise overflow."""
    if not is_code:
        return [at for at in _opportunities(word) if word[at - 1] not in _DASHES]
    # To break a path is in vain if the rest of its URL overflows.
    paths = re.finditer(_DOUBTFUL_PATH, word) if "://" in word else ()
    curable = {at for p in paths if p.start(1) - p.start() <= measure for at in range(*p.span(1))}
    return [at for at in _opportunities(word) if at in curable]


@lru_cache(maxsize=1024)
def may_begin_line(char: str) -> bool:
    """Whether a character is no closing mark or other non-starter of a script without spaces."""
    is_suspect = char >= _FIRST_NON_STARTER and (category(char)[0] == "P" or is_ideographic(char))
    return not is_suspect or char.isspace() or 1 in _opportunities(f"漢{char}")
