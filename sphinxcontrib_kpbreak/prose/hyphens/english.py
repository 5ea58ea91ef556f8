"""English compounds such as "querystring", of which the patterns know nothing."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Final

from .english_words import PARTS, PREFIXES, WHOLE_WORDS
from .patterns import Patterns, between_syllables

_SHORTEST_PART: Final = 3
# Beside an unknown word, a shorter one is too often there by chance.
_SHORTEST_LONE_PART: Final = 5
_LONGEST_COMPOUND: Final = 30

_is_ending: Final = re.compile(r"[aeiou]|tion|sion|ment|ly|ness").match


def _inflected(word: str) -> tuple[str, ...]:
    stem = word.removesuffix("e")
    if word.endswith("y"):
        return word, f"{word}s", f"{word[:-1]}ies", f"{word[:-1]}ied", f"{word}ing"
    plural = f"{word}es" if word.endswith(("s", "x", "ch", "sh")) else f"{word}s"
    if len(word) == _SHORTEST_PART:
        return word, plural
    return word, plural, f"{stem}ed", f"{stem}ing", f"{stem}er", f"{stem}ers"


class EnglishCompounds:
    def __init__(self, patterns: Patterns) -> None:
        self._patterns = patterns
        self._first_parts = {*PARTS.split(), *PREFIXES.split()}
        self._last_parts = {form for part in PARTS.split() for form in _inflected(part)}
        long_parts = [part for part in PARTS.split() if len(part) >= _SHORTEST_LONE_PART]
        self._lone_parts = {form for part in long_parts for form in _inflected(part)[:2]}
        self._whole = {form for word in WHOLE_WORDS.split() for form in _inflected(word)}

    def breaks(self, word: str) -> Sequence[int]:
        breaks = self._patterns.breaks(word)
        # A word that the patterns leave whole may only look like a compound, and is safe as it is.
        if not breaks or len(word) > _LONGEST_COMPOUND:
            return between_syllables(breaks, word)
        if word not in self._whole:
            if readings := self._readings(word, 0):
                fewest = min(map(len, readings))
                first, *others = (joints for joints in readings if len(joints) == fewest)
                return [at for at in first if all(at in joints for joints in others)]
            if word not in self._last_parts:
                breaks = [at for at in breaks if not self._is_beside_joint(at, breaks, word)]
        return between_syllables(breaks, word)

    def _readings(self, word: str, start: int) -> list[tuple[int, ...]]:
        """The joints of each way to read the rest of the word as two or more known parts."""
        readings: list[tuple[int, ...]] = []
        for at in range(start + _SHORTEST_PART, len(word) - _SHORTEST_PART + 1):
            if word[start:at] in self._first_parts:
                if word[at:] in self._last_parts:
                    readings.append((at,))
                else:
                    readings += [(at, *later) for later in self._readings(word, at)]
        return readings

    def _is_beside_joint(self, at: int, breaks: Sequence[int], word: str) -> bool:
        """Whether a break misses a known part by one letter, as in "foos-tring"."""
        if word[at - 1 :] in self._lone_parts and at > _SHORTEST_PART:
            return at - 1 not in breaks and not word.endswith(("able", "ation", "ate"))
        for joint in (at - 1, at + 1):
            if word[:joint] in self._lone_parts and joint not in breaks:
                return len(word) - joint > _SHORTEST_PART and not _is_ending(word, joint)
        return False
