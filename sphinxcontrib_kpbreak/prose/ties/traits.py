"""Reduce each word to the traits that the tie rules ask about, as bits of an integer."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Final

from ..runs import (
    CODE_GOES_ON,
    LENGTHY_CODE,
    LONG_CODE,
    MARKUP,
    SHORT_CODE,
    VARIABLE_CODE,
    code_sign,
)
from ..width import SOFT_HYPHEN, is_ideographic
from .languages import NEUTRAL, Vocabulary, vocabulary_of

# The form of the word.
LOWER_CASE: Final = 1 << 0
CAPITALISED: Final = 1 << 1
ACRONYM: Final = 1 << 2
# Only the last word of a paragraph is given its size.
BRIEF: Final = 1 << 3
MIDDLING: Final = 1 << 4
CODE: Final = 1 << 5
# The punctuation round it.
OPENS: Final = 1 << 6
COMMA: Final = 1 << 7
PAUSE: Final = 1 << 8
STOP: Final = 1 << 9
# What the vocabulary says.
LABEL: Final = 1 << 10
UNIT: Final = 1 << 11
MONTH: Final = 1 << 12
PREPOSITION: Final = 1 << 13
CONJUNCTION: Final = 1 << 14
OPERATOR_WORD: Final = 1 << 15
CLAUSE_OPENER: Final = 1 << 16
NAME_OPENER: Final = 1 << 17
FUNCTION_WORD: Final = 1 << 18
# Beyond either end of the paragraph.
NOTHING: Final = 1 << 19
# Symbols, numbers, abbreviations and the parts of names.
NUMBER: Final = 1 << 20
ABBREVIATION: Final = 1 << 21
YEAR: Final = 1 << 22
ORDINAL: Final = 1 << 23
LETTER: Final = 1 << 24
#: "A" or "I": a symbol or a word, depending on its neighbours.
CAPITAL_WORD: Final = 1 << 25
DOTTED_LETTER: Final = 1 << 26
#: A letter, or code or math that shows one character.
VARIABLE: Final = 1 << 27
ROMAN: Final = 1 << 28
NON_WORD: Final = 1 << 29
#: A symbol of five characters or more.
LENGTHY: Final = 1 << 30
OPERATOR: Final = 1 << 31
ENUMERATOR: Final = 1 << 32
REFERENCE: Final = 1 << 33
TITLE: Final = 1 << 34
SUFFIX: Final = 1 << 35
PARTICLE: Final = 1 << 36
PROCLITIC: Final = 1 << 37
ENCLITIC: Final = 1 << 38
OPENING_MARK: Final = 1 << 39
CLOSING_MARK: Final = 1 << 40
DASH: Final = 1 << 41
#: A number too long to be a symbol, such as a full version.
LONG_NUMBER: Final = 1 << 42
#: The space after it lies inside code.
UNFINISHED_CODE: Final = 1 << 43
#: A dotted Cyrillic letter. Symbols are Latin or Greek, so this is likelier an initial.
CYRILLIC: Final = 1 << 44
#: It opens with a square bracket, as "[12]" and "[Knuth84," do.
CITATION: Final = 1 << 45
#: A name with digits, such as "UTF-8" or "IPv4".
DESIGNATION: Final = 1 << 46
LEADING: Final = 1 << 47
ABBREVIATION_END: Final = 1 << 48
ORDINAL_NOUN: Final = 1 << 49
FORENAME: Final = 1 << 50

SYMBOL: Final = NUMBER | LETTER | NON_WORD
PUNCTUATED: Final = COMMA | PAUSE | STOP
#: A space is tied only beside a word with one of these traits, so most spaces need no look.
NOTABLE: Final = (
    (SYMBOL | LONG_NUMBER | ROMAN | CAPITAL_WORD | DESIGNATION | UNFINISHED_CODE)
    | (ABBREVIATION | ABBREVIATION_END | DOTTED_LETTER | ORDINAL_NOUN | CITATION | REFERENCE)
    | (TITLE | SUFFIX | PARTICLE | FORENAME | PROCLITIC | ENCLITIC)
    | (OPENING_MARK | CLOSING_MARK | DASH)
)

_TRAITS_OF_LISTS: Final = {
    "labels": LABEL,
    "titles": TITLE,
    "suffixes": SUFFIX,
    "particles": PARTICLE,
    "forenames": FORENAME,
    "abbreviations": ABBREVIATION,
    "leading_abbreviations": ABBREVIATION | LEADING,
    "abbreviation_ends": ABBREVIATION_END,
    "units": UNIT,
    "ordinal_nouns": ORDINAL_NOUN,
    "months": MONTH,
    "prepositions": PREPOSITION | FUNCTION_WORD,
    "conjunctions": CONJUNCTION | FUNCTION_WORD,
    "operators": OPERATOR_WORD,
    "clause_openers": CLAUSE_OPENER | FUNCTION_WORD,
    "name_openers": NAME_OPENER,
    "function_words": FUNCTION_WORD,
    "proclitics": PROCLITIC,
    "enclitics": ENCLITIC,
}

_TRAITS_OF_CODE: Final = {
    LONG_CODE: CODE,
    LENGTHY_CODE: CODE | NON_WORD | LENGTHY,
    SHORT_CODE: CODE | NON_WORD,
    VARIABLE_CODE: CODE | NON_WORD | VARIABLE,
}

_BRIEF_LENGTH: Final = 4
_MIDDLING_LENGTH: Final = 7
_SHORT_LENGTH: Final = 7
_LONGEST_WORD: Final = 60
_MOST_CACHED: Final = 100_000

_OPENING: Final = "([{\"'“‘„‚«‹»›¿¡*_"
_CLOSING: Final = ")]}\"'”’“‘»›«‹.,;:!?…*_"
_AROUND_WORD: Final = _OPENING + _CLOSING + MARKUP
_QUOTES: Final = "\"'”’“‘»›«‹*_"
_NUMBER: Final = re.compile(r"[-−+±~≈#$€£§v]?\.?\d[\d.,:/–-]*(?:[^\W\d]{1,3}|[%°+]|\(\w+)?")
_YEAR: Final = re.compile(r"(?:1[5-9]|20)\d\d")
_ROMAN: Final = re.compile(r"X{0,3}(?:IX|IV|V?I{0,3})(?:er|re|e)?")
_ENUMERATOR: Final = re.compile(r"\(?(?:\d{1,2}|[a-zA-Zа-я]|[ivx]{2,4})\)")
_SPELT_WORD: Final = re.compile(r"[^\W\d_]+(?:['’./–—-]+[^\W\d_]+)*[-–—]*")
_DOTTED: Final = re.compile(r"(?:[^\W\d_]\.-?){1,3}[^\W\d_]")
# Two capitals or three letters before the digits: "A1" and "dx2" stay symbols.
_DESIGNATION: Final = re.compile(
    r"(?:[A-Z]{2}|[A-Za-z]{3})[A-Za-z]*[-/]?\d[A-Za-z\d./-]*|[A-Za-z]\d\d(?:[A-Za-z]|[-_]\d\d)"
)
# Alone, or after a bracket or an elided word. Elsewhere "«" may close a German quotation.
_OPENING_GUILLEMET: Final = re.compile(
    r"(?i)(?:^[*_“‘\"'«—–]*|[(\[{]|[»›]/|(?:qu|\b[cdjlmnst])['’])[*_]*[«‹][*_]*$"
)


class Lexicon(dict[str, int]):
    """Maps each word of a shadow to its traits in one language, and remembers the recent ones."""

    def __init__(self, language: str, labels: Iterable[str]) -> None:
        own = vocabulary_of(language)
        self._knows_language = own is not None
        vocabulary = own or Vocabulary()
        self._letter_words = set(vocabulary.letter_words.split())
        self._dotted_ordinals = vocabulary.dotted_ordinals
        self._listed: dict[str, int] = {}
        for name, trait in _TRAITS_OF_LISTS.items():
            self._list(f"{getattr(NEUTRAL, name)} {getattr(vocabulary, name)}".split(), trait)
        self._list((label.lower() for label in labels), LABEL)

    def _list(self, words: Iterable[str], trait: int) -> None:
        for word in words:
            self._listed[word] = self._listed.get(word, 0) | trait

    def __missing__(self, word: str) -> int:
        if word.isalpha() and word.islower() and word.isascii() and len(word) > 1:
            traits = self._listed.get(word, 0) | LOWER_CASE
        else:
            traits = self._analyse(word)
        if len(word) <= _LONGEST_WORD:
            if len(self) >= _MOST_CACHED:
                self.clear()
            self[word] = traits
        return traits

    def _analyse(self, word: str) -> int:
        word = word.replace(MARKUP, "").replace(SOFT_HYPHEN, "")
        if word.endswith(CODE_GOES_ON):
            return CODE | UNFINISHED_CODE
        if ("«" in word or "‹" in word) and _OPENING_GUILLEMET.search(word[-_LONGEST_WORD:]):
            return OPENING_MARK
        opened = word.lstrip(_OPENING)
        core = opened.rstrip(_CLOSING)
        if not core:
            return _bare_punctuation(word)
        trail = opened[len(core) :]
        traits = 0
        if word[0] in _OPENING and word[0] not in "*_":
            traits = OPENS | (CITATION if word[0] == "[" else 0)
        if len(core) > _LONGEST_WORD:
            return traits | _pause(trail, core)
        traits |= self._form(core, trail.startswith("."))
        if len(core) == 1 and trail == "," and core.isascii() and core.islower():
            # No sentence goes on with a comma after an article.
            traits |= LETTER | VARIABLE
        if ")" in trail and _ENUMERATOR.fullmatch(word):
            return traits & ~(CAPITAL_WORD | ROMAN | VARIABLE) | ENUMERATOR | NON_WORD
        if traits & OPENS and _ENUMERATOR.fullmatch(word[:-1]):
            traits |= NON_WORD
        if trail.startswith(".") and (listed := self._listed.get(f"{core.lower()}.")):
            traits |= listed | ABBREVIATION
        elif len(core) > 1 or not traits & LETTER:
            traits |= self._listed.get(core.lower(), 0)
        if traits & NUMBER and trail == "." and self._dotted_ordinals and len(core) <= 2:
            traits |= ORDINAL
        return traits | _pause(trail, core) if trail or core[-1] in "—–" else traits

    def _form(self, core: str, dotted: bool) -> int:
        first = core[0]
        case = CAPITALISED if first.isupper() else LOWER_CASE if first.islower() else 0
        if len(core) == 1 and core.isalpha():
            script = CYRILLIC if "\u0400" <= first <= "\u052f" else 0
            return self._letter(core, case) | (DOTTED_LETTER | script if dotted and case else 0)
        if core.isalpha() or _SPELT_WORD.fullmatch(core):
            if dotted and _DOTTED.fullmatch(core):
                return case | DOTTED_LETTER
            is_roman = first in "IVX" and _ROMAN.fullmatch(core)
            return case | (ROMAN if is_roman else 0) | (ACRONYM if core.isupper() else 0)
        if _NUMBER.fullmatch(core):
            if len(core) > _SHORT_LENGTH:
                return LONG_NUMBER
            return NUMBER | (YEAR if _YEAR.fullmatch(core) else 0)
        if first in "`$" and core.endswith(first) and len(core) > 2:
            core = code_sign(core)
        if "`" in core:
            return CODE
        for sign, traits in _TRAITS_OF_CODE.items():
            if sign in core:
                affixes = len(core.replace(sign, ""))
                return traits if not affixes else traits & ~VARIABLE if affixes <= 4 else CODE
        if core in ("—", "–", "-", "--", "---"):
            return DASH
        if len(core) > _SHORT_LENGTH or not core.isprintable() or _is_other_script(core):
            return case
        if _DESIGNATION.fullmatch(core):
            return case | DESIGNATION
        size = LENGTHY if len(core) > _BRIEF_LENGTH else 0
        return NON_WORD | size | (case if any(map(str.isalnum, core)) else OPERATOR)

    def _letter(self, letter: str, case: int) -> int:
        if not case:
            return 0
        is_word = letter.lower() in self._letter_words or (
            # In a language that is not known, a vowel alone is likelier a word than a symbol.
            not self._knows_language and letter.lower() in "aeiouàåèéö"
        )
        if not is_word:
            return case | LETTER | VARIABLE | (ROMAN if letter in "VX" else 0)
        return case | (CAPITAL_WORD if case == CAPITALISED else 0) | (ROMAN if letter == "I" else 0)


lexicon_for = lru_cache(maxsize=8)(Lexicon)


def size_of(word: str) -> int:
    length = len(word.strip(_AROUND_WORD))
    if length <= _BRIEF_LENGTH:
        return BRIEF
    return MIDDLING if length <= _MIDDLING_LENGTH else 0


def _is_other_script(core: str) -> bool:
    """Whether this is a word of ideographs or with combining marks, though not all letters."""
    if core.isascii():
        return False
    from unicodedata import category

    return any(is_ideographic(char) or category(char)[0] == "M" for char in core)


def _pause(trail: str, core: str) -> int:
    marks = trail.rstrip(_QUOTES)
    if "(" in core or "[" in core:
        # The bracket of "f(x)" belongs to the symbol.
        marks = marks.lstrip(")]")
    if not marks:
        return PAUSE if core[-1] in "—–" and len(core) > 1 else 0
    if marks[-1] == ",":
        return COMMA
    return STOP if marks.rstrip(")]" + _QUOTES)[-1:] in (".", "!", "?", "…") else PAUSE


def _bare_punctuation(word: str) -> int:
    if word in ("¿", "¡", "(", "["):
        return OPENING_MARK
    if word.strip("*_") == "":
        return NON_WORD | OPERATOR if word else 0
    if word.rstrip(",") in ("...", "…"):
        return NON_WORD | (COMMA if word[-1] == "," else 0)
    if word[0] in ":;!?»›)],." and not word.strip(_CLOSING):
        return CLOSING_MARK | _pause(word, "x")
    return NON_WORD | _pause(word.lstrip(_OPENING).lstrip(")]}"), "x")
