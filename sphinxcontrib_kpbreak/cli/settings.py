"""What a settings file and the flags give, kept apart from any host's defaults."""

from __future__ import annotations

import codecs
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..options import values
from ..options.documents import DocumentOptions
from ..options.engine import OptionError, OptionSet, setting
from .formats import FORMATS
from .patterns import is_malformed


def _encoding(value: object) -> str | None:
    if value is None:
        return None
    try:
        name = codecs.lookup(values.text(value)).name
        ("a b" * 30).encode(name, "replace")  # refuses codecs not meant for files: base64, idna
    except (LookupError, ValueError):
        raise ValueError("the name of an encoding, such as latin-1 or shift_jis") from None
    return name


def _formats(value: object) -> tuple[str, ...]:
    names = (
        tuple(dict.fromkeys(values.words(value))) if isinstance(value, str | list | tuple) else ()
    )
    if names and set(names) <= set(FORMATS):
        return names
    raise ValueError(f"one of {', '.join(FORMATS)}, or a list of them")


@dataclass(frozen=True)
class FileOptions(OptionSet):
    """Which files the command takes, and how it reads them."""

    from_: tuple[str, ...] = setting(
        ("markdown",), _formats, "markdown (the default), rst or text; or several, with commas"
    )
    encoding: str | None = setting(
        None, _encoding, "the encoding of files without a byte-order mark (default: UTF-8)"
    )
    exclude: tuple[str, ...] = setting(
        (), values.strings, "what to pass over in folders, written as in .gitignore"
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if malformed := next(filter(is_malformed, self.exclude), None):
            raise OptionError(f"exclude has the malformed pattern {malformed!r}")


#: Everything that takes options from the command. Each of their options is a flag and a key.
HOSTS = (*(format.options for format in FORMATS.values()), DocumentOptions, FileOptions)


class Settings:
    """The values that were given for the files of a folder, already checked."""

    def __init__(self, given: Mapping[str, Any]) -> None:
        self.given = given
        self.files = FileOptions.resolve(given)
