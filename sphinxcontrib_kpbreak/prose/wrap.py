"""Wrapping plain text."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, Final

from ..options.engine import MAX_WIDTH, OptionError, Options
from .layout import Paragraph, break_paragraph
from .render import aligned_lines
from .runs import Passage
from .width import cell_width

_TEXTWRAP_KEYWORDS: Final = frozenset(
    {
        "expand_tabs",
        "tabsize",
        "replace_whitespace",
        "drop_whitespace",
        "fix_sentence_endings",
        "break_long_words",
        "max_lines",
        "placeholder",
    }
)


def line_frames(
    options: Options, initial_indent: str = "", subsequent_indent: str = ""
) -> tuple[list[str], list[int]]:
    """The prefix and the measure of each line; the last of each repeats."""
    if not (options.shape or initial_indent or subsequent_indent):
        return [""], [options.width]
    shape = options.shape or ((0, options.width),)
    prefixes, measures = [], []
    for number in range(max(len(shape), 2)):
        indent, width = shape[min(number, len(shape) - 1)]
        prefix = subsequent_indent if number else initial_indent
        prefixes.append(prefix + " " * indent)
        measures.append(max(width - cell_width(prefix.expandtabs()), 1))
    return prefixes, measures


def prefixed(lines: Sequence[str], prefixes: Sequence[str]) -> list[str]:
    last = len(prefixes) - 1
    return [prefixes[min(number, last)] + line for number, line in enumerate(lines)]


def set_text(
    passage: Passage, options: Options, initial_indent: str = "", subsequent_indent: str = ""
) -> list[str]:
    """The finished lines of a passage."""
    return set_rows(passage, options, *line_frames(options, initial_indent, subsequent_indent))


def set_rows(
    passage: Passage, options: Options, prefixes: list[str], measures: Sequence[int]
) -> list[str]:
    rows = break_paragraph(Paragraph(passage, options), measures)
    lines = aligned_lines(passage, rows, measures, options)
    return lines if prefixes == [""] else prefixed(lines, prefixes)


def set_attributed(
    passage: Passage,
    attribution: Passage,
    options: Options,
    initial_indent: str = "",
    subsequent_indent: str = "",
) -> list[str]:
    """The finished lines of a passage and its attribution."""
    from .attribution import set_with_attribution

    prefixes, measures = line_frames(options, initial_indent, subsequent_indent)
    return prefixed(set_with_attribution(passage, attribution, measures, options), prefixes)


def _take_textwrap_keywords(options: dict[str, Any]) -> dict[str, Any]:
    return {name: options.pop(name) for name in _TEXTWRAP_KEYWORDS.intersection(options)}


@lru_cache(maxsize=256, typed=True)
def _cached_options(
    width: float, align: str, hyphenate: bool | None, ties: bool, language: str, **more: Any
) -> Options:
    # textwrap's callers pass floats, and infinity or sys.maxsize for no limit.
    if isinstance(width, int | float) and width > MAX_WIDTH:
        width = MAX_WIDTH
    elif isinstance(width, float) and width.is_integer():
        width = int(width)
    common = {"align": align, "hyphenate": hyphenate, "ties": ties, "language": language}
    return Options.from_mapping({"width": width, **common, **more})


def wrap(
    text: str,
    width: float = 70,
    *,
    align: str = "left",
    hyphenate: bool | None = None,
    ties: bool = True,
    language: str = "en",
    initial_indent: str = "",
    subsequent_indent: str = "",
    attribution: str = "",
    **options: Any,
) -> list[str]:
    """Break one paragraph into lines of at most `width` terminal cells, indents included.

    Runs of white space become single spaces. A piece that cannot be broken and is wider than the
    measure stands on a line of its own. An `attribution` is set flush right, on the last line if it
    fits. Further `options` are `method`, `tolerance`, `looseness`, `shape`, `last_line`,
    `hanging_punctuation`, `break_on_hyphens`, `ties_off`, `tie_labels`, `tie_patterns`,
    `hyphenate_capitalized`, `hyphenation_exceptions`, `hyphenation_patterns`, and the keywords of
    `textwrap.wrap`. A wrong option raises ValueError.
    """
    for given in (text, initial_indent, subsequent_indent, attribution):
        if not isinstance(given, str):
            raise TypeError(f"expected a string, not {type(given).__name__}")
    keywords = options and _take_textwrap_keywords(options)
    try:
        checked = _cached_options(width, align, hyphenate, ties, language, **options)
    except TypeError:  # A list cannot be a key of the cache.
        checked = _cached_options.__wrapped__(width, align, hyphenate, ties, language, **options)
    if keywords:
        from .textwrap_compat.keywords import TextwrapKeywords, set_like_textwrap

        if attribution:
            raise OptionError(f"attribution cannot be combined with {min(keywords)}")
        prefixes, measures = line_frames(checked, initial_indent, subsequent_indent)
        lines = set_like_textwrap(text, checked, measures, TextwrapKeywords(**keywords))
        return prefixed(lines, prefixes)
    passage = Passage.plain(text)
    if attribution:
        return set_attributed(
            passage, Passage.plain(attribution), checked, initial_indent, subsequent_indent
        )
    return set_text(passage, checked, initial_indent, subsequent_indent)


def fill(text: str, width: float = 70, **options: Any) -> str:
    """The lines of `wrap`, joined by newlines."""
    return "\n".join(wrap(text, width, **options))
