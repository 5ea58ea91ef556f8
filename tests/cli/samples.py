"""A paragraph before and after wrapping to 12 columns, and ways to put it on disk."""

import os
import re
import shlex
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

LONG = b"alpha bravo delta gamma\n"
WRAPPED = b"alpha bravo\ndelta gamma\n"
COMMAND = [sys.executable, "-m", "sphinxcontrib_kpbreak"]

needs_posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files and signals")
needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's memory limits")
needs_root = pytest.mark.skipif(
    sys.platform != "linux" or os.geteuid() != 0, reason="only root on Linux can act as other users"
)


@contextmanager
def acting_as(user, groups):
    previous = os.getresuid(), os.getresgid(), os.getgroups()
    os.setgroups(groups)
    os.setresgid(user, user, -1)
    os.setresuid(user, user, -1)
    try:
        yield
    finally:
        os.setresuid(*previous[0])
        os.setresgid(*previous[1])
        os.setgroups(previous[2])


def create(name, content=LONG):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def found(kpbreak, *arguments):
    """The files that the command looks at, if all of them hold `LONG`."""
    finished = kpbreak("--check", "--width=12", *arguments)
    assert finished.status != 2, finished.err
    return sorted(re.findall(r"(?m)^(.*): would be wrapped$", finished.err))


def git(*arguments):
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    return subprocess.run(["git", *author, *arguments], check=True, capture_output=True).stdout


def repository(folder, *names):
    git("init", folder)
    for name in names:
        create(Path(folder, name))
    git("-C", folder, "add", "--force", ".")
    git("-C", folder, "commit", "--allow-empty", "-m", "Start")


def vim(vimrc, command, *paths):
    """Run Vim with the command under test on its PATH."""
    create("bin/kpbreak", f'#!/bin/sh\nexec {shlex.join(COMMAND)} "$@"\n').chmod(0o755)
    path = f"{Path('bin').resolve()}{os.pathsep}{os.environ['PATH']}"
    start = ["vim", "-N", "-n", "-es", "-i", "NONE", "-u", create("vimrc", vimrc)]
    subprocess.run(
        [*start, "-c", command, "-c", "qall!", *paths],
        env=os.environ | {"PATH": path, "SHELL": "/bin/sh"},
        stdin=subprocess.DEVNULL,
        timeout=120,
    )


def wrapped_files():
    files = (path for path in Path().rglob("*") if path.is_file())
    return sorted(path.as_posix() for path in files if path.read_bytes() == WRAPPED)
