"""The parts of a paragraph that are not plain prose, and the gaps that may not change freely.

A gap is the white space between two words. No rule for gaps tells a space from a line break, so a
second run finds the same ones.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from enum import Enum, auto
from typing import Final, NamedTuple

from ..prose.runs import Kind
from ..prose.width import is_ideographic
from .options import RewrapOptions

GAP: Final = re.compile(r"[ \t\n]+")
_RUN_OF_SPACES: Final = re.compile(r"[ \t](?:[ \t\n]+|(?<=\t))")
_UNUSUAL_SPACE: Final = re.compile(r"[^\S \t\n]")
_MAY_BE_IDEOGRAPH: Final = re.compile("[^\0-\u2e7f]")
# Two bytes in a row that are not UTF-8 may be Chinese or Japanese in a legacy encoding.
_UNDECODED: Final = re.compile(r"[\udc80-\udcff]{2}")


class Spacing(Enum):
    #: Lines may break at its gaps.
    FREE = auto()
    #: Each gap becomes one space, where no line breaks.
    JOINED = auto()
    #: Its spaces stay as they are, and no line breaks there.
    KEPT = auto()


class Span(NamedTuple):
    start: int
    end: int
    kind: Kind
    spacing: Spacing = Spacing.KEPT


class Gaps:
    """What may happen to the gaps of one paragraph. Any offset inside a gap stands for it."""

    def __init__(self, text: str, options: RewrapOptions) -> None:
        self.text = text
        self.options = options
        #: The offsets of the line feeds that end a segment.
        self.ends: set[int] = set()
        #: The offsets of the line feeds that stay, within their segment.
        self.fixed: set[int] = set()
        self._spans: dict[int, Span] = {}

    def freeze(self, offsets: Iterable[int], kind: Kind = Kind.PROSE) -> None:
        """Keep these gaps exactly as they are, and the indent of a line that follows one."""
        for start, end in self._widened(offsets):
            self._spans[start] = Span(start, end, kind)
            if self.text[end - 1] == "\n":
                self.ends.add(end - 1)

    def hold(self, offsets: Iterable[int]) -> None:
        """Keep a line break a line break, and a space a space."""
        for start, end in self._widened(offsets):
            if self.text[end - 1] == "\n":
                self.fixed.add(end - 1)
            else:
                self.join([start])

    def join(self, offsets: Iterable[int]) -> None:
        """Make each a space where no line breaks. Marks are still allowed: a tie is one too."""
        if self.options.marks:
            return
        for start, end in self._widened(offsets):
            self._spans.setdefault(start, Span(start, end, Kind.PROSE, Spacing.JOINED))

    def forbid(self, offsets: Iterable[int]) -> None:
        """Add no line break there, and take one out unless the mode is to keep those that exist."""
        if self.options.keeps_breaks:
            self.hold(offsets)
        else:
            self.join(offsets)

    def is_free(self, start: int) -> bool:
        """Whether a gap begins there, at which a line may break."""
        return self.text[start] in " \t\n" and start not in self._spans

    def among(self, spans: list[Span]) -> list[Span]:
        """Add the gaps to `spans`, which are disjoint and in order. A gap divides its span."""
        if not self._spans:
            return spans
        result: list[Span] = []
        for span in sorted([*spans, *self._spans.values()], key=lambda s: (s.start, -s.end)):
            if not result or span.start >= (outer := result[-1]).end:
                result.append(span)
            elif outer.spacing is not Spacing.KEPT:
                kind = outer.kind if span.kind is Kind.PROSE else span.kind
                result[-1] = outer._replace(end=span.start)
                result += span._replace(kind=kind), outer._replace(start=span.end)
        return result

    def _widened(self, offsets: Iterable[int]) -> list[tuple[int, int]]:
        text, end, gaps = self.text, 0, []
        for start in sorted(offsets):
            if start >= end and (gap := GAP.match(text, start)):
                end = gap.end()
                while start and text[start - 1] in " \t\n":
                    start -= 1
                gaps.append((start, end))
        return gaps


def gaps_between(text: str, start: int, end: int) -> Iterator[int]:
    return map(re.Match.start, GAP.finditer(text, start, end))


def has_uneven_gaps(text: str) -> bool:
    return "  " in text or "\t" in text or " \n" in text


def runs_of_spaces(text: str, options: RewrapOptions) -> Iterator[int]:
    """Yield the gaps that gettext tells from one space. A changed message loses its translations.

    With `sentences` or `clauses`, a gap after punctuation may have to become a line break.
    """
    if not has_uneven_gaps(text):
        return
    for run in _RUN_OF_SPACES.finditer(text):
        if not options.starts_sentences or text[run.start() - 1].isalnum():
            yield run.start()


def gaps_that_show(
    text: str, without_markup: Callable[[str, str], tuple[str, str]]
) -> Iterator[int]:
    """Yield the gaps where a line break and a space look different, in any format.

    `without_markup` strips what is not shown from the words before and after a gap.
    """
    # Renderers strip any kind of space from the ends of a line.
    if not text.replace("\n", "").isprintable():
        for space in _UNUSUAL_SPACE.finditer(text):
            yield from (space.start() - 1, space.end())
    # Browsers differ on whether a line break beside an ideograph is a space, even across markup.
    if not text.isascii() and _MAY_BE_IDEOGRAPH.search(text):
        words = GAP.split(text)
        for gap, before, after in zip(GAP.finditer(text), words, words[1:], strict=False):
            left, right = without_markup(before, after)
            is_undecoded = _UNDECODED.search(f"{before[-3:]} {after[:3]}")
            if is_undecoded or any(map(is_ideographic, left[-1:] + right[:1])):
                yield gap.start()
