"""Turn the paths on the command line into files, honouring .gitignore and `exclude`."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from .configuration import Configuration
from .errors import CommandError, describe
from .formats import format_named

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

_NEVER_ENTERED = frozenset({".git", ".hg", ".svn", "node_modules"})

# Patterns and the folder they are relative to, outermost first.
_Rules = list[tuple[Path, "GitIgnoreSpec"]]
_OnError = Callable[[str, str], None]


def files_in(folder: Path, configuration: Configuration, on_error: _OnError) -> Iterator[Path]:
    """Yield a folder's documents in the order of their names. Links to folders are not followed."""
    location = folder.resolve()
    pending = [(folder, location, _inherited_rules(location))]
    while pending:
        folder, location, rules = pending.pop()
        try:
            with os.scandir(folder) as scan:
                entries = sorted(scan, key=lambda entry: entry.name)
            rules = rules + _read_rules(location, ".gitignore")
        except OSError as error:
            on_error(str(folder), describe(error))
            continue
        suffixes = format_named(configuration.settings(location).from_).suffixes
        excluded = _exclusions(configuration, location)
        subfolders = []
        for entry in entries:
            is_folder = entry.is_dir(follow_symlinks=False)
            if not (is_folder or _is_document(entry, suffixes)):
                continue
            path = location / entry.name
            if _matches(rules, path, is_folder) or _matches(excluded, path, is_folder):
                continue
            if not is_folder:
                yield folder / entry.name
            elif entry.name not in _NEVER_ENTERED and not os.path.lexists(path / "pyvenv.cfg"):
                subfolders.append((folder / entry.name, path, rules))
        pending += reversed(subfolders)


def is_excluded(path: Path, configuration: Configuration) -> bool:
    folder = path.parent.resolve()
    return _matches(_exclusions(configuration, folder), folder / path.name, is_folder=False)


def _is_document(entry: os.DirEntry[str], suffixes: tuple[str, ...]) -> bool:
    """A broken link counts, so that it is reported; a pipe does not, as reading it would hang."""
    if not entry.name.lower().endswith(suffixes):
        return False
    return os.path.isfile(entry) or not os.path.exists(entry)  # noqa: PTH110, PTH113


def _exclusions(configuration: Configuration, folder: Path) -> _Rules:
    patterns = configuration.settings(folder).exclude
    if not patterns:
        return []
    base = configuration.exclude_base(folder)
    try:
        return [(base if folder.is_relative_to(base) else Path(folder.anchor), _compile(patterns))]
    except ValueError as error:
        raise CommandError(f"exclude: {error}") from None


def _inherited_rules(folder: Path) -> _Rules:
    """Read the ignore files above `folder`, up to the top of its repository.

    A folder that is named although it is ignored is searched as if it stood alone.
    """
    ancestors = [folder, *folder.parents]
    tops = [ancestor for ancestor in ancestors if os.path.lexists(ancestor / ".git")]
    top = tops[0] if tops else Path.cwd()
    if top not in ancestors:
        return []
    rules = _read_rules(top, ".git/info/exclude")
    for ancestor in reversed(ancestors[1 : ancestors.index(top) + 1]):
        rules += _read_rules(ancestor, ".gitignore")
    return [] if _matches(rules, folder, is_folder=True) else rules


def _read_rules(folder: Path, name: str) -> _Rules:
    try:
        lines = (folder / name).read_text("utf-8-sig", "surrogateescape").splitlines()
    except (FileNotFoundError, NotADirectoryError, IsADirectoryError):
        return []
    return [(folder, _compile(tuple(filter(_is_valid, lines))))]


def _is_valid(pattern: str) -> bool:
    """Git passes over a malformed pattern."""
    try:
        _compile((pattern,))
    except ValueError:
        return False
    return True


@cache
def _compile(patterns: tuple[str, ...]) -> GitIgnoreSpec:
    from pathspec import GitIgnoreSpec

    return GitIgnoreSpec.from_lines(patterns)


def _matches(rules: _Rules, path: Path, is_folder: bool) -> bool:
    for base, patterns in reversed(rules):
        relative = path.relative_to(base).as_posix() + "/" * is_folder
        if path != base and (verdict := patterns.check_file(relative).include) is not None:
            return verdict
    return False
