"""`--since`: which files have changed, and what each of them held before."""

from __future__ import annotations

import os
import warnings
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache, partial
from pathlib import Path, PurePosixPath

from ..console import CommandError
from ..files.reading import read_limited
from ..formats import kind_of
from ..run.jobs import Source
from . import git
from .listings import Listing, by_git, repository_of
from .renames import Origins

_NO_RANGE = (
    "--since HEAD sees no committed change; in CI, give pre-commit run --from-ref and --to-ref"
)


class History:
    """Finds what has changed since a ref. It asks each repository only once."""

    def __init__(self, ref: str) -> None:
        if ref == "HEAD":
            # In CI and before a push, the changes are committed, and pre-commit names their start.
            ref = os.environ.get("PRE_COMMIT_FROM_REF") or ref
            if ref == "HEAD" and os.environ.get("CI") and os.environ.get("PRE_COMMIT"):
                warnings.warn(_NO_RANGE, stacklevel=1)
        self._ref = ref
        self._top_of = cache(repository_of)
        self._changes_in = cache(lambda top: _WorkTree(top, git.merge_base(top, ref)))

    def listing_of(self, folder: Path) -> Listing:
        """Like the ordinary listing, but with only the files that may have changed."""
        with self._naming_the_flag():
            changes = self._changes_at(folder)
        tree = git.tree_of([*changes.blobs, *changes.untracked])
        for name in folder.relative_to(changes.top).parts:
            tree = tree.get(name) or {}
        return partial(by_git, tree)

    def with_earlier(self, sources: list[Source]) -> list[Source]:
        """Give each changed source its earlier bytes, and each other one no lines to wrap."""
        by_work_tree: dict[_WorkTree, dict[str, Source]] = defaultdict(dict)
        earlier = {}
        with self._naming_the_flag():
            for source in sources:
                path = Path(os.path.realpath(source.name))
                changes = self._changes_at(path.parent)
                by_work_tree[changes][path.relative_to(changes.top).as_posix()] = source
            for changes, named in by_work_tree.items():
                # During a merge, only what differs from the other parents too is the user's.
                parents = [_WorkTree(changes.top, each) for each in git.merged_commits(changes.top)]
                versions = [each.earlier_bytes(named) for each in (changes, *parents)]
                for name in set(named).intersection(*versions):
                    earlier[named[name].name] = [each[name] for each in versions]
        return [
            each._replace(earlier=earlier[each.name])
            if each.name in earlier
            else each._replace(lines=())
            for each in sources
        ]

    def _changes_at(self, folder: Path) -> _WorkTree:
        if not (top := self._top_of(folder)):
            raise git.GitError(f"{folder} is in no git repository; run this in a clone")
        return self._changes_in(top)

    @contextmanager
    def _naming_the_flag(self) -> Iterator[None]:
        try:
            yield
        except git.GitError as error:
            raise CommandError(f"--since {self._ref or repr('')}: {error}") from None


class _WorkTree:
    """How one work tree differs from a commit, its base. Names are paths from its top."""

    def __init__(self, top: Path, base: str) -> None:
        self.top = top
        self._base = base
        self.blobs = git.touched_files(top, self._base)
        self._tracked, self.untracked = git.tracked_and_untracked(top)

    def earlier_bytes(self, sources: dict[str, Source]) -> dict[str, bytes]:
        """What each changed file held at the base; b"" if it is new."""
        blobs = {
            name: self._blob(name, source)
            for name, source in sources.items()
            if self._may_differ(name, source)
        }
        suffixes = {PurePosixPath(name).suffix for name, blob in blobs.items() if not blob}
        others = self._documents(suffixes) if suffixes else {}
        contents = git.read_blobs(self.top, {*filter(None, blobs.values()), *others.values()})
        # A file may have moved if it is gone, or if only a stub is left.
        origins = Origins(
            [
                contents[blob]
                for name, blob in others.items()
                if 2 * len(_bytes_of(self.top / name) or b"") < len(contents[blob])
            ]
        )
        earlier = {}
        for name, blob in blobs.items():
            now = _bytes_of(self.top / name)
            old = contents[blob] if blob else origins.of(now or b"")
            if old != now or sources[name].is_stdin:
                earlier[name] = old
        return earlier

    def _may_differ(self, name: str, source: Source) -> bool:
        if name in self.blobs or name in self.untracked or source.is_stdin:
            return True
        if name in self._tracked:
            return False
        # Where the file system ignores case, a tracked file must not pass for a new one.
        if os.path.lexists(self.top / name) and not git.is_ignored(self.top, self.top / name):
            raise git.GitError(f"git does not list {source.name}; spell it as git ls-files does")
        return True

    def _blob(self, name: str, source: Source) -> str | None:
        if source.is_stdin and name in self._tracked and name not in self.blobs:
            return git.blob_at(self.top, self._base, name)  # only the editor's buffer has changed
        return self.blobs.get(name)

    def _documents(self, suffixes: set[str]) -> dict[str, str]:
        """Return the blobs of the touched documents, and of other files with one of `suffixes`."""
        return {
            name: blob
            for name, blob in self.blobs.items()
            if blob
            and (kind_of(PurePosixPath(name)) != "other" or PurePosixPath(name).suffix in suffixes)
        }


def _bytes_of(path: Path) -> bytes | None:
    """Read a file, or return None if that fails. The run will report the failure."""
    with suppress(OSError, CommandError):
        if path.is_file():
            with path.open("rb") as stream:
                return read_limited(stream)
    return None
