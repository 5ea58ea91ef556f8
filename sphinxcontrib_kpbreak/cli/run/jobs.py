"""Read and convert one source. Nothing is written here, so this can run in any process."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import BinaryIO, NamedTuple

from ...options.engine import OptionError
from ...sources.limits import DocumentError
from ...sources.options import RewrapOptions
from ...sources.outcome import LeftLong, Notice, Rewrapped
from ..config.settings import Settings
from ..console import CommandError, describe
from ..files.reading import NOT_UTF_8, Encoding, decode, first_undecoded_line, read_limited
from ..formats import FORMATS

STANDARD_INPUT = "<stdin>"


class Source(NamedTuple):
    path: Path | None  # None for standard input that has no name
    settings: Settings
    format: str
    options: RewrapOptions
    is_stdin: bool
    #: An editor's buffer that is to be handed back as it came.
    is_excluded: bool = False

    @property
    def name(self) -> str:
        return str(self.path) if self.path else STANDARD_INPUT

    def open(self) -> AbstractContextManager[BinaryIO]:
        if self.path and not self.is_stdin:
            return self.path.open("rb")
        if sys.stdin is None:
            raise CommandError("standard input is closed")
        return nullcontext(sys.stdin.buffer)


class Outcome(NamedTuple):
    old: str
    new: str
    encoding: Encoding
    notices: list[Notice]
    left_long: Sequence[LeftLong]

    def as_bytes(self, text: str) -> bytes:
        return self.encoding.mark + self.encoding.encode(text)


Conversion = Callable[[str, Source], Rewrapped]


def rewrap_source(text: str, source: Source) -> Rewrapped:
    return FORMATS[source.format].load().rewrap(text, source.options)


def process(convert: Conversion, source: Source) -> Outcome | str:
    """Read and convert a source. Return the cause instead if that fails."""
    try:
        with source.open() as stream:
            text, encoding = decode(read_limited(stream), source.settings.files.encoding)
        undecoded = first_undecoded_line(text)
        if undecoded and source.options.marks:
            raise CommandError(f"line {undecoded} is not UTF-8, so --marks needs --encoding")
        new, notices, left_long = convert(text, source)
    except (CommandError, DocumentError, OptionError, OSError, MemoryError) as error:
        return describe(error)
    if undecoded:
        notices = [Notice(undecoded, NOT_UTF_8), *notices]
    return Outcome(text, new, encoding, notices, left_long)
