"""Ask git about files and their history, without letting the repository run a program."""

from __future__ import annotations

import os
import re
import subprocess
from collections.abc import Collection, Iterable
from io import BytesIO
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
_LIST_UNIGNORED = ("ls-files", "-z", "--cached", "--others", "--exclude-standard")
_UNREADABLE = re.compile(r"(?m)^warning: could not open directory '(.*)/': ")


class GitError(Exception):
    """Git has failed. The message is its own, or says what to do."""


def unignored_files(top: Path, folder: Path) -> Tree:
    """Return what git lists below `folder`, in the work tree at `top`.

    A submodule is listed like a file. Tracked files are listed even if they were deleted.
    """
    listed = _run(top, *_LIST_UNIGNORED, folder=folder)
    tree = tree_of(_fields(listed))
    # Git only warns of a folder that it cannot read. The walk must try it, and report it.
    for name in _UNREADABLE.findall(os.fsdecode(listed.stderr)):
        if (top / name).is_relative_to(folder):
            _branch(tree, list((top / name).relative_to(folder).parts))
    return tree


def is_ignored(top: Path, path: Path) -> bool:
    relative = "./" + path.relative_to(top).as_posix()
    return _run(top, "check-ignore", "--quiet", "--no-index", relative).returncode == 0


def tracked_and_untracked(top: Path) -> tuple[set[str], set[str]]:
    """The paths of the work tree's files, but for those that are untracked and ignored."""
    listed = _fields(_run(top, *_LIST_UNIGNORED, "-t"))
    return (
        {entry[2:] for entry in listed if entry[0] != "?"},
        {entry[2:] for entry in listed if entry[0] == "?"},
    )


def merge_base(top: Path, ref: str) -> str:
    """Where HEAD branched off `ref`. Before the first commit, HEAD stands for an empty tree."""

    def answer(*arguments: str) -> str:
        return "".join(_fields(_run(top, *arguments), may_fail=True)).strip()

    if ".." in ref and not ref.startswith(":"):
        raise GitError(
            f"this is a range; give only its start, as in --since {ref.split('..')[0] or 'HEAD'}"
        )
    if base := answer("merge-base", "--end-of-options", ref, "HEAD"):
        return base
    # This also raises if git refuses the repository.
    is_shallow = _fields(_run(top, "rev-parse", "--is-shallow-repository")) == ["true\n"]
    if answer("rev-parse", "--verify", "--end-of-options", f"{ref}^{{commit}}"):
        fault, remedy = "it has no commit in common with HEAD", "name the branch that this is from"
    elif ref == "HEAD" or re.fullmatch("0{40,64}", ref):  # GitHub's name for no commit
        return answer("hash-object", "-t", "tree", "--stdin")
    else:
        fault, remedy = "git knows no such commit", "check the name, or run git fetch"
    if is_shallow:
        fault += " in this shallow clone"
        remedy = (
            "run git fetch --unshallow origin '+refs/heads/*:refs/remotes/origin/*', "
            "or give actions/checkout fetch-depth: 0"
        )
    raise GitError(f"{fault}; {remedy}")


def merged_commits(top: Path) -> list[str]:
    """Return the commits that are being merged into HEAD, if a merge is under way."""
    file = top / _fields(_run(top, "rev-parse", "--git-path", "MERGE_HEAD"))[0].rstrip("\n")
    listed = file.read_text("ascii", "replace") if file.is_file() else ""
    return re.findall(r"(?m)^[0-9a-f]{40,64}$", listed)


def touched_files(top: Path, base: str) -> dict[str, str | None]:
    """The tracked paths that may differ from `base`, each with its blob there, if it has one."""
    # Switch the filters off: git would run them to compare a file that was just saved.
    keys = _run(top, "config", "-z", "--name-only", "--get-regexp", r"^filter\.")
    no_filters = []
    for key in _fields(keys, may_fail=True):
        if "=" in key:
            raise GitError(f"the setting {key} cannot be switched off; rename that filter")
        no_filters += ["-c", f"{key}="]
    # Unlike `git diff`, this command heeds no setting of the user's, and writes no index.
    command = ["diff-index", "-z", "--no-renames", "--ignore-submodules", base, "--"]
    fields = _fields(_run(top, *no_filters, *command))
    return {
        path: entry.split()[2] if entry.startswith(":100") else None
        for entry, path in zip(fields[::2], fields[1::2], strict=True)
    }


def blob_at(top: Path, commit: str, path: str) -> str:
    return _fields(_run(top, "rev-parse", "--verify", f"{commit}:{path}"))[0].strip()


def read_blobs(top: Path, blobs: Collection[str]) -> dict[str, bytes]:
    request = "".join(f"{blob}\n" for blob in blobs).encode()
    output = BytesIO(_run(top, "cat-file", "--batch", given=request).stdout if blobs else b"")
    contents = {}
    for blob in blobs:
        header = output.readline().split()
        if len(header) != 3:
            raise GitError(
                "this clone lacks the earlier text of a file; "
                "clone without --filter, or let git diff --stat fetch it"
            )
        contents[blob] = output.read(int(header[2]) + 1)[:-1]
    return contents


def tree_of(paths: Iterable[str]) -> Tree:
    tree: Tree = {}
    for path in paths:
        *parents, name = path.split("/")
        if name:  # a nested repository ends in a slash
            _branch(tree, parents).setdefault(name, None)
    return tree


def _branch(tree: Tree, names: list[str]) -> Tree:
    for name in names:
        branch = tree[name] = tree.get(name) or {}
        tree = branch
    return tree


def _fields(finished: subprocess.CompletedProcess[bytes], may_fail: bool = False) -> list[str]:
    """Split the output at its NUL bytes. A command that has failed has none."""
    if not finished.returncode:
        return [field for field in os.fsdecode(finished.stdout).split("\0") if field]
    if may_fail:
        return []
    messages = os.fsdecode(finished.stderr)
    reason = re.search(r"(?m)^fatal: (.*)", messages)
    remedy = re.search(r"git config .*safe\.directory.*", messages)
    cause = reason[1] if reason else f"exit status {finished.returncode}"
    raise GitError(f"{cause}; if you trust it, run {remedy[0]}" if remedy else cause)


def _run(
    top: Path, *arguments: str, folder: Path | None = None, given: bytes = b""
) -> subprocess.CompletedProcess[bytes]:
    program = find_git()
    if program is None:
        raise GitError("git is not installed, or not on PATH")
    # In a hook, GIT_DIR, GIT_INDEX_FILE and their like describe the repository of the commit.
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("GIT_") or name.startswith("GIT_CONFIG_")
    }
    place = ["-C", str(folder or top), f"--work-tree={top}"]
    command = [str(program), *place, *_NO_PROGRAMS, *arguments]
    try:
        return subprocess.run(
            command, env=inherited | _ENVIRONMENT, input=given, capture_output=True
        )
    except OSError as error:
        raise GitError(error.strerror) from None


def find_git() -> Path | None:
    """Search PATH, but not the current folder: Windows would, and it may be a stranger's."""
    for folder in filter(Path.is_absolute, map(Path, os.get_exec_path())):
        program = folder / ("git.exe" if os.name == "nt" else "git")
        if os.access(program, os.X_OK) and program.is_file():
            return program
    return None
