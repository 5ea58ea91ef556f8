"""Re-wrap the docstrings and comments of Python source, and change nothing else."""

from __future__ import annotations

from collections.abc import Container, Iterator
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, Final

from ..outcome import PlacedPassage, Rewrapped
from ..rewriting import placed_passages, rewrap_checked, rewrap_or_warn
from .equivalence import find_damage
from .options import PythonOptions
from .parsed_module import ParsedModule
from .prose import TAB_SIZE

_ROUNDS: Final = 4


def wrap_python(
    text: str,
    width: int | None = 79,
    *,
    stable: bool = True,
    summaries: bool = False,
    comments: bool = False,
    **options: Any,
) -> str:
    """Return the Python source `text` with its docstrings wrapped to `width` columns.

    Only paragraphs with a line that is too long change, unless `stable` is false. `summaries`
    wraps summary lines too, and `comments` whole-line comments. Other options and the warnings
    are those of `wrap_rst`. Source that does not parse raises a `ValueError` that names the line.
    The source is never imported or run.
    """
    options.update(width=width, stable=stable, summaries=summaries, comments=comments)
    return rewrap_or_warn(text, options, rewrap, PythonOptions)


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


def python_passages(text: str, options: PythonOptions) -> Iterator[PlacedPassage]:
    parse = partial(ParsedModule, options=replace(options, stable=False))
    return placed_passages(text, options, parse, TAB_SIZE)
