"""Divide a passage into sentences."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Collection, Iterator
from typing import Final

from ...options.engine import Options
from ..costs import STRONG_TIE
from ..runs import MARKUP, Passage
from ..width import NO_BREAK_SPACE
from .spaces import Spaces
from .traits import FUNCTION_WORD, lexicon_for

_STOP_IN_WORD: Final = re.compile(r"[.!?…][^ .!?…]*(?= )")
# The other patterns are text, to be compiled by the few runs that need them.
_CLOSERS: Final = rf"""[)\]"'”’“‘»›」』）*_{MARKUP}]*"""
_OPENERS: Final = rf"""[(\["'“‘„‚«‹*_{MARKUP}]*"""
#: Marks that never end an abbreviation: Armenian, Arabic, Urdu, Syriac, the dandas, Burmese,
#: Ethiopic, Canadian syllabics, Khmer, Mongolian, Ol Chiki, Meitei, Chinese and Japanese.
_CERTAIN_STOPS: Final = "\u037e։؟۔܁܂।॥။።፧᙮។៕᠃᠉᱾᱿꯫‼‽⁇⁈⁉。｡！？"
STOP: Final = rf"[.!?…{_CERTAIN_STOPS}]{_CLOSERS}"
# Georgian letters count as lower case, but no sentence starts with a capital.
_AFTER_CERTAIN_STOP: Final = rf"(?:[{_CERTAIN_STOPS}]|[.!?](?<=[ა-ჿ]{{4}}.)){_CLOSERS}(?= )"
_BEFORE_LETTER: Final = rf"{STOP}( ){_OPENERS}([^\W\d_A-Z])"
# An aside whose last mark is a stop, and the start of the word after it.
_ASIDE: Final = (
    rf"\((?:[^()]|\([^()]*\))*?([.!?…])[\"'”’»*_{MARKUP}]*\)[*_{MARKUP}]*(?= {_OPENERS}(\w*))"
)
_EMOJI: Final = (
    "(?:[\u231a-\u23ff\u2600-\u27bf\u2b05-\u2b55\U0001f000-\U0001faff]"
    "[\u200d\ufe0f\U000e0020-\U000e007f]*|:[a-z0-9_+-]+:)"
)
_EMOJI_AFTER_STOP: Final = rf"{STOP}((?:[ \xa0]{_EMOJI}+)+)(?![^ \xa0])"


def split_sentences(
    passage: Passage, options: Options, breaks: Collection[int] = ()
) -> list[Passage]:
    """The sentences, without the single spaces between them. See `find_sentences` for `breaks`."""
    passage, ends = find_sentences(passage, options, breaks)
    bounds = zip([-1, *ends], [*ends, len(passage.text)], strict=True)
    return [passage.slice(space + 1, end) for space, end in bounds]


def find_sentences(
    passage: Passage, options: Options, breaks: Collection[int] = ()
) -> tuple[Passage, list[int]]:
    """The passage to break, and the offsets of the spaces between its sentences.

    Where the words leave doubt, today's line `breaks` decide. The passage that is returned cannot
    break at the other doubtful spaces, or the next run would find a sentence there.
    """
    shadow, existing = passage.shadow, set(breaks)
    ends = set(ends_by_tie_rules(passage, options))
    if not shadow.isascii():
        ends.update(match.end() for match in re.finditer(_AFTER_CERTAIN_STOP, shadow))
    doubtful = set(ends_before_lower_case(passage, options)) - ends
    if ")" in shadow:
        doubtful |= _ends_of_asides(shadow, ends, options)
        ends -= doubtful
    for match in _emoji_after_stops(shadow):
        start, end = match.span(1)
        inner = {at for at in range(start, end) if shadow[at] == " "}
        opens_line = start in existing and end < len(shadow) and end not in existing
        follower = shadow[end + 1 : end + 2]
        existing -= inner - {start} if opens_line else inner
        ends -= inner
        doubtful |= inner
        if opens_line or follower.islower():
            doubtful.add(end)
        else:
            ends.add(end)
    ends |= doubtful & existing
    joined = dict.fromkeys(doubtful - ends, NO_BREAK_SPACE)
    return _with_shadow(passage, joined), sorted(at for at in ends if shadow[at : at + 1] == " ")


def _emoji_after_stops(shadow: str) -> Iterator[re.Match[str]]:
    if " :" in shadow or not shadow.isascii():
        yield from re.finditer(_EMOJI_AFTER_STOP, shadow)


def _ends_of_asides(shadow: str, ends: set[int], options: Options) -> set[int]:
    """Return those of `ends` that only close a remark, as in "it is (surprise!) 42"."""
    lexicon = lexicon_for(options.language, options.tie_labels)
    found = set()
    for aside in re.finditer(_ASIDE, shadow):
        stop, follower = aside.groups()
        space = shadow.rfind(" ", 0, aside.start())
        # After "!" or "?" a capital may begin a name, but not in a word like "The".
        is_opener = stop == "." or (len(follower) > 1 and lexicon[follower] & FUNCTION_WORD)
        if space >= 0 and space not in ends and not (follower[:1].isupper() and is_opener):
            found.add(aside.end())
    return found & ends


def ends_by_tie_rules(passage: Passage, options: Options) -> list[int]:
    """The sentence ends that follow from what the tie rules know of abbreviations and initials."""
    stops = [stop.end() for stop in _STOP_IN_WORD.finditer(passage.shadow)]
    if not stops:
        return []
    spaces = Spaces(passage, options)
    found = ((bisect_left(spaces.ends, end), end) for end in stops)
    return [end for i, end in found if spaces.ends_sentence(i) and spaces.cost(i) < STRONG_TIE]


def ends_before_lower_case(passage: Passage, options: Options) -> Iterator[int]:
    """The spaces that would end a sentence if the next word had a capital, as "npm" has not."""
    found = [match for match in re.finditer(_BEFORE_LETTER, passage.shadow) if match[2].islower()]
    if found:
        capitals = {match.start(2): match[2].upper()[0] for match in found}
        ends = set(ends_by_tie_rules(_with_shadow(passage, capitals), options))
        yield from (match.start(1) for match in found if match.start(1) in ends)


def _with_shadow(passage: Passage, replacements: dict[int, str]) -> Passage:
    if not replacements:
        return passage
    shadow = "".join(replacements.get(at, sign) for at, sign in enumerate(passage.shadow))
    return Passage(passage.text, shadow, passage.references, passage.tied)
