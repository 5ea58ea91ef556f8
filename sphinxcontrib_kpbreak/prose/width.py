"""Widths in terminal cells."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Final

SOFT_HYPHEN: Final = "\u00ad"
NO_BREAK_SPACE: Final = "\u00a0"
#: Begins a terminal's sequence for a colour or a link.
ESCAPE: Final = "\x1b"

#: Chinese and Japanese writing with its punctuation. Korean has spaces and is not included.
IDEOGRAPHS: Final = (
    "\u2e80-\u2fdf\u3000-\u312f\u3190-\u31ff\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff"
    "\ufe30-\ufe4f\uff01-\uff9f\uffe0-\uffe6\U0001b000-\U0001b16f\U00020000-\U0003ffff"
)

# Outside these ranges a character may be wide or have no width. Inside them wcwidth is not needed.
_find_irregular: Final = re.compile(
    "[^\x00-\x1a\x1c-\xac\xae-\u02ff\u0370-\u0482\u048a-\u052f\u2010-\u2027\u202f-\u205f"
    "\u20a0-\u20bf\u2100-\u2319\u2500-\u25fc]"
).search
# Letters, symbols and emoji on whose width all versions of Unicode agree.
_SETTLED_RANGES: Final = (
    ("\u1d00", "\u1dbf"),
    ("\u1e00", "\u1fff"),
    ("\u2070", "\u209f"),
    ("\u231a", "\u262f"),
    ("\u2638", "\u2689"),
    ("\u2690", "\u2bff"),
    ("\u3001", "\u3029"),
    ("\u3041", "\u3096"),
    ("\u30a0", "\u30ff"),
    ("\u4e00", "\u9fff"),
    ("\uac00", "\ud7a3"),
    ("\uff01", "\uff60"),
    ("\ufffc", "\ufffd"),
    ("\U0001f300", "\U0001f3fa"),
    ("\U0001f400", "\U0001faff"),
)
_IDEOGRAPH_RANGES: Final = [
    (IDEOGRAPHS[i], IDEOGRAPHS[i + 2]) for i in range(0, len(IDEOGRAPHS), 3)
]


def one_cell_each(text: str) -> bool:
    return ESCAPE not in text if text.isascii() else not _find_irregular(text)


def cell_width(text: str) -> int:
    if one_cell_each(text):
        return len(text)
    text = text.replace(SOFT_HYPHEN, "")
    if one_cell_each(text):
        return len(text)
    if None not in (widths := list(map(_width_alone, text))):
        return sum(filter(None, widths))
    from wcwidth import strip_sequences, wcswidth

    if ESCAPE in text:
        text = strip_sequences(text)
    # wcwidth gives up on control characters; they count as one cell, as they do in ASCII text.
    return int(wcswidth(re.sub("[\x00-\x1f\x7f-\x9f]", "?", text)))


@lru_cache(maxsize=8192)
def _width_alone(char: str) -> int | None:
    """The width of a common character that its neighbours cannot change; otherwise None.

    Loading wcwidth takes as long as wrapping a thousand paragraphs, too long for one emoji.
    """
    from unicodedata import category, east_asian_width

    if one_cell_each(char):
        return 1
    if "\u0300" <= char <= "\u036f":
        return 0
    if any(first <= char <= last for first, last in _SETTLED_RANGES) and category(char)[0] != "C":
        return 2 if east_asian_width(char) in ("W", "F") else 1
    return None


def is_ideographic(char: str) -> bool:
    return char >= "\u2e80" and any(first <= char <= last for first, last in _IDEOGRAPH_RANGES)
