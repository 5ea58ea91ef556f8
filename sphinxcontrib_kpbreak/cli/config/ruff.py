"""What ruff's settings say of a Python file: whether it is checked, and how long a line may be."""

from __future__ import annotations

import glob
import os
import re
from collections.abc import Iterator
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any, Final, NamedTuple

from ...options.engine import columns
from ..console import CommandError
from .toml_files import foreign_table, foreign_value, unreadable_as_warning, value_at

DEFAULT_LENGTH: Final = 88
_MOST_EXTENDED: Final = 16
_RULE_NAMES: Final = {"E501": "line-too-long", "W505": "doc-line-too-long"}
# What ruff passes over unless `exclude` is set, as far as a folder's search does not.
_DEFAULT_EXCLUDE: Final = """.bzr .direnv .eggs .ipynb_checkpoints .nox .pants.d .pyenv .pytype .tox
    .venv .vscode __pypackages__ _build buck-out dist site-packages venv"""


class Declared(NamedTuple):
    """A value, and the file that gives it."""

    value: Any
    file: Path


class Ruff:
    """One configuration: a file, followed by those that it extends."""

    def __init__(self, tables: list[Declared]) -> None:
        self._tables = tables
        self.file = tables[0].file
        self.line_length = self._number("line-length")
        self.tab_size = (self._number("indent-width") or Declared(4, self.file)).value
        self.forces_exclude = any(each.value is True for each in self._all("force-exclude")[:1])
        self._max_length = self._number("pycodestyle.max-line-length")
        self._max_doc_length = self._number("pycodestyle.max-doc-length")

    @classmethod
    def in_folder(cls, folder: Path) -> Ruff | None:
        for name in ".ruff.toml", "ruff.toml", "pyproject.toml":
            with unreadable_as_warning(folder / name):
                if tables := list(_with_extended(folder / name)):
                    return cls(tables)
        return None

    def limits(self, line_length: Declared | None) -> dict[str, Declared]:
        """Map each rule for long lines to its limit, but for the rules that are switched off.

        If ruff selects neither, the lengths still tell what the project wants.
        """
        length = self._max_length or line_length or Declared(DEFAULT_LENGTH, self.file)
        limits = {"E501": length} | ({"W505": self._max_doc_length} if self._max_doc_length else {})
        states = {code: self._is_selected(code) for code in limits}
        wanted = True if True in states.values() else None
        return {code: limit for code, limit in limits.items() if states[code] is wanted}

    def ignores(self, code: str, path: Path) -> bool:
        """Whether a rule is switched off for this one file."""
        for table, file in self._all("per-file-ignores")[:1] + self._all("extend-per-file-ignores"):
            for pattern, selectors in (table if isinstance(table, dict) else {}).items():
                is_match = matches_glob(pattern.removeprefix("!"), file.parent, path)
                if is_match != pattern.startswith("!") and _precision(selectors, code) >= 0:
                    return True
        return False

    def excludes(self, path: Path) -> bool:
        default = Declared(_DEFAULT_EXCLUDE.split(), self.file)
        lists = (self._all("exclude", tables=[""])[:1] or [default]) + self._all("extend-exclude")
        folders = [each for each in path.parents if self.file.parent in each.parents]
        return any(
            matches_glob(pattern, file.parent, each)
            for patterns, file in lists
            for pattern in _strings(patterns)
            for each in (path, *folders)
        ) or any(
            matches_glob(pattern, file.parent, path)
            for patterns, file in self._all("exclude", tables=["lint."])[:1]
            for pattern in _strings(patterns)
        )

    def _is_selected(self, code: str) -> bool | None:
        """True if the rule is selected, False if it is ignored, and None if it is not named."""
        for table, _ in self._tables:
            select, *others = (
                value_at(table, f"lint.{key}") or value_at(table, key)
                for key in ("select", "extend-select", "ignore", "extend-ignore")
            )
            on = max(_precision(select, code), _precision(others[0], code))
            off = max(_precision(others[1], code), _precision(others[2], code))
            if max(on, off) >= 0:
                return on > off
            if select is not None:
                break
        return None

    def _all(self, key: str, tables: list[str] | None = None) -> list[Declared]:
        """Return each file's value for a key, which may stand under `lint` or at the top."""
        return [
            Declared(value, file)
            for table, file in self._tables
            for prefix in tables or ["lint.", ""]
            if (value := value_at(table, prefix + key)) is not None
        ]

    def _number(self, key: str) -> Declared | None:
        for value, file in self._all(key)[:1]:
            if number := foreign_value(file, key, value, columns):
                return Declared(number, file)
        return None


def _with_extended(file: Path) -> Iterator[Declared]:
    for _ in range(_MOST_EXTENDED):
        # A file that is extended may be a shared one, which this clone lacks.
        if (table := foreign_table(file, "ruff")) is None:
            return
        yield Declared(table, file)
        if not isinstance(extended := value_at(table, "extend"), str):
            return
        name = os.path.expanduser(os.path.expandvars(extended))  # noqa: PTH111
        file = Path(os.path.normpath(file.parent / name))
    raise CommandError("ruff's files extend each other in a circle")


def _strings(value: object) -> list[str]:
    return [each for each in value if isinstance(each, str)] if isinstance(value, list) else []


def _precision(selectors: object, code: str) -> int:
    """How exactly the best of the selectors names a rule; -1 if none does.

    >>> _precision(["ALL", "E5"], "E501"), _precision(["W"], "E501")
    (2, -1)
    """
    names = {"ALL": "", _RULE_NAMES[code]: code}
    prefixes = (names.get(each, each) for each in _strings(selectors))
    return max((len(prefix) for prefix in prefixes if code.startswith(prefix)), default=-1)


def matches_glob(pattern: str, base: Path, path: Path) -> bool:
    """Match as ruff does: the name or the whole path, where a star also matches a slash."""
    if choice := re.search(r"\{([^{}]*)\}", pattern):
        start, end = pattern[: choice.start()], pattern[choice.end() :]
        return any(matches_glob(start + each + end, base, path) for each in choice[1].split(","))
    if "**/" in pattern:
        return any(matches_glob(pattern.replace("**/", each, 1), base, path) for each in ("", "*/"))
    whole = os.path.normpath(Path(glob.escape(str(base)), pattern))
    return fnmatchcase(path.name, pattern) or fnmatchcase(str(path), whole)
