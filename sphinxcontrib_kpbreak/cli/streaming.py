"""Fill plain text as it arrives, in bounded memory."""

from __future__ import annotations

import codecs
from collections.abc import Iterator
from io import BufferedReader
from typing import cast

from ..sources.plain.filling import fill_stream
from ..sources.plain.options import PlainOptions
from .console import Console
from .encoding import NOT_UTF_8, detect, first_undecoded_line, refuse_binary, undecodable
from .errors import CommandError
from .jobs import Source

_BLOCK = 1 << 16
_LONGEST_MARK = 4


def stream_text(source: Source, console: Console) -> None:
    try:
        with source.open() as stream:
            _Filter(cast(BufferedReader, stream), source, console).run()
    except CommandError as error:
        console.error(source.name, str(error))


class _Filter:
    def __init__(self, stream: BufferedReader, source: Source, console: Console) -> None:
        self._stream, self._source, self._console = stream, source, console
        head = stream.read(_LONGEST_MARK)
        self._head = head + stream.read1(_BLOCK)
        self._encoding = detect(self._head, source.settings.files.encoding)
        self._finished: list[str] = []

    def run(self) -> None:
        self._console.output(self._encoding.mark)
        options = cast(PlainOptions, self._source.options)
        for piece in fill_stream(self._checked(self._chunks()), options):
            self._finished.append(piece)
        self._flush()

    def _flush(self) -> None:
        self._console.output(self._encoding.encode("".join(self._finished)))
        self._finished.clear()

    def _blocks(self) -> Iterator[bytes]:
        """Pass on what is finished before waiting for more, so that a slow pipe is kept up with."""
        yield self._head[len(self._encoding.mark) :]
        self._flush()
        while block := self._stream.read1(_BLOCK):
            yield block
            self._flush()

    def _chunks(self) -> Iterator[str]:
        encoding = self._encoding
        try:
            yield from codecs.iterdecode(self._blocks(), encoding.name, encoding.errors)
        except UnicodeError as error:
            raise undecodable(error, encoding) from None

    def _checked(self, chunks: Iterator[str]) -> Iterator[str]:
        lines, warned = 0, False
        for chunk in chunks:
            refuse_binary(chunk)
            if not warned and (line := first_undecoded_line(chunk)):
                self._console.warning(self._source.name, lines + line, NOT_UTF_8)
                warned = True
            lines += chunk.count("\n")
            yield chunk
