"""Apply the tie rules to a passage."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Container
from functools import lru_cache
from itertools import compress
from typing import Final, NamedTuple

from ...options.engine import LAST_WORD, RULE_NAMES, Options
from ..costs import INSIDE_CODE, LAST_RESORT, LENGTHY_SYMBOL, STRONG_TIE, TIE
from ..hyphens.word_breaks import DIVIDER
from ..runs import Passage
from ..width import NO_BREAK_SPACE
from . import traits as w
from .rules import MAY_TIE_STRONGLY, RULES, Gap, ends_sentence, last_word


class Verdict(NamedTuple):
    """What a rule found at a space. `grade` is the rule's own cost, before any discount."""

    cost: int
    grade: int
    rule: str


_NO_TIE: Final = Verdict(0, 0, "")
# After these, two ordinary capitalised words may be tied: "van Emde Boas", "I. Trabb Pardo".
_BEFORE_NAME: Final = w.PARTICLE | w.DOTTED_LETTER


@lru_cache(maxsize=50_000)
def _judge(before: int, left: int, right: int, after: int, off: tuple[str, ...]) -> Verdict:
    """The verdict on a space, by the traits of its four words, without the rules that are `off`."""
    gap = Gap(before, left, right, after)
    if left & w.UNFINISHED_CODE:
        return Verdict(INSIDE_CODE, 0, "inside-code")
    if (left | right) & w.NOTHING or (left & w.STOP and ends_sentence(gap)):
        return _NO_TIE
    verdict = _NO_TIE
    if (left | right) & w.NOTABLE or (before & _BEFORE_NAME and left & w.CAPITALISED):
        for name, rule in RULES.items():
            if grade := rule(gap):
                verdict = _NO_TIE if name in off else Verdict(_cost(grade, gap), grade, name)
                break
    is_last = after & w.NOTHING and not before & w.NOTHING
    if is_last and LAST_WORD not in off and (cost := last_word(gap)) > verdict.cost:
        return Verdict(cost, max(cost, verdict.grade), LAST_WORD)
    return verdict


def _cost(grade: int, gap: Gap) -> int:
    """Return a tie's cost. It is less beside a long symbol, which may well start a line."""
    symbol = gap.right if gap.right & w.SYMBOL else gap.left
    return min(grade, LENGTHY_SYMBOL) if symbol & w.LENGTHY and grade <= TIE else grade


def _is_series_member(word: int) -> bool:
    return bool(word & (w.LETTER | w.CAPITAL_WORD | w.CODE)) and not word & w.STOP


def _words_with_hyphens(shadow: str, ends: list[int]) -> list[int]:
    found = []
    at = shadow.find("-")
    while at >= 0:
        i = bisect_left(ends, at)
        found.append(i - 1)
        at = shadow.find("-", ends[i])
    return found


