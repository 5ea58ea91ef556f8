"""The space between words: what is kept of it, and what a line break stands for."""

from __future__ import annotations

import re
from itertools import pairwise

from ...prose.hyphens.clusters import without_phrase_breaks
from ...prose.hyphens.word_breaks import has_ideographs
from ...prose.runs import MARKUP, WHITE_SPACE
from ...prose.width import IDEOGRAPHS, NO_BREAK_SPACE, is_ideographic
from ..options import PlainOptions

_ODD_GAP = re.compile(r"[ \t\f\v]{2,}|[\t\f\v]")
_STOP = r"""[.!?][)\]"'”’]*"""
_WIDE_SENTENCE_END = re.compile(rf"{_STOP}  [^ \n]")
# Not after "Dr." or "e.g.".
_SENTENCE_END_AT_BREAK = re.compile(rf"""((?:[a-z]{{2}}|[\d)\]"'`]){_STOP})\n(?=["'(]*[A-Z])""")
_FMT_SENTENCE_END = re.compile(rf"({_STOP})(?:(\n)|[ \t]{{2,}}|\t)")
_WORD_DIVIDERS = "\u200b\u0f0b"  # the zero-width space, and Tibetan's dot
# These two take long to compile, and wait for a need.
_SPACE_AMONG_IDEOGRAPHS = f"(?<=[{IDEOGRAPHS}]) (?=[{IDEOGRAPHS}])"
_BESIDE_IDEOGRAPH = (
    rf"[^\s{IDEOGRAPHS}](?=[{IDEOGRAPHS}])|(?<=[{IDEOGRAPHS}])[^\s{IDEOGRAPHS}.,!?;:)\]]"
)


def respaced(text: str, options: PlainOptions) -> str:
    """Reduce each gap to a space or a line feed. A double gap has one more space before it."""
    text = "\n".join(filter(None, (line.strip(WHITE_SPACE) for line in text.split("\n"))))
    if options.uniform_spacing:
        marked = _FMT_SENTENCE_END.sub(lambda end: f"{end[1]}\0{end[2] or ' '}", text)
        return _ODD_GAP.sub(" ", marked).replace("\0", " ")
    if "  " not in text and text.replace("\n", "").isprintable():
        return text
    text = _ODD_GAP.sub(lambda gap: "  " if gap[0] == "  " and options.keeps_spacing else " ", text)
    # Who puts two spaces after a sentence wants them where lines are joined, too.
    return _SENTENCE_END_AT_BREAK.sub("\\1 \n", text) if _WIDE_SENTENCE_END.search(text) else text


def single_spaced(text: str) -> str:
    return re.sub(f"[{WHITE_SPACE}]+", " ", text).strip(" ")


def joins_without_space(last: str, first: str) -> bool:
    """Whether a line break between these two characters stands for nothing."""
    return last in _WORD_DIVIDERS or (is_ideographic(last) and is_ideographic(first))


def without_misread_breaks(shadow: str) -> str:
    """Forbid the breaks in unspaced scripts at which joining would add a space or drop one."""
    shadow = without_phrase_breaks(shadow)
    if not has_ideographs(shadow):
        return shadow
    return re.sub(
        _BESIDE_IDEOGRAPH, MARKUP, re.sub(_SPACE_AMONG_IDEOGRAPHS, NO_BREAK_SPACE, shadow)
    )


def has_same_words(text: str, lines: list[str]) -> bool:
    """Whether `lines`, which were made of `text`, would be read as the same words."""
    joined = sum(joins_without_space(above[-1:], below[:1]) for above, below in pairwise(lines))
    return sum(len(line.split()) for line in lines) - joined == len(text.split())
