"""Fill plain text as it arrives, in bounded memory."""

from __future__ import annotations

import codecs
from collections.abc import Iterator
from io import BufferedReader
from typing import cast

from ...sources.options import PlainOptions
from ...sources.plain.rewrap import fill_stream
from ..console import CommandError, Console
from ..files.reading import (
    BLOCK_SIZE,
    NOT_UTF_8,
    detect,
    first_undecoded_line,
    refuse_binary,
    undecodable,
)
from .jobs import Source

_LONGEST_MARK = 4


def stream_text(source: Source, console: Console) -> None:
    try:
        with source.open() as stream:
            _fill(cast(BufferedReader, stream), source, console)
    except CommandError as error:
        console.error(source.name, str(error))


def _fill(stream: BufferedReader, source: Source, console: Console) -> None:
    head = stream.read(_LONGEST_MARK) + stream.read1(BLOCK_SIZE)
    encoding = detect(head, source.settings.files.encoding)
    finished: list[str] = []

    def flush() -> None:
        console.output(encoding.encode("".join(finished)))
        finished.clear()

    def blocks() -> Iterator[bytes]:
        yield head[len(encoding.mark) :]
        flush()  # before waiting for more, so that a slow pipe is kept up with
        while block := stream.read1(BLOCK_SIZE):
            yield block
            flush()

    def chunks() -> Iterator[str]:
        lines, warned = 0, False
        for chunk in codecs.iterdecode(blocks(), encoding.name, encoding.errors):
            refuse_binary(chunk)
            if not warned and (line := first_undecoded_line(chunk)):
                console.warning(source.name, lines + line, NOT_UTF_8)
                warned = True
            lines += chunk.count("\n")
            yield chunk

    console.output(encoding.mark)
    try:
        for piece in fill_stream(chunks(), cast(PlainOptions, source.options)):
            finished.append(piece)
    except UnicodeError as error:
        raise undecodable(error, encoding) from None
    flush()
