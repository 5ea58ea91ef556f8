"""How an option is declared and resolved, and the options that every host has.

A host's options are a frozen dataclass. A field made with `setting` declares an option, which has
that name wherever it can be set. A plain field, such as `stable: bool = True`, gives an inherited
option another default.
"""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Callable, Mapping
from dataclasses import Field, dataclass, field, fields
from functools import cache, cached_property
from operator import attrgetter
from typing import Any, Final, TypeVar

from ..breaker.checks import MAX_LOOSENESS
from ..breaker.solve import METHODS
from . import values

MAX_WIDTH: Final = 10**12
# Aligned lines are padded to the width, so it has to be one that memory can hold.
MAX_PADDING: Final = 10_000

LAST_WORD: Final = "last-word"
#: The names by which tie rules are switched off, in the order in which the rules are tried.
RULE_NAMES: Final = (
    "spaced-punctuation",
    "abbreviation",
    "citation",
    "cross-reference",
    "name",
    "unit",
    "short-word",
    "enumeration",
    "series",
    "preposition",
    "mathematics",
    "apposition",
    "before-symbol",
    "after-symbol",
    LAST_WORD,
)

_T = TypeVar("_T")
_OptionsT = TypeVar("_OptionsT", bound="OptionSet")

columns: Final = values.whole_number(1, MAX_WIDTH)


class OptionError(ValueError):
    """An option is unknown, or its value is wrong."""


def setting(default: _T, parser: Callable[[object], Any], help: str) -> _T:
    """Declare an option: a field with the parser and the help that make a flag of it."""
    if parser in (values.switch, values.optional_switch):
        kind = "switch"
    else:
        kind = "list" if parser in _LIST_PARSERS else "value"
    return field(default=default, metadata={"parser": parser, "help": help, "kind": kind})


def _shape(value: object) -> tuple[tuple[int, int], ...]:
    lines: Any = value
    if isinstance(value, str):
        lines = [entry.split(":") if ":" in entry else entry for entry in values.words(value)]
    indent = values.whole_number(0, MAX_PADDING)
    try:
        pairs = [(0, line) if isinstance(line, int | str) else line for line in lines or ()]
        return tuple((indent(left), columns(width)) for left, width in pairs)
    except (TypeError, ValueError):
        raise ValueError("an indent and a width for each line, such as '4:30, 0:34'") from None


def _last_line(value: object) -> int | str:
    try:
        return "flush" if value == "flush" else values.whole_number(0, MAX_WIDTH)(value)
    except ValueError:
        raise ValueError("a least number of columns, or flush") from None


def _rule_names(value: object) -> tuple[str, ...]:
    for name in (names := values.words(value)):
        if name not in RULE_NAMES:
            raise ValueError(f"a list of tie rules ({', '.join(RULE_NAMES)})")
    return names


def _exceptions(value: object) -> tuple[str, ...]:
    entries = values.words(value)
    if all(part.isalpha() for entry in entries for part in entry.split("-")):
        return entries
    raise ValueError("a list of words with a hyphen at each break, such as 'name-space'")


def _pattern_files(value: object) -> tuple[tuple[str, str], ...]:
    if value is None or value == ():
        return ()
    from .pattern_files import checked_pattern_files

    return checked_pattern_files(value)


_LIST_PARSERS: Final = (
    values.strings,
    values.words,
    values.patterns,
    _rule_names,
    _exceptions,
    _pattern_files,
)


def declarations(*hosts: type[OptionSet]) -> dict[str, Field[Any]]:
    """The options of these hosts by name. If several declare one, the first host's counts."""
    return dict(ChainMap(*(host.declared() for host in hosts)))


def checked(given: Mapping[str, Any], *hosts: type[OptionSet]) -> dict[str, Any]:
    """Parse values that are meant for any of `hosts`. Keys may be spelt with hyphens."""
    known = declarations(*hosts)
    return {name: _parsed(known[name], value) for name, value in _named(given, known).items()}


def _named(given: Mapping[str, Any], known: Mapping[str, object]) -> dict[str, Any]:
    for key in given:
        if (name := key.replace("-", "_")) not in known:
            raise OptionError(f"unknown option {key!r}{values.suggestion(name, known)}")
    return {key.replace("-", "_"): value for key, value in given.items()}


