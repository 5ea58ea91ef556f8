"""Re-wrap the paragraphs of a Markdown document, and change nothing else."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator
from functools import partial
from typing import Any

from ..options import RewrapOptions
from ..outcome import PlacedPassage, Rewrapped
from ..rewriting import placed_passages, rewrap_checked, rewrap_or_warn
from .equivalence import find_damage
from .left_long import ReportingDocument


def wrap_markdown(
    text: str,
    width: int | None = 80,
    *,
    stable: bool = False,
    sentences: bool = False,
    marks: bool = False,
    break_links: bool = True,
    dialect: str | None = None,
    **options: Any,
) -> str:
    """Return the Markdown document `text` with its paragraphs wrapped to `width` columns.

    With a width of None, each paragraph is one line.
    `stable` keeps existing line breaks where it can, `sentences` starts each sentence on a new
    line, and `marks` writes ties as U+00A0 and adds soft hyphens. Without `break_links`, the text
    of a link stays on one line. `dialect` names the renderer, and so allows what is unsafe for the
    others: "gfm", "mkdocs", "myst", "pandoc", "kramdown" or "hugo". `keep_spaces` leaves runs of
    spaces as they are, as "myst" does by default. Other keywords, such as `ties` and `language`,
    are those of `wrap`.

    A paragraph that could not be wrapped without changing the document is left as it was, with a
    `UserWarning`. A bad option, or a document past the limits of size or nesting, raises
    `ValueError`.
    """
    options.update(width=width, stable=stable, sentences=sentences, marks=marks)
    options.update(break_links=break_links, dialect=dialect)
    return rewrap_or_warn(text, options, rewrap)


def rewrap(text: str, options: RewrapOptions, lines: Container[int] | None = None) -> Rewrapped:
    return rewrap_checked(text, options, _parser(options), find_damage, lines=lines)


def markdown_passages(text: str, options: RewrapOptions) -> Iterator[PlacedPassage]:
    return placed_passages(text, options, _parser(options))


def _parser(options: RewrapOptions) -> Callable[[str], ReportingDocument]:
    return partial(ReportingDocument, options=options.for_source())
