"""Writes that lose nothing, and give no one more access."""

import os
import signal
import subprocess
import tempfile
from pathlib import Path
from unittest.mock import Mock

import pytest

from sphinxcontrib_kpbreak.cli.files import writing
from tests.support import needs

from .samples import COMMAND, LONG, WRAPPED, acting_as, create, needs_linux, needs_posix, needs_root

OWNER, MEMBER, GROUP = 61001, 61002, 61003


@needs_posix
def test_write_keeps_mode_and_link(kpbreak):
    target = create("real/a.md")
    target.chmod(0o750)
    Path("link.md").symlink_to(target)
    kpbreak("--width=12", "--write", "link.md")
    assert Path("link.md").is_symlink()
    assert (target.read_bytes(), target.stat().st_mode & 0o777) == (WRAPPED, 0o750)


def test_unchanged_file_is_not_written(kpbreak):
    path = create("a.md", WRAPPED)
    os.utime(path, (1000, 1000))
    kpbreak("--width=12", "--write", "a.md")
    assert path.stat().st_mtime == 1000


@pytest.mark.parametrize(
    ("fault", "status"), [(KeyboardInterrupt(), 130), (OSError(28, "No space left on device"), 2)]
)
def test_failed_write_leaves_the_old_file_and_no_other(kpbreak, monkeypatch, fault, status):
    def fail(_descriptor):
        raise fault

    path = create("a.md")
    monkeypatch.setattr(os, "fsync", fail)
    assert kpbreak("--width=12", "--write", "a.md").status == status
    assert list(Path().iterdir()) == [path]
    assert path.read_bytes() == LONG


@pytest.mark.parametrize(("failures", "kept"), [({2}, 0), ({2, 3}, 1)])
def test_failed_write_in_place_is_undone_or_leaves_a_copy(kpbreak, monkeypatch, failures, kept):
    calls = iter(range(1, 4))  # for the copy, the new text, and the old text again

    def sync(_descriptor):
        if next(calls) in failures:
            raise OSError(28, "No space left on device")

    path = create("a.md")
    monkeypatch.setattr(writing, "_CAN_COPY_ATTRIBUTES", False)
    monkeypatch.setattr(os, "fsync", sync)
    status, _, err = kpbreak("--width=12", "--write", "a.md")
    copies = set(Path().iterdir()) - {path}
    assert (status, path.read_bytes(), len(copies)) == (2, LONG, kept)
    assert all(copy.name in err and copy.read_bytes() == LONG for copy in copies)


@pytest.mark.parametrize("is_atomic", [True, False])
def test_an_edit_saved_during_the_run_is_kept(kpbreak, monkeypatch, is_atomic):
    """The edit comes as late as it can: while the new text waits for the disk."""
    edited, other = create("a.md"), create("b.md")
    monkeypatch.setattr(os, "fsync", lambda _: edited.write_bytes(LONG.upper()))
    if not is_atomic:
        monkeypatch.setattr(writing, "_CAN_COPY_ATTRIBUTES", False)
    status, _, err = kpbreak("--width=12", "--write", "--jobs=2", ".")
    assert (status, edited.read_bytes(), other.read_bytes()) == (2, LONG.upper(), WRAPPED)
    assert "a.md: error: changed during the run" in err
    assert set(Path().iterdir()) == {edited, other}


@needs_linux
def test_no_open_file_is_renamed_or_removed_as_windows_forbids(kpbreak, monkeypatch):
    def only_if_closed(function):
        def call(path, *more):
            if Path(path).resolve() in map(Path.resolve, Path("/proc/self/fd").iterdir()):
                raise PermissionError(13, "The file is in use")
            return function(path, *more)

        return call

    monkeypatch.setattr(writing, "_CAN_COPY_ATTRIBUTES", False)
    for name in "rename", "replace", "unlink":
        monkeypatch.setattr(Path, name, only_if_closed(getattr(Path, name)))
    monkeypatch.setattr(os, "fsync", Mock(side_effect=[None, OSError(), OSError()]))
    path = create("a.md")
    err = kpbreak("--width=12", "--write", "a.md").err
    (copy,) = set(Path().iterdir()) - {path}
    assert (copy.name in err, copy.read_bytes()) == (True, LONG)


@needs_posix
@pytest.mark.parametrize(("name", "status"), [("SIGHUP", 129), ("SIGTERM", 143)])
def test_a_signal_in_the_middle_of_a_write_leaves_no_other_file(kpbreak, monkeypatch, name, status):
    path = create("a.md")
    monkeypatch.setattr(os, "fsync", lambda _: signal.raise_signal(getattr(signal, name)))
    with pytest.raises(SystemExit, match=str(status)):
        kpbreak("--width=12", "--write", "a.md")
    assert list(Path().iterdir()) == [path]


@needs_posix
def test_a_hangup_is_ignored_under_nohup(kpbreak, monkeypatch):
    path = create("a.md")
    monkeypatch.setattr(os, "fsync", lambda _: signal.raise_signal(signal.SIGHUP))
    previous = signal.signal(signal.SIGHUP, signal.SIG_IGN)
    try:
        kpbreak("--width=12", "--write", "a.md")
    finally:
        signal.signal(signal.SIGHUP, previous)
    assert path.read_bytes() == WRAPPED


def metadata(path):
    status = path.stat()
    attributes = {name: os.getxattr(path, name) for name in os.listxattr(path)}
    return status.st_uid, status.st_gid, status.st_mode, attributes


def set_acl(*arguments):
    if subprocess.run(["setfacl", *arguments], capture_output=True).returncode:
        pytest.skip("this file system has no ACLs")


@needs_linux
@needs("setfacl")
def test_acl_and_attributes_are_kept_and_none_is_inherited(kpbreak):
    paths = create("a.md"), create("b.md")
    paths[0].chmod(0o600)
    set_acl("-m", f"u:{MEMBER}:rw", "a.md")
    os.setxattr("a.md", "user.origin", b"wiki")
    set_acl("-d", "-m", f"u:{OWNER}:rw", ".")
    before = list(map(metadata, paths))
    assert kpbreak("--width=12", "--write", ".").status == 0
    assert list(map(metadata, paths)) == before
    assert {path.read_bytes() for path in paths} == {WRAPPED}


@needs_root
@pytest.mark.parametrize("folder_mode", [0o777, 0o755])
@pytest.mark.parametrize("user", [OWNER, MEMBER])
def test_a_member_of_the_group_changes_neither_owner_nor_group(user, folder_mode):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(folder_mode)
        path = create(Path(folder, "a.md"), LONG * 2)
        os.chown(path, OWNER, GROUP)
        path.chmod(0o660)
        before = metadata(path)
        with acting_as(user, [GROUP]):
            writing.replace_file(path, WRAPPED)
        assert (metadata(path), path.read_bytes()) == (before, WRAPPED)
        assert list(Path(folder).iterdir()) == [path]


@needs_posix
@pytest.mark.parametrize(("name", "mode"), [("/dev/stdout", "wb"), ("/dev/fd/1", "ab")])
def test_output_to_a_descriptor_keeps_what_is_around_it(name, mode):
    with Path("log").open(mode, 0) as log:
        log.write(b"before\n")
        subprocess.run([*COMMAND, "--width=12", "-o", name], input=LONG, stdout=log, check=True)
        log.write(b"after\n")
    assert Path("log").read_bytes() == b"before\n" + WRAPPED + b"after\n"
