"""The files that `hyphenation_patterns` names, by language."""

from __future__ import annotations

import os
import re
import stat
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, Final

from . import values
from .pattern_formats import PatternText, check_patterns, read_patterns

_LARGEST_FILE: Final = 20_000_000


def checked_pattern_files(value: object) -> tuple[tuple[str, str], ...]:
    files = _by_language(value)
    for _, path in files:
        read_pattern_file(path)
    return files


def relative_to(folder: str | os.PathLike[str], value: Any) -> Any:
    """Join the setting's paths to `folder`. A malformed value is returned as it is."""
    try:
        return {language: str(Path(folder, path)) for language, path in _by_language(value)}
    except ValueError:
        return value


def fingerprint(files: tuple[tuple[str, str], ...]) -> str:
    """Return a value that changes when the patterns in any of the files do."""
    from hashlib import sha256

    contents = [read_pattern_file(path) for _, path in files]
    return sha256(repr(contents).encode()).hexdigest() if files else ""


def read_pattern_file(path: str) -> PatternText:
    """The patterns in a file, which is read again only when it has changed."""
    try:
        status = Path(path).stat()
        if not stat.S_ISREG(status.st_mode) or status.st_size > _LARGEST_FILE:
            raise ValueError("it is not a file of patterns")
        return _read(path, (status.st_ino, status.st_mtime_ns, status.st_size))
    except (OSError, ValueError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise values.UnusableFileError(f"cannot read {path}: {cause}") from None


@lru_cache(maxsize=64)
def _read(path: str, version: tuple[int, ...]) -> PatternText:
    patterns = read_patterns(Path(path).read_bytes())
    check_patterns(patterns)
    return patterns


def _by_language(value: Any) -> tuple[tuple[str, str], ...]:
    try:
        entries = value.items() if isinstance(value, Mapping) else _pairs(value)
        files = {values.language(language): os.fspath(path) for language, path in entries}
        if all(path and isinstance(path, str) for path in files.values()):
            return tuple(files.items())
    except (TypeError, ValueError):
        pass
    raise ValueError("a pattern file for each language, such as 'fi=hyph-fi.tex'")


def _pairs(value: Any) -> list[Any]:
    pairs: list[Any] = []
    for entry in [value] if isinstance(value, str) else value:
        if isinstance(entry, str):
            # A comma may also be part of a file's name.
            named = re.split(r",\s*(?=[\w@.-]+\s*=)", entry)
            pairs += [[side.strip() for side in pair.split("=", 1)] for pair in named if pair]
        else:
            pairs.append(entry)
    return pairs
