"""The patterns for a language: from the file that the user names, or else from pyphen."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import Final

from ...options.pattern_formats import PatternText, read_patterns
from ...options.values import primary_language
from .patterns import Patterns
from .word_breaks import Division

# pyphen would take British English and Austrian German, and knows no plain Norwegian.
_PREFERRED: Final = {"en": "en_US", "de": "de_DE", "no": "nb_NO", "sr@latin": "sr_Latn"}
# The fewest letters before and after a hyphen, where the dictionary does not declare more.
_MINIMA: Final = {"en": (2, 3), "fr": (2, 3), "cs": (2, 3), "sk": (2, 3)}


def _normal(language: str) -> str:
    return language.replace("-", "_").lower()


def named_file(language: str, files: Iterable[tuple[str, str]]) -> str | None:
    """Find the user's pattern file. That for "de" also serves "de_CH", unless it has its own."""
    by_language = {_normal(name): path for name, path in files}
    return by_language.get(_normal(language)) or by_language.get(primary_language(language))


def pyphen_name(language: str) -> str | None:
    """Return the name of pyphen's dictionary for a language, if it has one and is installed."""
    try:
        import pyphen
    except ImportError:
        return None

    names: dict[str, str] = {name.lower(): name for name in pyphen.LANGUAGES}
    for wanted in (language, primary_language(language)):
        if name := names.get(_normal(_PREFERRED.get(wanted.lower(), wanted))):
            return name
    return None


def by_spelling(entries: Iterable[str]) -> dict[str, tuple[int, ...]]:
    """Map each word to the offsets of the hyphens that it is written with.

    >>> by_spelling(["name-space"])
    {'namespace': (4,)}
    """
    return {
        entry.replace("-", "").lower(): tuple(accumulate(map(len, entry.split("-"))))[:-1]
        for entry in entries
    }


@lru_cache(maxsize=10_000)
def plain_divisions(breaks: tuple[int, ...]) -> tuple[Division, ...]:
    """Make a hyphen at each offset. Words share the result, which spares the garbage collector."""
    return tuple(Division(at, at, "-") for at in breaks)


class Dictionary:
    """Divides words in lower case. A user's own patterns are applied without our corrections."""

    def __init__(self, language: str, text: PatternText, *, is_own: bool) -> None:
        primary = primary_language(language)
        self._patterns = patterns = Patterns(text, _MINIMA.get(primary, (2, 2)))
        self._exceptions = {
            word: tuple(at for at in breaks if patterns.left <= at <= len(word) - patterns.right)
            for word, breaks in by_spelling(text.exceptions).items()
        }
        self._breaks: Callable[[str], Sequence[int]] = patterns.breaks
        if primary == "de" and patterns.joints and not is_own:
            from .german import GermanCompounds

            self._breaks = GermanCompounds(patterns, patterns.joints).breaks
        elif primary == "en" and not is_own:
            from .english import EnglishCompounds

            self._breaks = EnglishCompounds(patterns).breaks

    def divisions(self, word: str) -> tuple[Division, ...]:
        if word in self._exceptions:
            return plain_divisions(self._exceptions[word])
        plain = plain_divisions(tuple(self._breaks(word)))
        syllables = self._patterns.syllables
        if syllables.respells and (changes := syllables.respellings(word)):
            return tuple(changes.get(division.end, division) for division in plain)
        return plain


@lru_cache(maxsize=4)
def dictionary_for(language: str, own: PatternText | None) -> Dictionary | None:
    if own:
        return Dictionary(language, own, is_own=True)
    if name := pyphen_name(language):
        import pyphen

        return Dictionary(
            language, read_patterns(pyphen.LANGUAGES[name].read_bytes()), is_own=False
        )
    return None
