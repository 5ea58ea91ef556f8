"""Cut text into lines, and a line into its words and its margin: indent, quotes, comment marks."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ...prose.width import cell_width
from ..options import PlainOptions
from .syntax import COLOUR, COMMENT_MARK, MARGIN_COLOUR, SAMPLE, ends_sentence, needs_more, runs_on

_LINE = re.compile(r"([^\r\n]*)(\r\n?|\n|\Z)")
_LONGEST_PIECE = 1 << 16
_LONG_LINE = 40
_QUOTES = r"[ \t>]*"
_STAR = r"\*\*?(?![^ \t])"
# With an odd indent, or after a tab and a space, a star may stand under that of "/*".
_STARRED = re.compile(r"\t*(?:  )* \*(?:/|[ \t]+(.*)|$)")


class TextLine(NamedTuple):
    text: str
    ending: str  # empty if the line goes on, or the input ends
    number: int = 0  # in the input, from 1


class Parts(NamedTuple):
    margin: str
    body: str
    #: The last comment mark in the margin.
    comment: str = ""

    @property
    def column(self) -> int:
        return columns(self.margin)

    @property
    def marks(self) -> str:
        """The margin without the indent that follows its marks."""
        return self.margin.rstrip(" \t")

    @property
    def indent(self) -> int:
        """The columns after the marks and the one space that belongs to them."""
        return self.column - columns(self.marks) - bool(self.marks)


def split_lines(chunks: Iterable[str]) -> Iterator[TextLine]:
    """Yield lines as the text arrives. A very long line comes in pieces."""
    rest, number = "", 1
    for chunk in chunks:
        text = rest + chunk
        held = "\r" if text.endswith("\r") else ""  # a line feed may follow
        for line in _LINE.finditer(text, 0, len(text) - len(held)):
            if not line[2]:
                rest = line[1]
                break
            yield TextLine(line[1], line[2], number)
            number += 1
        if len(rest) >= _LONGEST_PIECE:
            yield TextLine(rest, "", number)
            rest = ""
        rest += held
    if rest:
        yield TextLine(rest.removesuffix("\r"), "\r" if rest.endswith("\r") else "", number)


def joined(lines: Iterable[TextLine]) -> str:
    return "".join(line.text + line.ending for line in lines)


def columns(text: str) -> int:
    return cell_width(text.expandtabs())


def colourless(margin: str) -> str:
    """Drop a terminal's colour codes: repeated on each line, they would undo a later reset."""
    return re.sub(COLOUR, "", margin) if "\x1b" in margin else margin


def blanked(margin: str, tag: str) -> str:
    """Return the margin of the lines that hang from `tag`.

    >>> blanked("# ", "1. ")
    '#    '
    """
    return margin + re.sub(r"[^\t]+", lambda part: " " * cell_width(part[0]), tag)


def split_margin(text: str, prefix: str, stars: bool) -> Parts | None:
    """Split a line into margin and words. Return None if it lacks the user's `prefix`."""
    if not prefix and text[:1].isalpha():
        return Parts("", text.rstrip(" \t"))
    margin = _margin_pattern(prefix, stars).match(text)
    if not margin:
        return None
    return Parts(margin[0], text[margin.end() :].rstrip(" \t"), margin[1] or "")


def split_quotes(text: str) -> Parts:
    body = text.lstrip(" \t>")
    return Parts(text[: len(text) - len(body)], body.rstrip(" \t"))


@lru_cache(maxsize=8)
def _margin_pattern(prefix: str, stars: bool) -> re.Pattern[str]:
    if mark := prefix.strip(" "):
        # As in fmt, spaces before the prefix are the least indent, and one after it is required.
        indent = len(prefix) - len(prefix.lstrip(" "))
        start = rf"(?= {{{indent}}}| *\t)[ \t]*({re.escape(mark)}{re.escape(mark[-1])}*)"
        return re.compile(start + r"(?![^ \t])" * prefix.endswith(" ") + _QUOTES)
    first = f"{COMMENT_MARK}|{_STAR}" if stars else COMMENT_MARK
    marks = rf"({first})\xa0?{_QUOTES}(?:(?:{COMMENT_MARK}){_QUOTES}){{0,8}}"
    return re.compile(rf"(?:{MARGIN_COLOUR})?{_QUOTES}(?:{marks})?")


def is_inside_block_comment(texts: Sequence[str], is_first: bool, options: PlainOptions) -> bool:
    """Whether lines that start with " * " and no "/*" are a comment, and not a list.

    An editor passes just the lines that are selected, which then come `is_first` in the input.
    """
    bodies = []
    for text in filter(str.strip, texts):
        if not (starred := _STARRED.match(text[:SAMPLE])):
            return False
        bodies.append((starred[1] or "").rstrip())
        if starred[0].endswith("*/"):
            return True
    if not bodies or any(not body or body.startswith("@") for body in bodies):
        return bool(bodies)
    if not is_first:
        return False
    has_sentence = any(map(ends_sentence, bodies))
    full = min(options.width // 2, _LONG_LINE)
    if any(
        runs_on(body, following) and (len(body) > full or needs_more(body))
        for body, following in pairwise(bodies)
    ):
        return bodies[0][0].isupper() or has_sentence
    overflows = any(columns(text) > options.width for text in texts)
    return overflows and (has_sentence or len(bodies) == 1)
