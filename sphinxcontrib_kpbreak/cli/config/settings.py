"""Find the settings for a folder: the nearest configuration file, overridden by the flags."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from ...options import values
from ...options.documents import DocumentOptions
from ...options.engine import OptionSet, checked, declarations, setting
from ...sources.options import RewrapOptions, source_width
from ..console import CommandError
from ..files.reading import encoding_name
from ..formats import FORMATS
from .patterns import Rules, as_bytes, is_malformed
from .toml_files import errors_prefixed, our_table

if TYPE_CHECKING:
    from .python_projects import PythonProjects


def _formats(value: object) -> tuple[str, ...]:
    names = (
        tuple(dict.fromkeys(values.words(value))) if isinstance(value, str | list | tuple) else ()
    )
    if names and set(names) <= set(FORMATS):
        return names
    raise ValueError(f"one of {', '.join(FORMATS)}, or a list of them")


def _selector(value: object) -> str:
    from ...site.selectors import checked_selector

    return checked_selector(value)


@dataclass(frozen=True, eq=False, repr=False)
class FileOptions(OptionSet):
    """Which files the command takes, and how it reads them."""

    from_: tuple[str, ...] = setting(
        ("markdown",), _formats, "markdown (the default), mdx, rst, python, text"
    )
    encoding: str | None = setting(
        None,
        values.optional(encoding_name),
        "the encoding of files without a byte-order mark (default: UTF-8)",
    )
    python_width: int | None = setting(
        None,
        values.optional(source_width),
        "the width of docstrings, or auto for that of ruff or black",
    )
    site_content: str | None = setting(
        None, values.optional(_selector), "the CSS selector of a page's main content, for --site"
    )
    include: tuple[str, ...] = setting(
        (), values.strings, "more files to take from folders, such as '*.qmd'"
    )
    exclude: tuple[str, ...] = setting(
        (), values.strings, "what to pass over in folders, as in .gitignore"
    )


#: Everything that takes options from the command. Each of their options is a flag and a key.
HOSTS = (*(format.options for format in FORMATS.values()), DocumentOptions, FileOptions)


class Settings:
    """The values that flags and a settings file give for a folder, without any defaults."""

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
        with errors_prefixed(""):
            self._flags = checked(flags, *HOSTS)
            self._defaults = Settings(self._flags, Path.cwd())
        self._fixed = file and self._read(file, file.resolve().parent)
        if file and not self._fixed:
            raise CommandError(f"{file}: there is no [tool.kpbreak] table")

    def settings(self, folder: Path) -> Settings:
        """Return the settings for the files in an absolute `folder`."""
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

    def python_options(self, path: Path) -> RewrapOptions | None:
        """Return the options of a Python file, or None if ruff accepts its long lines."""
        settings = self.settings(path.parent)
        given = dict(settings.given)
        is_overruled = "width" in self._flags and "python_width" not in self._flags
        if "python_width" in given and not is_overruled:
            given.pop("width", None)  # "auto" leaves the choice to ruff or black
            given |= {"width": given["python_width"]} if given["python_width"] else {}
        return self.python.options(path, given)

    @cached_property
    def python(self) -> PythonProjects:
        from .python_projects import PythonProjects

        return PythonProjects()

    def patterns(self, key: Literal["include", "exclude"], folder: Path) -> Rules:
        """Return the patterns of `include` or `exclude` that hold in a folder.

        Those of a settings file are relative to its folder, and a flag's to the current one.
        """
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
        with errors_prefixed(f"{file}: "):
            if (table := our_table(file, declarations(*HOSTS))) is None:
                return None
            keys = {"from_" if key == "from" else key: value for key, value in table.items()}
            for key in keys.keys() & {"hyphenation_patterns", "hyphenation-patterns"}:
                from ...options.pattern_files import relative_to

                keys[key] = relative_to(file.absolute().parent, keys[key])
            return Settings(checked(keys, *HOSTS) | self._flags, home)
