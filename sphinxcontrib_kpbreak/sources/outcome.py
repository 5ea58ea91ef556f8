"""What re-wrapping a source gives back in any format, and which documents it refuses."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..prose.runs import Passage

# Larger documents are refused, so that time and memory stay bounded.
MAX_SIZE = 16 * 1024 * 1024  # bytes of a file, characters of a string
MAX_LINES = 500_000
MAX_NESTING = 64  # lists, quotes and footnotes inside one another


class DocumentError(ValueError):
    """A document that cannot be wrapped. The message gives the cause."""


def check_size(text: str) -> None:
    if len(text) > MAX_SIZE:
        raise DocumentError(f"more than {MAX_SIZE:,} characters, which is the limit; split it")
    if text.count("\n") + text.count("\r") - text.count("\r\n") > MAX_LINES:
        raise DocumentError(f"more than {MAX_LINES:,} lines, which is the limit; split it")


class Notice(NamedTuple):
    """Something that the author should know about a line, numbered from 1."""

    line: int
    message: str
    is_about_whole_file: bool = False


class LeftLong(NamedTuple):
    """A paragraph that stays too long because of a construct that is not wrapped."""

    line: int
    #: The construct, such as "an indented admonition body". The summary counts by it.
    reason: str
    #: The flag that would wrap it, such as "--dialect mkdocs"; empty if there is none.
    remedy: str = ""

    def cause(self, pronoun: str = "it") -> str:
        """The reason and the remedy, as they are shown."""
        return f"{self.reason}; {self.remedy} would wrap {pronoun}" if self.remedy else self.reason


class Rewrapped(NamedTuple):
    text: str
    notices: list[Notice]
    left_long: Sequence[LeftLong] = ()


class PlacedPassage(NamedTuple):
    """Prose that may be wrapped, its first line's number from 1, and the widths of its lines."""

    passage: Passage
    line: int
    measure: list[int]
    breaks: list[int]  # offsets of today's line breaks
    fixed: frozenset[int] = frozenset()  # those that have to stay
