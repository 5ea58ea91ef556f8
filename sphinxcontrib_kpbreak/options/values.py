"""Turn a setting, given as a Python value or as typed text, into its one checked form.

Each parser raises ValueError with the words that complete "NAME must be ...".
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from math import isfinite
from typing import Final, TypeVar

_T = TypeVar("_T")

_SWITCH_WORDS: Final = {
    **dict.fromkeys(("true", "yes", "on", "1"), True),
    **dict.fromkeys(("false", "no", "off", "0"), False),
}


class UnusableFileError(ValueError):
    """The value has the right form, but the file that it names is missing or malformed."""


def switch(value: object) -> bool:
    if isinstance(value, str | int) and (word := str(value).strip().lower()) in _SWITCH_WORDS:
        return _SWITCH_WORDS[word]
    raise ValueError("true or false")


def optional(parse: Callable[[object], _T]) -> Callable[[object], _T | None]:
    return lambda value: None if value is None or value == "auto" else parse(value)


optional_switch: Final = optional(switch)


def whole_number(least: int, most: int) -> Callable[[object], int]:
    def parse(value: object) -> int:
        if isinstance(value, str) and re.fullmatch(r"\s*[-+]?[0-9]{1,20}\s*", value):
            value = int(value)
        if isinstance(value, int) and not isinstance(value, bool) and least <= value <= most:
            return value
        raise ValueError(f"a whole number from {least:,} to {most:,}")

    return parse


def amount(value: object) -> float:
    try:
        if isinstance(value, str | int | float) and not isinstance(value, bool):
            number = float(value)
            if isfinite(number) and number >= 0:
                return number
    except (ValueError, OverflowError):
        pass
    raise ValueError("a number, 0 or more")


def one_of(*choices: str) -> Callable[[object], str]:
    def parse(value: object) -> str:
        if isinstance(value, str) and value in choices:
            return value
        raise ValueError(f"one of {', '.join(choices)}")

    return parse


def text(value: object) -> str:
    if isinstance(value, str):
        return value
    raise ValueError("a string")


def language(value: object) -> str:
    if isinstance(value, str) and re.fullmatch(r"[A-Za-z]{1,16}([-_@.][\w@.-]+)?", value):
        return value
    raise ValueError("a language code such as en or pt_BR")


def primary_language(language: str) -> str:
    """'pt' for 'pt_BR', 'pt-br' or 'PT'."""
    return re.split("[-_@.]", language)[0].lower()


def strings(value: object) -> tuple[str, ...]:
    """A list of strings. One string is a list of one."""
    if isinstance(value, str):
        return (value,) if value else ()
    if isinstance(value, list | tuple | set | frozenset) and all(
        isinstance(entry, str) for entry in value
    ):
        return tuple(value)
    raise ValueError("a list of strings")


def words(value: object) -> tuple[str, ...]:
    """A list of words, which commas or spaces may also separate."""
    return tuple(word for entry in strings(value) for word in entry.replace(",", " ").split())


def patterns(value: object) -> tuple[str, ...]:
    for pattern in (found := strings(value)):
        try:
            re.compile(pattern)
        except (re.error, OverflowError) as error:
            raise ValueError(f"a list of regular expressions ({error})") from None
    return found


def suggestion(name: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name."""
    from difflib import get_close_matches

    close = get_close_matches(name, list(known), 1)
    return f"; did you mean {close[0]!r}?" if close else ""