def _parsed(option: Field[Any], value: object) -> Any:
    try:
        return option.metadata["parser"](value)
    except values.UnusableFileError as error:
        raise OptionError(f"{option.name}: {error}") from None
    except ValueError as expected:
        raise OptionError(f"{option.name} must be {expected}, not {value!r}") from None


@dataclass(frozen=True, eq=False, repr=False)
class OptionSet:
    """One host's options, checked.

    Every start of the command waits while dataclass writes methods for each subclass. So they all
    share the three below, and each has a docstring, which dataclass would otherwise make up.
    """

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._getter()(other) == self._getter()(self)

    def __hash__(self) -> int:
        return hash(self._getter()(self))

    def __repr__(self) -> str:
        shown = ", ".join(f"{each.name}={getattr(self, each.name)!r}" for each in fields(self))
        return f"{type(self).__name__}({shown})"

    def __post_init__(self) -> None:
        for name, option in self.declared().items():
            if (value := getattr(self, name)) is not option.default:
                object.__setattr__(self, name, _parsed(option, value))

    @classmethod
    @cache
    def declared(cls) -> dict[str, Field[Any]]:
        """Map each option's name to its declaration. A subclass's own declaration wins."""
        ancestors = reversed(cls.__mro__[:-1])
        return {each.name: each for base in ancestors for each in fields(base) if each.metadata}

    @classmethod
    @cache
    def _getter(cls) -> Callable[[object], object]:
        return attrgetter(*(each.name for each in fields(cls)))

    @classmethod
    def from_mapping(cls: type[_OptionsT], given: Mapping[str, Any]) -> _OptionsT:
        """Make options from values by name. An unknown name is an error."""
        return cls(**_named(given, cls.declared()))

    @classmethod
    def resolve(cls: type[_OptionsT], given: Mapping[str, Any]) -> _OptionsT:
        """Make options from the result of `checked`, ignoring the names that this class lacks."""
        return cls(**{name: given[name] for name in cls.declared() if name in given})


@dataclass(frozen=True, eq=False, repr=False)
class Options(OptionSet):
    """The options of every host."""

    width: int = setting(70, columns, "the length of a line, in columns")
    align: str = setting(
        "left",
        values.one_of("left", "justify", "center", "right"),
        "left, justify, center or right",
    )
    hyphenate: bool | None = setting(
        None, values.optional_switch, "hyphenate words (default: in HTML and in justified text)"
    )
    ties: bool = setting(True, values.switch, "avoid bad breaks, as in 'Theorem A'")
    language: str = setting(
        "en", values.language, "the language of the tie rules and the hyphenation"
    )
    method: str = setting("optimum-fit", values.one_of(*METHODS), ", ".join(METHODS))
    tolerance: float | None = setting(
        None,
        values.optional(values.amount),
        "the adjustment ratio above which hyphenation is tried; 0 always tries it",
    )
    looseness: int = setting(
        0,
        values.whole_number(-MAX_LOOSENESS, MAX_LOOSENESS),
        "make paragraphs this many lines longer, or shorter if negative",
    )
    shape: tuple[tuple[int, int], ...] = setting(
        (), _shape, "INDENT:WIDTH for each line, separated by commas; the last repeats"
    )
    last_line: int | str = setting(0, _last_line, "the least length of a last line, or flush")
    hanging_punctuation: bool = setting(
        False, values.switch, "set punctuation in the right margin of justified text"
    )
    break_on_hyphens: bool = setting(
        True, values.switch, "let a line end after a hyphen or dash that is in the text"
    )
    ties_off: tuple[str, ...] = setting((), _rule_names, "tie rules to switch off")
    tie_labels: tuple[str, ...] = setting(
        (), values.words, "more words that label a number, like 'Figure'"
    )
    tie_patterns: tuple[str, ...] = setting(
        (), values.patterns, "regular expressions; the spaces in a match are tied"
    )
    hyphenate_capitalized: bool | None = setting(
        None, values.optional_switch, "hyphenate capitalised words (default: in German)"
    )
    hyphenation_exceptions: tuple[str, ...] = setting(
        (), _exceptions, "words with a hyphen at each allowed break"
    )
    hyphenation_patterns: tuple[tuple[str, str], ...] = setting(
        (), _pattern_files, "LANGUAGE=FILE, a file of patterns in TeX's or Hunspell's format"
    )

    @cached_property
    def hyphenates(self) -> bool:
        """Whether output with fixed lines is hyphenated."""
        return self.align == "justify" if self.hyphenate is None else self.hyphenate
