"""A source as lines and paragraphs, and the comments that switch wrapping off."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Final, NamedTuple

from .options import RewrapOptions
from .outcome import Notice

#: The text of a comment like `kpbreak: off`. The group `own` is its word; a reason may follow.
SWITCH: Final = r"kpbreak(?:(?P<colon>:)\s*|[- ])(?P<own>[\w-]+)(?(colon)(?:[\s,;:].{0,200}?)??)"


class SourceDocument:
    """The base of a format's parsed document. Lines are numbered from 0."""

    def __init__(
        self,
        options: RewrapOptions,
        extents: list[range],
        outline: list[list[object]],
        line_count: int,
    ) -> None:
        self.options = options
        #: The lines of each paragraph.
        self.extents = extents
        #: What the parser saw before each paragraph, and lastly what follows them all.
        self.outline = outline
        self.notices: list[Notice] = []
        #: A flag for each line, set if it must stay as it is.
        self.is_exempt = bytearray(line_count)

    def exempt(self, lines: range) -> None:
        self.is_exempt[lines.start : lines.stop] = b"\1" * len(lines)

    def notify(self, line: int, message: str) -> None:
        self.notices.append(Notice(line + 1, message))

    def switched_off(self, switches: Iterable[tuple[int, str]]) -> set[range]:
        return set(exempted_lines(switches, self.extents, len(self.is_exempt), self.notify))


def exempted_lines(
    switches: Iterable[tuple[int, str]],
    paragraphs: Sequence[range],
    line_count: int,
    notify: Callable[[int, str], None],
) -> Iterator[range]:
    """Yield the lines that "off", "on" and "skip" comments exempt.

    `switches` are the line and word of each comment, in order. Lines are numbered from 0.
    """
    off_since = None
    for number, word in switches:
        if word == "off":
            off_since = number if off_since is None else off_since
        elif word == "on":
            if off_since is not None:
                yield range(off_since, number)
            off_since = None
        elif word == "skip":
            following = bisect_right(paragraphs, number + 1, key=lambda lines: lines.stop)
            if following < len(paragraphs):
                yield range(max(number, paragraphs[following].start), paragraphs[following].stop)
        else:
            notify(number, f"unknown comment 'kpbreak: {word}'; use off, on or skip")
    if off_since is not None:
        yield range(off_since, line_count)


class Edit(NamedTuple):
    first: int
    end: int
    lines: list[str]

    @property
    def growth(self) -> int:
        return len(self.lines) - (self.end - self.first)


class Lines:
    """The lines of a text, which can be replaced while every line ending stays as it was."""

    def __init__(self, text: str) -> None:
        if "\r" in text:
            pieces = re.split(r"(\r\n?|\n)", text)
            self.texts, self._endings = pieces[::2], [*pieces[1::2], ""]
        else:
            self.texts = text.split("\n")
            self._endings = ["\n"] * (len(self.texts) - 1) + [""]

    def splice(self, edits: Iterable[Edit]) -> str:
        """Apply edits, given in order. A new line ends as its neighbour does."""
        texts: list[str] = []
        endings: list[str] = []
        position = 0
        for first, end, lines in edits:
            texts += self.texts[position:first] + lines
            endings += self._endings[position:first]
            *inner, last = self._endings[first:end] or [self._endings[first]]
            usual = inner[-1] if inner else last or self._endings[first - 1] or "\n"
            endings += (inner + [usual] * len(lines))[: len(lines) - 1]
            endings.append(last)
            position = end
        texts += self.texts[position:]
        endings += self._endings[position:]
        return "".join(map(str.__add__, texts, endings))
