"""Re-wrap the paragraphs of a reStructuredText document, and change nothing else."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, Final

from ..options import RewrapOptions
from ..outcome import PlacedPassage, Rewrapped
from ..rewriting import placed_passages, rewrap_checked, rewrap_or_warn
from .blocks import TAB_SIZE
from .equivalence import find_damage
from .parsed_document import ParsedDocument

#: docutils refuses a whole document that has a longer line.
_LONGEST_LINE: Final = 10_000


def wrap_rst(
    text: str,
    width: int | None = 80,
    *,
    stable: bool = False,
    sentences: bool = False,
    marks: bool = False,
    break_links: bool = True,
    prose_directives: Iterable[str] = (),
    **options: Any,
) -> str:
    """Return the reStructuredText document `text` with its paragraphs wrapped to `width` columns.

    The arguments, warnings and errors are those of `wrap_markdown`, without `dialect`.
    `prose_directives` names more directives whose content is prose. No directive or role is run,
    and no file is read.
    """
    options.update(width=width, stable=stable, sentences=sentences, marks=marks)
    options.update(break_links=break_links, prose_directives=prose_directives)
    return rewrap_or_warn(text, options, rewrap)


def rewrap(text: str, options: RewrapOptions, lines: Container[int] | None = None) -> Rewrapped:
    if options.width > _LONGEST_LINE:
        options = replace(options, width=_LONGEST_LINE)
    parse = partial(ParsedDocument, options=options)
    return rewrap_checked(text, options, parse, find_damage, TAB_SIZE, lines)


def rst_passages(text: str, options: RewrapOptions) -> Iterator[PlacedPassage]:
    return placed_passages(text, options, partial(ParsedDocument, options=options), TAB_SIZE)
