"""Re-wrap the docstrings and comments of Python source, and change nothing else."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

from ..options import PythonOptions
from ..outcome import EVERYTHING, Rewrapped, Selection
from ..rewriting import rewrap_checked, until_settled
from .equivalence import find_damage
from .parsed_module import ParsedModule


def rewrap(text: str, options: PythonOptions, selection: Selection = EVERYTHING) -> Rewrapped:
    # Marks would change the strings that a program sees.
    options = replace(options, marks=False)
    parse = lru_cache(maxsize=1)(ParsedModule)

    def once(source: str, part: Selection = EVERYTHING) -> Rewrapped:
        return rewrap_checked(source, options, part, parse, find_damage, options.tab_size)

    result = once(text, selection)
    if result.text == text or selection.lines is not None:
        return result
    # New breaks can change what looks like code or a list, so go on until the text is at rest.
    settled = until_settled(lambda source: once(source).text, result.text, otherwise=text)
    return result._replace(text=settled)
