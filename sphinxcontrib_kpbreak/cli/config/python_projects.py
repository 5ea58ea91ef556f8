"""The options that a Python file gets from its project's other tools."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TypeVar

from ...options.engine import columns
from ...sources.options import PythonOptions
from .ruff import DEFAULT_LENGTH, Declared, Ruff
from .toml_files import foreign_table, foreign_value, unreadable_as_warning

_T = TypeVar("_T")
_SITE_SETTINGS = ("mkdocs*.y*ml", "zensical.toml", "docs/mkdocs*.y*ml", "pyproject.toml")


class PythonProjects:
    """Finds the nearest settings of ruff, black and mkdocstrings. Paths are absolute."""

    def __init__(self) -> None:
        self.ruff = _nearest(Ruff.in_folder)
        self.mkdocstrings_file = _nearest(_naming_mkdocstrings)
        self._black = _nearest(_black_length)

    def width(self, path: Path) -> Declared | None:
        """Return the least limit that ruff or black sets. Its value is None if ruff lifts all."""
        ruff, black = self.ruff(path.parent), self._black(path.parent)
        if not ruff:
            return black
        limits = ruff.limits(ruff.line_length or black)
        in_force = [limit for code, limit in limits.items() if not ruff.ignores(code, path)]
        return min(in_force, default=Declared(None, ruff.file))

    def options(self, path: Path, given: dict[str, object]) -> PythonOptions | None:
        """Complete the user's own settings. Return None if the file is not to be wrapped."""
        ruff = self.ruff(path.parent)
        if "docstrings" not in given and self.mkdocstrings_file(path.parent):
            given = given | {"docstrings": "markdown"}
        if "width" not in given and (width := self.width(path)):
            if width.value is None:
                return None
            given = given | {"width": width.value}
        options = PythonOptions.resolve(given)
        if not ruff:
            return options
        if all(ruff.ignores(code, path) for code in ruff.limits(None) or ["E501"]):
            return None
        return replace(options, tab_size=ruff.tab_size, spares_addresses=True)


def _nearest(find: Callable[[Path], _T | None]) -> Callable[[Path], _T | None]:
    """Make a function that tries `find` once in each folder, up to the top of the repository."""
    find = cache(find)

    def search(folder: Path) -> _T | None:
        for ancestor in folder, *folder.parents:
            if (found := find(ancestor)) or os.path.lexists(ancestor / ".git"):
                break
        return found

    return cache(search)


def _black_length(folder: Path) -> Declared | None:
    file = folder / "pyproject.toml"
    with unreadable_as_warning(file):
        if (table := foreign_table(file, "black")) is not None:
            length = table.get("line-length", table.get("line_length", DEFAULT_LENGTH))
            return Declared(
                foreign_value(file, "line-length", length, columns) or DEFAULT_LENGTH, file
            )
    return None


def _naming_mkdocstrings(folder: Path) -> Path | None:
    for pattern in _SITE_SETTINGS:
        with suppress(OSError):
            for file in sorted(folder.glob(pattern)):
                if re.search(rb"(?m)^[^#\n]*\bmkdocstrings", file.read_bytes()):
                    return file
    return None
