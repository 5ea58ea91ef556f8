"""List what git does not ignore in a folder: ask git, or else read the .gitignore files."""

from __future__ import annotations

import codecs
import os
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ..config.patterns import Rules, is_matched

if TYPE_CHECKING:
    from .git import Tree

#: Yields a folder's names in order: with None for a file, and with its own listing for a folder.
Listing = Callable[[Path], "Entries"]
Entries = Iterator[tuple[str, Listing | None]]


def listing_of(folder: Path) -> Listing:
    """Return a function that lists what git does not ignore.

    `folder` is absolute. If it is ignored itself, its parents' rules are not applied.
    """
    ancestors = [folder, *folder.parents]
    top = repository_of(folder)
    if top and (listing := _ask_git(top, folder)):
        return listing
    outermost = top or next(filter(_has_git_entry, ancestors), Path.cwd())
    if outermost not in ancestors:
        return _ignoring_parents
    rules = [_read_rules(outermost, _common_git_folder(outermost) / "info" / "exclude")]
    for inner in reversed(ancestors[: ancestors.index(outermost)]):
        rules.append(_read_rules(inner.parent, inner.parent / ".gitignore"))
        if is_matched(rules, inner, is_folder=True):
            return _ignoring_parents
    return partial(_by_ignore_files, tuple(rules), top is not None)


def repository_of(folder: Path) -> Path | None:
    """The top of the work tree that holds an absolute `folder`."""
    return next(filter(_is_repository, [folder, *folder.parents]), None)


def _ask_git(top: Path, folder: Path) -> Listing | None:
    from . import git

    if not git.find_git():
        return None
    try:
        tree = git.unignored_files(top, folder)
        if not tree and folder != top and git.is_ignored(top, folder):
            return _ignoring_parents
    except git.GitError as error:
        warnings.warn(f"going by .gitignore alone, since git failed: {error}", stacklevel=1)
        return None
    return partial(by_git, tree)


def by_git(tree: Tree, folder: Path) -> Entries:
    os.scandir(folder).close()  # raises if the folder cannot be read
    for name, branch in sorted(tree.items()):
        path = os.path.join(folder, name)  # noqa: PTH118 (many times faster than Path)
        if name in (".", "..") or _is_deleted(path):
            continue
        if branch is None:
            yield name, None
        elif os.path.isdir(path) and not os.path.islink(path):  # noqa: PTH112, PTH114
            yield name, partial(by_git, branch)


def _by_ignore_files(inherited: tuple[Rules, ...], in_repository: bool, folder: Path) -> Entries:
    with os.scandir(folder) as scan:
        is_folder = {entry.name: entry.is_dir(follow_symlinks=False) for entry in scan}
    rules = (*inherited, _read_rules(folder, folder / ".gitignore"))
    for name in sorted(is_folder):
        path = folder / name
        if is_matched(rules, path, is_folder[name]):
            continue
        if not is_folder[name]:
            yield name, None
        elif not _is_repository(path):
            yield name, partial(_by_ignore_files, rules, in_repository)
        elif not in_repository:  # one of several in a folder: ask git only if the walk enters it
            yield name, lambda inner: listing_of(inner)(inner)


_ignoring_parents = partial(_by_ignore_files, (), False)


def _is_deleted(path: str) -> bool:
    try:
        os.lstat(path)
    except OSError as error:
        return isinstance(error, FileNotFoundError)
    return False


def _has_git_entry(folder: Path) -> bool:
    return os.path.lexists(folder / ".git")


def _is_repository(folder: Path) -> bool:
    return os.path.lexists(_git_folder(folder) / "HEAD")


def _git_folder(top: Path) -> Path:
    """Return git's own folder. In a submodule or a linked work tree, .git is a file naming it."""
    link = os.fsdecode(_read(top / ".git")).strip()
    return top / link.removeprefix("gitdir: ") if link.startswith("gitdir: ") else top / ".git"


def _common_git_folder(top: Path) -> Path:
    own = _git_folder(top)
    return own / os.fsdecode(_read(own / "commondir")).strip()


def _read_rules(base: Path, file: Path) -> Rules:
    lines = _read(file).removeprefix(codecs.BOM_UTF8).split(b"\n")
    return Rules.parse(base, (line.removesuffix(b"\r") for line in lines))


def _read(file: Path) -> bytes:
    return file.read_bytes() if os.path.isfile(file) else b""  # noqa: PTH113 (Path's can raise)
