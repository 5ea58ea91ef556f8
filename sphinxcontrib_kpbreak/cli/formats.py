"""The kinds of source that `--from` can name. Each is imported when it is first used."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from ..sources.options import RewrapOptions
from ..sources.outcome import PlacedPassage, Rewrapped
from ..sources.plain.options import PlainOptions


class Wrapper(NamedTuple):
    """Each function takes a text and an instance of its format's `options`."""

    rewrap: Callable[[str, Any], Rewrapped]
    passages: Callable[[str, Any], Iterator[PlacedPassage]]


class Format(NamedTuple):
    title: str
    suffixes: tuple[str, ...]  # of the files that a folder yields
    options: type[RewrapOptions]
    load: Callable[[], Wrapper]


def _markdown() -> Wrapper:
    from ..sources.markdown.rewrap import markdown_passages, rewrap

    return Wrapper(rewrap, markdown_passages)


def _text() -> Wrapper:
    from ..sources.plain.filling import rewrap, text_passages

    return Wrapper(rewrap, text_passages)


def _rst() -> Wrapper:
    from ..sources.rst.rewrap import rewrap, rst_passages

    return Wrapper(rewrap, rst_passages)


FORMATS = {
    "markdown": Format("Markdown", (".md", ".markdown"), RewrapOptions, _markdown),
    "text": Format("plain text", (".txt",), PlainOptions, _text),
    "rst": Format("reStructuredText", (".rst",), RewrapOptions, _rst),
}
