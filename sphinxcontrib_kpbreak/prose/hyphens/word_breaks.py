"""The breaks inside a word that need no dictionary: hyphens, dashes, ideographs, addresses."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import pairwise
from typing import Final, NamedTuple

from ..costs import EXPLICIT_HYPHEN, INSIDE_ADDRESS, STRONG_TIE
from ..width import IDEOGRAPHS, SOFT_HYPHEN, cell_width
from .clusters import cluster_breaks, dictionary_breaks, has_phrases
from .unicode_breaks import reluctant_breaks, usual_breaks


class Division(NamedTuple):
    """A break inside a word.

    The line ends with `word[:end] + before`, and the next begins with `after + word[start:]`.
    """

    end: int
    start: int
    before: str = ""
    after: str = ""
    flagged: bool = True
    #: What the break costs, unless it adds a hyphen.
    cost: int = EXPLICIT_HYPHEN


_LETTER: Final = r"[^\W\d_]"
# An option, a path, a URL, a mail address, a file name, an identifier or a call.
_TECHNICAL: Final = re.compile(
    rf"^[^\w\x02-\x07]*[-–.]{_LETTER}|[\\_%#=@`$<>{{}}~/]|\w[.:]+\w|\w\(|www\."
)
_AFTER_DASH: Final = re.compile(
    r"[-\u2010\u2013\u2014](?:"
    rf"(?<={_LETTER}{_LETTER}[^\u2014])(?={_LETTER}{_LETTER})"
    r"|(?<=[^\s\u2060(\[\u2014-]\u2014)(?=[\w\x01-\x07“‘])"
    rf"|(?<=\w--)(?={_LETTER}{_LETTER}))"
)
# A letter may stand between the two, as in "k8s-native".
_BESIDE_DIGIT: Final = re.compile(
    rf"\d{_LETTER}?[-\u2010](?=[^\W_])|(?<=[^\W_])[-\u2010](?={_LETTER}?\d)"
)
#: What may allow a break, besides a hyphen. Most letters and all quotes are left out.
DIVIDER: Final = re.compile(
    "[^\x00-\xac\xae-\u052f\u1e00-\u1fff\u2018-\u201f\u2026\u202f\u2190-\u22ff]"
)
LONG_ADDRESS: Final = 24
_URL: Final = re.compile(r"\w://")
_INSIDE_ADDRESS: Final = r"(?<=\w[/?&#@])(?=\w..)|(?<=://)(?=.)|(?<=\w\w)(?=[._][^\W\d]..)"
_CHANGE_OF_CASE: Final = "(?<=[a-z]{2})(?=[A-Z][a-z])"
_AFTER_OWN_HYPHEN: Final = r"(?<=\w-)(?=\w..)"
_INSIDE_CODE: Final = (
    rf"{_INSIDE_ADDRESS}|(?<=\w[(\[,=:|\\])(?=\w..)|(?<=\w\w)(?=[%+]\w..)|(?<=[]>)])(?=[\w<(\[]..)"
)
# Where a word that no line can hold breaks, from the best kind of place to the worst.
_INSIDE_LONG_WORD: Final = (
    r"(?<=\s)(?=\S)",
    r"(?<=[^(\[{][:,])(?![:,/\s])(?=...)",
    r"(?<=[]\w>})]/)(?=...)",
    r"(?<=[]>)])(?=\[\W*\w..)|(?<=[^|]\|)(?=[^|]..)",
    _AFTER_OWN_HYPHEN,
    _INSIDE_CODE,
    _CHANGE_OF_CASE,
)


def is_technical(word: str) -> bool:
    return bool(_TECHNICAL.search(word))


@cache
def _ideograph() -> re.Pattern[str]:
    # Compiling these ranges takes longer than wrapping a small file, so it waits for a need.
    return re.compile(f"[{IDEOGRAPHS}]")


def has_ideographs(text: str) -> bool:
    return not text.isascii() and max(text) >= "\u2e80" and bool(_ideograph().search(text))


def has_unspaced_script(text: str) -> bool:
    """Whether it has writing with no spaces between its words."""
    return has_ideographs(text) or has_phrases(text)


def natural_divisions(word: str) -> tuple[Division, ...]:
    """List the breaks that a word has without hyphenation, such as the one in "well-known"."""
    return _cached_divisions(word) if len(word) <= 100 else _divisions(word)


def _divisions(word: str) -> tuple[Division, ...]:
    found: dict[int, Division] = {}
    is_compound = word[:1] != "-" and word.replace("-", "").isalpha()
    if is_compound or not is_technical(word):
        found = {m.end(): Division(m.end(), m.end()) for m in _AFTER_DASH.finditer(word)}
    elif "\u2014" in word and "://" not in word:
        found = {m.end(): Division(m.end(), m.end()) for m in re.finditer(r"\w\u2014(?=\w)", word)}
    if SOFT_HYPHEN in word:
        for match in re.finditer(f"(?<=\\w){SOFT_HYPHEN}(?=\\w)", word):
            found[match.start()] = Division(*match.span(), "-")
    if not word.isascii():
        for end, start in usual_breaks(word):
            # A thin space groups the digits of a number, or holds it to its unit.
            is_tie = start > end and word[end] in "\u2008\u2009\u200a" and word[end - 1].isdigit()
            found[end] = Division(end, start, flagged=False, cost=STRONG_TIE * is_tie)
        found |= {at: Division(at, at, flagged=False, cost=0) for at in dictionary_breaks(word)}
    return tuple(sorted(found.values()))


_cached_divisions = lru_cache(maxsize=10_000)(_divisions)


def last_resorts(word: str, measure: float, at_hyphens: bool) -> list[int]:
    """List the breaks that a word gets only because it would overflow, as in "2018-09"."""
    places = [] if word.isascii() else reluctant_breaks(word, measure, is_technical(word))
    places += cluster_breaks(word)
    # The point of a version or the colon of a time makes no code of a word.
    if at_hyphens and not is_technical(re.sub(r"(?<=\d)[.:](?=\d)", "", word)):
        places += [match.end() for match in _BESIDE_DIGIT.finditer(word)]
    return places


def is_url(word: str) -> bool:
    return bool(_URL.search(word)) or "mailto:" in word or "www." in word


def long_word_breaks(word: str, room: float, kinds: Sequence[str] = _INSIDE_LONG_WORD) -> list[int]:
    """Return the offsets at which a word that is wider than `room` may break.

    A worse kind of place is used only in a part that the better kinds leave too wide. No part
    begins with a hyphen, which would look like an option.

    >>> long_word_breaks("AES-128:AES-256", 10), long_word_breaks("AES-128:AES-256", 5)
    ([8], [4, 8, 12])
    """
    if not kinds or cell_width(word) <= room:
        return []
    places = [found.end() for found in re.finditer(f"(?:{kinds[0]})(?!-)", word)]
    for start, end in pairwise([0, *places, len(word)]):
        places += (start + at for at in long_word_breaks(word[start:end], room, kinds[1:]))
    return sorted(places)


def address_divisions(word: str, shadow: str, longest_code: int) -> list[Division]:
    """List where a long URL, or a word longer than `longest_code`, can break without a hyphen."""
    if has_unspaced_script(shadow):
        # Such a "word" is a whole phrase, of which only the rest can be an address or code.
        return [
            found._replace(end=start + found.end, start=start + found.start)
            for start, end in map(re.Match.span, re.finditer("[\x01-\x7f]+", shadow))
            for found in address_divisions(word[start:end], shadow[start:end], longest_code)
        ]
    if len(word) > min(LONG_ADDRESS, longest_code) and _URL.search(word):
        pattern = _INSIDE_ADDRESS
        if len(word) > longest_code:
            pattern = f"{_INSIDE_CODE}|{_AFTER_OWN_HYPHEN}"
        places = [match.end() for match in re.finditer(f"(?:{pattern})(?!-)", word)]
    else:
        places = long_word_breaks(word, longest_code)
    return [Division(at, at, flagged=False, cost=INSIDE_ADDRESS) for at in places]
