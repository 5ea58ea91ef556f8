"""Re-wrap the paragraphs of a Markdown document, and change nothing else."""

from __future__ import annotations

from ..options import RewrapOptions
from ..outcome import EVERYTHING, LeftLong, Rewrapped, Selection
from ..rewriting import rewrap_checked
from .equivalence import find_damage
from .left_long import find_left_long
from .parsed_document import MarkdownDocument


class _ReportingDocument(MarkdownDocument):
    def left_long(self, width: int) -> list[LeftLong]:
        return find_left_long(self, width)


def rewrap(text: str, options: RewrapOptions, selection: Selection = EVERYTHING) -> Rewrapped:
    return rewrap_checked(text, options, selection, _ReportingDocument, find_damage)
