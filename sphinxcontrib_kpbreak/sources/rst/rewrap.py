"""Re-wrap the paragraphs of a reStructuredText document, and change nothing else."""

from __future__ import annotations

from dataclasses import replace
from typing import Final

from ..options import RewrapOptions
from ..outcome import EVERYTHING, Rewrapped, Selection
from ..rewriting import rewrap_checked
from .blocks import TAB_SIZE
from .equivalence import find_damage
from .parsed_document import RstDocument

#: docutils refuses a whole document that has a longer line.
_LONGEST_LINE: Final = 10_000


def rewrap(text: str, options: RewrapOptions, selection: Selection = EVERYTHING) -> Rewrapped:
    if options.width > _LONGEST_LINE:
        options = replace(options, width=_LONGEST_LINE)
    return rewrap_checked(text, options, selection, RstDocument, find_damage, TAB_SIZE)
