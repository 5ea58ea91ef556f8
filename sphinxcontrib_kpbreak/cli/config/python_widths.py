"""The width that a project has chosen for its Python code, in the settings of ruff or black."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from ...options.engine import columns
from ..console import CommandError
from .toml_files import errors_prefixed, read_toml, value_at

_THEIR_DEFAULT = 88
_MOST_EXTENDED = 16
_FILES = {"ruff": (".ruff.toml", "ruff.toml", "pyproject.toml"), "black": ("pyproject.toml",)}
_KEYS = (
    ("ruff", "lint.pycodestyle.max-doc-length"),
    ("ruff", "pycodestyle.max-doc-length"),
    ("ruff", "line-length"),
    ("black", "line-length"),
    ("black", "line_length"),
)

#: Each file with its tool's table. Ruff's first file may be followed by those that it extends.
_Tables = list[tuple[Path, Any]]


class PythonWidths:
    def __init__(self) -> None:
        self._tables_in: Callable[[Path, str], _Tables] = cache(_tables_in)

    def of(self, folder: Path) -> int | None:
        """None if the project of an absolute `folder` configures neither tool."""
        tables = {tool: self._nearest(folder, tool) for tool in _FILES}
        for tool, key in _KEYS:
            for file, table in tables[tool]:
                if (value := value_at(table, key)) is not None:
                    with errors_prefixed(f"{file}: {key} must be "):
                        return columns(value)
        return _THEIR_DEFAULT if any(tables.values()) else None

    def _nearest(self, folder: Path, tool: str) -> _Tables:
        for ancestor in folder, *folder.parents:
            if (tables := self._tables_in(ancestor, tool)) or os.path.lexists(ancestor / ".git"):
                break
        return tables


def _tables_in(folder: Path, tool: str) -> _Tables:
    for name in _FILES[tool]:
        file = folder / name
        if os.path.isfile(file) and (tables := list(_with_extended(file, tool))):  # noqa: PTH113
            return tables
    return []


def _with_extended(file: Path, tool: str) -> Iterator[tuple[Path, Any]]:
    for _ in range(_MOST_EXTENDED):
        with errors_prefixed(f"{file}: "):
            if file.name == "pyproject.toml":
                table = value_at(read_toml(file, tool), f"tool.{tool}")
            else:
                table = read_toml(file)
        if table is None:
            return
        yield file, table
        if not isinstance(extended := value_at(table, "extend"), str):
            return
        file = file.parent / os.path.expanduser(os.path.expandvars(extended))  # noqa: PTH111
        if not os.path.isfile(file):  # noqa: PTH113 (a shared file that this clone lacks)
            return
    raise CommandError(f"{file}: ruff's files extend each other in a circle")
