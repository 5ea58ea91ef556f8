"""What every source format is asked, what it gives back, and which documents it refuses."""

from __future__ import annotations

from collections.abc import Collection, Container, Sequence
from typing import NamedTuple

from ..prose.layout import Paragraph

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


class Selection(NamedTuple):
    """Which paragraphs to wrap, by lines numbered from 1, and whether to record how."""

    #: A paragraph is wrapped if it holds one of these. None stands for all lines.
    lines: Collection[int] | None = None
    #: Or if one of these follows another of its lines, where text between them was deleted.
    joined: Container[int] = ()
    records: bool = False

    def takes(self, numbers: Sequence[int]) -> bool:
        """Whether to wrap the paragraph that has these lines."""
        if self.lines is None:
            return True
        return any(n in self.lines for n in numbers) or any(n in self.joined for n in numbers[1:])


EVERYTHING = Selection()


class Part(NamedTuple):
    """The arguments of one call of `break_paragraph`: a passage, or one of its sentences."""

    paragraph: Paragraph
    measure: Sequence[int]
    existing: set[int] | None = None


class Solved(NamedTuple):
    """How the prose on some lines, from 1, was broken. It has no parts if it was in order."""

    lines: range
    parts: Sequence[Part] = ()


class Rewrapped(NamedTuple):
    text: str
    notices: list[Notice]
    left_long: Sequence[LeftLong] = ()
    record: Sequence[Solved] = ()
