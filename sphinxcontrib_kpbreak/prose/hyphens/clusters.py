"""Breaks in Thai, Lao, Khmer and Burmese, which have spaces between phrases but not between words.

ICU's dictionaries find the words, if the extra `icu` is installed. A phrase or word that no line
can hold parts between clusters: the letters that spelling shows to be of one syllable.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from functools import cache
from itertools import accumulate
from typing import Final
from unicodedata import category

_LETTER: Final = "[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]"
_PHRASE: Final = f"{_LETTER}{{2,}}"
# Vowels that are written before their consonant, vowel signs that need a consonant after them, and
# the signs that stack the next consonant below the last.
_OPENS: Final = frozenset("เแโใไເແໂໃໄ\u0e31\u0e37\u0e47\u0eb1\u0ebb\u0ebd\u17d2\u1039")
_TONES: Final = "\u0e48\u0e49\u0e4a\u0e4b\u0ec8\u0ec9\u0eca\u0ecb"
# Vowels that are written after their consonant, marks of repetition, and stops.
_CLOSES: Final = frozenset("ะาำๅๆฯ๚๛ະາຳຽໆຯៗ។៕៖၊။")
# Consonants that a sign makes silent or final, and the last letter of a Thai or Lao diphthong.
_ENDS_SYLLABLE: Final = re.compile(
    ".[\u0e34\u0e38\u1037]?[\u0e4c\u0ecc\u17cb\u17cd\u103a]|[ก-ฮ]{2}\u0e4c"
    f"|(?<=\u0e35)ย|(?<=\u0e35[{_TONES}])ย|(?<=[{_TONES}\u0eb7])[อອ]"
)
_STAND_INS: Final = {"L": "\N{DEVANAGARI LETTER KA}", "M": "\N{DEVANAGARI SIGN NUKTA}"}


def has_phrases(text: str) -> bool:
    return not text.isascii() and bool(re.search(_LETTER, text))


def cluster_breaks(word: str) -> list[int]:
    return [
        at
        for phrase in re.finditer(_PHRASE, word)
        for at in range(max(phrase.start(), 1), min(phrase.end() + 1, len(word)))
        if _parts_clusters(word, at)
    ]


def _parts_clusters(word: str, at: int) -> bool:
    before, after = word[max(at - 2, 0) : at].rstrip(_TONES)[-1:], word[at]
    return (
        before not in _OPENS
        and after not in _CLOSES
        and category(after)[0] == "L"
        and (category(word[at - 1])[0] in "LM" or word[at - 1] in _CLOSES)
        and not _ENDS_SYLLABLE.match(word, at)
    )


def dictionary_breaks(word: str) -> list[int]:
    """List the offsets between the words of each phrase. There are none without ICU."""
    return [
        at
        for phrase in re.finditer(_PHRASE, word)
        for at in accumulate(map(len, _segmenter()(phrase[0])), initial=phrase.start())
        if phrase.start() < at < phrase.end() and category(word[at])[0] != "M"
    ]


def without_phrase_breaks(shadow: str) -> str:
    """Replace these scripts' letters by Devanagari ones, so that the text breaks only at spaces."""
    return re.sub(_LETTER, lambda char: _STAND_INS.get(category(char[0])[0], char[0]), shadow)


@cache
def _segmenter() -> Callable[[str], Iterable[str]]:
    try:
        from icu4py.breakers import LineBreaker
    except ImportError:
        return lambda phrase: ()
    # The script chooses the dictionary, whatever the locale is.
    return lambda phrase: LineBreaker(phrase, "und")
