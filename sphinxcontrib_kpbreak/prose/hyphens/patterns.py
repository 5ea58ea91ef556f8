"""Apply Liang's hyphenation patterns to a word.

A run loads thousands of patterns and needs few, so each is parsed only when a word first has it.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property, lru_cache
from itertools import combinations, compress, pairwise
from operator import ne
from typing import Final

from ...options.pattern_formats import PatternText
from .word_breaks import Division

# The scores of a word are one integer, with a lane of bits for each place between letters. The
# score n is bit n - 1, so `|` merges patterns, and the highest bit of a lane is what counts.
_LANE: Final = 10
_ODD_SCORES: Final = 0b0101010101
_EVEN_SCORES: Final = 0b0010101010
_SPARE_BIT: Final = 0b1000000000
_BIT_OF_SCORE: Final = {"": 0, **{str(score): 1 << score >> 1 for score in range(10)}}

_MOST_STEPS: Final = 200_000

VOWELS: Final = "aeiouyàáâãäåæèéêëìíîïòóôõöøœùúûüýÿ"
_has_vowel: Final = re.compile(f"[{VOWELS}]").search
_find_scores: Final = re.compile(r"([0-9]?)[^0-9]?").findall
_RESPELLING: Final = re.compile(r"([^=,]*)=([^=,\d]*),(\d+),(\d+)")


@cache
def _masks(length: int) -> tuple[int, int, int]:
    lanes = sum(1 << _LANE * place for place in range(length + 1))
    return lanes * _ODD_SCORES, lanes * _EVEN_SCORES, lanes * _SPARE_BIT


@lru_cache(maxsize=20_000)
def _marked_lanes(marks: int) -> tuple[int, ...]:
    return tuple(i for i in range(marks.bit_length() // _LANE) if marks >> _LANE * i & _SPARE_BIT)


def scores_of(pattern: str) -> list[int]:
    """The score before each letter of a pattern, and after the last."""
    return [int(score or 0) for score in _find_scores(pattern.partition("/")[0])]


def between_syllables(breaks: Sequence[int], word: str) -> Sequence[int]:
    """Drop both breaks round a piece with no vowel: in German or English, one of them is wrong."""
    kept = breaks
    for start, end in pairwise((0, *breaks, len(word))):
        if not _has_vowel(word, start, end):
            kept = [at for at in kept if at != start and at != end]
    return kept


class _Steps(dict[str, str]):
    """Maps a text to its longest start that is the end of some pattern.

    These are the states and steps of Aho and Corasick's automaton, reading a word backwards.
    """

    def __init__(self, spellings: Iterable[str]) -> None:
        self._ends = {""}
        shorter = set(spellings)
        while shorter:
            self._ends |= shorter
            shorter = {end[1:] for end in shorter} - self._ends

    def __missing__(self, text: str) -> str:
        if len(self) >= _MOST_STEPS:
            self.clear()
        state = text
        while state not in self._ends:
            state = state[:-1]
        self[text] = state
        return state


class _Lanes(dict[str, int]):
    """Maps a text to the scores of the patterns that it starts with, packed into one integer."""

    def __init__(self, patterns: Mapping[str, str]) -> None:
        self._patterns = patterns
        self[""] = 0

    def __missing__(self, text: str) -> int:
        lanes = 0
        if pattern := self._patterns.get(text):
            for score in reversed(_find_scores(pattern.partition("/")[0])):
                lanes = lanes << _LANE | _BIT_OF_SCORE[score]
        lanes = self[text] = lanes | self[text[:-1]]
        return lanes


class Level:
    """One set of patterns. Comments and keywords may be among them, since no word has those."""

    def __init__(self, text: str) -> None:
        self.respells = "=" in text and bool(re.search(r"/[^=\n]*=.*,\d", text))
        letters = re.sub("/.*", "", text) if self.respells else text
        for digit in "0123456789":
            letters = letters.replace(digit, "")
        #: The letters of every line, also of those without a score.
        self.spellings = spellings = list(map(str.strip, letters.split("\n")))
        lines = list(map(str.strip, text.split("\n")))
        self.patterns = dict(
            compress(zip(spellings, lines, strict=True), map(ne, spellings, lines))
        )
        self._lanes = _Lanes(self.patterns)

    @cached_property
    def _steps(self) -> _Steps:
        return _Steps(self.patterns)

    def breaks(self, word: str, left: int, right: int) -> tuple[int, ...]:
        """The offsets with an odd score that leave `left` letters before and `right` after."""
        steps, lanes = self._steps, self._lanes
        state, scores = "", 0
        for letter in f".{word}."[::-1]:
            state = steps[letter + state]
            scores = scores << _LANE | lanes[state]
        # Lane 0 is to be the start of the word, and not the place before its dot.
        scores = scores >> _LANE * (1 + left) << _LANE * left
        odd, even, spare = _masks(len(word) - right)
        # The subtraction borrows the spare bit in just the lanes where an odd score is highest.
        return _marked_lanes(~((scores & even | spare) - (scores & odd)) & spare)

    @cached_property
    def _steps_forwards(self) -> _Steps:
        return _Steps(spelling[::-1] for spelling in self.spellings)

    def longest_match_breaks(self, word: str, left: int, right: int) -> list[int]:
        """Like `breaks`, but by libhyphen's rule: only the longest match up to a letter counts.

        So a line without scores, or the start of a longer line, hides the patterns inside it.
        """
        state, scores = "", [0] * (len(word) + 3)
        for end, letter in enumerate(f".{word}.", 1):
            state = self._steps_forwards[letter + state]
            if pattern := self.patterns.get(state[::-1]):
                for at, score in enumerate(scores_of(pattern)[: len(state) + 1], end - len(state)):
                    scores[at] = max(scores[at], score)
        return [at for at in range(left, len(word) - right + 1) if scores[at + 1] % 2]

    def respellings(self, word: str) -> dict[int, Division]:
        """The breaks that change the spelling, as in Hungarian "asz-szony", by their offset."""
        dotted = f".{word}."
        found = [
            (pattern, start)
            for start, end in combinations(range(len(dotted) + 1), 2)
            if (pattern := self.patterns.get(dotted[start:end]))
        ]
        if not any("/" in pattern for pattern, _ in found):
            return {}
        highest: dict[int, tuple[int, Division | None]] = {}
        for pattern, start in found:
            change = _respelling(pattern, start - 1)
            for at, score in enumerate(scores_of(pattern), start - 1):
                if score >= highest.get(at, (1, None))[0]:
                    highest[at] = score, change
        return {at: change for at, (_, change) in highest.items() if change}


def _respelling(pattern: str, start: int) -> Division | None:
    change = _RESPELLING.match(pattern.partition("/")[2])
    if change is None:
        return None
    before, after, first_letter, replaced = change.groups()
    end = start + pattern.startswith(".") + int(first_letter) - 1
    return Division(end, end + int(replaced), f"{before}-", after)


def _is_spelt(letters: str) -> bool:
    return letters.strip(".").isalpha() and not letters.isupper()


class Patterns:
    """The levels of a dictionary, applied in turn to a word in lower case."""

    def __init__(self, text: PatternText, minima: tuple[int, int]) -> None:
        *first, self.syllables = map(Level, text.levels)
        # Several dictionaries have a first level only to divide at hyphens and apostrophes.
        has_joints = first and any(map(_is_spelt, first[0].patterns))
        self.joints = first[0] if has_joints else None
        self.left, self.right = map(max, minima, text.minima)
        self._part_left, self._part_right = (least or 2 for least in text.part_minima)

    def breaks(self, word: str) -> Sequence[int]:
        if self.joints is None:
            return self.syllables.breaks(word, self.left, self.right)
        found = self._nested_breaks(self.joints, word, 0, len(word))
        return [at for at in found if self.left <= at <= len(word) - self.right]

    def _nested_breaks(self, joints: Level, word: str, start: int, end: int) -> Iterator[int]:
        """Divide a word at its joints and each part again, as libhyphen does with two levels."""
        part = word[start:end]
        if found := joints.longest_match_breaks(part, 1, 1):
            for first, last in pairwise((0, *found, len(part))):
                if first:
                    yield start + first
                yield from self._nested_breaks(joints, word, start + first, start + last)
        else:
            left, right = self._minima_of_part(word, start, end)
            yield from (start + at for at in self.syllables.longest_match_breaks(part, left, right))

    def breaks_between(self, joints: Sequence[int], word: str) -> Iterator[int]:
        for start, end in pairwise((0, *joints, len(word))):
            left, right = self._minima_of_part(word, start, end)
            if end - start >= left + right:
                for at in self.syllables.breaks(word[start:end], left, right):
                    yield start + at

    def _minima_of_part(self, word: str, start: int, end: int) -> tuple[int, int]:
        left = self._part_left if start else self.left
        return left, self._part_right if end < len(word) else self.right
