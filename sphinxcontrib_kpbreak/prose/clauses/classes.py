"""Reduce each word of a sentence to the classes that the clause rules ask about, as bits."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import defaultdict
from functools import lru_cache
from itertools import compress, pairwise, takewhile
from typing import Final

from ...options.values import primary_language
from ..runs import CODE_GOES_ON, MARKUP, Passage
from ..ties.spaces import Spaces
from ..width import SOFT_HYPHEN
from .languages import GRAMMARS, Grammar

# What the language's lists say; see `Grammar`.
DETERMINER: Final = 1 << 0
PREPOSITION: Final = 1 << 1
GENITIVE: Final = 1 << 2
ADVERBIAL: Final = 1 << 3
INFINITIVE: Final = 1 << 4
COORDINATOR: Final = 1 << 5
SUBORDINATOR: Final = 1 << 6
RELATIVE: Final = 1 << 7
PRONOUN: Final = 1 << 8
VERB: Final = 1 << 9
ADVERB: Final = 1 << 10
GOVERNOR: Final = 1 << 11
PARTICIPLE: Final = 1 << 12
PLURAL: Final = 1 << 13
#: It means nothing without the next word: an article, preposition or conjunction.
BINDS: Final = 1 << 14
#: It belongs with the next word, though less firmly: a pronoun, an auxiliary, "not".
LEANS: Final = 1 << 15
#: Code, math or an address.
CODE: Final = 1 << 16
# The punctuation round it.
COMMA: Final = 1 << 17
#: A semicolon, colon or dash follows.
PAUSE: Final = 1 << 18
OPENS_BRACKET: Final = 1 << 19
CLOSES_BRACKET: Final = 1 << 20
#: It closes what stands before it: a dash or colon on its own, or "etc.".
CLOSER: Final = 1 << 21
# Its place in the sentence.
#: Its comma stands between the short items of a series.
IN_SERIES: Final = 1 << 22
#: The space after it lies inside code, or inside a short link, emphasis, quotation or bracket.
ENCLOSED: Final = 1 << 23
#: It is among the first few words of its clause.
EARLY: Final = 1 << 24
#: It is the last word of its clause.
FINAL: Final = 1 << 25
#: It stands between a determiner and a word like "and".
DETERMINED: Final = 1 << 26
#: It is the first word of the sentence.
OPENING: Final = 1 << 27
# What `classes_of` has to look into: it may be a word of a fixed phrase, or an end of a link.
_FIRST_OF_PHRASE: Final = 1 << 28
_SECOND_OF_PHRASE: Final = 1 << 29
_MARKED_UP: Final = 1 << 30
# Its class depends on its neighbours, or it decides theirs; see `Grammar`.
_TWO_FACED: Final = 1 << 31
_POINTER: Final = 1 << 32
_REPORTING: Final = 1 << 33
_HINTS: Final = _FIRST_OF_PHRASE | _SECOND_OF_PHRASE | _MARKED_UP | _REPORTING

_CLASSES_OF_LISTS: Final = {
    "articles": DETERMINER | BINDS,
    "demonstratives": DETERMINER | LEANS,
    "prepositions": PREPOSITION | BINDS,
    "genitives": GENITIVE | BINDS,
    "adverbials": ADVERBIAL | BINDS,
    "infinitives": INFINITIVE,
    "coordinators": COORDINATOR | BINDS,
    "subordinators": SUBORDINATOR | BINDS,
    "relatives": RELATIVE | BINDS,
    "pronouns": PRONOUN | LEANS,
    "auxiliaries": VERB | LEANS,
    "verbs": VERB | GOVERNOR,
    "modifiers": ADVERB | LEANS,
    "governors": GOVERNOR,
    "closers": CLOSER,
    "two_faced": _TWO_FACED,
    "pointers": _POINTER,
    "reporting": _REPORTING,
}
_CLASSES_OF_ENDINGS: Final = {
    "participle_endings": PARTICIPLE | GOVERNOR,
    "adverb_endings": ADVERB,
    "plural_endings": PLURAL,
}
_PUNCTUATION: Final = COMMA | PAUSE | FINAL | OPENS_BRACKET | CLOSES_BRACKET
_BEGINS_CLAUSE: Final = COMMA | PAUSE | SUBORDINATOR | RELATIVE
_NEEDS_CONTEXT: Final = (
    _BEGINS_CLAUSE | COORDINATOR | CLOSES_BRACKET | _FIRST_OF_PHRASE | _MARKED_UP | _TWO_FACED
)
_FUNCTION_WORD: Final = BINDS | LEANS | VERB | ADVERB | CLOSER

_EARLY_WORDS: Final = 3
_WORDS_IN_SHORT_ITEM: Final = 2
_LONGEST_PHRASE: Final = 4
_LONGEST_WORD: Final = 60
_MOST_CACHED: Final = 100_000

_COMMAS: Final = ",،，、"
_PAUSES: Final = ";:؛；：·—–"
_WRAPPERS: Final = "\"'“”‘’„«»*_[]"
_DOTTED_ABBREVIATION: Final = re.compile(r"\w\.\w\.$")
# Markdown's brackets and asterisks are in the shadow as they are, and other delimiters as MARKUP.
_DELIMITER: Final = rf"[\[\]*{MARKUP}]"
_SHORT: Final = "{1,50}"
_IN_BRACKETS: Final = rf"(?<=\()[^()]{_SHORT}\)"
_IN_MARKUP: Final = rf"(?<={_DELIMITER}){_DELIMITER}*(?! )[^\[\]*{MARKUP}]{_SHORT}{_DELIMITER}"
_IN_QUOTES: Final = rf'(?<=["“„«`])[^"“”»`]{_SHORT}["“”»`]'
# It opens a word. One set of first characters lets the search skip all the others quickly.
_SHORT_ENCLOSURE: Final = re.compile(
    rf'[(\[*{MARKUP}"“„«`](?<![^ \xa0("“].)(?:{_IN_BRACKETS}|{_IN_MARKUP}|{_IN_QUOTES})'
)


class _Lexicon(dict[str, int]):
    """Maps each word of a shadow to the classes that it has on its own."""

    def __init__(self, language: str) -> None:
        grammar = GRAMMARS.get(primary_language(language), Grammar())
        self.listed: dict[str, int] = defaultdict(int)
        for name, classes in _CLASSES_OF_LISTS.items():
            for entry in getattr(grammar, name).split():
                self.listed[entry] |= classes
                if "_" in entry:
                    first, second, *_ = entry.split("_")
                    self.listed[first] |= _FIRST_OF_PHRASE
                    self.listed[second] |= _SECOND_OF_PHRASE
        self._endings = {
            ending: classes
            for name, classes in _CLASSES_OF_ENDINGS.items()
            for ending in getattr(grammar, name).split()
        }
        # "class", "status" and "basis" are no plurals.
        self._find_ending = re.compile(rf"...+?({'|'.join(self._endings)})(?<![siu]s)$").match

    def __missing__(self, word: str) -> int:
        classes = self._classify(word)
        if len(word) <= _LONGEST_WORD:
            if len(self) >= _MOST_CACHED:
                self.clear()
            self[word] = classes
        return classes

    def _classify(self, word: str) -> int:
        if word.isalpha():
            return self._of_spelling(word.lower())
        if word.endswith(CODE_GOES_ON):
            return CODE | ENCLOSED
        bare = word.replace(MARKUP, "").replace(SOFT_HYPHEN, "").strip(_WRAPPERS)
        if bare and not bare.strip(f"{_PAUSES}-"):
            return CLOSER | PAUSE | FINAL
        core = bare.strip(f"().!?{_COMMAS}{_PAUSES}{_WRAPPERS}")
        marks = _punctuation(bare, core)
        if not core.isprintable() or "`" in core:
            return marks | CODE
        classes = self._of_spelling(core.lower().replace("’", "'"))
        if marks & (COMMA | PAUSE | CLOSES_BRACKET):
            classes &= ~(BINDS | LEANS)
        elif "." in core and _DOTTED_ABBREVIATION.search(bare.rstrip(",")):
            classes |= LEANS
        return marks | classes | (_MARKED_UP if MARKUP in word or "[" in word else 0)

    def _of_spelling(self, word: str) -> int:
        if (classes := self.listed.get(word, 0)) & ~_HINTS:
            return classes
        if "'" in word:
            elided, _, rest = word.partition("'")
            if first := self.listed.get(f"{elided}'"):
                return first & ~(BINDS | LEANS) | self.listed.get(rest, 0) & (BINDS | LEANS)
        ending = self._find_ending(word)
        return classes | self._endings.get(ending[1], 0) if ending else classes


_lexicon = lru_cache(maxsize=8)(_Lexicon)


def _punctuation(word: str, core: str) -> int:
    opens, last = word.startswith("("), word[-1:] or " "
    # The comma of "e.g.," leads on to the example.
    if last in _COMMAS and not ("." in core and _DOTTED_ABBREVIATION.search(word[:-1])):
        marks = COMMA | FINAL
    elif last in _PAUSES:
        marks = PAUSE | FINAL
    else:
        marks = CLOSES_BRACKET if last == ")" and "(" not in core else 0
    # A bracket round one word is a part of what it follows.
    return marks | (OPENS_BRACKET if opens and ")" not in word else 0)


def classes_of(passage: Passage, spaces: Spaces, language: str) -> list[int]:
    """The classes of each word of a sentence."""
    lexicon = _lexicon(language)
    found = list(map(lexicon.__getitem__, spaces.words))
    last = len(found) - 1
    found[0] |= OPENING
    found[last] |= FINAL
    commas, clause_starts = [], [0]
    for i in compress(range(last), map(_NEEDS_CONTEXT.__and__, found)):
        if found[i] & _MARKED_UP and _is_link(passage.text, spaces, i):
            found[i] &= _PUNCTUATION
        elif found[i] & _FIRST_OF_PHRASE and found[i + 1] & _SECOND_OF_PHRASE:
            _join_phrase(found, i, spaces.words, lexicon)
        if found[i] & (_TWO_FACED | _POINTER | CLOSES_BRACKET):
            found[i] = _among_its_neighbours(found, i)
        if found[i] & _BEGINS_CLAUSE:
            clause_starts.append(i + 1)
            if found[i] & COMMA:
                commas.append(i)
        elif found[i] & COORDINATOR and i > 1 and found[i - 2] & DETERMINER:
            found[i - 1] |= DETERMINED
    for start in clause_starts:
        for i in range(start, min(start + _EARLY_WORDS, last)):
            found[i] |= EARLY
    if len(commas) > 1:
        _mark_series(found, commas)
    for enclosure in _SHORT_ENCLOSURE.finditer(passage.shadow):
        first, stop = (bisect_left(spaces.ends, at) for at in enclosure.span())
        for i in range(first, stop):
            found[i - 1] |= ENCLOSED
    return found


def _among_its_neighbours(found: list[int], i: int) -> int:
    """Return the classes of word `i`, which may play either of two parts."""
    word, following = found[i], found[i + 1]
    if word & CLOSES_BRACKET:
        # In "small (open) boats", the bracket qualifies the noun after it.
        third = VERB if following & FINAL else found[i + 2]
        is_verb = third & DETERMINER or (following & PLURAL and not third & VERB)
        return word if following & (_FUNCTION_WORD | PARTICIPLE) or is_verb else word | LEANS
    if word & _TWO_FACED and following & DETERMINER:
        # "as the old building had"
        subject = takewhile(lambda each: not each & (BINDS | _PUNCTUATION), found[i + 2 : i + 5])
        if any(each & VERB for each in subject):
            return SUBORDINATOR | BINDS
    if word & _POINTER and i > 1 and not following & (_FUNCTION_WORD | PLURAL | CODE):
        # "to bring that list", but not "to say that" or "to files that"
        before = found[i - 1]
        is_verb = before & VERB or found[i - 2] & (INFINITIVE | PRONOUN)
        is_verb = is_verb or found[i - 2] & (VERB | LEANS) == VERB | LEANS
        if is_verb and not before & (_REPORTING | LEANS | PLURAL | CODE | _PUNCTUATION):
            return DETERMINER | LEANS
    return word


def _is_link(text: str, spaces: Spaces, i: int) -> bool:
    """Whether word `i` begins or ends a link, in Markdown or in reStructuredText."""
    return bool(re.search(r"[][`]", text[spaces.starts[i] : spaces.ends[i + 1]]))


def _join_phrase(found: list[int], start: int, words: list[str], lexicon: _Lexicon) -> None:
    """Give all the words of a fixed phrase, such as "as well as", the class of the phrase."""
    for end in range(min(start + _LONGEST_PHRASE, len(words)), start + 1, -1):
        if classes := lexicon.listed.get("_".join(words[start:end]).lstrip("(").lower()):
            for i in range(start, end):
                found[i] = found[i] & _PUNCTUATION | classes
            return


def _mark_series(found: list[int], commas: list[int]) -> None:
    """Short items between commas are a series if there are two, or if "and" follows one."""
    items = [
        (before, end)
        for before, end in pairwise(commas)
        if end - before <= _WORDS_IN_SHORT_ITEM
        and not found[before + 1] & (COORDINATOR | SUBORDINATOR | RELATIVE | ADVERBIAL)
    ]
    starts = {before for before, _ in items}
    for before, end in items:
        if end in starts or found[before] & IN_SERIES or found[end + 1] & COORDINATOR:
            found[before] |= IN_SERIES
            found[end] |= IN_SERIES
