"""Read and convert one source. Nothing is written here, so this can run in any process."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

from ...options.engine import OptionError
from ...sources.options import RewrapOptions
from ...sources.outcome import (
    EVERYTHING,
    MAX_LINES,
    DocumentError,
    LeftLong,
    Notice,
    Rewrapped,
    Selection,
)
from ...upstream import MissingPart
from ..config.settings import Settings
from ..console import CommandError, describe
from ..files.reading import (
    NOT_UTF_8,
    Encoding,
    decode,
    first_undecoded_line,
    python_encoding,
    read_limited,
)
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
    #: If either is given, only the paragraphs that hold these lines, or changed ones, are wrapped.
    lines: Sequence[range] | None = None
    #: What the file held before, in each parent if a merge is under way. It is empty if it is new.
    earlier: Sequence[bytes] = ()

    @property
    def name(self) -> str:
        return str(self.path) if self.path else STANDARD_INPUT

    def open(self) -> AbstractContextManager[BinaryIO]:
        if self.path and not self.is_stdin:
            return self.path.open("rb")
        if sys.stdin is None:
            raise CommandError("standard input is closed")
        return nullcontext(sys.stdin.buffer)

    def decode(self, data: bytes) -> tuple[str, Encoding]:
        if self.format == "python":
            return decode(data, python_encoding(data))
        return decode(data, self.settings.files.encoding)


class Outcome(NamedTuple):
    old: str
    new: str
    encoding: Encoding
    notices: list[Notice]
    left_long: Sequence[LeftLong]

    def as_bytes(self, text: str) -> bytes:
        return self.encoding.mark + self.encoding.encode(text)


Conversion = Callable[[str, Source], Rewrapped]


def rewrap_source(text: str, source: Source, records: bool = False) -> Rewrapped:
    selection = _selection(text, source)._replace(records=records)
    try:
        if selection.lines is None or selection.lines or selection.joined:
            return FORMATS[source.format].load().rewrap(text, source.options, selection)
    except MissingPart as error:
        warnings.warn(f"{error}, so some files were left as they are", stacklevel=1)
    return Rewrapped(text, [])


def _selection(text: str, source: Source) -> Selection:
    """Return the lines that `--lines` or `--since` has chosen."""
    if source.lines is not None:
        return Selection({line for lines in source.lines for line in lines[:MAX_LINES]})
    scopes = []
    for data in filter(None, source.earlier):
        from .differences import changed_lines

        with suppress(CommandError):  # that version was binary, or in another encoding
            scopes.append(changed_lines(source.decode(data)[0], text))
    if not scopes:
        return EVERYTHING
    written, joined = (set.intersection(*each) for each in zip(*scopes, strict=True))
    return Selection(written, joined)


def process(convert: Conversion, source: Source) -> Outcome | str:
    """Read and convert a source. Return the cause instead if that fails."""
    try:
        with source.open() as stream:
            text, encoding = source.decode(read_limited(stream))
        undecoded = first_undecoded_line(text)
        if undecoded and source.options.marks:
            raise CommandError(f"line {undecoded} is not UTF-8, so --marks needs --encoding")
        new, notices, left_long, _ = convert(text, source)
    except (CommandError, DocumentError, MissingPart, OptionError, OSError, MemoryError) as error:
        return describe(error)
    if undecoded:
        notices = [Notice(undecoded, NOT_UTF_8), *notices]
    return Outcome(text, new, encoding, notices, left_long)
