"""Runs, which hosts produce, and the passage that the engine makes of them."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from enum import Enum
from typing import Final, NamedTuple

from .width import ESCAPE, NO_BREAK_SPACE


class Kind(Enum):
    PROSE = "prose"
    CODE = "code"
    MATH = "math"
    #: A URL, mail address or path.
    ADDRESS = "address"
    #: Prose that is the text of a link or cross-reference.
    REFERENCE = "reference"
    #: Takes room but is not read, like the asterisks round emphasis.
    MARKUP = "markup"


# Looking a member up in its class is slow in Python 3.11, and each run needs several.
_PROSE, _CODE, _MATH = Kind.PROSE, Kind.CODE, Kind.MATH
_ADDRESS, _REFERENCE, _MARKUP = Kind.ADDRESS, Kind.REFERENCE, Kind.MARKUP


class Run(NamedTuple):
    text: str
    kind: Kind = Kind.PROSE
    #: White space inside is never broken or collapsed.
    whole: bool = False
    #: The author has tied the spaces inside.
    tied: bool = False


# What stands in a passage's shadow for the characters of a run that is not prose.
MARKUP: Final = "\x01"
SHORT_CODE: Final = "\x02"
LONG_CODE: Final = "\x03"
ADDRESS: Final = "\x04"
#: Code or math that shows a single character.
VARIABLE_CODE: Final = "\x06"
#: Code or math that is still a symbol, but long enough to read well at the start of a line.
LENGTHY_CODE: Final = "\x07"
#: The last character before a space that lies inside code.
CODE_GOES_ON: Final = "\x05"

# The sign for code, by the number of characters that it shows.
_CODE_SIGNS: Final = SHORT_CODE + VARIABLE_CODE + SHORT_CODE * 3 + LENGTHY_CODE * 3 + LONG_CODE

WHITE_SPACE: Final = " \t\n\r\f\v"
WHITE_RUN: Final = re.compile(f"[{WHITE_SPACE}]+")
WHITE_TO_SPACE: Final = str.maketrans(WHITE_SPACE, " " * len(WHITE_SPACE))
_WHITE_TO_NO_BREAK: Final = str.maketrans(WHITE_SPACE, NO_BREAK_SPACE * len(WHITE_SPACE))
_SEVERAL_SPACES: Final = re.compile("  +")
_LONE_SPACE: Final = re.compile("(?<=[^ ]) (?=[^ ])")
_TEX_COMMAND: Final = re.compile(r"\\[A-Za-z]+")
_UNSEEN_IN_MATH: Final = str.maketrans("", "", "${}^_` ")


class Passage:
    """A paragraph's text with single spaces, and a shadow of the same length.

    In the shadow, prose stands as it is and every other character is replaced by a sign of its
    kind. Ties and hyphens are found in the shadow, so they never see code; widths come from the
    text. The shadow has a space exactly where a line may break at one.
    """

    __slots__ = (
        "_runs",
        "_shifts",
        "is_ascii",
        "references",
        "run_starts",
        "shadow",
        "text",
        "tied",
    )

    def __init__(
        self,
        text: str,
        shadow: str,
        references: Sequence[int] = (),
        tied: Sequence[tuple[int, int]] = (),
        runs: Sequence[Run] | str = "",
        run_starts: Sequence[int] = (),
    ) -> None:
        self.text = text
        self.shadow = shadow
        #: Whether text and shadow are ASCII but for curly quotes, so that nothing needs looking up.
        self.is_ascii = NO_BREAK_SPACE not in shadow and (
            text.isascii() or text.replace("’", "").replace("“", "").replace("”", "").isascii()
        )
        if ESCAPE in text:
            self.shadow, self.is_ascii = _hiding_sequences(shadow, text), False
        #: Where each reference begins.
        self.references = references
        #: The spans that the author tied.
        self.tied = tied
        #: Where each of the runs begins.
        self.run_starts = run_starts
        self._runs = runs
        self._shifts: tuple[list[int], list[int]] | None = None

    @classmethod
    def plain(cls, text: str) -> Passage:
        spaced = _single_spaced(text).strip(" ")
        return cls(spaced, spaced, (), (), text)

    @classmethod
    def from_runs(cls, runs: Iterable[Run]) -> Passage:
        runs = list(runs)
        texts: list[str] = []
        shadows: list[str] = []
        references: list[int] = []
        tied: list[tuple[int, int]] = []
        run_starts: list[int] = []
        length = 0
        after_space = True
        previous = _PROSE
        for text, kind, whole, is_tied in runs:
            run_starts.append(length)
            if kind is _CODE or kind is _MATH:
                if not whole and not text.isprintable():
                    text = text.translate(WHITE_TO_SPACE)
            elif not whole:
                text = _single_spaced(text)
                if after_space:
                    text = text.lstrip(" ")
            if not text:
                continue
            shadow = text if kind is _PROSE and not whole else _shadow(text, kind, whole)
            if kind is _REFERENCE and previous is not kind:
                references.append(length)
            if is_tied:
                joins = tied and tied[-1][1] == length
                tied.append((tied.pop()[0] if joins else length, length + len(text)))
            texts.append(text)
            shadows.append(shadow)
            length += len(text)
            after_space = shadow[-1] == " "
            previous = kind
        text, shadow = "".join(texts), "".join(shadows)
        if after_space:
            text, shadow = text[:-1], shadow[:-1]
        return cls(text, shadow, references, tied, runs, run_starts)

    def slice(self, start: int, end: int) -> Passage:
        first, stop = (bisect_right(self.references, at - 1) for at in (start, end))
        return Passage(
            self.text[start:end],
            self.shadow[start:end],
            [at - start for at in self.references[first:stop]],
            [(max(a - start, 0), b - start) for a, b in self.tied if a < end and b > start],
        )

    def origin(self, offset: int) -> int:
        """Where `text[offset]` stands in the runs as they were given, joined together."""
        if self._shifts is None:
            self._shifts = self._find_shifts()
        offsets, shifts = self._shifts
        return offset + shifts[bisect_right(offsets, offset) - 1]

    def _find_shifts(self) -> tuple[list[int], list[int]]:
        source = self._runs
        if not isinstance(source, str):
            if sum([len(run.text) for run in source]) == len(self.text):
                return [0], [0]
            source = "".join(
                "x" * len(text) if whole or kind in (_CODE, _MATH) else text
                for text, kind, whole, _ in source
            )
        offsets, shifts = [0], [len(source) - len(source.lstrip(WHITE_SPACE))]
        if len(source) != len(self.text):
            for match in _SEVERAL_SPACES.finditer(_spaced(source.rstrip(WHITE_SPACE)), shifts[0]):
                start, end = match.span()
                shifts.append(shifts[-1] + end - start - 1)
                offsets.append(end - shifts[-1])
        return offsets, shifts


def _hiding_sequences(shadow: str, text: str) -> str:
    """Make markup of a terminal's sequences, so that they are neither read nor split."""
    from wcwidth import iter_sequences

    pieces = []
    at = 0
    for piece, is_sequence in iter_sequences(text):
        pieces.append(MARKUP * len(piece) if is_sequence else shadow[at : at + len(piece)])
        at += len(piece)
    return "".join(pieces)


