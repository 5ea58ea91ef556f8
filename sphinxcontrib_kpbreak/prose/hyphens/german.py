"""German compounds, divided first at their joints and then inside each part.

The first level of Hunspell's German patterns is a list of some 69,000 words with their joints.
German makes new compounds at will, so that list also serves here to find the words in a word.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import Final, NamedTuple

from .patterns import VOWELS, Level, Patterns, between_syllables, scores_of

_SHORTEST_STEM: Final = 4
_LONGEST_STEM: Final = 30
# Four letters turn up inside other words by chance, so they must be a part of this many compounds.
_COMMON: Final = 10
# A shorter word after unknown letters may be chance too, like "Skier" in "demaskiert".
_TELLING_LENGTH: Final = 6
# Prefixes that no ending resembles, and those that are trusted only at the start of a word.
_PREFIXES: Final = {"ab", "an", "auf", "aus", "be", "ein", "ent", "ge", "um", "ver", "vor"}
_FIRST_PREFIXES: Final = _PREFIXES | {"de", "er", "mit", "neu", "re", "un", "zer", "zu"}
_LINKS: Final = ("", "s", "n")
# English words of one syllable, which the patterns would divide as if they were German.
_LOAN_WORDS: Final = """
    base byte cache code core drive file frame gate home line make node page phone pipe queue scan
    scope shape share site size slave source space stage state store time trace type wave
"""
_LOANS: Final = frozenset(_LOAN_WORDS.split())
# Parts of many compounds in manuals, which the list lacks or has too seldom.
_MORE_STEMS: Final = """
    akku boot eintrag einträge entropie klon link maske maskier pfad präfix skript zitat zitier
"""

_is_ending: Final = re.compile(
    r"ier|isch|isier|ung|ig(?:[ek]|st|$)|ion|ist|ität|at(?:iv|or|ion)|ell|iv"
    r"|(?:end|er|en|ste|ern)(?:e?[nmrs]?|in|innen)$"
).match
# A prefix and the start of a syllable: there is no "Verb" in "verbessern".
_prefix_and_onset: Final = re.compile(
    rf"(?:ver|er|be|ge|ein|mit|aus|ent|(?:an|aus|ein|ab|auf)zu)[^{VOWELS}]{{1,2}}(?=[{VOWELS}])"
).match
_looks_foreign: Final = re.compile(
    r"c(?![hk])|sh(?![aeo][a-z])|ou|oo|ea|(?:ed|y|[bpt]les?|[^i]ves?)$"
).search


class _Known(NamedTuple):
    """A known word inside a longer one: a prefix from `start` to `stem`, and the rest to `end`."""

    start: int
    stem: int
    end: int


class GermanCompounds:
    def __init__(self, patterns: Patterns, words: Level) -> None:
        self._patterns = patterns
        self._with_joints = words.patterns
        parts = Counter("1".join(words.patterns.values()).split("1"))
        self._stems = {word for word in (*words.spellings, *parts) if len(word) > _SHORTEST_STEM}
        self._stems.update(
            _LOANS, _MORE_STEMS.split(), (part for part, count in parts.items() if count >= _COMMON)
        )
        self._openings = {stem[:_SHORTEST_STEM] for stem in self._stems}

    def breaks(self, word: str) -> Sequence[int]:
        known = self._known_words(word)
        joints = self._joints(known, word)
        doubtful = _doubtful_places(known, joints, word)
        inside = [
            at
            for at in self._patterns.breaks_between(joints, word)
            # Only a joint lies between a consonant and a vowel, and none is known here.
            if at not in doubtful and (word[at] not in VOWELS or word[at - 1] in VOWELS)
        ]
        breaks = between_syllables(sorted((*joints, *inside)), word)
        unsure = [part.end for part in known if self._has_two_readings(part, word)]
        return [at for at in breaks if at not in unsure]

    def _has_two_readings(self, part: _Known, word: str) -> bool:
        """Whether "er" may end this part or begin the next, as in "weitergeben"."""
        end = part.end + 2
        return (
            word.startswith("er", part.end)
            and word[part.stem : end] in self._stems
            and word[end : end + _SHORTEST_STEM] in self._openings
        )

    def _known_words(self, word: str) -> tuple[_Known, ...]:
        """Find the known words that cover a word best. One long one beats two short ones."""
        stems, openings = self._stems, self._openings
        found = [
            (end, stem)
            for stem in range(len(word) - _SHORTEST_STEM + 1)
            if word[stem : stem + _SHORTEST_STEM] in openings
            for end in range(stem + _SHORTEST_STEM, min(stem + _LONGEST_STEM, len(word)) + 1)
            if word[stem:end] in stems
        ]
        best: list[tuple[int, tuple[_Known, ...]]] = [(0, ())]
        for end, stem in sorted(found):
            best += best[-1:] * (end + 1 - len(best))
            for start in _starts(word, stem, end):
                merit, earlier = best[start]
                # A prefix tells less than as many letters of a stem.
                merit += (end - stem) ** 2 + 6 * (stem - start)
                if merit > best[end][0]:
                    best[end] = merit, (*earlier, _Known(start, stem, end))
        return best[-1][1]

    def _joints(self, known: Sequence[_Known], word: str) -> list[int]:
        joints = {b.start for a, b in pairwise(known) if word[a.end : b.start] in _LINKS}
        for start, stem, end in known:
            if start == 0 or start in joints:
                joints.add(stem)
            elif end - start < _TELLING_LENGTH:
                continue
            if pattern := self._with_joints.get(word[stem:end]):
                goes_on = len(word) - end >= _SHORTEST_STEM and not _is_ending(word, end)
                for at, score in enumerate(scores_of(pattern), stem):
                    if score % 2 and (at < end or goes_on):
                        joints.add(at)
        last = len(word) - self._patterns.right
        return sorted(at for at in joints if self._patterns.left <= at <= last)


def _starts(word: str, stem: int, end: int) -> list[int]:
    """Where the word that has this stem may start: at the stem, or at a prefix before it."""
    onset = _prefix_and_onset(word, stem)
    if (stem and _is_ending(word, stem)) or (onset and onset.end() == end):
        return []
    # One or two letters before a stem are a prefix, or else the stem is there by chance.
    starts = [] if stem in (1, 2) else [stem]
    if word[:stem] in _FIRST_PREFIXES:
        return [*starts, 0]
    return starts + [at for at in (stem - 2, stem - 3) if at > 2 and word[at:stem] in _PREFIXES]


def _doubtful_places(known: Sequence[_Known], joints: Sequence[int], word: str) -> set[int]:
    """Find the offsets near joints at which the patterns for syllables are often wrong."""
    places: set[int] = set()
    for start, stem, end in known:
        # The patterns move a consonant to the next syllable, even across a joint.
        if word[: start - 1] not in _FIRST_PREFIXES:
            places.add(start - 1)
        if word[stem:end] in _LOANS:
            places.update(range(stem + 1, end))
    for start, end in pairwise((0, *joints, len(word))):
        # "Mauser-eignis" is correct, but leads the reader astray.
        if start > 3 and word.startswith("er", start):
            places.add(start + 2)
        if _looks_foreign(word, start, end) and not any(
            start < part.end and part.start < end for part in known
        ):
            places.update(range(start, end))
    return places
