"""Give a file new content, and keep its owner, group, mode, ACL and extended attributes."""

from __future__ import annotations

import errno
import os
import signal
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import FileIO
from pathlib import Path

from ..console import CommandError, describe

# Elsewhere Python cannot read a file's ACL or attributes, so only the file itself keeps them.
_CAN_COPY_ATTRIBUTES = hasattr(os, "listxattr")
_MOST_LINKS = 40


def write_result(path: Path, data: bytes) -> None:
    """Make or replace a file that the user named for the result. It may be a device or a pipe."""
    # To open /dev/stdout anew would empty the file that output is redirected to.
    if (descriptor := descriptor_named(path)) is not None:
        with open(descriptor, "wb", closefd=False) as stream:
            stream.write(data)
        return
    if path.exists() and not path.is_file():
        path.write_bytes(data)
        return
    is_new = not path.exists()
    path.touch()  # gives a new file the mode that the umask allows
    try:
        replace_file(path, data)
    except BaseException:
        if is_new:
            path.resolve().unlink()
        raise


def descriptor_named(path: Path) -> int | None:
    """The open file that a name such as /dev/stdout or /dev/fd/3 stands for."""
    for _ in range(_MOST_LINKS):
        folder = os.path.realpath(path.parent)
        if folder in ("/dev/fd", f"/proc/{os.getpid()}/fd") and path.name.isdecimal():
            return int(path.name)
        if not path.is_symlink():
            break
        path = folder / path.readlink()
    return None


def replace_file(path: Path, data: bytes, expected: bytes | None = None) -> None:
    """Write to the file that `path` leads to: atomically, if its metadata can be copied.

    With `expected`, refuse if the file no longer holds those bytes, since somebody has saved it.
    """
    target = path.resolve()
    status = target.stat()
    if not stat.S_ISREG(status.st_mode):
        raise CommandError("not a regular file, so it cannot be rewritten")
    if not os.access(target, os.W_OK):
        raise CommandError("read-only file")
    if _CAN_COPY_ATTRIBUTES and os.access(target.parent, os.W_OK):
        replacement = _temporary_name(target.parent)
        try:
            with _create(replacement) as stream:
                _write(stream, data)
                # Renaming fails too if the file is a mount point, as it may be in a container.
                with suppress(OSError):
                    _copy_metadata(target, status, stream.fileno())
                    _refuse_if_changed(target, expected)
                    replacement.replace(target)
                    return
        finally:
            replacement.unlink(missing_ok=True)
    with _signals_deferred():
        _overwrite(target, data, target.read_bytes() if expected is None else expected)


def _refuse_if_changed(target: Path, expected: bytes | None) -> None:
    """Raise an error if somebody has saved the file since it was read.

    Called at the last moment, after the slow wait for the disk.
    """
    if expected is not None and target.read_bytes() != expected:
        raise CommandError("changed during the run, so it was not rewritten; run kpbreak again")


def _temporary_name(folder: Path) -> Path:
    return folder / f".kpbreak-{os.urandom(6).hex()}.tmp"


def _create(path: Path) -> FileIO:
    """Open a new file that only its owner can read."""
    return FileIO(path, "x", opener=lambda name, flags: os.open(name, flags, 0o600))


def _copy_metadata(source: Path, status: os.stat_result, descriptor: int) -> None:
    """Give a new file the old one's owner, mode and attributes, or raise OSError."""
    own = os.fstat(descriptor)
    if (own.st_uid, own.st_gid) != (status.st_uid, status.st_gid):
        os.fchown(descriptor, status.st_uid, status.st_gid)
    wanted, present = _attributes(source), _attributes(descriptor)
    for name in present.keys() - wanted.keys():  # such as the folder's default ACL
        os.removexattr(descriptor, name)
    for name, value in wanted.items() - present.items():
        os.setxattr(descriptor, name, value)
    os.fchmod(descriptor, stat.S_IMODE(status.st_mode))


def _attributes(file: Path | int) -> dict[str, bytes]:
    """The extended attributes, of which the ACL is one."""
    try:
        return {name: os.getxattr(file, name) for name in os.listxattr(file)}
    except OSError as error:
        if error.errno != errno.ENOTSUP:
            raise
        return {}


def _overwrite(target: Path, data: bytes, old: bytes) -> None:
    """Write in place. A copy of the old text outlasts a crash, and a failed write is undone."""
    from tempfile import gettempdir

    folder = target.parent if os.access(target.parent, os.W_OK) else Path(gettempdir())
    copy, is_damaged = _temporary_name(folder), False
    try:
        with _create(copy) as stream:
            _write(stream, old)
        _refuse_if_changed(target, old)
        with target.open("r+b", 0) as stream:
            try:
                _write(stream, data)
            except BaseException:
                is_damaged = True
                try:
                    _write(stream, old)
                except OSError as error:
                    raise CommandError(f"{describe(error)}; the old text is in {copy}") from None
                is_damaged = False
                raise
    finally:
        if not is_damaged:
            copy.unlink(missing_ok=True)


def _write(stream: FileIO, data: bytes) -> None:
    stream.seek(0)
    remaining = memoryview(data)
    while remaining:
        remaining = remaining[stream.write(remaining) :]
    stream.truncate()
    os.fsync(stream.fileno())


@contextmanager
def _signals_deferred() -> Iterator[None]:
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    previous = signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, previous)
