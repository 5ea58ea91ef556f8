"""Read a TOML file, and find our table in it."""

from __future__ import annotations

import os
import re
import sys
import warnings
from collections.abc import Callable, Container, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..console import CommandError, describe
from ..files.reading import decode, first_undecoded_line

_LIKE_OUR_NAME = "(?i)kp[-_ ]?br[a-z]{1,4}"
_OUR_TABLES = r"(?ms)^[ \t]*\[[ \t]*tool\.kpbreak\b.*?(?=^[ \t]*\[+[ \t]*[A-Za-z]|\Z)"


@contextmanager
def errors_prefixed(place: str) -> Iterator[None]:
    """Report a fault in the settings as an error that begins with `place`."""
    try:
        yield
    except (CommandError, OSError, ValueError, RecursionError) as error:
        # The option `from` is a Python keyword, so its field is `from_`.
        raise CommandError(place + describe(error).replace("from_", "from")) from None


@contextmanager
def unreadable_as_warning(file: Path) -> Iterator[None]:
    """Warn if another tool's settings cannot be read, and go on."""
    try:
        yield
    except (CommandError, OSError, ValueError, RecursionError) as error:
        warnings.warn(f"{file}: cannot be read, so it is ignored: {describe(error)}", stacklevel=1)


def foreign_table(file: Path, tool: str) -> dict[str, Any] | None:
    """Return another tool's settings, from its own file or from pyproject.toml, or None."""
    if not os.path.isfile(file):  # noqa: PTH113 (Path's can raise)
        return None
    if file.name != "pyproject.toml":
        return read_toml(file)
    table = value_at(read_toml(file, tool), f"tool.{tool}")
    return table if isinstance(table, dict) else None


def foreign_value(
    file: Path, key: str, value: object, parse: Callable[[object], int]
) -> int | None:
    try:
        return parse(value)
    except ValueError as expected:
        warnings.warn(f"{file}: {key} is ignored, since it is not {expected}", stacklevel=1)
        return None


def read_toml(file: Path, needed: str = "") -> dict[str, Any]:
    """Parse a TOML file. If the pattern `needed` does not occur in it, it counts as empty."""
    return _parsed(_text_if_needed(file, needed))


def _text_if_needed(file: Path, needed: str) -> str:
    text, _ = decode(file.read_bytes(), None)
    if not re.search(needed, text):
        return ""
    if line := first_undecoded_line(text):
        warnings.warn(f"{file}: line {line} is not UTF-8, so it may be misread", stacklevel=1)
    return text


def _parsed(text: str) -> dict[str, Any]:
    if not text:
        return {}  # which spares the import
    if sys.version_info >= (3, 11):
        import tomllib
    else:
        import tomli as tomllib

    return tomllib.loads(text)


def _read_pyproject(file: Path) -> dict[str, Any]:
    """Parse a pyproject.toml that mentions us, or only our tables if the rest cannot be parsed."""
    text = _text_if_needed(file, _LIKE_OUR_NAME)
    try:
        return _parsed(text)
    except ValueError as error:
        # The fault may lie in another tool's table, or be newer TOML than this Python knows.
        ours = _parsed("".join(re.findall(_OUR_TABLES, text)))
        warnings.warn(f"{file}: only [tool.kpbreak] was read: {error}", stacklevel=1)
        return ours


def value_at(table: Any, dotted_key: str) -> Any:
    for key in dotted_key.split("."):
        table = table.get(key) if isinstance(table, dict) else None
    return table


def our_table(file: Path, keys: Container[str]) -> Mapping[str, Any] | None:
    """The settings in a file, if it has any. Any of our `keys` elsewhere gets a warning."""
    is_pyproject = file.name == "pyproject.toml"
    document = _read_pyproject(file) if is_pyproject else read_toml(file)
    for header in _misspelt_tables(document):
        warnings.warn(f"{file}: [{header}] is ignored; write [tool.kpbreak]", stacklevel=1)
    table = value_at(document, "tool.kpbreak")
    if table is None:
        return None if is_pyproject else document
    if not isinstance(table, dict):
        raise CommandError("tool.kpbreak must be a table")
    # A file that is named with --config may hold other tools' keys too.
    for key in document:
        if key.replace("-", "_") in keys or (file.name == ".kpbreak.toml" and key != "tool"):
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
