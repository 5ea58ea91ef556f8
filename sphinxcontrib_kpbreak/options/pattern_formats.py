"""Read a file in Hunspell's format or TeX's into lines of patterns, which are parsed later."""

from __future__ import annotations

import codecs
import re
from typing import Final, NamedTuple
from unicodedata import normalize


class PatternText(NamedTuple):
    #: One pattern to a line. Of two levels, the first finds the parts of a compound.
    levels: tuple[str, ...]
    #: Words with a hyphen at each break.
    exceptions: tuple[str, ...] = ()
    #: The fewest letters before and after a hyphen, in a word and in a part; 0 if not declared.
    minima: tuple[int, int] = (0, 0)
    part_minima: tuple[int, int] = (0, 0)


_FIRST_WORDS: Final = re.compile(rb"[ \t]*([A-Za-z][\w .:-]*?)[ \t]*\n")
_ENCODING_NAME: Final = re.compile(r"(?i)(?:utf|iso|koi|latin)-?\d.*|[a-z-]+\d{3,}")
_KEYWORD: Final = re.compile(rb"\n(?:[A-Z]+HYPHENMIN \d|NEXTLEVEL)")
_ACCENT: Final = "[\u0300-\u036f]"
# Keywords stand before the patterns, so the search for them need not cover a large file.
_HEADER_LENGTH: Final = 20_000
_LETTERS: Final = r"(?:[^\s\d\x00-\x1f{}%#/=<>()\[\],;:!?.][0-9]?)+"
_PATTERN: Final = rf"[0-9]?(?:\.[0-9]?)?{_LETTERS}(?:\.[0-9]?)?(?:/[^=/,]*=[^=/,]*,\d\d?,\d\d?)?"
# Blank lines, comments, keywords, and the accent macros that conversions from TeX have left.
_NO_PATTERN: Final = r"$|[%#]|.*\\|(?:COMPOUND)?(?:LEFT|RIGHT)HYPHENMIN \d|NOHYPHEN"
# Some published dictionaries have a few faulty lines, which other programs pass over too.
_TOLERATED_SHARE: Final = 0.01


def read_patterns(data: bytes) -> PatternText:
    """Read patterns in TeX's or Hunspell's format, or raise ValueError with the cause."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = _decoded(data, "utf-16").encode()
    data = data.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n").replace(b"\r", b"\n").lstrip()
    encoding = _declared_encoding(data)
    if encoding is None:
        return _from_tex(_decoded(data, "utf-8"))
    patterns = data.partition(b"\n")[2]
    try:
        # An editor may have saved the file as UTF-8 and left its first line as it was.
        return _from_hunspell(_decoded(patterns, "utf-8"))
    except ValueError:
        return _from_hunspell(_decoded(patterns, encoding))


def _declared_encoding(data: bytes) -> str | None:
    """The encoding that Hunspell's format names on its first line; None for TeX's format."""
    words = _FIRST_WORDS.match(data)
    name = words[1].decode() if words else ""
    are_patterns = name.islower() and re.search(r"\d", name) and not _ENCODING_NAME.fullmatch(name)
    if not name or are_patterns:
        if _KEYWORD.search(data):
            raise ValueError("its first line must name its encoding, such as UTF-8")
        return None
    encoding = name.lower().removeprefix("microsoft-")
    try:
        "a".encode(encoding)
    except (LookupError, UnicodeError):
        raise ValueError(f"its first line, {name[:40]!r}, names no known encoding") from None
    return encoding


def check_patterns(patterns: PatternText) -> None:
    """Raises ValueError with the cause, if these are not patterns after all."""
    text = "\n".join(patterns.levels)
    is_sound = re.compile(f"{_NO_PATTERN}|{_PATTERN}$").match
    lines = [line.strip() for line in text.split("\n")]
    faulty = [line for line in lines if not is_sound(line)]
    if len(faulty) > _TOLERATED_SHARE * len(lines):
        raise ValueError(f"{faulty[0][:40]!r} is not a hyphenation pattern")
    if not re.search(r"(?m)^[^%#\s]*[13579]", text):
        raise ValueError("it holds no hyphenation patterns")


def _decoded(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError:
        raise ValueError(f"it is not text in {encoding.upper()}") from None


def _with_plain_letters(text: str) -> str:
    """Decode TeX's ^^xx escapes, and compose each letter with its accents."""
    text = re.sub(r"\^\^([0-9a-f]{2})", lambda code: chr(int(code[1], 16)), text)
    if re.search(_ACCENT, text):
        # Normalising all of it would also merge Greek letters that the patterns tell apart.
        return re.sub(f".{_ACCENT}+", lambda letter: normalize("NFC", letter[0]), text)
    return text


def _declared(template: str, sides: tuple[str, str], text: str) -> tuple[int, int]:
    left, right = (re.search(template.format(side), text[:_HEADER_LENGTH]) for side in sides)
    return int(left[1]) if left else 0, int(right[1]) if right else 0


def _from_hunspell(text: str) -> PatternText:
    text = "\n" + _with_plain_letters(text)
    sides = ("LEFT", "RIGHT")
    return PatternText(
        tuple(text.split("\nNEXTLEVEL", 1)),
        minima=_declared(r"\n{}HYPHENMIN +(\d)", sides, text),
        part_minima=_declared(r"\nCOMPOUND{}HYPHENMIN +(\d)", sides, text),
    )


def _from_tex(source: str) -> PatternText:
    """Read TeX's format: a file with `\\patterns`, or only the list that it would hold."""
    text = _with_plain_letters(re.sub("%.*", "", source))
    patterns = _arguments("patterns", text) if "\\" in text else text.split()
    if not patterns and (other := re.search(r"\\input\s+(\S+)", text)):
        raise ValueError(f"its patterns are in {other[1]}")
    # TeX's own collection gives the minima in a comment.
    comment = source.partition("typesetting:")[2]
    return PatternText(
        ("\n".join(patterns),),
        tuple(_arguments("hyphenation", text)),
        _declared(r"%\s+{}:\s*(\d)", ("left", "right"), comment),
    )


def _arguments(command: str, text: str) -> list[str]:
    found: list[str] = []
    for argument, end in re.findall(rf"\\{command}\s*\{{([^{{}}\\]*)(\\?\w*.?)", text):
        if not end.startswith("}"):
            raise ValueError(
                f"\\{command} holds {end!r}, which only TeX can read"
                if end
                else f"\\{command} has no closing brace"
            )
        found += argument.split()
    return found
