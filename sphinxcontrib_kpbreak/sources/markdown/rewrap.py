"""Re-wrap the paragraphs of a Markdown document, and change nothing else."""

from __future__ import annotations

from collections.abc import Container, Iterator
from functools import partial

from ..options import RewrapOptions
from ..outcome import LeftLong, PlacedPassage, Rewrapped
from ..rewriting import placed_passages, rewrap_checked
from .equivalence import find_damage
from .left_long import find_left_long
from .parsed_document import ParsedDocument


class _Document(ParsedDocument):
    def left_long(self, width: int) -> list[LeftLong]:
        return find_left_long(self, width)


def rewrap(text: str, options: RewrapOptions, lines: Container[int] | None = None) -> Rewrapped:
    return rewrap_checked(
        text, options, partial(_Document, options=options.for_source()), find_damage, lines=lines
    )


def passages(text: str, options: RewrapOptions) -> Iterator[PlacedPassage]:
    return placed_passages(text, options, partial(_Document, options=options.for_source()))
