"""Find the settings for a folder: the nearest configuration file, overridden by the flags."""

from __future__ import annotations

import codecs
import os
import re
import sys
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from ...options import values
from ...options.documents import DocumentOptions
from ...options.engine import OptionSet, checked, declarations, setting
from ...sources.options import RewrapOptions
from ..console import CommandError, describe
from ..files.reading import decode
from ..formats import FORMATS
from .patterns import Rules, as_bytes, is_malformed

_LIKE_OUR_NAME = "(?i)kp[-_ ]?br[a-z]{1,4}"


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
    include: tuple[str, ...] = setting(
        (), values.strings, "more files to take from folders, such as '*.qmd'"
    )
    exclude: tuple[str, ...] = setting(
        (), values.strings, "what to pass over in folders, written as in .gitignore"
    )


#: Everything that takes options from the command. Each of their options is a flag and a key.
HOSTS = (*(format.options for format in FORMATS.values()), DocumentOptions, FileOptions)


class Settings:
    """The values that were given for the files of a folder. No host's defaults are among them."""

    def __init__(self, given: Mapping[str, Any], home: Path) -> None:
        self.given = given
        self.files = FileOptions.resolve(given)
        for key in "include", "exclude":
            if malformed := next(filter(is_malformed, given.get(key, ())), None):
                raise CommandError(f"{key} has the malformed pattern {malformed!r}")
        #: The folder of the settings file, or else the current one.
        self.home = home


class Configuration:
    def __init__(self, flags: Mapping[str, Any], file: Path | None = None) -> None:
        self._by_folder: dict[Path, Settings] = {}
        with _naming(""):
            self._flags = checked(flags, *HOSTS)
            self._defaults = Settings(self._flags, Path.cwd())
        self._fixed = file and self._read(file, file.resolve().parent)
        if file and not self._fixed:
            raise CommandError(f"{file}: there is no [tool.kpbreak] table")

    def settings(self, folder: Path) -> Settings:
        """`folder` must be absolute."""
        if found := self._fixed or self._by_folder.get(folder):
            return found
        searched = []
        for ancestor in folder, *folder.parents:
            searched.append(ancestor)
            if found := self._by_folder.get(ancestor) or self._settings_in(ancestor):
                break
        self._by_folder.update(dict.fromkeys(searched, found or self._defaults))
        return self._by_folder[folder]

    def options(self, folder: Path, format_name: str) -> RewrapOptions:
        return FORMATS[format_name].options.resolve(self.settings(folder).given)

    def patterns(self, key: Literal["include", "exclude"], folder: Path) -> Rules:
        """Those of a settings file are relative to its folder, and a flag's to the current one."""
        settings = self.settings(folder)
        base = Path.cwd() if key in self._flags else settings.home
        patterns = map(as_bytes, settings.given.get(key, ()))
        return Rules.parse(base if folder.is_relative_to(base) else Path(folder.anchor), patterns)

    def _settings_in(self, folder: Path) -> Settings | None:
        for file in folder / ".kpbreak.toml", folder / "pyproject.toml":
            # Unlike Path.is_file, this does not raise for a folder that may not be read.
            if os.path.isfile(file) and (found := self._read(file, folder)):  # noqa: PTH113
                return found
        return None

    def _read(self, file: Path, home: Path) -> Settings | None:
        with _naming(f"{file}: "):
            if (table := _read_table(file)) is None:
                return None
            keys = {"from_" if key == "from" else key: value for key, value in table.items()}
            for key in keys.keys() & {"hyphenation_patterns", "hyphenation-patterns"}:
                from ...options.pattern_files import relative_to

                keys[key] = relative_to(file.absolute().parent, keys[key])
            return Settings(checked(keys, *HOSTS) | self._flags, home)


@contextmanager
def _naming(place: str) -> Iterator[None]:
    """Report a fault in the settings as an error that begins with `place`."""
    try:
        yield
    except (CommandError, OSError, ValueError, RecursionError) as error:
        # The field cannot have the keyword for a name.
        raise CommandError(place + describe(error).replace("from_", "from")) from None


def _read_table(file: Path) -> Mapping[str, Any] | None:
    is_pyproject = file.name == "pyproject.toml"
    text, _ = decode(file.read_bytes(), None)
    if is_pyproject and not re.search(_LIKE_OUR_NAME, text):
        return None
    document = _parse_toml(text)
    for header in _misspelt_tables(document):
        warnings.warn(f"{file}: [{header}] is ignored; write [tool.kpbreak]", stacklevel=1)
    tools = document.get("tool")
    table = tools.get("kpbreak") if isinstance(tools, dict) else None
    if table is None:
        return None if is_pyproject else document
    if not isinstance(table, dict):
        raise CommandError("tool.kpbreak must be a table")
    # A file that is named with --config may hold other tools' keys too.
    ours = declarations(*HOSTS)
    for key in document:
        if key.replace("-", "_") in ours or (file.name == ".kpbreak.toml" and key != "tool"):
            warnings.warn(f"{file}: {key} is ignored; move it under [tool.kpbreak]", stacklevel=1)
    return table


def _misspelt_tables(table: Mapping[str, Any], above: str = "") -> Iterator[str]:
    """Yield the headers that were meant to be [tool.kpbreak]. A dependency on us is not one."""
    for key, inner in table.items():
        if not isinstance(inner, dict) or above + key == "tool.kpbreak":
            continue
        if re.search(_LIKE_OUR_NAME, key):
            yield above + key
        elif key.lower() in ("tool", "tools", "sphinxcontrib"):
            yield from _misspelt_tables(inner, f"{above}{key}.")


def _parse_toml(text: str) -> dict[str, Any]:
    if sys.version_info >= (3, 11):
        import tomllib
    else:
        import tomli as tomllib

    return tomllib.loads(text)
