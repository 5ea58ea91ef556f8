"""Ask git which files a folder has, without letting the repository run a program."""

from __future__ import annotations

import os
import re
import subprocess
from pathlib import Path

#: The names in a folder. A file has None, and a folder has its own names.
Tree = dict[str, "Tree | None"]

# To read the index, git would start the monitor that the repository's configuration names.
_NO_PROGRAMS = ("--no-pager", "-c", "core.fsmonitor=", "-c", "safe.bareRepository=explicit")
_ENVIRONMENT = {
    # A partial clone fetches what it lacks, through a program that its configuration can name.
    "GIT_NO_LAZY_FETCH": "1",
    "GIT_ALLOW_PROTOCOL": "",
    "LC_ALL": "C",
}
_UNREADABLE = re.compile(r"(?m)^warning: could not open directory '(.*)/': ")


class GitError(Exception):
    """Git has failed. The message is its own."""


def unignored_files(top: Path, folder: Path) -> Tree | None:
    """Return what git lists below `folder`, in the work tree at `top`; None if there is no git.

    A submodule is listed like a file. Tracked files are listed even if they were deleted.
    """
    listed = _run(top, folder, "ls-files", "-z", "--cached", "--others", "--exclude-standard")
    if listed is None:
        return None
    messages = os.fsdecode(listed.stderr)
    if listed.returncode:
        reason = re.search(r"(?m)^fatal: (.*)", messages)
        raise GitError(reason[1] if reason else f"exit status {listed.returncode}")
    tree: Tree = {}
    for path in os.fsdecode(listed.stdout).split("\0"):
        *parents, name = path.split("/")
        if name:  # a nested repository ends in a slash
            _branch(tree, parents).setdefault(name, None)
    # Git only warns of a folder that it cannot read. The walk must try it, and report it.
    for name in _UNREADABLE.findall(messages):
        if (top / name).is_relative_to(folder):
            _branch(tree, list((top / name).relative_to(folder).parts))
    return tree


def is_ignored(top: Path, folder: Path) -> bool:
    relative = "./" + folder.relative_to(top).as_posix()
    checked = _run(top, top, "check-ignore", "--quiet", "--no-index", relative)
    return checked is not None and checked.returncode == 0


def _branch(tree: Tree, names: list[str]) -> Tree:
    for name in names:
        branch = tree[name] = tree.get(name) or {}
        tree = branch
    return tree


def _run(top: Path, folder: Path, *arguments: str) -> subprocess.CompletedProcess[bytes] | None:
    program = _find_git()
    if program is None:
        return None
    # In a hook, GIT_DIR, GIT_INDEX_FILE and their like describe the repository of the commit.
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("GIT_") or name.startswith("GIT_CONFIG_")
    }
    command = [str(program), "-C", str(folder), f"--work-tree={top}", *_NO_PROGRAMS, *arguments]
    try:
        return subprocess.run(
            command, env=inherited | _ENVIRONMENT, stdin=subprocess.DEVNULL, capture_output=True
        )
    except OSError as error:
        raise GitError(error.strerror) from None


def _find_git() -> Path | None:
    """Never in the current folder, where Windows looks first, and which may be a stranger's."""
    for folder in filter(Path.is_absolute, map(Path, os.get_exec_path())):
        program = folder / ("git.exe" if os.name == "nt" else "git")
        if os.access(program, os.X_OK) and program.is_file():
            return program
    return None
