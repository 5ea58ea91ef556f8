"""Find the documents in a folder, with `include` and `exclude`."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from ..config.patterns import is_matched
from ..config.settings import Configuration
from ..console import describe
from ..formats import FORMATS
from .listings import Listing, repository_of

_NEVER_ENTERED = frozenset({".git", ".hg", ".svn", "node_modules"})
# GitHub and GitLab show each newline of an issue or a pull request, so their templates stay.
_TEMPLATE_FILES = frozenset({"issue_template", "pull_request_template"})
_TEMPLATE_FOLDERS = _TEMPLATE_FILES | {"issue_templates", "merge_request_templates"}


def files_in(
    folder: Path,
    configuration: Configuration,
    listing_of: Callable[[Path], Listing],
    on_error: Callable[[str, str], None],
    passed_over: Counter[str],
) -> Iterator[Path]:
    """Yield a folder's documents in the order of their names. Links to folders are not followed.

    Files that look like documents, but need a flag, are counted in `passed_over` by suffix.
    """
    location = folder.resolve()
    base = configuration.patterns("exclude", location).base
    if _is_excluded_from(base, location, configuration, is_folder=True):
        return
    pending = [(folder, location, listing_of(location))]
    while pending:
        folder, location, listing = pending.pop()
        try:
            entries = list(listing(location))
        except OSError as error:
            on_error(str(folder), describe(error))
            continue
        formats = configuration.settings(location).files.from_
        suffixes = tuple(suffix for name in formats for suffix in FORMATS[name].suffixes)
        likely = tuple(suffix for name in formats for suffix in FORMATS[name].rare_suffixes)
        likely += (".txt",) if formats[0] == "rst" else (".rst",)
        likely += (".mdx",)
        included = [configuration.patterns("include", location)]
        has_includes = bool(included[0].patterns)
        excluded = [configuration.patterns("exclude", location)]
        subfolders = []
        for name, inner in entries:
            lower = name.lower()
            if inner is None and not (has_includes or lower.endswith(suffixes + likely)):
                continue
            path = location / name
            if is_matched(excluded, path, is_folder=inner is not None):
                continue
            if inner is None:
                if lower.endswith(suffixes) or is_matched(included, path, is_folder=False):
                    if _is_document(path) and not _is_template(path):
                        yield folder / name
                elif not has_includes:
                    passed_over[path.suffix] += 1
            elif name not in _NEVER_ENTERED and not os.path.lexists(path / "pyvenv.cfg"):
                subfolders.append((folder / name, path, inner))
        pending += reversed(subfolders)


def is_excluded(path: Path, configuration: Configuration) -> bool:
    """Whether a search of the current folder, or of its own, would pass over a file."""
    folder = Path(os.path.realpath(path.parent))
    if _is_template(folder / path.name):
        return True
    start = configuration.patterns("exclude", folder).base
    if start.is_relative_to(Path.cwd()):
        start = Path.cwd()
    return _is_excluded_from(start, folder / path.name, configuration, is_folder=False)


def _is_excluded_from(
    start: Path, path: Path, configuration: Configuration, *, is_folder: bool
) -> bool:
    """Whether `path`, or a folder between `start` and it, is excluded. Git has the same rule."""
    steps = [path, *path.parents][: len(path.parts) - len(start.parts)]
    return any(
        is_matched(
            [configuration.patterns("exclude", step.parent)], step, is_folder or step != path
        )
        for step in reversed(steps)
    )


def _is_document(path: Path) -> bool:
    """Whether a path is a file or a broken link, which is reported. A pipe would hang."""
    if os.path.islink(path) and _leaves_repository(path):  # noqa: PTH114
        return False
    return os.path.isfile(path) or not os.path.exists(path)  # noqa: PTH110, PTH113


def _leaves_repository(link: Path) -> bool:
    """Whether a link leads out of its repository, or into a submodule, checked out or not."""
    target = Path(os.path.realpath(link))
    folder = next(filter(os.path.isdir, target.parents), link.parent)
    with suppress(OSError):
        if not any(folder.iterdir()):  # git makes an empty folder only for a submodule
            return True
    return repository_of(folder) != repository_of(link.parent)


def _is_template(path: Path) -> bool:
    return path.stem.lower() in _TEMPLATE_FILES or path.parent.name.lower() in _TEMPLATE_FOLDERS
