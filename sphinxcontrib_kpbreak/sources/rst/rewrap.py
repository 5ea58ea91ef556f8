"""Re-wrap the paragraphs of a reStructuredText document, and change nothing else."""

from __future__ import annotations

from collections.abc import Container, Iterator
from dataclasses import replace
from functools import partial
from typing import Final

from ..options import RewrapOptions
from ..outcome import PlacedPassage, Rewrapped
from ..rewriting import placed_passages, rewrap_checked
from .blocks import TAB_SIZE
from .equivalence import find_damage
from .parsed_document import ParsedDocument

#: docutils refuses a whole document that has a longer line.
_LONGEST_LINE: Final = 10_000


def rewrap(text: str, options: RewrapOptions, lines: Container[int] | None = None) -> Rewrapped:
    if options.width > _LONGEST_LINE:
        options = replace(options, width=_LONGEST_LINE)
    parse = partial(ParsedDocument, options=options)
    return rewrap_checked(text, options, parse, find_damage, TAB_SIZE, lines)


def passages(text: str, options: RewrapOptions) -> Iterator[PlacedPassage]:
    return placed_passages(text, options, partial(ParsedDocument, options=options), TAB_SIZE)
