"""Re-wrap the docstrings and comments of Python source, and change nothing else."""

from __future__ import annotations

from collections.abc import Container, Iterator
from dataclasses import replace
from functools import lru_cache, partial
from typing import Final

from ..options import PythonOptions
from ..outcome import PlacedPassage, Rewrapped
from ..rewriting import placed_passages, rewrap_checked
from .equivalence import find_damage
from .parsed_module import ParsedModule
from .prose import TAB_SIZE

_ROUNDS: Final = 4


def rewrap(text: str, options: PythonOptions, lines: Container[int] | None = None) -> Rewrapped:
    # Marks would change the strings that a program sees.
    options = replace(options, marks=False)
    parse = lru_cache(maxsize=1)(partial(ParsedModule, options=options))
    result = rewrap_checked(text, options, parse, find_damage, TAB_SIZE, lines)
    # New breaks can change what looks like code or a list, so go on until the text is at rest.
    for _ in range(_ROUNDS if lines is None else 0):
        if result.text == text:
            break
        text = result.text
        again = rewrap_checked(text, options, parse, find_damage, TAB_SIZE)
        result = result._replace(text=again.text)
    return result


def passages(text: str, options: PythonOptions) -> Iterator[PlacedPassage]:
    parse = partial(ParsedModule, options=replace(options, stable=False))
    return placed_passages(text, options, parse, TAB_SIZE)
