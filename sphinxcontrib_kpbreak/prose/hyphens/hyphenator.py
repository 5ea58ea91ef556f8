"""Where a word may be hyphenated. The patterns are loaded when the first word needs them."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from typing import Final
from unicodedata import category

from ...options.engine import Options
from ...options.pattern_files import read_pattern_file
from ...options.pattern_formats import PatternText
from ...options.values import primary_language
from ..runs import MARKUP
from ..width import SOFT_HYPHEN, is_ideographic
from .dictionary import (
    Dictionary,
    by_spelling,
    dictionary_for,
    named_file,
    plain_divisions,
    pyphen_name,
)
from .english_words import COMPUTING_WORDS
from .word_breaks import Division, is_technical

_SHORTEST_WORD: Final = 5
# A word that has a hyphen already is divided further only in a long part.
_SHORTEST_PART: Final = 10
_LONGEST_WORD: Final = 100
_MOST_CACHED: Final = 30_000
_LETTERS: Final = re.compile(rf"[^\W\d_]{{{_SHORTEST_WORD},}}")
_PLAIN_ENDINGS: Final = ".,;:)"

_reported: set[str] = set()


class HyphenationWarning(UserWarning):
    """There is no hyphenation dictionary for a language."""


def missing_dictionary(language: str, files: Iterable[tuple[str, str]] = ()) -> str | None:
    """Return a message if `language` cannot be hyphenated, but only the first time it is asked."""
    if language in _reported or named_file(language, files) or pyphen_name(language):
        return None
    _reported.add(language)
    reason = "" if pyphen_name("en") else ", since pyphen is not installed"
    return f"no hyphenation dictionary for the language {language!r}{reason}; its words stay whole"


class Hyphenator(dict[str, tuple[Division, ...]]):
    """Maps each word of a shadow to its hyphenation points, and remembers the recent ones."""

    def __init__(
        self,
        language: str,
        capitalized: bool | None,
        exceptions: Iterable[str],
        own_patterns: PatternText | None = None,
    ) -> None:
        primary = primary_language(language)
        self._language = language
        self._capitalized = primary == "de" if capitalized is None else capitalized
        self._own_patterns = own_patterns
        self._own_exceptions = by_spelling(exceptions)
        known = by_spelling(COMPUTING_WORDS.split() if primary == "en" else ())
        plurals = {f"{word}s": breaks for word, breaks in (known | self._own_exceptions).items()}
        self._known = {
            word: tuple(at for at in breaks if len(word) - at > 2)
            for word, breaks in (plurals | known).items()
        }

    @cached_property
    def _dictionary(self) -> Dictionary | None:
        dictionary = dictionary_for(self._language, self._own_patterns)
        if dictionary is None and (message := missing_dictionary(self._language)):
            warnings.warn(message, HyphenationWarning, stacklevel=2)
        return dictionary

    def __missing__(self, word: str) -> tuple[Division, ...]:
        if len(word) > _LONGEST_WORD:
            return ()
        if len(self) >= _MOST_CACHED:
            self.clear()
        if len(word) < _SHORTEST_WORD:
            found: tuple[Division, ...] = ()
        elif word.isalpha():
            found = self._divide_letters(word)
        elif word[-1] in _PLAIN_ENDINGS and word[:-1].isalpha():
            found = self[word[:-1]]
        else:
            found = tuple(self._divide_mixed(word)) if _LETTERS.search(word) else ()
        self[word] = found
        return found

    def _divide_mixed(self, word: str) -> Iterator[Division]:
        if SOFT_HYPHEN in word or is_technical(word) or _has_combining_mark(word):
            return
        for match in _LETTERS.finditer(word):
            start, end = match.span()
            neighbours = word[:start].rstrip(MARKUP)[-1:] + word[end:].lstrip(MARKUP)[:1]
            if any(char.isalnum() or char < " " for char in neighbours):
                continue
            may_divide = "-" not in neighbours or end - start >= _SHORTEST_PART
            # Numerals such as "²" count as letters for the pattern, but not for `isalpha`.
            if may_divide and match[0].isalpha():
                for found in self[match[0]]:
                    yield Division(
                        start + found.end, start + found.start, found.before, found.after
                    )

    def _divide_letters(self, letters: str) -> tuple[Division, ...]:
        lower = letters.lower()
        # Lower-casing the Turkish İ would shift every position.
        if not letters.isascii() and (len(lower) != len(letters) or is_ideographic(letters[0])):
            return ()
        if lower in self._own_exceptions:
            return plain_divisions(self._own_exceptions[lower])
        if letters != lower and not (self._capitalized and letters[1:] == lower[1:]):
            return ()
        if lower in self._known:
            return plain_divisions(self._known[lower])
        dictionary = self._dictionary
        return dictionary.divisions(lower) if dictionary else ()


def _has_combining_mark(word: str) -> bool:
    return not word.isascii() and any(category(char)[0] == "M" for char in word)


_hyphenator = lru_cache(maxsize=8)(Hyphenator)


def hyphenator_for(options: Options) -> Hyphenator:
    language, files = options.language, options.hyphenation_patterns
    path = named_file(language, files) if files else None
    own_patterns = read_pattern_file(path) if path else None
    return _hyphenator(
        language, options.hyphenate_capitalized, options.hyphenation_exceptions, own_patterns
    )
