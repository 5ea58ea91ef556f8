"""Find the settings for a folder: the nearest configuration file, overridden by the flags."""

from __future__ import annotations

import os
import re
import sys
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ..options.engine import OptionError, checked, declarations
from .encoding import decode
from .errors import CommandError, describe
from .settings import HOSTS, Settings

_LIKE_OUR_NAME = "(?i)kp[-_ ]?br[a-z]{1,4}"


class Configuration:
    def __init__(self, flags: Mapping[str, Any], file: Path | None = None) -> None:
        self._by_folder: dict[Path, tuple[Path, Settings]] = {}
        try:
            self._flags = checked(flags, *HOSTS)
            self._defaults = Path.cwd(), Settings(self._flags)
        except OptionError as error:
            raise CommandError(_message(error)) from None
        self._fixed = None
        if file:
            table = _read_table(file)
            if table is None:
                raise CommandError(f"{file}: there is no [tool.kpbreak] table")
            self._fixed = file.resolve().parent, self._merge(file, table)

    def settings(self, folder: Path) -> Settings:
        """`folder` must be absolute."""
        return self._lookup(folder)[1]

    def exclude_base(self, folder: Path) -> Path:
        """Return the folder that `exclude` patterns are relative to."""
        return Path.cwd() if "exclude" in self._flags else self._lookup(folder)[0]

    def _lookup(self, folder: Path) -> tuple[Path, Settings]:
        found = self._fixed or self._by_folder.get(folder)
        if found:
            return found
        searched = []
        for ancestor in folder, *folder.parents:
            searched.append(ancestor)
            if found := self._by_folder.get(ancestor) or self._read(ancestor):
                break
        self._by_folder.update(dict.fromkeys(searched, found or self._defaults))
        return self._by_folder[folder]

    def _read(self, folder: Path) -> tuple[Path, Settings] | None:
        for file in folder / ".kpbreak.toml", folder / "pyproject.toml":
            # Unlike Path.is_file, this does not raise for a folder that may not be read.
            if os.path.isfile(file) and (table := _read_table(file)) is not None:  # noqa: PTH113
                return folder, self._merge(file, table)
        return None

    def _merge(self, file: Path, table: Mapping[str, Any]) -> Settings:
        keys = {"from_" if key == "from" else key: value for key, value in table.items()}
        for key in keys.keys() & {"hyphenation_patterns", "hyphenation-patterns"}:
            from ..options.pattern_files import relative_to

            keys[key] = relative_to(file.absolute().parent, keys[key])
        try:
            return Settings(checked(keys, *HOSTS) | self._flags)
        except OptionError as error:
            raise CommandError(f"{file}: {_message(error)}") from None


def _message(error: OptionError) -> str:
    return str(error).replace("from_", "from")  # the field cannot have the keyword for a name


def _read_table(file: Path) -> Mapping[str, Any] | None:
    is_pyproject = file.name == "pyproject.toml"
    try:
        text, _ = decode(file.read_bytes(), None)
        if is_pyproject and not re.search(_LIKE_OUR_NAME, text):
            return None
        document = _parse_toml(text)
    except (CommandError, OSError, ValueError, RecursionError) as error:
        raise CommandError(f"{file}: {describe(error)}") from None
    for header in _misspelt_tables(document):
        warnings.warn(f"{file}: [{header}] is ignored; write [tool.kpbreak]", stacklevel=1)
    tools = document.get("tool")
    table = tools.get("kpbreak") if isinstance(tools, dict) else None
    if table is None:
        return None if is_pyproject else document
    if not isinstance(table, dict):
        raise CommandError(f"{file}: tool.kpbreak must be a table")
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