def _spaced(text: str) -> str:
    # Looking for each is far quicker than translating, and they are rare.
    if "\t" in text or "\r" in text or "\f" in text or "\v" in text:
        return text.translate(WHITE_TO_SPACE)
    return text.replace("\n", " ")


def _single_spaced(text: str) -> str:
    text = _spaced(text)
    return _SEVERAL_SPACES.sub(" ", text) if "  " in text else text


def _shadow(text: str, kind: Kind, whole: bool) -> str:
    if kind is _PROSE or kind is _REFERENCE:
        return text.translate(_WHITE_TO_NO_BREAK) if whole else text
    if kind is _MARKUP or kind is _ADDRESS:
        sign = MARKUP if kind is _MARKUP else ADDRESS
        if whole or " " not in text:
            return sign * len(text)
        return " ".join(sign * len(part) for part in text.split(" "))
    sign = code_sign(text, kind is _MATH)
    if sign != LONG_CODE or whole or " " not in text:
        return sign * len(text)
    *parts, last = _LONE_SPACE.split(text)
    heads = [LONG_CODE * (len(part) - 1) + CODE_GOES_ON for part in parts]
    return " ".join([*heads, LONG_CODE * len(last)])


def last_word_start(shadow: str) -> int:
    """Return where the last word begins. Punctuation alone, as in French, is no word."""
    end = len(shadow)
    while end and not (shadow[end - 1].isalnum() or MARKUP < shadow[end - 1] < " "):
        end -= 1
    head = shadow[:end].replace(NO_BREAK_SPACE, " ").replace("\u202f", " ")
    return head.rfind(" ") + 1


def code_sign(code: str, is_math: bool = False) -> str:
    """Return the character that stands for this code or math in a shadow, by its length."""
    if len(code) > 40:
        return LONG_CODE
    if is_math or code[:1] == "$" == code[-1:]:
        code = _TEX_COMMAND.sub("x", code).translate(_UNSEEN_IN_MATH)
    shown = len(code.strip("`"))
    return _CODE_SIGNS[shown : shown + 1] or LONG_CODE


def code_tag_depth(html: str) -> int:
    """1 for an HTML tag that opens code or the like, -1 for one that closes it, otherwise 0."""
    tags = re.findall(r"(?i)<(/?)(?:code|kbd|samp|tt|var|pre|math|script|style)[\s>]", html)
    return sum(-1 if closes else 1 for closes in tags)