class Spaces:
    """The words of a passage, and the cost of a break at each space.

    Space `i` lies before word `i`, at the offset `ends[i]`; entry 0 and the last entry stand for
    the two ends of the passage. No-break spaces count as spaces here, so that the rules read
    "Figure~1 and 2" as they read it without the tie.

    A space is judged only when its cost is asked for, since few are near the end of a line.
    """

    __slots__ = (
        "_all",
        "_imposed",
        "_lexicon",
        "_marked",
        "_off",
        "_references",
        "_traits",
        "divisible",
        "ends",
        "starts",
        "words",
    )

    def __init__(self, passage: Passage, options: Options) -> None:
        shadow = passage.shadow
        dividers = shadow
        if not passage.is_ascii:
            shadow = shadow.replace(NO_BREAK_SPACE, " ").replace("\u202f", " ")
            dividers = DIVIDER.sub("-", shadow)
        self.words = words = shadow.split(" ")
        # A plain loop is faster here than `accumulate`.
        ends, starts, at = [-1], [0], 0
        for spelling in words:
            at += len(spelling)
            ends.append(at)
            at += 1
            starts.append(at)
        self.ends, self.starts = ends, starts
        #: The indexes of the words that may have a break inside without hyphenation.
        self.divisible = _words_with_hyphens(dividers, ends) if "-" in dividers else []
        self._lexicon = w.lexicon_for(options.language, options.tie_labels)
        self._off = options.ties_off if options.ties else RULE_NAMES
        self._traits: list[int] | None = None
        self._all: dict[int, Verdict] | None = None
        # The spaces that may be tied although their words are ordinary.
        self._marked = {len(words) - 1}
        self._references: Container[int] = ()
        self._imposed: dict[int, Verdict] = {}
        if passage.references:
            found = {min(bisect_left(ends, at + 1, 1), len(words)) - 1 for at in passage.references}
            self._references = found
            self._marked.update(found, [i + 1 for i in found])
        if options.tie_patterns and options.ties:
            text = passage.text.replace(NO_BREAK_SPACE, " ")
            for pattern in options.tie_patterns:
                for match in re.finditer(pattern, text):
                    self._impose(*match.span(), STRONG_TIE, "pattern")
        for start, end in passage.tied:
            self._impose(start, end, LAST_RESORT, "author")

    def _impose(self, start: int, end: int, cost: int, rule: str) -> None:
        last = len(self.words)
        for i in range(bisect_left(self.ends, start), bisect_right(self.ends, end - 1, 0, last)):
            self._imposed[i] = Verdict(cost, cost, rule)
            self._marked.add(i)

    def cost(self, i: int) -> int:
        """The cost of a break at space `i`, which is neither end of the passage."""
        lexicon, words = self._lexicon, self.words
        left = lexicon[words[i - 1]]
        if (
            not (left | lexicon[words[i]]) & w.NOTABLE
            and i not in self._marked
            and not (left & w.CAPITALISED and lexicon[words[i - 2]] & _BEFORE_NAME)
        ):
            return 0
        return self._verdict(i)[0]

    @property
    def verdicts(self) -> dict[int, Verdict]:
        """The verdict on each space that has one, in order."""
        if self._all is None:
            suspects = set(self._marked)
            traits = self._traits_of_words()
            for i in [i for i, word in enumerate(traits) if word & w.NOTABLE]:
                suspects.update((i, i + 1, i + 2) if traits[i] & _BEFORE_NAME else (i, i + 1))
            self._all = {
                i: verdict
                for i in sorted(suspects)
                if 0 < i < len(traits) and (verdict := self._verdict(i)) is not _NO_TIE
            }
        return self._all

    def firm_verdicts(self, least_grade: int) -> dict[int, Verdict]:
        """The verdicts of this grade or more. For strong ties, few spaces have to be judged."""
        if least_grade <= TIE:
            return {i: found for i, found in self.verdicts.items() if found.grade >= least_grade}
        suspects = set(self._imposed)
        traits = self._traits_of_words()
        last = len(traits) - 1
        for i in compress(range(len(traits)), map(MAY_TIE_STRONGLY.__and__, traits)):
            if traits[i] & w.NOTABLE:
                suspects.update((i, i + 1))
            # A label ties only what follows it.
            elif i < last and (traits[i + 1] & w.NOTABLE or i + 1 in self._marked):
                suspects.add(i + 1)
        found = ((i, self._verdict(i)) for i in suspects if 0 < i <= last)
        return {i: verdict for i, verdict in found if verdict.grade >= least_grade}

    def _traits_of_words(self) -> list[int]:
        if self._traits is None:
            self._traits = list(map(self._lexicon.__getitem__, self.words))
        return self._traits

    def _verdict(self, i: int) -> Verdict:
        verdict = _judge(*self._gap(i), self._off)
        if i in self._imposed and self._imposed[i].cost > verdict.cost:
            return self._imposed[i]
        return verdict

    def _gap(self, i: int) -> tuple[int, int, int, int]:
        """The traits of the four words round space `i`, as they stand in this passage."""
        lexicon, words = self._lexicon, self.words
        last = len(words) - 1
        before = lexicon[words[i - 2]] if i > 1 else w.NOTHING
        left, right = lexicon[words[i - 1]], lexicon[words[i]]
        after = lexicon[words[i + 1]] if i < last else w.NOTHING
        if i == last:
            right |= w.size_of(words[i])
        if before & w.CONJUNCTION and left & _BEFORE_NAME:
            before = self._conjunction(i - 2)
        if left & w.CONJUNCTION and right & _BEFORE_NAME:
            left = self._conjunction(i - 1)
        if references := self._references:
            before |= w.REFERENCE * (i - 2 in references)
            left |= w.REFERENCE * (i - 1 in references)
            right |= w.REFERENCE * (i in references)
            after |= w.REFERENCE * (i + 1 in references)
        return before, left, right, after

    def _conjunction(self, i: int) -> int:
        """Return the traits of the conjunction that is word `i`.

        In "A, B, and C. Results" it ends a series; in "Smith and C. Jones" a name follows.
        """
        traits = self._lexicon[self.words[i]]
        in_series = i > 0 and _is_series_member(self._lexicon[self.words[i - 1]])
        return traits & ~w.NAME_OPENER if in_series else traits

    def in_code(self, i: int) -> bool:
        return bool(self._lexicon[self.words[i - 1]] & w.UNFINISHED_CODE)

    def ends_sentence(self, i: int) -> bool:
        has_stop = self._lexicon[self.words[i - 1]] & w.STOP
        return bool(has_stop) and ends_sentence(Gap(*self._gap(i)))
